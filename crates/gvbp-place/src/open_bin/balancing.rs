//! A bin's axles and balance: how far it is from keeping them, and taking boxes out until it does.

use gvbp_core::PackedBin;
use gvbp_core::sorting::descending;

use super::Bin;
use crate::config::SHED_DIVISOR;
use crate::placed::Placed;
use crate::problem::Problem;
use crate::random::Random;

impl<const G: usize> Bin<G> {
    /// Its [`Problem::excess`], which it remembers until it changes.
    #[inline]
    pub fn excess(&mut self, problem: &Problem<G>, work: &mut u64) -> f32 {
        *self.excess.get_or_insert_with(|| {
            *work += 30 + 8 * self.placed.len() as u64;
            problem.excess(self.bin_type, &self.placed)
        })
    }

    /// A bin without the boxes that keep it from being balanced, or from having an order of loading. Those may
    /// be all. It must keep every other rule.
    pub fn repaired(
        problem: &Problem<G>,
        packed: &PackedBin,
        random: &mut Random,
        work: &mut u64,
    ) -> PackedBin {
        let bin_type = packed.bin_type.get();
        let mut boxes: Vec<Placed<G>> =
            packed.placements.iter().map(|placed| problem.import(placed)).collect();
        if problem.excess(bin_type, &boxes) == 0.0
            && let (whole, true) = problem.export_with_order(bin_type, &boxes)
        {
            return whole;
        }
        let mut bin = Self::new(problem, bin_type, false);
        bin.fill(problem, &mut boxes, random, |_| ());
        bin.shed(problem, random, work);
        bin.export(problem)
    }

    /// Takes out the boxes that pull the centre of gravity the wrong way most, and what they bear, until there
    /// is no excess. It may end empty.
    fn shed(&mut self, problem: &Problem<G>, random: &mut Random, work: &mut u64) {
        while self.excess(problem, work) > 0.0 {
            let Some(arrangement) = problem.arrange(self.bin_type, self.placed.iter().map(|item| (*item, 1)))
            else {
                return;
            };
            let lever = |item: &Placed<G>| {
                let moved = arrangement.moved(&item.space());
                let centre = |axis: usize| {
                    f64::from((moved.low[axis] as f32 + moved.high[axis] as f32) * problem.per_length[axis])
                };
                (0..G).map(|axis| arrangement.pulls[axis] * centre(axis)).sum::<f64>()
            };
            let mass = |item: &Placed<G>| problem.mass(item.kind) as f64;
            let mean = self.placed.iter().map(|item| mass(item) * lever(item)).sum::<f64>()
                / self.placed.iter().map(mass).sum::<f64>();
            let mut ranked: Vec<(f64, Placed<G>)> =
                self.placed.iter().map(|item| (mass(item) * (lever(item) - mean), *item)).collect();
            ranked.sort_by_cached_key(|entry| descending(entry.0));
            ranked.truncate(ranked.len() - ranked.len().div_ceil(SHED_DIVISOR));
            let mut kept: Vec<Placed<G>> = ranked.into_iter().map(|(_, item)| item).collect();
            *work += 40 * kept.len() as u64;
            self.clear(problem, self.bin_type, false);
            self.refill(problem, &mut kept, random, |_| ());
        }
    }
}
