//! The order in which bins and their items are listed.

use std::cmp::Reverse;
use std::collections::HashMap;

use gvbp_core::{Instance, PackedBin, Packing};
use gvbp_place::Measure;

/// Lists the fullest bins first, so that the one with room to spare is the last.
pub(crate) fn fullest_first(instance: &Instance, packing: &mut Packing) {
    sort_by_value(&mut packing.bins, &Measure::new(instance).values(instance));
}

/// A bin's type, and its items in ascending order.
pub(crate) fn contents_of(bin: &PackedBin) -> (usize, Vec<u32>) {
    let mut items: Vec<u32> = bin.placements.iter().map(|placed| placed.item.get() as u32).collect();
    items.sort_unstable();
    (bin.bin_type.get(), items)
}

/// Gives bins with the same contents the layout of the first of them, and lists them after it. On a bar
/// without obstacles the longest parts go first, so that the stop is moved least.
pub(crate) fn repeat_layouts(instance: &Instance, bins: &mut Vec<PackedBin>) {
    let mut positions = HashMap::new();
    let mut layouts: Vec<(PackedBin, usize)> = Vec::new();
    for mut bin in bins.drain(..) {
        let position = *positions.entry(contents_of(&bin)).or_insert(layouts.len());
        if let Some((_, count)) = layouts.get_mut(position) {
            *count += 1;
            continue;
        }
        if instance.sides() == 1 && instance.bin_type(bin.bin_type).obstacles().is_empty() {
            bin.placements.sort_by_cached_key(|part| (Reverse(part.size), part.item));
            let mut next = 0;
            for part in &mut bin.placements {
                part.position[0] = next;
                next += part.size[0] + instance.gap(0);
            }
        }
        layouts.push((bin, 1));
    }
    bins.extend(layouts.into_iter().flat_map(|(bin, count)| std::iter::repeat_n(bin, count)));
}

/// The sum of the values of a bin's items.
pub(crate) fn value_of(bin: &PackedBin, values: &[f32]) -> f32 {
    bin.placements.iter().map(|placed| values[placed.item.get()]).sum()
}

pub(crate) fn sort_by_value(bins: &mut [PackedBin], values: &[f32]) {
    bins.sort_by_cached_key(|bin| Reverse(value_of(bin, values).to_bits()));
}

/// Lists boxes in loading order, in 3D after centring their weight. Outside 3D and without a door, items are
/// listed by position. A load behind a door has a valid order already, but centring may move its walls.
pub(crate) fn sort_for_loading(instance: &Instance, bin: &mut PackedBin) {
    if instance.sides() != 3 && instance.door(bin.bin_type).is_none() {
        return bin.placements.sort_by_cached_key(|placed| placed.position);
    }
    let mut sorted = bin.clone();
    if instance.sides() == 3 {
        gvbp_place::centre(instance, &mut sorted);
    }
    if gvbp_place::sort_for_loading(instance, &mut sorted) {
        *bin = sorted;
    }
}
