//! Harmonic decreasing height with four types (Caprara, 2008), for any number of sides.
//!
//! A side has type q ≤ 3 if exactly q of it fit in a row, and then counts as 1/q of the bin; a shorter
//! one has type 4 and counts double. Cuboids of the same types whose volume, so counted, is below one
//! bin before the last of them go into one bin: on shelves along the last axis, each packed likewise.

use std::cmp::Reverse;

use gvbp_core::{Length, Point};

use super::Placed;
use crate::Error;
use crate::error::check_sizes;
use crate::volume::Volume;

const SHORT: Length = 4;

/// Packs cuboids of g sides into fewer than 4^g + 2^g · volume bins, with the volume counted in bins
/// (`lem:hdh4`). There must be at least one side.
pub fn hdh4(sizes: &[Point], bin: Point) -> Result<Vec<Vec<Placed>>, Error> {
    check_sizes(sizes, bin, bin.len().max(1))?;
    let types_of =
        |size: &Point| size.iter().zip(bin.iter()).map(|(side, room)| (room / side).min(SHORT)).collect();
    let mut typed: Vec<(Point, usize)> = sizes.iter().map(types_of).zip(0..).collect();
    typed.sort_unstable();
    let mut bins = Vec::new();
    for members in typed.chunk_by(|first, second| first.0 == second.0) {
        let class = Class { sizes, bin, types: members[0].0 };
        let position = Point::origin(bin.len());
        let mut cuboids: Vec<Placed> = members.iter().map(|&(_, index)| Placed { index, position }).collect();
        for contents in class.shortest_prefixes(&mut cuboids, bin.len()) {
            class.pack(contents, bin.len() - 1);
            bins.push(contents.to_vec());
        }
    }
    Ok(bins)
}

/// Cuboids that have the same type along each axis.
struct Class<'a> {
    sizes: &'a [Point],
    bin: Point,
    types: Point,
}

impl Class<'_> {
    /// Assigns the coordinates up to this axis. Without axes before it, each cuboid is a shelf.
    fn pack(&self, cuboids: &mut [Placed], axis: usize) {
        let side = |cuboid: &Placed| self.sizes[cuboid.index][axis];
        // With any other type the last cuboid, which may overfill the count, must stay last.
        if self.types[axis] == SHORT {
            cuboids.sort_by_cached_key(|cuboid| Reverse(side(cuboid)));
        }
        let mut level = 0;
        for shelf in self.shortest_prefixes(cuboids, axis) {
            if axis > 0 {
                self.pack(shelf, axis - 1);
            }
            shelf.iter_mut().for_each(|cuboid| cuboid.position[axis] = level);
            level += shelf.iter().map(side).max().unwrap_or(0);
        }
    }

    /// Cuts a list into the shortest runs that count as a whole bin on the first `axes` axes, and a rest.
    fn shortest_prefixes<'a>(
        &self,
        mut list: &'a mut [Placed],
        axes: usize,
    ) -> impl Iterator<Item = &'a mut [Placed]> {
        let product = move |short: &dyn Fn(usize) -> u64, long: &dyn Fn(usize) -> u64| {
            Volume::product(
                (0..axes).map(|axis| if self.types[axis] == SHORT { short(axis) } else { long(axis) }),
            )
        };
        let whole = product(&|axis| self.bin[axis].into(), &|axis| self.types[axis].into());
        std::iter::from_fn(move || {
            let mut total = Volume::default();
            let completes = |cuboid: &Placed| {
                total = total + product(&|axis| 2 * u64::from(self.sizes[cuboid.index][axis]), &|_| 1);
                total >= whole
            };
            let count = list.iter().position(completes).map_or(list.len(), |last| last + 1);
            list.split_off_mut(..count).filter(|run| !run.is_empty())
        })
    }
}
