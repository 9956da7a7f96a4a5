//! All that the page and the SVG say of one layout.

use std::fmt::Display;

use gvbp_core::{Decimal, Piece};

use super::cut_table::{self, CutRow, fence_setting, part_number};
use super::drawing::Drawing;
use super::job::{Job, Layout};
use super::pattern::{Pattern, has_grain, is_sliver};
use crate::write::gauge::gauges;
use crate::write::picture::{Colour, LegendEntry, Pen, reserved_legend};
use crate::write::plan::{Plan, contents};
use crate::write::words::{Joined, counted, shortened};

const MOST_OFFCUTS: usize = 12;
const MOST_GAUGES: usize = 4;
const LONGEST_NAME: usize = 80;

pub(super) struct Card<'a> {
    plan: &'a Plan<'a>,
    pub(super) layout: &'a Layout<'a>,
    pub(super) drawing: Drawing<'a>,
    /// The sheet's name and size.
    pub(super) stock: String,
    /// The parts, the cuts, the kerf and how much is used.
    pub(super) facts: String,
    /// What the drawing's marks mean.
    pub(super) key: String,
    /// The margin and the defects.
    pub(super) reserved: Vec<LegendEntry<'a>>,
    pub(super) parts: Vec<PartRow<'a>>,
    pub(super) offcuts: String,
    pub(super) cuts: Vec<CutRow>,
}

/// The copies of one part on one sheet.
pub(super) struct PartRow<'a> {
    pub(super) swatch: LegendEntry<'a>,
    pub(super) copies: usize,
    /// As the cut list has it, with its grain.
    pub(super) size: String,
}

impl<'a> Card<'a> {
    pub(super) fn new(job: &Job<'a>, layout: &'a Layout<'a>, pattern: &'a Pattern) -> Self {
        let (plan, bin_type) = (job.plan, pattern.bin.bin_type);
        let given = &*layout.summary.given;
        let part = |(item, copies)| {
            let grain = if has_grain(plan.instance, item) { ", grain" } else { "" };
            let name = format!("{} {}", part_number(item), shortened(plan.id(item), LONGEST_NAME));
            PartRow {
                swatch: LegendEntry::new(Colour::of(item).paler(), name),
                copies,
                size: plan.lengths(&plan.instance.given_item(item).size) + grain,
            }
        };
        let drawing = Drawing::new(plan, pattern, given);
        Self {
            plan,
            layout,
            stock: format!(
                "{} · {}",
                shortened(&job.stock_name(bin_type), LONGEST_NAME),
                plan.size_text(&given.size)
            ),
            facts: facts(job, layout, pattern),
            key: key(plan, pattern, &drawing),
            drawing,
            reserved: reserved_legend(plan, given),
            parts: contents(&pattern.bin).into_iter().map(part).collect(),
            offcuts: offcuts(plan, pattern),
            cuts: cut_table::rows(plan, &pattern.steps),
        }
    }

    pub(super) fn title(&self) -> String {
        format!("Layout {}", self.layout.number)
    }

    /// As in "× 3 sheets".
    pub(super) fn times(&self) -> String {
        format!("× {}", counted(self.layout.sheets.count(), self.plan.terms.bin))
    }

    /// SVG elements, in which the pen has escaped all text.
    pub(super) fn markup(&self) -> impl Display {
        Pen::markup(self.plan, |pen| self.drawing.draw(pen))
    }
}

fn facts(job: &Job, layout: &Layout, pattern: &Pattern) -> String {
    let counts =
        [counted(layout.summary.items, "part"), counted(pattern.steps.len(), "cut"), job.kerf_text()];
    let gauges = gauges(job.plan.instance, pattern.bin.bin_type, &layout.summary.statistics);
    let used = gauges.into_iter().take(MOST_GAUGES).map(|gauge| format!("{} {}", gauge.name, gauge.reading));
    Joined(Vec::from_iter(counts.into_iter().chain(used)), " · ").to_string()
}

fn key(plan: &Plan, pattern: &Pattern, drawing: &Drawing) -> String {
    let steps = &pattern.steps;
    let example = steps.iter().zip(1..).find(|(step, _)| !step.is_reversed).map(|(step, number)| {
        let (fence, edges) = (fence_setting(plan, step), drawing.fence_edges());
        format!("“{number}: {fence}” is cut {number}, at {fence} from the fence, which is at the {edges}.")
    });
    let is_grained = pattern.bin.items.iter().any(|part| has_grain(plan.instance, part.item));
    let remarks = [
        (steps.iter().any(|step| step.is_reversed), "↺: turn the piece round."),
        (steps.iter().any(|step| step.new_piece().is_some()), "The rest of a piece keeps its name."),
        (is_grained, "Lines show grain."),
    ];
    let remarks = remarks.into_iter().filter_map(|(applies, remark)| applies.then_some(remark));
    Vec::from_iter(example.as_deref().into_iter().chain(remarks)).join(" ")
}

/// The sizes of the largest offcuts, equal ones once. Slivers and the smallest of many are only counted.
fn offcuts(plan: &Plan, pattern: &Pattern) -> String {
    let is_kept = |offcut: &&Piece| !is_sliver(offcut, pattern.narrowest_offcut);
    let mut equal: Vec<(&[Decimal], usize)> = Vec::new();
    for offcut in pattern.offcuts.iter().filter(is_kept) {
        match equal.iter().position(|(size, _)| *size == offcut.size) {
            Some(known) => equal[known].1 += 1,
            None if equal.len() < MOST_OFFCUTS => equal.push((&offcut.size, 1)),
            None => {}
        }
    }
    let describe = |&(size, count): &(&[Decimal], usize)| match count {
        1 => plan.lengths(size),
        _ => format!("{} ({count} times)", plan.lengths(size)),
    };
    let mut sizes = Vec::from_iter(equal.iter().map(describe));
    let scraps = pattern.offcuts.len() - equal.iter().map(|(_, count)| count).sum::<usize>();
    sizes.extend((scraps > 0).then(|| counted(scraps, "scrap")));
    if sizes.is_empty() { "none".to_owned() } else { sizes.join("; ") }
}
