//! Files that are written: checked before the work, and replaced whole or not at all.

use std::ffi::OsString;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use gvbp_io::Input;
use same_file::Handle;
use tempfile::TempPath;

use crate::{Failure, Result};

/// Links that are followed from an output's name to the file.
const MOST_LINKS: usize = 40;

/// The temporary files that this process has made, for a forced exit to remove.
static TEMPORARY: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Whether a file argument stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// The files that a command reads and writes, so that none is written over another.
pub struct Claims {
    inputs: Vec<Handle>,
    outputs: Vec<PathBuf>,
}

impl Claims {
    /// Protects these inputs and the files that are read with them. At most one may be standard input.
    pub fn reading<'a>(inputs: impl IntoIterator<Item = &'a Path>) -> Result<Self> {
        let mut inputs: Vec<&Path> = inputs.into_iter().collect();
        let companions: Vec<PathBuf> = inputs.iter().flat_map(|path| Input::companions_of(path)).collect();
        inputs.extend(companions.iter().map(PathBuf::as_path));
        if inputs.iter().filter(|path| is_standard(path)).count() > 1 {
            return Err(Failure::Usage("only one file can be `-`, the standard input".to_owned()));
        }
        let handle = |path: &Path| if is_standard(path) { Handle::stdin().ok() } else { regular_file(path) };
        Ok(Self { inputs: inputs.into_iter().filter_map(handle).collect(), outputs: Vec::new() })
    }

    /// Makes sure now that a file can be written later, and leaves it as it is.
    pub fn claim(&mut self, name: &Path) -> Result<Destination> {
        if is_standard(name) {
            return Err(Failure::Usage(
                "`-` is no file to write; standard output gets the result anyway".to_owned(),
            ));
        }
        if regular_file(name).is_some_and(|file| self.inputs.contains(&file)) {
            return Err(Failure::misnamed(
                name,
                "it is an input, and is never overwritten; choose another name",
            ));
        }
        let path = locate(name).map_err(|cause| Failure::unwritable(name, &cause))?;
        if self.outputs.contains(&path) {
            return Err(Failure::misnamed(name, "it is named twice as a file to write"));
        }
        self.outputs.push(path.clone());
        let destination = Destination { name: name.to_owned(), path };
        destination.probe().map_err(|cause| Failure::unwritable(name, &cause))?;
        Ok(destination)
    }
}

fn regular_file(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// The full path of the file that a name leads to, whether it exists or not.
fn locate(name: &Path) -> io::Result<PathBuf> {
    if name.is_dir() {
        return Err(io::Error::other("it is a folder"));
    } else if is_stream(name) {
        return Ok(name.to_owned());
    }
    let mut path = std::path::absolute(name)?;
    for _ in 0..MOST_LINKS {
        let (Some(folder), Some(file)) = (path.parent(), path.file_name()) else { break };
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) if !folder.is_dir() => return Err(io::Error::other("its folder does not exist")),
            Err(_) => return Ok(folder.canonicalize()?.join(file)),
        }
    }
    Err(io::Error::other("it does not lead to a file"))
}

/// Whether it is a named pipe or a device, which is written in place.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file())
}

/// A file that was found to be writable.
#[derive(Clone)]
pub struct Destination {
    /// As the user wrote it.
    pub name: PathBuf,
    path: PathBuf,
}

impl Destination {
    /// Replaces the file by what `write` produces.
    pub fn replace<Cause: std::error::Error>(
        &self,
        write: impl FnOnce(&mut File) -> std::result::Result<(), Cause>,
    ) -> Result<()> {
        let mut replacement = self.begin()?;
        write(&mut replacement.file).map_err(|cause| Failure::unwritable(&self.name, &cause))?;
        replacement.commit()
    }

    /// The hidden file beside it that has this extension added to its name.
    pub(crate) fn sibling(&self, extension: &str) -> PathBuf {
        let mut name = OsString::from(".");
        name.extend([self.path.file_name().unwrap_or_default(), ".".as_ref(), extension.as_ref()]);
        self.path.with_file_name(name)
    }

    /// Starts the new contents, which take the file's place when they are committed.
    pub fn begin(&self) -> Result<Replacement> {
        self.replacement().map_err(|cause| Failure::unwritable(&self.name, &cause))
    }

    fn probe(&self) -> io::Result<()> {
        match fs::metadata(&self.path) {
            Ok(found) if !found.is_file() => return Ok(()),
            Ok(found) if found.permissions().readonly() => return Err(io::Error::other("it is read-only")),
            Ok(_) => drop(OpenOptions::new().append(true).open(&self.path)?),
            Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(cause),
            Err(_) => {}
        }
        self.replacement().map(drop)
    }

    fn replacement(&self) -> io::Result<Replacement> {
        let destination = self.clone();
        if is_stream(&self.path) {
            return Ok(Replacement { file: File::create(&self.path)?, temporary: None, destination });
        }
        let folder = self.path.parent().unwrap_or(Path::new("."));
        let mut builder = tempfile::Builder::new();
        let made = builder.prefix(".gvbp-").suffix(".tmp").make_in(folder, |path| File::create_new(path))?;
        let (file, temporary) = made.into_parts();
        discard_on_exit(&temporary);
        if let Ok(old) = fs::metadata(&self.path) {
            // Some file systems have no permissions to keep.
            let _ = file.set_permissions(old.permissions());
        }
        Ok(Replacement { file, temporary: Some(temporary), destination })
    }
}

/// New contents for a file. Dropping them leaves the file as it was.
pub struct Replacement {
    file: File,
    temporary: Option<TempPath>,
    destination: Destination,
}

impl Replacement {
    /// Adds bytes at the end.
    pub fn append(&mut self, bytes: &[u8]) -> Result<()> {
        self.file.write_all(bytes).map_err(|cause| Failure::unwritable(&self.destination.name, &cause))
    }

    /// Puts bytes before the contents, unless those have gone to a pipe or a device already.
    pub fn prepend(mut self, bytes: &[u8]) -> Result<Self> {
        if self.temporary.is_none() {
            return Ok(self);
        }
        let mut longer = self.destination.begin()?;
        longer.append(bytes)?;
        let copied = self.file.rewind().and_then(|()| io::copy(&mut self.file, &mut longer.file));
        copied.map(|_| longer).map_err(|cause| Failure::unwritable(&self.destination.name, &cause))
    }

    /// Puts the new contents in the file's place.
    pub fn commit(self) -> Result<()> {
        let Self { file, temporary: Some(temporary), destination } = self else { return Ok(()) };
        let renamed = file.sync_data().and_then(|()| Ok(temporary.persist(&destination.path)?));
        renamed.map_err(|cause| Failure::unwritable(&destination.name, &cause))
    }
}

/// Has [`discard_temporary`] remove this file.
pub(crate) fn discard_on_exit(path: &Path) {
    let mut known = TEMPORARY.lock().unwrap_or_else(PoisonError::into_inner);
    known.retain(|path| path.exists());
    known.push(path.to_owned());
}

/// Removes the temporary files of a process that is about to exit without unwinding.
pub fn discard_temporary() {
    for path in TEMPORARY.lock().unwrap_or_else(PoisonError::into_inner).iter() {
        let _ = fs::remove_file(path);
    }
}
