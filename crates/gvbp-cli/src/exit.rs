//! The exit codes.

/// How a command ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Done = 0,
    /// The solution that was checked breaks a rule, or the certificate is refused.
    Faulty = 1,
    /// The command could not do its work.
    Refused = 2,
    /// The results are written, but items are unpacked or lines are bad.
    Incomplete = 3,
    /// A signal ended the command before it had a whole result.
    Interrupted = 130,
}
