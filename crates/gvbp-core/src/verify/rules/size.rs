//! A bin's stated size is one that its type allows: an open side is within its limit, and any other as given.

use crate::Decimal;
use crate::verify::bin::BinCheck;
use crate::verify::fault::Rule;

/// A side without a limit may be so many times its stand-in. Coordinates are compared to a share of the
/// longest side, so a longer one could hide an overlap.
const MOST_STAND_INS: u32 = 1000;

/// Whether the rule is kept.
pub(super) fn check(check: &mut BinCheck) -> bool {
    let (given, cut) = (check.instance.given_bin(check.bin.bin_type), check.given_bin());
    let size = check.bin.size.as_deref().unwrap_or(&cut.size);
    let breach = |(axis, (&side, &most)): (usize, (&Decimal, &Decimal))| {
        let cause = match side.without_noise() {
            side if !given.is_open(axis) => (side != most).then(|| format!("but its type's is {most}")),
            side if side < Decimal::ZERO => Some("but must not be negative".to_owned()),
            side if given.has_limit(axis) => (side > most).then(|| format!("but may be at most {most}")),
            side => {
                (side > most * MOST_STAND_INS.into()).then(|| "far more than all items in a row".to_owned())
            }
        };
        Some(format!("its side {} is {side}, {}", axis + 1, cause?))
    };
    let message = if given.open == 0 && check.bin.size.is_none() {
        None
    } else if size.len() != given.size.len() {
        Some(format!("its size has {} sides, but its type has {}", size.len(), given.size.len()))
    } else {
        size.iter().zip(&given.size).enumerate().find_map(breach)
    };
    message.map(|message| check.report(Rule::Size, message)).is_none()
}
