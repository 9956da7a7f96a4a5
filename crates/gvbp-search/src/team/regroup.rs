//! Improving a large packing in random groups of bins, round after round, and for longer when a round saves few.

use gvbp_core::bounds::Tier;
use gvbp_core::{Budget, Packing, Task};
use gvbp_place::{Measure, Problem, Random, with_axes};

use super::config::regroup::{FIRST_EFFORT, GROUP_BINS, GROUP_COPIES, GROUPS_A_SAVED_BIN, assorted};
use super::features::Features;
use super::groups::Groups;
use crate::heuristics::blocks::BlockSearch;
use crate::heuristics::ruin_recreate::{Aim, GoalSearch};
use crate::heuristics::swap::SwapSearch;
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;
use crate::support::meter::units_left;
use crate::support::order::value_of;

pub(super) fn improve(incumbent: &Incumbent, seed: u64, threads: usize, budget: &Budget) {
    let instance = incumbent.instance();
    let mut random = Random::new(seed);
    let is_assorted = Features::of(instance, Task::Pack).has_choice_of_items();
    // Ruin and recreate gains soonest. Once it stalls, blocks fill assorted bins anew.
    let (mut effort, mut is_refilling) = (FIRST_EFFORT, false);
    while let Some(best) = incumbent.best().filter(|_| !budget.is_over()) {
        let (copies, least_bins) = if is_refilling {
            (assorted::GROUP_COPIES, assorted::LEAST_BINS)
        } else {
            (GROUP_COPIES, *GROUP_BINS.start())
        };
        let size = (copies * best.bins.len() / instance.copies().max(1)).clamp(least_bins, *GROUP_BINS.end());
        let groups = Groups::new(&best, size, threads, &mut random);
        // A beam gains from width, so a round that would leave too little for a longer one takes all.
        let each = units_left(budget).map(|units| units / groups.turns());
        if let Some(each) = each.filter(|&each| is_refilling && each / (1 + assorted::GROWTH) < effort) {
            effort = each.max(assorted::FIRST_EFFORT);
        }
        let regrouped = groups.improve(instance, effort, budget, &|group, seed, turn| match is_refilling {
            true => refill(group, seed, turn, &budget.fork()),
            false => search_briefly(group, seed, turn),
        });
        let saved = best.bins.len().saturating_sub(regrouped.bins.len());
        if is_refilling {
            effort = effort.saturating_mul(assorted::GROWTH);
        } else if is_assorted && saved < groups.count() {
            (effort, is_refilling) = (assorted::FIRST_EFFORT, true);
        } else if GROUPS_A_SAVED_BIN * saved < groups.count() {
            effort += effort / 2;
        }
        incumbent.keep_unless_worse(regrouped);
    }
}

/// The one heuristic that suits a group of a large instance's bins, for a short time.
fn search_briefly(incumbent: &Incumbent, seed: u64, budget: &Budget) {
    let (instance, task) = (incumbent.instance(), incumbent.task());
    let features = Features::of(instance, task);
    incumbent.tighten(Tier::Quick, budget);
    with_axes!(instance, AXES => {
        let problem = Problem::<AXES>::new(instance, task);
        if features.suits_swapping() {
            SwapSearch::new(&problem, seed).run(incumbent, budget);
        } else if features.suits_ruin_and_recreate() {
            GoalSearch::new(&problem, Aim::Cost, seed).run(incumbent, budget);
        }
    });
}

/// Fills the bins anew with one pass of blocks, which only `limit` cuts short. At the same price it keeps the
/// packing whose emptiest bin holds less, since a later group may save that bin.
fn refill(incumbent: &Incumbent, seed: u64, budget: &Budget, limit: &Budget) {
    let instance = incumbent.instance();
    let packing = with_axes!(instance, AXES => {
        BlockSearch::new(&Problem::<AXES>::new(instance, Task::Pack), seed).search_once(budget, limit)
    });
    let values = Measure::new(instance).values(instance);
    let emptiest = |packing: &Packing| packing.bins.iter().map(|bin| value_of(bin, &values).to_bits()).min();
    let is_emptier = incumbent.best().is_some_and(|best| emptiest(&packing) < emptiest(&best));
    if is_emptier { incumbent.keep_unless_worse(packing) } else { _ = incumbent.keep(packing) }
}
