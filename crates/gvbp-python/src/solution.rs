//! A solution with its instance, in every format.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use gvbp::{Report, Task, Value};
use gvbp_frontend::files::Claims;
use gvbp_frontend::resume::packing_of;
use gvbp_frontend::{Failure, Solved, format_of};
use gvbp_io::read_solution;
use gvbp_io::write::Format;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict};

use crate::background;
use crate::failure::raise;
use crate::input::Input;
use crate::instance::{Instance, task};

#[pyclass(frozen, module = "gvbp._native")]
pub(crate) struct Solution(Arc<Solved>);

impl From<Solved> for Solution {
    fn from(solved: Solved) -> Self {
        Self(Arc::new(solved))
    }
}

#[pymethods]
impl Solution {
    /// Restores a pickled solution from its JSON. Its packing is verified again, and its bounds are trusted.
    #[new]
    fn new(
        instance: &Instance,
        json: &Input,
        is_knapsack: bool,
        report: &Bound<'_, PyDict>,
        warnings: Vec<String>,
    ) -> PyResult<Self> {
        let (loaded, json, task, facts) =
            (Arc::clone(&instance.loaded), json.take()?, task(is_knapsack), facts(report)?);
        background::run(report.py(), move || {
            let (instance, name) = (&loaded.instance, Path::new("solution"));
            let given = read_solution(json, instance)?;
            let packing = packing_of(&given, instance, task, name)?;
            let solution =
                gvbp::Solution::new(instance, task, given.algorithm().unwrap_or_default(), packing);
            let mut solution = solution.map_err(|faults| Failure::invalid(name, faults))?;
            if let Some(bound) = given.bound() {
                solution = solution.with_bound(bound);
            }
            let solution = solution.with_volume_bound(given.volume_bound()).with_report(facts);
            Ok(Solved { loaded, solution, warnings }.into())
        })
    }

    /// The status, the number of bins, and whether it answers the knapsack.
    fn outline(&self) -> (&'static str, usize, bool) {
        let solution = &self.0.solution;
        (solution.status().name(), solution.bins_used(), solution.task() == Task::Knapsack)
    }

    /// The text of a file with this name.
    fn text(&self, py: Python<'_>, name: PathBuf) -> PyResult<String> {
        let (solved, format) = (Arc::clone(&self.0), format(&name)?);
        background::run(py, move || solved.text(format))
    }

    /// Replaces a file whole, unless it is one of `inputs`.
    fn save(&self, py: Python<'_>, path: PathBuf, inputs: Vec<PathBuf>) -> PyResult<()> {
        let (solved, format) = (Arc::clone(&self.0), format(&path)?);
        background::run(py, move || {
            format.check(&solved.loaded.instance)?;
            let destination = Claims::reading(inputs.iter().map(PathBuf::as_path))?.claim(&path)?;
            destination.replace(|file| solved.plan().write(format, file))
        })
    }
}

fn format(path: &Path) -> PyResult<Format> {
    format_of(path).ok_or_else(|| {
        raise(Failure::misnamed(path, "the extension must be .html, .svg, .json, .csv or .txt"))
    })
}

/// The report that a solution's JSON holds.
fn facts(report: &Bound<'_, PyDict>) -> PyResult<Report> {
    report.iter().try_fold(Report::new(), |known, (name, value)| {
        let value = if let Ok(answer) = value.cast::<PyBool>() {
            Value::Flag(answer.is_true())
        } else if let Ok(group) = value.cast::<PyDict>() {
            Value::Group(facts(group)?)
        } else if value.is_none() {
            Value::Number(f64::NAN)
        } else {
            let number = value.extract().map(Value::Count).or_else(|_| value.extract().map(Value::Number));
            number.or_else(|_| value.extract().map(Value::Text))?
        };
        Ok(known.with(name.to_string(), value))
    })
}
