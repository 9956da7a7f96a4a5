//! The algorithm as a caller sees it.

use gvbp_core::{BinSpec, Budget, Instance, ItemSpec, Packing, Report, Rotation, Task, Value, verify};

use super::budget;
use super::generate::{anything, every_class, item, with_bin};
use crate::input::BIN_TYPE;
use crate::{Error, Settings, Thresholds, cb_pack};

/// The fact at a path of names, such as `items.big`.
pub(super) fn fact<'a>(report: &'a Report, path: &str) -> &'a Value {
    let (name, rest) = path.split_once('.').unwrap_or((path, ""));
    match report.get(name).unwrap_or_else(|| panic!("no {name} in {report:?}")) {
        Value::Group(group) if !rest.is_empty() => fact(group, rest),
        value => value,
    }
}

pub(super) fn count(report: &Report, path: &str) -> u64 {
    let &Value::Count(count) = fact(report, path) else { panic!("{path} is no count") };
    count
}

/// Packs, and asserts that the result is valid and holds all that fits.
pub(super) fn pack(instance: &Instance, settings: &Settings, budget: &Budget) -> (Packing, Report) {
    let (packing, report) = cb_pack(instance, settings, budget).unwrap();
    verify(instance, &packing, Task::Pack).unwrap();
    assert!(packing.left_over(instance).iter().all(|&(item, _)| !instance.fits(item, BIN_TYPE)));
    assert!(packing.bins.iter().all(|bin| !bin.placements.is_empty()));
    (packing, report)
}

fn without_sampling() -> Settings {
    Settings::default().beta(1.0)
}

#[test]
fn each_class_goes_through_its_own_stage_and_most_of_it_stays_there() {
    let cases = [
        (1, Rotation::None, 1, 20),
        (2, Rotation::None, 4, 4),
        (1, Rotation::Any, 3, 5),
        (3, Rotation::None, 10, 1),
    ];
    for (seed, (dimensions, rotation, kinds, copies)) in cases.into_iter().enumerate() {
        let instance = every_class(seed as u64, dimensions, rotation.clone(), kinds, copies);
        let (packing, report) =
            pack(&instance, &without_sampling(), &Budget::unlimited().with_effort(100_000));
        let items = |class: &str| count(&report, &format!("items.{class}"));
        assert!(["big", "wide", "small", "heavy", "light"].into_iter().all(|class| items(class) > 0));
        assert_eq!((items("tall") > 0, items("medium")), (rotation == Rotation::None, 0));
        assert_eq!(fact(&report, "stages.feasibility_program_solved"), &Value::Flag(true));

        let mut bins = count(&report, "stages.configured_bins");
        let stages = [
            ("light", items("light")),
            ("wide_and_tall", items("wide") + items("tall")),
            ("small", items("small")),
        ];
        for (stage, copies) in stages {
            let [placed, discarded, new] = ["placed", "discarded", "discard_bins"]
                .map(|name| count(&report, &format!("stages.{stage}.{name}")));
            assert_eq!(placed + discarded, copies);
            assert!(placed * 100 >= copies * 85, "{stage}: {placed} of {copies}");
            bins += new;
        }
        assert_eq!(bins, count(&report, "stages.placed_bins"));
        assert!(packing.bins.len() as u64 <= bins);
        assert!(packing.bins.len() < gvbp_rna::simple_pack(&instance).unwrap().bins.len());
    }
}

#[test]
fn any_instance_is_packed_validly_with_any_settings() {
    for seed in 0..240 {
        let settings = Settings::default()
            .seed(seed)
            .thresholds(if seed % 4 == 0 { Thresholds::Paper } else { Thresholds::Practical })
            .epsilon([0.125, 0.125, 0.1, 0.01, 1e-6][seed as usize % 5])
            .beta(if seed % 7 == 0 { 2.0 } else { 1.0 });
        pack(&anything(seed), &settings, &Budget::unlimited().with_effort(seed % 3 * 1000));
    }
}

#[test]
fn ten_thousand_distinct_items_are_packed_when_the_budget_is_already_over() {
    let (_, report) =
        pack(&every_class(0, 2, Rotation::None, 834, 1), &without_sampling(), &budget().share(0.0));
    assert_eq!(fact(&report, "enumeration_ended"), &Value::Flag(false));
    assert_eq!(fact(&report, "stages.feasibility_program_solved"), &Value::Flag(false));
}

#[test]
fn a_thin_item_that_fills_a_bin_by_weight_gets_one_of_its_own() {
    let instance = with_bin([1000; 2], &[1000]).item(item("plank", [900, 20], &[1000]).quantity(3));
    assert_eq!(pack(&instance.build().unwrap(), &without_sampling(), &budget()).0.bins.len(), 3);
}

#[test]
fn equal_seeds_and_effort_give_equal_results() {
    let instance = every_class(0, 2, Rotation::None, 1, 2);
    let run = || pack(&instance, &Settings::default().seed(5), &budget());
    assert_eq!(run(), run());
}

#[test]
fn the_ratio_is_claimed_only_when_the_conditions_of_the_theorem_hold() {
    let build = |size, copies, rotation| {
        with_bin(size, &[100])
            .rotation(rotation)
            .item(item("a", [60, 30], &[20]).quantity(copies))
            .build()
            .unwrap()
    };
    let claim = |instance: Instance, settings: &Settings, budget: Budget| {
        let (_, report) = pack(&instance, settings, &budget);
        let Value::Group(theorem) = fact(&report, "theorem") else { panic!("no group") };
        let held = theorem.get("conditions_held") == Some(&Value::Flag(true));
        assert_eq!((theorem.get("asymptotic_ratio").is_some(), theorem.get("unmet").is_none()), (held, held));
        let Some(&Value::Number(ratio)) = theorem.get("ratio_as_epsilon_vanishes") else { return None };
        Some((ratio * 1000.0).round() / 1000.0)
    };
    let (paper, square) = (Settings::default().thresholds(Thresholds::Paper), [100, 100]);
    assert_eq!(claim(build(square, 7, Rotation::None), &paper, Budget::unlimited()), Some(2.919));
    assert_eq!(claim(build(square, 7, Rotation::Any), &paper, Budget::unlimited()), Some(2.811));
    let unsampled = paper.beta(1.0);
    assert_eq!(claim(build(square, 7, Rotation::None), &unsampled, Budget::unlimited()), Some(3.167));
    assert_eq!(claim(build(square, 7, Rotation::None), &without_sampling(), Budget::unlimited()), None);
    assert_eq!(claim(build(square, 7, Rotation::None), &unsampled, budget().share(0.0)), None);
    assert_eq!(claim(build(square, 700, Rotation::None), &unsampled, budget()), None);
    assert_eq!(claim(build([100, 90], 7, Rotation::Any), &unsampled, Budget::unlimited()), None);
    let rounded = with_bin(square, &[100]).item(ItemSpec::new("a").size(["60.0000000001", "30"]).quantity(7));
    assert_eq!(claim(rounded.build().unwrap(), &unsampled, Budget::unlimited()), None);
}

#[test]
fn no_ratio_is_claimed_on_the_word_of_the_lp_solver() {
    // One bin has the area and the weight for all, but the big item leaves no strip for the dense ones.
    let instance = with_bin([900_000_000; 2], &[900_000_000])
        .item(item("big", [890_000_000, 450_000_000], &[100_000_000]))
        .item(item("light", [1, 1], &[1]));
    let settings = without_sampling().thresholds(Thresholds::Paper);
    let (_, report) = pack(&instance.build().unwrap(), &settings, &Budget::unlimited());
    assert_eq!(fact(&report, "enumeration_ended"), &Value::Flag(true));
    assert_eq!(fact(&report, "theorem.unmet"), &"fewer bins were ruled out only in floating point".into());
}

#[test]
fn no_items_need_no_bins() {
    let (packing, _) = pack(&with_bin([10, 10], &[1]).build().unwrap(), &Settings::default(), &budget());
    assert_eq!(packing.bins, []);
}

#[test]
fn bad_settings_other_dimensions_and_unknown_rules_are_refused() {
    let refusal = |instance: &Instance, settings: Settings| cb_pack(instance, &settings, &budget()).err();
    let sheet = with_bin([10, 10], &[]).item(item("a", [5, 5], &[]));
    let plain = sheet.clone().build().unwrap();
    for epsilon in [0.25, 1.0 / 9.0, 0.12, 0.0, -0.125, 1e-9, f64::NAN, f64::INFINITY] {
        assert!(
            matches!(refusal(&plain, Settings::default().epsilon(epsilon)), Some(Error::Epsilon(_))),
            "{epsilon}"
        );
    }
    assert!(refusal(&plain, Settings::default().epsilon(0.08333)).is_none());
    assert!(matches!(refusal(&plain, Settings::default().beta(0.5)), Some(Error::RoundAndApprox(_))));
    assert!(matches!(refusal(&sheet.gap(1).build().unwrap(), Settings::default()), Some(Error::Scope(_))));
    let boxes =
        Instance::builder().bin(BinSpec::new("b").size([2, 2, 2])).item(ItemSpec::new("a").size([1, 1, 1]));
    assert!(matches!(refusal(&boxes.build().unwrap(), Settings::default()), Some(Error::Sides(3))));
}
