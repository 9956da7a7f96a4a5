//! A verified packing with everything that is said about it.

use crate::{Decimal, Faults, Instance, Packing, Report, Task, Unpacked, verify};

/// How good a solution is known to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The proven bound is met; with open sides, that on the volume too.
    Optimal,
    /// Every rule is kept; a better solution may exist.
    Feasible,
    /// Items that should all be packed are not.
    Partial,
}

impl Status {
    /// Its name in the solution format.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Partial => "partial",
        }
    }
}

/// A packing that has passed the verifier, with its objective, its bound and what it leaves out.
#[derive(Clone, Debug)]
pub struct Solution {
    task: Task,
    algorithm: String,
    packing: Packing,
    unpacked: Vec<Unpacked>,
    cost: Decimal,
    profit: Decimal,
    bound: Option<Decimal>,
    volume: Option<Decimal>,
    volume_bound: Option<Decimal>,
    report: Report,
}

impl Solution {
    /// Verifies a packing that `algorithm` made, and finds the reason for each item that it leaves out.
    pub fn new(
        instance: &Instance,
        task: Task,
        algorithm: impl Into<String>,
        packing: Packing,
    ) -> Result<Self, Faults> {
        verify(instance, &packing, task)?;
        let unpacked = crate::leftover::explain(instance, task, &packing);
        let mut left = unpacked.iter().peekable();
        let profit = instance.items().map(|(index, item)| {
            let left = left.next_if(|left| left.item == index).map_or(0, |left| left.quantity);
            instance.given_item(index).profit() * (item.quantity() - left).into()
        });
        let volume = |bin| instance.bin_as_cut(&instance.plan(bin)).size.iter().copied().product::<Decimal>();
        Ok(Self {
            task,
            volume: instance.has_open_sides().then(|| packing.bins.iter().map(volume).sum()),
            volume_bound: None,
            algorithm: algorithm.into(),
            cost: packing.bins.iter().map(|bin| instance.given_bin(bin.bin_type).cost).sum(),
            profit: profit.sum(),
            unpacked,
            packing,
            bound: None,
            report: Report::new(),
        })
    }

    /// Adds a bound that the caller has proved; see [`bound`](Self::bound).
    #[must_use]
    pub fn with_bound(self, bound: Decimal) -> Self {
        Self { bound: Some(bound), ..self }
    }

    /// Sets or clears a bound on the volume that the caller has proved; see [`volume_bound`](Self::volume_bound).
    #[must_use]
    pub fn with_volume_bound(self, volume_bound: Option<Decimal>) -> Self {
        Self { volume_bound, ..self }
    }

    /// Adds the algorithm's account of its run.
    #[must_use]
    pub fn with_report(self, report: Report) -> Self {
        Self { report, ..self }
    }

    /// What was asked.
    pub fn task(&self) -> Task {
        self.task
    }

    /// The name of the algorithm that made it.
    pub fn algorithm(&self) -> &str {
        &self.algorithm
    }

    /// The bins, in grid units. [`Instance::plan`] gives each in the user's units.
    pub fn packing(&self) -> &Packing {
        &self.packing
    }

    /// The number of bins.
    pub fn bins_used(&self) -> usize {
        self.packing.bins.len()
    }

    /// What is in no bin.
    pub fn unpacked(&self) -> &[Unpacked] {
        &self.unpacked
    }

    /// The total cost of the bins.
    pub fn cost(&self) -> Decimal {
        self.cost
    }

    /// The total profit of the packed copies.
    pub fn profit(&self) -> Decimal {
        self.profit
    }

    /// A proven lower bound on the cost of packing the copies that this solution packs, or for the
    /// knapsack a proven upper bound on the profit.
    pub fn bound(&self) -> Option<Decimal> {
        self.bound
    }

    /// If a bin type has open sides, the total volume of the bins as cut: with two sides an area.
    pub fn volume(&self) -> Option<Decimal> {
        self.volume
    }

    /// A proven lower bound on the [`volume`](Self::volume) of any packing of the same copies at the same cost.
    pub fn volume_bound(&self) -> Option<Decimal> {
        self.volume_bound
    }

    /// The algorithm's account of its run.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Whether it is complete, and whether it meets its bound; with open sides, both bounds.
    pub fn status(&self) -> Status {
        let objective = if self.task == Task::Knapsack { self.profit } else { self.cost };
        if self.task == Task::Pack && !self.unpacked.is_empty() {
            Status::Partial
        } else if self.bound == Some(objective) && self.volume_bound == self.volume {
            Status::Optimal
        } else {
            Status::Feasible
        }
    }
}
