//! The tuning values of pricing by placement.

/// Items go by profit over their span to one of these powers.
pub(super) const SPAN_EXPONENTS: [f64; 4] = [0.7, 1.0, 0.0, 0.85];
/// The most that chance adds to the logarithm of that ratio.
pub(super) const ORDER_NOISE: f64 = 0.1;
/// The steps from each hint, for a quick query and a thorough one.
pub(super) const STEPS: [usize; 2] = [3, 30];
/// The same for rectangles without cuts, where both dives and bounds gain from that, with up to so many hints.
pub(super) const FLAT_STEPS: [usize; 2] = [12, 12];
pub(super) const MOST_FLAT_HINTS: usize = 128;
/// A step may lose this share of the hint's profit.
pub(super) const LOSS: f64 = 0.02;
/// A step removes up to so many copies, and one more for each so many in the bin, up to a limit.
pub(super) const LEAST_REMOVED: usize = 2;
pub(super) const COPIES_A_REMOVAL: usize = 4;
pub(super) const MOST_MORE_REMOVED: usize = 50;
/// The chance that a step places the other copies anew, by their volumes times a factor from this to 1.
pub(super) const REPLACING_CHANCE: f32 = 0.5;
pub(super) const LEAST_VOLUME_FACTOR: f32 = 0.5;
/// They are then joined by one of so many best items.
pub(super) const NEWCOMERS: usize = 40;
/// The chance that a step prefers the corners of the bin.
pub(super) const OUTWARD_CHANCE: f32 = 0.7;
/// The chance that a step skips an item when it fills the bin up.
pub(super) const BLINK_RATE: f32 = 0.04;
/// The copies placed between two checks of the budget, since a bin may hold millions.
pub(super) const COPIES_A_CHECK: usize = 16;

/// The staged knapsack.
pub(super) mod staged {
    /// It answers a quick query only from so many copies of the mean item on.
    pub(crate) const MANY_COPIES: usize = 4;
    /// The layouts that it returns for each direction of the first cut.
    pub(crate) const LAYOUTS: usize = 8;
    /// The most work on an exact answer, and on a quick one.
    pub(crate) const EXACT_EFFORT: u64 = 20_000;
    pub(crate) const QUICK_EFFORT: u64 = 5000;
    /// A quick answer has at most so many stages, and no row that gains less than this share of the threshold.
    pub(crate) const QUICK_STAGES: u32 = 3;
    pub(crate) const LEAST_GAIN: f64 = 0.003;
    /// The most pieces that it remembers, at 16 bytes each, and the most parts in a layout.
    pub(crate) const MOST_PIECES: usize = 2_000_000;
    pub(crate) const MOST_PARTS: usize = 20_000;
    /// The rows that it visits in one unit of work.
    pub(crate) const ROWS_A_UNIT: usize = 700;
}
