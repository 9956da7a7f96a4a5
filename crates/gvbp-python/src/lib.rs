//! `gvbp._native`, the module behind the Python package in `python/gvbp`.
//!
//! It takes options as the texts of flags, and gives results as JSON. The package turns both into Python's own
//! forms, and `_native.pyi` there has the signatures.

mod background;
mod failure;
mod frame;
mod input;
mod instance;
mod json;
mod orders;
mod solution;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::failure::{Failure, reword};
    #[pymodule_export]
    use crate::input::{Input, Settings};
    #[pymodule_export]
    use crate::instance::Instance;
    #[pymodule_export]
    use crate::orders::pack_orders;
    #[pymodule_export]
    use crate::solution::Solution;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const CARTON_HEADER: &str = gvbp_io::write::carton_table::HEADER;

    /// Runs the `gvbp` command, and gives its exit code.
    #[pyfunction]
    fn command(py: Python<'_>, words: Vec<OsString>) -> u8 {
        py.detach(|| {
            let code = gvbp_cli::run(words);
            // The command has reported any failure of standard output.
            let _ = std::io::stdout().flush();
            code
        })
    }

    /// Whether a text is the name of a preset.
    #[pyfunction]
    fn is_preset(text: &str) -> bool {
        gvbp_io::Preset::named(text).is_some()
    }
}
