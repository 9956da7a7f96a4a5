//! `bench`: runs the optimised `gvbp` as a user would, one process an instance, and tabulates the answers.

mod chart;
mod curve;
mod generators;
mod guarantees;
mod serve;
mod solver;
mod suite;
mod table;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};

use self::solver::{Runner, Solver};
use self::table::Table;
use crate::release;
use crate::tools::python;
use crate::workspace::{self, Workspace};

const PACKINGSOLVER: &str = "packingsolver==0.1.1233";

#[derive(Args)]
pub(crate) struct Arguments {
    /// Instances to run instead of the generated ones: a file in any format that gvbp reads, or a folder of them
    #[arg(long, value_name = "PATH")]
    suite: Vec<PathBuf>,
    /// A CSV file with the columns name and best_known [default: the suite's path with the ending .best.csv]
    #[arg(long, value_name = "FILE", requires = "suite")]
    best: Option<PathBuf>,
    /// Take the suite as knapsack instances
    #[arg(long, requires = "suite")]
    knapsack: bool,
    /// Run only every N-th instance of the suite
    #[arg(long, value_name = "N", default_value = "1")]
    every: std::num::NonZeroUsize,
    /// The algorithms to run [default: all, or auto for a suite and for the curve]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    algorithm: Vec<String>,
    /// Also run PackingSolver, which is installed from PyPI and needs Python 3.12
    #[arg(long)]
    peers: bool,
    /// The time for each instance
    #[arg(long, value_name = "SECONDS", default_value_t = 0.5, value_parser = seconds)]
    time_limit: f64,
    /// Threads for gvbp [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<u16>,
    /// The seed of the generators
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The parts to run [default: all, or quality for a suite]
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    only: Vec<Part>,
    /// Measure this gvbp binary instead of building one
    #[arg(long, value_name = "FILE")]
    gvbp: Option<PathBuf>,
    /// Take the scaling series up to a million items
    #[arg(long)]
    million: bool,
    /// Flags for `gvbp convert`, which reads the suite, such as --rotation any
    #[arg(last = true, value_name = "FLAG", requires = "suite")]
    input_flags: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    /// Each solver's answers within the time limit
    Quality,
    /// The same for each rule, with the algorithms that keep them
    Rules,
    /// The first packing of ever larger instances
    Scaling,
    /// Quality against time, also as a picture
    Curve,
    /// The worst ratio of each of the paper's algorithms beside its theorem's, also as a picture
    Guarantees,
    /// The inner loops of the search
    Kernels,
    /// A suite of small orders through `gvbp serve`, beside `gvbp batch`; only on request
    Serve,
}

/// One instance, in a JSON file of its own.
struct Case {
    name: String,
    file: PathBuf,
    knapsack: bool,
    /// The cost or profit of the best solution known; with open sides its volume.
    best: Option<f64>,
}

/// Instances that share a row of the table.
struct Family {
    name: String,
    cases: Vec<Case>,
}

impl Arguments {
    fn includes(&self, part: Part) -> bool {
        if self.only.is_empty() {
            self.suite.is_empty() || part == Part::Quality
        } else {
            self.only.contains(&part)
        }
    }

    /// The algorithms that were asked for, or else the usual ones.
    fn algorithms(&self, all: bool, knapsack: bool) -> Vec<Solver> {
        let usual: &[&str] = match (all, knapsack) {
            (false, _) => &["auto"],
            (true, true) => &["auto", "simple"],
            (true, false) => &["auto", "simple-pack", "better-simple-pack", "rna-pack", "cb-pack"],
        };
        let names = if self.algorithm.is_empty() {
            usual.iter().map(|&name| name.to_owned()).collect()
        } else {
            self.algorithm.clone()
        };
        names.into_iter().map(Solver::Gvbp).collect()
    }
}

pub(crate) fn run(workspace: &Workspace, arguments: &Arguments) -> Result<()> {
    let gvbp = arguments.gvbp.clone().map_or_else(|| release::build(workspace), Ok)?;
    let python =
        arguments.peers.then(|| python::environment(workspace, "peers", 12, &[PACKINGSOLVER])).transpose()?;
    let adapter = workspace.shell.current_dir().join("xtask/peers/run_packingsolver.py");
    let peer = python.map(|python| Solver::PackingSolver { python, adapter });
    let folder = workspace.fresh_folder("bench")?;
    let families = if arguments.suite.is_empty() {
        generators::planted(&folder, arguments.seed)?
    } else {
        arguments
            .suite
            .iter()
            .enumerate()
            .map(|(number, path)| {
                suite::read(&gvbp, path, arguments, &folder.join(format!("suite-{number}")))
            })
            .collect::<Result<_>>()?
    };
    let runner = Runner { gvbp, folder: folder.clone(), threads: arguments.threads };
    let mut table = Table::new(runner.clone())?;
    if arguments.includes(Part::Quality) {
        table.heading(&format!("Quality at {} s an instance", arguments.time_limit));
        for family in &families {
            let algorithms = arguments
                .algorithms(arguments.suite.is_empty(), family.cases.iter().any(|case| case.knapsack));
            for solver in algorithms.iter().chain(&peer) {
                table.row(&family.name, &family.cases, solver, arguments.time_limit)?;
            }
        }
    }
    if arguments.includes(Part::Rules) {
        table.heading(&format!("Rules at {} s an instance", arguments.time_limit));
        for family in generators::with_rules(&folder, arguments.seed)? {
            for solver in arguments.algorithms(false, false) {
                table.row(&family.name, &family.cases, &solver, arguments.time_limit)?;
            }
        }
    }
    if arguments.includes(Part::Scaling) {
        table.heading("Scaling: the first packing, with reading and writing");
        for family in generators::scaling(&folder, arguments.seed, arguments.million)? {
            for solver in arguments.algorithms(true, false) {
                table.row(&family.name, &family.cases, &solver, 0.0)?;
            }
        }
    }
    if arguments.only.contains(&Part::Serve) {
        ensure!(!arguments.suite.is_empty(), "the part serve needs a --suite of orders");
        families.iter().try_for_each(|family| serve::run(&runner, family))?;
    }
    if arguments.includes(Part::Curve) {
        // Profits and costs cannot be added up, so the generated knapsacks stay out.
        let cases = families.into_iter().flat_map(|family| family.cases);
        let cases: Vec<Case> = cases.filter(|case| case.knapsack == arguments.knapsack).collect();
        let solvers: Vec<Solver> = arguments.algorithms(false, false).into_iter().chain(peer).collect();
        curve::draw(&mut table, &cases, &solvers, arguments.time_limit, &folder.join("quality.svg"))?;
    }
    if arguments.includes(Part::Guarantees) {
        guarantees::run(&runner, arguments.seed)?;
    }
    if arguments.includes(Part::Kernels) {
        println!("\nKernels");
        workspace::run(
            workspace.cargo("run --quiet --locked --release --package gvbp-search --example kernels"),
        )?;
    }
    println!("\nThe instances, and a row for each timed run in runs.csv, are in {}.", folder.display());
    let faults = table.finish()?;
    ensure!(faults == 0, "{faults} runs of gvbp failed or contradict a known solution");
    Ok(())
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| (0.0..=1e6).contains(seconds)).ok_or("expected seconds, such as 0.5")
}
