//! How much work each bound may take. No value here affects whether a bound is valid.

/// The limits that differ between the tiers.
pub(super) struct Limits {
    /// The greatest k of Fekete and Schepers's u^k on one axis.
    pub(super) rounding_steps: u64,
    /// The most thresholds of the functions on one axis, and the most thresholds times distinct lengths.
    pub(super) thresholds: usize,
    pub(super) threshold_cells: usize,
    /// Cells of dynamic programming for lifting on one axis.
    pub(super) lifting_cells: usize,
    /// The most orientations of all items for which products of functions are searched.
    pub(super) orientations: usize,
    /// Without that search, the greatest k of u^k that is applied to every side at once.
    pub(super) uniform_steps: u64,
    /// Operations of the search for products, and the products that it keeps.
    pub(super) product_operations: usize,
    pub(super) kept_products: usize,
    /// The most weights that get dual feasible functions, and the most such weights times items.
    pub(super) refined_weights: usize,
    pub(super) refined_weight_cells: usize,
    /// Vertices of the conflict graph.
    pub(super) vertices: usize,
    /// The most first vertices from which a clique is grown.
    pub(super) clique_starts: usize,
    /// Operations of the branch and bound over counts of bins.
    pub(super) cover_operations: usize,
    /// The most bin types that are bounded one by one for cost, and the most types times items.
    pub(super) cost_types: usize,
    pub(super) cost_type_cells: usize,
    /// The most types times items that are bounded one by one for profit.
    pub(super) profit_type_cells: usize,
    /// The most weights times items that bound the profit.
    pub(super) profit_weight_cells: usize,
    /// Rounds of blending scales.
    pub(super) blending_rounds: usize,
    /// Nodes of branch and bound, and cells of a table, for one exact knapsack.
    pub(super) knapsack_nodes: usize,
    pub(super) knapsack_cells: u128,
}

pub(super) const QUICK: Limits = Limits {
    rounding_steps: 4,
    thresholds: 3,
    threshold_cells: 200,
    lifting_cells: 2000,
    orientations: 5000,
    uniform_steps: 1,
    product_operations: 20_000,
    kept_products: 2,
    refined_weights: 2,
    refined_weight_cells: 5000,
    vertices: 128,
    clique_starts: 1,
    cover_operations: 20_000,
    cost_types: 8,
    cost_type_cells: 2000,
    profit_type_cells: 2000,
    profit_weight_cells: 100_000,
    blending_rounds: 1,
    knapsack_nodes: 300,
    knapsack_cells: 0,
};

pub(super) const THOROUGH: Limits = Limits {
    rounding_steps: 20,
    thresholds: 64,
    threshold_cells: 20_000,
    lifting_cells: 400_000,
    orientations: 20_000,
    uniform_steps: 4,
    product_operations: 5_000_000,
    kept_products: 6,
    refined_weights: 10,
    refined_weight_cells: 20_000,
    vertices: 512,
    clique_starts: 24,
    cover_operations: 2_000_000,
    cost_types: 32,
    cost_type_cells: 100_000,
    profit_type_cells: 50_000,
    profit_weight_cells: 1_000_000,
    blending_rounds: 12,
    knapsack_nodes: 20_000,
    knapsack_cells: 2_000_000,
};

/// Simple operations in one unit of a budget's work.
pub(super) const OPERATIONS_A_UNIT: usize = 3000;

/// The best scales that are kept for one bin type, and the most weights times items among the plain ones.
pub(super) const KEPT_SCALES: usize = 16;
pub(super) const PLAIN_WEIGHT_CELLS: usize = 1_000_000;

/// The search for products: its operations for each item, the starts that use the same function on every
/// axis, the relative gain that counts as progress, and how far a float must pass a target to end it.
pub(super) const PRODUCT_OPERATIONS_AN_ITEM: usize = 60_000;
pub(super) const UNIFORM_STARTS: usize = 5;
pub(super) const LEAST_GAIN: f32 = 1.00001;
pub(super) const TARGET_MARGIN: f32 = 1.0001;

/// The most clique starts times vertices squared, and the cliques that are kept.
pub(super) const CLIQUE_OPERATIONS: usize = 1_000_000;
pub(super) const KEPT_CLIQUES: usize = 3;

/// Counting scales: their capacities, the passes over the items, and the nodes for one scale and for one
/// item.
pub(super) const COUNTING_CAPACITIES: std::ops::RangeInclusive<u64> = 2..=6;
pub(super) const COUNTING_PASSES: usize = 2;
pub(super) const COUNTING_NODES: usize = 40_000;
pub(super) const COUNTING_NODES_AN_ITEM: usize = 2500;
/// The most items in a combination. A deeper search would not end within these limits on nodes.
pub(super) const LARGEST_COMBINATION: usize = 24;

/// The room beside a clique: the most pairs of a clique and a scale, the most such pairs times vertices,
/// the nodes for all of them and for one bin, and the augmenting paths for each bin.
pub(super) const ROOM_TRIALS: usize = 80;
pub(super) const ROOM_TRIAL_CELLS: usize = 8000;
pub(super) const ROOM_NODES: usize = 400_000;
pub(super) const ROOM_NODES_A_BIN: usize = 300;
pub(super) const PATHS_A_BIN: u32 = 4;

/// The most bin types that get the thorough tier one by one for cost, and any tier for profit.
pub(super) const FEW_TYPES: usize = 8;

/// Blending: the operations of the search for cuts, the cuts that it keeps, and how many weights are tried
/// for each, which are 1, 1/2, 1/4 and so on.
pub(super) const CUT_OPERATIONS: usize = 300_000;
pub(super) const KEPT_CUTS: usize = 2;
pub(super) const BLEND_WEIGHTS: u32 = 7;

/// Normal lengths: the most cells of their table, and the most operations on its words.
pub(super) const LENGTH_CELLS: u32 = 1 << 22;
pub(super) const LENGTH_OPERATIONS: usize = 3_000_000;

/// The most members of a `together` group that are tested in pairs.
pub(super) const PAIRED_MEMBERS: usize = 32;
/// The most materials for which the items with no material are bounded again with each.
pub(super) const MATERIALS_WITH_PLAIN_ITEMS: usize = 16;
