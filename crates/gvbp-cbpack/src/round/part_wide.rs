//! `part-wide` (`lem:part-wide`), for wide and for tall items: guess a box for each fine partition,
//! stack the items into the boxes, and discard what is left.
//!
//! Packed one way, an item lies across the columns, and its length rounds up to whole columns. Packed
//! the other way it stands, and its length rounds up to the longest of its linear group.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use gvbp_core::{ItemIndex, Length};

use super::{Category, CoarsePartition, Rounding, Way, by_way};
use crate::class::{Class, Member, Shape};

/// The box of one fine partition, in grid units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Container {
    pub(crate) way: Way,
    pub(crate) length: Length,
    pub(crate) breadth: u64,
}

/// The axis of the frame along which an item's length runs when it is packed this way.
fn axis(coarse: &CoarsePartition, way: Way) -> usize {
    usize::from((coarse.category == Category::Wide) != (way == Way::One))
}

/// The length and the breadth of an item that is not yet turned.
fn sides(coarse: &CoarsePartition, member: &Member) -> (Length, u64) {
    let along = axis(coarse, Way::One);
    (member.lot.size[along], member.lot.size[1 - along].into())
}

/// The boxes of a split, the shortest first. A linear group ends with the length at which it has
/// reached δ_lg of the breadth, so no item is sliced.
pub(crate) fn guess(rounding: &Rounding, coarse: &CoarsePartition, split: &[u32]) -> Vec<Container> {
    let mut breadths = [BTreeMap::new(), BTreeMap::new()];
    for (member, way, copies) in by_way(coarse, split) {
        let ((length, breadth), frame) = (sides(coarse, member), rounding.frame(way));
        let length = if axis(coarse, way) == 0 { frame.width_of(frame.columns_for(length)) } else { length };
        *breadths[way as usize].entry(length).or_insert(0) += breadth * copies;
    }
    let mut boxes: Vec<Container> = Vec::new();
    for (way, breadths) in Way::BOTH.into_iter().zip(breadths) {
        let total: u64 = breadths.values().sum();
        let full = if axis(coarse, way) == 0 { 0 } else { total.div_ceil(rounding.linear_groups()) };
        for (length, breadth) in breadths.into_iter().rev() {
            match boxes.last_mut() {
                Some(open) if open.way == way && open.breadth < full => open.breadth += breadth,
                _ => boxes.push(Container { way, length, breadth }),
            }
        }
    }
    boxes.sort_by_cached_key(|container| container.length);
    boxes
}

/// Puts each item, the longest first, into the shortest box that has room for it.
///
/// An item is discarded only when each box that is long enough has less than ε₂ of room, which
/// gives `lem:part-wide-discard`.
pub(crate) fn fill(
    rounding: &Rounding,
    coarse: &CoarsePartition,
    boxes: &[Container],
    discarded: &mut Vec<(ItemIndex, u32)>,
) -> Vec<Class> {
    let mut members: Vec<&Member> = coarse.members.iter().collect();
    members.sort_by_cached_key(|member| Reverse(sides(coarse, member)));
    let mut contents: Vec<_> = boxes.iter().map(|container| (container.breadth, Vec::new())).collect();
    for member in members {
        let ((length, breadth), mut left) = (sides(coarse, member), member.lot.copies);
        let first = boxes.partition_point(|container| container.length < length);
        for (container, (room, inside)) in boxes[first..].iter().zip(&mut contents[first..]) {
            let copies = (*room / breadth).min(left.into()) as u32;
            inside.extend((copies > 0).then(|| rounding.member(member, copies, container.way)));
            *room -= breadth * u64::from(copies);
            left -= copies;
            if left == 0 {
                break;
            }
        }
        discarded.extend((left > 0).then_some((member.lot.item, left)));
    }
    let class = |(&Container { way, .. }, (_, members)): (&Container, (u64, Vec<Member>))| {
        let axis = axis(coarse, way);
        let longest = members
            .iter()
            .map(|member| member.lot.size)
            .map(|size| rounding.division(way).mirror(size)[axis])
            .max()?;
        let length = if axis == 0 { rounding.frame(way).columns_for(longest) } else { longest };
        Some(rounding.class(coarse, Shape::Long { axis, length }, Some(way), members))
    };
    boxes.iter().zip(contents).filter_map(class).collect()
}
