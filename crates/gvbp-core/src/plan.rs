//! A packing in the user's units: what is written to a file, read from one, and verified.

use crate::{BinTypeIndex, CutLine, Decimal, ItemIndex};

/// One copy of an item in a bin, in the user's units.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlannedItem {
    /// Which item it is a copy of.
    pub item: ItemIndex,
    /// Its lowest corner.
    pub position: Vec<Decimal>,
    /// Its sides as placed.
    pub size: Vec<Decimal>,
}

impl PlannedItem {
    /// A copy of `item` with its lowest corner at `position`, turned to `size`.
    pub fn new(item: ItemIndex, position: Vec<Decimal>, size: Vec<Decimal>) -> Self {
        Self { item, position, size }
    }
}

/// One bin and its contents, in the user's units.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlannedBin {
    /// Its type.
    pub bin_type: BinTypeIndex,
    /// Its contents in loading order.
    pub items: Vec<PlannedItem>,
    /// Its sides as cut, if its type has open sides. Where they are not stated, it is cut to fit.
    pub size: Option<Vec<Decimal>>,
    /// Cuts for the verifier to check, if the plan lists any. [`crate::Instance::cutting_plan`] finds some.
    pub cuts: Option<Vec<CutLine>>,
}

impl PlannedBin {
    /// A bin of this type with these contents.
    pub fn new(bin_type: BinTypeIndex, items: Vec<PlannedItem>) -> Self {
        Self { bin_type, items, size: None, cuts: None }
    }
}
