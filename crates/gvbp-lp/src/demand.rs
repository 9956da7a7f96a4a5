//! What is to be packed, and what bins there are for it: the rows and costs of every LP here.

use gvbp_core::bounds::packable_copies;
use gvbp_core::rules::RuleKind::*;
use gvbp_core::rules::RuleSet;
use gvbp_core::{BinTypeIndex, Cost, Instance, ItemIndex, Packing, Task, UNLIMITED};

use crate::Configuration;

/// The dearest bin costs 1 in an LP, and this much in the profits that an oracle sees.
pub(crate) const PROFIT_UNIT: f64 = (1_u64 << 32) as f64;

/// With more pairs of an item and a bin type, the first prices look at only some of the types.
const MOST_PAIRS: usize = 200_000;
/// The `exponent` of [`Demand::prices_by_size`] that the approximate LP starts from.
const STARTING_EXPONENT: i32 = 4;
/// The highest price of a copy, with a limited stock and without. With none a bin of its own is cheaper.
const PRICE_LIMIT: f64 = 16.0;
const UNLIMITED_STOCK_PRICE_LIMIT: f64 = 1.5;

#[derive(Clone, Debug)]
pub(crate) struct Demand<'a> {
    pub(crate) instance: &'a Instance,
    /// The copies of each item.
    pub(crate) copies: Vec<u32>,
    /// The cost of each bin type.
    pub(crate) costs: Vec<Cost>,
    /// The cost that is 1 in the LP.
    pub(crate) cost_unit: f64,
    /// Every packing costs a multiple of this, which is positive.
    pub(crate) cost_step: Cost,
    /// Whether a bin stays valid when surplus copies are taken out of it.
    pub(crate) allows_removal: bool,
}

impl<'a> Demand<'a> {
    /// The rules that each bin keeps by itself, so that any valid bins which hold each copy once are a
    /// valid packing at the sum of their costs. Every LP over configurations assumes that.
    pub(crate) const RULES: RuleSet =
        RuleSet::of(&[Gap, MinSupport, MaxLoad, Apart, Material, OnlyIn, Together, Margin, Obstacles, Cuts])
            .and(RuleSet::VEHICLES);

    /// The copies in a packing, or all that fit a bin in stock.
    pub(crate) fn new(instance: &'a Instance, packing: Option<&Packing>) -> Self {
        let mut packed = vec![if packing.is_some() { 0 } else { u32::MAX }; instance.items().len()];
        for placement in packing.into_iter().flat_map(Packing::placements) {
            if let Some(copies) = packed.get_mut(placement.item.get()) {
                *copies += 1;
            }
        }
        let copies = packable_copies(instance, Task::Pack)
            .into_iter()
            .zip(packed)
            .map(|(all, packed)| all.min(packed));
        let costs = || in_stock(instance).map(|bin_type| instance.bin_type(bin_type).cost());
        let (cost_unit, cost_step) = (costs().fold(1, Cost::max) as f64, costs().fold(0, gcd).max(1));
        let costs = instance.bin_types().map(|(_, bin)| bin.cost()).collect();
        // Every column has all of a `together` group or none, so a surplus group is removed whole.
        let allows_removal = instance.rules().allows_removal()
            || instance.rules().contains(Together)
                && instance.clone().without_together().rules().allows_removal();
        Self { instance, copies: copies.collect(), costs, cost_unit, cost_step, allows_removal }
    }

    /// The same copies on the instance's relaxed grid, on which bounds hold for the user's numbers.
    ///
    /// An item that fits a bin only there stays without copies, since no packing need hold it.
    pub(crate) fn on_relaxed(self, relaxed: &'a Instance) -> Self {
        let copies =
            relaxed.items().zip(&self.copies).map(|((_, item), &copies)| item.quantity().min(copies));
        Self { instance: relaxed, copies: copies.collect(), ..self }
    }

    /// The same with every bin at cost 1.
    pub(crate) fn counting_bins(self) -> Self {
        Self { costs: vec![1; self.costs.len()], cost_unit: 1.0, cost_step: 1, ..self }
    }

    /// The number of items that have copies.
    pub(crate) fn items(&self) -> usize {
        self.copies.iter().filter(|&&copies| copies > 0).count()
    }

    /// Whether those items have at least so many copies on average.
    pub(crate) fn has_copies_per_item(&self, average: usize) -> bool {
        self.copies.iter().map(|&copies| copies as usize).sum::<usize>() >= average * self.items()
    }

    /// The cost of a bin in the LP.
    pub(crate) fn cost(&self, bin_type: BinTypeIndex) -> f64 {
        self.costs[bin_type.get()] as f64 / self.cost_unit
    }

    pub(crate) fn stock(&self, bin_type: BinTypeIndex) -> Option<u32> {
        self.instance.bin_type(bin_type).stock(Task::Pack)
    }

    /// Whether a column names only the instance's items, and a bin type in stock.
    pub(crate) fn knows(&self, column: &Configuration) -> bool {
        column.bin_type().get() < self.instance.bin_types().len()
            && self.stock(column.bin_type()) != Some(0)
            && column.contents().last().is_some_and(|(item, _)| item.get() < self.copies.len())
    }

    /// The position of each item of a column, with its copies up to the demand.
    pub(crate) fn useful(&self, column: &Configuration) -> impl Iterator<Item = (usize, f64)> {
        let capped =
            column.contents().iter().map(|&(item, copies)| (item.get(), copies.min(self.copies[item.get()])));
        capped.filter(|&(_, copies)| copies > 0).map(|(item, copies)| (item, f64::from(copies)))
    }

    /// The price above which a copy is left out, which keeps every LP feasible.
    pub(crate) fn price_limit(&self) -> f64 {
        if self.limited_bin_types().next().is_some() { PRICE_LIMIT } else { UNLIMITED_STOCK_PRICE_LIMIT }
    }

    /// The bin types whose stock is limited but not empty, with that stock.
    pub(crate) fn limited_bin_types(&self) -> impl Iterator<Item = (BinTypeIndex, u32)> {
        in_stock(self.instance).filter_map(|bin_type| Some((bin_type, self.stock(bin_type)?)))
    }

    /// The sum of the prices of all copies.
    pub(crate) fn total_price(&self, prices: &[f64]) -> f64 {
        self.copies.iter().zip(prices).map(|(&copies, price)| f64::from(copies) * price).sum()
    }

    pub(crate) fn starting_prices(&self) -> Vec<f64> {
        self.prices_by_size(STARTING_EXPONENT)
    }

    /// Prices each item at its share of a bin's cost, in the bin type where that is least.
    /// A dimension counts by its total demand to the power `exponent`.
    pub(crate) fn prices_by_size(&self, exponent: i32) -> Vec<f64> {
        let instance = self.instance;
        let mut prices = vec![1.0_f64; self.copies.len()];
        for bin_type in in_stock(instance).step_by(1 + self.costs.len() * prices.len() / MOST_PAIRS) {
            let fitting =
                || instance.items().map(|(item, _)| item).filter(|&item| instance.fits(item, bin_type));
            let mut totals = vec![0.0; 1 + instance.resources().len()];
            for item in fitting() {
                let copies = f64::from(self.copies[item.get()]);
                totals
                    .iter_mut()
                    .zip(shares(instance, item, bin_type))
                    .for_each(|(total, share)| *total += copies * share);
            }
            let tightest = totals.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            totals.iter_mut().for_each(|total| *total = (*total / tightest).powi(exponent));
            let scale = self.cost(bin_type) / totals.iter().sum::<f64>().max(1.0);
            for item in fitting() {
                let size: f64 =
                    shares(instance, item, bin_type).zip(&totals).map(|(share, factor)| share * factor).sum();
                prices[item.get()] = prices[item.get()].min(scale * size);
            }
        }
        prices
    }
}

pub(crate) fn in_stock(instance: &Instance) -> impl Iterator<Item = BinTypeIndex> {
    instance.bin_types().filter(|(_, bin)| bin.stock(Task::Pack) != Some(0)).map(|(index, _)| index)
}

/// Prices as an oracle's profits, rounded down.
pub(crate) fn to_profits(prices: &[f64]) -> Vec<u64> {
    prices.iter().map(|price| (price.min(PRICE_LIMIT) * PROFIT_UNIT) as u64).collect()
}

/// The share of a bin's volume that a copy takes, then of each capacity.
pub(crate) fn shares(
    instance: &Instance,
    item: ItemIndex,
    bin_type: BinTypeIndex,
) -> impl Iterator<Item = f64> {
    let (bin, size) = (instance.bin_type(bin_type), instance.item(item).size());
    let volume =
        if size.is_empty() { 0.0 } else { size.approximate_volume() / bin.size().approximate_volume() };
    let share = |(&weight, &capacity): (&u64, &u64)| match capacity {
        0 | UNLIMITED => 0.0,
        _ => weight as f64 / capacity as f64,
    };
    [volume].into_iter().chain(instance.weights(item).iter().zip(bin.capacities()).map(share))
}

pub(crate) fn gcd(first: Cost, second: Cost) -> Cost {
    if second == 0 { first } else { gcd(second, first % second) }
}
