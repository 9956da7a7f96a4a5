//! `verify` and `render`, which judge a solution that comes from a file.

use std::path::Path;

use gvbp::{Instance, Task};
use gvbp_frontend::files::Claims;
use gvbp_frontend::verify::{Verification, require_valid_bins};
use gvbp_frontend::{Failure, Result, warnings};
use gvbp_io::write::Plan;
use gvbp_io::{GivenSolution, Input, read_certificate, read_solution};

use crate::arguments::{Answer, Listing, Render, Verify};
use crate::exit::Exit;
use crate::messages::tell;
use crate::outputs::Outputs;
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
    let solution = solution.as_ref().map(|(given, task)| (given, *task));
    let verification = Verification::of(instance, solution, certificate.as_ref());
    standard_output::print(match format {
        Listing::Text => verification.as_text(),
        Listing::Json => verification.as_json(),
    })?;
    Ok(if verification.is_valid() { Exit::Done } else { Exit::Faulty })
}

/// Draws only what can be loaded. A false claim beside valid bins is pointed out, and not repeated.
pub(super) fn render(arguments: &Render) -> Result<Exit> {
    let answer = &arguments.answer;
    let solution =
        answer.solution.as_deref().ok_or_else(|| Failure::Usage("name the solution to draw".to_owned()))?;
    let outputs = Outputs::claim(&arguments.outputs, None, &mut answer.claims(None)?)?;
    let loaded = answer.input.load(&answer.file)?;
    let (given, task) = answer.read(solution, &loaded.instance)?;
    let (instance, warnings) = (&loaded.instance, warnings(&loaded));
    outputs.check(instance)?;
    require_valid_bins(&given, instance, task, solution)?;
    given
        .check(instance, task)
        .iter()
        .take(MOST_WARNINGS)
        .for_each(|fault| tell("warning", &fault.to_string()));
    let reasons =
        given.unpacked().map(|(item, _, reason)| (item, reason)).filter(|(_, reason)| !reason.is_empty());
    let mut plan = Plan::from_bins(instance, task, given.bins())
        .map_err(|faults| Failure::invalid(solution, faults))?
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
