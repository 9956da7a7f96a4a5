//! The page for planners: its files, and the endpoints under `/page/` that only it uses.
//!
//! The endpoints are internal, and change with the page. The browser keeps the input and sends all of it with
//! each request.
//!
//! | Endpoint | Takes | Gives |
//! |---|---|---|
//! | `POST /page/read` | a [`Request`](request::Request) | the rows, columns, questions and messages, as JSON |
//! | `POST /page/solve` | the same, with a search | lines of JSON: progress, then the plan in each format |
//! | `POST /page/stop` | the id of a search | nothing; that search goes on to write its best plan |

mod assets;
mod fields;
mod questions;
mod reading;
mod request;
mod rows;
mod solving;
mod stopping;
mod wording;

use axum::routing::{get, post};
use axum::{Extension, Router};

use self::stopping::Searches;
use crate::AppState;

pub(crate) fn routes() -> Router<AppState> {
    assets::routes()
        .route("/page/build.json", get(assets::build))
        .route("/page/read", post(reading::read))
        .route("/page/solve", post(solving::solve))
        .route("/page/stop", post(stopping::stop))
        .layer(Extension(Searches::default()))
}
