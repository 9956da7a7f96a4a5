//! Bins that are cut to fit.

use gvbp::{
    Algorithm, BinSpec, Cuts, Decimal, Error, Instance, ItemSpec, Rotation, Rule, Solution, Status, Task,
};

use crate::options;

fn open(sides: &[Option<u32>]) -> BinSpec {
    BinSpec::new("bin").size_or_open(sides.iter().copied())
}

fn with_items<const SIDES: usize>(
    mut builder: gvbp::InstanceBuilder,
    items: &[([u32; SIDES], u64)],
) -> Instance {
    for (number, &(size, quantity)) in items.iter().enumerate() {
        builder.add_item(ItemSpec::new(number.to_string()).size(size).quantity(quantity).weight("kg", 10));
    }
    builder.build().unwrap()
}

fn sizes(instance: &Instance, solution: &Solution) -> Vec<Vec<i64>> {
    let whole = |size: Vec<Decimal>| size.iter().map(|side| side.to_integer().unwrap()).collect();
    solution.packing().bins.iter().map(|bin| whole(instance.plan(bin).size.unwrap())).collect()
}

/// The pieces of a box that is cut again and again across its longest side.
fn pieces<const SIDES: usize>(size: [u32; SIDES], count: usize) -> Vec<([u32; SIDES], u64)> {
    let mut pieces = vec![size];
    for cut in 1..count as u32 {
        pieces.sort_by_key(|piece| piece.iter().map(|&side| u64::from(side)).product::<u64>());
        let (mut first, axis) =
            pieces.pop().map(|piece| (piece, (0..SIDES).max_by_key(|&axis| piece[axis]).unwrap())).unwrap();
        let mut second = first;
        first[axis] = first[axis] * (30 + cut * 17 % 41) / 100;
        second[axis] -= first[axis];
        pieces.extend([first, second]);
    }
    pieces.into_iter().map(|piece| (piece, 1)).collect()
}

#[test]
fn euro_pallets_take_the_loading_metres_that_the_trade_counts() {
    let truck = BinSpec::new("truck").size([1360, 245]).open(0);
    let instance = with_items(Instance::builder().rotation(Rotation::Any).bin(truck), &[([120, 80], 18)]);
    let solution = gvbp::pack(&instance, &options(5000)).unwrap();
    assert_eq!((sizes(&instance, &solution), solution.status()), (vec![vec![720, 245]], Status::Optimal));
}

#[test]
fn the_fewest_trucks_come_before_the_fewest_metres() {
    let truck = BinSpec::new("truck").size([1360, 245]).open(0).capacity("kg", 1000);
    let instance = with_items(Instance::builder().rotation(Rotation::Any).bin(truck), &[([120, 80], 45)]);
    let solution = gvbp::pack(&instance, &options(20_000)).unwrap();
    let metres: i64 = sizes(&instance, &solution).iter().map(|size| size[0]).sum();
    assert_eq!((solution.bins_used(), metres, solution.status()), (2, 1800, Status::Optimal));
}

#[test]
fn a_strip_and_a_box_that_were_cut_to_pieces_are_put_together_again() {
    let strip = with_items(Instance::builder().bin(open(&[Some(60), None])), &pieces([60, 90], 18));
    assert_eq!(sizes(&strip, &gvbp::pack(&strip, &options(200_000)).unwrap()), [[60, 90]]);
    let carton = with_items(
        Instance::builder().rotation(Rotation::Any).bin(open(&[None; 3])),
        &pieces([431, 307, 229], 20),
    );
    let solution = gvbp::pack(&carton, &options(50_000)).unwrap();
    assert_eq!((solution.volume(), solution.status()), (Some((431 * 307 * 229).into()), Status::Optimal));
}

#[test]
fn of_equal_volumes_the_one_nearest_a_cube_is_taken() {
    for (copies, side) in [(8, 20), (125, 50)] {
        let instance = with_items(Instance::builder().bin(open(&[None; 3])), &[([10; 3], copies)]);
        assert_eq!(sizes(&instance, &gvbp::pack(&instance, &options(5000)).unwrap()), [[side; 3]]);
    }
}

#[test]
fn a_small_order_is_proven_although_it_wastes_room() {
    // Korf's least rectangle around the squares of sides 1 to 7 is 11 by 14, or 7 by 22.
    let squares: Vec<_> = (1..=7).map(|side| ([side; 2], 1)).collect();
    let instance = with_items(Instance::builder().bin(open(&[None; 2])), &squares);
    let solution = gvbp::pack(&instance, &options(20_000)).unwrap();
    assert_eq!((sizes(&instance, &solution), solution.status()), (vec![vec![14, 11]], Status::Optimal));
}

#[test]
fn a_roll_keeps_its_margin_its_kerf_and_its_stages() {
    let builder = Instance::builder()
        .gap(2)
        .cuts(Cuts::guillotine().with_stages(2))
        .bin(open(&[None, Some(112)]).margin(5));
    let instance = with_items(builder, &[([30, 50], 6)]);
    let solution = gvbp::pack(&instance, &options(5000)).unwrap();
    assert_eq!((sizes(&instance, &solution), solution.status()), (vec![vec![104, 112]], Status::Optimal));
}

#[test]
fn the_narrower_of_two_rolls_at_one_price_is_taken_where_it_wastes_less() {
    let roll = |width: u32| BinSpec::new(width.to_string()).size_or_open([None, Some(width)]);
    let instance = with_items(Instance::builder().bin(roll(140)).bin(roll(100)), &[([30, 50], 40)]);
    assert_eq!(sizes(&instance, &gvbp::pack(&instance, &options(5000)).unwrap()), [[600, 100]]);
}

#[test]
fn a_bin_is_longer_than_its_load_where_its_balance_needs_that() {
    let instance = Instance::builder()
        .bin(open(&[None, Some(10)]).balance(0, 0, 0.25))
        .item(ItemSpec::new("crate").size([10, 10]).weight("kg", 1))
        .build()
        .unwrap();
    let solution = gvbp::pack(&instance, &options(2000)).unwrap();
    assert_eq!((sizes(&instance, &solution), solution.status()), (vec![vec![20, 10]], Status::Feasible));
}

#[test]
fn thousands_of_rectangles_fill_a_strip_from_the_first_packing_on() {
    let items: Vec<_> = (0..9000).map(|number| ([1 + number * 37 % 97, 1 + number * 53 % 101], 1)).collect();
    let instance = with_items(Instance::builder().bin(open(&[Some(1000), None])), &items);
    let solution = gvbp::pack(&instance, &options(0)).unwrap();
    assert!(solution.volume().unwrap() < solution.volume_bound().unwrap() * Decimal::new(102, -2));
}

#[test]
fn a_stated_size_must_hold_the_items_and_keep_the_limits() {
    let instance =
        with_items(Instance::builder().bin(BinSpec::new("bin").size([50, 10]).open(0)), &[([10, 10], 2)]);
    let mut plan = instance.plan(&gvbp::pack(&instance, &options(0)).unwrap().packing().bins[0]);
    for (size, broken) in [
        ([20, 10], None),
        ([50, 10], None),
        ([19, 10], Some(Rule::Containment)),
        ([51, 10], Some(Rule::Size)),
        ([20, 11], Some(Rule::Size)),
    ] {
        plan.size = Some(size.map(Decimal::from).to_vec());
        let faults = gvbp::verify_plan(&instance, [&plan], Task::Pack).err();
        assert_eq!(faults.map(|faults| faults.iter().next().unwrap().rule), broken, "{size:?}");
    }
}

#[test]
fn the_knapsack_and_the_papers_algorithms_refuse_open_sides() {
    let instance = with_items(Instance::builder().bin(open(&[None, Some(10)])), &[([5, 5], 2)]);
    for refusal in [
        gvbp::knapsack(&instance, &options(0)),
        gvbp::pack(&instance, &options(0).algorithm(Algorithm::SimplePack)),
    ] {
        assert!(
            matches!(&refusal, Err(error @ Error::Refused { .. }) if error.to_string().contains("open side"))
        );
    }
}
