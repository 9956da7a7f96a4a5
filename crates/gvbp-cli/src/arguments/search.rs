//! The flags that choose the algorithm and say when it stops.

use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, value_parser};
use gvbp::{Algorithm, Task, Thresholds};
use gvbp_frontend::settings::{beta, epsilon, seconds};
use gvbp_frontend::{Search, Setting};

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct LimitFlags {
    #[arg(short, long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    #[arg(help = help("time_limit"))]
    time_limit: Option<Duration>,
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(help = help("effort"))]
    effort: Option<u64>,
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(help = help("seed"))]
    seed: Option<u64>,
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), allow_negative_numbers = true)]
    #[arg(help = help("threads"))]
    threads: Option<u16>,
}

#[derive(Args)]
#[command(next_help_heading = "Algorithm")]
pub(crate) struct AlgorithmFlags {
    #[arg(long, value_name = "NAME", ignore_case = true)]
    #[arg(help = help("algorithm"))]
    algorithm: Option<Algorithm>,
    #[arg(long, value_name = "X", value_parser = epsilon, allow_hyphen_values = true)]
    #[arg(help = help("epsilon"))]
    epsilon: Option<f64>,
    #[arg(long, value_name = "X", value_parser = beta, allow_hyphen_values = true)]
    #[arg(help = help("beta"))]
    beta: Option<f64>,
    #[arg(long, value_name = "WHICH", ignore_case = true)]
    #[arg(help = help("thresholds"))]
    #[arg(value_parser = PossibleValuesParser::new(Thresholds::ALL.iter().map(|choice| choice.name()))
        .try_map(|name| name.to_ascii_lowercase().parse::<Thresholds>()))]
    thresholds: Option<Thresholds>,
}

impl LimitFlags {
    pub(crate) fn search(&self) -> Search {
        let Self { time_limit, effort, seed, threads } = *self;
        Search { time_limit, effort, seed, threads: threads.map(usize::from), ..Search::default() }
    }
}

impl AlgorithmFlags {
    pub(crate) fn search(&self, limits: &LimitFlags) -> Search {
        let Self { algorithm, epsilon, beta, thresholds } = *self;
        Search { algorithm, epsilon, beta, thresholds, ..limits.search() }
    }
}

fn help(name: &str) -> &'static str {
    Setting::named(name).map_or("", |setting| setting.help)
}

pub(super) fn offer_pack_algorithms(flag: Arg) -> Arg {
    let lack = if cfg!(feature = "highs") { "" } else { "; cb-pack needs HiGHS, which this build lacks" };
    let help = format!("{}{lack}", flag.get_help().cloned().unwrap_or_default());
    offer(flag.help(help), Task::Pack)
}

pub(super) fn offer_knapsack_algorithms(flag: Arg) -> Arg {
    offer(flag, Task::Knapsack)
}

/// Lists a task's algorithms. The others are parsed too, so that the library can say why they do not apply.
fn offer(flag: Arg, task: Task) -> Arg {
    let names =
        Algorithm::ALL.iter().map(|choice| PossibleValue::new(choice.name()).hide(!choice.solves(task)));
    flag.value_parser(
        PossibleValuesParser::new(names).try_map(|name| name.to_ascii_lowercase().parse::<Algorithm>()),
    )
}

/// In a batch the limits are each order's.
pub(super) fn describe_for_batch(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "time_limit" => flag.help("Wall time for each order, instead of counted work"),
        "effort" => {
            flag.help("Counted work for each order; 200 is about a millisecond [default: a few milliseconds]")
        }
        "threads" => flag.help("Orders to work on at once; the answers are the same [default: all cores]"),
        _ => flag,
    }
}
