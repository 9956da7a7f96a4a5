//! The paper's table of results as an experiment: the worst measured ratio beside the theorem's.
//!
//! Runs are limited by counted work, so the figures do not depend on the machine or the build profile.

mod promises;
mod results;

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use self::promises::{Algorithm, Answer, Known, broken};
use self::results::Worst;
use super::generators::{HardCase, hard_cases};
use super::solver::Runner;

const MOST_WEIGHTS: usize = 8;
/// The counted work of each run.
const EFFORT: u64 = 40_000;

/// Prints the table, and writes it and the picture. It fails if a guarantee is broken.
pub(super) fn run(runner: &Runner, seed: u64) -> Result<()> {
    println!("\nGuarantees: the worst ratio to the optimum / the theorem's ratio, and the worst family");
    let (mut results, mut faults) = (Vec::new(), Vec::new());
    for turn in [false, true] {
        for weights in 1..=MOST_WEIGHTS {
            let cases = hard_cases(&runner.folder, seed, weights, turn)?;
            for algorithm in Algorithm::ALL {
                let solve = |case: &HardCase| pack(runner, case, algorithm, turn);
                results.push(measure(algorithm, (weights, turn), &cases, solve, &mut faults)?);
            }
        }
    }
    let (table, picture) = (results::table(&results), runner.folder.join("guarantees.svg"));
    fs::write(runner.folder.join("guarantees.md"), &table)?;
    fs::write(&picture, results::picture(&results))?;
    println!("{table}The picture is {}.", picture.display());
    verdict(&faults)
}

/// The worst of the cases. Each broken promise is added to `faults`.
fn measure(
    algorithm: Algorithm,
    (weights, turn): (usize, bool),
    cases: &[HardCase],
    solve: impl Fn(&HardCase) -> Result<Answer>,
    faults: &mut Vec<String>,
) -> Result<Worst> {
    let theorem_ratio = algorithm.theorem_ratio(weights, turn);
    let mut worst = Worst { algorithm, weights, turn, ratio: 0.0, family: "" };
    for case @ &HardCase { family, optimum, twice_span, .. } in cases {
        let name = format!("{} on {}", algorithm.name(), case.case.name);
        let answer = solve(case).with_context(|| name.clone())?;
        let broken = broken(algorithm, Known { optimum, twice_span, theorem_ratio }, &answer);
        faults.extend(broken.iter().map(|promise| format!("{name}: it is not true that {promise}")));
        let ratio = answer.bins_used as f64 / optimum as f64;
        if ratio > worst.ratio {
            worst = Worst { ratio, family, ..worst };
        }
    }
    Ok(worst)
}

fn verdict(faults: &[String]) -> Result<()> {
    ensure!(faults.is_empty(), "a guarantee is broken\n{}", faults.join("\n"));
    Ok(())
}

/// gvbp verifies its packing, and succeeds only if that holds every item.
fn pack(runner: &Runner, case: &HardCase, algorithm: Algorithm, turn: bool) -> Result<Answer> {
    let output = Command::new(&runner.gvbp)
        .arg("pack")
        .arg(&case.case.file)
        .args(["--algorithm", algorithm.name(), "--rotation", if turn { "any" } else { "none" }])
        .args(["--effort", &EFFORT.to_string(), "--threads=1", "--format=json"])
        .output()?;
    ensure!(output.status.success(), "{}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    Ok(serde_json::from_slice(&output.stdout)?)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::bench::Case;

    #[test]
    fn the_experiment_fails_on_one_bin_more_than_is_guaranteed() {
        let case = Case { name: "tiles".to_owned(), file: Default::default(), knapsack: false, best: None };
        let cases = [HardCase { family: "planted", case, optimum: 10, twice_span: 20 }];
        let outcome = |bins: u64| {
            let report = json!({"approximation": {"proven_ratio": 12.0, "theorem_ratio": 12.0}});
            let answer = json!({"bins_used": bins, "lower_bound": 10, "report": report});
            let (solve, mut faults) =
                (|_: &HardCase| Ok(serde_json::from_value(answer.clone())?), Vec::new());
            let worst = measure(Algorithm::Simple, (1, false), &cases, solve, &mut faults)?;
            verdict(&faults).map(|()| worst.ratio)
        };
        assert_eq!(outcome(60).unwrap(), 6.0);
        assert!(outcome(61).unwrap_err().to_string().contains("simple-pack on tiles"));
    }
}
