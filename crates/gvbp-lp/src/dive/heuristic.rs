//! The diving heuristic: fix the columns of greatest value, solve the residual LP, and backtrack on
//! failure (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, 2019).

use std::rc::Rc;

use gvbp_core::{Budget, Cost, Packing};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::config::*;
use super::step::{StepSize, branch};
use crate::approximate::{ColumnSource, Node, reduced_cost_limit};
use crate::demand::Demand;
use crate::master::RestrictedMaster;
use crate::{Findings, HAS_HIGHS, LpError, Start, trim};

pub(super) struct DivingHeuristic<'a> {
    demand: &'a Demand<'a>,
    start: &'a Start<'a>,
    random: Xoshiro256PlusPlus,
    best: Option<Packing>,
    /// What the best packing costs, or the incumbent.
    cost: Cost,
    /// Proven for the instance on its grid.
    pub(super) bound: Cost,
    /// No packing that costs more than this in the LP's unit is looked for.
    pub(super) cutoff_limit: f64,
    /// Whether the first packing that it finds ends the search.
    pub(super) is_any_enough: bool,
    /// The dives since the last success.
    failures: u64,
}

impl<'a> DivingHeuristic<'a> {
    pub(super) fn new(demand: &'a Demand<'a>, start: &'a Start<'a>) -> Self {
        let cost = start.incumbent.map_or(Cost::MAX, |packing| packing.cost(demand.instance));
        let random = Xoshiro256PlusPlus::seed_from_u64(start.seed);
        Self {
            demand,
            start,
            random,
            best: None,
            cost,
            bound: start.bound,
            cutoff_limit: f64::INFINITY,
            is_any_enough: false,
            failures: 0,
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.cost <= self.bound || (self.is_any_enough && self.best.is_some())
    }

    /// The most that a better packing costs, in the LP's unit.
    pub(super) fn cutoff(&self) -> f64 {
        self.cutoff_limit.min(self.cost.saturating_sub(self.demand.cost_step) as f64 / self.demand.cost_unit)
    }

    pub(super) fn is_pruned(&self, node: &Node) -> bool {
        node.value > self.cutoff() + VALUE_ERROR
    }

    /// Tries to prove what the root's LP rounds up to. The oracle need only rule out bins with so much
    /// profit that Farley's bound would round lower, which is far less work than finding the best.
    /// Returns whether it found such bins.
    pub(super) fn raise_bound(
        &mut self,
        root: &mut Node<'a>,
        source: &mut ColumnSource,
        budget: &Budget,
    ) -> bool {
        let ColumnSource::Oracle(oracle) = source else { return false };
        if self.is_done() || !root.fixed.is_empty() {
            return false;
        }
        root.improve(BOUNDING_SWEEPS, budget);
        let step = self.demand.cost_step as f64 / self.demand.cost_unit;
        let excluded_cost = self.cutoff().min(((root.value - VALUE_ERROR) / step).floor() * step);
        if excluded_cost + step / 2.0 < self.bound as f64 / self.demand.cost_unit {
            return false;
        }
        let ratio = (root.value - VALUE_ERROR / 2.0) / excluded_cost.max(root.value / 2.0);
        let (found, bound) = root.generate(*oracle, ratio, true, budget);
        self.bound = self.bound.max(bound);
        found > 0
    }

    pub(super) fn into_findings(self, root: &Node) -> Findings {
        let instance = self.demand.instance;
        Findings {
            packing: self.best,
            // A bound on a grid that rounds items up does not hold for the user's numbers.
            bound: if instance.grid().is_exact() { self.bound } else { self.start.bound },
            columns: root.support().filter_map(|(column, _)| column.to_bin(instance)).collect(),
            prices: root.prices().iter().map(|price| price * self.demand.cost_unit).collect(),
        }
    }

    /// Dives from the root again and again, until the budget ends, or `failure_limit` dives in a row
    /// fail, or the root is pruned.
    pub(super) fn search(
        &mut self,
        root: &Node<'a>,
        source: &mut ColumnSource,
        failure_limit: u64,
        budget: &Budget,
    ) {
        let (mut path, mut step_size) = (vec![root.clone()], StepSize::new(budget));
        self.failures = 0;
        while !budget.is_over() && !self.is_done() && self.failures < failure_limit && !self.is_pruned(root) {
            let Some(node) = path.last() else { return };
            let noise = if self.failures == 0 { 0.0 } else { NOISE };
            let factor = || 1.0 - noise * self.random.random::<f64>();
            let mut child = branch(node, step_size.rounding_share(budget), factor);
            source.pass_columns(node, &mut child, self.cutoff(), budget);
            if child.items() == 0 {
                path.push(child);
                self.record(&path);
            } else if child.fixed.is_empty() {
                path.push(child);
            } else {
                source.optimise(&mut child, 1, budget);
                for _ in 0..EXTRA_ROUNDS {
                    let is_near_cutoff = self.is_pruned(&child) && child.value < self.cutoff() + NEAR_CUTOFF;
                    if is_near_cutoff || child.support().next().is_none() {
                        source.optimise(&mut child, 1, budget);
                    }
                }
                let is_open = !self.is_pruned(&child);
                path.push(child);
                if is_open {
                    continue;
                }
            }
            self.backtrack(&mut path);
        }
    }

    /// Solves the root's problem exactly by HiGHS, if that is built in and reduced-cost fixing leaves
    /// few columns. The result is only a packing: a MIP is solved to a tolerance, and proves nothing.
    pub(super) fn branch_and_bound(&mut self, root: &Node<'a>, budget: &Budget) -> Result<(), LpError> {
        if !HAS_HIGHS || self.is_done() || self.is_pruned(root) || !root.fixed.is_empty() {
            return Ok(());
        }
        let columns = root.columns_below(reduced_cost_limit(root, self.cutoff()));
        if columns.len() > MOST_MIP_COLUMNS {
            return Ok(());
        }
        let mut master = RestrictedMaster::new(self.demand)?;
        master.add(columns.into_iter().map(|(column, _)| column).collect())?;
        let mut leaf = root.child();
        for (column, bins) in master.solve_integer(self.cutoff(), budget)? {
            leaf.fix(&Rc::new(column), bins.round() as u32);
        }
        self.record(&[leaf]);
        Ok(())
    }

    /// Leaves the last node, and as many before it as the sequence of Luby, Sinclair and Zuckerman
    /// (1993) says: mostly a few, rarely all.
    fn backtrack(&mut self, path: &mut Vec<Node>) {
        self.failures += 1;
        let unpruned = path.iter().take_while(|node| !self.is_pruned(node)).count().min(path.len() - 1);
        let steps = luby(self.failures) as usize * BACKTRACK_UNIT - 1;
        path.truncate(unpruned.saturating_sub(steps).max(1));
    }

    /// Keeps the packing at the end of a path, if it is better and complete once surplus copies are gone.
    fn record(&mut self, path: &[Node]) {
        let instance = self.demand.instance;
        if path.last().is_none_or(|leaf| leaf.cost >= self.cost) {
            return;
        }
        let mut left = self.demand.copies.clone();
        let fixed = path.iter().flat_map(|node| &node.fixed);
        let bins = fixed.flat_map(|(column, times)| (0..*times).filter_map(|_| column.to_bin(instance)));
        let packing = Packing::new(bins.filter_map(|bin| trim(instance, bin, &mut left)).collect());
        if left.iter().all(|&copies| copies == 0) {
            (self.cost, self.failures) = (packing.cost(instance), 0);
            if let Some(listener) = self.start.on_packing {
                listener(&packing);
            }
            self.best = Some(packing);
        }
    }
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, 1, … from index 1.
fn luby(index: u64) -> u64 {
    let half = 1 << index.ilog2();
    if index == 2 * half - 1 { half } else { luby(index - half + 1) }
}
