//! Bins with open sides: first the least cost, then the least volume at that cost.
//!
//! No heuristic sees an open side. The cost is found with every bin at its largest. After that the bins are given
//! smaller sizes ([`sizes`]), and a heuristic tries to pack them, mostly from the layout that they had ([`attempt`]).

mod attempt;
mod config;
mod first;
mod shrink;
mod sizes;

use std::sync::Arc;

use gvbp_core::bounds::Tier;
use gvbp_core::{BinTypeIndex, Budget, Instance, Packing, Task};
use gvbp_place::Random;

use self::config::{COST_SHARE, FINISHED_BINS, FIRST_GROUP_EFFORT, GROUP_BINS, GROUP_COPIES};
use super::groups::Groups;
use super::race::Team;
use crate::support::assistant::Assistant;
use crate::support::incumbent::Incumbent;
use crate::support::order::fullest_first;
use crate::support::part::Part;

pub(super) fn search(
    team: Team,
    incumbent: &Incumbent,
    budget: &Budget,
    assistant: Option<&mut dyn Assistant>,
) {
    let instance = incumbent.instance();
    if !first::in_one_bin(incumbent, budget) {
        least_cost(
            team,
            incumbent,
            &budget.share(if can_shrink(instance) { COST_SHARE } else { 1.0 }),
            assistant,
        );
        first::each_bin_anew(team, incumbent, budget);
    }
    if incumbent.task() == Task::Knapsack {
        return;
    } else if incumbent.objective().is_some() {
        return least_volume(team, incumbent, budget);
    }
    let bins = incumbent.best().map(|best| best.bins.clone()).unwrap_or_default();
    let (part, packing) =
        Part::holding(instance, bins, |bin_type| instance.bin_type(bin_type).stock(Task::Pack));
    let packed = Incumbent::new(&part.instance, Task::Pack).with_listener(|packed| {
        incumbent.keep(Packing::new(part.lift(packed.copy_of_best())));
    });
    packed.keep(packing);
    packed.prove(incumbent.bound());
    least_volume(team, &packed, budget);
    if let Some((score, bound)) = incumbent.score().zip(packed.volume_bound()) {
        incumbent.prove_volume(score, bound);
    }
}

/// Whether one of its own bin types is open, which a part of an instance may lack.
fn can_shrink(instance: &Instance) -> bool {
    instance.bin_types().any(|(bin_type, _)| instance.given_bin(bin_type).open_sides().next().is_some())
}

/// The usual search, with every open side at its limit.
fn least_cost(team: Team, incumbent: &Incumbent, budget: &Budget, assistant: Option<&mut dyn Assistant>) {
    let largest = incumbent.instance().clone().closed_at_limits();
    let closed = Incumbent::new(&largest, incumbent.task()).with_listener(|closed| {
        let best = closed.copy_of_best();
        let left_over = best.left_over(&largest);
        incumbent.keep(best);
        // Where copies are left out, a bound is for those that are packed.
        let is_same = |own: Arc<Packing>| own.left_over(&largest) == left_over;
        if closed.task() == Task::Knapsack || incumbent.best().is_some_and(is_same) {
            incumbent.prove(closed.bound());
        }
    });
    // A start that is balanced only as it is cut is not valid here, and stays with `incumbent`.
    if let Some(start) = incumbent.best() {
        closed.offer(Packing::clone(&start)).ok();
    }
    if can_shrink(incumbent.instance()) {
        closed.accept_volume();
    }
    team.search(&closed, budget, assistant);
}

/// Shrinks the bins of a packing of everything: all at once if they are few, and otherwise in random groups.
fn least_volume(team: Team, incumbent: &Incumbent, budget: &Budget) {
    let instance = incumbent.instance();
    shrink::bound(incumbent, Tier::Quick, budget);
    let bins = incumbent.best().map_or(0, |best| best.bins.len());
    let size = (GROUP_COPIES * bins / instance.copies().max(1)).clamp(*GROUP_BINS.start(), *GROUP_BINS.end());
    if bins <= size {
        team.on_each_thread(incumbent, budget, &shrink::follow);
    }
    let (mut random, mut effort) = (Random::new(team.seed), FIRST_GROUP_EFFORT);
    while let Some(best) = incumbent.best().filter(|_| bins > size && !budget.is_over()) {
        if effort == 2 * FIRST_GROUP_EFFORT {
            shrink::bound(incumbent, Tier::Thorough, budget);
        }
        if incumbent.volume() == incumbent.volume_bound() {
            break;
        }
        let groups = Groups::new(&best, size, team.threads, &mut random);
        incumbent.keep(groups.improve(instance, effort, budget, &|group, seed, turn| {
            shrink::bound(group, Tier::Quick, turn);
            shrink::follow(Team { seed, threads: 1 }.worker(0), group, turn);
        }));
        effort = effort.saturating_mul(2);
    }
    if incumbent.volume_bound().is_none() {
        shrink::bound(incumbent, Tier::Quick, budget);
    }
}

/// Tidies the bins at the sizes that they are cut to, some at a time.
pub(super) fn finish(team: Team, incumbent: &Incumbent, budget: &Budget) {
    let (instance, mut packing) = (incumbent.instance(), incumbent.copy_of_best());
    fullest_first(instance, &mut packing);
    let (mut finished, chunks) = (Packing::default(), packing.bins.chunks(FINISHED_BINS));
    for (left, bins) in (1..=chunks.len()).rev().zip(chunks) {
        let (part, mut packing) = Part::holding(instance, bins.to_vec(), |_| None);
        let mut sizes: Vec<(_, _, u32)> = Vec::new();
        for bin in &mut packing.bins {
            let own = (bin.bin_type, part.instance.room_as_cut(bin));
            let position = sizes.iter().position(|size| (size.0, size.1) == own).unwrap_or(sizes.len());
            sizes.extend((position == sizes.len()).then_some((own.0, own.1, 0)));
            sizes[position].2 += 1;
            bin.bin_type = BinTypeIndex::new(position);
        }
        let cut = part.instance.clone().closed_at(&sizes);
        let local = Incumbent::new(&cut, Task::Pack);
        // On a grid that rounds, a load may be balanced only at a size between two steps.
        if cut.rules().weighs_loads() && !packing.bins.iter().all(|bin| cut.is_balanced(bin)) {
            finished.bins.extend_from_slice(bins);
            continue;
        }
        local.keep(packing);
        team.finish(&local, &budget.share(1.0 / left as f64));
        let mut tidied = local.into_best();
        tidied.bins.iter_mut().for_each(|bin| bin.bin_type = sizes[bin.bin_type.get()].0);
        finished.bins.extend(part.lift(tidied));
    }
    incumbent.keep_unless_worse(finished);
    if incumbent.volume_bound().is_none() && incumbent.objective().is_some() {
        shrink::bound(incumbent, Tier::Quick, budget);
    }
}
