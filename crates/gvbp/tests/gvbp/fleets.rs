//! Bin types in short stock.

use gvbp::{BinSpec, Instance, ItemSpec, Status};

use crate::options;

#[test]
fn scarce_bins_go_to_the_items_that_fit_no_other_from_the_first_packing_on() {
    let instance = Instance::builder()
        .bin(BinSpec::new("long").size([200, 50]).count(10))
        .bin(BinSpec::new("short").size([100, 50]))
        .item(ItemSpec::new("board").size([100, 50]).quantity(20))
        .item(ItemSpec::new("rail").size([200, 10]).quantity(50))
        .build()
        .unwrap();
    let solution = gvbp::pack(&instance, &options(0)).unwrap();
    assert_eq!((solution.unpacked(), solution.bins_used()), (&[][..], 30));
}

#[test]
fn a_fleet_that_holds_everything_only_when_full_is_filled_from_the_first_packing_on() {
    let node = |id: &str, cores: u32, cards: u32| {
        BinSpec::new(id).capacity("cores", cores).capacity("cards", cards).count(40)
    };
    let pod = |id: &str, cores: u32, cards: u32, copies| {
        ItemSpec::new(id).weight("cores", cores).weight("cards", cards).quantity(copies)
    };
    // A large node takes one of each of the first three, and a small one the last two.
    let instance = Instance::builder()
        .bin(node("large", 96, 8))
        .bin(node("small", 32, 4))
        .item(pod("training", 50, 3, 40))
        .item(pod("rendering", 26, 4, 40))
        .item(pod("indexing", 20, 1, 40))
        .item(pod("serving", 14, 3, 40))
        .item(pod("logging", 18, 1, 40))
        .build()
        .unwrap();
    let solution = gvbp::pack(&instance, &options(0)).unwrap();
    assert_eq!((solution.unpacked(), solution.status()), (&[][..], Status::Optimal));
}
