//! Decimals as whole numbers of a common unit.
//!
//! The unit is a power of ten that divides every number of one kind. Only if they span more than
//! [`DIGITS`] digits is it coarser, and then the caller rounds each in the direction that weakens the bound.

use gvbp_core::Decimal;

const DIGITS: i32 = 18;

/// A power of ten, by its exponent.
#[derive(Clone, Copy)]
pub(crate) struct Unit(pub(crate) i32);

impl Unit {
    /// The unit in which each of these numbers is at most 10¹⁸.
    pub(crate) fn of(numbers: impl Iterator<Item = Decimal>) -> Self {
        let spans = numbers.map(split).filter(|&(digits, _)| digits > 0);
        let spans = spans.map(|(digits, lowest)| (lowest, lowest + digits.ilog10() as i32 + 1));
        let all = spans.reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)));
        Self(all.map_or(0, |(lowest, highest)| lowest.max(highest - DIGITS)))
    }

    pub(crate) fn down(self, number: Decimal) -> u64 {
        self.count(number, |digits, unit| digits / unit)
    }

    pub(crate) fn up(self, number: Decimal) -> u64 {
        self.count(number, u128::div_ceil)
    }

    /// So many units, which must be below 10³⁶.
    pub(crate) fn decimal(self, units: u128) -> Decimal {
        Decimal::new(units as i128, self.0)
    }

    fn count(self, number: Decimal, divide: fn(u128, u128) -> u128) -> u64 {
        let (digits, exponent) = split(number);
        let power = 10_u128.saturating_pow(exponent.abs_diff(self.0));
        let units = if exponent < self.0 { divide(digits, power) } else { digits.saturating_mul(power) };
        units.try_into().unwrap_or(u64::MAX)
    }
}

/// The significant digits of a number that is not negative, and the exponent of the last.
fn split(number: Decimal) -> (u128, i32) {
    let text = number.to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let all = [whole, fraction].concat();
    let significant = all.trim_end_matches('0');
    (significant.parse().unwrap_or(0), whole.len() as i32 - significant.len() as i32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_exact_unless_they_span_too_many_digits() {
        let numbers = [Decimal::new(125, -3), Decimal::new(4, 3), Decimal::ZERO];
        let unit = Unit::of(numbers.into_iter());
        assert_eq!(numbers.map(|number| unit.down(number)), [125, 4_000_000, 0]);
        for exponent in [-90, -18, 0, 18, 90] {
            assert_eq!(split(Decimal::new(1203, exponent)), (1203, exponent));
        }
        let (tiny, huge) = (Decimal::new(15, -18), Decimal::new(9, 17));
        let unit = Unit::of([tiny, huge].into_iter());
        assert_eq!((unit.down(tiny), unit.up(tiny), unit.decimal(unit.up(huge).into())), (0, 1, huge));
    }
}
