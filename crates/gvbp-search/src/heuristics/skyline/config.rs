//! The tuning values of the skyline search.

/// The most pieces in one order, and those of them that go on to the next part of a longer list.
pub(super) const MOST_PIECES: usize = 4096;
pub(super) const CARRIED_PIECES: usize = 1024;
/// Up to this many copies, each is a piece of its own.
pub(super) const MOST_SINGLE_COPIES: usize = 400;
/// The skyline rises along the longer side if that is this many times the shorter, and otherwise along either.
pub(super) const TURNING_RATIO: f32 = 4.0;
/// The most cells of the table that finds a length.
pub(super) const INDEX_CELLS: usize = 1024;

/// The swaps that the first order gets, and the factor by which they grow with each restart.
pub(super) const FIRST_SWAPS: f32 = 20.0;
pub(super) const SWAP_GROWTH: f32 = 1.1;
/// The most that chance moves a piece's key in a new order, as a share of it.
pub(super) const MOST_NOISE: f32 = 0.1;
/// The chance that a restart looks only at the lowest segment.
pub(super) const LOWEST_ONLY_CHANCE: f32 = 0.2;
