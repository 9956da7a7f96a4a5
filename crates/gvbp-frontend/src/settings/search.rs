//! The options that choose the algorithm and say when it stops.

use std::num::NonZero;
use std::str::FromStr;
use std::thread;
use std::time::Duration;

use gvbp::{Algorithm, BinSpec, Instance, Options, Thresholds};

use crate::Failure;

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(2);
/// The least time limit for making a certificate.
const CERTIFICATE_TIME: Duration = Duration::from_secs(5);
/// A year, in seconds.
const LONGEST_TIME_LIMIT: f64 = 366.0 * 24.0 * 3600.0;

/// What the user said of the search. Each field is the method of its name in [`Options`].
#[derive(Clone, Copy, Debug, Default)]
#[expect(missing_docs)]
pub struct Search {
    pub time_limit: Option<Duration>,
    pub effort: Option<u64>,
    pub seed: Option<u64>,
    pub threads: Option<usize>,
    pub algorithm: Option<Algorithm>,
    pub epsilon: Option<f64>,
    pub beta: Option<f64>,
    pub thresholds: Option<Thresholds>,
}

impl Search {
    /// The time limit of a run that has the machine to itself.
    pub fn whole_time(&self) -> Option<Duration> {
        self.time_limit.or(self.effort.is_none().then_some(DEFAULT_TIME_LIMIT))
    }

    /// The threads to work on.
    pub fn thread_count(&self) -> usize {
        self.threads.unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZero::get))
    }

    /// The options of a run that has the machine to itself, and must leave `elsewhere` of the time limit.
    pub fn options(&self, elsewhere: Duration) -> Options {
        let time_limit = self.whole_time().map(|limit| limit.saturating_sub(elsewhere));
        Self { time_limit, ..*self }.applied_to(Options::default())
    }

    /// The options of the pass that makes a certificate, whose limit is its own.
    pub fn for_certificate(&self) -> Options {
        let time_limit = self.whole_time().map(|limit| limit.max(CERTIFICATE_TIME));
        let Self { effort, seed, threads, .. } = *self;
        Self { time_limit, effort, seed, threads, ..Self::default() }.applied_to(Options::default())
    }

    /// The options of each order of a batch, which has one thread.
    pub fn for_order(&self) -> Options {
        Self { threads: None, ..*self }.applied_to(Options::for_batch())
    }

    /// Refuses the options that are wrong for any order, by packing an empty one.
    pub fn check_for_orders(&self) -> crate::Result<()> {
        let empty = Instance::builder().bin(BinSpec::new("any").size([1, 1])).build();
        gvbp::pack(&empty.map_err(|cause| Failure::Internal(cause.to_string()))?, &self.for_order())?;
        Ok(())
    }

    fn applied_to(self, options: Options) -> Options {
        fn set<Value>(options: Options, value: Option<Value>, set: fn(Options, Value) -> Options) -> Options {
            match value {
                Some(value) => set(options, value),
                None => options,
            }
        }
        let Self { time_limit, effort, seed, threads, algorithm, epsilon, beta, thresholds } = self;
        let options = set(options, time_limit, Options::time_limit);
        let options = set(options, effort, Options::effort);
        let options = set(options, seed, Options::seed);
        let options = set(options, threads, Options::threads);
        let options = set(options, algorithm, Options::algorithm);
        let options = set(options, epsilon, Options::epsilon);
        let options = set(options, beta, Options::beta);
        set(options, thresholds, Options::thresholds)
    }
}

/// A finite number, which may be written as a fraction.
fn number(text: &str) -> Option<f64> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?)
        .filter(|value| value.is_finite())
}

/// Parses a time limit.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = number(text).filter(|seconds| (0.0..=LONGEST_TIME_LIMIT).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("expected a number of seconds from 0 to a year, such as 0.5 or 60")
}

/// Parses the paper's ε.
pub fn epsilon(text: &str) -> Result<f64, &'static str> {
    number(text).filter(|&epsilon| epsilon > 0.0).ok_or("expected a positive number, such as 0.125 or 1/8")
}

/// Parses Round-and-Approx's β.
pub fn beta(text: &str) -> Result<f64, &'static str> {
    number(text).filter(|&beta| beta >= 1.0).ok_or("expected a number of at least 1")
}

pub(super) fn whole(text: &str) -> Result<u64, &'static str> {
    text.parse().map_err(|_| "expected a whole number from 0")
}

pub(super) fn threads(text: &str) -> Result<usize, &'static str> {
    let threads = text.parse().ok().filter(|threads| (1..=1024).contains(threads));
    threads.ok_or("expected a whole number from 1 to 1024")
}

/// Parses the name of one of these choices.
pub(super) fn choice<Choice: FromStr + ToString>(text: &str, all: &[Choice]) -> Result<Choice, String> {
    let names = || Vec::from_iter(all.iter().map(Choice::to_string)).join(", ");
    text.to_ascii_lowercase().parse().map_err(|_| format!("expected one of {}", names()))
}
