//! The limits of the exact search.

/// The most copies that are assigned to bins by enumeration, and that one fit test gets.
pub(super) const MOST_COPIES: usize = 24;
pub(super) const MOST_COPIES_A_BIN: usize = 16;
/// The most partial sets of bins that are looked at while listing.
pub(super) const MOST_LISTED: usize = 4000;
/// A set of bins gets at least one over this of the budget that is left.
pub(super) const SETS_A_TURN: usize = 3;
/// The most nodes of one fit test, which are a unit of work each.
pub(super) const MOST_FIT_NODES: u64 = 4000;
/// Assignments in one unit of work.
pub(super) const NODES_A_UNIT: u64 = 20;

/// The search over the sizes of a bin with open sides.
pub(super) mod shapes {
    /// The nodes of a fit test at first, and the factor by which they grow for the sizes that stay undecided.
    pub(crate) const FIRST_NODES: u64 = 200;
    pub(crate) const NODE_GROWTH: u64 = 4;
    /// A region is split without a test if its largest size has over this multiple of the best volume.
    pub(crate) const LOOSEST_TESTED: f64 = 1.3;
    /// The layouts that are remembered, and the undecided sizes that are kept.
    pub(crate) const MOST_WITNESSES: usize = 64;
    pub(crate) const MOST_UNDECIDED: usize = 100_000;
}
