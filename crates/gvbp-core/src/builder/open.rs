//! Checks of open sides, and the lengths that stand in for no limit.

use super::error::{InstanceError, Subject};
use crate::decimal::Rounding;
use crate::source::Source;
use crate::{Decimal, GivenBin};

/// The hundredths of a row of all copies that a side without a limit gets: enough for the grid's rounding, and
/// with a balance, for moving the row. They decide the grid, so checkpoints depend on them.
const ROW_HUNDREDTHS: i128 = 125;
const BALANCED_ROW_HUNDREDTHS: i128 = 400;

impl Subject<'_> {
    /// The set of these sides.
    pub(super) fn open_sides(self, sides: &[usize], bin: &[Decimal]) -> Result<u8, InstanceError> {
        match sides.iter().find(|&&side| side >= bin.len()) {
            Some(side) => self.refuse(
                "open",
                format!("open names side {side}, but the bin's {} sides are counted from 0", bin.len()),
            ),
            None => Ok(sides.iter().fold(0, |set, side| set | 1 << side)),
        }
    }

    /// Refuses a balance that a load may keep when the bin is cut, but never at its largest.
    pub(super) fn check_open_balance(self, bin: &GivenBin) -> Result<(), InstanceError> {
        let low =
            |side: usize| bin.balance.get(side).copied().flatten().map_or(Decimal::ZERO, |[low, _]| low);
        if bin.size.len() == 3 && bin.is_open(2) && low(2) > Decimal::ZERO {
            self.refuse("balance", "balance along an open height must start from 0")
        } else if bin.axles.is_some() && bin.is_open(0) && !bin.has_limit(0) && low(0) > Decimal::ZERO {
            self.refuse("balance", "axles and a balance along an open length need a limit on that length")
        } else {
            Ok(())
        }
    }
}

/// Gives each side without a limit a length in which any packing has room, if it is pushed together.
pub(super) fn set_limits(source: &mut Source) {
    if source.bins.iter().all(|bin| bin.unlimited == 0) {
        return;
    }
    let longest = |sides: &[Decimal]| sides.iter().max().copied().unwrap_or_default();
    let items = source.items.iter();
    let row: Decimal =
        items.map(|item| (longest(&item.size) + source.gap) * item.quantity.max(1).into()).sum();
    for bin in &mut source.bins {
        let hundredths = if bin.balance.is_empty() { ROW_HUNDREDTHS } else { BALANCED_ROW_HUNDREDTHS };
        for side in (0..bin.size.len()).filter(|side| bin.unlimited >> side & 1 == 1) {
            let ends = bin.obstacles.iter().map(|obstacle| obstacle.position[side] + obstacle.size[side]);
            let start = ends.max().unwrap_or_default() + bin.margin + bin.margin;
            let length = (start + if source.items.is_empty() { Decimal::ONE } else { row })
                * Decimal::new(hundredths, -2);
            let places = 2 - length.magnitude();
            bin.size[side] = Decimal::new(length.shifted(places, Rounding::Up), -places);
        }
    }
}
