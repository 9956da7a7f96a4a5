//! The first packing of a large instance. The copies, sorted by size, go to the parts in turn, so that
//! each part has the same mix as the whole. The emptiest bins of all parts are then packed again together.

use gvbp_core::{Budget, Instance, ItemIndex, PackedBin, Packing, parallel};
use gvbp_place::Measure;

use super::config::split::{
    BINS_A_REPACKED_BIN, FULL_SHARE, LEAST_BINS_A_THREAD, LEAST_PART_BINS, MOST_PART_BINS, PART_COPIES,
};
use super::features::Features;
use super::rules;
use super::stock::{spare_stock, stock_share};
use crate::heuristics::best_fit;
use crate::support::order::{sort_by_value, value_of};
use crate::support::part::Part;

/// A packing of every copy for which there is room or stock, or of those placed before `limit` is over.
pub(super) fn pack(instance: &Instance, features: &Features, threads: usize, limit: &Budget) -> Packing {
    let task = features.task;
    let measure = Measure::new(instance);
    let values = measure.values(instance);
    let mut waiting: Vec<(ItemIndex, u32)> =
        instance.items().map(|(index, item)| (index, item.quantity())).collect();
    let mut packing = Packing::default();
    let mut most_parts = if features.supports(rules::SPLIT) { usize::MAX } else { 1 };
    while !waiting.is_empty() && !limit.is_over() {
        let spare = spare_stock(instance, task, &packing.bins);
        let stock: f64 = spare.iter().map(|stock| stock.map_or(f64::INFINITY, f64::from)).sum();
        let copies: usize = waiting.iter().map(|&(_, copies)| copies as usize).sum();
        let bins = measure.bins * copies as f64 / instance.copies().max(1) as f64;
        let busy_threads = if features.is_expensive_to_place() { threads } else { 1 };
        let parts = (copies / PART_COPIES)
            .max((bins / MOST_PART_BINS) as usize)
            .min((bins.min(stock) / LEAST_PART_BINS) as usize)
            .max(busy_threads.min((bins.min(stock) / LEAST_BINS_A_THREAD) as usize))
            .min(most_parts)
            .max(1);
        waiting.sort_unstable_by_key(|&(item, _)| (values[item.get()].to_bits(), item));
        let shares = split(instance, &waiting, parts);
        let pack_part = |number: usize| {
            if limit.is_over() {
                return Vec::new();
            }
            let part = Part::new(instance, shares[number].clone(), |bin_type| {
                stock_share(&spare, bin_type, number, parts)
            });
            let mut bins = part.lift(best_fit::pack(&part.instance, task, limit));
            if parts > 1 {
                drop_emptiest(&mut bins, &values);
            }
            bins
        };
        packing.bins.extend(parallel::map(parts, threads, pack_part).into_iter().flatten());
        if parts == 1 {
            break;
        }
        (waiting, most_parts) = (packing.left_over(instance), parts / 2);
    }
    packing
}

/// Gives the copies to the parts in turn, and a group that stays together to one part.
fn split(instance: &Instance, copies: &[(ItemIndex, u32)], parts: usize) -> Vec<Vec<(ItemIndex, u32)>> {
    let mut shares = vec![Vec::new(); parts];
    let mut next = 0;
    for &(item, count) in copies {
        if !instance.rules().allows_splitting()
            && let Some(group) = instance.together_group(instance.item(item))
        {
            shares[group.get() % parts].push((item, count));
            continue;
        }
        let count = count as usize;
        for turn in 0..count.min(parts) {
            shares[(next + turn) % parts].push((item, (count - turn).div_ceil(parts) as u32));
        }
        next = (next + count) % parts;
    }
    shares
}

/// Takes out the bins that are far emptier than the median one, up to a limit.
fn drop_emptiest(bins: &mut Vec<PackedBin>, values: &[f32]) {
    let value = |bin: &PackedBin| value_of(bin, values);
    sort_by_value(bins, values);
    let median = bins.get(bins.len() / 2).map_or(0.0, value);
    let full = bins.partition_point(|bin| value(bin) >= FULL_SHARE * median);
    bins.truncate(full.max(bins.len() - bins.len().div_ceil(BINS_A_REPACKED_BIN)));
}
