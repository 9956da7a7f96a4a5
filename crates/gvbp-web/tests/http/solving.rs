//! `/pack` and `/knapsack`: their options, their formats, and what they refuse.

use gvbp::Options;
use gvbp_io::write::{Format, Plan};
use gvbp_io::{Input, ReadOptions, read_instance};
use gvbp_web::Config;
use serde_json::json;

use crate::client::{BOOKS, Running, config, fixture, parcels};

fn from_library(instance: &str, options: &Options) -> String {
    let instance = read_instance(Input::new("test", instance), &ReadOptions::default()).unwrap().instance;
    let mut text = Vec::new();
    Plan::new(&instance, &gvbp::pack(&instance, options).unwrap()).write(Format::Json, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn pack_and_knapsack_give_the_solution_format_with_exact_numbers() {
    let server = Running::start();
    let packed = server.post("/pack", BOOKS).json();
    assert_eq!(
        json!([packed["name"], packed["status"], packed["bins_used"]]),
        json!(["books", "optimal", 2])
    );
    let chosen = server.post("/knapsack", BOOKS).json();
    assert_eq!(json!([chosen["bins"][0]["load"]["kg"], chosen["unpacked"][0]["quantity"]]), json!([0.3, 2]));
    assert_eq!(server.post("/pack?bin_count=1", BOOKS).json()["status"], "partial");
}

#[test]
fn a_small_order_without_a_limit_gets_the_counted_work_of_a_batch() {
    let server = Running::with(Config { threads: 2, ..config() });
    assert_eq!(server.post("/pack", parcels(100)).body, from_library(&parcels(100), &Options::for_batch()));
}

#[test]
fn effort_and_seed_are_repeatable_on_no_more_threads_than_the_server_has() {
    let server = Running::with(Config { threads: 2, ..config() });
    let expected = from_library(&parcels(120), &Options::default().effort(2000).seed(7).threads(2));
    assert_eq!(server.post("/pack?effort=2000&seed=7", parcels(120)).body, expected);
    assert_eq!(server.post("/pack?effort=2000&seed=7&threads=1024", parcels(120)).body, expected);
}

#[test]
fn a_table_is_completed_by_the_query() {
    let server = Running::start();
    let table = "SKU;Length;Width;Height;kg;Qty\ncrate;4;2;2;4,5;3\n";
    let query = "bin=small%3D2x2x4&bin=flat=9x9x1&capacity=kg=9&rotation=ANY&min-support=75%25&bin_cost=2.5";
    let solution = server.post(&format!("/pack?{query}"), table).json();
    assert_eq!(json!([solution["cost"], solution["bins"][0]["bin"]]), json!([7.5, "small"]));
    assert_eq!(server.post("/pack", fixture("public/bpplib.txt")).json()["unpacked"], json!([]));
}

#[test]
fn each_format_has_its_media_type_and_keeps_text_as_text() {
    let (server, hostile) =
        (Running::start(), BOOKS.replace("\"book\"", "\"=1+1<script>alert(1)</script>\""));
    for (format, media_type, part) in [
        ("csv", "text/csv; charset=utf-8", ",'=1+1<script>"),
        ("TEXT", "text/plain; charset=utf-8", "carton"),
        ("html", "text/html; charset=utf-8", "<html"),
        ("svg", "image/svg+xml", "<svg"),
    ] {
        let answer = server.post(&format!("/pack?format={format}"), &hostile);
        assert_eq!((answer.status, answer.header("content-type")), (200, Some(media_type)));
        assert!(answer.body.contains(part), "{}", answer.body);
        assert!(!(part.starts_with('<') && answer.body.contains("<script>alert")));
    }
    server.post("/pack?format=svg&bin=1x1x1x1", r#"{"items": []}"#).refuses(400, "cannot be drawn");
}

#[test]
fn a_bad_query_is_refused_by_the_name_of_its_parameter() {
    let server = Running::start();
    for (target, cause) in [
        ("/pack?min_suport=1", "did you mean \"min_support\"?"),
        ("/pack?bin[0]=9x9x9", "did you mean \"bin\"?"),
        ("/pack?zzz=1", "unknown parameter \"zzz\": /openapi.json"),
        ("/pack?min_support=2", "min_support"),
        ("/pack?time_limit=NaN", "time_limit=NaN: expected a number"),
        ("/pack?threads=0", "threads"),
        ("/pack?time_limit=1&time-limit=2", "given twice"),
        ("/pack?format=pdf", "json, csv, text, html, svg"),
        ("/pack?material=%FF", "UTF-8"),
        ("/pack?epsilon=0.1", "epsilon: it does not apply to auto"),
        ("/pack?sheet=2", "sheet"),
        ("/knapsack?beta=2", "beta does not apply to /knapsack"),
        ("/verify?time_limit=1", "time_limit does not apply to /verify"),
        ("/batch?epsilon=0.1", "epsilon: it does not apply to auto"),
    ] {
        let error = server.post(target, BOOKS).refuses(400, cause);
        assert!(!error.to_string().contains("--"), "{error}");
    }
}

#[test]
fn a_bad_body_is_refused_with_its_place_and_cause() {
    let server = Running::start();
    let error = server.post("/pack", "{\"items\": [\n  {\"quantiy\": 2}]}").refuses(400, "\"quantity\"");
    assert_eq!(error["line"], 2);
    let error = server.post("/pack", "{\"items\": [?").refuses(400, "expected");
    assert_eq!(json!([error["line"], error["column"]]), json!([1, 12]));
    server.post("/pack", "").refuses(400, "empty");
    server.post("/pack", b"PK\x03\x04 and no more").refuses(400, "workbook");
    server.post("/pack", fixture("cargo.csv")).refuses(400, "bin=120x80x150");
    for (header, cause) in
        [("Content-Type: multipart/form-data", "form"), ("Content-Encoding: gzip", "uncompressed")]
    {
        server.ask("POST /pack", &["Host: localhost", header], BOOKS).refuses(400, cause);
    }
}

#[test]
fn a_warning_names_parameters_and_not_flags() {
    let solution = Running::start().post("/pack?bin=9x9", b"id,length,width\ncaf\xe9,1,1\n").json();
    assert!(solution["notes"][0].as_str().unwrap().ends_with("; encoding names another"), "{solution}");
}

#[test]
fn a_short_body_cannot_ask_for_a_huge_answer() {
    let server = Running::start();
    let copies = |id: &str, quantity: u32| {
        json!({"items": [{"id": id, "size": [1], "quantity": quantity}]}).to_string()
    };
    server.post("/pack?bin=9", copies("rod", 100_001)).refuses(413, "limit of 100000");
    server.post("/pack?bin=9", copies(&"rod".repeat(1000), 100_000)).refuses(413, "ids and meta");
    assert_eq!(server.post("/knapsack?bin=9&effort=0", copies("rod", 100_000)).json()["profit"], 9);
}

#[test]
fn an_unknown_path_or_method_is_refused_in_json() {
    let server = Running::start();
    server.get("/bound").refuses(404, "/openapi.json");
    let answer = server.get("/pack");
    answer.refuses(405, "GET");
    assert_eq!(answer.header("allow"), Some("POST"));
}
