//! A cutting job as one table: the stock, each layout with its parts, cuts and offcuts, then what is not cut.
//!
//! The column `kind` says what a row is. `quantity` counts over all the sheets that have the row's layout,
//! so the rows of one kind add up.

use std::fmt::Display;
use std::io::{Result, Write};

use gvbp_core::{Decimal, ItemIndex};

use super::job::{Job, Layout};
use super::pattern::{Mark, Outcome, Pattern, has_grain};
use crate::write::csv::write_mark;
use crate::write::escape::Cell;
use crate::write::parts::Output;
use crate::write::plan::Plan;

const HEADER: &str = "kind,layout,material,name,quantity,length,width,x,y,grain,turned,\
                      cut,stage,direction,fence,gives,leaves,cost,reason,unit";

#[derive(Clone, Copy, Default)]
struct Row<'a> {
    kind: &'static str,
    layout: Option<usize>,
    material: &'a str,
    name: &'a str,
    quantity: usize,
    size: &'a [Decimal],
    position: &'a [Decimal],
    grain: Option<bool>,
    turned: Option<bool>,
    cut: Option<usize>,
    stage: &'a str,
    direction: &'a str,
    fence: Option<Decimal>,
    gives: &'a str,
    leaves: &'a str,
    cost: Option<Decimal>,
    reason: &'a str,
}

pub(super) fn write_marked(job: &Job, out: &mut Output) -> Result<()> {
    write_mark(job.plan, out)?;
    write(job, out)
}

pub(super) fn write(job: &Job, out: &mut Output) -> Result<()> {
    let plan = job.plan;
    writeln!(out, "{HEADER}")?;
    for purchase in job.purchases() {
        let (name, cost) = (&*purchase.name, Some(purchase.cost).filter(|_| job.has_prices()));
        let (material, quantity, size) = (purchase.material, purchase.count, purchase.size);
        Row { kind: "stock", material, name, quantity, size, cost, ..Row::default() }.write(plan, out)?;
    }
    job.for_each_pattern(|layout, pattern| write_layout(job, layout, &pattern, out))?;
    plan.unpacked.iter().try_for_each(|unpacked| {
        let row = Row {
            kind: "uncut",
            material: plan.item_material(unpacked.item).unwrap_or_default(),
            quantity: unpacked.quantity as usize,
            reason: unpacked.reason,
            ..Row::default()
        };
        row.of_part(plan, unpacked.item).write(plan, out)
    })
}

fn write_layout(job: &Job, layout: &Layout, pattern: &Pattern, out: &mut Output) -> Result<()> {
    let (plan, bin_type) = (job.plan, pattern.bin.bin_type);
    let common = Row {
        layout: Some(layout.number),
        material: layout.summary.material.unwrap_or_default(),
        quantity: layout.sheets.count(),
        ..Row::default()
    };
    let size = &layout.summary.given.size;
    Row { kind: "layout", name: &job.stock_name(bin_type), size, ..common }.write(plan, out)?;
    for (part, &freed_by) in pattern.bin.items.iter().zip(&pattern.freed_by) {
        let row = Row { kind: "part", position: &part.position, ..common }.of_part(plan, part.item);
        let is_turned =
            (part.size[0] < part.size[part.size.len() - 1]) != (row.size[0] < row.size[row.size.len() - 1]);
        Row { turned: row.grain.map(|_| is_turned), cut: (freed_by > 0).then_some(freed_by), ..row }
            .write(plan, out)?;
    }
    let describe = |outcome| match outcome {
        Outcome::Part(item) => plan.id(item).to_owned(),
        Outcome::Piece(mark) => piece_name(plan, mark),
        Outcome::Offcut | Outcome::Sliver => "offcut".to_owned(),
        Outcome::Waste => "waste".to_owned(),
    };
    for (step, number) in pattern.steps.iter().zip(1..) {
        let cut = &step.cut;
        let row = Row {
            kind: "cut",
            name: &piece_name(plan, step.piece),
            size: &cut.piece.size,
            position: &cut.line.position,
            turned: Some(step.is_reversed),
            cut: Some(number),
            stage: &cut.stage.map_or_else(|| "trim".to_owned(), |stage| stage.to_string()),
            direction: cut.line.direction.name(),
            fence: Some(cut.fence),
            gives: &describe(step.kept),
            leaves: &describe(step.rest),
            ..common
        };
        row.write(plan, out)?;
    }
    pattern.offcuts.iter().try_for_each(|offcut| {
        Row { kind: "offcut", size: &offcut.size, position: &offcut.position, ..common }.write(plan, out)
    })
}

fn piece_name(plan: &Plan, mark: Mark) -> String {
    if mark == Mark::default() { plan.terms.bin.to_owned() } else { format!("piece {mark}") }
}

impl<'a> Row<'a> {
    /// Adds a part's name, its size as the cut list has it, and on a sheet its grain.
    fn of_part(self, plan: &Plan<'a>, item: ItemIndex) -> Self {
        let (instance, size) = (plan.instance, &plan.instance.given_item(item).size);
        Self {
            name: plan.id(item),
            size,
            grain: (size.len() == 2).then(|| has_grain(instance, item)),
            ..self
        }
    }

    fn write(&self, plan: &Plan, out: &mut Output) -> Result<()> {
        let answer = |answer: Option<bool>| answer.map(|is_so| if is_so { "yes" } else { "no" });
        let Self { kind, quantity, size, position, stage, direction, .. } = *self;
        write!(out, "{kind}")?;
        optional(self.layout, out)?;
        write!(out, ",{},{},{quantity}", Cell(self.material), Cell(self.name))?;
        [size.first(), size.get(1), position.first(), position.get(1)]
            .into_iter()
            .try_for_each(|length| optional(length, out))?;
        [self.grain, self.turned].into_iter().try_for_each(|is_so| optional(answer(is_so), out))?;
        optional(self.cut, out)?;
        write!(out, ",{stage},{direction}")?;
        optional(self.fence, out)?;
        write!(out, ",{},{}", Cell(self.gives), Cell(self.leaves))?;
        optional(self.cost, out)?;
        writeln!(out, ",{},{}", Cell(self.reason), Cell(plan.instance.unit().unwrap_or_default()))
    }
}

/// Writes the next cell, which is blank if there is no value.
fn optional(value: Option<impl Display>, out: &mut Output) -> Result<()> {
    match value {
        Some(value) => write!(out, ",{value}"),
        None => out.write_all(b","),
    }
}
