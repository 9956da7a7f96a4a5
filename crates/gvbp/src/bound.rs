//! Lower bounds on their own, each with its method.

use std::time::{Duration, Instant};

use gvbp_core::bounds::{Tier, lower_bounds};
use gvbp_core::{Budget, Decimal, Instance, Packing, Task};
use gvbp_lp::{LpError, Start, lp_bound};
use gvbp_search::{Incumbent, Search};

use crate::reduction::Reduction;
use crate::{Error, Options, components};

/// The share of the budget for the combinatorial bounds. The LP gets the rest.
const COMBINATORIAL_SHARE: f64 = 0.5;

/// A proven lower bound on the cost of packing every item that fits a bin.
#[derive(Clone, Debug)]
pub struct Bound {
    method: &'static str,
    value: Decimal,
    time: Duration,
}

impl Bound {
    /// How it was proved, in a few words.
    pub fn method(&self) -> &str {
        self.method
    }

    /// The bound, in the unit of the bins' costs.
    pub fn value(&self) -> Decimal {
        self.value
    }

    /// How long the proof took.
    pub fn time(&self) -> Duration {
        self.time
    }
}

/// Proves lower bounds by every method, within the limits of `options`. There is at least one.
///
/// Materials that share no scarce stock are bounded apart, and their bounds added.
pub fn bounds(instance: &Instance, options: &Options) -> Result<Vec<Bound>, Error> {
    options.check(Task::Pack)?;
    let budget = options.budget(instance);
    let Some(parts) = components::split(instance, Task::Pack) else {
        return prove(instance, options, &budget);
    };
    let shares = components::shares(parts.iter(), &budget);
    let bounds = parts.iter().zip(shares).map(|(part, share)| prove(&part.instance, options, &share));
    Ok(add(&bounds.collect::<Result<Vec<_>, _>>()?))
}

/// The sum over all components for each method that all of them have, and the sum of the best of each.
fn add(components: &[Vec<Bound>]) -> Vec<Bound> {
    let sum = |method, terms: Vec<&Bound>| Bound {
        method,
        value: terms.iter().map(|term| term.value).sum(),
        time: terms.iter().map(|term| term.time).sum(),
    };
    let by_method = components[0].iter().filter_map(|&Bound { method, .. }| {
        let terms = components.iter().map(|bounds| bounds.iter().find(|bound| bound.method == method));
        Some(sum(method, terms.collect::<Option<_>>()?))
    });
    let best = components.iter().filter_map(|bounds| bounds.iter().max_by_key(|bound| bound.value));
    by_method.chain([sum("the best of each independent component", best.collect())]).collect()
}

/// A first packing, whose bins give the LP a feasible start.
pub(crate) fn first_packing(instance: &Instance) -> Option<Packing> {
    let incumbent = Incumbent::new(instance, Task::Pack);
    Search::default().run(&incumbent, &Budget::unlimited().with_effort(0));
    incumbent.objective().is_some().then(|| incumbent.into_best())
}

fn prove(instance: &Instance, options: &Options, budget: &Budget) -> Result<Vec<Bound>, Error> {
    let instance = &Reduction::new(instance, Task::Pack).instance.closed_at_limits();
    let bound = |method, cost, time| Bound { method, value: instance.grid().cost.to_decimal(cost), time };
    let combinatorial =
        lower_bounds(&instance.relaxed(), Tier::Thorough, None, &budget.share(COMBINATORIAL_SHARE));
    let mut bounds: Vec<Bound> =
        combinatorial.iter().map(|found| bound(found.method(), found.value(), found.time())).collect();
    if !budget.is_over() {
        let started = Instant::now();
        if let Some(first) = first_packing(instance) {
            match lp_bound(instance, &Start::default().incumbent(&first).seed(options.seed), budget) {
                Ok(findings) => {
                    bounds.push(bound("configuration LP (Farley's bound)", findings.bound, started.elapsed()))
                }
                // The method is not listed under a rule that it does not support.
                Err(LpError::Rule(_)) => (),
                Err(cause) => {
                    return Err(Error::Refused { algorithm: options.algorithm, cause: cause.into() });
                }
            }
        }
    }
    Ok(bounds)
}
