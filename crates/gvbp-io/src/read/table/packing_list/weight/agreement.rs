//! The weight columns against each other.

use super::{Weighing, Weight};
use crate::read::Note;
use crate::read::table::column::Column;
use crate::read::table::columns::Table;
use crate::read::table::figure::rounded;
use crate::read::table::packing_list::usage::{Share, Usage, is_heavier};
use crate::read::words::on_lines;
use crate::units::Unit;

/// The most that a gross weight is taken to be of its net weight.
const GROSS_TO_NET: f64 = 1.8;
/// Fewer copies than this could be mistaken for that ratio.
const TELLING_COPIES: f64 = 4.0;

impl Weighing<'_, '_> {
    /// Keeps the shares in which the columns agree: two of a kind exactly, and then gross with net roughly.
    pub(super) fn narrow(&self, weights: &mut [Weight]) {
        let is_telling = self.figures.sample().any(|row| self.copies(row) >= TELLING_COPIES);
        let pairs: Vec<(usize, usize)> =
            (0..weights.len()).flat_map(|a| (0..weights.len()).map(move |b| (a, b))).collect();
        for is_rough in [false, true] {
            for &(first, second) in pairs.iter().filter(|(first, second)| first != second) {
                let (gross, net) = (&weights[first], &weights[second]);
                let (own, other) = (gross.column.qualifiers, net.column.qualifiers);
                let is_comparable = if is_rough {
                    is_telling && !own.is_net && (other.is_net || (own.is_gross && !other.is_gross))
                } else {
                    first < second && own.is_net == other.is_net
                };
                if !is_comparable || gross.shares.len() + net.shares.len() == 2 {
                    continue;
                }
                let readings = gross.shares.iter().flat_map(|a| net.shares.iter().map(move |b| (*a, *b)));
                let held = self.figures.vote(readings, |(a, b), row| {
                    let (gross, net) = (self.line(row, &gross.column, a)?, self.line(row, &net.column, b)?);
                    Some(
                        gross.meets(net)
                            || (is_rough && (net.value..=net.value * GROSS_TO_NET).contains(&gross.value)),
                    )
                });
                let names = (net.column.name(), gross.column.name());
                weights[first].keep(|share| held.iter().any(|reading| reading.0 == share), names.0);
                weights[second].keep(|share| held.iter().any(|reading| reading.1 == share), names.1);
            }
        }
    }

    /// Compares the weights with the lines' totals: where a few differ it takes the heavier, else it asks.
    pub(super) fn checked(&self, table: &mut Table<'_>, mut usage: Usage, total: &Column) -> Usage {
        let (mut compared, mut faults, mut needs_total) = (0, Vec::new(), false);
        for row in self.figures.body.rows() {
            let Some(stated) = self.line(row, total, Share::Line) else { continue };
            let made = self.line(row, &usage.column, usage.share);
            needs_total |= made.is_none_or(|made| is_heavier(stated, made.value));
            compared += usize::from(made.is_some());
            faults.extend(made.filter(|made| !made.meets(stated)).map(|made| (row.line, made, stated)));
        }
        let (own, is_chosen) = (usage.column.name(), usage.column.chosen.is_some());
        let is_mostly_wrong = 2 * faults.len() > compared && !is_chosen;
        let is_lighter = faults.iter().all(|(_, made, stated)| made.value < stated.value);
        if is_mostly_wrong && is_lighter && total.qualifiers.is_gross && !usage.column.qualifiers.is_gross {
            table.notes.push(Note::remark(format!(
                "{} is divided by the quantity, since {own} gives less",
                total.name()
            )));
            return Usage::new(total.clone(), Share::Line);
        }
        if let Some((line, made, stated)) = faults.first() {
            let size = total.heading.unit.or(self.unit).map_or(1.0, Unit::size);
            let (made, stated) = (rounded(made.value / size), rounded(stated.value / size));
            let text = format!(
                "{own} times the quantity is not {} ({made} against {stated} in line {line})",
                total.name()
            );
            if is_mostly_wrong {
                let each =
                    table.answer_with(usage.share.field(), &usage.column, &format!("the weights in {own}"));
                table.ask(text, vec![each, table.answer_with(Share::Line.field(), total, "the totals")]);
            } else {
                let lines: Vec<usize> = faults.iter().map(|fault| fault.0).collect();
                let remedy = if is_chosen { "" } else { "; the heavier is taken" };
                table.notes.extend(on_lines(&lines, &(text + remedy)).map(Note::warning));
            }
        }
        if needs_total && !is_chosen {
            table.mark(total, "the line's weight, where that is more");
            usage.total = Some(total.clone());
        }
        usage
    }

    /// Warns where the column that is `read` seems to hold only the pounds or the ounces of each weight.
    pub(super) fn warn_of_pounds_and_ounces(&self, table: &mut Table<'_>, read: &Column, weights: &[Weight]) {
        let in_unit = |symbol| {
            let mut columns = [read].into_iter().chain(weights.iter().map(|weight| &weight.column));
            columns.find(|column| column.heading.unit == Unit::named(symbol))
        };
        let (Some(pounds), Some(ounces)) = (in_unit("lb"), in_unit("oz")) else { return };
        let pound = Unit::named("lb").map_or(0.0, Unit::size);
        let is_remainder = |row| {
            let rest = self.figures.measure(row, ounces, None)?;
            let whole = self.figures.measure(row, pounds, None).unwrap_or_default();
            (rest.value > 0.0 && rest.value < pound && !rest.meets(whole)).then_some(row.line)
        };
        let lines: Vec<usize> = self.figures.body.rows().filter_map(is_remainder).collect();
        let text = format!(
            "{} and {} differ, and only {} is read; if they are parts of one weight, add them in one column",
            pounds.name(),
            ounces.name(),
            read.name()
        );
        table.notes.extend(on_lines(&lines, &text).map(Note::warning));
    }

    /// Warns of the rows whose net weight is above their gross weight.
    pub(super) fn warn_of_heavier_net(&self, table: &mut Table<'_>, gross: &Column, net: &Column) {
        let is_faulty = |row| {
            let (gross, net) = (self.line(row, gross, Share::Line)?, self.line(row, net, Share::Line)?);
            (net.value > gross.value && !net.meets(gross)).then_some(row.line)
        };
        let lines: Vec<usize> = self.figures.body.rows().filter_map(is_faulty).collect();
        let text = format!("{} is less than {}, so one of them is wrong", gross.name(), net.name());
        table.notes.extend(on_lines(&lines, &text).map(Note::warning));
    }
}

impl Weight {
    /// Keeps the shares that pass a test, unless none does.
    fn keep(&mut self, test: impl Fn(Share) -> bool, witness: String) {
        let kept: Vec<Share> = self.shares.iter().copied().filter(|share| test(*share)).collect();
        if !kept.is_empty() && kept.len() < self.shares.len() {
            (self.shares, self.witness) = (kept, Some(witness));
        }
    }
}
