//! `/page/solve`: a search, answered in lines of JSON as it goes.
//!
//! Each line has a `kind`: `started`, then `progress` five times a second, then a `file` for each format, and
//! last `done` or `failed`.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use axum::Extension;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use gvbp::{Decimal, Options, Progress, Task};
use gvbp_frontend::{Failure, Search, Solved};
use gvbp_io::write::Format;
use gvbp_io::{Loaded, read_instance};
use serde_json::{Value, json};
use tokio::sync::mpsc::Sender;

use super::request::{Request, SearchRequest};
use super::stopping::Searches;
use super::wording;
use crate::error::{HttpError, Result};
use crate::job::Job;
use crate::pool::{EFFORT_PER_SECOND, Lane};
use crate::upload::Upload;
use crate::{AppState, limits};

const TICK: Duration = Duration::from_millis(200);
const FILES: [(&str, Format); 5] = [
    ("html", Format::Html),
    ("svg", Format::Svg),
    ("csv", Format::CsvFile),
    ("json", Format::Json),
    ("txt", Format::Text),
];

pub(super) async fn solve(
    State(app): State<AppState>,
    Extension(searches): Extension<Searches>,
    upload: Upload,
) -> Result<Response> {
    let Upload { bytes, receipt } = upload;
    let (loaded, wanted) = app.pool.admit_reading(&receipt).await?.run(move |_| load(&bytes)).await?;
    let task = if wanted.is_knapsack { Task::Knapsack } else { Task::Pack };
    let time = Duration::from_secs(wanted.seconds.into()).min(app.config.time_cap);
    let search = if wanted.is_repeatable {
        Search { effort: Some(u64::from(wanted.seconds) * EFFORT_PER_SECOND), ..Search::default() }
    } else {
        Search { time_limit: Some(time), ..Search::default() }
    };
    let job = app.pool.admit(Lane::of(&search, &loaded.instance), None, &receipt).await?;
    let entry = searches.enter(wanted.id, job.cancel().clone());
    let body = job.stream(move |job, sender| {
        let (_entry, sides) = (entry, loaded.instance.sides());
        send(&sender, &json!({"kind": "started", "seconds": time.as_secs_f64()}));
        let end = answer(loaded, task, &search, job, &sender).unwrap_or_else(
            |failure| json!({"kind": "failed", "cause": wording::text(&failure.to_string(), sides)}),
        );
        send(&sender, &end);
    });
    Ok(([(header::CONTENT_TYPE, "application/x-ndjson")], body).into_response())
}

fn load(body: &[u8]) -> Result<(Loaded, SearchRequest)> {
    let request = Request::parse(body)?;
    let (settings, refusal) = request.settings();
    refusal.map_or(Ok(()), Err)?;
    let loaded = read_instance(request.file, &settings.reading)?;
    limits::check(&loaded.instance)?;
    Ok((loaded, request.search.ok_or_else(|| HttpError::bad_request("the request names no search"))?))
}

fn line(event: &Value) -> Bytes {
    format!("{event}\n").into()
}

/// If the client has left, the job is cancelled already.
fn send(sender: &Sender<Bytes>, event: &Value) {
    sender.blocking_send(line(event)).ok();
}

/// Searches, sends the plan in each format, and gives the last line.
fn answer(
    loaded: Loaded,
    task: Task,
    search: &Search,
    job: &Job,
    sender: &Sender<Bytes>,
) -> gvbp_frontend::Result<Value> {
    let sides = loaded.instance.sides();
    let warnings =
        Vec::from_iter(gvbp_frontend::warnings(&loaded).iter().map(|note| wording::text(note, sides)));
    let solved = with_progress(job.options(search, Duration::ZERO), sender, |options| {
        gvbp_frontend::solve(Arc::new(loaded), task, options)
    })?;
    let was_stopped = job.cancel().is_cancelled();
    let plan = solved.plan().with_notes(&warnings);
    for (extension, format) in
        FILES.into_iter().filter(|(_, format)| format.check(&solved.loaded.instance).is_ok())
    {
        let mut text = Vec::new();
        plan.write(format, &mut text).map_err(Failure::from)?;
        send(
            sender,
            &json!({"kind": "file", "extension": extension, "text": String::from_utf8_lossy(&text)}),
        );
    }
    let limits = match (search.effort, search.time_limit.unwrap_or_default()) {
        (Some(effort), _) => json!([["effort", effort.to_string()], ["threads", job.threads().to_string()]]),
        (None, time) => json!([["time-limit", time.as_secs_f64().to_string()]]),
    };
    Ok(json!({"kind": "done", "best": outcome(&solved), "limits": limits, "wasStopped": was_stopped}))
}

/// Runs a search while another thread tells the client how it stands.
fn with_progress<Outcome>(
    options: Options,
    sender: &Sender<Bytes>,
    search: impl FnOnce(&Options) -> Outcome,
) -> Outcome {
    let (started, latest) = (Instant::now(), Arc::new(Mutex::new(None)));
    let heard = Arc::clone(&latest);
    let options = options.observer(move |progress: &Progress| {
        *heard.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress.clone());
    });
    thread::scope(|scope| {
        let (_searching, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                let best = latest.lock().unwrap_or_else(PoisonError::into_inner).as_ref().map(standing);
                let event =
                    json!({"kind": "progress", "elapsed": started.elapsed().as_secs_f64(), "best": best});
                // A client that is behind needs no further line.
                sender.try_send(line(&event)).ok();
            }
        });
        search(&options)
    })
}

fn standing(progress: &Progress) -> Value {
    let Progress { bins, unpacked, objective, bound, volume, volume_bound, .. } = *progress;
    figures([bins, unpacked], objective, bound, volume.zip(volume_bound))
}

fn outcome(Solved { solution, .. }: &Solved) -> Value {
    let unpacked = solution.unpacked().iter().map(|unpacked| unpacked.quantity as usize).sum();
    let objective = if solution.task() == Task::Knapsack { solution.profit() } else { solution.cost() };
    let volumes = solution.volume().zip(solution.volume_bound());
    let mut figures = figures([solution.bins_used(), unpacked], objective, solution.bound(), volumes);
    figures["status"] = solution.status().name().into();
    figures
}

/// The figures of a packing. With open sides, `volumes` are that of its bins and the bound on it.
fn figures(
    [bins, unpacked]: [usize; 2],
    objective: Decimal,
    bound: Option<Decimal>,
    volumes: Option<(Decimal, Decimal)>,
) -> Value {
    json!({
        "bins": bins,
        "unpacked": unpacked,
        "objective": objective.to_f64(),
        "bound": bound.map(|bound| bound.to_f64()),
        "volumeGap": volumes.map(|(volume, bound)| volume.to_f64() / bound.to_f64() - 1.0),
    })
}
