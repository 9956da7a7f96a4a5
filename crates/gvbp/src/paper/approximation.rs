//! The ratio that is proven for one run, beside the ratio of its algorithm's theorem.

use gvbp_core::{Decimal, Packing, Report, Task, Value};
use gvbp_rna::Ratios;

use crate::Algorithm;
use crate::job::Job;

/// What an asymptotic theorem allows beyond its ratio (`thm:rna-pack`).
const ASYMPTOTIC: &str = "O(epsilon) times the optimum and a constant number of bins, with high probability";

/// `bound` is the best that is proven, in grid units, and `own` is the algorithm's report.
pub(super) fn report(job: &Job, packing: &Packing, bound: u64, own: &Report) -> Report {
    let (proven, mut report) = (proven_ratio(job, packing, bound), Report::new());
    if let Some(proven) = proven {
        report = report.with("proven_ratio", proven);
    }
    let Some((ratio, additive_term)) = theorem(job, own) else { return report };
    report
        .with("theorem_ratio", ratio)
        .with("proven_within_theorem_ratio", proven.is_some_and(|proven| proven <= ratio))
        .with("theorem_additive_term", additive_term)
}

/// The bins over the fewest that are proven, or the most profit over the profit, rounded up to thousandths.
fn proven_ratio(job: &Job, packing: &Packing, bound: u64) -> Option<f64> {
    let instance = &job.reduction.instance;
    if job.task == Task::Knapsack {
        let scale = Some(instance.grid().profit).filter(|scale| scale.is_exact())?;
        return rounded_up(job.in_user_units(bound), scale.to_decimal(packing.profit(instance)));
    }
    let (bins, cost) = (packing.bins.len() as u64, instance.bin_types().next()?.1.cost());
    rounded_up(bins.into(), bound.div_ceil(cost.max(1)).max(bins.min(1)).into())
}

/// The quotient in thousandths that are checked exactly, if it is finite. Nothing over nothing is 1.
fn rounded_up(larger: Decimal, smaller: Decimal) -> Option<f64> {
    let below = ((larger.to_f64() / smaller.to_f64() * 1000.0) as u32).max(1000);
    let covers = |&thousandths: &u32| smaller * Decimal::new(thousandths.into(), -3) >= larger;
    [below, below.saturating_add(1)]
        .into_iter()
        .find(covers)
        .map(|thousandths| f64::from(thousandths) / 1000.0)
}

/// The ratio of the algorithm's theorem, and what that allows beyond it.
fn theorem(job: &Job, own: &Report) -> Option<(f64, &'static str)> {
    let number = |report: &Report, name| match report.get(name)? {
        &Value::Number(number) => Some(number),
        _ => None,
    };
    let ratios = Ratios::of(&job.reduction.instance);
    match (job.options.algorithm, own.get("theorem")) {
        (Algorithm::SimplePack, _) => Some((ratios.simple_pack, "none")),
        (Algorithm::BetterSimplePack, _) => Some((ratios.better_simple_pack, ASYMPTOTIC)),
        (Algorithm::RnaPack, _) => Some((ratios.rna_pack, ASYMPTOTIC)),
        (Algorithm::CbPack, Some(Value::Group(theorem))) => {
            Some((number(theorem, "stated_ratio")?, ASYMPTOTIC))
        }
        (Algorithm::Simple, _) => Some((number(own, "ratio")?, "none")),
        (Algorithm::CbPack | Algorithm::Auto, _) => None,
    }
}
