//! Small instances, solved exactly: list every set of bins that would beat the best packing, the
//! cheapest first, and for each either find a packing or prove that there is none.

mod config;
mod fit;
mod shapes;
mod volumes;

use std::collections::BTreeMap;

use gvbp_core::sorting::descending;
use gvbp_core::{Budget, PackedBin, Packing, Task, verify};
use gvbp_place::{Contents, Price, Problem};

use self::config::{MOST_COPIES, MOST_LISTED, NODES_A_UNIT, SETS_A_TURN};
use self::fit::Answer;
pub(crate) use self::shapes::ShapeSearch;
use self::volumes::Volumes;
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;

/// A bin type with one kind for each copy in it.
type Assigned = (usize, Vec<u32>);

pub(crate) struct ExactSearch<'a, const G: usize> {
    problem: &'a Problem<'a, G>,
    /// One kind for each copy, the largest first; empty if there are too many.
    copies: Vec<u32>,
    volumes: Volumes,
    /// The fit tests that were decided.
    known: BTreeMap<Assigned, Answer<PackedBin>>,
    /// Sets of bins that cannot hold everything.
    refuted: Vec<Vec<usize>>,
    nodes: u64,
}

impl<const G: usize> Heuristic for ExactSearch<'_, G> {
    /// Offers what it finds and proves what it can. A later call goes on from there.
    fn run(&mut self, incumbent: &Incumbent, budget: &Budget) {
        let Some(sets) = incumbent.price().and_then(|price| self.cheaper_sets(incumbent.bound(), price))
        else {
            return;
        };
        let mut first_open = None;
        for (position, (price, set)) in sets.iter().enumerate() {
            if self.refuted.contains(set) {
                continue;
            }
            match self.try_set(set, &budget.share(1.0 / (sets.len() - position).min(SETS_A_TURN) as f64)) {
                Answer::Yes(packing) => {
                    incumbent.keep(packing);
                    break;
                }
                Answer::No => self.refuted.push(set.clone()),
                Answer::Unknown => first_open = first_open.or(Some(*price)),
            }
        }
        // On a grid that rounds, a refutation says nothing about the user's numbers.
        let Some(least) = first_open.into_iter().chain(incumbent.price()).min() else { return };
        if self.problem.instance.grid().is_exact() {
            incumbent.prove(least.cost);
        }
        if Some(least) == incumbent.price() {
            incumbent.accept_volume();
        }
    }
}

impl<'a, const G: usize> ExactSearch<'a, G> {
    pub(crate) fn new(problem: &'a Problem<'a, G>) -> Self {
        let all = (0..)
            .zip(&problem.kinds)
            .flat_map(|(number, kind)| std::iter::repeat_n(number, kind.count as usize));
        let mut copies: Vec<u32> = if problem.copies() <= MOST_COPIES { all.collect() } else { Vec::new() };
        copies.sort_by_cached_key(|&index| descending(problem.kind(index).value));
        Self {
            problem,
            copies,
            volumes: Volumes::new(problem),
            known: BTreeMap::new(),
            refuted: Vec::new(),
            nodes: 0,
        }
    }

    /// The sets of bins that cost at least `bound`, less than `best`, and have the volume and the
    /// capacities for everything, by ascending price. `None` if there are too many to list.
    fn cheaper_sets(&self, bound: u64, best: Price) -> Option<Vec<(Price, Vec<usize>)>> {
        let bin_types = &self.problem.bin_types;
        let copies = self.problem.copies();
        let mut sets = vec![(Price::default(), Vec::new())];
        let mut next = 0;
        while let Some((price, set)) = sets.get(next).cloned() {
            for (bin_type, bin) in bin_types.iter().enumerate().skip(set.last().copied().unwrap_or(0)) {
                let in_use = set.iter().filter(|&&other| other == bin_type).count() as u32;
                if set.len() < copies && in_use < bin.stock && price + bin.price < best {
                    sets.push((price + bin.price, [&set[..], &[bin_type]].concat()));
                }
            }
            next += 1;
            if sets.len() > MOST_LISTED || set.len() > MOST_COPIES {
                return None;
            }
        }
        sets.retain(|(price, set)| price.cost >= bound && self.has_room(set));
        sets.sort();
        Some(sets)
    }

    /// Whether each kind fits one of these bins, and all fit by volume and weights.
    fn has_room(&self, set: &[usize]) -> bool {
        let problem = self.problem;
        let kinds = || (0..).zip(&problem.kinds).filter(|(_, kind)| kind.count > 0);
        let carries = |resource: usize| {
            let load: u128 = kinds()
                .map(|(number, kind)| u128::from(problem.weights(number)[resource]) * u128::from(kind.count))
                .sum();
            load <= set.iter().map(|&bin| u128::from(problem.bin_types[bin].capacities[resource])).sum()
        };
        let volume: u128 = kinds()
            .map(|(number, kind)| self.volumes.of_kind[number as usize] * u128::from(kind.count))
            .sum();
        volume <= set.iter().map(|&bin| self.volumes.of_bin_type[bin]).sum()
            && (0..problem.per_weight.len()).all(carries)
            && kinds().all(|(number, _)| set.iter().any(|&bin| problem.fits(number, bin)))
    }

    fn try_set(&mut self, set: &[usize], budget: &Budget) -> Answer<Packing> {
        if self.copies.is_empty() || budget.is_over() {
            return Answer::Unknown;
        }
        let mut bins: Vec<Assigned> = set.iter().map(|&bin_type| (bin_type, Vec::new())).collect();
        self.assign(&mut bins, 0, 0, budget)
    }

    /// Puts the copies from `next` on into the bins in every way; one of the same kind as the last
    /// goes no earlier than that did, in the bin `earliest`.
    fn assign(
        &mut self,
        bins: &mut [Assigned],
        next: usize,
        earliest: usize,
        budget: &Budget,
    ) -> Answer<Packing> {
        let Some(&kind) = self.copies.get(next) else { return self.place_all(bins, budget) };
        self.nodes += 1;
        if self.nodes.is_multiple_of(NODES_A_UNIT) {
            budget.spend(1);
        }
        let mut answer = Answer::No;
        for position in earliest..bins.len() {
            if position > 0 && bins[position] == bins[position - 1] && bins[position].1.is_empty() {
                continue;
            }
            if budget.is_over() {
                return Answer::Unknown;
            }
            bins[position].1.push(kind);
            // With one bin there is nothing to choose, so only the last test matters.
            if self.admits(&bins[position])
                && (bins.len() == 1 || !matches!(self.fit(&bins[position], budget), Answer::No))
            {
                let earliest = if self.copies.get(next + 1) == Some(&kind) { position } else { 0 };
                match self.assign(bins, next + 1, earliest, budget) {
                    Answer::No => (),
                    Answer::Unknown => answer = Answer::Unknown,
                    yes @ Answer::Yes(_) => return yes,
                }
            }
            bins[position].1.pop();
        }
        answer
    }

    fn place_all(&mut self, bins: &[Assigned], budget: &Budget) -> Answer<Packing> {
        let mut packed = Vec::new();
        for bin in bins.iter().filter(|(_, kinds)| !kinds.is_empty()) {
            match self.fit(bin, budget) {
                Answer::Yes(placed) => packed.push(placed),
                Answer::No => return Answer::No,
                Answer::Unknown => return Answer::Unknown,
            }
        }
        let packing = Packing::new(packed);
        // The fit test knows no rule with a hook, so a packing that breaks one proves nothing.
        let kept =
            self.problem.rules.is_empty() || verify(self.problem.instance, &packing, Task::Pack).is_ok();
        if kept { Answer::Yes(packing) } else { Answer::Unknown }
    }

    fn admits(&self, (bin_type, kinds): &Assigned) -> bool {
        let problem = self.problem;
        let mut contents = Contents::new(problem, *bin_type);
        let add =
            |&kind: &u32| contents.admits(problem, kind).then(|| contents.add(problem, kind, 1)).is_some();
        let volume: u128 = kinds.iter().map(|&kind| self.volumes.of_kind[kind as usize]).sum();
        volume <= self.volumes.of_bin_type[*bin_type] && kinds.iter().all(add)
    }

    /// Whether these kinds fit one bin by size.
    fn fit(&mut self, bin: &Assigned, budget: &Budget) -> Answer<PackedBin> {
        if let Some(known) = self.known.get(bin) {
            return known.clone();
        }
        let answer = fit::test(self.problem, bin.0, &bin.1, budget);
        if !matches!(answer, Answer::Unknown) {
            self.known.insert(bin.clone(), answer.clone());
        }
        answer
    }
}
