//! The text of one flag: names, pairs, numbers and lengths.

use gvbp_core::Decimal;

use super::open::DraftSide;
use super::words::quoted;
use super::{ReadError, Result};
use crate::units::{Amount, Measure, Unit, inch_notation, is_open_mark, split_size};

/// A flag and its text.
#[derive(Clone, Copy)]
pub(super) struct Flag<'a>(pub(super) &'static str, pub(super) &'a str);

impl Flag<'_> {
    pub(super) fn refuse<Never>(self, cause: &str) -> Result<Never> {
        Err(ReadError::option(format!("{} {}: {cause}", self.0, quoted(self.1))))
    }

    pub(super) fn name(self, text: &str) -> Result<String> {
        if text.trim().is_empty() { self.refuse("a name is missing") } else { Ok(text.trim().to_owned()) }
    }

    pub(super) fn pair(self, separator: char, form: &str) -> Result<(String, String)> {
        match self.1.split_once(separator) {
            Some((first, second)) if separator != ',' || !second.contains(',') => {
                Ok((self.name(first)?, self.name(second)?))
            }
            _ => self.refuse(&format!("expected {form}")),
        }
    }

    pub(super) fn number(self, text: &str) -> Result<Decimal> {
        match text.trim().parse::<Decimal>().or_else(|error| inch_notation(text.trim()).ok_or(error)) {
            Ok(number) if number < Decimal::ZERO => self.refuse("it must not be negative"),
            Ok(number) => Ok(number),
            Err(_) if text.contains(',') => {
                self.refuse("write numbers with a decimal point and no comma, and sides as 120x80x150")
            }
            Err(_) if text.contains('/') => {
                self.refuse("a fraction is in halves, quarters and so on to 64ths, as in 1/8 or 23 5/8")
            }
            Err(error) => self.refuse(&format!("{} {error}", quoted(text))),
        }
    }

    /// A number, or a percentage.
    pub(super) fn share(self) -> Result<Decimal> {
        match self.1.trim().strip_suffix('%') {
            Some(percent) => Ok(self.number(percent)? * Decimal::new(1, -2)),
            None => self.number(self.1),
        }
    }

    pub(super) fn length(self, (number, unit): (&str, Option<&'static Unit>)) -> Result<Amount> {
        match unit.filter(|unit| unit.measure != Measure::Length) {
            Some(unit) => self.refuse(&format!("{} is not a unit of length", unit.symbol())),
            None => Ok(Amount { number: self.number(number)?, unit }),
        }
    }

    /// The lengths of `120x80x150cm`.
    pub(super) fn lengths(self, text: &str) -> Result<Vec<Amount>> {
        split_size(text).map(|side| self.length(side)).collect()
    }

    /// Like [`size`](Self::size), but `_` is a side without a limit.
    pub(super) fn bin_size(self, text: &str) -> Result<Vec<DraftSide>> {
        let side = |(number, unit)| match is_open_mark(number) {
            true => self.length(("0", unit)).map(|length| DraftSide::Unlimited(length.unit)),
            false => self.side((number, unit)).map(DraftSide::Given),
        };
        split_size(text).map(side).collect()
    }

    /// Like [`lengths`](Self::lengths), but none may be zero.
    pub(super) fn size(self, text: &str) -> Result<Vec<Amount>> {
        split_size(text).map(|side| self.side(side)).collect()
    }

    fn side(self, written: (&str, Option<&'static Unit>)) -> Result<Amount> {
        let side = self.length(written)?;
        if side.number == Decimal::ZERO { self.refuse("every side must be positive") } else { Ok(side) }
    }
}
