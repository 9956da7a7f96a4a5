//! Bundles: the items of a group that stays together, as one kind with a single copy.
//!
//! A heuristic chooses among *units*, which are the bundles and the items that are in none. A bin
//! lists the items.

use gvbp_core::sorting::descending;
use gvbp_core::{ItemIndex, Weight};

use super::{Kind, Problem};

impl<const G: usize> Problem<'_, G> {
    /// Whether a kind is a bundle rather than an item.
    #[inline]
    pub fn is_bundle(&self, kind: u32) -> bool {
        kind >= self.first_bundle
    }

    /// The bundle that an item is in, or else the item.
    #[inline]
    pub fn unit(&self, item: u32) -> u32 {
        self.units.get(item as usize).copied().unwrap_or(item)
    }

    /// The units that the items of a finished bin make up: each bundle once, and every other copy.
    pub fn units(&self, items: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut units = Vec::new();
        for unit in items.map(|item| self.unit(item)) {
            if !self.is_bundle(unit) || !units.contains(&unit) {
                units.push(unit);
            }
        }
        units
    }

    /// The items in one copy of a kind, with the copies of each.
    #[inline]
    pub fn members(&self, kind: u32) -> impl Iterator<Item = (u32, u32)> + Clone {
        let bundle = self.is_bundle(kind).then(|| &self.bundles[(kind - self.first_bundle) as usize]);
        bundle.into_iter().flatten().copied().chain(bundle.is_none().then_some((kind, 1)))
    }

    /// The item of each box in one copy of a kind.
    pub fn boxes(&self, kind: u32) -> impl Iterator<Item = u32> {
        self.members(kind).flat_map(|(item, copies)| std::iter::repeat_n(item, copies as usize))
    }

    /// Adds a kind for each bundle, and takes the copies of its items away.
    pub(super) fn add_bundles(&mut self) {
        let bundles = self.rules.bundles().to_vec();
        if !bundles.is_empty() {
            self.units = (0..self.kinds.len() as u32).collect();
        }
        for mut items in bundles {
            let bundle = self.kinds.len() as u32;
            items.sort_by_cached_key(|&index| descending(self.kind(index).value));
            let quantity = |item: u32| self.instance.item(ItemIndex::new(item as usize)).quantity();
            let members: Vec<(u32, u32)> = items.iter().map(|&item| (item, quantity(item))).collect();
            let mut total =
                Kind { count: 0, orientations: 0..0, volume: 0.0, largest_box: 0.0, value: 0.0, profit: 0 };
            let mut weights: Vec<Weight> = vec![0; self.per_weight.len()];
            for &(item, copies) in &members {
                for (sum, weight) in weights.iter_mut().zip(self.weights(item)) {
                    *sum = sum.saturating_add(weight.saturating_mul(copies.into()));
                }
                let member = &mut self.kinds[item as usize];
                total.volume += member.volume * copies as f32;
                total.largest_box = total.largest_box.max(member.volume);
                total.value += member.value * copies as f32;
                total.profit += member.profit * u64::from(copies);
                (member.count, self.units[item as usize]) = (0, bundle);
            }
            self.kinds.push(total);
            self.weights.extend(weights);
            self.bundles.push(members);
            let is_usable =
                |bin_type: usize| self.bin_types[bin_type].stock > 0 && self.fits(bundle, bin_type);
            self.kinds[bundle as usize].count = u32::from((0..self.bin_types.len()).any(is_usable));
        }
    }
}
