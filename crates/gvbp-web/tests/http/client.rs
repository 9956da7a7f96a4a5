//! A server on a free port, a client that can break the rules, and the instances that several tests use.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use gvbp::Cancel;
use gvbp_web::{Config, Server};
use serde_json::{Value, json};

/// Longer than any test needs on a busy machine; only a hang gets this far.
const TIMEOUT: Duration = Duration::from_secs(60);
const POLL: Duration = Duration::from_millis(10);
/// Far beyond [`TIMEOUT`], so that a test which waits for a long solve fails.
pub(crate) const HOUR: Duration = Duration::from_secs(3600);

/// Five books, of which a carton holds three by weight.
pub(crate) const BOOKS: &str = r#"{"name": "books", "bins": [{"id": "carton", "size": [30, 20, 20], "capacity": {"kg": 0.3}}], "items": [{"id": "book", "size": [21, 14.8, 3], "weights": {"kg": 0.1}, "quantity": 5}]}"#;

/// Parcels of many sizes, whose optimum no search proves while a test waits.
pub(crate) fn parcels(count: u32) -> String {
    let parcel =
        |number: u32| json!({"size": [21 + number * 7 % 41, 17 + number * 11 % 43, 19 + number * 13 % 47]});
    json!({"bins": [{"size": [100, 100, 100]}], "items": Value::from_iter((0..count).map(parcel))})
        .to_string()
}

pub(crate) fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Each lane of such a server runs two jobs.
pub(crate) fn config() -> Config {
    Config { port: 0, threads: 1, time_cap: HOUR, client_timeout: HOUR, ..Config::default() }
}

pub(crate) struct Running {
    pub(crate) address: SocketAddr,
    pub(crate) stop: Cancel,
    pub(crate) thread: JoinHandle<()>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.stop.cancel();
    }
}

impl Running {
    pub(crate) fn start() -> Self {
        Self::with(config())
    }

    pub(crate) fn with(config: Config) -> Self {
        let (server, stop) = (Server::bind(config).unwrap(), Cancel::new());
        Self {
            address: server.address(),
            stop: stop.clone(),
            thread: thread::spawn(move || server.run(&stop)),
        }
    }

    pub(crate) fn connect(&self) -> Client {
        let stream = TcpStream::connect(self.address).unwrap();
        stream.set_read_timeout(Some(TIMEOUT)).unwrap();
        stream.set_write_timeout(Some(TIMEOUT)).unwrap();
        Client(BufReader::new(stream))
    }

    /// Sends a request, such as `GET /health`, with only these headers and a length.
    pub(crate) fn ask(&self, request: &str, headers: &[&str], body: impl AsRef<[u8]>) -> Answer {
        self.connect().send(request, headers, body).answer()
    }

    pub(crate) fn get(&self, target: &str) -> Answer {
        self.ask(&format!("GET {target}"), &["Host: localhost"], "")
    }

    pub(crate) fn post(&self, target: &str, body: impl AsRef<[u8]>) -> Answer {
        self.begin(target, body).answer()
    }

    /// Posts, and does not wait for the answer.
    pub(crate) fn begin(&self, target: &str, body: impl AsRef<[u8]>) -> Client {
        let mut client = self.connect();
        client.send(&format!("POST {target}"), &["Host: localhost"], body);
        client
    }

    #[track_caller]
    pub(crate) fn wait_for_jobs(&self, running: usize, waiting: usize) {
        eventually(|| {
            let health = self.get("/health").json();
            health["running"] == running && health["waiting"] == waiting
        });
    }
}

#[track_caller]
pub(crate) fn eventually(mut holds: impl FnMut() -> bool) {
    for _ in 0..TIMEOUT.div_duration_f64(POLL) as usize {
        if holds() {
            return;
        }
        thread::sleep(POLL);
    }
    panic!("it never happened");
}

pub(crate) struct Client(BufReader<TcpStream>);

impl Client {
    pub(crate) fn write(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.0.get_mut().write_all(bytes.as_ref()).unwrap();
        self
    }

    pub(crate) fn send(&mut self, request: &str, headers: &[&str], body: impl AsRef<[u8]>) -> &mut Self {
        let (headers, body) =
            (String::from_iter(headers.iter().map(|line| format!("{line}\r\n"))), body.as_ref());
        let head = format!("{request} HTTP/1.1\r\n{headers}Content-Length: {}\r\n\r\n", body.len());
        self.write([head.as_bytes(), body].concat())
    }

    /// The answer without its body.
    pub(crate) fn head(&mut self) -> Answer {
        let mut head = String::new();
        while self.0.read_line(&mut head).unwrap() > 2 {}
        Answer {
            status: head.split(' ').nth(1).expect("no answer").parse().unwrap(),
            head,
            body: String::new(),
        }
    }

    /// The next chunk of a body, which is empty at its end.
    pub(crate) fn chunk(&mut self) -> String {
        let mut length = String::new();
        self.0.read_line(&mut length).unwrap();
        let chunk = self.text(usize::from_str_radix(length.trim(), 16).unwrap());
        assert_eq!(self.text(2), "\r\n");
        chunk
    }

    pub(crate) fn answer(&mut self) -> Answer {
        let answer = self.head();
        let body = match answer.header("content-length") {
            Some(length) => self.text(length.parse().unwrap()),
            None => std::iter::repeat_with(|| self.chunk()).take_while(|chunk| !chunk.is_empty()).collect(),
        };
        Answer { body, ..answer }
    }

    /// Waits for a byte, and tells whether the connection ended instead.
    pub(crate) fn is_closed(&mut self) -> bool {
        self.0.fill_buf().unwrap().is_empty()
    }

    fn text(&mut self, length: usize) -> String {
        let mut bytes = vec![0; length];
        self.0.read_exact(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }
}

pub(crate) struct Answer {
    pub(crate) status: u16,
    pub(crate) head: String,
    pub(crate) body: String,
}

impl Answer {
    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    /// The JSON of a request that succeeded.
    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        self.json_with(200)
    }

    /// Checks that it is an error with this status that names this cause, and gives its JSON.
    #[track_caller]
    pub(crate) fn refuses(&self, status: u16, cause: &str) -> Value {
        let error = self.json_with(status);
        assert!(error["error"].as_str().unwrap().contains(cause), "{error}");
        error
    }

    #[track_caller]
    fn json_with(&self, status: u16) -> Value {
        assert_eq!(
            (self.status, self.header("content-type")),
            (status, Some("application/json")),
            "{}",
            self.body
        );
        self.body.parse().unwrap()
    }
}
