//! A family for each rule, each instance with a planted optimum.
//!
//! The planted bins waste their room along the last side, so every box stands on its whole base.

use std::fs;
use std::path::Path;

use anyhow::Result;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::tiles::{cut, share_out, tile, trimmed};
use super::{CAPACITY, INSTANCES, PLANTED_WASTE, Random, SIDE};
use crate::bench::{Case, Family};

/// The planted bins of most families.
const BINS: u64 = 12;

/// An instance with its least cost, its least volume if it has open sides, or its most profit.
struct Planted {
    /// All its fields but the items.
    instance: Value,
    items: Vec<Value>,
    best: u64,
}

type Generator = fn(&mut Random) -> Planted;

const ONE_CARTON: &str = "one carton";
const FAMILIES: [(&str, Generator); 13] = [
    ("materials", materials),
    ("only in", only_in),
    ("together", together),
    ("obstacles", obstacles),
    ("guillotine", guillotine),
    ("two stages", two_stages),
    ("stops", stops),
    ("axles", axles),
    ("support", support),
    ("strip", strip),
    ("enclosure", enclosure),
    ("fleet", fleet),
    (ONE_CARTON, one_carton),
];

pub(in crate::bench) fn with_rules(folder: &Path, seed: u64) -> Result<Vec<Family>> {
    let random = &mut Random::seed_from_u64(seed);
    let mut family = |(family, generate): (&str, Generator)| {
        let mut case = |number| {
            let name = format!("{}-{number}", family.replace(' ', "-"));
            let Planted { mut instance, mut items, best } = generate(random);
            items.shuffle(random);
            (instance["name"], instance["items"]) = (json!(name), items.into());
            let file = folder.join(format!("{name}.json"));
            fs::write(&file, instance.to_string())?;
            Ok(Case { name, file, knapsack: family == ONE_CARTON, best: Some(best as f64) })
        };
        Ok(Family { name: family.to_owned(), cases: (1..=INSTANCES).map(&mut case).collect::<Result<_>>()? })
    };
    FAMILIES.map(&mut family).into_iter().collect()
}

/// The part of a bin's last side that its pieces fill.
fn filled() -> u64 {
    trimmed(SIDE, PLANTED_WASTE / BINS as f64)
}

/// The sizes of so many pieces of each planted bin, each with the number of its bin.
fn pieces(random: &mut Random, sides: usize, count: usize) -> Vec<(u64, Vec<u64>)> {
    let room = [vec![SIDE; sides - 1], vec![filled()]].concat();
    (0..BINS)
        .flat_map(|bin| cut(random, room.clone(), count).into_iter().map(move |size| (bin, size)))
        .collect()
}

fn plain(sizes: impl IntoIterator<Item = Vec<u64>>) -> Vec<Value> {
    sizes.into_iter().map(|size| json!({"size": size})).collect()
}

fn materials(random: &mut Random) -> Planted {
    let item = |(bin, size): (u64, _)| json!({"size": size, "material": format!("m{}", bin % 3)});
    let items = pieces(random, 2, 6).into_iter().map(item).collect();
    Planted { instance: json!({"bins": [{"size": [SIDE, SIDE]}]}), items, best: BINS }
}

/// The pieces of some bins need a type that costs 1 more.
fn only_in(random: &mut Random) -> Planted {
    const COOLED: u64 = 4;
    let item = |(bin, size)| json!({"size": size, "only_in": (bin < COOLED).then_some(["cooled"])});
    let bins =
        json!([{"id": "dry", "size": [SIDE, SIDE]}, {"id": "cooled", "size": [SIDE, SIDE], "cost": 2}]);
    let items = pieces(random, 2, 6).into_iter().map(item).collect();
    Planted { instance: json!({"bins": bins}), items, best: BINS + COOLED }
}

/// Each bin's pieces form pairs.
fn together(random: &mut Random) -> Planted {
    let pieces = pieces(random, 3, 8);
    let groups = Vec::from_iter((0..pieces.len() / 2).map(|group| format!("g{group}")));
    let item =
        |(position, (_, size)): (usize, (u64, _))| json!({"size": size, "group": groups[position / 2]});
    let items = pieces.into_iter().enumerate().map(item).collect();
    Planted {
        instance: json!({"together": groups, "bins": [{"size": [SIDE, SIDE, SIDE]}]}),
        items,
        best: BINS,
    }
}

/// Within a margin, a square obstacle stands in the middle of the lower edge.
fn obstacles(random: &mut Random) -> Planted {
    const MARGIN: u64 = 10;
    const BLOCKED: u64 = 160;
    let beside = (SIDE - BLOCKED) / 2;
    let parts = [([beside, filled()], 3), ([BLOCKED, filled() - BLOCKED], 1), ([beside, filled()], 3)];
    let sizes = (0..BINS).flat_map(|_| parts).flat_map(|(part, count)| cut(random, part.to_vec(), count));
    let obstacle = json!({"position": [MARGIN + beside, MARGIN], "size": [BLOCKED, BLOCKED]});
    let bin = json!({"size": vec![SIDE + 2 * MARGIN; 2], "margin": MARGIN, "obstacles": [obstacle]});
    Planted { instance: json!({"bins": [bin]}), items: plain(sizes), best: BINS }
}

/// Sheets and parts are a kerf smaller than they were cut.
fn sawn(cuts: Value, sizes: impl IntoIterator<Item = Vec<u64>>) -> Planted {
    const KERF: u64 = 3;
    let items = plain(sizes.into_iter().map(|size| size.iter().map(|side| side - KERF).collect()));
    let instance = json!({"cuts": cuts, "gap": KERF, "bins": [{"size": vec![SIDE - KERF; 2]}]});
    Planted { instance, items, best: BINS }
}

fn guillotine(random: &mut Random) -> Planted {
    sawn(json!("guillotine"), pieces(random, 2, 8).into_iter().map(|(_, size)| size))
}

fn two_stages(random: &mut Random) -> Planted {
    let widths = Vec::from_iter((0..BINS).flat_map(|_| share_out(random, filled(), 3)));
    let parts = |width| share_out(random, SIDE, 3).into_iter().map(move |length| vec![length, width]);
    sawn(json!({"stages": 2, "first": "rip"}), widths.into_iter().flat_map(parts))
}

/// Each bin has a slab for each stop. Half of the boxes on top are fragile.
fn stops(random: &mut Random) -> Planted {
    let mut items = Vec::new();
    for _ in 0..BINS {
        for (depth, stop) in share_out(random, SIDE, 3).into_iter().zip(1..) {
            for piece in tile(random, vec![depth, SIDE, filled()], 3) {
                let is_fragile = piece.is_on_top && random.random_bool(0.5);
                items.push(json!({"size": piece.size, "stop": stop, "fragile": is_fragile}));
            }
        }
    }
    Planted { instance: json!({"bins": [{"size": [SIDE, SIDE, SIDE], "door": "end"}]}), items, best: BINS }
}

/// A bin's rear half is its front half turned about the middle, where its centre of gravity therefore lies.
fn axles(random: &mut Random) -> Planted {
    const IN_HALF: usize = 4;
    let mut items = Vec::new();
    for _ in 0..BINS {
        let (sizes, masses) =
            (cut(random, vec![SIDE / 2, SIDE, filled()], IN_HALF), share_out(random, CAPACITY / 2, IN_HALF));
        let item = |(size, mass)| json!({"size": size, "weights": {"kg": mass}, "quantity": 2});
        items.extend(sizes.into_iter().zip(masses).map(item));
    }
    let axles = [SIDE / 10, SIDE - SIDE / 10].map(|at| json!({"at": at, "max": CAPACITY * 6 / 10}));
    let capacity = json!({"kg": CAPACITY * 12 / 10});
    let balance = json!([null, [0.45, 0.55], null]);
    let bin = json!({"size": [SIDE, SIDE, SIDE], "capacity": capacity, "axles": axles, "balance": balance});
    Planted { instance: json!({"bins": [bin]}), items, best: BINS }
}

/// Distinct parcels.
fn support(random: &mut Random) -> Planted {
    let instance =
        json!({"rotation": "upright", "min_support": 0.75, "bins": [{"size": [SIDE, SIDE, SIDE]}]});
    Planted { instance, items: plain(pieces(random, 3, 12).into_iter().map(|(_, size)| size)), best: BINS }
}

fn strip(random: &mut Random) -> Planted {
    let length = random.random_range(2 * SIDE..4 * SIDE);
    let items = plain(cut(random, vec![length, SIDE], 50));
    Planted { instance: json!({"bins": [{"size": [null, SIDE]}]}), items, best: length * SIDE }
}

fn enclosure(random: &mut Random) -> Planted {
    let whole = Vec::from_iter((0..3).map(|_| random.random_range(200..500)));
    let instance = json!({"rotation": "any", "bins": [{"size": [null, null, null]}]});
    Planted { instance, best: whole.iter().product(), items: plain(cut(random, whole, 12)) }
}

/// Servers of three sizes, without geometry. The larger cost less for what they hold, and all in stock are needed.
fn fleet(random: &mut Random) -> Planted {
    /// The capacity in multiples of the smallest, the cost, the planted bins, and whether those are the stock.
    const TYPES: [(u64, u64, u64, bool); 3] = [(4, 17, 5, true), (2, 10, 8, true), (1, 6, 10, false)];
    const RESOURCES: [&str; 3] = ["cpu", "memory", "disk"];
    let waste =
        PLANTED_WASTE / TYPES.iter().map(|(multiple, _, count, _)| multiple * count).sum::<u64>() as f64;
    let (mut bins, mut items, mut best) = (Vec::new(), Vec::new(), 0);
    for (multiple, cost, count, is_scarce) in TYPES {
        let (capacity, in_bin) = (multiple * CAPACITY, 2 + multiple as usize);
        let capacities = Value::from_iter(RESOURCES.map(|name| (name, capacity)));
        bins.push(json!({"capacity": capacities, "cost": cost, "count": is_scarce.then_some(count)}));
        for _ in 0..count {
            let shares = RESOURCES.map(|name| (name, share_out(random, trimmed(capacity, waste), in_bin)));
            let weights =
                |piece: usize| Value::from_iter(shares.iter().map(|(name, all)| (*name, all[piece])));
            items.extend((0..in_bin).map(|piece| json!({"weights": weights(piece)})));
        }
        best += cost * count;
    }
    Planted { instance: json!({"bins": bins}), items, best }
}

/// Each layer is a pinwheel of four blocks. The holes in the middle hold less than one carton in all.
fn one_carton(random: &mut Random) -> Planted {
    let (along, layers, unit) =
        (random.random_range(2..=4), random.random_range(3..=6), random.random_range(40..=80));
    let (across, height): (u64, u64) = (along + 1, random.random_range(150..=300));
    let (length, width) = (across * unit + 1, along * unit);
    let (side, best) = (along * length + across * width, 4 * along * across * layers);
    let instance = json!({"rotation": "upright", "bins": [{"size": [side, side, layers * height]}]});
    let carton = json!({"size": [length, width, height], "quantity": 2 * best, "profit": 1});
    Planted { instance, items: vec![carton], best }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The product of the sides, each of which grows by this much.
    fn volume(size: &Value, growth: i64) -> i64 {
        size.as_array().unwrap().iter().map(|side| side.as_i64().unwrap() + growth).product()
    }

    fn planted(generate: Generator) -> impl Iterator<Item = Planted> {
        (0..20).map(move |seed| generate(&mut Random::seed_from_u64(seed)))
    }

    fn volume_of_items(planted: &Planted, growth: i64) -> i64 {
        let copies = |item: &Value| item["quantity"].as_i64().unwrap_or(1);
        planted.items.iter().map(|item| copies(item) * volume(&item["size"], growth)).sum()
    }

    #[test]
    fn the_pieces_need_all_their_bins() {
        let families =
            [materials, only_in, together, obstacles, guillotine, two_stages, stops, axles, support];
        for planted in families.into_iter().flat_map(|generate| planted(generate)) {
            let (bin, gap) = (&planted.instance["bins"][0], planted.instance["gap"].as_i64().unwrap_or(0));
            let blocked = bin["obstacles"].get(0).map_or(0, |obstacle| volume(&obstacle["size"], 0));
            let room = volume(&bin["size"], gap - 2 * bin["margin"].as_i64().unwrap_or(0)) - blocked;
            assert_eq!((volume_of_items(&planted, gap) as u64).div_ceil(room as u64), BINS, "{bin}");
        }
    }

    #[test]
    fn the_least_volume_is_that_of_the_pieces() {
        for planted in planted(strip).chain(planted(enclosure)) {
            assert_eq!(volume_of_items(&planted, 0) as u64, planted.best);
        }
    }

    #[test]
    fn no_further_carton_fits_by_volume() {
        for Planted { instance, items, best } in planted(one_carton) {
            assert_eq!(volume(&instance["bins"][0]["size"], 0) / volume(&items[0]["size"], 0), best as i64);
        }
    }
}
