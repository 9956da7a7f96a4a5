//! `--certificate`, written by the commands that prove bounds and read by `verify`.

use crate::sandbox::{LOOSE_TILES, Sandbox, TILES};

const VERIFY: &str = "verify in.json out.json --certificate proof.json";

/// A sandbox in which a command has solved an instance and written its certificate.
fn solved(command: &str, instance: &str, code: i32) -> Sandbox {
    let sandbox = Sandbox::with(&[("in.json", instance)]);
    sandbox.run(&format!("{command} in.json -o out.json --effort 50000 --certificate proof.json"), code);
    sandbox
}

#[test]
fn each_kind_of_reason_proves_an_optimum() {
    let bars = r#"{"bins": [{"id": "long", "size": [10], "cost": 10}, {"id": "short", "size": [7], "cost": 8}],
        "items": [{"id": "a", "size": [6], "quantity": 3}, {"id": "b", "size": [3.5], "quantity": 7}]}"#;
    let replicas = r#"{"bins": [{"id": "host", "capacity": {"cores": 64}}], "apart": [["db", "db"]],
        "items": [{"id": "replica", "weights": {"cores": 8}, "group": "db", "quantity": 3}]}"#;
    let squares = r#"{"gap": 1, "bins": [{"id": "sheet", "size": [104, 104], "margin": 2}],
        "items": [{"id": "tile", "size": [33, 33], "quantity": 5}]}"#;
    let materials = r#"{"bins": [{"id": "bar", "size": [10]}], "items": [
        {"id": "a", "size": [3], "quantity": 4, "material": "oak"},
        {"id": "b", "size": [3], "quantity": 4, "material": "ash"}]}"#;
    let cases = [
        ("pack", TILES, "\"volume\""),
        ("knapsack", TILES, "\"volume\""),
        ("pack", squares, "\"sides\""),
        ("pack", bars, "\"bound\":46"),
        ("pack", replicas, "\"prices\""),
        ("pack", materials, "\"items\""),
    ];
    for (command, instance, reason) in cases {
        let sandbox = solved(command, instance, 0);
        let (printed, proof) = (sandbox.run(VERIFY, 0).out, sandbox.read("proof.json"));
        assert!(
            printed.ends_with("\noptimal: proof checked\n") && proof.contains(reason),
            "{printed}{proof}"
        );
    }
}

#[test]
fn a_worse_or_invalid_solution_is_not_called_optimal() {
    let sandbox = solved("pack", TILES, 0);
    let valid = sandbox.read("out.json");
    sandbox.write("out.json", LOOSE_TILES);
    assert!(sandbox.run(VERIFY, 0).out.ends_with("\nbound checked: the cost is at least 2\n"));
    sandbox.write("out.json", valid.replacen("\"tile\"", "\"other\"", 1));
    let report = sandbox.run(&format!("{VERIFY} --format json"), 1).json();
    assert_eq!(
        (&report["certificate"]["optimal"], &report["certificate"]["bound"]),
        (&false.into(), &"2".into())
    );
}

#[test]
fn a_raised_bound_another_instance_and_another_task_are_refused() {
    let sandbox = solved("pack", TILES, 0);
    let (honest, refusal) = (sandbox.read("proof.json"), |arguments: &str| sandbox.run(arguments, 1).out);
    sandbox.write("other.json", TILES.replace("4.5", "4.4"));
    assert!(refusal("verify other.json --certificate proof.json").contains("made for another instance"));
    sandbox.run("knapsack in.json --certificate profit.json", 0);
    assert!(refusal("verify in.json out.json --certificate profit.json").contains("for `knapsack`"));
    sandbox.write("proof.json", honest.replace("\"bound\":2", "\"bound\":3"));
    assert!(refusal(VERIFY).contains("certificate refused: it claims a bound of 3, but proves only 2"));
    sandbox.write("proof.json", honest.replace("version\":1", "version\":2"));
    sandbox.refuses(VERIFY, "its version is 2");
    sandbox.write("proof.json", format!("\n{}", &honest[..60]));
    sandbox.refuses(VERIFY, "proof.json, line 2: it is not a certificate");
    sandbox.refuses("pack in.json --certificate in.json", "it is an input");
    sandbox.refuses("verify in.json", "<SOLUTION>");
}

#[test]
fn a_partial_solution_is_proven_only_for_its_copies() {
    let sandbox = solved("pack", &TILES.replace("\"sheet\",", "\"sheet\", \"count\": 1,"), 3);
    let printed = sandbox.run(VERIFY, 0).out;
    assert!(printed.contains("with 2 of the copies left out; the solution meets that cost"), "{printed}");
}

#[test]
fn with_open_sides_the_volume_must_be_proven_too() {
    let strip = |tiles: u32, side: u32| {
        let item = format!(r#"{{"id": "tile", "size": [{side}, {side}], "quantity": {tiles}}}"#);
        solved("pack", &format!(r#"{{"bins": [{{"id": "roll", "size": [4, null]}}], "items": [{item}]}}"#), 0)
    };
    assert!(strip(3, 2).run(VERIFY, 0).out.ends_with("optimal: proof checked\n"));
    let sandbox = strip(4, 3);
    let printed = sandbox.run(VERIFY, 0).out;
    assert!(
        printed.contains("volume at least 36; the solution meets that cost, but its volume"),
        "{printed}"
    );
    sandbox.write("proof.json", sandbox.read("proof.json").replace(":36,", ":48,"));
    assert!(sandbox.run(VERIFY, 1).out.contains("claims a volume of at least 48"));
}

#[test]
fn a_bound_is_checked_without_a_solution() {
    let sandbox = Sandbox::with(&[("in.json", TILES)]);
    sandbox.run("bound in.json --certificate proof.json", 0);
    let printed = sandbox.run("verify in.json --certificate proof.json", 0).out;
    assert_eq!(printed, "bound checked: the cost is at least 2\n");
}
