//! Getting a list read: pasted cells, workbooks, columns, a reload, the keyboard and the token.

use serde_json::json;

use super::planner::Planner;
use super::{DESKTOP, UNCLEAR_LIST};

/// A sheet for each of two weeks, with 5 and 7 cartons of 9 kg. Their sides, 60 × 40 × 30, state no unit.
const TWO_WEEKS: &[u8] = include_bytes!("weeks.xlsx");

#[test]
fn a_reload_keeps_a_workbook_with_its_answers_bins_and_rules() {
    let mut planner = Planner::new("", DESKTOP);
    planner.drop_file("weeks.xlsx", TWO_WEEKS);
    planner.sees(".question.open", "Which sheet");
    planner.choose("#question-0", "Week 2");
    planner.press("#preset-eur");
    planner.sees(".question.open", "Which unit");
    planner.choose("#question-1", "Centimetres");
    planner.type_in("#bin-0-limit-0", "40");
    planner.choose("#field-min-support", "The whole base");
    let controls =
        "[...document.querySelectorAll('input, select')].map(({id, value, checked}) => [id, value, checked])";
    let before = planner.value(controls);

    planner.reload();
    planner.sees("#totals", "Items 7 Weight 63 kg");
    assert_eq!(planner.value(controls), before);
    assert_eq!(planner.pack("weeks")["cost"], 2);
    planner.choose("#question-0", "Week 1");
    planner.sees("#totals", "Items 5");
}

#[test]
fn pasted_cells_with_unknown_headers_are_read_once_their_columns_are_chosen() {
    let mut planner = Planner::new("", DESKTOP);
    planner.press("#paste-cells");
    planner.type_in("#cells", "Osa\tPituus\tLeveys\tKpl\nhylly\t800\t300\t4\novi\t700\t400\tmany\n");
    planner.sees("#columns", "No column is known as a length");
    for (column, meaning) in ["Name or code", "Length", "Width", "Quantity"].into_iter().enumerate() {
        planner.choose(&format!("#column-{}", column + 1), meaning);
    }
    planner.sees("#list-problem", "Line 3: column \"Kpl\"");
    planner.type_in("#cells", "Osa\tPituus\tLeveys\tKpl\nhylly\t800\t300\t4\novi\t700\t400\t2\n");
    planner.reload();
    planner.sees("#rows", "hylly 4 800 300 ovi 2 700 400");
    assert!(planner.shows("#cells") && planner.shows("#field-cuts") && !planner.shows("#presets input"));
    assert!(!planner.text("body").contains("--"));
}

#[test]
fn the_keyboard_alone_leads_from_a_question_to_a_download() {
    let mut planner = Planner::new("", DESKTOP);
    planner.drop_file("list.csv", UNCLEAR_LIST);
    planner.tab_to("#pack");
    planner.key("Enter");
    planner.wait("document.activeElement.id === 'question-0'");
    for total in ["22 950 kg", "630 kg"] {
        planner.key("ArrowDown");
        planner.sees("#totals", total);
    }
    planner.tab_to("#preset-40ft");
    planner.key(" ");
    planner.tab_to("#pack");
    planner.key("Enter");
    planner.wait("document.querySelector('[aria-live]').textContent.startsWith('Done: 1 bin')");
    planner.key("Tab");
    assert_eq!(planner.value("document.activeElement.id"), "download-html");
}

#[test]
fn a_token_is_asked_for_or_taken_from_the_address() {
    let mut planner = Planner::new("--token open/sesame+0123456789", DESKTOP);
    planner.drop_file("list.csv", UNCLEAR_LIST);
    for (token, answer) in
        [("a guess", "not the server's token"), ("open/sesame+0123456789", "Please decide")]
    {
        planner.type_in("#token", token);
        planner.key("Enter");
        planner.sees("#list", answer);
    }

    planner.value("sessionStorage.clear()");
    planner.load("#token=open%2Fsesame%2B0123456789");
    assert_eq!(planner.value("location.href"), json!(planner.address));
    planner.reload();
    planner.choose("#question-0", "The whole line");
    planner.press("#preset-20ft");
    assert_eq!(planner.pack("list")["cost"], 1);
}
