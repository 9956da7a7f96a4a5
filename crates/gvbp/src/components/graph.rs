//! Finding the components. Two items are linked if they may share a bin, compete for a bin type that is
//! scarce, or must stay together.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use gvbp_core::bounds::packable_copies;
use gvbp_core::rules::RuleKind;
use gvbp_core::{BinTypeIndex, GroupIndex, Instance, ItemIndex, MaterialIndex, Task};

use super::component::Component;
use crate::reduction::fingerprint;

/// What all items that have it are linked by.
#[derive(PartialEq, Eq, Hash)]
enum Link {
    BinType(BinTypeIndex),
    MaterialIn(BinTypeIndex, MaterialIndex),
    Group(GroupIndex),
}

/// The components of the items that fit a bin in stock, those with fewer copies first, if materials or
/// `only_in` make several.
pub(crate) fn split(instance: &Instance, task: Task) -> Option<Vec<Component>> {
    if ![RuleKind::Material, RuleKind::OnlyIn].into_iter().any(|kind| instance.rules().contains(kind)) {
        return None;
    }
    let packable = instance.items().zip(packable_copies(instance, task)).filter(|&(_, copies)| copies > 0);
    let items: Vec<ItemIndex> = packable.map(|((index, _), _)| index).collect();
    // Bounds hold for the user's numbers, so a bin type counts even if an item fits it only by lost digits.
    let relaxed = &*instance.relaxed();
    let stocked = instance.bin_types().filter(|(_, bin)| bin.stock(task) != Some(0)).map(|(index, _)| index);
    let fitting = |item: ItemIndex| stocked.clone().filter(move |&bin_type| relaxed.fits(item, bin_type));

    let links_materials = |bin_type: BinTypeIndex| {
        let mut users =
            items.iter().filter(|&&item| relaxed.fits(item, bin_type)).map(|&item| instance.item(item));
        let copies: u32 = users.clone().map(|item| item.quantity()).sum();
        let is_scarce = instance.bin_type(bin_type).stock(task).is_some_and(|stock| stock < copies);
        is_scarce || users.any(|item| item.material().is_none())
    };
    let links_materials: Vec<bool> = instance.bin_types().map(|(index, _)| links_materials(index)).collect();
    let (mut sets, mut first_holders) = (DisjointSets::new(instance.items().len()), HashMap::new());
    for &index in &items {
        let item = instance.item(index);
        let by_bin = fitting(index).map(|bin_type| match item.material() {
            Some(material) if !links_materials[bin_type.get()] => Link::MaterialIn(bin_type, material),
            _ => Link::BinType(bin_type),
        });
        let by_group = instance.together_group(item).map(Link::Group);
        by_bin
            .chain(by_group)
            .for_each(|link| sets.join(index.get(), *first_holders.entry(link).or_insert(index.get())));
    }

    let mut members: BTreeMap<usize, Vec<ItemIndex>> = BTreeMap::new();
    items.iter().for_each(|&item| members.entry(sets.root(item.get())).or_default().push(item));
    if members.len() < 2 {
        return None;
    }
    let component = |items: Vec<ItemIndex>| {
        let bin_types: BTreeSet<BinTypeIndex> = items.iter().flat_map(|&item| fitting(item)).collect();
        Component::new(instance, task, items, bin_types.into_iter().collect())
    };
    let mut components: Vec<Component> = members.into_values().map(component).collect();
    components.sort_by_cached_key(|Component { instance, .. }| {
        (instance.copies(), instance.items().map(|(item, _)| fingerprint(instance, item)).min())
    });
    Some(components)
}

/// Union-find with path halving.
struct DisjointSets {
    parents: Vec<usize>,
}

impl DisjointSets {
    fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.root(one), self.root(other));
        self.parents[one.max(other)] = one.min(other);
    }
}
