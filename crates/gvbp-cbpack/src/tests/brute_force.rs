//! The complete enumeration against a search that knows only the definition of a structured packing.
//!
//! The bin is 1000 × 1000, and carries 9216 = 8/ε₁²ε with ε = 1/8 and ε₁ = 1/12.

use gvbp_core::{Budget, Rotation, Value};
use rand::RngExt;

use super::generate::{item, random, with_bin};
use super::whole::{count, fact};
use crate::{Settings, cb_pack};

const CAPACITY: u64 = 9216;
const SLACKED: u64 = CAPACITY * 59 / 64;

#[derive(Clone, Copy, Debug)]
struct Item {
    size: [u64; 2],
    weight: u64,
}

impl Item {
    fn is_dense(&self) -> bool {
        self.size.contains(&1)
    }

    /// A heavy item's weight goes to a multiple of ε₁ε/8; a big one's is one of ε₁²ε/8 already.
    fn rounded_weight(&self) -> u64 {
        if self.is_dense() { self.weight.next_multiple_of(12) } else { self.weight }
    }
}

/// Whether rectangles fit, trying every position whose coordinates are sums of the others' sides.
fn fits(sizes: &[[u64; 2]], space: [u64; 2], placed: &mut Vec<[u64; 2]>) -> bool {
    let Some(&size) = sizes.get(placed.len()) else { return true };
    let [xs, ys] = [0, 1].map(|axis| {
        let others = sizes.iter().enumerate().filter(|&(other, _)| other != placed.len());
        let sums = others.fold(vec![0], |sums, (_, other)| {
            sums.iter().flat_map(|sum| [*sum, sum + other[axis]]).collect()
        });
        sums.into_iter().filter(|sum| sum + size[axis] <= space[axis]).collect::<Vec<_>>()
    });
    xs.iter().flat_map(|&x| ys.iter().map(move |&y| [x, y])).any(|at| {
        let is_clear = |(other, its): (&[u64; 2], &[u64; 2])| {
            (0..2).any(|axis| at[axis] + size[axis] <= other[axis] || other[axis] + its[axis] <= at[axis])
        };
        let extended = || [placed.as_slice(), &[at]].concat();
        placed.iter().zip(sizes).all(is_clear) && fits(sizes, space, &mut extended())
    })
}

/// Whether the items make a slacked division-1 bin when those in the mask are transposed.
fn is_structured(items: &[Item], transposed: u32) -> bool {
    let (mut big, mut dense) = (Vec::new(), 0);
    for (position, item) in items.iter().enumerate() {
        let [width, height] =
            if transposed >> position & 1 == 1 { [item.size[1], item.size[0]] } else { item.size };
        match (item.is_dense(), width) {
            (true, 1) => dense += 1,
            (true, _) => return false,
            (false, _) => big.push([(width * 576).div_ceil(1000), height]),
        }
    }
    let is_slacked = items.iter().map(Item::rounded_weight).sum::<u64>() <= SLACKED
        || items.len() == 1
        || (items.len() == 2 && dense == 2 && items.iter().all(|item| 2 * item.weight <= CAPACITY));
    is_slacked && fits(&big, [if dense > 0 { 576 - 24 } else { 576 }, 1000], &mut Vec::new())
}

fn fewest_structured_bins(items: &[Item], rotates: bool) -> usize {
    let mut fewest = vec![0; 1 << items.len()];
    let is_bin: Vec<bool> = (0..fewest.len())
        .map(|set| {
            let inside: Vec<_> =
                (0..items.len()).filter(|item| set >> item & 1 == 1).map(|item| items[item]).collect();
            let all = (1 << inside.len()) - 1;
            (0..=all).any(|mask| (rotates || mask == 0 || mask == all) && is_structured(&inside, mask))
        })
        .collect();
    for set in 1..fewest.len() {
        let bins = (1..=set).filter(|&bin| bin & set == bin && is_bin[bin]);
        fewest[set] = bins.map(|bin| 1 + fewest[set ^ bin]).min().unwrap();
    }
    fewest[fewest.len() - 1]
}

fn assert_agrees(items: &[Item], rotates: bool) -> usize {
    let mut builder =
        with_bin([1000; 2], &[CAPACITY]).rotation(if rotates { Rotation::Any } else { Rotation::None });
    items.iter().enumerate().for_each(|(id, own)| builder.add_item(item(id, own.size, &[own.weight])));
    let (_, report) =
        cb_pack(&builder.build().unwrap(), &Settings::default().beta(1.0), &Budget::unlimited()).unwrap();
    assert_eq!(fact(&report, "enumeration_ended"), &Value::Flag(true));
    let bins = count(&report, "stages.placed_bins") as usize;
    assert_eq!(bins, fewest_structured_bins(items, rotates), "{items:?}");
    bins
}

#[test]
fn the_complete_enumeration_finds_the_best_structured_packing() {
    let mut random = random(0);
    for round in 0..60 {
        let mut draw = || {
            let (mut size, most) =
                ([0; 2].map(|_| random.random_range(250..=700)), [1600, 5000, CAPACITY][round % 3]);
            if random.random_bool(0.25) {
                size[random.random_range(0..2)] = 1;
            }
            Item { size, weight: random.random_range(1000..=most) }
        };
        assert_agrees(&[(); 6].map(|()| draw()), round % 2 == 1);
    }
}

#[test]
fn a_pinwheel_that_no_greedy_configuration_finds_takes_one_bin() {
    let sizes = [[625, 400], [375, 600], [625, 400], [375, 600], [250, 200]];
    assert_eq!(assert_agrees(&sizes.map(|size| Item { size, weight: 1000 }), false), 1);
}

#[test]
fn the_enumeration_gives_light_items_a_strip_only_where_big_items_leave_one() {
    for (width, bins) in [(950, 2), (970, 3)] {
        let instance = with_bin([1000; 2], &[CAPACITY])
            .item(item("big", [width, 990], &[1000]).quantity(2))
            .item(item("light", [2, 2], &[100]).quantity(60));
        let (_, report) =
            cb_pack(&instance.build().unwrap(), &Settings::default().beta(1.0), &Budget::unlimited())
                .unwrap();
        assert_eq!(count(&report, "stages.placed_bins"), bins);
        assert_eq!(fact(&report, "enumeration_ended"), &Value::Flag(true));
    }
}
