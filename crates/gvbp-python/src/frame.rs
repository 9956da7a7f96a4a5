//! The columns of a data frame as the cells of a table.

use gvbp_io::{Frame, FrameCell};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFloat, PyList, PyString};

use crate::failure::refuse;
use crate::json::{explain, whole};

/// A header, the values below it, and whether its floats have single precision.
pub(crate) type Column<'py> = (Bound<'py, PyAny>, Bound<'py, PyList>, bool);

/// Makes a table whose line 1 is the header.
///
/// `simplify` turns what is not a text, a float, a bool or `None` into one of those, into the bytes of a number,
/// or into a tuple that holds the text of a date.
pub(crate) fn cells(name: &str, columns: &[Column<'_>], simplify: &Bound<'_, PyAny>) -> PyResult<Frame> {
    let mut frame = Frame::default();
    let rows = columns.first().map_or(0, |(_, values, _)| values.len());
    for line in 1..=rows + 1 {
        simplify.py().check_signals()?;
        for (column, (header, values, is_single)) in columns.iter().enumerate() {
            let value = if line == 1 { header.clone() } else { values.get_item(line - 2)? };
            let mut push = |cell: FrameCell| {
                frame.push(line, column, cell).map_err(|error| refuse(name, line, error.cause()))
            };
            with_cell(&value, *is_single, simplify, &mut push).map_err(|error| {
                explain(value.py(), error, |cause| refuse(name, line, format!("{header:?}: {cause}")))
            })?;
        }
    }
    Ok(frame)
}

fn with_cell(
    value: &Bound<'_, PyAny>,
    is_single: bool,
    simplify: &Bound<'_, PyAny>,
    push: &mut impl FnMut(FrameCell) -> PyResult<()>,
) -> PyResult<()> {
    if let Ok(text) = value.cast::<PyString>() {
        push(FrameCell::Text(text.to_str()?))
    } else if let Ok(number) = value.cast::<PyFloat>() {
        match number.value() {
            number if number.is_nan() => push(FrameCell::Text("")),
            number if number.is_infinite() => push(FrameCell::Text(&number.to_string())),
            // Widened, 0.1 would be 0.10000000149.
            number if is_single => push(FrameCell::Number(&(number as f32).to_string())),
            number => push(FrameCell::Number(&number.to_string())),
        }
    } else if let Some(number) = whole(value) {
        push(FrameCell::Number(&number.to_string()))
    } else if let Ok(answer) = value.cast::<PyBool>() {
        push(FrameCell::Text(if answer.is_true() { "TRUE" } else { "FALSE" }))
    } else if value.is_none() {
        push(FrameCell::Text(""))
    } else {
        let simpler = simplify.call1((value,))?;
        if let Ok(number) = simpler.cast::<PyBytes>() {
            push(FrameCell::Number(&String::from_utf8_lossy(number.as_bytes())))
        } else if let Ok((date,)) = simpler.extract::<(String,)>() {
            push(FrameCell::Date(&date))
        } else {
            with_cell(&simpler, is_single, simplify, push)
        }
    }
}
