//! Instances that are derived from another: some of its items or bin types, or its relaxation.

use std::borrow::Cow;
use std::sync::Arc;

use ndarray::Axis;

use crate::builder::{GridSense, put_on_grid};
use crate::rules::{RuleKind, RuleSet};
use crate::{BinType, BinTypeIndex, Decimal, Instance, Item, ItemIndex};

impl Instance {
    /// An instance of the listed items with new quantities, numbered in the order of the list.
    ///
    /// A `together` group then consists of its listed copies.
    pub fn with_items(&self, items: &[(ItemIndex, u32)]) -> Self {
        let rows: Vec<usize> = items.iter().map(|(item, _)| item.get()).collect();
        let weights = self.weights.select(Axis(0), &rows);
        let part = Self {
            source: Arc::clone(&self.source),
            grid: self.grid.clone(),
            items: items
                .iter()
                .map(|&(item, quantity)| Item { quantity, ..self.item(item).clone() })
                .collect(),
            weights: weights.as_standard_layout().into_owned(),
            bin_types: self.bin_types.clone(),
            gap: self.gap,
            keeps_together: self.keeps_together,
            prefers_fewer_bins: self.prefers_fewer_bins,
            rules: self.rules,
        };
        part.with_rules_in_use()
    }

    /// The instance with only the listed bin types and their new stock, numbered in the order of
    /// the list. An empty list changes nothing.
    pub fn with_bin_types(mut self, bin_types: &[(BinTypeIndex, Option<u32>)]) -> Self {
        if !bin_types.is_empty() {
            let restock = |&(bin_type, count)| BinType { count, ..self.bin_type(bin_type).clone() };
            self.bin_types = bin_types.iter().map(restock).collect();
        }
        self.with_rules_in_use()
    }

    /// The instance in which no group must stay together.
    #[doc(hidden)]
    pub fn without_together(self) -> Self {
        Self { keeps_together: false, ..self }.with_rules_in_use()
    }

    /// The instance in which, among equal costs, fewer bins come before less bin volume.
    #[doc(hidden)]
    pub fn preferring_fewer_bins(self) -> Self {
        Self { prefers_fewer_bins: true, ..self }
    }

    /// Whether it was made by [`preferring_fewer_bins`](Self::preferring_fewer_bins), or is a part of such
    /// an instance.
    #[doc(hidden)]
    pub fn prefers_fewer_bins(&self) -> bool {
        self.prefers_fewer_bins
    }

    /// The instance on which bounds are proved: this one, unless the grid rounded a length or a weight.
    ///
    /// Then items and obstacles round down and bins up, so every packing of the user's numbers is a packing
    /// of the result. An item with a side that rounds to nothing gets no copies, and an upper bound on
    /// profit must add what they are worth. Indices, costs and profits are unchanged.
    pub fn relaxed(&self) -> Cow<'_, Self> {
        if self.grid.is_exact() {
            return Cow::Borrowed(self);
        }
        let items = self.items.iter().map(|item| (item.given, item.quantity));
        let bins = self.bin_types.iter().map(|bin| (bin.given, bin.closed.clone(), bin.count));
        let relaxed =
            put_on_grid(Arc::clone(&self.source), self.grid.clone(), items, bins, GridSense::Relaxed);
        Cow::Owned(if self.keeps_together { relaxed } else { relaxed.without_together() })
    }

    /// Sets [`rules`](Self::rules) to those that can matter for these items and bin types.
    pub(crate) fn with_rules_in_use(self) -> Self {
        Self { rules: RuleSet::of_instance(self.sides(), |kind| self.uses(kind)), ..self }
    }

    fn uses(&self, kind: RuleKind) -> bool {
        let (source, mut items, mut bins) = (&self.source, self.items.iter(), self.bin_types.iter());
        let mut given_bins = self.bin_types.iter().map(|bin| self.given_of(bin));
        let mut given_items = self.items.iter().map(|item| &source.items[item.given as usize]);
        match kind {
            RuleKind::Gap => self.gap > 0,
            RuleKind::MinSupport => source.min_support > Decimal::ZERO,
            RuleKind::MaxLoad => self.sides() == 3 && items.any(|item| item.max_load.is_some()),
            RuleKind::Apart => !source.apart.is_empty(),
            RuleKind::Material => {
                let of_items = items.filter_map(|item| item.material);
                let mut named = of_items.chain(bins.filter_map(|bin| bin.material));
                source.materials.len() > 1
                    && named.next().is_some_and(|first| named.any(|next| next != first))
            }
            RuleKind::OnlyIn => {
                !source.bin_sets.is_empty()
                    && items.any(|item| !bins.clone().all(|bin| self.lists(item, bin)))
            }
            RuleKind::Together => {
                !source.together.is_empty() && items.any(|item| self.together_group(item).is_some())
            }
            RuleKind::Margin => given_bins.any(|bin| bin.margin > Decimal::ZERO),
            RuleKind::Door => given_bins.any(|bin| bin.door.is_some()),
            RuleKind::Opening => given_bins.any(|bin| bin.opening.is_some()),
            RuleKind::Stop => source.has_stops && given_items.any(|item| item.stop().is_some()),
            RuleKind::Fragile => source.has_fragile_items && given_items.any(|item| item.is_fragile()),
            RuleKind::Axles => given_bins.any(|bin| bin.axles.is_some()),
            RuleKind::Balance => given_bins.any(|bin| !bin.balance.is_empty()),
            RuleKind::Cuts => self.sheet_cuts().is_some(),
            // It holds for a part without an open bin too, whose volume is still part of the whole's.
            RuleKind::Open => source.has_open_sides && bins.all(|bin| bin.closed.is_none()),
            RuleKind::Obstacles => bins.any(|bin| !bin.obstacles().is_empty()),
        }
    }
}
