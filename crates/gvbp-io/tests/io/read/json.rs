use gvbp_io::{Layout, ReadErrorKind};

use super::*;

/// Every field of the format, as the writer lays it out.
pub(super) const FULL: &str = r#"{
  "name": "relief \"flight\"",
  "rotation": "upright",
  "min_support": 0.75,
  "gap": 0.5,
  "mass": "kg",
  "apart": [["food", "fuel"]],
  "meta": {"by":"a b","n":[1.50,null]},
  "bins": [
    {"id": "pallet", "size": [120, 80, 150], "capacity": {"kg": 900, "usd": 5000}, "count": 12, "cost": 2.5, "meta": 7}
  ],
  "items": [
    {"id": "water", "size": [40, 30, 27.5], "weights": {"kg": 18.2}, "quantity": 60, "profit": 3, "group": "food"},
    {"id": "käse\n", "size": [6, 4, 4], "weights": {"kg": 9, "usd": 800}, "rotation": "any", "max_load": 20},
    {"id": "can", "size": [3, 3, 5], "quantity": 0, "rotation": {"up": [0, 2]}, "group": "fuel", "meta": "x"}
  ]
}
"#;

/// The fields that say where an item may go.
pub(super) const RULES: &str = r#"{
  "unit": "cm",
  "together": ["door"],
  "bins": [
    {"id": "board", "size": [200, 90], "material": "ash", "margin": 1.5, "obstacles": [{"position": [40, 0], "size": [3, 2.5]}]},
    {"id": "offcut", "size": [60, 40]}
  ],
  "items": [
    {"id": "leaf", "size": [70, 30], "quantity": 2, "group": "door", "material": "ash", "only_in": ["board"]}
  ]
}
"#;

fn with_item(item: &str) -> String {
    format!(
        "{{\"bins\": [{{\"id\": \"b\", \"size\": [9, 9]}}],\n\"items\": [{{\"id\": \"a\", \"size\": [1, 1]}},\n{item}]}}"
    )
}

#[test]
fn every_field_survives_a_round_trip_in_both_layouts() {
    let loaded = load(FULL, "").unwrap();
    assert_eq!(written(&loaded, Layout::Indented), FULL);
    let line = written(&loaded, Layout::OneLine);
    assert_eq!(line.lines().count(), 1);
    assert_eq!(written(&load(line, "").unwrap(), Layout::Indented), FULL);
    assert!(loaded.notes.is_empty());
}

#[test]
fn numbers_keep_digits_that_a_float_would_lose() {
    let text =
        r#"{"bins": [{"capacity": {"bytes": 9007199254740993}}], "items": [{"weights": {"bytes": 1.5E2}}]}"#;
    assert_has(read(text, ""), &["bytes: 9007199254740993", "bytes: 150"]);
}

#[test]
fn binary_noise_is_dropped_and_rounding_is_noted() {
    assert_has(read(with_item(r#"{"size": [0.30000000000000004, 1]}"#), ""), &["[0.3, 1]"]);
    assert_has(notes(with_item(r#"{"size": [0.123456789012, 1]}"#), ""), &["rounded up"]);
}

#[test]
fn byte_order_marks_and_utf16_change_nothing() {
    let marked = format!("\u{feff}{FULL}");
    let crlf = FULL.replace('\n', "\r\n").into_bytes();
    let wide = [&marked, FULL].map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    for bytes in wide.into_iter().flatten().chain([marked.into_bytes(), crlf]) {
        assert_eq!(read(bytes, ""), read(FULL, ""));
    }
}

#[test]
fn nulls_are_absent_and_ids_may_be_numbers_or_missing() {
    let text = r#"{"name": null, "bins": [{"size": [5], "count": null}], "items": [{"id": 17, "size": [1]}, {"size": [2]}]}"#;
    assert_eq!(
        read(text, ""),
        "{bins: [{id: bin, size: [5]}],items: [{id: 17, size: [1]},{id: item-2, size: [2]}]}"
    );
}

#[test]
fn meta_loses_its_layout_but_not_its_text() {
    let loaded = load("{\"meta\": {\"a \\\" b\\\\\" :\n [ 1.10 ] }, \"items\": []}", "--bin 1").unwrap();
    assert_eq!(loaded.instance.meta(), Some(r#"{"a \" b\\":[1.10]}"#));
}

#[test]
fn a_bad_item_is_named_with_its_line_and_cause() {
    for (item, cause) in [
        (r#"{"id": "x", "size": [1, -2]}"#, "item \"x\": side 2 of size is -2, but must not be negative"),
        (r#"{"id": "x", "size": [1, 2, 3]}"#, "size has 3 sides, but the bins have 2"),
        (r#"{"id": "a", "size": [1, 2]}"#, "duplicate id"),
        (
            r#"{"id": "x", "size": [1, NaN]}"#,
            "column 25: item \"x\": size: expected a finite number, but found NaN",
        ),
        (r#"{"id": "x", "size": [1, -Infinity]}"#, "expected a finite number"),
        (r#"{"id": "x", "size": [1, 1e999]}"#, "is too large or too small"),
        (r#"{"id": "x", "size": [1, "2"]}"#, "expected a number, but found the text \"2\""),
        (r#"{"id": "x", "size": [1, 02]}"#, "expected a number, but found 02"),
        (r#"{"size": [1, 1], "quantity": 1e12}"#, "the limit is 10000000"),
        (r#"{"size": [1, 1], "quantity": 2.5}"#, "quantity: expected a whole number"),
        (r#"{"size": [1, 1], "quantity": -1}"#, "quantity: expected a whole number"),
        (r#"{"size": [1, 1], "quantiy": 2}"#, "unknown field \"quantiy\": did you mean \"quantity\"?"),
        (r#"{"size": [1, 1], "qty": 2}"#, "did you mean \"quantity\"?"),
        (r#"{"size": [1, 1], "weight": 2}"#, "did you mean \"weights\"?"),
        (r#"{"size": [1, 1], "colour": 2}"#, "data of your own goes in meta"),
        (r#"{"size": [1, 1], "weights": 2}"#, "expected amounts by name"),
        (r#"{"size": [1, 1], "size": [2, 2]}"#, "duplicate field \"size\""),
        (r#"{"weights": {"kg": 1, "k\u0067": 2}}"#, "duplicate resource \"kg\""),
        (r#"{"rotation": "uprite"}"#, "did you mean \"upright\"?"),
        (r#"{"size": [1, 1], "rotation": {"up": [2]}}"#, "rotation names side 2"),
        (r#"{"size": [1, 1],}"#, "no comma before a closing }"),
        (r#"{'id': 1}"#, "a quote other than"),
        (r#"// none"#, "a comment"),
        (r#"{"id": "C:\dir"}"#, "invalid escape"),
        (r#"{"id": "x}"#, "no closing quote"),
    ] {
        let error = refused(with_item(item), "", &[cause]);
        assert_eq!((error.file(), error.line()), (Some("in"), Some(3)), "{error}");
    }
}

#[test]
fn a_bad_bin_or_rule_is_named_with_its_line() {
    refused(FULL.replace("0.75", "1.75"), "", &["in, line 4: min_support is 1.75"]);
    refused(FULL.replace("[120,", "[0,"), "", &["in, line 10: bin \"pallet\": side 1 of size is 0"]);
    refused(FULL.replace("\"food\", \"fuel\"", "\"food\""), "", &["line 7", "a pair needs two groups"]);
}

#[test]
fn what_is_no_instance_is_refused() {
    assert_eq!(refused(" \n", "", &["in: it is empty"]).kind(), ReadErrorKind::Syntax);
    refused(&FULL[..200], "", &["line 10"]);
    refused("{\"items\": [", "", &["cut short"]);
    refused("{}", "", &["no \"items\""]);
    refused("[]", "", &["no instance"]);
    refused("{\"items\": []}", "", &["there is no bin", "--bin"]);
    refused(format!("{FULL}}}"), "", &["line 18", "expected the end"]);
    refused([0_u8, 1, 2, 3].repeat(50), "", &["not text"]);
    refused(b"\xd0\xcf\x11\xe0\xa1\xb1", "", &["old XLS workbook"]);
}

#[test]
fn a_file_of_several_instances_needs_a_choice() {
    let two = "{\"name\": \"2\", \"items\": []}\n{\"name\": \"b\", \"items\": []}\n";
    assert_eq!(refused(two, "--bin 1", &["2 instances", "--instance"]).kind(), ReadErrorKind::Ambiguous);
    assert_has(read(two, "--bin 1 --instance b"), &["name: b"]);
    assert_has(read(two, "--bin 1 --instance 1"), &["name: 2"]);
    assert_has(read(two, "--bin 1 --instance 2"), &["name: 2"]);
    refused(two, "--bin 1 --instance 3", &["from 1 to 2"]);
    let all = gvbp_io::read_instances(Input::new("in", two), &options("--bin 1").unwrap()).unwrap();
    assert_eq!(all.iter().map(|loaded| loaded.instance.name().unwrap()).collect::<Vec<_>>(), ["2", "b"]);
}

#[test]
fn a_missing_file_is_named() {
    let error = Input::open("no/such\u{1b}file.json").unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Io);
    assert!(error.to_string().starts_with("no/such\u{fffd}file.json: cannot be read"));
}

#[test]
fn no_written_text_commands_a_terminal_and_all_reads_back() {
    let text =
        with_item("{\"id\": \"\u{9b}2J\u{7f}\", \"size\": [1, 1], \"meta\": {\"\u{202e}\": \"\u{2028}\"}}");
    let line = written(&load(text, "").unwrap(), Layout::OneLine);
    assert_has(&line, &[r#""\u009b2J\u007f""#, r#"{"\u202e":"\u2028"}"#]);
    assert_eq!(written(&load(&line, "").unwrap(), Layout::OneLine), line);
}

#[test]
fn the_rules_of_placement_survive_a_round_trip_and_their_faults_have_a_line() {
    assert_eq!(written(&load(RULES, "").unwrap(), Layout::Indented), RULES);
    for (good, bad, line, cause) in [
        (r#"["door"]"#, r#""door""#, 3, "together: expected a list"),
        (r#""margin": 1.5"#, r#""trim": 1.5"#, 5, "did you mean \"margin\"?"),
        (r#""margin": 1.5"#, r#""margin": 45"#, 5, "leaves nothing"),
        (r#""position": [40, 0], "#, "", 5, "needs a position and a size"),
        ("[40, 0]", "[199, 0]", 5, "not within the bin"),
        (r#"["board"]"#, "[null]", 9, "only_in: expected text"),
    ] {
        assert_eq!(refused(RULES.replace(good, bad), "", &[cause]).line(), Some(line), "{cause}");
    }
    assert_has(notes(RULES.replace(r#"["board"]"#, r#"["bored"]"#), ""), &["warning", "bored"]);
}

#[test]
fn a_file_of_bins_brings_its_own_unit() {
    let bins = r#"--bins {"unit": "m", "bins": [{"id": "board", "size": [2, 1], "margin": 0.01}]}"#;
    assert_has(read(RULES, bins), &["unit: cm", "size: [200, 100], margin: 1}"]);
    refused(RULES, &bins.replace("\"m\"", "\"cubits\""), &["cubits"]);
}
