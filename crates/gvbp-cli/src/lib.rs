//! The `gvbp` command: arguments, files, progress and exit codes around the `gvbp` library.
//!
//! Results go to standard output, and everything else to standard error.
//!
//! **This library is internal.** It lets the Python package carry the command, and may change in any release.

mod arguments;
mod commands;
mod exit;
mod logging;
mod messages;
mod outputs;
mod progress;
mod signals;
mod standard_output;

use std::ffi::OsString;
use std::time::Instant;

use crate::arguments::Arguments;
use crate::exit::Exit;
use crate::messages::tell;

/// Runs the command whose name and arguments are these words, and gives its exit code.
///
/// It takes over the process: it handles signals, and may exit by itself.
#[doc(hidden)]
pub fn run(words: Vec<OsString>) -> u8 {
    let started = Instant::now();
    let arguments = Arguments::from_words(words);
    logging::start(arguments.verbose);
    let exit = commands::run(arguments.command, started).unwrap_or_else(|failure| {
        tell("error", &failure.to_string());
        Exit::Refused
    });
    exit as u8
}
