//! Branch, cut and price where a single dimension binds, as on bars.
//!
//! A node branches on the number of bins of a type while that is fractional. Then it branches on a pattern, after
//! Belov and Scheithauer (2006): either a bin has it, or no bin is part of it. Floats choose the branches and the
//! prices; a node is closed only by Farley's bound in integers.

mod config;
mod knapsack;
mod node;
mod pattern;
mod tree;

use gvbp_core::rules::RuleKind::{Gap, Margin, OnlyIn};
use gvbp_core::rules::RuleSet;
use gvbp_core::{Budget, Cost, Instance, Task};
use gvbp_place::Problem;

use self::config::{MOST_BIN_TYPES, MOST_ITEMS};
use self::knapsack::Line;
use self::node::Node;
use self::pattern::Pattern;
use self::tree::Tree;
use crate::demand::Demand;
use crate::{Findings, LpError, Start};

/// The rules under which a bin is any set of items that each fit it and together are within its capacity.
const RULES: RuleSet = RuleSet::of(&[Gap, Margin, OnlyIn]);
/// With more copies in one bin, their profits could exceed what pricing holds exactly.
const MOST_COPIES_A_BIN: u64 = 1 << 12;

/// Whether [`branch_and_price`] can do anything for an instance.
pub fn suits_branch_and_price(instance: &Instance) -> bool {
    line_of(instance).is_some()
}

fn line_of(instance: &Instance) -> Option<Line> {
    let is_small = instance.items().len() <= MOST_ITEMS && instance.bin_types().len() <= MOST_BIN_TYPES;
    (instance.sides() < 2 && instance.rules().beyond(RULES).is_none() && is_small).then_some(())?;
    let problem =
        Some(Problem::<0>::new(instance, Task::Pack)).filter(|problem| problem.per_weight.len() == 1)?;
    let items = 0..instance.items().len() as u32;
    let sizes: Vec<u64> = items.clone().map(|item| problem.weights(item)[0]).collect();
    let capacities: Vec<u64> = problem.bin_types.iter().map(|bin| bin.capacities[0]).collect();
    let admits = (0..capacities.len())
        .map(|bin_type| items.clone().map(|item| problem.fits(item, bin_type)).collect())
        .collect();
    (*capacities.iter().max()? / MOST_COPIES_A_BIN < *sizes.iter().min()?).then_some(Line {
        sizes,
        capacities,
        admits,
    })
}

/// Looks for a cheaper packing and for the proof that there is none, until it has both or the budget ends.
pub fn branch_and_price(instance: &Instance, start: &Start, budget: &Budget) -> Result<Findings, LpError> {
    let Some(line) = line_of(instance) else {
        return Ok(Findings { bound: start.bound, ..Findings::default() });
    };
    let demand = Demand::new(instance, start.incumbent);
    let mut root = Node::root(&demand);
    for (column, _) in start.valued_columns(&demand, budget) {
        let contents = column.contents().iter().map(|&(item, copies)| (item.get(), copies)).collect();
        root.add_column(Pattern { bin_type: column.bin_type().get(), contents });
    }
    let mut tree = Tree::new(&demand, start, line, budget);
    let bound = tree.search(root);
    // A bound on a grid that rounds items up does not hold for the user's numbers.
    let bound = if instance.grid().is_exact() && tree.cost < Cost::MAX { bound } else { start.bound };
    Ok(Findings { packing: tree.best, bound, ..Findings::default() })
}
