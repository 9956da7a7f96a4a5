//! Certificates of bounds, and their checker.
//!
//! A certificate lists *scales*. A scale gives each item a value and each bin type a *cap*, such that the
//! contents of no bin are worth more than its cap. Volume is one, and so is each weight. The caps of a
//! packing's bins must add up to the value of its items, which bounds its cost from below, and a
//! knapsack's profit from above. The checker derives or proves every cap itself, in integers.
//!
//! It reads the instance as it was given, and calls no solver, bound, reduction or grid. It knows sizes,
//! rotation, weights, stock, `gap`, `margin`, `apart`, `material` and `only_in`. The other rules only forbid
//! packings, so a bound that holds without them holds with them.
//!
//! `gvbp::certify` makes a [`Certificate`], and [`Certificate::check`] turns it into a [`Proof`].

mod checker;
mod cost;
mod digest;
mod format;
#[cfg(feature = "json")]
mod json;
mod knapsack;
mod placement;
mod problem;
mod profit;
mod proof;
mod refusal;
mod scale;
mod search;
mod unit;
mod volume;
mod work;

#[doc(hidden)]
pub use checker::Checker;
pub use format::Certificate;
#[doc(hidden)]
pub use format::{Number, Part, Reason, Steps};
pub use proof::Proof;
#[doc(hidden)]
pub use proof::{Outcome, Verdict};
pub use refusal::Refusal;
