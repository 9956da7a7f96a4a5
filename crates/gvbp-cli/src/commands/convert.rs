//! `convert`.

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};

use gvbp_frontend::files::{self, Claims};
use gvbp_frontend::{Failure, Result, format_of};
use gvbp_io::write::Format;
use gvbp_io::{Input, Layout, write_instance};

use crate::arguments::Convert;
use crate::exit::Exit;
use crate::messages::{show, tell};
use crate::standard_output;

/// Faults of single instances that are shown.
const MOST_FAULTS: usize = 20;

pub(super) fn run(arguments: &Convert) -> Result<Exit> {
    let mut claims = Claims::reading([&*arguments.file].into_iter().chain(arguments.input.file()))?;
    let path = arguments.output.as_deref().filter(|path| !files::is_standard(path));
    let destination = path.map(|path| claims.claim(path)).transpose()?;
    let format = path.map(|path| match format_of(path) {
        Some(format @ (Format::Json | Format::JsonLine)) => Ok(format),
        _ => Err(Failure::misnamed(path, "the extension must be .json or .jsonl")),
    });
    let format = format.transpose()?;

    let options = arguments.input.options()?;
    let outcomes = Input::open(&arguments.file)?.instances(&options)?;
    let count = outcomes.len();
    let (mut all, mut faults) = (Vec::new(), Vec::new());
    for (outcome, number) in outcomes.into_iter().zip(1_usize..) {
        match outcome {
            Ok(loaded) => all.push(loaded),
            Err(error) => faults.push((number, error)),
        }
    }
    if all.is_empty() {
        return Err(faults.swap_remove(0).1.into());
    }
    let mut shown = HashSet::new();
    let notes = all.iter().flat_map(|loaded| &loaded.notes);
    notes.filter(|note| shown.insert(note.to_string())).for_each(show);
    for alike in faults
        .chunk_by(|(before, first), (after, second)| before + 1 == *after && first == second)
        .take(MOST_FAULTS)
    {
        let ((first, error), (last, _)) = (&alike[0], &alike[alike.len() - 1]);
        let which = if first == last {
            format!("instance {first} is")
        } else {
            format!("instances {first} to {last} are")
        };
        tell("error", &format!("{which} left out: {error}"));
    }
    if !faults.is_empty() {
        tell("warning", &format!("instances: {} converted, {} bad", all.len(), faults.len()));
    }

    let layout =
        if count > 1 || format == Some(Format::JsonLine) { Layout::OneLine } else { Layout::Indented };
    let write = |out: &mut dyn Write| {
        let mut out = BufWriter::new(out);
        all.iter().try_for_each(|loaded| write_instance(&loaded.instance, layout, &mut out))?;
        out.flush()
    };
    match destination {
        Some(destination) => destination.replace(|file| write(file))?,
        None => standard_output::printed(write(&mut io::stdout().lock()))?,
    }
    Ok(if faults.is_empty() { Exit::Done } else { Exit::Incomplete })
}
