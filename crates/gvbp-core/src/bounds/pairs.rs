//! The test of whether two items can share a bin.

use super::padded::fitting;
use crate::instance::materials_agree;
use crate::{BinTypeIndex, Instance, ItemIndex, Point, Weight};

/// Whether a copy of each item can be in one bin of this type, by sizes, the gap, weights, `apart`,
/// materials, `only_in` and `cuts`.
///
/// The two may be the same item. Support and borne loads are not looked at, and obstacles only for
/// each item by itself.
pub fn can_share(instance: &Instance, bin_type: BinTypeIndex, first: ItemIndex, second: ItemIndex) -> bool {
    let bin = instance.bin_type(bin_type);
    let size = instance.padded(bin.size);
    let extent = |item| LeastExtent::of(instance, item, size).filter(|_| instance.fits(item, bin_type));
    let one_stage = instance.sheet_cuts().filter(|rule| rule.most_stages() == 1);
    extent(first).zip(extent(second)).is_some_and(|(one, other)| {
        let is_cut_along = |&axis: &usize| one.least[axis] + other.least[axis] <= size[axis];
        one.can_share(&other, instance, size, &bin.capacities)
            && one_stage.is_none_or(|rule| rule.first_axes().iter().any(is_cut_along))
    })
}

/// What the pair test needs of an item.
pub(super) struct LeastExtent<'a> {
    pub(super) item: ItemIndex,
    /// The least length along each axis among the orientations that fit.
    least: Point,
    weights: &'a [Weight],
}

impl<'a> LeastExtent<'a> {
    pub(super) fn of(instance: &'a Instance, item: ItemIndex, bin: Point) -> Option<Self> {
        let lesser = |one: Point, other: Point| {
            one.iter().zip(other.iter()).map(|(one, other)| *one.min(other)).collect()
        };
        let least = fitting(instance, instance.item(item), bin).reduce(lesser)?;
        Some(Self { item, least, weights: instance.weights(item) })
    }

    /// Two cuboids fit a bin exactly if they fit side by side along some axis.
    #[inline]
    pub(super) fn can_share(
        &self,
        other: &Self,
        instance: &Instance,
        bin: Point,
        capacities: &[Weight],
    ) -> bool {
        let mut sides = self.least.iter().zip(other.least.iter()).zip(bin.iter());
        let mut weights = self.weights.iter().zip(other.weights).zip(capacities);
        (bin.is_empty() || sides.any(|((one, other), room)| one + other <= *room))
            && weights.all(|((one, other), limit)| one + other <= *limit)
            && !instance.are_apart(self.item, other.item)
            && materials_agree(instance.item(self.item).material, instance.item(other.item).material)
    }
}
