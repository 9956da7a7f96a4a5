//! A bin's door and axles.

use crate::Decimal;

/// The face through which a bin is loaded: the far one along an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Door {
    /// Along the first side.
    End,
    /// Along the second side.
    Side,
    /// Along the third side.
    Top,
}

impl Door {
    /// Its name in the JSON format.
    pub fn name(self) -> &'static str {
        match self {
            Self::End => "end",
            Self::Side => "side",
            Self::Top => "top",
        }
    }

    /// The axis along which a box moves out.
    #[doc(hidden)]
    pub fn axis(self) -> usize {
        self as usize
    }
}

/// An axle, or a semi-trailer's kingpin, in the user's units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Axle {
    /// Its position along the first side, which may be outside the bin.
    pub at: Decimal,
    /// The most of the cargo's mass that it may carry.
    pub max: Decimal,
}
