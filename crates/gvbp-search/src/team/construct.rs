//! The first packing: by best fit or blocks, and by shelves where those take too long.

use gvbp_core::rules::RuleKind;
use gvbp_core::{Budget, Instance, Packing, Task};
use gvbp_place::{Problem, with_axes};

use super::config::construct::{LEAST_TIME, MOST_COPIES_AT_ONCE, SAMPLE, SAMPLED_COPIES, TIME_A_COPY};
use super::features::Features;
use super::race::Team;
use super::stock::spare_stock;
use super::{balance, split};
use crate::heuristics::blocks::BlockSearch;
use crate::heuristics::{best_fit, shelves};
use crate::support::incumbent::Incumbent;
use crate::support::part::Part;

/// Gives the incumbent a packing of every copy for which it finds room and stock.
pub(super) fn first_packing(team: Team, incumbent: &Incumbent, budget: &Budget) {
    let (instance, task) = (incumbent.instance(), incumbent.task());
    let features = Features::of(instance, task);
    let limit = limit(budget, features.copies);
    let has_cuts = instance.rules().contains(RuleKind::Cuts);
    let starts_with_shelves =
        (has_cuts || features.is_expensive_to_place()) && features.copies > MOST_COPIES_AT_ONCE;
    if features.suits_walls()
        && !features.suits_first_blocks()
        && by_walls(team, incumbent, &features, &limit)
    {
        return;
    }
    if starts_with_shelves {
        incumbent.keep(pack_shelves(instance, task));
        // Each part takes a pass over its sheet's tree, and shelves of so many parts waste little.
        if has_cuts && !features.suits_ruin_and_recreate() {
            return;
        }
    }
    let mut packing = if features.copies <= MOST_COPIES_AT_ONCE {
        balance::pack(instance, task, |part| best_fit::pack(part, task, &limit))
    } else if features.suits_first_blocks() {
        with_axes!(instance, AXES => {
            let problem = Problem::<AXES>::new(instance, task);
            BlockSearch::new(&problem, team.seed).construct(budget, &limit)
        })
    } else {
        balance::pack(instance, task, |part| split::pack(part, &features, team.threads, &limit))
    };
    if limit.is_over() {
        // The bins of a packing that was cut short early are poorly filled, so it is dropped.
        if 2 * packing.placements().count() >= features.copies {
            complete_with_shelves(instance, task, &mut packing);
        } else if !starts_with_shelves {
            incumbent.keep(pack_shelves(instance, task));
        }
    }
    incumbent.keep(packing);
}

/// Offers the packing that walls make, and says whether best fit would take long and do no better.
fn by_walls(team: Team, incumbent: &Incumbent, features: &Features, limit: &Budget) -> bool {
    let instance = incumbent.instance();
    let is_stocked = |packing: &Packing| {
        instance
            .bin_types()
            .all(|(_, bin)| bin.stock(Task::Pack).is_none_or(|stock| packing.bins.len() <= stock as usize))
    };
    let Some(packing) = shelves::pack_walls(instance, team.threads, limit).filter(is_stocked) else {
        return false;
    };
    let excess = packing.bins.len() as f64 / features.bins_needed;
    tracing::debug!(excess, "walls");
    incumbent.keep(packing);
    features.copies >= SAMPLED_COPIES && {
        let items = instance.items().step_by((features.kinds / SAMPLE).max(1));
        let copies = items.map(|(index, item)| {
            (index, item.quantity().div_ceil((features.copies / features.kinds) as u32))
        });
        let sample = Part::new(instance, copies.collect(), |_| None).instance;
        let bins = best_fit::pack(&sample, Task::Pack, limit).bins.len() as f64 - 0.5;
        excess <= bins / Features::of(&sample, Task::Pack).bins_needed
    }
}

/// When to cut the first packing short: on a cancel, or at a deadline that allows it time in proportion
/// to the input. Counted work never does.
pub(super) fn limit(budget: &Budget, copies: usize) -> Budget {
    match budget.time_left() {
        Some(time) => budget.switches_only().with_time(time.max(LEAST_TIME).max(TIME_A_COPY * copies as u32)),
        None => budget.switches_only(),
    }
}

fn complete_with_shelves(instance: &Instance, task: Task, packing: &mut Packing) {
    let spare = spare_stock(instance, task, &packing.bins);
    let rest = Part::new(instance, packing.left_over(instance), |bin_type| spare[bin_type.get()]);
    packing.bins.extend(rest.lift(pack_shelves(&rest.instance, task)));
}

pub(super) fn pack_shelves(instance: &Instance, task: Task) -> Packing {
    balance::pack(instance, task, |part| shelves::pack(part, task))
}
