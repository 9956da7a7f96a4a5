//! Counting fine-grained operations against a budget without reading the clock at each.

use std::time::Duration;

use gvbp_core::Budget;

/// Operations, of about ten nanoseconds each, in one unit of a budget's work.
const OPERATIONS_A_UNIT: u64 = 400;
/// The units that a slow processor does in a second.
const UNITS_A_SECOND: f64 = 120_000.0;
/// Units between two polls of the budget.
const UNITS_A_POLL: u64 = 16;

/// The units of work that a budget has left on a slow processor, unless it has no limit.
pub(crate) fn units_left(budget: &Budget) -> Option<u64> {
    let by_time = budget.time_left().map(|time| (time.as_secs_f64() * UNITS_A_SECOND) as u64);
    by_time.into_iter().chain(budget.effort_left()).min()
}

/// The heuristics add to `operations` an estimate of what each step costs, in proportion to its loops.
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    /// Operations so far, and those of them that the budget has been told of.
    pub(crate) operations: u64,
    reported: u64,
    first_time_left: Option<Duration>,
    over: bool,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            operations: 0,
            reported: 0,
            first_time_left: budget.time_left(),
            over: budget.is_over(),
        }
    }

    /// How many more operations the budget allows, at the pace so far.
    pub(crate) fn operations_left(&self) -> f64 {
        let times = self.first_time_left.zip(self.budget.time_left());
        let by_time = times
            .map(|(first, now)| self.operations as f64 * now.as_secs_f64() / (first - now).as_secs_f64());
        let by_effort = self
            .budget
            .effort_left()
            .map(|units| units as f64 * OPERATIONS_A_UNIT as f64 - (self.operations - self.reported) as f64);
        by_time.into_iter().chain(by_effort).fold(f64::INFINITY, f64::min).max(0.0)
    }

    /// How many operations a fresh meter's budget allows, for work that cannot be broken off.
    pub(crate) fn operations_allowed(&self) -> f64 {
        units_left(self.budget).unwrap_or(u32::MAX.into()) as f64 * OPERATIONS_A_UNIT as f64
    }

    /// Reports to the budget and reads it, if enough was done since the last poll. Returns whether it did.
    #[inline]
    pub(crate) fn poll(&mut self) -> bool {
        let units = (self.operations - self.reported) / OPERATIONS_A_UNIT;
        if units >= UNITS_A_POLL {
            self.budget.spend(units);
            self.reported += units * OPERATIONS_A_UNIT;
            self.over = self.budget.is_over();
        }
        units >= UNITS_A_POLL
    }

    #[inline]
    pub(crate) fn is_over(&mut self) -> bool {
        self.poll();
        self.over
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.budget.spend((self.operations - self.reported) / OPERATIONS_A_UNIT + 1);
    }
}
