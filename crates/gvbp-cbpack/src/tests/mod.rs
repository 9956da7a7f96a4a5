//! One test for each lemma that a stage relies on, and runs of the whole algorithm.

mod band;
mod brute_force;
mod checker;
mod generate;
mod packing;
mod partitions;
mod picture;
mod rounding;
mod whole;

use gvbp_core::{Budget, Instance};

use crate::Thresholds;
use crate::class::RoundedInstance;
use crate::input::Input;
use crate::round::Rounding;
use crate::round::medium::band_of_least_span;

/// Enough for column generation and FP on the tests' instances.
fn budget() -> Budget {
    Budget::unlimited().with_effort(20_000)
}

/// The input and its rounding with ε = 1/8.
fn rounding(instance: &Instance, thresholds: Thresholds) -> (Input, Rounding) {
    let input = Input::new(instance, 8);
    let rounding =
        Rounding::new(&input.bin, &input.lots, band_of_least_span(&input.bin, &input.lots, thresholds));
    (input, rounding)
}

/// The rounded instance of each guess.
fn guesses(rounding: &Rounding) -> Vec<RoundedInstance> {
    rounding
        .splits()
        .iter()
        .map(|split| rounding.round(&split, &Budget::unlimited()).expect("a split is feasible").0)
        .collect()
}
