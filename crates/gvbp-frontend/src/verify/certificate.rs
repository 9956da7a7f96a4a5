//! Certificates: writing the file, and saying what a checked one proves.

use std::io::Write;

use gvbp::{Certificate, Decimal, Instance, Proof, Task};
use gvbp_io::GivenSolution;
use gvbp_io::write::printable;
use gvbp_proof::{Outcome, Verdict};
use serde_json::{Value, json};

use crate::Result;
use crate::files::Destination;

/// Replaces a file by a certificate.
pub fn write_certificate(certificate: &Certificate, file: &Destination) -> Result<()> {
    file.replace(|file| writeln!(file, "{}", certificate.to_json()))
}

/// A note for each bound of a run that its certificate falls short of.
pub fn shortfalls(
    made: &Certificate,
    task: Task,
    bound: Option<Decimal>,
    volume_bound: Option<Decimal>,
) -> Vec<String> {
    let note = |objective: &str, proven: Decimal, found: Decimal| {
        format!(
            "the certificate bounds the {objective} by {proven}; none was found for the run's bound of {found}"
        )
    };
    let on_objective = match bound {
        Some(bound) if task == Task::Knapsack && bound < made.bound() => {
            Some(note("profit", made.bound(), bound))
        }
        Some(bound) if task == Task::Pack && bound > made.bound() => Some(note("cost", made.bound(), bound)),
        _ => None,
    };
    let volumes = made.volume_bound().zip(volume_bound).filter(|(proven, found)| proven < found);
    on_objective.into_iter().chain(volumes.map(|(proven, found)| note("volume", proven, found))).collect()
}

/// The result of checking a certificate: its proof and what that says of the solution, or why it is refused.
pub(super) struct Finding(std::result::Result<(Proof, Verdict), String>);

impl Finding {
    /// Checks a certificate, and holds a valid solution against it if there is one.
    pub(super) fn of(
        certificate: &Certificate,
        instance: &Instance,
        solution: Option<(&GivenSolution, Task)>,
    ) -> Self {
        let outcome = solution.map(|(given, task)| Outcome {
            task,
            objective: if task == Task::Knapsack { given.profit(instance) } else { given.cost(instance) },
            volume: given.volume(instance),
            packed: given.bins().iter().flat_map(|bin| &bin.items).map(|placed| placed.item).collect(),
        });
        Self(certificate.check(instance).map_err(|refusal| refusal.to_string()).and_then(|proof| {
            match outcome.as_ref().map(|outcome| (proof.verdict(outcome), outcome.task == proof.task())) {
                Some((Verdict::Unrelated, true)) => {
                    Err("its bound counts copies that the solution does not pack".to_owned())
                }
                Some((Verdict::Unrelated, false)) => {
                    Err("one of it and the solution is for `pack`, and the other for `knapsack`".to_owned())
                }
                Some((verdict, _)) => Ok((proof, verdict)),
                None => Ok((proof, Verdict::Bounded)),
            }
        }))
    }

    pub(super) fn is_accepted(&self) -> bool {
        self.0.is_ok()
    }

    pub(super) fn as_text(&self) -> String {
        let (proof, verdict) = match &self.0 {
            Ok(found) => found,
            Err(cause) => return format!("certificate refused: {}\n", printable(cause)),
        };
        let mut bound = match proof.task() {
            Task::Knapsack => format!("the profit is at most {}", proof.bound()),
            _ => format!("the cost is at least {}", proof.bound()),
        };
        bound.extend(proof.volume_bound().map(|volume| format!(" and the volume at least {volume}")));
        let left_out = proof.copies_left_out();
        bound.extend((left_out > 0).then(|| format!(", with {left_out} of the copies left out")));
        match verdict {
            Verdict::Optimal => "optimal: proof checked\n".to_owned(),
            Verdict::CheapestForItsCopies => format!(
                "bound checked: {bound}; the solution meets that cost, but it is not proven that no more can be packed\n"
            ),
            Verdict::Cheapest => format!(
                "bound checked: {bound}; the solution meets that cost, but its volume is not proven the least\n"
            ),
            Verdict::Bounded | Verdict::Unrelated => format!("bound checked: {bound}\n"),
        }
    }

    /// Numbers are strings, which keep every digit.
    pub(super) fn as_json(&self) -> Value {
        match &self.0 {
            Ok((proof, verdict)) => json!({
                "accepted": true,
                "optimal": *verdict == Verdict::Optimal,
                "bound": proof.bound().to_string(),
                "volume_bound": proof.volume_bound().map(|volume| volume.to_string()),
                "copies_left_out": proof.copies_left_out(),
            }),
            Err(cause) => json!({"accepted": false, "optimal": false, "message": printable(cause)}),
        }
    }
}
