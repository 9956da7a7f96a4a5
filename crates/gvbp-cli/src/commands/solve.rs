//! `pack` and `knapsack`.

use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::time::{Duration, Instant};

use gvbp::{Status, Task};
use gvbp_frontend::files::Claims;
use gvbp_frontend::resume::Resumption;
use gvbp_frontend::verify::{shortfalls, write_certificate};
use gvbp_frontend::{Result, solve};
use gvbp_io::Input;

use crate::arguments::Solve;
use crate::exit::Exit;
use crate::messages::{show, tell};
use crate::outputs::Outputs;
use crate::progress::ProgressLine;
use crate::signals;

/// After a run this short, warnings that end the summary on a terminal are not also shown before it.
const SHORT_RUN: Duration = Duration::from_secs(5);

pub(super) fn run(task: Task, arguments: &Solve, started: Instant) -> Result<Exit> {
    let inputs = [Some(&*arguments.file), arguments.input.file(), arguments.start.as_deref()];
    let mut claims = Claims::reading(inputs.into_iter().flatten())?;
    let outputs = Outputs::claim(&arguments.outputs, Some(arguments.format), &mut claims)?;
    let checkpoint = arguments.checkpoint.as_deref().map(|path| claims.claim(path)).transpose()?;
    let certificate_file = arguments.certificate.as_deref().map(|path| claims.claim(path)).transpose()?;

    // Freeing a million items one by one would only delay the exit.
    let loaded = ManuallyDrop::new(Arc::new(arguments.input.read(&arguments.file)?));
    let search = arguments.algorithm.search(&arguments.limits);
    let repeats_soon = outputs.shows_summary() && search.whole_time().is_some_and(|time| time <= SHORT_RUN);
    loaded.notes.iter().filter(|note| !(note.is_warning() && repeats_soon)).for_each(show);
    let instance = &loaded.instance;
    outputs.check(instance)?;
    let start = arguments.start.as_ref().map(Input::open).transpose()?;
    let mut resumption = Resumption::load(&loaded, task, start, checkpoint)?;
    resumption.note.iter().for_each(|note| tell("note", note));

    let cancel = signals::watch()?;
    let writing = outputs.reserve(instance, task);
    let options = search.options(started.elapsed() + writing).cancel(cancel.clone());
    let mut options = resumption.apply(instance, options, |failure| tell("warning", &failure.to_string()));
    let progress = ProgressLine::start(task, started);
    if let Some(line) = &progress {
        options = options.observer(line.observer());
    }
    tracing::info!("solving");
    let solved = solve(Arc::clone(&loaded), task, &options)?;
    let solution = &solved.solution;
    drop(progress);
    tracing::info!(bins = solution.bins_used(), status = %solution.status().name(), "solved");

    if cancel.is_cancelled() {
        tell("note", "interrupted: this is the best packing so far");
    }
    outputs.write(&solved.plan())?;
    resumption.finish()?;
    if let Some(file) = certificate_file {
        let options = search.for_certificate().cancel(cancel);
        let made = gvbp::certify(instance, solution, &options)?;
        write_certificate(&made, &file)?;
        shortfalls(&made, task, solution.bound(), solution.volume_bound())
            .iter()
            .for_each(|note| tell("note", note));
    }
    Ok(if solution.status() == Status::Partial { Exit::Incomplete } else { Exit::Done })
}
