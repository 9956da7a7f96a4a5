//! Chooses among the candidate bands by packing a sample of the items greedily with each.
//!
//! It sees the whole instance and never the residual, as `round` must (`sec:rna-extra:bugfix`).

use gvbp_core::{Budget, Instance};

use crate::band::Band;
use crate::fpack::greedy_packing;
use crate::input::{Input, Lot};
use crate::ipack::ipack;
use crate::round::Rounding;
use crate::round::medium::{band_of_least_span, narrowed_bands};
use crate::{Settings, Thresholds};

/// The sample has about so many items at most, and so many copies.
const MOST_SAMPLED_ITEMS: usize = 4000;
const MOST_SAMPLED_COPIES: u64 = 10_000;

struct Trial {
    band: Band,
    bins: usize,
    /// Whether most copies are wide, tall, small or dense.
    is_mostly_thin: bool,
}

/// The coarsest band under which most copies are thin, if it takes at most ε/2 more bins than the best.
/// Else it is the best, and the coarsest of those.
///
/// The band of least span is tried first, and stands if the budget lasts for no trial.
pub(crate) fn choose_band(instance: &Instance, input: &Input, settings: &Settings, budget: &Budget) -> Band {
    let Input { bin, lots, .. } = input;
    let least = band_of_least_span(bin, lots, settings.thresholds);
    if settings.thresholds == Thresholds::Paper || budget.is_over() {
        return least;
    }
    let others = narrowed_bands(bin, lots, least);
    if others.is_empty() {
        return least;
    }
    let lots = sample(lots);
    let trial = |band| Trial::run(instance, &Rounding::new(bin, &lots, band), settings.seed, budget);
    let mut trials: Vec<_> = [least].into_iter().chain(others).map_while(trial).collect();
    trials.sort_by_cached_key(|trial| (trial.band.inverse_upper, trial.band.inverse_lower));
    let Some(best) = trials.iter().min_by_key(|trial| trial.bins) else { return least };
    let allowed = best.bins + best.bins / (2 * bin.inverse_epsilon as usize);
    trials.iter().find(|trial| trial.is_mostly_thin && trial.bins <= allowed).unwrap_or(best).band
}

impl Trial {
    /// Packs the first guess without any search, if the budget lasts for that.
    fn run(instance: &Instance, rounding: &Rounding, seed: u64, budget: &Budget) -> Option<Self> {
        let (rounded, discarded) = rounding.round(&rounding.splits().iter().next()?, budget)?;
        let fractional = greedy_packing(&rounded, seed, budget).filter(|_| !budget.is_over())?;
        let discard_bins = gvbp_rna::simple_pack_items(instance, &discarded).ok()?.bins.len();
        let (band, bins) = (rounding.band, ipack(&rounded, &fractional).bins.len() + discard_bins);
        tracing::debug!(?band, bins, "trial");
        let [big, thin @ ..] = rounding.counts;
        Some(Self { band, bins, is_mostly_thin: thin.iter().sum::<u64>() > big + rounding.medium_copies() })
    }
}

/// Items at even steps, with their copies in proportion.
fn sample(lots: &[Lot]) -> Vec<Lot> {
    let chosen = lots.iter().step_by(lots.len().div_ceil(MOST_SAMPLED_ITEMS).max(1));
    let copies: u64 = chosen.clone().map(|lot| u64::from(lot.copies)).sum();
    let divisor = copies.div_ceil(MOST_SAMPLED_COPIES) as u32;
    chosen.map(|lot| Lot { copies: lot.copies.div_ceil(divisor), ..lot.clone() }).collect()
}
