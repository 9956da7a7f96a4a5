//! What one thread does: heuristics take turns in rounds that grow longer, with shares that follow
//! the instance's features and the thread's rank.

use gvbp_core::bounds::Tier;
use gvbp_core::{Budget, Task};
use gvbp_place::Problem;

use super::config::schedule::{
    AIM_SHARES, ASSORTED_BLOCK_SHARE, BESIDE_IDENTICAL_SHARE, BOUNDING_ROUND, BOUNDING_SHARE,
    CONTAINER_BLOCK_SHARE, EXACT_SHARE, FIRST_ROUND, HIGH_BLOCK_SHARE, IDLE_DIVISOR, KNAPSACK_BLOCK_SHARE,
    KNAPSACK_ROUND_GROWTH, LONGEST_ROUND, LOW_BLOCK_SHARE, ROUND_GROWTH, SUPPORTED_CONTAINER_BLOCK_SHARE,
    SWAP_SHARES, VERY_CROWDED, VOLUME_PATIENCE,
};
use super::features::Features;
use super::rules;
use crate::heuristics::blocks::BlockSearch;
use crate::heuristics::exact::ExactSearch;
use crate::heuristics::identical::IdenticalSearch;
use crate::heuristics::ruin_recreate::{Aim, GoalSearch, ProfitSearch};
use crate::heuristics::swap::SwapSearch;
use crate::support::assistant::{Assistant, Turn};
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;

/// A thread's place in the team.
#[derive(Clone, Copy, Debug)]
pub(super) struct Worker {
    pub(super) rank: usize,
    pub(super) threads: usize,
    pub(super) seed: u64,
}

impl Worker {
    /// The last thread also proves bounds and runs the assistant.
    pub(super) fn is_last(&self) -> bool {
        self.rank + 1 == self.threads
    }

    /// The share of a heuristic that the team should spend `overall` of its time on, if it runs on odd ranks.
    fn share_on_odd(&self, overall: f64) -> f64 {
        let odd = if self.threads == 1 { overall } else { (2.0 * overall).min(1.0) };
        if self.threads == 1 || self.rank % 2 == 1 { odd } else { 2.0 * overall - odd }
    }
}

/// A heuristic with its share of each round.
type Scheduled<'a> = (f64, Box<dyn Heuristic + 'a>);

pub(super) fn follow<const G: usize>(
    problem: &Problem<G>,
    features: &Features,
    worker: Worker,
    incumbent: &Incumbent,
    budget: &Budget,
    mut assistant: Option<&mut dyn Assistant>,
) {
    let mut heuristics = heuristics(problem, features, worker);
    let (mut round, mut bounded) = (FIRST_ROUND, !worker.is_last());
    let mut last_gain = (incumbent.price(), 0);
    while !budget.is_over() {
        let before = budget.spent();
        for (position, (share, heuristic)) in heuristics.iter_mut().enumerate() {
            // The beam's last pass leaves time to polish its load.
            let is_polished = position > 0 && features.is_container_with_support();
            let turn = if is_polished { budget.share(*share) } else { budget.clone() };
            heuristic.run(incumbent, &turn.with_effort((*share * round).ceil() as u64));
        }
        let idle = heuristics.is_empty() || budget.spent() - before < round as u64 / IDLE_DIVISOR;
        if incumbent.objective().is_some() && !incumbent.is_proven() && !budget.is_over() {
            if !bounded && round >= BOUNDING_ROUND {
                incumbent.tighten(Tier::Thorough, &budget.share(BOUNDING_SHARE));
                bounded = true;
            }
            if let Some(assistant) = assistant.as_mut().filter(|_| bounded && !budget.is_over()) {
                let mut bins =
                    || heuristics.iter_mut().flat_map(|(_, heuristic)| heuristic.take_bins()).collect();
                assistant.assist(&mut Turn { incumbent, budget, round: round as u64, bins: &mut bins });
            }
        }
        if incumbent.price() != last_gain.0 || !incumbent.is_proven() {
            last_gain = (incumbent.price(), budget.spent());
        } else if worker.rank == 0 && (idle || budget.spent() - last_gain.1 > VOLUME_PATIENCE) {
            incumbent.accept_volume();
        }
        if idle && round >= LONGEST_ROUND {
            return;
        }
        round = (round * if features.task == Task::Knapsack { KNAPSACK_ROUND_GROWTH } else { ROUND_GROWTH })
            .min(LONGEST_ROUND);
    }
}

fn heuristics<'a, const G: usize>(
    problem: &'a Problem<'a, G>,
    features: &Features,
    worker: Worker,
) -> Vec<Scheduled<'a>> {
    let mut heuristics: Vec<Scheduled<'a>> = Vec::new();
    let overall = block_share(features);
    let blocks = if features.is_container_with_support() { overall } else { worker.share_on_odd(overall) };
    let whole = features.task == Task::Knapsack || !features.is_large();
    if features.suits_ruin_and_recreate() && whole && blocks < 1.0 {
        let rest = 1.0 - blocks;
        if features.task == Task::Knapsack {
            heuristics.push((rest, Box::new(ProfitSearch::new(problem, worker.seed))));
        } else if features.suits_swapping() {
            heuristics.push((SWAP_SHARES.0, Box::new(SwapSearch::new(problem, worker.seed))));
            heuristics.push((SWAP_SHARES.1, Box::new(GoalSearch::new(problem, Aim::Cost, worker.seed))));
        } else if features.bin_types > 1 {
            heuristics
                .push((AIM_SHARES.0 * rest, Box::new(GoalSearch::new(problem, Aim::Cost, worker.seed))));
            heuristics
                .push((AIM_SHARES.1 * rest, Box::new(GoalSearch::new(problem, Aim::Volume, !worker.seed))));
        } else {
            heuristics.push((rest, Box::new(GoalSearch::new(problem, Aim::Cost, worker.seed))));
        }
    }
    if blocks > 0.0 {
        heuristics.push((blocks, Box::new(BlockSearch::new(problem, worker.seed))));
    }
    if features.task == Task::Pack && whole && worker.is_last() && features.supports(rules::EXACT) {
        heuristics.insert(0, (EXACT_SHARE, Box::new(ExactSearch::new(problem))));
    }
    if features.has_identical_items() && worker.rank == 0 {
        heuristics.iter_mut().for_each(|(share, _)| *share *= BESIDE_IDENTICAL_SHARE);
        heuristics.insert(0, (1.0, Box::new(IdenticalSearch::new(problem))));
    }
    heuristics
}

/// The share of the team's time that goes to blocks.
pub(super) fn block_share(features: &Features) -> f64 {
    let crowded = features.is_crowded();
    match features.task {
        _ if !features.allows_blocks() => 0.0,
        _ if !features.suits_ruin_and_recreate() => 1.0,
        Task::Knapsack if features.is_container_with_support() => SUPPORTED_CONTAINER_BLOCK_SHARE,
        Task::Knapsack if features.sides > 2 && crowded => CONTAINER_BLOCK_SHARE,
        Task::Knapsack => KNAPSACK_BLOCK_SHARE,
        _ if features.is_large() => 1.0,
        _ if features.is_repetitive() && features.copies_a_bin() >= VERY_CROWDED => HIGH_BLOCK_SHARE,
        _ if features.has_choice_of_items() => ASSORTED_BLOCK_SHARE,
        _ if features.is_repetitive() || crowded => LOW_BLOCK_SHARE,
        _ => 0.0,
    }
}
