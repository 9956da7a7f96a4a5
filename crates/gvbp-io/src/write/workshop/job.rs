//! The bins of a plan as layouts, each with the sheets that are cut to it.

use std::collections::HashMap;
use std::io::Result;

use gvbp_core::{BinTypeIndex, Decimal, Piece};

use super::pattern::Pattern;
use crate::write::bin_numbers::BinNumbers;
use crate::write::distinct::layout_key;
use crate::write::plan::Plan;
use crate::write::usage::{BinSummary, Usage};
use crate::write::words::counted;

/// How much is drawn at most: each part counts 1, and each layout [`WEIGHT_OF_LAYOUT`].
const MOST_DRAWN: usize = 16_000;
const WEIGHT_OF_LAYOUT: usize = 3;

pub(super) struct Job<'a> {
    pub(super) plan: &'a Plan<'a>,
    /// Those of one material follow each other.
    pub(super) layouts: Vec<Layout<'a>>,
    pub(super) usage: Usage<'a>,
}

pub(super) struct Layout<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    /// The bins of the solution that have it.
    pub(super) sheets: BinNumbers,
    pub(super) summary: BinSummary<'a>,
}

/// The sheets of one type, size and material.
pub(super) struct Purchase<'a> {
    pub(super) material: &'a str,
    pub(super) name: String,
    pub(super) size: &'a [Decimal],
    pub(super) count: usize,
    pub(super) cost: Decimal,
}

/// The totals that need the cuts of every layout, and the layouts that are shown.
pub(super) struct Survey<'a> {
    pub(super) shown: Vec<(&'a Layout<'a>, Pattern)>,
    /// On all sheets together.
    pub(super) cuts: usize,
    pub(super) largest_offcut: Option<(&'a Layout<'a>, Piece)>,
}

impl<'a> Job<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        let (mut layouts, mut known) = (Vec::new(), HashMap::new());
        let mut usage = Usage::new(plan.instance);
        for number in 1..=plan.bins_used() {
            let bin = plan.bin(number - 1);
            let position = *known.entry(layout_key(&bin)).or_insert_with(|| {
                layouts.push(Layout {
                    number: 0,
                    sheets: BinNumbers::default(),
                    summary: BinSummary::of(plan, &bin),
                });
                layouts.len() - 1
            });
            layouts[position].sheets.add(number, number);
            usage.add(&layouts[position].summary);
        }
        layouts.sort_by_cached_key(|layout| layout.summary.material);
        layouts.iter_mut().zip(1..).for_each(|(layout, number)| layout.number = number);
        Self { plan, layouts, usage }
    }

    /// Works out the cuts of each layout on several cores, and hands them to `take` in order.
    pub(super) fn for_each_pattern(
        &'a self,
        mut take: impl FnMut(&'a Layout<'a>, Pattern) -> Result<()>,
    ) -> Result<()> {
        let (plan, layouts) = (self.plan, &self.layouts);
        let cut = |position: usize| {
            (position, Pattern::new(plan.instance, plan.bin(layouts[position].sheets.first() - 1)))
        };
        plan.in_ranges(
            layouts.len(),
            |range| Vec::from_iter(range.map(cut)),
            |patterns| {
                patterns.into_iter().try_for_each(|(position, pattern)| take(&layouts[position], pattern))
            },
        )
    }

    /// Goes through all layouts, and keeps those that `shows` accepts.
    pub(super) fn survey(&'a self, mut shows: impl FnMut(&Layout) -> bool) -> Result<Survey<'a>> {
        let mut survey = Survey { shown: Vec::new(), cuts: 0, largest_offcut: None };
        let area = |piece: &Piece| piece.size.iter().copied().product::<Decimal>();
        self.for_each_pattern(|layout, pattern| {
            survey.cuts += pattern.steps.len() * layout.sheets.count();
            if let Some(offcut) = pattern.offcuts.first()
                && survey.largest_offcut.as_ref().is_none_or(|(_, largest)| area(offcut) > area(largest))
            {
                survey.largest_offcut = Some((layout, offcut.clone()));
            }
            if shows(layout) {
                survey.shown.push((layout, pattern));
            }
            Ok(())
        })?;
        Ok(survey)
    }

    /// A survey that keeps the first layouts, up to a size that a browser can open.
    pub(super) fn survey_to_draw(&'a self) -> Result<Survey<'a>> {
        let mut drawn = 0;
        self.survey(|layout| {
            let weight = layout.summary.items + WEIGHT_OF_LAYOUT;
            drawn += if weight <= MOST_DRAWN { weight } else { 0 };
            weight.max(drawn) <= MOST_DRAWN
        })
    }

    /// Says what a picture leaves out, if anything.
    pub(super) fn omission(&self, survey: &Survey) -> Option<String> {
        let hidden = self.layouts.len() - survey.shown.len();
        let layouts = counted(hidden, "more layout");
        (hidden > 0).then(|| format!("There is no room here for {layouts}; JSON and CSV list all."))
    }

    pub(super) fn purchases(&self) -> impl Iterator<Item = Purchase<'_>> {
        self.usage.tally.iter().map(|(material, stock, count)| {
            let cost = self.plan.instance.given_bin(stock.bin_type).cost * count.into();
            let (material, name) = (material.unwrap_or_default(), self.stock_name(stock.bin_type));
            Purchase { material, name, size: &stock.size, count, cost }
        })
    }

    /// "Sheets to buy", or for a knapsack, whose stock is given, "Sheets used".
    pub(super) fn purchase_title(&self) -> String {
        format!("{}s {}", self.plan.terms.bin, if self.plan.is_knapsack() { "used" } else { "to buy" })
    }

    /// Whether any sheet has a price of its own.
    pub(super) fn has_prices(&self) -> bool {
        let instance = self.plan.instance;
        instance.bin_types().any(|(bin_type, _)| instance.given_bin(bin_type).cost != Decimal::ONE)
    }

    /// The id of a bin type. The defaults `bin` and `bin-2` become `sheet` and `sheet-2`.
    pub(super) fn stock_name(&self, bin_type: BinTypeIndex) -> String {
        let id = &*self.plan.instance.given_bin(bin_type).id;
        let is_number = |rest: &&str| rest.is_empty() || *rest == format!("-{}", bin_type.get() + 1);
        match id.strip_prefix("bin").filter(is_number) {
            Some(number) => format!("{}{number}", self.plan.terms.bin),
            None => id.to_owned(),
        }
    }

    /// As in "9 layouts, 140 cuts, kerf 3 mm, at most 3 stages".
    pub(super) fn cutting_text(&self, survey: &Survey) -> String {
        let (layouts, cuts) = (counted(self.layouts.len(), "layout"), counted(survey.cuts, "cut"));
        let stages = self.plan.instance.cuts().and_then(|cuts| cuts.stages()).filter(|_| !self.is_of_bars());
        let stages = stages.map(|stages| format!(", at most {}", counted(stages as usize, "stage")));
        format!("{layouts}, {cuts}, {}{}", self.kerf_text(), stages.unwrap_or_default())
    }

    pub(super) fn kerf_text(&self) -> String {
        match self.plan.instance.given_gap() {
            Decimal::ZERO => "no kerf".to_owned(),
            kerf => format!("kerf {}", self.plan.size_text(&[kerf])),
        }
    }

    pub(super) fn is_of_bars(&self) -> bool {
        self.plan.instance.sides() == 1
    }
}

impl Layout<'_> {
    /// "layout 3", with its material if it has one.
    pub(super) fn name(&self) -> String {
        let material = self.summary.material.map(|material| format!(", {material}"));
        format!("layout {}{}", self.number, material.unwrap_or_default())
    }
}

impl Survey<'_> {
    /// As in "largest offcut 1200 × 400 mm (layout 3, oak)".
    pub(super) fn offcut_text(&self, plan: &Plan) -> String {
        match &self.largest_offcut {
            Some((layout, offcut)) => {
                format!("largest offcut {} ({})", plan.size_text(&offcut.size), layout.name())
            }
            None => "no offcuts".to_owned(),
        }
    }
}
