//! A sheet, with its origin at the lower left, or a strip in bands.

use std::fmt::Result;

use gvbp_core::{Decimal, ItemIndex, PlannedItem};

use super::bands::{Bands, widest};
use super::caption::Caption;
use super::colour::Colour;
use super::pen::{EMPTY, FRAME, Label, Pen, Pixels};
use super::scale::{Proportions, WIDTH};
use crate::write::distinct::DistinctBin;
use crate::write::words::{AXES, Joined};

const TALLEST: f64 = 380.0;
const TOP: f64 = 2.0;
/// The room for the lengths of the sides.
const AXIS_ROOM: f64 = 22.0;
/// The colours of a sketch, which are those of the first items.
const SKETCH_COLOURS: usize = 12;

pub(in crate::write) struct Flat<'a> {
    bin: &'a DistinctBin<'a>,
    bands: Bands,
}

impl<'a> Flat<'a> {
    pub(super) fn new(bin: &'a DistinctBin) -> Self {
        let (size, room) = (&bin.given.size, WIDTH - AXIS_ROOM - 2.0);
        let whole = || {
            let Proportions { sides, stretched } = Proportions::of(size);
            let (across, up) = (sides[0], sides[1]);
            let scale = (room / across).min(TALLEST / up);
            let area = [(WIDTH + AXIS_ROOM - 2.0 - scale * across) / 2.0, TOP, scale * across, scale * up];
            Bands::whole(size, area, 0, stretched)
        };
        let strip = bin.planned.size.as_ref().and_then(|cut| Bands::of_strip(cut, [AXIS_ROOM, TOP, room]));
        Self { bin, bands: strip.unwrap_or_else(whole) }
    }

    pub(super) fn height(&self) -> f64 {
        TOP + self.bands.frame()[3] + AXIS_ROOM
    }

    /// Whether the second side runs to the right.
    pub(super) fn is_turned(&self) -> bool {
        self.bands.rightward == 1
    }

    pub(super) fn draw(&self, pen: &mut Pen) -> Result {
        let items = &self.bin.planned.items;
        self.background(pen)?;
        pen.begin_items(items.len())?;
        if self.bin.is_sketched {
            self.sketch(pen)?;
        } else {
            items.iter().zip(1..).try_for_each(|(placed, step)| self.item(pen, step, placed))?;
        }
        for obstacle in &self.bin.given.obstacles {
            self.areas(&obstacle.position, &obstacle.size)
                .try_for_each(|area| pen.flat_obstacle(obstacle, area))?;
        }
        pen.end()?;
        self.axes(pen)
    }

    /// Where a part of the bin lies in the picture.
    fn areas(
        &self,
        position: &[Decimal],
        size: &[Decimal],
    ) -> impl Iterator<Item = [f64; 4]> + Clone + use<> {
        let high = [0, 1].map(|axis| (position[axis] + size[axis]).to_f64());
        self.bands.areas([0, 1].map(|axis| position[axis].to_f64()), high)
    }

    /// The empty bin with its margin.
    fn background(&self, pen: &mut Pen) -> Result {
        let (size, margin) = (&self.bin.given.size, self.bin.given.margin);
        let mut whole = self.areas(&[Decimal::ZERO; 2], size);
        if margin == Decimal::ZERO {
            return whole.try_for_each(|area| {
                pen.rectangle(area, format_args!(r#"fill="{EMPTY}" stroke="{FRAME}""#))
            });
        }
        let style = format!(r#"class="margin" fill="{}" stroke="{FRAME}""#, Colour::MARGIN);
        whole.try_for_each(|area| pen.rectangle(area, &style))?;
        let room = Vec::from_iter(size.iter().map(|&side| side - margin - margin));
        self.areas(&[margin; 2], &room).try_for_each(|area| pen.margin_outline(area, EMPTY))
    }

    fn item(&self, pen: &mut Pen, step: usize, placed: &PlannedItem) -> Result {
        let areas = self.areas(&placed.position, &placed.size);
        pen.begin_item(step, placed)?;
        for area in areas.clone() {
            pen.rectangle(area, format_args!(r#"fill="{}""#, Colour::of(placed.item)))?;
        }
        let (id, size) = (pen.plan.id(placed.item), Joined(&placed.size, " × ").to_string());
        Caption::new(widest(areas), id, |length, depth| Label::fitted(id, length, depth), Some(&size))
            .draw(pen)?;
        pen.end()
    }

    /// All items without their names, as one path for each colour.
    fn sketch(&self, pen: &mut Pen) -> Result {
        for colour in 0..SKETCH_COLOURS {
            write!(pen.out, r#"<path stroke="none" fill="{}" d=""#, Colour::of(ItemIndex::new(colour)))?;
            let items =
                self.bin.planned.items.iter().filter(|placed| placed.item.get() % SKETCH_COLOURS == colour);
            for area in items.flat_map(|placed| self.areas(&placed.position, &placed.size)) {
                let [x, y, width, height] = area.map(Pixels);
                write!(pen.out, "M{x} {y}h{width}v{height}h-{width}z")?;
            }
            writeln!(pen.out, r#""/>"#)?;
        }
        Ok(())
    }

    /// The origin and the lengths of the sides.
    fn axes(&self, pen: &mut Pen) -> Result {
        let ([left, top, width, height], plan) = (self.bands.frame(), pen.plan);
        let side = |axis: usize| format!("{} {}", AXES[axis], plan.with_unit(self.bin.given.size[axis]));
        let (below, rightward) = (top + height + 12.0, self.bands.rightward);
        if !self.bands.is_folded() {
            pen.note([left - 8.0, if self.is_turned() { top + 4.0 } else { below }], "middle", "0")?;
        }
        self.bands.mark_starts(pen)?;
        let (middle, anchor) = if width > 120.0 { (width / 2.0, "middle") } else { (4.0, "start") };
        pen.note([left + middle, below], anchor, &(side(rightward) + &self.bands.remark()))?;
        write!(pen.out, r#"<g transform="rotate(-90)">"#)?;
        pen.note([-top - self.bands.band_height() / 2.0, left - 12.0], "middle", &side(1 - rightward))?;
        pen.end()
    }
}
