//! One step of a dive: which bins to fix, and how many.

use gvbp_core::Budget;
use gvbp_core::sorting::descending;

use super::config::*;
use crate::approximate::Node;

/// A child that fixes the integral parts of the LP's values, and rounds the greatest others up until
/// that adds `rounding_share` of the bins. Each value is ranked times a factor from `noise`.
pub(super) fn branch<'a>(node: &Node<'a>, rounding_share: f64, mut noise: impl FnMut() -> f64) -> Node<'a> {
    let mut ranked: Vec<_> = node.support().map(|(column, value)| (value * noise(), value, column)).collect();
    ranked.sort_by_cached_key(|entry| descending(entry.0));
    let bins: f64 = ranked.iter().map(|&(_, value, _)| value).sum();
    let (mut rounding_left, mut integral_left) = (bins * rounding_share, bins * INTEGRAL_SHARE);
    let mut child = node.child();
    for (_, value, column) in ranked {
        let is_integral = value > NEARLY_ONE;
        let wanted =
            if is_integral { (value + INTEGRALITY_TOLERANCE).min(integral_left.max(1.0)) as u32 } else { 1 };
        let times = wanted.min(child.most_times(column, node));
        let left = if is_integral { integral_left } else { rounding_left };
        if times > 0 && (child.fixed.is_empty() || left > 0.0) {
            child.fix(column, times);
            integral_left -= f64::from(times);
            rounding_left -= if is_integral { INTEGRAL_ROUNDING } else { 1.0 - value };
        }
    }
    child
}

/// Lengthens the steps when a dive would not reach its end within the budget.
///
/// A step costs in proportion to the bins that are left. So if each fixes a greater share of those
/// than it takes of the budget that is left, the bins run out first.
pub(super) struct StepSize {
    /// The seconds and the work that were left before the last step.
    left: [f64; 2],
}

impl StepSize {
    pub(super) fn new(budget: &Budget) -> Self {
        let (time, work) = (budget.time_left().map(|time| time.as_secs_f64()), budget.effort_left());
        Self { left: [time.unwrap_or(f64::MAX), work.map_or(f64::MAX, |work| work as f64)] }
    }

    pub(super) fn rounding_share(&mut self, budget: &Budget) -> f64 {
        let before = std::mem::replace(self, Self::new(budget));
        let taken = before.left.iter().zip(self.left).map(|(before, after)| (before - after) / after);
        let needed = taken.map(|taken| ROUNDING_PER_BUDGET * taken);
        needed.fold(LEAST_ROUNDING_SHARE, f64::max).min(MOST_ROUNDING_SHARE)
    }
}
