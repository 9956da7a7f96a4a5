//! An instance as JSON that reads back the same.
//!
//! Fields are destructured without `..`, so a new one does not compile until it is written.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::io::{self, BufWriter, Write};

use gvbp_core::fields::{BinFields, InstanceFields, ItemFields};
use gvbp_core::{Axle, Cuts, Decimal, GivenBin, GivenItem, GivenObstacle, GroupIndex, Instance, Rotation};

use super::Parser;
use crate::write::printable;

/// How [`write_instance`] spreads an instance over lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// A line for each field, bin and item.
    Indented,
    /// One line, for JSON Lines.
    OneLine,
}

/// Writes an instance in the JSON format, with its numbers as they were given, and a line end.
pub fn write_instance(instance: &Instance, layout: Layout, output: impl Write) -> io::Result<()> {
    let (end, field, entry) = match layout {
        Layout::Indented => ("\n", "\n  ", "\n    "),
        Layout::OneLine => ("", "", ""),
    };
    let mut output = BufWriter::new(output);
    write!(output, "{{")?;
    for (name, value) in rules(instance) {
        write!(output, "{field}\"{name}\": {value},")?;
    }
    let given_bins = instance.bin_types().map(|(index, _)| instance.given_bin(index));
    write!(output, "{field}\"bins\": [")?;
    for (position, given) in given_bins.enumerate() {
        write!(output, "{}{entry}{}", if position == 0 { "" } else { "," }, bin(instance, given))?;
    }
    write!(output, "{field}],{field}\"items\": [")?;
    for (index, placed) in instance.items() {
        let item = item(instance, instance.given_item(index), placed.quantity());
        write!(output, "{}{entry}{item}", if index.get() == 0 { "" } else { "," })?;
    }
    writeln!(output, "{field}]{end}}}")?;
    output.flush()
}

/// The instance's own fields, where they differ from the defaults.
fn rules(instance: &Instance) -> impl Iterator<Item = (&'static str, String)> {
    let InstanceFields {
        name,
        meta,
        unit,
        rotation: rule,
        min_support,
        gap,
        cuts,
        mass,
        resources,
        groups,
        materials: _,
        apart,
        together,
    } = InstanceFields::of(instance);
    let group = |group: &GroupIndex| text(&groups[group.get()]);
    let pair = |(first, second): &(GroupIndex, GroupIndex)| format!("[{}, {}]", group(first), group(second));
    let rules = [
        ("name", name.map(text)),
        ("unit", unit.map(text)),
        ("rotation", (*rule != Rotation::None).then(|| rotation(rule))),
        ("min_support", positive(min_support)),
        ("gap", positive(gap)),
        ("cuts", cuts.map(cuts_rule)),
        ("mass", mass.filter(|_| resources.len() > 1).map(|resource| text(&resources[resource]))),
        ("apart", list(apart.iter().map(pair))),
        ("together", list(together.iter().map(group))),
        ("meta", meta.map(as_json)),
    ];
    rules.into_iter().filter_map(|(name, value)| Some((name, value?)))
}

fn bin(instance: &Instance, bin: &GivenBin) -> String {
    let BinFields {
        id,
        size,
        open,
        unlimited,
        capacities,
        count,
        cost,
        material,
        margin,
        obstacles,
        door,
        opening,
        axles,
        balance,
        meta,
    } = BinFields::of(bin);
    let side = |(side, length): (usize, &Decimal)| {
        if unlimited >> side & 1 == 1 { "null".to_owned() } else { length.to_string() }
    };
    let limited_open = Vec::from_iter((0..size.len()).filter(|side| (open & !unlimited) >> side & 1 == 1));
    let obstacle = |obstacle: &GivenObstacle| {
        object([("position", list(obstacle.position.iter())), ("size", list(obstacle.size.iter()))])
    };
    let axle = |axle: &Axle| object([("at", Some(axle.at.to_string())), ("max", Some(axle.max.to_string()))]);
    let window = |window: &Option<[Decimal; 2]>| {
        window.map_or_else(|| "null".to_owned(), |[low, high]| format!("[{low}, {high}]"))
    };
    object([
        ("id", Some(text(id))),
        ("size", list(size.iter().enumerate().map(side))),
        ("open", list(limited_open.iter())),
        ("capacity", amounts(instance, capacities)),
        ("count", count.map(|count| count.to_string())),
        ("cost", (cost != Decimal::ONE).then(|| cost.to_string())),
        ("material", material.map(|material| text(&instance.materials()[material.get()]))),
        ("margin", positive(margin)),
        ("obstacles", list(obstacles.iter().map(obstacle))),
        ("door", door.map(|door| text(door.name()))),
        ("opening", opening.and_then(|sides| list(sides.iter()))),
        ("axles", axles.and_then(|axles| list(axles.iter().map(axle)))),
        ("balance", list(balance.iter().map(window))),
        ("meta", meta.map(as_json)),
    ])
}

/// A part of an instance has a `quantity` of its own.
fn item(instance: &Instance, item: &GivenItem, quantity: u32) -> String {
    let ItemFields {
        id,
        size,
        weights,
        quantity: _,
        group,
        rotation: rule,
        profit,
        max_load,
        material,
        only_in,
        stop,
        is_fragile,
        meta,
    } = ItemFields::of(item);
    object([
        ("id", Some(text(id))),
        ("size", list(size.iter())),
        ("weights", amounts(instance, weights)),
        ("quantity", (quantity != 1).then(|| quantity.to_string())),
        ("rotation", rule.map(rotation)),
        ("profit", profit.map(|profit| profit.to_string())),
        ("max_load", max_load.map(|load| load.to_string())),
        ("group", group.map(|group| text(&instance.groups()[group.get()]))),
        ("material", material.map(|material| text(&instance.materials()[material.get()]))),
        ("only_in", only_in.map(|ids| format!("[{}]", joined(ids.iter().map(|id| text(id)))))),
        ("stop", stop.map(|stop| stop.to_string())),
        ("fragile", is_fragile.then(|| true.to_string())),
        ("meta", meta.map(as_json)),
    ])
}

fn object<const FIELDS: usize>(fields: [(&str, Option<String>); FIELDS]) -> String {
    let present = fields.iter().filter_map(|(name, value)| Some(format!("\"{name}\": {}", value.as_ref()?)));
    format!("{{{}}}", joined(present))
}

/// A list, unless it is empty.
fn list(elements: impl ExactSizeIterator<Item = impl Display> + Clone) -> Option<String> {
    (elements.len() > 0).then(|| format!("[{}]", joined(elements)))
}

fn positive(number: Decimal) -> Option<String> {
    (number > Decimal::ZERO).then(|| number.to_string())
}

fn amounts(instance: &Instance, amounts: &[(u32, Decimal)]) -> Option<String> {
    let named = |&(resource, amount): &(u32, Decimal)| {
        format!("{}: {amount}", text(&instance.resources()[resource as usize]))
    };
    (!amounts.is_empty()).then(|| format!("{{{}}}", joined(amounts.iter().map(named))))
}

fn rotation(rule: &Rotation) -> String {
    match rule {
        Rotation::Upright => text("upright"),
        Rotation::Any => text("any"),
        Rotation::Up(sides) => format!("{{\"up\": [{}]}}", joined(sides)),
        _ => text("none"),
    }
}

fn cuts_rule(cuts: Cuts) -> String {
    if cuts == Cuts::guillotine() {
        return text("guillotine");
    }
    object([
        ("stages", cuts.stages().map(|stages| stages.to_string())),
        ("first", cuts.first().map(|first| text(first.name()))),
    ])
}

/// Attached text as the JSON that it is, or else as a string.
pub(in crate::read) fn as_json(attached: &str) -> String {
    let mut parser = Parser::new(attached, 1);
    parser
        .compact()
        .ok()
        .filter(|_| parser.end().is_ok())
        .map_or_else(|| text(attached), escape_control_codes)
}

fn text(text: &str) -> String {
    escape_control_codes(serde_json::Value::from(text).to_string())
}

/// Escapes what JSON allows in a string but a terminal would obey. Compact JSON has none of it elsewhere.
fn escape_control_codes(json: String) -> String {
    let is_printable = |text: &str| matches!(printable(text), Cow::Borrowed(_));
    if is_printable(&json) {
        return json;
    }
    let escape = |letter: char| match letter.to_string() {
        text if is_printable(&text) => text,
        _ => format!("\\u{:04x}", u32::from(letter)),
    };
    json.chars().map(escape).collect()
}

fn joined(parts: impl IntoIterator<Item = impl Display, IntoIter: Clone>) -> impl Display {
    let parts = parts.into_iter();
    fmt::from_fn(move |formatter| {
        let mut separators = std::iter::once("").chain(std::iter::repeat(", "));
        parts
            .clone()
            .try_for_each(|part| write!(formatter, "{}{part}", separators.next().unwrap_or_default()))
    })
}
