//! A table that a program holds in memory, such as a data frame.

use super::grid::{Grid, Kind};
use crate::read::{Input, Result};

/// The cells of a table in memory. They are read as a workbook's, so a number has no decimal mark to guess.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Frame(Grid);

/// A cell of a [`Frame`].
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum FrameCell<'a> {
    /// Text, which may spell a number. It is empty in a blank cell.
    Text(&'a str),
    /// A number in plain notation.
    Number(&'a str),
    /// A date or a time.
    Date(&'a str),
}

impl Frame {
    /// Sets a cell. Cells come line by line from the header, which is line 1, and from left to right.
    pub fn push(&mut self, line: usize, column: usize, cell: FrameCell) -> Result<()> {
        match cell {
            FrameCell::Text(text) => self.0.push(line, column, Kind::Text, text),
            FrameCell::Number(text) => self.0.push(line, column, Kind::Number, text),
            FrameCell::Date(text) => self.0.push(line, column, Kind::Date, text),
        }
    }

    /// The table as an input, which messages know by this name.
    pub fn into_input(self, name: &str) -> Input {
        Input::of_grid(name, self.0)
    }
}
