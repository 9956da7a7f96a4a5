//! What the header of an item table shows, also where its rows cannot be read.

use super::column::Column;
use super::columns::Table;
use super::cut_list;
use super::grid::Grid;
use super::item_columns::ItemColumns;
use super::item_rows::item_table;
use super::numbers::{is_number, units_in};
use super::sides::Sides;
use crate::read::ReadOptions;
use crate::read::bins::DraftBin;
use crate::read::header::Role;
use crate::units::{Measure, Unit};

const SHOWN_CELLS: usize = 3;
const MOST_COLUMNS: usize = 200;

/// A column of an item table.
#[doc(hidden)]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ColumnOutline {
    /// Its position, from 1.
    pub number: usize,
    /// Its header.
    pub title: String,
    /// What it is read as, unless it is ignored.
    pub taken: Option<String>,
    /// Its first cells that are not blank.
    pub cells: Vec<String>,
}

/// The sides that a bin for these items has, unless they are given, and the resources that it may limit.
pub(in crate::read) fn bin_needs(
    grid: &Grid,
    options: &ReadOptions,
    sides: Option<usize>,
) -> Option<(usize, Vec<String>)> {
    let mut table = item_table(grid, &[], options).ok()?;
    cut_list::correct_roles(&mut table);
    let shown = || Some(Sides::take(&mut table, None).ok()?.count(&table));
    let sides = sides.or_else(shown)?.min(gvbp_core::limits::SIDES);
    // Without sides, each column of numbers that is no other field may be a resource.
    let is_amount = |column: &Column| {
        let is_other_field = column.is(|role| !role.is_geometric() && role != Role::Volume);
        sides == 0 && !is_other_field && table.mostly(column, is_number)
    };
    let name = |column: &Column| match &column.chosen {
        Some(field) => column.role.is_none().then(|| field.clone()),
        None => is_amount(column).then(|| column.title.clone()),
    };
    let others = table.columns.iter().filter(|column| column.is_free()).filter_map(name);
    let mut resources = Vec::new();
    for name in weight_name(&table).into_iter().chain(others).take(gvbp_core::limits::RESOURCES) {
        resources.extend((!resources.contains(&name)).then_some(name));
    }
    Some((sides, resources))
}

/// The unit of the items' weight, or "weight" if they state none.
fn weight_name(table: &Table<'_>) -> Option<String> {
    let weights = table.free(Role::Weight).map(|(_, column)| column).filter(|column| !column.is_empty);
    let first = weights.clone().min_by_key(|column| column.chosen.is_none())?;
    let mut unit = first.heading.unit.or_else(|| weights.clone().find_map(|column| column.heading.unit));
    for cell in table.sample().filter_map(|row| row.filled(first.index)) {
        units_in(cell, |found| unit = unit.or(found.filter(|found| found.measure == Measure::Mass)));
    }
    let in_own_column = || {
        let (_, units) = table.free(Role::MassUnit).next()?;
        table.sample().find_map(|row| Unit::named(row.filled(units.index)?.text))
    };
    Some(unit.or_else(in_own_column).map_or("weight", Unit::symbol).to_owned())
}

/// The columns, as far as they are settled for these bins.
pub(in crate::read) fn outline(
    grid: &Grid,
    mut bins: Vec<DraftBin>,
    options: &ReadOptions,
) -> Vec<ColumnOutline> {
    let Ok(mut table) = item_table(grid, &bins, options) else { return Vec::new() };
    // Reading the table reports the error.
    ItemColumns::settle(&mut table, None, &mut bins, options).ok();
    let outline = |column: &Column| {
        let cells = table.sample().filter_map(|row| row.filled(column.index)).take(SHOWN_CELLS);
        ColumnOutline {
            number: column.index + 1,
            title: column.title.clone(),
            taken: column.taken.clone(),
            cells: cells.map(|cell| cell.text.to_owned()).collect(),
        }
    };
    table.columns.iter().take(MOST_COLUMNS).map(outline).collect()
}
