//! What stays the same during a search: the cuboids from the largest down, and rounded volumes that prune.

use std::cmp::Reverse;

use gvbp_core::Point;

use crate::volume::Volume;

/// A whole bin on a [`Measure`].
pub(super) const WHOLE: u64 = 1 << 31;
/// The products of dual feasible functions that are kept in the end, and after each axis before the last.
const KEPT_MEASURES: usize = 6;
const KEPT_PRODUCTS: usize = 32;

/// A share of the bin for each size of each cuboid, such that what fits sums to at most [`WHOLE`].
pub(super) type Measure = Vec<Vec<u64>>;

pub(super) struct Problem {
    pub(super) bin: Point,
    /// The sizes of each cuboid, the likeliest first. Equal cuboids are neighbours.
    pub(super) sizes: Vec<Vec<Point>>,
    /// Where each cuboid was in the input.
    pub(super) given: Vec<usize>,
    /// The first cuboid that equals each, which may be itself.
    pub(super) first_equal: Vec<usize>,
    /// To break symmetry, equal cuboids that lie the same way are in order along this axis.
    pub(super) symmetry_axis: usize,
    pub(super) measures: Vec<Measure>,
}

impl Problem {
    pub(super) fn new(cuboids: Vec<Vec<Point>>, bin: Point) -> Self {
        // A size is likely if many of it would fit the bin, and then if it lies flat.
        let in_grid = |size: &Point| {
            Volume::product(size.iter().zip(bin.iter()).map(|(side, room)| (room / side).into()))
        };
        let mut cuboids: Vec<(Vec<Point>, usize)> = cuboids.into_iter().zip(0..).collect();
        for (sizes, _) in &mut cuboids {
            sizes.sort_by_cached_key(|size| (Reverse(in_grid(size)), size.last().copied(), *size));
            sizes.dedup();
        }
        cuboids
            .sort_by(|(one, _), (other, _)| (Volume::of(&other[0]), other).cmp(&(Volume::of(&one[0]), one)));
        let (sizes, given): (Vec<_>, _) = cuboids.into_iter().unzip();
        let first_equal =
            sizes.iter().map(|own| sizes.iter().take_while(|&other| other != own).count()).collect();
        let symmetry_axis = (0..bin.len()).max_by_key(|&axis| bin[axis]).unwrap_or(0);
        Self { bin, sizes, given, first_equal, symmetry_axis, measures: Vec::new() }
    }

    /// Finds the products of dual feasible functions on which the cuboids take the most room.
    pub(super) fn add_measures(&mut self) {
        let sizes: Vec<&Point> = self.sizes.iter().flatten().collect();
        let mut products = vec![vec![WHOLE; sizes.len()]];
        for (axis, &room) in self.bin.iter().enumerate() {
            let lengths: Vec<u64> = sizes.iter().map(|size| size[axis].into()).collect();
            let functions = shares(&lengths, room.into());
            let times = |product: &Vec<u64>, function: &Vec<u64>| {
                product.iter().zip(function).map(|(product, share)| product * share / WHOLE).collect()
            };
            products = products
                .iter()
                .flat_map(|product| functions.iter().map(move |function| times(product, function)))
                .collect();
            products.sort_by_cached_key(|product| {
                let own = self.by_cuboid(product);
                Reverse(
                    own.map(|shares| {
                        3 * shares.iter().min().unwrap_or(&0) + shares.iter().max().unwrap_or(&0)
                    })
                    .sum::<u64>(),
                )
            });
            products.dedup();
            products.truncate(if axis + 1 == self.bin.len() { KEPT_MEASURES } else { KEPT_PRODUCTS });
        }
        self.measures =
            products.iter().map(|product| self.by_cuboid(product).map(<[u64]>::to_vec).collect()).collect();
    }

    fn by_cuboid<'a>(&self, mut shares: &'a [u64]) -> impl Iterator<Item = &'a [u64]> {
        self.sizes.iter().map_while(move |sizes| shares.split_off(..sizes.len()))
    }
}

/// The lengths as shares of the room, rounded down: as they are, and under the functions u^k and U^ε of
/// Fekete and Schepers.
fn shares(lengths: &[u64], room: u64) -> Vec<Vec<u64>> {
    let apply = |function: &dyn Fn(u64) -> u64| lengths.iter().map(|&length| function(length)).collect();
    let plain = |length: u64| length * WHOLE / room;
    let stepped = |k: u64| {
        apply(&|length| match (k + 1) * length % room {
            0 => plain(length),
            _ => (k + 1) * length / room * WHOLE / k,
        })
    };
    let mut thresholds: Vec<u64> =
        lengths.iter().filter(|&&length| 2 * length > room).map(|length| room - length + 1).collect();
    thresholds.sort_unstable();
    thresholds.dedup();
    let cut_off = |&least: &u64| {
        apply(&|length| {
            if length > room - least {
                WHOLE
            } else if length < least {
                0
            } else {
                plain(length)
            }
        })
    };
    let some_thresholds = thresholds.iter().step_by(thresholds.len().div_ceil(4).max(1));
    [apply(&plain)].into_iter().chain((1..=4).map(stepped)).chain(some_thresholds.map(cut_off)).collect()
}
