//! Promising combinations of configurations, by column generation and a dive.
//!
//! The master LP covers each class with fractions of configurations. Its duals order the classes for
//! new configurations. The dive then makes the most used configuration a real bin, and solves for the rest.

use std::collections::BTreeSet;
use std::rc::Rc;

use gvbp_core::Budget;
use gvbp_core::sorting::descending;
use gvbp_lp::{LpError, Program, Values};
use rand::RngExt;

use super::builder::build_pattern;
use super::config::*;
use super::configuration::Configuration;
use super::{Bins, Random, greedy};
use crate::class::RoundedInstance;

/// Replaces `best` whenever the dive finds fewer bins, down to `least`.
pub(super) fn improve(
    rounded: &RoundedInstance,
    (costs, order): (&[f64], greedy::Order),
    best: &mut Bins,
    least: usize,
    random: &mut Random,
    budget: &Budget,
) -> Result<(), LpError> {
    if rounded.classes.len() > MOST_LP_CLASSES || budget.is_over() {
        return Ok(());
    }
    let mut master = Master::new(rounded, costs)?;
    master.add_all(best)?;
    let mut fixed = Vec::new();
    let mut solution = master.generate(ROUNDS_AT_ROOT, random, &budget.share(ROOT_SHARE))?;
    while let Some(values) = solution {
        let bound = least.max(fixed.len() + (values.objective - LP_TOLERANCE).ceil() as usize);
        if bound >= best.len() || !master.fix(&values, &mut fixed)? {
            break;
        }
        let Some(rest) = greedy::cover(rounded, (costs, order), master.demand.clone(), random, budget, false)
        else {
            break;
        };
        if fixed.len() + rest.len() < best.len() {
            *best = [fixed.as_slice(), &rest].concat();
        }
        master.add_all(&rest)?;
        solution = master.generate(ROUNDS_IN_DIVE, random, budget)?;
    }
    Ok(())
}

struct Master<'a> {
    rounded: &'a RoundedInstance,
    costs: &'a [f64],
    program: Program,
    /// The pieces of each class that no fixed bin holds.
    demand: Vec<f64>,
    columns: Bins,
    known: BTreeSet<Vec<(usize, u64)>>,
}

impl<'a> Master<'a> {
    fn new(rounded: &'a RoundedInstance, costs: &'a [f64]) -> Result<Self, LpError> {
        let (mut program, demand) = (Program::new()?, rounded.demands());
        for &pieces in &demand {
            program.add_row(pieces.., &[])?;
        }
        Ok(Self { rounded, costs, program, demand, columns: Vec::new(), known: BTreeSet::new() })
    }

    fn add_all(&mut self, bins: &[Rc<Configuration>]) -> Result<(), LpError> {
        for equal in bins.chunk_by(Rc::ptr_eq) {
            let amounts: Vec<_> = equal[0].amounts(self.rounded).collect();
            let mut key: Vec<_> = amounts.iter().map(|&(class, amount)| (class, amount.to_bits())).collect();
            key.sort_unstable();
            if self.known.insert(key) {
                self.program.add_column(1.0, 0.0.., &amounts)?;
                self.columns.push(Rc::clone(&equal[0]));
            }
        }
        Ok(())
    }

    /// Alternates solving and pricing. Returns the last solution, if the budget allowed one.
    fn generate(
        &mut self,
        rounds: usize,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Option<Values>, LpError> {
        let (mut last, mut objectives) = (None, Vec::new());
        while let Some(values) = self.program.solve(budget)?.optimal() {
            objectives.push(values.objective);
            let earlier = objectives.iter().rev().nth(STALL_ROUNDS);
            let stalled = earlier.is_some_and(|earlier| earlier - values.objective < STALL_GAIN * earlier);
            // The first rounds are degenerate: they move the duals, but not yet the objective.
            let has_moved = values.objective < objectives[0] - LP_TOLERANCE;
            let (values, columns) = (last.insert(values), self.columns.len());
            if (stalled && has_moved) || objectives.len() > rounds {
                break;
            }
            self.add_all(&self.price(&values.duals, random, budget))?;
            if self.columns.len() == columns {
                break;
            }
        }
        Ok(last)
    }

    /// Configurations of negative reduced cost, built from a random first class and then by dual over
    /// cost, with noise.
    fn price(&self, duals: &[f64], random: &mut Random, budget: &Budget) -> Bins {
        let priced = (0..duals.len()).filter(|&class| self.demand[class] > 0.0 && duals[class] > 0.0);
        let (mut order, mut scores) = (priced.collect::<Vec<_>>(), vec![0.0; duals.len()]);
        let mut found = Vec::new();
        for attempt in 0..CONFIGURATIONS_PER_ROUND {
            if order.is_empty() || budget.is_over() {
                break;
            }
            for &class in &order {
                let cost = if attempt % 2 == 0 { self.costs[class] } else { self.costs[class].sqrt() };
                scores[class] = duals[class] / cost * random.random_range(1.0..MOST_NOISE);
            }
            scores[order[random.random_range(0..order.len())]] = f64::INFINITY;
            order.sort_unstable_by(|&first, &second| scores[second].total_cmp(&scores[first]));
            let bin = build_pattern(self.rounded, None, &order, &mut self.demand.clone()).configuration;
            budget.spend(
                1 + (order.len() / PRICED_CLASSES_PER_WORK
                    + bin.amounts(self.rounded).count() / AMOUNTS_PER_WORK) as u64,
            );
            let profit: f64 = bin.amounts(self.rounded).map(|(class, amount)| duals[class] * amount).sum();
            found.extend((profit > 1.0 + LP_TOLERANCE).then(|| Rc::new(bin)));
        }
        found
    }

    /// Makes real bins of the whole parts of a solution, or else of its largest fraction.
    fn fix(&mut self, values: &Values, fixed: &mut Bins) -> Result<bool, LpError> {
        let (before, demand) = (fixed.len(), self.demand.clone());
        let mut used: Vec<_> = values.columns.iter().copied().zip(self.columns.clone()).collect();
        used.retain(|&(count, _)| count > LP_TOLERANCE);
        used.sort_by_cached_key(|entry| descending(entry.0));
        for (count, column) in used {
            let whole = ((count + LP_TOLERANCE) as usize).max(usize::from(fixed.len() == before));
            fixed.extend((0..whole).map_while(|_| self.fix_bin(&column)));
        }
        for (row, (&now, was)) in self.demand.iter().zip(demand).enumerate() {
            if now != was {
                self.program.set_row_bounds(row, now..)?;
            }
        }
        Ok(fixed.len() > before)
    }

    /// Meets demand with one bin, leaving out of it what is no longer needed. It stays structured.
    fn fix_bin(&mut self, column: &Rc<Configuration>) -> Option<Rc<Configuration>> {
        let mut is_whole = true;
        let mut take = |class: usize, offered: f64, lanes: usize| {
            let (left, lanes) = (&mut self.demand[class], lanes as f64);
            let available = if lanes > 1.0 { (*left / lanes).floor() * lanes } else { *left };
            let taken = offered.min(available);
            *left -= taken;
            if (*left - left.round()).abs() < LP_TOLERANCE {
                *left = left.round();
            }
            is_whole &= taken == offered;
            taken / offered
        };
        let mut bin = Configuration::clone(column);
        bin.big.retain(|&(class, _)| take(class, 1.0, 1) > 0.0);
        bin.heavy.retain(|&class| take(class, 1.0, 1) > 0.0);
        bin.small_and_light.iter_mut().for_each(|(class, amount)| *amount *= take(*class, *amount, 1));
        for slot in bin.compartments.iter_mut().flat_map(|compartment| &mut compartment.slots) {
            let (class, amount) = slot.amounts(self.rounded).next()?;
            slot.breadth *= take(class, amount, slot.row.len());
        }
        bin.remove_empty_parts(self.rounded);
        bin.amounts(self.rounded).next()?;
        Some(if is_whole { Rc::clone(column) } else { Rc::new(bin) })
    }
}
