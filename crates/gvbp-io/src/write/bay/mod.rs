//! What a loading bay needs of a container or a truck: steps that are blocks, the door, and where the weight is.

mod blocks;
mod panel;
mod steps;
mod weight;

use gvbp_core::{BinTypeIndex, Door, GivenBin, Instance, PlannedBin, PlannedItem};

pub(super) use self::blocks::Block;
pub(super) use self::panel::BayPanel;
pub(super) use self::steps::Step;
pub(super) use self::weight::{AxleLoad, Lopsided, axle_loads, centre_reading};

/// A long bin with more boxes than this is loaded like a container, even if it has no door.
const MANY_BOXES: usize = 60;

/// A bin as a loading bay sees it.
pub(super) struct Bay {
    pub(super) door: Option<Door>,
    /// The horizontal axis along which the loader faces the far end.
    pub(super) depth: usize,
    pub(super) blocks: Vec<Block>,
    /// The bin with one cuboid for each block.
    pub(super) outlines: PlannedBin,
    pub(super) axles: Vec<AxleLoad>,
}

impl Bay {
    /// Whether a bin has a rule of a vehicle, or looks like one.
    pub(super) fn suits(instance: &Instance, bin: &PlannedBin) -> bool {
        let is_long = matches!(*instance.bin_as_cut(bin).size, [x, y, _] if x >= y + y || y >= x + x);
        has_vehicle_rule(instance, bin.bin_type) || (is_long && bin.items.len() > MANY_BOXES)
    }

    pub(super) fn of(instance: &Instance, bin: &PlannedBin) -> Option<Self> {
        if !Self::suits(instance, bin) {
            return None;
        }
        let (size, door) = (&instance.bin_as_cut(bin).size, instance.door(bin.bin_type));
        let (blocks, outlines): (Vec<Block>, Vec<PlannedItem>) = blocks::find(instance, &bin.items).unzip();
        Some(Self {
            door,
            depth: door.map(Door::axis).filter(|&axis| axis < 2).unwrap_or(usize::from(size[1] > size[0])),
            blocks,
            outlines: PlannedBin::new(bin.bin_type, outlines),
            axles: axle_loads(instance, bin),
        })
    }

    /// The number of the step that loads the copy at this position in the bin's list.
    pub(super) fn step_of(&self, position: usize) -> usize {
        self.blocks.partition_point(|block| block.first <= position)
    }

    /// The wall at which positions across start, for a loader who faces the far end.
    pub(super) fn wall(&self) -> &'static str {
        ["left", "right"][self.depth]
    }

    /// Where the door starts and ends along each axis, as shares of the sides. An opening is in the middle
    /// of its wall, and starts at the floor.
    pub(super) fn door_span(&self, given: &GivenBin) -> Option<Vec<[f64; 2]>> {
        let through = self.door?.axis();
        let span = |axis: usize| {
            if axis == through {
                return [1.0; 2];
            }
            let side = given.opening.as_ref().map(|opening| opening[axis - usize::from(axis > through)]);
            let share = side.map_or(1.0, |side| (side.to_f64() / given.size[axis].to_f64()).min(1.0));
            if axis == 2 { [0.0, share] } else { [0.5 - share / 2.0, 0.5 + share / 2.0] }
        };
        Some((0..given.size.len()).map(span).collect())
    }
}

/// Whether a bin type has a door, axles or a balance.
pub(super) fn has_vehicle_rule(instance: &Instance, bin_type: BinTypeIndex) -> bool {
    let given = instance.given_bin(bin_type);
    instance.door(bin_type).is_some() || given.axles.is_some() || !given.balance.is_empty()
}
