//! The columns that say which items share a bin, and which bin types take them.

use super::cells::{answer, is_answer, name, refuse_cell};
use super::column::Column;
use super::columns::Table;
use super::grid::Row;
use crate::read::bins::{DraftBin, ids_called};
use crate::read::header::Role;
use crate::read::words::is_any_of;
use crate::read::{Note, ReadOptions, Result};

pub(super) struct Grouping {
    group: Option<Column>,
    together: Option<Column>,
    /// Whether `together` says yes or no, and does not name groups.
    is_answered: bool,
    /// Whether a flag uses the groups, so that `together` may not replace them.
    is_group_used: bool,
    only_in: Option<Column>,
}

impl Grouping {
    pub(super) fn take(table: &mut Table<'_>, options: &ReadOptions) -> Self {
        let together = table.take(Role::Together);
        let is_answered = together.as_ref().is_some_and(|column| {
            table.mostly(column, is_answer) && {
                let mut cells = table.sample().filter_map(|row| row.filled(column.index));
                !cells.any(|cell| cell.text.starts_with(char::is_numeric) && !is_answer(cell))
            }
        });
        let group = table.take(Role::Group);
        if let Some(column) = together.as_ref().filter(|_| is_answered && group.is_none()) {
            table.notes.push(Note::remark(format!(
                "a yes in {} keeps the copies of its own row together; to join rows, give them one name there",
                column.name()
            )));
        }
        Self {
            group,
            together,
            is_answered,
            is_group_used: !options.apart.is_empty()
                || !options.together.is_empty()
                || !options.only_in.is_empty(),
            only_in: table.take(Role::OnlyIn),
        }
    }

    /// The group of a row, and whether it stays together. A yes without a group holds for the row's own
    /// copies.
    pub(super) fn group(&self, row: Row<'_>, id: &str) -> Result<Option<(String, bool)>> {
        let group = name(row, self.group.as_ref())?;
        let together = match &self.together {
            Some(column) if self.is_answered => {
                (answer(row, column)? == Some(true)).then(|| group.unwrap_or(id))
            }
            column => match name(row, column.as_ref())? {
                Some(word) if is_any_of(word, &["no", "none", "false"]) => None,
                Some(word) if is_any_of(word, &["yes", "true"]) => Some(group.unwrap_or(id)),
                named => named,
            },
        };
        match (self.together.as_ref().zip(together), group) {
            (Some((column, together)), Some(group)) if group != together && self.is_group_used => {
                Err(refuse_cell(row, column, "is not the row's group, but an item is in one group only"))
            }
            (Some((_, together)), _) => Ok(Some((together.to_owned(), true))),
            (None, group) => Ok(group.map(|group| (group.to_owned(), false))),
        }
    }

    /// The ids of the bin types that a row names.
    pub(super) fn only_in(&self, row: Row<'_>, bins: &[DraftBin]) -> Result<Option<Vec<String>>> {
        let Some(text) = name(row, self.only_in.as_ref())? else { return Ok(None) };
        let whole = ids_called(bins, text);
        if bins.iter().any(|bin| bin.id.as_ref() == whole.first()) {
            return Ok(Some(whole));
        }
        if is_any_of(text, &["any", "all"]) {
            return Ok(None);
        }
        let names = text.split([',', ';', '|', '/', '\n']).map(str::trim).filter(|name| !name.is_empty());
        Ok(Some(names.flat_map(|name| ids_called(bins, name)).collect()))
    }
}
