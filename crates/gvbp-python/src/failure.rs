//! The one exception of the native module, which the package turns into its typed ones.

use gvbp_frontend::Failure as Cause;
use gvbp_io::ReadErrorKind;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

pyo3::create_exception!(
    gvbp._native,
    Failure,
    PyException,
    "Its arguments are a kind, a cause, a file and a line."
);

/// The kind of a failure, its cause, and the name of the input and the line in it where those are known.
pub(crate) type Details = (&'static str, String, Option<String>, Option<usize>);

pub(crate) fn details(failure: Cause) -> Details {
    let (kind, cause) = match failure {
        Cause::Read(error) => {
            let kind = match error.kind() {
                ReadErrorKind::Io => "system",
                ReadErrorKind::Option => "option",
                _ => "input",
            };
            return (kind, error.cause().to_owned(), error.file().map(str::to_owned), error.line());
        }
        Cause::Usage(cause) => ("option", cause),
        Cause::Invalid(cause) => ("input", cause),
        Cause::Refused(cause) => ("unsupported", cause),
        Cause::System(cause) => ("system", cause),
        Cause::Internal(cause) => ("internal", cause),
    };
    (kind, cause, None, None)
}

pub(crate) fn raise(failure: impl Into<Cause>) -> PyErr {
    Failure::new_err(details(failure.into()))
}

/// The refusal of a Python value in a line of an input.
pub(crate) fn refuse(name: &str, line: usize, cause: impl Into<String>) -> PyErr {
    Failure::new_err::<Details>(("input", cause.into(), Some(name.to_owned()), Some(line)))
}

/// Replaces each flag in a message, with its value or `None`, by what `spell` makes of them.
#[pyfunction]
pub(crate) fn reword(message: &str, spell: &Bound<'_, PyAny>) -> String {
    gvbp_frontend::reword(message, |flag, value| {
        spell.call1((flag, value)).and_then(|spelt| spelt.extract()).unwrap_or_else(|_| flag.to_owned())
    })
}
