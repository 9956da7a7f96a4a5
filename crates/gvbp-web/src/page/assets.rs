//! The page's files, which are inside the binary.

use axum::Router;
use axum::extract::State;
use axum::http::header;
use axum::response::Response;
use axum::routing::get;
use gvbp_io::{InputFormat, Preset};
use serde_json::{Value, json};

use crate::AppState;
use crate::error::json_response;

const HTML: &str = "text/html; charset=utf-8";
/// The frame becomes a plan's file, whose scripts and styles are inline. So it gets an origin of its own, with no
/// access to the page, its storage or the network.
const FRAME_POLICY: &str = "sandbox allow-scripts allow-modals; default-src 'none'; script-src 'unsafe-inline'; \
    style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

macro_rules! asset {
    ($name:literal) => {
        include_str!(concat!("../../assets/", $name))
    };
}

macro_rules! files {
    ($($media_type:literal: $($name:literal)+;)+) => {
        &[$($((concat!("/page/", $name), $media_type, asset!($name)),)+)+]
    };
}

pub(super) const FIELDS: &str = asset!("fields.json");

/// The path, the media type and the text of each file.
const FILES: &[(&str, &str, &str)] = files! {
    "text/javascript; charset=utf-8":
        "answers.js" "bins.js" "catalogue.js" "columns.js" "command.js" "dom.js" "fields.js" "job.js" "main.js"
        "messages.js" "packing.js" "plan.js" "questions.js" "reading.js" "rows.js" "server.js" "source.js"
        "standing.js" "state.js" "storage.js" "words.js";
    "text/css; charset=utf-8": "style.css";
    "image/svg+xml": "icon.svg";
    "application/json": "examples.json" "fields.json";
    "text/csv; charset=utf-8":
        "examples/boards.csv" "examples/cargo.csv" "examples/cartons.csv" "examples/cut-list.csv"
        "examples/machines.csv" "examples/order.csv" "examples/shipment.csv";
};

pub(super) fn routes() -> Router<AppState> {
    let frame_headers = [(header::CONTENT_TYPE, HTML), (header::CONTENT_SECURITY_POLICY, FRAME_POLICY)];
    let mut router = Router::new().route("/page/frame.html", get((frame_headers, asset!("frame.html"))));
    for &(path, media_type, text) in FILES.iter().chain(&[("/", HTML, asset!("index.html"))]) {
        router = router.route(path, get(([(header::CONTENT_TYPE, media_type)], text)));
    }
    router
}

/// What this server offers.
pub(super) async fn build(State(app): State<AppState>) -> Response {
    let describe = |preset: &Preset| {
        let Preset { name, description, size, unit, payload, payload_unit, .. } = preset;
        json!({
            "name": name, "description": description, "size": size, "unit": unit,
            "payload": payload, "payloadUnit": payload_unit,
        })
    };
    json_response(&json!({
        "presets": Value::from_iter(Preset::all().iter().map(describe)),
        "formats": Value::from_iter(InputFormat::ALL.iter().map(|format| format.name())),
        "timeCap": app.config.time_cap.as_secs_f64(),
    }))
}
