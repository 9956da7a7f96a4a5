//! Putting whole blocks in a bin. It must not be elastic, and takes no single copy after its first block.

use std::array::from_fn;

use gvbp_core::PackedBin;
use gvbp_geom::spaces::{FreeSpaces, Space};

use super::Bin;
use super::room::occupy;
use crate::block::{Block, Shape, for_each_box, grid};
use crate::placed::{Placed, UP};
use crate::problem::Problem;
use crate::solids::NO_KIND;

impl<const G: usize> Bin<G> {
    /// Ends the placing of single copies. It must come before any other method on blocks.
    pub fn start_blocks(&mut self, problem: &Problem<G>, work: &mut u64) {
        self.spaces(problem, work);
        self.hulls
            .extend(problem.rules.obstacles(self.bin_type).iter().chain(&self.placed).map(Placed::space));
    }

    /// The free boxes.
    #[inline]
    pub fn block_spaces(&self) -> &FreeSpaces<G> {
        &self.spaces
    }

    /// Gives up the free box at this position.
    #[inline]
    pub fn discard_space(&mut self, position: usize) {
        self.spaces.discard(position);
    }

    /// The room that is taken, block by block.
    #[inline]
    pub fn hulls(&self) -> &[Space<G>] {
        &self.hulls
    }

    /// Whether it admits the copies of a block, and the lowest of its boxes in this part of a free box.
    #[inline]
    pub fn admits_block(&self, problem: &Problem<G>, block: &Block<G>, hull: &Space<G>) -> bool {
        let is_unlimited = problem.per_weight.is_empty() && !problem.rules.by_contents;
        (is_unlimited || self.contents.admits_all(problem, &block.needs))
            && (!problem.rules.need_grids() || self.carries(problem, block, hull))
    }

    /// Adds a block that it [admits](Self::admits_block), without any box that a rule refuses. It calls
    /// `taken` with each item of the block and the copies that went in.
    #[inline]
    pub fn insert_block(
        &mut self,
        problem: &Problem<G>,
        blocks: &[Block<G>],
        (block, hull): (u32, Space<G>),
        mut taken: impl FnMut(u32, u32),
    ) {
        occupy(&mut self.spaces, &hull);
        self.hulls.push(hull);
        let needs = &blocks[block as usize].needs;
        if problem.rules.by_position && !problem.rules.allow_whole_blocks() {
            let added = self.insert_boxes(problem, blocks, block, hull.low);
            let copies = |kind: u32| added.iter().filter(|item| item.kind == kind).count() as u32;
            return needs.iter().for_each(|&(kind, _)| taken(kind, copies(kind)));
        }
        self.blocks.push(block);
        let kind = if problem.rules.need_grids() { needs[0].0 } else { NO_KIND };
        self.contents.add_at(problem, &Placed { kind, low: hull.low, size: hull.size() });
        for &(kind, copies) in needs {
            self.contents.add(problem, kind, copies);
            taken(kind, copies);
        }
    }

    /// All its boxes as a bin of the instance.
    pub fn export_blocks(&self, problem: &Problem<G>, blocks: &[Block<G>]) -> PackedBin {
        let (mut boxes, mut hulls) = (self.placed.clone(), self.hulls.clone());
        let first_block = hulls.len() - self.blocks.len();
        if let Some(arrangement) = problem.arrange(self.bin_type, self.solids_with_copies(blocks)) {
            boxes.iter_mut().for_each(|item| item.low = arrangement.moved(&item.space()).low);
            hulls[first_block..].iter_mut().for_each(|hull| *hull = arrangement.moved(hull));
        }
        if problem.may_slide && first_block == 0 {
            compact(&mut hulls);
        }
        for (&block, hull) in self.blocks.iter().zip(&hulls[first_block..]) {
            for_each_box(blocks, block, hull.low, &mut |placed| boxes.push(placed));
        }
        problem.export(self.bin_type, &boxes)
    }

    /// Whether its blocks can be loaded through its door in some order, which adding one does not ensure.
    pub fn has_order(&self, problem: &Problem<G>) -> bool {
        !problem.rules.has_door()
            || self.solids().is_none_or(|solids| problem.rules.have_order(solids, self.bin_type))
    }

    /// About the [`Problem::excess`] of all its boxes.
    pub fn excess_of_blocks(&self, problem: &Problem<G>, blocks: &[Block<G>], work: &mut u64) -> f32 {
        *work += 40 + 12 * (self.placed.len() + self.blocks.len()) as u64;
        problem
            .arrange(self.bin_type, self.solids_with_copies(blocks))
            .map_or(0.0, |arrangement| arrangement.excess() as f32)
    }

    /// Its single boxes and its blocks, which must be grids, each with its number of copies.
    pub fn solids_with_copies(&self, blocks: &[Block<G>]) -> impl Iterator<Item = (Placed<G>, u32)> {
        let hulls = &self.hulls[self.hulls.len() - self.blocks.len()..];
        let grids = self.blocks.iter().zip(hulls).map(|(&block, hull)| {
            let (kind, copies) = blocks[block as usize].needs[0];
            (Placed { kind, low: hull.low, size: hull.size() }, copies)
        });
        self.placed.iter().map(|item| (*item, 1)).chain(grids)
    }

    /// Offers the boxes of a block one by one, and returns those that went in.
    #[inline(never)]
    fn insert_boxes(
        &mut self,
        problem: &Problem<G>,
        blocks: &[Block<G>],
        block: u32,
        low: [i32; G],
    ) -> &[Placed<G>] {
        let before = self.placed.len();
        for_each_box(blocks, block, low, &mut |item| _ = self.place_at(problem, &item));
        &self.placed[before..]
    }

    fn carries(&self, problem: &Problem<G>, block: &Block<G>, hull: &Space<G>) -> bool {
        let Shape::Grid { kind, cell } = block.shape else { return false };
        let counts = from_fn(|axis| if axis == UP { 1 } else { block.size[axis] / cell[axis] });
        let mut lowest = grid(kind, cell, hull.low, counts);
        if !problem.rules.allow_whole_blocks() {
            return lowest.all(|item| self.contents.admits_at(problem, &item));
        }
        let Some(solids) = self.solids() else { return true };
        (G != 3 || hull.low[UP] == 0 || lowest.all(|item| problem.rules.supports(solids, &item)))
            && self.contents.admits_grid(problem, &Placed { kind, low: hull.low, size: block.size }, &cell)
    }
}

/// Slides blocks towards the origin, since they go to every corner and leave the room in the middle.
fn compact<const G: usize>(hulls: &mut [Space<G>]) {
    let mut order: Vec<usize> = (0..hulls.len()).collect();
    for axis in 0..G {
        order.sort_by_cached_key(|&block| hulls[block].low[axis]);
        for (rank, &block) in order.iter().enumerate() {
            let moving = hulls[block];
            let in_line = |other: &Space<G>| {
                (0..G).all(|along| {
                    along == axis
                        || (other.low[along] < moving.high[along] && moving.low[along] < other.high[along])
                })
            };
            let before = order[..rank].iter().map(|&other| hulls[other]).filter(in_line);
            let stop = before.map(|other| other.high[axis]).max().unwrap_or(0);
            (hulls[block].low[axis], hulls[block].high[axis]) = (stop, stop + moving.size()[axis]);
        }
    }
}
