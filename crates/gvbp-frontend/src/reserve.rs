//! How much of the time limit to keep for writing the solution.

use std::time::Duration;

use gvbp::{Instance, Point, Task};
use gvbp_io::write::Format;

/// Pictures show no more copies than this.
const MOST_DRAWN: u64 = 75_000;
/// The same for those of a workshop, which also show the cuts.
const MOST_DRAWN_WITH_CUTS: u64 = 16_000;
/// With fewer copies, an estimate of how many are placed is not worth making.
const FEW_COPIES: usize = 2_000;

/// A little more than a desktop processor takes to write a solution in these formats.
pub fn for_writing(instance: &Instance, task: Task, formats: impl Iterator<Item = Format>) -> Duration {
    let (sides, resources) = (instance.sides() as u64, instance.resources().len() as u64);
    let placed = most_placed(instance, task) as u64;
    let left_out = if placed < instance.copies() as u64 { instance.items().len() as u64 } else { 0 };
    // All in nanoseconds.
    let has_cuts = instance.cuts().is_some();
    let measuring = 600 + 60 * resources + if sides == 3 || has_cuts { 1500 } else { 0 };
    let listing = (300 + 200 * sides) * if has_cuts { 3 } else { 1 };
    let drawing = match sides {
        3 => placed.min(MOST_DRAWN) * 25_000,
        _ if has_cuts || sides == 1 => placed.min(MOST_DRAWN_WITH_CUTS) * 25_000,
        _ => placed.min(MOST_DRAWN) * (5_000 + 1_000 * resources),
    };
    let time = |format| match format {
        Format::Text => placed * measuring,
        Format::Html | Format::Svg => placed * (measuring + listing) + drawing,
        _ => placed * (measuring + listing) + left_out * listing,
    };
    Duration::from_nanos(formats.map(time).sum())
}

/// About the most copies that the stock holds. A knapsack may choose a hundred of a million.
fn most_placed(instance: &Instance, task: Task) -> usize {
    let stock: Option<u64> = instance.bin_types().map(|(_, bin)| bin.stock(task).map(u64::from)).sum();
    let Some(stock) = stock.filter(|_| instance.copies() > FEW_COPIES) else { return instance.copies() };
    // A bin that is as large as any in each respect, in which the smallest items go first.
    let bins = || instance.bin_types().map(|(_, bin)| bin);
    let volume = |size: Point| if size.is_empty() { 0.0 } else { size.approximate_volume() };
    let room = bins().map(|bin| volume(bin.size())).fold(1.0, f64::max);
    let capacity = |resource: usize| bins().map(|bin| bin.capacities()[resource]).fold(1, u64::max) as f64;
    let capacities: Vec<f64> = (0..instance.resources().len()).map(capacity).collect();
    let shares = instance.items().map(|(index, item)| {
        let weights =
            instance.weights(index).iter().zip(&capacities).map(|(&weight, most)| weight as f64 / most);
        (
            (weights.sum::<f64>() / capacities.len().max(1) as f64).max(volume(item.size()) / room),
            item.quantity(),
        )
    });
    let mut shares: Vec<(f64, u32)> = shares.collect();
    shares.sort_unstable_by(|first, second| first.0.total_cmp(&second.0));
    let mut free = stock as f64;
    let take = |(share, quantity): (f64, u32)| {
        let taken = (free.max(0.0) / share).min(quantity.into());
        free -= taken * share;
        taken as usize
    };
    shares.into_iter().map(take).sum()
}

#[cfg(test)]
mod tests {
    use gvbp::{BinSpec, ItemSpec};

    use super::*;

    #[test]
    fn a_knapsack_keeps_time_only_for_the_copies_that_its_bin_holds() {
        let instance = Instance::builder()
            .bin(BinSpec::new("sheet").size([16, 16]).capacity("kg", 64))
            .item(ItemSpec::new("tile").size([2, 2]).quantity(16))
            .item(ItemSpec::new("lead").size([1, 1]).weight("kg", 8).quantity(1_000_000))
            .build()
            .unwrap();
        assert_eq!(most_placed(&instance, Task::Knapsack), 16 + 6);
        assert_eq!(most_placed(&instance, Task::Pack), 1_000_016);
    }
}
