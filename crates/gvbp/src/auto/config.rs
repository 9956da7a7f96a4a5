//! The tuning values of `auto`: when linear programming runs, and for how long.

/// Beyond this many items the LP is too slow to help.
pub(super) const MOST_ITEMS: usize = 5000;

// Where items are placed

/// The LP helps up to this many copies a bin, or from this many bins for each item.
pub(super) const MOST_COPIES_PER_BIN: usize = 8;
pub(super) const LEAST_BINS_PER_ITEM: usize = 3;
/// The search's work before the LP's first turn, since the search solves most instances sooner.
pub(super) const WORK_BEFORE_LP: u64 = 3000;
/// The search's work before the first LP bound, and the factor by which it grows before each next.
pub(super) const WORK_BEFORE_BOUND: u64 = 6000;
pub(super) const BOUND_INTERVAL_FACTOR: u64 = 4;
/// The work on set covering, diving and bounding, for each unit of this thread's search.
pub(super) const COVERING_RATIO: f64 = 0.3;
pub(super) const DIVING_RATIO: f64 = 4.0;
pub(super) const BOUNDING_RATIO: f64 = 1.0;
/// The last two for rectangles without cuts, where the LP is close to the optimum. Both end early if it shows
/// that they cannot succeed.
pub(super) const FLAT_DIVING_RATIO: f64 = 25.0;
pub(super) const FLAT_BOUNDING_RATIO: f64 = 200.0;
/// With one thread those are divided by this, to leave more to the search.
pub(super) const SINGLE_THREAD_DIVISOR: f64 = 3.0;

// Vector packing

/// The share of the remaining budget for a dive if there is one thread. With more it is all.
pub(super) const SINGLE_THREAD_SHARE: f64 = 0.8;
/// The next dive waits until the search has done this multiple of the thread's work so far.
pub(super) const DIVE_INTERVAL_FACTOR: u64 = 2;
/// Where branch and price applies: the share and the most work for a dive before it.
pub(super) const FIRST_DIVE_SHARE: f64 = 0.2;
pub(super) const FIRST_DIVE_EFFORT: u64 = 10_000;
/// An accuracy at which the vector knapsack is exact for all but huge profits.
pub(super) const EXACT_EPSILON: f64 = 1e-12;

// The knapsack

/// The share of the budget and the most work for the paper's knapsack, from which the search starts.
pub(super) const PAPER_KNAPSACK_SHARE: f64 = 0.1;
pub(super) const PAPER_KNAPSACK_EFFORT: u64 = 2000;
/// The share of the remaining budget for filling sheets by the staged knapsack.
pub(super) const SHEETS_SHARE: f64 = 0.3;
