//! The stages as `round`, `complex-pack` and `unround` of Round-and-Approx (`sec:rbbp-2d-extra:rna`).

use std::cell::Cell;

use gvbp_core::{Budget, Instance, ItemIndex, PackedBin, Packing, Report, Value};
use gvbp_rna::{Constants, Guess, RoundAndApprox};

use crate::class::RoundedInstance;
use crate::fpack::fpack;
use crate::input::Input;
use crate::ipack::{CopyCounts, IntegralPacking, ipack};
use crate::round::splits::Splits;
use crate::round::{Category, Rounding};
use crate::theorem::{self, Conditions};
use crate::trial::choose_band;
use crate::unround::unround;
use crate::{Error, Settings, Thresholds};

/// The configuration LP is solved at least this closely. The paper asks only for ε, but an inexact solution
/// spreads over many columns, and so wastes more of the drawn bins.
const LP_GAP: f64 = 0.01;
/// The work after which a guess is given up if its maximum flow is not yet found.
const FLOW_EFFORT: u64 = 50_000;
/// The most of the budget that choosing the band may take.
const TRIAL_SHARE: f64 = 0.25;
/// The share of the rest for Round-and-Approx. What it leaves is for joining nearly empty bins.
const SEARCH_SHARE: f64 = 0.97;
/// The share of the remaining budget for each guess, so that the most promising gets the most.
const GUESS_SHARE: f64 = 0.7;
/// The choices of a split in one unit of work.
const CHOICES_PER_WORK: u64 = 2;

/// Packs every item that fits the bin, and reports how.
///
/// The instance must have two sides, one bin type in unlimited stock, and no rule beyond sizes,
/// weights, rotation and a margin. With a budget that is over, the result is the first construction.
///
/// The report has the `thresholds`, the copies in each class (`items`), the facts of the `sampling`,
/// the bins of the later `stages`, `enumeration_ended`, and what may be claimed of the `theorem`.
pub fn cb_pack(
    instance: &Instance,
    settings: &Settings,
    budget: &Budget,
) -> Result<(Packing, Report), Error> {
    if !gvbp_lp::HAS_HIGHS {
        return Err(Error::NeedsHighs);
    }
    let inverse_epsilon = settings.epsilon_reciprocal()?;
    if instance.sides() != 2 {
        return Err(Error::Sides(instance.sides()));
    }
    gvbp_rna::check_scope(instance, "cb-pack")?;
    let input = Input::new(instance, inverse_epsilon);
    let band = choose_band(instance, &input, settings, &budget.share(TRIAL_SHARE));
    let rounding = Rounding::new(&input.bin, &input.lots, band);
    let (thresholds, items) = (thresholds_report(&rounding, settings), items_report(&rounding));
    tracing::info!(thresholds = %line(&thresholds), items = %line(&items), "cb-pack classified the items");

    let subroutines = Subroutines {
        splits: rounding.splits(),
        rounding,
        seed: settings.seed,
        is_exact: Cell::new(true),
        trusts_solver: Cell::new(false),
        is_first: Cell::new(true),
    };
    let beta = settings.beta.unwrap_or(theorem::structure_ratio(&input.bin) / theorem::MU);
    let sampling = gvbp_rna::Settings::default()
        .epsilon(LP_GAP.min(1.0 / inverse_epsilon as f64))
        .beta(beta)
        .seed(settings.seed);
    let run = gvbp_rna::round_and_approx(&subroutines, instance, &sampling, &budget.share(SEARCH_SHARE))?;

    let count =
        |report: &Report, name| if let Some(&Value::Count(count)) = report.get(name) { count } else { 0 };
    let (residual, rounded) =
        (count(&run.report, "residual_copies"), count(&run.guess_report, "rounded_copies"));
    let discard_bins = count(&run.report, "residual_bins") - count(&run.guess_report, "rounded_bins");
    let discards = Report::new().with("copies", residual - rounded).with("bins", discard_bins);
    let placed_bins = run.packing.bins.len();
    let packing = Packing::new(gvbp_rna::join_sparse_bins(instance, run.packing.bins, budget));
    let stages = run.guess_report.with("simple_pack", discards).with("placed_bins", placed_bins);
    let guesses_ended = run.guesses_ended && subroutines.splits.is_exhaustive();
    let conditions = Conditions {
        paper_thresholds: settings.thresholds == Thresholds::Paper,
        grid_is_exact: instance.grid().is_exact(),
        rotation_is_covered: !input.turned_beforehand,
        enumeration_ended: residual == 0 || (guesses_ended && subroutines.is_exact.get()),
        trusts_solver: subroutines.trusts_solver.get(),
        certified_mu: if let Some(&Value::Number(mu)) = run.report.get("mu") { Some(mu) } else { None },
    };
    let theorem = conditions.report(&input.bin, beta);
    tracing::info!(
        bins = packing.bins.len(),
        sampling = %line(&run.report),
        stages = %line(&stages),
        enumeration_ended = conditions.enumeration_ended,
        theorem = %line(&theorem),
        "cb-pack is done"
    );
    let report = Report::new()
        .with("thresholds", thresholds)
        .with("items", items)
        .with("sampling", run.report)
        .with("stages", stages)
        .with("enumeration_ended", conditions.enumeration_ended)
        .with("theorem", theorem);
    Ok((packing, report))
}

struct Subroutines {
    rounding: Rounding,
    splits: Splits,
    seed: u64,
    /// Whether every guess so far was packed as the paper asks: optimally, and from a vertex.
    is_exact: Cell<bool>,
    /// Whether that rests on HiGHS's finding that a program has no solution.
    trusts_solver: Cell<bool>,
    /// Whether no guess was packed yet. The first is finished whatever the budget.
    is_first: Cell<bool>,
}

impl RoundAndApprox for Subroutines {
    type Rounded = RoundedInstance;
    type Packed = IntegralPacking;

    /// As ε vanishes, which is how the theorem states its ratio.
    fn constants(&self, _: &Instance) -> Constants {
        Constants::new(theorem::structure_ratio(&self.rounding.bin), 1.0, 1.0, theorem::MU)
    }

    fn round(&self, _: &Instance, budget: &Budget) -> impl Iterator<Item = Guess<RoundedInstance>> {
        self.splits.iter().filter_map(|split| {
            budget.spend(1 + split.len() as u64 / CHOICES_PER_WORK);
            let guess = self.rounding.round(&split, &budget.clone().with_effort(FLOW_EFFORT));
            // Every split can be realised, so one without a rounding was skipped.
            self.is_exact.set(self.is_exact.get() && guess.is_some());
            guess.map(|(rounded, discarded)| Guess::new(rounded, discarded))
        })
    }

    fn complex_pack(
        &self,
        _: &Instance,
        rounded: &RoundedInstance,
        residual: &[(ItemIndex, u32)],
        budget: &Budget,
    ) -> Option<IntegralPacking> {
        let rounded = rounded.restricted_to(residual);
        let was_exact = self.is_exact.replace(false);
        let found = fpack(&rounded, self.seed, budget, self.is_first.replace(false))?;
        self.is_exact
            .set(was_exact && found.is_optimal && found.packings.iter().all(|packing| packing.is_vertex));
        self.trusts_solver.set(self.trusts_solver.get() || found.trusts_solver);
        found.packings.iter().map(|packing| ipack(&rounded, packing)).min_by_key(|packing| packing.bins.len())
    }

    fn unround(
        &self,
        _: &Instance,
        rounded: &RoundedInstance,
        packed: IntegralPacking,
    ) -> (Vec<PackedBin>, Report) {
        let counts = |CopyCounts { placed, discarded, bins }| {
            Report::new().with("placed", placed).with("discarded", discarded).with("discard_bins", bins)
        };
        let report = Report::new()
            .with("fine_partitions", rounded.classes.len())
            .with(
                "rounded_copies",
                packed.bins.iter().map(|bin| bin.placed.len() + bin.dense.len()).sum::<usize>(),
            )
            .with("rounded_bins", packed.bins.len())
            .with("configured_bins", packed.configured)
            .with("feasibility_program_solved", packed.is_vertex)
            .with("light", counts(packed.light))
            .with("wide_and_tall", counts(packed.long))
            .with("small", counts(packed.small));
        (packed.bins.into_iter().map(|bin| unround(rounded.frame(bin.division), bin)).collect(), report)
    }

    fn guess_share(&self) -> f64 {
        GUESS_SHARE
    }
}

fn thresholds_report(Rounding { bin, band, .. }: &Rounding, settings: &Settings) -> Report {
    let fraction = |reciprocal: u64| match reciprocal {
        u64::MAX => "below 1e-19".to_owned(),
        _ => format!("1/{reciprocal}"),
    };
    Report::new()
        .with("ladder", if settings.thresholds == Thresholds::Paper { "paper" } else { "practical" })
        .with("epsilon", fraction(bin.inverse_epsilon))
        .with("epsilon_1", fraction(band.inverse_upper))
        .with("epsilon_2", fraction(band.inverse_lower))
}

fn items_report(rounding: &Rounding) -> Report {
    let counts =
        Category::NAMES.into_iter().zip(rounding.counts).chain([("medium", rounding.medium_copies())]);
    counts.fold(Report::new(), |report, (name, copies)| report.with(name, copies))
}

/// A report on one line of the log.
fn line(report: &Report) -> String {
    let fact = |(name, value): (&str, &Value)| match value {
        Value::Flag(flag) => format!("{name} {flag}"),
        Value::Count(count) => format!("{name} {count}"),
        Value::Number(number) => format!("{name} {number:.3}"),
        Value::Text(text) => format!("{name} {text}"),
        Value::Group(group) => format!("{name} {}", line(group)),
        _ => name.to_owned(),
    };
    format!("({})", report.iter().map(fact).collect::<Vec<_>>().join(", "))
}
