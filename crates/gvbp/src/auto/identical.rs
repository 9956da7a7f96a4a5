//! The bound for copies of a single item: the most that a bin of each type holds.

use gvbp_core::{Budget, ItemIndex, Task};
use gvbp_lp::most_copies;
use gvbp_search::Incumbent;

/// Proves the most profit that the stock holds, or with one bin type the least cost.
pub(super) fn prove(incumbent: &Incumbent, budget: &Budget) {
    let (instance, index) = (incumbent.instance(), ItemIndex::new(0));
    if instance.items().len() != 1 || !instance.grid().is_exact() {
        return;
    }
    let (item, task) = (instance.item(index), incumbent.task());
    let usable = instance
        .bin_types()
        .filter(|&(bin_type, bin)| bin.stock(task) != Some(0) && instance.fits(index, bin_type));
    let holding = usable.map(|(bin_type, bin)| Some((bin, most_copies(instance, index, bin_type, budget)?)));
    match holding.collect::<Option<Vec<_>>>().as_deref() {
        Some(bins) if task == Task::Knapsack => {
            let held =
                bins.iter().map(|(bin, copies)| copies.saturating_mul(bin.stock(task).unwrap_or(0).into()));
            incumbent.prove(held.fold(0, u64::saturating_add).min(item.quantity().into()) * item.profit());
        }
        Some([(bin, copies @ 1..)]) => {
            incumbent.prove(u64::from(item.quantity()).div_ceil(*copies) * bin.cost())
        }
        _ => (),
    }
}
