//! The two divisions of bins, and the coordinates in which they look alike.
//!
//! A division-1 bin is cut into columns of width ε₁²/4, and keeps its dense items in a strip along
//! its right edge. A division-2 bin is its mirror image about the diagonal. All packing happens in
//! a *frame* in which the bin is of division 1: x counts columns and y counts grid units.

use gvbp_core::Length;

use crate::band::Band;
use crate::input::{Bin, Pair, transposed};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Division {
    #[default]
    One,
    Two,
}

impl Division {
    pub(crate) const BOTH: [Self; 2] = [Self::One, Self::Two];

    /// Takes a size or a position from the bin's axes to the frame's, or back.
    pub(crate) fn mirror(self, pair: Pair) -> Pair {
        if self == Self::One { pair } else { transposed(pair) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rectangle {
    pub(crate) corner: Pair,
    pub(crate) size: Pair,
}

impl Rectangle {
    /// Where it ends along an axis.
    pub(crate) fn end(&self, axis: usize) -> Length {
        self.corner[axis] + self.size[axis]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// In grid units.
    pub(crate) size: Pair,
    /// 4/ε₁², or one for each grid unit if those are wider: then no width needs rounding.
    pub(crate) columns: Length,
    /// The first column of the dense strip, which is ε₁/2 wide, or 2dε₁² + ε₂ if that is more.
    pub(crate) strip: Length,
    /// ε ε₁⁵ / 12 in whole grid units: the height of a wide compartment is a multiple of it.
    pub(crate) height_step: Length,
}

impl Frame {
    pub(crate) fn new(bin: &Bin, Band { inverse_upper, inverse_lower }: Band, division: Division) -> Self {
        let size = division.mirror(bin.size);
        let columns = inverse_upper.saturating_pow(2).saturating_mul(4).min(size[0].into());
        let steps = inverse_upper.saturating_pow(5).saturating_mul(12 * bin.inverse_epsilon);
        // An item is a whole number of grid units thick, but not of wider columns.
        let is_on_grid = columns == u64::from(size[0]);
        let thickest = if is_on_grid { columns / inverse_lower } else { columns.div_ceil(inverse_lower) };
        let shelves = 2 * bin.dimensions() * columns / inverse_upper.saturating_pow(2);
        let strip_columns = (shelves + thickest).max(columns / inverse_upper.saturating_mul(2));
        Self {
            size,
            columns: columns as Length,
            strip: (columns - strip_columns) as Length,
            height_step: (u64::from(size[1]) / steps).max(1) as Length,
        }
    }

    /// The columns that cover a width.
    pub(crate) fn columns_for(&self, width: Length) -> Length {
        (u64::from(width) * u64::from(self.columns)).div_ceil(self.size[0].into()) as Length
    }

    /// Where a column starts on the grid. Any run of that many columns is at least this wide, so
    /// rounding down keeps apart whatever was apart in columns.
    pub(crate) fn width_of(&self, columns: Length) -> Length {
        (u64::from(columns) * u64::from(self.size[0]) / u64::from(self.columns)) as Length
    }

    pub(crate) fn to_grid(self, [column, y]: Pair) -> Pair {
        [self.width_of(column), y]
    }

    /// The share of the bin that the dense strip takes.
    pub(crate) fn strip_area(&self) -> f64 {
        f64::from(self.columns - self.strip) / f64::from(self.columns)
    }
}
