//! The path of every run: split into independent components where there are any, solve, verify.

use std::time::Duration;

use gvbp_core::{Instance, Solution, Task};

use crate::run::{Answer, run};
use crate::{Algorithm, Error, Options, components};

/// What restoring and verifying take for each copy. A time limit includes them.
const FINISHING_TIME: Duration = Duration::from_nanos(1800);
/// The same where an order of loading or of cuts, or the size of a bin, is found and checked too.
const SEQUENCING_TIME: Duration = Duration::from_micros(6);

/// Places every item at the least total bin cost, and among equal costs in the least bin volume.
///
/// Open sides are cut to fit and count towards that volume. Among equal volumes, the bins are nearest a cube.
///
/// If an item fits no bin, or stock runs out, it packs the most profit that it can and lists the rest.
pub fn pack(instance: &Instance, options: &Options) -> Result<Solution, Error> {
    solve(instance, Task::Pack, options)
}

/// Places the most profit in the bins in stock: one of each type, unless the type has a count.
///
/// It refuses open sides.
pub fn knapsack(instance: &Instance, options: &Options) -> Result<Solution, Error> {
    solve(instance, Task::Knapsack, options)
}

fn solve(instance: &Instance, task: Task, options: &Options) -> Result<Solution, Error> {
    options.check(task)?;
    if task == Task::Knapsack && instance.has_open_sides() {
        let cause = "the knapsack fills bins of fixed sizes: give each open side a length, or use pack";
        return Err(Error::Refused { algorithm: options.algorithm, cause: cause.into() });
    }
    let mut budget = options.budget(instance);
    if let Some(time) = budget.time_left().filter(|_| task == Task::Pack) {
        let has_order = instance.bin_types().any(|(bin_type, _)| instance.door(bin_type).is_some());
        let finishing = if has_order || instance.cuts().is_some() || instance.has_open_sides() {
            SEQUENCING_TIME
        } else {
            FINISHING_TIME
        };
        budget = budget.with_time(time.saturating_sub(finishing * instance.copies() as u32));
    }
    let split = if options.algorithm == Algorithm::Auto { components::split(instance, task) } else { None };
    let Answer { packing, bound, volume_bound, report } = match split {
        Some(parts) => components::run(instance, &parts, task, options, &budget)?,
        None => run(instance, task, options, budget)?,
    };
    tracing::info!(bins = packing.bins.len(), "verifying");
    let solution =
        Solution::new(instance, task, options.algorithm.name(), packing).map_err(Error::Unverified)?;
    Ok(solution.with_bound(bound).with_volume_bound(volume_bound).with_report(report))
}
