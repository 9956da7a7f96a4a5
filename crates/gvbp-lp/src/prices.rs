//! The prices and caps behind the LP bound, for a certificate.

use gvbp_core::sorting::ascending;
use gvbp_core::{BinTypeIndex, Budget, Cost, Instance};

use crate::demand::in_stock;
use crate::{Answer, KnapsackOracle, LpError, Query, Start, bound};

/// A value for each item, and for each bin type in stock a cap on the value of one bin's contents.
#[derive(Clone, Debug, Default)]
pub struct Prices {
    /// In the order of the items.
    pub values: Vec<u64>,
    /// As the oracle has proven them.
    pub caps: Vec<(BinTypeIndex, u64)>,
}

/// The prices with which [`lp_bound`](crate::lp_bound) comes nearest to `target`, if it proves any caps.
pub fn lp_prices(
    instance: &Instance,
    start: &Start,
    target: Cost,
    budget: &Budget,
) -> Result<Option<Prices>, LpError> {
    let mut best = None;
    bound::solve(instance, start, target, budget, |lp, oracle| {
        lp.solve(&mut Recorder { instance, oracle, round: Prices::default(), best: &mut best }, budget)
    })?;
    Ok(best.map(|(_, prices)| prices))
}

/// Passes queries on, and keeps the best round in which every bin type got a cap.
struct Recorder<'a> {
    instance: &'a Instance,
    oracle: &'a mut dyn KnapsackOracle,
    round: Prices,
    /// With about the cost that it proves.
    best: &'a mut Option<(f64, Prices)>,
}

impl KnapsackOracle for Recorder<'_> {
    fn solve(&mut self, query: &Query, budget: &Budget) -> Answer {
        let answer = self.oracle.solve(query, budget);
        if in_stock(self.instance).next() == Some(query.bin_type) || self.round.values != query.profits {
            self.round = Prices { values: query.profits.to_vec(), caps: Vec::new() };
        }
        self.round.caps.extend(answer.cap.map(|cap| (query.bin_type, cap)));
        if self.round.caps.len() == in_stock(self.instance).count() {
            let cost = self.cost(query.copies);
            if self.best.as_ref().is_none_or(|(best, _)| cost > *best) {
                *self.best = Some((cost, self.round.clone()));
            }
        }
        answer
    }
}

impl Recorder<'_> {
    /// Farley's bound for the round, in floats.
    fn cost(&self, copies: &[u32]) -> f64 {
        let values = self.round.values.iter().zip(copies);
        let mut missing: f64 = values.map(|(&value, &copies)| value as f64 * f64::from(copies)).sum();
        let offer = |&(bin_type, cap): &(BinTypeIndex, u64)| {
            let bin = self.instance.bin_type(bin_type);
            let stock = bin.stock(gvbp_core::Task::Pack).map_or(f64::INFINITY, f64::from);
            (cap > 0).then_some((bin.cost() as f64 / cap as f64, stock * cap as f64))
        };
        let mut offers: Vec<(f64, f64)> = self.round.caps.iter().filter_map(offer).collect();
        offers.sort_by_cached_key(|entry| ascending(entry.0));
        let buy = |(price, supply): (f64, f64)| {
            let bought = supply.min(missing);
            missing -= bought;
            price * bought
        };
        offers.into_iter().map(buy).sum()
    }
}
