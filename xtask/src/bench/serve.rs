//! `gvbp serve` on loopback: a suite of small orders with one request each, beside `gvbp batch`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result, ensure};

use super::Family;
use super::solver::Runner;

/// The connections of each pass over the orders. The fourth has more than the server's queue holds.
const PASSES: [usize; 6] = [8, 8, 8, 360, 8, 8];
const ANSWER_TIMEOUT: Duration = Duration::from_secs(90);

/// A server that does not outlive the benchmark.
struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub(super) fn run(runner: &Runner, family: &Family) -> Result<()> {
    let orders: Vec<String> =
        family.cases.iter().map(|case| fs::read_to_string(&case.file)).collect::<Result<_, _>>()?;
    let gvbp = |arguments: &[&str]| {
        let mut command = Command::new(&runner.gvbp);
        command.args(arguments).args(runner.threads.map(|threads| format!("--threads={threads}")));
        command.env_remove("GVBP_TOKEN").stdout(Stdio::null()).stderr(Stdio::null());
        command
    };
    let file = runner.folder.join("orders.jsonl");
    fs::write(&file, orders.join("\n"))?;
    let start = Instant::now();
    let status = gvbp(&["batch"]).arg(&file).status()?;
    let batch_rate = orders.len() as f64 / start.elapsed().as_secs_f64();
    ensure!(status.success(), "gvbp batch does not pack all of {}: {status}", family.name);
    println!(
        "\nServing {}: {} orders, of which batch packs {batch_rate:.0} a second",
        family.name,
        orders.len()
    );

    let mut server = Server(gvbp(&["serve", "--port=0"]).stdout(Stdio::piped()).spawn()?);
    let mut url = String::new();
    BufReader::new(server.0.stdout.as_mut().context("the server has no output")?).read_line(&mut url)?;
    let address = url.trim_start_matches("http://").trim_end_matches(['/', '\n']);
    println!("connections  answered  refused  answers/s  of batch  memory");
    for connections in PASSES {
        let (start, next) = (Instant::now(), AtomicUsize::new(0));
        let answered: usize = thread::scope(|scope| {
            let clients =
                Vec::from_iter((0..connections).map(|_| scope.spawn(|| post(address, &orders, &next))));
            clients.into_iter().map(|client| client.join().expect("a client panicked")).sum::<Result<_>>()
        })?;
        let (refused, rate) = (orders.len() - answered, answered as f64 / start.elapsed().as_secs_f64());
        let (share, memory) =
            (100.0 * rate / batch_rate, memory(&server.0).unwrap_or_else(|| "?".to_owned()));
        println!("{connections:11}  {answered:8}  {refused:7}  {rate:9.0}  {share:7.0}%  {memory}");
    }
    Ok(())
}

/// Posts orders on one connection until none is left, and counts the answers. The others must get a 429.
fn post(address: &str, orders: &[String], next: &AtomicUsize) -> Result<usize> {
    let stream = TcpStream::connect(address)?;
    stream.set_read_timeout(Some(ANSWER_TIMEOUT))?;
    let (mut reader, mut answered) = (BufReader::new(&stream), 0);
    while let Some(order) = orders.get(next.fetch_add(1, Ordering::Relaxed)) {
        let head =
            format!("POST /pack HTTP/1.1\r\nHost: {address}\r\nContent-Length: {}\r\n\r\n", order.len());
        (&stream).write_all((head + order).as_bytes())?;
        let mut head = String::new();
        while reader.read_line(&mut head)? > "\r\n".len() {}
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
        let mut body = vec![0; length.context("the server closed a connection")?.parse()?];
        reader.read_exact(&mut body)?;
        let is_answer = head.starts_with("HTTP/1.1 200");
        ensure!(is_answer || head.starts_with("HTTP/1.1 429"), "{head}{}", String::from_utf8_lossy(&body));
        answered += usize::from(is_answer);
    }
    Ok(answered)
}

/// The resident memory of a process, where Linux tells it.
fn memory(process: &Child) -> Option<String> {
    let status = fs::read_to_string(format!("/proc/{}/status", process.id())).ok()?;
    let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?;
    let kibibytes: f64 = resident.split_whitespace().next()?.parse().ok()?;
    Some(format!("{:.1} MB", kibibytes * 1024.0 / 1e6))
}
