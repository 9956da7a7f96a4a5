//! Any solver's answer in the solution format.
//!
//! Only what is not a solution at all is an error. Whatever a solver can get wrong, from an unknown
//! id to a false bound, is read and then named as a fault.

mod check;
mod parse;

use std::fmt;

use gvbp_core::{Decimal, Instance, ItemIndex, PlannedBin, Rule, Task};

use super::{Input, Result};

/// A solution as a file gives it: not yet verified, and with the claims that it makes.
#[derive(Clone, Debug, Default)]
pub struct GivenSolution {
    bins: Vec<PlannedBin>,
    /// The position in the file of each of `bins`, which leaves out those of unknown type.
    bin_positions: Vec<usize>,
    unpacked: Vec<(ItemIndex, u64, String)>,
    /// Faults that showed while reading: the ids that are not in the instance.
    unknown_ids: Vec<SolutionFault>,
    claims: Claims,
}

#[derive(Clone, Debug, Default)]
struct Claims {
    task: Option<String>,
    algorithm: Option<String>,
    status: Option<String>,
    bins_used: Option<Decimal>,
    cost: Option<Decimal>,
    profit: Option<Decimal>,
    lower_bound: Option<Decimal>,
    upper_bound: Option<Decimal>,
    volume: Option<Decimal>,
    volume_bound: Option<Decimal>,
}

/// A broken rule or a false claim in a [`GivenSolution`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SolutionFault {
    /// The rule that is broken, or nothing for a false claim.
    pub rule: Option<Rule>,
    /// The position of the bin in the file, counted from 0, unless the fault is in the whole.
    pub bin: Option<usize>,
    /// What is wrong, with ids and the user's numbers.
    pub message: String,
}

impl fmt::Display for SolutionFault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bin {
            Some(bin) => write!(formatter, "bin {}: {}", bin + 1, self.message),
            None => formatter.write_str(&self.message),
        }
    }
}

/// Reads a solution to this instance. Fields that the format does not define are passed over.
pub fn read_solution(input: Input, instance: &Instance) -> Result<GivenSolution> {
    input
        .text(None)
        .and_then(|(text, _)| parse::solution(&text, instance))
        .map_err(|error| error.in_file(input.name()))
}

impl GivenSolution {
    /// Its bins, without the bins and items whose ids are not in the instance.
    pub fn bins(&self) -> &[PlannedBin] {
        &self.bins
    }

    /// The items that it lists as unpacked, each with its copies and the reason given.
    pub fn unpacked(&self) -> impl ExactSizeIterator<Item = (ItemIndex, u64, &str)> {
        self.unpacked.iter().map(|(item, quantity, reason)| (*item, *quantity, reason.as_str()))
    }

    /// The task that it answers: as its `task` says, else the knapsack if it speaks of profit and not of cost.
    pub fn task(&self) -> Task {
        let claims = &self.claims;
        let only_profit = claims.profit.is_some() && claims.cost.is_none() && claims.lower_bound.is_none();
        let is_knapsack = match &claims.task {
            Some(task) => task == "knapsack",
            None => claims.upper_bound.is_some() || only_profit,
        };
        if is_knapsack { Task::Knapsack } else { Task::Pack }
    }

    /// The algorithm that it names.
    pub fn algorithm(&self) -> Option<&str> {
        self.claims.algorithm.as_deref()
    }

    /// The status that it claims.
    pub fn status(&self) -> Option<&str> {
        self.claims.status.as_deref()
    }

    /// The bound that it claims for its [`task`](Self::task). Nothing here proves it.
    pub fn bound(&self) -> Option<Decimal> {
        if self.task() == Task::Knapsack { self.claims.upper_bound } else { self.claims.lower_bound }
    }

    /// The bound that it claims on its [`volume`](Self::volume). Nothing here proves it.
    pub fn volume_bound(&self) -> Option<Decimal> {
        self.claims.volume_bound
    }

    /// With open sides, the true volume of its bins as cut. `instance` must be the one that it was read with.
    pub fn volume(&self, instance: &Instance) -> Option<Decimal> {
        crate::write::volume_as_cut(instance, &self.bins)
    }

    /// The true cost of its bins. `instance` must be the one that it was read with.
    pub fn cost(&self, instance: &Instance) -> Decimal {
        self.bins.iter().map(|bin| instance.given_bin(bin.bin_type).cost).sum()
    }

    /// The true profit of its packed copies. `instance` must be the one that it was read with.
    pub fn profit(&self, instance: &Instance) -> Decimal {
        let placed = self.bins.iter().flat_map(|bin| &bin.items);
        placed.map(|placed| instance.given_item(placed.item).profit()).sum()
    }
}
