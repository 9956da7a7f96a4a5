//! Solutions as text, JSON, CSV, pictures and a web page.
//!
//! A [`Plan`] joins a verified solution to its instance, and writes it in any [`Format`]. Nothing
//! that is written depends on the clock, so equal plans give equal bytes. Ids and names stay text
//! everywhere: they cannot become markup, a spreadsheet formula or a terminal's control code.
//!
//! ```
//! use gvbp_core::*;
//! use gvbp_io::write::{Format, Plan};
//!
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("bar").size([6]))
//!     .item(ItemSpec::new("rail").size([4]))
//!     .build()?;
//! let rail = Placement::new(ItemIndex::new(0), Point::from([0]), Point::from([4]));
//! let packing = Packing::new(vec![PackedBin::new(BinTypeIndex::new(0), vec![rail])]);
//! let solution = Solution::new(&instance, Task::Pack, "by hand", packing)?;
//!
//! let mut table = Vec::new();
//! Plan::new(&instance, &solution).write(Format::Csv, &mut table)?;
//! assert_eq!(String::from_utf8(table)?.lines().nth(1), Some("1,bar,1,rail,1,0,4,"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bay;
mod bin_numbers;
#[doc(hidden)]
pub mod carton_table;
mod csv;
mod distinct;
mod escape;
mod fitted;
mod gauge;
mod json;
mod page;
mod parts;
mod picture;
mod plan;
mod saw;
mod summary;
mod svg;
mod tally;
mod totals;
mod usage;
mod words;
mod workshop;

use std::io::{self, BufWriter, Write};

use gvbp_core::Instance;

pub use escape::printable;
pub use plan::Plan;
pub(crate) use plan::volume_as_cut;

/// A way to write a [`Plan`].
///
/// For an instance with `cuts`, all but JSON are a workshop's: layouts with their parts, cuts and offcuts.
/// So are the page and the picture of any instance with one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A summary that fits a screen, however many bins there are.
    Text,
    /// The solution format, one placement a line.
    Json,
    /// The solution format on one line, for JSON Lines.
    JsonLine,
    /// A table with one row for each placed copy and each unpacked item.
    Csv,
    /// The same table as a file for a spreadsheet: if a name is not ASCII, it starts with the
    /// byte-order mark without which Excel garbles it.
    CsvFile,
    /// One web page that works offline: summary, pictures that turn, and a loading list to print.
    Html,
    /// One picture of all distinct bins, for up to three sides.
    Svg,
}

impl Format {
    /// Whether the solutions of an instance can be written this way, to learn before solving it.
    pub fn check(self, instance: &Instance) -> Result<(), WriteError> {
        match instance.sides() {
            sides if self == Self::Svg && sides > picture::MOST_SIDES => {
                Err(WriteError::Undrawable { sides })
            }
            _ => Ok(()),
        }
    }
}

/// Why a plan was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The destination failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A picture was asked of an instance with more than three sides.
    #[error("bins with {sides} sides cannot be drawn; HTML, JSON and CSV list every position")]
    #[non_exhaustive]
    Undrawable {
        /// The instance's sides.
        sides: usize,
    },
}

impl Plan<'_> {
    /// Writes the plan a few bins at a time, through a buffer of its own, and flushes the destination.
    /// A large plan is prepared on several cores.
    pub fn write(&self, format: Format, mut destination: impl Write) -> Result<(), WriteError> {
        format.check(self.instance)?;
        let out: &mut parts::Output = &mut BufWriter::with_capacity(1 << 16, &mut destination);
        if let Some(written) = workshop::write(self, format, out) {
            return Ok(written.and_then(|()| out.flush())?);
        }
        match format {
            Format::Text => summary::write(self, out)?,
            Format::Json => json::write(self, json::SPREAD, out)?,
            Format::JsonLine => json::write(self, json::ONE_LINE, out)?,
            Format::Csv => csv::write(self, out)?,
            Format::CsvFile => csv::write_marked(self, out)?,
            Format::Html => page::write(self, out)?,
            Format::Svg => svg::write(self, out)?,
        }
        Ok(out.flush()?)
    }
}
