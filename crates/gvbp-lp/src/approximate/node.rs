//! A node of a dive: the residual problem after some bins are fixed, with its LP.

use std::collections::HashSet;
use std::rc::Rc;

use gvbp_core::sorting::descending;
use gvbp_core::{BinTypeIndex, Budget, Cost, ItemIndex};

use super::config::*;
use super::lp::{ApproximateLp, Row};
use crate::configuration::{Configuration, Support};
use crate::demand::{Demand, in_stock, to_profits};
use crate::oracle::KnapsackOracle;
use crate::pricing::PricingRound;

/// The LP has a row for each item that is left, then one for each bin type with a limited stock.
#[derive(Clone, Debug)]
pub(crate) struct Node<'a> {
    pub(crate) demand: &'a Demand<'a>,
    left: Vec<u32>,
    stock: Vec<Option<u32>>,
    /// The bins that were fixed on the way from its parent, with their counts.
    pub(crate) fixed: Vec<(Rc<Configuration>, u32)>,
    /// The cost of all fixed bins.
    pub(crate) cost: Cost,
    /// The row of each item, then of each bin type, where it has one.
    row_of: Vec<u32>,
    lp: ApproximateLp,
    /// The configuration of each column of the LP, which counts only the copies that are left.
    configurations: Vec<Rc<Configuration>>,
    /// Of the columns, to skip duplicates.
    hashes: HashSet<u64>,
    /// The approximate value of the LP plus the cost of the fixed bins, in the LP's unit.
    pub(crate) value: f64,
}

impl<'a> Node<'a> {
    /// Nothing fixed, and these columns at their values.
    pub(crate) fn root(demand: &'a Demand<'a>, columns: Support, budget: &Budget) -> Self {
        budget.spend(1 + columns.len() as u64 / ROOT_COLUMNS_PER_WORK);
        let stock = demand.instance.bin_types().map(|(bin_type, _)| demand.stock(bin_type)).collect();
        let (mut root, prices) =
            (Self::new(demand, demand.copies.clone(), stock, 0), demand.starting_prices());
        root.build_rows(|at| prices.get(at).copied().unwrap_or(0.0));
        for (column, bins) in columns {
            root.add(&Rc::new(column), bins);
        }
        root
    }

    fn new(demand: &'a Demand<'a>, left: Vec<u32>, stock: Vec<Option<u32>>, cost: Cost) -> Self {
        let (fixed, row_of, lp, configurations, hashes) = Default::default();
        Self { demand, left, stock, fixed, cost, row_of, lp, configurations, hashes, value: 0.0 }
    }

    /// Makes the rows, from a price for each item and then each bin type.
    fn build_rows(&mut self, price: impl Fn(usize) -> f64) {
        let copies: f64 = self.left.iter().map(|&copies| f64::from(copies)).sum();
        let total_price: f64 =
            self.left.iter().enumerate().map(|(item, &left)| f64::from(left) * price(item)).sum();
        // However little is left, it needs a bin, and prices would be slow to rise that far.
        let cheapest =
            in_stock(self.demand.instance).map(|bin_type| self.demand.cost(bin_type)).fold(1.0, f64::min);
        let lift = (cheapest.max(LEAST_TOTAL_PRICE) - total_price).max(0.0) / copies.max(1.0);
        let mean = total_price / copies.max(1.0) + lift;
        let demands = self.left.iter().map(|&left| (left > 0).then_some(f64::from(left)));
        let limits =
            self.stock.iter().map(|stock| stock.filter(|&stock| stock > 0).map(|stock| -f64::from(stock)));
        let mut rows = Vec::new();
        for (at, demand) in demands.chain(limits).enumerate() {
            self.row_of.push(rows.len() as u32);
            if let Some(demand) = demand {
                let price = price(at) + if demand > 0.0 { lift } else { 0.0 };
                rows.push(Row { demand, price, penalty: PENALTY * (mean + price) / 2.0 / demand.abs() });
            }
        }
        self.lp = ApproximateLp::new(rows, self.demand.price_limit());
    }

    /// The number of items that have copies left.
    pub(crate) fn items(&self) -> usize {
        self.left.iter().filter(|&&copies| copies > 0).count()
    }

    /// The price of an item or, after the items, of a bin type's stock.
    fn price(&self, at: usize) -> f64 {
        let amount = self.left.get(at).copied().or_else(|| self.stock[at - self.left.len()]);
        if amount.unwrap_or(0) > 0 { self.lp.rows[self.row_of[at] as usize].price } else { 0.0 }
    }

    pub(crate) fn prices(&self) -> Vec<f64> {
        (0..self.left.len()).map(|item| self.price(item)).collect()
    }

    /// The columns in use.
    pub(crate) fn support(&self) -> impl Iterator<Item = (&Rc<Configuration>, f64)> {
        let values = self.lp.columns.iter().map(|column| column.value);
        self.configurations.iter().zip(values).filter(|&(_, value)| value > SUPPORT_THRESHOLD)
    }

    /// How many bins like this can be fixed without covering a copy twice.
    pub(crate) fn most_times(&self, column: &Configuration, parent: &Self) -> u32 {
        let times = parent.useful(column).map(|(item, copies)| self.left[item.get()] / copies);
        times.chain(self.stock[column.bin_type().get()]).min().unwrap_or(0)
    }

    fn useful(&self, column: &Configuration) -> impl Iterator<Item = (ItemIndex, u32)> {
        let capped =
            column.contents().iter().map(|&(item, copies)| (item, copies.min(self.left[item.get()])));
        capped.filter(|&(_, copies)| copies > 0)
    }

    /// Adds a column unless it is useless or there already. Returns whether it did.
    fn add(&mut self, column: &Rc<Configuration>, value: f64) -> bool {
        let bin_type = column.bin_type();
        let mix = |sum: u64, (item, copies): (ItemIndex, u32)| {
            (sum ^ (item.get() as u64) << 32 ^ u64::from(copies))
                .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                .rotate_left(29)
        };
        // The type is mixed too, or it would cancel against the first item's copies.
        let (empty, stock) = (mix(bin_type.get() as u64, (ItemIndex::new(0), 0)), self.stock[bin_type.get()]);
        let hash = self.useful(column).fold(empty, mix);
        if hash == empty || stock == Some(0) || !self.hashes.insert(hash) {
            return false;
        }
        let mut lp = std::mem::take(&mut self.lp);
        let items =
            self.useful(column).map(|(item, copies)| (self.row_of[item.get()] as usize, copies as f32));
        let stock = stock.map(|_| (self.row_of[self.left.len() + bin_type.get()] as usize, -1.0));
        lp.push(self.demand.cost(bin_type), value, items.chain(stock));
        self.lp = lp;
        self.configurations.push(Rc::clone(column));
        true
    }

    /// A child with nothing more fixed yet; [`inherit`](Self::inherit) completes it.
    pub(crate) fn child(&self) -> Self {
        Self::new(self.demand, self.left.clone(), self.stock.clone(), self.cost)
    }

    /// Fixes bins, no more than the stock holds.
    pub(crate) fn fix(&mut self, column: &Rc<Configuration>, times: u32) {
        for &(item, copies) in column.contents() {
            self.left[item.get()] = self.left[item.get()].saturating_sub(copies.saturating_mul(times));
        }
        if let Some(stock) = &mut self.stock[column.bin_type().get()] {
            *stock = stock.saturating_sub(times);
        }
        self.cost += self.demand.costs[column.bin_type().get()] * u64::from(times);
        self.fixed.push((Rc::clone(column), times));
    }

    /// Takes over the parent's prices, and those of its columns that `keeps` accepts, given the
    /// reduced cost of what is left of the column and whether that is all of it.
    pub(crate) fn inherit(&mut self, parent: &Self, budget: &Budget, keeps: impl Fn(f64, bool) -> bool) {
        self.build_rows(|at| parent.price(at));
        let prices = parent.prices();
        budget.spend(
            1 + (parent.configurations.len() / INHERITED_COLUMNS_PER_WORK
                + self.left.len() / INHERITED_ITEMS_PER_WORK) as u64,
        );
        self.hashes.reserve(parent.configurations.len());
        for (configuration, column) in parent.configurations.iter().zip(&parent.lp.columns) {
            let (mut profit, mut is_whole) = (0.0, true);
            for &(item, copies) in configuration.contents() {
                profit += f64::from(copies.min(self.left[item.get()])) * prices[item.get()];
                is_whole &= copies <= self.left[item.get()];
            }
            let reduced_cost = parent.threshold(configuration.bin_type()) - profit;
            if keeps(if column.value > 0.0 { 0.0 } else { reduced_cost }, is_whole) {
                let fixed = self
                    .fixed
                    .iter()
                    .filter(|(fixed, _)| column.value > 0.0 && Rc::ptr_eq(fixed, configuration));
                let value = column.value - fixed.map(|&(_, times)| f64::from(times)).sum::<f64>();
                self.add(configuration, value.max(0.0));
            }
        }
    }

    /// The reduced cost below which `count` columns lie, or infinity if there are no more.
    pub(crate) fn reduced_cost_of_rank(&self, count: usize) -> f64 {
        if count >= self.configurations.len() {
            return f64::INFINITY;
        }
        let mut costs: Vec<f64> = self.lp.columns.iter().map(|column| self.lp.reduced_cost(column)).collect();
        *costs.select_nth_unstable_by(count, f64::total_cmp).1
    }

    /// The columns that are in use or have a reduced cost below the limit, by falling value.
    pub(crate) fn columns_below(&self, limit: f64) -> Support {
        let all = self.configurations.iter().zip(&self.lp.columns);
        let good = all.filter(|(_, column)| column.value > 0.0 || self.lp.reduced_cost(column) < limit);
        let mut best: Vec<_> =
            good.map(|(configuration, column)| ((**configuration).clone(), column.value)).collect();
        best.sort_by_cached_key(|entry| descending(entry.1));
        best
    }

    pub(crate) fn columns(&self) -> usize {
        self.configurations.len()
    }

    /// The profit at which a bin has a reduced cost of zero.
    fn threshold(&self, bin_type: BinTypeIndex) -> f64 {
        self.demand.cost(bin_type) + self.price(self.left.len() + bin_type.get())
    }

    pub(crate) fn improve(&mut self, sweeps: usize, budget: &Budget) {
        self.value = self.cost as f64 / self.demand.cost_unit + self.lp.improve(sweeps, budget);
    }

    /// Asks the oracle for bins near those in use whose profit exceeds `ratio` times their cost.
    /// Returns how many were new, and the bound that its caps prove if nothing is fixed.
    pub(crate) fn generate(
        &mut self,
        oracle: &mut dyn KnapsackOracle,
        ratio: f64,
        is_thorough: bool,
        budget: &Budget,
    ) -> (usize, Cost) {
        let (profits, left) = (to_profits(&self.prices()), self.left.clone());
        let support: Vec<_> = self.support().map(|(column, _)| &**column).collect();
        let threshold = |bin_type: BinTypeIndex| match self.stock[bin_type.get()] {
            Some(0) => f64::INFINITY,
            _ => ratio * self.threshold(bin_type),
        };
        let round = PricingRound { profits: &profits, copies: &left, support: &support, is_thorough };
        let (found, proof) = round.run(self.demand, threshold, oracle, budget);
        budget.spend(found.len() as u64 / PRICED_COLUMNS_PER_WORK);
        (found.into_iter().map(|column| usize::from(self.add(&Rc::new(column), 0.0))).sum(), proof.cost)
    }

    /// A child that fixes all but the last bin or two of each column in use.
    pub(crate) fn rounded_down(&self, budget: &Budget) -> Self {
        let mut child = self.child();
        for (column, value) in self.support() {
            let times = ((value - 1.0) as u32).min(child.most_times(column, self));
            child.fix(column, times);
        }
        child.inherit(self, budget, |_, _| true);
        child
    }
}
