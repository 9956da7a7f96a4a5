//! Items and bin types on the integer grid.

use std::sync::Arc;

use crate::rotation::RotationMask;
use crate::{Cost, GivenBin, GroupIndex, MaterialIndex, Obstacle, Point, Profit, Task, Weight};

/// An item in grid units. Its weights are [`crate::Instance::weights`].
#[derive(Clone, Debug)]
pub struct Item {
    pub(crate) size: Point,
    pub(crate) rotation: RotationMask,
    pub(crate) quantity: u32,
    pub(crate) profit: Profit,
    pub(crate) max_load: Option<Weight>,
    pub(crate) group: Option<GroupIndex>,
    pub(crate) material: Option<MaterialIndex>,
    /// Its `only_in`, as a position among the source's sets of bin types.
    pub(crate) bin_set: Option<u32>,
    /// Its position among the items as given.
    pub(crate) given: u32,
}

impl Item {
    /// Its sides as given, each at least 1.
    pub fn size(&self) -> Point {
        self.size
    }

    /// Its copies; there may be none.
    pub fn quantity(&self) -> u32 {
        self.quantity
    }

    /// What one copy is worth.
    pub fn profit(&self) -> Profit {
        self.profit
    }

    /// The most of [`crate::Instance::mass`] that may bear on it. With 0 nothing may rest on it at all.
    pub fn max_load(&self) -> Option<Weight> {
        self.max_load
    }

    /// Its group.
    pub fn group(&self) -> Option<GroupIndex> {
        self.group
    }

    /// Its material. An item with none may share a bin with any.
    #[doc(hidden)]
    pub fn material(&self) -> Option<MaterialIndex> {
        self.material
    }

    /// The distinct sizes in which it may be placed, in ascending order.
    pub fn orientations(&self) -> Vec<Point> {
        let arrange = |order: &[u8]| order.iter().map(|&side| self.size[usize::from(side)]).collect();
        let mut sizes: Vec<Point> = self.rotation.orders(self.size.len()).map(arrange).collect();
        sizes.sort_unstable();
        sizes.dedup();
        sizes
    }

    /// Whether it may be placed with these sides.
    pub fn allows(&self, placed: &Point) -> bool {
        self.rotation.allows(&self.size, placed)
    }

    /// Whether one of its orientations fits in a space of this size.
    pub fn fits_in(&self, space: &Point) -> bool {
        space.len() == self.size.len() && self.rotation.fits(&self.size, space)
    }
}

/// A bin type in grid units.
#[derive(Clone, Debug)]
pub struct BinType {
    pub(crate) size: Point,
    pub(crate) passage: Point,
    pub(crate) capacities: Vec<Weight>,
    pub(crate) count: Option<u32>,
    pub(crate) cost: Cost,
    pub(crate) material: Option<MaterialIndex>,
    pub(crate) obstructed: Option<Arc<Obstructed>>,
    /// Its position among the bin types as given.
    pub(crate) given: u32,
    /// What takes the place of the given bin in an instance whose open sides have been closed.
    pub(crate) closed: Option<Arc<GivenBin>>,
}

/// The obstacles of a bin type that has any, and what they leave.
#[derive(Debug)]
pub(crate) struct Obstructed {
    pub(crate) obstacles: Vec<Obstacle>,
    /// The sizes of the largest empty cuboids, unless they or the obstacles are too many, and none is listed.
    pub(crate) free_sizes: Option<Vec<Point>>,
}

impl BinType {
    /// Its sides within the margin, each at least 1. Grid positions count from the corner of this room.
    pub fn size(&self) -> Point {
        self.size
    }

    /// Its [`size`](Self::size), but across the door no more than the opening.
    #[doc(hidden)]
    pub fn passage(&self) -> Point {
        self.passage
    }

    /// Its limit on each resource, [`crate::UNLIMITED`] where it has none. A limit may be 0. That on
    /// the mass is no more than its axles carry.
    pub fn capacities(&self) -> &[Weight] {
        &self.capacities
    }

    /// The bins in stock, or `None` for no limit. Unless stated, `Pack` has no limit and `Knapsack` one bin.
    pub fn stock(&self, task: Task) -> Option<u32> {
        self.count.or((task == Task::Knapsack).then_some(1))
    }

    /// The price of one bin, which may be 0.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The only material that it takes, if it names one.
    #[doc(hidden)]
    pub fn material(&self) -> Option<MaterialIndex> {
        self.material
    }

    /// Disjoint cuboids that make up its obstacles within [`size`](Self::size).
    #[doc(hidden)]
    pub fn obstacles(&self) -> &[Obstacle] {
        self.obstructed.as_ref().map_or(&[], |obstructed| &obstructed.obstacles)
    }

    /// Whether these weights are within its capacities.
    pub(crate) fn carries(&self, weights: &[Weight]) -> bool {
        weights.iter().zip(&self.capacities).all(|(weight, capacity)| weight <= capacity)
    }

    /// Whether an orientation of the item passes the door, and has a place within the margin and among the obstacles.
    pub(crate) fn has_place_for(&self, item: &Item) -> bool {
        let free_sizes = self.obstructed.as_ref().and_then(|obstructed| obstructed.free_sizes.as_ref());
        let passing = |size: &Point| {
            size.iter().zip(self.passage.iter()).map(|(&side, &most)| side.min(most)).collect()
        };
        item.fits_in(&self.passage)
            && free_sizes.is_none_or(|sizes| sizes.iter().any(|size| item.fits_in(&passing(size))))
    }
}
