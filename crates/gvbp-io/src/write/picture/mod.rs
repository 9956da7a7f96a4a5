//! One bin as SVG elements, for the page and for the SVG document.
//!
//! Every picture is [`WIDTH`] wide and uses presentation attributes only, so that any viewer shows
//! it. The shapes of a copy lie in a group whose `data-step` is its row in the loading list.

mod bands;
mod bars;
mod camera;
mod caption;
mod colour;
mod deck;
mod flat;
mod legend;
mod occlusion;
mod partition;
mod pen;
mod scale;
mod solid;
mod solid_bay;

use std::fmt::Result;

pub(super) use bands::{Area, Bands, widest};
pub(super) use caption::Caption;
pub(super) use colour::Colour;
pub(super) use deck::Deck;
pub(super) use legend::{LegendEntry, reserved_legend, stop_legend};
pub(super) use pen::{
    CHARACTER_WIDTH, FONT, FRAME, HORIZONTAL, INK, Label, MUTED, Pen, Pixels, VERTICAL, character_widths,
};
pub(super) use scale::{Proportions, WIDTH};
pub(super) use solid::Solid;

use self::bars::Bars;
use self::flat::Flat;
use super::distinct::DistinctBin;

/// The most sides that can be drawn.
pub(super) const MOST_SIDES: usize = 3;

/// A bin that is laid out and ready to draw.
pub(super) enum Picture<'a> {
    Bars(Bars<'a>),
    Flat(Flat<'a>),
    /// A floor plan with a rule of a vehicle.
    Floor(Deck<'a>),
    Solid(Solid<'a>),
}

impl<'a> Picture<'a> {
    /// The picture of a bin, unless it has too many sides or items.
    pub(super) fn new(bin: &'a DistinctBin) -> Option<Self> {
        let given = &*bin.given;
        match given.size.len() {
            _ if !bin.detailed && !bin.is_sketched => None,
            0 => Some(Self::Bars(Bars(bin))),
            2 => Some(match &bin.bay {
                Some(bay) => Self::Floor(Deck::new(bin, bay, given, WIDTH)),
                None => Self::Flat(Flat::new(bin)),
            }),
            MOST_SIDES => Some(Self::Solid(Solid::new(bin))),
            _ => None,
        }
    }

    pub(super) fn solid(&self) -> Option<&Solid<'a>> {
        if let Self::Solid(solid) = self { Some(solid) } else { None }
    }

    /// The corner of a flat picture at which positions start.
    pub(super) fn origin(&self) -> &'static str {
        if matches!(self, Self::Flat(flat) if flat.is_turned()) { "upper left" } else { "lower left" }
    }

    pub(super) fn height(&self) -> f64 {
        match self {
            Self::Bars(bars) => bars.height(),
            Self::Flat(flat) => flat.height(),
            Self::Floor(deck) => deck.height(),
            Self::Solid(solid) => solid.height(),
        }
    }

    pub(super) fn view_box(&self) -> String {
        format!("0 0 {WIDTH} {}", Pixels(self.height()))
    }

    pub(super) fn draw(&self, pen: &mut Pen) -> Result {
        match self {
            Self::Bars(bars) => bars.draw(pen),
            Self::Flat(flat) => flat.draw(pen),
            Self::Floor(deck) => deck.draw(pen),
            Self::Solid(solid) => solid.draw(pen),
        }
    }
}
