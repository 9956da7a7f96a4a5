//! The elements that all pictures are made of.

use std::fmt::{self, Display, Result};

use gvbp_core::{GivenObstacle, PlannedItem};

use super::colour::Colour;
use super::legend::describe_obstacle;
use crate::write::escape::{Markup, printable};
use crate::write::plan::Plan;
use crate::write::words::{Joined, rounded, shortened};

pub(in crate::write) const FONT: &str = "system-ui, Segoe UI, Helvetica, Arial, sans-serif";
pub(in crate::write) const INK: &str = "#1c2533";
pub(in crate::write) const MUTED: &str = "#5b6779";
/// The outline of an item.
const EDGE: &str = "#2c3849";
/// The inside and the outline of a bin.
pub(super) const EMPTY: &str = "#f1f4f8";
pub(in crate::write) const FRAME: &str = "#8894a6";
/// The attributes of the line between a margin and the room within it.
pub(super) const MARGIN_OUTLINE: &str = r##"stroke="#2c3849" stroke-width=".6" stroke-dasharray="3 2""##;

/// The attributes of the lines between the boxes of a block.
pub(super) const DIVISION: &str = r#"fill="none" stroke-width=".4" opacity=".45""#;
pub(super) const DOOR: &str = "#c2410c";

/// The directions in which text runs and descends, if it reads to the right and if it reads upwards.
pub(in crate::write) const HORIZONTAL: [[f64; 2]; 2] = [[1.0, 0.0], [0.0, 1.0]];
pub(in crate::write) const VERTICAL: [[f64; 2]; 2] = [[0.0, -1.0], [1.0, 0.0]];

/// The width of an average character, as a share of the font size.
pub(in crate::write) const CHARACTER_WIDTH: f64 = 0.6;
const SMALLEST_FONT: f64 = 6.5;
const LARGEST_FONT: f64 = 12.0;
/// A knot or a hole is drawn at least this large, so that it can be seen.
const SMALLEST_OBSTACLE: f64 = 1.5;

/// A coordinate in a picture.
#[derive(Clone, Copy)]
pub(in crate::write) struct Pixels(pub(in crate::write) f64);

impl Display for Pixels {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> Result {
        rounded(self.0, 2).fmt(out)
    }
}

/// Writes the elements of one plan's pictures.
pub(in crate::write) struct Pen<'a, 'out> {
    pub(in crate::write) plan: &'a Plan<'a>,
    pub(in crate::write) out: &'a mut fmt::Formatter<'out>,
    /// Whether items get a `<title>`, which a viewer shows on hover. The page has its own.
    pub(in crate::write) titles: bool,
}

impl Pen<'_, '_> {
    /// What `draw` writes with a pen that gives no titles.
    pub(in crate::write) fn markup(plan: &Plan, draw: impl Fn(&mut Pen) -> Result) -> impl Display {
        fmt::from_fn(move |out| draw(&mut Pen { plan, out, titles: false }))
    }

    /// Opens the group of a bin's items. Their outlines are thinner the more there are.
    pub(in crate::write) fn begin_items(&mut self, items: usize) -> Result {
        let width = Pixels((12.0 / (items as f64).sqrt()).clamp(0.15, 0.8));
        let outline = format_args!(r#"stroke="{EDGE}" stroke-width="{width}" stroke-linejoin="round""#);
        write!(self.out, r#"<g fill="{INK}" text-anchor="middle" {outline}>"#)
    }

    /// Opens the group of the copy with this number.
    pub(super) fn begin_item(&mut self, step: usize, placed: &PlannedItem) -> Result {
        write!(self.out, "<g data-step=\"{step}\">")?;
        if !self.titles {
            return Ok(());
        }
        let id = Markup(self.plan.id(placed.item));
        if placed.size.is_empty() {
            return write!(self.out, "<title>{id}</title>");
        }
        let (size, position) = (Joined(&placed.size, " × "), Joined(&placed.position, ", "));
        write!(self.out, "<title>{step}. {id}: {size}")?;
        if let Some(unit) = self.plan.instance.unit() {
            write!(self.out, " {}", Markup(unit))?;
        }
        write!(self.out, " at {position}</title>")
    }

    /// Opens the group of an obstacle, whose text is white. It has a title on the page too.
    pub(super) fn begin_obstacle(&mut self, obstacle: &GivenObstacle) -> Result {
        let title = describe_obstacle(self.plan, obstacle);
        write!(self.out, r##"<g class="obstacle" fill="#fff"><title>{}</title>"##, Markup(&title))
    }

    /// An obstacle in a sheet or a bar, from its left, top, width and height.
    pub(in crate::write) fn flat_obstacle(&mut self, obstacle: &GivenObstacle, area: [f64; 4]) -> Result {
        let [x, y, width, height] = area;
        let centre = [x + width / 2.0, y + height / 2.0];
        let [width, height] = [width, height].map(|length| length.max(SMALLEST_OBSTACLE));
        self.begin_obstacle(obstacle)?;
        let area = [centre[0] - width / 2.0, centre[1] - height / 2.0, width, height];
        self.rectangle(area, format_args!(r#"fill="{}""#, Colour::OBSTACLE))?;
        if let Some(label) = Label::whole(self.plan.terms.obstacle, width, height) {
            self.label(&label, centre, HORIZONTAL)?;
        }
        self.end()
    }

    /// The room within the margin of a sheet or a bar.
    pub(in crate::write) fn margin_outline(&mut self, room: [f64; 4], fill: &str) -> Result {
        self.rectangle(room, format_args!(r#"fill="{fill}" {MARGIN_OUTLINE}"#))
    }

    pub(in crate::write) fn end(&mut self) -> Result {
        writeln!(self.out, "</g>")
    }

    /// A rectangle from its left, top, width and height.
    pub(in crate::write) fn rectangle(&mut self, area: [f64; 4], style: impl Display) -> Result {
        let [x, y, width, height] = area.map(Pixels);
        write!(self.out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" {style}/>"#)
    }

    /// One line of text on a baseline.
    pub(in crate::write) fn text(&mut self, at: [f64; 2], text: &str, style: impl Display) -> Result {
        write!(
            self.out,
            r#"<text x="{}" y="{}" {style}>{}</text>"#,
            Pixels(at[0]),
            Pixels(at[1]),
            Markup(text)
        )
    }

    /// A remark beside a bin, such as the length of a side, centred vertically.
    pub(in crate::write) fn note(&mut self, [x, y]: [f64; 2], anchor: &str, text: &str) -> Result {
        self.text([x, y + 4.0], text, format_args!(r#"font-size="11" fill="{MUTED}" text-anchor="{anchor}""#))
    }

    /// A word beside a bin, around this centre.
    pub(super) fn caption(
        &mut self,
        word: &str,
        centre: [f64; 2],
        frame: [[f64; 2]; 2],
        colour: &str,
    ) -> Result {
        write!(self.out, r#"<g fill="{colour}" text-anchor="middle" font-weight="600">"#)?;
        self.turned_text(word, 11.0, centre, frame).and_then(|()| self.end())
    }

    /// Writes on a surface, around its centre. `frame` holds the directions in which the text runs
    /// and descends.
    pub(super) fn label(&mut self, label: &Label, centre: [f64; 2], frame: [[f64; 2]; 2]) -> Result {
        self.turned_text(&label.text, label.font, centre, frame)
    }

    /// As [`label`](Self::label), in a font of this size.
    pub(in crate::write) fn turned_text(
        &mut self,
        text: &str,
        font: f64,
        centre: [f64; 2],
        frame: [[f64; 2]; 2],
    ) -> Result {
        let matrix = Joined(frame.as_flattened().iter().chain(&centre).map(|&entry| Pixels(entry)), " ");
        write!(
            self.out,
            r#"<text transform="matrix({matrix})" y="{}" font-size="{}" stroke="none">{}</text>"#,
            Pixels(0.35 * font),
            Pixels(font),
            Markup(text)
        )
    }
}

/// The width of a text in average characters. Those of East Asia are wider.
pub(in crate::write) fn character_widths(text: &str) -> f64 {
    text.chars().map(|character| if character < '\u{2e80}' { 1.0 } else { 1.7 }).sum()
}

/// Text at a size that fits a surface.
pub(in crate::write) struct Label {
    text: String,
    pub(super) font: f64,
}

impl Label {
    /// The whole text, if it can be read in this width and height.
    pub(in crate::write) fn whole(text: &str, width: f64, height: f64) -> Option<Self> {
        let text = printable(text).into_owned();
        let font =
            ((width - 4.0) / (CHARACTER_WIDTH * character_widths(&text))).min(0.7 * height).min(LARGEST_FONT);
        (font >= SMALLEST_FONT).then_some(Self { text, font })
    }

    pub(super) fn width(&self) -> f64 {
        CHARACTER_WIDTH * self.font * character_widths(&self.text)
    }

    /// The whole text, or else as much of its start as tells something.
    pub(in crate::write) fn fitted(text: &str, width: f64, height: f64) -> Option<Self> {
        let room = ((width - 4.0) / (CHARACTER_WIDTH * 1.2 * SMALLEST_FONT)) as usize;
        Self::whole(text, width, height)
            .or_else(|| Self::whole(&shortened(text, room), width, height).filter(|_| room >= 6))
    }
}
