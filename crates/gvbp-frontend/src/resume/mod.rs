//! Going on from a solution or a checkpoint, and saving checkpoints.

mod checkpoint;
mod lock;

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use gvbp::{Instance, Options, PackedBin, Packing, Task};
use gvbp_io::{GivenSolution, Input, Loaded, read_solution};

use self::checkpoint::{CheckpointFile, merit};
use crate::files::Destination;
use crate::verify::require_valid_bins;
use crate::{Failure, Result};

/// Checkpoints are this far apart, and further for each copy, so that saving takes little of a run.
const INTERVAL: Duration = Duration::from_secs(1);
const INTERVAL_PER_COPY: Duration = Duration::from_micros(10);

/// The earlier work of a run, and where its own is saved.
pub struct Resumption {
    /// A note that names the checkpoint, if the run resumes from one.
    pub note: Option<String>,
    start: Option<Packing>,
    columns: Vec<PackedBin>,
    saving: Option<Arc<Mutex<Saving>>>,
}

struct Saving {
    file: CheckpointFile,
    /// Why the latest checkpoint was not saved.
    failure: Option<Failure>,
}

impl Resumption {
    /// Reads the solution to start from and the checkpoint, and takes the better of their packings.
    pub fn load(
        loaded: &Arc<Loaded>,
        task: Task,
        start: Option<Input>,
        checkpoint: Option<Destination>,
    ) -> Result<Self> {
        let instance = &loaded.instance;
        let mut packings = Vec::from_iter(start.map(|input| read_start(instance, task, input)).transpose()?);
        let (mut columns, mut saving, mut note) = (Vec::new(), None, None);
        if let Some(destination) = checkpoint {
            let resuming = format!("resuming from {}", destination.name.display());
            let file = CheckpointFile::lock(Arc::clone(loaded), task, destination)?;
            if let Some(saved) = file.read()? {
                note = Some(resuming);
                packings.push(saved.packing);
                columns = saved.columns;
            }
            saving = Some(Arc::new(Mutex::new(Saving { file, failure: None })));
        }
        let start = packings.into_iter().max_by_key(|packing| merit(instance, packing));
        Ok(Self { note, start, columns, saving })
    }

    /// Hands all of it to the solver. `warn` is told when checkpoints begin to fail.
    pub fn apply(&mut self, instance: &Instance, mut options: Options, warn: fn(&Failure)) -> Options {
        if let Some(start) = self.start.take() {
            options = options.start(start);
        }
        let Some(saving) = self.saving.clone() else { return options };
        let save = move |packing: &Packing, columns: &[PackedBin]| {
            let saving = &mut *saving.lock().unwrap_or_else(PoisonError::into_inner);
            let failure = saving.file.save(packing, columns).err();
            if let (Some(failure), None) = (&failure, &saving.failure) {
                warn(failure);
            }
            saving.failure = failure;
        };
        let interval = INTERVAL + INTERVAL_PER_COPY * instance.copies() as u32;
        options.columns(std::mem::take(&mut self.columns)).checkpoints(interval, save)
    }

    /// Fails if the last checkpoint was not saved.
    pub fn finish(self) -> Result<()> {
        let Some(saving) = self.saving else { return Ok(()) };
        saving.lock().unwrap_or_else(PoisonError::into_inner).failure.take().map_or(Ok(()), Err)
    }
}

fn read_start(instance: &Instance, task: Task, input: Input) -> Result<Packing> {
    let path = &Path::new(input.name()).to_owned();
    packing_of(&read_solution(input, instance)?, instance, task, path)
}

/// The packing of a solution that was read from `path`, if it is valid on the instance's grid.
pub fn packing_of(given: &GivenSolution, instance: &Instance, task: Task, path: &Path) -> Result<Packing> {
    require_valid_bins(given, instance, task, path)?;
    let packing = Packing::new(given.bins().iter().map(|bin| instance.snap_to_grid(bin)).collect());
    gvbp::verify(instance, &packing, task).map_err(|faults| {
        let unit = instance.grid().length.to_decimal(1);
        Failure::invalid(
            path,
            format_args!("cannot start from it: with positions in whole steps of {unit}, {faults}"),
        )
    })?;
    Ok(packing)
}
