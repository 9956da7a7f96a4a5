//! The summary for a terminal. It fits a screen, whatever the size of the plan.

use std::io::{Result, Write};

use super::bay::centre_reading;
use super::escape::printable;
use super::fitted::Fitted;
use super::parts::Output;
use super::plan::Plan;
use super::tally::{Tally, describe_types};
use super::totals::totals;
use super::usage::{BinSummary, Usage};
use super::words::{Joined, counted, percent, readable, report_entries, shortened, significant};

pub(super) const MOST_ROWS: usize = 20;
/// Columns after the fill, of which boxes take two for their centre of gravity and support.
const MOST_COLUMNS: usize = 5;
const MOST_MATERIALS: usize = 20;
const MOST_UNPACKED: usize = 10;
const MOST_WARNINGS: usize = 10;
const LONGEST_NAME: usize = 32;

/// Bins in a row that have the same measures.
struct Run<'a> {
    first: usize,
    last: usize,
    summary: BinSummary<'a>,
}

impl Run<'_> {
    fn numbers(&self) -> String {
        if self.first == self.last { self.first.to_string() } else { format!("{}-{}", self.first, self.last) }
    }
}

pub(super) fn write(plan: &Plan, out: &mut Output) -> Result<()> {
    let mut usage = Usage::new(plan.instance);
    let runs = first_runs(plan, &mut usage)?;
    let body = vec![
        bins_taken(plan, &usage.tally),
        table(plan, &usage, &runs),
        weights(plan, &runs),
        usage.advice(plan),
    ];
    write_around(plan, &usage, body, out)
}

/// Writes the outcome, the paragraphs of the `body`, and then the unpacked items, the report and the input.
pub(super) fn write_around(
    plan: &Plan,
    usage: &Usage,
    body: Vec<Vec<String>>,
    out: &mut Output,
) -> Result<()> {
    let name = plan.instance.name().map(|name| format!("{}: ", shortened(name, 2 * LONGEST_NAME)));
    let mut lines = Vec::from_iter(Fitted::of(plan, &usage.tally).map(|fitted| match &*fitted.quality {
        "" => fitted.headline(),
        quality => format!("{} ({quality})", fitted.headline()),
    }));
    lines.extend([format!("{}, {}", plan.outcome(), plan.status_text()), plan.objective_text()]);
    lines[0].insert_str(0, &name.unwrap_or_default());
    lines.extend(usage.binding());
    let paragraphs = [vec![lines], body, vec![unpacked(plan), report(plan), input(plan)]].concat();
    for (position, paragraph) in paragraphs.iter().filter(|paragraph| !paragraph.is_empty()).enumerate() {
        if position > 0 {
            writeln!(out)?;
        }
        paragraph.iter().try_for_each(|line| writeln!(out, "{}", printable(line)))?;
    }
    Ok(())
}

/// Counts every bin, and keeps the first rows of the table.
fn first_runs<'a>(plan: &Plan<'a>, usage: &mut Usage<'a>) -> Result<Vec<Run<'a>>> {
    let mut runs: Vec<Run> = Vec::new();
    let measure = |position: usize| (position + 1, BinSummary::of(plan, &plan.bin(position)));
    let count = |part: Vec<(usize, BinSummary<'a>)>| {
        for (number, summary) in part {
            usage.add(&summary);
            let goes_on = |run: &&mut Run| run.last + 1 == number && run.summary.is_like(&summary);
            if let Some(run) = runs.last_mut().filter(goes_on) {
                run.last = number;
            } else if runs.len() < MOST_ROWS {
                runs.push(Run { first: number, last: number, summary });
            }
        }
        Ok(())
    };
    plan.in_parts(|part| part.map(measure).collect(), count)?;
    Ok(runs)
}

/// The bins of each material with their sizes. Without materials, it is needed only to give the unit.
fn bins_taken(plan: &Plan, tally: &Tally) -> Vec<String> {
    let (materials, types) = (tally.by_material(plan), tally.by_stock());
    if materials.is_empty() {
        let line = plan.instance.unit().map(|unit| match types.is_empty() || !plan.has_geometry() {
            true => format!("unit of length: {unit}"),
            false => format!("bins: {}", describe_types(plan, &types)),
        });
        return Vec::from_iter(line);
    }
    let mut lines = vec!["bins by material:".to_owned()];
    for tally in materials.iter().take(MOST_MATERIALS) {
        lines.push(format!(
            "  {}: {}: {}",
            name_cell(tally.material),
            counted(tally.bins, "bin"),
            tally.types
        ));
    }
    let hidden = materials.len().saturating_sub(MOST_MATERIALS);
    lines.extend(
        (hidden > 0).then(|| format!("  … and {} (the page lists all)", counted(hidden, "more material"))),
    );
    lines
}

fn table(plan: &Plan, usage: &Usage, runs: &[Run]) -> Vec<String> {
    let Some(last) = runs.last() else { return Vec::new() };
    let instance = plan.instance;
    let mut resources: Vec<usize> = usage.tightest_first().iter().filter_map(|(limit, _)| *limit).collect();
    let unlimited: Vec<usize> =
        (0..instance.resources().len()).filter(|all| !resources.contains(all)).collect();
    resources.extend(unlimited);
    resources.truncate(MOST_COLUMNS - if instance.sides() == 3 { 2 } else { 0 });

    let mut header = vec!["bin", "type"];
    header.extend(plan.has_materials().then_some("material"));
    header.extend(instance.has_open_sides().then_some("size"));
    let text_columns = header.len();
    header.push("items");
    header.extend((instance.sides() > 0).then_some("fill"));
    header.extend(resources.iter().map(|&resource| instance.resources()[resource].as_str()));
    header.extend(if instance.sides() == 3 { &["centre of gravity", "least support"][..] } else { &[] });
    let header = header.into_iter().map(name_cell).collect();
    let rows: Vec<_> =
        [header].into_iter().chain(runs.iter().map(|run| row(plan, run, &resources))).collect();
    let mut lines = aligned(&rows, text_columns);
    let hidden = plan.bins_used() - last.last;
    lines.extend(
        (hidden > 0).then(|| format!("… and {} (JSON and CSV list all)", counted(hidden, "more bin"))),
    );
    lines
}

fn row(plan: &Plan, run: &Run, resources: &[usize]) -> Vec<String> {
    let BinSummary { given, material, items, statistics, .. } = &run.summary;
    let mut cells = vec![run.numbers(), name_cell(&given.id)];
    cells.extend(plan.has_materials().then(|| name_cell(material.unwrap_or_default())));
    cells.extend(plan.instance.has_open_sides().then(|| plan.lengths(&given.size)));
    cells.push(items.to_string());
    cells.extend(statistics.fill.map(percent));
    cells.extend(resources.iter().map(|&resource| match given.capacity(resource) {
        Some(capacity) => format!("{}/{}", readable(statistics.loads[resource]), readable(capacity)),
        None => readable(statistics.loads[resource]).to_string(),
    }));
    if let Some(support) = statistics.least_supported {
        let centre = statistics.centre_of_gravity.iter().map(|&coordinate| significant(coordinate, 3));
        cells.extend([Joined(centre, ", ").to_string(), percent(support.share)]);
    }
    cells
}

/// The axle loads and the centre of gravity of the bins that have a rule on them.
fn weights(plan: &Plan, runs: &[Run]) -> Vec<String> {
    let instance = plan.instance;
    let given = |run: &Run| instance.given_bin(run.summary.bin_type);
    let weighed = Vec::from_iter(
        runs.iter().filter(|run| given(run).axles.is_some() || !given(run).balance.is_empty()),
    );
    let has_window =
        |axis| weighed.iter().any(|run| given(run).balance.get(axis).is_some_and(Option::is_some));
    let axes = if has_window(2) { 0..3 } else { 0..2 };
    let mass = instance
        .mass()
        .map(|mass| format!(", {}", name_cell(&instance.resources()[mass])))
        .unwrap_or_default();
    let axles = if weighed.iter().any(|run| given(run).axles.is_some()) { 1..3 } else { 0..0 };
    let centres = axes.clone().map(|axis| format!("centre along {}", ["length", "width", "height"][axis]));
    let header =
        ["bin".to_owned()].into_iter().chain(centres).chain(axles.map(|axle| format!("axle {axle}{mass}")));
    let row = |run: &&Run| {
        let centre =
            |axis| centre_reading(&run.summary.given, &run.summary.statistics, axis).unwrap_or_default();
        let loads = run.summary.axles.iter().map(|load| match load.peak_reading() {
            Some(peak) => format!("{} ({peak})", load.reading()),
            None => load.reading(),
        });
        [run.numbers()].into_iter().chain(axes.clone().map(centre)).chain(loads).collect()
    };
    let rows = Vec::from_iter([header.collect()].into_iter().chain(weighed.iter().map(row)));
    if weighed.is_empty() { Vec::new() } else { aligned(&rows, 1) }
}

pub(super) fn name_cell(name: &str) -> String {
    shortened(&printable(name), LONGEST_NAME)
}

/// Pads the cells to columns: the first, which hold text, to the left, numbers to the right.
pub(super) fn aligned(rows: &[Vec<String>], text_columns: usize) -> Vec<String> {
    let width =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max();
    let pad = |(column, cell): (usize, &String)| {
        let width = width(column).unwrap_or(0);
        if column < text_columns { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
    };
    rows.iter().map(|row| row.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ")).collect()
}

fn unpacked(plan: &Plan) -> Vec<String> {
    if plan.unpacked.is_empty() {
        return Vec::new();
    }
    let heading = if plan.is_knapsack() { "left out" } else { plan.terms.unpacked };
    let mut lines = vec![format!("{heading}: {}", counted(plan.unpacked_copies(), plan.terms.item))];
    for unpacked in plan.unpacked.iter().take(MOST_UNPACKED) {
        lines.push(format!(
            "  {} × {}: {}",
            unpacked.quantity,
            name_cell(plan.id(unpacked.item)),
            unpacked.reason
        ));
    }
    let hidden: usize =
        plan.unpacked.iter().skip(MOST_UNPACKED).map(|unpacked| unpacked.quantity as usize).sum();
    lines.extend((hidden > 0).then(|| format!("  … and {hidden} more (JSON and CSV list all)")));
    lines
}

fn report(plan: &Plan) -> Vec<String> {
    let heading = plan.algorithm.map(|algorithm| format!("algorithm: {algorithm}"));
    let entries =
        plan.report.into_iter().flat_map(report_entries).map(|(name, value)| format!("  {name}: {value}"));
    heading.into_iter().chain(entries).collect()
}

/// What was read, and the warnings about it. They come last, where a terminal leaves them in view.
fn input(plan: &Plan) -> Vec<String> {
    let totals = plan.shows_totals.then(|| format!("read: {}", totals(plan).join(", ")));
    let warnings = plan.notes.iter().take(MOST_WARNINGS).map(|note| format!("warning: {note}"));
    let hidden = plan.notes.len().saturating_sub(MOST_WARNINGS);
    let more = (hidden > 0).then(|| format!("… and {} (JSON lists all)", counted(hidden, "more warning")));
    totals.into_iter().chain(warnings).chain(more).collect()
}
