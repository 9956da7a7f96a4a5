//! What a call is given: inputs, and options as the texts of flags.

use std::path::PathBuf;
use std::sync::Mutex;

use gvbp_frontend::Failure;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::background::{self, lock};
use crate::failure::raise;
use crate::{frame, json};

/// A file, JSON or a table, to be read once.
#[pyclass(frozen, module = "gvbp._native")]
pub(crate) struct Input(Mutex<Option<gvbp_io::Input>>);

impl Input {
    fn new(input: gvbp_io::Input) -> Self {
        Self(Mutex::new(Some(input)))
    }

    pub(crate) fn take(&self) -> PyResult<gvbp_io::Input> {
        lock(&self.0).take().ok_or_else(|| raise(Failure::Internal("an input is read twice".to_owned())))
    }
}

#[pymethods]
impl Input {
    #[staticmethod]
    fn open(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        background::run(py, || Ok(gvbp_io::Input::open(path)?)).map(Self::new)
    }

    #[staticmethod]
    fn of_text(name: &str, text: String) -> Self {
        Self::new(gvbp_io::Input::new(name, text))
    }

    /// Writes a value as JSON, and adds to `lists` the key and the first line of each list of items or bins.
    #[staticmethod]
    fn of_value(
        name: &str,
        value: &Bound<'_, PyAny>,
        simplify: &Bound<'_, PyAny>,
        lists: &Bound<'_, PyList>,
    ) -> PyResult<Self> {
        Ok(Self::of_text(name, json::encode(name, value, simplify, lists)?))
    }

    #[staticmethod]
    fn of_columns(
        name: &str,
        columns: Vec<frame::Column<'_>>,
        simplify: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        Ok(Self::new(frame::cells(name, &columns, simplify)?.into_input(name)))
    }
}

/// All the options of a call.
#[pyclass(frozen, module = "gvbp._native")]
pub(crate) struct Settings(pub(crate) gvbp_frontend::Settings);

#[pymethods]
impl Settings {
    #[new]
    fn new(flags: Vec<(String, String)>, bins: Option<&Input>) -> PyResult<Self> {
        let set =
            |settings: gvbp_frontend::Settings, (name, text): &(String, String)| settings.set(name, text);
        let mut settings = flags.iter().try_fold(gvbp_frontend::Settings::default(), set).map_err(raise)?;
        if let Some(bins) = bins {
            settings.reading = settings.reading.bins_file(bins.take()?);
        }
        Ok(Self(settings))
    }

    /// The name of every flag.
    #[staticmethod]
    fn names() -> Vec<&'static str> {
        gvbp_frontend::SETTINGS.iter().map(|setting| setting.name).collect()
    }
}
