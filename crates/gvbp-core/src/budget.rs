//! When a solver stops, and how it tells of its progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crate::Decimal;

/// A switch that stops a run from another thread. Clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that is not yet thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the run to return the best that it has.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the switch was thrown.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The stop rule: a deadline, an amount of counted work and switches, whichever ends first.
///
/// A unit of work is about five microseconds on a desktop processor. A solver that is given no
/// deadline must not consult the clock, so that equal work gives equal results. Clones and shares
/// count their work together.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Budget {
    deadline: Option<Instant>,
    /// The value of `spent` at which the budget is over.
    work_limit: Option<u64>,
    spent: Arc<AtomicU64>,
    switches: Vec<Cancel>,
}

impl Budget {
    /// A budget that is never over.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// Ends no later than this long from now.
    pub fn with_time(mut self, time: Duration) -> Self {
        self.deadline = self.deadline.into_iter().chain(Instant::now().checked_add(time)).min();
        self
    }

    /// Ends after at most this much more work.
    pub fn with_effort(mut self, work: u64) -> Self {
        self.work_limit = self.work_limit.into_iter().chain([self.spent().saturating_add(work)]).min();
        self
    }

    /// Also ends when this switch is thrown.
    pub fn with_cancel(mut self, switch: Cancel) -> Self {
        self.switches.push(switch);
        self
    }

    /// A part, from 0 to 1, of the time and work that are left, for one phase.
    pub fn share(&self, fraction: f64) -> Self {
        let fraction = if fraction > 0.0 { fraction.min(1.0) } else { 0.0 };
        let mut share = self.clone();
        if let Some(time) = self.time_left() {
            share = share.with_time(time.mul_f64(fraction));
        }
        match self.effort_left() {
            Some(work) => share.with_effort((work as f64 * fraction) as u64),
            None => share,
        }
    }

    /// The same limits with a work counter of its own, for another thread.
    pub fn fork(&self) -> Self {
        Self { work_limit: self.effort_left(), spent: Arc::default(), ..self.clone() }
    }

    /// The same switches with no deadline, no limit on work and a work counter of its own.
    #[doc(hidden)]
    pub fn switches_only(&self) -> Self {
        Self { switches: self.switches.clone(), ..Self::default() }
    }

    /// Counts work as done.
    pub fn spend(&self, work: u64) {
        self.spent.fetch_add(work, Ordering::Relaxed);
    }

    /// The work counted so far.
    pub fn spent(&self) -> u64 {
        self.spent.load(Ordering::Relaxed)
    }

    /// Whether it is time to stop. This reads the clock if there is a deadline.
    pub fn is_over(&self) -> bool {
        self.effort_left() == Some(0)
            || self.switches.iter().any(Cancel::is_cancelled)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The time until the deadline, if there is one.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The work that may still be done, if it is limited.
    pub fn effort_left(&self) -> Option<u64> {
        self.work_limit.map(|limit| limit.saturating_sub(self.spent()))
    }
}

/// How a run stands, in the user's units.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Bins in the best packing.
    pub bins: usize,
    /// Copies that it leaves unpacked.
    pub unpacked: usize,
    /// Its cost, or for the knapsack its profit.
    pub objective: Decimal,
    /// The best proven bound on the objective so far.
    pub bound: Option<Decimal>,
    /// With open sides, the volume of its bins as cut.
    pub volume: Option<Decimal>,
    /// A proven bound on that among packings of the same cost, once there is one.
    pub volume_bound: Option<Decimal>,
}

/// Hears of each better packing and bound. It is called from the solver's threads and must be quick.
///
/// Every closure that takes a `&Progress` is one.
pub trait Observer: Send + Sync {
    /// The best packing or the bound has improved.
    fn improved(&self, progress: &Progress);
}

impl<Closure: Fn(&Progress) + Send + Sync> Observer for Closure {
    fn improved(&self, progress: &Progress) {
        self(progress);
    }
}
