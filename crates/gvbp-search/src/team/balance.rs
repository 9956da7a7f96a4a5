//! A first packing that keeps axles and balance. The constructions do not know those rules, so each of
//! their bins sheds boxes until it keeps them, and what was shed is packed again.

use std::collections::BTreeSet;

use gvbp_core::{Instance, PackedBin, Packing, Task};
use gvbp_place::{Bin, FitRule, Problem, Random};

use super::config::construct::TRIES_ALONE;
use super::stock::spare_stock;
use crate::support::part::Part;

/// What `construct` makes of the instance, with every bin balanced.
pub(super) fn pack(instance: &Instance, task: Task, construct: impl Fn(&Instance) -> Packing) -> Packing {
    if !instance.rules().weighs_loads() {
        return construct(instance);
    }
    match instance.sides() {
        2 => pack_problem(&Problem::<2>::new(instance, task), construct),
        _ => pack_problem(&Problem::<3>::new(instance, task), construct),
    }
}

/// Each round packs a copy or gives up an item, so it ends.
fn pack_problem<const G: usize>(problem: &Problem<G>, construct: impl Fn(&Instance) -> Packing) -> Packing {
    let (instance, mut random) = (problem.instance, Random::new(0));
    let (mut packing, mut given_up) = (Packing::default(), BTreeSet::new());
    loop {
        let mut left = packing.left_over(instance);
        left.retain(|(item, _)| !given_up.contains(&problem.unit(item.get() as u32)));
        let spare = spare_stock(instance, problem.task, &packing.bins);
        let rest = Part::new(instance, left, |bin_type| spare[bin_type.get()]);
        let (mut has_shed, mut stranded) = (false, Vec::new());
        for packed in rest.lift(construct(&rest.instance)) {
            let balanced = Bin::repaired(problem, &packed, &mut random, &mut 0);
            has_shed |= balanced.placements.len() < packed.placements.len();
            if balanced.placements.is_empty() {
                stranded.push(problem.unit(packed.placements[0].item.get() as u32));
            } else {
                packing.bins.push(balanced);
            }
        }
        if !has_shed {
            return packing;
        }
        let mut spare = spare_stock(instance, problem.task, &packing.bins);
        for kind in stranded {
            let is_spare = |&bin_type: &usize| spare[bin_type] != Some(0);
            let mut bin_types = problem.bin_types_by_unit_cost().into_iter().filter(is_spare);
            match bin_types.find_map(|bin_type| alone(problem, kind, bin_type, &mut random)) {
                Some(bin) => {
                    spare[bin.bin_type.get()].iter_mut().for_each(|stock| *stock -= 1);
                    packing.bins.push(bin);
                }
                None => _ = given_up.insert(kind),
            }
        }
    }
}

/// A balanced bin of this type with one copy of a kind, if some random tries find one.
fn alone<const G: usize>(
    problem: &Problem<G>,
    kind: u32,
    bin_type: usize,
    random: &mut Random,
) -> Option<PackedBin> {
    (0..TRIES_ALONE).find_map(|_| {
        let (mut bin, rule) = (Bin::new(problem, bin_type, false), FitRule::erratic(random));
        (bin.place(problem, kind, &rule, random, &mut 0) && bin.is_acceptable(problem))
            .then(|| bin.export(problem))
    })
}
