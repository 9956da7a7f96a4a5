//! Bins from the grid to the user's numbers, and back.

use crate::cuboids::Cuboid;
use crate::decimal::Rounding;
use crate::layout::Layout;
use crate::verify::lies_validly;
use crate::{
    BinTypeIndex, Decimal, GivenBin, Instance, Length, PackedBin, Placement, PlannedBin, PlannedItem, Point,
};

/// How far below a box to look first for what it rests on, in a layout's coordinates: a few steps of the
/// grid.
const FIRST_DEPTH: i64 = 1 << 22;

impl Instance {
    /// A packed bin in the user's units, with positions from the bin's own corner.
    ///
    /// Sides that the grid rounded up are given back exactly, and boxes drop onto the true tops below
    /// them. Where that breaks a [stacking rule](Self::has_stacking_rules), the sides stay rounded.
    pub fn plan(&self, bin: &PackedBin) -> PlannedBin {
        let mut plan = self.plan_items(bin);
        let open = self.known_bin(bin.bin_type).filter(|given| given.open != 0);
        plan.size = open.map(|given| self.least_size(given, &plan.items));
        plan
    }

    fn plan_items(&self, bin: &PackedBin) -> PlannedBin {
        self.prefetch(bin);
        let given = self.known_bin(bin.bin_type);
        let convert = |placement: &Placement| {
            let position = match given {
                Some(given) => self.position_in_user_units(given, &placement.position),
                None => self.in_user_units(&placement.position),
            };
            PlannedItem::new(placement.item, position, self.in_user_units(&placement.size))
        };
        let rounded = PlannedBin::new(bin.bin_type, bin.placements.iter().map(convert).collect());
        let Some(given) = given.filter(|_| !self.grid.length.is_exact()) else { return rounded };
        let restore = |(item, placement): (&PlannedItem, &Placement)| {
            let size = self.exact_sides(placement).unwrap_or_else(|| item.size.clone());
            PlannedItem::new(item.item, item.position.clone(), size)
        };
        let mut exact =
            PlannedBin::new(bin.bin_type, rounded.items.iter().zip(&bin.placements).map(restore).collect());
        if !self.is_three_dimensional(&exact) {
            return exact;
        }
        drop_onto_true_tops(&mut exact.items, given);
        if !self.has_stacking_rules_in(bin) {
            exact.items.sort_by_cached_key(|item| item.position[2]);
            return exact;
        }
        if exact == rounded || lies_validly(self, &exact) { exact } else { rounded }
    }

    /// A planned bin on the grid, with positions rounded down and boxes raised onto the rounded tops below
    /// them. Verify the result: where the plan is finer than the grid, it may be invalid although the plan
    /// is not.
    pub fn snap_to_grid(&self, bin: &PlannedBin) -> PackedBin {
        let given = self.known_bin(bin.bin_type);
        let margin = |axis: usize| given.map_or(Decimal::ZERO, |given| given.margin_along(axis));
        let place = |item: &PlannedItem| {
            let starts =
                item.position.iter().enumerate().map(|(axis, start)| start.without_noise() - margin(axis));
            let position = starts.map(|start| self.to_length(start, Rounding::Down)).collect();
            let size =
                item.size.iter().map(|side| self.to_length(side.without_noise(), Rounding::Up)).collect();
            Placement::new(item.item, position, size)
        };
        let mut placements: Vec<Placement> = bin.items.iter().map(place).collect();
        if let Some(given) = given.filter(|_| !self.grid.length.is_exact() && self.is_three_dimensional(bin))
        {
            self.raise_onto_rounded_tops(&mut placements, &bin.items, given);
        }
        PackedBin::new(bin.bin_type, placements)
    }

    pub(crate) fn in_user_units(&self, point: &Point) -> Vec<Decimal> {
        point.iter().map(|&length| self.grid.length.to_decimal(length.into())).collect()
    }

    /// A position on the grid, counted from the bin's own corner and not from the margin's.
    pub(crate) fn position_in_user_units(&self, bin: &GivenBin, position: &Point) -> Vec<Decimal> {
        let mut position = self.in_user_units(position);
        if bin.margin != Decimal::ZERO {
            position
                .iter_mut()
                .enumerate()
                .for_each(|(axis, start)| *start = *start + bin.margin_along(axis));
        }
        position
    }

    /// The bin type as it was given, unless the index is not this instance's, which is for the verifier to
    /// report.
    pub(crate) fn known_bin(&self, bin_type: BinTypeIndex) -> Option<&GivenBin> {
        (bin_type.get() < self.bin_types.len()).then(|| self.given_bin(bin_type))
    }

    fn to_length(&self, length: Decimal, rounding: Rounding) -> Length {
        self.grid.length.to_units(length, rounding) as Length
    }

    fn is_three_dimensional(&self, bin: &PlannedBin) -> bool {
        self.sides() == 3 && bin.items.iter().all(|item| item.position.len() == 3 && item.size.len() == 3)
    }

    /// Reads a bin's items once in a tight loop, in which the cache misses overlap. With a million
    /// items that halves the time of whatever looks at the plan next.
    fn prefetch(&self, bin: &PackedBin) {
        let items = bin.placements.iter().filter_map(|placement| self.items.get(placement.item.get()));
        let given = items.map(|item| &self.source.items[item.given as usize]);
        std::hint::black_box(given.fold(0, |sum: u32, given| {
            let (id, weight) = (given.id.bytes().next(), given.weights.last());
            sum ^ id.map_or(0, u32::from)
                ^ weight.map_or(0, |&(resource, _)| resource)
                ^ given.size.last().map_or(0, |side| side.places() as u32)
        }));
    }

    fn has_stacking_rules_in(&self, bin: &PackedBin) -> bool {
        let limits_load = |placement: &Placement| {
            self.items.get(placement.item.get()).is_some_and(|item| item.max_load.is_some())
        };
        self.min_support() > Decimal::ZERO
            || self.gap > 0
            || self.rules.is_for_vehicles()
            || bin.placements.iter().any(limits_load)
    }

    /// The given sides in the order in which they were placed.
    fn exact_sides(&self, placement: &Placement) -> Option<Vec<Decimal>> {
        let item = self.items.get(placement.item.get())?;
        let matches =
            |order: &&[u8]| order.iter().map(|&side| &item.size[usize::from(side)]).eq(placement.size.iter());
        let order = item.rotation.orders(self.sides()).find(matches)?;
        Some(order.iter().map(|&side| self.given_item(placement.item).size[usize::from(side)]).collect())
    }

    /// Undoes [`drop_onto_true_tops`] for the placements of these planned items.
    fn raise_onto_rounded_tops(&self, placements: &mut [Placement], items: &[PlannedItem], bin: &GivenBin) {
        let layout = Layout::new(bin, items);
        for position in bottom_up(items) {
            let column = layout.item(position).column_below(FIRST_DEPTH);
            let obstacles = obstacle_tops(bin, &layout).filter(|(cuboid, _)| cuboid.meets(&column));
            let tops = obstacles.map(|(_, top)| self.to_length(top, Rounding::Up));
            let mut height = tops.fold(placements[position].position[2], Length::max);
            layout.for_each_item_in(&column, |lower| {
                height = height.max(placements[lower].position[2].saturating_add(placements[lower].size[2]));
            });
            placements[position].position[2] = height;
        }
    }
}

/// Lets each box drop onto the highest true top below it.
fn drop_onto_true_tops(items: &mut [PlannedItem], bin: &GivenBin) {
    let layout = Layout::new(bin, items);
    for position in bottom_up(items) {
        let cuboid = layout.item(position);
        let to_the_floor = cuboid.column_below(cuboid.low[2]);
        let obstacles = obstacle_tops(bin, &layout).filter(|(cuboid, _)| cuboid.meets(&to_the_floor));
        let mut top = obstacles.map(|(_, top)| top).max().unwrap_or_default();
        let mut depth = 0;
        // Boxes only drop, so none that ended below the column can be higher than a top within it.
        while cuboid.low[2] - depth > layout.coordinates.measure(top, Rounding::Down) {
            depth = FIRST_DEPTH.max(4 * depth);
            layout.for_each_item_in(&cuboid.column_below(depth), |lower| {
                top = top.max(items[lower].position[2] + items[lower].size[2]);
            });
        }
        items[position].position[2] = top.min(items[position].position[2]);
    }
}

fn bottom_up(items: &[PlannedItem]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..items.len()).collect();
    order.sort_by_cached_key(|&position| items[position].position[2]);
    order
}

/// Each obstacle with the height of its top.
fn obstacle_tops<'a>(bin: &'a GivenBin, layout: &'a Layout) -> impl Iterator<Item = (&'a Cuboid, Decimal)> {
    layout.obstacles().iter().zip(bin.obstacles.iter().map(|given| given.position[2] + given.size[2]))
}
