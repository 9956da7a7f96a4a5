//! Pricing under the `cuts` rule by the staged knapsack.
//!
//! That knows only sizes and profits, so its optimum is a cap under any further rule, and its layouts are
//! drafts: the filler keeps of each what the copies and the rules allow, and fills it up.

use gvbp_core::Budget;
use gvbp_place::{Placed, Problem, within};

use super::config::staged::{EXACT_EFFORT, LAYOUTS, LEAST_GAIN, MANY_COPIES, QUICK_EFFORT, QUICK_STAGES};
use super::staged::{Patterns, StagedKnapsack};
use crate::Query;

/// Layouts with a profit above the query's threshold, and a cap if the query is thorough and one is proven.
/// Nothing without the rule.
pub(super) fn search(
    problem: &Problem<2>,
    query: &Query,
    budget: &Budget,
) -> (Vec<Vec<Placed<2>>>, Option<u64>) {
    let rule = problem.instance.sheet_cuts().filter(|_| query.is_thorough || has_many_copies(query));
    let Some(rule) = rule else { return (Vec::new(), None) };
    let bin_type = query.bin_type.get();
    let sheet = problem.bin_types[bin_type].size;
    let mut parts = Vec::new();
    let items = query.profits.iter().zip(query.copies).zip(0..problem.instance.items().len() as u32);
    for ((&profit, _), kind) in
        items.filter(|&((&profit, &copies), kind)| profit > 0 && copies > 0 && problem.fits(kind, bin_type))
    {
        let sizes = problem.orientations(kind).iter().filter(|size| within(&size[..], &sheet));
        parts.extend(sizes.map(|&size| (kind, size, profit)));
    }
    let solve = |stages: u32, least_gain: u64, effort: u64| -> Option<Vec<Patterns>> {
        let budget = budget.clone().with_effort(effort);
        let mut knapsack = StagedKnapsack::new(sheet, &parts, least_gain, &budget);
        // With any number of stages the first cut does not matter.
        let axes = if stages == u32::MAX { &[0] } else { rule.first_axes() };
        axes.iter().map(|&axis| knapsack.solve(stages, axis, LAYOUTS)).collect()
    };
    let exact = query.is_thorough.then(|| solve(rule.most_stages(), 0, EXACT_EFFORT)).flatten();
    let cap = exact.as_ref().and_then(|found| found.iter().map(|patterns| patterns.profit).max());
    let least_gain = (query.threshold as f64 * LEAST_GAIN) as u64;
    let found = exact.or_else(|| solve(rule.most_stages().min(QUICK_STAGES), least_gain, QUICK_EFFORT));
    let good = found.into_iter().flatten().filter(|patterns| patterns.profit > query.threshold);
    (good.flat_map(|patterns| patterns.layouts).collect(), cap)
}

fn has_many_copies(query: &Query) -> bool {
    let offered = query.copies.iter().filter(|&&copies| copies > 0);
    offered.clone().map(|&copies| copies as usize).sum::<usize>() >= MANY_COPIES * offered.count()
}
