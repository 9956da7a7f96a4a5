//! A step that takes some parts out of a few bins, and puts each into the fullest of those that takes it.

use gvbp_place::{Bin, FitRule};

use super::OffcutSearch;
use super::config::exchange::{
    ALL_BINS_CHANCE, EMPTYING_CHANCE, MOST_BINS, MOST_EMPTIED, MOST_REMOVED, MOST_TOURNAMENT_SIZE,
};
use super::layouts::Change;

impl<const G: usize> OffcutSearch<'_, G> {
    /// `None` if a part finds no place.
    pub(super) fn exchange(&mut self) -> Option<Change<G>> {
        let problem = self.problem;
        let (positions, count) = self.choose_bins();
        let mut removed = Vec::new();
        let mut bins: Vec<Bin<G>> =
            positions.iter().map(|&position| self.ruined(position, &mut removed)).collect();
        let mut units = problem.units(removed.into_iter());
        self.sort_by_size(&mut units, |&kind| kind);
        let rule = FitRule::drawn(&mut self.random).adapted(problem, &mut self.random);
        for kind in units {
            let mut takers = bins.iter_mut();
            let taker = takers.find_map(|bin| {
                bin.place(problem, kind, &rule, &mut self.random, &mut self.work).then_some(bin.placed.len())
            })?;
            self.work += 10 + 2 * taker as u64;
        }
        bins.iter().all(|bin| bin.is_acceptable(problem)).then(|| Change {
            taken: positions.into_iter().map(|position| (position, count)).collect(),
            added: bins.into_iter().map(|bin| (bin, count)).collect(),
        })
    }

    /// The layouts of a few bins, the fullest first, and how often that set of bins is to be changed.
    fn choose_bins(&mut self) -> (Vec<usize>, u32) {
        let (list, random) = (self.layouts.list(), &mut self.random);
        let free = |&position: &usize| {
            let bin = &list[position].bin;
            (self.problem.bin_types[bin.bin_type].value - bin.value).max(0.0).to_bits()
        };
        let tournament_size = (MOST_TOURNAMENT_SIZE as f32).powf(random.unit()) as usize;
        let mut positions =
            Vec::from_iter((0..tournament_size).map(|_| random.below(list.len())).max_by_key(free));
        let times = |positions: &[usize], position: usize| {
            positions.iter().filter(|&&other| other == position).count() as u32
        };
        for _ in 0..random.below(MOST_BINS + 1).min(MOST_BINS - 1) {
            let position = random.below(list.len());
            positions.extend((times(&positions, position) < list[position].count).then_some(position));
        }
        positions.sort_by_cached_key(free);
        let most = positions.iter().map(|&position| list[position].count / times(&positions, position)).min();
        let count = most.filter(|_| random.chance(ALL_BINS_CHANCE)).unwrap_or(1);
        (positions, count)
    }

    /// A bin of a layout without some of its parts, whose items are added to `removed`.
    fn ruined(&mut self, position: usize, removed: &mut Vec<u32>) -> Bin<G> {
        let (old, random) = (&self.layouts.list()[position].bin, &mut self.random);
        let mut parts = old.placed.clone();
        let everything = parts.len() <= MOST_EMPTIED && random.chance(EMPTYING_CHANCE);
        let removals = if everything { parts.len() } else { parts.len().min(1 + random.below(MOST_REMOVED)) };
        // In a tree of cuts, the parts of a piece are listed next to each other.
        if G > 0 && random.chance(0.5) {
            let first = random.below(parts.len() - removals + 1);
            removed.extend(parts.drain(first..first + removals).map(|part| part.kind));
        } else {
            removed.extend((0..removals).map(|_| parts.swap_remove(random.below(parts.len())).kind));
        }
        self.work += 60 + 8 * parts.len() as u64;
        let mut bin = Bin::new(self.problem, old.bin_type, false);
        bin.fill(self.problem, &mut parts, random, |item| removed.push(item));
        bin
    }
}
