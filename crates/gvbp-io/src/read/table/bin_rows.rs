//! A table of bin types.

use std::collections::HashMap;

use super::bin_limits::{self, Capacity};
use super::body::Body;
use super::cells::{if_limited, is_answer, name, refuse_cell, text};
use super::column::Column;
use super::columns::Table;
use super::grain::{Grain, GrainColumn};
use super::grid::{Cell, Grid, Row};
use super::ignored;
use super::materials::MaterialColumns;
use super::numbers::{Notation, is_number};
use super::row_kinds::Evidence;
use super::scale::Scale;
use super::sides::Sides;
use super::switches::Switches;
use super::vehicle_columns::VehicleColumns;
use crate::read::bins::{DraftBin, DraftObstacle, Fleet};
use crate::read::header::{Face, Listing, Role, is_currency, is_price};
use crate::read::json::as_json;
use crate::read::open::SideNames;
use crate::read::words::on_lines;
use crate::read::{Note, ReadError, ReadOptions, Result, presets};

const PRESET_SIDES: usize = 3;

/// The column of each field.
struct BinColumns {
    id: Option<Column>,
    sides: Sides,
    /// The next best sides, for the rows in which those are blank.
    spare_sides: Option<Sides>,
    count: Option<Column>,
    cost: Option<Column>,
    material: MaterialColumns,
    grain: Option<Column>,
    open: Option<Column>,
    margin: Option<Column>,
    obstacles: Option<Column>,
    preset: Option<Column>,
    vehicle: VehicleColumns,
    switches: Switches,
    meta: Option<Column>,
    capacities: Vec<Capacity>,
}

/// The bin types of a table.
pub(in crate::read) fn read_bins(grid: &Grid, options: &ReadOptions) -> Result<Fleet> {
    let mut table = Table::new(grid, Listing::Bins, &[], options)?;
    let read = read_rows(&mut table, options);
    let bins = table.conclude(read)?;
    Ok(Fleet { bins, notes: table.into_notes().into_iter().map(|note| note.about("bins")).collect() })
}

fn read_rows(table: &mut Table<'_>, options: &ReadOptions) -> Result<Vec<DraftBin>> {
    let mut columns = BinColumns::take(table)?;
    let mut body = Body::new(table, &columns.evidence(), options.decimal);
    columns.switches.drop_disabled(table, &mut body);
    if let Some(row) = body.rows().nth(gvbp_core::limits::BIN_TYPES) {
        return Err(ReadError::limit(gvbp_core::limits::BIN_TYPES, "bin types").at_line(row.line));
    }
    let sides =
        columns.sides.columns.iter().chain(columns.spare_sides.iter().flat_map(|spare| &spare.columns));
    let length = Scale::settle(table, &body, &sides.collect::<Vec<_>>(), &[])?;
    columns.capacities.iter_mut().try_for_each(|capacity| capacity.settle(table, &body))?;
    let read = |row: Row<'_>| columns.bin(&body, row, length).map_err(|error| error.at_line(row.line));
    let mut bins: Vec<DraftBin> = body.rows().map(read).collect::<Result<_>>()?;
    if let Some(column) = columns.grain.take() {
        table.notes.extend(follow_grain(&GrainColumn::new(column, &body), &body, &mut bins)?);
    }
    table.notes.extend(tell_apart(&mut bins));
    columns.warn(table, &body);
    Ok(bins)
}

impl BinColumns {
    fn take(table: &mut Table<'_>) -> Result<Self> {
        table.take_unit_columns();
        let (id, sides) = (table.take(Role::Id), Sides::take(table, None)?);
        let preset = table.take(Role::Preset);
        let has_sides = !sides.columns.is_empty() || preset.is_some();
        let is_sheet = matches!(sides.columns.len(), 1 | 2);
        let has_gap = table
            .sample()
            .any(|row| sides.is_blank(row) && row.cells().filter(|cell| is_number(*cell)).count() > 2);
        let has_spare = sides.columns.iter().all(|side| {
            side.role.is_some_and(|(role, _)| table.free(role).any(|(_, spare)| !spare.is_empty))
        });
        let spare_sides = (!sides.columns.is_empty() && has_gap && has_spare)
            .then(|| Sides::take(table, None))
            .transpose()?;
        // Where the bins have no size, a column of numbers called "material" is a capacity.
        let is_amount =
            |column: &Column| !has_sides && column.chosen.is_none() && table.mostly(column, is_number);
        let is_capacity = table.free(Role::Material).any(|(_, column)| is_amount(column));
        let material = if is_capacity {
            MaterialColumns::default()
        } else {
            MaterialColumns::find(table, sides.columns.len())
        };
        material.mark(table, "material");
        let vehicle =
            VehicleColumns::take(table, if preset.is_some() { PRESET_SIDES } else { sides.count(table) });
        let mut take_first =
            |role, suits: fn(Cell<'_>) -> bool| has_sides.then(|| table.take_suited(role, suits)).flatten();
        let columns = Self {
            grain: if is_sheet { take_first(Role::Grain, |cell| Grain::of(cell).is_some()) } else { None },
            open: take_first(Role::Open, |cell| is_number(cell) || !is_answer(cell)),
            margin: take_first(Role::Margin, is_number),
            obstacles: take_first(Role::Obstacles, |cell| {
                cell.text.contains(char::is_numeric) && !is_number(cell)
            }),
            count: table.take(Role::Quantity),
            cost: take_cost(table),
            switches: Switches::take(table),
            meta: table.take(Role::Meta),
            capacities: bin_limits::take(table)?,
            id,
            sides,
            spare_sides,
            material,
            preset,
            vehicle,
        };
        if !has_sides && columns.capacities.is_empty() {
            let cause =
                "the bins have no sides and no capacity: expected columns such as length,width,height,kg";
            return Err(table.refuse(cause.to_owned()));
        }
        Ok(columns)
    }

    fn evidence(&self) -> Evidence {
        let sides = self.spare_sides.iter().chain([&self.sides]).flat_map(|sides| &sides.columns);
        let limits = self.capacities.iter().flat_map(Capacity::columns);
        let numeric = sides
            .chain(limits)
            .chain(&self.count)
            .chain(&self.cost)
            .chain(&self.margin)
            .chain(self.vehicle.numeric());
        Evidence {
            id: self.id.clone(),
            order: None,
            sides: self.sides.columns.clone(),
            preset: self.preset.clone(),
            numeric: numeric.cloned().collect(),
        }
    }

    fn sides_of(&self, row: Row<'_>) -> &Sides {
        self.spare_sides.as_ref().filter(|_| self.sides.is_blank(row)).unwrap_or(&self.sides)
    }

    fn bin(&self, body: &Body<'_>, row: Row<'_>, length: Scale) -> Result<DraftBin> {
        let notation = body.notation;
        body.widths.check(row)?;
        self.switches.is_off(row)?;
        let mut capacities = Vec::new();
        for capacity in &self.capacities {
            capacities.extend(capacity.read(notation, row)?.map(|limit| (capacity.name.clone(), limit)));
        }
        let made_of = self.material.read(notation, row)?;
        let currency = self
            .capacities
            .iter()
            .find(|capacity| capacity.column.chosen.is_none() && is_currency(&capacity.column.title));
        let preset = self.preset.as_ref().zip(name(row, self.preset.as_ref())?);
        let preset = preset
            .map(|(column, name)| presets::named(name).map_err(|cause| refuse_cell(row, column, &cause)));
        let (preset, sides) = (preset.transpose()?, self.sides_of(row));
        let size = if preset.is_some() && sides.is_blank(row) {
            Vec::new()
        } else {
            sides.read_of_bin(notation, row)?
        };
        let mut bin = DraftBin {
            id: text(row, self.id.as_ref())?.map(str::to_owned),
            open: self.open_sides(row, if size.is_empty() { PRESET_SIDES } else { size.len() })?,
            capacities,
            count: notation.count_in(row, if_limited(row, self.count.as_ref()))?,
            cost: notation.number_in(row, self.cost.as_ref())?,
            possible_price: currency.filter(|_| self.cost.is_none()).map(|capacity| capacity.name.clone()),
            made_of,
            margin: self
                .margin
                .as_ref()
                .map(|column| notation.measure_in(row, column))
                .transpose()?
                .flatten(),
            obstacles: self.obstacles(notation, row)?,
            vehicle: self.vehicle.read(notation, row)?,
            preset,
            meta: text(row, self.meta.as_ref())?.map(as_json),
            line: Some(row.line),
            ..DraftBin::default()
        }
        .with_size(&size);
        if self.material.is_chosen() && bin.made_of.is_stated() {
            bin.material = Some(bin.made_of.to_string());
        }
        if let Some(unit) = length.stated.or_else(|| bin.side_units().next()?) {
            bin.state_unit(unit);
        }
        Ok(bin)
    }

    /// The positions of the sides in a cell such as "length, height".
    fn open_sides(&self, row: Row<'_>, sides: usize) -> Result<Vec<usize>> {
        let Some((column, text)) = self.open.as_ref().zip(name(row, self.open.as_ref())?) else {
            return Ok(Vec::new());
        };
        let positions =
            SideNames::parse(text).and_then(|open| open.positions(sides, &self.sides_of(row).roles()));
        positions.map_err(|cause| refuse_cell(row, column, &format!("cannot be opened: {cause}")))
    }

    /// The obstacles in a cell such as "100x30x40@200,0,0; 100x30x40@200,150,0".
    fn obstacles(&self, notation: Notation, row: Row<'_>) -> Result<Vec<DraftObstacle>> {
        let Some((column, text)) = self.obstacles.as_ref().zip(name(row, self.obstacles.as_ref())?) else {
            return Ok(Vec::new());
        };
        let lengths = |text: &str| notation.lengths_in(text, column);
        let malformed = || refuse_cell(row, column, "is not SIZE@POSITION, such as 100x30x40@200x0x0");
        let parts = text
            .split([';', '|', '\n'])
            .filter(|part| !part.trim().is_empty() && !part.eq_ignore_ascii_case("none"));
        parts.map(|part| DraftObstacle::parse(part, lengths).ok_or_else(malformed)?).collect()
    }

    fn warn(&self, table: &mut Table<'_>, body: &Body<'_>) {
        let is_outer = |row: &Row<'_>| {
            self.sides_of(*row)
                .columns
                .iter()
                .any(|side| side.qualifiers.face == Some(Face::Outer) && side.chosen.is_none())
        };
        let outer: Vec<usize> = body.rows().filter(is_outer).map(|row| row.line).collect();
        table.notes.extend(
            on_lines(&outer, "the outer sides are taken as the room inside, which is smaller")
                .map(Note::warning),
        );
        table.notes.extend(self.cost.as_ref().and_then(|column| body.blanks(column, "1")).map(Note::warning));
        let is_unread_price =
            |column: &&Column| column.is_free() && !column.is_empty && is_price(&column.heading);
        if let Some(price) = table.columns.iter().find(is_unread_price).filter(|_| self.cost.is_none()) {
            let note = format!(
                "column {} is ignored, so all bins cost the same; if it is the price of one, give {}",
                price.name(),
                table.flag("cost", price)
            );
            table.notes.push(Note::warning(note));
        }
        ignored::warn(table, body, &[]);
    }
}

/// Turns each sheet whose grain runs along its width, and says how the grain was read.
fn follow_grain(grain: &GrainColumn, body: &Body<'_>, bins: &mut [DraftBin]) -> Result<Vec<Note>> {
    for (row, bin) in body.rows().zip(bins).filter(|(_, bin)| bin.size.len() == 2) {
        if grain.is_across(row).map_err(|error| error.at_line(row.line))? {
            bin.turn();
        }
    }
    let text =
        "the sheet has no grain, but whether a part turns is decided by its own grain, or by --rotation";
    let plain = on_lines(&grain.lines(body, &[Grain::Free]), text).map(Note::remark);
    Ok(grain.notes(body).into_iter().chain(plain).collect())
}

/// Takes the price. A header that only mentions one, as "Cost centre" does, must have numbers under it.
fn take_cost(table: &mut Table<'_>) -> Option<Column> {
    let is_fit = |column: &Column| column.rank() < 2 || table.mostly(column, is_number);
    let fit: Vec<usize> =
        table.free(Role::Cost).filter(|(_, column)| is_fit(column)).map(|(_, column)| column.index).collect();
    let position = table.best_by(Role::Cost, |column| fit.contains(&column.index).then(|| column.rank()))?;
    Some(table.take_as(position, "cost".to_owned()))
}

/// Adds its size to the id of each bin type that shares it, and its material if the sizes are equal too.
fn tell_apart(bins: &mut [DraftBin]) -> Option<Note> {
    let size = |bin: &DraftBin| {
        let side = |side| {
            if bin.unlimited.contains(&side) { "_".to_owned() } else { bin.size[side].number.to_string() }
        };
        Vec::from_iter((0..bin.size.len()).map(side)).join("x")
    };
    let material =
        |bin: &DraftBin| if bin.made_of.is_stated() { bin.made_of.to_string() } else { String::new() };
    for suffix in [&size as &dyn Fn(&DraftBin) -> String, &material] {
        let mut uses: HashMap<String, usize> = HashMap::new();
        bins.iter().filter_map(|bin| bin.id.clone()).for_each(|id| *uses.entry(id).or_default() += 1);
        for bin in bins.iter_mut() {
            if let Some(id) = bin.id.clone().filter(|id| uses[id] > 1) {
                bin.id = Some(format!("{id} {}", suffix(bin)).trim_end().to_owned());
                bin.shared_name.get_or_insert(id);
            }
        }
    }
    let lines: Vec<usize> =
        bins.iter().filter(|bin| bin.shared_name.is_some()).filter_map(|bin| bin.line).collect();
    on_lines(&lines, "the name is not unique, so the size is added to it").map(Note::remark)
}
