//! The paper's knapsack (`sec:simple-ks`).
//!
//! The best set of the vector relaxation has at most the volume of one bin, so it goes into b bins,
//! and the best of those holds a b-th of its profit.

use gvbp_core::rules::RuleKind::*;
use gvbp_core::rules::RuleSet;
use gvbp_core::{Budget, Instance, PackedBin};
use gvbp_place::settled;

use crate::{Answer, Configuration, KnapsackOracle, Query, VectorKnapsack};

/// Finds a bin within b(1 + ε) of the best, where b is [`gvbp_geom::unit_volume_bins`].
///
/// That holds if the budget suffices and the instance has no gap and no rules of stacking. The cap
/// is the vector relaxation's, and always holds. Under `together` or with obstacles it finds nothing.
#[derive(Clone, Debug)]
pub struct PaperKnapsack<'a> {
    instance: &'a Instance,
    vectors: VectorKnapsack<'a>,
}

impl<'a> PaperKnapsack<'a> {
    /// Spreading a set over bins would split a `together` group, and knows no obstacles.
    const RULES: RuleSet = RuleSet::of(&[Gap, MinSupport, MaxLoad, Apart, Material, OnlyIn, Margin]);

    /// An oracle on top of a vector knapsack that is within 1 + `epsilon` of its optimum.
    pub fn new(instance: &'a Instance, epsilon: f64) -> Self {
        Self { instance, vectors: VectorKnapsack::new(instance).within(epsilon) }
    }
}

impl KnapsackOracle for PaperKnapsack<'_> {
    fn solve(&mut self, query: &Query, budget: &Budget) -> Answer {
        if self.instance.rules().beyond(Self::RULES).is_some() {
            return Answer::default();
        }
        let Answer { configurations: mut sets, cap } = self.vectors.solve(query, budget);
        if self.instance.sides() < 2 {
            return Answer::new(sets, cap);
        }
        sets.sort_by_cached_key(|set| std::cmp::Reverse(set.profit(query.profits)));
        let mut found = Vec::new();
        for (_, set) in sets.iter().enumerate().take_while(|&(rank, _)| rank == 0 || !budget.is_over()) {
            budget.spend(set.contents().iter().map(|&(_, copies)| u64::from(copies)).sum());
            let bins = spread(self.instance, set).into_iter().filter_map(|bin| settled(self.instance, bin));
            found.extend(
                bins.map(Configuration::from).filter(|bin| bin.profit(query.profits) > query.threshold),
            );
        }
        Answer::new(found, cap)
    }
}

/// Places a configuration of the vector relaxation in at most b bins.
///
/// Where a bin's volume is above 2⁵⁰ the relaxation rounds volumes down, and a configuration may
/// be too large by less than its largest copy. That copy then gets one more bin. Anything else that
/// is not such a configuration gives no bins.
pub fn spread(instance: &Instance, set: &Configuration) -> Vec<PackedBin> {
    let place = |contents: &[_]| gvbp_geom::place_group(instance, set.bin_type(), contents).ok();
    let in_two_parts = || {
        let mut rest = set.contents().to_vec();
        let (largest, copies) =
            rest.iter_mut().max_by_key(|(item, _)| instance.item(*item).size().volume())?;
        *copies -= 1;
        Some([place(&[(*largest, 1)])?, place(&rest)?].concat())
    };
    place(set.contents()).or_else(in_two_parts).unwrap_or_default()
}
