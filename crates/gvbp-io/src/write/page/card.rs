//! One distinct bin on the page: its picture, gauges, contents, stages and loading list.

use std::fmt::Display;
use std::ops::RangeInclusive;

use gvbp_core::{Decimal, GivenBin};

use super::list::LoadingList;
use super::steps::StepList;
use crate::write::bay::centre_reading;
use crate::write::distinct::DistinctBin;
use crate::write::gauge::{Gauge, gauges_with_axles};
use crate::write::picture::{Deck, LegendEntry, Pen, Picture, Solid, reserved_legend, stop_legend};
use crate::write::plan::{Plan, contents};
use crate::write::usage::is_poorly_supported;
use crate::write::words::{Joined, percent, significant};

const MOST_CONTENTS: usize = 12;
/// Up to this many steps the loading list of a lone bin starts open.
const OPEN_LIST_STEPS: usize = 200;
/// Up to this many steps a bin of boxes is also drawn stage by stage.
const STAGED_STEPS: usize = 3000;
/// A stage has at least this many boxes or one block, and a bin at most this many stages.
const SMALLEST_STAGE: usize = 4;
const MOST_STAGES: usize = 9;
const STAGES_IN_ROW: usize = 3;
/// The width of a vehicle's views from above and from the side, which span the card.
const DECK_WIDTH: f64 = 760.0;

/// What the size of a plan allows its cards to show.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    open_lists: bool,
    stages: bool,
}

impl Detail {
    pub(super) fn for_bins(bins: &[DistinctBin]) -> Self {
        let steps: usize = bins.iter().map(|bin| bin.by_steps().items.len()).sum();
        Self { open_lists: bins.len() == 1 && steps <= OPEN_LIST_STEPS, stages: steps <= STAGED_STEPS }
    }
}

/// The values of `card.html`.
pub(super) struct Card<'a> {
    plan: &'a Plan<'a>,
    pub(super) bin: &'a DistinctBin<'a>,
    pub(super) given: &'a GivenBin,
    pub(super) picture: Option<Picture<'a>>,
    pub(super) deck: Option<Deck<'a>>,
    /// The first items with their copies.
    pub(super) contents: Vec<(LegendEntry<'a>, usize)>,
    pub(super) hidden_contents: usize,
    pub(super) stops: Vec<LegendEntry<'a>>,
    /// The margin and the obstacles.
    pub(super) reserved: Vec<LegendEntry<'a>>,
    /// The steps of each stage. On paper, only the stages show the boxes that end up hidden.
    pub(super) stages: Vec<RangeInclusive<usize>>,
    pub(super) list: Option<LoadingList<'a>>,
    /// The list in its place for a vehicle.
    pub(super) steps: Option<StepList<'a>>,
}

/// The centre of gravity and the least-supported box, in words.
pub(super) struct Stability<'a> {
    pub(super) weighed_by: &'a str,
    pub(super) centre: String,
    pub(super) least_supported: String,
    pub(super) is_poor: bool,
}

impl<'a> Card<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, bin: &'a DistinctBin<'a>, detail: Detail) -> Self {
        let (given, picture) = (&*bin.given, Picture::new(bin));
        // The colours of a sketch do not tell its items apart.
        let contents = if bin.is_sketched { Vec::new() } else { contents(&bin.planned) };
        let entry = |&(item, copies): &(_, usize)| (LegendEntry::described(plan, item), copies);
        let is_staged = detail.stages && picture.as_ref().is_some_and(|picture| picture.solid().is_some());
        Self {
            plan,
            bin,
            given,
            contents: contents.iter().take(MOST_CONTENTS).map(entry).collect(),
            hidden_contents: contents.len().saturating_sub(MOST_CONTENTS),
            reserved: reserved_legend(plan, given),
            stages: if is_staged { stages(bin) } else { Vec::new() },
            deck: Deck::beside_solid(bin, DECK_WIDTH),
            stops: stop_legend(plan, contents.iter().map(|&(item, _)| item)),
            steps: bin
                .bay
                .as_ref()
                .filter(|_| bin.detailed)
                .map(|bay| StepList::new(plan, bin, bay, detail.open_lists)),
            list: (bin.detailed && bin.bay.is_none())
                .then(|| LoadingList::new(plan, bin, detail.open_lists || picture.is_none())),
            picture,
        }
    }

    /// SVG elements, in which the pen has escaped all text.
    pub(super) fn drawing(&self, picture: &Picture) -> impl Display {
        Pen::markup(self.plan, |pen| picture.draw(pen))
    }

    pub(super) fn stage_drawing(&self, solid: &Solid, steps: &RangeInclusive<usize>) -> impl Display {
        Pen::markup(self.plan, |pen| solid.draw_stage(pen, steps.clone()))
    }

    pub(super) fn deck_drawing(&self, deck: &Deck) -> impl Display {
        Pen::markup(self.plan, |pen| deck.draw(pen))
    }

    /// A vehicle's centre of gravity as a share of its length and width, and of its height if that has a window.
    pub(super) fn balance(&self) -> Vec<String> {
        let sides = if self.given.balance.get(2).is_some_and(Option::is_some) { 3 } else { 2 };
        let names = ["length", "width", "height"].into_iter().enumerate().take(sides);
        let reading = |(axis, name)| {
            Some(format!("{name}: {}", centre_reading(self.given, &self.bin.statistics, axis)?))
        };
        names.filter(|_| self.bin.bay.is_some()).filter_map(reading).collect()
    }

    pub(super) fn stage_title(&self, steps: &RangeInclusive<usize>) -> String {
        let (first, last) = (steps.start(), steps.end());
        if first == last { format!("Step {first}") } else { format!("Steps {first}–{last}") }
    }

    pub(super) fn origin(&self) -> &'static str {
        self.picture.as_ref().map_or("lower left", Picture::origin)
    }

    pub(super) fn has_margin(&self) -> bool {
        self.given.margin > Decimal::ZERO
    }

    /// The gauges, unless the picture consists of them.
    pub(super) fn gauges(&self) -> Vec<Gauge<'a>> {
        match self.picture {
            Some(Picture::Bars(_)) => Vec::new(),
            _ => gauges_with_axles(self.plan.instance, self.bin),
        }
    }

    pub(super) fn stability(&self) -> Option<Stability<'a>> {
        let (plan, statistics) = (self.plan, &self.bin.statistics);
        let support = statistics.least_supported?;
        let centre = plan.axes().iter().zip(&statistics.centre_of_gravity);
        let centre = centre.map(|(axis, &at)| format!("{axis} {}", significant(at, 3)));
        let step = self.bin.bay.as_ref().map_or(support.position + 1, |bay| bay.step_of(support.position));
        let id = plan.id(self.bin.planned.items[support.position].item);
        Some(Stability {
            weighed_by: statistics.weighed_by.map_or("volume", |mass| &plan.instance.resources()[mass]),
            centre: plan.with_unit(Joined(centre, ", ")),
            least_supported: if support.share >= 1.0 {
                "every box rests on its whole base".to_owned()
            } else {
                format!("step {step}, {id}: {} of its base", percent(support.share))
            },
            is_poor: is_poorly_supported(plan.instance, support.share),
        })
    }
}

/// Divides the steps evenly into whole rows of stages, or into none if they are too few.
fn stages(bin: &DistinctBin) -> Vec<RangeInclusive<usize>> {
    let steps = bin.by_steps().items.len();
    let count = match (steps / if bin.bay.is_some() { 1 } else { SMALLEST_STAGE }).min(MOST_STAGES) {
        ..=1 => 0,
        count if count > STAGES_IN_ROW => count - count % STAGES_IN_ROW,
        count => count,
    };
    (0..count).map(|stage| stage * steps / count + 1..=(stage + 1) * steps / count).collect()
}
