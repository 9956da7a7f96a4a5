//! What the choice of heuristics depends on. It never depends on a name.

use gvbp_core::rules::{RuleKind, RuleSet};
use gvbp_core::{Instance, Task};
use gvbp_place::Measure;

use super::config::construct::MOST_COPIES_AT_ONCE;
use super::config::features::{
    CHOICE_OF_ITEMS, CROWDED, FIRST_BLOCKS_COPIES, LARGE_BINS, LARGE_BINS_AND_COPIES, MOST_COPIES_A_BIN,
    MOST_SMALL_GRIDS, MOST_WHOLE_VECTORS, REPETITIVE_COPIES,
};
use super::rules;
use crate::heuristics::blocks::MOST_KINDS;
use crate::heuristics::identical;

#[derive(Clone, Copy, Debug)]
pub(super) struct Features {
    pub(super) task: Task,
    pub(super) sides: usize,
    pub(super) kinds: usize,
    pub(super) copies: usize,
    pub(super) bin_types: usize,
    /// How many of the largest bins the items need by volume or by their scarcest resource.
    pub(super) bins_needed: f64,
    /// How many bins a packing has, roughly.
    pub(super) bins: f64,
    rules: RuleSet,
    /// Whether the kinds have few enough orientations for a catalog of blocks to be made at once.
    few_orientations: bool,
}

impl Features {
    pub(super) fn of(instance: &Instance, task: Task) -> Self {
        let bins_needed = Measure::new(instance).bins;
        let stock: f64 =
            instance.bin_types().map(|(_, bin)| bin.stock(task).map_or(f64::INFINITY, f64::from)).sum();
        Self {
            task,
            sides: instance.sides(),
            kinds: instance.items().len(),
            copies: instance.copies(),
            bin_types: instance.bin_types().len(),
            bins_needed,
            bins: bins_needed.min(stock).max(1.0),
            few_orientations: instance.sides() <= 3 || has_few_orientations(instance),
            rules: instance.rules(),
        }
    }

    /// Whether a heuristic with these rules may run.
    pub(super) fn supports(&self, rules: RuleSet) -> bool {
        self.rules.beyond(rules).is_none()
    }

    /// Whether finding a spot takes many times longer than among plain boxes.
    pub(super) fn is_expensive_to_place(&self) -> bool {
        self.sides > 3 || (self.sides == 3 && !self.rules.allows_settling())
    }

    pub(super) fn copies_a_bin(&self) -> f64 {
        self.copies as f64 / self.bins_needed.max(1.0)
    }

    pub(super) fn is_crowded(&self) -> bool {
        self.copies_a_bin() >= CROWDED
    }

    pub(super) fn is_container_with_support(&self) -> bool {
        self.task == Task::Knapsack && self.sides == 3 && self.is_crowded() && self.is_expensive_to_place()
    }

    /// Whether crowded bins are best filled one by one, each with a choice of many different items.
    pub(super) fn has_choice_of_items(&self) -> bool {
        let (with_support, without) = CHOICE_OF_ITEMS;
        self.sides >= 2
            && self.is_crowded()
            && self.few_orientations
            && self.kinds >= if self.is_expensive_to_place() { with_support } else { without }
            && !self.is_repetitive()
            && self.supports(rules::BLOCKS)
            && !self.rules.contains(RuleKind::Stop)
    }

    /// Whether there are so many bins that a search should look at some at a time.
    pub(super) fn is_large(&self) -> bool {
        let (bins, copies) = LARGE_BINS_AND_COPIES;
        self.bins > LARGE_BINS || (self.bins > bins && self.bins * self.copies_a_bin() > copies)
    }

    pub(super) fn suits_ruin_and_recreate(&self) -> bool {
        self.supports(rules::RUIN_AND_RECREATE) && self.copies_a_bin() <= MOST_COPIES_A_BIN
    }

    pub(super) fn suits_swapping(&self) -> bool {
        self.task == Task::Pack && self.sides < 2 && self.bin_types == 1 && self.supports(rules::SWAP)
    }

    /// Whether so many different items go into bins of one type that walls can be nearly full.
    pub(super) fn suits_walls(&self) -> bool {
        self.task == Task::Pack
            && (2..=3).contains(&self.sides)
            && self.bin_types == 1
            && self.copies > MOST_COPIES_AT_ONCE
            && self.supports(rules::WALLS)
    }

    pub(super) fn has_identical_items(&self) -> bool {
        self.kinds == 1
            && (2..=3).contains(&self.sides)
            && self.bin_types <= identical::MOST_BIN_TYPES
            && self.supports(rules::IDENTICAL)
    }

    /// Whether blocks can be used at all: packing everything needs every kind in the catalog.
    pub(super) fn allows_blocks(&self) -> bool {
        self.supports(rules::BLOCKS)
            && self.sides >= 2
            && self.few_orientations
            && (self.task == Task::Knapsack || self.kinds <= MOST_KINDS)
    }

    /// Whether a few fills with blocks, each repeated, make the first packing.
    pub(super) fn suits_first_blocks(&self) -> bool {
        self.supports(rules::BLOCKS)
            && (2..=3).contains(&self.sides)
            && self.kinds <= MOST_KINDS
            && self.copies >= FIRST_BLOCKS_COPIES * self.kinds
    }

    /// Whether it is vector packing with so few kinds that an assistant should see it whole.
    pub(super) fn has_few_vectors(&self) -> bool {
        self.sides < 2 && self.kinds <= MOST_WHOLE_VECTORS
    }

    /// Whether there are several copies of the mean item.
    pub(super) fn is_repetitive(&self) -> bool {
        self.copies >= REPETITIVE_COPIES * self.kinds
    }
}

fn has_few_orientations(instance: &Instance) -> bool {
    let mut grids = 0;
    instance.items().all(|(_, item)| {
        grids += item.orientations().len() << instance.sides();
        grids <= MOST_SMALL_GRIDS
    })
}
