//! What an algorithm is given, and what it gives back.

use gvbp_core::{Budget, Decimal, Instance, Packing, Progress, Report, Task};
use gvbp_search::Incumbent;

use crate::Options;
use crate::reduction::{Reduction, doubtful_profit};

/// What an algorithm made of the reduced instance, with a bound in its grid units.
pub(crate) struct Outcome {
    pub(crate) packing: Packing,
    pub(crate) bound: u64,
    /// With open sides, a bound on the volume in the user's units.
    pub(crate) volume_bound: Option<Decimal>,
    pub(crate) report: Report,
}

/// One run, as the algorithms see it.
pub(crate) struct Job<'a> {
    pub(crate) task: Task,
    pub(crate) options: &'a Options,
    pub(crate) reduction: Reduction<'a>,
    pub(crate) budget: Budget,
    doubtful_profit: u64,
}

impl<'a> Job<'a> {
    pub(crate) fn new(instance: &'a Instance, task: Task, options: &'a Options, budget: Budget) -> Self {
        let reduction = Reduction::new(instance, task);
        let doubtful_profit = if task == Task::Knapsack { doubtful_profit(instance) } else { 0 };
        Self { task, options, reduction, budget, doubtful_profit }
    }

    /// A bound on the reduced instance as one on the user's, in the user's unit.
    pub(crate) fn in_user_units(&self, bound: u64) -> Decimal {
        let grid = self.reduction.instance.grid();
        match self.task {
            Task::Knapsack => grid.profit.to_decimal(bound.saturating_add(self.doubtful_profit)),
            _ => grid.cost.to_decimal(bound),
        }
    }

    /// Tells the observer of a packing of the reduced instance, and of the incumbent's bounds.
    pub(crate) fn announce(&self, packing: &Packing, incumbent: &Incumbent) {
        let Some(observer) = &self.options.observer else { return };
        let instance = &self.reduction.instance;
        let mut progress = Progress::default();
        progress.bins = packing.bins.len();
        progress.unpacked = self.reduction.original.copies()
            - packing.bins.iter().map(|bin| bin.placements.len()).sum::<usize>();
        progress.objective = match self.task {
            Task::Knapsack => instance.grid().profit.to_decimal(packing.profit(instance)),
            _ => instance.grid().cost.to_decimal(packing.cost(instance)),
        };
        progress.bound = Some(self.in_user_units(incumbent.bound()));
        (progress.volume, progress.volume_bound) = (incumbent.volume(), incumbent.volume_bound());
        observer.improved(&progress);
    }
}
