//! Cells by row and column, whatever file they came from.

use crate::read::{ReadError, Result, limits};

/// What a cell is known to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Kind {
    /// Text as someone typed it, which may spell a number.
    Text,
    /// A number in plain notation: a workbook's, or text of digits alone.
    Number,
    /// A workbook's date or time.
    Date,
    /// A workbook's formula whose value was not saved.
    Formula,
}

/// A cell that is not blank, without the space around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) struct Cell<'a> {
    pub(in crate::read) text: &'a str,
    pub(in crate::read) kind: Kind,
    pub(in crate::read) column: usize,
}

/// The cells that are not blank, packed into one text. Blank rows and columns cost nothing.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Grid {
    text: String,
    slots: Vec<Slot>,
    rows: Vec<RowStart>,
    /// A workbook's merged cells, by their first column and then their first line.
    merges: Vec<Merge>,
    /// What parted the cells, if they came from text.
    pub(super) separator: Option<u8>,
}

/// A block of merged cells. The first holds the value, and the last line and column are part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Merge {
    pub(super) column: usize,
    pub(super) line: usize,
    pub(super) last_column: usize,
    pub(super) last_line: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    end: u32,
    column: u16,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
struct RowStart {
    line: u32,
    slot: u32,
    width: u32,
}

/// A row with at least one cell that is not blank.
#[derive(Clone, Copy)]
pub(in crate::read) struct Row<'a> {
    grid: &'a Grid,
    first: usize,
    end: usize,
    pub(in crate::read) line: usize,
    /// Its cells in the file, blank ones included.
    pub(in crate::read) width: usize,
}

impl Grid {
    /// Adds a cell. Cells come row by row, from left to right.
    pub(super) fn push(&mut self, line: usize, column: usize, kind: Kind, text: &str) -> Result<()> {
        let is_padding = |letter: char| {
            letter.is_whitespace() || matches!(letter, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}')
        };
        let text = text.trim_matches(is_padding);
        let is_whole = kind == Kind::Text && text.bytes().all(|byte| byte.is_ascii_digit());
        let kind = if is_whole { Kind::Number } else { kind };
        self.check_room(column, text).map_err(|error| error.at_line(line))?;
        let is_new_row = self.rows.last().is_none_or(|row| row.line as usize != line);
        if !text.is_empty() {
            if is_new_row {
                self.rows.push(RowStart { line: line as u32, slot: self.slots.len() as u32, width: 0 });
            }
            self.text.push_str(text);
            self.slots.push(Slot { end: self.text.len() as u32, column: column as u16, kind });
        }
        if let Some(row) = self.rows.last_mut().filter(|row| row.line as usize == line) {
            row.width = column as u32 + 1;
        }
        Ok(())
    }

    fn check_room(&self, column: usize, text: &str) -> Result<()> {
        let amounts = [
            (column + 1, limits::COLUMNS, "columns"),
            (self.rows.len(), limits::ROWS, "rows"),
            (self.slots.len(), limits::CELLS, "cells"),
            (text.len(), limits::TEXT_BYTES, "bytes in a cell"),
            (self.text.len(), limits::FILE_BYTES, "bytes in all cells"),
        ];
        match amounts.iter().find(|(amount, limit, _)| amount > limit) {
            Some(&(_, limit, things)) => Err(ReadError::limit(limit, things)),
            None => Ok(()),
        }
    }

    pub(super) fn set_merges(&mut self, mut merges: Vec<Merge>) {
        merges.sort_unstable();
        self.merges = merges;
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, position: usize) -> Row<'_> {
        let RowStart { line, slot, width } = self.rows[position];
        let end = self.rows.get(position + 1).map_or(self.slots.len(), |next| next.slot as usize);
        Row { grid: self, first: slot as usize, end, line: line as usize, width: width as usize }
    }

    pub(in crate::read) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|position| self.row(position))
    }

    #[inline]
    fn cell(&self, slot: usize) -> Cell<'_> {
        let start = slot.checked_sub(1).map_or(0, |before| self.slots[before].end);
        let Slot { end, column, kind } = self.slots[slot];
        Cell { text: &self.text[start as usize..end as usize], kind, column: column.into() }
    }
}

impl Cell<'_> {
    /// Whether it is a spreadsheet's error, such as `#REF!` or `#N/A`, in any language.
    pub(super) fn is_error(self) -> bool {
        const UNMARKED: &str = "N/A NA NV N/D N/B I/T N/V Н/Д Δ/Υ SAKNAS BRAK YOK HIÁNYZIK \
            NENÍ_K_DISPOZICI GETTING_DATA ERROR Error REF VALUE NAME NUM DIV/0";
        let Some(name) = self.text.strip_prefix('#') else {
            return self.text.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
        };
        let is_shouted =
            !name.contains(|letter: char| letter.is_lowercase() || letter == '#') && !name.starts_with(' ');
        (is_shouted && name.contains(char::is_alphabetic) && name.ends_with(['!', '?']) && name.len() < 30)
            || UNMARKED.split(' ').any(|known| known == name)
    }

    /// Whether it only says that there is nothing.
    #[inline]
    pub(super) fn says_blank(self) -> bool {
        self.kind != Kind::Number
            && ["-", "–", "—", "n/a", "null"].iter().any(|blank| blank.eq_ignore_ascii_case(self.text))
    }
}

impl<'a> Row<'a> {
    /// Whether it is only a `#` comment or a code fence.
    pub(in crate::read) fn is_comment(self) -> bool {
        self.cells().len() == 1
            && self
                .cells()
                .all(|cell| (cell.text.starts_with('#') && !cell.is_error()) || cell.text.starts_with("```"))
    }

    #[inline]
    pub(in crate::read) fn get(self, column: usize) -> Option<Cell<'a>> {
        let slots = &self.grid.slots[self.first..self.end];
        let found = match slots.get(column) {
            Some(slot) if usize::from(slot.column) == column => column,
            _ => slots.binary_search_by_key(&column, |slot| slot.column.into()).ok()?,
        };
        Some(self.grid.cell(self.first + found))
    }

    /// The cell that is seen in a column: its own, or the one above that it is merged with.
    #[inline]
    pub(super) fn shown(self, column: usize) -> Option<Cell<'a>> {
        self.get(column).or_else(|| {
            let line = self.merge(column)?.line;
            let position = self.grid.rows.binary_search_by_key(&line, |row| row.line as usize).ok()?;
            self.grid.row(position).get(column)
        })
    }

    /// The cell that is seen in a column, unless it only says that it is blank.
    #[inline]
    pub(super) fn filled(self, column: usize) -> Option<Cell<'a>> {
        self.shown(column).filter(|cell| !cell.says_blank())
    }

    /// Whether it shares the cell in a column with another row.
    pub(super) fn is_merged_down(self, column: usize) -> bool {
        self.merge(column).is_some_and(|merge| merge.last_line > merge.line)
    }

    /// The last column of the merged block that starts in this one.
    pub(super) fn merged_until(self, column: usize) -> Option<usize> {
        self.merge(column).map(|merge| merge.last_column)
    }

    fn merge(self, column: usize) -> Option<Merge> {
        let merges = &self.grid.merges;
        let after = merges.partition_point(|merge| (merge.column, merge.line) <= (column, self.line));
        merges[..after].last().copied().filter(|merge| merge.column == column && self.line <= merge.last_line)
    }

    pub(in crate::read) fn cells(
        self,
    ) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone {
        (self.first..self.end).map(move |slot| self.grid.cell(slot))
    }
}
