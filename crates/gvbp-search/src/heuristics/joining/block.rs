//! Blocks that may turn as a whole: grids of equal boxes, and two blocks side by side.

use std::array::from_fn;

use gvbp_core::{Instance, ItemIndex, Placement, Point};

/// Sides with the gap. With two sides the third is 1.
pub(super) type Size = [i64; 3];

/// A way to turn: the axis of the unturned block that lies along each axis.
pub(super) type Turn = [usize; 3];

pub(super) const TURNS: [Turn; 6] = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 0, 1], [1, 2, 0], [2, 1, 0]];
/// The set of all of them.
pub(super) const ANY_TURN: u8 = 0b11_1111;

#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    Grid {
        item: ItemIndex,
        counts: Size,
    },
    /// Two earlier blocks, each with its turn, one after the other along an axis.
    Pair {
        axis: usize,
        parts: [(usize, usize); 2],
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub(super) size: Size,
    /// The set of the turns that all its boxes allow.
    pub(super) turns: u8,
    pub(super) shape: Shape,
}

pub(super) fn turned<Value: Copy>(values: [Value; 3], turn: usize) -> [Value; 3] {
    TURNS[turn].map(|axis| values[axis])
}

pub(super) fn volume(size: Size) -> f32 {
    size.iter().map(|&side| side as f32).product()
}

impl Block {
    /// Copies of an item that each have the sides `cell`.
    pub(super) fn grid(instance: &Instance, item: ItemIndex, cell: Point, counts: Size) -> Self {
        let sides = cell.len();
        // In 3D the gap is horizontal, so it would not turn with a block that tips.
        let may_tip = sides == 3 && instance.gap(0) == 0;
        let is_allowed = |&turn: &usize| {
            (may_tip || TURNS[turn][2] == 2)
                && instance.item(item).allows(&TURNS[turn][..sides].iter().map(|&axis| cell[axis]).collect())
        };
        Self {
            size: from_fn(|axis| {
                cell.get(axis).map_or(1, |&side| i64::from(side + instance.gap(axis))) * counts[axis]
            }),
            turns: (0..TURNS.len()).filter(is_allowed).map(|turn| 1 << turn).sum(),
            shape: Shape::Grid { item, counts },
        }
    }

    pub(super) fn pair(blocks: &[Self], axis: usize, parts: [(usize, usize); 2]) -> Self {
        let allows = |outer: usize, (block, inner): (usize, usize)| {
            let both = turned(TURNS[inner], outer);
            TURNS
                .iter()
                .position(|turn| *turn == both)
                .is_some_and(|turn| blocks[block].turns >> turn & 1 == 1)
        };
        let turns = (0..TURNS.len()).filter(|&outer| parts.iter().all(|&part| allows(outer, part)));
        Self {
            size: hull(parts.map(|(block, turn)| turned(blocks[block].size, turn)), axis),
            turns: turns.map(|turn| 1 << turn).sum(),
            shape: Shape::Pair { axis, parts },
        }
    }

    /// Adds its boxes, turned, with the corner of the whole at `low`. Of a pair, the wider part comes first.
    pub(super) fn lay_out(
        &self,
        instance: &Instance,
        blocks: &[Self],
        turn: Turn,
        low: Size,
        boxes: &mut Vec<Placement>,
    ) {
        match self.shape {
            Shape::Grid { item, counts } => {
                let (counts, cell) =
                    (turn.map(|axis| counts[axis]), turn.map(|axis| self.size[axis] / counts[axis]));
                for number in 0..counts.iter().product() {
                    let steps =
                        [number % counts[0], number / counts[0] % counts[1], number / counts[0] / counts[1]];
                    let axes = 0..instance.sides();
                    let position =
                        axes.clone().map(|axis| (low[axis] + steps[axis] * cell[axis]) as u32).collect();
                    boxes.push(Placement::new(
                        item,
                        position,
                        axes.map(|axis| cell[axis] as u32 - instance.gap(axis)).collect(),
                    ));
                }
            }
            Shape::Pair { axis, parts } => {
                let along = turn.iter().position(|&own| own == axis).unwrap_or(axis);
                let mut parts =
                    parts.map(|(block, inner)| (&blocks[block], turn.map(|axis| TURNS[inner][axis])));
                parts.sort_by_cached_key(|(block, turn)| {
                    std::cmp::Reverse((volume(block.size) / block.size[turn[along]] as f32).to_bits())
                });
                let mut low = low;
                for (block, turn) in parts {
                    block.lay_out(instance, blocks, turn, low, boxes);
                    low[along] += block.size[turn[along]];
                }
            }
        }
    }
}

/// The size of two boxes that follow each other along an axis.
#[inline]
pub(super) fn hull([one, other]: [Size; 2], axis: usize) -> Size {
    from_fn(|along| if along == axis { one[along] + other[along] } else { one[along].max(other[along]) })
}
