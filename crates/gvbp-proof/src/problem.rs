//! The instance in whole numbers, with only the rules that the checker knows.
//!
//! The gap is added to every item and bin, and the margin taken from the bin, which leaves a problem with
//! neither. Every valid packing of the instance, or any subset of one, is a packing of this problem.

use std::collections::{BTreeSet, HashMap};

use gvbp_core::limits::SIDES;
use gvbp_core::{Decimal, GivenBin, GivenItem, GroupIndex, Instance, MaterialIndex, Rotation, Task};

use crate::refusal::{Refusal, Result};
use crate::unit::Unit;

/// A length for each axis, and 0 beyond the instance's.
pub(crate) type Size = [u64; SIDES];

pub(crate) struct Problem<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) sides: usize,
    pub(crate) items: Vec<Item<'a>>,
    /// The bin types in stock.
    pub(crate) bins: Vec<Bin<'a>>,
    pub(crate) gaps: Size,
    pub(crate) length_unit: Unit,
    pub(crate) weight_units: Vec<Unit>,
    apart: BTreeSet<(GroupIndex, GroupIndex)>,
    /// Every order of the sides.
    orders: Vec<Vec<usize>>,
    positions: HashMap<&'a str, usize>,
}

pub(crate) struct Item<'a> {
    pub(crate) given: &'a GivenItem,
    pub(crate) quantity: u64,
    /// Its sides without the gap.
    pub(crate) size: Size,
    pub(crate) weights: Vec<u64>,
    pub(crate) rotation: &'a Rotation,
}

pub(crate) struct Bin<'a> {
    pub(crate) given: &'a GivenBin,
    pub(crate) stock: Option<u32>,
    pub(crate) room: Size,
    pub(crate) capacities: Vec<Option<u64>>,
}

/// An item with the copies of it that a bound counts.
pub(crate) type Member<'a> = (&'a Item<'a>, u64);

impl<'a> Problem<'a> {
    pub(crate) fn new(instance: &'a Instance, task: Task) -> Self {
        let given_items = || instance.items().map(|(index, _)| instance.given_item(index));
        let given_bins = || instance.bin_types().map(|(index, _)| instance.given_bin(index));
        let (sides, gap) = (instance.sides(), instance.given_gap());
        let length_unit = Unit::of(
            (given_items().flat_map(|item| item.size.iter().copied()))
                .chain(given_bins().flat_map(|bin| bin.size.iter().copied().chain([bin.margin])))
                .chain([gap]),
        );
        let weight_unit = |resource| {
            let capacities = given_bins().filter_map(|bin| bin.capacity(resource));
            Unit::of(given_items().map(|item| item.weight(resource)).chain(capacities))
        };
        let weight_units: Vec<Unit> = (0..instance.resources().len()).map(weight_unit).collect();
        // In 3D neither the gap nor the margin is kept vertically.
        let clearance = |length, axis| if sides == 3 && axis == 2 { Decimal::ZERO } else { length };
        let size = |side: &dyn Fn(usize) -> u64| -> Size {
            std::array::from_fn(|axis| if axis < sides { side(axis) } else { 0 })
        };
        let units = || weight_units.iter().enumerate();
        let items = given_items().zip(instance.items()).map(|(given, (_, item))| Item {
            given,
            quantity: item.quantity().into(),
            size: size(&|axis| length_unit.down(given.size[axis])),
            weights: units().map(|(resource, unit)| unit.down(given.weight(resource))).collect(),
            rotation: given.rotation().unwrap_or(instance.rotation()),
        });
        // An open side without a limit has the length of all copies in a row, or more.
        let room = |bin: &GivenBin, axis: usize| {
            (length_unit.up(bin.size[axis]) + length_unit.up(clearance(gap, axis)))
                .saturating_sub(2 * length_unit.down(clearance(bin.margin, axis)))
        };
        let bins = given_bins().zip(instance.bin_types()).map(|(given, (_, bin))| Bin {
            given,
            stock: bin.stock(task),
            room: size(&|axis| room(given, axis)),
            capacities: units().map(|(resource, unit)| Some(unit.up(given.capacity(resource)?))).collect(),
        });
        Self {
            instance,
            sides,
            items: items.collect(),
            bins: bins.filter(|bin| bin.stock != Some(0)).collect(),
            gaps: size(&|axis| length_unit.down(clearance(gap, axis))),
            length_unit,
            weight_units,
            apart: instance.apart().flat_map(|(one, other)| [(one, other), (other, one)]).collect(),
            orders: orders(sides),
            positions: given_items().enumerate().map(|(position, item)| (&*item.id, position)).collect(),
        }
    }

    /// The position of the item with this id.
    pub(crate) fn position(&self, id: &str) -> Result<usize> {
        self.positions.get(id).copied().ok_or_else(|| Refusal::new(format!("no item has the id {id:?}")))
    }

    /// The steps of one call of [`Self::orientations`].
    pub(crate) fn orientation_steps(&self) -> usize {
        10 * self.orders.len() + self.weight_units.len()
    }

    /// The sizes in which an item can be in a bin by itself. There is none if the bin may not take it.
    pub(crate) fn orientations(&self, item: &Item, bin: &Bin) -> impl Iterator<Item = Size> {
        let is_taken = item.given.only_in().is_none_or(|ids| ids.iter().any(|id| **id == *bin.given.id))
            && !differ(item.given.material(), bin.given.material)
            && item
                .weights
                .iter()
                .zip(&bin.capacities)
                .all(|(&own, most)| most.is_none_or(|most| own <= most));
        let is_allowed = move |order: &&Vec<usize>| match (item.rotation, order.last()) {
            (Rotation::None, _) => order.is_sorted(),
            (Rotation::Upright, Some(&up)) => up == self.sides - 1,
            (Rotation::Up(allowed), Some(up)) if self.sides > 1 && !allowed.is_empty() => {
                allowed.contains(up)
            }
            _ => true,
        };
        let turned = |order: &Vec<usize>| -> Size {
            std::array::from_fn(|axis| order.get(axis).map_or(0, |&side| item.size[side] + self.gaps[axis]))
        };
        let sizes = self.orders.iter().take_while(move |_| is_taken).filter(is_allowed).map(turned);
        sizes.filter(|size| size.iter().zip(&bin.room).all(|(side, room)| side <= room))
    }

    /// The least length of an item along each axis of a bin, unless it cannot be in that bin.
    pub(crate) fn least_extent(&self, item: &Item, bin: &Bin) -> Option<Size> {
        self.orientations(item, bin)
            .reduce(|one, other| std::array::from_fn(|axis| one[axis].min(other[axis])))
    }

    /// Whether the rules and the sizes keep two copies out of one bin. Each comes with its least extent.
    pub(crate) fn exclude_each_other(&self, bin: &Bin, one: (&Item, &Size), other: (&Item, &Size)) -> bool {
        let (first, second) = (one.0.given, other.0.given);
        (self.sides > 0 && (0..self.sides).all(|axis| one.1[axis] + other.1[axis] > bin.room[axis]))
            || differ(first.material(), second.material())
            || first.group.zip(second.group).is_some_and(|groups| self.apart.contains(&groups))
    }

    /// Whether a bin may hold a copy of each of two items.
    pub(crate) fn may_share(&self, bin: &Bin, one: &Item, other: &Item) -> bool {
        let mut weights = one.weights.iter().zip(&other.weights).zip(&bin.capacities);
        let extents = self.least_extent(one, bin).zip(self.least_extent(other, bin));
        extents.is_some_and(|(first, second)| !self.exclude_each_other(bin, (one, &first), (other, &second)))
            && weights.all(|((one, other), most)| most.is_none_or(|most| one + other <= most))
    }
}

fn differ(one: Option<MaterialIndex>, other: Option<MaterialIndex>) -> bool {
    one.zip(other).is_some_and(|(one, other)| one != other)
}

fn orders(sides: usize) -> Vec<Vec<usize>> {
    let longer = |order: Vec<usize>| {
        let unused: Vec<usize> = (0..sides).filter(|side| !order.contains(side)).collect();
        unused.into_iter().map(move |side| [&order[..], &[side]].concat())
    };
    (0..sides).fold(vec![Vec::new()], |orders, _| orders.into_iter().flat_map(longer).collect())
}
