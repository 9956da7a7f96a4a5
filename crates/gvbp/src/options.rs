//! How to solve: the algorithm, when to stop, and who listens.

use std::fmt;
use std::num::NonZero;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use gvbp_core::{Budget, Cancel, Instance, Observer, PackedBin, Packing, Task};

use crate::{Algorithm, Error, Thresholds};

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(2);
const BATCH_EFFORT: u64 = 3000;
/// A cost is mostly proven early and a volume seldom, so this is less.
const OPEN_BATCH_EFFORT: u64 = 1600;
const MOST_THREADS: usize = 1024;

pub(crate) type Saver = Arc<dyn Fn(&Packing, &[PackedBin]) + Send + Sync>;

/// The settings of a run. The default is `auto` for two seconds on all cores with a fixed seed.
///
/// Values are checked when the run starts, and an option that does not apply is an [`Error`].
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    time_limit: Option<Duration>,
    effort: Option<u64>,
    /// The effort where neither limit is set, in place of the default time limit.
    default_effort: Option<u64>,
    pub(crate) seed: u64,
    threads: Option<usize>,
    pub(crate) epsilon: Option<f64>,
    pub(crate) beta: Option<f64>,
    pub(crate) thresholds: Option<Thresholds>,
    cancel: Option<Cancel>,
    pub(crate) observer: Option<Arc<dyn Observer>>,
    pub(crate) start: Option<Packing>,
    pub(crate) columns: Vec<PackedBin>,
    pub(crate) checkpoints: Option<(Duration, Saver)>,
}

impl Options {
    /// For many small instances: one thread and, unless a limit is set, some milliseconds' worth of
    /// counted work, so that the same instance always gets the same answer.
    pub fn for_batch() -> Self {
        Self { default_effort: Some(BATCH_EFFORT), threads: Some(1), ..Self::default() }
    }

    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Limits the wall time. Zero gives the first construction, which is always completed.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Limits the counted work of each thread, in units of about five microseconds. Without a time
    /// limit beside it, the same instance, seed, threads and effort give the same solution.
    pub fn effort(self, work: u64) -> Self {
        Self { effort: Some(work), ..self }
    }

    /// Seeds every random choice.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the threads that `auto` searches on, from 1 to 1024.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Sets the paper's ε, for its algorithms other than simple-pack.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon: Some(epsilon), ..self }
    }

    /// Sets Round-and-Approx's β, at least 1, which decides how many bins are sampled from the LP.
    pub fn beta(self, beta: f64) -> Self {
        Self { beta: Some(beta), ..self }
    }

    /// Sets cb-pack's thresholds.
    pub fn thresholds(self, thresholds: Thresholds) -> Self {
        Self { thresholds: Some(thresholds), ..self }
    }

    /// Ends the run early, with the best solution so far, when this switch is thrown.
    pub fn cancel(self, switch: Cancel) -> Self {
        Self { cancel: Some(switch), ..self }
    }

    /// Tells an observer of each better packing and bound.
    pub fn observer(self, observer: impl Observer + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Has `auto` improve this packing, which may leave items out. The result is never worse.
    pub fn start(self, packing: Packing) -> Self {
        Self { start: Some(packing), ..self }
    }

    /// Gives `auto` single bins from an earlier run to recombine. Those that are not valid are passed over.
    pub fn columns(self, columns: Vec<PackedBin>) -> Self {
        Self { columns, ..self }
    }

    /// Has `auto` call `save` with its best packing and its pool of bins: after the first packing,
    /// at this interval, and at the end. They are what [`start`](Self::start) and
    /// [`columns`](Self::columns) resume from.
    pub fn checkpoints(
        self,
        interval: Duration,
        save: impl Fn(&Packing, &[PackedBin]) + Send + Sync + 'static,
    ) -> Self {
        Self { checkpoints: Some((interval, Arc::new(save))), ..self }
    }

    /// The stop rule of a run that starts now.
    pub(crate) fn budget(&self, instance: &Instance) -> Budget {
        let (time, effort) = match (self.time_limit, self.effort, self.default_effort) {
            (None, None, None) => (Some(DEFAULT_TIME_LIMIT), None),
            (None, None, Some(_)) if instance.has_open_sides() => (None, Some(OPEN_BATCH_EFFORT)),
            (None, None, effort) => (None, effort),
            (time, effort, _) => (time, effort),
        };
        let mut budget = Budget::unlimited();
        if let Some(time) = time {
            budget = budget.with_time(time);
        }
        if let Some(effort) = effort {
            budget = budget.with_effort(effort);
        }
        if let Some(switch) = &self.cancel {
            budget = budget.with_cancel(switch.clone());
        }
        budget
    }

    pub(crate) fn thread_count(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, NonZero::get))
    }

    /// Refuses what would otherwise be ignored.
    pub(crate) fn check(&self, task: Task) -> Result<(), Error> {
        use Algorithm::{Auto, BetterSimplePack, CbPack, RnaPack, Simple};
        let algorithm = self.algorithm;
        if !algorithm.solves(task) {
            let able: Vec<&str> =
                Algorithm::ALL.iter().filter(|other| other.solves(task)).map(|other| other.name()).collect();
            let task = if task == Task::Knapsack { "knapsack" } else { "pack" };
            return Err(Error::option(
                "algorithm",
                format!("{algorithm} does not apply to {task}, which takes {}", able.join(", ")),
            ));
        }
        if let Some(threads) = self.threads.filter(|threads| !(1..=MOST_THREADS).contains(threads)) {
            return Err(Error::option("threads", format!("{threads} is not from 1 to {MOST_THREADS}")));
        }
        let uses: [(&str, bool, &[Algorithm]); 6] = [
            ("epsilon", self.epsilon.is_some(), &[BetterSimplePack, RnaPack, CbPack, Simple]),
            ("beta", self.beta.is_some(), &[BetterSimplePack, RnaPack, CbPack]),
            ("thresholds", self.thresholds.is_some(), &[CbPack]),
            ("start", self.start.is_some(), &[Auto]),
            ("columns", !self.columns.is_empty(), &[Auto]),
            ("checkpoints", self.checkpoints.is_some(), &[Auto]),
        ];
        match uses.into_iter().find(|(_, set, algorithms)| *set && !algorithms.contains(&algorithm)) {
            Some((name, _, algorithms)) => {
                let algorithms: Vec<&str> = algorithms.iter().map(|other| other.name()).collect();
                Err(Error::option(
                    name,
                    format!("it does not apply to {algorithm}, only to {}", algorithms.join(", ")),
                ))
            }
            None => Ok(()),
        }
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        by_name("algorithm", Self::ALL, name)
    }
}

impl FromStr for Thresholds {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        by_name("thresholds", Self::ALL, name)
    }
}

/// The value of an option that has this name.
fn by_name<Choice: Copy + fmt::Display>(
    option: &'static str,
    choices: &[Choice],
    name: &str,
) -> Result<Choice, Error> {
    let names: Vec<String> = choices.iter().map(Choice::to_string).collect();
    match names.iter().position(|known| known == name) {
        Some(position) => Ok(choices[position]),
        None => Err(Error::option(option, format!("{name:?} is not one of {}", names.join(", ")))),
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("time_limit", &self.time_limit)
            .field("effort", &self.effort)
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
