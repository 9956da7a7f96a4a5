//! Warnings of the columns that are not read, but may matter.

use super::body::Body;
use super::column::Column;
use super::columns::Table;
use crate::read::Note;
use crate::read::header::{Listing, Role, is_door, may_be_a_rule};
use crate::read::words::{listed, nearest};

/// The most ignored columns that are warned of.
const MOST_WARNINGS: usize = 20;
/// A column of whole numbers below this may be the quantity.
const LIKELY_QUANTITY: u64 = 100_000;

/// Warns of each ignored column that sounds like a constraint, or like one of the `missing` fields.
pub(super) fn warn(table: &mut Table<'_>, body: &Body<'_>, missing: &[&'static str]) {
    let ignored =
        table.columns.iter().filter(|column| column.is_free() && !column.is_empty && !column.is_set_aside);
    let (doors, others): (Vec<&Column>, Vec<&Column>) = ignored.partition(|column| is_door(&column.heading));
    let on_doors = (!doors.is_empty()).then(|| {
        let names = listed(doors.iter().map(|door| door.name()));
        let subject =
            if doors.len() == 1 { format!("column {names} is") } else { format!("columns {names} are") };
        Note::warning(format!(
            "{subject} ignored: a door is end, side or top in a table of bins, and has a width and a height"
        ))
    });
    let warnings = others.into_iter().filter_map(|column| {
        let reason = reason(table, body, column, missing)?;
        Some(Note::warning(format!("column {} is ignored{reason}", column.name())))
    });
    table.notes.extend(on_doors.into_iter().chain(warnings).take(MOST_WARNINGS).collect::<Vec<_>>());
}

fn reason(table: &Table<'_>, body: &Body<'_>, column: &Column, missing: &[&'static str]) -> Option<String> {
    if ["rotations", "oriented"].contains(&column.heading.key().as_str()) {
        return Some("; --input-format packingsolver reads it".to_owned());
    }
    let sounds_like_rule = ", but sounds like a constraint, which the plan does not keep";
    let is_rule = column.is(|role| {
        matches!(role, Role::Thickness | Role::Stop | Role::Open)
            || (Role::Rotation..=Role::MaxLoad).contains(&role)
    });
    let is_spare = column.role.is_some_and(|(role, _)| {
        table.columns.iter().any(|other| other.taken.is_some() && other.has_role(role))
    });
    if missing.contains(&"max_load")
        && column.role.is_none()
        && may_be_a_rule(&column.heading)
        && column.heading.has_word("load weight wt")
    {
        let flag = table.flag("max_load", column);
        return Some(format!("{sounds_like_rule}; if it is the most that may rest on an item, give {flag}"));
    }
    let is_open =
        table.listing == Listing::Items && (column.role.is_none() || may_count_copies(column, body));
    let field = is_open.then(|| likely_field(column, body, missing)).flatten();
    match field {
        Some(field) if field != "quantity" || !may_be_a_rule(&column.heading) => Some(format!(
            "; if it is the {field}, give {}; if it is a resource, give it a --capacity",
            table.flag(field, column)
        )),
        _ => (is_rule || (!is_spare && may_be_a_rule(&column.heading))).then(|| sounds_like_rule.to_owned()),
    }
}

/// Whether a column is called "No." or "#", but its numbers do not rise from row to row.
fn may_count_copies(column: &Column, body: &Body<'_>) -> bool {
    let numbers = body.rows().filter_map(|row| body.notation.count_in(row, Some(column)).ok()?);
    ["no", "nr", "#"].contains(&column.heading.key().as_str())
        && !numbers.is_sorted_by(|one, next| one < next)
}

/// The missing field that an unknown column may be meant for.
fn likely_field(column: &Column, body: &Body<'_>, missing: &[&'static str]) -> Option<&'static str> {
    let key = column.heading.key();
    let is_count = |row| {
        body.notation
            .count_in(row, Some(column))
            .is_ok_and(|count| count.is_some_and(|count| count < LIKELY_QUANTITY))
    };
    let has_counts =
        || missing.contains(&"quantity") && body.rows().next().is_some() && body.rows().all(is_count);
    let is_slip = |name: &&str| strsim::damerau_levenshtein(name, &key) <= 2;
    let named = nearest(&key, missing.iter().copied()).filter(is_slip);
    let named = named.or_else(|| missing.iter().copied().find(|name| key.contains(name)));
    named.or_else(|| has_counts().then_some("quantity"))
}
