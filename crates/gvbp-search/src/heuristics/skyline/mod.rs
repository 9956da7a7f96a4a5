//! All rectangles into one bin, by the skyline heuristic of Wei, Oon, Zhu and Lim (2011).
//!
//! The bin is filled from one end. Each step takes the rectangle and the hollow of the skyline that waste
//! least and have the most flush sides, and among those the first in an order, which a local search changes.

mod config;
mod orders;
mod profile;
mod sequence;

use std::cmp::Reverse;

use gvbp_core::{Budget, Packing};
use gvbp_place::{Bin, Placed, Problem, Random};

use self::config::{CARRIED_PIECES, MOST_PIECES, MOST_SINGLE_COPIES, TURNING_RATIO};
use self::orders::OrderSearch;
use self::profile::{Profile, Reach};
use self::sequence::{Piece, Sequence};
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;
use crate::support::meter::Meter;

pub(crate) struct SkylineSearch<'a> {
    problem: &'a Problem<'a, 2>,
    random: Random,
    /// Whether the skyline rises along the first side, and not the second.
    is_turned: bool,
    pieces: Vec<Piece>,
    /// `None` if the pieces are too many.
    orders: Option<OrderSearch>,
}

impl Heuristic for SkylineSearch<'_> {
    /// Offers only a packing of everything.
    fn run(&mut self, incumbent: &Incumbent, budget: &Budget) {
        let mut meter = Meter::new(budget);
        let found = loop {
            let Some(orders) = &mut self.orders else { break self.fill_in_parts(&mut meter) };
            if let Some(placed) = orders.advance(&mut self.random, &mut meter.operations) {
                break Some(placed.to_vec());
            } else if meter.is_over() {
                break None;
            }
        };
        let Some(mut placed) = found else { return };
        for item in &mut placed {
            (item.low, item.size) = (turned(item.low, self.is_turned), turned(item.size, self.is_turned));
        }
        let mut bin = Bin::new(self.problem, 0, false);
        bin.fill(self.problem, &mut placed, &mut self.random, |_| ());
        incumbent.keep(Packing::new(vec![bin.export(self.problem)]));
        meter.operations += 10 * placed.len() as u64;
    }
}

impl<'a> SkylineSearch<'a> {
    /// The problem has one bin, which each item fits.
    pub(crate) fn new(problem: &'a Problem<'a, 2>, seed: u64) -> Self {
        let (mut random, size) = (Random::new(seed), problem.bin_types[0].size);
        // A long skyline is slow, and its roughness wastes much at the end.
        let is_turned = size[0] as f32 > size[1] as f32 * TURNING_RATIO.powf(2.0 * random.unit() - 1.0);
        let are_single = problem.instance.copies() <= MOST_SINGLE_COPIES;
        let mut pieces = Vec::new();
        for (kind, (_, item)) in (0..).zip(problem.instance.items()) {
            let (sizes, copies) = (problem.orientations(kind), item.quantity());
            let Some((&first, &last)) = sizes.first().zip(sizes.last()).filter(|_| copies > 0) else {
                continue;
            };
            let sizes = [first, last].map(|size| turned(size, is_turned));
            let (count, copies) = if are_single { (copies, 1) } else { (1, copies) };
            pieces.extend(std::iter::repeat_n(Piece { kind, copies, sizes }, count as usize));
        }
        let orders =
            (pieces.len() <= MOST_PIECES).then(|| OrderSearch::new(turned(size, is_turned), pieces.clone()));
        Self { problem, random, is_turned, pieces, orders }
    }

    /// One pass over very many pieces, the largest first within parts that each have the mix of the whole.
    fn fill_in_parts(&mut self, meter: &mut Meter) -> Option<Vec<Placed<2>>> {
        let size = turned(self.problem.bin_types[0].size, self.is_turned);
        let largest_first =
            |piece: &Piece| Reverse(i64::from(piece.sizes[0][0]) * i64::from(piece.sizes[0][1]));
        self.random.shuffle(&mut self.pieces);
        let (mut profile, mut waiting) = (Profile::default(), Vec::new());
        profile.restart(size);
        let mut parts = self.pieces.chunks(MOST_PIECES - CARRIED_PIECES).peekable();
        while let Some(part) = parts.next() {
            waiting.extend(part);
            waiting.sort_by_cached_key(largest_first);
            let mut sequence = Sequence::new(&waiting);
            sequence.restart(&waiting);
            let carried = if parts.peek().is_some() { CARRIED_PIECES } else { 0 };
            while sequence.pieces_left > carried {
                if !profile.advance(&waiting, &mut sequence, Reach { is_lowest_only: true, spread: size[1] })
                {
                    meter.operations += profile.operations;
                    return None;
                }
            }
            waiting.iter_mut().zip(&sequence.copies).for_each(|(piece, &copies)| piece.copies = copies);
            waiting.retain(|piece| piece.copies > 0);
        }
        meter.operations += profile.operations;
        Some(profile.placed)
    }
}

fn turned([first, second]: [i32; 2], is_turned: bool) -> [i32; 2] {
    if is_turned { [second, first] } else { [first, second] }
}
