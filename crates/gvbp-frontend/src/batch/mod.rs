//! Many orders, each packed on its own.

mod source;
mod tally;

use gvbp::{Options, Status};
use gvbp_io::write::{Plan, printable};
use gvbp_io::{Loaded, Note, ReadOptions};
use serde_json::Value;

pub use self::source::{Job, Jobs, Source};
pub use self::tally::Tally;
use crate::{Result, catching_panics, warnings};

/// What all the orders of a batch share.
#[derive(Clone, Debug)]
pub struct Packer {
    /// How each is read.
    pub reading: ReadOptions,
    /// How each is packed.
    pub options: Options,
}

/// An order that was packed.
#[derive(Debug)]
pub struct Packed<Output> {
    /// What was made of its plan.
    pub output: Output,
    /// Whether items are left out.
    pub is_partial: bool,
    /// The notes on its input.
    pub notes: Vec<Note>,
}

impl Packer {
    /// Reads and packs an order, and hands its name and plan to `write`. Any thread can do so.
    ///
    /// Whatever goes wrong with an order, even a bug, affects only that order.
    pub fn pack<Output>(
        &self,
        job: &Job,
        write: impl FnOnce(&str, &Plan) -> Result<Output>,
    ) -> Result<Packed<Output>> {
        self.pack_loaded(job, catching_panics(|| job.read(&self.reading))?, write)
    }

    /// As [`pack`](Self::pack), for an order that is read already.
    pub fn pack_loaded<Output>(
        &self,
        job: &Job,
        mut loaded: Loaded,
        write: impl FnOnce(&str, &Plan) -> Result<Output>,
    ) -> Result<Packed<Output>> {
        catching_panics(|| {
            // Each carton is a parcel to handle and to ship.
            loaded.instance = loaded.instance.preferring_fewer_bins();
            let solution = gvbp::pack(&loaded.instance, &self.options)?;
            let warnings = warnings(&loaded);
            let name = loaded.instance.name().filter(|name| !name.is_empty());
            let name = name.map_or_else(|| job.label(), str::to_owned);
            let output = write(&name, &Plan::new(&loaded.instance, &solution).with_notes(&warnings))?;
            Ok(Packed { output, is_partial: solution.status() == Status::Partial, notes: loaded.notes })
        })
    }
}

/// The line of JSON that answers an order which failed with this message.
pub fn error_line(job: &Job, message: &str) -> String {
    let name = job.id().map(|id| format!("\"name\":{},", Value::from(printable(id)))).unwrap_or_default();
    format!("{{\"line\":{},{name}\"error\":{}}}\n", job.line(), Value::from(printable(message)))
}
