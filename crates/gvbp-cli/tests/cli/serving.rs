//! `serve`: its flags, its signals, and that it answers as the other commands do.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{SocketAddr, TcpStream};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::sandbox::{LOOSE_TILES, Running, Sandbox, TILES, hard};

fn serve(mut command: Command) -> (Running, SocketAddr) {
    let mut running = Running(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
    let url = BufReader::new(running.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
    assert!(url.starts_with("http://127.0.0.1:"), "{url}");
    (running, url["http://".len()..].trim_end_matches('/').parse().unwrap())
}

/// In HTTP/1.0 an answer has no chunks, and ends with its connection.
fn send(address: SocketAddr, request: &str, token: &str, body: &str) -> TcpStream {
    let mut stream = TcpStream::connect(address).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    let headers =
        format!("Host: {address}\r\nAuthorization: Bearer {token}\r\nContent-Length: {}", body.len());
    stream.write_all(format!("{request} HTTP/1.0\r\n{headers}\r\n\r\n{body}").as_bytes()).unwrap();
    stream
}

fn body_of(stream: TcpStream) -> String {
    io::read_to_string(stream).unwrap().split_once("\r\n\r\n").unwrap().1.to_owned()
}

#[test]
fn it_answers_as_the_commands_do_and_leaves_no_file() {
    let orders = [hard(20), hard(30)].join("\n");
    let sandbox =
        Sandbox::with(&[("tiles.json", TILES), ("plan.json", LOOSE_TILES), ("orders.jsonl", &orders)]);
    let (_running, address) = serve(sandbox.command("serve --port 0 --host localhost"));
    let pair = format!(r#"{{"instance": {TILES}, "solution": {LOOSE_TILES}}}"#);
    for (request, body, command, code) in [
        (
            "POST /pack?effort=99&gap=1",
            TILES,
            "pack tiles.json --effort 99 --gap 1 --threads 1 --format json",
            0,
        ),
        (
            "POST /knapsack?effort=99&format=csv",
            TILES,
            "knapsack tiles.json --effort 99 --threads 1 --format csv",
            0,
        ),
        ("POST /verify?gap=1", &pair, "verify tiles.json plan.json --gap 1 --format json", 1),
        ("POST /batch", &orders, "batch orders.jsonl", 0),
        ("POST /batch?format=csv", &orders, "batch orders.jsonl --format csv", 0),
    ] {
        assert_eq!(body_of(send(address, request, "", body)), sandbox.run(command, code).out, "{request}");
    }
    assert_eq!(sandbox.listing(), "orders.jsonl plan.json tiles.json");
}

#[test]
fn absurd_flags_are_refused() {
    let sandbox = Sandbox::with(&[]);
    for flag in
        ["--port 65536", "--host nowhere", "--time-cap 0", "--time-cap -1", "--threads 0", "--token ''"]
    {
        sandbox.refuses(&format!("serve {flag}"), flag.split(' ').next().unwrap());
    }
}

#[test]
fn the_token_may_come_from_the_environment_and_is_never_logged() {
    let sandbox = Sandbox::with(&[]);
    for (flags, token, other) in [("", "secret-1", "secret-2"), ("--token secret-2", "secret-2", "secret-1")]
    {
        let mut command = sandbox.command(&format!("serve --port 0 -vvv {flags}"));
        command.env("GVBP_TOKEN", "secret-1");
        let (mut running, address) = serve(command);
        assert!(
            body_of(send(address, "POST /pack?token=secret-1", other, TILES))
                .contains("token is missing or wrong")
        );
        assert!(body_of(send(address, "POST /pack", token, TILES)).contains("optimal"));
        running.0.kill().unwrap();
        let log = io::read_to_string(running.0.stderr.take().unwrap()).unwrap();
        assert!(log.contains("POST /pack status=401") && !log.contains("secret"), "{log}");
    }
}

#[cfg(unix)]
mod signals {
    use rustix::process::{Pid, Signal, kill_process};

    use super::*;
    use crate::sandbox::eventually;

    /// A server that has begun a solve which only its time cap ends.
    fn solving(time_cap: u32) -> (Running, TcpStream) {
        let sandbox = Sandbox::with(&[]);
        let (running, address) =
            serve(sandbox.command(&format!("serve --port 0 --time-cap {time_cap} --threads 1")));
        let solve = send(address, "POST /pack?time_limit=3000", "", &hard(300));
        eventually(|| body_of(send(address, "GET /health", "", "")).contains("\"running\":1").then_some(()));
        (running, solve)
    }

    #[test]
    fn sigterm_finishes_what_is_running() {
        let (mut running, solve) = solving(2);
        kill_process(Pid::from_child(&running.0), Signal::TERM).unwrap();
        assert!(body_of(solve).contains("\"status\": \"feasible\""));
        assert_eq!(running.exit_code(), Some(0));
    }

    #[test]
    fn a_second_signal_quits() {
        let (mut running, _solve) = solving(3000);
        let status = eventually(|| {
            kill_process(Pid::from_child(&running.0), Signal::INT).unwrap();
            running.0.try_wait().unwrap()
        });
        assert_eq!(status.code(), Some(130));
    }
}
