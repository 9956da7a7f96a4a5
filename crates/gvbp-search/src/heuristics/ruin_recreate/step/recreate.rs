//! The second half of a step: putting the removed items and the pool back, each at its best fit.

use gvbp_place::{Bin, FitRule, Spot};

use super::{RuinRecreate, Waiting};
use crate::heuristics::ruin_recreate::config::recreate::{
    BY_STOP_CHANCE, NOISE, TRIED_BINS, TRIED_COPIES, TRIED_KINDS,
};

impl<const G: usize> RuinRecreate<'_, G> {
    /// Empties the queue into the bins. Gives up, with `false`, as soon as the pool's penalty must
    /// rise by more than `tolerance`.
    #[inline]
    pub(super) fn recreate(&mut self, tolerance: f32, priority: impl Fn(u32, f32) -> f32) -> bool {
        self.enqueue_pool();
        let mut allowance = f64::from(tolerance);
        for waiting in &mut self.queue {
            let penalty = self.penalties[waiting.kind as usize];
            waiting.priority = priority(waiting.kind, penalty) * self.random.noise(NOISE);
            allowance += f64::from(penalty) * f64::from(waiting.pooled);
        }
        self.queue.sort_unstable_by_key(|waiting| std::cmp::Reverse(waiting.priority.to_bits()));
        let (problem, has_balance) = (self.problem, self.problem.rules.has_balance());
        if problem.rules.has_stops() && self.random.chance(BY_STOP_CHANCE) {
            self.queue.sort_by_cached_key(|waiting| std::cmp::Reverse(problem.stop(waiting.kind)));
        }
        let relief = if has_balance { self.penalty_before() } else { 0.0 };
        self.work += 10 + 4 * self.queue.len() as u64;
        let rule = FitRule::drawn(&mut self.random).adapted(self.problem, &mut self.random);
        for next in 0..self.queue.len() {
            let Waiting { kind, removed, pooled, .. } = self.queue[next];
            let mut placed = 0;
            while placed < removed + pooled && self.place(kind, removed > 0, &rule) {
                placed += 1;
            }
            self.queue[next].placed = placed;
            allowance -= f64::from(self.penalties[kind as usize]) * f64::from(removed + pooled - placed);
            if allowance + relief < 0.0 {
                return false;
            }
        }
        if has_balance {
            allowance += self.penalty_before() - self.penalty_after();
        }
        allowance + f64::from(self.parameters.consolidation * self.consolidation()) >= 0.0
            && self.changed.iter().all(|&position| self.layout.bins[position].has_whole_bundles(problem))
    }

    /// By how much the step raised the sum of the squares of the bins' free shares.
    fn consolidation(&self) -> f32 {
        let square = |bin: &Bin<G>| (1.0 - bin.value / self.problem.bin_types[bin.bin_type].value).powi(2);
        let old = self.changed.iter().zip(&self.saved).filter(|&(&position, _)| position < self.bins_before);
        old.map(|(&position, saved)| square(&self.layout.bins[position]) - square(saved)).sum()
    }

    fn enqueue_pool(&mut self) {
        let (pool, removed) = (&self.layout.pool, self.queue.len());
        for waiting in &mut self.queue {
            waiting.pooled = self.layout.left[waiting.kind as usize].min(TRIED_COPIES);
        }
        let start = if pool.len() > TRIED_KINDS { self.random.below(pool.len()) } else { 0 };
        let may_open = self.problem.bin_types.len() > 1 || self.layout.can_open(self.problem, 0, self.limit);
        for &kind in pool[start..].iter().chain(&pool[..start]).take(TRIED_KINDS) {
            let may_fit = may_open
                || self
                    .changed
                    .iter()
                    .any(|&position| self.layout.bins[position].may_take(self.problem, kind));
            if may_fit && self.queue[..removed].iter().all(|waiting| waiting.kind != kind) {
                let pooled = self.layout.left[kind as usize].min(TRIED_COPIES);
                self.queue.push(Waiting { kind, removed: 0, pooled, placed: 0, priority: 0.0 });
            }
        }
    }

    /// Puts one copy in its best spot. A pooled copy has been refused by the bins that are not ruined.
    #[inline]
    fn place(&mut self, kind: u32, anywhere: bool, rule: &FitRule) -> bool {
        let Some((position, spot)) =
            self.best_spot(kind, anywhere, rule).or_else(|| self.open_for(kind, rule))
        else {
            return false;
        };
        if !self.changed.contains(&position) {
            let slot = self.note_change(position);
            self.saved[slot].copy_from(&self.layout.bins[position]);
        }
        self.layout.bins[position].insert(self.problem, &spot, &mut self.random);
        self.work += 6 + self.layout.bins[position].placed.len().min(64) as u64;
        true
    }

    #[inline]
    fn best_spot(&mut self, kind: u32, anywhere: bool, rule: &FitRule) -> Option<(usize, Spot<G>)> {
        let Self { problem, layout, random, work, .. } = self;
        let count = layout.bins.len();
        let start = if count > TRIED_BINS { random.below(count - TRIED_BINS + 1) } else { 0 };
        let window = if anywhere { start..count.min(start + TRIED_BINS) } else { 0..0 };
        *work += 2 + window.len() as u64 / 4;
        let mut best: Option<(usize, Spot<G>)> = None;
        let may_take = Bin::filter(problem, kind);
        let mut offer = |position: usize, bin: &mut Bin<G>| {
            let ceiling = best.as_ref().map_or(f32::MAX, |(_, spot)| spot.score);
            if let Some(spot) = bin.best_spot(problem, kind, rule, ceiling, random, work) {
                best = Some((position, spot));
            }
        };
        for &position in &self.changed[..self.ruined] {
            if !window.contains(&position) && may_take(&layout.bins[position]) {
                offer(position, &mut layout.bins[position]);
            }
        }
        for (position, bin) in window.clone().zip(&mut layout.bins[window]) {
            if may_take(bin) {
                offer(position, bin);
            }
        }
        best
    }

    /// Opens a bin for a copy that fits no open one: of a random type that takes it and that the limit
    /// allows.
    fn open_for(&mut self, kind: u32, rule: &FitRule) -> Option<(usize, Spot<G>)> {
        let problem = self.problem;
        let types = problem.bin_types.len();
        let first = if types > 1 { self.random.below(types) } else { 0 };
        let mut usable = (first..types)
            .chain(0..first)
            .filter(|&bin_type| self.layout.can_open(problem, bin_type, self.limit));
        let bin_type = usable.find(|&bin_type| problem.fits(kind, bin_type))?;
        let position = self.layout.open(problem, bin_type, true);
        // It counts as ruined, so that the pool is offered to it too.
        let slot = self.note_change(position);
        self.changed.swap(slot, self.ruined);
        self.saved.swap(slot, self.ruined);
        self.ruined += 1;
        self.work += 40;
        let spot = self.layout.bins[position].best_spot(
            problem,
            kind,
            rule,
            f32::MAX,
            &mut self.random,
            &mut self.work,
        )?;
        Some((position, spot))
    }
}
