//! An instance that was read, and all that can be asked of it.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use gvbp::{Decimal, Progress, Task};
use gvbp_frontend::files::{Claims, Destination};
use gvbp_frontend::resume::Resumption;
use gvbp_frontend::verify::{Verification, shortfalls, write_certificate};
use gvbp_frontend::{Failure, Result, bounds, solve};
use gvbp_io::{Layout, Loaded, read_certificate, read_instance, read_solution, write_instance};
use pyo3::prelude::*;

use crate::background::{self, lock};
use crate::input::{Input, Settings};
use crate::solution::Solution;

/// A result, the notes on its run, and the exception that cut the run short.
type Searched<Value> = PyResult<((Value, Vec<String>), Option<PyErr>)>;

#[pyclass(frozen, module = "gvbp._native")]
pub(crate) struct Instance {
    pub(crate) loaded: Arc<Loaded>,
}

/// What a search is given beside its options. The fields are those of `Run` in the package.
#[derive(FromPyObject)]
struct Run<'py> {
    /// The seconds of the time limit that reading has used.
    elapsed: f64,
    /// The files that were read, which are never written over.
    inputs: Vec<PathBuf>,
    checkpoint: Option<PathBuf>,
    certificate: Option<PathBuf>,
    /// It takes the latest progress or `None`, and says whether to stop.
    poll: Bound<'py, PyAny>,
}

impl Run<'_> {
    /// Makes sure that the checkpoint and the certificate can be written.
    fn claim(&self) -> PyResult<[Option<Destination>; 2]> {
        let claim = || -> Result<_> {
            if self.checkpoint.is_none() && self.certificate.is_none() {
                return Ok([None, None]);
            }
            let mut claims = Claims::reading(self.inputs.iter().map(PathBuf::as_path))?;
            let mut claim = |path: &Option<PathBuf>| path.as_ref().map(|path| claims.claim(path)).transpose();
            Ok([claim(&self.checkpoint)?, claim(&self.certificate)?])
        };
        claim().map_err(crate::failure::raise)
    }
}

pub(crate) fn task(is_knapsack: bool) -> Task {
    if is_knapsack { Task::Knapsack } else { Task::Pack }
}

#[pymethods]
impl Instance {
    /// Reads an instance. One that was written as JSON gets its `descriptions` back.
    #[new]
    fn new(
        py: Python<'_>,
        input: &Input,
        settings: &Settings,
        descriptions: Option<Vec<String>>,
    ) -> PyResult<Self> {
        let (input, reading) = (input.take()?, settings.0.reading.clone());
        let mut loaded = background::run(py, move || Ok(read_instance(input, &reading)?))?;
        if let Some(descriptions) = descriptions {
            loaded.descriptions = descriptions;
        }
        Ok(Self { loaded: Arc::new(loaded) })
    }

    fn notes(&self) -> Vec<(&'static str, String)> {
        self.loaded.notes.iter().map(crate::orders::describe).collect()
    }

    fn descriptions(&self) -> Vec<String> {
        self.loaded.descriptions.clone()
    }

    /// The numbers of items, copies, bin types and sides.
    fn counts(&self) -> (usize, usize, usize, usize) {
        let instance = &self.loaded.instance;
        (instance.items().len(), instance.copies(), instance.bin_types().len(), instance.sides())
    }

    fn resources(&self) -> Vec<String> {
        self.loaded.instance.resources().to_vec()
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        let loaded = Arc::clone(&self.loaded);
        background::run(py, move || {
            let mut bytes = Vec::new();
            write_instance(&loaded.instance, Layout::OneLine, &mut bytes)?;
            String::from_utf8(bytes).map_err(|cause| Failure::Internal(cause.to_string()))
        })
    }

    /// Solves it. The solution repeats `warnings`.
    fn solve(
        &self,
        is_knapsack: bool,
        settings: &Settings,
        start: Option<&Input>,
        warnings: Vec<String>,
        run: Run<'_>,
    ) -> Searched<Solution> {
        let (loaded, task, search) = (Arc::clone(&self.loaded), task(is_knapsack), settings.0.search);
        let (start, [checkpoint, certificate]) = (start.map(Input::take).transpose()?, run.claim()?);
        let (started, elapsed) =
            (Instant::now(), Duration::try_from_secs_f64(run.elapsed).unwrap_or_default());
        let latest: Arc<Mutex<Option<Progress>>> = Arc::default();
        let told = Arc::clone(&latest);
        let should_stop = || {
            let progress = lock(&latest).take();
            run.poll.call1((progress.map(figures),))?.is_truthy()
        };
        background::search(run.poll.py(), should_stop, move |cancel| {
            let mut resumption = Resumption::load(&loaded, task, start, checkpoint)?;
            let options = search.options(elapsed + started.elapsed()).cancel(cancel.clone());
            let options = options.observer(move |progress: &Progress| *lock(&told) = Some(progress.clone()));
            let options = resumption.apply(&loaded.instance, options, |_| ());
            let mut solved = solve(loaded, task, &options)?;
            solved.warnings = warnings;
            // The solution is worth more than a file beside it, so a failure to write one is only a note.
            let mut notes = Vec::from_iter(resumption.finish().err().map(|failure| failure.to_string()));
            if let Some(file) = certificate {
                let (options, solution) = (search.for_certificate().cancel(cancel), &solved.solution);
                let made = gvbp::certify(&solved.loaded.instance, solution, &options).map_err(Failure::from);
                match made.and_then(|made| write_certificate(&made, &file).map(|()| made)) {
                    Ok(made) => {
                        notes.extend(shortfalls(&made, task, solution.bound(), solution.volume_bound()))
                    }
                    Err(failure) => notes.push(failure.to_string()),
                }
            }
            Ok((Solution::from(solved), notes))
        })
    }

    /// Proves lower bounds, and gives them as JSON.
    fn bounds(&self, settings: &Settings, run: Run<'_>) -> Searched<String> {
        let (loaded, search, [_, certificate]) = (Arc::clone(&self.loaded), settings.0.search, run.claim()?);
        let options = search.options(Duration::try_from_secs_f64(run.elapsed).unwrap_or_default());
        let should_stop = || run.poll.call1((run.poll.py().None(),))?.is_truthy();
        background::search(run.poll.py(), should_stop, move |cancel| {
            let instance = &loaded.instance;
            let proven = gvbp::bounds(instance, &options.cancel(cancel.clone()))?;
            let mut notes = Vec::from_iter(bounds::misfit_warning(instance));
            if let Some(file) = certificate {
                let best = bounds::best(&proven);
                let made = gvbp::certify_bound(instance, best, &search.for_certificate().cancel(cancel))?;
                write_certificate(&made, &file)?;
                notes.extend(shortfalls(&made, Task::Pack, Some(best), None));
            }
            Ok((bounds::as_json(&proven), notes))
        })
    }

    /// Checks a solution, a certificate or both, and gives the verdict as JSON and as text.
    fn verify(
        &self,
        py: Python<'_>,
        solution: Option<&Input>,
        certificate: Option<&Input>,
        is_knapsack: bool,
    ) -> PyResult<(String, String)> {
        let (solution, certificate) =
            (solution.map(Input::take).transpose()?, certificate.map(Input::take).transpose()?);
        let loaded = Arc::clone(&self.loaded);
        background::run(py, move || {
            let given = solution.map(|input| read_solution(input, &loaded.instance)).transpose()?;
            let certificate = certificate.map(read_certificate).transpose()?;
            let given =
                given.as_ref().map(|given| (given, if is_knapsack { Task::Knapsack } else { given.task() }));
            let verification = Verification::of(&loaded.instance, given, certificate.as_ref());
            Ok((verification.as_json(), verification.as_text()))
        })
    }
}

/// The bins, the unpacked copies, and as exact text the objective, the volume and their bounds.
fn figures(progress: Progress) -> (usize, usize, [Option<String>; 4]) {
    let Progress { bins, unpacked, objective, bound, volume, volume_bound, .. } = progress;
    let text = |number: Option<Decimal>| number.map(|number| number.to_string());
    (bins, unpacked, [Some(objective), bound, volume, volume_bound].map(text))
}
