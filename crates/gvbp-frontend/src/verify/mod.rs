//! Judging a solution or a certificate that comes from outside.

mod certificate;

use std::path::Path;

use gvbp::{Certificate, Instance, Task};
use gvbp_io::write::printable;
use gvbp_io::{GivenSolution, SolutionFault};
use serde_json::json;

use self::certificate::Finding;
pub use self::certificate::{shortfalls, write_certificate};
use crate::{Failure, Result};

/// The faults of a solution, and what a certificate proves.
pub struct Verification {
    /// The figures of a valid solution, in words.
    approval: Option<String>,
    faults: Vec<SolutionFault>,
    finding: Option<Finding>,
}

impl Verification {
    /// Checks a solution as an answer to its task, a certificate, or both.
    pub fn of(
        instance: &Instance,
        solution: Option<(&GivenSolution, Task)>,
        certificate: Option<&Certificate>,
    ) -> Self {
        let faults = solution.map(|(given, task)| given.check(instance, task)).unwrap_or_default();
        let valid = solution.filter(|_| faults.is_empty());
        Self {
            approval: valid.map(|(given, task)| approval(instance, given, task)),
            faults,
            finding: certificate.map(|certificate| Finding::of(certificate, instance, valid)),
        }
    }

    /// Whether the solution has no fault and the certificate is accepted.
    pub fn is_valid(&self) -> bool {
        self.faults.is_empty() && self.finding.as_ref().is_none_or(Finding::is_accepted)
    }

    /// The verdict in lines of text.
    pub fn as_text(&self) -> String {
        let rejection = (!self.faults.is_empty()).then(|| rejection(&self.faults));
        [self.approval.clone(), rejection, self.finding.as_ref().map(Finding::as_text)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// The verdict as JSON.
    pub fn as_json(&self) -> String {
        let describe = |fault: &SolutionFault| {
            let rule = fault.rule.map_or("claim".to_owned(), |rule| snake_case(&format!("{rule:?}")));
            json!({"rule": rule, "bin": fault.bin.map(|bin| bin + 1), "message": printable(&fault.message)})
        };
        let mut report =
            json!({"valid": self.is_valid(), "faults": Vec::from_iter(self.faults.iter().map(describe))});
        if let Some(finding) = &self.finding {
            report["certificate"] = finding.as_json();
        }
        format!("{report:#}\n")
    }
}

/// Refuses a solution file whose bins break a rule.
pub fn require_valid_bins(given: &GivenSolution, instance: &Instance, task: Task, path: &Path) -> Result<()> {
    match given.check_bins(instance, task).first() {
        Some(fault) => Err(Failure::invalid(
            path,
            format_args!("it is not valid: {fault} (`gvbp verify` lists all faults)"),
        )),
        None => Ok(()),
    }
}

fn approval(instance: &Instance, given: &GivenSolution, task: Task) -> String {
    let packed: usize = given.bins().iter().map(|bin| bin.items.len()).sum();
    let objective = match task {
        Task::Knapsack => format!("profit {}", given.profit(instance)),
        _ => format!("cost {}", given.cost(instance)),
    };
    let volume = given.volume(instance).map(|volume| format!(", volume {volume}")).unwrap_or_default();
    format!(
        "valid: items packed {packed} of {}, bins {}, {objective}{volume}\n",
        instance.copies(),
        given.bins().len()
    )
}

fn rejection(faults: &[SolutionFault]) -> String {
    let lines: String = faults.iter().map(|fault| format!("  {}\n", printable(&fault.to_string()))).collect();
    format!("invalid: {} fault{}\n{lines}", faults.len(), if faults.len() == 1 { "" } else { "s" })
}

fn snake_case(name: &str) -> String {
    let mut words = String::new();
    for letter in name.chars() {
        words.extend((letter.is_uppercase() && !words.is_empty()).then_some('_'));
        words.push(letter.to_ascii_lowercase());
    }
    words
}
