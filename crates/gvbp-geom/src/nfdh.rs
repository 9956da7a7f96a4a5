//! Next-Fit Decreasing Height (Coffman, Garey, Johnson and Tarjan, 1980).
//!
//! Rectangles go from the tallest to the lowest onto shelves, from left to right. One that does not
//! fit the current shelf opens the next, which is as high as it is. Positions come in input order.

use std::cmp::Reverse;

use gvbp_core::{Length, Point};

use crate::Error;
use crate::error::check_sizes;

/// Packs rectangles into a strip of this width, and gives the height used.
///
/// That is at most twice their area over the width, plus the tallest's height (`lem:nfdh-strip`).
pub fn strip(sizes: &[Point], width: Length) -> Result<(Vec<Point>, Length), Error> {
    shelve(sizes, Point::from([width, Length::MAX]))
}

/// Packs rectangles into a box, or fails with [`Error::TooMuch`].
///
/// It succeeds if their area is at most (W − w)(H − h), where the box is W × H and no rectangle is
/// wider than w or taller than h (`lem:nfdh-small`).
pub fn pack(sizes: &[Point], bin: Point) -> Result<Vec<Point>, Error> {
    shelve(sizes, bin).map(|(positions, _)| positions)
}

/// The positions of the first k rectangles, where [`pack`] packs those but not the first k + 1.
///
/// The time depends on k, not on the length of the list.
pub fn longest_prefix(sizes: &[Point], bin: Point) -> Vec<Point> {
    let mut packed = Vec::new();
    let mut too_many = sizes.len() + 1;
    while packed.len() + 1 < too_many {
        let count = (2 * packed.len() + 1).min(packed.len().midpoint(too_many));
        match pack(&sizes[..count], bin) {
            Ok(positions) => packed = positions,
            Err(_) => too_many = count,
        }
    }
    packed
}

fn shelve(sizes: &[Point], bin: Point) -> Result<(Vec<Point>, Length), Error> {
    check_sizes(sizes, bin, 2)?;
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by_cached_key(|&index| Reverse(sizes[index][1]));
    let mut positions = vec![Point::origin(2); sizes.len()];
    let (mut room, mut shelf, mut top) = (0, 0, 0);
    for index in order {
        let (width, height) = (sizes[index][0], sizes[index][1]);
        if width > room {
            if height > bin[1] - top {
                return Err(Error::TooMuch);
            }
            (room, shelf, top) = (bin[0], top, top + height);
        }
        positions[index] = Point::from([bin[0] - room, shelf]);
        room -= width;
    }
    Ok((positions, top))
}
