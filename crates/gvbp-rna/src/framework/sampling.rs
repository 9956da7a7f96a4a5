//! Randomised rounding of the configuration LP.

use std::collections::BinaryHeap;

use gvbp_core::bounds::{Bound, Tier, lower_bounds};
use gvbp_core::{Budget, Instance, ItemIndex, Report};
use gvbp_lp::{Configuration, ConfigurationLp, KnapsackOracle};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::config::{BOUNDING_SHARE, LP_SHARE};
use crate::scope::BIN;
use crate::{Error, Settings};

/// The bins that were drawn, and what they leave.
pub(crate) struct Sample {
    /// The configurations of the LP's solution.
    configurations: Vec<Configuration>,
    /// The draws that hold a copy which no earlier one holds.
    kept: Vec<usize>,
    /// The copies of each item that no draw holds, the paper's S.
    pub(crate) residual: Vec<u32>,
    /// The fewest bins that are proven, by the LP or otherwise.
    pub(crate) bound: u64,
    /// Whether the LP's value is proven within 1 + ε of the fewest bins, or no LP was needed.
    pub(crate) is_lp_finished: bool,
    pub(crate) report: Report,
}

impl Sample {
    /// Solves the LP from the packing that `start` makes, and draws ⌈ln β · value⌉ bins, each with
    /// probability in proportion to its value. So each copy is left with probability at most 1/β
    /// (`lem:pr-elem-in-residual`).
    pub(crate) fn draw(
        instance: &Instance,
        (settings, beta): (&Settings, f64),
        start: impl FnOnce() -> Result<Vec<Configuration>, Error>,
        oracle: &mut dyn KnapsackOracle,
        budget: &Budget,
    ) -> Result<Self, Error> {
        settings.beta(beta).check()?;
        let report = Report::new().with("epsilon", settings.epsilon).with("beta", beta);
        let residual = all_that_fit(instance);
        let mut sample = Self {
            configurations: Vec::new(),
            kept: Vec::new(),
            residual,
            bound: 0,
            is_lp_finished: true,
            report,
        };
        let mut samples = 0;
        if beta > 1.0 {
            let columns = start()?.into_iter().map(|bin| (bin, 1.0));
            let lp = ConfigurationLp::new(instance).counting_bins().gap(settings.epsilon).columns(columns);
            let solution = lp.solve(oracle, &budget.share(LP_SHARE))?;
            let (value, bound) = (solution.value, solution.lower_bound);
            sample.report = sample.report.with("lp_value", value);
            // A bound on a grid that rounds items up does not hold for the user's numbers.
            if instance.grid().is_exact() {
                sample.report = sample.report.with("lp_bound", bound);
            }
            // The theorem compares the LP's value with the fewest bins, so any bound on those certifies μ.
            sample.bound = solution.least_cost;
            if value > sample.bound as f64 {
                let other = least_bins(instance, value.ceil() as u64, &budget.share(BOUNDING_SHARE));
                sample.bound = sample.bound.max(other);
            }
            if sample.bound > 0 {
                sample.report = sample.report.with("mu", (value / sample.bound as f64).max(1.0));
            }
            sample.is_lp_finished = value <= sample.bound as f64 * (1.0 + settings.epsilon);
            let values: Vec<f64>;
            (sample.configurations, values) = solution.columns.into_iter().unzip();
            samples = (beta.ln() * values.iter().sum::<f64>()).ceil() as u64;
            sample.keep_useful(draw_counts(&values, samples, settings.seed));
        }
        let residual: u64 = sample.residual.iter().map(|&copies| u64::from(copies)).sum();
        sample.report = sample
            .report
            .with("samples", samples)
            .with("sampled_bins", sample.kept.len())
            .with("residual_copies", residual);
        Ok(sample)
    }

    /// The drawn bins that are needed. A copy that several hold belongs to the first.
    pub(crate) fn bins(&self) -> impl Iterator<Item = &Configuration> {
        self.kept.iter().map(|&column| &self.configurations[column])
    }

    /// Greedy set covering, evaluated lazily.
    ///
    /// Takes next the draw that holds the most copies not yet held, so that many draws end up empty.
    /// The order changes nothing of what is left.
    fn keep_useful(&mut self, mut draws: Vec<u64>) {
        let new_copies = |column: &Configuration, left: &[u32]| -> u32 {
            column.contents().iter().map(|&(item, copies)| copies.min(left[item.get()])).sum()
        };
        let drawn = (0..draws.len()).filter(|&column| draws[column] > 0);
        let mut queue: BinaryHeap<_> = drawn.map(|column| (u32::MAX, column)).collect();
        while let Some((last_count, column)) = queue.pop() {
            let held = new_copies(&self.configurations[column], &self.residual);
            if held == last_count {
                for &(item, copies) in self.configurations[column].contents() {
                    self.residual[item.get()] = self.residual[item.get()].saturating_sub(copies);
                }
                self.kept.push(column);
                draws[column] -= 1;
            }
            if held > 0 && draws[column] > 0 {
                queue.push((held, column));
            }
        }
    }
}

/// The best combinatorial bound on the bins, on the grid. The search for one ends at `target`.
pub(crate) fn least_bins(instance: &Instance, target: u64, budget: &Budget) -> u64 {
    let cost = instance.bin_type(BIN).cost();
    let bounds = lower_bounds(instance, Tier::Thorough, Some(target.saturating_mul(cost)), budget);
    bounds.iter().map(Bound::value).max().unwrap_or(0).div_ceil(cost.max(1))
}

/// The copies of each item, or none if it fits no bin.
pub(crate) fn all_that_fit(instance: &Instance) -> Vec<u32> {
    let copies = |(index, item): (ItemIndex, &gvbp_core::Item)| {
        if instance.fits(index, BIN) { item.quantity() } else { 0 }
    };
    instance.items().map(copies).collect()
}

/// How often each index comes up in independent draws with these weights.
fn draw_counts(weights: &[f64], samples: u64, seed: u64) -> Vec<u64> {
    let mut total = 0.0;
    let running = |weight: &f64| {
        total += weight;
        total
    };
    let ends: Vec<f64> = weights.iter().map(running).collect();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut counts = vec![0; weights.len()];
    for _ in 0..samples {
        let point = total * random.random::<f64>();
        counts[ends.partition_point(|&end| end <= point).min(weights.len() - 1)] += 1;
    }
    counts
}
