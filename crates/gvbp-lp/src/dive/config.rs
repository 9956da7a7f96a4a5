//! The tuning values of diving and set covering. Costs are in the LP's unit, in which the dearest bin
//! costs 1.

// The root

/// From this many copies of the average item on, the approximate LP errs by whole bins, and the
/// simplex method solves the root.
pub(super) use crate::master::MANY_COPIES;
/// The shares of the remaining budget for the simplex method, and then for the approximate LP.
pub(super) const SIMPLEX_SHARE: f64 = 0.6;
pub(super) const ROOT_SHARE: f64 = 0.3;
/// The rounds for a root whose columns are all given.
pub(super) const COVER_ROUNDS: usize = 50;

// One step

/// A column with a value within this of a whole number counts as integral.
pub(super) const INTEGRALITY_TOLERANCE: f64 = 0.05;
/// A column with a value above this has an integral part.
pub(super) const NEARLY_ONE: f64 = 0.95;
/// A step fixes at most this share of the remaining bins from integral parts.
pub(super) const INTEGRAL_SHARE: f64 = 0.3;
/// A step rounds up by this share of the remaining bins. The first holds unless the budget is short.
pub(super) const LEAST_ROUNDING_SHARE: f64 = 0.02;
pub(super) const MOST_ROUNDING_SHARE: f64 = 0.5;
/// On a short budget that share is this multiple of the share of the budget that the last step took.
pub(super) const ROUNDING_PER_BUDGET: f64 = 1.2;
/// Fixing an integral column counts as rounding up by this much.
pub(super) const INTEGRAL_ROUNDING: f64 = 0.1;
/// After a failed dive, each column's value is ranked times a random factor from 1 less this to 1.
pub(super) const NOISE: f64 = 0.5;

// Pruning and backtracking

/// The error that the approximate LP's value may have.
pub(super) const VALUE_ERROR: f64 = 0.02;
/// A node that exceeds the cutoff by less than this, or has no support, gets so many further rounds.
pub(super) const NEAR_CUTOFF: f64 = 0.5;
pub(super) const EXTRA_ROUNDS: usize = 3;
/// The nodes to backtrack for each unit of Luby's sequence.
pub(super) const BACKTRACK_UNIT: usize = 2;
/// The first limit on failed dives in a row. It doubles each turn, up to so many for each item.
pub(super) const FAILURE_LIMIT: u64 = 64;

// Between runs of dives

/// The most turns of diving and bounding.
pub(super) const MOST_TURNS: usize = 200;
/// Branch and bound and bounding each get at most this share of the remaining budget, and at most
/// this much work plus that of all turns so far over the divisor.
pub(super) const EXACT_SHARE: f64 = 0.5;
pub(super) const EXACT_EFFORT: u64 = 20_000;
pub(super) const EXACT_EFFORT_DIVISOR: u64 = 2;
/// The sweeps of the root's LP before bounding, and its rounds of pricing afterwards.
pub(super) const BOUNDING_SWEEPS: usize = 1000;
pub(super) const ROUNDS_PER_TURN: usize = 10;
/// The most columns that go to branch and bound. On more, dives do better in the same time.
pub(super) const MOST_MIP_COLUMNS: usize = 300;

// Perfect packings

/// The share of the budget for the search, and of that the share and the work for listing full bins.
pub(super) const PERFECT_SHARE: f64 = 0.5;
pub(super) const LISTING_SHARE: f64 = 0.3;
pub(super) const LISTING_EFFORT: u64 = 40_000;
pub(super) const MOST_FULL_BINS: usize = 100_000;
/// A bin with less waste than this share counts as full.
pub(super) const WASTE_TOLERANCE: f64 = 1e-6;
/// A node is pruned when its value exceeds the number of full bins by this much.
pub(super) const PERFECT_CUTOFF_MARGIN: f64 = 0.25;
pub(super) const PERFECT_FAILURE_LIMIT: u64 = 16 * FAILURE_LIMIT;
