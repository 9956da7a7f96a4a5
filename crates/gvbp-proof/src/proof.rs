//! What a checked certificate proves, and what that says of a solution.

use gvbp_core::{Decimal, ItemIndex, Solution, Task};

/// A bound that the checker has derived from an instance.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(crate) task: Task,
    pub(crate) bound: Decimal,
    pub(crate) volume_bound: Option<Decimal>,
    /// For each item, the copies that the bound is for, and all that there are.
    pub(crate) copies: Vec<u64>,
    pub(crate) quantities: Vec<u64>,
}

/// What a valid solution achieves.
pub struct Outcome {
    /// What it answers.
    pub task: Task,
    /// Its cost, or for the knapsack its profit.
    pub objective: Decimal,
    /// With open sides, the volume of its bins.
    pub volume: Option<Decimal>,
    /// The item of each packed copy.
    pub packed: Vec<ItemIndex>,
}

/// What a proof says of a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No solution is better.
    Optimal,
    /// It leaves copies out, and those that it packs cannot be packed at less cost.
    CheapestForItsCopies,
    /// No packing costs less, but one of the same cost may have less volume.
    Cheapest,
    /// It does not meet the bound.
    Bounded,
    /// The bound is for another task, or counts copies that it does not pack.
    Unrelated,
}

impl Proof {
    /// The task that the bound is for.
    pub fn task(&self) -> Task {
        self.task
    }

    /// No packing of all but the [copies left out](Self::copies_left_out) costs less. For the knapsack,
    /// none has more profit.
    pub fn bound(&self) -> Decimal {
        self.bound
    }

    /// With open sides, no packing of those copies has bins of less volume.
    pub fn volume_bound(&self) -> Option<Decimal> {
        self.volume_bound
    }

    /// How many copies the bound does not count.
    pub fn copies_left_out(&self) -> u64 {
        self.quantities.iter().sum::<u64>() - self.copies.iter().sum::<u64>()
    }

    /// Whether it shows that a solution of the same instance is optimal: with open sides, in volume too.
    pub fn proves_optimal(&self, solution: &Solution) -> bool {
        let task = solution.task();
        let objective = if task == Task::Knapsack { solution.profit() } else { solution.cost() };
        let packed = solution.packing().placements().map(|placed| placed.item).collect();
        self.verdict(&Outcome { task, objective, volume: solution.volume(), packed }) == Verdict::Optimal
    }

    /// What it says of a valid solution of the same instance.
    #[doc(hidden)]
    pub fn verdict(&self, outcome: &Outcome) -> Verdict {
        let mut packed = vec![0; self.copies.len()];
        for item in &outcome.packed {
            let Some(copies) = packed.get_mut(item.get()) else { return Verdict::Unrelated };
            *copies += 1;
        }
        let is_pack = self.task == Task::Pack;
        if outcome.task != self.task
            || is_pack && packed.iter().zip(&self.copies).any(|(own, counted)| own < counted)
        {
            Verdict::Unrelated
        } else if outcome.objective != self.bound {
            Verdict::Bounded
        } else if is_pack && packed != self.quantities {
            Verdict::CheapestForItsCopies
        } else if is_pack && outcome.volume != self.volume_bound {
            Verdict::Cheapest
        } else {
            Verdict::Optimal
        }
    }
}
