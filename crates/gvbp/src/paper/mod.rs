//! Runs one of the paper's algorithms, and proves the bounds that go with its packing.

mod approximation;
mod cb_pack;

use gvbp_core::bounds::Tier;
use gvbp_core::{Packing, Report, Task};
use gvbp_rna::{Run, Settings};
use gvbp_search::Incumbent;

use crate::error::Cause;
use crate::job::{Job, Outcome};
use crate::{Algorithm, Error, Options};

/// The share of the budget that the combinatorial bounds may take first.
const BOUNDING_SHARE: f64 = 0.1;

pub(crate) fn run(job: &Job) -> Result<Outcome, Error> {
    let (instance, algorithm) = (&job.reduction.instance, job.options.algorithm);
    let incumbent = Incumbent::new(instance, job.task);
    incumbent.tighten(Tier::Thorough, &job.budget.share(BOUNDING_SHARE));
    let Outcome { packing, bound, report, .. } =
        solve(job).map_err(|cause| Error::Refused { algorithm, cause })?;
    // An algorithm's own bound holds on the grid, which says nothing where that rounds.
    if instance.grid().is_exact() {
        incumbent.prove(bound);
    }
    job.announce(&packing, &incumbent);
    let approximation = approximation::report(job, &packing, incumbent.bound(), &report);
    let report = report.with("approximation", approximation);
    Ok(Outcome { packing, bound: incumbent.bound(), volume_bound: None, report })
}

fn solve(job: &Job) -> Result<Outcome, Cause> {
    let (instance, options, budget) = (&job.reduction.instance, job.options, &job.budget);
    let settings = rna_settings(options);
    let unbounded =
        |packing: Packing, report: Report| Outcome { packing, bound: 0, volume_bound: None, report };
    let bounded = |run: Run| {
        let cost = instance.bin_types().map(|(_, bin)| bin.cost()).min().unwrap_or(0);
        Outcome {
            packing: run.packing,
            bound: if job.task == Task::Knapsack { run.bound } else { run.bound * cost },
            volume_bound: None,
            report: run.report,
        }
    };
    Ok(match options.algorithm {
        Algorithm::BetterSimplePack => bounded(gvbp_rna::better_simple_pack(instance, &settings, budget)?),
        Algorithm::RnaPack => bounded(gvbp_rna::rna_pack(instance, &settings, budget)?),
        Algorithm::Simple => bounded(gvbp_rna::simple_knapsack(instance, &settings, budget)?),
        Algorithm::SimplePack => {
            let report = Report::new().with("guaranteed_bins", gvbp_rna::simple_pack_guarantee(instance)?);
            unbounded(gvbp_rna::simple_pack(instance)?, report)
        }
        Algorithm::CbPack => {
            let (packing, report) = cb_pack::run(job)?;
            unbounded(packing, report)
        }
        Algorithm::Auto => return Err("auto is not one of the paper's algorithms".into()),
    })
}

fn rna_settings(options: &Options) -> Settings {
    let mut settings = Settings::default().seed(options.seed);
    if let Some(epsilon) = options.epsilon {
        settings = settings.epsilon(epsilon);
    }
    if let Some(beta) = options.beta {
        settings = settings.beta(beta);
    }
    settings
}
