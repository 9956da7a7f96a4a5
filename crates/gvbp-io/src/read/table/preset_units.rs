//! The units of an item table, into which presets are converted.

use super::body::Body;
use super::column::Column;
use super::columns::Table;
use super::resources::Resource;
use super::scale::Scale;
use crate::read::bins::DraftBin;
use crate::read::header::Role;
use crate::read::{ReadOptions, Result, presets};
use crate::units::Unit;

/// Adds the presets' payloads, in the unit of the weights' header or else in kilograms. It says whether
/// there were any.
pub(super) fn add_payloads(table: &Table<'_>, bins: &mut [DraftBin]) -> Result<bool> {
    let is_needed = presets::lacks_payload(bins);
    let unit = table.free(Role::Weight).find_map(|(_, column)| column.heading.unit).or(Unit::named("kg"));
    presets::add_payloads(bins, unit.map_or("kg", Unit::symbol), unit)?;
    Ok(is_needed)
}

/// Asks for the unit of weights that state none, since a payload cannot be compared with them.
pub(super) fn ask_mass_unit(table: &mut Table<'_>, body: &Body<'_>, resources: &[Resource]) {
    for usage in resources.iter().filter(|resource| resource.is_mass()).map(|resource| &resource.usage) {
        let columns: Vec<&Column> = [&usage.column].into_iter().chain(&usage.total).collect();
        if Scale::settle(table, body, &columns, &[]).is_ok_and(|scale| scale.target.is_none()) {
            let field = usage.column.chosen.as_deref().unwrap_or(usage.share.field());
            let answers = [("kg", "kilograms"), ("lb", "pounds")].map(|(unit, meaning)| {
                table.answer_with(&format!("{field} ({unit})"), &usage.column, meaning)
            });
            let name = usage.column.name();
            table.ask(
                format!("{name} has no unit, so it cannot be compared with a preset's payload"),
                answers.into(),
            );
        }
    }
}

/// Rounds the presets' lengths down into the unit of these sides.
pub(super) fn convert_lengths(
    table: &Table<'_>,
    body: &Body<'_>,
    sides: &[&Column],
    bins: &mut [DraftBin],
    options: &ReadOptions,
) -> Result<()> {
    if bins.iter().all(|bin| bin.preset.is_none()) {
        return Ok(());
    }
    let scale = Scale::settle(table, body, sides, &Vec::from_iter(options.unit.map(Some)))?;
    presets::convert_lengths(bins, scale.target).map_err(|error| error.at_line(table.line))
}
