//! `fpack`: a fractional packing of rounded items into few compartmental, slacked bins.
//!
//! The paper tries every combination of m configurations, and asks the feasibility program FP whether
//! the sliceable items fit. Here the promising combinations come first: a greedy one, then those of a
//! dive through column generation. Only a tiny input gets all of them.

mod builder;
mod columns;
mod config;
pub(crate) mod configuration;
pub(crate) mod enumerate;
mod greedy;
pub(crate) mod program;
mod space;

use std::rc::Rc;

use gvbp_core::Budget;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus as Random;

use crate::class::{RoundedInstance, Shape};
use config::{BOUND_MARGIN, ENUMERATION_SHARE, SEARCH_SHARE};
use configuration::{Configuration, is_half};
use program::Answer;

/// A configuration for each bin. Equal bins share theirs.
pub(crate) type Bins = Vec<Rc<Configuration>>;

/// A fractional packing.
#[derive(Clone, Debug)]
pub(crate) struct FractionalPacking {
    pub(crate) bins: Bins,
    /// Whether the amounts are a vertex of FP. If the budget ended first, they are the solution that
    /// the configurations were built with.
    pub(crate) is_vertex: bool,
}

#[derive(Debug)]
pub(crate) struct FractionalPackings {
    /// In ever fewer bins. A tighter one can cost more in discards than it saves.
    pub(crate) packings: Vec<FractionalPacking>,
    /// Whether no structured packing has fewer bins than the last.
    pub(crate) is_optimal: bool,
    /// Whether that rests on HiGHS's finding that a program has no solution.
    pub(crate) trusts_solver: bool,
}

/// Unless it `must_finish`, this gives up if the budget ends before there is a first combination.
pub(crate) fn fpack(
    rounded: &RoundedInstance,
    seed: u64,
    budget: &Budget,
    must_finish: bool,
) -> Option<FractionalPackings> {
    let (search, mut random) = (budget.share(SEARCH_SHARE), Random::seed_from_u64(seed));
    let (costs, mut least) = (greedy::costs(rounded), lower_bound(rounded));
    let (mut bins, order) = greedy::best_cover(rounded, &costs, least, &mut random, &search, must_finish)?;
    let (greedy, mut trusts_solver) = (bins.len(), false);
    if let Some(best) = enumerate::fewest(rounded, least..bins.len(), &search.share(ENUMERATION_SHARE)) {
        bins = best.bins.unwrap_or(bins);
        (least, trusts_solver) = (bins.len(), best.trusts_solver);
    }
    if bins.len() > least
        && let Err(error) = columns::improve(rounded, (&costs, order), &mut bins, least, &mut random, &search)
    {
        tracing::warn!(%error, "column generation ended early");
    }

    let first = match program::solve(rounded, &bins, budget) {
        Answer::Feasible(bins) => FractionalPacking { bins, is_vertex: true },
        _ => as_built(rounded, bins),
    };
    let tighter =
        std::iter::successors(Some(first), |last| without_a_bin(rounded, &last.bins, least, budget));
    let packings: Vec<_> = tighter.collect();
    let bins = packings.last().map_or(0, |last| last.bins.len());
    tracing::debug!(classes = rounded.classes.len(), greedy, bins, least, "fpack");
    Some(FractionalPackings { packings, is_optimal: bins <= least, trusts_solver })
}

/// The greedy combination alone, if the budget lasts for it.
pub(crate) fn greedy_packing(
    rounded: &RoundedInstance,
    seed: u64,
    budget: &Budget,
) -> Option<FractionalPacking> {
    let (costs, mut random) = (greedy::costs(rounded), Random::seed_from_u64(seed));
    let (bins, _) = greedy::best_cover(rounded, &costs, lower_bound(rounded), &mut random, budget, false)?;
    Some(as_built(rounded, bins))
}

/// The bins with the amounts that they were built with.
fn as_built(rounded: &RoundedInstance, mut bins: Bins) -> FractionalPacking {
    let sliced = bins.iter_mut().filter(|bin| !bin.compartments.is_empty());
    sliced.for_each(|bin| Rc::make_mut(bin).remove_empty_parts(rounded));
    FractionalPacking { bins, is_vertex: false }
}

/// Takes away the emptiest bin that has no indivisible item, if FP finds room for its contents in the others.
fn without_a_bin(
    rounded: &RoundedInstance,
    bins: &Bins,
    least: usize,
    budget: &Budget,
) -> Option<FractionalPacking> {
    let span = |&(_, bin): &(usize, &Rc<Configuration>)| -> f64 {
        let largest = |class: usize| rounded.pieces[class].shares.iter().copied().fold(0.0, f64::max);
        bin.amounts(rounded).map(|(class, amount)| amount * largest(class)).sum()
    };
    let removable =
        bins.iter().enumerate().filter(|(_, bin)| bins.len() > least && bin.indivisibles().next().is_none());
    let (emptiest, _) = removable.min_by(|first, second| span(first).total_cmp(&span(second)))?;
    match program::solve(rounded, &[&bins[..emptiest], &bins[emptiest + 1..]].concat(), budget) {
        Answer::Feasible(bins) => Some(FractionalPacking { bins, is_vertex: true }),
        _ => None,
    }
}

/// The sum over all pieces, for the area and each capacity, of what `count` makes of a class's share.
fn totals(rounded: &RoundedInstance, count: impl Fn(usize, f64) -> f64) -> Vec<f64> {
    let total = |resource: usize| {
        let pieces = rounded.pieces.iter().enumerate();
        pieces.map(|(class, piece)| piece.demand * count(class, piece.shares[resource])).sum()
    };
    (0..=rounded.bin.capacities.len()).map(total).collect()
}

/// Bins that any structured packing needs. A bin holds 1 − μ of a weight, or is full with one indivisible
/// item, or with two heavy halves.
fn lower_bound(rounded: &RoundedInstance) -> usize {
    let weights = totals(rounded, |class, share| {
        let class = &rounded.classes[class];
        let pairs = class.shape == Shape::Heavy && is_half(rounded, &class.members[0].lot.weights);
        (share / rounded.bin.slacked_share()).min(if pairs { 0.5 } else { 1.0 })
    });
    let most = weights[1..].iter().copied().fold(totals(rounded, |_, share| share)[0], f64::max);
    ((most * (1.0 - BOUND_MARGIN)).ceil() as usize).max(rounded.classes.len().min(1))
}
