//! The tuning values of shelf packing.

/// Items are sorted into about the square root of their number, times this, classes of depth.
pub(super) const CLASS_FACTOR: f64 = 0.25;
/// Where a shelf of rectangles holds more items than this, its end matters less, and the classes are finer.
pub(super) const SHORT_SHELF: f64 = 8.0;
/// A single bin that is so many times as long as wide is a strip, and its shelves lie across it.
pub(super) const STRIP_RATIO: i32 = 4;
/// The classes that are searched for one position, and the items that are tried of each.
pub(super) const TRIED_CLASSES: usize = 6;
pub(super) const TRIED_ITEMS: usize = 12;
/// The most free boxes of one bin that are filled.
pub(super) const MOST_REGIONS: usize = 16;
/// Without geometry, the value of a whole bin as a length.
pub(super) const VALUE_SCALE: f32 = (1 << 30) as f32;
/// The widths that a random one is drawn from.
pub(super) const SAMPLED_WIDTHS: usize = 4096;

/// The least items for which one more thread builds walls.
pub(super) const ITEMS_A_THREAD: usize = 100_000;

/// Putting walls into bins.
pub(super) mod stacking {
    /// The classes of depth that walls are sorted into.
    pub(crate) const CLASSES: usize = 1024;
    /// The random walls that are tried for each place, and the deepest that are looked at to close a bin.
    pub(crate) const TRIED_WALLS: usize = 6;
    pub(crate) const TRIED_CLOSERS: usize = 96;
    /// A bin is closed with the best pair that is found once it has less room than so many mean walls, or if that
    /// leaves less than this share.
    pub(crate) const CLOSING_WALLS: f32 = 2.3;
    pub(crate) const GOOD_WASTE: f32 = 0.006;
    /// Each dimension has the weight (its demand / the highest demand) to this power.
    pub(crate) const SCARCITY_EXPONENT: i32 = 8;
}
