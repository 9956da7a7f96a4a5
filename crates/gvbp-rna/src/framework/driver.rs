//! The driver: sampling, then the three subroutines on the residual.

use std::borrow::Cow;

use gvbp_core::{Budget, Instance, ItemIndex, PackedBin, Packing, Report};
use gvbp_lp::{Configuration, KnapsackOracle, PaperKnapsack, PlacingKnapsack, VectorKnapsack, trim};

use super::{Guess, RoundAndApprox, Sample, all_that_fit};
use crate::config::KNAPSACK_EPSILON_DIVISOR;
use crate::{Error, Run, Settings, check_scope, simple_pack, simple_pack_items};

/// Packs an instance by sampling from its configuration LP, and the rest by the best of a method's
/// guesses (`algo:rna-pack`).
///
/// The LP starts from simple-pack's bins, so it has a solution however small the budget, and the
/// first guess is always tried. If every guess fails, simple-pack takes the residual and the run
/// says so.
pub fn round_and_approx(
    method: &impl RoundAndApprox,
    instance: &Instance,
    settings: &Settings,
    budget: &Budget,
) -> Result<Run, Error> {
    check_scope(instance, "Round-and-Approx")?;
    let mut left = all_that_fit(instance);
    let instance = &*with_quantities(instance, &left);
    let beta = settings.beta.unwrap_or_else(|| method.constants(instance).beta());
    let start = || Ok(simple_pack(instance)?.bins.into_iter().map(Configuration::from).collect());
    let sample = Sample::draw(instance, (settings, beta), start, &mut *oracle(instance, settings), budget)?;
    let sampled = sample.bins().filter_map(|column| trim(instance, column.to_bin(instance)?, &mut left));
    let mut bins: Vec<PackedBin> = sampled.collect();
    let (mut run, guesses) = best_guess(method, instance, &left, budget)?;
    run.report = sample.report.with("residual_bins", run.packing.bins.len()).with("guesses", guesses);
    bins.append(&mut run.packing.bins);
    Ok(Run { packing: Packing::new(bins), bound: sample.bound, ..run })
}

/// The placing heuristic finds most columns. The paper's knapsack gives the guarantee and the cap.
fn oracle<'a>(instance: &'a Instance, settings: &Settings) -> Box<dyn KnapsackOracle + 'a> {
    let epsilon = settings.epsilon / KNAPSACK_EPSILON_DIVISOR;
    match instance.sides() {
        0 | 1 => Box::new(VectorKnapsack::new(instance).within(epsilon)),
        _ => Box::new((PlacingKnapsack::new(instance, settings.seed), PaperKnapsack::new(instance, epsilon))),
    }
}

/// Packs the residual by each guess while the budget lasts. Returns the best, and how many were tried.
fn best_guess(
    method: &impl RoundAndApprox,
    instance: &Instance,
    residual: &[u32],
    budget: &Budget,
) -> Result<(Run, u64), Error> {
    let (mut run, mut tried) = (Run::default(), 0);
    let mut guesses = method.round(instance, budget);
    while tried == 0 || !(budget.is_over() || run.guess_used && run.packing.bins.is_empty()) {
        let Some(guess) = guesses.next() else {
            run.guesses_ended = !budget.is_over();
            break;
        };
        tried += 1;
        budget.spend(1);
        let packed = pack_guess(method, instance, &guess, residual, &budget.share(method.guess_share()))?;
        if let Some((packing, report)) = packed
            && (!run.guess_used || packing.bins.len() < run.packing.bins.len())
        {
            (run.packing, run.guess_report, run.guess_used) = (packing, report, true);
        }
        if guesses.size_hint().1 == Some(0) {
            run.guesses_ended = true;
            break;
        }
    }
    if !run.guess_used {
        run.packing = simple_pack_items(instance, &with_copies(residual.iter().copied()))?;
    }
    Ok((run, tried))
}

/// Copies of an item are alike, so a residual copy counts as discarded only if the kept ones are too few.
fn pack_guess<Method: RoundAndApprox>(
    method: &Method,
    instance: &Instance,
    guess: &Guess<Method::Rounded>,
    residual: &[u32],
    budget: &Budget,
) -> Result<Option<(Packing, Report)>, Error> {
    let mut kept: Vec<u32> = instance.items().map(|(_, item)| item.quantity()).collect();
    for &(item, copies) in &guess.discarded {
        if let Some(kept) = kept.get_mut(item.get()) {
            *kept = kept.saturating_sub(copies);
        }
    }
    kept.iter_mut().zip(residual).for_each(|(kept, &left)| *kept = left.min(*kept));
    let Some(packed) =
        method.complex_pack(instance, &guess.rounded, &with_copies(kept.iter().copied()), budget)
    else {
        return Ok(None);
    };
    let discarded = with_copies(residual.iter().zip(&kept).map(|(left, kept)| left - kept));
    let (mut bins, report) = method.unround(instance, &guess.rounded, packed);
    for placement in bins.iter().flat_map(|bin| &bin.placements) {
        let copies = kept.get_mut(placement.item.get()).ok_or(Error::Unround)?;
        *copies = copies.checked_sub(1).ok_or(Error::Unround)?;
    }
    if kept.iter().any(|&copies| copies > 0) {
        return Err(Error::Unround);
    }
    bins.retain(|bin| !bin.placements.is_empty());
    bins.extend(simple_pack_items(instance, &discarded)?.bins);
    Ok(Some((Packing::new(bins), report)))
}

/// The items that have copies, from a count for each item.
pub(crate) fn with_copies(copies: impl Iterator<Item = u32>) -> Vec<(ItemIndex, u32)> {
    copies
        .enumerate()
        .filter(|&(_, copies)| copies > 0)
        .map(|(item, copies)| (ItemIndex::new(item), copies))
        .collect()
}

fn with_quantities<'a>(instance: &'a Instance, copies: &[u32]) -> Cow<'a, Instance> {
    if instance.items().map(|(_, item)| item.quantity()).eq(copies.iter().copied()) {
        return Cow::Borrowed(instance);
    }
    let items: Vec<_> = instance.items().zip(copies).map(|((item, _), &copies)| (item, copies)).collect();
    Cow::Owned(instance.with_items(&items))
}
