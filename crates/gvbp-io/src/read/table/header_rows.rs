//! Finding the header, which may have two rows, and the units above and below it.

use std::ops::Range;

use super::cells::is_times_sign;
use super::column::Column;
use super::grid::{Cell, Grid, Row};
use super::numbers::is_number;
use crate::read::header::{Heading, Listing, Role, is_door, is_same_name, words};
use crate::read::{Note, ReadError, Result};
use crate::units::{Measure, Unit};

/// The header is among this many first rows that are not blank.
pub(in crate::read) const HEADER_ROWS: usize = 100;
/// The cells of a row that are looked at when judging whether it is a header.
const JUDGED_CELLS: usize = 300;
/// The most columns that a cell of the upper row heads.
const GROUP_WIDTH: usize = 12;

/// The header of a table.
pub(super) struct Header {
    /// The positions of its rows, with the row of units.
    pub(super) rows: Range<usize>,
    /// The position of the row with the most names.
    pub(super) main: usize,
    pub(super) columns: Vec<Column>,
    pub(super) notes: Vec<Note>,
}

/// The cells of a row that are known names, or among the `named`.
pub(super) fn known_cells(row: Row<'_>, named: &[&str]) -> usize {
    let is_known =
        |text: &str| has_role(&Heading::parse(text)) || named.iter().any(|name| is_same_name(name, text));
    let is_name = |text: &str| text.contains(char::is_alphabetic) && !text.starts_with(char::is_numeric);
    row.cells().take(JUDGED_CELLS).filter(|cell| is_name(cell.text) && is_known(cell.text)).count()
}

/// The position of the first row with the most known names, if it has any.
pub(super) fn find_header(grid: &Grid, named: &[&str]) -> Option<usize> {
    let rated = grid.rows().take(HEADER_ROWS).map(|row| known_cells(row, named)).enumerate();
    rated
        .filter(|&(_, known)| known > 0)
        .min_by_key(|&(_, known)| std::cmp::Reverse(known))
        .map(|best| best.0)
}

impl Header {
    /// Finds the header, which may hold the `named` headers beside the known ones.
    pub(super) fn find(grid: &Grid, listing: Listing, named: &[&str]) -> Result<Self> {
        // Without a known name, a first row of words is still the header.
        let is_wordy = |row: Row<'_>| row.cells().all(|cell| cell.text.starts_with(char::is_alphabetic));
        let main = find_header(grid, named).or_else(|| is_wordy(grid.rows().next()?).then_some(0));
        let main = main.ok_or_else(|| {
            ReadError::syntax("no header was found: a table starts with names such as id,length,width,height")
        })?;
        let two_rows = |upper: usize| {
            let columns =
                (upper + 1 < grid.row_count()).then(|| stack(grid.row(upper), grid.row(upper + 1), listing));
            Some((upper..upper + 2, columns.flatten()?))
        };
        let one_row = || {
            let columns = grid.row(main).cells().map(|cell| Column::new(cell.column, cell.text, listing));
            (main..main + 1, columns.collect())
        };
        let (rows, columns) =
            two_rows(main).or_else(|| two_rows(main.checked_sub(1)?)).unwrap_or_else(one_row);
        let mut header = Self { rows, main, columns, notes: Vec::new() };
        header.note_place(grid);
        header.take_units_below(grid, listing);
        header.split_sizes(grid, listing);
        header.take_units_above(grid, listing);
        Ok(header)
    }

    fn note_place(&mut self, grid: &Grid) {
        let line = grid.row(self.rows.start).line;
        let place = if self.rows.len() == 2 {
            format!("lines {line} and {}", line + 1)
        } else {
            format!("line {line}")
        };
        let has_numbers =
            |row: Row<'_>| row.cells().take(JUDGED_CELLS).filter(|cell| is_number(*cell)).count() > 1;
        let is_labelled = |row: Row<'_>| row.cells().next().is_some_and(|cell| cell.text.ends_with(':'));
        let skipped = format!("the header is in {place}; the lines above it are skipped");
        if grid.rows().take(self.rows.start).any(|row| has_numbers(row) && !is_labelled(row)) {
            self.notes.push(Note::warning(skipped + ", with their numbers"));
        } else if self.rows.start > 0 {
            self.notes.push(Note::remark(skipped));
        } else if self.rows.len() == 2 {
            self.notes.push(Note::remark(format!("the header is in {place}")));
        }
    }

    /// The unit of a title such as "Dimensions (cm)" or "All sizes are in mm", for the sides that have none.
    fn take_units_above(&mut self, grid: &Grid, listing: Listing) {
        let stated = |cell: Cell<'_>| {
            let heading = Heading::parse(cell.text);
            let is_size = heading.role(listing).is_some_and(|(role, _)| role == Role::Size);
            let is_remark = ["unit", "units", "sizes", "alldimensions", "allsizes", "allmeasurements"]
                .contains(&heading.key().trim_end_matches("are"));
            heading.unit.filter(|unit| unit.measure == Measure::Length && (is_size || is_remark))
        };
        let above =
            (0..self.rows.start).rev().flat_map(|position| grid.row(position).cells().take(JUDGED_CELLS));
        let unit = above.into_iter().find_map(stated);
        for column in self.columns.iter_mut().filter(|column| column.is(Role::is_geometric)) {
            column.heading.unit = column.heading.unit.or(unit);
        }
    }

    /// A row under the header that holds units and no number.
    fn take_units_below(&mut self, grid: &Grid, listing: Listing) {
        let Some(row) = grid.rows().nth(self.rows.end) else { return };
        let heading =
            |text: &str| Heading::parse(&format!("in ({})", text.trim_matches(['(', ')', '[', ']'])));
        let has_unit = |column: &Column| {
            let is_measured = column.role.is_none() || column.is(|role| role <= Role::Volume);
            let cell = row.get(column.index).filter(|_| is_measured);
            cell.is_some_and(|cell| Unit::named(cell.text).is_some() || cell.text.starts_with(['(', '[']))
        };
        if has_number(row) || !self.columns.iter().any(has_unit) {
            return;
        }
        for column in &mut self.columns {
            if let Some(below) = row.get(column.index).map(|cell| heading(cell.text)) {
                column.heading.take_bracketed(below);
                column.qualifiers = column.heading.qualifiers();
                column.role = column.heading.role(listing).or(column.role);
            }
        }
        self.notes.push(Note::remark(format!("line {} is taken as the units of the columns", row.line)));
        self.rows.end += 1;
    }

    /// Makes sides of a size whose header spans two or three columns of plain numbers.
    fn split_sizes(&mut self, grid: &Grid, listing: Listing) {
        let is_size = |column: &Column| column.has_role(Role::Size);
        let Some(position) = self.columns.iter().position(is_size) else { return };
        let size = self.columns[position].clone();
        let end = self.columns.get(position + 1).map_or(usize::MAX, |next| next.index);
        let mut rows = grid.rows().skip(self.rows.end).take(HEADER_ROWS);
        let Some(row) = rows.find(|row| row.get(size.index).is_some()) else { return };
        let spanned = row.cells().filter(|cell| (size.index..end).contains(&cell.column));
        let cells: Vec<Cell<'_>> = spanned.filter(|cell| !is_times_sign(*cell)).collect();
        let usual = [Role::Length, Role::Width, Role::Height];
        let order =
            if size.heading.order.is_empty() { &usual[..cells.len().min(3)] } else { &size.heading.order };
        if cells.len() < 2 || cells.len() != order.len() || !cells.iter().all(|cell| is_number(*cell)) {
            return;
        }
        let side = |(cell, &role): (&Cell<'_>, &Role)| {
            let title = format!("{} {}", size.title, role.name(listing));
            let mut side = Column { index: cell.column, role: Some((role, 0)), title, ..size.clone() };
            side.heading.order.clear();
            side
        };
        self.columns.splice(position..=position, cells.iter().zip(order).map(side));
    }
}

/// The columns of a header in two rows, if these are one.
fn stack(upper: Row<'_>, lower: Row<'_>, listing: Listing) -> Option<Vec<Column>> {
    let is_understood = |cell: &Cell<'_>| {
        let heading = Heading::parse(cell.text);
        !cell.text.ends_with(':') && (has_role(&heading) || heading.is_qualifier() || is_door(&heading))
    };
    let is_names = |row: Row<'_>| {
        let cells = row.cells().len();
        cells <= JUDGED_CELLS && !has_number(row) && 2 * row.cells().filter(is_understood).count() >= cells
    };
    let is_unit = |cell: Cell<'_>| {
        cell.text.starts_with(['(', '[']) || (cell.text != "L" && Unit::named(cell.text).is_some())
    };
    let is_own_unit =
        |cell: Cell<'_>| is_unit(cell) || (upper.get(cell.column).is_some() && !is_understood(&cell));
    let may_be_one = upper.line + 1 == lower.line && is_names(lower) && is_names(upper);
    if !may_be_one || lower.cells().all(is_own_unit) || upper.cells().eq(lower.cells()) {
        return None;
    }
    let (mut columns, mut gains) = (Vec::new(), 0);
    for cell in lower.cells() {
        let own = Column::new(cell.column, cell.text, listing);
        let joined = group_of(cell, upper, lower).and_then(|group| join(group, &own, listing));
        gains += usize::from(
            joined.is_some()
                || upper.get(cell.column).is_some_and(|above| is_same_role(above, &own, listing)),
        );
        columns.push(joined.unwrap_or(own));
    }
    let alone = upper.cells().filter(|cell| lower.get(cell.column).is_none());
    columns.extend(alone.map(|cell| Column::new(cell.column, cell.text, listing)));
    columns.sort_by_cached_key(|column| column.index);
    (gains > 1).then_some(columns)
}

/// The upper cell that heads a lower one: the nearest to its left, unless a merge or a gap ends before it.
fn group_of<'a>(cell: Cell<'_>, upper: Row<'a>, lower: Row<'_>) -> Option<Cell<'a>> {
    let group = upper.cells().rev().find(|group| group.column <= cell.column)?;
    let end = upper.merged_until(group.column).unwrap_or(group.column + GROUP_WIDTH - 1);
    (cell.column <= end && (group.column..cell.column).all(|column| lower.get(column).is_some()))
        .then_some(group)
}

/// The column that a lower cell is under its group, if the two belong together.
fn join(group: Cell<'_>, own: &Column, listing: Listing) -> Option<Column> {
    let (above, is_direct) = (Heading::parse(group.text), group.column == own.index);
    let title = format!("{} {}", group.text, own.title);
    let is_side =
        own.is(Role::is_geometric) && above.role(listing).is_none_or(|(role, _)| role != Role::Volume);
    let heading = match Unit::named(&own.title).filter(|_| !is_side && is_direct) {
        Some(unit) => Heading::parse(&format!("{} ({})", group.text, unit.symbol())),
        None => own.heading.under(&above),
    };
    let mut joined = Column::with_heading(own.index, &title, heading, listing);
    if joined.role.is_none() && is_direct && (own.role.is_none() || words(&own.title) == words(group.text)) {
        joined = Column { title, ..Column::new(own.index, group.text, listing) };
    }
    let is_fit = match (joined.role, own.role) {
        _ if is_door(&above) && is_side => true,
        (Some((role, _)), Some((own, _))) => role == own || is_direct,
        (Some(_), None) => true,
        (None, _) => false,
    };
    is_fit.then(|| Column { own_title: own.title.clone(), ..joined })
}

/// Whether a cell says what the column under it says, as in a header in two languages.
fn is_same_role(above: Cell<'_>, own: &Column, listing: Listing) -> bool {
    Heading::parse(above.text).role(listing).is_some_and(|(role, _)| own.has_role(role))
}

fn has_role(heading: &Heading) -> bool {
    [Listing::Items, Listing::Bins].into_iter().any(|listing| heading.role(listing).is_some())
}

fn has_number(row: Row<'_>) -> bool {
    row.cells().any(|cell| cell.text.starts_with(|letter: char| letter.is_ascii_digit()))
}
