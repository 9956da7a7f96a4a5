//! The tuning values of joining.

/// The most items, and the most blocks that a pass starts from.
pub(crate) const MOST_ITEMS: usize = 100;
pub(super) const MOST_BLOCKS: usize = 128;
/// The chances that an item's copies start as single boxes, and as one grid of them all.
pub(super) const SINGLES_CHANCE: f32 = 0.3;
pub(super) const WHOLE_GRID_CHANCE: f32 = 0.5;
/// The most factor by which a grid's side differs from that of a cube of all items.
pub(super) const GRID_SPREAD: f32 = 2.5;
/// A join's waste is divided by its volume to a power up to this.
pub(super) const MOST_VOLUME_EXPONENT: f32 = 1.5;
/// The most that chance moves the score of a join, as a share of it.
pub(super) const MOST_NOISE: f32 = 0.9;
/// The share of its volume that a join counts as wasting beyond what it does, up to which a pass draws.
pub(super) const MOST_ADDED_WASTE: f32 = 0.02;
