//! Python values as JSON, with exact numbers and each item and bin on a line of its own.
//!
//! A reader's line number then tells which item or bin is at fault.

use gvbp_io::limits::NESTING;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyFloat, PyList, PyString, PyTuple};

use crate::failure::refuse;

/// Writes a value. `simplify` turns what is not a dict, a list, a tuple, a text, a float, a bool or `None` into one
/// of those, or into the bytes of a number. `lists` gets the key, the first line and the length of each long list.
pub(crate) fn encode<'py>(
    name: &str,
    value: &Bound<'py, PyAny>,
    simplify: &Bound<'py, PyAny>,
    lists: &Bound<'py, PyList>,
) -> PyResult<String> {
    let mut encoder = Encoder { name, simplify, lists, text: String::new(), line: 1 };
    encoder.value(value, "", 0, false)?;
    Ok(encoder.text)
}

struct Encoder<'a, 'py> {
    name: &'a str,
    simplify: &'a Bound<'py, PyAny>,
    lists: &'a Bound<'py, PyList>,
    text: String,
    line: usize,
}

impl<'py> Encoder<'_, 'py> {
    /// `key` is that of the nearest dict.
    fn value(&mut self, value: &Bound<'py, PyAny>, key: &str, depth: usize, is_meta: bool) -> PyResult<()> {
        if depth > NESTING {
            return Err(self.refusal(key, "it is nested too deeply, or contains itself"));
        } else if value.is_none() {
            self.text.push_str("null");
        } else if let Ok(answer) = value.cast::<PyBool>() {
            self.text.push_str(if answer.is_true() { "true" } else { "false" });
        } else if let Ok(number) = value.cast::<PyFloat>() {
            match number.value() {
                number if number.is_finite() => self.text.push_str(&format!("{number:?}")),
                _ if is_meta => self.text.push_str("null"),
                number => return Err(self.refusal(key, &format!("{number} is not a finite number"))),
            }
        } else if let Ok(text) = value.cast::<PyString>() {
            let text = text.to_str().map_err(|_| self.refusal(key, "the text is not valid Unicode"))?;
            self.text.push_str(&serde_json::Value::from(text).to_string());
        } else if let Ok(fields) = value.cast::<PyDict>() {
            self.fields(fields, depth, is_meta)?;
        } else if value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>() {
            self.entries(value, key, depth, is_meta)?;
        } else if let Some(number) = whole(value) {
            self.text.push_str(&number.to_string());
        } else {
            let simpler = self.simplify.call1((value,));
            let simpler =
                simpler.map_err(|error| explain(value.py(), error, |cause| self.refusal(key, cause)))?;
            match simpler.cast::<PyBytes>() {
                Ok(number) => self.text.push_str(&String::from_utf8_lossy(number.as_bytes())),
                Err(_) => self.value(&simpler, key, depth, is_meta)?,
            }
        }
        Ok(())
    }

    fn fields(&mut self, fields: &Bound<'py, PyDict>, depth: usize, is_meta: bool) -> PyResult<()> {
        self.text.push('{');
        // A copy, since `simplify` lets other threads run.
        for (position, (key, value)) in fields.copy()?.iter().enumerate() {
            self.text.extend((position > 0).then_some(','));
            let key = key.str()?;
            self.value(&key, "", depth, is_meta)?;
            self.text.push(':');
            let key = key.to_str()?;
            self.value(&value, key, depth + 1, is_meta || key == "meta")?;
        }
        self.text.push('}');
        Ok(())
    }

    fn entries(&mut self, list: &Bound<'py, PyAny>, key: &str, depth: usize, is_meta: bool) -> PyResult<()> {
        let is_long = depth == 0 || (depth == 1 && matches!(key, "items" | "bins"));
        if is_long {
            self.lists.append((key, self.line + 1, list.len()?))?;
        }
        self.text.push('[');
        for (position, entry) in list.try_iter()?.enumerate() {
            self.text.extend((position > 0).then_some(','));
            if is_long {
                self.next_line();
                list.py().check_signals()?;
            }
            self.value(&entry?, if is_long { "" } else { key }, depth + 1, is_meta)?;
        }
        if is_long {
            self.next_line();
        }
        self.text.push(']');
        Ok(())
    }

    fn next_line(&mut self) {
        self.text.push('\n');
        self.line += 1;
    }

    fn refusal(&self, key: &str, cause: &str) -> PyErr {
        refuse(
            self.name,
            self.line,
            if key.is_empty() { cause.to_owned() } else { format!("{key}: {cause}") },
        )
    }
}

/// The value of a plain `int` that is not huge.
pub(crate) fn whole(value: &Bound<'_, PyAny>) -> Option<i64> {
    value.cast_exact::<pyo3::types::PyInt>().ok()?.extract().ok()
}

/// Gives the `ValueError` of a value its place. Any other exception stays as it is.
pub(crate) fn explain(py: Python<'_>, error: PyErr, place: impl FnOnce(&str) -> PyErr) -> PyErr {
    if error.is_instance_of::<pyo3::exceptions::PyValueError>(py) {
        place(&error.value(py).to_string())
    } else {
        error
    }
}
