//! Giving each field its column.

use std::ops::Range;

use super::column::Column;
use super::grid::{Cell, Grid, Kind, Row};
use super::header_rows::Header;
use super::numbers::is_number;
use crate::read::header::{Listing, Role, is_same_name, words};
use crate::read::question::Question;
use crate::read::words::{listed, nearest, quoted};
use crate::read::{Note, ReadOptions, Result};
use crate::units::{Measure, Unit};

/// The first rows, by which the meaning of a column is judged.
pub(super) const SAMPLE_ROWS: usize = 1000;

/// A grid whose header is known.
pub(super) struct Table<'a> {
    pub(super) grid: &'a Grid,
    pub(super) listing: Listing,
    /// The line of the header.
    pub(super) line: usize,
    /// The positions of the header's rows. The data follows them.
    pub(super) header: Range<usize>,
    pub(super) columns: Vec<Column>,
    pub(super) notes: Vec<Note>,
    /// What is open. Reading goes on with a guess, so that the refusal can list every question.
    pub(super) questions: Vec<Question>,
}

impl<'a> Table<'a> {
    /// Finds the header, which may hold the names of these `resources`, and applies `--column`.
    pub(super) fn new(
        grid: &'a Grid,
        listing: Listing,
        resources: &[&str],
        options: &ReadOptions,
    ) -> Result<Self> {
        let choices = options.columns.iter().filter_map(|(field, header)| match field.strip_prefix("bin.") {
            Some(field) => (listing == Listing::Bins).then_some((field, header.as_str())),
            None => (listing == Listing::Items).then_some((field.as_str(), header.as_str())),
        });
        let named: Vec<&str> =
            choices.clone().map(|(_, header)| header).chain(resources.iter().copied()).collect();
        let Header { rows, main, columns, notes } = Header::find(grid, listing, &named)?;
        let line = grid.row(main).line;
        let mut table = Self { grid, listing, line, header: rows, columns, notes, questions: Vec::new() };
        table.correct_roles();
        choices.into_iter().try_for_each(|(field, header)| table.choose(field, header))?;
        table.find_empty_columns();
        Ok(table)
    }

    /// Corrects the roles that only the cells can tell: "Units" may be a quantity, and "Meas." a volume.
    fn correct_roles(&mut self) {
        for position in 0..self.columns.len() {
            let column = &self.columns[position];
            let role = match column.role {
                Some((Role::LengthUnit, _))
                    if self.listing == Listing::Items && column.heading.key() == "units" =>
                {
                    Role::Quantity
                }
                Some((Role::Size, 2)) if column.heading.unit.is_none() => Role::Volume,
                _ => continue,
            };
            if self.mostly(column, is_number) {
                self.columns[position].role = Some((role, 1));
            }
        }
    }

    fn find_empty_columns(&mut self) {
        let mut unseen: Vec<&mut Column> = self.columns.iter_mut().collect();
        for row in self.grid.rows().skip(self.header.end) {
            if unseen.is_empty() {
                break;
            }
            for cell in row.cells() {
                let Ok(position) = unseen.binary_search_by_key(&cell.column, |column| column.index) else {
                    continue;
                };
                let is_faulty = cell.is_error() || cell.kind == Kind::Formula;
                let is_measure =
                    unseen[position].measure().is_some() && !unseen[position].has_role(Role::Thickness);
                if !is_measure
                    || is_faulty
                    || cell.text.contains(|letter: char| letter.is_numeric() && letter != '0')
                {
                    unseen.remove(position);
                }
            }
        }
        unseen.into_iter().for_each(|column| column.is_empty = true);
    }

    /// Gives a field the column with this header, or at this position from 1.
    fn choose(&mut self, field: &str, header: &str) -> Result<()> {
        let find = |matches: &dyn Fn(&Column) -> bool| self.columns.iter().position(matches);
        let position = find(&|column| column.title == header)
            .or_else(|| find(&|column| is_same_name(&column.title, header)))
            .or_else(|| find(&|column| header.parse() == Ok(column.index + 1)))
            .or_else(|| find(&|column| is_same_name(&column.own_title, header)))
            .or_else(|| find(&|column| column.heading.key() == words(header).concat()))
            .or_else(|| self.add_unnamed(header.parse::<usize>().ok()?.checked_sub(1)?))
            .ok_or_else(|| {
                self.refuse(format!("--column names {}, but {}", quoted(header), self.no_such_column(header)))
            })?;
        if self.columns[position].chosen.is_some() {
            return Err(self.refuse(format!("--column names {} twice", quoted(header))));
        }
        self.columns[position].assign(field, self.listing);
        Ok(())
    }

    /// Adds a column that has cells but no header, and gives its position.
    fn add_unnamed(&mut self, index: usize) -> Option<usize> {
        self.sample().find_map(|row| row.get(index))?;
        let position = self.columns.partition_point(|column| column.index < index);
        self.columns.insert(position, Column::new(index, &(index + 1).to_string(), self.listing));
        Some(position)
    }

    /// The first rows under the header, totals and remarks included.
    pub(super) fn sample(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        let grid = self.grid;
        (self.header.end..grid.row_count()).take(SAMPLE_ROWS).map(|position| grid.row(position))
    }

    /// Whether at least half of a column's cells pass a test, so that the others are slips.
    pub(super) fn mostly(&self, column: &Column, test: impl Fn(Cell<'_>) -> bool) -> bool {
        let cells = self.sample().filter_map(|row| row.filled(column.index));
        let passed = cells.clone().filter(|cell| test(*cell)).count();
        passed > 0 && 2 * passed >= cells.count()
    }

    /// The end of a message on a column that is missing.
    pub(super) fn no_such_column(&self, name: &str) -> String {
        let titles = || self.columns.iter().map(|column| column.title.as_str());
        match nearest(name, titles()) {
            Some(near) => format!("there is no such column (the nearest is {})", quoted(near)),
            None => format!("there is no such column among {}", listed(titles().map(quoted))),
        }
    }

    /// The free columns of a role, with their positions.
    pub(super) fn free(&self, role: Role) -> impl Iterator<Item = (usize, &Column)> + Clone {
        self.columns.iter().enumerate().filter(move |(_, column)| column.is_free() && column.has_role(role))
    }

    /// The position of the free column that suits a role best: a chosen one, a filled one, the best named.
    pub(super) fn best(&mut self, role: Role) -> Option<usize> {
        self.best_by(role, |column| Some(column.rank()))
    }

    /// Like [`best`](Self::best), among the columns that have a demerit. A tie is an open question.
    pub(super) fn best_by<Demerit: Ord>(
        &mut self,
        role: Role,
        demerit: impl Fn(&Column) -> Option<Demerit>,
    ) -> Option<usize> {
        let demerit = |column: &Column| Some((column.chosen.is_none(), column.is_empty, demerit(column)?));
        let least = self.free(role).filter_map(|(_, column)| demerit(column)).min()?;
        let rivals = self.free(role).filter(|(_, column)| demerit(column).as_ref() == Some(&least));
        let rivals: Vec<usize> = rivals.map(|(position, _)| position).collect();
        if rivals.len() > 1 && !self.columns[rivals[0]].is_empty {
            self.ask_which(role.name(self.listing), &rivals);
        }
        Some(rivals[0])
    }

    /// Takes the column of a role, if there is one.
    pub(super) fn take(&mut self, role: Role) -> Option<Column> {
        let position = self.best(role)?;
        Some(self.take_as(position, role.name(self.listing).to_owned()))
    }

    /// Takes a role's columns. A name that may mean something else counts only if the cells `suit` the role.
    pub(super) fn take_all(&mut self, role: Role, suits: impl Fn(Cell<'_>) -> bool) -> Vec<Column> {
        let has_chosen = self.free(role).any(|(_, column)| column.chosen.is_some());
        let is_meant = |column: &Column| {
            let mut cells = self.sample().filter_map(|row| row.get(column.index));
            let mut is_suited =
                || self.mostly(column, &suits) && !cells.any(|cell| is_number(cell) && !suits(cell));
            column.chosen.is_some() || (!has_chosen && (column.rank() == 0 || is_suited()))
        };
        let meant: Vec<usize> =
            self.free(role).filter(|(_, column)| is_meant(column)).map(|found| found.0).collect();
        meant.into_iter().map(|position| self.take_as(position, role.name(self.listing).to_owned())).collect()
    }

    /// Takes a role's best column among those that were chosen, or whose cells mostly `suit` it.
    pub(super) fn take_suited(&mut self, role: Role, suits: impl Fn(Cell<'_>) -> bool) -> Option<Column> {
        let (position, _) = self
            .free(role)
            .filter(|(_, column)| column.chosen.is_some() || self.mostly(column, &suits))
            .min_by_key(|(_, column)| (column.chosen.is_none(), column.rank()))?;
        Some(self.take_as(position, role.name(self.listing).to_owned()))
    }

    pub(super) fn take_as(&mut self, position: usize, meaning: String) -> Column {
        self.columns[position].taken = Some(meaning);
        self.columns[position].clone()
    }

    /// Records what a column was taken as.
    pub(super) fn mark(&mut self, column: &Column, meaning: &str) {
        if let Some(own) = self.columns.iter_mut().find(|own| own.index == column.index) {
            own.taken = Some(meaning.to_owned());
        }
    }

    /// Lets a column of units serve the lengths or masses whose headers state none.
    pub(super) fn take_unit_columns(&mut self) {
        for (role, measure) in [(Role::LengthUnit, Measure::Length), (Role::MassUnit, Measure::Mass)] {
            let lacks_unit =
                |column: &Column| column.measure() == Some(measure) && column.heading.unit.is_none();
            let is_unit = |cell: Cell<'_>| Unit::named(cell.text).is_some_and(|unit| unit.measure == measure);
            if self.columns.iter().any(lacks_unit)
                && let Some(units) = self.take_all(role, is_unit).first()
            {
                for column in self.columns.iter_mut().filter(|column| lacks_unit(column)) {
                    column.unit_column = Some(units.index);
                }
            }
        }
    }

    /// The notes on the table, with what each column was taken as.
    pub(super) fn into_notes(mut self) -> Vec<Note> {
        let taken = self.columns.iter().filter_map(|column| match column.taken.as_ref()? {
            meaning if *meaning == column.title => Some(quoted(meaning)),
            meaning => Some(format!("{} as {}", column.name(), meaning.escape_debug())),
        });
        let mut text = format!("columns read: {}", listed(taken));
        let ignored = self.columns.iter().filter(|column| column.taken.is_none());
        let reads_all = ignored.clone().next().is_none();
        if !reads_all {
            text += &format!("; ignored: {}", listed(ignored.map(Column::name)));
        }
        self.notes.insert(0, Note::remark_or_routine(text, reads_all));
        self.notes
    }
}
