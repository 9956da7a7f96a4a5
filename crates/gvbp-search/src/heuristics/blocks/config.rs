//! The tuning values of the search with blocks.

/// The most kinds that go into blocks: the most profitable for their size.
pub(crate) const MOST_KINDS: usize = 4000;
/// About the most grids for one bin type.
pub(super) const MOST_GRIDS: usize = 10_000;
/// The most bin types that are tried for each bin of a pass.
pub(super) const TRIED_BIN_TYPES: usize = 6;

/// The operations that a pass counts as at least.
pub(super) const PASS_OPERATIONS: u64 = 2000;
/// Another pass follows if the turn has this share of its operations so far left.
pub(super) const NEXT_PASS_SHARE: f64 = 0.3;
/// The share of the operations that are left which a pass plans to use.
pub(super) const PLANNED_SHARE: f64 = 0.98;
/// A pass expects to fill this factor times the bins that the values need, plus the summand, and at most
/// so many for each kind, since a full bin is repeated until a kind runs out.
pub(super) const FILLS_FACTOR: f64 = 1.15;
pub(super) const FILLS_SUMMAND: f64 = 0.3;
pub(super) const FILLS_A_KIND: f64 = 2.0;

/// The weight of an item's value in its knapsack profit. It breaks ties, and gives an item without profit
/// a place where there is room.
pub(super) const VALUE_TIE_BREAK: f64 = 1e-3;
/// The weight of a bin's volume in its cost.
pub(super) const VOLUME_TIE_BREAK: f64 = 1e-15;
/// After a pass an item's profit moves this share of the way to its value / the fill of its bins, where
/// that fill counts as at least so much.
pub(super) const CORRECTION_RATE: f64 = 0.5;
pub(super) const LEAST_FILL: f32 = 0.5;
/// The chance that a searching pass skips a bundle when it starts a bin.
pub(super) const BUNDLE_BLINK_RATE: f32 = 0.2;

/// A load that is out of balance keeps this share of its profit, divided by 1 plus this weight times its excess.
pub(super) const UNBALANCED_SHARE: f64 = 0.95;
pub(super) const EXCESS_WEIGHT: f64 = 4.0;

/// The same share for a first load whose blocks have no order of loading.
pub(super) const UNORDERED_SHARE: f64 = 0.5;
/// Where a pass minds the weight, a load's profit is divided by 1 plus this weight times its unsteadiness.
pub(super) const UNSTEADINESS_WEIGHT: f64 = 0.15;

/// The operations that a pass must have for each block before pairs are worth making.
pub(super) const OPERATIONS_FOR_PAIRS: f64 = 1000.0;
/// Pairs that are examined for each block that may be kept.
pub(super) const TRIES_A_BLOCK: usize = 200;
/// The most distinct sides along an axis that get a set of their own in the catalog.
pub(super) const SIDE_LEVELS: usize = 128;
/// Leftover lengths are counted in at most this many cells.
pub(super) const WASTE_CELLS: usize = 2048;

/// The most roll-outs at one level of the beam, which bounds the memory.
pub(super) const MOST_ROLLOUTS: f64 = 1e6;
/// The widest beam, as a multiple of the square root of that.
pub(super) const WIDTH_FACTOR: f64 = 4.0;
/// Roll-outs get shorter level by level, so a later level costs about this share of the present one.
pub(super) const LATER_LEVEL_COST: f64 = 0.6;
/// Where states have few moves, the beam widens to make this share of the planned roll-outs.
pub(super) const WIDENING_SHARE: f64 = 0.7;
/// From this many moves a state, the waste is estimated anew for each state.
pub(super) const MOVES_FOR_NEW_WASTE: usize = 8;

/// A random parameter: its mean, and how far it strays as a share of that.
pub(super) type Spread = (f32, f32);

/// With stops: how many times more a block scores than one of the stop before, and the most times that an
/// anchor's distance from the far wall counts.
pub(super) const STOP_FACTOR: Spread = (30.0, 0.9);
pub(super) const MOST_DEPTH_WEIGHT: usize = 8;

/// What differs between rectangles and boxes. The fields are those of `Parameters`.
pub(super) struct Tuning {
    /// The blocks at which the making of pairs ends, and the share of its hull that a pair must fill.
    pub(super) most_blocks: usize,
    pub(super) pair_fill: f64,
    pub(super) nearness: Spread,
    /// Without and with pairs.
    pub(super) copies_exponent: [Spread; 2],
    pub(super) density_exponent: Spread,
}

pub(super) const RECTANGLES: Tuning = Tuning {
    most_blocks: 1000,
    pair_fill: 1.0,
    nearness: (0.015, 0.7),
    copies_exponent: [(0.1, 1.0), (0.8, 1.0)],
    density_exponent: (4.0, 0.5),
};
pub(super) const BOXES: Tuning = Tuning {
    most_blocks: 10_000,
    pair_fill: 0.98,
    nearness: (0.04, 0.25),
    copies_exponent: [(0.2, 0.25); 2],
    density_exponent: (2.5, 0.25),
};

pub(super) const fn tuning(axes: usize) -> &'static Tuning {
    if axes == 2 { &RECTANGLES } else { &BOXES }
}

/// For rectangles, the chances that a pass uses pairs, and both ends of an axis.
pub(super) const PAIRS_CHANCE: f32 = 0.4;
pub(super) const BOTH_ENDS_CHANCE: f32 = 0.2;
/// For boxes, the chances that a pass with support uses only one end of an axis, and that it stresses
/// contact.
pub(super) const ONE_END_CHANCE: f32 = 0.7;
pub(super) const CONTACT_STRESS_CHANCE: f32 = 0.7;
