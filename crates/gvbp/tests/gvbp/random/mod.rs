//! Seeded property tests on instances that mix all rules at random.
//!
//! A new rule joins them with its field in `case`, its function in `generate::RULES`, and its condition in
//! `judge`. Until it has, the tests fail, because they expect to meet every rule.

mod brute_force;
mod case;
mod certificates;
mod generate;
mod judge;
mod open;
mod vehicle;

use std::collections::HashSet;

use gvbp::{Algorithm, Decimal, Error, Instance, Options, PlannedBin, Solution, Status, Task};
use gvbp_core::rules::RuleKind;

use self::brute_force::Optima;
use self::generate::{Shape, generate};
use crate::options;

fn attempt(instance: &Instance, task: Task, options: &Options) -> Result<Solution, Error> {
    if task == Task::Pack { gvbp::pack(instance, options) } else { gvbp::knapsack(instance, options) }
}

/// The knapsack refuses open sides.
fn tasks(instance: &Instance) -> &'static [Task] {
    if instance.has_open_sides() { &[Task::Pack] } else { &[Task::Pack, Task::Knapsack] }
}

fn solve(instance: &Instance, task: Task, options: &Options, seed: u64) -> Solution {
    attempt(instance, task, options).unwrap_or_else(|error| panic!("seed {seed}, {task:?}: {error}"))
}

/// Checks a solution's bound and status, and gives the least cost of the copies that it packs.
fn assert_bound_holds(solution: &Solution, optima: &Optima, context: &str) -> Decimal {
    let least_cost = optima.least_cost(solution.packing().placements().map(|placed| placed.item.get()));
    let least_cost = least_cost.filter(|&cost| cost <= solution.cost());
    let least_cost = least_cost.unwrap_or_else(|| panic!("the packing is impossible; {context}"));
    // As amounts to maximise.
    let (objective, optimum, bound) = match solution.task() {
        Task::Knapsack => (solution.profit(), optima.most_profit(), solution.bound().unwrap()),
        _ => (-solution.cost(), -least_cost, -solution.bound().unwrap()),
    };
    assert!(optimum <= bound, "{optimum} is beyond the bound of {bound}; {context}");
    assert!(
        solution.status() != Status::Optimal || objective == optimum,
        "{objective} is not optimal; {context}"
    );
    least_cost
}

/// The bins of a solution, each with the cuts of its cutting plan.
fn with_cuts(instance: &Instance, solution: &Solution) -> Vec<PlannedBin> {
    let list = |mut bin: PlannedBin| {
        bin.cuts = Some(instance.cutting_plan(&bin).unwrap().cuts.into_iter().map(|cut| cut.line).collect());
        bin
    };
    solution.packing().bins.iter().map(|bin| list(instance.plan(bin))).collect()
}

fn assert_every_rule_was_met(met: &HashSet<RuleKind>) {
    let missing: Vec<_> = RuleKind::ALL.iter().filter(|kind| !met.contains(kind)).collect();
    assert!(missing.is_empty(), "no instance had {missing:?}");
}

/// Checks the bound of one of the paper's algorithms, unless that refuses the instance.
fn assert_papers_bound_holds(
    instance: &Instance,
    task: Task,
    algorithm: Algorithm,
    optima: &Optima,
    context: &str,
) {
    let solution = match attempt(instance, task, &options(400).algorithm(algorithm)) {
        Err(Error::Refused { .. }) => return,
        other => other.unwrap_or_else(|error| panic!("{algorithm}: {error}; {context}")),
    };
    assert_bound_holds(&solution, optima, &format!("{algorithm}, {context}"));
}

#[test]
fn no_bound_is_beyond_the_optimum_in_the_exact_numbers() {
    let (mut met, mut rounded, mut proven) = (HashSet::new(), 0, 0);
    let seeds = 1000;
    for seed in 0..seeds {
        let case = generate(seed, &Shape { most_sides: 3, longest: 8, most_copies: 5, fine_in_ten: 7 });
        let instance = case.build();
        met.extend(instance.rules().iter());
        rounded += u64::from(!instance.grid().is_exact());
        for &task in tasks(&instance) {
            let (solution, optima) = (solve(&instance, task, &options(400), seed), Optima::of(&case, task));
            let context = format!("seed {seed}, {task:?}: {case:?}");
            let least_cost = assert_bound_holds(&solution, &optima, &context);
            proven += u64::from(solution.status() == Status::Optimal);
            if task == Task::Pack && solution.unpacked().is_empty() {
                for bound in gvbp::bounds(&instance, &options(400)).unwrap() {
                    assert!(bound.value() <= least_cost, "{bound:?} > {least_cost}; {context}");
                }
            }
            for &algorithm in
                Algorithm::ALL.iter().filter(|&&other| other != Algorithm::Auto && other.solves(task))
            {
                assert_papers_bound_holds(&instance, task, algorithm, &optima, &context);
            }
        }
    }
    assert_every_rule_was_met(&met);
    assert!(
        rounded > seeds / 3 && proven > seeds / 2,
        "{rounded} grids round, and {proven} optima are proven"
    );
}

#[test]
fn no_bound_on_the_volume_is_beyond_the_least_at_that_cost() {
    let (mut cases, mut proven) = (0, 0);
    for seed in 0..2500 {
        let case = generate(seed, &Shape { most_sides: 3, longest: 6, most_copies: 4, fine_in_ten: 0 });
        let instance = case.build();
        if !instance.has_open_sides() {
            continue;
        }
        let (solution, context) =
            (solve(&instance, Task::Pack, &options(1000), seed), format!("seed {seed}: {case:?}"));
        let copies: Vec<usize> = solution.packing().placements().map(|placed| placed.item.get()).collect();
        let least = open::least_volume(&case, &copies, solution.cost())
            .unwrap_or_else(|| panic!("impossible; {context}"));
        let (bound, volume) = (solution.volume_bound().unwrap(), solution.volume().unwrap());
        assert!(bound <= least && least <= volume, "{least} is not from {bound} to {volume}; {context}");
        (cases, proven) = (cases + 1, proven + usize::from(solution.bins_used() > 0 && bound == volume));
    }
    assert!(cases > 200 && proven > cases / 4, "{proven} of {cases} are proven");
}

#[test]
fn every_answer_keeps_every_rule_in_any_mix() {
    let mut met = HashSet::new();
    for seed in 0..300 {
        let case = generate(seed, &Shape { most_sides: 4, longest: 30, most_copies: 45, fine_in_ten: 2 });
        let instance = case.build();
        met.extend(instance.rules().iter());
        // Only the longest runs reach linear programming with geometry.
        let effort = if seed % 12 == 0 && case.sides < 4 { 4000 } else { [0, 100, 600][seed as usize % 3] };
        let options = options(effort).threads(1 + usize::from(seed % 7 == 0)).seed(seed);
        for &task in tasks(&instance) {
            let (solution, context) =
                (solve(&instance, task, &options, seed), format!("seed {seed}, {task:?}"));
            assert_eq!(gvbp::verify(&instance, solution.packing(), task), Ok(()), "{context}");
            assert_eq!(judge::plan(&case, &instance, &solution), Ok(()), "{context}");
            if case.cuts.is_some() || case.sides == 1 {
                assert_eq!(
                    gvbp::verify_plan(&instance, with_cuts(&instance, &solution), task),
                    Ok(()),
                    "{context}"
                );
            }
            let (objective, bound) = match task {
                Task::Knapsack => (solution.profit(), solution.bound().unwrap()),
                _ => (-solution.cost(), -solution.bound().unwrap()),
            };
            assert!(objective <= bound, "{objective} is beyond {bound}; {context}");
            assert_eq!(solution.volume_bound().is_some(), instance.has_open_sides(), "{context}");
            assert!(solution.volume_bound() <= solution.volume(), "the volume is below its bound; {context}");
            for left in solution.unpacked().iter().filter(|_| task == Task::Pack) {
                assert!(!left.reason.starts_with("it was not placed"), "{left:?}; {context}");
            }
            let resumed = solve(&instance, task, &crate::options(0).start(solution.packing().clone()), seed);
            let merit = |solution: &Solution| {
                let packing = solution.packing();
                (
                    packing.profit(&instance),
                    packing.placements().count(),
                    -Decimal::from(packing.cost(&instance)),
                    solution.volume().filter(|_| instance.grid().is_exact()).map(|volume| -volume),
                )
            };
            assert!(merit(&resumed) >= merit(&solution), "a start was made worse; {context}");
        }
    }
    assert_every_rule_was_met(&met);
}
