//! Standard output, whose reader may go away at any time.

use std::io::{self, Write};
use std::path::Path;

use gvbp_frontend::{Failure, Result};

/// Writes text to standard output.
pub(crate) fn print(text: impl AsRef<[u8]>) -> Result<()> {
    let mut out = io::stdout().lock();
    printed(out.write_all(text.as_ref()).and_then(|()| out.flush()))
}

/// The outcome of writing to standard output. A reader that has gone away is no failure.
pub(crate) fn printed(outcome: io::Result<()>) -> Result<()> {
    match outcome {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe && !is_closed_terminal(&cause) => {
            Err(Failure::unwritable(Path::new("standard output"), &cause))
        }
        _ => Ok(()),
    }
}

/// A terminal that has hung up is a character device that answers with `EIO`.
#[cfg(unix)]
fn is_closed_terminal(cause: &io::Error) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::FileTypeExt;

    const EIO: i32 = 5;
    let metadata = || std::fs::File::from(io::stdout().as_fd().try_clone_to_owned()?).metadata();
    cause.raw_os_error() == Some(EIO) && metadata().is_ok_and(|found| found.file_type().is_char_device())
}

#[cfg(not(unix))]
fn is_closed_terminal(_: &io::Error) -> bool {
    false
}
