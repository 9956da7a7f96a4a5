//! Help, completions, and what is refused before any work.

use insta::assert_snapshot;

use crate::sandbox::{LOOSE_TILES, Sandbox, TILES};

pub(crate) const COMMANDS: [&str; 11] = [
    "pack",
    "knapsack",
    "batch",
    "verify",
    "bound",
    "render",
    "convert",
    "serve",
    "presets",
    "schema",
    "completions",
];

#[test]
fn help_lists_the_commands_and_each_has_examples() {
    let sandbox = Sandbox::with(&[]);
    assert_snapshot!("help", sandbox.run("--help", 0).out.replace("gvbp.exe", "gvbp"));
    for command in COMMANDS {
        let help = sandbox.run(&format!("{command} --help"), 0).out;
        assert!(help.split_once("Examples:").unwrap().1.contains(&format!("gvbp {command}")), "{help}");
    }
}

#[test]
fn completions_know_the_commands_flags_and_algorithms() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Sandbox::with(&[]).run(&format!("completions {shell}"), 0).out;
        assert!(
            COMMANDS.iter().chain(&["min-support", "cb-pack"]).all(|word| script.contains(word)),
            "{shell}"
        );
    }
}

#[test]
fn the_schema_describes_an_instance() {
    assert!(Sandbox::with(&[]).run("schema", 0).json()["properties"]["items"].is_object());
}

#[test]
fn absurd_values_are_refused_by_the_name_of_their_flag() {
    let sandbox = Sandbox::with(&[("tiles.json", TILES)]);
    let values: [(&str, &[&str]); 10] = [
        ("--time-limit", &["NaN", "inf", "-1", "1e30", "2s", "1/0"]),
        ("--threads", &["0", "-2", "100000"]),
        ("--effort", &["-1", "1e30"]),
        ("--seed", &["x"]),
        ("--epsilon", &["NaN", "0", "-0.1"]),
        ("--beta", &["0.5", "inf"]),
        ("--algorithm", &["best"]),
        ("--bin", &["0x2", "-4x2", "NaNx2"]),
        ("--min-support", &["2", "-1"]),
        ("--capacity", &["kg", "kg=-1"]),
    ];
    for (flag, texts) in values {
        texts.iter().for_each(|text| sandbox.refuses(&format!("pack tiles.json {flag} {text}"), flag));
    }
}

#[test]
fn a_flag_that_does_not_apply_is_refused_and_never_ignored() {
    let sandbox = Sandbox::with(&[("tiles.json", TILES), ("plan.json", LOOSE_TILES)]);
    let cases = [
        ("pack tiles.json --epsilon 0.1", "--epsilon: it does not apply to auto"),
        ("pack tiles.json --algorithm simple-pack --beta 2", "--beta"),
        ("pack tiles.json --algorithm rna-pack --thresholds paper", "--thresholds"),
        ("pack tiles.json --algorithm simple", "does not apply to pack"),
        ("knapsack tiles.json --algorithm cb-pack", "does not apply to knapsack"),
        ("pack tiles.json --algorithm simple-pack --start plan.json", "--start"),
        ("pack tiles.json --algorithm simple-pack --checkpoint run", "--checkpoint"),
        ("pack tiles.json --sheet 2", "--sheet"),
        ("pack tiles.json --column id=name", "--column"),
        ("batch tiles.json --epsilon 0.1", "--epsilon"),
        ("batch tiles.json --checkpoint run", "--checkpoint"),
        ("batch tiles.json --format csv", "--format"),
        ("verify tiles.json plan.json --time-limit 1", "--time-limit"),
        ("bound tiles.json --algorithm auto", "--algorithm"),
    ];
    cases.into_iter().for_each(|(command, cause)| sandbox.refuses(command, cause));
    assert_eq!(sandbox.listing(), "plan.json tiles.json");
}

#[test]
fn bad_input_is_refused_with_its_place_and_cause() {
    let sandbox = Sandbox::with(&[("empty.json", ""), ("typo.json", &TILES.replace("quantity", "quantiy"))]);
    sandbox.refuses("pack missing.json", "missing.json");
    sandbox.refuses("batch missing.jsonl", "missing.jsonl");
    sandbox.refuses("pack empty.json", "empty");
    sandbox.refuses("pack typo.json", "typo.json, line 4");
    sandbox.refuses("typo.json", "gvbp pack typo.json");
    sandbox.refuses("verify - -", "only one file");
}

#[test]
fn convert_writes_json_that_packs_as_the_table_does() {
    let sandbox = Sandbox::with(&[("tiles.csv", "SKU;Length;Width;kg;Qty\ntile;2;2;4,5;4\n")]);
    let printed = sandbox.run("convert tiles.csv --bin 4x2 --capacity kg=8", 0);
    assert_eq!(printed.json()["items"][0]["weights"]["kg"], 4.5);
    assert_eq!(sandbox.run("convert tiles.csv --bin 4x2 --capacity kg=8 -o tiles.json", 0).out, "");
    assert_eq!(sandbox.read("tiles.json"), printed.out);
    assert_eq!(sandbox.run("pack tiles.json --effort 100 --format json", 0).json()["bins_used"], 4);
    sandbox.refuses("convert tiles.json -o again.csv", ".json");

    let line = TILES.replace('\n', "") + "\n";
    assert_eq!(sandbox.feed("convert -", &line.repeat(3), 0).out.lines().count(), 3);
}

#[test]
fn the_help_says_so_if_the_build_lacks_highs() {
    assert_eq!(Sandbox::with(&[]).run("pack --help", 0).out.contains("HiGHS"), !cfg!(feature = "highs"));
}
