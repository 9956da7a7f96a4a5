//! `unround` (`lem:round-to-0`): dense items get their sides back, and a place in the strip.
//!
//! The dense items of one bin have an area of at most dε₁², so NFDH needs a strip of at most
//! 2dε₁² + ε₂ for them (`lem:dense-pack`). The weights that were rounded to 0 add at most ε/8,
//! which the slack absorbs. All else was rounded up, and stays where it is.

use gvbp_core::{PackedBin, Placement, Point};
use gvbp_geom::nfdh;

use crate::frame::{Frame, Rectangle};
use crate::input::{BIN_TYPE, transposed};
use crate::ipack::IntegralBin;

pub(crate) fn unround(frame: &Frame, bin: IntegralBin) -> PackedBin {
    // The shelves run along the strip, so NFDH sees it lying down.
    let lying: Vec<Point> = bin.dense.iter().map(|&(_, size)| transposed(size).into()).collect();
    let (corners, _) = nfdh::strip(&lying, frame.size[1]).expect("no item is higher than its bin");
    let dense = bin.dense.iter().zip(corners).map(|(&(item, size), corner)| {
        (item, Rectangle { corner: [frame.width_of(frame.strip) + corner[1], corner[0]], size })
    });
    let placements = bin.placed.into_iter().chain(dense).map(|(item, Rectangle { corner, size })| {
        Placement::new(item, bin.division.mirror(corner).into(), bin.division.mirror(size).into())
    });
    PackedBin::new(BIN_TYPE, placements.collect())
}
