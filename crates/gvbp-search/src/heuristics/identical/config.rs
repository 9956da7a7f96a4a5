//! The limits of the search for copies of one item.

/// The most bin types, raster points along one axis, and entries of one table.
pub(crate) const MOST_BIN_TYPES: usize = 8;
pub(super) const MOST_POINTS: usize = 2000;
pub(super) const MOST_ENTRIES: usize = 4_000_000;
/// The operations that one entry of a table counts as, and the pinwheels that are tried in one operation.
pub(super) const OPERATIONS_AN_ENTRY: u64 = 10;
pub(super) const PINWHEELS_AN_OPERATION: u64 = 3;
/// The share of a turn for the layers.
pub(super) const LAYERS_SHARE: f64 = 0.6;
/// The most L-shapes of a layer that is searched for them, and the longest side that colouring bounds.
pub(super) const MOST_SHAPES: usize = 16_000_000;
pub(super) const MOST_COLOURS: i32 = 64;
/// The share of such a layer's operations for pinwheels.
pub(super) const SHARE_BESIDE_SHAPES: f64 = 0.1;
