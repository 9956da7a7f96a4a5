//! Makes certificates. Nothing here is trusted: it offers reasons to the checker, and keeps the best.

mod knapsack;
mod offers;
mod pack;
mod reasons;

use std::collections::BTreeMap;

use gvbp_core::bounds::packable_copies;
use gvbp_core::{Decimal, Instance, Solution, Task};
use gvbp_proof::{Certificate, Checker, Part, Refusal};

use crate::{Error, Options};

/// The most steps of the checker for one offer, which is under a second.
const OFFER_STEPS: usize = 1_000_000_000;

/// Makes a certificate of a solution's bound, within the time limit or effort of `options`.
///
/// Where that bound has none, as after an exhaustive search, [`Certificate::bound`] is weaker. A solution
/// that is not valid for the instance is an [`Error::InvalidStart`].
/// Writing and reading a certificate as text needs the feature `json`.
///
/// ```
/// use gvbp::{BinSpec, Certificate, Instance, ItemSpec, Options};
///
/// let instance = Instance::builder()
///     .bin(BinSpec::new("sheet").size([100, 100]))
///     .item(ItemSpec::new("tile").size([34, 34]).quantity(5))
///     .build()?;
/// let solution = gvbp::pack(&instance, &Options::default())?;
/// let text = gvbp::certify(&instance, &solution, &Options::default())?.to_json();
/// assert!(Certificate::from_json(&text)?.check(&instance)?.proves_optimal(&solution));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify(instance: &Instance, solution: &Solution, options: &Options) -> Result<Certificate, Error> {
    let (task, packing) = (solution.task(), solution.packing());
    options.check(task)?;
    gvbp_core::verify(instance, packing, task).map_err(Error::InvalidStart)?;
    let (checker, budget) = (Checker::new(instance, task), options.budget(instance));
    if task == Task::Knapsack {
        let target = solution.bound().unwrap_or(solution.profit());
        return finish(&checker, BTreeMap::new(), knapsack::parts(instance, &checker, target, &budget));
    }
    let mut copies = vec![0; instance.items().len()];
    packing.placements().for_each(|placed| copies[placed.item.get()] += 1);
    let job = pack::Job::new(instance, &checker, copies, Some(packing), options.seed);
    let parts = job.parts(solution.bound().unwrap_or(solution.cost()), &budget);
    finish(&checker, job.context.left_out, parts)
}

/// Makes a certificate of a lower bound on the cost of packing every item that fits a bin.
///
/// It stops at `target`, such as the best of [`bounds`](crate::bounds), or with the limits of `options`.
pub fn certify_bound(instance: &Instance, target: Decimal, options: &Options) -> Result<Certificate, Error> {
    options.check(Task::Pack)?;
    let checker = Checker::new(instance, Task::Pack);
    let job = pack::Job::new(instance, &checker, packable_copies(instance, Task::Pack), None, options.seed);
    let parts = job.parts(target, &options.budget(instance));
    finish(&checker, job.context.left_out, parts)
}

/// Offers are checked one part at a time, so the whole may be too much work. Then its plainest form is taken.
fn finish(
    checker: &Checker,
    left_out: BTreeMap<String, u32>,
    parts: Vec<Part>,
) -> Result<Certificate, Error> {
    let plainest =
        |_: Refusal| checker.certificate(left_out.clone(), vec![Part { items: None, scales: Vec::new() }]);
    checker.certificate(left_out.clone(), parts).or_else(plainest).map_err(Error::Uncertified)
}
