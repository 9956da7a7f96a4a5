//! `batch`: many orders in, and the answer to each out in the same order.

mod answer;
mod replies;

use std::fs::File;
use std::io::{self, Read};
use std::iter;
use std::path::PathBuf;

use gvbp_core::parallel;
use gvbp_frontend::batch::{Job, Jobs, Packer, Source};
use gvbp_frontend::files::{self, Claims};
use gvbp_frontend::{Failure, Result, format_of};
use gvbp_io::ReadOptions;
use gvbp_io::write::Format;

use self::answer::Reply;
use self::replies::Replies;
use crate::arguments::{Batch, BatchFormat};
use crate::exit::Exit;
use crate::messages::show;
use crate::signals;

pub(super) fn run(arguments: &Batch) -> Result<Exit> {
    let mut claims = Claims::reading([&*arguments.file].into_iter().chain(arguments.input.file()))?;
    let claim = |path: &PathBuf| match (claims.claim(path)?, format_of(path)) {
        (destination, Some(Format::JsonLine | Format::Json)) => Ok((BatchFormat::Json, destination)),
        (destination, Some(Format::CsvFile)) => Ok((BatchFormat::Csv, destination)),
        _ => Err(Failure::misnamed(
            path,
            "the extension must be .jsonl for the solutions, or .csv for the cartons",
        )),
    };
    let destinations = arguments.outputs.iter().map(claim).collect::<Result<Vec<_>>>()?;
    let reading = arguments.input.options()?;
    reading.check()?;
    let search = arguments.algorithm.search(&arguments.limits);
    search.check_for_orders()?;
    let jobs = open(arguments, reading.clone())?;

    let stop = signals::watch()?;
    let formats = Vec::from_iter(destinations.iter().map(|(format, _)| *format).chain([arguments.format]));
    let packer = Packer { reading, options: search.for_order().cancel(stop.clone()) };
    let replies = Replies::begin(arguments.format, &destinations)?;
    let work = move |job: Result<Job>| Ok(Reply::to(&job?, &packer, &formats));
    let replies = parallel::stream(jobs, work, replies, search.thread_count(), &stop)?;
    replies.unwrap_or_default().finish(stop.is_cancelled())
}

/// Opens the file. Nothing is read until the first job is asked for, so that a signal can end the wait.
fn open(arguments: &Batch, reading: ReadOptions) -> Result<impl Iterator<Item = Result<Job>> + Send + use<>> {
    let path = &arguments.file;
    let (name, stream): (String, Box<dyn Read + Send>) = if files::is_standard(path) {
        ("standard input".into(), Box::new(io::stdin()))
    } else {
        let file = File::open(path).map_err(|cause| Failure::unreadable(path, cause))?;
        (path.display().to_string(), Box::new(file))
    };
    let source = Source { name, reading, wants_cartons: arguments.format == BatchFormat::Csv };
    let start = move || -> Jobs {
        match source.jobs(stream) {
            Ok((jobs, notes)) => {
                notes.iter().for_each(show);
                jobs
            }
            Err(failure) => Box::new(iter::once(Err(failure))),
        }
    };
    Ok(iter::once_with(start).flatten())
}
