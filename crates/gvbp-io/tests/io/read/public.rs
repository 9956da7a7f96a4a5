use gvbp_io::read_instances;

use super::*;

pub(super) const VBP: &str = "2\n10 8\n2\n5 1 3\n2 4 1\n";
pub(super) const BPPLIB: &str = "2\r\n150\r\n98 2\r\n21 7\r\n";
pub(super) const BINPACK: &str = "2\n t2_00\n 80.0 2 1\n46.6\n33.4\n t1_01\n 70 1 1\n12\n";
pub(super) const THPACK: &str =
    " 2\n 1 99\n 24 12 11\n 1\n 1 8 0 3 1 2 1 12\n 2\n 9 9 9\n 1\n 1 4 0 3 0 2 1 5\n";
pub(super) const TWO_BP: &str = "    3        PROBLEM CLASS\n    2        N. OF ITEMS\n    \
    1  101   RELATIVE AND ABSOLUTE N. OF INSTANCE\n   20   30   HBIN,WBIN\n   12   18   H(I),W(I),I=1,...,N\n    8    7\n\n";
pub(super) const OR_DATASETS: &str = r#"{"Name": "x", "Objects": [{"Length": 9, "Height": 7, "Depth": 8, "Stock": 2, "Cost": 504}],
    "Items": [{"Length": 1, "C1_Length": 0, "Height": 3, "C1_Height": 1, "Depth": 2, "C1_Depth": 1,
    "Demand": 4, "DemandMax": null, "Value": 6}]}"#;
pub(super) const PACKING_SOLVER: &str =
    "ID,X,Y,Z,ROTATIONS,COPIES,WEIGHT\n0,6,4,3,51,14,22\n1,8,3,2,1,2,15\n";

#[test]
fn each_format_is_detected_by_its_content_and_read_as_named() {
    for (text, format, expected) in [
        (
            VBP,
            "vbp",
            "{name: in,bins: [{id: bin, capacity: {w1: 10, w2: 8}}],items: [\
             {id: item-1, weights: {w1: 5, w2: 1}, quantity: 3},{id: item-2, weights: {w1: 2, w2: 4}}]}",
        ),
        (
            "1\n10\n1\n5 3",
            "vbp",
            "{name: in,bins: [{id: bin, capacity: {w1: 10}}],items: [{id: item-1, weights: {w1: 5}, quantity: 3}]}",
        ),
        ("1\n10\n5", "bpplib", "{name: in,bins: [{id: bin, size: [10]}],items: [{id: item-1, size: [5]}]}"),
        (
            BPPLIB,
            "bpplib",
            "{name: in,bins: [{id: bin, size: [150]}],items: [\
             {id: item-1, size: [98], quantity: 2},{id: item-2, size: [21], quantity: 7}]}",
        ),
        (
            BINPACK,
            "binpack",
            "{name: t2_00,bins: [{id: bin, size: [80]}],items: [{id: item-1, size: [46.6]},{id: item-2, size: [33.4]}]}",
        ),
        (
            "1\n7\n9 2 1\n4\n5",
            "binpack",
            "{name: 7,bins: [{id: bin, size: [9]}],items: [{id: item-1, size: [4]},{id: item-2, size: [5]}]}",
        ),
        (
            "u1\n9 1 1\n4",
            "binpack",
            "{name: u1,bins: [{id: bin, size: [9]}],items: [{id: item-1, size: [4]}]}",
        ),
        ("9 1 1\n4", "binpack", "{name: in,bins: [{id: bin, size: [9]}],items: [{id: item-1, size: [4]}]}"),
        (
            THPACK,
            "thpack",
            "{name: in_1,bins: [{id: bin, size: [24, 12, 11]}],items: [\
             {id: item-1, size: [8, 3, 2], quantity: 12, rotation: {up: [1, 2]}}]}",
        ),
        (
            TWO_BP,
            "2bp",
            "{name: in_2_1,bins: [{id: bin, size: [30, 20]}],items: [{id: item-1, size: [18, 12]},{id: item-2, size: [7, 8]}]}",
        ),
        (
            OR_DATASETS,
            "or-datasets",
            "{name: x,bins: [{id: bin, size: [9, 8, 7], count: 2, cost: 504}],items: [\
             {id: item-1, size: [1, 2, 3], quantity: 4, rotation: {up: [1, 2]}, profit: 6}]}",
        ),
    ] {
        assert_eq!(read(text, "--instance 1"), expected);
        assert_eq!(read(text, &format!("--instance 1 --input-format {format}")), expected);
    }
}

#[test]
fn all_the_instances_of_a_file_are_read_in_order() {
    for (text, names) in [(THPACK.to_owned(), ["br_1", "br_2"]), (TWO_BP.repeat(2), ["br_2_1", "br_2_1"])] {
        let all = read_instances(Input::new("data/br.txt", text), &ReadOptions::default()).unwrap();
        assert_eq!(all.iter().map(|loaded| loaded.instance.name().unwrap()).collect::<Vec<_>>(), names);
    }
}

#[test]
fn a_file_with_more_or_less_than_it_announces_is_refused() {
    refused(VBP.replace("2 4 1\n", ""), "", &["line 4", "read as vbp", "cut short"]);
    refused(format!("{BPPLIB}5 1"), "", &["line 5", "follows the last item"]);
    refused(BPPLIB.replace("21 7", "21"), "", &["line 4", "an item in 2 numbers"]);
    refused(THPACK.replace("8 0 3", "8 2 3"), "", &["line 5", "from 0 to 1"]);
    refused(TWO_BP.replace(" 7\n", " -7\n"), "", &["line 6", "negative"]);
    refused(OR_DATASETS.replace("Value", "Shape"), "", &["line 3", "unknown field \"Shape\""]);
}

/// The name of each instance in a file, or the line of its fault.
fn outcomes(text: &str) -> String {
    let outcome = |outcome: Result<Loaded, ReadError>| match outcome {
        Ok(loaded) => loaded.instance.name().unwrap().to_owned(),
        Err(error) => format!("line {}", error.line().unwrap()),
    };
    let all = Input::new("in", text).instances(&ReadOptions::default()).unwrap();
    Vec::from_iter(all.into_iter().map(outcome)).join(", ")
}

#[test]
fn a_bad_problem_affects_only_itself() {
    let boxes =
        |middle: &str| format!("3\n1\n9 9 9\n1\n1 2 1 2 1 2 1 3\n{middle}\n3\n7 7 7\n1\n1 2 1 2 1 2 1 3\n");
    let order = |name: &str| format!(r#"{{"name": "{name}", "bins": [{{"size": [5]}}], "items": []}}"#);
    let [first, last] = ["a", "c"].map(order);
    for (text, expected) in [
        (boxes("2\n8 8 8\n1\n1 2 1 2 2 1 3"), "in_1, line 9, in_3"),
        (boxes("2\n8 8 8\n2\n1 2 1 2 1 2 1 3"), "in_1, line 9, in_3"),
        (boxes("2\n8 8 8\n0\n1 2 1 2 1 2 1 3"), "in_1, line 9, in_3"),
        (boxes("2\n8 8\n1\n1 2 1 2 1 2 1 3"), "in_1, line 7, in_3"),
        (boxes("2\n8 8 8\n1\n1 2 0 2 0 2 0 3"), "in_1, line 9, in_3"),
        (BINPACK.replace("46.6\n", ""), "line 4, t1_01"),
        (BINPACK.replacen('2', "3", 1), "t2_00, t1_01, line 1"),
        (TWO_BP.replace("8    7", "8") + TWO_BP, "line 6, in_2_1"),
        (format!("{first}\n{{\"items\": [\n{last}"), "a, line 2, c"),
        (format!("[{first},\n{{\"gap\": []}},\n{last}]"), "a, line 2, c"),
    ] {
        assert_eq!(outcomes(&text), expected, "{text}");
        assert!(read_instances(Input::new("in", text), &ReadOptions::default()).is_err());
    }
    let short = boxes("2\n8 8 8\n1\n1 2 1 2 2 1 3");
    assert_has(read(&short, "--instance 3"), &["[7, 7, 7]"]);
    assert_has(notes(&short, "--instance 3"), &["note: its instance 2 cannot be read: line 9"]);
    refused(&short, "--instance 2", &["line 9", "8 numbers"]);
    refused(&short, "--instance in_2", &["line 9"]);
    refused(&short, "", &["line 9", "--instance"]);
}

#[test]
fn no_problem_gets_the_number_of_one_that_cannot_be_found() {
    assert_eq!(outcomes("4\na\n9 1 1\n1\nb\n9 1 1\n2\nc\n9 1\n3\nd\n9 1 1\n4"), "a, line 8, line 8, line 8");
    refused(BINPACK.replacen('2', "1", 1), "--instance 1", &["line 6", "follows the last item"]);
}

#[test]
fn a_side_that_a_strip_lacks_is_open_unless_a_flag_gives_it() {
    let strip = r#"{"Name": "roll", "Objects": [{"Length": 30, "Height": null}],
        "Items": [{"Length": 8, "Height": 5, "Demand": 3}, {"Length": 2, "Height": 1.5}]}"#;
    assert_has(read(strip, ""), &["size: [30, null]"]);
    assert_has(read(strip, "--bin 30x16.5"), &["size: [30, 16.5]"]);
}

#[test]
fn a_container_whose_height_and_depth_seem_swapped_draws_a_warning() {
    let with_bin = |sides: &str| OR_DATASETS.replace(r#"9, "Height": 7, "Depth": 8"#, sides);
    let flat = with_bin(r#"1, "Height": 2, "Depth": 3"#).replace(r#""C1_Depth": 1"#, r#""C1_Depth": 0"#);
    assert_has(notes(&flat, ""), &["warning", "swapped", "line 2", "--bin 1x2x3"]);
    assert_has(notes(with_bin(r#"587, "Height": 233, "Depth": 220"#), ""), &["warning", "--bin 587x233x220"]);
    assert_eq!([notes(OR_DATASETS, ""), notes(&flat, "--bin 1x2x3")], ["", ""]);
}
