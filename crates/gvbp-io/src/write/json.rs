//! The solution format. It is written by hand, because its numbers are exact decimals and its bins a stream.

use std::fmt::Display;
use std::io::{Result, Write};

use gvbp_core::{Cut, CuttingPlan, Piece, PlannedBin, PlannedItem, Report, Value};

use super::bay::axle_loads;
use super::escape::{JsonMeta, JsonString};
use super::parts::Output;
use super::plan::Plan;
use super::words::{Joined, rounded, significant};

/// What goes before a member at each depth of nesting.
pub(super) type Indents = [&'static str; 5];
pub(super) const SPREAD: Indents = ["\n", "\n  ", "\n    ", "\n      ", "\n        "];
pub(super) const ONE_LINE: Indents = [""; 5];

pub(super) fn write(plan: &Plan, indents: Indents, out: &mut Output) -> Result<()> {
    let spaced = indents != ONE_LINE;
    let (comma, colon) = if spaced { (", ", ": ") } else { (",", ":") };
    let mut writer = Writer { plan, out, indents, comma, colon, depth: 0, empty: true };
    writer.nested("{", "}\n", Writer::solution)
}

struct Writer<'a, 'out> {
    plan: &'a Plan<'a>,
    out: &'a mut Output<'out>,
    indents: Indents,
    comma: &'static str,
    colon: &'static str,
    depth: usize,
    /// Whether the open object or list has no member yet.
    empty: bool,
}

impl Writer<'_, '_> {
    fn solution(&mut self) -> Result<()> {
        let (plan, instance) = (self.plan, self.plan.instance);
        self.optional("name", instance.name().map(JsonString))?;
        self.optional("unit", instance.unit().map(JsonString))?;
        self.optional("algorithm", plan.algorithm.map(JsonString))?;
        self.field("status", JsonString(plan.status().name()))?;
        self.field("bins_used", plan.bins_used())?;
        self.field("cost", plan.cost)?;
        self.optional("profit", plan.is_knapsack().then_some(plan.profit))?;
        self.optional(if plan.is_knapsack() { "upper_bound" } else { "lower_bound" }, plan.bound)?;
        self.optional("volume", plan.volume)?;
        self.optional("volume_bound", plan.volume_bound)?;
        self.key("bins")?;
        self.nested("[", "]", Self::bins)?;
        self.list("unpacked", &plan.unpacked, |writer, unpacked| {
            writer.inline(|writer| {
                writer.field("id", JsonString(plan.id(unpacked.item)))?;
                writer.field("quantity", unpacked.quantity)?;
                writer.field("reason", JsonString(unpacked.reason))?;
                writer.optional("meta", instance.given_item(unpacked.item).meta().map(JsonMeta))
            })
        })?;
        if let Some(report) = plan.report {
            self.key("report")?;
            self.nested("{", "}", |writer| writer.report(report))?;
        }
        if !plan.notes.is_empty() {
            self.list("notes", plan.notes, |writer, note| write!(writer.out, "{}", JsonString(note)))?;
        }
        self.optional("meta", instance.meta().map(JsonMeta))
    }

    fn bins(&mut self) -> Result<()> {
        let Self { plan, indents, comma, colon, depth, .. } = *self;
        self.empty = plan.bins_used() == 0;
        plan.write_parts(self.out, |mut part, out| {
            let mut writer = Writer { plan, out, indents, comma, colon, depth, empty: part.start == 0 };
            // Bins with one layout follow each other, and share their cuts.
            let (mut last, mut cutting) = (None, None);
            part.try_for_each(|position| {
                let bin = plan.bin(position);
                if plan.instance.cuts().is_some() && last.as_ref() != Some(&bin) {
                    cutting = plan.instance.cutting_plan(&bin);
                }
                writer.separate()?;
                writer.nested("{", "}", |writer| writer.bin(last.insert(bin), cutting.as_ref()))
            })
        })
    }

    fn bin(&mut self, bin: &PlannedBin, cutting: Option<&CuttingPlan>) -> Result<()> {
        let instance = self.plan.instance;
        let (given, statistics) = (instance.given_bin(bin.bin_type), instance.statistics(bin));
        self.field("bin", JsonString(&given.id))?;
        if let Some(size) = &bin.size {
            self.field("size", format_args!("[{}]", Joined(size, self.comma)))?;
        }
        self.optional("material", self.plan.material(bin).map(JsonString))?;
        self.optional("fill", statistics.fill.map(|fill| rounded(fill, 6)))?;
        if !statistics.loads.is_empty() {
            self.key("load")?;
            let mut loads = instance.resources().iter().zip(&statistics.loads);
            self.inline(|writer| loads.try_for_each(|(name, load)| writer.field(name, load)))?;
        }
        if !statistics.centre_of_gravity.is_empty() {
            let centre = statistics.centre_of_gravity.iter().map(|&coordinate| significant(coordinate, 6));
            self.field("centre_of_gravity", format_args!("[{}]", Joined(centre, self.comma)))?;
        }
        if given.axles.is_some() {
            let loads = axle_loads(instance, bin).into_iter().map(|axle| significant(axle.load, 6));
            self.field("axle_loads", format_args!("[{}]", Joined(loads, self.comma)))?;
        }
        if let Some(support) = statistics.least_supported {
            self.key("least_supported")?;
            self.inline(|writer| {
                writer.field("id", JsonString(writer.plan.id(bin.items[support.position].item)))?;
                writer.field("step", support.position + 1)?;
                writer.field("share", rounded(support.share, 6))
            })?;
        }
        self.optional("meta", given.meta.as_deref().map(JsonMeta))?;
        self.list("items", &bin.items, Self::placement)?;
        let Some(cutting) = cutting else { return Ok(()) };
        self.list("cuts", &cutting.cuts, Self::cut)?;
        self.list("offcuts", &cutting.offcuts, Self::offcut)
    }

    fn cut(&mut self, cut: &Cut) -> Result<()> {
        let position = Joined(&cut.line.position, self.comma);
        self.inline(|writer| {
            writer.field("direction", JsonString(cut.line.direction.name()))?;
            writer.field("position", format_args!("[{position}]"))?;
            writer.field("length", cut.line.length)?;
            writer.optional("stage", cut.stage)?;
            writer.optional("trim", cut.stage.is_none().then_some(true))?;
            writer.field("fence", cut.fence)
        })
    }

    fn offcut(&mut self, offcut: &Piece) -> Result<()> {
        let (position, size) = (Joined(&offcut.position, self.comma), Joined(&offcut.size, self.comma));
        self.inline(|writer| {
            writer.field("position", format_args!("[{position}]"))?;
            writer.field("size", format_args!("[{size}]"))
        })
    }

    /// Nearly all of a large file comes from here, so it writes its members directly.
    fn placement(&mut self, placed: &PlannedItem) -> Result<()> {
        let (given, comma, colon) = (self.plan.instance.given_item(placed.item), self.comma, self.colon);
        write!(self.out, "{{\"id\"{colon}{}", JsonString(&given.id))?;
        if !placed.size.is_empty() {
            let (position, size) = (Joined(&placed.position, comma), Joined(&placed.size, comma));
            write!(self.out, "{comma}\"position\"{colon}[{position}]{comma}\"size\"{colon}[{size}]")?;
        }
        if let Some(meta) = given.meta() {
            write!(self.out, "{comma}\"meta\"{colon}{}", JsonMeta(meta))?;
        }
        self.out.write_all(b"}")
    }

    fn report(&mut self, report: &Report) -> Result<()> {
        report.iter().try_for_each(|(name, value)| match value {
            Value::Flag(flag) => self.field(name, flag),
            Value::Count(count) => self.field(name, count),
            Value::Number(number) if number.is_finite() => self.field(name, format_args!("{number:?}")),
            Value::Text(text) => self.field(name, JsonString(text)),
            Value::Group(group) => {
                self.key(name)?;
                self.inline(|writer| writer.report(group))
            }
            _ => self.field(name, "null"),
        })
    }

    fn optional(&mut self, name: &str, value: Option<impl Display>) -> Result<()> {
        value.map_or(Ok(()), |value| self.field(name, value))
    }

    fn field(&mut self, name: &str, value: impl Display) -> Result<()> {
        self.key(name)?;
        write!(self.out, "{value}")
    }

    fn list<Member>(
        &mut self,
        name: &str,
        members: impl IntoIterator<Item = Member>,
        write: impl Fn(&mut Self, Member) -> Result<()>,
    ) -> Result<()> {
        self.key(name)?;
        self.nested("[", "]", |writer| {
            members.into_iter().try_for_each(|member| writer.separate().and_then(|()| write(writer, member)))
        })
    }

    fn key(&mut self, name: &str) -> Result<()> {
        self.separate()?;
        write!(self.out, "{}{}", JsonString(name), self.colon)
    }

    fn separate(&mut self) -> Result<()> {
        let indent = self.indents.get(self.depth);
        let comma = match std::mem::take(&mut self.empty) {
            true => "",
            false if indent.is_some() => ",",
            false => self.comma,
        };
        self.out.write_all(comma.as_bytes())?;
        self.out.write_all(indent.unwrap_or(&"").as_bytes())
    }

    /// An object that stays on its line, as everything does that lies deeper than the indents.
    fn inline(&mut self, members: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.depth += self.indents.len();
        self.nested("{", "}", members)?;
        self.depth -= self.indents.len();
        Ok(())
    }

    fn nested(
        &mut self,
        open: &str,
        close: &str,
        members: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.out.write_all(open.as_bytes())?;
        (self.depth, self.empty) = (self.depth + 1, true);
        members(self)?;
        self.depth -= 1;
        let indent = self.indents.get(self.depth).filter(|_| !self.empty);
        self.empty = false;
        write!(self.out, "{}{close}", indent.unwrap_or(&""))
    }
}
