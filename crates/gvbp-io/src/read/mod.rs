//! From bytes to a validated instance.
//!
//! Each format's reader fills a [`Draft`](draft::Draft), which remembers the line of everything in it.
//! The draft then takes the options and passes through the builder, so all formats share one set of
//! checks.

mod applicable;
mod bins;
mod certificate;
mod cuts;
mod doubts;
mod draft;
mod error;
mod flag;
mod fleet;
mod format;
mod header;
mod input;
mod input_format;
mod json;
pub mod limits;
mod masses;
mod material;
mod open;
mod options;
mod presets;
mod preview;
mod public;
mod question;
mod solution;
mod stock;
mod table;
mod vehicle;
mod vehicle_options;
mod words;

use std::fmt;

use gvbp_core::Instance;

pub use self::certificate::read_certificate;
pub use self::error::{ReadError, ReadErrorKind};
pub use self::format::{read_instance, read_instances};
pub use self::input::Input;
pub use self::input_format::InputFormat;
pub use self::json::{INSTANCE_SCHEMA, JsonLine, JsonLines, Layout, write_instance};
pub use self::options::ReadOptions;
pub use self::preview::Preview;
pub use self::question::{Answer, Question};
pub use self::solution::{GivenSolution, SolutionFault, read_solution};
pub use self::table::{ColumnOutline, Frame, FrameCell, Order, Orders, read_orders};

type Result<Value> = std::result::Result<Value, ReadError>;

/// An instance, with what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,
    /// How the file was understood, and what may be a mistake. It includes [`Instance::notes`].
    pub notes: Vec<Note>,
    /// What a table of boxes says of each item beside its id, in the order of the items. It may end early.
    #[doc(hidden)]
    pub descriptions: Vec<String>,
}

/// A remark on input that was accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    text: String,
    level: Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Routine,
    Remark,
    Warning,
}

impl Note {
    fn remark(text: impl Into<String>) -> Self {
        Self { text: text.into(), level: Level::Remark }
    }

    /// A remark, which `is_routine` if it only confirms what the input says.
    fn remark_or_routine(text: String, is_routine: bool) -> Self {
        Self { text, level: if is_routine { Level::Routine } else { Level::Remark } }
    }

    fn warning(text: impl Into<String>) -> Self {
        Self { text: text.into(), level: Level::Warning }
    }

    fn about(self, subject: &str) -> Self {
        Self { text: format!("{subject}: {}", self.text), ..self }
    }

    /// Whether it points to a likely mistake, and does not only say how the file was read.
    pub fn is_warning(&self) -> bool {
        self.level == Level::Warning
    }

    /// Whether it only confirms what the input says.
    #[doc(hidden)]
    pub fn is_routine(&self) -> bool {
        self.level == Level::Routine
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
