//! Notes, warnings and errors on standard error.

use std::io::{self, Write};

use gvbp_io::Note;
use gvbp_io::write::printable;

/// Writes one line to standard error. If that is closed there is nobody to tell.
pub(crate) fn tell(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(message));
}

/// Writes a note on the input to standard error.
pub(crate) fn show(note: &Note) {
    tell(if note.is_warning() { "warning" } else { "note" }, &note.to_string());
}
