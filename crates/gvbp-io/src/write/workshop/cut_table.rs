//! The cuts of a layout in words. Cuts that follow each other at one fence setting share a row.

use std::ops::Range;

use gvbp_core::ItemIndex;

use super::pattern::{Outcome, Step};
use crate::write::plan::Plan;
use crate::write::words::shortened;

const LONGEST_NAME: usize = 48;

pub(super) struct CutRow {
    /// The numbers of its first and last cut.
    pub(super) first: usize,
    pub(super) last: usize,
    /// The piece on the saw, and its size before the first cut.
    pub(super) piece: String,
    pub(super) size: String,
    pub(super) direction: &'static str,
    pub(super) fence: String,
    pub(super) gives: String,
    /// The same with the parts' numbers for their names, and without the offcuts.
    pub(super) gives_briefly: String,
}

impl CutRow {
    /// The row of these positions among the steps.
    pub(super) fn new(plan: &Plan, steps: &[Step], positions: Range<usize>) -> Self {
        let (first, last) = (&steps[positions.start], &steps[positions.end - 1]);
        let [gives, gives_briefly] = gives(plan, &steps[positions.clone()]);
        Self {
            first: positions.start + 1,
            last: positions.end,
            piece: span(first.piece.name(plan.terms.bin), last.piece.name(plan.terms.bin)),
            size: plan.lengths(&first.cut.piece.size),
            direction: first.cut.line.direction.name(),
            fence: fence_setting(plan, first),
            gives,
            gives_briefly,
        }
    }

    /// As in "4" or "4–9".
    pub(super) fn numbers(&self) -> String {
        span(self.first.to_string(), self.last.to_string())
    }
}

/// The fence setting of a cut. An arrow says that the piece is turned round first.
pub(super) fn fence_setting(plan: &Plan, step: &Step) -> String {
    format!("{}{}", if step.is_reversed { "↺ " } else { "" }, plan.lengths(&[step.cut.fence]))
}

/// What a part is called where its name has no room.
pub(super) fn part_number(item: ItemIndex) -> String {
    format!("#{}", item.get() + 1)
}

pub(super) fn rows(plan: &Plan, steps: &[Step]) -> Vec<CutRow> {
    let (mut rows, mut start) = (Vec::new(), 0);
    while start < steps.len() {
        let run = |follows: fn(&Step, &Step) -> bool| {
            steps[start..]
                .windows(2)
                .take_while(|pair| is_alike(&pair[0], &pair[1]) && follows(&pair[0], &pair[1]))
                .count()
        };
        let end = start + 1 + run(is_same_piece).max(run(is_next_piece));
        rows.push(CutRow::new(plan, steps, start..end));
        start = end;
    }
    rows
}

/// Whether two cuts have one setting, and give the same part or each a new piece.
fn is_alike(one: &Step, next: &Step) -> bool {
    let gives_same = match one.kept {
        Outcome::Part(_) => one.kept == next.kept,
        _ => one.new_piece().is_some() && next.new_piece().is_some(),
    };
    let setting = |step: &Step| (step.cut.line.direction, step.cut.fence, step.is_reversed);
    gives_same && setting(one) == setting(next)
}

fn is_same_piece(one: &Step, next: &Step) -> bool {
    one.piece == next.piece
}

/// Whether the same cut is made in the next piece, which has the same size.
fn is_next_piece(one: &Step, next: &Step) -> bool {
    one.piece.0 + 1 == next.piece.0 && one.cut.piece.size == next.cut.piece.size && one.rest == next.rest
}

/// As in "pieces B–D + 2 × shelf + offcut" and "B–D + 2 × #7", or "trim" if the cuts only take off waste.
fn gives(plan: &Plan, steps: &[Step]) -> [String; 2] {
    let mut marks = steps.iter().filter_map(Step::new_piece);
    let pieces = marks.next().map(|first| match marks.next_back() {
        Some(last) => ("pieces", format!("{first}–{last}")),
        None => ("piece", first.to_string()),
    });
    let (mut parts, mut offcuts) = (Vec::<(ItemIndex, usize)>::new(), 0);
    for outcome in steps.iter().flat_map(|step| [step.kept, step.rest]) {
        offcuts += usize::from(outcome == Outcome::Offcut);
        let Outcome::Part(item) = outcome else { continue };
        match parts.iter_mut().find(|(known, _)| *known == item) {
            Some((_, copies)) => *copies += 1,
            None => parts.push((item, 1)),
        }
    }
    let list = |pieces: Option<String>, name: &dyn Fn(ItemIndex) -> String| {
        let part = |&(item, copies): &(_, usize)| {
            if copies == 1 { name(item) } else { format!("{copies} × {}", name(item)) }
        };
        let all = Vec::from_iter(pieces.into_iter().chain(parts.iter().map(part)));
        if all.is_empty() { "trim".to_owned() } else { all.join(" + ") }
    };
    let offcuts = match offcuts {
        0 => String::new(),
        1 => " + offcut".to_owned(),
        _ => format!(" + {offcuts} offcuts"),
    };
    let named = pieces.as_ref().map(|(noun, marks)| format!("{noun} {marks}"));
    [
        list(named, &|item| shortened(plan.id(item), LONGEST_NAME)) + &offcuts,
        list(pieces.map(|(_, marks)| marks), &part_number),
    ]
}

fn span(first: String, last: String) -> String {
    if first == last { first } else { format!("{first}–{last}") }
}
