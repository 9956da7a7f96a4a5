//! The tests of gvbp-lp, in one binary.

mod branching;
mod brute_force;
mod configuration_lp;
mod diving;
mod oracles;
#[cfg(feature = "highs")]
mod program;
mod rules;
