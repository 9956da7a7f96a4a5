//! Large bodies, slow clients, and stopping.

use std::time::Duration;

use gvbp_web::{Config, Server};

use crate::client::{BOOKS, Running, config, eventually, parcels};

const BODY_LIMIT: usize = 16 << 20;

fn head(length: usize) -> String {
    format!("POST /pack HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length}\r\n\r\n")
}

fn padded(length: usize) -> String {
    BOOKS.to_owned() + &" ".repeat(length - BOOKS.len())
}

#[test]
fn a_body_past_the_limit_is_refused_however_it_is_sent() {
    let server = Running::start();
    assert_eq!(server.post("/pack", padded(BODY_LIMIT)).json()["bins_used"], 2);
    server.post("/pack", padded(BODY_LIMIT + 1)).refuses(413, "16 MiB");
    server.connect().write(head(1 << 30)).answer().refuses(413, "16 MiB");
    let chunked = "POST /batch HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n";
    let chunk = format!("100000\r\n{}\r\n", " ".repeat(1 << 20));
    server.connect().write(chunked).write(chunk.repeat(17)).answer().refuses(413, "16 MiB");
    server.connect().write(chunked).write("no length\r\n").answer().refuses(400, "broken");
}

#[test]
fn large_bodies_share_a_limit_on_memory_that_small_orders_are_outside() {
    let server = Running::start();
    let unfinished = head(BODY_LIMIT) + &padded(BODY_LIMIT - 1);
    // The probe may take memory before the last of the eight does, and have that one refused instead.
    let fill_memory = |_| {
        let mut clients = [(); 8].map(|()| server.connect());
        for client in &mut clients {
            client.write(&unfinished);
        }
        (0..5).any(|_| server.post("/pack", padded(1 << 20)).status == 429).then_some(clients)
    };
    let clients = (0..20).find_map(fill_memory).expect("no body was refused");
    assert_eq!(server.post("/pack", BOOKS).json()["bins_used"], 2);
    drop(clients);
    eventually(|| server.post("/pack", padded(1 << 20)).status == 200);
}

#[test]
fn a_silent_client_is_dropped_and_a_slow_body_is_refused() {
    let server = Running::with(Config { client_timeout: Duration::from_millis(500), ..config() });
    let [mut silent, mut halting, mut slow] = [(); 3].map(|()| server.connect());
    halting.write("POST /pack HT");
    slow.write(head(100) + "{").answer().refuses(408, "did not arrive");
    assert!(silent.is_closed() && halting.is_closed() && slow.is_closed());
}

#[test]
fn a_client_that_reads_nothing_does_not_keep_its_job() {
    let time = Duration::from_millis(1500);
    let server = Running::with(Config { time_cap: time, client_timeout: time, ..config() });
    let wordy = format!(r#"{{"items": [{{"id": "{}", "size": [1], "quantity": 9}}]}}"#, "a".repeat(20_000));
    let mut client = server.begin("/batch?bin=9", (wordy + "\n").repeat(200));
    assert_eq!(client.head().status, 200);
    server.wait_for_jobs(0, 0);
}

#[test]
fn a_connection_serves_many_requests_also_after_an_error() {
    let server = Running::start();
    let mut client = server.connect();
    for (request, status) in
        [("POST /pack", 200), ("POST /verify", 400), ("POST /batch", 200), ("POST /pack", 200)]
    {
        assert_eq!(client.send(request, &["Host: localhost"], BOOKS).answer().status, status);
    }
}

#[test]
fn stopping_closes_idle_connections_and_answers_the_requests_that_have_begun() {
    let server = Running::start();
    let (mut idle, mut uploading) = (server.connect(), server.connect());
    let request = head(BOOKS.len()).replace("Host", "Expect: 100-continue\r\nHost");
    assert_eq!(uploading.write(request).head().status, 100);
    let running = server.begin("/pack?time_limit=3000", parcels(300));
    server.wait_for_jobs(1, 0);

    server.stop.cancel();
    assert!(idle.is_closed());
    assert_eq!(uploading.write(BOOKS).answer().json()["bins_used"], 2);
    assert!(uploading.is_closed() && !server.thread.is_finished());
    drop(running);
    eventually(|| server.thread.is_finished());
}

#[test]
fn a_port_that_is_taken_is_named() {
    let server = Running::start();
    let failure = Server::bind(Config { port: server.address.port(), ..config() }).err().unwrap().to_string();
    assert!(failure.contains(&server.address.to_string()) && failure.contains("--port"), "{failure}");
}
