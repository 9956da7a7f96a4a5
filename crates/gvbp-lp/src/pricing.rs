//! One round of pricing, and Farley's bound (1990), which turns any prices into a proof.
//!
//! Give each item an integer profit, and each bin type a cap: an upper bound on a bin's profit. A packing
//! holds the profit of all copies, so its bins' caps sum to at least that. The cheapest fractional
//! way to buy so much cap from the stock is a lower bound on the cost, and on the LP. With one bin
//! type it is the total profit divided by the cap.

use gvbp_core::{BinTypeIndex, Budget, Cost};

use crate::demand::{Demand, PROFIT_UNIT, in_stock};
use crate::{Configuration, KnapsackOracle, Query};

/// Of the slack between an LP's value and the next lower cost, this share goes to ignoring cheap items.
const IGNORED_SHARE: f64 = 0.7;
/// Of what then remains, this share goes to raising the oracle's threshold.
const THRESHOLD_SHARE: f64 = 0.99;
/// A value that exceeds a possible cost by less than this is not rounded up past it.
const ROUNDING_TOLERANCE: f64 = 1e-5;

/// What the queries about all bin types share.
pub(crate) struct PricingRound<'a> {
    /// None is above 2³⁶.
    pub(crate) profits: &'a [u64],
    pub(crate) copies: &'a [u32],
    /// The columns in use.
    pub(crate) support: &'a [&'a Configuration],
    pub(crate) is_thorough: bool,
}

impl PricingRound<'_> {
    /// The bins whose profit exceeds their type's threshold, in the LP's unit. There is a proof
    /// if the whole demand was offered and every type got a cap.
    pub(crate) fn run(
        &self,
        demand: &Demand,
        threshold: impl Fn(BinTypeIndex) -> f64,
        oracle: &mut dyn KnapsackOracle,
        budget: &Budget,
    ) -> (Vec<Configuration>, Proof) {
        let Self { profits, copies, is_thorough, .. } = *self;
        let bin_types: Vec<BinTypeIndex> = in_stock(demand.instance).collect();
        let (mut found, mut caps) = (Vec::new(), Vec::new());
        for (asked, &bin_type) in bin_types.iter().enumerate().take_while(|_| !budget.is_over()) {
            let hints: Vec<_> =
                self.support.iter().copied().filter(|column| column.bin_type() == bin_type).collect();
            let threshold = (threshold(bin_type) * PROFIT_UNIT) as u64;
            let query = Query { bin_type, profits, copies, threshold, hints: &hints, is_thorough };
            let share = if is_thorough { 1.0 / (bin_types.len() - asked) as f64 } else { 1.0 };
            let answer = oracle.solve(&query, &budget.share(share));
            caps.extend(answer.cap.map(|cap| (bin_type, cap)));
            found.extend(answer.configurations.into_iter().filter(|column| demand.knows(column)));
        }
        let is_proof = caps.len() == bin_types.len() && copies == demand.copies;
        (found, if is_proof { farley(demand, profits, &caps) } else { Proof::default() })
    }
}

/// A lower bound on the configuration LP.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Proof {
    /// Rounded up to what a packing can cost, in exact arithmetic.
    pub(crate) cost: Cost,
    /// Before rounding, in grid units of cost. It only decides when to stop.
    pub(crate) value: f64,
}

fn farley(demand: &Demand, profits: &[u64], caps: &[(BinTypeIndex, u64)]) -> Proof {
    let profit_of = |(&copies, &profit): (&u32, &u64)| u128::from(copies) * u128::from(profit);
    let total: u128 = demand.copies.iter().zip(profits).map(profit_of).sum();
    let offer = |&(bin_type, cap): &(BinTypeIndex, u64)| {
        (u128::from(demand.costs[bin_type.get()]), u128::from(cap), demand.stock(bin_type))
    };
    cheapest_cover(total, caps.iter().map(offer).collect(), demand.cost_step).0
}

/// What it costs to buy so much cap, given the cost, the cap and the stock of each type, and what cap then lacks.
pub(crate) fn cheapest_cover(
    mut missing: u128,
    mut offers: Vec<(u128, u128, Option<u32>)>,
    cost_step: Cost,
) -> (Proof, u128) {
    offers.retain(|&(_, cap, _)| cap > 0);
    offers.sort_by(|first, second| (first.0 * second.1).cmp(&(second.0 * first.1)));
    let (mut cost, mut value) = (0, 0.0);
    for (price, cap, stock) in offers {
        let bought = stock.map_or(missing, |stock| missing.min(u128::from(stock) * cap));
        // Only the last purchase is a fraction of a bin.
        cost += (price * bought).div_ceil(cap);
        value += (price * bought) as f64 / cap as f64;
        missing -= bought;
    }
    let cost = cost.next_multiple_of(cost_step.into());
    (Proof { cost: cost.try_into().unwrap_or(Cost::MAX), value }, missing)
}

/// Makes pricing easier where only the cost that the dual `objective` rounds up to is to be proven.
///
/// The cheapest items get no profit, and the oracle need only rule out bins whose profit exceeds their
/// cost by the ratio that is returned. Any profits give a valid bound, so these floats decide no proof.
pub(crate) fn weaken_within_rounding(demand: &Demand, profits: &mut [u64], mut objective: f64) -> f64 {
    let step = demand.cost_step as f64 / demand.cost_unit;
    let excluded_cost = (((objective - ROUNDING_TOLERANCE) / step).floor() * step)
        .max(objective / 2.0)
        .max(f64::MIN_POSITIVE);
    let mut order: Vec<usize> = (0..profits.len()).collect();
    order.sort_by_cached_key(|&item| profits[item]);
    let least = objective - IGNORED_SHARE * (objective - excluded_cost);
    for item in order {
        let lost = f64::from(demand.copies[item]) * profits[item] as f64 / PROFIT_UNIT;
        if objective - lost < least {
            break;
        }
        (objective, profits[item]) = (objective - lost, 0);
    }
    1.0 + THRESHOLD_SHARE * (objective / excluded_cost - 1.0)
}
