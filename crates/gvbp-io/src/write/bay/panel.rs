//! What the SVG shows under the picture of a vehicle: its views from above and from the side, and its steps.

use std::fmt::Result;

use super::Step;
use crate::write::distinct::DistinctBin;
use crate::write::picture::{Deck, INK, LegendEntry, MUTED, Pen, Pixels, WIDTH};
use crate::write::plan::Plan;
use crate::write::words::{Joined, counted, shortened};

const MOST_STEPS: usize = 100;
const LINE: f64 = 14.0;
/// Where each column starts, and the characters that it holds.
const COLUMNS: [(f64, usize); 5] = [(0.0, 4), (22.0, 25), (164.0, 26), (302.0, 15), (382.0, 19)];

/// It is empty for any other bin.
pub(in crate::write) struct BayPanel<'a> {
    deck: Option<Deck<'a>>,
    /// The headings, then the steps.
    rows: Vec<[String; 5]>,
}

impl<'a> BayPanel<'a> {
    pub(in crate::write) fn new(plan: &Plan<'a>, bin: &'a DistinctBin) -> Self {
        let mut rows = Vec::new();
        if let Some(bay) = bin.bay.as_ref().filter(|_| bin.detailed) {
            let floor = if plan.instance.sides() == 3 { ", floor" } else { "" };
            let corner = format!("From end, {}{floor}", bay.wall());
            rows.push(["", "Load", "Block", "Each box", &corner].map(str::to_owned));
            let row = |step: Step| {
                let load =
                    format!("{} × {}", step.copies, LegendEntry::described(plan, step.placed.item).name);
                [
                    step.number.to_string(),
                    load,
                    step.arrangement,
                    step.facing,
                    Joined(step.distances, ", ").to_string(),
                ]
            };
            rows.extend(bay.steps(&bin.planned).take(MOST_STEPS).map(row));
            let hidden = bay.blocks.len().saturating_sub(MOST_STEPS);
            let more = format!("and {}", counted(hidden, "more step"));
            rows.extend((hidden > 0).then(|| ["…", &more, "on the page", "", ""].map(str::to_owned)));
        }
        Self { deck: Deck::beside_solid(bin, WIDTH), rows }
    }

    fn deck_height(&self) -> f64 {
        self.deck.as_ref().map_or(0.0, Deck::height)
    }

    pub(in crate::write) fn height(&self) -> f64 {
        self.deck_height() + if self.rows.is_empty() { 0.0 } else { LINE * (self.rows.len() + 1) as f64 }
    }

    pub(in crate::write) fn draw(&self, pen: &mut Pen, top: f64) -> Result {
        if self.rows.is_empty() {
            return Ok(());
        }
        write!(pen.out, r#"<g transform="translate(0 {})" font-size="9.5">"#, Pixels(top))?;
        self.deck.iter().try_for_each(|deck| deck.draw(pen))?;
        for (row, line) in self.rows.iter().zip(1..) {
            let (y, colour) =
                (self.deck_height() + LINE * (f64::from(line) + 0.5), if line == 1 { MUTED } else { INK });
            for (cell, (x, room)) in row.iter().zip(COLUMNS).filter(|(cell, _)| !cell.is_empty()) {
                // A figure that is too long is squeezed, since a cut one would mislead.
                let text = if x == COLUMNS[1].0 { shortened(cell, room) } else { cell.clone() };
                let squeeze =
                    (text.chars().count() > room + 2).then(|| format!(r#" textLength="{}""#, 5 * room));
                let squeeze = squeeze.unwrap_or_default();
                pen.text([x, y], &text, format_args!(r#"fill="{colour}"{squeeze}"#))?;
            }
        }
        pen.end()
    }
}
