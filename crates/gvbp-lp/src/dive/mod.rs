//! Packings from the LP: set covering over given bins, and column generation with diving.

mod config;
mod heuristic;
mod perfect;
mod step;

use gvbp_core::{Budget, Instance};

use crate::approximate::{ColumnSource, Node, ROOT_ROUNDS};
use crate::configuration::is_vector_packing;
use crate::demand::Demand;
use crate::error::check_rules;
use crate::{ConfigurationLp, Findings, KnapsackOracle, LpError, PlacingKnapsack, Start, VectorKnapsack};
use config::*;
use heuristic::DivingHeuristic;

/// Looks for a cheaper packing made of the start's bins, less their surplus copies.
///
/// It returns as soon as their LP shows that there is none, or when dives keep failing and
/// branch and bound, if few bins remain in question and HiGHS is built in, has ended. It proves no
/// bound, but its prices tell which items the bins serve badly.
pub fn cover(instance: &Instance, start: &Start, budget: &Budget) -> Result<Findings, LpError> {
    check_rules(instance, Demand::RULES)?;
    let demand = Demand::new(instance, start.incumbent);
    let mut heuristic = DivingHeuristic::new(&demand, start);
    let mut root = Node::root(&demand, start.valued_columns(&demand, budget), budget);
    ColumnSource::Cover.optimise(&mut root, COVER_ROUNDS, budget);
    heuristic.search(&root, &mut ColumnSource::Cover, FAILURE_LIMIT, budget);
    heuristic.branch_and_bound(&root, budget)?;
    Ok(heuristic.into_findings(&root))
}

/// Looks for a cheaper packing by column generation with diving, and for a proof if there is at most one
/// side and no obstacle.
///
/// It returns when the budget ends, or the bound is met, or the LP leaves no room for a cheaper
/// packing, or dives have failed many times for each item.
pub fn dive(instance: &Instance, start: &Start, budget: &Budget) -> Result<Findings, LpError> {
    dive_for(instance, start, false, budget)
}

/// As [`dive`], but it returns with the first packing that it finds, or once the LP leaves copies out.
pub fn dive_once(instance: &Instance, start: &Start, budget: &Budget) -> Result<Findings, LpError> {
    dive_for(instance, start, true, budget)
}

fn dive_for(
    instance: &Instance,
    start: &Start,
    is_any_enough: bool,
    budget: &Budget,
) -> Result<Findings, LpError> {
    let is_vector_packing = is_vector_packing(instance);
    check_rules(instance, Demand::RULES)?;
    check_rules(instance, if is_vector_packing { VectorKnapsack::RULES } else { PlacingKnapsack::RULES })?;
    let demand = Demand::new(instance, start.incumbent);
    let mut heuristic = DivingHeuristic::new(&demand, start);
    heuristic.is_any_enough = is_any_enough;
    let (mut vectors, mut placing) =
        (VectorKnapsack::new(instance), PlacingKnapsack::new(instance, start.seed));
    let mut columns = start.valued_columns(&demand, budget);
    if is_vector_packing {
        perfect::search(&demand, &mut heuristic, &mut vectors, &budget.share(PERFECT_SHARE));
    }
    let oracle: &mut dyn KnapsackOracle = if is_vector_packing { &mut vectors } else { &mut placing };
    let has_many_copies = demand.has_copies_per_item(MANY_COPIES);
    if (has_many_copies || is_any_enough) && !heuristic.is_done() {
        let lp = ConfigurationLp::of(demand.clone()).columns(columns);
        let solution = lp.solve(oracle, &budget.share(SIMPLEX_SHARE))?;
        if is_any_enough && solution.value.is_infinite() {
            return Ok(Findings::default());
        }
        heuristic.bound = heuristic.bound.max(solution.least_cost);
        columns = solution.columns;
    }
    let fixed = columns
        .iter()
        .filter(|_| has_many_copies)
        .filter_map(|(column, _)| column.to_bin(instance))
        .collect::<Vec<_>>();
    let mut root = Node::root(&demand, columns, budget);
    if has_many_copies {
        root = root.rounded_down(budget);
    }
    let mut source = ColumnSource::Oracle(oracle);
    if !heuristic.is_done() {
        source.optimise(&mut root, ROOT_ROUNDS, &budget.share(ROOT_SHARE));
    }
    dive_and_bound(&demand, &mut heuristic, &mut root, &mut source, budget)?;
    let mut findings = heuristic.into_findings(&root);
    findings.columns.extend(fixed);
    Ok(findings)
}

/// Alternates ever longer runs of dives with tries for a bound, whose columns improve the root.
fn dive_and_bound<'a>(
    demand: &Demand,
    heuristic: &mut DivingHeuristic<'a>,
    root: &mut Node<'a>,
    source: &mut ColumnSource,
    budget: &Budget,
) -> Result<(), LpError> {
    let (mut failure_limit, started) = (FAILURE_LIMIT, budget.spent());
    let exact_budget = || {
        budget
            .share(EXACT_SHARE)
            .with_effort(EXACT_EFFORT + (budget.spent() - started) / EXACT_EFFORT_DIVISOR)
    };
    for _ in 0..MOST_TURNS {
        if heuristic.is_done()
            || budget.is_over()
            || failure_limit > FAILURE_LIMIT * (1 + demand.items() as u64)
        {
            break;
        }
        heuristic.search(root, source, failure_limit, budget);
        // With bins of several costs the integrality gap is wide, and dives miss what lies in it.
        if (demand.cost_step as f64) < demand.cost_unit {
            heuristic.branch_and_bound(root, &exact_budget())?;
        }
        let is_pruned = heuristic.is_pruned(root);
        if !heuristic.raise_bound(root, source, &exact_budget()) && is_pruned {
            break;
        }
        source.optimise(root, ROUNDS_PER_TURN, budget);
        failure_limit *= if is_pruned { 1 } else { 2 };
    }
    Ok(())
}
