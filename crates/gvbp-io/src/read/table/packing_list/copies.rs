//! How a row gives its number of copies.

use super::figures::{Figures, box_volume, measure};
use crate::read::Result;
use crate::read::header::Owner;
use crate::read::table::cells::refuse_cell;
use crate::read::table::column::Column;
use crate::read::table::grid::Row;
use crate::read::table::numbers::Notation;
use crate::read::table::sides::Sides;
use crate::units::Unit;

/// Where the copies of a row come from.
#[derive(Clone)]
pub(in crate::read::table) enum Copies {
    /// A column counts them.
    Counted(Column),
    /// They are the cartons that the pieces fill; the last may be part full.
    Filled { pieces: Column, per_carton: Box<Column> },
    /// They bear the numbers of a range such as 13-40.
    Numbered(Column),
    /// They are the boxes that make the line's volume, to the nearest whole number.
    ByVolume { volume: Column, sides: Sides, length: Option<&'static Unit> },
}

/// The copies of each row, and the pieces in them.
#[derive(Clone, Default)]
pub(in crate::read::table) struct Count {
    /// If there is none, each row is one copy.
    pub(in crate::read::table) copies: Option<Copies>,
    /// The pieces of the whole line, where the copies are cartons of several.
    pub(super) pieces: Option<Column>,
    pub(super) per_carton: Option<Column>,
}

impl Copies {
    pub(super) fn filled(pieces: Column, per_carton: Column) -> Self {
        Self::Filled { pieces, per_carton: per_carton.into() }
    }

    pub(super) fn by_volume(volume: Column, figures: &Figures<'_, '_>) -> Self {
        Self::ByVolume { volume, sides: figures.sides.clone(), length: figures.length }
    }

    pub(in crate::read::table) fn column(&self) -> &Column {
        match self {
            Self::Counted(column)
            | Self::Numbered(column)
            | Self::Filled { pieces: column, .. }
            | Self::ByVolume { volume: column, .. } => column,
        }
    }

    /// Whether the copies are cartons or pallets, and which.
    pub(super) fn package(&self) -> Option<Owner> {
        match self {
            Self::Filled { .. } | Self::ByVolume { .. } => Some(Owner::Carton),
            _ => self.column().qualifiers.package(),
        }
    }

    /// The copies of a row, unless its cell is blank.
    pub(super) fn read(&self, notation: Notation, row: Row<'_>) -> Result<Option<u64>> {
        match self {
            Self::Counted(column) => notation.count_in(row, Some(column)),
            Self::Filled { pieces, per_carton } => match notation.count_in(row, Some(per_carton))? {
                Some(each @ 1..) => {
                    Ok(notation.count_in(row, Some(pieces))?.map(|pieces| pieces.div_ceil(each)))
                }
                _ => Err(refuse_cell(row, per_carton, "is no number of pieces in a carton")),
            },
            Self::Numbered(column) => {
                let refusal = || refuse_cell(row, column, "is no range of numbers such as 13-40");
                row.filled(column.index).map(|cell| range_length(cell.text).ok_or_else(refusal)).transpose()
            }
            Self::ByVolume { volume, sides, length } => {
                let line_and_box =
                    measure(notation, row, volume, None).zip(box_volume(notation, row, sides, *length));
                match line_and_box.map(|(line, one)| (line.value / one.value).round()) {
                    Some(boxes) if boxes.is_finite() => Ok(Some(boxes.max(1.0) as u64)),
                    _ => Err(refuse_cell(
                        row,
                        volume,
                        "gives no number of boxes: that needs a volume, and three sides in a unit",
                    )),
                }
            }
        }
    }

    /// The copies of a row, for comparing figures.
    pub(super) fn of(&self, notation: Notation, row: Row<'_>) -> Option<f64> {
        self.read(notation, row).ok()?.map(|copies| copies as f64)
    }

    /// How messages name it.
    pub(super) fn name(&self) -> String {
        match self {
            Self::Counted(column) => column.name(),
            Self::Filled { pieces, per_carton } => {
                format!("{} divided by {}", pieces.name(), per_carton.name())
            }
            Self::Numbered(column) => format!("the ranges in {}", column.name()),
            Self::ByVolume { volume, .. } => format!("the count that {} implies", volume.name()),
        }
    }
}

impl Count {
    /// The copies of a row; a blank is one.
    pub(in crate::read::table) fn read(&self, notation: Notation, row: Row<'_>) -> Result<u64> {
        Ok(self.copies.as_ref().map(|copies| copies.read(notation, row)).transpose()?.flatten().unwrap_or(1))
    }

    /// Whether the copies are cartons or pallets, and which.
    pub(in crate::read::table) fn package(&self) -> Option<Owner> {
        self.copies.as_ref()?.package()
    }

    /// The copies of a row, for comparing figures.
    pub(super) fn of(&self, notation: Notation, row: Row<'_>) -> Option<f64> {
        self.read(notation, row).ok().map(|copies| copies as f64)
    }

    /// Whether a row shares the cell of its copies with others.
    pub(super) fn is_merged(&self, row: Row<'_>) -> bool {
        self.copies.as_ref().is_some_and(|copies| row.is_merged_down(copies.column().index))
    }

    pub(super) fn has_pieces(&self) -> bool {
        self.pieces.is_some() || self.per_carton.is_some()
    }

    /// The pieces of the whole line.
    pub(super) fn pieces_in(&self, notation: Notation, row: Row<'_>) -> Result<Option<u64>> {
        match notation.count_in(row, self.pieces.as_ref())? {
            None => {
                let copies = self.read(notation, row)?;
                Ok(notation.count_in(row, self.per_carton.as_ref())?.map(|each| each.saturating_mul(copies)))
            }
            pieces => Ok(pieces),
        }
    }
}

/// How many numbers "13-40", "A1~A5", "1-3, 7" or "12" covers.
pub(super) fn range_length(text: &str) -> Option<u64> {
    let number = |end: &str| {
        end.trim().trim_start_matches(|letter: char| !letter.is_ascii_digit()).parse::<u32>().ok()
    };
    let length =
        |range: &str| match range.split_once(['-', '–', '—', '~', '～']).or_else(|| range.split_once(" to "))
        {
            Some((first, last)) => {
                let last = number(last.trim_start_matches('-'))?;
                Some(u64::from(last.checked_sub(number(first)?)?) + 1)
            }
            None => number(range).map(|_| 1),
        };
    text.split([',', ';']).map(length).sum()
}
