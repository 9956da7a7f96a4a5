//! The plan as one SVG document: a headline, a card for each distinct bin, and a legend.

use std::collections::BTreeSet;
use std::fmt::{self, Result};
use std::io::{self, Write};

use gvbp_core::ItemIndex;
use gvbp_core::sorting::descending;

use super::bay::BayPanel;
use super::distinct::{DistinctBin, DistinctBins};
use super::escape::Markup;
use super::fitted::Fitted;
use super::gauge::{Gauge, gauges_with_axles};
use super::parts::Output;
use super::picture::{
    Colour, FONT, INK, LegendEntry, MUTED, Pen, Picture, Pixels, WIDTH, reserved_legend, stop_legend,
};
use super::plan::Plan;
use super::usage::Usage;
use super::words::{counted, shortened, wrapped};

pub(super) const MARGIN: f64 = 24.0;
pub(super) const PADDING: f64 = 16.0;
const CARD: f64 = WIDTH + 2.0 * PADDING;
const CARD_TITLE: f64 = 48.0;
const GAUGE: f64 = 20.0;
pub(super) const LINE: f64 = 20.0;
const LEGEND_ENTRY: f64 = CARD / 3.0;
const MOST_GAUGES: usize = 8;
/// With more items than this, colours no longer tell them apart.
const MOST_LEGEND: usize = 24;
const MOST_UNPACKED: usize = 5;
pub(super) const MOST_MATERIALS: usize = 12;
const MOST_WARNINGS: usize = 5;
/// The lines that one warning may take.
const WARNING_LINES: usize = 4;
const WARNING: &str = "#a34a00";

/// The headline of a document, and the lines under it with their colours.
pub(super) struct Heading {
    headline: String,
    remarks: Vec<(String, &'static str)>,
    width: f64,
}

struct Card<'a> {
    bin: &'a DistinctBin<'a>,
    picture: Option<Picture<'a>>,
    bay: BayPanel<'a>,
    /// The margin and the obstacles.
    reserved: Vec<LegendEntry<'a>>,
    gauges: Vec<Gauge<'a>>,
}

pub(super) fn write(plan: &Plan, out: &mut Output) -> io::Result<()> {
    write!(out, "{}", fmt::from_fn(|out| document(plan, out)))
}

fn document(plan: &Plan, out: &mut fmt::Formatter) -> Result {
    let distinct = DistinctBins::new(plan);
    let cards: Vec<Card> = distinct.bins.iter().map(|bin| Card::new(plan, bin)).collect();
    let columns = match cards.len() {
        ..=1 => 1,
        2 | 4 => 2,
        _ => 3,
    };
    let width = 2.0 * MARGIN + columns as f64 * (CARD + PADDING) - PADDING;
    let heading = Heading::new(plan, &distinct.usage, materials(plan, &distinct), distinct.omission(), width);
    let (mut top, legend) = (heading.height(), legend(plan, &distinct));
    let tallest = |row: &[Card]| row.iter().map(Card::height).fold(0.0, f64::max);
    let cards_height: f64 = cards.chunks(columns).map(|row| tallest(row) + PADDING).sum();
    let pen = &mut Pen { plan, out, titles: true };
    heading.open(pen, top + cards_height + LINE * legend.len().div_ceil(3 * columns) as f64 + PADDING)?;
    for row in cards.chunks(columns) {
        for (card, column) in row.iter().zip(0..) {
            card.draw(pen, [MARGIN + f64::from(column) * (CARD + PADDING), top], tallest(row))?;
        }
        top += tallest(row) + PADDING;
    }
    draw_legend(pen, &legend, top, 3 * columns)?;
    writeln!(out, "</svg>")
}

/// A line for the bins of each material.
fn materials(plan: &Plan, distinct: &DistinctBins) -> Vec<String> {
    let materials = distinct.usage.tally.by_material(plan);
    let lines = materials.iter().take(MOST_MATERIALS);
    let lines = lines.map(|tally| format!("material {}: {}", tally.material, counted(tally.bins, "bin")));
    lines.chain((materials.len() > MOST_MATERIALS).then(|| "…".to_owned())).collect()
}

impl Heading {
    /// The heading of a document of this width, with these `lines` between the objective and what is unpacked.
    pub(super) fn new(
        plan: &Plan,
        usage: &Usage,
        lines: Vec<String>,
        omission: Option<String>,
        width: f64,
    ) -> Self {
        let room = (width / 7.0) as usize;
        let objective = format!("{}: {}", plan.status_text(), plan.objective_text());
        let name = plan.instance.name().map(|name| format!("{}: ", shortened(name, (width / 25.0) as usize)));
        let name = name.unwrap_or_default();
        let (headline, first) = match Fitted::of(plan, &usage.tally) {
            Some(fitted) => (fitted.headline(), vec![fitted.quality, name + &plan.outcome()]),
            None => (name + &plan.outcome(), Vec::new()),
        };
        let first = first.into_iter().filter(|line| !line.is_empty());
        let mut lines = Vec::from_iter(first.chain([objective]).chain(usage.binding()).chain(lines));
        if !plan.is_knapsack() {
            let (unpacked, word) = (plan.unpacked.iter().take(MOST_UNPACKED), plan.terms.unpacked);
            lines.extend(unpacked.map(|unpacked| {
                format!("{word}: {} × {}: {}", unpacked.quantity, plan.id(unpacked.item), unpacked.reason)
            }));
            lines.extend((plan.unpacked.len() > MOST_UNPACKED).then(|| format!("{word}: …")));
        }
        lines.extend(omission);
        let warnings = plan.notes.iter().take(MOST_WARNINGS);
        let warnings = warnings.flat_map(|note| wrapped(&format!("warning: {note}"), room, WARNING_LINES));
        let warnings = warnings.chain((plan.notes.len() > MOST_WARNINGS).then(|| "warning: …".to_owned()));
        let coloured =
            lines.into_iter().map(|line| (line, MUTED)).chain(warnings.map(|line| (line, WARNING)));
        Self {
            headline,
            remarks: coloured.map(|(line, colour)| (shortened(&line, room), colour)).collect(),
            width,
        }
    }

    pub(super) fn height(&self) -> f64 {
        MARGIN + 30.0 + LINE * self.remarks.len() as f64
    }

    /// Opens a document of this height, and writes the heading.
    pub(super) fn open(&self, pen: &mut Pen, height: f64) -> Result {
        let (width, height) = (self.width, Pixels(height));
        writeln!(
            pen.out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{FONT}">"#
        )?;
        let title = Markup(&self.headline);
        writeln!(pen.out, r##"<title>{title}</title><rect width="100%" height="100%" fill="#f6f8fb"/>"##)?;
        let font = Pixels((1.7 * (width - MARGIN) / self.headline.chars().count() as f64).min(19.0));
        let style = format_args!(r#"font-size="{font}" font-weight="700" fill="{INK}""#);
        pen.text([MARGIN, MARGIN + 14.0], &self.headline, style)?;
        for ((remark, colour), line) in self.remarks.iter().zip(0..) {
            let at = [MARGIN, MARGIN + 36.0 + LINE * f64::from(line)];
            pen.text(at, remark, format_args!(r#"font-size="13" fill="{colour}""#))?;
        }
        Ok(())
    }
}

/// Draws a card, and opens a group whose origin lies under its title.
pub(super) fn draw_card(pen: &mut Pen, area: [f64; 4], title_height: f64) -> Result {
    pen.rectangle(area, r##"rx="10" fill="#fff" stroke="#dde3ec""##)?;
    let [x, y] = [area[0] + PADDING, area[1] + title_height].map(Pixels);
    write!(pen.out, r#"<g transform="translate({x} {y})">"#)
}

/// The stops if there are any, else the items.
fn legend<'a>(plan: &Plan<'a>, distinct: &DistinctBins) -> Vec<LegendEntry<'a>> {
    let drawn = distinct.bins.iter().filter(|bin| bin.detailed).flat_map(|bin| &bin.by_steps().items);
    let items: BTreeSet<ItemIndex> = drawn.map(|placed| placed.item).collect();
    let mut entries = stop_legend(plan, items.iter().copied());
    if entries.is_empty() {
        entries.extend(items.iter().take(MOST_LEGEND + 1).map(|&item| LegendEntry::described(plan, item)));
    }
    if entries.len() <= MOST_LEGEND { entries } else { Vec::new() }
}

fn draw_legend(pen: &mut Pen, entries: &[LegendEntry], top: f64, columns: usize) -> Result {
    for (position, entry) in entries.iter().enumerate() {
        let x = MARGIN + LEGEND_ENTRY * (position % columns) as f64;
        let y = top + LINE * (position / columns) as f64;
        draw_legend_entry(pen, entry.colour, &shortened(&entry.name, 22), [x, y])?;
    }
    Ok(())
}

pub(super) fn draw_legend_entry(pen: &mut Pen, colour: Colour, name: &str, [x, y]: [f64; 2]) -> Result {
    pen.rectangle([x, y, 12.0, 12.0], format_args!(r#"rx="3" fill="{colour}""#))?;
    pen.text([x + 18.0, y + 10.5], name, format_args!(r#"font-size="12" fill="{INK}""#))
}

impl<'a> Card<'a> {
    fn new(plan: &Plan<'a>, bin: &'a DistinctBin<'a>) -> Self {
        let (picture, mut gauges) = (Picture::new(bin), gauges_with_axles(plan.instance, bin));
        if gauges.len() > MOST_GAUGES {
            gauges.sort_by_cached_key(|entry| descending(entry.share.unwrap_or(0.0)));
        }
        gauges.truncate(if matches!(picture, Some(Picture::Bars(_))) { 0 } else { MOST_GAUGES });
        let reserved = reserved_legend(plan, &bin.given);
        Self { bin, picture, bay: BayPanel::new(plan, bin), reserved, gauges }
    }

    fn height(&self) -> f64 {
        let picture = self.picture.as_ref().map_or(LINE, Picture::height);
        self.title_height() + picture + self.bay.height() + self.footer_height()
    }

    /// A material takes a line of its own.
    fn title_height(&self) -> f64 {
        CARD_TITLE + if self.bin.material.is_some() { LINE } else { 0.0 }
    }

    fn footer_height(&self) -> f64 {
        LINE * self.reserved.len() as f64 + GAUGE * self.gauges.len() as f64 + PADDING
    }

    fn draw(&self, pen: &mut Pen, [left, top]: [f64; 2], height: f64) -> Result {
        draw_card(pen, [left, top, CARD, height], self.title_height())?;
        self.draw_title(pen)?;
        match &self.picture {
            Some(picture) => picture.draw(pen)?,
            None => pen.text(
                [0.0, 10.0],
                "Too many items to draw.",
                format_args!(r#"font-size="12" fill="{MUTED}""#),
            )?,
        }
        self.bay.draw(pen, self.picture.as_ref().map_or(LINE, Picture::height))?;
        let mut bottom = height - self.title_height() - self.footer_height();
        for entry in &self.reserved {
            draw_legend_entry(pen, entry.colour, &shortened(&entry.name, 70), [0.0, bottom + 8.0])?;
            bottom += LINE;
        }
        for gauge in &self.gauges {
            bottom += GAUGE;
            draw_gauge(pen, gauge, bottom)?;
        }
        pen.end()
    }

    /// Writes above the origin, at which the picture starts.
    fn draw_title(&self, pen: &mut Pen) -> Result {
        let (bin, given) = (self.bin, &self.bin.given);
        let baseline = CARD_TITLE - self.title_height() - LINE;
        let times = Some(bin.numbers.count()).filter(|&times| times > 1).map(|times| format!(" (× {times})"));
        let title = shortened(&bin.title(), 18) + &times.unwrap_or_default();
        pen.text([0.0, baseline], &title, format_args!(r#"font-size="15" font-weight="700" fill="{INK}""#))?;
        let kind = format!("{} {}", shortened(&given.id, 18), pen.plan.size_text(&given.size));
        let subtitle = format!("{} · {}", kind.trim_end(), bin.items_text());
        pen.text(
            [WIDTH, baseline],
            &subtitle,
            format_args!(r#"font-size="12" fill="{MUTED}" text-anchor="end""#),
        )?;
        let Some(material) = bin.material else { return Ok(()) };
        let style = format_args!(r#"font-size="13" font-weight="700" fill="{INK}""#);
        pen.text([0.0, baseline + LINE], &shortened(material, 56), style)
    }
}

fn draw_gauge(pen: &mut Pen, gauge: &Gauge, baseline: f64) -> Result {
    const START: f64 = 104.0;
    const LENGTH: f64 = 200.0;
    let (weight, colour) = if gauge.binds { (700, "#2563c9") } else { (400, "#93b1de") };
    let style = format!(r#"font-size="12" font-weight="{weight}" fill="{INK}""#);
    pen.text([0.0, baseline], &shortened(gauge.name, 14), &style)?;
    pen.text([WIDTH, baseline], &gauge.reading, format_args!(r#"{style} text-anchor="end""#))?;
    let Some(share) = gauge.share else { return Ok(()) };
    pen.rectangle([START, baseline - 8.0, LENGTH, 8.0], r##"rx="4" fill="#e6ebf2""##)?;
    pen.rectangle([START, baseline - 8.0, LENGTH * share, 8.0], format_args!(r#"rx="4" fill="{colour}""#))
}
