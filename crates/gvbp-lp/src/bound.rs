//! The configuration LP as a proof of optimality.

use gvbp_core::{Budget, Cost, Instance};

use crate::demand::Demand;
use crate::error::check_rules;
use crate::{
    Answer, ConfigurationLp, ExactKnapsack, Findings, KnapsackOracle, LpError, LpSolution, PlacingKnapsack,
    Query, Start, VectorKnapsack,
};

/// Proves a lower bound on the cost by Farley's bound on the configuration LP.
///
/// It returns as soon as the bound meets the incumbent's cost, or the LP falls so low that it
/// cannot raise the bound. It finds no packing. With geometry it is strongest where bins hold up to
/// about six copies that matter.
pub fn lp_bound(instance: &Instance, start: &Start, budget: &Budget) -> Result<Findings, LpError> {
    let most = start.incumbent.map_or(Cost::MAX, |packing| packing.cost(instance));
    let solution = solve(instance, start, most, budget, |lp, oracle| lp.solve(oracle, budget))?;
    Ok(Findings {
        bound: solution.least_cost.max(start.bound),
        prices: solution.prices,
        ..Findings::default()
    })
}

/// Has `run` solve the LP on the relaxed grid, until its bound reaches `most`, with an oracle that gives caps.
pub(crate) fn solve(
    instance: &Instance,
    start: &Start,
    most: Cost,
    budget: &Budget,
    run: impl FnOnce(ConfigurationLp, &mut dyn KnapsackOracle) -> Result<LpSolution, LpError>,
) -> Result<LpSolution, LpError> {
    check_rules(instance, if instance.sides() < 2 { VectorKnapsack::RULES } else { ExactKnapsack::RULES })?;
    let relaxed = &*instance.relaxed();
    let demand = Demand::new(instance, start.incumbent).on_relaxed(relaxed);
    let columns = start.valued_columns(&demand, budget);
    let lp = ConfigurationLp::of(demand).columns(columns).between(start.bound, most);
    if relaxed.sides() < 2 {
        return run(lp, &mut VectorKnapsack::new(relaxed));
    }
    let heuristic = PlacingKnapsack::new(relaxed, start.seed);
    let exact = ExactKnapsack::new(relaxed).with_quick_fit_test();
    run(lp, &mut HierarchicalPricing { heuristic, exact })
}

/// Tries ever slower oracles until one finds a column, since no cap is tight enough while there is one.
struct HierarchicalPricing<'a> {
    heuristic: PlacingKnapsack<'a>,
    exact: ExactKnapsack<'a>,
}

impl KnapsackOracle for HierarchicalPricing<'_> {
    fn solve(&mut self, query: &Query, budget: &Budget) -> Answer {
        let mut answer = self.heuristic.solve(query, budget);
        let first_cap = answer.cap;
        let is_settled = first_cap.is_some_and(|cap| cap <= query.threshold);
        for is_thorough in [false, true] {
            if query.is_thorough && answer.configurations.is_empty() && !is_settled {
                answer = self.exact.solve_unplaced(&Query { is_thorough, ..*query }, budget);
                answer.cap = answer.cap.into_iter().chain(first_cap).min();
            }
        }
        answer
    }
}
