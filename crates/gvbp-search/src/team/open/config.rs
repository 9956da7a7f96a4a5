//! The tuning values of the search for smaller bins. Work is in the units of a budget.

/// The share of the budget for the least cost, where that is not proven sooner.
pub(super) const COST_SHARE: f64 = 0.6;
/// The copies that a group of bins should have, the bins that it may have, and its work in the first round.
pub(super) const GROUP_COPIES: usize = 1500;
pub(super) const GROUP_BINS: std::ops::RangeInclusive<usize> = 2..=6;
pub(super) const FIRST_GROUP_EFFORT: u64 = 1000;
/// The bins that are tidied at a time.
pub(super) const FINISHED_BINS: usize = 64;

/// The first size of a bin.
pub(super) mod first {
    /// The share of a bin that the items should fill, for each side that it has, and with the skyline.
    pub(crate) const FILL_A_SIDE: f64 = 0.9;
    pub(crate) const SKYLINE_FILL: f64 = 0.95;
    /// The factor by which the volume grows after a failure. It is squared after each.
    pub(crate) const GROWTH: f64 = 1.1;
    /// Ruin and recreate gets one try when a construction fails at less than this fill: with up to so many
    /// copies, so much work for each, and this share of the budget.
    pub(crate) const ROOMY_FILL: f64 = 0.5;
    pub(crate) const MOST_SEARCHED_COPIES: usize = 1500;
    pub(crate) const SEARCHING_EFFORT_A_COPY: u64 = 200;
    pub(crate) const SEARCHING_SHARE: f64 = 0.3;
    /// The most bin types that are tried for a single bin.
    pub(crate) const TRIED_TYPES: usize = 4;
}

/// Drawing smaller sizes.
pub(super) mod sizes {
    /// The chances that a draw changes a bin's type, gives it a new shape, or lets another side grow.
    pub(crate) const RETYPING_CHANCE: f32 = 0.25;
    pub(crate) const RESHAPING_CHANCE: f32 = 0.35;
    pub(crate) const TRADING_CHANCE: f32 = 0.6;
    /// The most factor by which a side of a new shape differs from a cube's, and by which a side grows.
    pub(crate) const RESHAPING_SPREAD: f64 = 2.5;
    pub(crate) const TRADING_SPREAD: f64 = 1.25;
    /// Among several bins, the chances that the smallest shrinks, and that another grows to its limit.
    pub(crate) const SMALLEST_CHANCE: f32 = 0.5;
    pub(crate) const TO_LIMIT_CHANCE: f32 = 0.3;
    /// The draws before a turn is given up.
    pub(crate) const DRAWS: usize = 100;
}

/// The methods' turns.
pub(super) mod shrink {
    /// The work of an attempt at first: a part for each copy, and a fixed one.
    pub(crate) const EFFORT_A_COPY: f64 = 2.0;
    pub(crate) const LEAST_EFFORT: f64 = 20.0;
    /// The factor by which it grows after a failure: where there is one size to try, and where there are many.
    pub(crate) const GROWTH_FOR_ONE: f64 = 1.3;
    pub(crate) const GROWTH_FOR_MANY: f64 = 1.01;
    /// The work after which an attempt looks whether another thread has succeeded.
    pub(crate) const SLICE: u64 = 400;
    /// The share of the gap to the bound that an attempt closes at first, and at most.
    pub(crate) const FIRST_STEP: f64 = 0.25;
    pub(crate) const LONGEST_STEP: f64 = 0.5;
    /// A construction is not tried with a shorter step.
    pub(crate) const LEAST_STEP: f64 = 0.02;
    /// The work of draws that find no size.
    pub(crate) const DRAWING_EFFORT: u64 = 5;
    /// The factors of that share after a success and after a failure.
    pub(crate) const STEP_GROWTH: f64 = 2.0;
    pub(crate) const STEP_DECAY: f64 = 0.6;
    /// The shares of the methods, beside 1 for ruin and recreate and blocks together.
    pub(crate) const SKYLINE_SHARE: f64 = 3.0;
    pub(crate) const JOINING_SHARE: f64 = 1.0;
    pub(crate) const CONSTRUCTION_SHARE: f64 = 0.1;
    /// The exact search's share with up to so many copies, and with more.
    pub(crate) const FEW_COPIES: usize = 9;
    pub(crate) const EXACT_SHARES: (f64, f64) = (4.0, 0.3);
    /// The work after which the thorough bound is proved.
    pub(crate) const WORK_BEFORE_BOUND: u64 = 2000;
    /// The work for which a shape nearer a cube is sought, for each copy and at most, once the volume is proven.
    pub(crate) const PATIENCE_A_COPY: u64 = 20;
    pub(crate) const MOST_PATIENCE: u64 = 8000;
}
