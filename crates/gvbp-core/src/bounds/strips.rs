//! The bins that one or two stages of cuts need, after Lodi, Martello and Vigo's bound for level packing
//! (2004).
//!
//! The first stage makes strips, and the second divides each into a row of parts. The parts that are at
//! least so wide need a number of strips that are at least so wide, by a bound on their lengths. Those
//! strips need a number of bins, by a bound on their widths.

use super::factor::Factor;
use super::padded::fitting;
use super::scale::ConservativeScale;
use super::view::BinView;
use super::{Tier, spend};
use crate::Budget;

/// `None` unless the instance has at most two stages and a fixed first cut.
pub(super) fn bins(view: &BinView, tier: Tier, budget: &Budget) -> Option<u64> {
    let instance = view.instance;
    let rule = instance.sheet_cuts().filter(|rule| rule.most_stages() <= 2)?;
    let across = rule.first()?.divided_axis();
    let (width, length) = (u64::from(view.size[across]), u64::from(view.size[1 - across]));
    let least = |item: usize, axis: usize| {
        fitting(instance, &instance.items[item], view.size)
            .map(|size| u64::from(size[axis]))
            .min()
            .unwrap_or(0)
    };
    let mut items: Vec<(u64, usize)> = view.items().map(|item| (least(item, across), item)).collect();
    items.sort_unstable_by(|one, other| other.cmp(one));
    let taken = |item: usize| if rule.most_stages() == 1 { length } else { least(item, 1 - across) };
    let lengths: Vec<(u64, u32)> = items.iter().map(|&(_, item)| (taken(item), view.copies[item])).collect();

    let (mut strips, mut count) = (Vec::new(), 0);
    for (&(width, _), needed) in items.iter().zip(rows_needed(&lengths, length, tier, budget)) {
        strips.extend((needed > count).then(|| (width, (needed - count) as u32)));
        count = needed;
    }
    rows_needed(&strips, width, tier, budget).pop()
}

/// For each entry of a length and its copies, the rows of this capacity that it and those before it need.
fn rows_needed(entries: &[(u64, u32)], capacity: u64, tier: Tier, budget: &Budget) -> Vec<u64> {
    let Factor { slots, mut scales, .. } = Factor::new(entries, capacity, tier);
    scales.retain(|scale| scale.capacity > 0);
    spend(budget, 20 * entries.len() * scales.len());
    let mut totals = vec![0_u128; scales.len()];
    let add = |(&slot, &(_, copies)): (&usize, &(u64, u32))| {
        let rows = |(total, scale): (&mut u128, &ConservativeScale)| {
            *total += u128::from(scale.values[slot]) * u128::from(copies);
            scale.bins(*total)
        };
        totals.iter_mut().zip(&scales).map(rows).max().unwrap_or(0)
    };
    slots.iter().zip(entries).map(add).collect()
}
