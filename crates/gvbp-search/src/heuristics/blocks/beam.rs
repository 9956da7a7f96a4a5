//! Beam search over blocks for one bin. A state is judged by a roll-out: it is completed greedily.
//!
//! The width is chosen anew at each level, so that the search uses up the work that it is given.

use super::config::{
    LATER_LEVEL_COST, MOST_ROLLOUTS, MOVES_FOR_NEW_WASTE, UNORDERED_SHARE, WIDENING_SHARE, WIDTH_FACTOR,
};
use super::greedy::{Greedy, Move};
use super::state::{Setting, State};
use crate::support::meter::Meter;
use gvbp_core::sorting::{ascending, descending};

/// Allows for the rounding of profits, in telling that a bin holds every copy.
const ROUNDING: f64 = 1e-12;

/// A state of the next level, and how its roll-out ended.
struct Child<const G: usize> {
    parent: usize,
    step: Move<G>,
    partial_profit: f64,
    profit: f64,
    signature: u64,
}

/// The best bin of the copies in `left` that `share` of the meter's budget finds. One roll-out is
/// completed whatever the meter says.
pub(super) fn fill<const G: usize>(
    setting: Setting<G>,
    left: &[u32],
    share: f64,
    meter: &mut Meter,
) -> State<G> {
    let new_state = || State::new(&setting, left);
    let everything: f64 = setting
        .kinds
        .iter()
        .map(|&kind| setting.profits[kind as usize] * f64::from(left[kind as usize]))
        .sum();
    let mut greedy = Greedy::new(setting, left);
    let (mut best, mut rollout) = (new_state(), new_state());
    let started = meter.operations;
    let mut depth = greedy.complete(&mut best, meter) as f64;
    if !best.bin.has_order(setting.problem) {
        best.profit *= UNORDERED_SHARE;
    }
    let mut rollout_cost = (meter.operations - started) as f64;
    let (mut states, mut spare) = (vec![new_state()], Vec::new());
    while !states.is_empty() {
        let spent = (meter.operations - started) as f64;
        let allowance = share * (spent + meter.operations_left()) - spent;
        let rollouts = (allowance / (rollout_cost * (1.0 + LATER_LEVEL_COST * depth))).min(MOST_ROLLOUTS);
        if share == 0.0 || allowance < rollout_cost {
            break;
        }
        let (branches, before) = ((rollouts as usize / states.len()).max(2), meter.operations);
        let (mut children, mut steps) = (Vec::new(), 0);
        for (parent, state) in states.iter_mut().enumerate() {
            if branches >= MOVES_FOR_NEW_WASTE {
                greedy.estimate_waste(&state.left, meter);
            }
            for step in greedy.best_moves(state, branches, meter).to_vec() {
                if meter.is_over() || best.profit >= everything * (1.0 - ROUNDING) {
                    return best;
                }
                rollout.copy_from(state);
                greedy.apply(&mut rollout, &step, meter);
                let partial_profit = rollout.profit;
                steps += greedy.complete(&mut rollout, meter);
                children.push(Child {
                    parent,
                    step,
                    partial_profit,
                    profit: rollout.profit,
                    signature: rollout.signature,
                });
                if rollout.profit > best.profit && rollout.bin.has_order(setting.problem) {
                    std::mem::swap(&mut best, &mut rollout);
                }
            }
        }
        let made = children.len().max(1) as f64;
        (depth, rollout_cost) = (steps as f64 / made, (meter.operations - before) as f64 / made);
        // Where states have few moves, more of them are needed to make as many roll-outs.
        let width = rollouts.sqrt().max(if states.len() > 1 {
            WIDENING_SHARE * rollouts * states.len() as f64 / made
        } else {
            0.0
        });
        let grow = |child: &Child<G>| {
            let mut state = spare.pop().unwrap_or_else(new_state);
            state.copy_from(&states[child.parent]);
            greedy.apply(&mut state, &child.step, meter);
            state
        };
        let next_level = best_distinct(children)
            .iter()
            .take(width.clamp(1.0, WIDTH_FACTOR * MOST_ROLLOUTS.sqrt()) as usize)
            .map(grow)
            .collect();
        spare.append(&mut std::mem::replace(&mut states, next_level));
    }
    best
}

/// The children by descending profit. Of those that end in the same copies only the one with the
/// least profit so far stays, as it has the most freedom left.
fn best_distinct<const G: usize>(mut children: Vec<Child<G>>) -> Vec<Child<G>> {
    children.sort_by_cached_key(|child| (child.signature, ascending(child.partial_profit)));
    children.dedup_by_key(|child| child.signature);
    children.sort_by_cached_key(|child| (descending(child.profit), ascending(child.partial_profit)));
    children
}
