//! Instances that are solved in parts or with blocks.

use gvbp_core::{BinSpec, Budget, Cancel, Instance, ItemSpec, Task, verify};
use gvbp_search::{Incumbent, Search};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::{pack_all, solve};

/// Distinct items with sides up to `longest` in a bin of side 1000.
pub(crate) fn uniform(sides: usize, items: usize, longest: u32, stock: Option<u64>) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    let bin = BinSpec::new("bin").size(vec![1000; sides]);
    let mut builder = Instance::builder().bin(if let Some(count) = stock { bin.count(count) } else { bin });
    for number in 0..items {
        builder.add_item(
            ItemSpec::new(number.to_string()).size((0..sides).map(|_| random.random_range(1..=longest))),
        );
    }
    builder.build().unwrap()
}

#[test]
fn the_first_packing_in_parts_is_near_the_bound() {
    let instance = uniform(2, 12_000, 400, None);
    let (first, bound) = solve(&instance, Task::Pack, 0);
    assert_eq!(first.left_over(&instance), []);
    assert!(first.bins.len() as u64 * 100 <= bound * 104, "{} bins, bound {bound}", first.bins.len());
}

#[test]
fn regrouping_improves_a_packing_of_a_thousand_bins() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    let mut builder =
        Instance::builder().bin(BinSpec::new("host").capacity("cores", 1000).capacity("memory", 1000));
    for number in 0..4000 {
        let item = ItemSpec::new(number.to_string()).weight("cores", random.random_range(100..=400));
        builder.add_item(item.weight("memory", random.random_range(100..=400)));
    }
    let instance = builder.build().unwrap();
    assert!(pack_all(&instance, 60_000).bins.len() + 10 < pack_all(&instance, 0).bins.len());
}

#[test]
fn parts_share_a_limited_stock_and_use_all_of_it() {
    let (packing, _) = solve(&uniform(2, 8000, 400, Some(211)), Task::Knapsack, 0);
    assert_eq!(packing.bins.len(), 211);
}

#[test]
fn thousands_of_distinct_tiny_boxes_share_one_bin() {
    assert_eq!(pack_all(&uniform(3, 5000, 80, None), 0).bins.len(), 1);
}

#[test]
fn thousands_of_distinct_boxes_that_need_support_fill_their_containers_even_when_cancelled() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let mut builder = Instance::builder().min_support(1).bin(BinSpec::new("container").size([600, 230, 240]));
    for number in 0..15_000 {
        builder
            .add_item(ItemSpec::new(number.to_string()).size([(); 3].map(|()| random.random_range(20..=70))));
    }
    let (instance, cancel) = (builder.build().unwrap(), Cancel::new());
    cancel.cancel();
    let incumbent = Incumbent::new(&instance, Task::Pack);
    Search::default().run(&incumbent, &Budget::unlimited().with_cancel(cancel));
    let (bound, packing) = (incumbent.bound(), incumbent.into_best());
    assert_eq!((verify(&instance, &packing, Task::Pack), packing.left_over(&instance)), (Ok(()), vec![]));
    assert!(packing.bins.len() as u64 * 100 <= bound * 120, "{} bins, bound {bound}", packing.bins.len());
}

#[test]
fn many_copies_of_few_items_repeat_full_bins() {
    let instance = Instance::builder()
        .bin(BinSpec::new("sheet").size([100, 100]))
        .item(ItemSpec::new("wide").size([60, 20]).quantity(25_000))
        .item(ItemSpec::new("narrow").size([40, 25]).quantity(20_000))
        .build()
        .unwrap();
    assert_eq!(pack_all(&instance, 0).bins.len(), 5000);
}

#[test]
fn long_bars_find_their_short_partners_among_thousands_of_bins() {
    let mut builder = Instance::builder().bin(BinSpec::new("bar").size([10_000]));
    for length in (1..10_000).filter(|&length| length != 5000) {
        builder.add_item(ItemSpec::new(length.to_string()).size([length]));
    }
    // They pair up exactly into 4999 bars.
    assert!(pack_all(&builder.build().unwrap(), 0).bins.len() < 5030);
}

#[test]
fn walls_of_very_many_items_keep_their_weights_in_step_with_their_area() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    let mut builder = Instance::builder()
        .bin(BinSpec::new("bin").size([1000, 1000]).capacity("kg", 1000).capacity("usd", 1000));
    for number in 0..60_000 {
        let item = ItemSpec::new(number.to_string()).size([(); 2].map(|()| random.random_range(1..=400)));
        builder.add_item(
            item.weight("kg", random.random_range(0..=80)).weight("usd", random.random_range(0..=80)),
        );
    }
    let instance = builder.build().unwrap();
    let (first, bound) = solve(&instance, Task::Pack, 0);
    assert_eq!(first.left_over(&instance), []);
    assert!(first.bins.len() as u64 * 1000 <= bound * 1025, "{} bins, bound {bound}", first.bins.len());
}
