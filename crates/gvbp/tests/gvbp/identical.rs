//! How many copies of one item fit.

use gvbp::{BinSpec, Instance, ItemSpec, Rotation, Status};

use crate::options;

fn most<const SIDES: usize>(
    builder: gvbp::InstanceBuilder,
    bin: [u32; SIDES],
    item: [u32; SIDES],
    effort: u64,
) -> (usize, Status) {
    let item = ItemSpec::new("carton").size(item).quantity(100_000).profit(1);
    let solution = gvbp::knapsack(
        &builder.bin(BinSpec::new("bin").size(bin)).item(item).build().unwrap(),
        &options(effort),
    )
    .unwrap();
    (solution.packing().placements().count(), solution.status())
}

#[test]
fn a_layer_that_needs_l_shapes_is_found_and_proven() {
    assert_eq!(
        most(Instance::builder().rotation(Rotation::Any), [43, 26], [7, 3], 400_000),
        (53, Status::Optimal)
    );
}

#[test]
fn upright_cartons_stand_in_columns_on_the_best_layer() {
    // Four fit a layer as a pinwheel, and three with guillotine cuts.
    let builder = Instance::builder().rotation(Rotation::Upright).min_support(1);
    assert_eq!(most(builder, [50, 50, 75], [30, 20, 10], 20_000), (28, Status::Optimal));
}

#[test]
fn the_bound_for_one_item_holds_against_the_exact_search() {
    let mut proven = 0;
    for seed in 0..200_u32 {
        let (bin, item) = (
            [7 + seed % 6, 6 + seed / 6 % 5, 5 + seed % 4],
            [3 + seed % 4, 4 + seed / 4 % 3, 3 + seed / 12 % 3],
        );
        let builder = || Instance::builder().rotation(Rotation::Any).gap(seed % 2);
        let (copies, status) = most(builder(), bin, item, 3000);
        if status == Status::Optimal && copies < 7 {
            // Twins that differ in profit alone are not copies of one item.
            let twins =
                (0..=copies).map(|twin| ItemSpec::new(twin.to_string()).size(item).profit(1 + twin as u32));
            let more = twins
                .fold(builder().bin(BinSpec::new("bin").size(bin)), |builder, twin| builder.item(twin))
                .build()
                .unwrap();
            let solution = gvbp::pack(&more, &options(3000)).unwrap();
            assert!(
                solution.bins_used() > 1 || !solution.unpacked().is_empty(),
                "{bin:?} holds more than {copies} of {item:?}"
            );
            proven += 1;
        }
    }
    assert!(proven > 50, "{proven} are proven");
}
