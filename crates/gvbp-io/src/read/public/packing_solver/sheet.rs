//! One of PackingSolver's tables: columns are found by their exact names, and cells are plain numbers.

use gvbp_core::Decimal;

use crate::read::table::{Grid, HEADER_ROWS, Row};
use crate::read::words::{is_any_of, listed, quoted};
use crate::read::{Note, ReadError, Result};

pub(super) const SIDES: [&str; 5] = ["WIDTH", "HEIGHT", "X", "Y", "Z"];

/// A grid with the row that names its columns.
pub(super) struct Sheet<'a> {
    grid: &'a Grid,
    header: Row<'a>,
}

impl<'a> Sheet<'a> {
    /// A table of items or bins.
    pub(super) fn with_sides(grid: &'a Grid) -> Result<Self> {
        Self::with_any_of(grid, &SIDES, "WIDTH and HEIGHT, or X, Y and Z, or X alone")
    }

    /// A table whose header is the first row with one of these `columns`.
    pub(super) fn with_any_of(grid: &'a Grid, columns: &[&str], expected: &str) -> Result<Self> {
        let is_header = |row: &Row<'_>| row.cells().any(|cell| is_any_of(cell.text, columns));
        match grid.rows().take(HEADER_ROWS).find(is_header) {
            Some(header) => Ok(Self { grid, header }),
            None => Err(ReadError::syntax(format!("PackingSolver's header has {expected}")).at_line(1)),
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.grid.rows().filter(|row| row.line > self.header.line && !row.is_comment())
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.header.cells().map(|cell| cell.text)
    }

    /// The columns that are neither sides nor in one of the `known` lists.
    pub(super) fn others(&self, known: &[&[&str]]) -> Vec<&'a str> {
        let is_known =
            |name: &str| is_any_of(name, &SIDES) || known.iter().any(|names| is_any_of(name, names));
        self.names().filter(|name| !is_known(name)).collect()
    }

    /// The warning on the columns that are not `read`.
    pub(super) fn ignored(&self, read: &[&[&str]]) -> Option<Note> {
        let names = listed(self.others(read).into_iter().map(quoted));
        (!names.is_empty())
            .then(|| Note::warning(format!("these columns and their rules are ignored: {names}")))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.column(name).is_some()
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.header.cells().find(|cell| cell.text.eq_ignore_ascii_case(name)).map(|cell| cell.column)
    }

    pub(super) fn text<'row>(&self, row: Row<'row>, name: &str) -> Option<&'row str> {
        Some(row.get(self.column(name)?)?.text)
    }

    /// The number in a column, if there is one. PackingSolver writes -1 for a default.
    pub(super) fn number(&self, row: Row<'_>, name: &str) -> Result<Option<Decimal>> {
        if !self.has(name) {
            return Ok(None);
        }
        let text = self.text(row, name).unwrap_or_default();
        let number =
            text.parse().map_err(|error| ReadError::invalid(format!("{name}: {} {error}", quoted(text))))?;
        Ok((number != -Decimal::ONE || SIDES.contains(&name)).then_some(number))
    }

    pub(super) fn count(&self, row: Row<'_>, name: &str) -> Result<Option<u64>> {
        let whole = |number: Decimal| number.to_integer().and_then(|count| u64::try_from(count).ok());
        let refusal = || ReadError::invalid(format!("{name} must be a whole number that is not negative"));
        self.number(row, name)?.map(|number| whole(number).ok_or_else(refusal)).transpose()
    }

    /// The numbers in those of these columns that the table has.
    pub(super) fn numbers(&self, row: Row<'_>, names: &[&str]) -> Result<Vec<Decimal>> {
        self.check_width(row)?;
        names.iter().filter_map(|name| self.number(row, name).transpose()).collect()
    }

    pub(super) fn check_width(&self, row: Row<'_>) -> Result<()> {
        if row.cells().any(|cell| cell.column >= self.header.width) {
            return Err(ReadError::syntax("the row has more cells than the header"));
        }
        Ok(())
    }
}
