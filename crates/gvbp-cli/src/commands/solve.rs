//! `pack` and `knapsack`.

use std::time::{Duration, Instant};

use gvbp::{Status, Task};
use gvbp_io::write::Plan;

use super::certificate;
use super::resume::Resumption;
use crate::arguments::Solve;
use crate::failure::{Exit, Result, refusal, show, tell};
use crate::files::Claims;
use crate::outputs::{self, Outputs};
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
    let loaded = &*Box::leak(Box::new(arguments.input.read(&arguments.file)?));
    let repeats_soon =
        outputs.shows_summary() && arguments.limits.whole_time().is_some_and(|time| time <= SHORT_RUN);
    loaded.notes.iter().filter(|note| !(note.is_warning() && repeats_soon)).for_each(show);
    let instance = &loaded.instance;
    outputs.check(instance)?;
    let mut resumption = Resumption::load(instance, task, arguments.start.as_deref(), checkpoint)?;

    let cancel = signals::watch()?;
    let writing = outputs.reserve(instance, task);
    let options = arguments.limits.options(started.elapsed() + writing);
    let mut options = resumption.apply(instance, arguments.algorithm.apply(options).cancel(cancel.clone()));
    let progress = ProgressLine::start(task, started);
    if let Some(line) = &progress {
        options = options.observer(line.observer());
    }
    tracing::info!("solving");
    let solve = if task == Task::Knapsack { gvbp::knapsack } else { gvbp::pack };
    let solution = solve(instance, &options).map_err(refusal)?;
    drop(progress);
    tracing::info!(bins = solution.bins_used(), status = %solution.status().name(), "solved");

    if cancel.is_cancelled() {
        tell("note", "interrupted: this is the best packing so far");
    }
    outputs.write(
        &Plan::new(instance, &solution)
            .with_totals()
            .with_descriptions(&loaded.descriptions)
            .with_notes(&outputs::warnings(loaded)),
    )?;
    resumption.finish()?;
    if let Some(file) = certificate_file {
        let options = arguments.limits.for_certificate().cancel(cancel);
        let made = gvbp::certify(instance, &solution, &options).map_err(refusal)?;
        certificate::write(&made, &file)?;
        certificate::note_shortfall(&made, task, solution.bound(), solution.volume_bound());
    }
    Ok(if solution.status() == Status::Partial { Exit::Incomplete } else { Exit::Done })
}
