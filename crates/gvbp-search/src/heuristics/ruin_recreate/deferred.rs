//! Deferring the smallest items until the larger ones are packed. They make each step slow and get in
//! the way of the large ones, around which they nearly always fit afterwards.

use super::config::deferred::{LARGEST, LEAST_DRAWN, MOST_SHARE, RELEASED_SHARE};
use super::step::RuinRecreate;
use crate::heuristics::best_fit::place_pool;
use gvbp_core::sorting::ascending;

/// Kinds that are neither in a bin nor in the pool, the largest last.
#[derive(Default)]
pub(super) struct Deferred(Vec<u32>);

impl Deferred {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Pools the deferred kinds. Then, if `may_defer`, defers the smallest up to a random share of all value.
    pub(super) fn choose<const G: usize>(&mut self, search: &mut RuinRecreate<G>, may_defer: bool) {
        let RuinRecreate { problem, layout, random, kept, work, .. } = search;
        self.0.drain(..).for_each(|kind| layout.add_to_pool(kind, problem.kind(kind).count));
        if !may_defer {
            return;
        }
        let share = MOST_SHARE * (LEAST_DRAWN + (1.0 - LEAST_DRAWN) * random.unit());
        let value = |kind: u32| problem.kind(kind).value * problem.kind(kind).count as f32;
        let mut order: Vec<u32> =
            (0..problem.kinds.len() as u32).filter(|&kind| problem.kind(kind).count > 0).collect();
        order.sort_by_cached_key(|&index| ascending(problem.kind(index).value));
        let mut allowance = share * order.iter().map(|&kind| value(kind)).sum::<f32>();
        self.0.extend(order.into_iter().take_while(|&kind| {
            allowance -= value(kind);
            allowance > 0.0 && problem.kind(kind).value < LARGEST
        }));
        let mut is_deferred = vec![false; problem.kinds.len()];
        for &kind in &self.0 {
            (is_deferred[kind as usize], layout.left[kind as usize]) = (true, 0);
        }
        layout.tidy_pool();
        let mut fallen = Vec::new();
        for bin in &mut layout.bins {
            *work += 20 * bin.placed.len() as u64;
            kept.clear();
            kept.extend(bin.placed.iter().filter(|item| !is_deferred[problem.unit(item.kind) as usize]));
            bin.clear(problem, bin.bin_type, true);
            bin.refill(problem, kept, random, |item| fallen.push(item));
        }
        fallen.into_iter().for_each(|item| layout.return_to_pool(problem, item));
    }

    /// Pools the largest of the deferred kinds, and places what fits at once.
    pub(super) fn release<const G: usize>(&mut self, search: &mut RuinRecreate<G>) {
        let RuinRecreate { problem, layout, random, work, limit, .. } = search;
        let released = (self.0.len() as f32 * RELEASED_SHARE).ceil() as usize;
        for kind in self.0.drain(self.0.len() - released..) {
            layout.add_to_pool(kind, problem.kind(kind).count);
        }
        *work += place_pool(problem, layout, *limit, random, &|| false);
    }
}
