//! A validated instance on the integer grid.

use std::sync::Arc;

use ndarray::Array2;

use crate::decimal::Rounding;
use crate::rules::{RuleKind, RuleSet};
use crate::source::Source;
use crate::{
    BinType, BinTypeIndex, Decimal, Door, GivenBin, GivenItem, Grid, GroupIndex, Item, ItemIndex, Length,
    MaterialIndex, Point, Rotation, Weight,
};

/// Items, bin types and rules, checked and in grid units. It has at least one bin type.
///
/// Methods that take an index panic, as a slice does, if it belongs to no entry of this instance.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(crate) source: Arc<Source>,
    pub(crate) grid: Grid,
    pub(crate) items: Vec<Item>,
    /// One row an item, one column a resource, in standard layout.
    pub(crate) weights: Array2<Weight>,
    pub(crate) bin_types: Vec<BinType>,
    pub(crate) gap: Length,
    /// False in a part whose groups need not stay together.
    pub(crate) keeps_together: bool,
    pub(crate) prefers_fewer_bins: bool,
    pub(crate) rules: RuleSet,
}

impl Instance {
    /// The number of geometric sides, the paper's g.
    pub fn sides(&self) -> usize {
        self.bin_types[0].size.len()
    }

    /// The names of the resources, the paper's d weights.
    pub fn resources(&self) -> &[String] {
        &self.source.resources
    }

    /// The scales between grid units and the user's.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The items with their indices.
    pub fn items(&self) -> impl ExactSizeIterator<Item = (ItemIndex, &Item)> + Clone {
        self.items.iter().enumerate().map(|(position, item)| (ItemIndex::new(position), item))
    }

    /// One item.
    #[inline]
    pub fn item(&self, item: ItemIndex) -> &Item {
        &self.items[item.get()]
    }

    /// How much of each resource one copy of an item uses.
    #[inline]
    pub fn weights(&self, item: ItemIndex) -> &[Weight] {
        self.weights.row(item.get()).to_slice().unwrap_or_default()
    }

    /// The copies of all items.
    pub fn copies(&self) -> usize {
        self.items.iter().map(|item| item.quantity as usize).sum()
    }

    /// The bin types with their indices.
    pub fn bin_types(&self) -> impl ExactSizeIterator<Item = (BinTypeIndex, &BinType)> + Clone {
        self.bin_types.iter().enumerate().map(|(position, bin)| (BinTypeIndex::new(position), bin))
    }

    /// One bin type.
    #[inline]
    pub fn bin_type(&self, bin_type: BinTypeIndex) -> &BinType {
        &self.bin_types[bin_type.get()]
    }

    /// Whether one copy of an item fits an empty bin: its `only_in` and the materials allow that, its weights
    /// are within the capacities, it passes any door, and it has a place among the obstacles, supported or not.
    pub fn fits(&self, item: ItemIndex, bin_type: BinTypeIndex) -> bool {
        let bin = self.bin_type(bin_type);
        self.may_hold(bin_type, item) && bin.carries(self.weights(item)) && bin.has_place_for(self.item(item))
    }

    /// Whether the item's `only_in` and the bin type's material let it go in that type.
    #[doc(hidden)]
    #[inline]
    pub fn may_hold(&self, bin_type: BinTypeIndex, item: ItemIndex) -> bool {
        let (bin, item) = (self.bin_type(bin_type), self.item(item));
        materials_agree(bin.material, item.material) && self.lists(item, bin)
    }

    /// Whether the item has no `only_in`, or that lists the bin type.
    #[inline]
    pub(crate) fn lists(&self, item: &Item, bin: &BinType) -> bool {
        item.bin_set.is_none_or(|set| self.source.bin_sets[set as usize].binary_search(&bin.given).is_ok())
    }

    /// The clearance between items along an axis; none is kept to the walls, nor vertically in 3D.
    ///
    /// Two items are clear when they are this far apart along at least one axis. So adding the gap
    /// to every item and to the bin gives the same problem without a gap.
    pub fn gap(&self, axis: usize) -> Length {
        if self.sides() == 3 && axis == 2 { 0 } else { self.gap }
    }

    /// A size with the [`gap`](Self::gap) added along each axis.
    #[doc(hidden)]
    #[inline]
    pub fn padded(&self, mut size: Point) -> Point {
        size.iter_mut().enumerate().for_each(|(axis, side)| *side += self.gap(axis));
        size
    }

    /// The area that must be supported of a base this large, off the floor in 3D. It is at least 1.
    pub fn supported_area(&self, base: u64) -> u64 {
        ((Decimal::from(base) * self.min_support()).shifted(0, Rounding::Up) as u64).max(1)
    }

    /// The resource that bears on the boxes below: the one named, else the only one.
    pub fn mass(&self) -> Option<usize> {
        self.source.mass.or((self.resources().len() == 1).then_some(0))
    }

    /// Whether letting boxes drop could break a rule: 3D with `min_support`, a `max_load`, a gap, or a rule
    /// for vehicles.
    pub fn has_stacking_rules(&self) -> bool {
        let kinds = [RuleKind::MinSupport, RuleKind::MaxLoad, RuleKind::Gap];
        self.sides() == 3
            && (kinds.into_iter().any(|kind| self.rules.contains(kind)) || self.rules.is_for_vehicles())
    }

    /// The door of a bin type: as given, else at the end if it has an opening or an item has a stop.
    pub fn door(&self, bin_type: BinTypeIndex) -> Option<Door> {
        let given = self.given_bin(bin_type);
        given.door.or((given.opening.is_some() || self.rules.contains(RuleKind::Stop)).then_some(Door::End))
    }

    /// The names of the groups.
    pub fn groups(&self) -> &[String] {
        &self.source.groups
    }

    /// The pairs of groups that may not share a bin. A group paired with itself has one copy a bin.
    pub fn apart(&self) -> impl ExactSizeIterator<Item = (GroupIndex, GroupIndex)> {
        self.source.apart.iter().copied()
    }

    /// Whether copies of these two items may not share a bin because of their groups.
    pub fn are_apart(&self, first: ItemIndex, second: ItemIndex) -> bool {
        let groups = self.item(first).group.zip(self.item(second).group);
        groups.is_some_and(|(first, second)| {
            self.source.apart.contains(&(first.min(second), first.max(second)))
        })
    }

    /// The groups whose copies all share one bin, or are all left out.
    pub fn together(&self) -> impl Iterator<Item = GroupIndex> + Clone {
        self.source.together.iter().copied().filter(|_| self.keeps_together)
    }

    /// Whether a group is one of [`together`](Self::together).
    #[doc(hidden)]
    pub fn is_together(&self, group: GroupIndex) -> bool {
        self.keeps_together && self.source.together.contains(&group)
    }

    /// The group of an item, if that must stay together.
    #[doc(hidden)]
    #[inline]
    pub fn together_group(&self, item: &Item) -> Option<GroupIndex> {
        item.group.filter(|&group| self.is_together(group))
    }

    /// The names of the materials.
    pub fn materials(&self) -> &[String] {
        &self.source.materials
    }

    /// The rules that can matter for these items and bin types.
    #[doc(hidden)]
    pub fn rules(&self) -> RuleSet {
        self.rules
    }

    /// An item as it was given, with its id.
    pub fn given_item(&self, item: ItemIndex) -> &GivenItem {
        &self.source.items[self.item(item).given as usize]
    }

    /// A bin type as it was given, with its id.
    pub fn given_bin(&self, bin_type: BinTypeIndex) -> &GivenBin {
        self.given_of(self.bin_type(bin_type))
    }

    pub(crate) fn given_of<'a>(&'a self, bin: &'a BinType) -> &'a GivenBin {
        bin.closed.as_deref().unwrap_or(&self.source.bins[bin.given as usize])
    }

    /// The gap as it was given.
    pub fn given_gap(&self) -> Decimal {
        self.source.gap
    }

    /// The share of a box's base that must be supported, from 0 to 1.
    pub fn min_support(&self) -> Decimal {
        self.source.min_support
    }

    /// The rotation rule of the items that have none of their own.
    pub fn rotation(&self) -> &Rotation {
        &self.source.rotation
    }

    /// The instance's name.
    pub fn name(&self) -> Option<&str> {
        self.source.name.as_deref()
    }

    /// The unit of all lengths, such as `"cm"`, if one was given.
    pub fn unit(&self) -> Option<&str> {
        self.source.unit.as_deref()
    }

    /// The text attached with [`crate::InstanceBuilder::meta`].
    pub fn meta(&self) -> Option<&str> {
        self.source.meta.as_deref()
    }

    /// What the user should know about input that was accepted: likely typos, and rounding.
    pub fn notes(&self) -> &[String] {
        &self.source.notes
    }
}

/// Whether two materials may be in one bin: they are the same, or one is not named.
#[inline]
pub(crate) fn materials_agree(first: Option<MaterialIndex>, second: Option<MaterialIndex>) -> bool {
    first.is_none() || second.is_none() || first == second
}
