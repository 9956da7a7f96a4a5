//! The tuning values of branch and price.

/// The most items and bin types.
pub(super) const MOST_ITEMS: usize = 400;
pub(super) const MOST_BIN_TYPES: usize = 32;
/// The deepest node.
pub(super) const MOST_DEPTH: usize = 300;

/// A value within this of a whole number counts as one.
pub(super) const INTEGRALITY_TOLERANCE: f64 = 1e-4;
/// The share of a step in cost by which an LP's value may exceed the cutoff without pricing.
pub(super) const CUTOFF_TOLERANCE: f64 = 1e-5;
/// A column enters with a reduced cost below minus this.
pub(super) const REDUCED_COST_TOLERANCE: f64 = 1e-8;
/// A child keeps so many columns for each row.
pub(super) const COLUMNS_A_ROW: usize = 4;
/// Columns with at least this value are fixed at once, all but this many bins of each.
pub(super) const MANY_BINS: f64 = 6.0;
pub(super) const UNFIXED_BINS: f64 = 3.0;
/// The search below them gets the nodes that are left, divided by this.
pub(super) const LOOKING_DIVISOR: u64 = 3;

/// In the choice of a pattern, the weight of its largest item's share of the bin beside its value, and after a
/// restart the most that chance moves that score.
pub(super) const LARGEST_ITEM_WEIGHT: f64 = 3.0;
pub(super) const NOISE: f32 = 0.3;
/// The nodes of the first search. Each restart has half as many again.
pub(super) const FIRST_NODES: u64 = 300;
/// From this many nodes on, a search that leaves half of them unused is the last.
pub(super) const LEAST_NODES_TO_END: u64 = 20_000;

/// Pricing: the most cells of a row of its table, the most columns of one round, and the most nodes.
pub(super) const TABLE_CELLS: u64 = 1500;
pub(super) const COLUMNS_A_ROUND: usize = 24;
pub(super) const MOST_PRICING_NODES: u64 = 200_000;
/// The cells and the nodes in one unit of work.
pub(super) const CELLS_PER_WORK: u64 = 8000;
pub(super) const NODES_PER_WORK: u64 = 500;

/// Subset-row cuts: the least violation, the most in one round, and the most rounds at the root.
pub(super) const LEAST_VIOLATION: f64 = 0.1;
pub(super) const CUTS_A_ROUND: usize = 12;
pub(super) const ROOT_CUT_ROUNDS: usize = 40;
