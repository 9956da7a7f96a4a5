//! `/batch`.

use std::time::Duration;

use gvbp_web::Config;
use serde_json::{Value, json};

use crate::client::{Answer, BOOKS, Running, config, parcels};

const TABLE: &[u8] = b"order,id,length,width\nA,caf\xe9,4,4\nB,tile,0x,4\nA,tile,4,4\n";

fn lines(answer: &Answer) -> Vec<Value> {
    assert_eq!(
        (answer.status, answer.header("content-type")),
        (200, Some("application/x-ndjson")),
        "{}",
        answer.body
    );
    answer.body.lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn lines_are_answered_in_their_order_on_any_number_of_threads() {
    let server = Running::with(Config { threads: 3, ..config() });
    let body = String::from_iter((0..200).map(|number| BOOKS.replace("books", &number.to_string()) + "\n"));
    let answer = server.post("/batch", &body);
    assert!(lines(&answer).iter().map(|line| line["name"].as_str().unwrap().parse()).eq((0..200).map(Ok)));
    assert_eq!(server.post("/batch?threads=1", &body).body, answer.body);
    assert!(lines(&server.post("/batch", "")).is_empty());
}

#[test]
fn a_bad_or_huge_order_gets_an_error_line_and_the_rest_go_on() {
    let body = [BOOKS, "", "{\"items\": []}", &BOOKS.replace(": 5}", ": 5000000}"), BOOKS].join("\n");
    let answers = lines(&Running::start().post("/batch", body));
    let outcomes = answers.iter().map(|answer| json!([answer["bins_used"], answer["line"]]));
    assert_eq!(Value::from_iter(outcomes), json!([[2, null], [null, 3], [null, 4], [2, null]]));
    assert!(answers[1]["error"].as_str().unwrap().contains("with bin=120x80x150"));
    assert!(answers[2]["error"].as_str().unwrap().contains("limit of 100000"));
}

#[test]
fn a_list_is_answered_by_a_list() {
    let server = Running::start();
    let answers =
        server.post("/batch", format!("[\n{},\n\n{{\"item\": 1}}\n]", BOOKS.replace(", ", ",\r\n"))).json();
    assert_eq!(json!([answers[0]["bins_used"], answers[1]["line"], answers[2]]), json!([2, 2, null]));
    assert_eq!(server.post("/batch", "[]").json(), json!([]));
    assert_eq!(server.post("/batch", format!("[{BOOKS},\n")).refuses(400, "a list of instances")["line"], 2);
}

#[test]
fn a_table_of_orders_gives_solutions_with_its_warnings_or_cartons() {
    let server = Running::start();
    let answers = lines(&server.post("/batch?bin=4x4", TABLE));
    assert_eq!(json!([answers[0]["bins_used"], answers[1]["name"], answers[1]["line"]]), json!([2, "B", 3]));
    assert!(answers[0]["notes"][0].as_str().unwrap().contains("windows-1252"));
    let cartons = server.post("/batch?bin=4x4&format=csv", TABLE).body;
    assert!(
        cartons.lines().map(|row| row.split(',').next().unwrap()).eq(["order", "A", "A", "B"]),
        "{cartons}"
    );
    server.post("/batch", TABLE).refuses(400, "bin=");
}

#[test]
fn the_time_cap_ends_a_batch_with_a_line_that_says_where() {
    let server = Running::with(Config { time_cap: Duration::from_millis(300), ..config() });
    let answers = lines(&server.post("/batch?time_limit=3000", (parcels(300) + "\n").repeat(4)));
    let (last, packed) = answers.split_last().unwrap();
    assert!(packed.len() <= 1 && packed.iter().all(|answer| answer["status"] == "feasible"));
    assert!(last["line"] == answers.len() && last["error"].as_str().unwrap().contains("time cap"), "{last}");
}

#[test]
fn answers_are_sent_as_they_come_and_a_client_that_leaves_ends_the_batch() {
    let server = Running::start();
    let mut client = server.begin("/batch?time_limit=3000", format!("{BOOKS}\n{}", parcels(300)));
    assert_eq!(client.head().status, 200);
    assert!(client.chunk().contains("\"books\""));
    server.wait_for_jobs(1, 0);
    drop(client);
    server.wait_for_jobs(0, 0);
}
