//! What can go wrong. Running out of budget is an outcome, never an error.

use gvbp_core::Instance;
use gvbp_core::rules::RuleSet;

/// A request that could not be carried out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LpError {
    /// A row or column that does not exist, or a number that a program cannot hold.
    #[error("invalid linear program: {0}")]
    Invalid(&'static str),
    /// HiGHS refused a call or gave up.
    #[error("the LP solver failed to {action} (HiGHS status {status})")]
    Solver {
        /// What it was asked to do.
        action: &'static str,
        /// The status that it gave.
        status: i32,
    },
    /// A [`Program`](crate::Program) was asked for in a build without the feature `highs`.
    #[error(
        "this build lacks the LP solver HiGHS: build with the Cargo feature `highs`, which is on by \
         default and takes cmake, a C++ compiler and libclang"
    )]
    NeedsHighs,
    /// The instance has a rule that the method does not support, which is named by its field in the JSON format.
    #[error("linear programming does not support the rule {0}")]
    Rule(&'static str),
}

/// Refuses an instance that has a rule beyond those supported.
pub(crate) fn check_rules(instance: &Instance, supported: RuleSet) -> Result<(), LpError> {
    instance.rules().beyond(supported).map_or(Ok(()), |rule| Err(LpError::Rule(rule.field())))
}
