//! The cuts that free the parts of one layout, chosen to leave large offcuts.
//!
//! A stage divides a piece wherever a kerf can pass, and then each new piece is finished in turn. Where
//! stages are to spare, neighbours that are narrower than the piece stay joined for one more stage, so that
//! the waste beside them comes off as one offcut.

use std::ops::Range;

use super::rule::Cuts;
use super::stages::{Rectangle, groups, stages_needed};

/// One cut, with its kerf from `at` upwards along `axis`.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) piece: Rectangle,
    pub(super) axis: usize,
    pub(super) at: i64,
    pub(super) stage: Option<u32>,
    /// Whether the low side is waste.
    pub(super) keeps_high_side: bool,
}

/// A sheet or a bar, and how it may be cut.
#[derive(Clone, Copy)]
pub(super) struct Saw {
    pub(super) sheet: Rectangle,
    /// The sheet within its margin.
    pub(super) room: Rectangle,
    pub(super) kerf: i64,
    pub(super) rule: Cuts,
}

pub(super) struct Sequence {
    saw: Saw,
    pub(super) steps: Vec<Step>,
    pub(super) offcuts: Vec<Rectangle>,
}

/// A piece that is still to be cut, with the range of its parts.
struct Pending {
    piece: Rectangle,
    parts: Range<usize>,
    axis: usize,
    stage: u32,
}

/// Parts that one stage leaves in one piece.
struct Run {
    hull: Rectangle,
    parts: Range<usize>,
    /// Whether it may stay joined to a neighbour within the limit on stages.
    may_join: bool,
}

impl Saw {
    /// The sequence with the larger offcuts, then the fewer stages, of those that the rule allows.
    pub(super) fn sequence(self, parts: &mut [Rectangle]) -> Option<Sequence> {
        let follow = |&axis: &usize| {
            let needed = stages_needed(parts, axis, self.kerf)?;
            (needed <= self.rule.most_stages()).then(|| Sequence::new(self, parts, axis))
        };
        let last_stage = |sequence: &Sequence| sequence.steps.iter().filter_map(|step| step.stage).max();
        self.rule.first_axes().iter().filter_map(follow).min_by(|one, other| {
            let by_offcuts = other.offcut_value().total_cmp(&one.offcut_value());
            by_offcuts.then(last_stage(one).cmp(&last_stage(other)))
        })
    }
}

impl Sequence {
    fn new(saw: Saw, parts: &mut [Rectangle], axis: usize) -> Self {
        let mut sequence = Self { saw, steps: Vec::with_capacity(2 * parts.len()), offcuts: Vec::new() };
        let mut piece = saw.sheet;
        for axis in [1, 0].into_iter().filter(|_| !parts.is_empty()) {
            sequence.cut_before(&mut piece, axis, saw.room.low[axis], None);
        }
        let mut pending = vec![Pending { piece, parts: 0..parts.len(), axis, stage: 1 }];
        while let Some(next) = pending.pop() {
            match parts[next.parts.clone()] {
                [] => sequence.set_aside(next.piece),
                [part] => sequence.trim(next.piece, part),
                _ => sequence.divide(&next, parts, &mut pending),
            }
        }
        sequence.offcuts.sort_by_cached_key(|offcut| std::cmp::Reverse(offcut.area()));
        sequence
    }

    /// The sum of the squares of the offcuts' shares of the sheet.
    pub(super) fn offcut_value(&self) -> f64 {
        let area = |piece: &Rectangle| piece.side(0) as f64 * piece.side(1) as f64;
        self.offcuts.iter().map(|offcut| (area(offcut) / area(&self.saw.sheet)).powi(2)).sum()
    }

    /// Makes one stage's cuts in a piece, and queues the new pieces so that the lowest comes next.
    fn divide(&mut self, whole: &Pending, parts: &mut [Rectangle], pending: &mut Vec<Pending>) {
        let Pending { mut piece, axis, stage, .. } = *whole;
        let first_new = pending.len();
        for Run { hull, parts, .. } in self.join_narrow_runs(whole, self.runs(whole, parts)) {
            self.cut_before(&mut piece, axis, hull.low[axis], Some(stage));
            let kept = piece.before(axis, hull.high[axis]);
            piece = self.cut_after(piece, axis, hull.high[axis], Some(stage));
            pending.push(Pending { piece: kept, parts, axis: 1 - axis, stage: stage + 1 });
        }
        self.set_aside(piece);
        pending[first_new..].reverse();
    }

    fn runs(&self, whole: &Pending, parts: &mut [Rectangle]) -> Vec<Run> {
        let (Saw { kerf, rule, .. }, mut end) = (self.saw, whole.parts.start);
        let run = |group: &mut [Rectangle]| {
            let may_join = rule.stages().is_none_or(|most| {
                let has_room = |needed: u32| whole.stage + 2 + needed <= most;
                has_room(0) && stages_needed(group, 1 - whole.axis, kerf).is_some_and(has_room)
            });
            end += group.len();
            let hull = group.iter().fold(group[0], |hull, part| hull.hull(part));
            Run { hull, parts: end - group.len()..end, may_join }
        };
        groups(&mut parts[whole.parts.clone()], whole.axis, kerf).map(run).collect()
    }

    /// Joins, from the far end backwards, the runs beside which the largest offcut lies. The last also
    /// keeps the waste behind it, if the offcut beside both is larger than that waste.
    fn join_narrow_runs(&self, whole: &Pending, mut runs: Vec<Run>) -> Vec<Run> {
        let (mut piece, axis, across, kerf) = (whole.piece, whole.axis, 1 - whole.axis, self.saw.kerf);
        let mut joined = Vec::with_capacity(runs.len());
        while let Some(last) = runs.last() {
            let (mut best, mut largest) = (None, piece.after(axis, last.hull.high[axis] + kerf).area());
            let mut hull = last.hull;
            for (first, run) in runs.iter().enumerate().rev() {
                hull = hull.hull(&run.hull);
                let beside = piece.after(axis, hull.low[axis]).after(across, hull.high[across] + kerf).area();
                if beside == 0 || (first + 1 < runs.len() && !(run.may_join && last.may_join)) {
                    break;
                } else if beside > largest {
                    (best, largest) = (Some((first, hull)), beside);
                }
            }
            if best.is_none() && largest > 0 {
                piece = piece.before(axis, last.hull.high[axis]);
                continue;
            }
            let (first, hull) = match best {
                Some((first, hull)) => (first, hull.before(axis, piece.high[axis])),
                None => (runs.len() - 1, last.hull),
            };
            joined.push(Run { hull, parts: runs[first].parts.start..last.parts.end, may_join: false });
            runs.truncate(first);
            piece = piece.before(axis, runs.last().map_or(0, |run| run.hull.high[axis]));
        }
        joined.reverse();
        joined
    }

    /// Frees the only part of a piece, taking off the largest waste first.
    fn trim(&mut self, mut piece: Rectangle, part: Rectangle) {
        let kerf = self.saw.kerf;
        loop {
            let sides = [0, 1].into_iter().flat_map(|axis| {
                let behind = (piece.after(axis, part.high[axis] + kerf).area(), axis, true);
                let before = (piece.before(axis, part.low[axis] - kerf).area(), axis, false);
                let behind = (part.high[axis] < piece.high[axis]).then_some(behind);
                behind.into_iter().chain((part.low[axis] > piece.low[axis]).then_some(before))
            });
            match sides.max() {
                None => return,
                Some((_, axis, false)) => self.cut_before(&mut piece, axis, part.low[axis], None),
                Some((_, axis, true)) => {
                    let waste = self.cut_after(piece, axis, part.high[axis], None);
                    self.set_aside(waste);
                    piece = piece.before(axis, part.high[axis]);
                }
            }
        }
    }

    /// Cuts off the waste before `start`, if there is any.
    fn cut_before(&mut self, piece: &mut Rectangle, axis: usize, start: i64, stage: Option<u32>) {
        if start > piece.low[axis] {
            let at = start - self.saw.kerf;
            self.steps.push(Step { piece: *piece, axis, at, stage, keeps_high_side: true });
            self.set_aside(piece.before(axis, at));
            *piece = piece.after(axis, start);
        }
    }

    /// Cuts at `end`, unless the piece ends there, and returns what lies behind the kerf.
    fn cut_after(&mut self, piece: Rectangle, axis: usize, end: i64, stage: Option<u32>) -> Rectangle {
        if end < piece.high[axis] {
            self.steps.push(Step { piece, axis, at: end, stage, keeps_high_side: false });
        }
        piece.after(axis, end + self.saw.kerf)
    }

    /// Lists waste as an offcut, unless it is empty or lies in the margin.
    fn set_aside(&mut self, waste: Rectangle) {
        let room = self.saw.room;
        let is_in_room = |axis: usize| waste.low[axis] < room.high[axis] && room.low[axis] < waste.high[axis];
        if waste.area() > 0 && is_in_room(0) && is_in_room(1) {
            self.offcuts.push(waste);
        }
    }
}
