//! Where a solution goes: the `-o` files, then standard output.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use gvbp::{Instance, Task};
use gvbp_frontend::files::{Claims, Destination};
use gvbp_frontend::{Failure, Result, format_of, reserve};
use gvbp_io::write::{Format, Plan, WriteError};

use crate::arguments::Printed;
use crate::messages::tell;
use crate::standard_output;

/// The time kept for a file to reach the disk.
const SYNC: Duration = Duration::from_millis(5);

pub(crate) struct Outputs {
    files: Vec<(Format, Destination)>,
    printed: Option<Format>,
}

impl Outputs {
    /// Checks that each file has a known format and can be written.
    pub(crate) fn claim(paths: &[PathBuf], printed: Option<Printed>, claims: &mut Claims) -> Result<Self> {
        let claim = |path: &PathBuf| {
            let destination = claims.claim(path)?;
            let unknown =
                || Failure::misnamed(path, "the extension must be .html, .svg, .json, .csv or .txt");
            Ok((format_of(path).ok_or_else(unknown)?, destination))
        };
        let printed = printed.map(|printed| match printed {
            Printed::Text => Format::Text,
            Printed::Json => Format::Json,
            Printed::Csv => Format::Csv,
        });
        Ok(Self { files: paths.iter().map(claim).collect::<Result<_>>()?, printed })
    }

    /// Checks that each file can show a solution of this instance.
    pub(crate) fn check(&self, instance: &Instance) -> Result<()> {
        let check = |(format, at): &(Format, Destination)| {
            format.check(instance).map_err(|cause| Failure::misnamed(&at.name, cause))
        };
        self.files.iter().try_for_each(check)
    }

    /// Whether the summary goes to a terminal, and standard error too.
    pub(crate) fn shows_summary(&self) -> bool {
        self.printed == Some(Format::Text) && io::stdout().is_terminal() && io::stderr().is_terminal()
    }

    /// The time to keep for writing.
    pub(crate) fn reserve(&self, instance: &Instance, task: Task) -> Duration {
        let formats = self.files.iter().map(|(format, _)| *format).chain(self.printed);
        reserve::for_writing(instance, task, formats) + SYNC * self.files.len() as u32
    }

    /// Writes every output, even after one has failed. Files come first, as standard output may block.
    pub(crate) fn write(&self, plan: &Plan) -> Result<()> {
        let save = |(format, destination): &(Format, Destination)| {
            destination.replace(|file| plan.write(*format, file))?;
            tracing::info!(file = %destination.name.display(), "written");
            Ok(destination.name.display().to_string())
        };
        let saved: Vec<Result<String>> = self.files.iter().map(save).collect();
        let printed = match self.printed.map(|format| plan.write(format, io::stdout().lock())) {
            Some(Err(WriteError::Io(cause))) => standard_output::printed(Err(cause)),
            Some(Err(other)) => Err(other.into()),
            _ => Ok(()),
        };
        let names: Vec<&str> = saved.iter().flatten().map(String::as_str).collect();
        if !names.is_empty() && io::stderr().is_terminal() {
            tell("written", &names.join(", "));
        }
        saved.into_iter().try_for_each(|outcome| outcome.map(drop)).and(printed)
    }
}
