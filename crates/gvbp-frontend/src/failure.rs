//! Why work could not be done, in words for the user.

use std::fmt::Display;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use gvbp_io::ReadError;
use gvbp_io::write::WriteError;

/// Why work could not be done.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Failure {
    /// A reader refused the input, or the text of one of its options.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// An option is wrong, or does not apply.
    #[error("{0}")]
    Usage(String),
    /// A solution or a checkpoint cannot be used.
    #[error("{0}")]
    Invalid(String),
    /// The algorithm, or the format of an output, does not take the instance.
    #[error("{0}")]
    Refused(String),
    /// The operating system refused a file, a thread or a socket.
    #[error("{0}")]
    System(String),
    /// A bug in gvbp.
    #[error("{0}")]
    Internal(String),
}

/// A value or a [`Failure`].
pub type Result<Value> = std::result::Result<Value, Failure>;

impl Failure {
    /// A file that cannot be used for what it holds.
    pub fn invalid(path: &Path, cause: impl Display) -> Self {
        Self::Invalid(format!("{}: {cause}", path.display()))
    }

    /// A file that should not have been named.
    pub fn misnamed(path: &Path, cause: impl Display) -> Self {
        Self::Usage(format!("{}: {cause}", path.display()))
    }

    /// A file that cannot be read.
    pub fn unreadable(path: &Path, cause: impl Display) -> Self {
        Self::System(format!("{}: cannot be read: {cause}", path.display()))
    }

    /// A file that cannot be written.
    pub fn unwritable(path: &Path, cause: impl Display) -> Self {
        Self::System(format!("{}: cannot be written: {cause}", path.display()))
    }
}

/// An option is named as its flag.
impl From<gvbp::Error> for Failure {
    fn from(error: gvbp::Error) -> Self {
        match error {
            gvbp::Error::Option { name: "checkpoints" | "columns", cause, .. } => {
                Self::Usage(format!("--checkpoint: {cause}"))
            }
            gvbp::Error::Option { name, cause, .. } => {
                Self::Usage(format!("--{}: {cause}", name.replace('_', "-")))
            }
            gvbp::Error::InvalidStart(_) => Self::Invalid(error.to_string()),
            gvbp::Error::Unverified(_) => Self::Internal(error.to_string()),
            _ => Self::Refused(error.to_string()),
        }
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        match error {
            WriteError::Io(cause) => cause.into(),
            _ => Self::Refused(error.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::System(error.to_string())
    }
}

/// Turns a panic into a failure, so that a bug affects only one order or request.
pub fn catching_panics<Value>(work: impl FnOnce() -> Result<Value>) -> Result<Value> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Failure::Internal("internal error".to_owned())))
}
