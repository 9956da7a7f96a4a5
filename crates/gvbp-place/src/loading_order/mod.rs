//! The order in which a bin's boxes are listed: later stops first, from the far wall to the door, block by
//! block, and each box after those that bear it or that it would block.

mod blocks;

use std::array::from_fn;
use std::cmp::Reverse;

use gvbp_core::{Door, Instance, PackedBin, Point};
use gvbp_geom::spaces::Space;

use self::blocks::{Block, Frame};
use crate::config::{LONG_BIN_RATIO, MOST_ORDERED_BLOCKS, SLABS_A_WIDTH};
use crate::placed::UP;

#[inline(always)]
pub(crate) fn overlaps<const G: usize>(one: &Space<G>, other: &Space<G>, axis: usize) -> bool {
    (one.low[axis] < other.high[axis]) & (other.low[axis] < one.high[axis])
}

/// Whether `front` is in the way when `back` moves out along an axis.
#[inline(always)]
pub(crate) fn is_behind<const G: usize>(back: &Space<G>, front: &Space<G>, axis: usize) -> bool {
    (0..G).fold(back.low[axis] < front.low[axis], |is, other| {
        is & ((other == axis) | overlaps(back, front, other))
    })
}

#[inline(always)]
pub(crate) fn is_below<const G: usize>(lower: &Space<G>, upper: &Space<G>) -> bool {
    G == 3 && is_behind(lower, upper, UP)
}

#[inline(always)]
pub(crate) fn rests_on<const G: usize>(upper: &Space<G>, lower: &Space<G>) -> bool {
    G == 3 && lower.high[UP] == upper.low[UP] && is_behind(lower, upper, UP)
}

/// The horizontal axis along which a bin is much longer than it is wide, if there is one.
pub(crate) fn long_axis(size: &Point) -> Option<usize> {
    (0..2).find(|&axis| size[axis] / LONG_BIN_RATIO >= size[1 - axis])
}

/// The number of blocks of equal boxes that a bin of 2 or 3 sides holds.
pub fn count_blocks(instance: &Instance, bin: &PackedBin) -> usize {
    Frame::of(instance, 0).blocks(&bin.placements).len()
}

/// Lists the boxes of a bin of 2 or 3 sides in loading order. With a door it returns `false`, and changes
/// nothing, if they block each other in a circle.
///
/// Without a door, a box follows all that are anywhere below it. A long bin is taken to have one at its end,
/// as far as that order allows.
pub fn sort_for_loading(instance: &Instance, bin: &mut PackedBin) -> bool {
    let size = instance.bin_type(bin.bin_type).size();
    let door = instance.door(bin.bin_type).map(Door::axis);
    let axis = door.unwrap_or(usize::from(size[1] > size[0]));
    let frame = Frame::of(instance, axis);
    let blocks = frame.blocks(&bin.placements);
    if door.is_none() && blocks.len() > MOST_ORDERED_BLOCKS {
        bin.placements.sort_by_cached_key(|placed| placed.position.get(UP).copied());
        return true;
    }
    let is_long = long_axis(&size).is_some();
    let mut sorting = Sorting {
        frame,
        has_door: door.is_some(),
        minds_way: door.is_some() || is_long,
        waiting: Vec::new(),
    };
    // A loader cannot reach over a deep block, so the load goes in slab by slab.
    let has_slabs = sorting.minds_way && axis != UP;
    let blocks =
        if has_slabs { frame.slabs(blocks, size[1 - axis].div_ceil(SLABS_A_WIDTH) as i32) } else { blocks };
    blocks.into_iter().for_each(|block| sorting.add(block));
    let mut sorted = Vec::with_capacity(bin.placements.len());
    while !sorting.waiting.is_empty() {
        let Some(block) = sorting.next() else { return false };
        sorted.extend(frame.boxes(&block));
    }
    bin.placements = sorted;
    true
}

/// Kahn's topological sort, in which a block that is part of a circle is split.
struct Sorting<'a> {
    frame: Frame<'a>,
    has_door: bool,
    /// Whether a block follows those behind it.
    minds_way: bool,
    /// Each block that is not yet listed, with the number of such blocks that it must follow.
    waiting: Vec<(Block, usize)>,
}

impl Sorting<'_> {
    #[inline]
    fn bears(&self, one: &Block, other: &Block) -> bool {
        if self.has_door { rests_on(&other.hull, &one.hull) } else { is_below(&one.hull, &other.hull) }
    }

    #[inline]
    fn precedes(&self, one: &Block, other: &Block) -> bool {
        self.bears(one, other) || (self.minds_way && is_behind(&one.hull, &other.hull, self.frame.axes[0]))
    }

    fn add(&mut self, block: Block) {
        let mut earlier = 0;
        for position in 0..self.waiting.len() {
            let other = &self.waiting[position].0;
            earlier += usize::from(self.precedes(other, &block));
            self.waiting[position].1 += usize::from(self.precedes(&block, other));
        }
        self.waiting.push((block, earlier));
    }

    fn remove(&mut self, position: usize) -> Block {
        let (block, _) = self.waiting.swap_remove(position);
        for position in 0..self.waiting.len() {
            self.waiting[position].1 -= usize::from(self.precedes(&block, &self.waiting[position].0));
        }
        block
    }

    /// Of the blocks that may come next, that of the last stop, then the deepest, then the lowest.
    fn first_of(&self, positions: impl Iterator<Item = usize>) -> Option<usize> {
        positions.min_by_key(|&position| {
            let Block { hull, stop, .. } = &self.waiting[position].0;
            (Reverse(*stop), from_fn::<_, 3, _>(|rank| hull.low[self.frame.axes[rank]]))
        })
    }

    fn next(&mut self) -> Option<Block> {
        loop {
            let all = 0..self.waiting.len();
            let last_stop = self.waiting.iter().map(|(block, _)| block.stop).max()?;
            let is_free =
                |&position: &usize| matches!(&self.waiting[position], (block, 0) if block.stop == last_stop);
            if let Some(free) = self.first_of(all.clone().filter(is_free)) {
                return Some(self.remove(free));
            }
            let circle = self.circle(self.first_of(all.clone())?)?;
            let largest = circle.into_iter().max_by_key(|&position| self.waiting[position].0.copies())?;
            if self.waiting[largest].0.copies() > 1 {
                let block = self.remove(largest);
                self.frame.halves(&block).into_iter().for_each(|half| self.add(half));
            } else if self.has_door {
                return None;
            } else {
                let is_borne = |position: usize| {
                    self.waiting.iter().any(|(other, _)| self.bears(other, &self.waiting[position].0))
                };
                let mut deepest: Vec<usize> = all.collect();
                deepest.sort_by_cached_key(|&position| self.waiting[position].0.hull.low[self.frame.axes[0]]);
                return deepest
                    .into_iter()
                    .find(|&position| !is_borne(position))
                    .map(|position| self.remove(position));
            }
        }
    }

    /// The circle that is met by going from a block to one that it must follow, again and again.
    fn circle(&self, start: usize) -> Option<Vec<usize>> {
        let mut path = vec![start];
        loop {
            let last = &self.waiting[*path.last()?].0;
            let earlier = self.waiting.iter().position(|(other, _)| self.precedes(other, last))?;
            if let Some(first) = path.iter().position(|&position| position == earlier) {
                return Some(path.split_off(first));
            }
            path.push(earlier);
        }
    }
}
