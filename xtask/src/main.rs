//! The project's own commands, run as `cargo xtask COMMAND`.
//!
//! Each first installs the tools that it lacks. This crate depends on no other of the workspace, so it
//! builds on a machine that has only Rust.

mod bench;
mod checks;
#[cfg(test)]
mod layout;
mod package;
mod release;
mod tools;
mod workspace;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use crate::workspace::Workspace;

/// Builds, tests, measures and installs gvbp. Each command first installs the tools that it lacks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Build gvbp, pack an example and write its loading plan as a web page
    Demo,
    /// Check formatting, lints and documentation, and run every test
    Test,
    /// Run the tests and review each snapshot that has changed
    Snapshots {
        /// Accept every change without asking
        #[arg(long)]
        accept: bool,
    },
    /// Measure quality, time and memory
    Bench(bench::Arguments),
    /// Install the gvbp command
    Install {
        /// Install into this folder's bin/ instead of Cargo's
        #[arg(long, value_name = "FOLDER")]
        root: Option<std::path::PathBuf>,
    },
    /// Make a release archive and a wheel for this machine, and an sdist
    Dist,
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(command: Command) -> Result<()> {
    let workspace = Workspace::find()?;
    match command {
        Command::Demo => release::demo(&workspace),
        Command::Test => checks::test(&workspace),
        Command::Snapshots { accept } => checks::snapshots(&workspace, accept),
        Command::Bench(arguments) => bench::run(&workspace, &arguments),
        Command::Install { root } => release::install(&workspace, root.as_deref()),
        Command::Dist => release::dist(&workspace),
    }
}
