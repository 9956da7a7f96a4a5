//! Pricing: depth-first search for the best bins, bounded by a table of the knapsack without cuts or bans.

use std::cmp::Reverse;
use std::rc::Rc;

use gvbp_core::Budget;

use super::config::{CELLS_PER_WORK, MOST_PRICING_NODES, NODES_PER_WORK, TABLE_CELLS};
use super::pattern::{Cut, Pattern};

/// The one dimension that binds.
pub(super) struct Line {
    pub(super) sizes: Vec<u64>,
    pub(super) capacities: Vec<u64>,
    /// For each bin type, whether it may hold each item.
    pub(super) admits: Vec<Vec<bool>>,
}

/// One round's profits and penalties. Those of one bin add up to less than 2⁵³.
pub(super) struct Prices<'a> {
    pub(super) profits: Vec<i64>,
    pub(super) cuts: Vec<(Cut, i64)>,
    pub(super) left: &'a [u32],
    /// No bin may be part of one of these.
    pub(super) banned: &'a [Rc<Pattern>],
}

#[derive(Default)]
pub(super) struct Knapsack {
    /// The items that are left: those with a profit first, each by falling size.
    order: Vec<usize>,
    /// For each position in `order` and room in cells, the most profit from there on. The floats hold whole numbers
    /// exactly, and the processor compares several at once.
    table: Vec<f64>,
    cells: usize,
    cell_size: u64,
    /// The positions in `Prices::cuts` of each item's cuts.
    cuts_of: Vec<Vec<usize>>,
}

impl Knapsack {
    pub(super) fn prepare(&mut self, line: &Line, prices: &Prices, budget: &Budget) {
        let longest = line.capacities.iter().copied().max().unwrap_or(0);
        self.cell_size = longest.div_ceil(TABLE_CELLS).max(1);
        self.cells = (longest / self.cell_size) as usize + 1;
        self.order.clear();
        self.order.extend((0..prices.left.len()).filter(|&item| prices.left[item] > 0));
        self.order.sort_by_key(|&item| (prices.profits[item] == 0, Reverse(line.sizes[item])));
        self.table.resize(self.table.len().max((self.order.len() + 1) * self.cells), 0.0);
        self.table[self.order.len() * self.cells..][..self.cells].fill(0.0);
        let mut work = 0;
        for (position, &item) in self.order.iter().enumerate().rev() {
            let (row, next) = self.table[position * self.cells..].split_at_mut(self.cells);
            row.copy_from_slice(&next[..self.cells]);
            let copies =
                (1..=u64::from(prices.left[item])).take_while(|copies| copies * line.sizes[item] <= longest);
            for copies in copies.filter(|_| prices.profits[item] > 0) {
                let (cells, profit) = (
                    (copies * line.sizes[item] / self.cell_size) as usize,
                    (copies as i64 * prices.profits[item]) as f64,
                );
                for (best, rest) in row[cells..].iter_mut().zip(&*next) {
                    *best = if rest + profit > *best { rest + profit } else { *best };
                }
                work += self.cells - cells;
            }
        }
        self.cuts_of.iter_mut().for_each(Vec::clear);
        self.cuts_of.resize(prices.left.len(), Vec::new());
        for (position, (cut, _)) in prices.cuts.iter().enumerate() {
            cut.0.iter().for_each(|&item| self.cuts_of[item].push(position));
        }
        budget.spend(1 + (work + self.order.len() * self.cells / 2) as u64 / CELLS_PER_WORK);
    }

    /// For each first item its best bin above the threshold, with its profit, and a cap on the profit of any bin.
    pub(super) fn solve(
        &self,
        line: &Line,
        prices: &Prices,
        (bin_type, threshold): (usize, i64),
        budget: &Budget,
    ) -> (Vec<(i64, Pattern)>, i64) {
        let room = line.capacities[bin_type];
        let taken = vec![0; prices.cuts.len()];
        let mut search = Search {
            knapsack: self,
            line,
            prices,
            bin_type,
            chosen: Vec::new(),
            taken,
            best: (threshold, None),
            nodes: 0,
        };
        let mut found = Vec::new();
        for first in 0..self.order.len() {
            if self.most(first, room) <= threshold {
                break;
            }
            search.take(first, room, 0);
            let (profit, contents) = std::mem::replace(&mut search.best, (threshold, None));
            found.extend(contents.map(|contents| (profit, Pattern { bin_type, contents })));
        }
        budget.spend(1 + search.nodes / NODES_PER_WORK);
        let best = found.iter().map(|&(profit, _)| profit).fold(threshold, i64::max);
        (
            found,
            if search.nodes < MOST_PRICING_NODES { best.min(self.most(0, room)) } else { self.most(0, room) },
        )
    }

    #[inline]
    fn most(&self, position: usize, room: u64) -> i64 {
        self.table[position * self.cells + (room / self.cell_size) as usize] as i64
    }
}

struct Search<'a> {
    knapsack: &'a Knapsack,
    line: &'a Line,
    prices: &'a Prices<'a>,
    bin_type: usize,
    chosen: Vec<(usize, u32)>,
    /// How many items of each cut are chosen.
    taken: Vec<u8>,
    best: (i64, Option<Vec<(usize, u32)>>),
    nodes: u64,
}

impl Search<'_> {
    /// Adds copies of the item at this position, and then later items.
    fn take(&mut self, position: usize, room: u64, mut profit: i64) {
        let (knapsack, item) = (self.knapsack, self.knapsack.order[position]);
        let (size, price) = (self.line.sizes[item], self.prices.profits[item]);
        self.nodes += 1;
        if size > room || !self.line.admits[self.bin_type][item] {
            return;
        }
        for &cut in &knapsack.cuts_of[item] {
            self.taken[cut] += 1;
            profit -= if self.taken[cut] == 2 { self.prices.cuts[cut].1 } else { 0 };
        }
        let left = self.prices.left[item];
        for copies in (1..=if left == 1 { 1 } else { u64::from(left).min(room / size.max(1)).max(1) }).rev() {
            let (room, profit) = (room - copies * size, profit + copies as i64 * price);
            if profit + knapsack.most(position + 1, room) <= self.best.0 {
                continue;
            }
            self.chosen.push((item, copies as u32));
            for next in position + 1..knapsack.order.len() {
                if profit + knapsack.most(next, room) <= self.best.0 || self.nodes >= MOST_PRICING_NODES {
                    break;
                }
                self.take(next, room, profit);
            }
            let is_banned =
                |banned: &Rc<Pattern>| banned.includes(self.bin_type, self.chosen.iter().copied());
            if profit > self.best.0 && !self.prices.banned.iter().any(is_banned) {
                self.best = (profit, Some(self.chosen.clone()));
            }
            self.chosen.pop();
        }
        knapsack.cuts_of[item].iter().for_each(|&cut| self.taken[cut] -= 1);
    }
}
