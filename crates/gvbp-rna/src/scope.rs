//! The instances that the paper's algorithms take.

use gvbp_core::rules::{RuleKind, RuleSet};
use gvbp_core::{BinTypeIndex, Instance, Task};

/// The only bin type of an instance within the scope.
pub(crate) const BIN: BinTypeIndex = BinTypeIndex::new(0);

/// The rules that all of them support. A margin only makes the bin smaller.
const RULES: RuleSet = RuleSet::of(&[RuleKind::Margin]);

/// An instance has a rule that one of the paper's algorithms does not know.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{algorithm} does not handle {feature}: use the algorithm auto")]
pub struct ScopeError {
    algorithm: &'static str,
    feature: &'static str,
}

/// Accepts one bin type in unlimited stock, with no rule beyond sizes, weights, rotation and a margin.
///
/// The error names `algorithm` and the first thing that is out of its scope.
pub fn check_scope(instance: &Instance, algorithm: &'static str) -> Result<(), ScopeError> {
    let is_limited = instance.bin_type(BIN).stock(Task::Pack).is_some();
    check(instance, algorithm, is_limited.then_some("a limited stock of bins"))
}

/// The same for the knapsack, which takes exactly one bin.
pub(crate) fn check_knapsack_scope(instance: &Instance, algorithm: &'static str) -> Result<(), ScopeError> {
    let is_other = instance.bin_type(BIN).stock(Task::Knapsack) != Some(1);
    check(instance, algorithm, is_other.then_some("a stock other than one bin"))
}

fn check(
    instance: &Instance,
    algorithm: &'static str,
    stock: Option<&'static str>,
) -> Result<(), ScopeError> {
    let several_types = (instance.bin_types().len() > 1).then_some("several bin types");
    match several_types.or(stock).or(instance.rules().beyond(RULES).map(describe)) {
        Some(feature) => Err(ScopeError { algorithm, feature }),
        None => Ok(()),
    }
}

/// A rule by its field's name, with more words where that alone would not read as a noun.
fn describe(rule: RuleKind) -> &'static str {
    match rule {
        RuleKind::Gap => "a gap",
        RuleKind::Apart => "groups that must be apart",
        RuleKind::Together => "groups that must be together",
        RuleKind::Open => "open sides",
        _ => rule.field(),
    }
}
