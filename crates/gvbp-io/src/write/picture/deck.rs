//! A vehicle's load from above and from the side, with its door, its axles and its centre of gravity.
//!
//! A floor plan has its origin at the lower left. Boxes are seen from the same side as in their 3D
//! picture, so their origin is on the right.

use std::fmt::Result;

use gvbp_core::{Decimal, GivenBin};

use super::colour::Colour;
use super::pen::{DIVISION, DOOR, EMPTY, FRAME, HORIZONTAL, INK, Label, Pen, Pixels, VERTICAL};
use super::scale::{Proportions, divisions, span};
use crate::write::bay::{AxleLoad, Bay};
use crate::write::distinct::DistinctBin;
use crate::write::words::significant;

/// The room at each end, above each view, and for the ruler and the axles.
const END_ROOM: f64 = 22.0;
const TITLE_ROOM: f64 = 20.0;
const RULER_ROOM: f64 = 20.0;
const AXLE_ROOM: f64 = 52.0;
/// The most height of a view, for a floor plan and for boxes.
const TALLEST: [f64; 2] = [340.0, 130.0];
/// The least room between two marks of the ruler.
const MARK_ROOM: f64 = 44.0;
const WINDOW: &str = "#0b6b3a";

pub(in crate::write) struct Deck<'a> {
    bay: &'a Bay,
    given: &'a GivenBin,
    centre: &'a [f64],
    width: f64,
    /// Where the first side starts and ends in the picture.
    ends: [f64; 2],
    views: Vec<View>,
    stretched: bool,
}

/// The bin along its first side and one other.
struct View {
    axis: usize,
    /// Where that side starts and ends in the picture.
    ends: [f64; 2],
}

fn between([start, end]: [f64; 2], share: f64) -> f64 {
    start + share * (end - start)
}

impl<'a> Deck<'a> {
    /// The views that go with the 3D picture of a vehicle, if it has one.
    pub(in crate::write) fn beside_solid(bin: &'a DistinctBin, width: f64) -> Option<Self> {
        let given = &*bin.given;
        let bay = bin.bay.as_ref().filter(|_| bin.detailed && given.size.len() == 3)?;
        Some(Self::new(bin, bay, given, width))
    }

    pub(super) fn new(bin: &'a DistinctBin, bay: &'a Bay, given: &'a GivenBin, width: f64) -> Self {
        let Proportions { sides, stretched } = Proportions::of(&given.size);
        let is_solid = sides.len() == 3;
        let axles = bay.axles.iter().map(|load| axle_place(given, load));
        let (least, most) = axles.fold((0.0_f64, 1.0_f64), |(least, most), at| (least.min(at), most.max(at)));
        let tallest = TALLEST[usize::from(is_solid)] / sides[1..].iter().copied().fold(0.0, f64::max);
        let scale = ((width - 2.0 * END_ROOM) / ((most - least) * sides[0])).min(tallest);
        let start = (width - (most + least) * scale * sides[0]) / 2.0;
        let ends = [start, start + scale * sides[0]].map(|x| if is_solid { width - x } else { x });
        let mut bottom = 0.0;
        let view = |axis: usize| {
            let top = bottom + TITLE_ROOM;
            bottom = top + scale * sides[axis];
            View { axis, ends: if is_solid && axis == 1 { [top, bottom] } else { [bottom, top] } }
        };
        let views = (1..sides.len()).map(view).collect();
        Self { bay, given, centre: &bin.statistics.centre_of_gravity, width, ends, views, stretched }
    }

    /// The lower edge of the last view.
    fn floor(&self) -> f64 {
        self.views.last().map_or(0.0, |view| view.ends[0])
    }

    pub(in crate::write) fn height(&self) -> f64 {
        self.floor() + RULER_ROOM + if self.bay.axles.is_empty() { 0.0 } else { AXLE_ROOM }
    }

    pub(in crate::write) fn view_box(&self) -> String {
        format!("0 0 {} {}", self.width, Pixels(self.height()))
    }

    pub(in crate::write) fn draw(&self, pen: &mut Pen) -> Result {
        for view in &self.views {
            self.background(pen, view)?;
            self.load(pen, view)?;
            self.door(pen, view)?;
            self.centre_of_gravity(pen, view)?;
        }
        self.ruler(pen)?;
        self.bay.axles.iter().zip(1..).try_for_each(|(load, number)| self.axle(pen, load, number))
    }

    /// The left, top, width and height of what lies between these shares of a view's two sides.
    fn area(&self, view: &View, shares: impl Fn(usize) -> [f64; 2]) -> [f64; 4] {
        let [[left, right], [top, bottom]] = [(0, self.ends), (view.axis, view.ends)]
            .map(|(axis, ends)| shares(axis).map(|at| between(ends, at)));
        [left.min(right), top.min(bottom), (right - left).abs(), (bottom - top).abs()]
    }

    fn area_of(&self, view: &View, position: &[Decimal], size: &[Decimal]) -> [f64; 4] {
        self.area(view, |axis| span(&self.given.size, position, size, axis))
    }

    /// The empty bin with its margin, and what the view and its edges are called.
    fn background(&self, pen: &mut Pen, view: &View) -> Result {
        let whole @ [left, top, width, height] = self.area(view, |_| [0.0, 1.0]);
        if self.given.margin == Decimal::ZERO {
            pen.rectangle(whole, format_args!(r#"fill="{EMPTY}" stroke="{FRAME}""#))?;
        } else {
            let margin =
                |axis: usize| self.given.margin_along(axis).to_f64() / self.given.size[axis].to_f64();
            pen.rectangle(whole, format_args!(r#"fill="{}" stroke="{FRAME}""#, Colour::MARGIN))?;
            pen.margin_outline(self.area(view, |axis| [margin(axis), 1.0 - margin(axis)]), EMPTY)?;
        }
        let (origin, wall) = (self.ends[0], format!("{} wall", self.bay.wall()));
        let [at_origin, at_edge] = if self.bay.depth == 0 { ["far end", &wall] } else { [&wall, "far end"] };
        let title = match (view.axis, view.ends[0] < view.ends[1]) {
            (1, true) => format!("From above; {at_edge} at the top"),
            (1, false) => format!("From above; {at_edge} at the bottom"),
            _ => "From the side".to_owned(),
        };
        let warning = if self.stretched { " (not to scale)" } else { "" };
        pen.note([left.min(self.width / 2.0 - 120.0), top - 11.0], "start", &(title + warning))?;
        let outside = if origin > left + width / 2.0 { origin + 10.0 } else { origin - 10.0 };
        pen.caption(at_origin, [outside, top + height / 2.0], VERTICAL, INK)
    }

    /// The blocks from the furthest to the nearest, each divided into its boxes, and the obstacles.
    fn load(&self, pen: &mut Pen, view: &View) -> Result {
        let mut blocks = Vec::from_iter(self.bay.outlines.items.iter().zip(&self.bay.blocks).zip(1..));
        blocks.sort_by_cached_key(|((outline, _), _)| outline.position.get(3 - view.axis));
        pen.begin_items(blocks.len())?;
        let mut areas = Vec::from_iter(
            blocks.iter().map(|((outline, _), _)| self.area_of(view, &outline.position, &outline.size)),
        );
        areas.extend(self.centre_in(view).map(|[x, y]| [x - 5.0, y - 5.0, 10.0, 10.0]));
        for (position, ((outline, block), step)) in blocks.into_iter().enumerate() {
            let area @ [left, top, width, height] = areas[position];
            pen.begin_item(step, outline)?;
            pen.rectangle(area, format_args!(r#"fill="{}""#, pen.plan.colour(outline.item)))?;
            let [x, y, across, down] = area.map(Pixels);
            let columns = divisions(block.counts[0], width)
                .map(|at| format!("M{} {y}v{down}", Pixels(left + at * width)));
            let rows = divisions(block.counts[view.axis], height)
                .map(|at| format!("M{x} {}h{across}", Pixels(top + at * height)));
            let lines = String::from_iter(columns.chain(rows));
            if !lines.is_empty() {
                write!(pen.out, r#"<path d="{lines}" {DIVISION}/>"#)?;
            }
            let named =
                Some(format!("{step}: {}", pen.plan.id(outline.item))).filter(|_| self.views.len() == 1);
            let named = named.and_then(|text| Label::whole(&text, width, height));
            if let Some(label) = named.or_else(|| Label::whole(&step.to_string(), width + 2.0, 1.2 * height))
                && let Some(centre) = free_spot(area, &label, &areas[position + 1..])
            {
                pen.label(&label, centre, HORIZONTAL)?;
            }
            pen.end()?;
        }
        write!(pen.out, r#"<g opacity="{}">"#, if self.views.len() == 1 { 1.0 } else { 0.6 })?;
        for obstacle in &self.given.obstacles {
            pen.flat_obstacle(obstacle, self.area_of(view, &obstacle.position, &obstacle.size))?;
        }
        pen.end().and_then(|()| pen.end())
    }

    /// The door, in a view that has it on an edge.
    fn door(&self, pen: &mut Pen, view: &View) -> Result {
        let Some((door, span)) = self.bay.door.zip(self.bay.door_span(self.given)) else {
            return Ok(());
        };
        if door.axis() != 0 && door.axis() != view.axis {
            return Ok(());
        }
        let [left, top, width, height] = self.area(view, |axis| span[axis]);
        let outward = |[start, end]: [f64; 2]| (end - start).signum();
        let ([x, y], frame) = match door.axis() {
            0 => ([outward(self.ends), 0.0], VERTICAL),
            _ => ([0.0, outward(view.ends)], HORIZONTAL),
        };
        let bar = [left + 2.0 * x - 1.5, top + 2.0 * y - 1.5, width + 3.0, height + 3.0];
        pen.rectangle(bar, format_args!(r#"class="door" fill="{DOOR}""#))?;
        let along = if door.axis() == 0 { 0.5 } else { 0.9 };
        pen.caption("door", [left + along * width + 11.0 * x, top + height / 2.0 + 11.0 * y], frame, DOOR)
    }

    /// Where the centre of gravity appears, unless the bin is empty.
    fn centre_in(&self, view: &View) -> Option<[f64; 2]> {
        let share = |axis: usize| Some(self.centre.get(axis)? / self.given.size[axis].to_f64());
        Some([between(self.ends, share(0)?), between(view.ends, share(view.axis)?)])
    }

    /// The centre as a quartered circle, in the window that the balance gives it.
    fn centre_of_gravity(&self, pen: &mut Pen, view: &View) -> Result {
        let window = |axis: usize| self.given.balance.get(axis).copied().flatten();
        if window(0).or(window(view.axis)).is_some() {
            let area =
                self.area(view, |axis| window(axis).map_or([0.0, 1.0], |shares| shares.map(Decimal::to_f64)));
            let style = format_args!(
                r#"class="window" fill="none" stroke="{WINDOW}" stroke-width="1.6" stroke-dasharray="4 2""#
            );
            pen.rectangle(area, style)?;
        }
        let Some([x, y]) = self.centre_in(view).map(|centre| centre.map(Pixels)) else { return Ok(()) };
        write!(
            pen.out,
            r#"<g class="centre" transform="translate({x} {y})"><title>centre of gravity</title>"#
        )?;
        write!(pen.out, r##"<circle r="5" fill="#fff" stroke="{INK}"/>"##)?;
        write!(pen.out, r#"<path d="M-5 0H5A5 5 0 0 0 0-5V5A5 5 0 0 1-5 0" fill="{INK}"/>"#)?;
        pen.end()
    }

    /// Round distances along the first side.
    fn ruler(&self, pen: &mut Pen) -> Result {
        let (length, floor) = (self.given.size[0].to_f64(), self.floor());
        let least = length * MARK_ROOM / (self.ends[1] - self.ends[0]).abs();
        let power = 10_f64.powf(least.log10().floor());
        let pitch = power * [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= least).unwrap_or(10.0);
        for mark in
            (0..).map(|count| f64::from(count) * pitch).take_while(|&mark| mark <= length && length > 0.0)
        {
            let x = between(self.ends, mark / length);
            write!(pen.out, r#"<path d="M{} {}v4" stroke="{FRAME}"/>"#, Pixels(x), Pixels(floor))?;
            let text = if mark == 0.0 { pen.plan.with_unit(0) } else { significant(mark, 3).to_string() };
            pen.note([x, floor + 11.0], "middle", &text)?;
        }
        Ok(())
    }

    /// A wheel under its place, with its load against its limit.
    fn axle(&self, pen: &mut Pen, load: &AxleLoad, number: usize) -> Result {
        let (x, top) = (between(self.ends, axle_place(self.given, load)), self.floor() + RULER_ROOM);
        let (across, down) = (Pixels(x), Pixels(top + 8.0));
        write!(
            pen.out,
            r##"<circle class="axle" cx="{across}" cy="{down}" r="6" fill="#fff" stroke="{INK}" stroke-width="4"/>"##
        )?;
        let instance = pen.plan.instance;
        let mass = instance.mass().map_or("", |mass| &instance.resources()[mass]);
        let other = between(self.ends, axle_place(self.given, &self.bay.axles[2 - number]));
        // Each text runs away from the other axle, unless the picture ends there.
        let runs_right = if x < other { x < 150.0 } else { x < self.width - 150.0 };
        let (x, anchor) = if runs_right { (x - 8.0, "start") } else { (x + 8.0, "end") };
        let lines =
            [format!("axle {number}: {} {mass}", load.reading())].into_iter().chain(load.peak_reading());
        lines.zip([29.0, 43.0]).try_for_each(|(line, below)| {
            pen.text(
                [x, top + below],
                &line,
                format_args!(r#"font-size="11" fill="{INK}" text-anchor="{anchor}""#),
            )
        })
    }
}

/// An axle's position as a share of the first side. One that is far outside the bin is drawn nearer.
fn axle_place(bin: &GivenBin, load: &AxleLoad) -> f64 {
    (load.axle.at.to_f64() / bin.size[0].to_f64()).clamp(-0.5, 1.5)
}

/// A place for a label in an area, near its middle, that none of the `nearer` areas covers.
fn free_spot([left, top, width, height]: [f64; 4], label: &Label, nearer: &[[f64; 4]]) -> Option<[f64; 2]> {
    const SHARES: [f64; 5] = [0.5, 0.25, 0.75, 0.0, 1.0];
    let [across, down] = [(label.width() + 2.0).min(width), label.font.min(height)];
    let spot =
        |x: f64, y: f64| [left + across / 2.0 + x * (width - across), top + down / 2.0 + y * (height - down)];
    let is_covered = |[x, y]: [f64; 2], [left, top, width, height]: [f64; 4]| {
        (2.0 * (x - left) - width).abs() < width + across - 1.0
            && (2.0 * (y - top) - height).abs() < height + down - 1.0
    };
    let mut spots = SHARES.into_iter().flat_map(|y| SHARES.map(|x| spot(x, y)));
    spots.find(|&spot| !nearer.iter().any(|&area| is_covered(spot, area)))
}
