//! Choosing an algorithm and its options.

use gvbp::{Algorithm, BinSpec, Error, Instance, ItemSpec, Rotation, Status, Task, Thresholds};
use gvbp_core::Value;

use crate::{options, sheets};

/// The algorithms that this build can run.
fn available() -> impl Iterator<Item = Algorithm> {
    Algorithm::ALL
        .iter()
        .copied()
        .filter(|&algorithm| cfg!(feature = "highs") || algorithm != Algorithm::CbPack)
}

#[cfg(not(feature = "highs"))]
#[test]
fn cb_pack_says_that_it_needs_highs() {
    let error = gvbp::pack(&sheets(false), &options(100).algorithm(Algorithm::CbPack)).unwrap_err();
    assert!(
        matches!(error, Error::Refused { .. }) && error.to_string().contains("needs the LP solver HiGHS")
    );
}

#[test]
fn every_algorithm_packs_all_under_its_own_name_and_none_beats_auto() {
    let instance = sheets(false);
    let auto = gvbp::pack(&instance, &options(5000)).unwrap();
    for algorithm in available().filter(|algorithm| algorithm.solves(Task::Pack)) {
        let solution = gvbp::pack(&instance, &options(5000).algorithm(algorithm)).unwrap();
        assert_eq!((solution.algorithm(), solution.unpacked()), (algorithm.name(), &[][..]));
        assert!(solution.bound().unwrap() <= auto.cost() && auto.cost() <= solution.cost(), "{algorithm}");
        assert_eq!(algorithm.name().parse::<Algorithm>().unwrap(), algorithm);
    }
}

#[test]
fn every_run_of_the_papers_algorithms_states_its_proven_ratio_beside_the_theorems() {
    let instance = Instance::builder()
        .bin(BinSpec::new("sheet").size([100, 100]).capacity("kg", 100).cost(7))
        .item(ItemSpec::new("panel").size([60, 30]).weight("kg", 10).quantity(21))
        .item(ItemSpec::new("ingot").size([10, 10]).weight("kg", 60).quantity(5))
        .build()
        .unwrap();
    for algorithm in available().filter(|&algorithm| algorithm != Algorithm::Auto) {
        let solve = if algorithm.solves(Task::Pack) { gvbp::pack } else { gvbp::knapsack };
        let solution = solve(&instance, &options(5000).algorithm(algorithm)).unwrap();
        let Some(Value::Group(facts)) = solution.report().get("approximation") else { panic!("{algorithm}") };
        let [proven, theorem] = ["proven_ratio", "theorem_ratio"].map(|name| match facts.get(name) {
            Some(&Value::Number(number)) => number,
            other => panic!("{name} of {algorithm} is {other:?}"),
        });
        let bound = solution.bound().unwrap().to_f64();
        let (exact, stated) = match algorithm {
            Algorithm::Simple => (bound / solution.profit().to_f64(), 3.15),
            Algorithm::SimplePack => (solution.cost().to_f64() / bound, 12.0),
            Algorithm::BetterSimplePack => (solution.cost().to_f64() / bound, 5.079),
            Algorithm::RnaPack => (solution.cost().to_f64() / bound, 5.584),
            _ => (solution.cost().to_f64() / bound, 2.919),
        };
        assert!(exact <= proven && proven < exact + 0.001, "{algorithm}: {proven} for {exact}");
        assert!((theorem - stated).abs() < 0.001, "{algorithm}: {theorem}");
        assert_eq!(facts.get("proven_within_theorem_ratio"), Some(&Value::Flag(true)));
        let is_absolute = matches!(algorithm, Algorithm::Simple | Algorithm::SimplePack);
        assert_eq!(facts.get("theorem_additive_term") == Some(&"none".into()), is_absolute);
    }
}

#[test]
fn knapsack_auto_is_never_worse_than_the_papers_even_without_effort() {
    let instance = sheets(false);
    let simple = gvbp::knapsack(&instance, &options(5000).algorithm(Algorithm::Simple)).unwrap();
    for effort in [0, 5000] {
        let auto = gvbp::knapsack(&instance, &options(effort)).unwrap();
        assert!(simple.profit() <= auto.profit() && auto.profit() <= simple.bound().unwrap());
    }
}

#[test]
fn knapsack_auto_passes_over_a_dense_item_that_blocks_a_better_one() {
    let instance = Instance::builder()
        .bin(BinSpec::new("bag").capacity("kg", 100))
        .item(ItemSpec::new("ring").weight("kg", 1).profit(5))
        .item(ItemSpec::new("statue").weight("kg", 100).profit(100))
        .build()
        .unwrap();
    let solution = gvbp::knapsack(&instance, &options(5000)).unwrap();
    assert_eq!((solution.profit(), solution.status()), (100.into(), Status::Optimal));
}

#[test]
fn no_items_need_no_bins_by_any_algorithm() {
    let instance = Instance::builder().bin(BinSpec::new("sheet").size([10, 10])).build().unwrap();
    for algorithm in available() {
        let solve = if algorithm.solves(Task::Pack) { gvbp::pack } else { gvbp::knapsack };
        let solution = solve(&instance, &options(100).algorithm(algorithm)).unwrap();
        assert_eq!((solution.bins_used(), solution.status()), (0, Status::Optimal), "{algorithm}");
    }
}

#[test]
fn an_option_that_would_be_ignored_is_refused_by_name() {
    let refused = [
        ("epsilon", options(1).epsilon(0.1)),
        ("beta", options(1).algorithm(Algorithm::SimplePack).beta(2.0)),
        ("thresholds", options(1).algorithm(Algorithm::RnaPack).thresholds(Thresholds::Paper)),
        ("start", options(1).algorithm(Algorithm::CbPack).start(gvbp::Packing::default())),
        ("threads", options(1).threads(0)),
        ("algorithm", options(1).algorithm(Algorithm::Simple)),
    ];
    for (expected, options) in refused {
        let error = gvbp::pack(&sheets(false), &options).unwrap_err();
        assert!(matches!(error, Error::Option { name, .. } if name == expected), "{error}");
    }
}

#[test]
fn the_papers_algorithms_refuse_other_rules_and_point_to_auto() {
    let builder = Instance::builder().gap(1).bin(BinSpec::new("sheet").size([10, 10]));
    let instance = builder.item(ItemSpec::new("tile").size([3, 3]).quantity(5)).build().unwrap();
    for algorithm in
        available().filter(|&algorithm| algorithm != Algorithm::Auto && algorithm.solves(Task::Pack))
    {
        let error = gvbp::pack(&instance, &options(100).algorithm(algorithm)).unwrap_err();
        assert!(matches!(error, Error::Refused { .. }) && error.to_string().contains("auto"), "{error}");
    }
}

#[test]
fn simple_pack_turns_no_item_but_to_lie_like_an_earlier_twin() {
    let placed_sizes = |sizes: [[u32; 2]; 2]| {
        let mut builder =
            Instance::builder().rotation(Rotation::Any).bin(BinSpec::new("sheet").size([90, 90]));
        for (id, size) in sizes.into_iter().enumerate() {
            builder.add_item(ItemSpec::new(id.to_string()).size(size));
        }
        let solution = gvbp::pack(&builder.build().unwrap(), &options(100).algorithm(Algorithm::SimplePack));
        let mut placed: Vec<_> = solution.unwrap().packing().placements().cloned().collect();
        placed.sort_by_key(|placement| placement.item);
        [0, 1].map(|item| [placed[item].size[0], placed[item].size[1]])
    };
    assert_eq!(placed_sizes([[20, 40], [41, 20]]), [[20, 40], [41, 20]]);
    assert_eq!(placed_sizes([[20, 40], [40, 20]]), [[20, 40], [20, 40]]);
    assert_eq!(placed_sizes([[40, 20], [20, 40]]), [[40, 20], [40, 20]]);
}
