//! Round-and-Approx, and the two algorithms that sample from an LP.

use std::cell::RefCell;

use gvbp_core::{
    BinSpec, BinTypeIndex, Budget, Instance, ItemIndex, ItemSpec, PackedBin, Report, Task, Value, verify,
};
use gvbp_geom::unit_volume_bins;
use gvbp_rna::{
    Constants, Error, Guess, RoundAndApprox, Run, Settings, better_simple_pack, rna_pack, round_and_approx,
    simple_pack, simple_pack_items,
};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::simple_pack::random_instance;

fn effort(work: u64) -> Budget {
    Budget::unlimited().with_effort(work)
}

fn number(run: &Run, name: &str) -> f64 {
    match run.report.get(name) {
        Some(&Value::Number(number)) => number,
        Some(&Value::Count(count)) => count as f64,
        other => panic!("{name} is {other:?}"),
    }
}

/// The bins of a run that must be valid, hold all that fits and respect its own bound.
fn checked_bins(instance: &Instance, run: &Run) -> usize {
    verify(instance, &run.packing, Task::Pack).unwrap();
    assert!(
        run.packing.left_over(instance).iter().all(|&(item, _)| !instance.fits(item, BinTypeIndex::new(0)))
    );
    assert!(run.packing.bins.iter().all(|bin| !bin.placements.is_empty()));
    assert!(run.bound <= run.packing.bins.len() as u64);
    run.packing.bins.len()
}

fn parcels(seed: u64, count: usize, sides: usize) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let bin = BinSpec::new("bin").size(vec![100; sides]).capacity("kg", 100).capacity("euros", 100).cost(0);
    let mut builder = Instance::builder().bin(bin);
    for id in 0..count {
        let item = ItemSpec::new(id.to_string())
            .size((0..sides).map(|_| random.random_range(10..70)).collect::<Vec<u32>>());
        builder.add_item(
            item.weight("kg", random.random_range(1..50)).weight("euros", random.random_range(1..50)),
        );
    }
    builder.build().unwrap()
}

/// Guesses that each discard the first item, and that fail, lose a copy or succeed as they are told.
#[derive(Default)]
struct Scripted {
    script: Vec<&'static str>,
    rounded_copies: RefCell<Vec<usize>>,
    residuals: RefCell<Vec<Vec<(ItemIndex, u32)>>>,
}

impl RoundAndApprox for Scripted {
    type Rounded = &'static str;
    type Packed = Vec<(ItemIndex, u32)>;

    fn constants(&self, _: &Instance) -> Constants {
        Constants::new(3.0, 2.0, 1.0, 2.0)
    }

    fn round(&self, instance: &Instance, _: &Budget) -> impl Iterator<Item = Guess<&'static str>> {
        self.rounded_copies.borrow_mut().push(instance.copies());
        self.script.iter().map(|&step| Guess::new(step, vec![(ItemIndex::new(0), 1)]))
    }

    fn complex_pack(
        &self,
        _: &Instance,
        step: &&str,
        residual: &[(ItemIndex, u32)],
        _: &Budget,
    ) -> Option<Self::Packed> {
        self.residuals.borrow_mut().push(residual.to_vec());
        (*step != "fail").then(|| residual[usize::from(*step == "lose")..].to_vec())
    }

    fn unround(&self, instance: &Instance, step: &&str, packed: Self::Packed) -> (Vec<PackedBin>, Report) {
        let parts = packed.chunks(if *step == "wasteful" { 1 } else { usize::MAX });
        (
            parts.flat_map(|part| simple_pack_items(instance, part).unwrap().bins).collect(),
            Report::new().with("step", *step),
        )
    }
}

fn scripted(script: &[&'static str]) -> Scripted {
    Scripted { script: script.to_vec(), ..Scripted::default() }
}

#[test]
fn each_item_is_residual_with_probability_at_most_one_over_beta() {
    let (instance, method, seeds) = (parcels(0, 24, 0), scripted(&["good"]), 400);
    for seed in 0..seeds {
        let run =
            round_and_approx(&method, &instance, &Settings::default().seed(seed), &effort(20_000)).unwrap();
        checked_bins(&instance, &run);
        assert_eq!(
            (number(&run, "beta"), number(&run, "samples")),
            (3.0, (3.0_f64.ln() * number(&run, "lp_value")).ceil())
        );
    }
    let residuals = method.residuals.into_inner().concat();
    let share =
        |item: usize| residuals.iter().filter(|(other, _)| other.get() == item).count() as f64 / seeds as f64;
    // One item's share has a standard deviation below 0.025.
    assert!((1..24).all(|item| share(item) <= 1.0 / 3.0 + 0.06));
    assert!((0.2..=1.0 / 3.0).contains(&((1..24).map(share).sum::<f64>() / 23.0)));
    assert_eq!(share(0), 0.0, "the discarded item never reaches complex-pack");
    assert_eq!(method.rounded_copies.into_inner(), vec![24; seeds as usize], "round sees the whole instance");
}

#[test]
fn the_best_guess_wins_and_beta_one_solves_no_lp() {
    let (instance, settings) = (parcels(1, 20, 2), Settings::default().beta(1.0));
    let run = round_and_approx(
        &scripted(&["wasteful", "fail", "good", "wasteful"]),
        &instance,
        &settings,
        &effort(99),
    )
    .unwrap();
    checked_bins(&instance, &run);
    assert_eq!(run.guess_report, Report::new().with("step", "good"));
    assert_eq!(
        (number(&run, "guesses"), number(&run, "residual_copies"), run.guesses_ended),
        (4.0, 20.0, true)
    );
    assert_eq!(run.report.get("lp_value"), None);
}

#[test]
fn a_spent_budget_tries_one_guess_and_a_failure_is_told() {
    let (instance, settings) = (parcels(2, 20, 2), Settings::default().beta(1.0));
    let run = round_and_approx(&scripted(&["fail", "good"]), &instance, &settings, &effort(0)).unwrap();
    checked_bins(&instance, &run);
    assert_eq!((number(&run, "guesses"), run.guesses_ended, run.guess_used), (1.0, false, false));
    assert_eq!(
        round_and_approx(&scripted(&["lose"]), &instance, &settings, &effort(9)).err(),
        Some(Error::Unround)
    );
}

#[test]
fn both_algorithms_are_valid_in_every_dimension_with_any_budget() {
    for seed in 0..126 {
        let (instance, budget) = (random_instance(seed), || effort([0, 30, 2000][seed as usize / 42]));
        let run = rna_pack(&instance, &Settings::default().seed(seed), &budget()).unwrap();
        let better = better_simple_pack(&instance, &Settings::default().epsilon(0.2), &budget()).unwrap();
        let fewest = checked_bins(&instance, &run).min(checked_bins(&instance, &better)) as u64;
        assert!(run.bound.max(better.bound) <= fewest, "seed {seed}");
        assert!(
            better.packing.bins.len()
                <= unit_volume_bins(instance.sides()) * number(&better, "vector_bins") as usize
        );
    }
}

#[test]
fn both_algorithms_beat_simple_pack_and_certify_their_lp() {
    for sides in [0, 2, 3] {
        let instance = parcels(3, 80, sides);
        for algorithm in [rna_pack, better_simple_pack] {
            let run = algorithm(&instance, &Settings::default(), &effort(60_000)).unwrap();
            assert!(
                checked_bins(&instance, &run) < simple_pack(&instance).unwrap().bins.len(),
                "{sides} sides"
            );
            assert_eq!(number(&run, "mu"), (number(&run, "lp_value") / run.bound as f64).max(1.0));
            assert!(run.bound as f64 >= number(&run, "lp_bound") - 1e-9);
            assert!((1.0..=1.2).contains(&number(&run, "mu")), "{:?}", run.report);
        }
    }
}

#[test]
fn mu_is_certified_by_a_bound_that_sees_more_than_the_area() {
    let builder = Instance::builder().bin(BinSpec::new("sheet").size([100, 100]));
    let instance = builder.item(ItemSpec::new("tile").size([51, 51]).quantity(30)).build().unwrap();
    let run = rna_pack(&instance, &Settings::default(), &effort(10_000)).unwrap();
    assert_eq!((number(&run, "lp_value"), number(&run, "mu"), run.bound), (30.0, 1.0, 30));
}

#[test]
fn better_simple_pack_tells_whether_its_lp_finished_and_the_factor_for_one_weight_is_proven() {
    // A slab and a speck share a bin, but their spans sum to more than 1.
    let flags = |resources: &[&str], work| {
        let (mut bin, mut speck) =
            (BinSpec::new("sheet").size([100, 100]), ItemSpec::new("speck").size([1, 1]));
        for &resource in resources {
            (bin, speck) = (bin.capacity(resource, 10), speck.weight(resource, 9));
        }
        let slab = ItemSpec::new("slab").size([100, 90]);
        let instance = Instance::builder().bin(bin).item(speck.quantity(50)).item(slab.quantity(50));
        let run =
            better_simple_pack(&instance.build().unwrap(), &Settings::default(), &effort(work)).unwrap();
        ["lp_finished", "within_one_weight_factor"].map(|name| run.report.get(name).cloned())
    };
    assert_eq!(flags(&["kg"], 10_000), [Some(true.into()), Some(true.into())]);
    assert_eq!(flags(&["kg"], 0), [Some(false.into()), Some(false.into())]);
    assert_eq!(flags(&["kg", "litres"], 10_000), [Some(true.into()), None]);
}

#[test]
fn without_weights_the_vector_packing_is_within_epsilon_of_the_optimum() {
    let mut builder = Instance::builder().bin(BinSpec::new("bar").size([1000]));
    // Best fit by decreasing length needs 11 bars for every 9 of the optimum.
    for (length, quantity) in [(510, 600), (270, 600), (260, 600), (230, 1200)] {
        builder.add_item(ItemSpec::new(length.to_string()).size([length]).quantity(quantity));
    }
    let instance = builder.build().unwrap();
    let run = better_simple_pack(&instance, &Settings::default(), &effort(50_000)).unwrap();
    assert!(checked_bins(&instance, &run) <= 945);
}

#[test]
fn ten_thousand_items_keep_to_a_small_effort() {
    let instance = parcels(4, 10_000, 2);
    for algorithm in [rna_pack, better_simple_pack] {
        let budget = effort(20_000);
        checked_bins(&instance, &algorithm(&instance, &Settings::default(), &budget).unwrap());
        assert!(budget.spent() <= 30_000, "{}", budget.spent());
    }
}

#[test]
fn bad_parameters_and_unknown_rules_are_refused() {
    let (instance, stocked) =
        (parcels(5, 3, 2), Instance::builder().bin(BinSpec::new("bin").size([5]).count(2)).build().unwrap());
    for algorithm in [rna_pack, better_simple_pack] {
        let refusal = |instance, settings| algorithm(instance, &settings, &effort(0)).unwrap_err();
        assert_eq!(refusal(&instance, Settings::default().epsilon(1.0)), Error::Epsilon(1.0));
        assert_eq!(refusal(&instance, Settings::default().beta(0.5)), Error::Beta(0.5));
        assert!(matches!(refusal(&instance, Settings::default().beta(f64::NAN)), Error::Beta(_)));
        assert!(refusal(&stocked, Settings::default()).to_string().contains("auto"));
    }
}

#[test]
fn no_lp_bound_is_reported_for_rounded_sizes() {
    let third = ItemSpec::new("third").size(["0.33333333333333"]).quantity(12);
    let instance = Instance::builder().bin(BinSpec::new("bar").size([1])).item(third).build().unwrap();
    let run = rna_pack(&instance, &Settings::default(), &effort(10_000)).unwrap();
    assert_eq!((number(&run, "lp_value"), run.report.get("lp_bound")), (6.0, None));
}
