//! The configuration LP, by column generation (Gilmore and Gomory, 1961).
//!
//! It has a row for each item and each limited stock, and a column for each way to fill a bin. The
//! restricted master holds only some columns. Its duals give each item a price, an oracle looks for bins
//! of negative reduced cost, and those join it. Its value only falls towards the optimum and bounds
//! nothing; the bound comes from the oracle's caps.
//!
//! The duals of successive LPs oscillate, so the oracle first sees them smoothed towards a running
//! mean, the stability centre (Wentges, 1997).

mod config;
mod repair;
mod restricted;

use gvbp_core::{Budget, Cost, Instance};

use crate::configuration::Support;
use crate::demand::{Demand, to_profits};
use crate::error::check_rules;
use crate::pricing::{PricingRound, weaken_within_rounding};
use crate::{Configuration, KnapsackOracle, LpError, approximate};
use config::*;
use restricted::Duals;

pub(crate) use config::MANY_COPIES;
pub(crate) use restricted::RestrictedMaster;

/// The configuration LP of all copies that fit a bin in stock.
///
/// Its bounds hold for the instance on its grid. Where that rounds, [`lp_bound`](crate::lp_bound) proves
/// one for the numbers as they were given.
#[derive(Clone, Debug)]
#[must_use]
pub struct ConfigurationLp<'a> {
    demand: Demand<'a>,
    columns: Support,
    gap: f64,
    /// If only the rounded bound is wanted: the one that is known, and the most that it can be.
    between: Option<(Cost, Cost)>,
}

/// A solution of the configuration LP and a bound on its optimum, in grid units of cost.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LpSolution {
    /// How many bins of each configuration are used. They cover every copy if `value` is finite.
    pub columns: Vec<(Configuration, f64)>,
    /// What those cost, or infinity if no solution was found. It is not a lower bound.
    pub value: f64,
    /// Farley's bound, to the nearest float: no solution of the LP costs less.
    pub lower_bound: f64,
    /// The same in exact arithmetic and rounded up: no packing costs less.
    pub least_cost: Cost,
    /// The last price of each item.
    pub prices: Vec<f64>,
}

impl<'a> ConfigurationLp<'a> {
    /// The LP of an instance, with no columns yet.
    pub fn new(instance: &'a Instance) -> Self {
        Self::of(Demand::new(instance, None))
    }

    pub(crate) fn of(demand: Demand<'a>) -> Self {
        Self { demand, columns: Vec::new(), gap: LEAST_GAP, between: None }
    }

    /// Counts bins instead of their cost.
    pub fn counting_bins(self) -> Self {
        Self { demand: self.demand.counting_bins(), ..self }
    }

    /// Adds columns, each with a number of bins. If those cover every copy they are a first solution.
    pub fn columns(mut self, columns: impl IntoIterator<Item = (Configuration, f64)>) -> Self {
        let usable =
            |(column, bins): &(Configuration, f64)| self.demand.knows(column) && (0.0..1e9).contains(bins);
        self.columns.extend(columns.into_iter().filter(usable));
        self
    }

    /// Stops once the value is proven to be within 1 + `gap` of the optimum.
    pub fn gap(self, gap: f64) -> Self {
        Self { gap: gap.max(self.gap), ..self }
    }

    /// Stops once the rounded bound reaches `most`, or cannot rise further or above `known`.
    pub(crate) fn between(self, known: Cost, most: Cost) -> Self {
        Self { between: Some((known, most)), ..self }
    }

    /// Generates columns until the gap is closed, the oracle finds none, or the budget ends.
    ///
    /// A failure of HiGHS is an error only if there is no solution yet.
    pub fn solve(mut self, oracle: &mut dyn KnapsackOracle, budget: &Budget) -> Result<LpSolution, LpError> {
        check_rules(self.demand.instance, Demand::RULES)?;
        let columns = std::mem::take(&mut self.columns);
        let best = LpSolution { value: f64::INFINITY, ..LpSolution::default() };
        let mut run = ColumnGeneration { lp: &self, oracle, best };
        run.offer(columns.iter().filter(|&&(_, bins)| bins > 0.0).cloned().collect());
        match if budget.is_over() { Ok(()) } else { run.generate(columns, budget) } {
            Err(error) if run.best.value.is_finite() => {
                tracing::warn!(%error, "the LP keeps its last solution")
            }
            outcome => outcome?,
        }
        tracing::debug!(value = run.best.value, lower_bound = run.best.lower_bound, "configuration LP");
        Ok(run.best)
    }
}

/// A run of column generation.
struct ColumnGeneration<'a> {
    lp: &'a ConfigurationLp<'a>,
    oracle: &'a mut dyn KnapsackOracle,
    best: LpSolution,
}

impl ColumnGeneration<'_> {
    fn generate(&mut self, mut columns: Support, budget: &Budget) -> Result<(), LpError> {
        let demand = &self.lp.demand;
        // The tightest dimension alone already proves the bound of volume or weight.
        let mut centre = Duals::of_items(demand, demand.prices_by_size(i32::MAX));
        self.price(&centre, false, budget);
        let uses_simplex = RestrictedMaster::can_solve(demand);
        // With many copies, the approximate LP errs by whole bins and its columns are of little use.
        let starts_warm = demand.items() > WARM_START_ITEMS
            && (demand.items() > ALWAYS_WARM_ITEMS || !demand.has_copies_per_item(MANY_COPIES));
        if (starts_warm || !uses_simplex) && !self.is_done() && !budget.is_over() {
            let share = if uses_simplex { WARM_START_SHARE } else { APPROXIMATE_ONLY_SHARE };
            (columns, centre.items) =
                approximate::warm_start(demand, columns, self.oracle, &budget.share(share));
            self.offer(repair::repair(demand, &columns));
            self.best.prices = centre.items.iter().map(|price| price * demand.cost_unit).collect();
            if !self.is_done() {
                let found = self.price(
                    &centre,
                    true,
                    &budget.share(FIRST_BOUND_SHARE).with_effort(FIRST_BOUND_EFFORT),
                );
                columns.extend(found.into_iter().map(|column| (column, 0.0)));
            }
        }
        if self.is_done() || budget.is_over() || !uses_simplex {
            return Ok(());
        }
        let mut restricted = RestrictedMaster::new(demand)?;
        restricted.add(columns.into_iter().map(|(column, _)| column).collect())?;
        self.iterate(&mut restricted, centre, budget)
    }

    fn iterate(
        &mut self,
        restricted: &mut RestrictedMaster,
        mut centre: Duals,
        budget: &Budget,
    ) -> Result<(), LpError> {
        let (started, mut next_bound) = (budget.spent(), budget.spent());
        while let Some((columns, duals)) = restricted.solve(budget)? {
            self.best.prices = duals.items.iter().map(|price| price * self.lp.demand.cost_unit).collect();
            let before = self.best.value;
            self.offer(columns);
            let is_tailing_off = before - self.best.value <= self.best.value * self.lp.gap.max(TAILING_OFF);
            let mut found = Vec::new();
            for (smoothing, is_last) in [(SMOOTHING, false), (0.0, false), (0.0, true)] {
                if self.is_done() || budget.is_over() || !found.is_empty() {
                    break;
                }
                let prices = centre.towards(&duals, 1.0 - smoothing);
                let (now, is_thorough) =
                    (budget.spent(), is_last || (is_tailing_off && budget.spent() >= next_bound));
                let effort = if is_last {
                    u64::MAX
                } else {
                    PRICING_EFFORT + (now - started) / PRICING_EFFORT_DIVISOR
                };
                found = self.price(&prices, is_thorough, &budget.clone().with_effort(effort));
                found.retain(|column| duals.reduced_cost(&self.lp.demand, column) < -REDUCED_COST_TOLERANCE);
                if is_thorough {
                    next_bound = budget.spent() + BOUND_INTERVAL * (budget.spent() - now);
                }
                if smoothing > 0.0 {
                    centre = prices;
                }
            }
            if found.is_empty() || self.is_done() {
                break;
            }
            restricted.add(found)?;
        }
        Ok(())
    }

    /// Asks the oracle about every bin type, and keeps the bound that its caps prove.
    fn price(&mut self, prices: &Duals, is_thorough: bool, budget: &Budget) -> Vec<Configuration> {
        let (demand, mut profits) = (&self.lp.demand, to_profits(&prices.items));
        let weakens = is_thorough && self.lp.between.is_some();
        let ratio = if weakens {
            weaken_within_rounding(demand, &mut profits, prices.objective(demand))
        } else {
            1.0
        };
        let support: Vec<_> = self.best.columns.iter().map(|(column, _)| column).collect();
        let round =
            PricingRound { profits: &profits, copies: &demand.copies, support: &support, is_thorough };
        let (found, proof) = round.run(
            demand,
            |bin_type| prices.threshold(demand, bin_type) * ratio.max(ENTERING_RATIO),
            self.oracle,
            budget,
        );
        self.best.least_cost = self.best.least_cost.max(proof.cost);
        self.best.lower_bound = self.best.lower_bound.max(proof.value);
        found
    }

    /// Keeps a solution if it is the best, or while none is feasible.
    fn offer(&mut self, columns: Support) {
        let value = repair::cost_if_feasible(&self.lp.demand, &columns).unwrap_or(f64::INFINITY);
        if value <= self.best.value + TIE_TOLERANCE * self.lp.demand.cost_unit {
            (self.best.columns, self.best.value) = (columns, value);
        }
    }

    fn is_done(&self) -> bool {
        let LpSolution { value, lower_bound, least_cost, .. } = self.best;
        let is_decided = |(known, most): (Cost, Cost)| {
            least_cost >= most
                || value <= known.max(least_cost) as f64 + BOUND_TOLERANCE * self.lp.demand.cost_unit
        };
        value <= lower_bound * (1.0 + self.lp.gap) || self.lp.between.is_some_and(is_decided)
    }
}
