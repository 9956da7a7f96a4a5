//! The work on one query.
//!
//! Empty bins are filled greedily one after another with different copies, which together nearly make
//! a packing. Then a local search starts from each hint: a step removes some copies, leaves the others or
//! places them anew, and fills the bin up again. The next step goes on from there if that lost little.

use std::cmp::Reverse;

use gvbp_core::sorting::descending;
use gvbp_core::{Budget, ItemIndex, Point};
use gvbp_place::{Bin, FitRule, Placed, Problem, Random};

use super::config::{
    BLINK_RATE, COPIES_A_CHECK, COPIES_A_REMOVAL, FLAT_STEPS, LEAST_REMOVED, LEAST_VOLUME_FACTOR, LOSS,
    MOST_FLAT_HINTS, MOST_MORE_REMOVED, NEWCOMERS, ORDER_NOISE, OUTWARD_CHANCE, REPLACING_CHANCE,
    SPAN_EXPONENTS, STEPS,
};
use crate::demand::shares;
use crate::{Configuration, Query};

/// Bins whose profit is above the query's threshold. `drafts` are layouts to start from.
pub(super) fn find_bins<const G: usize>(
    problem: &Problem<G>,
    query: &Query,
    drafts: Vec<Vec<Placed<G>>>,
    random: &mut Random,
    budget: &Budget,
) -> Vec<Configuration> {
    let mut filler = Filler::new(problem, query, random, budget);
    drafts.into_iter().for_each(|draft| filler.complete(draft));
    filler.fill_empty_bins();
    for hint in query.hints.iter().take_while(|_| !budget.is_over()) {
        filler.improve(hint);
    }
    filler.found
}

struct Filler<'a, const G: usize> {
    problem: &'a Problem<'a, G>,
    query: &'a Query<'a>,
    random: &'a mut Random,
    budget: &'a Budget,
    /// The items and bundles that have a profit and fit.
    orders: [Vec<u32>; SPAN_EXPONENTS.len()],
    /// The copies of each kind that are offered, and those of them that are in no bin.
    offered: Vec<u32>,
    left: Vec<u32>,
    bin: Bin<G>,
    rule: FitRule,
    found: Vec<Configuration>,
}

impl<'a, const G: usize> Filler<'a, G> {
    fn new(
        problem: &'a Problem<'a, G>,
        query: &'a Query<'a>,
        random: &'a mut Random,
        budget: &'a Budget,
    ) -> Self {
        let bin_type = query.bin_type.get();
        let (mut offered, mut useful) = (vec![0; problem.kinds.len()], Vec::new());
        for kind in (0..problem.kinds.len() as u32).filter(|&kind| problem.unit(kind) == kind) {
            let members = problem.members(kind);
            let copies = members
                .clone()
                .map(|(item, each)| query.copies.get(item as usize).map_or(0, |copies| copies / each));
            let copies = copies.min().unwrap_or(0).min(if problem.is_bundle(kind) { 1 } else { u32::MAX });
            let profit: f64 =
                members.clone().map(|(item, each)| profit_of(query, item) as f64 * f64::from(each)).sum();
            if copies > 0 && profit > 0.0 && problem.fits(kind, bin_type) {
                let span = |(item, each): (u32, u32)| {
                    let shares = shares(problem.instance, ItemIndex::new(item as usize), query.bin_type);
                    shares.fold(f64::MIN_POSITIVE, f64::max) * f64::from(each)
                };
                useful.push((kind, profit.ln(), members.map(span).sum::<f64>().ln()));
                offered[kind as usize] = copies;
            }
        }
        budget.spend(1 + useful.len() as u64 / 10);
        let orders = SPAN_EXPONENTS.map(|exponent| {
            let score = |&(kind, profit, span): &(u32, f64, f64)| {
                (profit - exponent * span + ORDER_NOISE * f64::from(random.unit()), kind)
            };
            let mut scored: Vec<(f64, u32)> = useful.iter().map(score).collect();
            scored.sort_by_cached_key(|entry| descending(entry.0));
            scored.into_iter().map(|(_, kind)| kind).collect()
        });
        let (bin, left, rule) = (Bin::new(problem, bin_type, false), offered.clone(), FitRule::short_side());
        Self { problem, query, random, budget, orders, offered, left, bin, rule, found: Vec::new() }
    }

    fn fill_empty_bins(&mut self) {
        for order in 0..self.orders.len() {
            while order == 0 && self.found.is_empty() || !self.budget.is_over() {
                self.bin.clear(self.problem, self.bin.bin_type, false);
                self.fill_up(order, 0.0);
                if !self.keep_if_good() {
                    break;
                }
            }
            self.left.copy_from_slice(&self.offered);
        }
    }

    fn complete(&mut self, draft: Vec<Placed<G>>) {
        self.bin.clear(self.problem, self.bin.bin_type, false);
        self.restore(draft);
        self.fill_up(0, 0.0);
        self.keep_if_good();
        self.left.copy_from_slice(&self.offered);
    }

    fn improve(&mut self, hint: &Configuration) {
        let instance = self.problem.instance;
        let walls = instance.bin_type(self.query.bin_type).size();
        let is_inside = |point: &Point| point.len() == walls.len() && point.fits_in(&walls);
        let placements = hint.placements().unwrap_or_default().iter().filter(|placed| {
            placed.item.get() < instance.items().len()
                && is_inside(&placed.position)
                && is_inside(&placed.size)
        });
        let mut boxes: Vec<Placed<G>> = placements.map(|placed| self.problem.import(placed)).collect();
        let least = (hint.profit(self.query.profits).min(self.query.threshold) as f64 * (1.0 - LOSS)) as u64;
        let is_flat = G == 2 && !self.problem.rules.has_cuts();
        let steps = if is_flat && self.query.hints.len() <= MOST_FLAT_HINTS { FLAT_STEPS } else { STEPS };
        for _ in 0..steps[usize::from(self.query.is_thorough)] {
            self.step(boxes.clone());
            let is_good = self.keep_if_good();
            if self.profit() >= least {
                boxes.clone_from(&self.bin.placed);
            }
            for unit in self.bin.placed.iter().map(|item| self.problem.unit(item.kind) as usize) {
                self.left[unit] = self.offered[unit];
            }
            if is_good || self.budget.is_over() {
                return;
            }
        }
    }

    /// Fills the bin with most of these boxes, and then with others.
    fn step(&mut self, mut boxes: Vec<Placed<G>>) {
        let Self { problem, random, .. } = self;
        self.bin.clear(problem, self.bin.bin_type, false);
        self.rule = FitRule::drawn_for_one_bin(random, OUTWARD_CHANCE).adapted(problem, random);
        let order = random.below(self.orders.len());
        let removed =
            1 + random.below(LEAST_REMOVED + (boxes.len() / COPIES_A_REMOVAL).min(MOST_MORE_REMOVED));
        for _ in 0..removed.min(boxes.len()) {
            boxes.remove(random.below(boxes.len()));
        }
        if random.chance(REPLACING_CHANCE) {
            let mut kinds = problem.units(boxes.iter().map(|item| item.kind));
            kinds.extend(self.orders[order].get(random.below(self.orders[order].len().min(NEWCOMERS))));
            kinds.sort_by_cached_key(|&kind| {
                let factor = LEAST_VOLUME_FACTOR + (1.0 - LEAST_VOLUME_FACTOR) * random.unit();
                Reverse((problem.kind(kind).volume * factor).to_bits())
            });
            if kinds.into_iter().any(|kind| self.insert(kind) && self.is_out_of_budget()) {
                return;
            }
        } else {
            self.restore(boxes);
        }
        self.fill_up(order, BLINK_RATE);
    }

    /// Puts boxes back where they were, as far as they are offered and the rules allow.
    fn restore(&mut self, mut boxes: Vec<Placed<G>>) {
        let Self { problem, bin, left, random, .. } = self;
        boxes.retain(|item| match problem.unit(item.kind) {
            bundle if bundle != item.kind => left[bundle as usize] > 0,
            kind => left[kind as usize].checked_sub(1).map(|fewer| left[kind as usize] = fewer).is_some(),
        });
        bin.fill(problem, &mut boxes, random, |item| {
            left[item as usize] += u32::from(problem.unit(item) == item)
        });
        for bundle in
            bin.placed.iter().map(|item| problem.unit(item.kind)).filter(|&unit| problem.is_bundle(unit))
        {
            left[bundle as usize] = 0;
        }
        self.budget.spend((boxes.len() / COPIES_A_CHECK) as u64);
    }

    /// Adds what fits in an order, skipping each kind with some probability.
    fn fill_up(&mut self, order: usize, blink_rate: f32) {
        let kinds = std::mem::take(&mut self.orders[order]);
        'kinds: for &kind in &kinds {
            if self.bin.places(self.problem) == 0 {
                break;
            }
            if self.left[kind as usize] > 0
                && self.bin.may_take(self.problem, kind)
                && !self.random.chance(blink_rate)
            {
                while self.insert(kind) {
                    if self.is_out_of_budget() {
                        break 'kinds;
                    }
                }
            }
        }
        let sides = self.problem.instance.sides();
        self.budget.spend(1 + (kinds.len() + sides * sides * self.bin.placed.len() * 3) as u64 / 130);
        self.orders[order] = kinds;
    }

    #[inline]
    fn insert(&mut self, kind: u32) -> bool {
        let is_placed = self.left[kind as usize] > 0
            && self.bin.place(self.problem, kind, &self.rule, self.random, &mut 0);
        self.left[kind as usize] -= u32::from(is_placed);
        is_placed
    }

    fn is_out_of_budget(&mut self) -> bool {
        self.bin.placed.len().is_multiple_of(COPIES_A_CHECK) && {
            self.budget.spend(1 + self.bin.places(self.problem) as u64 / 8);
            self.budget.is_over()
        }
    }

    fn profit(&self) -> u64 {
        self.bin.placed.iter().map(|item| profit_of(self.query, item.kind)).fold(0, u64::saturating_add)
    }

    fn keep_if_good(&mut self) -> bool {
        let is_good = self.profit() > self.query.threshold && self.bin.is_acceptable(self.problem);
        if is_good {
            self.budget.spend(1 + (self.bin.placed.len() / COPIES_A_CHECK) as u64);
            self.found.push(self.bin.export(self.problem).into());
        }
        is_good
    }
}

fn profit_of(query: &Query, item: u32) -> u64 {
    query.profits.get(item as usize).copied().unwrap_or(0)
}
