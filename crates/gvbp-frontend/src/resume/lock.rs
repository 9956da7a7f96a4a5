//! One run at a time on a checkpoint.
//!
//! A checkpoint is replaced by renaming, so the lock is on a hidden file beside it. The system releases
//! the lock however the process ends; a file that `kill -9` leaves behind is taken over by the next run.

use std::fs::{self, File, TryLockError};
use std::path::PathBuf;

use same_file::Handle;

use crate::files::{self, Destination};
use crate::{Failure, Result};

/// How often the lock is taken anew because its file was replaced meanwhile.
const ATTEMPTS: usize = 8;

/// Holds the lock until it is dropped.
pub(super) struct Lock {
    path: PathBuf,
    _locked: Handle,
}

impl Lock {
    /// Fails if another run holds the lock. Where the file system has no locks, there is none.
    pub(super) fn acquire(checkpoint: &Destination) -> Result<Option<Self>> {
        let path = checkpoint.sibling("lock");
        for _ in 0..ATTEMPTS {
            // A file of another user's can be locked without being writable.
            let opened = File::options().append(true).create(true).open(&path).or_else(|_| File::open(&path));
            let Ok(file) = opened else { return Ok(None) };
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => {
                    let cause = "another run, which may be paused, is using this checkpoint; \
                        end that run or name another file";
                    return Err(Failure::invalid(&checkpoint.name, cause));
                }
                Err(TryLockError::Error(_)) => {
                    let _ = fs::remove_file(&path);
                    return Ok(None);
                }
            }
            // The previous holder may have removed the file since it was opened.
            let locked = Handle::from_file(file)?;
            if Handle::from_path(&path).is_ok_and(|current| current == locked) {
                files::discard_on_exit(&path);
                return Ok(Some(Self { path, _locked: locked }));
            }
        }
        Ok(None)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
