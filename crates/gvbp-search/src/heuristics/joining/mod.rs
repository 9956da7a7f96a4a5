//! A small box around all items, where several of its sides are open: the two blocks that waste least side by
//! side are joined, until one is left. The result is a slicing floorplan, built by greedy clustering.
//!
//! It knows only sides, rotation and the gap. Its layouts are starts for searches that keep the rules.

mod block;
mod config;

use gvbp_core::{BinTypeIndex, Instance, ItemIndex, PackedBin, Point};
use gvbp_place::bits::ones;
use gvbp_place::{Random, within};

use self::block::{ANY_TURN, Block, Size, TURNS, hull, turned, volume};
pub(crate) use self::config::MOST_ITEMS;
use self::config::{
    GRID_SPREAD, MOST_ADDED_WASTE, MOST_BLOCKS, MOST_NOISE, MOST_VOLUME_EXPONENT, SINGLES_CHANCE,
    WHOLE_GRID_CHANCE,
};
use crate::support::meter::Meter;

/// The best way to join two blocks.
#[derive(Clone, Copy)]
struct Join {
    score: f32,
    axis: usize,
    parts: [(usize, usize); 2],
}

/// How one pass scores a join.
#[derive(Clone, Copy)]
struct Parameters {
    volume_exponent: f32,
    noise: f32,
    added_waste: f32,
}

pub(crate) struct Joining<'a> {
    instance: &'a Instance,
    bin_type: BinTypeIndex,
    /// The bin's largest room with the gap, and what its sides are longer than those.
    limit: Size,
    margins: Size,
    /// The sizes in which each item fits the bin.
    cells: Vec<Vec<Point>>,
    /// The side of a cube with the volume of all items.
    cube_side: f32,
    blocks: Vec<Block>,
    joins: Vec<Join>,
}

impl<'a> Joining<'a> {
    /// The instance has two or three sides, and each item fits the bin type.
    pub(crate) fn new(instance: &'a Instance, bin_type: BinTypeIndex) -> Self {
        let (bin, margins) = (instance.bin_type(bin_type), instance.margins(bin_type));
        let gap = |axis: usize| i64::from(instance.gap(axis));
        let items = instance.items().map(|(_, item)| item);
        let total: f64 =
            items.clone().map(|item| item.size().approximate_volume() * f64::from(item.quantity())).sum();
        Self {
            instance,
            bin_type,
            limit: [0, 1, 2].map(|axis| bin.size().get(axis).map_or(1, |&side| i64::from(side) + gap(axis))),
            margins: [0, 1, 2]
                .map(|axis| margins.get(axis).map_or(0, |&margins| i64::from(margins) - gap(axis))),
            cells: items
                .map(|item| {
                    item.orientations().into_iter().filter(|cell| cell.fits_in(&bin.passage())).collect()
                })
                .collect(),
            cube_side: total.powf(1.0 / instance.sides() as f64) as f32,
            blocks: Vec::new(),
            joins: Vec::new(),
        }
    }

    /// The layout with the least volume, and then the least sum of sides, of the passes that the meter allows.
    pub(crate) fn search(&mut self, random: &mut Random, meter: &mut Meter) -> Option<PackedBin> {
        let (mut best, mut least) = (None, None);
        loop {
            if let Some(whole) = self.pass(random, &mut meter.operations)
                && let Some(ranked) =
                    self.fitting_turns(&whole).map(|turn| (self.rank(turned(whole.size, turn)), turn)).min()
                && least.is_none_or(|least| ranked < least)
            {
                let mut boxes = Vec::new();
                whole.lay_out(self.instance, &self.blocks, TURNS[ranked.1], [0; 3], &mut boxes);
                meter.operations += 5 * boxes.len() as u64;
                (best, least) = (Some(PackedBin::new(self.bin_type, boxes)), Some(ranked));
            }
            if meter.is_over() {
                return best;
            }
        }
    }

    /// The volume of the bin around a block, the sum of its sides, and its sides from the last.
    fn rank(&self, size: Size) -> (i128, i64, Size) {
        let given = self.instance.given_bin(self.bin_type);
        let sides = [2, 1, 0]
            .map(|axis| self.margins[axis] + if given.is_open(axis) { size[axis] } else { self.limit[axis] });
        (sides.iter().map(|&side| i128::from(side)).product(), sides.iter().sum(), sides)
    }

    fn fitting_turns(&self, block: &Block) -> impl Iterator<Item = usize> {
        ones(block.turns.into()).filter(|&turn| within(&turned(block.size, turn), &self.limit))
    }

    /// The block of everything, unless what is left cannot be joined within the limits.
    fn pass(&mut self, random: &mut Random, operations: &mut u64) -> Option<Block> {
        self.blocks.clear();
        self.joins.clear();
        for (item, _) in self.instance.items() {
            self.add_grids(item, random);
        }
        *operations += 10 + 20 * self.blocks.len() as u64;
        let parameters = Parameters {
            volume_exponent: MOST_VOLUME_EXPONENT * random.unit(),
            noise: MOST_NOISE * random.unit(),
            added_waste: MOST_ADDED_WASTE * random.unit().powi(8),
        };
        let (mut loose, mut seen) = (Vec::new(), 0);
        while self.blocks.len() <= 2 * MOST_BLOCKS && loose.len() < MOST_BLOCKS {
            if seen < self.blocks.len() {
                for &other in &loose {
                    let join = self.best_join([other, seen], parameters, random, operations);
                    self.joins.extend(join);
                }
                loose.push(seen);
                seen += 1;
            } else if let [whole] = loose[..] {
                return Some(self.blocks[whole]);
            } else {
                let Join { axis, parts, .. } = *self.joins.iter().min_by_key(|join| join.score.to_bits())?;
                let is_used = |block: usize| block == parts[0].0 || block == parts[1].0;
                *operations += 20 + self.joins.len() as u64 / 3;
                loose.retain(|&block| !is_used(block));
                self.joins.retain(|join| !is_used(join.parts[0].0) && !is_used(join.parts[1].0));
                self.blocks.push(Block::pair(&self.blocks, axis, parts));
            }
        }
        None
    }

    /// Deals an item's copies into random grids that fit the bin.
    fn add_grids(&mut self, item: ItemIndex, random: &mut Random) {
        let (cells, sides) = (&self.cells[item.get()], self.instance.sides());
        let mut left = i64::from(self.instance.item(item).quantity());
        let are_single = self.instance.copies() < MOST_BLOCKS && random.chance(SINGLES_CHANCE);
        while left > 0 && self.blocks.len() <= MOST_BLOCKS {
            let (cell, is_whole) = (cells[random.below(cells.len())], random.chance(WHOLE_GRID_CHANCE));
            let (mut counts, mut rest, first) =
                ([1; 3], if are_single { 1 } else { left }, random.below(sides));
            for (done, axis) in
                (first..first + sides).map(|axis| axis % sides).enumerate().take_while(|_| left > 1)
            {
                let side = i64::from(cell[axis] + self.instance.gap(axis));
                let wanted = self.cube_side * GRID_SPREAD.powf(2.0 * random.unit() - 1.0) / side as f32;
                let most = rest.min(self.limit[axis] / side);
                let count =
                    if done + 1 == sides && is_whole { most } else { (wanted.round() as i64).clamp(1, most) };
                counts[axis] = (1..=count).rev().find(|count| !is_whole || rest % count == 0).unwrap_or(1);
                rest /= counts[axis];
            }
            left -= counts.iter().product::<i64>();
            self.blocks.push(Block::grid(self.instance, item, cell, counts));
        }
    }

    fn best_join(
        &self,
        pair: [usize; 2],
        parameters: Parameters,
        random: &mut Random,
        operations: &mut u64,
    ) -> Option<Join> {
        let [one, other] = pair.map(|block| &self.blocks[block]);
        // What turns freely as a whole needs only one part turned.
        let is_free = one.turns & other.turns == ANY_TURN;
        let fits = |size: Size| {
            within(&size, &self.limit)
                || (is_free && (0..TURNS.len()).any(|turn| within(&turned(size, turn), &self.limit)))
        };
        let mut best: Option<((f32, i64), Join)> = None;
        for first in ones(if is_free { 1 } else { one.turns.into() }) {
            for second in ones(other.turns.into()) {
                *operations += 1;
                for axis in 0..self.instance.sides() {
                    let size = hull([turned(one.size, first), turned(other.size, second)], axis);
                    let rank = (volume(size), size.iter().sum());
                    if best.is_none_or(|(least, _)| rank < least) && fits(size) {
                        best = Some((
                            rank,
                            Join { score: 0.0, axis, parts: [(pair[0], first), (pair[1], second)] },
                        ));
                    }
                }
            }
        }
        let ((whole, _), join) = best?;
        let waste = (whole - volume(one.size) - volume(other.size)).max(0.0) + parameters.added_waste * whole;
        *operations += 3;
        Some(Join {
            score: waste / whole.powf(parameters.volume_exponent) * random.noise(parameters.noise),
            ..join
        })
    }
}
