//! The flags that choose the algorithm and say when it stops.

use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, value_parser};
use gvbp::{Algorithm, Options, Task, Thresholds};

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(2);
/// The least time limit for making a certificate.
const CERTIFICATE_TIME: Duration = Duration::from_secs(5);
/// A year, in seconds.
const LONGEST_TIME_LIMIT: f64 = 366.0 * 24.0 * 3600.0;

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct LimitFlags {
    /// Wall time for the whole run; a proven optimum ends it sooner [default: 2]
    #[arg(short, long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    pub(crate) time_limit: Option<Duration>,
    /// Counted work instead of time, for the same output on every run; 200000 is about a second
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    effort: Option<u64>,
    /// The seed of every random choice [default: 0]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Threads to work on [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), allow_negative_numbers = true)]
    pub(crate) threads: Option<u16>,
}

#[derive(Args)]
#[command(next_help_heading = "Algorithm")]
pub(crate) struct AlgorithmFlags {
    /// `auto` packs best and keeps every rule; the others are the paper's [default: auto]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    algorithm: Option<Algorithm>,
    /// The accuracy of the paper's algorithms, as 0.125 or 1/8
    #[arg(long, value_name = "X", value_parser = epsilon, allow_hyphen_values = true)]
    epsilon: Option<f64>,
    /// How much Round-and-Approx samples from its LP, at least 1; at 1 it samples nothing
    #[arg(long, value_name = "X", value_parser = beta, allow_hyphen_values = true)]
    beta: Option<f64>,
    /// How cb-pack tells big items from small ones [default: practical]
    #[arg(long, value_name = "WHICH", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(Thresholds::ALL.iter().map(|choice| choice.name()))
        .try_map(|name| name.to_ascii_lowercase().parse::<Thresholds>()))]
    thresholds: Option<Thresholds>,
}

impl LimitFlags {
    /// Sets the effort and the seed.
    pub(crate) fn apply_work(&self, mut options: Options) -> Options {
        if let Some(effort) = self.effort {
            options = options.effort(effort);
        }
        if let Some(seed) = self.seed {
            options = options.seed(seed);
        }
        options
    }

    /// The time limit of a run that has the machine to itself.
    pub(crate) fn whole_time(&self) -> Option<Duration> {
        self.time_limit.or(self.effort.is_none().then_some(DEFAULT_TIME_LIMIT))
    }

    /// The options of a run that has the machine to itself, and must leave `elsewhere` of the time limit.
    pub(crate) fn options(&self, elsewhere: Duration) -> Options {
        let mut options = self.apply_work(Options::default());
        if let Some(threads) = self.threads {
            options = options.threads(threads.into());
        }
        if let Some(limit) = self.whole_time() {
            options = options.time_limit(limit.saturating_sub(elsewhere));
        }
        options
    }

    /// The options of the pass that makes a certificate, whose limit is its own.
    pub(crate) fn for_certificate(&self) -> Options {
        let options = self.options(Duration::ZERO);
        match self.whole_time() {
            Some(limit) => options.time_limit(limit.max(CERTIFICATE_TIME)),
            None => options,
        }
    }
}

impl AlgorithmFlags {
    pub(crate) fn apply(&self, mut options: Options) -> Options {
        if let Some(algorithm) = self.algorithm {
            options = options.algorithm(algorithm);
        }
        if let Some(epsilon) = self.epsilon {
            options = options.epsilon(epsilon);
        }
        if let Some(beta) = self.beta {
            options = options.beta(beta);
        }
        if let Some(thresholds) = self.thresholds {
            options = options.thresholds(thresholds);
        }
        options
    }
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

/// A finite number, which may be written as a fraction.
fn number(text: &str) -> Option<f64> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?)
        .filter(|value| value.is_finite())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = number(text).filter(|seconds| (0.0..=LONGEST_TIME_LIMIT).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("expected a number of seconds from 0 to a year, such as 0.5 or 60")
}

fn epsilon(text: &str) -> Result<f64, &'static str> {
    number(text).filter(|&epsilon| epsilon > 0.0).ok_or("expected a positive number, such as 0.125 or 1/8")
}

fn beta(text: &str) -> Result<f64, &'static str> {
    number(text).filter(|&beta| beta >= 1.0).ok_or("expected a number of at least 1")
}
