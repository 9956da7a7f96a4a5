//! The verifier's grid mode, for single bins that a solver is to build on.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::bin::check_with;
use super::fault::Faults;
use super::rules;
use crate::source::{Extras, Source};
use crate::{
    BinType, Decimal, Door, GivenBin, GivenItem, GivenObstacle, Instance, Item, ItemIndex, PackedBin, Scale,
    Task, UNLIMITED, Weight,
};

/// Checks single bins against the numbers on the grid, which are stricter than the user's where it rounds.
#[doc(hidden)]
pub struct GridVerifier<'a> {
    instance: Cow<'a, Instance>,
    task: Task,
    group_copies: Vec<u32>,
}

impl<'a> GridVerifier<'a> {
    /// A verifier for bins of this instance. Making one takes a pass over the items.
    pub fn new(instance: &'a Instance, task: Task) -> Self {
        let group_copies = rules::together::group_copies(instance);
        let exact = instance.grid.is_exact();
        let instance =
            if exact { Cow::Borrowed(instance) } else { Cow::Owned(with_rounded_numbers(instance)) };
        Self { instance, task, group_copies }
    }

    /// Checks a bin as if it were the only one of a packing.
    pub fn verify_bin(&self, bin: &PackedBin) -> Result<(), Faults> {
        let (instance, bin) = (&*self.instance, &self.instance.plan(bin));
        let mut faults = Vec::new();
        if check_with(instance, (0, bin), &mut faults, |check| rules::check_bin(check, &self.group_copies)) {
            let mut placed: BTreeMap<ItemIndex, u64> = BTreeMap::new();
            bin.items.iter().for_each(|item| *placed.entry(item.item).or_default() += 1);
            faults.extend(
                placed.iter().filter_map(|(&item, &placed)| rules::quantity::check(instance, item, placed)),
            );
            faults.extend(rules::stock::check(instance, bin.bin_type, 1, self.task));
        }
        Faults::verdict(faults)
    }
}

/// The instance as if the user had given the lengths and weights that the grid holds.
fn with_rounded_numbers(instance: &Instance) -> Instance {
    let mut bins = instance.source.bins.clone();
    instance.bin_types.iter().for_each(|bin| bins[bin.given as usize] = rounded_bin(instance, bin));
    let source = Source {
        gap: instance.grid.length.to_decimal(instance.gap.into()),
        items: instance.items().map(|(index, _)| rounded_item(instance, index)).collect(),
        bins,
        ..Source::clone(&instance.source)
    };
    let mut rounded = Instance { source: Arc::new(source), ..instance.clone() };
    rounded.items.iter_mut().zip(0..).for_each(|(item, given)| item.given = given);
    for bin in rounded.bin_types.iter_mut().filter(|bin| bin.closed.is_some()) {
        bin.closed = Some(Arc::new(rounded_bin(instance, bin)));
    }
    rounded.grid.weights.iter_mut().chain([&mut rounded.grid.length]).for_each(Scale::declare_exact);
    rounded
}

fn rounded_item(instance: &Instance, index: ItemIndex) -> GivenItem {
    let Item {
        size,
        max_load,
        rotation: _,
        quantity: _,
        profit: _,
        group: _,
        material: _,
        bin_set: _,
        given: _,
    } = instance.item(index);
    let given = instance.given_item(index).clone();
    let in_mass =
        |load| instance.mass().map_or(Decimal::ZERO, |mass| instance.grid.weights[mass].to_decimal(load));
    GivenItem {
        size: instance.in_user_units(size).into(),
        weights: amounts(instance, instance.weights(index)),
        extras: given.extras.map(|extras| Extras { max_load: max_load.map(in_mass), ..*extras }.into()),
        ..given
    }
}

fn rounded_bin(instance: &Instance, bin: &BinType) -> GivenBin {
    let BinType {
        size,
        passage,
        capacities,
        given: _,
        closed: _,
        obstructed: _,
        count: _,
        cost: _,
        material: _,
    } = bin;
    let given = instance.given_of(bin);
    let obstacles = bin.obstacles().iter().map(|obstacle| GivenObstacle {
        position: instance.position_in_user_units(given, &obstacle.position).into(),
        size: instance.in_user_units(&obstacle.size).into(),
    });
    let with_margin =
        |(axis, side): (usize, Decimal)| side + given.margin_along(axis) + given.margin_along(axis);
    let opening = given.opening.as_ref().map(|_| {
        let mut sides = instance.in_user_units(passage);
        sides.remove(given.door.unwrap_or(Door::End).axis());
        sides.into()
    });
    GivenBin {
        size: instance.in_user_units(size).into_iter().enumerate().map(with_margin).collect(),
        capacities: amounts(instance, capacities),
        obstacles: obstacles.collect(),
        opening,
        ..given.clone()
    }
}

fn amounts(instance: &Instance, amounts: &[Weight]) -> Box<[(u32, Decimal)]> {
    let limited = (0..).zip(amounts).filter(|&(_, &amount)| amount != UNLIMITED);
    limited
        .map(|(resource, &amount)| (resource, instance.grid.weights[resource as usize].to_decimal(amount)))
        .collect()
}
