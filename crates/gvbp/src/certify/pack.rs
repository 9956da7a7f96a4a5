//! A lower bound on the cost, as a sum over sets of items that share no bin or for all items at once.

use std::collections::{BTreeMap, HashMap};

use gvbp_core::{Budget, Decimal, Instance, ItemIndex, PackedBin, Packing, Placement, Task};
use gvbp_proof::{Checker, Part};

use super::offers::{Context, Offers};
use super::reasons::id;
use crate::components;

/// The copies whose cost is to be bounded.
pub(super) struct Job<'a> {
    instance: &'a Instance,
    copies: Vec<u32>,
    packing: Option<&'a Packing>,
    pub(super) context: Context<'a>,
}

impl<'a> Job<'a> {
    pub(super) fn new(
        instance: &'a Instance,
        checker: &'a Checker,
        copies: Vec<u32>,
        packing: Option<&'a Packing>,
        seed: u64,
    ) -> Self {
        let left_out = instance.items().zip(&copies).filter(|&((_, item), &copies)| copies < item.quantity());
        let left_out =
            left_out.map(|((index, item), copies)| (id(instance, index), item.quantity() - copies));
        let context = Context { checker, left_out: left_out.collect(), seed };
        Self { instance, copies, packing, context }
    }

    /// The parts of the best certificate found: it ends at `target`, or with the budget.
    pub(super) fn parts(&self, target: Decimal, budget: &Budget) -> Vec<Part> {
        let mut best = (Decimal::ZERO, Vec::new());
        let sets = self.independent_sets();
        if sets.len() > 1 {
            for (items, left) in sets.iter().zip((1..=sets.len()).rev()).take_while(|_| !budget.is_over()) {
                let (bound, parts) =
                    self.bound(Some(items), target - best.0, &budget.share(1.0 / (1 + left) as f64));
                best.0 = best.0 + bound;
                best.1.extend(parts);
            }
            if best.0 >= target {
                return best.1;
            }
        }
        let whole = self.bound(None, target, budget);
        if whole.0 >= best.0 { whole.1 } else { best.1 }
    }

    /// Sets of items that share no bin: the components, or else the materials.
    fn independent_sets(&self) -> Vec<Vec<ItemIndex>> {
        let instance = self.instance;
        let mut sets: BTreeMap<usize, Vec<ItemIndex>> = BTreeMap::new();
        let components = components::split(instance, Task::Pack).unwrap_or_default();
        let mut component_of = HashMap::new();
        for (number, part) in components.iter().map(|component| &component.instance).enumerate() {
            component_of.extend(part.items().map(|(item, _)| (&part.given_item(item).id, number)));
        }
        for (index, item) in instance.items().filter(|(index, _)| self.copies[index.get()] > 0) {
            let set = match components[..] {
                [] => item.material().map(|material| material.get()),
                _ => component_of.get(&instance.given_item(index).id).copied(),
            };
            if let Some(set) = set {
                sets.entry(set).or_default().push(index);
            }
        }
        sets.into_values().collect()
    }

    /// The best bound found for these ascending items, or for all, with its parts.
    fn bound(&self, items: Option<&[ItemIndex]>, target: Decimal, budget: &Budget) -> (Decimal, Vec<Part>) {
        let ids = items.map(|items| items.iter().map(|&item| id(self.instance, item)).collect());
        let counted =
            || self.instance.items().map(|(item, _)| item).filter(|item| self.copies[item.get()] > 0);
        let items = items.map_or_else(|| counted().collect(), <[_]>::to_vec);
        let copies: Vec<_> = items.iter().map(|&item| (item, self.copies[item.get()])).collect();
        let instance = &self.instance.with_items(&copies).closed_at_limits();
        let packing = self.packing.map(|packing| restricted(packing, &items));
        let cost = packing
            .as_ref()
            .map(|packing| packing.bins.iter().map(|bin| instance.given_bin(bin.bin_type).cost).sum());
        Offers::best(
            &self.context,
            instance,
            ids,
            packing,
            cost.map_or(target, |cost| target.min(cost)),
            budget,
        )
    }
}

/// The bins with only these ascending items, which are numbered by their positions.
fn restricted(packing: &Packing, items: &[ItemIndex]) -> Packing {
    let place = |placed: &Placement| {
        Some(Placement::new(
            ItemIndex::new(items.binary_search(&placed.item).ok()?),
            placed.position,
            placed.size,
        ))
    };
    let bins = packing
        .bins
        .iter()
        .map(|bin| PackedBin::new(bin.bin_type, bin.placements.iter().filter_map(place).collect()));
    Packing::new(bins.filter(|bin| !bin.placements.is_empty()).collect())
}
