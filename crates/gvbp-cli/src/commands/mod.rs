//! One module for each command.

mod batch;
mod bound;
mod check;
mod convert;
mod presets;
mod serve;
mod solve;

use std::time::Instant;

use clap::CommandFactory;
use gvbp::Task;
use gvbp_frontend::Result;

use crate::arguments::{Arguments, Command};
use crate::exit::Exit;
use crate::standard_output;

pub(crate) fn run(command: Command, started: Instant) -> Result<Exit> {
    match command {
        Command::Pack(arguments) => solve::run(Task::Pack, &arguments, started),
        Command::Knapsack(arguments) => solve::run(Task::Knapsack, &arguments, started),
        Command::Batch(arguments) => batch::run(&arguments),
        Command::Verify(arguments) => check::verify(&arguments),
        Command::Bound(arguments) => bound::run(&arguments, started),
        Command::Render(arguments) => check::render(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Serve(arguments) => serve::run(arguments),
        Command::Presets => standard_output::print(presets::listing()).map(|()| Exit::Done),
        Command::Schema => standard_output::print(gvbp_io::INSTANCE_SCHEMA).map(|()| Exit::Done),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "gvbp", &mut script);
            standard_output::print(script).map(|()| Exit::Done)
        }
    }
}
