//! How to set a layout's lists so that they fit on one printed page, under its drawing.
//!
//! The lengths are CSS pixels, and estimate what `workshop.css` makes of the text.

use super::card::{Card, PartRow};
use super::cut_table::CutRow;
use super::drawing;
use crate::write::picture::character_widths;

/// What both A4 and Letter hold within their margins.
const PAGE_WIDTH: f64 = 700.0;
const PAGE_HEIGHT: f64 = 950.0;
/// The header, the legend and the headings.
const FIXED_HEIGHT: f64 = 120.0;
/// A line of three entries on the margin and the defects.
const LEGEND_LINE: f64 = 15.0;
/// These are shares of the font size.
const CHARACTER_WIDTH: f64 = 0.56;
const LINE_HEIGHT: f64 = 1.25;
const ROW_PADDING: f64 = 0.3;
const CELL_PADDING: f64 = 0.6;

/// A table of cuts is not divided into parts with fewer rows than this.
const FEWEST_ROWS: usize = 5;

/// From the most legible to the densest: the columns, the font, the drawing's share, and whether rows are brief.
const SETTINGS: [(usize, f64, f64, bool); 12] = [
    (1, 13.0, 1.0, false),
    (2, 11.0, 1.0, false),
    (2, 10.0, 1.0, false),
    (3, 9.0, 1.0, false),
    (3, 8.0, 1.0, false),
    (4, 8.0, 1.0, true),
    (4, 7.5, 1.0, true),
    (4, 7.5, 0.85, true),
    (5, 6.5, 1.0, true),
    (5, 6.5, 0.85, true),
    (5, 6.0, 0.85, true),
    (6, 5.5, 0.75, true),
];
/// The position among them for lists that take several pages anyway.
const SEVERAL_PAGES: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct PrintSetting {
    /// The tables of cuts that stand side by side.
    columns: usize,
    pub(super) part_columns: usize,
    pub(super) font: f64,
    /// The drawing's share of the page's width.
    pub(super) drawing: f64,
    /// Whether the cuts give the parts by their numbers.
    pub(super) is_brief: bool,
}

impl PrintSetting {
    /// The most legible that fits. Bars share pages, and so do without the largest type.
    pub(super) fn of(card: &Card, is_bar: bool) -> Self {
        let setting = |(columns, font, drawing, is_brief)| {
            let choices = (2..=5).map(|part_columns| Self { columns, part_columns, font, drawing, is_brief });
            choices.min_by_key(|choice| choice.part_lines(card) as usize).expect("there are four choices")
        };
        let mut settings = SETTINGS.into_iter().skip(usize::from(is_bar)).map(setting);
        let fitting = settings.find(|setting| setting.height(card) <= PAGE_HEIGHT);
        fitting.unwrap_or_else(|| setting(SETTINGS[SEVERAL_PAGES]))
    }

    /// Whether there is room for the size of each piece.
    pub(super) fn shows_sizes(self) -> bool {
        self.columns <= 2
    }

    pub(super) fn tables(self, rows: &[CutRow]) -> impl Iterator<Item = &[CutRow]> {
        rows.chunks(rows.len().div_ceil(self.columns).max(FEWEST_ROWS))
    }

    fn part_lines(self, card: &Card) -> f64 {
        let of_row = |row: &[PartRow]| {
            let texts = row.iter().map(|part| width(&part.swatch.name) + width(&part.size) + 4.0);
            texts.map(|text| lines(text, self.room(self.part_columns))).fold(0.0, f64::max)
        };
        card.parts.chunks(self.part_columns).map(of_row).sum()
    }

    fn height(self, card: &Card) -> f64 {
        let drawing = card.drawing.height() * self.drawing * PAGE_WIDTH / drawing::WIDTH;
        let parts = self.part_lines(card);
        let offcuts = lines(width(&card.offcuts) + 5.0, self.room(1));
        let cuts = self.tables(&card.cuts).map(|rows| self.table_height(rows)).fold(0.0, f64::max);
        FIXED_HEIGHT
            + LEGEND_LINE * card.reserved.len().div_ceil(3) as f64
            + drawing
            + self.font * (LINE_HEIGHT * (parts + offcuts) + cuts)
    }

    /// In font sizes, as are the next.
    fn table_height(self, rows: &[CutRow]) -> f64 {
        let widest = |heading: &str, cell: &dyn Fn(&CutRow) -> f64| {
            rows.iter().map(cell).fold(width(heading), f64::max) + CELL_PADDING
        };
        let sizes = if self.shows_sizes() { widest("Size", &|row| width(&row.size)) } else { 0.0 };
        let taken = widest("Cut", &|row| width(&row.numbers()))
            + widest("Piece", &|row| width(&row.piece))
            + widest("cross", &|_| 0.0)
            + widest("Fence", &|row| width(&row.fence));
        let room = self.room(self.columns) - taken - sizes - CELL_PADDING;
        let gives = |row: &CutRow| width(if self.is_brief { &row.gives_briefly } else { &row.gives });
        let lines: f64 = rows.iter().map(|row| lines(gives(row), room)).sum();
        LINE_HEIGHT * (lines + 1.0) + ROW_PADDING * (rows.len() + 1) as f64
    }

    /// The width of one of several columns.
    fn room(self, columns: usize) -> f64 {
        PAGE_WIDTH / self.font / columns as f64 - 1.0
    }
}

fn width(text: &str) -> f64 {
    CHARACTER_WIDTH * character_widths(text)
}

/// The lines of a text. One that is broken leaves a part of each line empty.
fn lines(width: f64, room: f64) -> f64 {
    if width <= room { 1.0 } else { (1.2 * width / room.max(1.0)).ceil() }
}
