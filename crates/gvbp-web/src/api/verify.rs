//! `/verify`.

use axum::extract::State;
use axum::http::{Uri, header};
use axum::response::{IntoResponse, Response};
use gvbp_frontend::verify::Verification;
use gvbp_io::{Input, ReadOptions, read_instance, read_solution};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::query::{Endpoint, Query};
use super::{BODY_NAME, envelope};
use crate::error::Result;
use crate::upload::Upload;
use crate::{AppState, limits};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
struct Pair<'a> {
    #[serde(borrow)]
    instance: &'a RawValue,
    #[serde(borrow)]
    solution: &'a RawValue,
}

pub(super) async fn verify(State(app): State<AppState>, uri: Uri, upload: Upload) -> Result<Response> {
    let Query { settings, output } = Query::parse(&uri, Endpoint::Verify)?;
    let job = app.pool.admit_reading(&upload.receipt).await?;
    let verdict = job.run(move |_| verdict(envelope::unmarked(&upload.bytes), &settings.reading)).await?;
    Ok(([(header::CONTENT_TYPE, output.media_type)], verdict).into_response())
}

fn verdict(body: &[u8], reading: &ReadOptions) -> Result<String> {
    let pair: Pair = envelope::parse(body, r#"{"instance": {...}, "solution": {...}}"#)?;
    let instance = &read_instance(in_place(body, pair.instance), reading)?.instance;
    limits::check(instance)?;
    let given = read_solution(in_place(body, pair.solution), instance)?;
    Ok(Verification::of(instance, Some((&given, given.task())), None).as_json())
}

/// A member of the body with blanks for all before it, so that an error has the body's line and column.
fn in_place(body: &[u8], member: &RawValue) -> Input {
    let before = String::from_utf8_lossy(&body[..member.get().as_ptr().addr() - body.as_ptr().addr()]);
    let blanks: String =
        before.chars().map(|letter| if matches!(letter, '\r' | '\n') { letter } else { ' ' }).collect();
    Input::new(format!("{BODY_NAME}.json"), blanks + member.get())
}
