//! Open sides: the size that a bin is cut to, and instances in which such sides are closed.
//!
//! A packing stores no size. A bin ends with its last item and the margin, or later if its balance needs that.

use std::borrow::Cow;
use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::builder::{GridSense, place_bin};
use crate::decimal::Rounding;
use crate::rules::RuleKind;
use crate::{BinTypeIndex, Decimal, GivenBin, Instance, Length, PackedBin, PlannedBin, PlannedItem, Point};

impl Instance {
    /// Whether a bin type has a side that is cut to fit.
    pub fn has_open_sides(&self) -> bool {
        self.rules.contains(RuleKind::Open)
    }

    /// A planned bin's type, with any open sides closed at the bin's size and its obstacles clipped to that.
    #[doc(hidden)]
    pub fn bin_as_cut(&self, bin: &PlannedBin) -> Cow<'_, GivenBin> {
        let given = self.given_bin(bin.bin_type);
        if given.open == 0 {
            return Cow::Borrowed(given);
        }
        let size = match bin.size.as_ref().filter(|size| size.len() == given.size.len()) {
            Some(size) => (0..size.len())
                .map(|axis| if given.is_open(axis) { size[axis] } else { given.size[axis] })
                .collect(),
            None => self.least_size(given, &bin.items),
        };
        Cow::Owned(given.cut_to(size.into()))
    }

    /// The least size of a bin that holds these items where they are, within its limits.
    pub(crate) fn least_size(&self, given: &GivenBin, items: &[PlannedItem]) -> Vec<Decimal> {
        let least = |axis: usize| {
            let ends =
                items.iter().filter_map(|item| Some(*item.position.get(axis)? + *item.size.get(axis)?));
            let margin = given.margin_along(axis);
            let length = ends.fold(margin, Decimal::max) + margin;
            let length = self.balanced_length(given, items, axis, length).unwrap_or(length);
            if given.has_limit(axis) { length.min(given.size[axis]) } else { length }
        };
        (0..given.size.len())
            .map(|axis| if given.is_open(axis) { least(axis) } else { given.size[axis] })
            .collect()
    }

    /// The least length on the grid at which the centre of gravity is not beyond its window, if `length` is too short.
    fn balanced_length(
        &self,
        given: &GivenBin,
        items: &[PlannedItem],
        axis: usize,
        length: Decimal,
    ) -> Option<Decimal> {
        let ([_, high], resource) = ((*given.balance.get(axis)?)?, self.mass()?);
        let (mut mass, mut moment) = (BigRational::zero(), BigRational::zero());
        for item in items.iter().filter(|item| item.item.get() < self.items.len()) {
            let weight = self.given_item(item.item).weight(resource).to_rational();
            let centre = *item.position.get(axis)? + *item.size.get(axis)? * Decimal::new(5, -1);
            moment += &weight * centre.to_rational();
            mass += weight;
        }
        let divisor = Some(mass * high.to_rational()).filter(|divisor| !divisor.is_zero())?;
        let needed = Some(moment / divisor).filter(|needed| *needed > length.to_rational())?;
        let margins = given.margin_along(axis) + given.margin_along(axis);
        let steps = (needed - margins.to_rational()) / self.grid.length.to_decimal(1).to_rational();
        Some(self.grid.length.to_decimal(steps.ceil().to_integer().to_u64()?) + margins)
    }

    /// The [room](crate::BinType::size) of a valid bin once it is cut.
    #[doc(hidden)]
    pub fn room_as_cut(&self, bin: &PackedBin) -> Point {
        let (given, largest) = (self.given_bin(bin.bin_type), self.bin_type(bin.bin_type).size);
        let balanced =
            (given.open != 0 && !given.balance.is_empty()).then(|| self.bin_as_cut(&self.plan(bin)).room());
        let least = |axis: usize| {
            let ends = bin.placements.iter().map(|placed| placed.position[axis] + placed.size[axis]);
            let balanced =
                balanced.as_ref().map_or(1, |room| self.grid.length.to_units(room[axis], Rounding::Up));
            ends.fold(balanced as Length, Length::max).min(largest[axis])
        };
        (0..largest.len()).map(|axis| if given.is_open(axis) { least(axis) } else { largest[axis] }).collect()
    }

    /// The sides, in the user's units, of a valid bin that is cut to its [room](Self::room_as_cut).
    #[doc(hidden)]
    pub fn size_as_cut(&self, bin: &PackedBin) -> impl Iterator<Item = Decimal> {
        self.size_around(bin.bin_type, self.room_as_cut(bin))
    }

    /// The sides, in the user's units, of a bin type that is cut to this room.
    fn size_around(&self, bin_type: BinTypeIndex, room: Point) -> impl Iterator<Item = Decimal> {
        let given = self.given_bin(bin_type);
        (0..room.len()).map(move |axis| match given.is_open(axis) {
            true => {
                self.grid.length.to_decimal(room[axis].into())
                    + given.margin_along(axis)
                    + given.margin_along(axis)
            }
            false => given.size[axis],
        })
    }

    /// What the margins at both walls add to a bin type's room, on the grid and rounded down.
    #[doc(hidden)]
    pub fn margins(&self, bin_type: BinTypeIndex) -> Point {
        let given = self.given_bin(bin_type);
        let both = (0..given.size.len()).map(|axis| given.margin_along(axis) + given.margin_along(axis));
        both.map(|margins| self.grid.length.to_units(margins, Rounding::Down) as Length).collect()
    }

    /// The instance with every open side closed at the most that it may be.
    #[doc(hidden)]
    pub fn closed_at_limits(mut self) -> Self {
        for bin in &mut self.bin_types {
            let given = &self.source.bins[bin.given as usize];
            bin.closed.get_or_insert_with(|| Arc::new(given.cut_to(given.size.clone())));
        }
        self.with_rules_in_use()
    }

    /// The instance with a closed bin type for each of these: a type, the room that it is cut to, and a stock.
    /// The list must not be empty. Its packings are packings of this instance, but for the types' numbers.
    #[doc(hidden)]
    pub fn closed_at(mut self, bins: &[(BinTypeIndex, Point, u32)]) -> Self {
        let close = |&(bin_type, room, stock): &(BinTypeIndex, Point, u32)| {
            let closed = self.given_bin(bin_type).cut_to(self.size_around(bin_type, room).collect());
            let stocked = (self.bin_type(bin_type).given, Some(Arc::new(closed)), Some(stock));
            place_bin(&self.source, &self.grid, stocked, GridSense::Safe)
        };
        self.bin_types = bins.iter().map(close).collect();
        self.with_rules_in_use()
    }
}
