//! `verify` and `render`, which judge a solution that comes from a file.

use std::path::Path;

use gvbp::{Instance, Task};
use gvbp_io::write::{Plan, printable};
use gvbp_io::{GivenSolution, Input, SolutionFault, read_certificate, read_solution};
use serde_json::json;

use super::certificate::Finding;
use crate::arguments::{Answer, Listing, Render, Verify};
use crate::failure::{Exit, Failure, Result, tell};
use crate::files::Claims;
use crate::outputs::{self, Outputs};
use crate::standard_output;

const MOST_WARNINGS: usize = 10;

impl Answer {
    fn claims(&self, certificate: Option<&Path>) -> Result<Claims> {
        let inputs = [Some(&*self.file), self.solution.as_deref(), self.input.file(), certificate];
        Claims::reading(inputs.into_iter().flatten())
    }

    fn read(&self, solution: &Path, instance: &Instance) -> Result<(GivenSolution, Task)> {
        let given = read_solution(Input::open(solution)?, instance)?;
        let task = if self.knapsack { Task::Knapsack } else { given.task() };
        Ok((given, task))
    }
}

pub(super) fn verify(arguments: &Verify) -> Result<Exit> {
    let Verify { answer, certificate, format } = arguments;
    answer.claims(certificate.as_deref())?;
    let instance = &answer.input.load(&answer.file)?.instance;
    let solution = answer.solution.as_deref().map(|path| answer.read(path, instance)).transpose()?;
    let certificate =
        certificate.as_deref().map(|path| Input::open(path).and_then(read_certificate)).transpose()?;
    let faults = solution.as_ref().map(|(given, task)| given.check(instance, *task)).unwrap_or_default();
    let valid = solution.as_ref().filter(|_| faults.is_empty()).map(|(given, task)| (given, *task));
    let finding = certificate.map(|certificate| Finding::of(&certificate, instance, valid));
    standard_output::print(match format {
        Listing::Text => {
            let approval = valid.map(|(given, task)| approval(instance, given, task));
            let rejection = (!faults.is_empty()).then(|| rejection(&faults));
            [approval, rejection, finding.as_ref().map(Finding::as_text)].into_iter().flatten().collect()
        }
        Listing::Json => as_json(&faults, finding.as_ref()),
    })?;
    Ok(if faults.is_empty() && finding.as_ref().is_none_or(Finding::is_accepted) {
        Exit::Done
    } else {
        Exit::Faulty
    })
}

/// Draws only what can be loaded. A false claim beside valid bins is pointed out, and not repeated.
pub(super) fn render(arguments: &Render) -> Result<Exit> {
    let answer = &arguments.answer;
    let solution =
        answer.solution.as_deref().ok_or_else(|| Failure("name the solution to draw".to_owned()))?;
    let outputs = Outputs::claim(&arguments.outputs, None, &mut answer.claims(None)?)?;
    let loaded = answer.input.load(&answer.file)?;
    let (given, task) = answer.read(solution, &loaded.instance)?;
    let (instance, warnings) = (&loaded.instance, outputs::warnings(&loaded));
    outputs.check(instance)?;
    require_valid_bins(&given, instance, task, solution)?;
    given
        .check(instance, task)
        .iter()
        .take(MOST_WARNINGS)
        .for_each(|fault| tell("warning", &fault.to_string()));
    let reasons =
        given.unpacked().map(|(item, _, reason)| (item, reason)).filter(|(_, reason)| !reason.is_empty());
    let mut plan = Plan::from_bins(instance, task, given.bins())?
        .with_reasons(reasons)
        .with_totals()
        .with_descriptions(&loaded.descriptions)
        .with_notes(&warnings);
    if let Some(algorithm) = given.algorithm() {
        plan = plan.with_algorithm(algorithm);
    }
    if let Some(bound) = given.bound().filter(|_| given.task() == task) {
        plan = plan.with_stated_bound(bound);
    }
    if let Some(bound) = given.volume_bound() {
        plan = plan.with_stated_volume_bound(bound);
    }
    outputs.write(&plan)?;
    Ok(Exit::Done)
}

/// Refuses a solution file whose bins break a rule.
pub(super) fn require_valid_bins(
    given: &GivenSolution,
    instance: &Instance,
    task: Task,
    path: &Path,
) -> Result<()> {
    match given.check_bins(instance, task).first() {
        Some(fault) => {
            Err(Failure::at(path, format_args!("it is not valid: {fault} (`gvbp verify` lists all faults)")))
        }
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

fn as_json(faults: &[SolutionFault], finding: Option<&Finding>) -> String {
    let describe = |fault: &SolutionFault| {
        let rule = fault.rule.map_or("claim".to_owned(), |rule| snake_case(&format!("{rule:?}")));
        json!({"rule": rule, "bin": fault.bin.map(|bin| bin + 1), "message": printable(&fault.message)})
    };
    let is_valid = faults.is_empty() && finding.is_none_or(Finding::is_accepted);
    let mut report = json!({"valid": is_valid, "faults": Vec::from_iter(faults.iter().map(describe))});
    if let Some(finding) = finding {
        report["certificate"] = finding.as_json();
    }
    format!("{report:#}\n")
}
