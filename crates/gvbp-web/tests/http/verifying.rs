//! `/verify`.

use serde_json::json;

use crate::client::{BOOKS, Running};

fn pair(instance: &str, solution: &str) -> String {
    format!("{{\"instance\": {instance},\n \"solution\": {solution}}}")
}

#[test]
fn the_servers_own_solutions_are_valid_under_the_same_rules() {
    let server = Running::start();
    for path in ["/pack", "/knapsack"] {
        let body = pair(BOOKS, &server.post(path, BOOKS).body);
        assert_eq!(
            server.post("/verify", format!("\u{feff}{body}")).json(),
            json!({"valid": true, "faults": []})
        );
        let verdict = server.post("/verify?capacity=kg=0.2", body).json();
        assert_eq!(json!([verdict["valid"], verdict["faults"][0]["rule"]]), json!([false, "capacity"]));
    }
}

#[test]
fn digits_that_a_float_would_lose_decide_the_verdict() {
    let server = Running::start();
    for (weight, is_valid) in [("100000000000000000", true), ("100000000000000001", false)] {
        let instance = r#"{"bins": [{"capacity": {"bytes": 100000000000000000}}], "items": [{"id": "file", "weights": {"bytes": N}}]}"#;
        let body =
            pair(&instance.replace('N', weight), r#"{"bins": [{"bin": "bin", "items": [{"id": "file"}]}]}"#);
        assert_eq!(server.post("/verify", body).json()["valid"], is_valid);
    }
}

#[test]
fn an_error_has_its_place_in_the_body() {
    let server = Running::start();
    assert_eq!(server.post("/verify", pair(BOOKS, "\n{\"bins\": 3}")).refuses(400, "bins")["line"], 3);
    assert_eq!(server.post("/verify", pair("\n{\"item\": []}", "{}")).refuses(400, "\"items\"")["line"], 2);
    assert_eq!(server.post("/verify", pair(BOOKS, "{")).refuses(400, "EOF")["line"], 2);
    server.post("/verify", BOOKS).refuses(400, r#"{"instance": {...}, "solution": {...}}"#);
    server.post("/verify", format!("{{\"instance\": {BOOKS}}}")).refuses(400, "missing field `solution`");
}
