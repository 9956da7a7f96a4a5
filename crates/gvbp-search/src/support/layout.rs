//! The working state of a search: open bins, and a pool of the copies that are in none.

use gvbp_core::Packing;
use gvbp_place::{Bin, Placed, Price, Problem, Random};

pub(crate) struct Layout<const G: usize> {
    pub(crate) bins: Vec<Bin<G>>,
    /// Open bins of each type, and their price.
    pub(crate) used: Vec<u32>,
    pub(crate) price: Price,
    /// Pooled copies of each kind, and the kinds that have some.
    pub(crate) left: Vec<u32>,
    pub(crate) pool: Vec<u32>,
}

impl<const G: usize> Layout<G> {
    /// No bins, and every copy in the pool.
    pub(crate) fn new(problem: &Problem<G>) -> Self {
        let left: Vec<u32> = problem.kinds.iter().map(|kind| kind.count).collect();
        let pool = (0..left.len() as u32).filter(|&kind| left[kind as usize] > 0).collect();
        Self { bins: Vec::new(), used: vec![0; problem.bin_types.len()], price: Price::default(), left, pool }
    }

    /// The layout of a valid packing. A box that only stands by a placement that the search would
    /// not make goes to the pool.
    pub(crate) fn import(problem: &Problem<G>, packing: &Packing, random: &mut Random) -> Self {
        let mut layout = Self::new(problem);
        for packed in &packing.bins {
            let mut items: Vec<Placed<G>> =
                packed.placements.iter().map(|placement| problem.import(placement)).collect();
            let bin = layout.open(problem, packed.bin_type.get(), true);
            layout.bins[bin].fill(problem, &mut items, random, |_| ());
            for item in &layout.bins[bin].placed {
                // All boxes of a bundle make its one copy.
                let left = &mut layout.left[problem.unit(item.kind) as usize];
                *left = left.saturating_sub(1);
            }
        }
        layout.tidy_pool();
        layout
    }

    pub(crate) fn export(&self, problem: &Problem<G>) -> Packing {
        let filled = self.bins.iter().filter(|bin| !bin.placed.is_empty());
        Packing::new(filled.map(|bin| bin.export(problem)).collect())
    }

    /// Whether one more bin of this type is in stock and keeps the price below `limit`.
    pub(crate) fn can_open(&self, problem: &Problem<G>, bin_type: usize, limit: Price) -> bool {
        let bin = &problem.bin_types[bin_type];
        self.used[bin_type] < bin.stock && self.price + bin.price < limit
    }

    /// Adds an empty bin and returns its position.
    pub(crate) fn open(&mut self, problem: &Problem<G>, bin_type: usize, elastic: bool) -> usize {
        self.push(problem, Bin::new(problem, bin_type, elastic))
    }

    /// Adds a bin and returns its position. Its copies are not taken from the pool.
    pub(crate) fn push(&mut self, problem: &Problem<G>, bin: Bin<G>) -> usize {
        self.pay(problem, bin.bin_type);
        self.bins.push(bin);
        self.bins.len() - 1
    }

    /// Removes a bin and pools its items. The last bin takes its position.
    pub(crate) fn close(&mut self, problem: &Problem<G>, position: usize) {
        let bin = self.bins.swap_remove(position);
        self.refund(problem, bin.bin_type);
        bin.placed.iter().for_each(|item| self.return_to_pool(problem, item.kind));
    }

    /// Counts a bin of this type as open.
    pub(crate) fn pay(&mut self, problem: &Problem<G>, bin_type: usize) {
        self.used[bin_type] += 1;
        self.price = self.price + problem.bin_types[bin_type].price;
    }

    /// Undoes [`pay`](Self::pay).
    pub(crate) fn refund(&mut self, problem: &Problem<G>, bin_type: usize) {
        self.used[bin_type] -= 1;
        self.price = self.price - problem.bin_types[bin_type].price;
    }

    pub(crate) fn add_to_pool(&mut self, kind: u32, copies: u32) {
        if self.left[kind as usize] == 0 && copies > 0 {
            self.pool.push(kind);
        }
        self.left[kind as usize] += copies;
    }

    /// Pools a box that has left its bin. The first box of a bundle pools the bundle, and the others nothing.
    pub(crate) fn return_to_pool(&mut self, problem: &Problem<G>, item: u32) {
        let unit = problem.unit(item);
        if !problem.is_bundle(unit) || self.left[unit as usize] == 0 {
            self.add_to_pool(unit, 1);
        }
    }

    /// Drops from the pool the kinds that have no copies left in it.
    pub(crate) fn tidy_pool(&mut self) {
        self.pool.retain(|&kind| self.left[kind as usize] > 0);
    }
}
