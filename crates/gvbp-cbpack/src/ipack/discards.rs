//! New bins for the items that the quotas left over: Next-Fit, with slack, one kind at a time.
//!
//! The paper charges each discarded item the most that its kind can weigh. Its true weight is no
//! more, so the paper's bounds on these bins hold.

use super::remaining::{RemainingItems, take_weights};
use super::{CopyCounts, IntegralBin, IntegralPacking};
use crate::class::{RoundedInstance, Shape};
use crate::frame::{Division, Rectangle};
use crate::input::{Lot, area};

pub(super) fn pack<'a>(
    rounded: &RoundedInstance,
    remaining: &RemainingItems<'a>,
    mut small: Vec<&'a Lot>,
    packing: &mut IntegralPacking,
) {
    // By the division in whose frame they are packed. There, all long items are wide.
    let (mut light, mut long) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    for (position, class) in rounded.classes.iter().enumerate() {
        let division = class.division.unwrap_or_default() as usize;
        let items = match class.shape {
            Shape::Light => &mut light[division],
            Shape::Long { axis, .. } => &mut long[division ^ axis],
            Shape::Small => &mut small,
            Shape::Big(_) | Shape::Heavy => continue,
        };
        items.extend(remaining.left(position));
    }
    let IntegralPacking { bins, light: light_counts, long: long_counts, small: small_counts, .. } = packing;
    let mut add = |counts: &mut CopyCounts, copies: usize, new: Vec<IntegralBin>| {
        counts.discarded += copies;
        counts.bins += new.len();
        bins.extend(new);
    };
    for ((division, light), long) in Division::BOTH.into_iter().zip(light).zip(long) {
        add(light_counts, light.len(), in_strips(rounded, division, light));
        add(long_counts, long.len(), by_nfdh(rounded, division, long));
    }
    add(small_counts, small.len(), by_nfdh(rounded, Division::One, small));
}

/// Takes from the end of the list what one slacked bin carries and has the area for: at least one item.
fn next_fit<'a>(rounded: &RoundedInstance, items: &mut Vec<&'a Lot>) -> Vec<&'a Lot> {
    let (mut room, mut covered) = (rounded.bin.slacked_capacities(), 0);
    let fitting = items.iter().rev().take_while(|lot| {
        covered += area(lot.size);
        covered <= area(rounded.bin.size) && take_weights(&mut room, &lot.weights)
    });
    let count = fitting.count().max(1);
    items.split_off(items.len() - count)
}

fn in_strips(rounded: &RoundedInstance, division: Division, mut items: Vec<&Lot>) -> Vec<IntegralBin> {
    let mut bins = Vec::new();
    while !items.is_empty() {
        let mut bin = IntegralBin { division, ..IntegralBin::default() };
        next_fit(rounded, &mut items).into_iter().for_each(|lot| bin.add_dense(lot));
        bins.push(bin);
    }
    bins
}

fn by_nfdh(rounded: &RoundedInstance, division: Division, mut items: Vec<&Lot>) -> Vec<IntegralBin> {
    items.sort_by_cached_key(|lot| division.mirror(lot.size)[1]);
    let whole = Rectangle { corner: [0, 0], size: rounded.frame(division).size };
    let mut bins = Vec::new();
    while !items.is_empty() {
        let (mut bin, mut chosen) =
            (IntegralBin { division, ..IntegralBin::default() }, next_fit(rounded, &mut items));
        bin.place_by_nfdh(&mut chosen, whole);
        items.append(&mut chosen);
        bins.push(bin);
    }
    bins
}
