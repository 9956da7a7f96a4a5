//! How the algorithms divide their budget and their ε. A share is of the budget that is left.

use std::time::Duration;

pub(crate) const DEFAULT_EPSILON: f64 = 0.05;

// Round-and-Approx

pub(crate) const LP_SHARE: f64 = 0.5;
/// For the combinatorial bounds that certify μ.
pub(crate) const BOUNDING_SHARE: f64 = 0.1;
/// The LP's knapsack is solved within ε over this.
pub(crate) const KNAPSACK_EPSILON_DIVISOR: f64 = 2.0;

// better-simple-pack

/// 1 + ln 1.5 in millionths, rounded down: the ratio for vectors on which the paper's 4.216 rests.
pub(crate) const ONE_WEIGHT_FACTOR_MILLIONTHS: u64 = 1_405_465;
pub(crate) const LINEAR_GROUPING_SHARE: f64 = 0.6;
/// The LP of the linear groups, and its knapsack, are solved within ε over these.
pub(crate) const GROUPING_LP_EPSILON_DIVISOR: f64 = 10.0;
pub(crate) const GROUPING_KNAPSACK_EPSILON_DIVISOR: f64 = 20.0;
/// A number of bins that is this close below a whole number is rounded up to it.
pub(crate) const INTEGRALITY_TOLERANCE: f64 = 1e-6;
/// The time that is reserved for placing each copy, which comes last and cannot be cut short.
pub(crate) const PLACING_TIME: Duration = Duration::from_micros(5);
pub(crate) const JOINED_COPIES_PER_WORK: u64 = 4;

// The knapsack

/// The rest is for placing the best set.
pub(crate) const KNAPSACK_SEARCH_SHARE: f64 = 0.8;
