//! The tuning values of the vector knapsack.

// Branch and bound

/// The nodes for completing one hint, and for the whole search of a quick query that has found nothing.
pub(super) const HINT_NODES: u64 = 400;
pub(super) const QUICK_NODES: u64 = 10 * HINT_NODES;
/// With more bin types than this, each of which is asked in every round, a hint gets only so many nodes.
pub(super) const FEW_BIN_TYPES: usize = 8;
pub(super) const FLEET_HINT_NODES: u64 = 100;
/// The copies that are removed from a hint before it is completed.
pub(super) const REMOVED_COPIES: usize = 2;
/// The most distinct items that one search adds to a bin, which limits the recursion.
pub(super) const MOST_DEPTH: usize = 1500;

// The surrogate multipliers

/// Their steps for a quick query and a thorough one.
pub(super) const QUICK_MULTIPLIER_STEPS: u32 = 2;
pub(super) const THOROUGH_MULTIPLIER_STEPS: u32 = 40;
/// The size of the first step, and the steps after which it has halved.
pub(super) const FIRST_STEP_SIZE: f64 = 0.6;
pub(super) const STEP_HALVING: f64 = 6.0;
/// A step starts from at least this multiplier, so that none stays at zero.
pub(super) const LEAST_MULTIPLIER: f64 = 1e-3;

// The table of bounds

pub(super) const MOST_TABLE_CELLS: usize = 1 << 21;
/// A single capacity below this gets an exact table.
pub(super) const EXACT_TABLE_CAPACITY: usize = 2048;
/// A coarse table is made where a bin holds at most so many copies of average size.
pub(super) const COARSE_TABLE_COPIES: f64 = 7.0;
/// Its levels with several dimensions, and at most with one.
pub(super) const TABLE_LEVELS: usize = 128;
pub(super) const MOST_TABLE_LEVELS: usize = 1024;

// The bitmap index

/// The most blocks to keep. With more candidates the levels get coarser.
pub(super) const MOST_INDEX_BLOCKS: usize = 1 << 17;
/// The levels for each dimension, and those for up to so many candidates.
pub(super) const INDEX_LEVELS: usize = 128;
pub(super) const SMALL_INDEX_LEVELS: usize = 16;
pub(super) const SMALL_INDEX_CANDIDATES: usize = 40;

// Counting work

pub(super) const NODES_PER_WORK: u64 = 170;
pub(super) const NODES_BETWEEN_CHECKS: u64 = 1024;
/// Starting a search counts as so many nodes.
pub(super) const SETUP_NODES: u64 = 4;
pub(super) const TABLE_CELLS_PER_WORK: u64 = 5000;
/// Indexing a candidate counts as one operation for each dimension and so many more.
pub(super) const INDEX_OVERHEAD: usize = 20;
pub(super) const INDEX_OPERATIONS_PER_WORK: u64 = 1500;
/// The same for a candidate in one step of the multipliers.
pub(super) const MULTIPLIER_OVERHEAD: usize = 10;
pub(super) const MULTIPLIER_OPERATIONS_PER_WORK: u64 = 2500;
