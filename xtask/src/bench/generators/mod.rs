//! Seeded instances.
//!
//! To plant an optimum of k, k bins are cut into pieces and their capacities shared out among the pieces,
//! with less than one bin's worth thrown away in all. So k bins are enough and k − 1 are not.

mod hard;
mod rules;
mod tiles;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::Result;
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::{Map, Value, json};

pub(super) use self::hard::{HardCase, hard_cases};
pub(super) use self::rules::with_rules;
use self::tiles::{cut, trimmed};
use super::{Case, Family};

/// Every side of a bin in the planted families, and every capacity.
const SIDE: u64 = 1000;
const CAPACITY: u64 = 100_000;
/// The instances of each family.
const INSTANCES: u64 = 2;
/// The most that the planted bins waste in all, as a share of one bin.
const PLANTED_WASTE: f64 = 0.9;

struct Piece {
    size: Vec<u64>,
    weights: Vec<u64>,
    quantity: u64,
}

/// A planted family: (sides, weights), and the pieces that each bin is cut into.
#[derive(Clone, Copy)]
struct Shape {
    sides: usize,
    weights: usize,
    bins: u64,
    pieces: usize,
}

const PACKING: [Shape; 6] = [
    Shape { sides: 0, weights: 3, bins: 40, pieces: 4 },
    Shape { sides: 1, weights: 1, bins: 60, pieces: 3 },
    Shape { sides: 2, weights: 0, bins: 30, pieces: 6 },
    Shape { sides: 2, weights: 2, bins: 20, pieces: 6 },
    Shape { sides: 3, weights: 1, bins: 12, pieces: 8 },
    Shape { sides: 4, weights: 1, bins: 10, pieces: 8 },
];

/// One bin is in stock, and the pieces of any of the planted ones fill it.
const KNAPSACK: [Shape; 2] = [
    Shape { sides: 2, weights: 1, bins: 3, pieces: 15 },
    Shape { sides: 3, weights: 1, bins: 3, pieces: 15 },
];

pub(super) fn planted(folder: &Path, seed: u64) -> Result<Vec<Family>> {
    let random = &mut Random::seed_from_u64(seed);
    let mut family = |shape: Shape, knapsack: bool| {
        let Shape { sides, weights, bins, .. } = shape;
        let task = if knapsack { "knapsack" } else { "pack" };
        let mut case = |number| {
            let name = format!("{task}-{sides}-{weights}-{number}");
            let pieces = plant(random, shape, if knapsack { 0.0 } else { PLANTED_WASTE / bins as f64 });
            let best = if knapsack { SIDE.pow(sides as u32) } else { bins };
            let case = write(folder, name, &vec![SIDE; sides], &vec![CAPACITY; weights], pieces)?;
            Ok(Case { knapsack, best: Some(best as f64), ..case })
        };
        let cases = (1..=INSTANCES).map(&mut case).collect::<Result<_>>()?;
        Ok(Family { name: format!("{task} ({sides}, {weights})"), cases })
    };
    let shapes = PACKING.map(|shape| (shape, false)).into_iter().chain(KNAPSACK.map(|shape| (shape, true)));
    shapes.map(|(shape, knapsack)| family(shape, knapsack)).collect()
}

/// Distinct items with sides up to 40% of the bin's, then many copies of few, then many in one bin.
pub(super) fn scaling(folder: &Path, seed: u64, million: bool) -> Result<Vec<Family>> {
    const LONG: u64 = 100_000;
    let random = &mut Random::seed_from_u64(seed);
    let mut family = |name: String, sides: u32, weights: usize, count: u64, quantity: u64, percent: u64| {
        // Each weight is nearly as tight as the volume.
        let heaviest = 1 + 18 * LONG * percent.pow(sides) / 200_u64.pow(sides) / 10;
        let piece = |_| Piece {
            size: (0..sides).map(|_| random.random_range(1..=LONG * percent / 100)).collect(),
            weights: (0..weights).map(|_| random.random_range(1..=heaviest)).collect(),
            quantity,
        };
        let file = format!("scale-{sides}-{weights}-{count}x{quantity}");
        let case =
            write(folder, file, &vec![LONG; sides as usize], &vec![LONG; weights], (0..count).map(piece))?;
        Ok(Family { name, cases: vec![case] })
    };
    let counts = (3..=if million { 6 } else { 5 }).map(|power| 10_u64.pow(power));
    let series =
        [(2, 2), (3, 1)].into_iter().flat_map(|shape| counts.clone().map(move |count| (shape, count)));
    let distinct = |((sides, weights), count)| {
        family(format!("({sides}, {weights}) x {count}"), sides, weights, count, 1, 40)
    };
    let mut families = series.map(distinct).collect::<Result<Vec<_>>>()?;
    families.push(family("10 types x 10000".to_owned(), 3, 1, 10, 10_000, 40)?);
    families.push(family("20000 in one bin".to_owned(), 3, 0, 20_000, 1, 5)?);
    Ok(families)
}

/// The pieces of all bins in random order, each lacking at most this share of what it was cut as.
fn plant(random: &mut Random, shape: Shape, waste: f64) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for _ in 0..shape.bins {
        let sizes = cut(random, vec![SIDE; shape.sides], shape.pieces);
        let mut shares: Vec<_> =
            (0..shape.weights).map(|_| cut(random, vec![trimmed(CAPACITY, waste)], shape.pieces)).collect();
        for mut size in sizes {
            if !size.is_empty() {
                let axis = random.random_range(0..size.len());
                size[axis] = trimmed(size[axis], waste);
            }
            pieces.push(Piece {
                size,
                weights: shares.iter_mut().filter_map(Vec::pop).flatten().collect(),
                quantity: 1,
            });
        }
    }
    pieces.shuffle(random);
    pieces
}

/// Writes an instance piece by piece. A child's peak memory counts this process's, which must stay small.
fn write(
    folder: &Path,
    name: String,
    size: &[u64],
    capacities: &[u64],
    pieces: impl IntoIterator<Item = Piece>,
) -> Result<Case> {
    let named = |amounts: &[u64]| -> Map<String, Value> {
        amounts
            .iter()
            .enumerate()
            .map(|(resource, &amount)| (format!("w{resource}"), amount.into()))
            .collect()
    };
    let file = folder.join(format!("{name}.json"));
    let mut out = BufWriter::new(File::create(&file)?);
    let bin = json!({"id": "bin", "size": size, "capacity": named(capacities)});
    write!(out, r#"{{"name":"{name}","bins":[{bin}],"items":["#)?;
    for (id, Piece { size, weights, quantity }) in pieces.into_iter().enumerate() {
        let item =
            json!({"id": id.to_string(), "size": size, "weights": named(&weights), "quantity": quantity});
        writeln!(out, "{}{item}", if id == 0 { "" } else { "," })?;
    }
    writeln!(out, "]}}")?;
    out.flush()?;
    Ok(Case { name, file, knapsack: false, best: None })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planted_pieces_need_all_their_bins_on_every_measure() {
        for (seed, shape) in (0..60).zip(PACKING.into_iter().cycle()) {
            let pieces = plant(&mut Random::seed_from_u64(seed), shape, PLANTED_WASTE / shape.bins as f64);
            assert_eq!(pieces.len(), shape.bins as usize * shape.pieces);
            let volume: u64 = pieces.iter().map(|piece| piece.size.iter().product::<u64>()).sum();
            assert!(shape.sides == 0 || volume.div_ceil(SIDE.pow(shape.sides as u32)) == shape.bins);
            for resource in 0..shape.weights {
                let weight: u64 = pieces.iter().map(|piece| piece.weights[resource]).sum();
                assert_eq!(weight.div_ceil(CAPACITY), shape.bins);
            }
        }
    }
}
