//! Large offcuts and repeated layouts for sheets and bars, where that costs nothing.

use gvbp_core::rules::RuleKind;
use gvbp_core::{Budget, Instance, parallel};
use gvbp_place::{Problem, searched_axes};

use super::config::offcuts::{EFFORT_A_PAIR, MOST_EFFORT};
use super::features::Features;
use super::race::Team;
use super::rules;
use crate::heuristics::offcuts;
use crate::support::incumbent::Incumbent;
use crate::support::order::repeat_layouts;

pub(super) fn applies_to(instance: &Instance) -> bool {
    let is_cut = instance.sides() == 1 || instance.rules().contains(RuleKind::Cuts);
    is_cut && instance.rules().beyond(rules::OFFCUTS).is_none()
}

/// Each thread searches on its own, and the best result is kept.
pub(super) fn gather(team: Team, incumbent: &Incumbent, budget: &Budget) {
    let (instance, task) = (incumbent.instance(), incumbent.task());
    if budget.is_over() || !Features::of(instance, task).suits_ruin_and_recreate() {
        return;
    }
    // The search counts equal bins as one layout only where they follow each other.
    incumbent.rearrange(|packing| repeat_layouts(instance, &mut packing.bins));
    let Some(best) = incumbent.best() else { return };
    let copies = best.placements().count() as u64;
    let budget = budget.clone().with_effort((EFFORT_A_PAIR * copies * copies).min(MOST_EFFORT));
    let budgets: Vec<Budget> = (1..team.threads).map(|_| budget.fork()).chain([budget.clone()]).collect();
    let search = |rank: usize| {
        let seed = team.worker(rank).seed;
        match searched_axes(instance) {
            0 => offcuts::improve(&Problem::<0>::new(instance, task), &best.bins, seed, &budgets[rank]),
            _ => offcuts::improve(&Problem::<2>::new(instance, task), &best.bins, seed, &budgets[rank]),
        }
    };
    let found = parallel::map(team.threads, team.threads, search).into_iter().flatten();
    match found.max_by(|one, other| other.1.bins.len().cmp(&one.1.bins.len()).then(one.0.total_cmp(&other.0)))
    {
        Some((_, fewer)) if fewer.bins.len() < best.bins.len() => _ = incumbent.keep(fewer),
        Some((_, better)) => incumbent.rearrange(|packing| *packing = better),
        None => (),
    }
}
