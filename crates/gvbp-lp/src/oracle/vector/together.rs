//! The rule `together` in the vector knapsack: each group is contracted into one item.
//!
//! One member, the representative, has a single copy with the weights and the profit of the whole
//! group. The other members are not offered, and join it in the configurations that are returned.

use std::collections::BTreeMap;

use gvbp_core::{Instance, ItemIndex};

/// Items with their numbers of copies.
type Copies = Vec<(ItemIndex, u32)>;

#[derive(Clone, Debug, Default)]
pub(super) struct Contraction {
    /// The members that have copies, by their representative. That names a material if any member does,
    /// so it conflicts with exactly the items that the group conflicts with.
    groups: BTreeMap<ItemIndex, Copies>,
}

impl Contraction {
    pub(super) fn new(instance: &Instance) -> Self {
        let mut members: BTreeMap<_, Copies> = BTreeMap::new();
        for (index, item) in instance.items().filter(|(_, item)| item.quantity() > 0) {
            if let Some(group) = instance.together_group(item) {
                members.entry(group).or_default().push((index, item.quantity()));
            }
        }
        let with_representative = |members: Copies| {
            let named = members.iter().find(|&&(item, _)| instance.item(item).material().is_some());
            (named.unwrap_or(&members[0]).0, members)
        };
        Self { groups: members.into_values().map(with_representative).collect() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// Gives each representative its group's total of some amount for one copy of each item.
    pub(super) fn sum_amounts(&self, amounts: &mut [u64]) {
        for (representative, members) in &self.groups {
            let of_member = |&(item, copies): &(ItemIndex, u32)| {
                amounts.get(item.get()).map_or(0, |amount| amount.saturating_mul(copies.into()))
            };
            let total = members.iter().map(of_member).fold(0, u64::saturating_add);
            if let Some(amount) = amounts.get_mut(representative.get()) {
                *amount = total;
            }
        }
    }

    /// Leaves each group one copy of its representative if all of it is available, and else nothing.
    pub(super) fn limit_copies(&self, available: &mut [u32]) {
        for (&representative, members) in &self.groups {
            let is_complete =
                members.iter().all(|&(item, copies)| available.get(item.get()) >= Some(&copies));
            for &(item, _) in members {
                if let Some(copies) = available.get_mut(item.get()) {
                    *copies = u32::from(is_complete && item == representative);
                }
            }
        }
    }

    /// The representatives of the groups in which two items conflict.
    pub(super) fn in_conflict(
        &self,
        conflict: impl Fn(ItemIndex, ItemIndex) -> bool,
    ) -> impl Iterator<Item = ItemIndex> {
        self.groups.iter().filter_map(move |(&representative, members)| {
            let conflicts =
                |&(item, _): &(ItemIndex, u32)| item != representative && conflict(representative, item);
            members.iter().any(conflicts).then_some(representative)
        })
    }

    /// A set with each representative replaced by its group.
    pub(super) fn expand(&self, set: &[(ItemIndex, u32)]) -> Copies {
        let members = |entry: &(ItemIndex, u32)| self.groups.get(&entry.0).cloned().unwrap_or(vec![*entry]);
        set.iter().flat_map(members).collect()
    }
}
