//! What a caller may choose, what it gets back, and what can go wrong.

use gvbp_core::{Packing, Report};

use crate::ScopeError;
use crate::config::DEFAULT_EPSILON;

/// The greatest β. The default is at most three times the number of dimensions.
const MOST_BETA: f64 = 1e6;

/// The parameters of the algorithms.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Settings {
    pub(crate) epsilon: f64,
    pub(crate) beta: Option<f64>,
    pub(crate) seed: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { epsilon: DEFAULT_EPSILON, beta: None, seed: 0 }
    }
}

impl Settings {
    /// The accuracy ε of the LP and the knapsack, above 0 and below 1. The default is 0.05.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Sampling leaves each copy with probability at most 1/β. With 1 there is no LP and no
    /// sampling. The default is the paper's γαρ/μ.
    pub fn beta(self, beta: f64) -> Self {
        Self { beta: Some(beta), ..self }
    }

    /// The seed of the random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.beta {
            _ if !(self.epsilon > 0.0 && self.epsilon < 1.0) => Err(Error::Epsilon(self.epsilon)),
            Some(beta) if !(1.0..=MOST_BETA).contains(&beta) => Err(Error::Beta(beta)),
            _ => Ok(()),
        }
    }
}

/// What an algorithm made.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Run {
    /// The bins. Items that fit no bin are left out.
    pub packing: Packing,
    /// The fewest bins, or for the knapsack the most profit, proven for the instance on its grid. It
    /// holds for the numbers as they were given only if the grid is exact.
    pub bound: u64,
    /// The account of the run. Round-and-Approx gives `epsilon`, `beta`, `samples` (the paper's T),
    /// `sampled_bins`, `residual_copies`, `residual_bins` and `guesses`. With an LP it adds
    /// `lp_value`, `lp_bound` unless the grid rounds, and the certified `mu`: that value over `bound`, and
    /// at least 1.
    pub report: Report,
    /// What `unround` said of the best guess.
    pub guess_report: Report,
    /// Whether every guess was tried.
    pub guesses_ended: bool,
    /// Whether a guess packed the residual. If all failed, simple-pack did.
    pub guess_used: bool,
}

/// Why an algorithm did not run.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The instance has a rule that the algorithm does not know.
    #[error(transparent)]
    Scope(#[from] ScopeError),
    /// ε is out of range.
    #[error("epsilon must be above 0 and below 1, not {0}")]
    Epsilon(f64),
    /// β is out of range.
    #[error("beta must be between 1 and {MOST_BETA}, not {0}")]
    Beta(f64),
    /// An implementation of [`RoundAndApprox`](crate::RoundAndApprox) lost or invented copies.
    #[error("unround did not return exactly the copies that complex-pack was given")]
    Unround,
    /// The LP solver failed.
    #[error(transparent)]
    Lp(#[from] gvbp_lp::LpError),
}
