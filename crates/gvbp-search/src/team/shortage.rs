//! Packing when the stock may not hold everything: first try to fit it all, then choose the most
//! profitable copies as a knapsack, and last pack those as cheaply as possible.

use gvbp_core::bounds::Tier;
use gvbp_core::{Budget, Packing, Task};

use super::config::left_out::{CHOOSING_SHARE, COMPLETING_SHARE, FITTING_SHARE, LEAST_COMPLETING_EFFORT};
use super::construct;
use super::race::Team;
use crate::support::assistant::Assistant;
use crate::support::incumbent::Incumbent;
use crate::support::part::Part;

/// Works on an incumbent that leaves copies out. Afterwards it is complete, or has the bound for the
/// copies that it holds.
pub(super) fn resolve(
    team: Team,
    incumbent: &Incumbent,
    budget: &Budget,
    assistant: Option<&mut (dyn Assistant + '_)>,
) {
    let instance = incumbent.instance();
    let plenty = instance.copies() as u32;
    let stock: Vec<_> =
        instance.bin_types().map(|(index, bin)| (index, bin.stock(Task::Pack).or(Some(plenty)))).collect();
    let stocked = instance.clone().with_bin_types(&stock);
    let choice = Incumbent::new(&stocked, Task::Knapsack).with_listener(|choice| {
        incumbent.keep(choice.copy_of_best());
    });
    let everything = choice.bound();
    choice.tighten(Tier::Quick, budget);
    // Placing everything is part of the first packing, so it may take as long as that.
    if let Some(assistant) = assistant.filter(|_| choice.bound() == everything) {
        let limit = construct::limit(&budget.share(COMPLETING_SHARE), instance.copies());
        let effort = budget
            .share(COMPLETING_SHARE)
            .effort_left()
            .map_or(u64::MAX, |effort| effort.max(LEAST_COMPLETING_EFFORT));
        let limit = limit.with_effort(effort);
        assistant.complete(incumbent, &limit);
        budget.spend(limit.spent());
    }
    if choice.bound() == everything && incumbent.objective().is_none() {
        team.race(incumbent, &budget.share(FITTING_SHARE), None);
    }
    if incumbent.objective().is_none() {
        choice.keep(incumbent.copy_of_best());
        team.solve(&choice, &budget.share(CHOOSING_SHARE), None);
    }
    if incumbent.objective().is_none() {
        let (part, packing) = Part::holding(instance, incumbent.copy_of_best().bins, |bin_type| {
            instance.bin_type(bin_type).stock(Task::Pack)
        });
        let chosen = Incumbent::new(&part.instance, Task::Pack).with_listener(|chosen| {
            incumbent.keep(Packing::new(part.lift(chosen.copy_of_best())));
        });
        chosen.keep(packing);
        team.solve(&chosen, budget, None);
        incumbent.prove(chosen.bound());
    }
}
