//! Reading one cell of a column: as a number, a count, a text or an answer.

use gvbp_core::Decimal;

use super::column::Column;
use super::grid::{Cell, Kind, Row};
use super::numbers::Notation;
use crate::read::words::{is_any_of, quoted};
use crate::read::{ReadError, Result};
use crate::units::{Amount, Unit};

impl Notation {
    /// The number in a cell, unless it is blank, with the unit that its cell or row states.
    pub(super) fn amount_in(self, row: Row<'_>, column: &Column) -> Result<Option<Amount>> {
        let Some(cell) = row.filled(column.index) else { return Ok(None) };
        let amount = self.amount(cell).map_err(|error| column.blame(error))?;
        check_unit(amount, row, column)?;
        Ok(Some(Amount { unit: amount.unit.or(unit_of_row(row, column)?), ..amount }))
    }

    /// Like [`amount_in`](Self::amount_in), and else with the unit of its header.
    pub(super) fn measure_in(self, row: Row<'_>, column: &Column) -> Result<Option<Amount>> {
        let with_unit = |amount: Amount| Amount { unit: amount.unit.or(column.heading.unit), ..amount };
        Ok(self.amount_in(row, column)?.map(with_unit))
    }

    /// The lengths in a part of a cell such as `100x30`, with the unit of its header where they have none.
    pub(super) fn lengths_in(self, text: &str, column: &Column) -> Result<Vec<Amount>> {
        let lengths = self.size(Cell { text, kind: Kind::Text, column: column.index });
        let with_unit = |length: Amount| Amount { unit: length.unit.or(column.heading.unit), ..length };
        Ok(lengths.map_err(|error| column.blame(error))?.into_iter().map(with_unit).collect())
    }

    /// The number in a cell that takes no unit, if there is such a column and it is not blank.
    pub(super) fn number_in(self, row: Row<'_>, column: Option<&Column>) -> Result<Option<Decimal>> {
        let Some(column) = column else { return Ok(None) };
        match self.amount_in(row, column)? {
            Some(Amount { unit: Some(unit), .. }) => {
                Err(column.blame(ReadError::invalid(format!("it takes no unit such as {}", unit.symbol()))))
            }
            amount => Ok(amount.map(|amount| amount.number)),
        }
    }

    /// The whole number in a cell, if there is such a column and it is not blank.
    pub(super) fn count_in(self, row: Row<'_>, column: Option<&Column>) -> Result<Option<u64>> {
        let Some((column, number)) = column.zip(self.number_in(row, column)?) else { return Ok(None) };
        number.to_integer().and_then(|count| count.try_into().ok()).map(Some).ok_or_else(|| {
            refuse_cell(
                row,
                column,
                &format!("is not a whole number from 0 to {}", gvbp_core::limits::COPIES),
            )
        })
    }
}

/// Refuses a unit of another kind than the column's, such as a length among weights.
pub(super) fn check_unit(amount: Amount, row: Row<'_>, column: &Column) -> Result<()> {
    match amount.unit.filter(|unit| !column.suits(unit)) {
        Some(unit) => {
            Err(refuse_cell(row, column, &format!("is in {}, which cannot measure it", unit.symbol())))
        }
        None => Ok(()),
    }
}

/// The unit that another column gives a cell.
pub(super) fn unit_of_row(row: Row<'_>, column: &Column) -> Result<Option<&'static Unit>> {
    let Some(cell) = column.unit_column.and_then(|index| row.filled(index)) else { return Ok(None) };
    let unit = Unit::named(cell.text).filter(|unit| Some(unit.measure) == column.measure());
    let unknown = || column.blame(ReadError::invalid(format!("{} is no unit for it", quoted(cell.text))));
    unit.map(Some).ok_or_else(unknown)
}

/// The text of a cell, if there is such a column and it is not blank.
pub(super) fn text<'a>(row: Row<'a>, column: Option<&Column>) -> Result<Option<&'a str>> {
    match column.and_then(|column| Some((column, row.shown(column.index)?))) {
        Some((column, cell)) if cell.kind == Kind::Formula => {
            Err(column.blame(ReadError::invalid("its formula has no saved value: save the workbook again")))
        }
        Some((column, cell)) if cell.is_error() => Err(refuse_cell(row, column, "is a spreadsheet's error")),
        found => Ok(found.map(|(_, cell)| cell.text)),
    }
}

/// Like [`text`], but a dash or "n/a" is blank.
pub(super) fn name<'a>(row: Row<'a>, column: Option<&Column>) -> Result<Option<&'a str>> {
    text(row, column.filter(|column| row.filled(column.index).is_some()))
}

/// Whether a cell says yes, unless it is blank.
pub(super) fn answer(row: Row<'_>, column: &Column) -> Result<Option<bool>> {
    let read = |cell| yes_or_no(cell).ok_or_else(|| refuse_cell(row, column, "is neither yes nor no"));
    row.filled(column.index).map(read).transpose()
}

/// The answer in a cell.
pub(super) fn yes_or_no(cell: Cell<'_>) -> Option<bool> {
    const YES: &str = "yes y true t 1 1.0 x on ok ja j wahr waar oui vrai si sí sì sim verdadero vero 是 ✓ \
        ✔ ☑ active enabled fragile";
    const NO: &str =
        "no n false f 0 0.0 off nein nee falsch onwaar non faux falso não 否 ✗ ☐ inactive disabled";
    let word = cell.text.to_lowercase();
    [(YES, true), (NO, false)]
        .into_iter()
        .find(|(words, _)| words.split(' ').any(|known| known == word))
        .map(|found| found.1)
}

pub(super) fn is_answer(cell: Cell<'_>) -> bool {
    yes_or_no(cell).is_some()
}

/// Whether a cell is only the "x" between the columns of two sides.
pub(super) fn is_times_sign(cell: Cell<'_>) -> bool {
    is_any_of(cell.text, &["x", "×", "*"])
}

/// Whether a cell says in words that there is no limit.
pub(super) fn is_unlimited(cell: Cell<'_>) -> bool {
    is_any_of(cell.text, &["unlimited", "no limit", "∞"])
}

/// The column, unless its cell in this row says that there is no limit.
pub(super) fn if_limited<'a>(row: Row<'_>, column: Option<&'a Column>) -> Option<&'a Column> {
    column.filter(|column| !row.shown(column.index).is_some_and(is_unlimited))
}

/// The error of a cell: its column, its text and the `cause`.
pub(super) fn refuse_cell(row: Row<'_>, column: &Column, cause: &str) -> ReadError {
    let text = quoted(row.shown(column.index).map_or("", |cell| cell.text));
    column.blame(ReadError::invalid(format!("{text} {cause}")))
}
