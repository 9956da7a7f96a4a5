//! The tuning values of the team. Work is in the units of a budget, of about five microseconds.

/// The share of the budget that is kept for steadying loads or gathering offcuts.
pub(super) const FINISHING_SHARE: f64 = 0.04;

/// The first packing.
pub(super) mod construct {
    use std::time::Duration;

    /// Up to this many copies are placed one by one in a single part.
    pub(crate) const MOST_COPIES_AT_ONCE: usize = 4000;
    /// From this many copies, best fit is left out if walls do better than it does on a sample of this size.
    pub(crate) const SAMPLED_COPIES: usize = 40_000;
    pub(crate) const SAMPLE: usize = 5000;
    /// The tries at balancing a bin that holds a single copy.
    pub(crate) const TRIES_ALONE: usize = 40;
    /// Whatever the deadline, the first packing may take this long, or this long for each copy.
    pub(crate) const LEAST_TIME: Duration = Duration::from_millis(400);
    pub(crate) const TIME_A_COPY: Duration = Duration::from_micros(12);
}

/// Splitting a large instance for its first packing.
pub(super) mod split {
    /// The copies that a part should have, and the least and the most bins.
    pub(crate) const PART_COPIES: usize = 5000;
    pub(crate) const LEAST_PART_BINS: f64 = 50.0;
    pub(crate) const MOST_PART_BINS: f64 = 500.0;
    /// Where placing is expensive, each thread gets a part if that has at least so many bins.
    pub(crate) const LEAST_BINS_A_THREAD: f64 = 4.0;
    /// A part's bins with less than this share of its median value are packed again, up to one in so many.
    pub(crate) const FULL_SHARE: f32 = 0.9;
    pub(crate) const BINS_A_REPACKED_BIN: usize = 10;
}

/// The thresholds between kinds of instance.
pub(super) mod features {
    /// An instance is large from so many bins, or from so many bins and copies.
    pub(crate) const LARGE_BINS: f64 = 600.0;
    pub(crate) const LARGE_BINS_AND_COPIES: (f64, f64) = (60.0, 6000.0);
    /// Above this many copies a bin, one step of ruin and recreate takes too long.
    pub(crate) const MOST_COPIES_A_BIN: f64 = 1500.0;
    /// The most of the smallest grids, with up to two boxes along each axis, that blocks can start from.
    pub(crate) const MOST_SMALL_GRIDS: usize = 10_000;
    /// The copies of the mean item from which an instance is repetitive, and blocks make its first packing.
    pub(crate) const REPETITIVE_COPIES: usize = 3;
    pub(crate) const FIRST_BLOCKS_COPIES: usize = 20;
    /// The copies from which a bin is crowded.
    pub(crate) const CROWDED: f64 = 25.0;
    /// The items from which a beam finds one for nearly every gap: with boxes that need support, and otherwise.
    pub(crate) const CHOICE_OF_ITEMS: (usize, usize) = (150, 500);
    /// The most items of vector packing that an assistant sees whole.
    pub(crate) const MOST_WHOLE_VECTORS: usize = 3000;
}

/// The rounds of one thread, and each heuristic's share of them.
pub(super) mod schedule {
    /// The work of the first round, and how much longer each is than the last.
    pub(crate) const FIRST_ROUND: f64 = 100.0;
    pub(crate) const ROUND_GROWTH: f64 = 2.0;
    /// A beam gains from width, so its last turn should be most of the run.
    pub(crate) const KNAPSACK_ROUND_GROWTH: f64 = 3.0;
    /// Rounds stop growing here, at about a minute.
    pub(crate) const LONGEST_ROUND: f64 = 1e7;
    /// A round is idle if it used less than one over this of its work.
    pub(crate) const IDLE_DIVISOR: u64 = 8;
    /// The round after which the thorough bounds are proved, and the share of the budget that they may take.
    pub(crate) const BOUNDING_ROUND: f64 = 700.0;
    pub(crate) const BOUNDING_SHARE: f64 = 0.5;
    /// The work for which smaller bins are sought at a proven cost, after the last were found.
    pub(crate) const VOLUME_PATIENCE: u64 = 8000;

    /// The shares of swaps and of ruin and recreate, where both apply.
    pub(crate) const SWAP_SHARES: (f64, f64) = (0.85, 0.15);
    /// The shares of lowering the cost and the volume, among several bin types.
    pub(crate) const AIM_SHARES: (f64, f64) = (0.6, 0.4);
    /// What the exact search gets in addition, on the last thread.
    pub(crate) const EXACT_SHARE: f64 = 0.3;
    /// What the others keep of their shares on the thread that searches copies of a single item.
    pub(crate) const BESIDE_IDENTICAL_SHARE: f64 = 0.1;
    /// The copies from which a bin is very crowded.
    pub(crate) const VERY_CROWDED: f64 = 100.0;
    /// The share of blocks in a knapsack: with crowded 3D bins, and otherwise.
    pub(crate) const CONTAINER_BLOCK_SHARE: f64 = 0.98;
    /// The same where boxes need support, so that ruin and recreate still finds room for some.
    pub(crate) const SUPPORTED_CONTAINER_BLOCK_SHARE: f64 = 0.7;
    pub(crate) const KNAPSACK_BLOCK_SHARE: f64 = 0.5;
    /// Their share in packing: with very crowded bins of many copies, and with crowded bins or many copies.
    pub(crate) const HIGH_BLOCK_SHARE: f64 = 0.5;
    pub(crate) const LOW_BLOCK_SHARE: f64 = 0.2;
    /// Their share with crowded bins and a choice of many items.
    pub(crate) const ASSORTED_BLOCK_SHARE: f64 = 0.95;
}

/// Improving a large packing.
pub(super) mod regroup {
    /// The share of the budget in which a large instance of few items is first searched whole.
    pub(crate) const WHOLE_SHARE: f64 = 0.5;
    /// The same for many copies of few vectors, which one LP packs better than any group.
    pub(crate) const VECTORS_SHARE: f64 = 0.9;
    /// The copies that a group should have, and the bins that it may have.
    pub(crate) const GROUP_COPIES: usize = 6000;
    pub(crate) const GROUP_BINS: std::ops::RangeInclusive<usize> = 20..=250;
    /// The work on a group in the first round. It grows by half after a round that saves fewer than one bin
    /// in so many groups.
    pub(crate) const FIRST_EFFORT: u64 = 30_000;
    pub(crate) const GROUPS_A_SAVED_BIN: usize = 4;

    /// The same for groups that blocks fill anew, whose work grows by a factor with each round.
    pub(crate) mod assorted {
        pub(crate) const GROUP_COPIES: usize = 2000;
        pub(crate) const LEAST_BINS: usize = 4;
        pub(crate) const FIRST_EFFORT: u64 = 80_000;
        pub(crate) const GROWTH: u64 = 3;
    }
}

/// Copies that the first packing left out. Shares are of what is left of the budget.
pub(super) mod left_out {
    /// The share for fitting each group that stays together into one bin.
    pub(crate) const GROUPS_SHARE: f64 = 0.5;
    /// The shares for fitting everything into the stock, and for choosing what to pack.
    pub(crate) const FITTING_SHARE: f64 = 0.4;
    pub(crate) const CHOOSING_SHARE: f64 = 0.8;
    /// The share for an assistant's try at fitting everything.
    pub(crate) const COMPLETING_SHARE: f64 = 0.8;
    /// Whatever the limit on work, an assistant may spend this much on fitting everything.
    pub(crate) const LEAST_COMPLETING_EFFORT: u64 = 80_000;
}

/// Gathering a product's copies.
pub(super) mod products {
    /// A plan of fewer copies is left as it is.
    pub(crate) const LEAST_COPIES: usize = 24;
    /// The blocks that one more product in a bin counts as.
    pub(crate) const BLOCKS_A_PRODUCT: usize = 3;
    /// The blocks that a centre of gravity at the ceiling counts as, beside one on the floor.
    pub(crate) const UNSTEADINESS_BLOCKS: f64 = 100.0;
    /// Its share of the budget for finishing, the work for each copy, and the most in all.
    pub(crate) const SHARE: f64 = 0.7;
    pub(crate) const EFFORT_A_COPY: u64 = 100;
    pub(crate) const MOST_EFFORT: u64 = 80_000;
    /// The work on the first pass. After one that leaves copies out it grows by one part in so many.
    pub(crate) const FIRST_PASS_EFFORT: u64 = 3000;
    pub(crate) const PASS_GROWTH: u64 = 2;
}

/// Gathering offcuts.
pub(super) mod offcuts {
    /// The work for each pair of parts, and the most in all.
    pub(crate) const EFFORT_A_PAIR: u64 = 10;
    pub(crate) const MOST_EFFORT: u64 = 50_000;
}

/// Steadying 3D loads.
pub(super) mod steady {
    /// The share of its budget that one stage may take.
    pub(crate) const STAGE_SHARE: f64 = 0.8;
    /// Bins with more boxes than this are left as they are, and so many copies are not packed anew.
    pub(crate) const MOST_BOXES: usize = 400;
    pub(crate) const MOST_REPACKED: usize = 1000;
    /// A well-supported bin with so many boxes in its mean block is left as it is too.
    pub(crate) const BOXES_A_BLOCK: usize = 4;
    /// A bin gets at least one over this of the budget that is left.
    pub(crate) const BINS_A_TURN: usize = 256;
    /// A packing with a box on less than the first share of its base is made anew with the second.
    pub(crate) const POOR_SUPPORT: f64 = 0.5;
    pub(crate) const GOOD_SUPPORT: f64 = 0.75;
    /// The most work on loading the bins again, and on packing anew, and the share of that for blocks.
    pub(crate) const RELOADING_EFFORT: u64 = 20_000;
    pub(crate) const REPACKING_EFFORT: u64 = 6000;
    pub(crate) const BLOCK_SHARE: f64 = 0.4;
}
