//! Sizes with the gap added to the items and to the bin, which gives the same problem without a gap.

use super::scale::Multiplier;
use crate::{BinType, Instance, Item, Obstacle, Point};

/// The sizes, with the gap, in which an item fits a bin that has the gap added. Some may repeat.
pub(super) fn fitting(instance: &Instance, item: &Item, bin: Point) -> impl Iterator<Item = Point> {
    let arrange =
        |order: &[u8]| instance.padded(order.iter().map(|&side| item.size[usize::from(side)]).collect());
    item.rotation.orders(bin.len()).map(arrange).filter(move |size| size.fits_in(&bin))
}

pub(super) fn widened(size: Point) -> impl Iterator<Item = u64> {
    (0..size.len()).map(move |axis| size[axis].into())
}

/// Volumes with the gap, in a unit that keeps them within 64 bits. Items round down and bins up.
pub(super) struct Volumes<'a> {
    instance: &'a Instance,
    /// The sides, with the gap, that no bin exceeds.
    largest: Point,
    multiplier: Multiplier,
}

impl<'a> Volumes<'a> {
    pub(super) fn new(instance: &'a Instance, largest: Point) -> Self {
        Self { instance, largest, multiplier: Multiplier::new(widened(largest)) }
    }

    /// The least volume of an item that fits; without geometry, nothing.
    pub(super) fn item(&self, item: &Item) -> u64 {
        if self.largest.is_empty() {
            return 0;
        }
        let volume = |size: Point| self.multiplier.item(widened(size));
        // With a gap on some axes only, the volume depends on the side that points up.
        let sizes = (self.instance.gap > 0 && self.largest.len() == 3)
            .then(|| fitting(self.instance, item, self.largest));
        sizes
            .and_then(|sizes| sizes.map(volume).min())
            .unwrap_or_else(|| volume(self.instance.padded(item.size)))
    }

    /// The volume of the largest bin, with no obstacle.
    pub(super) fn largest(&self) -> u64 {
        self.multiplier.bin(widened(self.largest))
    }

    /// The volume of a bin, less its obstacles.
    pub(super) fn bin(&self, bin: &BinType) -> u64 {
        let blocked: u64 = bin.obstacles().iter().map(|obstacle| self.blocked(obstacle, bin)).sum();
        self.multiplier.bin(widened(self.instance.padded(bin.size))) - blocked
    }

    /// What no item with its gap can cover. An item's gap may reach into the obstacle after it, and no
    /// item comes after one that ends at the wall.
    fn blocked(&self, obstacle: &Obstacle, bin: &BinType) -> u64 {
        self.multiplier.item((0..bin.size.len()).map(|axis| {
            let gap_if = |applies: bool| if applies { u64::from(self.instance.gap(axis)) } else { 0 };
            let side = u64::from(obstacle.size[axis]) + gap_if(obstacle.end(axis) == bin.size[axis]);
            side.saturating_sub(gap_if(obstacle.position[axis] > 0))
        }))
    }
}
