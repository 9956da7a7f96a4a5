//! Sharing a budget among components. They take turns, each with all threads.
//!
//! A short first round gives each a packing and settles the easy ones. In later rounds each open component
//! gets a share of what is left by its copies, so what one does not use goes to the others.

use std::sync::Arc;

use gvbp_core::bounds::volume_of_items;
use gvbp_core::{Budget, Decimal, Instance, PackedBin, Packing, Report, Task, verify};

use super::component::{Component, distribute};
use super::totals::{Totals, tighter};
use crate::run::{self, Answer};
use crate::{Error, Options};

/// The share of the budget for the first round, and the most work for one component in it.
const FIRST_ROUND_SHARE: f64 = 0.1;
const FIRST_ROUND_EFFORT: u64 = 2000;
/// The rounds after the first. Each starts a component's search anew from its best packing.
const LATER_ROUNDS: u64 = 3;
/// A budget counts as used when no more than this share of it is left.
const NEGLIGIBLE_SHARE: f64 = 0.08;

/// Solves the components of `whole` with `auto`.
pub(crate) fn run(
    whole: &Instance,
    components: &[Component],
    task: Task,
    options: &Options,
    budget: &Budget,
) -> Result<Answer, Error> {
    tracing::info!(components = components.len(), "solving independent components");
    let start = options.start.as_ref().map_or(&[][..], |start| &start.bins);
    if let Some(start) = &options.start {
        verify(whole, start, task).map_err(Error::InvalidStart)?;
    }
    let columns = distribute(whole, components, &options.columns);
    let totals = Arc::new(Totals::new(whole, components, task, options));
    let mut common = options.clone();
    (common.start, common.columns) = (None, Vec::new());
    let turns = Turns { components, task, common, columns, totals };
    let (allowance, first_round) = (Allowance::of(budget), budget.share(FIRST_ROUND_SHARE));

    let (mut answers, mut open) = (Vec::new(), Vec::new());
    let starts = distribute(whole, components, start);
    for ((position, start), share) in
        starts.into_iter().enumerate().zip(shares(components.iter(), &first_round))
    {
        let (answer, was_early) = turns.take(position, 0, start, share.with_effort(FIRST_ROUND_EFFORT))?;
        if !(was_early && is_proven(&components[position].instance, task, &answer)) {
            open.push(position);
        }
        answers.push(answer);
    }
    for round in 1..=LATER_ROUNDS {
        if allowance.is_used(budget) {
            break;
        }
        let waiting = std::mem::take(&mut open);
        for (&position, share) in
            waiting.iter().zip(shares(waiting.iter().map(|&next| &components[next]), budget))
        {
            if budget.is_over() {
                break;
            }
            let (instance, earlier) = (&components[position].instance, &answers[position]);
            let (mut answer, was_early) = turns.take(position, round, earlier.packing.bins.clone(), share)?;
            // A bound on cost is for the copies that are packed.
            if task == Task::Knapsack
                || earlier.packing.left_over(instance) == answer.packing.left_over(instance)
            {
                answer.bound = tighter(task, earlier.bound, answer.bound);
                if earlier.packing.cost(instance) == answer.packing.cost(instance) {
                    answer.volume_bound = answer.volume_bound.max(earlier.volume_bound);
                }
            }
            if !was_early && !is_proven(instance, task, &answer) {
                open.push(position);
            }
            answers[position] = answer;
        }
    }
    Ok(turns.conclude(answers))
}

/// For each component in turn, its share by copies of what is then left of the budget.
pub(crate) fn shares<'a>(
    components: impl Iterator<Item = &'a Component> + Clone,
    budget: &Budget,
) -> impl Iterator<Item = Budget> {
    let copies = components.map(|component| component.instance.copies());
    copies.clone().scan(copies.sum::<usize>(), |left, own| {
        let share = budget.share(own as f64 / *left as f64);
        *left -= own;
        Some(share)
    })
}

/// What the turns of all components have in common.
struct Turns<'a> {
    components: &'a [Component],
    task: Task,
    common: Options,
    columns: Vec<Vec<PackedBin>>,
    totals: Arc<Totals>,
}

impl Turns<'_> {
    /// Solves one component, and says whether that ended before its budget did.
    fn take(
        &self,
        position: usize,
        round: u64,
        start: Vec<PackedBin>,
        budget: Budget,
    ) -> Result<(Answer, bool), Error> {
        let mut options = self.totals.attach(position, self.common.clone());
        options.seed = options.seed.wrapping_add(round << 32);
        options.start = (!start.is_empty()).then(|| Packing::new(start));
        options.columns = self.columns[position].clone();
        let allowance = Allowance::of(&budget);
        let answer = run::run(&self.components[position].instance, self.task, &options, budget.clone())?;
        Ok((answer, !allowance.is_used(&budget)))
    }

    /// Joins the components' answers, and has the observer and the checkpoint see the result.
    fn conclude(&self, answers: Vec<Answer>) -> Answer {
        let (mut bins, mut report) = (Vec::new(), Report::new().with("components", answers.len()));
        let bound = self.totals.conclude(answers.iter().map(|answer| answer.bound));
        let volume_bound = self.volume_bound(&answers);
        for ((answer, component), number) in answers.into_iter().zip(self.components).zip(1..) {
            bins.extend(answer.packing.bins.iter().map(|bin| component.numbering.to_whole(bin)));
            if answer.report != Report::new() {
                report = report.with(format!("component_{number}"), answer.report);
            }
        }
        Answer { packing: Packing::new(bins), bound, volume_bound, report }
    }

    /// The sum of the components' bounds on volume. Unless each has its least cost, another packing could share the
    /// same total differently, and only the volume of the items counts.
    fn volume_bound(&self, answers: &[Answer]) -> Option<Decimal> {
        let parts = || self.components.iter().map(|component| &component.instance).zip(answers);
        if parts().all(|(instance, answer)| {
            answer.bound == instance.grid().cost.to_decimal(answer.packing.cost(instance))
        }) {
            return answers.iter().map(|answer| answer.volume_bound).sum();
        }
        let of_items = |(instance, answer): (&Instance, &Answer)| {
            let packed: Vec<_> = answer.packing.placements().map(|placed| (placed.item, 1)).collect();
            instance.has_open_sides().then(|| volume_of_items(&instance.with_items(&packed)))
        };
        parts().map(of_items).sum()
    }
}

/// Whether a packing meets its bound on the grid, so that no search can improve it.
fn is_proven(instance: &Instance, task: Task, Answer { packing, bound, volume_bound, .. }: &Answer) -> bool {
    let objective: Decimal = match task {
        Task::Knapsack => instance.grid().profit.to_decimal(packing.profit(instance)),
        _ if packing.placements().count() < instance.copies() => return false,
        _ => instance.grid().cost.to_decimal(packing.cost(instance)),
    };
    let volume = |bin: &PackedBin| instance.size_as_cut(bin).product::<Decimal>();
    objective == *bound && volume_bound.is_none_or(|least| least == packing.bins.iter().map(volume).sum())
}

/// The seconds and the work that a budget has left; infinite where it has no such limit.
struct Allowance([f64; 2]);

impl Allowance {
    fn of(budget: &Budget) -> Self {
        let limits =
            [budget.time_left().map(|time| time.as_secs_f64()), budget.effort_left().map(|work| work as f64)];
        Self(limits.map(|limit| limit.unwrap_or(f64::INFINITY)))
    }

    /// Whether the budget, which once had this allowance, has next to nothing left.
    fn is_used(&self, budget: &Budget) -> bool {
        let mut limits = Self::of(budget).0.into_iter().zip(self.0);
        budget.is_over() || limits.any(|(left, before)| left < before * NEGLIGIBLE_SHARE)
    }
}
