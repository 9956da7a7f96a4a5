//! Joins bins that the placing of groups leaves nearly empty. It never adds a bin.

use gvbp_core::{Budget, Instance, PackedBin};
use gvbp_geom::place_group;
use gvbp_lp::Configuration;

use crate::config::JOINED_COPIES_PER_WORK;
use crate::linear_grouping::span_rounded_up;
use crate::scope::BIN;

/// Next-Fit on whole bins, the emptiest first: one joins the last if both can be placed in one.
pub fn join_sparse_bins(instance: &Instance, mut bins: Vec<PackedBin>, budget: &Budget) -> Vec<PackedBin> {
    if budget.is_over() {
        return bins;
    }
    let span = |bin: &PackedBin| -> u64 {
        bin.placements.iter().map(|copy| span_rounded_up(instance, copy.item)).sum()
    };
    bins.sort_by_cached_key(span);
    bins.dedup_by(|next, last| {
        let both = if budget.is_over() { None } else { joined(instance, last, next) };
        budget.spend(1 + (last.placements.len() + next.placements.len()) as u64 / JOINED_COPIES_PER_WORK);
        both.map(|both| *last = both).is_some()
    });
    bins
}

fn joined(instance: &Instance, first: &PackedBin, second: &PackedBin) -> Option<PackedBin> {
    let items = || first.placements.iter().chain(&second.placements).map(|copy| copy.item);
    let load =
        |resource: usize| items().map(|item| instance.weights(item)[resource]).fold(0, u64::saturating_add);
    let mut capacities = instance.bin_type(BIN).capacities().iter().enumerate();
    if capacities.any(|(resource, &capacity)| load(resource) > capacity) {
        return None;
    }
    let both = Configuration::unplaced(BIN, items().map(|item| (item, 1)));
    let [bin] = place_group(instance, BIN, both.contents()).ok()?.try_into().ok()?;
    Some(bin)
}
