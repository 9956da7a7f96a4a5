//! The file of a checkpoint, in which no packing is ever replaced by a worse one.

use std::cmp::Reverse;
use std::fs::File;
use std::io::{ErrorKind, Read, Seek, SeekFrom, Write};
use std::sync::Arc;

use gvbp::{Decimal, Instance, PackedBin, Packing, Task};
use gvbp_io::Loaded;
use gvbp_io::checkpoint::{Checkpoint, CheckpointError, Checkpoints};

use super::lock::Lock;
use crate::files::Destination;
use crate::{Failure, Result};

/// The last bytes of a checkpoint, which tell one from another.
type Checksum = [u8; 8];

pub(super) struct CheckpointFile {
    loaded: Arc<Loaded>,
    format: Checkpoints,
    destination: Destination,
    /// That of the checkpoint which this run saved last.
    saved: Option<Checksum>,
    _lock: Option<Lock>,
}

impl CheckpointFile {
    /// Takes the file for this run alone.
    pub(super) fn lock(loaded: Arc<Loaded>, task: Task, destination: Destination) -> Result<Self> {
        if destination.name.exists() && !destination.name.is_file() {
            return Err(Failure::misnamed(&destination.name, "a checkpoint must be a regular file"));
        }
        let (format, lock) = (Checkpoints::new(&loaded.instance, task), Lock::acquire(&destination)?);
        Ok(Self { loaded, format, destination, saved: None, _lock: lock })
    }

    /// What the file holds, if it exists.
    pub(super) fn read(&self) -> Result<Option<Checkpoint>> {
        let name = &self.destination.name;
        match File::open(name)
            .map_err(CheckpointError::Io)
            .and_then(|file| self.format.decode(file, &self.loaded.instance))
        {
            Ok(saved) => Ok(Some(saved)),
            Err(CheckpointError::Io(cause)) if cause.kind() == ErrorKind::NotFound => Ok(None),
            Err(cause) => Err(Failure::invalid(
                name,
                format_args!("{cause}; it is left as it is, so move it or name another file"),
            )),
        }
    }

    /// Saves a packing, unless a writer that the lock does not stop has put a better one there.
    pub(super) fn save(&mut self, packing: &Packing, columns: &[PackedBin]) -> Result<()> {
        let bytes = self.format.encode(packing, columns);
        if self.checksum() != self.saved
            && let Some(other) = self.read()?
            && merit(&self.loaded.instance, &other.packing) > merit(&self.loaded.instance, packing)
        {
            tracing::debug!("the checkpoint holds a better packing");
            return Ok(());
        }
        self.destination.replace(|file| file.write_all(&bytes))?;
        self.saved = bytes.last_chunk().copied();
        tracing::debug!(bins = packing.bins.len(), columns = columns.len(), "checkpoint saved");
        Ok(())
    }

    fn checksum(&self) -> Option<Checksum> {
        let (mut file, mut checksum) = (File::open(&self.destination.name).ok()?, Checksum::default());
        file.seek(SeekFrom::End(-(checksum.len() as i64)))
            .and_then(|_| file.read_exact(&mut checksum))
            .ok()?;
        Some(checksum)
    }
}

/// Higher for the better packing, of either task.
pub(super) fn merit(instance: &Instance, packing: &Packing) -> impl Ord + use<> {
    let is_complete = packing.placements().count() == instance.copies();
    let of_bin = |bin| instance.bin_as_cut(&instance.plan(bin)).size.iter().copied().product::<Decimal>();
    let volume = instance.has_open_sides().then(|| packing.bins.iter().map(of_bin).sum::<Decimal>());
    (packing.profit(instance), is_complete, Reverse((packing.cost(instance), volume)))
}
