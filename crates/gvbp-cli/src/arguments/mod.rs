//! The command line. A command has only the flags that apply to it, so the others are refused.

mod examples;
mod input;
mod search;
mod serve;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::error::{ContextKind, ContextValue};
use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;
use gvbp_io::write::printable;

use self::input::InputFlags;
pub(crate) use self::search::{AlgorithmFlags, LimitFlags};
pub(crate) use self::serve::Serve;

/// Packs boxes, sheets, bars and vectors into the fewest bins, verified and with a proven bound
#[derive(Parser)]
#[command(name = "gvbp", bin_name = "gvbp", version, after_help = examples::GVBP)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Log the phases to standard error; repeat for more detail
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 900)]
    pub(crate) verbose: u8,
}

impl Arguments {
    /// Parses the command's name and arguments, or exits with help or an error.
    pub(crate) fn from_words(words: Vec<OsString>) -> Self {
        Self::try_parse_from(words).unwrap_or_else(|mut error| {
            if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
                && Path::new(word).is_file()
            {
                let tip = format!("to pack this file, use 'gvbp pack {}'", printable(word));
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            error.exit()
        })
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Pack every item at the least cost
    #[command(after_help = examples::PACK, mut_arg("algorithm", search::offer_pack_algorithms))]
    Pack(Solve),
    /// Pack the most profit into the bins in stock
    #[command(after_help = examples::KNAPSACK, mut_arg("algorithm", search::offer_knapsack_algorithms))]
    #[command(mut_arg("beta", |flag| flag.hide(true)), mut_arg("thresholds", |flag| flag.hide(true)))]
    Knapsack(Solve),
    /// Pack each order of JSON Lines or of a table, and print one solution a line
    #[command(after_help = examples::BATCH, mut_arg("algorithm", search::offer_pack_algorithms))]
    #[command(mut_args(search::describe_for_batch))]
    Batch(Batch),
    /// Check any solver's solution, and name every rule that it breaks
    #[command(after_help = examples::VERIFY)]
    #[command(mut_arg("solution", |solution| solution.required(false).required_unless_present("certificate")))]
    Verify(Verify),
    /// Print lower bounds on the cost, and how each was proved
    #[command(after_help = examples::BOUND)]
    Bound(Bound),
    /// Draw any solver's solution as a web page or an SVG picture
    #[command(after_help = examples::RENDER)]
    Render(Render),
    /// Write an instance of any known format as gvbp's JSON
    #[command(after_help = examples::CONVERT)]
    Convert(Convert),
    /// Serve a page for planners and an HTTP API
    #[command(after_help = examples::SERVE)]
    Serve(Serve),
    /// List the standard containers, trailers and pallets that --preset names
    #[command(after_help = examples::PRESETS)]
    Presets,
    /// Print the JSON Schema of an instance
    #[command(after_help = examples::SCHEMA)]
    Schema,
    /// Print the script that completes gvbp's commands in a shell
    #[command(after_help = examples::COMPLETIONS)]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

#[derive(Args)]
pub(crate) struct Solve {
    /// An instance or a table of items; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,
    /// Also write the solution to a .html, .svg, .json, .csv or .txt file; may be repeated
    #[arg(short, long = "output", value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) outputs: Vec<PathBuf>,
    /// What standard output gets
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: Printed,
    /// Save the run to this file as it goes, and resume from it if it exists
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) checkpoint: Option<PathBuf>,
    /// Improve this JSON solution; the result is never worse
    #[arg(long, value_name = "SOLUTION", value_hint = ValueHint::FilePath)]
    pub(crate) start: Option<PathBuf>,
    /// Also write the proof of the bound to this JSON file, for `gvbp verify --certificate`
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) certificate: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) input: InputFlags,
    #[command(flatten)]
    pub(crate) limits: LimitFlags,
    #[command(flatten)]
    pub(crate) algorithm: AlgorithmFlags,
}

#[derive(Args)]
pub(crate) struct Batch {
    /// JSON Lines, or a CSV or XLSX table with an order column; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,
    /// Also write the answers to a .jsonl file, or a row for each carton to a .csv; may be repeated
    #[arg(short, long = "output", value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) outputs: Vec<PathBuf>,
    /// What standard output gets: a solution a line, or a row for each carton
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: BatchFormat,
    #[command(flatten)]
    pub(crate) input: InputFlags<true>,
    #[command(flatten)]
    pub(crate) limits: LimitFlags,
    #[command(flatten)]
    pub(crate) algorithm: AlgorithmFlags,
}

/// A solution file with the instance that it answers.
#[derive(Args)]
pub(crate) struct Answer {
    /// The instance or table of items; - is standard input
    #[arg(value_name = "INSTANCE", value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,
    /// The solution, in JSON; - is standard input
    #[arg(value_hint = ValueHint::FilePath, required = true)]
    pub(crate) solution: Option<PathBuf>,
    /// Take it as an answer to `knapsack`, even if it states no profit or upper bound
    #[arg(long)]
    pub(crate) knapsack: bool,
    #[command(flatten)]
    pub(crate) input: InputFlags,
}

#[derive(Args)]
pub(crate) struct Verify {
    /// What standard output gets
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: Listing,
    /// Also check this proof of a bound, or only that if no solution is named
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) certificate: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) answer: Answer,
}

#[derive(Args)]
pub(crate) struct Render {
    /// The .html or .svg file to write, or a .csv, .json or .txt; may be repeated
    #[arg(short, long = "output", value_name = "FILE", value_hint = ValueHint::FilePath, required = true)]
    pub(crate) outputs: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) answer: Answer,
}

#[derive(Args)]
pub(crate) struct Bound {
    /// An instance or a table of items; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,
    /// What standard output gets
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: Listing,
    /// Also write the proof of the best bound to this JSON file, for `gvbp verify --certificate`
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) certificate: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) input: InputFlags,
    #[command(flatten)]
    pub(crate) limits: LimitFlags,
}

#[derive(Args)]
pub(crate) struct Convert {
    /// A table of items, or a file of one or more instances; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,
    /// Write to this .json or .jsonl file, not to standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) input: InputFlags,
}

/// The forms of a solution on standard output.
#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Printed {
    #[default]
    Text,
    Json,
    Csv,
}

/// The forms of a batch's answers.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum BatchFormat {
    #[default]
    Json,
    Csv,
}

/// The forms of a list of faults or bounds.
#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Listing {
    #[default]
    Text,
    Json,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn no_two_flags_clash() {
        super::Arguments::command().debug_assert();
    }
}
