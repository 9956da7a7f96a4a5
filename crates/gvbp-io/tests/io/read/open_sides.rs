//! Open sides in JSON, flags and tables of bins.

use super::*;

const BOXES: &str = "id,length (cm),width (cm),height (cm)\ncrate,60,40,30\n";
const SPRITES: &str = "name,width,height\nhero,32,48\n";

fn with_bin(bin: &str) -> String {
    format!("{{\"items\": [{{\"size\": [3, 4, 5]}}],\n\"bins\": [{bin}]}}")
}

#[test]
fn json_reads_back_with_null_for_a_side_without_a_limit() {
    let instance = read(with_bin(r#"{"open": [2, 0], "size": [null, 8, 9]}"#), "");
    assert_has(instance, &["{id: bin, size: [null, 8, 9], open: [2]}"]);
    refused(with_bin(r#"{"size": [7, 8, 9], "open": [3]}"#), "", &["line 2", "open names side 3"]);
    refused(with_bin(r#"{"size": [0, 8, 9]}"#), "", &["line 2", "size"]);
    refused(r#"{"items": [{"size": [null]}]}"#, "--bin 5", &["line 1", "size"]);
}

#[test]
fn a_side_without_a_limit_stays_so_in_any_unit() {
    for (bin, size) in [
        ("_x2.45x2.7m --unit cm", "[null, 245, 270]"),
        ("1.2x0.8mx_ --unit cm", "[120, 80, null]"),
        ("_x_x_", "[null, null, null]"),
    ] {
        assert_has(read(BOXES, &format!("--bin {bin}")), &[size, "[60, 40, 30]"]);
    }
    assert_has(read(BOXES, "--bin _x_x_mm"), &["[null, null, null]", "[600, 400, 300]"]);
    refused(BOXES, "--bin _x0x3", &["--bin", "positive"]);
}

#[test]
fn the_flag_opens_sides_by_name_or_number() {
    assert_has(read(BOXES, "--preset 13.6m --open length"), &["size: [1360, 248, 268], open: [0]"]);
    assert_has(read(BOXES, "--bin 90x90x90 --open Height,1"), &["open: [1, 2]"]);
    let open = with_bin(r#"{"size": [null, 8, 9], "open": [1]}"#);
    assert_has(read(&open, "--open none"), &["size: [null, 8, 9]}"]);
    assert_has(read(&open, "--bin 7x8x9"), &["size: [7, 8, 9], open: [1]"]);
    refused(BOXES, "--bin 90x90x90 --open top", &["--open", "length,height"]);
    refused(BOXES, "--bin 90x90x90 --open 3", &["--open", "no side 3"]);
    refused("length\n5", "--bin 9 --open height", &["--open", "too few sides"]);
}

#[test]
fn a_name_means_the_column_of_that_name() {
    assert_has(read(SPRITES, "--bin 99x99 --open width"), &["open: [0]"]);
    assert_has(read("length,width\n3,4", "--bin 99x99 --open width"), &["open: [1]"]);
    assert_has(read(SPRITES, "--bins width,height,open\n99,99,width"), &["open: [0]"]);
    refused("length,width\n3,4", "--bin 99x99 --open width,height", &["side 1 twice"]);
}

#[test]
fn a_table_of_bins_has_a_column_and_a_mark_for_them() {
    let bins =
        "id,length (m),width (m),height (m),open\nrail,_,1,2,\nbox,1,1,1,length; height\nany,open,OPEN,_,";
    let wanted =
        ["rail, size: [null, 100, 200]}", "[100, 100, 100], open: [0, 2]}", "any, size: [null, null, null]"];
    assert_has(read(BOXES, &format!("--unit cm --bins {bins}")), &wanted);
    let sizes = "--bins id,size\ntube,_x50x40 cm\ntube,70x50x_ cm";
    assert_has(read(BOXES, sizes), &["tube _x50x40, size: [null, 50, 40]", "[70, 50, null]"]);
    assert_has(read(BOXES, "--bins length,width,height\n_,_,_"), &["[null, null, null]"]);
    assert_has(read(BOXES, "--bins preset,open\neur,height"), &["[120, 80, 150], open: [2]"]);
    let turned = "--bins length,width,grain,open\n_,90,width,width";
    assert_has(read("length,width\n3,4", turned), &["size: [90, null], open: [0]"]);
}

#[test]
fn no_other_cell_opens_a_side() {
    refused(BOXES, "--bins id,length,width,height\nvan,,80,90", &["line 2", "\"length\"", "blank"]);
    refused(BOXES, "--bins length,width,height,open\n70,80,90,top", &["line 2", "\"open\"", "\"top\""]);
    assert_has(
        notes(BOXES, "--bins length,width,height,open\n70,80,90,yes"),
        &["warning", "\"open\" is ignored"],
    );
    refused("id,length,width\nrug,_,4", "--bin 9x9", &["line 2", "not a number"]);
    let door = "--bins length,width,height,door width\n90,90,_,80";
    refused(BOXES, door, &["opening", "no limit"]);
}
