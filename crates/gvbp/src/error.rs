//! Why a run gave no solution.

use gvbp_core::Faults;
use gvbp_proof::Refusal;

use crate::Algorithm;

/// An algorithm's reason for a refusal.
pub(crate) type Cause = Box<dyn std::error::Error + Send + Sync>;

/// Why a run gave no solution. Items that cannot be packed are no error: the solution lists them.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option has a value that it cannot take, or does not apply to the algorithm or the task.
    #[error("{name}: {cause}")]
    #[non_exhaustive]
    Option {
        /// The option, named as its method of [`crate::Options`].
        name: &'static str,
        /// What is wrong with it.
        cause: String,
    },
    /// The algorithm refuses the instance or its settings, or could not run.
    #[error("{cause}")]
    #[non_exhaustive]
    Refused {
        /// The algorithm that was asked for.
        algorithm: Algorithm,
        /// Its reason.
        cause: Box<dyn std::error::Error + Send + Sync>,
    },
    /// The packing given as a start, or the solution to certify, breaks a rule.
    #[error("the packing to start from is not valid: {0}")]
    InvalidStart(Faults),
    /// The algorithm's packing did not pass the verifier, which is a bug in gvbp.
    #[error("internal error: the packing found is not valid: {0}")]
    Unverified(Faults),
    /// Not even the plainest bound has a certificate, because the instance is too much work for the checker.
    #[error("no certificate can be made: {0}")]
    Uncertified(Refusal),
}

impl Error {
    pub(crate) fn option(name: &'static str, cause: impl Into<String>) -> Self {
        Self::Option { name, cause: cause.into() }
    }
}
