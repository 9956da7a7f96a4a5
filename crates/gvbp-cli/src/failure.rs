//! How a command ends: with an exit code, or with a message and the code for bad usage or input.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use gvbp_io::Note;
use gvbp_io::write::printable;

/// How a command that did its work ends.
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

/// Why a command could not do its work, in words for the user.
#[derive(Debug)]
pub(crate) struct Failure(pub(crate) String);

pub(crate) type Result<Value> = std::result::Result<Value, Failure>;

impl Failure {
    /// A failure that concerns one file.
    pub(crate) fn at(path: &Path, cause: impl Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }
}

impl<Cause: std::error::Error> From<Cause> for Failure {
    fn from(cause: Cause) -> Self {
        Self(cause.to_string())
    }
}

/// Writes one line to standard error. If that is closed there is nobody to tell.
pub(crate) fn tell(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(message));
}

/// Writes a note on the input to standard error.
pub(crate) fn show(note: &Note) {
    tell(if note.is_warning() { "warning" } else { "note" }, &note.to_string());
}

/// The library's error, with an option named as its flag.
pub(crate) fn refusal(error: gvbp::Error) -> Failure {
    match error {
        gvbp::Error::Option { name: "checkpoints" | "columns", cause, .. } => {
            Failure(format!("--checkpoint: {cause}"))
        }
        gvbp::Error::Option { name, cause, .. } => Failure(format!("--{}: {cause}", name.replace('_', "-"))),
        other => other.into(),
    }
}
