//! Rectangles with weights and a known optimum, built to hurt the paper's algorithms.
//!
//! Each family fills `BINS` bins and has more area than one bin fewer, so turning items saves none.

use std::path::Path;

use anyhow::Result;
use rand::{RngExt, SeedableRng};

use super::tiles::{cut, share_out};
use super::{CAPACITY, Case, PLANTED_WASTE, Piece, Random, SIDE, Shape, plant, write};

const BINS: u64 = 20;
/// Thousandths just above 1/2, 1/3 and 1/7: they share a bin, but Next-Fit puts 1, 2 and 6 in a group.
const HARMONIC: [u64; 3] = [501, 334, 143];
const PLANKS_PER_BIN: usize = 16;

/// An instance with what the guarantees are stated in.
pub(in crate::bench) struct HardCase {
    pub(in crate::bench) family: &'static str,
    pub(in crate::bench) case: Case,
    pub(in crate::bench) optimum: u64,
    /// ⌈2 span⌉.
    pub(in crate::bench) twice_span: u64,
}

type Generator = fn(&mut Random, usize) -> Vec<Piece>;

const FAMILIES: [(&str, Generator); 4] =
    [("planted", planted), ("spans", spans), ("planks", planks), ("full", full)];

/// One instance of each family. If items may turn, half of them are given turned.
pub(in crate::bench) fn hard_cases(
    folder: &Path,
    seed: u64,
    weights: usize,
    turn: bool,
) -> Result<Vec<HardCase>> {
    let case = |(family, generate): (&'static str, Generator)| {
        let random = &mut Random::seed_from_u64(seed);
        let mut pieces = generate(random, weights);
        pieces.iter_mut().filter(|_| turn && random.random()).for_each(|piece| piece.size.reverse());
        let twice_span = twice_span(&pieces);
        let name = format!("{family}-{weights}{}", if turn { "-turned" } else { "" });
        let case = write(folder, name, &[SIDE; 2], &vec![CAPACITY; weights], pieces)?;
        Ok(HardCase { family, case, optimum: BINS, twice_span })
    };
    FAMILIES.into_iter().map(case).collect()
}

fn twice_span(pieces: &[Piece]) -> u64 {
    let span = |piece: &Piece| {
        let weights = piece.weights.iter().map(|weight| weight * SIDE * SIDE);
        weights.fold(piece.size[0] * piece.size[1] * CAPACITY, u64::max) * piece.quantity
    };
    (2 * pieces.iter().map(span).sum::<u64>()).div_ceil(SIDE * SIDE * CAPACITY)
}

/// A piece that has this much of one of the weights, if there are so many, and nothing of the others.
fn with_one_weight(size: Vec<u64>, weights: usize, resource: usize, amount: u64) -> Piece {
    let weights = (0..weights).map(|own| if own == resource { amount } else { 0 }).collect();
    Piece { size, weights, quantity: 1 }
}

/// Bins and capacities cut at random.
fn planted(random: &mut Random, weights: usize) -> Vec<Piece> {
    plant(random, Shape { sides: 2, weights, bins: BINS, pieces: 6 }, PLANTED_WASTE / BINS as f64)
}

/// Against packing by span: each item takes only area or only one weight, in harmonic shares.
fn spans(_: &mut Random, weights: usize) -> Vec<Piece> {
    let piece = |resource, share| {
        let size = if resource == weights { vec![SIDE, share * SIDE / 1000] } else { vec![10, 10] };
        Piece { quantity: BINS, ..with_one_weight(size, weights, resource, share * CAPACITY / 1000) }
    };
    (0..=weights).flat_map(|resource| HARMONIC.map(|share| piece(resource, share))).collect()
}

/// Against taking area for geometry: planks as long as the bin, of which lying and standing ones share none.
fn planks(random: &mut Random, weights: usize) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for bin in 0..BINS {
        for (number, breadth) in share_out(random, SIDE, PLANKS_PER_BIN).into_iter().enumerate() {
            let size = if bin % 2 == 0 { vec![SIDE, breadth] } else { vec![breadth, SIDE] };
            pieces.push(with_one_weight(size, weights, number % weights, breadth * CAPACITY / SIDE));
        }
    }
    pieces
}

/// Against slack: all but one piece of a bin take the whole of a capacity, and so get a slacked bin each.
fn full(random: &mut Random, weights: usize) -> Vec<Piece> {
    let sizes = (0..BINS).flat_map(|_| cut(random, vec![SIDE; 2], weights + 1).into_iter().enumerate());
    sizes.map(|(resource, size)| with_one_weight(size, weights, resource, CAPACITY)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_needs_all_its_bins_by_area_and_no_more_by_weight() {
        for ((family, generate), weights) in
            FAMILIES.into_iter().flat_map(|family| [(family, 1), (family, 8)])
        {
            let pieces = generate(&mut Random::seed_from_u64(0), weights);
            let total = |amount: &dyn Fn(&Piece) -> u64| -> u64 {
                pieces.iter().map(|piece| amount(piece) * piece.quantity).sum()
            };
            assert_eq!(total(&|piece| piece.size[0] * piece.size[1]).div_ceil(SIDE * SIDE), BINS, "{family}");
            assert!((0..weights).all(|resource| total(&|piece| piece.weights[resource]) <= BINS * CAPACITY));
        }
    }

    #[test]
    fn the_span_counts_the_largest_share_of_each_item() {
        // 2 · 20 · 3 · 0.978 = 117.36
        assert_eq!(twice_span(&spans(&mut Random::seed_from_u64(0), 2)), 118);
    }
}
