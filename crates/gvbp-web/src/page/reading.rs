//! `/page/read`: all that the page shows of its input. `server.js` describes the answer.

use axum::extract::State;
use axum::response::Response;
use gvbp_io::{ColumnOutline, Note, Preview};
use serde_json::{Value, json};

use super::request::Request;
use super::{questions, rows, wording};
use crate::error::{Result, json_response};
use crate::job::Job;
use crate::upload::Upload;
use crate::{AppState, limits};

/// The most characters that are shown of a cell.
const CELL_LENGTH: usize = 40;

pub(super) async fn read(State(app): State<AppState>, upload: Upload) -> Result<Response> {
    let Upload { bytes, receipt } = upload;
    let answer = move |_: &Job| Ok(json_response(&reading(&Request::parse(&bytes)?)));
    app.pool.admit_reading(&receipt).await?.run(answer).await
}

fn reading(request: &Request) -> Value {
    let (settings, refusal) = request.settings();
    let preview = Preview::new(&request.file, &settings.reading, request.sides);
    let (sides, loaded) = (preview.sides, preview.loaded.as_ref());
    let (questions, problem) =
        preview.error.as_ref().map(|error| questions::split(error, request, sides)).unwrap_or_default();
    let excess = loaded.and_then(|loaded| limits::excess(&loaded.instance));
    let hindrance = refusal.map(|refusal| refusal.to_string()).or(excess);
    let problem = hindrance.map(|cause| wording::parts(&cause, sides)).or(problem);
    let ready = loaded.filter(|_| preview.is_complete && problem.is_none());

    // The page shows the columns themselves in place of the note on them.
    let is_shown = |note: &&Note| !(preview.is_table && note.to_string().starts_with("columns read: "));
    let note = |note: &Note| json!({"isWarning": note.is_warning(), "parts": wording::parts(&note.to_string(), sides)});
    json!({
        "shape": {"sides": sides, "isTable": preview.is_table, "limits": preview.resources},
        "sheets": request.file.sheets(),
        "binSheets": request.file_of_bins().sheets(),
        "columns": Value::from_iter(preview.columns.iter().map(|own| column(own, &preview.columns))),
        "items": loaded.map(rows::items),
        "bins": ready.map_or(json!([]), |loaded| rows::bins(&loaded.instance)),
        "notes": Value::from_iter(loaded.iter().flat_map(|loaded| &loaded.notes).filter(is_shown).map(note)),
        "questions": questions,
        "problem": problem,
    })
}

/// A column, with the header by which `--column` knows it from all others.
fn column(ColumnOutline { number, title, taken, cells, .. }: &ColumnOutline, all: &[ColumnOutline]) -> Value {
    let is_unique = all.iter().filter(|other| other.title == *title).count() == 1;
    let header =
        if is_unique && !title.contains(char::is_control) { title.clone() } else { number.to_string() };
    let cells = Value::from_iter(cells.iter().map(|cell| String::from_iter(cell.chars().take(CELL_LENGTH))));
    json!({"header": header, "number": number, "title": title, "taken": taken, "cells": cells})
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(name: &str, bytes: impl AsRef<[u8]>, options: Value, sides: Option<usize>) -> Value {
        let files = json!([{"name": name, "length": bytes.as_ref().len()}]);
        let head = json!({"files": files, "options": options, "sides": sides});
        reading(&Request::parse(&[format!("{head}\n").as_bytes(), bytes.as_ref()].concat()).unwrap())
    }

    #[test]
    fn the_form_follows_the_header_before_there_is_a_bin() {
        let panels = "length,width,thickness\n8,4,1";
        for (table, chosen, sides, limits) in [
            (panels, None, 2, json!([])),
            (panels, Some(3), 3, json!([])),
            ("size,weight\n4x3x2,3 lb\n1x1x1,8 oz", None, 3, json!(["lb"])),
            ("length,weight,weight unit\n4,3,g", None, 1, json!(["g"])),
            ("name,cpu,ram,qty,note\nweb,2,8,3,spare", None, 0, json!(["cpu", "ram"])),
        ] {
            let reading = read("list.csv", table, json!([]), chosen);
            assert_eq!(
                reading["shape"],
                json!({"sides": sides, "isTable": true, "limits": limits}),
                "{table}"
            );
            assert!(reading["items"].is_object() && reading["problem"].is_null(), "{reading}");
            assert_eq!(reading["bins"], json!([]));
        }
    }

    #[test]
    fn a_fault_in_the_bins_or_rules_leaves_the_rows_shown_but_not_ready() {
        let files = [("list.csv", "length,width\n8,4"), ("list.json", r#"{"items": [{"size": [8, 4]}]}"#)];
        for (name, text) in files {
            for options in [json!([["bin", "9x9x9"]]), json!([["bin", "9x9"], ["margin", "wide"]])] {
                let reading = read(name, text, options, None);
                assert_eq!((&reading["items"]["space"], &reading["bins"]), (&json!(32.0), &json!([])));
                assert!(reading["problem"].is_array(), "{reading}");
            }
        }
    }

    #[test]
    fn each_kind_of_doubt_is_a_menu_whose_answer_settles_it() {
        let orders = "{\"items\": [{\"size\": [1]}]}\n{\"items\": [{\"size\": [2]}]}";
        for (name, bytes, option) in [
            ("list.csv", &b"name,length\n\xef\xee\xeb\xea\xe0,5"[..], "encoding"),
            ("list.csv", b"name;length\nrod;1,250", "decimal"),
            ("list.csv", b"length,qty,qty\n5,1,2", "column"),
            ("orders.jsonl", orders.as_bytes(), "instance"),
        ] {
            let open = read(name, bytes, json!([]), None);
            let answer = &open["questions"][0]["answers"][1];
            assert!(answer["option"] == option && open["items"].is_null(), "{open}");
            let settled = read(name, bytes, json!([[option, answer["value"]]]), None);
            assert!(settled["items"].is_object() && settled["questions"] == json!([]), "{settled}");
        }
    }
}
