//! What linear programming does for `auto`: diving and bounds, and set covering over the bins seen.

use std::sync::{Mutex, PoisonError};

use gvbp_core::rules::RuleKind;
use gvbp_core::{Budget, Instance, PackedBin, Packing, Task};
use gvbp_lp::{
    Findings, LpError, Start, branch_and_price, cover, dive, dive_once, is_vector_packing, lp_bound,
    suits_branch_and_price,
};
use gvbp_rna::{Settings, simple_knapsack};
use gvbp_search::{Assistant, Incumbent, Turn};

use super::config::*;
use super::{identical, sheets};

type Method = fn(&Instance, &Start, &Budget) -> Result<Findings, LpError>;

pub(super) struct LpAssistant<'a> {
    /// The bins that the last LP used.
    pool: &'a Mutex<Vec<PackedBin>>,
    seed: u64,
    is_only_thread: bool,
    /// The search's work so far, and how much of it must be done before the next dive and the next bound.
    search_work: u64,
    next_dive: u64,
    next_bound: u64,
}

impl<'a> LpAssistant<'a> {
    pub(super) fn new(pool: &'a Mutex<Vec<PackedBin>>, seed: u64, threads: usize) -> Self {
        Self {
            pool,
            seed,
            is_only_thread: threads == 1,
            search_work: 0,
            next_dive: 0,
            next_bound: WORK_BEFORE_BOUND,
        }
    }

    fn assist_geometry(&mut self, turn: &mut Turn) {
        let (incumbent, budget, round) = (turn.incumbent(), turn.budget(), turn.round() as f64);
        let (instance, bins) = (incumbent.instance(), incumbent.best().map_or(0, |best| best.bins.len()));
        let helps = instance.copies() <= MOST_COPIES_PER_BIN * bins
            || bins >= LEAST_BINS_PER_ITEM * instance.items().len();
        if incumbent.task() != Task::Pack || self.search_work < WORK_BEFORE_LP || !helps {
            return;
        }
        let round = if self.is_only_thread { round / SINGLE_THREAD_DIVISOR } else { round };
        let part = |ratio: f64| budget.clone().with_effort((ratio * round) as u64);
        let is_flat = instance.sides() == 2 && instance.cuts().is_none();
        let (diving, bounding) =
            if is_flat { (FLAT_DIVING_RATIO, FLAT_BOUNDING_RATIO) } else { (DIVING_RATIO, BOUNDING_RATIO) };
        let seen = turn.take_bins();
        self.apply("set covering", cover, incumbent, seen.clone(), &part(COVERING_RATIO));
        self.apply("diving", dive, incumbent, seen, &part(diving));
        if self.search_work >= self.next_bound || (is_flat && self.next_bound == WORK_BEFORE_BOUND) {
            self.apply("LP bound", lp_bound, incumbent, Vec::new(), &part(bounding));
            self.next_bound = BOUND_INTERVAL_FACTOR * self.search_work;
        }
    }

    /// Fills the sheets of a knapsack once.
    fn assist_cutting(&mut self, turn: &mut Turn) {
        let (incumbent, instance) = (turn.incumbent(), turn.incumbent().instance());
        if std::mem::replace(&mut self.next_dive, u64::MAX) == 0 && instance.items().len() <= MOST_ITEMS {
            let (packing, bound) =
                sheets::fill_one_by_one(instance, self.seed, &turn.budget().share(SHEETS_SHARE));
            offer_or_warn(incumbent, packing);
            // A bound on a grid that rounds items up does not hold for the user's numbers.
            if let Some(bound) = bound.filter(|_| instance.grid().is_exact()) {
                incumbent.prove(bound);
            }
        }
    }

    /// Runs a method from the incumbent and the pool, and offers what it finds.
    fn apply(
        &mut self,
        name: &str,
        method: Method,
        incumbent: &Incumbent,
        seen: Vec<PackedBin>,
        budget: &Budget,
    ) {
        let Some(best) = incumbent
            .best()
            .filter(|_| !budget.is_over() && incumbent.instance().items().len() <= MOST_ITEMS)
        else {
            return;
        };
        let mut columns = seen;
        columns.extend_from_slice(&self.pool.lock().unwrap_or_else(PoisonError::into_inner));
        let offer = |packing: &Packing| offer_or_warn(incumbent, packing.clone());
        self.seed = self.seed.wrapping_add(1);
        let start = Start::default()
            .incumbent(&best)
            .columns(&columns)
            .bound(incumbent.bound())
            .seed(self.seed)
            .on_packing(&offer);
        self.adopt(name, method(incumbent.instance(), &start, budget), incumbent);
    }

    fn adopt(&self, name: &str, findings: Result<Findings, LpError>, incumbent: &Incumbent) {
        match findings {
            Ok(findings) => {
                tracing::info!(improved = findings.packing.is_some(), bound = findings.bound, "{name}");
                if let Some(packing) = findings.packing {
                    offer_or_warn(incumbent, packing);
                }
                // A bound is on packing everything.
                if incumbent.objective().is_some() {
                    incumbent.prove(findings.bound);
                }
                if !findings.columns.is_empty() {
                    *self.pool.lock().unwrap_or_else(PoisonError::into_inner) = findings.columns;
                }
            }
            Err(LpError::Rule(rule)) => {
                tracing::debug!(rule, "{name} is not used under this rule")
            }
            Err(error) => tracing::warn!(%error, "{name} failed; the search goes on without it"),
        }
    }
}

impl Assistant for LpAssistant<'_> {
    /// One LP over all bin types gives the scarce ones to the items that need them.
    fn complete(&mut self, incumbent: &Incumbent, budget: &Budget) {
        let (instance, Some(first)) = (incumbent.instance(), incumbent.best()) else { return };
        if is_vector_packing(instance) && instance.items().len() <= MOST_ITEMS {
            let start = Start::default().columns(&first.bins).seed(self.seed);
            self.adopt("diving for any packing", dive_once(instance, &start, budget), incumbent);
        }
    }

    fn assist(&mut self, turn: &mut Turn) {
        let (incumbent, budget) = (turn.incumbent(), turn.budget());
        if self.search_work == 0 {
            identical::prove(incumbent, budget);
        }
        self.search_work += turn.round();
        if incumbent.task() == Task::Knapsack && incumbent.instance().rules().contains(RuleKind::Cuts) {
            return self.assist_cutting(turn);
        } else if !is_vector_packing(incumbent.instance()) {
            return self.assist_geometry(turn);
        }
        // In vector packing pricing is exact, and diving outperforms the search.
        if self.search_work >= self.next_dive {
            let share = budget.share(if self.is_only_thread { SINGLE_THREAD_SHARE } else { 1.0 });
            if incumbent.task() == Task::Knapsack {
                paper_knapsack(incumbent, &Settings::default().epsilon(EXACT_EPSILON), &share);
            } else if suits_branch_and_price(incumbent.instance()) {
                let first = share.share(FIRST_DIVE_SHARE).with_effort(FIRST_DIVE_EFFORT);
                self.apply("diving", dive, incumbent, Vec::new(), &first);
                self.apply("branch and price", branch_and_price, incumbent, Vec::new(), &share);
                self.apply("diving", dive, incumbent, Vec::new(), &share);
            } else {
                self.apply("diving", dive, incumbent, Vec::new(), &share);
            }
            self.next_dive = DIVE_INTERVAL_FACTOR * budget.spent();
        }
    }
}

/// Offers the packing and the bound of the paper's knapsack, where the instance is in its scope.
pub(super) fn paper_knapsack(incumbent: &Incumbent, settings: &Settings, budget: &Budget) {
    if let Ok(run) = simple_knapsack(incumbent.instance(), settings, budget) {
        offer_or_warn(incumbent, run.packing);
        // A bound on a grid that rounds items up does not hold for the user's numbers.
        if incumbent.instance().grid().is_exact() {
            incumbent.prove(run.bound);
        }
    }
}

fn offer_or_warn(incumbent: &Incumbent, packing: Packing) {
    if let Err(faults) = incumbent.offer(packing) {
        tracing::warn!(%faults, "a packing from linear programming is not valid; the search goes on without it");
    }
}
