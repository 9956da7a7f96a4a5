//! Bins of very many items are built from the bottom up, the tallest items first.

use gvbp_core::{CutDirection, Cuts};
use gvbp_place::Problem;

use super::config::{LAYERED_COPIES_A_BIN, LAYERED_FILL, LEVELS};

pub(super) fn suit<const G: usize>(problem: &Problem<G>) -> bool {
    G > 0 && problem.copies_a_bin() > LAYERED_COPIES_A_BIN
}

/// Whether the cuts have so few stages that the first part of a strip sets its width.
pub(super) fn are_strips<const G: usize>(problem: &Problem<G>) -> bool {
    problem.instance.sheet_cuts().is_some_and(|cuts| cuts.most_stages() <= 2)
}

/// Sorts kinds, which come with their keys in the order of preference, by decreasing height.
pub(super) fn sort<const G: usize>(problem: &Problem<G>, left: &[u32], order: &mut [(f32, u32)]) {
    // With limited stock, only those that the bins might hold are sorted by height.
    let mut room: f64 =
        problem.bin_types.iter().map(|bin| f64::from(bin.value) * f64::from(bin.stock) * LAYERED_FILL).sum();
    let chosen = order.iter().take_while(|&&(_, kind)| {
        room -= f64::from(problem.kind(kind).value) * f64::from(left[kind as usize]);
        room > 0.0
    });
    let chosen = chosen.count();
    order[..chosen].sort_by_cached_key(|&(_, kind)| std::cmp::Reverse(least_height(problem, kind)));
}

/// A step in height that leaves the items about [`LEVELS`] different heights, or 1 if they have no more.
pub(super) fn height_step<const G: usize>(problem: &Problem<G>) -> i32 {
    let mut heights: Vec<i32> =
        (0..problem.instance.items().len() as u32).map(|kind| least_height(problem, kind)).collect();
    heights.sort_unstable();
    let median = heights.get(heights.len() / 2).copied().unwrap_or(0);
    heights.dedup();
    if heights.len() > LEVELS { (2 * (median / LEVELS as i32)).max(1) } else { 1 }
}

/// A bundle counts as tallest, since it needs room in one piece.
fn least_height<const G: usize>(problem: &Problem<G>, kind: u32) -> i32 {
    if problem.is_bundle(kind) {
        return i32::MAX;
    }
    let first_cut = problem.instance.sheet_cuts().and_then(Cuts::first);
    let up = first_cut.map_or(problem.instance.sides() - 1, CutDirection::divided_axis);
    problem.orientations(kind).iter().map(|size| size[up]).min().unwrap_or(0)
}
