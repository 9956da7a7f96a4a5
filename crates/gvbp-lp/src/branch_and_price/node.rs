//! A node: what is left to pack, the bins that may be used for it, and its LP.

use std::cmp::Reverse;
use std::rc::Rc;

use gvbp_core::{Budget, Cost};

use super::config::{COLUMNS_A_ROUND, COLUMNS_A_ROW, REDUCED_COST_TOLERANCE};
use super::knapsack::{Knapsack, Line, Prices};
use super::pattern::{Cut, Pattern};
use crate::demand::{Demand, PROFIT_UNIT};
use crate::pricing::cheapest_cover;
use crate::simplex::{DenseSimplex, Optimum};

pub(super) type Solution = Optimum<Rc<Pattern>>;

#[derive(Clone, Copy, Debug)]
enum RowLabel {
    Item(usize),
    /// The least and the most bins of a type.
    Least(usize),
    Most(usize),
    Cut(Cut),
}

pub(super) struct Node<'a> {
    demand: &'a Demand<'a>,
    pub(super) left: Vec<u32>,
    /// The least and the most further bins of each type.
    pub(super) counts: Vec<[u32; 2]>,
    /// The cost of the bins that are fixed.
    pub(super) cost: Cost,
    banned: Vec<Rc<Pattern>>,
    lp: DenseSimplex<RowLabel, Rc<Pattern>>,
}

impl<'a> Node<'a> {
    pub(super) fn root(demand: &'a Demand<'a>) -> Self {
        let copies: u32 = demand.copies.iter().sum();
        let stock = demand.instance.bin_types().map(|(bin_type, _)| demand.stock(bin_type));
        let counts: Vec<[u32; 2]> =
            stock.map(|stock| [0, stock.map_or(copies, |stock| stock.min(copies))]).collect();
        let items = (0..demand.copies.len()).filter(|&item| demand.copies[item] > 0);
        let items =
            items.map(|item| (RowLabel::Item(item), f64::from(demand.copies[item]), demand.price_limit()));
        // A bin that is only there for the count is empty, and costs what any does.
        let bin_types = (0..counts.len()).filter(|&bin_type| counts[bin_type][1] > 0 && counts.len() > 1);
        let least = bin_types.clone().map(|bin_type| {
            (RowLabel::Least(bin_type), 0.0, demand.costs[bin_type] as f64 / demand.cost_unit)
        });
        let lp = DenseSimplex::new(
            items.chain(least),
            bin_types.map(|bin_type| (RowLabel::Most(bin_type), f64::from(counts[bin_type][1]))),
        );
        Self { demand, left: demand.copies.clone(), counts, cost: 0, banned: Vec::new(), lp }
    }

    /// A copy to branch on.
    pub(super) fn child(&self, budget: &Budget) -> Self {
        let is_needed = |label: &RowLabel| match label {
            RowLabel::Item(item) => self.left[*item] > 0,
            RowLabel::Cut(_) => false,
            RowLabel::Least(_) | RowLabel::Most(_) => true,
        };
        let lp = self.lp.reduced(COLUMNS_A_ROW * self.lp.rows().len(), is_needed, budget);
        Self {
            left: self.left.clone(),
            counts: self.counts.clone(),
            banned: self.banned.clone(),
            lp,
            ..*self
        }
    }

    /// Fixes so many bins with this pattern. [`update`](Self::update) must follow.
    pub(super) fn fix(&mut self, pattern: &Pattern, times: u32) {
        for &(item, copies) in &pattern.contents {
            self.left[item] = self.left[item].saturating_sub(copies * times);
        }
        self.counts[pattern.bin_type] =
            self.counts[pattern.bin_type].map(|count| count.saturating_sub(times));
        self.cost += self.demand.costs[pattern.bin_type] * u64::from(times);
    }

    /// Rules out every bin that is part of this one. [`update`](Self::update) must follow.
    pub(super) fn ban(&mut self, pattern: Rc<Pattern>) {
        self.banned.push(pattern);
    }

    /// Brings the LP up to date with the copies, the counts and the bans.
    pub(super) fn update(&mut self) {
        let Self { left, counts, banned, lp, .. } = self;
        banned.retain(|pattern| pattern.within(left).next().is_some());
        // A row that can no longer bind gets a side with room to spare, so that a child can drop it.
        lp.set_sides(|label| match *label {
            RowLabel::Item(item) => {
                if left[item] > 0 {
                    left[item].into()
                } else {
                    -1.0
                }
            }
            RowLabel::Least(bin_type) => counts[bin_type][0].into(),
            RowLabel::Most(bin_type) => counts[bin_type][1].into(),
            RowLabel::Cut(cut) => {
                if cut.applies(left) {
                    1.0
                } else {
                    left.len() as f64
                }
            }
        });
        let mut is_in_ban = vec![false; left.len()];
        banned.iter().flat_map(|pattern| &pattern.contents).for_each(|&(item, _)| is_in_ban[item] = true);
        lp.ban(|pattern| {
            let is_banned = |banned: &Rc<Pattern>| banned.includes(pattern.bin_type, pattern.within(left));
            pattern.contents.iter().any(|&(item, copies)| (1..copies).contains(&left[item]))
                || (pattern.within(left).all(|(item, _)| is_in_ban[item])
                    && (pattern.within(left).next().is_none() || banned.iter().any(is_banned)))
        });
    }

    pub(super) fn add_cut(&mut self, cut: Cut) {
        self.lp.add_limit(RowLabel::Cut(cut), 1.0, |pattern| f32::from(cut.counts(pattern)));
    }

    pub(super) fn add_column(&mut self, pattern: Pattern) {
        let factor = |label: &RowLabel| match *label {
            RowLabel::Item(item) => pattern.copies(item),
            RowLabel::Least(bin_type) | RowLabel::Most(bin_type) => u32::from(bin_type == pattern.bin_type),
            RowLabel::Cut(cut) => u32::from(cut.counts(&pattern)),
        };
        let entries = self.lp.rows().iter().map(|row| f64::from(factor(&row.label))).enumerate();
        let entries: Vec<(usize, f64)> = entries.filter(|&(_, factor)| factor > 0.0).collect();
        let cost = self.demand.costs[pattern.bin_type] as f64 / self.demand.cost_unit;
        self.lp.add_column(Rc::new(pattern), cost, entries);
    }

    pub(super) fn solve(&mut self, budget: &Budget) -> Option<Solution> {
        self.lp.solve(budget)
    }

    /// Adds the bins that improve a solution. Returns whether there were any, and a proven bound on the cost of any
    /// packing below this node: Farley's, with the cuts' surcharges taken off both the bins and the total.
    pub(super) fn price(
        &mut self,
        solution: &Solution,
        line: &Line,
        knapsack: &mut Knapsack,
        budget: &Budget,
    ) -> (bool, Cost) {
        let demand = self.demand;
        let mut prices = Prices {
            profits: vec![0; self.left.len()],
            cuts: Vec::new(),
            left: &self.left,
            banned: &self.banned,
        };
        let mut thresholds: Vec<f64> =
            demand.costs.iter().map(|&cost| cost as f64 / demand.cost_unit).collect();
        let mut missing = 0;
        for (row, &dual) in self.lp.rows().iter().zip(&solution.duals) {
            let profit = (dual.min(demand.price_limit()) * PROFIT_UNIT) as i64;
            match row.label {
                RowLabel::Item(item) => {
                    prices.profits[item] = profit;
                    missing += i128::from(profit) * i128::from(self.left[item]);
                }
                RowLabel::Least(bin_type) => thresholds[bin_type] -= dual,
                RowLabel::Most(bin_type) => thresholds[bin_type] += dual,
                RowLabel::Cut(cut) if profit > 0 && cut.applies(&self.left) => {
                    prices.cuts.push((cut, profit));
                    missing -= i128::from(profit);
                }
                RowLabel::Cut(_) => (),
            }
        }
        knapsack.prepare(line, &prices, budget);
        let (mut found, mut offers, mut cost) = (Vec::new(), Vec::new(), self.cost);
        for (bin_type, &[least, most]) in self.counts.iter().enumerate().filter(|(_, counts)| counts[1] > 0) {
            let threshold =
                ((thresholds[bin_type].max(0.0) + 3.0 * REDUCED_COST_TOLERANCE) * PROFIT_UNIT) as i64;
            let (patterns, cap) = knapsack.solve(line, &prices, (bin_type, threshold), budget);
            found.extend(patterns.into_iter().map(|(profit, pattern)| (profit - threshold, pattern)));
            missing -= i128::from(cap) * i128::from(least);
            cost += demand.costs[bin_type] * u64::from(least);
            offers.push((demand.costs[bin_type].into(), cap as u128, Some(most - least)));
        }
        let (proof, lacking) = cheapest_cover(missing.max(0) as u128, offers, demand.cost_step);
        found.sort_by_cached_key(|&(gain, _)| Reverse(gain));
        let is_improvable = !found.is_empty();
        found.into_iter().take(COLUMNS_A_ROUND).for_each(|(_, pattern)| self.add_column(pattern));
        (is_improvable, if lacking > 0 { Cost::MAX } else { cost.saturating_add(proof.cost) })
    }
}
