//! The band of medium sizes, which parts large sides and weights from small ones.

use crate::input::{Bin, Lot};

/// The medium band (ε₂, ε₁], by its reciprocals. They saturate, far beyond what the grid resolves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    /// 1/ε₁.
    pub(crate) inverse_upper: u64,
    /// 1/ε₂.
    pub(crate) inverse_lower: u64,
}

impl Band {
    /// Whether `part` is more than ε₁ of `whole`.
    pub(crate) fn is_large(self, part: u64, whole: u64) -> bool {
        part.saturating_mul(self.inverse_upper) > whole
    }

    /// Whether a side or a weight of the item is medium.
    pub(crate) fn holds(self, bin: &Bin, lot: &Lot) -> bool {
        let is_medium = |(part, whole): (u64, u64)| {
            !self.is_large(part, whole) && part.saturating_mul(self.inverse_lower) > whole
        };
        parts(bin, lot).any(is_medium)
    }

    /// The widest band with the same ε₁ and no less an ε₂ that holds no item. Its ε₂ may equal ε₁.
    pub(crate) fn narrowed(self, bin: &Bin, lots: &[Lot]) -> Self {
        let parts = lots.iter().flat_map(|lot| parts(bin, lot));
        let below = parts.filter(|&(part, whole)| part > 0 && !self.is_large(part, whole));
        let inverse_lower = below.map(|(part, whole)| whole / part).fold(self.inverse_lower, u64::min);
        Self { inverse_lower, ..self }
    }
}

/// Each side and weight of an item, with the bin's.
fn parts(bin: &Bin, lot: &Lot) -> impl Iterator<Item = (u64, u64)> {
    let sides = lot.size.into_iter().zip(bin.size).map(|(side, whole)| (side.into(), whole.into()));
    sides.chain(lot.weights.iter().copied().zip(bin.capacities.iter().copied()))
}
