//! Boxes with the volume of one bin in nine bins (the bound of Diedrich, Harren, Jansen, Thöle and Thomas).
//!
//! A box whose base is over a quarter of the floor is a layer by itself. The others are narrow along x
//! or along y; each of these two classes is cut, by falling height, into layers whose bases cover at
//! most half the floor, which Steinberg's algorithm packs. All layers but the first of each class are
//! together at most four bins high, so stacking them opens at most seven bins beside those two.

use std::cmp::Reverse;

use gvbp_core::{Length, Point};

use super::{Placed, check_unit_volume};
use crate::Error;
use crate::steinberg::pack_bases;

/// Packs boxes with at most the volume of one bin into at most nine bins, of any shape.
///
/// Layers may leave boxes hanging; [`settle`](crate::settle) drops them.
pub fn nine_cubes(sizes: &[Point], bin: Point) -> Result<Vec<Vec<Placed>>, Error> {
    check_unit_volume(sizes, bin, 3)?;
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by_cached_key(|&index| Reverse(sizes[index][2]));
    let (broad, rest): (Vec<_>, Vec<_>) =
        order.iter().partition(|&&index| 4 * base(&sizes[index]) > base(&bin));
    let (narrow, shallow): (Vec<_>, Vec<_>) =
        rest.iter().partition(|&&index: &&usize| sizes[index][0] <= bin[0] / 2);
    let mut classes = [&narrow, &shallow].map(|class| half_floors(class, sizes, &bin));
    let firsts: Vec<&[usize]> = classes.iter_mut().filter_map(Iterator::next).collect();

    // First fit keeps the bound: the first layers open at most two bins, and any two bins opened later
    // hold layers that are together higher than one.
    let mut bins: Vec<(Length, Vec<Placed>)> = Vec::new();
    for layer in firsts.into_iter().chain(broad.chunks(1)).chain(classes.into_iter().flatten()) {
        let corners = match layer {
            [_] => vec![[0, 0]],
            _ => pack_bases(layer.iter().map(|&index| &sizes[index]), [bin[0].into(), bin[1].into()])?,
        };
        let height = sizes[layer[0]][2];
        let chosen = bins.iter().position(|(top, _)| height <= bin[2] - top).unwrap_or_else(|| {
            bins.push((0, Vec::new()));
            bins.len() - 1
        });
        let (top, contents) = &mut bins[chosen];
        for (&index, [x, y]) in layer.iter().zip(corners) {
            contents.push(Placed { index, position: Point::from([x as Length, y as Length, *top]) });
        }
        *top += height;
    }
    Ok(bins.into_iter().map(|(_, contents)| contents).collect())
}

/// Cuts a class into the longest runs whose bases cover at most half the floor.
fn half_floors<'a>(
    mut class: &'a [usize],
    sizes: &[Point],
    bin: &Point,
) -> impl Iterator<Item = &'a [usize]> {
    std::iter::from_fn(move || {
        let mut area = 0;
        let overflows = |&index: &usize| {
            area += base(&sizes[index]);
            2 * area > base(bin)
        };
        let count = class.iter().position(overflows).unwrap_or(class.len());
        class.split_off(..count).filter(|layer| !layer.is_empty())
    })
}

fn base(size: &Point) -> u128 {
    u128::from(size[0]) * u128::from(size[1])
}
