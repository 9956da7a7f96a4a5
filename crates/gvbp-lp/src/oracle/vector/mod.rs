//! The vector knapsack: the geometry is replaced by the volume.

mod bitmap_index;
mod config;
mod relaxation;
mod search;
mod surrogate;
mod together;
mod upper_bound;
mod visitors;

use gvbp_core::rules::RuleKind::*;
use gvbp_core::rules::RuleSet;
use gvbp_core::{BinTypeIndex, Budget, Instance, ItemIndex};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::{Answer, Configuration, KnapsackOracle, Query};
use config::*;
use relaxation::{Dimension, Vectors, conflict};
use search::Search;
use surrogate::{Candidate, Multipliers};
use together::Contraction;
use upper_bound::UpperBound;
use visitors::{AllSets, BestSet, times_one_plus};

pub(crate) use search::Chosen;

/// Solves the vector relaxation by branch and bound, exactly or within a factor of 1 + ε.
///
/// It respects weights, volume, `apart`, `material`, `only_in` and `together`. With one side or none, and
/// no obstacles, that is the whole problem. Otherwise its configurations have no places, and its cap
/// still holds for every real bin.
#[derive(Clone, Debug)]
pub struct VectorKnapsack<'a> {
    instance: &'a Instance,
    epsilon: f64,
    contraction: Contraction,
    /// For each bin type, from its first query on.
    relaxations: Vec<Option<(Vectors, Multipliers)>>,
    random: Xoshiro256PlusPlus,
}

impl<'a> VectorKnapsack<'a> {
    /// It ignores support, loads, obstacles and, with two sides or more, the gap: each a relaxation.
    pub(crate) const RULES: RuleSet =
        RuleSet::of(&[Gap, MinSupport, MaxLoad, Apart, Material, OnlyIn, Together, Margin, Obstacles, Cuts])
            .and(RuleSet::VEHICLES);

    /// An exact oracle.
    pub fn new(instance: &'a Instance) -> Self {
        let relaxations = vec![None; instance.bin_types().len()];
        let contraction = Contraction::new(instance);
        Self {
            instance,
            epsilon: 0.0,
            contraction,
            relaxations,
            random: Xoshiro256PlusPlus::seed_from_u64(0),
        }
    }

    /// Stops a thorough search once its cap is within 1 + `epsilon` of its best bin or the threshold.
    #[must_use]
    pub fn within(self, epsilon: f64) -> Self {
        Self { epsilon: if epsilon > 0.0 { epsilon.min(1.0) } else { 0.0 }, ..self }
    }

    /// Makes the relaxation of a bin type, with further dimensions, unless it is there or the instance
    /// has a rule that is not supported.
    pub(crate) fn prepare(&mut self, bin_type: BinTypeIndex, further: impl FnOnce() -> Vec<Dimension>) {
        if let Some(relaxation @ None) = self.relaxations.get_mut(bin_type.get())
            && self.instance.rules().beyond(Self::RULES).is_none()
        {
            let vectors = Vectors::new(self.instance, bin_type, &self.contraction, further());
            let multipliers = Multipliers::uniform(vectors.capacities.len());
            *relaxation = Some((vectors, multipliers));
        }
    }

    /// Every configuration above the threshold, unless there are more than `most` or the budget ends.
    pub(crate) fn enumerate(
        &mut self,
        query: &Query,
        most: usize,
        budget: &Budget,
    ) -> Option<Vec<Configuration>> {
        self.prepare(query.bin_type, Vec::new);
        let (instance, contraction) = (self.instance, &self.contraction);
        let (vectors, multipliers) = self.relaxations.get_mut(query.bin_type.get())?.as_mut()?;
        let mut candidates = candidates(vectors, contraction, query)?;
        let capacity = multipliers.set_sizes(vectors, &mut candidates);
        let fractional = UpperBound::fractional(&mut candidates);
        let mut search = Search::new(vectors, (candidates, capacity), fractional, budget);
        let admits = |chosen: &Chosen| is_conflict_free(instance, chosen);
        let mut all = AllSets { query, most, admits, found: Vec::new() };
        search.extend(&[], query.threshold, u64::MAX, &mut all).then(|| expanded(all.found, contraction))
    }

    /// Answers a query over the sets that `admits` allows, as [`search::Visitor::admits`] describes.
    pub(crate) fn solve_among(
        &mut self,
        query: &Query,
        budget: &Budget,
        mut admits: impl FnMut(&Chosen) -> bool,
    ) -> Option<Answer> {
        self.prepare(query.bin_type, Vec::new);
        let (instance, contraction) = (self.instance, &self.contraction);
        let (vectors, multipliers) = self.relaxations.get_mut(query.bin_type.get())?.as_mut()?;
        let mut candidates = candidates(vectors, contraction, query)?;
        let steps = if query.is_thorough { THOROUGH_MULTIPLIER_STEPS } else { QUICK_MULTIPLIER_STEPS };
        multipliers.improve(vectors, &candidates, steps, budget);
        let capacity = multipliers.set_sizes(vectors, &mut candidates);
        let fractional = UpperBound::fractional(&mut candidates);
        let admits = |chosen: &Chosen| is_conflict_free(instance, chosen) && admits(chosen);
        let mut best = BestSet { epsilon: 0.0, profit: 0, chosen: Vec::new(), admits };
        let mut found = Vec::new();
        best.fill_greedily(vectors, &candidates);
        let mut greatest = best.take_into(query, &mut found);
        let simple_cap = surrogate::cap_by_one_dimension(vectors, &candidates);
        let mut search = Search::new(vectors, (candidates, capacity), fractional, budget);
        let mut cap = search.cap().min(simple_cap);
        let hints = query.hints.iter().map(|hint| with_copies_removed(hint, &mut self.random));
        // Without hints, many bins are found by starting from each item.
        let singletons = if query.hints.is_empty() && !query.is_thorough { query.copies.len() } else { 0 };
        let hint_nodes =
            if instance.bin_types().len() > FEW_BIN_TYPES { FLEET_HINT_NODES } else { HINT_NODES };
        let bases = hints.chain((0..singletons).map(|item| vec![(ItemIndex::new(item), 1)]));
        for base in bases.take_while(|_| cap > query.threshold && !budget.is_over()) {
            search.extend(&base, query.threshold, hint_nodes, &mut best);
            greatest = greatest.max(best.take_into(query, &mut found));
        }
        if query.is_thorough || found.is_empty() {
            best.epsilon = self.epsilon;
            let known = greatest.max(query.threshold);
            let nodes = if query.is_thorough { u64::MAX } else { QUICK_NODES };
            let is_complete = search.extend(&[], times_one_plus(known, self.epsilon), nodes, &mut best);
            let known = known.max(best.take_into(query, &mut found));
            cap = if is_complete { cap.min(times_one_plus(known, self.epsilon)) } else { cap };
        }
        Some(Answer::new(expanded(found, contraction), Some(cap)))
    }
}

impl KnapsackOracle for VectorKnapsack<'_> {
    fn solve(&mut self, query: &Query, budget: &Budget) -> Answer {
        self.solve_among(query, budget, |_| true).unwrap_or_default()
    }
}

/// The items that have a profit and fit, or `None` if their profits are too large to add up.
fn candidates(vectors: &Vectors, contraction: &Contraction, query: &Query) -> Option<Vec<Candidate>> {
    let (mut profits, mut copies) = (query.profits.to_vec(), query.copies.to_vec());
    contraction.sum_amounts(&mut profits);
    contraction.limit_copies(&mut copies);
    let offers = profits.iter().zip(&copies).zip(&vectors.most).enumerate();
    let candidates: Vec<Candidate> = offers
        .map(|(item, ((&profit, &copies), &most))| Candidate {
            item: ItemIndex::new(item),
            copies: copies.min(most),
            profit,
            size: 0,
        })
        .filter(|candidate| candidate.profit > 0 && candidate.copies > 0)
        .collect();
    let total: u128 = candidates.iter().map(|one| u128::from(one.profit) * u128::from(one.copies)).sum();
    (total < 1 << 62).then_some(candidates)
}

/// A hint less some random copies. At least one stays.
fn with_copies_removed(hint: &Configuration, random: &mut Xoshiro256PlusPlus) -> Vec<(ItemIndex, u32)> {
    let mut base = hint.contents().to_vec();
    for _ in 0..REMOVED_COPIES {
        if matches!(base[..], [] | [(_, 1)]) {
            break;
        }
        let at = random.random_range(0..base.len());
        base[at].1 -= 1;
        if base[at].1 == 0 {
            base.swap_remove(at);
        }
    }
    base
}

/// The sets as configurations of the instance's own items.
fn expanded(mut sets: Vec<Configuration>, contraction: &Contraction) -> Vec<Configuration> {
    if !contraction.is_empty() {
        for set in &mut sets {
            *set = Configuration::unplaced(set.bin_type(), contraction.expand(set.contents()));
        }
    }
    sets
}

/// Whether the last item of a set conflicts with none of the others.
#[inline]
fn is_conflict_free(instance: &Instance, chosen: &Chosen) -> bool {
    let [others @ .., (last, _)] = chosen else { return true };
    let item = instance.item(*last);
    (item.group().is_none() && item.material().is_none())
        || !others.iter().any(|&(other, _)| conflict(instance, other, *last))
}
