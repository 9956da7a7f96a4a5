//! What the page says of the plan as a whole.

use std::collections::BTreeMap;

use gvbp_core::{ItemIndex, PlannedBin, Status};

use crate::write::bin_numbers::BinNumbers;
use crate::write::fitted::Fitted;
use crate::write::picture::LegendEntry;
use crate::write::plan::{Plan, contents};
use crate::write::totals::totals;
use crate::write::usage::{Usage, shows_binding};
use crate::write::words::{Joined, capitalised, counted, percent, report_entries};

/// Rows of the tables of items.
const MOST_ROWS: usize = 20_000;
/// Up to this many rows a table starts open, and is printed.
const FEW_ROWS: usize = 200;
/// Bin types that are named under the number of bins.
const MOST_TYPES: usize = 4;
/// Limits whose use is shown.
const MOST_LIMITS: usize = 3;

/// The values of `figures.html` and `items.html`, and the report in the footer.
pub(in crate::write) struct Overview<'a> {
    /// With open sides, what the bins are cut to.
    pub(in crate::write) answer: Option<Figure>,
    pub(in crate::write) figures: Vec<Figure>,
    pub(in crate::write) totals: Vec<String>,
    /// The heading of a column of items.
    pub(in crate::write) item: String,
    pub(in crate::write) tables: Vec<ItemTable<'a>>,
    pub(in crate::write) report: Vec<(String, String)>,
}

/// A layout that the page shows.
pub(in crate::write) struct Holder<'a> {
    pub(in crate::write) bin: &'a PlannedBin,
    /// The bins that have it.
    pub(in crate::write) times: usize,
    /// What the page calls it.
    pub(in crate::write) numbers: &'a BinNumbers,
}

/// A key figure.
pub(in crate::write) struct Figure {
    pub(in crate::write) class: &'static str,
    pub(in crate::write) name: String,
    pub(in crate::write) value: String,
    pub(in crate::write) remark: String,
}

/// A panel of items, each with its copies and one more cell.
pub(in crate::write) struct ItemTable<'a> {
    pub(in crate::write) id: &'static str,
    pub(in crate::write) class: &'static str,
    pub(in crate::write) open: bool,
    pub(in crate::write) title: String,
    pub(in crate::write) last_heading: String,
    pub(in crate::write) rows: Vec<ItemRow<'a>>,
    pub(in crate::write) hidden: usize,
}

pub(in crate::write) struct ItemRow<'a> {
    pub(in crate::write) item: LegendEntry<'a>,
    pub(in crate::write) material: &'a str,
    pub(in crate::write) size: String,
    pub(in crate::write) copies: usize,
    pub(in crate::write) last: String,
}

impl<'a> Overview<'a> {
    /// The `holders` are what the page shows, each called a `holder`; `is_partial` says that there are more.
    pub(in crate::write) fn new<'bins>(
        plan: &Plan<'a>,
        usage: &Usage<'a>,
        holders: impl Iterator<Item = Holder<'bins>>,
        holder: &str,
        is_partial: bool,
    ) -> Self {
        let tables = [unpacked(plan), locations(plan, holders, holder, is_partial)];
        Self {
            answer: Fitted::of(plan, &usage.tally).map(|Fitted { name, value, quality }| Figure {
                class: "answer",
                ..Figure::new(&name, value, &quality)
            }),
            figures: figures(plan, usage),
            totals: totals(plan),
            item: capitalised(plan.terms.item),
            tables: tables.into_iter().filter(|table| !table.rows.is_empty()).collect(),
            report: plan.report.into_iter().flat_map(report_entries).collect(),
        }
    }
}

impl Figure {
    pub(in crate::write) fn new(name: &str, value: impl ToString, remark: &str) -> Self {
        Self { class: "", name: name.to_owned(), value: value.to_string(), remark: remark.to_owned() }
    }
}

impl<'a> ItemRow<'a> {
    fn new(plan: &Plan<'a>, item: ItemIndex, copies: usize, last: String) -> Self {
        let size = plan.lengths(&plan.instance.given_item(item).size);
        let material = plan.item_material(item).unwrap_or_default();
        Self { item: LegendEntry::described(plan, item), material, size, copies, last }
    }
}

fn figures(plan: &Plan, usage: &Usage) -> Vec<Figure> {
    let types = usage.tally.by_type();
    let named =
        types.iter().map(|(&bin_type, bins)| format!("{bins} × {}", plan.instance.given_bin(bin_type).id));
    let named = if types.len() <= MOST_TYPES { Joined(named, ", ").to_string() } else { String::new() };
    let mut figures = vec![Figure::new("bins", plan.bins_used(), &named)];
    if plan.is_knapsack() || plan.cost != plan.bins_used().into() {
        figures.push(Figure::new(plan.objective_name(), plan.objective(), ""));
    }
    if let Some(bound) = plan.bound {
        let gap = plan.gap().map(|gap| format!("gap {}", percent(gap)));
        let name = plan.bound_name() + if plan.volume.is_some() { " on cost" } else { "" };
        figures.push(Figure::new(&name, bound, &gap.unwrap_or_default()));
    }
    let meaning = match plan.status() {
        Status::Optimal if plan.bound_is_stated() => "by the stated bound".to_owned(),
        Status::Optimal => "the bound is met".to_owned(),
        Status::Partial => {
            format!("{} {}", counted(plan.unpacked_copies(), plan.terms.item), plan.terms.unpacked)
        }
        _ => "every rule is kept".to_owned(),
    };
    let status = plan.status().name();
    figures.push(Figure { class: status, ..Figure::new("status", status, &meaning) });
    let shares = usage.tightest_first();
    for (position, &(limit, share)) in shares.iter().take(MOST_LIMITS).enumerate() {
        let binds = position == 0 && shares.len() > 1 && shows_binding(plan.instance);
        let remark = if binds { "used; this limit binds" } else { "used" };
        figures.push(Figure::new(usage.name(limit), percent(share), remark));
    }
    figures
}

fn unpacked<'a>(plan: &Plan<'a>) -> ItemTable<'a> {
    let (class, title) = if plan.is_knapsack() { ("", "left out") } else { ("alert", plan.terms.unpacked) };
    let shown = plan.unpacked.iter().take(MOST_ROWS);
    ItemTable {
        id: "unpacked",
        class,
        open: !plan.is_knapsack() && plan.unpacked.len() <= FEW_ROWS,
        title: format!("{}: {}", capitalised(title), counted(plan.unpacked_copies(), plan.terms.item)),
        last_heading: "Reason".to_owned(),
        rows: shown
            .map(|entry| ItemRow::new(plan, entry.item, entry.quantity as usize, entry.reason.to_owned()))
            .collect(),
        hidden: plan.unpacked.len().saturating_sub(MOST_ROWS),
    }
}

/// The bins that hold each item.
fn locations<'a, 'bins>(
    plan: &Plan<'a>,
    holders: impl Iterator<Item = Holder<'bins>>,
    holder: &str,
    is_partial: bool,
) -> ItemTable<'a> {
    let mut items: BTreeMap<ItemIndex, (usize, Vec<&BinNumbers>)> = BTreeMap::new();
    for Holder { bin, times, numbers } in holders {
        for (item, copies) in contents(bin) {
            let (total, places) = items.entry(item).or_default();
            *total += copies * times;
            places.push(numbers);
        }
    }
    let rows = items.iter().take(MOST_ROWS).map(|(&item, (copies, numbers))| {
        ItemRow::new(plan, item, *copies, BinNumbers::union(numbers).to_string())
    });
    let scope = if is_partial { format!(", in the {holder}s shown") } else { String::new() };
    ItemTable {
        id: "locations",
        class: if items.len() > FEW_ROWS { "unprinted" } else { "" },
        open: false,
        title: format!("Where each {} is{scope}", plan.terms.item),
        last_heading: capitalised(holder) + "s",
        rows: rows.collect(),
        hidden: items.len().saturating_sub(MOST_ROWS),
    }
}
