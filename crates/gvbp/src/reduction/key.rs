//! What tells items and bin types apart. Every given field is named here, so a new one does not compile
//! until it is either put in a key or left out on purpose.

use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};

use gvbp_core::fields::{BinFields, ItemFields};
use gvbp_core::rules::RuleKind;
use gvbp_core::{BinTypeIndex, Decimal, Instance, ItemIndex, Point, Profit, Rotation, Task, Weight};

/// Everything by which a solver or a bound can tell an item from another. Items with equal keys are merged.
#[derive(PartialEq, Eq)]
pub(super) struct ItemKey<'a> {
    common: Common<'a>,
    rare: Rare<'a>,
}

/// The part that is always hashed. Its hash orders the items, so changing it changes every seeded result.
#[derive(PartialEq, Eq, Hash)]
struct Common<'a> {
    orientations: Vec<Point>,
    weights: &'a [Weight],
    profit: Profit,
    max_load: Option<Weight>,
    group: Option<&'a str>,
    /// Bounds round the given numbers the other way, so where the grid rounds those must agree too.
    given: Option<GivenNumbers<'a>>,
}

#[derive(PartialEq, Eq, Hash)]
struct GivenNumbers<'a> {
    size: &'a [Decimal],
    weights: &'a [(u32, Decimal)],
    max_load: Option<Decimal>,
}

/// The part that is hashed only if an item has any of it.
#[derive(Default, PartialEq, Eq, Hash)]
struct Rare<'a> {
    /// The rotation rule, if different sides round to one length, so that the orientations on the grid hide it.
    rotation: Option<&'a Rotation>,
    material: Option<&'a str>,
    only_in: Option<BTreeSet<&'a str>>,
    stop: Option<u32>,
    is_fragile: bool,
}

impl<'a> ItemKey<'a> {
    pub(super) fn of(instance: &'a Instance, index: ItemIndex) -> Self {
        // The profit counts as the grid rounds it, which is up for solvers and bounds alike.
        let ItemFields {
            size,
            weights,
            group,
            rotation,
            max_load,
            material,
            only_in,
            stop,
            is_fragile,
            profit: _,
            id: _,
            quantity: _,
            meta: _,
        } = ItemFields::of(instance.given_item(index));
        let (item, rounds) = (instance.item(index), !instance.grid().is_exact());
        let on_grid = item.size();
        let round_alike =
            |one: usize, other: usize| on_grid[one] == on_grid[other] && size[one] != size[other];
        let hides_rotation =
            rounds && (0..size.len()).any(|one| (0..one).any(|other| round_alike(one, other)));
        Self {
            common: Common {
                orientations: item.orientations(),
                weights: instance.weights(index),
                profit: item.profit(),
                max_load: item.max_load(),
                group: group.map(|group| instance.groups()[group.get()].as_str()),
                given: rounds.then_some(GivenNumbers { size, weights, max_load }),
            },
            rare: Rare {
                rotation: hides_rotation.then(|| rotation.unwrap_or(instance.rotation())),
                material: material.map(|material| instance.materials()[material.get()].as_str()),
                only_in: only_in.map(|ids| ids.iter().map(String::as_str).collect()),
                stop,
                is_fragile,
            },
        }
    }
}

/// A hash of an item's key, which does not depend on where the item is listed.
pub(crate) fn fingerprint(instance: &Instance, item: ItemIndex) -> u64 {
    let ItemKey { common, rare } = ItemKey::of(instance, item);
    let mut hasher = Fingerprint(0);
    common.hash(&mut hasher);
    if rare != Rare::default() {
        rare.hash(&mut hasher);
    }
    hasher.finish()
}

/// The order of bin types. They are never merged, and those with equal keys stay as listed.
pub(super) fn bin_type_key(instance: &Instance, index: BinTypeIndex, task: Task) -> impl Ord {
    // The fields that are not bound count as they are on the grid, but for `meta`.
    let BinFields {
        id,
        material,
        margin,
        door,
        axles,
        balance,
        open,
        unlimited: _,
        opening: _,
        size: _,
        capacities: _,
        count: _,
        cost: _,
        obstacles: _,
        meta: _,
    } = BinFields::of(instance.given_bin(index));
    let bin = instance.bin_type(index);
    let material = material.map(|material| &instance.materials()[material.get()]);
    let id = instance.rules().contains(RuleKind::OnlyIn).then_some(id);
    (
        bin.cost(),
        bin.size(),
        bin.capacities(),
        bin.stock(task),
        bin.obstacles(),
        margin,
        material,
        (door, bin.passage(), axles, balance, open),
        id,
    )
}

/// A quick hash that is the same in every run and release, unlike the standard library's.
struct Fingerprint(u64);

impl Hasher for Fingerprint {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let word = chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
            self.0 = (self.0.rotate_left(29) ^ word).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
