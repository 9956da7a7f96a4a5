//! A product's copies in few blocks and few bins, in 3D, where that costs nothing: the same bins are filled
//! anew with well-supported blocks, and the plan with the fewest steps and the lowest weight is kept.

use gvbp_core::{BinTypeIndex, Budget, PackedBin, Packing, Task};
use gvbp_place::{Problem, count_blocks};

use super::config::products::{
    BLOCKS_A_PRODUCT, EFFORT_A_COPY, FIRST_PASS_EFFORT, LEAST_COPIES, MOST_EFFORT, PASS_GROWTH,
    UNSTEADINESS_BLOCKS,
};
use super::config::steady::GOOD_SUPPORT;
use super::features::Features;
use crate::heuristics::blocks::BlockSearch;
use crate::support::incumbent::Incumbent;
use crate::support::order::contents_of;
use crate::support::part::Part;

/// Returns whether it found a tidier plan.
pub(super) fn gather(incumbent: &Incumbent, seed: u64, budget: &Budget) -> bool {
    let instance = incumbent.instance();
    let Some(best) =
        incumbent.best().filter(|best| best.placements().count() >= LEAST_COPIES && !budget.is_over())
    else {
        return false;
    };
    // With one bin or one product no bins are mixed, and the steps alone are not worth all of a short run.
    let is_unmixed = best.bins.len() == 1 || instance.items().len() == 1;
    if is_unmixed && budget.effort_left().is_some_and(|effort| effort < FIRST_PASS_EFFORT) {
        return false;
    }
    let used =
        |bin_type: BinTypeIndex| Some(best.bins.iter().filter(|bin| bin.bin_type == bin_type).count() as u32);
    let (part, packing) = Part::holding(instance, best.bins.clone(), used);
    let features = Features::of(&part.instance, Task::Pack);
    if !features.is_repetitive() || !features.allows_blocks() {
        return false;
    }
    let mut problem = Problem::<3>::new(&part.instance, Task::Pack);
    problem.require_support(GOOD_SUPPORT);
    let budget = budget.clone().with_effort(MOST_EFFORT.min(EFFORT_A_COPY * features.copies as u64));
    let (mut search, mut effort) = (BlockSearch::new(&problem, seed), FIRST_PASS_EFFORT);
    let (mut least, mut tidiest, mut failures) = (untidiness(&problem, &packing), None, 0);
    // No plan has less than one block in one bin for each product.
    while least > ((1 + BLOCKS_A_PRODUCT) * features.kinds) as f64 && !budget.is_over() {
        // Minding the weight costs room, so after passes that fail only some do.
        search.mind_weight(failures % 2 == 0);
        let packing = search.search_once(&budget.clone().with_effort(effort), &budget);
        if packing.placements().count() < features.copies {
            (effort, failures) = (effort.saturating_add(effort / PASS_GROWTH), failures + 1);
        } else if let untidiness = untidiness(&problem, &packing)
            && untidiness < least
        {
            (least, tidiest) = (untidiness, Some(packing));
        }
    }
    let Some(tidiest) = tidiest.map(|tidiest| Packing::new(part.lift(tidiest))) else { return false };
    incumbent.keep_unless_worse(tidiest);
    true
}

/// The blocks of all bins, with more for each product in each bin and for weight that lies high or on one side.
fn untidiness(problem: &Problem<3>, packing: &Packing) -> f64 {
    let of_run = |equal: &[PackedBin]| {
        let (bin, instance) = (&equal[0], problem.instance);
        let products = contents_of(bin).1.chunk_by(|one, other| one == other).count();
        let unsteadiness = problem.unsteadiness(
            bin.bin_type.get(),
            bin.placements.iter().map(|placed| (problem.import(placed), 1)),
        );
        equal.len() as f64
            * ((count_blocks(instance, bin) + BLOCKS_A_PRODUCT * products) as f64
                + UNSTEADINESS_BLOCKS * unsteadiness)
    };
    packing.bins.chunk_by(|one, other| one == other).map(of_run).sum()
}
