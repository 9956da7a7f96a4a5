//! The HTTP API: the commands `pack`, `knapsack`, `verify` and `batch`, with their flags in the query.

mod batch;
mod envelope;
mod openapi;
mod query;
mod solve;
mod verify;

use axum::Router;
use axum::extract::State;
use axum::response::Response;
use axum::routing::{get, post};
use gvbp_io::Note;
use serde_json::json;

use crate::AppState;
use crate::error::{in_query_terms, json_response};

/// The name by which messages know a body. It is never opened.
const BODY_NAME: &str = "body";

pub(crate) fn routes() -> Router<AppState> {
    Router::new()
        .route("/pack", post(solve::pack))
        .route("/knapsack", post(solve::knapsack))
        .route("/verify", post(verify::verify))
        .route("/batch", post(batch::batch))
        .route("/openapi.json", get(openapi::openapi))
        .route("/health", get(health))
}

async fn health(State(app): State<AppState>) -> Response {
    let (running, waiting) = (app.pool.running(), app.pool.waiting());
    json_response(
        &json!({"status": "ok", "version": env!("CARGO_PKG_VERSION"), "running": running, "waiting": waiting}),
    )
}

/// The warnings among these notes, as a solution repeats them.
fn warnings<'a>(notes: impl IntoIterator<Item = &'a Note>) -> Vec<String> {
    notes.into_iter().filter(|note| note.is_warning()).map(|note| in_query_terms(&note.to_string())).collect()
}
