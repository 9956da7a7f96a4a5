//! The exact geometric knapsack, for bins of few items.
//!
//! It is the search of the vector knapsack with conservative scales as further dimensions. A set is
//! extended only if each pair of it can share a bin and the exact fit test does not refute it.

use std::cmp::Reverse;
use std::collections::HashMap;

use gvbp_core::bounds::{can_share, conservative_scales};
use gvbp_core::rules::RuleKind::*;
use gvbp_core::rules::RuleSet;
use gvbp_core::{BinTypeIndex, Budget, Instance, ItemIndex, PackedBin, Placement, Point};
use gvbp_geom::{Fit, fit_under};
use gvbp_place::settled;

use super::vector::Chosen;
use crate::{Answer, Configuration, KnapsackOracle, Query, VectorKnapsack};

/// The conservative scales that join the weights as dimensions.
const SCALES: usize = 6;
/// Of a larger set only so many copies are tested, the largest.
const MOST_TESTED: usize = 9;
/// The nodes of one fit test, which cannot be interrupted: for an exact answer, and for a quick bound.
const FIT_NODES: u64 = 20_000;
const QUICK_FIT_NODES: u64 = 400;
/// The most results of fit tests that are cached.
const CACHE_SIZE: usize = 500_000;
/// The fit test takes at most sixteen cuboids, so this many copies of one item are undecided like any more.
const TOO_MANY_TO_PLACE: usize = 17;

/// Finds the best bin exactly where bins hold up to about eight copies.
///
/// A set that the fit test cannot decide counts as fitting, and comes without places. So the cap
/// always holds, and is exact if the best configuration has places.
#[derive(Clone, Debug)]
pub struct ExactKnapsack<'a> {
    vectors: VectorKnapsack<'a>,
    fit_test: FitTest<'a>,
}

#[derive(Clone, Debug)]
struct FitTest<'a> {
    instance: &'a Instance,
    nodes: u64,
    /// Whether a sorted list of copies may fit a bin.
    cache: HashMap<(BinTypeIndex, Vec<ItemIndex>), bool>,
}

impl<'a> ExactKnapsack<'a> {
    /// The fit test ignores support, loads and obstacles, and all but one copy of a `together` group.
    /// Each of those is a relaxation, and a bin is checked against all rules before it gets places.
    pub(crate) const RULES: RuleSet =
        RuleSet::of(&[Gap, MinSupport, MaxLoad, Apart, Material, OnlyIn, Together, Margin, Obstacles, Cuts])
            .and(RuleSet::VEHICLES);

    /// An oracle that remembers the sets which it has tested.
    pub fn new(instance: &'a Instance) -> Self {
        let fit_test = FitTest { instance, nodes: FIT_NODES, cache: HashMap::new() };
        Self { vectors: VectorKnapsack::new(instance), fit_test }
    }

    /// Leaves more sets undecided.
    pub(crate) fn with_quick_fit_test(mut self) -> Self {
        self.fit_test.nodes = QUICK_FIT_NODES;
        self
    }

    /// Like [`KnapsackOracle::solve`], without finding places.
    pub(crate) fn solve_unplaced(&mut self, query: &Query, budget: &Budget) -> Answer {
        let (instance, bin_type) = (self.fit_test.instance, query.bin_type);
        if instance.rules().beyond(Self::RULES).is_some() {
            return Answer::default();
        }
        if instance.sides() < 2 {
            return self.vectors.solve(query, budget);
        }
        self.vectors.prepare(bin_type, || {
            let scales = conservative_scales(instance, bin_type, SCALES, budget);
            scales.iter().map(|scale| (scale.values().to_vec(), scale.capacity())).collect()
        });
        self.vectors
            .solve_among(query, budget, |chosen| self.fit_test.may_fit(bin_type, chosen, budget))
            .unwrap_or_default()
    }
}

impl KnapsackOracle for ExactKnapsack<'_> {
    fn solve(&mut self, query: &Query, budget: &Budget) -> Answer {
        let mut answer = self.solve_unplaced(query, budget);
        for set in answer.configurations.iter_mut().take_while(|_| !budget.is_over()) {
            if let Some(bin) = self.fit_test.place(set, budget) {
                *set = bin.into();
            }
        }
        answer
    }
}

impl FitTest<'_> {
    fn may_fit(&mut self, bin_type: BinTypeIndex, chosen: &Chosen, budget: &Budget) -> bool {
        let [others @ .., (last, copies)] = chosen else { return true };
        let mut partners = others.iter().map(|(other, _)| other).chain((*copies > 1).then_some(last));
        if !partners.all(|&other| can_share(self.instance, bin_type, other, *last)) {
            return false;
        }
        let mut items = each_copy(chosen, MOST_TESTED);
        if items.len() > MOST_TESTED {
            items.sort_by_cached_key(|&item| {
                (Reverse(self.instance.item(item).size().approximate_volume().to_bits()), item)
            });
            items.truncate(MOST_TESTED);
        }
        if items.len() < 3 || budget.is_over() {
            return true;
        }
        items.sort_unstable();
        if self.cache.len() >= CACHE_SIZE {
            self.cache.clear();
        }
        let entry = self.cache.entry((bin_type, items));
        *entry.or_insert_with_key(|(_, items)| {
            test(self.instance, bin_type, items, self.nodes, budget) != Fit::No
        })
    }

    fn place(&self, set: &Configuration, budget: &Budget) -> Option<PackedBin> {
        let items = each_copy(set.contents(), TOO_MANY_TO_PLACE);
        let Fit::Yes(places) = test(self.instance, set.bin_type(), &items, self.nodes, budget) else {
            return None;
        };
        let unpadded = |size: Point| {
            size.iter().enumerate().map(|(axis, side)| side - self.instance.gap(axis)).collect()
        };
        let placements = items
            .into_iter()
            .zip(places)
            .map(|(item, (position, size))| Placement::new(item, position, unpadded(size)));
        let bin = settled(self.instance, PackedBin::new(set.bin_type(), placements.collect()))?;
        (Configuration::from(bin.clone()).contents() == set.contents()).then_some(bin)
    }
}

/// Each copy on its own, but no more than `most` of one item.
fn each_copy(chosen: &Chosen, most: usize) -> Vec<ItemIndex> {
    chosen.iter().flat_map(|&(item, copies)| std::iter::repeat_n(item, most.min(copies as usize))).collect()
}

fn test(
    instance: &Instance,
    bin_type: BinTypeIndex,
    items: &[ItemIndex],
    most_nodes: u64,
    budget: &Budget,
) -> Fit {
    let padded = |size: Point| instance.padded(size);
    let sizes = |&item: &ItemIndex| instance.item(item).orientations().into_iter().map(padded).collect();
    let cuboids: Vec<Vec<Point>> = items.iter().map(sizes).collect();
    let mut nodes = most_nodes;
    let verdict = fit_under(instance, &cuboids, padded(instance.bin_type(bin_type).size()), &mut nodes);
    budget.spend(1 + most_nodes - nodes);
    verdict
}
