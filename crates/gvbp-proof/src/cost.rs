//! The least cost of bins whose caps add up to the members' value on every scale.

use num_integer::Integer;

use crate::refusal::{Refusal, Result};
use crate::scale::{Scale, Scales};
use crate::work::Work;

/// The steps of the search over numbers of bins. If it needs more, bins may be cut.
const MOST_STEPS: usize = 30_000_000;

/// A lower bound on the cost of the bins that hold a part's members, given the cost of each bin type.
pub(crate) fn least_cost(part: &Scales, scales: &[Scale], costs: &[u64], work: &mut Work) -> Result<u128> {
    let Scales { problem, members } = *part;
    work.spend(problem.bins.len() * (100 * scales.len() + members.len() * problem.orientation_steps()))?;
    let demand = |scale: &Scale| {
        let values = scale.values.iter().zip(members);
        (
            values.map(|(&value, &(_, copies))| u128::from(value) * u128::from(copies)).sum(),
            scale.caps.clone(),
        )
    };
    // Whatever the scales say, members need one bin that can hold any of them.
    let any = problem.bins.iter().map(|bin| u64::from(part.fitting(bin).next().is_some()));
    let one_bin = (u128::from(!members.is_empty()), any.collect());
    let (missing, caps): (Vec<u128>, Vec<Vec<u64>>) = scales.iter().map(demand).chain([one_bin]).unzip();
    // No more bins hold a member than there are copies.
    let copies: u64 = members.iter().map(|&(_, copies)| copies).sum();
    let stock = problem.bins.iter().map(|bin| bin.stock.map_or(copies, u64::from).into());
    let cover = Cover::new(costs, stock.collect(), &caps);
    let too_few = || Refusal::new("the bins in stock cannot hold its items");
    let fractional = cover.fractional(0, &missing).ok_or_else(too_few)?;
    let exact = work.attempt(MOST_STEPS, |work| cover.cheapest(0, &missing, u128::MAX, work))?;
    Ok(exact.unwrap_or(fractional))
}

struct Cover {
    costs: Vec<u128>,
    stock: Vec<u128>,
    /// What divides every cost.
    step: u128,
    /// For each scale, the bin types that have a cap with that cap, the cheapest for its cap first.
    offers: Vec<Vec<(usize, u128)>>,
}

impl Cover {
    fn new(costs: &[u64], stock: Vec<u128>, caps: &[Vec<u64>]) -> Self {
        let costs: Vec<u128> = costs.iter().map(|&cost| cost.into()).collect();
        let ranked = |caps: &Vec<u64>| {
            let mut offers: Vec<_> = caps.iter().map(|&cap| u128::from(cap)).enumerate().collect();
            offers.retain(|&(_, cap)| cap > 0);
            offers.sort_by(|one, other| (costs[one.0] * other.1).cmp(&(costs[other.0] * one.1)));
            offers
        };
        let step = costs.iter().fold(0, |step, cost| cost.gcd(&step)).max(1);
        Self { offers: caps.iter().map(ranked).collect(), costs, stock, step }
    }

    /// A bound on the cost of the missing values in the bin types from `first` on, unless those are too few.
    fn fractional(&self, first: usize, missing: &[u128]) -> Option<u128> {
        let mut worst = 0;
        for (offers, mut missing) in self.offers.iter().zip(missing.iter().copied()) {
            let mut cost = 0;
            for &(bin, cap) in offers.iter().filter(|&&(bin, _)| bin >= first) {
                let bought = missing.min(self.stock[bin] * cap);
                cost += bought / cap * self.costs[bin] + (bought % cap * self.costs[bin]).div_ceil(cap);
                missing -= bought;
            }
            worst = (missing == 0).then_some(worst.max(cost))?;
        }
        Some(worst.next_multiple_of(self.step))
    }

    /// The least cost of the missing values in whole bins of the types from `bin` on, or `best` if that is less.
    fn cheapest(&self, bin: usize, missing: &[u128], mut best: u128, work: &mut Work) -> Result<u128> {
        if missing.iter().all(|&value| value == 0) {
            return Ok(0);
        }
        let cap = |offers: &Vec<(usize, u128)>| {
            offers.iter().find(|offer| offer.0 == bin).map_or(0, |offer| offer.1)
        };
        let caps: Vec<u128> = self.offers.iter().map(cap).collect();
        let useful = missing
            .iter()
            .zip(&caps)
            .filter(|(_, cap)| **cap > 0)
            .map(|(value, cap)| Integer::div_ceil(value, cap));
        for count in (0..=useful.max().unwrap_or(0).min(self.stock[bin])).rev() {
            work.spend(50 + 20 * missing.len() * self.costs.len())?;
            let rest: Vec<u128> =
                missing.iter().zip(&caps).map(|(value, cap)| value.saturating_sub(count * cap)).collect();
            let Some(least) = self.fractional(bin + 1, &rest) else { break };
            let cost = count * self.costs[bin];
            if cost + least < best {
                best = cost + self.cheapest(bin + 1, &rest, best - cost, work)?;
            }
        }
        Ok(best)
    }
}
