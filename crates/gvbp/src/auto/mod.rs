//! The `auto` portfolio: the heuristics on every thread, with linear programming taking turns on one.

mod checkpoints;
mod config;
mod identical;
mod linear;
mod sheets;

use std::sync::{Mutex, PoisonError, mpsc};

use gvbp_core::{Packing, Report, Task, verify};
use gvbp_search::{Incumbent, Search};

use self::config::{PAPER_KNAPSACK_EFFORT, PAPER_KNAPSACK_SHARE};
use self::linear::LpAssistant;
use crate::Error;
use crate::job::{Job, Outcome};

pub(crate) fn run(job: &Job) -> Result<Outcome, Error> {
    let (instance, options) = (&job.reduction.instance, job.options);
    let (signals, receiver) = mpsc::channel();
    // One at a time, so that an observer never hears of a worse packing after a better.
    let announcing = Mutex::new(());
    let incumbent = Incumbent::new(instance, job.task).with_listener(|incumbent| {
        let _guard = announcing.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(best) = incumbent.best() {
            job.announce(&best, incumbent);
            tracing::debug!(
                bins = best.bins.len(),
                objective = incumbent.objective(),
                bound = incumbent.bound(),
                "improved"
            );
            if options.checkpoints.is_some() {
                signals.send(checkpoints::Signal::Improved).ok();
            }
        }
    });
    if let Some(start) = &options.start {
        verify(job.reduction.original, start, job.task).map_err(Error::InvalidStart)?;
        incumbent
            .offer(Packing::new(job.reduction.reduce(&start.bins, job.task)))
            .map_err(Error::InvalidStart)?;
    }
    let pool = Mutex::new(job.reduction.reduce(&options.columns, job.task));
    let threads = options.thread_count();
    std::thread::scope(|scope| {
        let _finish = checkpoints::start(scope, job, &incumbent, &pool, (&signals, receiver));
        if job.task == Task::Knapsack {
            linear::paper_knapsack(
                &incumbent,
                &gvbp_rna::Settings::default(),
                &job.budget.share(PAPER_KNAPSACK_SHARE).with_effort(PAPER_KNAPSACK_EFFORT),
            );
        }
        let search = Search::default().seed(options.seed).threads(threads);
        search.run_with(&incumbent, &job.budget, &mut LpAssistant::new(&pool, options.seed, threads));
    });
    let report = keep_guarantee(&incumbent);
    let (bound, volume_bound) = (incumbent.bound(), incumbent.volume_bound());
    Ok(Outcome { bound, volume_bound, packing: incumbent.into_best(), report })
}

/// Takes simple-pack's packing if the search used more bins than its theorem allows.
fn keep_guarantee(incumbent: &Incumbent) -> Report {
    let instance = incumbent.instance();
    let bins = incumbent.best().map_or(0, |best| best.bins.len() as u64);
    let exceeded = incumbent.task() == Task::Pack
        && !incumbent.is_proven()
        && gvbp_rna::simple_pack_guarantee(instance).is_ok_and(|most| bins > most);
    if exceeded && gvbp_rna::simple_pack(instance).is_ok_and(|packing| incumbent.offer(packing) == Ok(true)) {
        return Report::new().with("packed_by", "simple-pack");
    }
    Report::new()
}
