//! The rows of data, parted from totals and text.

use std::convert::identity;

use super::cells::is_times_sign;
use super::column::Column;
use super::columns::Table;
use super::grid::{Cell, Grid, Row};
use super::numbers::Notation;
use super::row_kinds::{Evidence, without_text};
use super::totals::{Statement, Totals};
use crate::read::header::is_one_word;
use crate::read::words::{on_lines, quoted};
use crate::read::{Note, ReadError, Result};

/// The rows that hold data, and how to read their numbers.
pub(super) struct Body<'a> {
    grid: &'a Grid,
    /// The positions of the rows in the grid.
    pub(super) positions: Vec<u32>,
    pub(super) notation: Notation,
    pub(super) totals: Totals<'a>,
    pub(super) widths: Widths,
}

/// How many cells a row of a text may have.
#[derive(Clone, Copy)]
pub(super) struct Widths {
    header: usize,
    /// The header's, or more if every row has more.
    rows: usize,
}

impl<'a> Body<'a> {
    pub(super) fn new(table: &mut Table<'a>, evidence: &Evidence, decimal: Option<char>) -> Self {
        let grid = table.grid;
        let mut totals = Totals::default();
        totals.statements.extend(grid.rows().take(table.header.start).filter_map(Statement::of));
        let candidates = without_text(table, evidence, &mut totals.statements);
        let rows = || candidates.iter().map(|&position| grid.row(position as usize));
        let header = table.header.clone().map(|position| grid.row(position).width).max().unwrap_or(0);
        let header = if grid.separator.is_some() { header } else { usize::MAX };
        let widths = Widths { header, rows: rows().map(|row| row.width).min().unwrap_or(0).max(header) };
        let numbers =
            rows().flat_map(|row| evidence.numeric.iter().filter_map(move |column| row.get(column.index)));
        let notation = Notation::of(numbers, grid.separator, decimal);
        let mut body =
            Self { grid, positions: Vec::with_capacity(candidates.len()), notation, totals, widths };
        let read = table.columns.iter().filter(|column| column.taken.is_some()).chain(&evidence.numeric);
        let read: Vec<usize> = read.map(|column| column.index).collect();
        table.notes.extend(body.keep_data(&candidates, evidence, &read));
        let reach = read.iter().max().filter(|_| grid.separator.is_some()).map_or(0, |last| last + 1);
        let short: Vec<usize> = body.rows().filter(|row| row.width < reach).map(|row| row.line).collect();
        let notes = [
            on_lines(&short, "fewer cells than the header has; the last columns are taken as blank")
                .map(Note::warning),
            notation.has_decimal_comma().then(|| Note::remark("numbers are read with a decimal comma")),
            body.unnamed_cells(table),
        ];
        table.notes.extend(notes.into_iter().flatten());
        body
    }

    /// Keeps the rows that are no totals and have something in the columns that are `read`, and notes
    /// the others.
    fn keep_data(&mut self, candidates: &[u32], evidence: &Evidence, read: &[usize]) -> Vec<Note> {
        let (mut doubtful, mut unread, mut section) = (Vec::new(), Vec::new(), 0);
        for position in candidates {
            let (row, is_last) = (self.grid.row(*position as usize), candidates.last() == Some(position));
            let (is_labelled, is_shapeless) = (evidence.has_total_label(row), evidence.is_shapeless(row));
            let is_total = if is_labelled {
                (is_shapeless && !evidence.is_complete(row)) || self.is_total(row, evidence, section, is_last)
            } else {
                (is_last || is_shapeless)
                    && !evidence.is_order_line(row)
                    && self.is_unlabelled_total(row, evidence, section, is_last)
            };
            if is_total {
                self.totals.rows.push(row);
            } else if read.iter().all(|&column| row.get(column).is_none()) {
                unread.push(row.line);
            } else {
                doubtful.extend(is_labelled.then_some(row.line));
                self.positions.push(*position);
            }
            section = if is_labelled || is_shapeless { self.positions.len() } else { section };
        }
        let totals: Vec<usize> = self.totals.rows.iter().map(|row| row.line).collect();
        let notes = [
            on_lines(&totals, "skipped as a total").map(Note::remark),
            on_lines(&doubtful, "read as data, since it is not the sum of the rows above").map(Note::warning),
            on_lines(&unread, "skipped, with nothing in the columns that are read").map(Note::warning),
        ];
        notes.into_iter().flatten().collect()
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.positions.iter().map(|&position| self.grid.row(position as usize))
    }

    /// Drops the rows that pass a test, and gives their lines.
    pub(super) fn drop_rows(&mut self, mut is_dropped: impl FnMut(Row<'a>) -> bool) -> Vec<usize> {
        let mut lines = Vec::new();
        self.positions.retain(|&position| {
            let row = self.grid.row(position as usize);
            let is_dropped = is_dropped(row);
            lines.extend(is_dropped.then_some(row.line));
            !is_dropped
        });
        lines
    }

    /// Says where a column is blank, and what is taken instead.
    pub(super) fn blanks(&self, column: &Column, default: &str) -> Option<String> {
        let lines: Vec<usize> =
            self.rows().filter(|row| row.filled(column.index).is_none()).map(|row| row.line).collect();
        on_lines(&lines, &format!("column {} is blank, and taken as {default}", column.name()))
    }

    /// Whether a row with sides that is labelled as a total sums its section or the table.
    fn is_total(&self, row: Row<'_>, evidence: &Evidence, section: usize, is_last: bool) -> bool {
        let may_be_item = evidence.is_complete(row) && !is_one_word(evidence.label(row));
        let telling = if evidence.sides.is_empty() { &evidence.numeric } else { &evidence.sides };
        let telling = Vec::from_iter(telling.iter().filter(|column| row.filled(column.index).is_some()));
        let sums = |from: usize| {
            let is_sum = |column: &Column| self.sums(row, column, from);
            // One equal number is no evidence if there is only one row to sum, or under a name such as "Total Care".
            match self.positions.len() - from {
                ..=1 => evidence.numeric.iter().all(is_sum),
                _ if may_be_item => !telling.is_empty() && telling.iter().copied().all(is_sum),
                _ => evidence.numeric.iter().any(is_sum),
            }
        };
        sums(section) || (is_last && sums(0))
    }

    /// Whether a row has no id, and sums of the rows above: only such, or no size either.
    fn is_unlabelled_total(&self, row: Row<'_>, evidence: &Evidence, section: usize, is_last: bool) -> bool {
        let numbers = || {
            evidence
                .numeric
                .iter()
                .filter(|column| row.get(column.index).is_some_and(|cell| !cell.says_blank()))
        };
        let has_words = row.cells().any(|cell| cell.text.starts_with(char::is_alphabetic));
        let is_bare = evidence.is_shapeless(row) && !evidence.is_complete(row) && !has_words;
        let sums = |from: usize| {
            let mut sums = numbers().map(|column| self.sums(row, column, from));
            match self.positions.len() - from {
                0 => false,
                1 => is_bare && numbers().count() > 1 && sums.any(identity),
                _ if is_bare => sums.any(identity),
                _ => evidence.id.is_some() && sums.all(identity),
            }
        };
        evidence.id.as_ref().is_none_or(|id| row.get(id.index).is_none())
            && numbers().next().is_some()
            && (sums(section) || (is_last && sums(0)))
    }

    /// Whether a cell is the sum of the data above it, from the row `from` on, up to rounding.
    fn sums(&self, row: Row<'_>, column: &Column, from: usize) -> bool {
        let number = |row: Row<'_>| Some(self.notation.amount(row.get(column.index)?).ok()?.number.to_f64());
        number(row).is_some_and(|total| {
            let rows = self.positions[from..].iter().map(|&position| self.grid.row(position as usize));
            total > 0.0 && (total - rows.filter_map(number).sum::<f64>()).abs() <= total * 1e-9
        })
    }

    /// A warning of the first cell that lies under no header.
    fn unnamed_cells(&self, table: &Table<'_>) -> Option<Note> {
        let is_unnamed = |cell: &Cell<'_>| {
            table.columns.binary_search_by_key(&cell.column, |column| column.index).is_err()
                && !is_times_sign(*cell)
        };
        let (line, cell) = self.rows().find_map(|row| Some((row.line, row.cells().find(is_unnamed)?)))?;
        let (column, text) = (cell.column + 1, quoted(cell.text));
        Some(Note::warning(format!(
            "column {column} has no header and is ignored; line {line} has {text} in it"
        )))
    }
}

impl Widths {
    /// Refuses a row of text with more cells than the others, since its cells may have shifted.
    pub(super) fn check(self, row: Row<'_>) -> Result<()> {
        let reach = row.cells().next_back().map_or(0, |cell| cell.column + 1);
        if reach > self.header || (row.width > self.rows && reach == self.header) {
            return Err(ReadError::syntax(format!(
                "the row has {} cells, but the header has {}: a cell with a separator or a decimal comma \
                 needs quotes",
                row.width, self.header
            ))
            .at_line(row.line));
        }
        Ok(())
    }
}
