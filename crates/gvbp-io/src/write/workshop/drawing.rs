//! A sheet or a bar with its parts, offcuts, defects and numbered cuts.
//!
//! The longer side runs to the right: the origin is at the lower left, or at the upper left if that is the
//! second side. A roll is folded into bands.
//!
//! A part's group has the number of the cut that frees it as `data-freed`. A cut's group has
//! its piece and its fence in the picture as `data-piece` and `data-fence`, and its words as a title.

use std::fmt::{Display, Result};

use gvbp_core::{Decimal, GivenBin, PlannedItem};

use super::cut_table::{CutRow, fence_setting, part_number};
use super::pattern::{Pattern, Region, Step, has_grain};
use super::tags::{CUT_COLOUR, Tags, Track};
use crate::write::escape::Markup;
use crate::write::picture::{Bands, Caption, Colour, FRAME, Label, MUTED, Pen, Pixels, Proportions, widest};
use crate::write::plan::Plan;
use crate::write::words::Joined;

pub(super) const WIDTH: f64 = 720.0;
const TALLEST: f64 = 500.0;
const BAR_HEIGHT: f64 = 40.0;
/// The room around a sheet, for the tags of its trims; above a bar, for all tags; and for the sides' lengths.
const BORDER: f64 = 8.0;
const TAG_ROOM: f64 = 30.0;
const AXIS_ROOM: f64 = 24.0;
/// A name keeps this far from the edges of its part, where the tags are, if the part is large enough.
const INSET: f64 = 5.0;

/// The two ends of a line in the picture.
type Line = [[f64; 2]; 2];

pub(super) struct Drawing<'a> {
    plan: &'a Plan<'a>,
    pattern: &'a Pattern,
    given: &'a GivenBin,
    bands: Bands,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, pattern: &'a Pattern, given: &'a GivenBin) -> Self {
        let Proportions { sides, stretched } = Proportions::of(&given.size);
        let (frame, rightward) = match sides[..] {
            [first, second] => {
                let shorter = first.min(second);
                let width = (WIDTH - AXIS_ROOM - BORDER).min(TALLEST / shorter);
                let left = (WIDTH + AXIS_ROOM - BORDER - width) / 2.0;
                ([left, BORDER, width, width * shorter], usize::from(second > first))
            }
            _ => ([AXIS_ROOM, TAG_ROOM, WIDTH - 2.0 * AXIS_ROOM, BAR_HEIGHT], 0),
        };
        let room = [AXIS_ROOM, BORDER, WIDTH - AXIS_ROOM - BORDER];
        let roll = pattern.bin.size.as_ref().and_then(|cut| Bands::of_strip(cut, room));
        let bands = roll.unwrap_or_else(|| Bands::whole(&given.size, frame, rightward, stretched));
        Self { plan, pattern, given, bands }
    }

    pub(super) fn height(&self) -> f64 {
        let [_, top, _, height] = self.bands.frame();
        top + height + AXIS_ROOM
    }

    pub(super) fn view_box(&self) -> String {
        format!("0 0 {WIDTH} {}", Pixels(self.height()))
    }

    pub(super) fn draw(&self, pen: &mut Pen) -> Result {
        let (parts, mut names) = (&self.pattern.bin.items, Vec::new());
        for area in self.areas(Region::new(&[], &self.given.size)) {
            pen.rectangle(area, format_args!(r#"class="sheet" fill="{}" stroke="{FRAME}""#, Colour::MARGIN))?;
        }
        pen.begin_items(parts.len())?;
        self.offcuts(pen, &mut names)?;
        for (part, freed_by) in parts.iter().zip(&self.pattern.freed_by) {
            self.part(pen, part, *freed_by, &mut names)?;
        }
        for defect in &self.given.obstacles {
            self.areas(Region::new(&defect.position, &defect.size))
                .try_for_each(|area| pen.flat_obstacle(defect, area))?;
        }
        pen.end()?;
        self.cuts(pen, Tags::new(self.pattern.steps.len(), names))?;
        self.axes(pen)
    }

    /// The edges of a piece that lie at the fence, unless it is turned round.
    pub(super) fn fence_edges(&self) -> &'static str {
        match self.bands.rightward {
            _ if self.is_bar() => "left end",
            0 => "left or lower edge",
            _ => "left or upper edge",
        }
    }

    fn is_bar(&self) -> bool {
        self.given.size.len() == 1
    }

    /// The left, top, width and height of a region in each band that has a part of it.
    fn areas(&self, region: Region) -> impl Iterator<Item = [f64; 4]> + Clone + use<> {
        self.bands.areas(region.low, region.high)
    }

    /// The line across a region at a coordinate, in each band that has a part of it.
    fn line(&self, region: Region, axis: usize, at: f64) -> Vec<Line> {
        let ends = |[left, top, width, height]: [f64; 4]| [[left, top], [left + width, top + height]];
        self.areas(region.between(axis, at, at)).map(ends).collect()
    }

    fn offcuts(&self, pen: &mut Pen, names: &mut Vec<[f64; 4]>) -> Result {
        write!(pen.out, r#"<g class="offcuts" fill="{MUTED}" stroke="none" font-style="italic">"#)?;
        for offcut in &self.pattern.offcuts {
            let (areas, size) = (self.areas(Region::of(offcut)), self.plan.lengths(&offcut.size));
            areas.clone().try_for_each(|area| pen.rectangle(area, r##"fill="#fff""##))?;
            let named = format!("offcut {size}");
            let fit =
                |length, depth| Label::whole(&named, length, depth).or(Label::whole(&size, length, depth));
            let caption = Caption::new(inset(widest(areas)), &size, fit, None);
            caption.draw(pen)?;
            names.extend(caption.bounds());
        }
        pen.end()?;
        let margin = self.given.margin;
        let room = Vec::from_iter(self.given.size.iter().map(|&side| side - margin - margin));
        match margin {
            Decimal::ZERO => Ok(()),
            _ => self
                .areas(Region::new(&vec![margin; room.len()], &room))
                .try_for_each(|area| pen.margin_outline(area, "none")),
        }
    }

    /// Draws a part, and adds the area of its name to `names`. A name that is too long starts with the part's number.
    fn part(&self, pen: &mut Pen, part: &PlannedItem, freed_by: usize, names: &mut Vec<[f64; 4]>) -> Result {
        let (plan, id) = (self.plan, self.plan.id(part.item));
        let areas = self.areas(Region::new(&part.position, &part.size));
        let size = plan.lengths(&plan.instance.given_item(part.item).size);
        write!(pen.out, r#"<g data-freed="{freed_by}"><title>{}: {size}</title>"#, Markup(id))?;
        for area in areas.clone() {
            pen.rectangle(area, format_args!(r#"fill="{}""#, Colour::of(part.item).paler()))?;
            if has_grain(plan.instance, part.item) {
                self.grain(pen, area)?;
            }
        }
        let number = part_number(part.item);
        let fit = |length, depth| {
            let in_one_line = Label::whole(&format!("{id} · {size}"), length, depth);
            (in_one_line.filter(|_| !Caption::has_two_lines(depth)))
                .or_else(|| Label::whole(id, length, depth))
                .or_else(|| Label::fitted(&format!("{number} {id}"), length, depth))
                .or_else(|| Label::whole(&number, length, depth))
        };
        let longer = if id.chars().count() > size.chars().count() { id } else { &size };
        let caption = Caption::new(inset(widest(areas)), longer, fit, Some(&size));
        caption.draw(pen)?;
        names.extend(caption.bounds());
        pen.end()
    }

    /// Thin lines along the first side: the dashes of one stroke that is as wide as the part.
    fn grain(&self, pen: &mut Pen, [left, top, width, height]: [f64; 4]) -> Result {
        let (start, way, length, stroke) = match self.bands.rightward {
            0 => ([left + width / 2.0, top], 'v', height, width),
            _ => ([left, top + height / 2.0], 'h', width, height),
        };
        let [x, y, length, stroke] = [start[0], start[1], length, stroke].map(Pixels);
        write!(
            pen.out,
            r#"<path class="grain" d="M{x} {y}{way}{length}" stroke-width="{stroke}" stroke-dasharray=".5 4" opacity=".25"/>"#
        )
    }

    fn cuts(&self, pen: &mut Pen, mut tags: Tags) -> Result {
        let steps = &self.pattern.steps;
        write!(
            pen.out,
            r#"<g fill="{CUT_COLOUR}" stroke="{CUT_COLOUR}" stroke-width=".8" text-anchor="middle">"#
        )?;
        let tracks = Vec::from_iter(steps.iter().map(|step| self.track(step)));
        for (position, step) in steps.iter().enumerate() {
            self.cut(pen, step, &CutRow::new(self.plan, steps, position..position + 1))?;
        }
        // Short cuts have the least choice of places, so their tags come first.
        let length = |&position: &usize| steps[position].cut.line.length;
        let mut order = Vec::from_iter(0..steps.len());
        order.sort_by_cached_key(length);
        for position in order {
            let (step, number) = (&steps[position], position + 1);
            let setting = format!("{number}: {}", fence_setting(self.plan, step));
            let with_piece = step.new_piece().map(|mark| format!("{setting} → {mark}"));
            let texts = Vec::from_iter(with_piece.into_iter().chain([setting, number.to_string()]));
            if let Some(tag) = tags.place(&texts, tracks[position]) {
                write!(pen.out, r#"<g data-tag="{number}" font-weight="600">"#)?;
                tag.draw(pen)?;
                pen.end()?;
            }
        }
        pen.end()
    }

    /// The middle of a cut's kerf.
    fn blade(&self, step: &Step) -> Vec<Line> {
        let (piece, axis) = (Region::of(&step.cut.piece), step.cut.line.direction.divided_axis());
        let [before, behind] = piece.divided(&step.cut, self.plan.instance.given_gap());
        self.line(piece, axis, (before.high[axis] + behind.low[axis]) / 2.0)
    }

    /// Where a cut's tag may go: on the cut, or above a bar.
    fn track(&self, step: &Step) -> Track {
        let length = |[start, end]: &Line| end[0] - start[0];
        let longest = self.blade(step).into_iter().max_by(|one, other| length(one).total_cmp(&length(other)));
        let ends @ [[x, top], _] = longest.unwrap_or_default();
        match self.is_bar() {
            true => Track { ends: [[x, 0.0], [x, top]], is_upright: false },
            false => {
                Track { ends, is_upright: step.cut.line.direction.divided_axis() == self.bands.rightward }
            }
        }
    }

    fn cut(&self, pen: &mut Pen, step: &Step, row: &CutRow) -> Result {
        let (piece, axis) = (Region::of(&step.cut.piece), step.cut.line.direction.divided_axis());
        let fence = self.line(piece, axis, if step.is_reversed { piece.high[axis] } else { piece.low[axis] });
        let CutRow { first: number, piece: name, size, direction, gives, .. } = row;
        let saw = if self.is_bar() { "cut" } else { direction };
        let setting = self.plan.size_text(&[step.cut.fence]);
        let turn = if step.is_reversed { ", turned round," } else { "" };
        let words = format!("{saw} {name} ({size}){turn} with the fence at {setting}: {gives}");
        let mut blade = self.blade(step);
        if self.is_bar() {
            blade.iter_mut().for_each(|[start, _]| start[1] = TAG_ROOM / 2.0);
        }
        write!(
            pen.out,
            r#"<g data-cut="{number}" data-piece="{}" data-fence="{}"><title>{}</title><path d="M{}"/>"#,
            numbers(Vec::from_iter(self.areas(piece)).as_flattened()),
            path(&fence),
            Markup(&words),
            path(&blade),
        )?;
        pen.end()
    }

    /// The lengths of the sides. That along which the grain runs says so.
    fn axes(&self, pen: &mut Pen) -> Result {
        let ([left, top, width, height], plan) = (self.bands.frame(), self.plan);
        let is_grained = self.pattern.bin.items.iter().any(|part| has_grain(plan.instance, part.item));
        let side = |axis: usize| {
            let length = plan.size_text(&self.given.size[axis..=axis]);
            if axis == 0 && is_grained { format!("← {length}, along the grain →") } else { length }
        };
        self.bands.mark_starts(pen)?;
        pen.note(
            [left + width / 2.0, top + height + 15.0],
            "middle",
            &(side(self.bands.rightward) + &self.bands.remark()),
        )?;
        if self.is_bar() {
            return Ok(());
        }
        write!(pen.out, r#"<g transform="rotate(-90)">"#)?;
        pen.note(
            [-top - self.bands.band_height() / 2.0, left - 16.0],
            "middle",
            &side(1 - self.bands.rightward),
        )?;
        pen.end()
    }
}

fn inset([left, top, width, height]: [f64; 4]) -> [f64; 4] {
    let [across, down] = [width, height].map(|side| ((side - 18.0) / 2.0).clamp(0.0, INSET));
    [left + across, top + down, width - 2.0 * across, height - 2.0 * down]
}

/// The data of a path after its first `M`.
fn path(lines: &[Line]) -> impl Display {
    Joined(lines.iter().map(|line| numbers(line.as_flattened())), "M")
}

fn numbers(coordinates: &[f64]) -> impl Display {
    Joined(coordinates.iter().map(|&at| Pixels(at)), " ")
}
