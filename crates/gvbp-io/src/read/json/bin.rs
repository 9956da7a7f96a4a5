//! The fields of a bin type.

use gvbp_core::limits::{BIN_TYPES, OBSTACLES, SIDES};

use super::common::{amounts, subject};
use super::values::Unknown;
use super::{Parser, vehicle};
use crate::read::bins::{DraftBin, DraftObstacle};
use crate::read::open::DraftSide;
use crate::read::{ReadError, Result};
use crate::units::Amount;

const FIELDS: &[&str] = &[
    "id",
    "size",
    "open",
    "capacity",
    "count",
    "cost",
    "material",
    "margin",
    "obstacles",
    "door",
    "opening",
    "axles",
    "balance",
    "preset",
    "meta",
];

pub(super) fn bins(parser: &mut Parser<'_>) -> Result<Vec<DraftBin>> {
    parser.list_of((BIN_TYPES, "bin types"), |parser| {
        let mut bin = DraftBin { line: Some(parser.line()), ..DraftBin::default() };
        let read = parser.fields(FIELDS, Unknown::Refuse, |parser, name| {
            field(parser, name, &mut bin).map_err(|error| error.about(name))
        });
        read.map_err(|error| error.about(subject("bin", bin.id.as_deref())))?;
        Ok(bin)
    })
}

fn field(parser: &mut Parser<'_>, name: &str, bin: &mut DraftBin) -> Result<()> {
    match name {
        "id" => bin.id = Some(parser.name()?),
        "size" => *bin = std::mem::take(bin).with_size(&parser.list_of((SIDES, "sides"), side)?),
        "open" => bin.open = parser.side_numbers()?,
        "capacity" => bin.capacities = amounts(parser, Amount::bare)?,
        "count" => bin.count = Some(parser.count()?),
        "cost" => bin.cost = Some(parser.decimal()?),
        "material" => bin.material = Some(parser.name()?),
        "margin" => bin.margin = Some(Amount::bare(parser.decimal()?)),
        "obstacles" => bin.obstacles = parser.list_of((OBSTACLES, "obstacles"), obstacle)?,
        "door" => bin.vehicle.door = Some(vehicle::door(parser)?),
        "opening" => {
            bin.vehicle.opening = Some(parser.point()?.into_iter().map(Amount::bare).map(Some).collect())
        }
        "axles" => bin.vehicle.axles = Some(vehicle::axles(parser)?),
        "balance" => bin.vehicle.balance = Some(vehicle::balance(parser)?),
        "preset" => bin.preset = Some(vehicle::preset(parser)?),
        _ => bin.meta = Some(parser.compact()?),
    }
    Ok(())
}

fn side(parser: &mut Parser<'_>) -> Result<DraftSide> {
    (!parser.null()).then(|| parser.decimal()).transpose().map(DraftSide::or_unlimited)
}

fn obstacle(parser: &mut Parser<'_>) -> Result<DraftObstacle> {
    let (start, mut position, mut size) = (parser.clone(), None, None);
    parser.fields(&["position", "size"], Unknown::Refuse, |parser, name| {
        let lengths =
            parser.point().map_err(|error| error.about(name))?.into_iter().map(Amount::bare).collect();
        *(if name == "size" { &mut size } else { &mut position }) = Some(lengths);
        Ok(())
    })?;
    match (position, size) {
        (Some(position), Some(size)) => Ok(DraftObstacle { position, size }),
        _ => Err(start.place(ReadError::invalid("an obstacle needs a position and a size"))),
    }
}
