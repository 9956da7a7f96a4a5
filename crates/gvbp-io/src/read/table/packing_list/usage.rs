//! From a column's figure to what one copy uses of a resource.

use gvbp_core::Decimal;

use super::copies::Count;
use crate::read::header::Owner;
use crate::read::table::cells::refuse_cell;
use crate::read::table::column::Column;
use crate::read::table::figure::Figure;
use crate::read::table::grid::Row;
use crate::read::table::numbers::Notation;
use crate::read::table::scale::Scale;
use crate::read::{ReadError, Result};
use crate::units::Amount;

/// The significant digits of a quotient that does not end.
const QUOTIENT_DIGITS: i32 = 7;
/// A total counts as heavier than its copies once it exceeds them by this share, beyond its own rounding.
const HEAVIER: f64 = 0.002;

/// What a figure is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read::table) enum Share {
    /// One copy.
    Each,
    /// All the copies of its line.
    Line,
    /// One of the pieces in a copy.
    Piece,
}

/// The column of a resource, and how to read it.
#[derive(Clone)]
pub(in crate::read::table) struct Usage {
    pub(in crate::read::table) column: Column,
    pub(in crate::read::table) share: Share,
    /// The line's total, which stands in where the column is blank or gives less.
    pub(in crate::read::table) total: Option<Column>,
}

impl Share {
    /// What `--column` calls a weight that has this share.
    pub(in crate::read::table) fn field(self) -> &'static str {
        match self {
            Self::Each => "weight",
            Self::Line => "line_weight",
            Self::Piece => "weight_per_piece",
        }
    }

    /// The share that `--column` states, as with `line_weight` or `weight_per_piece`.
    pub(super) fn chosen(column: &Column) -> Option<Self> {
        column.chosen.as_ref()?;
        Some(match column.qualifiers {
            qualifiers if qualifiers.is_total => Self::Line,
            qualifiers if qualifiers.per == Some(Owner::Piece) => Self::Piece,
            _ => Self::Each,
        })
    }

    /// The figure of the whole line.
    pub(super) fn of_line(
        self,
        figure: Figure,
        count: &Count,
        notation: Notation,
        row: Row<'_>,
    ) -> Option<Figure> {
        Some(
            figure
                * Figure::exact(match self {
                    Self::Each => count.of(notation, row)?,
                    Self::Line => 1.0,
                    Self::Piece => count.pieces_in(notation, row).ok()?? as f64,
                }),
        )
    }
}

impl Usage {
    pub(in crate::read::table) fn new(column: Column, share: Share) -> Self {
        Self { column, share, total: None }
    }

    /// What one copy of a row uses, in the scale's unit.
    pub(in crate::read::table) fn read(
        &self,
        notation: Notation,
        row: Row<'_>,
        count: &Count,
        scale: Scale,
    ) -> Result<Option<Decimal>> {
        let own = read(&self.column, self.share, notation, row, count, scale)?;
        let Some(column) = self.total.as_ref().filter(|column| !row.is_merged_down(column.index)) else {
            return Ok(own);
        };
        let Some(total) = notation.measure_in(row, column)? else { return Ok(own) };
        let unit = scale.convert(Amount { number: Decimal::ONE, ..total }).to_f64();
        let copies = count.read(notation, row)? as f64;
        let is_enough = |own: &Decimal| {
            !is_heavier(Figure::printed(total.number) * Figure::exact(unit), own.to_f64() * copies)
        };
        if own.as_ref().is_some_and(is_enough) {
            Ok(own)
        } else {
            read(column, Share::Line, notation, row, count, scale)
        }
    }
}

/// Whether a stated total is more than its copies add up to.
pub(super) fn is_heavier(total: Figure, sum: f64) -> bool {
    total.least() > sum * (1.0 + HEAVIER)
}

fn read(
    column: &Column,
    share: Share,
    notation: Notation,
    row: Row<'_>,
    count: &Count,
    scale: Scale,
) -> Result<Option<Decimal>> {
    let Some(amount) = notation.measure_in(row, column)? else { return Ok(None) };
    let number = scale.convert(amount);
    if share == Share::Each {
        return Ok(Some(number));
    }
    let copies = count.read(notation, row)?.max(1);
    if share == Share::Line && row.is_merged_down(column.index) && !count.is_merged(row) {
        return Err(refuse_cell(row, column, "is the total of several lines: give each line its own"));
    }
    let line = match share {
        Share::Piece => {
            let unknown = || {
                column.blame(ReadError::invalid("it is of one piece, but the row has no number of pieces"))
            };
            let full =
                notation.count_in(row, count.per_carton.as_ref())?.map(|each| each.saturating_mul(copies));
            number * Decimal::from(full.max(count.pieces_in(notation, row)?).ok_or_else(unknown)?)
        }
        _ => number,
    };
    Ok(Some(divide_up(line, copies)))
}

/// The quotient, exact if it ends soon and else rounded up, so that the copies never add up to less.
fn divide_up(total: Decimal, copies: u64) -> Decimal {
    let estimate = total.to_f64() / copies as f64;
    if copies == 1 || !estimate.is_normal() || estimate < 0.0 {
        return total;
    }
    let least = |digits: i32| {
        let exponent = estimate.log10().floor() as i32 + 1 - digits;
        let below = (estimate / 10_f64.powi(exponent)) as i128 - 1;
        let candidates = (below..below + 4).map(|mantissa| Decimal::new(mantissa, exponent));
        candidates.into_iter().find(|each| *each * Decimal::from(copies) >= total)
    };
    let exact = least(2 * QUOTIENT_DIGITS).filter(|each| *each * Decimal::from(copies) == total);
    exact.or_else(|| least(QUOTIENT_DIGITS)).unwrap_or(total)
}
