//! Groups that must stay together: their members, and proofs that a bin type cannot hold one.

use std::collections::BTreeMap;

use super::padded::Volumes;
use super::pairs::LeastExtent;
use super::tuning::PAIRED_MEMBERS;
use crate::rules::RuleKind;
use crate::{BinTypeIndex, GroupIndex, Instance, ItemIndex, MaterialIndex, UNLIMITED};

pub(crate) struct Group {
    pub(crate) index: GroupIndex,
    /// Its items that have copies, at least one.
    pub(crate) members: Vec<ItemIndex>,
}

/// Why a bin type cannot hold a whole group.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Hindrance {
    /// A rule keeps its copies from sharing any bin.
    Contradiction,
    /// One of its items does not fit by itself.
    Member,
    /// Its total of this resource is over the capacity.
    Weight(usize),
    /// Its volume is too large, or two of its copies cannot share the bin.
    Room,
}

impl Group {
    pub(crate) fn all(instance: &Instance) -> Vec<Self> {
        if !instance.rules().contains(RuleKind::Together) {
            return Vec::new();
        }
        let mut members: BTreeMap<GroupIndex, Vec<ItemIndex>> = BTreeMap::new();
        for (index, item) in instance.items().filter(|(_, item)| item.quantity > 0) {
            if let Some(group) = instance.together_group(item) {
                members.entry(group).or_default().push(index);
            }
        }
        members.into_iter().map(|(index, members)| Self { index, members }).collect()
    }

    /// The sum of an amount over all of its copies.
    pub(super) fn total(&self, instance: &Instance, amount: impl Fn(ItemIndex) -> u64) -> u128 {
        let of_item = |&item: &ItemIndex| u128::from(amount(item)) * u128::from(instance.item(item).quantity);
        self.members.iter().map(of_item).sum()
    }

    /// Two different materials among its items.
    pub(crate) fn mixed_materials(&self, instance: &Instance) -> Option<[MaterialIndex; 2]> {
        let mut materials = self.members.iter().filter_map(|&item| instance.item(item).material);
        let first = materials.next()?;
        Some([first, materials.find(|&other| other != first)?])
    }

    /// Whether it has several copies, and must be apart from itself.
    pub(crate) fn is_apart(&self, instance: &Instance) -> bool {
        instance.are_apart(self.members[0], self.members[0]) && self.total(instance, |_| 1) > 1
    }

    /// A proof that no bin of this type holds the group. Without one it still may not fit.
    pub(crate) fn hindrance(&self, instance: &Instance, bin_type: BinTypeIndex) -> Option<Hindrance> {
        if self.mixed_materials(instance).is_some() || self.is_apart(instance) {
            return Some(Hindrance::Contradiction);
        }
        if !self.members.iter().all(|&item| instance.fits(item, bin_type)) {
            return Some(Hindrance::Member);
        }
        let bin = instance.bin_type(bin_type);
        let is_over = |(resource, &capacity): (usize, &u64)| {
            capacity != UNLIMITED
                && self.total(instance, |item| instance.weights(item)[resource]) > capacity.into()
        };
        if let Some(resource) = bin.capacities.iter().enumerate().position(is_over) {
            return Some(Hindrance::Weight(resource));
        }
        let size = instance.padded(bin.size);
        let volumes = Volumes::new(instance, size);
        let too_large =
            self.total(instance, |item| volumes.item(instance.item(item))) > volumes.bin(bin).into();
        let extents = self
            .members
            .iter()
            .take(PAIRED_MEMBERS)
            .filter_map(|&item| LeastExtent::of(instance, item, size));
        let extents: Vec<LeastExtent> = extents.collect();
        let pairs_fit = extents.iter().enumerate().all(|(position, one)| {
            let others = &extents[..position + usize::from(instance.item(one.item).quantity > 1)];
            others.iter().all(|other| one.can_share(other, instance, size, &bin.capacities))
        });
        (too_large || !pairs_fit).then_some(Hindrance::Room)
    }
}
