//! First sizes for bins with open sides: near a cube, and grown until a construction packs everything.

use gvbp_core::bounds::{NormalLengths, sole_bin_types};
use gvbp_core::{BinTypeIndex, Budget, Decimal, Instance, PackedBin, Packing, Task, parallel};

use super::attempt::{Attempt, Method};
use super::config::first::{
    FILL_A_SIDE, GROWTH, MOST_SEARCHED_COPIES, ROOMY_FILL, SEARCHING_EFFORT_A_COPY, SEARCHING_SHARE,
    SKYLINE_FILL, TRIED_TYPES,
};
use super::sizes::{padded, volume_of_items};
use crate::support::incumbent::Incumbent;
use crate::support::part::Part;
use crate::team::construct;
use crate::team::race::Team;

/// Tries to put everything in one bin of the least cost, which proves that cost.
pub(super) fn in_one_bin(incumbent: &Incumbent, budget: &Budget) -> bool {
    let instance = incumbent.instance();
    let stocked = instance.bin_types().filter(|(_, bin)| bin.stock(Task::Pack) != Some(0));
    let cost = stocked
        .map(|(_, bin)| bin.cost())
        .min()
        .filter(|_| incumbent.task() == Task::Pack && instance.copies() > 0);
    let Some((cost, bin_types)) = cost.and_then(|cost| Some((cost, sole_bin_types(instance, cost)?))) else {
        return false;
    };
    let limit = construct::limit(budget, instance.copies());
    let open =
        bin_types.into_iter().filter(|&bin_type| instance.given_bin(bin_type).open_sides().count() > 0);
    for packing in open.take(TRIED_TYPES).filter_map(|bin_type| enclose(instance, bin_type, budget, &limit)) {
        incumbent.keep(packing);
    }
    let is_packed = incumbent.objective() == Some(cost);
    if is_packed {
        incumbent.prove(cost);
    }
    is_packed
}

/// Packs each bin on its own again, since a search at the largest sizes spreads the items over them.
pub(super) fn each_bin_anew(team: Team, incumbent: &Incumbent, budget: &Budget) {
    let (instance, Some(best)) = (incumbent.instance(), incumbent.best()) else { return };
    let limit = construct::limit(budget, instance.copies());
    let anew = |position: usize| {
        let bin = &best.bins[position];
        if limit.is_over() || instance.given_bin(bin.bin_type).open_sides().count() == 0 {
            return bin.clone();
        }
        let (part, _) = Part::holding(instance, vec![bin.clone()], |_| None);
        let enclosed =
            enclose(&part.instance, bin.bin_type, &budget.fork().share(1.0 / best.bins.len() as f64), &limit);
        let volume = |bin: &PackedBin| instance.size_as_cut(bin).product::<Decimal>();
        enclosed
            .into_iter()
            .flat_map(|packing| part.lift(packing))
            .find(|new| volume(new) < volume(bin))
            .unwrap_or_else(|| bin.clone())
    };
    incumbent.keep(Packing::new(parallel::map(best.bins.len(), team.threads, anew)));
}

/// Everything in one bin of this type, unless a construction fails even at its largest.
fn enclose(instance: &Instance, bin_type: BinTypeIndex, budget: &Budget, limit: &Budget) -> Option<Packing> {
    let (method, largest) = (Method::first_for(instance, 1), instance.bin_type(bin_type).size());
    let open: Vec<usize> = instance.given_bin(bin_type).open_sides().collect();
    let shortest: Vec<u32> =
        open.iter().map(|&axis| NormalLengths::new(instance, bin_type, axis, 0).shortest).collect();
    let fill =
        if method == Method::Skyline { SKYLINE_FILL } else { FILL_A_SIDE.powi(instance.sides() as i32) };
    let (items, mut growth) = (volume_of_items(instance), GROWTH);
    let (mut volume, mut may_search) = (items / fill, instance.copies() <= MOST_SEARCHED_COPIES);
    if items > padded(instance, largest) {
        return None;
    }
    loop {
        // Each open side is as near a common length as its limits allow; bisection finds that length.
        let room_at = |length: u32| {
            let mut room = largest;
            open.iter()
                .zip(&shortest)
                .for_each(|(&axis, &shortest)| room[axis] = length.max(shortest).min(largest[axis]));
            room
        };
        let (mut low, mut high) = (1, largest.iter().copied().max().unwrap_or(1));
        while low < high {
            let middle = low.midpoint(high);
            (low, high) =
                if padded(instance, room_at(middle)) < volume { (middle + 1, high) } else { (low, middle) };
        }
        let room = room_at(low);
        let attempt = Attempt { instance, sizes: &[(bin_type, room)], layout: &[], method, seed: 0 };
        let packing = attempt.run(&budget.switches_only().with_effort(0), limit, &|| true);
        budget.spend(1 + instance.copies() as u64 / 2);
        if packing.is_some() || room == largest {
            return packing;
        }
        // Where rules make constructions fail in a roomy bin, they fail in a larger one too.
        if may_search && padded(instance, room) * ROOMY_FILL > items {
            may_search = false;
            let searching =
                budget.share(SEARCHING_SHARE).with_effort(SEARCHING_EFFORT_A_COPY * instance.copies() as u64);
            let packing =
                Attempt { method: Method::RuinAndRecreate, ..attempt }.run(&searching, limit, &|| false);
            if packing.is_some() {
                return packing;
            }
        }
        (volume, growth) = (padded(instance, room).max(volume) * growth, growth * growth);
    }
}
