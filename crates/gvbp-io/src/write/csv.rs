//! The plan as one table: a row for each placed copy in loading order, then one for each unpacked item.
//!
//! The columns `material` and `unit`, and those of the bin's size, exist only where the instance has those or
//! open sides. They come last, so that the others keep their places.

use std::io::{Result, Write};

use gvbp_core::{Decimal, ItemIndex};

use super::escape::Cell;
use super::parts::Output;
use super::plan::Plan;
use super::words::Joined;

/// Writes the table, after a byte-order mark if it is not all ASCII.
pub(super) fn write_marked(plan: &Plan, out: &mut Output) -> Result<()> {
    write_mark(plan, out)?;
    write(plan, out)
}

/// Writes a byte-order mark, unless all names are ASCII.
pub(super) fn write_mark(plan: &Plan, out: &mut Output) -> Result<()> {
    let instance = plan.instance;
    let items = instance.items().map(|(item, _)| plan.id(item));
    let bins = instance.bin_types().map(|(bin_type, _)| &*instance.given_bin(bin_type).id);
    let names = instance.resources().iter().chain(instance.materials()).map(String::as_str);
    let reasons = plan.unpacked.iter().map(|unpacked| unpacked.reason);
    if !items.chain(bins).chain(names).chain(instance.unit()).chain(reasons).all(str::is_ascii) {
        write!(out, "\u{feff}")?;
    }
    Ok(())
}

pub(super) fn write(plan: &Plan, out: &mut Output) -> Result<()> {
    let (instance, axes) = (plan.instance, plan.axes());
    write!(out, "bin,bin_type,step,id,quantity")?;
    axes.iter().try_for_each(|axis| write!(out, ",{axis}"))?;
    axes.iter().try_for_each(|axis| write!(out, ",size_{axis}"))?;
    instance.resources().iter().try_for_each(|name| write!(out, ",{}", Cell(name)))?;
    let material = if plan.has_materials() { ",material" } else { "" };
    write!(out, ",unpacked{material}{}", if instance.unit().is_some() { ",unit" } else { "" })?;
    size_axes(plan).iter().try_for_each(|axis| write!(out, ",bin_size_{axis}"))?;
    writeln!(out)?;
    plan.write_parts(out, |mut part, out| part.try_for_each(|position| bin(plan, position, out)))?;
    for unpacked in &plan.unpacked {
        let item = unpacked.item;
        write!(out, ",,,{},{}{}", Cell(plan.id(item)), unpacked.quantity, ",".repeat(axes.len()))?;
        size_and_weights(plan, item, &instance.given_item(item).size, out)?;
        out.write_all(last_cells(plan, unpacked.reason, plan.item_material(item), &[]).as_bytes())?;
    }
    Ok(())
}

fn bin(plan: &Plan, position: usize, out: &mut Output) -> Result<()> {
    let bin = plan.bin(position);
    let first = format!("{},{}", position + 1, Cell(&plan.instance.given_bin(bin.bin_type).id));
    let last = last_cells(plan, "", plan.material(&bin), &plan.instance.bin_as_cut(&bin).size);
    for (placed, step) in bin.items.iter().zip(1_usize..) {
        write!(out, "{first},{step},{},1", Cell(plan.id(placed.item)))?;
        placed.position.iter().try_for_each(|start| write!(out, ",{start}"))?;
        size_and_weights(plan, placed.item, &placed.size, out)?;
        out.write_all(last.as_bytes())?;
    }
    Ok(())
}

fn size_and_weights(plan: &Plan, item: ItemIndex, size: &[Decimal], out: &mut Output) -> Result<()> {
    let given = plan.instance.given_item(item);
    let weights = (0..plan.instance.resources().len()).map(|resource| given.weight(resource));
    size.iter().copied().chain(weights).try_for_each(|number| write!(out, ",{number}"))
}

/// The cells from `unpacked` on, and the end of the line.
fn last_cells(plan: &Plan, reason: &str, material: Option<&str>, bin_size: &[Decimal]) -> String {
    let material = plan.has_materials().then(|| material.unwrap_or_default());
    let cells = [Some(reason), material, plan.instance.unit()].into_iter().flatten();
    let side = |axis| bin_size.get(axis).map_or_else(|| ",".to_owned(), |side| format!(",{side}"));
    format!(",{}{}\n", Joined(cells.map(Cell), ","), String::from_iter((0..size_axes(plan).len()).map(side)))
}

/// The axes along which the bin's size has a column.
fn size_axes(plan: &Plan) -> &'static [&'static str] {
    if plan.instance.has_open_sides() { plan.axes() } else { &[] }
}
