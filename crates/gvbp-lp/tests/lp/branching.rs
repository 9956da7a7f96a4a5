//! Branch and price on bars.

use std::collections::HashMap;

use gvbp_core::{BinSpec, Budget, Cost, Instance, ItemSpec};
use gvbp_lp::{Start, branch_and_price, suits_branch_and_price};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::brute_force::checked_cost;

/// A length, a cost and a stock.
type Bar = (u32, Cost, u32);

fn instance(bars: &[Bar], parts: &[(u32, u32)]) -> Instance {
    let mut builder = Instance::builder();
    for (id, &(length, cost, stock)) in bars.iter().enumerate() {
        builder.add_bin(BinSpec::new(id.to_string()).size([length]).cost(cost).count(stock.into()));
    }
    for (id, &(length, quantity)) in parts.iter().enumerate() {
        builder.add_item(ItemSpec::new(id.to_string()).size([length]).quantity(quantity.into()));
    }
    builder.build().unwrap()
}

/// The least cost of the parts that are left, with this much room in the last bar, by trying every order.
fn least_cost(
    bars: &mut [Bar],
    parts: &mut [(u32, u32)],
    room: u32,
    known: &mut HashMap<Vec<u32>, Option<Cost>>,
) -> Option<Cost> {
    let key: Vec<u32> =
        parts.iter().map(|part| part.1).chain(bars.iter().map(|bar| bar.2.min(20))).chain([room]).collect();
    if let Some(&cost) = known.get(&key) {
        return cost;
    }
    let fitting = |parts: &[(u32, u32)], room: u32| -> Vec<usize> {
        (0..parts.len()).filter(|&part| parts[part].1 > 0 && parts[part].0 <= room).collect()
    };
    let mut costs = vec![parts.iter().all(|part| part.1 == 0).then_some(0)];
    for part in fitting(parts, room) {
        parts[part].1 -= 1;
        costs.push(least_cost(bars, parts, room - parts[part].0, known));
        parts[part].1 += 1;
    }
    for bar in 0..bars.len() {
        if bars[bar].2 > 0 && fitting(parts, room).is_empty() && !fitting(parts, bars[bar].0).is_empty() {
            bars[bar].2 -= 1;
            costs.push(least_cost(bars, parts, bars[bar].0, known).map(|cost| cost + bars[bar].1));
            bars[bar].2 += 1;
        }
    }
    let least = costs.into_iter().flatten().min();
    known.insert(key, least);
    least
}

#[test]
fn it_finds_and_proves_the_least_cost_of_random_cut_lists() {
    for seed in 0..400 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut bars: Vec<Bar> = vec![(100, 100, 1000)];
        bars.extend((0..seed % 4).map(|_| {
            (random.random_range(40..=130), random.random_range(20..=130), random.random_range(0..=3))
        }));
        let (kinds, most) = [(10, 1), (6, 2), (3, 8)][seed as usize % 3];
        let mut parts: Vec<(u32, u32)> =
            (0..kinds).map(|_| (random.random_range(12..=65), random.random_range(1..=most))).collect();
        let instance = instance(&bars, &parts);
        let optimum = least_cost(&mut bars, &mut parts, 0, &mut HashMap::new()).unwrap();
        let found = branch_and_price(
            &instance,
            &Start::default().seed(seed),
            &Budget::unlimited().with_effort(200_000),
        )
        .unwrap();
        assert_eq!(
            (checked_cost(&instance, &found.packing.unwrap()), found.bound),
            (optimum, optimum),
            "seed {seed}"
        );
    }
}

#[test]
fn it_proves_a_bar_more_than_the_lengths_need() {
    // The parts are 59 long together, and no two bars of 30 hold them.
    let instance = instance(&[(30, 1, 100)], &[(15, 1), (10, 2), (6, 4)]);
    assert!(suits_branch_and_price(&instance));
    let found =
        branch_and_price(&instance, &Start::default(), &Budget::unlimited().with_effort(10_000)).unwrap();
    assert_eq!((checked_cost(&instance, &found.packing.unwrap()), found.bound), (3, 3));
}
