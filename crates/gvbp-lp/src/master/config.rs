//! The tuning values of column generation on the configuration LP.

/// The weight of the stability centre in the prices that the oracle sees first.
pub(super) const SMOOTHING: f64 = 0.6;
/// The relative gap at which it stops, unless a wider one is asked for.
pub(super) const LEAST_GAP: f64 = 1e-7;

/// With more items than this, the approximate LP finds most columns before the simplex method starts.
pub(super) const WARM_START_ITEMS: usize = 120;
/// Unless the mean item has so many copies, up to this many items.
pub(crate) const MANY_COPIES: usize = 20;
pub(super) const ALWAYS_WARM_ITEMS: usize = 400;
/// With more items than this, HiGHS would not end in time to be of use.
pub(super) const MOST_HIGHS_ITEMS: usize = 5000;
/// The same in rows for the dense simplex method.
pub(super) const MOST_DENSE_ROWS: usize = 1000;
/// The share of the budget for the approximate LP, if the simplex method follows and if not.
pub(super) const WARM_START_SHARE: f64 = 0.6;
pub(super) const APPROXIMATE_ONLY_SHARE: f64 = 0.9;
/// The share of the remaining budget, and the most work, for a bound from the approximate prices.
pub(super) const FIRST_BOUND_SHARE: f64 = 0.5;
pub(super) const FIRST_BOUND_EFFORT: u64 = 400_000;

/// A round that lowers the value by less than this share is tailing off, and a bound is tried.
pub(super) const TAILING_OFF: f64 = 1e-3;
/// Every round of pricing but the last gets this much work, plus all so far over the divisor.
pub(super) const PRICING_EFFORT: u64 = 1000;
pub(super) const PRICING_EFFORT_DIVISOR: u64 = 2;
/// After a try for a bound, so many times its work is done before the next.
pub(super) const BOUND_INTERVAL: u64 = 2;

/// A column enters the LP with a reduced cost below minus this.
pub(super) const REDUCED_COST_TOLERANCE: f64 = 1e-6;
/// The oracle is asked for bins whose profit is at least this many times their cost.
pub(super) const ENTERING_RATIO: f64 = 1.0 + 1e-8;
/// In the LP's unit: by how much a value may exceed the best and still replace it, and exceed a
/// bound and still meet it.
pub(super) const TIE_TOLERANCE: f64 = 1e-9;
pub(super) const BOUND_TOLERANCE: f64 = 1e-6;
/// A column with a value above this is in the support.
pub(super) const SUPPORT_THRESHOLD: f64 = 1e-10;
/// The relative violation that a row of a feasible solution may have.
pub(super) const FEASIBILITY_TOLERANCE: f64 = 1e-6;
