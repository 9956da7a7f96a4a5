//! The capacities in a table of bins, and the tare that comes off a gross weight.

use gvbp_core::Decimal;

use super::body::Body;
use super::cells::{if_limited, is_unlimited, refuse_cell};
use super::column::Column;
use super::columns::Table;
use super::grid::{Cell, Row};
use super::numbers::{Notation, is_number};
use super::scale::Scale;
use crate::read::header::{Listing, Role, is_door, is_identifier, is_limit_word, is_price};
use crate::read::{Note, ReadError, Result};
use crate::units::{Amount, Unit};

/// What a bin's weight column holds, in the order of preference.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum WeightKind {
    /// The most that the contents may weigh.
    Payload,
    /// The most that the bin may weigh with its contents.
    Gross,
    /// A limit that does not say which. Beside a tare it is gross.
    Limit,
    /// A weight with no word of a limit, which may be the tare.
    Bare,
}

pub(super) struct Capacity {
    pub(super) name: String,
    pub(super) column: Column,
    scale: Scale,
    /// The column that is taken off it.
    tare: Option<Column>,
}

/// Takes the limits on weight and volume, and every other column of numbers that is no code, price or door.
pub(super) fn take(table: &mut Table<'_>) -> Result<Vec<Capacity>> {
    find_tare_by_owner(table);
    let weight = table.best_by(Role::Weight, |column| Some((kind(column), column.rank())));
    let volume = table.best(Role::Volume);
    let mut capacities = Vec::new();
    for position in 0..table.columns.len() {
        let column = &table.columns[position];
        if [weight, volume].contains(&Some(position)) || is_other_capacity(table, column) {
            let name = capacity_name(column);
            let column = table.take_as(position, format!("the capacity {name}"));
            let tare = if weight == Some(position) { take_tare(table, &column) } else { None };
            capacities.push(Capacity { name, column, scale: Scale::default(), tare });
        }
        if capacities.len() > gvbp_core::limits::RESOURCES {
            return Err(ReadError::limit(gvbp_core::limits::RESOURCES, "resources").at_line(table.line));
        }
    }
    Ok(capacities)
}

fn kind(column: &Column) -> WeightKind {
    let (heading, qualifiers) = (&column.heading, column.qualifiers);
    let is_load = heading.has_word(
        "payload maxpayload load maxload cargo content contents carrying nutzlast zuladung traglast utile",
    );
    if heading.has_word("gross brutto total mgw gvw gvwr") && !heading.has_word("payload") {
        WeightKind::Gross
    } else if is_load || heading.has_word("capacity net") || (qualifiers.is_net && column.chosen.is_none()) {
        WeightKind::Payload
    } else if column.rank() == 0 {
        WeightKind::Limit
    } else {
        WeightKind::Bare
    }
}

/// Beside a limit, "Box weight" or "Pallet weight" is the tare.
fn find_tare_by_owner(table: &mut Table<'_>) {
    let has_limit = table.free(Role::Weight).any(|(_, column)| kind(column) != WeightKind::Bare);
    let is_own = |column: &Column| kind(column) == WeightKind::Bare && column.qualifiers.package().is_some();
    let own = table.free(Role::Weight).find(|(_, column)| is_own(column)).map(|(position, _)| position);
    if let Some(position) = own.filter(|_| has_limit) {
        table.columns[position].role = Some((Role::Tare, 1));
    }
}

/// The tare, if it comes off this limit. Warns where a tare seems to be missing or unread.
fn take_tare(table: &mut Table<'_>, limit: &Column) -> Option<Column> {
    let (name, kind) = (limit.name(), kind(limit));
    if kind == WeightKind::Payload {
        return None;
    }
    let as_payload = table.flag("payload", limit);
    let unit_differs = |tare: &Column| tare.heading.unit != limit.heading.unit;
    if let Some(position) =
        table.best_by(Role::Tare, |tare| (!tare.is_empty).then(|| (tare.rank(), unit_differs(tare))))
    {
        let tare = table.take_as(position, "tare".to_owned());
        let otherwise = if kind == WeightKind::Gross {
            String::new()
        } else {
            format!("; if that is the payload already, give {as_payload}")
        };
        table.notes.push(Note::remark(format!("{} is taken off {name}{otherwise}", tare.name())));
        return Some(tare);
    }
    let bare = table
        .free(Role::Weight)
        .map(|(_, column)| column)
        .find(|other| self::kind(other) == WeightKind::Bare && !other.is_empty);
    let warning = match (bare, kind) {
        (_, WeightKind::Bare) if limit.heading.key().is_empty() => return None,
        (_, WeightKind::Bare) => format!(
            "{name} is taken as the most that a bin holds, but may be its tare: if so, give {}; if not, \
             {as_payload}",
            table.flag("tare", limit)
        ),
        (Some(bare), _) => format!(
            "{} may be the tare: to take it off {name}, give {}",
            bare.name(),
            table.flag("tare", bare)
        ),
        (None, WeightKind::Gross) => {
            format!("{name} includes the bin's own weight, but no column gives that tare")
        }
        _ => return None,
    };
    table.notes.push(Note::warning(warning));
    None
}

fn is_other_capacity(table: &Table<'_>, column: &Column) -> bool {
    // Such a name was not taken in its role, so it means something else.
    let is_other_word = column.is(|role| {
        matches!(
            role,
            Role::Enabled
                | Role::Disabled
                | Role::LengthUnit
                | Role::Margin
                | Role::Profile
                | Role::Grain
                | Role::Axles
                | Role::Balance
        )
    }) || (column.has_role(Role::Material)
        && !table.columns.iter().any(|side| side.is(Role::is_geometric)))
        || column.role == Some((Role::Thickness, 2));
    let heading = &column.heading;
    let holds_numbers = || {
        let is_number = |cell: Cell<'_>| is_number(cell) || is_unlimited(cell);
        table.mostly(column, is_number)
            && !table.sample().filter_map(|row| row.filled(column.index)).all(is_unlimited)
    };
    let is_amount = || !is_door(heading) && !is_identifier(heading) && !is_price(heading) && holds_numbers();
    column.is_free() && (column.role.is_none() || is_other_word) && (column.chosen.is_some() || is_amount())
}

/// The resource that a column limits: "kg" for "Max weight (kg)", and "cpu" for "max_cpu".
fn capacity_name(column: &Column) -> String {
    let is_kind = |field: &str| ["payload", "gross_weight"].contains(&field) && column.heading.unit.is_some();
    if let Some(field) = column.chosen.as_ref().filter(|field| !is_kind(field)) {
        return field.clone();
    }
    if let Some((role @ (Role::Weight | Role::Volume), _)) = column.role {
        return column.heading.unit.map_or(role.name(Listing::Bins), Unit::symbol).to_owned();
    }
    let (title, spaces) = (column.title.as_str(), [' ', '_', '-']);
    let after_prefix =
        title.split_once(spaces).filter(|(first, _)| is_limit_word(first)).map(|(_, rest)| rest);
    let before_suffix =
        title.rsplit_once(spaces).filter(|(_, last)| is_limit_word(last)).map(|(rest, _)| rest);
    after_prefix.or(before_suffix).unwrap_or(title).trim().to_owned()
}

impl Capacity {
    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        [&self.column].into_iter().chain(&self.tare)
    }

    /// Settles the units, and notes the blank cells.
    pub(super) fn settle(&mut self, table: &mut Table<'_>, body: &Body<'_>) -> Result<()> {
        self.scale = Scale::settle(table, body, &self.columns().collect::<Vec<_>>(), &[])?;
        table.notes.extend(body.blanks(&self.column, "no limit").map(Note::remark));
        table.notes.extend(self.tare.as_ref().and_then(|tare| body.blanks(tare, "0")).map(Note::warning));
        Ok(())
    }

    /// The limit on the contents of a row's bin, if it has one.
    pub(super) fn read(&self, notation: Notation, row: Row<'_>) -> Result<Option<Amount>> {
        let read = |column: Option<&Column>| -> Result<Option<Amount>> {
            let amount = column.map(|column| notation.measure_in(row, column)).transpose()?.flatten();
            Ok(amount.map(|amount| Amount { unit: amount.unit.or(self.scale.stated), ..amount }))
        };
        let Some(limit) = read(if_limited(row, Some(&self.column)))? else { return Ok(None) };
        let Some((column, tare)) = self.tare.as_ref().zip(read(self.tare.as_ref())?) else {
            return Ok(Some(limit));
        };
        let number = self.scale.convert(limit) - self.scale.convert(tare);
        if number <= Decimal::ZERO || tare.number < Decimal::ZERO {
            return Err(refuse_cell(
                row,
                column,
                &format!("is no tare below the limit in {}", self.column.name()),
            ));
        }
        Ok(Some(Amount { number, unit: self.scale.target }))
    }
}
