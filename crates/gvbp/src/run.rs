//! One algorithm on one instance: reduce, solve, restore.

use gvbp_core::{Budget, Decimal, Instance, Packing, Report, Task};

use crate::job::{Job, Outcome};
use crate::{Algorithm, Error, Options, auto, paper};

/// A packing that is not yet verified, with a bound in the user's unit.
pub(crate) struct Answer {
    pub(crate) packing: Packing,
    pub(crate) bound: Decimal,
    pub(crate) volume_bound: Option<Decimal>,
    pub(crate) report: Report,
}

pub(crate) fn run(
    instance: &Instance,
    task: Task,
    options: &Options,
    budget: Budget,
) -> Result<Answer, Error> {
    let job = Job::new(instance, task, options, budget);
    tracing::info!(
        items = job.reduction.instance.items().len(),
        copies = job.reduction.instance.copies(),
        "merged items that are alike"
    );
    let outcome = if options.algorithm == Algorithm::Auto { auto::run(&job)? } else { paper::run(&job)? };
    let packing = job.reduction.restore(outcome.packing);
    let Outcome { bound, volume_bound, report, .. } = outcome;
    Ok(Answer { packing, bound: job.in_user_units(bound), volume_bound, report })
}
