//! What the columns of an item table are, settled once for all its rows.

use super::body::{Body, Widths};
use super::column::Column;
use super::columns::Table;
use super::cut_list;
use super::delivery::Delivery;
use super::grid::Row;
use super::grouping::Grouping;
use super::handling::Handling;
use super::ignored;
use super::materials::Materials;
use super::numbers::Notation;
use super::packing_list::{Count, PackingList};
use super::preset_units;
use super::resources::{self, Claims, Resource};
use super::row_kinds::Evidence;
use super::scale::Scale;
use super::sides::Sides;
use super::switches::Switches;
use crate::read::bins::DraftBin;
use crate::read::header::Role;
use crate::read::words::on_lines;
use crate::read::{Note, ReadError, ReadOptions, Result};

/// The column of each field, and how to read it.
pub(super) struct ItemColumns {
    pub(super) notation: Notation,
    pub(super) widths: Widths,
    pub(super) switches: Switches,
    pub(super) id: Option<Column>,
    pub(super) sides: Sides,
    pub(super) length: Scale,
    pub(super) count: Count,
    pub(super) resources: Vec<Resource>,
    /// The resource that bears on the boxes below.
    pub(super) mass: Option<String>,
    pub(super) load_scale: Scale,
    pub(super) handling: Handling,
    pub(super) materials: Materials,
    pub(super) grouping: Grouping,
    pub(super) delivery: Delivery,
    pub(super) profit: Option<Column>,
    pub(super) meta: Option<Column>,
}

impl ItemColumns {
    /// Settles the columns and the rows of data, and brings the bins' capacities into the items' units.
    pub(super) fn settle<'a>(
        table: &mut Table<'a>,
        order: Option<Column>,
        bins: &mut [DraftBin],
        options: &ReadOptions,
    ) -> Result<(Self, Body<'a>)> {
        let wanted = bins.first().map_or(0, |bin| bin.size.len());
        let may_be_cut = matches!(wanted, 1 | 2);
        if may_be_cut {
            cut_list::correct_roles(table);
        }
        table.take_unit_columns();
        let id = table.take(Role::Id).or_else(|| {
            let (_, numbers) = table.free(Role::CartonNumbers).next()?;
            Some(numbers.clone())
        });
        // Where the bins have no size, a capacity may well be called "size" or "length".
        let early_sides = (wanted > 0).then(|| Sides::take(table, Some(wanted))).transpose()?;
        let has_payloads = preset_units::add_payloads(table, bins)?;
        let claims = Claims::take(table, bins);
        let mut sides = early_sides.map_or_else(|| Sides::take(table, Some(0)), Ok)?;
        let (mut handling, grouping) =
            (Handling::take(table, wanted, options), Grouping::take(table, options));
        let (switches, profit, meta) =
            (Switches::take(table), table.take(Role::Profit), table.take(Role::Meta));

        let is_figure = |column: &&Column| {
            column.is_free() && column.is(|role| matches!(role, Role::Quantity | Role::Weight | Role::Volume))
        };
        let figures = table.columns.iter().filter(is_figure).chain(claims.columns());
        let numeric =
            sides.columns.iter().chain(figures).chain(&handling.max_load).chain(&profit).cloned().collect();
        let evidence =
            Evidence { id: id.clone(), order, sides: sides.columns.clone(), preset: None, numeric };
        let mut body = Body::new(table, &evidence, options.decimal);
        if may_be_cut {
            cut_list::drop_other_rows(table, &mut body);
        }
        let own_sides = bins.iter().filter(|bin| bin.preset.is_none()).flat_map(|bin| &bin.size);
        let bin_unit = options.unit.or_else(|| own_sides.clone().find_map(|side| side.unit));
        let list = PackingList::settle(table, &body, &mut sides, bin_unit);
        switches.drop_disabled(table, &mut body);
        handling.settle_grain(&body);
        let contents = drop_contents(table, &mut body, &list.count, &evidence);
        let mut resources = claims.settle(table, &body, &sides, &list, bins, options)?;
        check_contents(&contents, &resources)?;
        if has_payloads {
            preset_units::ask_mass_unit(table, &body, &resources);
        }

        let length = settle_length(table, &body, &mut sides, bins, options);
        let length = table.postpone(length)?;
        let bears = |resource: &Resource| match &options.mass {
            Some(name) => resource.name == *name,
            None => resources.len() == 1 || resource.is_mass(),
        };
        let bearer = resources.iter().position(bears);
        for (position, resource) in resources.iter_mut().enumerate() {
            let settled = resource.settle(
                table,
                &body,
                bins,
                handling.max_load.as_ref().filter(|_| Some(position) == bearer),
            );
            table.postpone(settled)?;
        }
        let bearer = bearer.map(|position| (resources[position].name.clone(), resources[position].scale));
        resources::merge_namesakes(&mut resources, bins);
        let cut_sides = if list.count.package().is_none() { wanted } else { 0 };
        let columns = Self {
            notation: body.notation,
            widths: body.widths,
            materials: Materials::settle(table, &body, bins, cut_sides)?,
            mass: bearer.as_ref().map(|(name, _)| name.clone()).or_else(|| options.mass.clone()),
            load_scale: bearer.map(|(_, scale)| scale).unwrap_or_default(),
            delivery: Delivery::take(table, bins, options),
            count: list.count,
            switches,
            id,
            sides,
            length,
            resources,
            handling,
            grouping,
            profit,
            meta,
        };
        columns.warn(table, &body, options);
        Ok((columns, body))
    }

    /// Warns of blank cells whose default may be wrong, and of ignored columns that may matter.
    fn warn(&self, table: &mut Table<'_>, body: &Body<'_>, options: &ReadOptions) {
        if let Some(id) = self.id.as_ref().filter(|id| id.taken.is_none()) {
            table.mark(id, "id");
        }
        let quantity = self.count.copies.as_ref().map(|copies| copies.column());
        let defaults = [(self.id.as_ref(), "item-N"), (quantity, "1"), (self.profit.as_ref(), "the volume")];
        let defaults = defaults.into_iter().filter_map(|(column, default)| body.blanks(column?, default));
        table.notes.extend(defaults.map(Note::warning));
        for usage in
            self.resources.iter().filter(|resource| resource.is_mass()).map(|resource| &resource.usage)
        {
            let columns = || usage.total.iter().chain([&usage.column]);
            let blank = body.rows().filter(|row| columns().all(|column| row.filled(column.index).is_none()));
            let text = format!("column {} is blank, and taken as 0", usage.column.name());
            table
                .notes
                .extend(on_lines(&blank.map(|row| row.line).collect::<Vec<_>>(), &text).map(Note::warning));
        }
        table.notes.extend(self.handling.notes(body, options));
        let fields = [
            ("quantity", quantity.is_none()),
            ("weight", !self.resources.iter().any(Resource::is_mass)),
            ("rotation", !self.handling.has_turning()),
            ("max_load", self.handling.max_load.is_none()),
            ("profit", self.profit.is_none()),
        ];
        let missing: Vec<&str> =
            fields.iter().filter(|(_, is_missing)| *is_missing).map(|(name, _)| *name).collect();
        ignored::warn(table, body, &missing);
    }
}

fn settle_length(
    table: &mut Table<'_>,
    body: &Body<'_>,
    sides: &mut Sides,
    bins: &mut [DraftBin],
    options: &ReadOptions,
) -> Result<Scale> {
    for side in sides.columns.iter_mut().filter(|side| side.heading.label.is_none()) {
        side.heading.unit = side.heading.unit.or(options.unit);
    }
    let columns: Vec<&Column> = sides.columns.iter().collect();
    preset_units::convert_lengths(table, body, &columns, bins, options)?;
    let limits: Vec<_> = bins.iter().flat_map(DraftBin::side_units).collect();
    let limits: Vec<_> =
        options.unit.filter(|_| !limits.is_empty()).map(Some).into_iter().chain(limits).collect();
    let length = Scale::settle(table, body, &columns, &limits)?;
    if let Some(target) = length.target {
        let is_converted = length.stated.is_some_and(|own| own != target);
        let change = if is_converted { "converted to" } else { "in" };
        let text = format!("the sides are {change} {}, the unit of the bins and the plan", target.word());
        table.notes.push(Note::remark_or_routine(text, !is_converted));
    }
    Ok(length)
}

/// Drops the rows that have neither cartons nor sides of their own: they list what else the cartons
/// above hold.
fn drop_contents<'a>(
    table: &mut Table<'_>,
    body: &mut Body<'a>,
    count: &Count,
    evidence: &Evidence,
) -> Vec<Row<'a>> {
    let Some(cartons) =
        count.copies.as_ref().filter(|_| count.package().is_some()).map(|copies| copies.column())
    else {
        return Vec::new();
    };
    let pieces: Vec<usize> = table
        .free(Role::Quantity)
        .chain(table.free(Role::PerCarton))
        .map(|(_, column)| column.index)
        .collect();
    let (first, mut contents) = (body.rows().next().map(|row| row.line), Vec::new());
    let lines = body.drop_rows(|row| {
        let is_listed =
            row.is_merged_down(cartons.index) || pieces.iter().any(|&column| row.filled(column).is_some());
        let is_content = Some(row.line) != first
            && row.get(cartons.index).is_none()
            && evidence.is_shapeless(row)
            && is_listed;
        contents.extend(is_content.then_some(row));
        is_content
    });
    let text = "no cartons and no size of its own, so it is taken as part of what the cartons above hold";
    table.notes.extend(on_lines(&lines, text).map(Note::warning));
    contents
}

/// Refuses a dropped row that has a weight of its own, which the load would lack.
fn check_contents(contents: &[Row<'_>], resources: &[Resource]) -> Result<()> {
    for column in resources.iter().map(|resource| &resource.usage.column) {
        if let Some(row) =
            contents.iter().find(|row| row.get(column.index).is_some_and(|cell| !cell.says_blank()))
        {
            let cause = "the row has no cartons and no size of its own: add this to the row of its cartons";
            return Err(column.blame(ReadError::invalid(cause)).at_line(row.line));
        }
    }
    Ok(())
}
