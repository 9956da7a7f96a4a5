//! A first combination of configurations: build one after another, the largest pieces first.

use std::rc::Rc;

use gvbp_core::Budget;
use gvbp_core::sorting::descending;
use rand::seq::SliceRandom;

use super::builder::build_pattern;
use super::config::*;
use super::{Bins, Random, totals};
use crate::class::RoundedInstance;

/// What one piece of each class costs: the mean of its shares, each weighted by how scarce that resource is.
pub(super) fn costs(rounded: &RoundedInstance) -> Vec<f64> {
    let totals = totals(rounded, |_, share| share);
    let sum: f64 = totals.iter().sum();
    let cost = |shares: &[f64]| shares.iter().zip(&totals).map(|(share, total)| share * total / sum).sum();
    rounded.pieces.iter().map(|piece| cost(&piece.shares)).collect()
}

/// The order in which a bin takes pieces.
#[derive(Clone, Copy)]
pub(super) enum Order {
    Cost,
    /// Each bin gets its part of the area first. Where weight is scarce, the order by cost alone leaves
    /// light pieces of much area to the last bins.
    AreaFirst,
}

/// A cover of all demand in the order that takes fewer bins. The second order is tried while the budget
/// lasts, unless the first takes the `least` that there can be.
pub(super) fn best_cover(
    rounded: &RoundedInstance,
    costs: &[f64],
    least: usize,
    random: &mut Random,
    budget: &Budget,
    must_finish: bool,
) -> Option<(Bins, Order)> {
    let by_cost = cover(rounded, (costs, Order::Cost), rounded.demands(), random, budget, must_finish)?;
    let may_differ = by_cost.len() > least && !rounded.bin.capacities.is_empty();
    let by_area = may_differ
        .then(|| cover(rounded, (costs, Order::AreaFirst), rounded.demands(), random, budget, false));
    let fewer = by_area.flatten().filter(|by_area| by_area.len() < by_cost.len());
    Some(fewer.map_or((by_cost, Order::Cost), |by_area| (by_area, Order::AreaFirst)))
}

/// Configurations, one for each bin, that use up `supply` exactly. When the budget is over this
/// goes on with fewer candidates if it `must_finish`, and else gives up.
pub(super) fn cover(
    rounded: &RoundedInstance,
    (costs, order): (&[f64], Order),
    mut supply: Vec<f64>,
    random: &mut Random,
    budget: &Budget,
    must_finish: bool,
) -> Option<Bins> {
    let mut waiting: Vec<usize> = (0..supply.len()).filter(|&class| supply[class] > 0.0).collect();
    waiting.shuffle(random);
    let (mut candidates, mut bins) = (Vec::new(), Vec::new());
    loop {
        candidates.retain(|&class| supply[class] > 0.0);
        let bins_of = |class: usize| (costs[class] * supply[class]).min(MOST_BINS_PER_CLASS);
        let mut missing = if budget.is_over() {
            must_finish.then_some(CANDIDATE_BINS_OVER_BUDGET)?
        } else {
            CANDIDATE_BINS
        };
        missing -= candidates.iter().map(|&class| bins_of(class)).sum::<f64>();
        while let Some(class) = waiting.pop_if(|_| missing > 0.0) {
            missing -= bins_of(class);
            candidates.push(class);
        }
        if candidates.is_empty() {
            return Some(bins);
        }
        candidates.sort_by_cached_key(|&index| descending(costs[index]));

        let lead = matches!(order, Order::AreaFirst).then(|| area_lead(rounded, &candidates, &supply));
        let lead = lead.as_ref().map(|(classes, area)| (classes.as_slice(), *area));
        let pattern = build_pattern(rounded, lead, &candidates, &mut supply);
        let amounts = pattern.amounts();
        budget.spend(
            1 + (candidates.len() / GREEDY_CLASSES_PER_WORK + amounts.len() / AMOUNTS_PER_WORK) as u64,
        );
        let repeats =
            amounts.iter().map(|&(class, amount)| supply[class] / amount).fold(f64::MAX, f64::min).floor();
        amounts.iter().for_each(|&(class, amount)| supply[class] -= repeats * amount);
        assert!(!amounts.is_empty(), "a piece of any class fits an empty bin");
        bins.extend(std::iter::repeat_n(Rc::new(pattern.configuration), 1 + repeats as usize));
    }
}

/// The candidates by falling area, and the area that each of their bins must take: at least the largest piece.
fn area_lead(rounded: &RoundedInstance, candidates: &[usize], supply: &[f64]) -> (Vec<usize>, f64) {
    let share = |class: usize, resource: usize| rounded.pieces[class].shares[resource];
    let total =
        |resource| candidates.iter().map(|&class| supply[class] * share(class, resource)).sum::<f64>();
    let weight = (1..=rounded.bin.capacities.len()).map(total).fold(0.0, f64::max);
    let bins = (weight / rounded.bin.slacked_share()).max(total(0)).max(1.0);
    let mut by_area = candidates.to_vec();
    by_area.sort_by_cached_key(|&index| descending(share(index, 0)));
    let largest = by_area.first().map_or(0.0, |&class| share(class, 0));
    (by_area, (total(0) / bins).max(largest))
}
