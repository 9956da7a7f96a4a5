//! One run of one solver, as a child process.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;
use serde::Deserialize;
use wait4::Wait4;

use super::Case;

/// The exit codes of gvbp for input that it does not take and for items left out. The adapter has the same.
const REFUSED: i32 = 2;
const PARTIAL: i32 = 3;

pub(super) enum Solver {
    /// gvbp with this algorithm.
    Gvbp(String),
    PackingSolver {
        python: PathBuf,
        adapter: PathBuf,
    },
}

impl Solver {
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Gvbp(algorithm) => algorithm,
            Self::PackingSolver { .. } => "PackingSolver",
        }
    }
}

/// A complete, verified solution and what it took.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) bins: u64,
    /// The cost, the knapsack's profit, or with open sides the volume.
    pub(super) value: f64,
    pub(super) bound: Option<f64>,
    pub(super) seconds: f64,
    pub(super) megabytes: f64,
}

pub(super) enum Outcome {
    Solved(Run),
    /// Items were left out.
    Partial,
    /// The solver does not take such an instance, for this reason.
    Refused(String),
    Failed(String),
}

/// What is read of a solution. The placements are skipped, so this process stays small.
#[derive(Deserialize)]
struct Answer {
    bins_used: u64,
    cost: f64,
    profit: Option<f64>,
    lower_bound: Option<f64>,
    upper_bound: Option<f64>,
    volume: Option<f64>,
    volume_bound: Option<f64>,
    /// A peer is timed by its own call, so that starting Python does not count against it.
    seconds: Option<f64>,
}

#[derive(Clone)]
pub(super) struct Runner {
    pub(super) gvbp: PathBuf,
    pub(super) folder: PathBuf,
    pub(super) threads: Option<u16>,
}

impl Runner {
    pub(super) fn run(&self, case: &Case, solver: &Solver, limit: f64) -> Result<Outcome> {
        let (solution, log) = (self.folder.join("solution.json"), self.folder.join("messages.txt"));
        let mut command = self.command(case, solver, limit);
        command.stdout(File::create(&solution)?).stderr(File::create(&log)?);
        let start = Instant::now();
        let ended = command.spawn()?.wait4()?;
        let seconds = start.elapsed().as_secs_f64();
        let message = fs::read_to_string(log)?.lines().last().unwrap_or_default().to_owned();
        match ended.status.code() {
            Some(0) => (),
            Some(PARTIAL) => return Ok(Outcome::Partial),
            Some(REFUSED) => return Ok(Outcome::Refused(message)),
            _ => return Ok(Outcome::Failed(format!("{}: {message}", ended.status))),
        }
        // gvbp verifies its own answers before it writes them.
        if let Solver::PackingSolver { .. } = solver {
            let verification =
                Command::new(&self.gvbp).arg("verify").args([&case.file, &solution]).output()?;
            if !verification.status.success() {
                let faults = String::from_utf8_lossy(&[verification.stdout, verification.stderr].concat())
                    .into_owned();
                return Ok(Outcome::Failed(faults.lines().next().unwrap_or_default().to_owned()));
            }
        }
        let answer: Answer = serde_json::from_reader(BufReader::new(File::open(&solution)?))?;
        Ok(Outcome::Solved(Run {
            bins: answer.bins_used,
            value: answer.profit.or(answer.volume).unwrap_or(answer.cost),
            bound: answer.volume.map_or(answer.lower_bound.or(answer.upper_bound), |_| answer.volume_bound),
            seconds: answer.seconds.unwrap_or(seconds),
            megabytes: ended.rusage.maxrss as f64 / 1e6,
        }))
    }

    fn command(&self, case: &Case, solver: &Solver, limit: f64) -> Command {
        let (program, script, flags) = match solver {
            Solver::Gvbp(algorithm) => {
                let flags = [format!("--algorithm={algorithm}"), "--format=json".to_owned()];
                let threads = self.threads.map(|threads| format!("--threads={threads}"));
                (&self.gvbp, None, flags.into_iter().chain(threads).collect())
            }
            Solver::PackingSolver { python, adapter } => (python, Some(adapter), Vec::new()),
        };
        let mut command = Command::new(program);
        command.args(script).arg(if case.knapsack { "knapsack" } else { "pack" }).arg(&case.file);
        command.arg(format!("--time-limit={limit}")).args(flags);
        command
    }
}
