//! The bins that a picture shows: identical ones once, up to a size that a browser can open.

use std::borrow::Cow;
use std::collections::HashMap;

use gvbp_core::{BinStatistics, BinTypeIndex, Decimal, GivenBin, Instance, ItemIndex, PlannedBin};

use super::bay::Bay;
use super::bin_numbers::BinNumbers;
use super::plan::Plan;
use super::usage::{BinSummary, Usage};
use super::words::counted;

/// How much is drawn at most, as [`element_count`] counts: 10,000 bins, or 75,000 items in a few.
const MOST_ELEMENTS: usize = 300_000;
/// What a bin counts for that is too large to draw and gets only its gauges.
const UNDRAWN_ELEMENTS: usize = MOST_ELEMENTS / 8;
const ELEMENTS_OF_BIN: usize = 20;
const ELEMENTS_OF_CUBOID: usize = 4;
/// Above so many rectangles, a bin that is cut to fit is sketched. No bin is sketched above the second number.
const MOST_DETAILED_IN_STRIP: usize = 10_000;
const MOST_SKETCHED: usize = 200_000;
/// A vehicle is drawn in 3D, from above and from the side.
const VIEWS_OF_BAY: usize = 3;
/// A vehicle with more blocks is drawn as any other bin, which takes less markup.
const MOST_BLOCKS: usize = 5000;

/// One layout and the bins that have it.
pub(super) struct DistinctBin<'a> {
    pub(super) planned: PlannedBin,
    /// Its type as cut.
    pub(super) given: Cow<'a, GivenBin>,
    pub(super) statistics: BinStatistics,
    pub(super) material: Option<&'a str>,
    pub(super) numbers: BinNumbers,
    /// Its blocks, if it is loaded as a vehicle is.
    pub(super) bay: Option<Bay>,
    /// Whether there was room to draw and list its items.
    pub(super) detailed: bool,
    /// Whether its rectangles, which are too many for that, are drawn as plain shapes.
    pub(super) is_sketched: bool,
}

/// All that a picture shows of a plan's bins.
pub(super) struct DistinctBins<'a> {
    pub(super) bins: Vec<DistinctBin<'a>>,
    pub(super) usage: Usage<'a>,
    /// Bins for which there was no room.
    omitted: usize,
}

/// A bin's type, size and placements, in an order that does not depend on the loading order.
/// The type and the items decide the material, so bins of different materials differ in it.
pub(super) type LayoutKey = (BinTypeIndex, Option<Vec<Decimal>>, Vec<(ItemIndex, Vec<Decimal>)>);

impl<'a> DistinctBins<'a> {
    pub(super) fn new(plan: &Plan<'a>) -> Self {
        let mut all = Self { bins: Vec::new(), usage: Usage::new(plan.instance), omitted: 0 };
        let (mut known, mut elements_left) = (HashMap::<LayoutKey, usize>::new(), MOST_ELEMENTS);
        for number in 1..=plan.bins_used() {
            let planned = plan.bin(number - 1);
            let (summary, layout) = (BinSummary::of(plan, &planned), layout_key(&planned));
            all.usage.add(&summary);
            if let Some(&position) = known.get(&layout) {
                all.bins[position].numbers.add(number, number);
                continue;
            }
            let bay = Bay::of(plan.instance, &planned).filter(|bay| bay.blocks.len() <= MOST_BLOCKS);
            let elements = bay.as_ref().map_or_else(
                || element_count(plan.instance, &planned),
                |bay| VIEWS_OF_BAY * element_count(plan.instance, &bay.outlines),
            );
            let (items, is_flat) = (planned.items.len(), plan.instance.sides() == 2 && bay.is_none());
            let is_long_strip = is_flat && planned.size.is_some() && items > MOST_DETAILED_IN_STRIP;
            let detailed = elements <= MOST_ELEMENTS && !is_long_strip;
            let is_sketched = !detailed && is_flat && items <= MOST_SKETCHED;
            let needed = if detailed {
                elements
            } else if is_sketched {
                items
            } else {
                UNDRAWN_ELEMENTS
            };
            if all.omitted > 0 || needed > elements_left {
                all.omitted += 1;
                continue;
            }
            elements_left -= needed;
            known.insert(layout, all.bins.len());
            let BinSummary { given, statistics, material, .. } = summary;
            all.bins.push(DistinctBin {
                planned,
                given,
                statistics,
                material,
                numbers: BinNumbers::only(number),
                bay,
                detailed,
                is_sketched,
            });
        }
        all
    }

    /// Says what is not shown, if anything.
    pub(super) fn omission(&self) -> Option<String> {
        let bins = counted(self.omitted, "more bin");
        (self.omitted > 0).then(|| format!("There is no room here for {bins}; JSON and CSV list all."))
    }
}

impl DistinctBin<'_> {
    /// "Bin 3", or "Bins 1–4, 7".
    pub(super) fn title(&self) -> String {
        format!("Bin{} {}", if self.numbers.count() == 1 { "" } else { "s" }, self.numbers)
    }

    /// The bin with one cuboid for each step.
    pub(super) fn by_steps(&self) -> &PlannedBin {
        self.bay.as_ref().map_or(&self.planned, |bay| &bay.outlines)
    }

    pub(super) fn items_text(&self) -> String {
        counted(self.planned.items.len(), "item")
    }
}

/// Roughly the elements of markup that a bin takes.
fn element_count(instance: &Instance, bin: &PlannedBin) -> usize {
    let (resources, obstacles) =
        (instance.resources().len(), instance.given_bin(bin.bin_type).obstacles.len());
    let of_item = if instance.sides() == 0 { 2 + resources / 2 } else { ELEMENTS_OF_CUBOID };
    ELEMENTS_OF_BIN + resources + bin.items.len() * of_item + obstacles * ELEMENTS_OF_CUBOID
}

pub(super) fn layout_key(bin: &PlannedBin) -> LayoutKey {
    let placements =
        bin.items.iter().map(|placed| (placed.item, [&placed.position[..], &placed.size].concat()));
    let mut placements: Vec<_> = placements.collect();
    placements.sort_unstable();
    (bin.bin_type, bin.size.clone(), placements)
}
