//! The rules that each heuristic supports. The team runs none on an instance with a rule beyond its list.
//!
//! A heuristic that places only through a `gvbp_place::Bin` keeps whatever that keeps. Adding a rule to its
//! list says that it also copes with the rule: with a refused copy, or a finished bin that is rejected.

use gvbp_core::rules::RuleKind::{
    self, Apart, Cuts, Fragile, Gap, Margin, Material, MaxLoad, MinSupport, Obstacles, OnlyIn, Open, Together,
};
use gvbp_core::rules::RuleSet;

pub(super) const BEST_FIT: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, MinSupport, MaxLoad, Cuts])
        .and(RuleSet::VEHICLES);

pub(super) const SHELVES: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, MinSupport, MaxLoad, Cuts])
        .and(RuleSet::VEHICLES);

/// Walls that each keep these rules keep them in any row. That holds for `min_support` too, but there walls
/// and their sample would use up the time in which best fit does better.
pub(super) const WALLS: RuleSet = RuleSet::of(&[Gap, Margin, MaxLoad, Fragile]);

pub(super) const RUIN_AND_RECREATE: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, MinSupport, MaxLoad, Cuts])
        .and(RuleSet::VEHICLES);

pub(super) const BLOCKS: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, MinSupport, MaxLoad])
        .and(RuleSet::VEHICLES);

pub(super) const RELOAD: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, MinSupport, MaxLoad])
        .and(RuleSet::VEHICLES);

pub(super) const OFFCUTS: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, Cuts]);

/// Its bins are overloaded on purpose, so it counts capacities itself and supports only the rules that
/// are part of a problem's kinds.
pub(super) const SWAP: RuleSet = RuleSet::of(&[Gap, Margin, Together]);

/// It refutes a set of bins by sizes and by what may share a bin. So a rule belongs here only if it never
/// makes room for a copy, and a bin that breaks it by its contents stays broken when more are added.
pub(super) const EXACT: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, MinSupport, MaxLoad, Cuts])
        .and(RuleSet::VEHICLES);

/// The rules under which a large instance is split into parts for its first packing.
pub(super) const SPLIT: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, MinSupport, MaxLoad, Cuts])
        .and(RuleSet::VEHICLES);

/// The rules that still hold when a bin's boxes are listed anew, each after all that are below it.
pub(super) const LOADING_ORDER: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together, Obstacles, MinSupport, MaxLoad, Cuts])
        .and(RuleSet::VEHICLES);

/// Its boxes stand in columns where they need support, and no more go into a bin than that admits.
pub(super) const IDENTICAL: RuleSet =
    RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, MinSupport, MaxLoad]).and(RuleSet::VEHICLES);

/// It places by sizes alone, and then has a bin take the result.
pub(super) const SKYLINE: RuleSet = RuleSet::of(&[Gap, Margin, Apart, Material, OnlyIn, Together]);

/// Open sides, which are closed before a heuristic runs.
pub(super) const OPEN: RuleSet = RuleSet::of(&[Open]);

// Every run needs a first packing, so a rule that these lack must not compile. Open sides are closed before any
// heuristic sees them.
const _: () = assert!(is_complete(gvbp_place::rules::RULES) && is_complete(BEST_FIT) && is_complete(SHELVES));

const fn is_complete(rules: RuleSet) -> bool {
    let mut kinds = RuleKind::ALL;
    while let [first, rest @ ..] = kinds
        && (rules.contains(*first) || matches!(first, Open))
    {
        kinds = rest;
    }
    kinds.is_empty()
}
