//! The first half of a step: choosing bins and taking items out of them.

use std::array::from_fn;

use gvbp_place::{Placed, Problem, UP};

use super::{RuinRecreate, Waiting};
use crate::heuristics::ruin_recreate::config::ruin::{
    AROUND_SPACE_CHANCE, EMPTYING_CHANCE, MOST_BINS, MOST_EMPTIED, MOST_PARTS_REMOVED, MOST_REMOVED,
    MOST_UNLOADED, NEIGHBOURS_CHANCE, RETYPING_CHANCE, UNLOADING_CHANCE,
};

impl<const G: usize> RuinRecreate<'_, G> {
    pub(super) fn ruin(&mut self) {
        let bins = self.layout.bins.len();
        if self.problem.rules.has_balance() {
            let start = self.random.below(bins);
            if let Some(position) = self.unbalanced_bin(start) {
                self.ruin_bin(position);
            }
        }
        for _ in 0..(1 + self.random.below(MOST_BINS)).min(bins) {
            let tournament_size = 1 + (self.random.unit() * self.parameters.tournament_size) as usize;
            let fill = |position: &usize| {
                let bin = &self.layout.bins[*position];
                (bin.value / self.problem.bin_types[bin.bin_type].value).to_bits()
            };
            let position =
                (0..tournament_size).map(|_| self.random.below(bins)).min_by_key(fill).unwrap_or(0);
            if !self.changed.contains(&position) {
                self.ruin_bin(position);
            }
        }
    }

    fn ruin_bin(&mut self, position: usize) {
        let problem = self.problem;
        let slot = self.note_change(position);
        let bin = &self.layout.bins[position];
        let far = self.random.bits();
        self.kept.clear();
        self.kept.extend((0..bin.placed.len()).map(|item| bin.slid(item, far)));
        let count = self.kept.len();
        self.work += 20 + if problem.rules.has_cuts() { 8 * count } else { count * count.min(64) / 2 } as u64;

        let bin_type = self.next_bin_type(position);
        let everything = count <= MOST_EMPTIED && self.random.chance(EMPTYING_CHANCE);
        let most = if problem.rules.has_cuts() { MOST_PARTS_REMOVED } else { MOST_REMOVED };
        let removals = if everything { count } else { count.min(1 + self.random.below(most)) };
        let unloads = problem.rules.has_stops() && self.random.chance(UNLOADING_CHANCE);
        let removals =
            if unloads { count.min(1 + self.random.below(count.min(MOST_UNLOADED))) } else { removals };
        if unloads {
            let axis = problem.rules.door_axis(bin_type).unwrap_or(0);
            self.kept.sort_by_cached_key(|item| {
                (std::cmp::Reverse(problem.stop(item.kind)), item.low[axis] + item.size[axis])
            });
        } else if G > 0 && removals < count && self.random.chance(NEIGHBOURS_CHANCE) {
            if problem.rules.has_cuts() {
                // The parts of a piece are listed next to each other.
                self.kept[self.random.below(count - removals + 1)..].rotate_left(removals);
            } else {
                self.move_neighbours_last(position, removals);
            }
        } else {
            for last in (count - removals..count).rev() {
                self.kept.swap(last, self.random.below(last + 1));
            }
        }

        let queue = &mut self.queue;
        self.kept.drain(count - removals..).for_each(|item| enqueue(problem, queue, item.kind));
        let bin = &mut self.layout.bins[position];
        std::mem::swap(bin, &mut self.saved[slot]);
        bin.clear(problem, bin_type, true);
        let refuse = |refused| enqueue(problem, queue, refused);
        if bin_type == self.saved[slot].bin_type {
            bin.refill(problem, &mut self.kept, &mut self.random, refuse);
        } else {
            bin.fill(problem, &mut self.kept, &mut self.random, refuse);
        }
    }

    /// The type that a ruined bin goes on as: now and then another that the limit allows, paid for here.
    fn next_bin_type(&mut self, position: usize) -> usize {
        let (problem, current) = (self.problem, self.layout.bins[position].bin_type);
        if problem.bin_types.len() == 1 || !self.random.chance(RETYPING_CHANCE) {
            return current;
        }
        self.layout.refund(problem, current);
        let other = self.random.below(problem.bin_types.len());
        let next = if self.layout.can_open(problem, other, self.limit) { other } else { current };
        self.layout.pay(problem, next);
        next
    }

    /// Moves the `removals` items nearest to a random free box, or to a random item, to the end of `kept`.
    fn move_neighbours_last(&mut self, position: usize, removals: usize) {
        let problem = self.problem;
        let spaces = self.layout.bins[position].spaces(problem, &mut self.work);
        let around = match spaces.iter().nth(self.random.below(spaces.len())) {
            Some(space) if self.random.chance(AROUND_SPACE_CHANCE) => space,
            _ => self.kept[self.random.below(self.kept.len())].space(),
        };
        let centre: [i32; G] = from_fn(|axis| {
            around.low[axis] + self.random.below((around.high[axis] - around.low[axis]) as usize) as i32
        });
        // Where boxes need support, what is above goes first, since it would fall anyway.
        let distance = |item: &Placed<G>| {
            let along = |axis: usize| {
                let (before, behind) =
                    (centre[axis] - item.low[axis] - item.size[axis], item.low[axis] - centre[axis]);
                let apart =
                    if axis == UP && problem.rules.need_support() { before } else { before.max(behind) };
                apart.max(0) as f32 * problem.per_length[axis]
            };
            std::cmp::Reverse((0..G).map(along).sum::<f32>().to_bits())
        };
        let stay = self.kept.len() - removals;
        self.kept.select_nth_unstable_by_key(stay, distance);
    }
}

/// Queues a box that has left its bin. All boxes of a bundle make its one copy.
#[inline]
fn enqueue<const G: usize>(problem: &Problem<G>, queue: &mut Vec<Waiting>, item: u32) {
    let kind = problem.unit(item);
    match queue.iter_mut().find(|waiting| waiting.kind == kind) {
        Some(waiting) => waiting.removed += u32::from(kind == item),
        None => queue.push(Waiting { kind, removed: 1, pooled: 0, placed: 0, priority: 0.0 }),
    }
}
