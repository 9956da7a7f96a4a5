//! Hosts, origins, tokens and paths.

use std::net::Ipv4Addr;

use gvbp_web::{Config, Server};

use crate::client::{BOOKS, Running, config};

#[test]
fn without_a_token_the_host_must_be_this_machine() {
    let server = Running::start();
    assert_eq!(server.address.ip(), Ipv4Addr::LOCALHOST);
    let ask = |host: &str| server.ask("GET /health", &[&format!("Host: {host}")], "");
    for host in ["127.0.0.1:8338", "LocalHost", "localhost:80", "[::1]:9"] {
        assert_eq!(ask(host).json()["status"], "ok");
    }
    for host in [
        "shop.example",
        "localhost.shop.example",
        "127.0.0.1.shop.example:80",
        "shop@localhost",
        "0.0.0.0",
        "",
    ] {
        ask(host).refuses(403, "is not this machine");
    }
    server.ask("GET /health", &[], "").refuses(400, "one Host");
    server.ask("GET /health", &["Host: localhost", "Host: shop.example"], "").refuses(400, "one Host");
    server.ask("GET /", &["Host: shop.example"], "").refuses(403, "is not this machine");
}

#[test]
fn another_site_can_neither_post_nor_read() {
    let server = Running::start();
    let ask =
        |request, origin| server.ask(request, &["Host: localhost:8338", &format!("Origin: {origin}")], BOOKS);
    assert_eq!(ask("POST /pack", "http://localhost:8338").json()["bins_used"], 2);
    for origin in
        ["http://shop.example", "http://localhost:8339", "http://localhost", "null", "localhost:8338"]
    {
        for request in ["POST /pack", "OPTIONS /pack", "GET /health"] {
            let answer = ask(request, origin);
            answer.refuses(403, "another site");
            assert!(!answer.head.contains("access-control"));
        }
    }
}

#[test]
fn answers_and_errors_have_a_strict_policy_and_are_not_stored() {
    let server = Running::start();
    let forbidden = server.ask("GET /health", &["Host: shop.example"], "");
    for answer in
        [server.post("/pack?format=html", BOOKS), server.post("/batch", BOOKS), server.get("/x"), forbidden]
    {
        let policy = answer.header("content-security-policy").unwrap();
        assert!(policy.starts_with("default-src 'none'") && policy.contains("frame-ancestors 'none'"));
        assert!(!policy.contains("unsafe") && !policy.contains('*'));
        assert_eq!(answer.header("x-content-type-options"), Some("nosniff"));
        assert_eq!(answer.header("cache-control"), Some("no-store"));
    }
}

#[test]
fn with_a_token_all_work_needs_it_under_any_host() {
    let server = Running::with(Config { token: Some("sesame".to_owned()), ..config() });
    let ask = |header| server.ask("POST /pack", &["Host: pack.example", header], BOOKS);
    assert_eq!(ask("Authorization: Bearer sesame").json()["bins_used"], 2);
    assert_eq!(ask("authorization: bearer  sesame").status, 200);
    for wrong in ["Bearer sesamE", "Bearer sesam", "Bearer sesamesesame", "Bearer ", "Basic sesame", "sesame"]
    {
        let answer =
            server.ask("POST /pack", &["Host: localhost", &format!("Authorization: {wrong}")], BOOKS);
        assert!(!answer.refuses(401, "token").to_string().contains("sesam"));
        assert_eq!(answer.header("www-authenticate"), Some("Bearer"));
    }
    for target in ["/pack?token=sesame", "/knapsack", "/verify", "/batch", "/page/solve"] {
        server.post(target, BOOKS).refuses(401, "Authorization: Bearer");
    }
    ask("Origin: https://shop.example").refuses(403, "another site");
    assert_eq!(server.get("/health").json()["status"], "ok");
}

#[test]
fn a_token_that_no_header_can_carry_is_refused_and_not_shown() {
    for token in ["", "two sesames", "sésame"] {
        let failure =
            Server::bind(Config { token: Some(token.to_owned()), ..config() }).err().unwrap().to_string();
        assert!(failure.starts_with("--token") && !failure.contains("same"), "{failure}");
    }
}

#[test]
fn no_request_opens_a_file() {
    let (server, file) = (Running::start(), "../../fixtures/cartons.csv");
    assert!(std::path::Path::new(file).is_file());
    for name in ["bins", "start", "checkpoint", "certificate", "output"] {
        server.post(&format!("/pack?{name}={file}"), BOOKS).refuses(400, "opens no file");
    }
    for target in
        ["/Cargo.toml", "/../../fixtures/cartons.csv", "/page/../Cargo.toml", "/page/%2e%2e/Cargo.toml"]
    {
        assert_eq!(server.get(target).status, 404, "{target}");
    }
    server.post("/pack", "../../fixtures/servers.json").refuses(400, "");
}
