//! One try at packing everything into bins of given sizes.

use gvbp_core::{BinTypeIndex, Budget, Instance, PackedBin, Packing, Point, Task};
use gvbp_place::{Problem, with_axes};

use super::config::shrink::SLICE;
use crate::heuristics::best_fit;
use crate::heuristics::blocks::BlockSearch;
use crate::heuristics::ruin_recreate::GoalSearch;
use crate::heuristics::skyline::SkylineSearch;
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;
use crate::team::config::construct::MOST_COPIES_AT_ONCE;
use crate::team::{balance, construct, rules};

/// A bin's type, and the room that it is cut to.
pub(super) type Size = (BinTypeIndex, Point);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Best fit, or shelves for many copies.
    Construction,
    Skyline,
    Blocks,
    /// The only one that starts from the layout.
    RuinAndRecreate,
}

impl Method {
    /// The quickest good method for so many bins of this instance.
    pub(super) fn first_for(instance: &Instance, bins: usize) -> Self {
        let rules = instance.rules().beyond(rules::SKYLINE.and(rules::OPEN));
        if instance.sides() == 2 && bins == 1 && rules.is_none() { Self::Skyline } else { Self::Construction }
    }
}

pub(super) struct Attempt<'a> {
    pub(super) instance: &'a Instance,
    pub(super) sizes: &'a [Size],
    /// The bins to start from, one for each size, or none. They may be too large, and break rules.
    pub(super) layout: &'a [PackedBin],
    pub(super) method: Method,
    pub(super) seed: u64,
}

impl Attempt<'_> {
    /// A packing of the instance in these sizes, if one is found before the budget is over or `is_stale`.
    /// Only `limit` cuts a construction short.
    pub(super) fn run(
        &self,
        budget: &Budget,
        limit: &Budget,
        is_stale: &dyn Fn() -> bool,
    ) -> Option<Packing> {
        let stock: Vec<_> = self.sizes.iter().map(|&(bin_type, room)| (bin_type, room, 1)).collect();
        let closed = &self.instance.clone().closed_at(&stock);
        budget.spend(2 + (closed.items().len() * stock.len()) as u64 / 8);
        let fits = |item| closed.bin_types().any(|(bin_type, _)| closed.fits(item, bin_type));
        if !closed.items().all(|(index, item)| item.quantity() == 0 || fits(index)) {
            return None;
        }
        // Any packing of everything ends the attempt.
        let local = Incumbent::new(closed, Task::Pack);
        local.prove(u64::MAX);
        local.accept_volume();
        let budget = &local.watch(budget.clone());
        let in_slices = |heuristic: &mut dyn Heuristic| loop {
            heuristic.run(&local, &budget.clone().with_effort(SLICE));
            if budget.is_over() || is_stale() {
                break;
            }
        };
        match self.method {
            Method::Construction => _ = local.keep(construct(closed, budget, limit)),
            Method::Skyline => {
                in_slices(&mut SkylineSearch::new(&Problem::new(closed, Task::Pack), self.seed))
            }
            Method::Blocks | Method::RuinAndRecreate => with_axes!(closed, AXES => {
                let problem = Problem::<AXES>::new(closed, Task::Pack);
                if self.method == Method::Blocks {
                    BlockSearch::new(&problem, self.seed).run(&local, budget);
                } else {
                    in_slices(&mut GoalSearch::completing(&problem, &self.start(closed), self.seed));
                }
            }),
        }
        let mut packing = local.into_best();
        packing.bins.iter_mut().for_each(|bin| bin.bin_type = self.sizes[bin.bin_type.get()].0);
        (packing.placements().count() == closed.copies()).then_some(packing)
    }

    /// The layout in the closed bins. A load that was moved for its balance goes back to the corner.
    fn start(&self, closed: &Instance) -> Packing {
        let close = |((bin_type, closed_bin), bin): ((BinTypeIndex, &gvbp_core::BinType), &PackedBin)| {
            let mut placements = bin.placements.clone();
            placements.retain(|placed| placed.size.fits_in(&closed_bin.passage()));
            let may_move = closed.rules().weighs_loads() && closed_bin.obstacles().is_empty();
            for axis in (0..closed.sides()).filter(|_| may_move) {
                let first = placements.iter().map(|placed| placed.position[axis]).min().unwrap_or(0);
                placements.iter_mut().for_each(|placed| placed.position[axis] -= first);
            }
            PackedBin::new(bin_type, placements)
        };
        Packing::new(closed.bin_types().zip(self.layout).map(close).collect())
    }
}

fn construct(closed: &Instance, budget: &Budget, limit: &Budget) -> Packing {
    let copies = closed.copies();
    if copies > MOST_COPIES_AT_ONCE || limit.is_over() {
        budget.spend(copies as u64 / 2);
        return construct::pack_shelves(closed, Task::Pack);
    }
    budget.spend(1 + (copies * copies.min(1000)) as u64 / 100);
    balance::pack(closed, Task::Pack, |part| best_fit::pack(part, Task::Pack, limit))
}
