//! `/pack` and `/knapsack`.

use std::iter;
use std::sync::Arc;

use axum::extract::State;
use axum::http::{Uri, header};
use axum::response::{IntoResponse, Response};
use gvbp::{Algorithm, Task};
use gvbp_frontend::{Failure, Search, Settings, reserve};
use gvbp_io::{Input, read_instance};

use super::query::{Endpoint, Query};
use super::{BODY_NAME, warnings};
use crate::error::Result;
use crate::job::Job;
use crate::pool::{self, Lane};
use crate::upload::Upload;
use crate::{App, AppState, limits};

pub(super) async fn pack(State(app): State<AppState>, uri: Uri, upload: Upload) -> Result<Response> {
    solve(&app, Task::Pack, Query::parse(&uri, Endpoint::Pack)?, upload).await
}

pub(super) async fn knapsack(State(app): State<AppState>, uri: Uri, upload: Upload) -> Result<Response> {
    solve(&app, Task::Knapsack, Query::parse(&uri, Endpoint::Knapsack)?, upload).await
}

/// Reading and solving are two jobs, since only the instance shows which lane its search needs.
async fn solve(app: &App, task: Task, query: Query, upload: Upload) -> Result<Response> {
    let Query { settings: Settings { reading, search }, output } = query;
    let Upload { bytes, receipt } = upload;
    let read = move |_: &Job| {
        let loaded = read_instance(Input::new(BODY_NAME, bytes), &reading)?;
        limits::check(&loaded.instance)?;
        output.format.check(&loaded.instance).map_err(Failure::from)?;
        Ok(Arc::new(loaded))
    };
    let loaded = app.pool.admit_reading(&receipt).await?.run(read).await?;

    let is_small = pool::is_small(&loaded.instance);
    let is_order = is_small && leaves_limit_open(&search);
    let lane = if is_order { Lane::Quick } else { Lane::of(&search, &loaded.instance) };
    let threads = search.threads.or(is_small.then_some(1));
    let answer = move |job: &Job| {
        let options = if is_order {
            search.for_order().threads(job.threads()).cancel(job.cancel().clone())
        } else {
            job.options(&search, reserve::for_writing(&loaded.instance, task, iter::once(output.format)))
        };
        let notes = warnings(&loaded.notes);
        let (solved, mut text) = (gvbp_frontend::solve(loaded, task, &options)?, Vec::new());
        solved.plan().with_notes(&notes).write(output.format, &mut text).map_err(Failure::from)?;
        Ok(text)
    };
    let text = app.pool.admit(lane, threads, &receipt).await?.run(answer).await?;
    Ok(([(header::CONTENT_TYPE, output.media_type)], text).into_response())
}

/// Whether a small instance gets the counted work of a batch's order.
pub(super) fn leaves_limit_open(search: &Search) -> bool {
    let is_auto = search.algorithm.is_none_or(|algorithm| algorithm == Algorithm::Auto);
    is_auto && search.time_limit.is_none() && search.effort.is_none()
}
