//! The rows of an item table.

use std::collections::{HashMap, HashSet};

use gvbp_core::{Decimal, ItemSpec, Rotation};

use super::cells::text;
use super::columns::Table;
use super::grid::{Grid, Row};
use super::item_columns::ItemColumns;
use super::opticutter::is_opticutter;
use super::resources::capacity_names;
use crate::read::bins::{DraftBin, Fleet};
use crate::read::draft::Draft;
use crate::read::header::{Listing, Role};
use crate::read::json::as_json;
use crate::read::vehicle::MassUnits;
use crate::read::words::on_lines;
use crate::read::{Note, ReadError, ReadOptions, Result};

/// What a row says of one copy.
#[derive(PartialEq)]
pub(super) struct Traits<'a> {
    size: Vec<Decimal>,
    /// One for each of the table's resources.
    weights: Vec<Option<Decimal>>,
    rotation: Option<Rotation>,
    max_load: Option<Decimal>,
    profit: Option<Decimal>,
    /// Its name, and whether it stays together.
    group: Option<(String, bool)>,
    material: Option<&'a str>,
    only_in: Option<Vec<String>>,
    stop: Option<u64>,
    is_fragile: bool,
    meta: Option<&'a str>,
}

/// One row of an item table.
pub(super) struct ItemRow<'a> {
    pub(super) line: usize,
    pub(super) id: String,
    pub(super) quantity: u64,
    description: Option<&'a str>,
    pub(super) traits: Traits<'a>,
}

/// Tells apart the rows that share an id, as "CH-101" and "CH-101 (2)".
#[derive(Default)]
pub(super) struct Ids {
    /// How many rows have each id.
    seen: HashMap<String, usize>,
    pub(super) changed_lines: Vec<usize>,
}

/// The table of items in a grid, whose header may hold the names of the bins' capacities.
pub(super) fn item_table<'a>(grid: &'a Grid, bins: &[DraftBin], options: &ReadOptions) -> Result<Table<'a>> {
    if is_opticutter(grid) {
        return Err(ReadError::invalid(
            "this is optiCutter's format, which is read only as one instance in CSV",
        ));
    }
    let names = capacity_names(bins);
    Table::new(grid, Listing::Items, &names.iter().map(String::as_str).collect::<Vec<_>>(), options)
}

/// The instance of an item table and these bins.
pub(in crate::read) fn read_items(grid: &Grid, mut fleet: Fleet, options: &ReadOptions) -> Result<Draft> {
    let mut table = item_table(grid, &fleet.bins, options)?;
    let read = read_rows(&mut table, &mut fleet.bins, options);
    let mut draft = table.conclude(read)?;
    (draft.notes, draft.fleet) = (table.into_notes(), Some(fleet));
    Ok(draft)
}

fn read_rows(table: &mut Table<'_>, bins: &mut [DraftBin], options: &ReadOptions) -> Result<Draft> {
    let (columns, body) = ItemColumns::settle(table, None, bins, options)?;
    let orders = table.free(Role::Order).map(|(_, column)| column).find(|column| {
        let mut orders = body.rows().filter_map(|row| row.filled(column.index)).map(|cell| cell.text);
        let first = orders.next();
        (column.rank() <= 1 || column.chosen.is_some()) && orders.any(|order| Some(order) != first)
    });
    // A column called "id" promises that its cells are unique, as an SKU or a name does not.
    let may_repeat =
        orders.is_some() || columns.id.as_ref().is_some_and(|id| !id.title.eq_ignore_ascii_case("id"));
    let on_orders = orders.map(|column| {
        Note::warning(format!(
            "the orders in column {} are packed as one load; `gvbp batch` packs each order alone",
            column.name()
        ))
    });
    table.notes.extend(on_orders);
    let (mut draft, mut ids, mut together) = (columns.draft(), Ids::default(), HashSet::new());
    for row in body.rows() {
        let mut item = columns.read(row, bins, || draft.next_id())?;
        if may_repeat {
            ids.make_unique(&mut item);
        }
        columns.add(item, &mut draft, &mut together)?;
    }
    table.notes.extend(
        on_lines(&ids.changed_lines, "the id is that of an earlier row, so a number is added to it")
            .map(Note::remark),
    );
    Ok(draft)
}

impl ItemColumns {
    /// A draft with no items yet.
    pub(super) fn draft(&self) -> Draft {
        let mut draft = Draft::default();
        (draft.length, draft.mass, draft.mass_is_settled) = (self.length.target, self.mass.clone(), true);
        draft.mass_units = MassUnits { stated: self.load_scale.stated, target: self.load_scale.target };
        draft.side_columns = self.sides.roles();
        draft
    }

    pub(super) fn read<'a>(
        &'a self,
        row: Row<'a>,
        bins: &[DraftBin],
        default_id: impl FnOnce() -> String,
    ) -> Result<ItemRow<'a>> {
        let read = || {
            self.widths.check(row)?;
            self.switches.is_off(row)?;
            let id = text(row, self.id.as_ref())?.map_or_else(default_id, str::to_owned);
            let traits = self.traits(row, &id, bins)?;
            let (quantity, description) =
                (self.count.read(self.notation, row)?, self.delivery.description(row));
            Ok(ItemRow { line: row.line, quantity, description, id, traits })
        };
        read().map_err(|error: ReadError| error.at_line(row.line))
    }

    fn traits<'a>(&'a self, row: Row<'a>, id: &str, bins: &[DraftBin]) -> Result<Traits<'a>> {
        let notation = self.notation;
        let mut size: Vec<Decimal> =
            self.sides.read(notation, row)?.into_iter().map(|side| self.length.convert(side)).collect();
        if self.handling.is_cross_grained(row)? {
            size.reverse();
        }
        let weights = self
            .resources
            .iter()
            .map(|resource| resource.usage.read(notation, row, &self.count, resource.scale));
        let named = self.materials.read(notation, row)?;
        let (material, stock) = named.map(|named| (named.name.as_str(), named.only_in.as_deref())).unzip();
        let only_in = match (self.grouping.only_in(row, bins)?, stock.flatten()) {
            (Some(named), Some(stock)) => Some(named.into_iter().filter(|id| stock.contains(id)).collect()),
            (named, stock) => named.or(stock.map(<[String]>::to_vec)),
        };
        // The item stays unpacked, and the warning on this unknown type says what is missing.
        let missing_type = || vec![format!("a bin of {}", material.unwrap_or("its kind"))];
        let only_in = only_in.map(|ids| if ids.is_empty() { missing_type() } else { ids });
        Ok(Traits {
            size,
            weights: weights.collect::<Result<_>>()?,
            rotation: self.handling.rotation(row)?,
            max_load: self.handling.load(notation, row, self.load_scale)?,
            profit: notation.number_in(row, self.profit.as_ref())?,
            group: self.grouping.group(row, id)?,
            material,
            only_in,
            stop: self.delivery.stop(notation, row)?,
            is_fragile: self.handling.is_fragile(row)?,
            meta: text(row, self.meta.as_ref())?,
        })
    }

    /// Adds an item to a draft, which has the groups in `together` already.
    pub(super) fn add(
        &self,
        item: ItemRow<'_>,
        draft: &mut Draft,
        together: &mut HashSet<String>,
    ) -> Result<()> {
        let Traits {
            size,
            weights,
            rotation,
            max_load,
            profit,
            group,
            material,
            only_in,
            stop,
            is_fragile,
            meta,
        } = item.traits;
        let mut spec = ItemSpec::new(item.id).size(size).quantity(item.quantity).fragile(is_fragile);
        for (resource, weight) in self.resources.iter().zip(weights) {
            if let Some(weight) = weight {
                spec = spec.weight(&resource.name, weight);
            }
        }
        if let Some(rule) = rotation {
            draft.has_item_rotation = true;
            spec = spec.rotation(rule);
        }
        if let Some(load) = max_load {
            spec = spec.max_load(load);
        }
        if let Some(profit) = profit {
            spec = spec.profit(profit);
        }
        if let Some((group, stays_together)) = group {
            if stays_together && together.insert(group.clone()) {
                draft.together.push(group.clone());
            }
            spec = spec.group(group);
        }
        if let Some(material) = material {
            spec = spec.material(material);
        }
        if let Some(ids) = only_in {
            spec = spec.only_in(ids);
        }
        if let Some(stop) = stop {
            spec = spec.stop(stop);
        }
        if let Some(description) = item.description {
            draft.describe_next(description);
        }
        if let Some(meta) = meta {
            spec = spec.meta(as_json(meta));
        }
        draft.add_item(spec, item.line)
    }
}

impl Ids {
    pub(super) fn make_unique(&mut self, item: &mut ItemRow<'_>) {
        if self.seen.contains_key(&item.id) {
            self.changed_lines.push(item.line);
        }
        let name = item.id.clone();
        while self.seen.contains_key(&item.id) {
            let rows = self.seen.entry(name.clone()).and_modify(|rows| *rows += 1).or_insert(1);
            item.id = format!("{name} ({rows})");
        }
        self.seen.insert(item.id.clone(), 1);
    }
}
