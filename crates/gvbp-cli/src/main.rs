//! The `gvbp` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    gvbp_cli::run(std::env::args_os().collect()).into()
}
