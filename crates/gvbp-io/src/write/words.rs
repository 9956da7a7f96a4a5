//! Numbers and phrases as people read them.

use std::fmt::{self, Display};
use std::ops::Range;

use gvbp_core::{Decimal, Instance, Report, Status, Value, limits};

use super::plan::Plan;
use crate::units::Unit;

/// The magnitudes that are written without an exponent.
const ORDINARY: Range<f64> = 1e-4..1e15;
/// A weight with more decimal places than this is shown to [`WEIGHT_DIGITS`].
const EXACT_PLACES: i32 = 3;
const WEIGHT_DIGITS: i32 = 6;

/// The names of the axes.
pub(super) const AXES: [&str; limits::SIDES] = ["x", "y", "z", "x4", "x5", "x6"];

/// What things are called: the terms of packing, or those of a workshop.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terms {
    pub(super) item: &'static str,
    pub(super) bin: &'static str,
    pub(super) obstacle: &'static str,
    pub(super) unpacked: &'static str,
    /// What joins items and bins, as in "9 parts from 2 sheets".
    preposition: &'static str,
    /// Whether lengths are inches that are written as on a tape measure.
    has_fractions: bool,
}

impl Terms {
    pub(super) const OF_PACKING: Self = Self {
        item: "item",
        bin: "bin",
        obstacle: "obstacle",
        unpacked: "unpacked",
        preposition: "in",
        has_fractions: false,
    };

    pub(super) fn of_workshop(instance: &Instance) -> Self {
        Self {
            item: "part",
            bin: if instance.sides() == 1 { "bar" } else { "sheet" },
            obstacle: "defect",
            unpacked: "not cut",
            preposition: "from",
            has_fractions: instance.unit().and_then(Unit::named) == Unit::named("in"),
        }
    }
}

/// Values with a separator between them.
pub(super) struct Joined<Values>(pub(super) Values, pub(super) &'static str);

impl<Values: IntoIterator<Item: Display> + Clone> Display for Joined<Values> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, value) in self.0.clone().into_iter().enumerate() {
            if position > 0 {
                out.write_str(self.1)?;
            }
            value.fmt(out)?;
        }
        Ok(())
    }
}

/// A number to this many decimal places, which prints without trailing zeros.
pub(super) fn rounded(number: f64, places: i32) -> Decimal {
    Decimal::new((number * 10_f64.powi(places)).round() as i128, -places)
}

/// A number to this many digits, but never coarser than a whole number.
pub(super) fn significant(number: f64, digits: i32) -> Decimal {
    let magnitude = if number == 0.0 { 0 } else { number.abs().log10().floor() as i32 + 1 };
    rounded(number, digits.saturating_sub(magnitude).clamp(0, 30))
}

/// A number of any magnitude: to this many digits, or with an exponent if it is extreme.
pub(super) fn approximately(number: f64, digits: i32) -> String {
    let is_ordinary = number == 0.0 || ORDINARY.contains(&number.abs());
    if is_ordinary { significant(number, digits).to_string() } else { format!("{number:.3e}") }
}

/// A weight for people: as it is, unless a conversion of units has left it with many decimal places.
pub(super) fn readable(weight: Decimal) -> Decimal {
    let has_few_places = (weight * Decimal::new(1, EXACT_PLACES)).to_integer().is_some();
    if has_few_places || !ORDINARY.contains(&weight.to_f64()) {
        return weight;
    }
    significant(weight.to_f64(), WEIGHT_DIGITS)
}

/// Inches as "23 5/8", if they are a whole number of 64ths.
fn as_fraction(inches: Decimal) -> Option<String> {
    let parts = u64::try_from((inches * Decimal::from(64)).to_integer()?).ok()?;
    let (whole, rest) = (parts / 64, parts % 64);
    let fraction =
        (rest > 0).then(|| format!("{}/{}", rest >> rest.trailing_zeros(), 64 >> rest.trailing_zeros()))?;
    Some(if whole == 0 { fraction } else { format!("{whole} {fraction}") })
}

/// The text with a capital at its start.
pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A share in percent. Only nothing is 0%, and only the whole is 100%.
pub(super) fn percent(share: f64) -> String {
    let shown = if share > 0.0 && share < 1.0 - 1e-9 { share.clamp(0.001, 0.999) } else { share };
    format!("{}%", rounded(100.0 * shown, 1))
}

/// A count with its noun, as in "1 bin" and "2 bins".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text, or its start and an ellipsis if it has more characters than this.
pub(super) fn shortened(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.to_owned();
    }
    text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
}

/// The text broken at spaces into lines of this width. The last line takes all that is left.
pub(super) fn wrapped(text: &str, width: usize, most_lines: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        let is_last = lines.len() == most_lines;
        match lines.last_mut() {
            Some(line) if is_last || line.chars().count() + word.chars().count() < width => {
                line.extend([" ", word])
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Each entry of a report as a name and a value in words. A group becomes one value.
pub(super) fn report_entries(report: &Report) -> impl Iterator<Item = (String, String)> {
    report.iter().map(|(name, value)| {
        let words = match value {
            Value::Flag(flag) => if *flag { "yes" } else { "no" }.to_owned(),
            Value::Count(count) => count.to_string(),
            Value::Number(number) => approximately(*number, 6),
            Value::Text(text) => text.clone(),
            Value::Group(group) => report_entries(group)
                .map(|(name, value)| format!("{name} {value}"))
                .collect::<Vec<_>>()
                .join(", "),
            other => format!("{other:?}"),
        };
        (name.replace('_', " "), words)
    })
}

impl Plan<'_> {
    pub(super) fn axes(&self) -> &'static [&'static str] {
        &AXES[..self.instance.sides()]
    }

    /// Lengths, followed by the instance's unit if it has one.
    pub(super) fn with_unit(&self, lengths: impl Display) -> String {
        match self.instance.unit().filter(|_| self.has_geometry()) {
            Some(unit) => format!("{lengths} {unit}"),
            None => lengths.to_string(),
        }
    }

    /// As in "120 × 80".
    pub(super) fn lengths(&self, size: &[Decimal]) -> String {
        let length = |&length: &Decimal| {
            let fraction = if self.terms.has_fractions { as_fraction(length) } else { None };
            fraction.unwrap_or_else(|| length.to_string())
        };
        Joined(size.iter().map(length), " × ").to_string()
    }

    /// As in "120 × 80 cm".
    pub(super) fn size_text(&self, size: &[Decimal]) -> String {
        self.with_unit(self.lengths(size))
    }

    pub(super) fn objective_name(&self) -> &'static str {
        if self.is_knapsack() { "profit" } else { "cost" }
    }

    /// What went where, as in "58 of 60 items in 3 bins".
    pub(super) fn outcome(&self) -> String {
        let (copies, left) = (self.instance.copies(), self.unpacked_copies());
        let part = if left > 0 { format!("{} of ", copies.saturating_sub(left)) } else { String::new() };
        let Terms { item, bin, preposition, .. } = self.terms;
        format!("{part}{} {preposition} {}", counted(copies, item), counted(self.bins_used(), bin))
    }

    /// What the bound is called.
    pub(super) fn bound_name(&self) -> String {
        let origin = if self.bound_is_stated() { "stated " } else { "" };
        format!("{origin}{} bound", if self.is_knapsack() { "upper" } else { "lower" })
    }

    /// The objective against its bound, as in "cost 12, lower bound 11, gap 9.1%".
    pub(super) fn objective_text(&self) -> String {
        let name = self.objective_name();
        let bound = self.bound.map(|bound| format!(", {} {bound}", self.bound_name()));
        let gap = self.gap().map(|gap| format!(", gap {}", percent(gap)));
        format!("{name} {}{}{}", self.objective(), bound.unwrap_or_default(), gap.unwrap_or_default())
    }

    /// The status, with no more certainty than the bound has.
    pub(super) fn status_text(&self) -> &'static str {
        match self.status() {
            Status::Optimal if self.bound_is_stated() => "stated to be optimal",
            status => status.name(),
        }
    }
}
