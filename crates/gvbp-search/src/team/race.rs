//! Improving a packing on all threads.

use std::sync::Mutex;

use gvbp_core::bounds::Tier;
use gvbp_core::{Budget, Task, parallel};
use gvbp_place::{Problem, with_axes};

use super::config::regroup::{VECTORS_SHARE, WHOLE_SHARE};
use super::features::Features;
use super::regroup;
use super::schedule::{self, Worker};
use crate::support::assistant::Assistant;
use crate::support::incumbent::Incumbent;

/// Spreads consecutive seeds apart, so that the threads of different runs do not share one.
const SEED_STRIDE: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Team {
    pub(crate) seed: u64,
    pub(crate) threads: usize,
}

impl Team {
    /// Bounds and improves an incumbent that has a packing with an objective.
    pub(super) fn solve(self, incumbent: &Incumbent, budget: &Budget, assistant: Option<&mut dyn Assistant>) {
        incumbent.tighten(Tier::Quick, budget);
        let features = Features::of(incumbent.instance(), incumbent.task());
        if incumbent.task() == Task::Knapsack || !features.is_large() {
            return self.race(incumbent, budget, assistant);
        }
        if features.is_repetitive() || features.has_few_vectors() {
            self.race(
                incumbent,
                &budget.share(if features.has_few_vectors() && features.is_repetitive() {
                    VECTORS_SHARE
                } else {
                    WHOLE_SHARE
                }),
                assistant,
            );
        }
        regroup::improve(incumbent, self.seed, self.threads, &incumbent.watch(budget.clone()));
    }

    /// Runs every thread's schedule.
    pub(super) fn race(self, incumbent: &Incumbent, budget: &Budget, assistant: Option<&mut dyn Assistant>) {
        if budget.is_over() || incumbent.is_finished() {
            return;
        }
        let assistant = Mutex::new(assistant);
        let features = Features::of(incumbent.instance(), incumbent.task());
        with_axes!(incumbent.instance(), AXES => {
            let problem = Problem::<AXES>::new(incumbent.instance(), incumbent.task());
            self.on_each_thread(incumbent, budget, &|worker, incumbent, budget| {
                let assistant = if worker.is_last() { take(&assistant) } else { None };
                schedule::follow(&problem, &features, worker, incumbent, budget, assistant);
            });
        });
    }

    /// Runs `work` on every thread: with the same incumbent, or without a deadline with a copy each.
    pub(super) fn on_each_thread(
        self,
        incumbent: &Incumbent,
        budget: &Budget,
        work: &(dyn Fn(Worker, &Incumbent, &Budget) + Sync),
    ) {
        let shared = budget.time_left().is_some() || budget.effort_left().is_none();
        let private: Vec<Incumbent> =
            (1..if shared { 1 } else { self.threads }).map(|_| incumbent.duplicate()).collect();
        let incumbent_of =
            |rank: usize| rank.checked_sub(1).and_then(|other| private.get(other)).unwrap_or(incumbent);
        // A thread stops when one of its own or a lower rank has finished, so the lowest to finish is never
        // cut short.
        let budget_of = |rank: usize| {
            let own = if rank == 0 { budget.clone() } else { budget.fork() };
            (0..=rank.min(private.len())).fold(own, |budget, lower| incumbent_of(lower).watch(budget))
        };
        let budgets: Vec<Budget> = (0..self.threads).map(budget_of).collect();
        parallel::map(self.threads, self.threads, |rank| {
            work(self.worker(rank), incumbent_of(rank), &budgets[rank])
        });
        for other in private.iter().take_while(|_| !incumbent.is_finished()) {
            incumbent.absorb(other);
        }
    }

    pub(super) fn worker(self, rank: usize) -> Worker {
        Worker {
            rank,
            threads: self.threads,
            seed: self.seed.wrapping_mul(SEED_STRIDE).wrapping_add(rank as u64),
        }
    }
}

fn take<Value>(slot: &Mutex<Option<Value>>) -> Option<Value> {
    slot.lock().ok()?.take()
}
