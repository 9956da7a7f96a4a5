//! No certificate that the checker accepts, honest or not, has a bound beyond the optimum.

use std::collections::{BTreeMap, HashSet};

use gvbp::{BinSpec, Certificate, Decimal, Instance, ItemSpec, Rotation, Solution, Status, Task};
use gvbp_proof::{Checker, Number, Part, Reason, Steps};

use super::brute_force::Optima;
use super::generate::{Shape, generate};
use super::{assert_every_rule_was_met, solve, tasks};
use crate::options;

const TINY: Shape = Shape { most_sides: 3, longest: 8, most_copies: 5, fine_in_ten: 3 };

/// Numbers below a limit, from a seed.
fn numbers(mut state: u64) -> impl FnMut(u64) -> u64 {
    move |limit| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % limit
    }
}

/// Whether a bound holds: for `Pack`, on the copies that the solution packs.
fn holds(bound: Decimal, solution: &Solution, optima: &Optima) -> bool {
    let packed = solution.packing().placements().map(|placed| placed.item.get());
    match solution.task() {
        Task::Knapsack => bound >= optima.most_profit(),
        _ => Some(bound) <= optima.least_cost(packed),
    }
}

/// The text with each number and each string changed in several ways, one at a time.
fn mutants(text: &str) -> Vec<String> {
    let (mut all, mut start) = (Vec::new(), 0);
    for word in text.split(['{', '}', '[', ']', ',', ':']) {
        let changes: Vec<String> = match word.parse::<Decimal>() {
            Ok(number) => {
                let near = [number + Decimal::ONE, number - Decimal::ONE, number + number, Decimal::ZERO];
                near.iter().map(Decimal::to_string).chain([u64::MAX.to_string(), "1e400".into()]).collect()
            }
            Err(_) if word.is_empty() => Vec::new(),
            Err(_) => {
                let others = text.split('"').skip(1).step_by(2).filter(|other| other.len() + 2 == word.len());
                others.take(4).chain(["other"]).map(|other| format!("\"{other}\"")).collect()
            }
        };
        let end = start + word.len();
        all.extend(changes.iter().map(|change| [&text[..start], change, &text[end..]].concat()));
        start = end + 1;
    }
    all
}

#[test]
fn certificates_hold_and_so_does_every_mutant_that_is_accepted() {
    let (mut met, mut optimal, mut certified, mut refused) = (HashSet::new(), 0, 0, 0);
    let mut previous: Option<Certificate> = None;
    for seed in 0..400 {
        let case = generate(seed, &TINY);
        let instance = case.build();
        met.extend(instance.rules().iter());
        assert!(previous.is_none_or(|other| other.check(&instance).is_err()), "seed {seed}");
        previous = None;
        for &task in tasks(&instance) {
            let (solution, optima) = (solve(&instance, task, &options(400), seed), Optima::of(&case, task));
            let made = gvbp::certify(&instance, &solution, &options(4000)).unwrap();
            let text = made.to_json();
            let proof = Certificate::from_json(&text).unwrap().check(&instance).unwrap();
            assert!(holds(proof.bound(), &solution, &optima), "seed {seed}: {text}, {case:?}");
            optimal += u32::from(solution.status() == Status::Optimal);
            certified += u32::from(proof.proves_optimal(&solution));
            for mutant in mutants(&text) {
                match Certificate::from_json(&mutant).and_then(|mutant| mutant.check(&instance)) {
                    // With other copies left out, it speaks of another packing.
                    Ok(other) if other.copies_left_out() < proof.copies_left_out() => {
                        assert!(!other.proves_optimal(&solution), "seed {seed}: {mutant}")
                    }
                    Ok(other) => assert!(holds(other.bound(), &solution, &optima), "seed {seed}: {mutant}"),
                    Err(_) => refused += 1,
                }
            }
            assert!((0..text.len()).step_by(7).all(|end| Certificate::from_json(&text[..end]).is_err()));
            previous = Some(made);
        }
    }
    assert_every_rule_was_met(&met);
    assert!(certified * 10 > optimal * 8 && refused > 10_000, "{certified} of {optimal}, {refused} refused");
}

/// Prices with the lowest cap for each bin type that the checker accepts.
fn tightest_prices(instance: &Instance, checker: &Checker, values: BTreeMap<String, u64>) -> Reason {
    let mut caps = BTreeMap::new();
    for (bin_type, _) in instance.bin_types() {
        let id = instance.given_bin(bin_type).id.to_string();
        let is_accepted = |&cap: &u64| {
            let prices = Reason::Prices { values: values.clone(), caps: [(id.clone(), cap)].into() };
            checker.certificate(BTreeMap::new(), vec![Part { items: None, scales: vec![prices] }]).is_ok()
        };
        caps.extend((0..20).find(is_accepted).map(|cap| (id, cap)));
    }
    Reason::Prices { values, caps }
}

#[test]
fn reasons_chosen_at_random_prove_only_what_is_true() {
    let mut tight = 0;
    for seed in 0..600 {
        let (case, mut next) = (generate(seed, &TINY), numbers(seed));
        let instance = case.build();
        let ids = || instance.items().map(|(item, _)| instance.given_item(item).id.to_string());
        let mut steps = || -> Steps { (0..9).map(|from| (Number(from.into()), next(1 + from))).collect() };
        let product = |_| (0..instance.sides()).map(|_| steps()).collect();
        let mut reasons = vec![Reason::Sides((0..2).map(product).collect())];
        let weight = |name: &String| Reason::Weight { resource: name.clone(), steps: Some(steps()) };
        reasons.extend(instance.resources().iter().map(weight));
        let values: BTreeMap<String, u64> = ids().map(|id| (id, next(5))).collect();
        let apart: Vec<Part> =
            ids().map(|id| Part { items: Some(vec![id]), scales: vec![Reason::Volume] }).collect();
        let knapsack = Checker::new(&instance, Task::Knapsack);
        reasons.push(tightest_prices(&instance, &knapsack, values));
        for &task in tasks(&instance) {
            let (checker, optima) = (Checker::new(&instance, task), Optima::of(&case, task));
            let all = instance.items().flat_map(|(index, item)| vec![index.get(); item.quantity() as usize]);
            let optimum =
                if task == Task::Pack { optima.least_cost(all) } else { Some(optima.most_profit()) };
            let alone = reasons.iter().map(|reason| vec![Part { items: None, scales: vec![reason.clone()] }]);
            for parts in alone.chain([apart.clone()]) {
                let made = checker.certificate(BTreeMap::new(), parts).ok();
                let Some((made, optimum)) = made.zip(optimum) else { continue };
                let is_true =
                    if task == Task::Pack { made.bound() <= optimum } else { made.bound() >= optimum };
                assert!(is_true, "seed {seed}: {}, {case:?}", made.to_json());
                tight += u32::from(made.bound() == optimum);
            }
        }
    }
    assert!(tight > 500, "{tight} bounds are tight");
}

#[test]
fn the_checker_places_a_few_boxes_exactly_when_the_solver_does() {
    let mut counts = [0, 0];
    for seed in 0..300 {
        let (mut next, sides) = (numbers(seed), 2 + seed as usize % 2);
        let rotation = [Rotation::None, Rotation::Upright, Rotation::Any][seed as usize % 3].clone();
        let mut builder =
            Instance::builder().rotation(rotation).bin(BinSpec::new("bin").size(vec![10; sides]));
        let (mut values, mut filled) = (BTreeMap::new(), 0.0);
        while values.len() < 7 && filled < 0.65 {
            let size: Vec<u64> = (0..sides).map(|_| sides as u64 + next(5)).collect();
            filled += size.iter().map(|&side| side as f64 / 10.0).product::<f64>();
            builder.add_item(ItemSpec::new(values.len().to_string()).size(size));
            values.insert(values.len().to_string(), 1);
        }
        let instance = builder.build().unwrap();
        let caps = [("bin".to_owned(), values.len() as u64 - 1)].into();
        let parts = vec![Part { items: None, scales: vec![Reason::Prices { values, caps }] }];
        let is_refuted = Checker::new(&instance, Task::Pack).certificate(BTreeMap::new(), parts).is_ok();
        let fits = solve(&instance, Task::Pack, &options(5000), seed).bins_used() == 1;
        assert!(!(fits && is_refuted), "seed {seed}");
        counts[usize::from(fits)] += u32::from(fits != is_refuted);
    }
    assert!(counts[0] > 40 && counts[1] > 40 && counts[0] + counts[1] > 285, "{counts:?}");
}

#[test]
fn no_bins_cut_to_fit_have_less_than_the_certified_volume() {
    let mut tight = 0;
    for seed in 0..200 {
        let (mut next, sides) = (numbers(seed), 1 + seed as usize % 3);
        let size: Vec<_> = (0..sides).map(|axis| (axis > 0 && next(3) > 0).then(|| 6 + next(3))).collect();
        let bin = BinSpec::new("bin").size_or_open(size).margin(Decimal::new(next(3).into(), -1));
        let mut builder = Instance::builder().gap(next(4) / 3).bin(bin);
        for id in 0..=next(3) {
            let size: Vec<u64> = (0..sides).map(|_| 2 + 2 * next(2)).collect();
            builder.add_item(ItemSpec::new(id.to_string()).size(size).quantity(1 + next(3)));
        }
        let instance = builder.build().unwrap();
        let solution = solve(&instance, Task::Pack, &options(400), seed);
        let proof = gvbp::certify(&instance, &solution, &options(400)).unwrap().check(&instance).unwrap();
        assert!(proof.volume_bound().is_some_and(|least| Some(least) <= solution.volume()), "seed {seed}");
        assert_eq!(proof.proves_optimal(&solution), proof.volume_bound() == solution.volume(), "seed {seed}");
        tight += u32::from(proof.proves_optimal(&solution));
    }
    assert!(tight > 10, "{tight} volumes are proven");
}
