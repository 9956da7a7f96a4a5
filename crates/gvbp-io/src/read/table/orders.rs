//! A table of order lines, in which each order is an instance of its own.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use super::cells::name;
use super::column::Column;
use super::delimited::split;
use super::grid::Grid;
use super::item_columns::ItemColumns;
use super::item_rows::{Ids, ItemRow, item_table};
use super::workbook::Workbook;
use crate::read::bins::{DraftBin, Fleet};
use crate::read::draft::Draft;
use crate::read::header::Role;
use crate::read::{Input, InputFormat, Loaded, Note, ReadError, ReadOptions, Result};

/// The orders of a table, in the order of their first lines.
#[derive(Debug)]
pub struct Orders {
    notes: Vec<Note>,
    orders: std::vec::IntoIter<Order>,
}

/// The lines of one order. [`Order::read`] does the work, so that orders can be read on many threads.
#[derive(Clone)]
pub struct Order {
    table: Arc<OrderTable>,
    /// The positions of its rows in the grid, at least one.
    positions: Vec<u32>,
}

/// What all the orders of a table share.
struct OrderTable {
    file: String,
    grid: Grid,
    order: Column,
    columns: ItemColumns,
    bins: Vec<DraftBin>,
    /// The notes that every order would get.
    common_notes: Vec<Note>,
}

/// Reads a CSV or XLSX table of items that has a column of orders. An order's lines need not be adjacent.
///
/// The columns are read as in [`read_instance`](crate::read_instance). A fault in a row spoils only its
/// order.
pub fn read_orders(mut input: Input, options: &ReadOptions) -> Result<Orders> {
    let grid = input.grid.take();
    let read = || {
        if let Some(grid) = grid {
            options.check_use(InputFormat::Csv)?;
            return Orders::of(input.name(), *grid, options.fleet(Vec::new()), options);
        }
        if options.format.map_or_else(|| input.is_archive(), |format| format == InputFormat::Xlsx) {
            options.check_use(InputFormat::Xlsx)?;
            let read = |grid, fleet| Orders::of(input.name(), grid, Ok(fleet), options);
            let (mut orders, note) = Workbook::open(input.bytes()?)?.read_items(options, read)?;
            orders.notes.splice(..0, note);
            return Ok(orders);
        }
        options.check_use(InputFormat::Csv)?;
        let (text, note) = input.text(options.encoding)?;
        let mut orders = Orders::of(input.name(), split(&text)?, options.fleet(Vec::new()), options)?;
        orders.notes.extend(note);
        Ok(orders)
    };
    read().map_err(|error: ReadError| error.in_file(input.name()))
}

impl Orders {
    /// How the table and the bins were understood, and what may be a mistake in them.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// A missing order column is reported before missing bins, since the file may be no such table at all.
    fn of(file: &str, grid: Grid, fleet: Result<Fleet>, options: &ReadOptions) -> Result<Self> {
        let mut table = item_table(&grid, fleet.as_ref().map_or(&[], |fleet| &fleet.bins), options)?;
        let Some(order) = table.take(Role::Order) else {
            let flag = table.flag_form("order");
            return Err(table.refuse(format!(
                "it has no order column: call one \"order\", or name it with {flag}; \
                 `gvbp pack` packs a table as one load"
            )));
        };
        let Fleet { mut bins, notes: on_bins } = fleet?;
        let settled = ItemColumns::settle(&mut table, Some(order.clone()), &mut bins, options);
        let (columns, body) = table.conclude(settled)?;
        let (mut numbers, mut groups) = (HashMap::new(), Vec::<Vec<u32>>::new());
        for (&position, row) in body.positions.iter().zip(body.rows()) {
            // Each row that names no order is a bad order of its own.
            let number = match name(row, Some(&order)) {
                Ok(Some(id)) => *numbers.entry(id).or_insert(groups.len()),
                _ => groups.len(),
            };
            groups.resize_with(groups.len().max(number + 1), Vec::new);
            groups[number].push(position);
        }
        let mut notes = [table.into_notes(), on_bins].concat();
        let mut table =
            OrderTable { file: file.to_owned(), grid, order, columns, bins, common_notes: Vec::new() };
        table.common_notes = table.draft().finish(options).map(|loaded| loaded.notes).unwrap_or_default();
        // With no items, the warnings are only that the options name none.
        table.common_notes.retain(|note| !note.is_warning());
        notes.extend_from_slice(&table.common_notes);
        let table = Arc::new(table);
        let orders = groups.into_iter().map(|positions| Order { table: Arc::clone(&table), positions });
        Ok(Self { notes, orders: orders.collect::<Vec<_>>().into_iter() })
    }
}

impl Iterator for Orders {
    type Item = Order;

    fn next(&mut self) -> Option<Order> {
        self.orders.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.orders.size_hint()
    }
}

impl ExactSizeIterator for Orders {}

impl OrderTable {
    fn draft(&self) -> Draft {
        let mut draft = self.columns.draft();
        draft.fleet = Some(Fleet { bins: self.bins.clone(), notes: Vec::new() });
        draft
    }
}

impl Order {
    /// What its lines have in the order column. It is empty for a line that has nothing there.
    pub fn id(&self) -> &str {
        self.table
            .grid
            .row(self.positions[0] as usize)
            .filled(self.table.order.index)
            .map_or("", |cell| cell.text)
    }

    /// Its first line, or row of the sheet, counted from 1.
    pub fn line(&self) -> usize {
        self.table.grid.row(self.positions[0] as usize).line
    }

    /// Reads its instance, which is named by its id, with the options that the table was read with.
    ///
    /// Lines that differ only in their quantity become one item.
    pub fn read(&self, options: &ReadOptions) -> Result<Loaded> {
        let table = &*self.table;
        let read = || {
            let (mut draft, mut ids, mut together) = (table.draft(), Ids::default(), HashSet::new());
            let first = table.grid.row(self.positions[0] as usize);
            let blank =
                || table.order.blame(ReadError::invalid("it is blank, but every line needs its order"));
            draft.name = Some(name(first, Some(&table.order))?.ok_or_else(blank)?.to_owned());
            for mut item in self.items()? {
                ids.make_unique(&mut item);
                table.columns.add(item, &mut draft, &mut together)?;
            }
            let mut loaded = draft.finish(options)?;
            loaded.notes.retain(|note| !table.common_notes.contains(note));
            Ok(loaded)
        };
        read().map_err(|error: ReadError| error.at_line(self.line()).in_file(&table.file))
    }

    fn items(&self) -> Result<Vec<ItemRow<'_>>> {
        let OrderTable { grid, columns, bins, .. } = &*self.table;
        let (mut items, mut latest) = (Vec::<ItemRow<'_>>::new(), HashMap::<String, usize>::new());
        for (&position, number) in self.positions.iter().zip(1..) {
            let item = columns.read(grid.row(position as usize), bins, || format!("item-{number}"))?;
            match latest.get(&item.id).map(|&earlier| &mut items[earlier]) {
                Some(earlier) if earlier.traits == item.traits => {
                    earlier.quantity = earlier.quantity.saturating_add(item.quantity)
                }
                _ => {
                    latest.insert(item.id.clone(), items.len());
                    items.push(item);
                }
            }
        }
        Ok(items)
    }
}

impl fmt::Debug for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Order({:?}, {} lines)", self.id(), self.positions.len())
    }
}
