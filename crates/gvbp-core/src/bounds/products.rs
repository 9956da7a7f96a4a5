//! Products of one scale for each axis, which are scales of the whole bin (Fekete and Schepers, 2004).
//!
//! An item that may turn counts as the least of its orientations. Where the first two axes can trade
//! places for the bin and for every item, so can their scales, and the sum of both products is used
//! (after Clautiaux, Jouglet and El Hayek, 2007). There are too many products to try, so the search
//! changes one axis at a time to its best scale, from many starts. A weight is the case of one axis.

use std::collections::BTreeSet;
use std::ops::Range;

use super::evidence::Table;
use super::factor::Factor;
use super::padded::fitting;
use super::scale::{ConservativeScale, Multiplier};
use super::tuning::{LEAST_GAIN, UNIFORM_STARTS};
use super::view::BinView;
use super::{Tier, spend};
use crate::{Budget, Point, limits};

/// For each axis, the position of a scale.
pub(super) type Choice = [usize; limits::SIDES];

pub(super) struct Products<'a> {
    view: &'a BinView<'a>,
    factors: Vec<Factor>,
    /// The entries of each item: its orientations, in runs of `mirrors` whose products are added.
    entries: Vec<Range<usize>>,
    mirrors: usize,
    /// The sides of each entry with the gap. A scale's entries have none.
    sizes: Vec<Point>,
}

impl<'a> Products<'a> {
    /// The products over the geometric axes, unless there are none or the orientations are too many.
    pub(super) fn of_sides(view: &'a BinView<'a>, tier: Tier) -> Option<Self> {
        let orientations: usize = view.items().map(|item| view.orientation_count(item)).sum();
        if view.size.is_empty() || orientations > tier.limits().orientations {
            return None;
        }
        let (mut sizes, mut entries) = (Vec::<Point>::with_capacity(orientations), Vec::new());
        let mut own = Vec::new();
        let mut mirrored = view.size.len() > 1 && view.size[0] == view.size[1];
        for (item, &copies) in view.instance.items.iter().zip(&view.copies) {
            own.clear();
            own.extend(fitting(view.instance, item, view.size).take_while(|_| copies > 0));
            own.sort_unstable();
            own.dedup();
            mirrored = mirrored && own.iter().all(|size| own.binary_search(&mirror(*size)).is_ok());
            entries.push(sizes.len()..sizes.len() + own.len());
            sizes.extend(&own);
        }
        if mirrored {
            let mut paired = Vec::new();
            for range in &mut entries {
                let (start, own) = (paired.len(), &sizes[range.clone()]);
                paired.extend(
                    own.iter().filter(|size| size[0] <= size[1]).flat_map(|&size| [size, mirror(size)]),
                );
                *range = start..paired.len();
            }
            sizes = paired;
        }
        let factor = |axis: usize| {
            let (mut lengths, mut counted) = (Vec::with_capacity(sizes.len()), Vec::new());
            for (range, &copies) in entries.iter().zip(&view.copies) {
                // A copy lies one way only, so it counts once for each length.
                counted.clear();
                for length in sizes[range.clone()].iter().map(|size| size[axis]) {
                    let is_new = !counted.contains(&length);
                    counted.extend(is_new.then_some(length));
                    lengths.push((length.into(), if is_new { copies } else { 0 }));
                }
            }
            Factor::new(&lengths, view.size[axis].into(), tier)
        };
        let factors = (0..view.size.len()).map(factor).collect();
        Some(Self { view, factors, entries, mirrors: 1 + usize::from(mirrored), sizes })
    }

    /// The scales that follow from one scale, taken as an axis.
    pub(super) fn of_scale(view: &'a BinView<'a>, scale: &ConservativeScale, tier: Tier) -> Self {
        let lengths: Vec<(u64, u32)> =
            scale.values.iter().copied().zip(view.copies.iter().copied()).collect();
        let entries =
            (0..lengths.len()).map(|item| item..item + usize::from(view.copies[item] > 0)).collect();
        Self {
            view,
            factors: vec![Factor::new(&lengths, scale.capacity, tier)],
            entries,
            mirrors: 1,
            sizes: Vec::new(),
        }
    }

    /// Up to `most` local optima of the bins that this demand for each item needs. The search ends after
    /// about `operations`, or with a product that needs more than `enough` bins.
    pub(super) fn search(
        &self,
        demand: &[f32],
        enough: f32,
        operations: usize,
        most: usize,
        budget: &Budget,
    ) -> Vec<ConservativeScale> {
        self.choices(demand, enough, operations, most, budget)
            .iter()
            .map(|choice| self.multiply(choice))
            .collect()
    }

    /// The functions of a product of the sides, one for each axis, and those of its mirror image if that is added.
    pub(super) fn tables_of_sides(&self, choice: &Choice) -> Vec<Vec<Table>> {
        let side =
            |entry: usize, axis: usize| self.sizes[entry][axis].saturating_sub(self.view.instance.gap(axis));
        let table = |axis| self.table(choice, axis, |entry| side(entry, axis).into());
        let mut products = vec![Vec::from_iter((0..self.factors.len()).map(table)); self.mirrors];
        products.iter_mut().skip(1).for_each(|mirrored| mirrored.swap(0, 1));
        products
    }

    /// The chosen function on one axis, given the length of each entry.
    pub(super) fn table(&self, choice: &Choice, axis: usize, length: impl Fn(usize) -> u64) -> Table {
        let Factor { slots, scales, .. } = &self.factors[axis];
        let entries = self.entries.iter().flat_map(Range::clone);
        let mut table: Table =
            entries.map(|entry| (length(entry), scales[choice[axis]].values[slots[entry]])).collect();
        table.sort_unstable();
        table.dedup_by(|next, kept| next.0 == kept.0 || next.1 == kept.1);
        table
    }

    /// The functions that make up each scale of [`search`](Self::search).
    pub(super) fn choices(
        &self,
        demand: &[f32],
        enough: f32,
        operations: usize,
        most: usize,
        budget: &Budget,
    ) -> Vec<Choice> {
        let axes = self.factors.len();
        let starts = [1, self.factors[0].scales.len(), operations][axes.min(3) - 1];
        let (mut seen, mut optima, mut done) = (BTreeSet::new(), Vec::<(f32, Choice)>::new(), 0);
        for start in
            0..starts.min(self.factors.iter().fold(1, |all, factor| factor.scales.len().saturating_mul(all)))
        {
            let mut choice = self.start(start, optima.first().map(|(_, best)| best));
            let (mut score, mut settled, before) = (0.0, 0, done);
            for axis in (0..axes).cycle().skip(1 % axes) {
                choice[axis] = 0;
                if !seen.insert((axis, choice)) {
                    break;
                }
                let (best, bins) = self.best_on(axis, &choice, demand, &mut done);
                (choice[axis], settled) = (best, if bins > score * LEAST_GAIN { 1 } else { settled + 1 });
                score = bins;
                if settled == axes || self.is_fixed_point(axis, &choice, &seen) {
                    optima.insert(optima.partition_point(|&(better, _)| better >= score), (score, choice));
                    break;
                }
            }
            done += 50;
            spend(budget, done - before);
            if done > operations || optima.first().is_some_and(|&(best, _)| best > enough) || budget.is_over()
            {
                break;
            }
        }
        optima.dedup_by(|one, other| one.0 == other.0);
        optima.iter().take(most).map(|&(_, choice)| choice).collect()
    }

    /// Whether the next step has been taken before, so that nothing new would follow.
    fn is_fixed_point(&self, axis: usize, choice: &Choice, seen: &BTreeSet<(usize, Choice)>) -> bool {
        let (next, mut choice) = ((axis + 1) % self.factors.len(), *choice);
        choice[next] = 0;
        seen.contains(&(next, choice))
    }

    /// The first starts take the same function on every axis; later ones scatter, around the best so far.
    fn start(&self, number: usize, best: Option<&Choice>) -> Choice {
        let mut choice = Choice::default();
        for (axis, factor) in self.factors.iter().enumerate() {
            let hash = ((number * limits::SIDES + axis) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let hash = ((hash ^ hash >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 33) as usize;
            choice[axis] = match best {
                _ if number < UNIFORM_STARTS || self.factors.len() <= 2 => number,
                Some(best) if hash.is_multiple_of(4) => best[axis],
                _ if hash % 4 == 1 => hash / 4 % 4,
                _ => hash / 4,
            } % factor.scales.len();
        }
        choice
    }

    /// The best scale on one axis while the others keep theirs, and the bins that it gives.
    fn best_on(&self, axis: usize, choice: &Choice, demand: &[f32], operations: &mut usize) -> (usize, f32) {
        let factor = &self.factors[axis];
        let others = self.factors.iter().zip(choice).enumerate().filter(|&(other, _)| other != axis);
        let weight = |entry: usize| -> f32 {
            others.clone().map(|(_, (other, &scale))| other.shares[[other.slots[entry], scale]]).product()
        };
        let columns = factor.scales.len();
        let mut scratch = vec![0.0; 3 * columns + factor.shares.nrows()];
        let (sums, rest) = scratch.split_at_mut(columns);
        let (least, rest) = rest.split_at_mut(columns);
        let (turned, by_slot) = rest.split_at_mut(columns);
        let mut rows = by_slot.len();
        for (entries, &demand) in self.entries.iter().zip(demand).filter(|(_, demand)| **demand > 0.0) {
            if entries.len() <= self.mirrors {
                entries.clone().for_each(|entry| by_slot[factor.slots[entry]] += demand * weight(entry));
                continue;
            }
            least.fill(f32::MAX);
            for first in entries.clone().step_by(self.mirrors) {
                turned.fill(0.0);
                (first..first + self.mirrors)
                    .for_each(|entry| factor.add_row(turned, factor.slots[entry], weight(entry)));
                least
                    .iter_mut()
                    .zip(&*turned)
                    .for_each(|(least, &own)| *least = if own < *least { own } else { *least });
            }
            sums.iter_mut().zip(&*least).for_each(|(sum, least)| *sum += demand * least);
            rows += 2 * entries.len();
        }
        by_slot
            .iter()
            .enumerate()
            .filter(|(_, weight)| **weight > 0.0)
            .for_each(|(slot, &weight)| factor.add_row(sums, slot, weight));
        *operations += rows * (columns / 6 + 4) + 5 * factor.slots.len() + 100;
        let best = sums
            .iter()
            .enumerate()
            .fold((0, 0.0), |best, (scale, &sum)| if sum > best.1 { (scale, sum) } else { best });
        (best.0, best.1 / self.mirrors as f32)
    }

    pub(super) fn multiply(&self, choice: &Choice) -> ConservativeScale {
        let chosen =
            || self.factors.iter().zip(choice).map(|(factor, &scale)| (&factor.slots, &factor.scales[scale]));
        let multiplier = Multiplier::new(chosen().map(|(_, scale)| scale.capacity));
        let product =
            |entry: usize| multiplier.item(chosen().map(|(slots, scale)| scale.values[slots[entry]]));
        let least = |item: usize| {
            let runs = self.entries[item].clone().step_by(self.mirrors);
            runs.map(|first| (first..first + self.mirrors).map(product).sum()).min().unwrap_or(0)
        };
        self.view
            .scale(self.mirrors as u64 * multiplier.bin(chosen().map(|(_, scale)| scale.capacity)), least)
    }
}

fn mirror(mut size: Point) -> Point {
    size.swap(0, 1);
    size
}
