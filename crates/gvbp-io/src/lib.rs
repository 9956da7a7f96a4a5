//! The files of gvbp: it reads instances and other solvers' answers, and writes solutions.
//!
//! [`read_instance`] detects the format and the encoding, keeps every number exact, and names the
//! file, the line and the cause of whatever it refuses. [`ReadOptions`] completes or overrides what
//! a file says.
//!
//! ```
//! use gvbp_io::{Input, ReadOptions, read_instance};
//!
//! let order = r#"{"items": [{"id": "book", "size": [21, 14.8, 3], "quantity": 4}]}"#;
//! let options = ReadOptions::default().bin("30x20x10")?.rotation("any")?;
//! let loaded = read_instance(Input::new("order.json", order), &options)?;
//! assert_eq!(loaded.instance.copies(), 4);
//! # Ok::<(), gvbp_io::ReadError>(())
//! ```

pub mod checkpoint;
mod preset;
mod read;
mod units;
pub mod write;

pub use preset::Preset;
pub use read::{
    Answer, ColumnOutline, Frame, FrameCell, GivenSolution, INSTANCE_SCHEMA, Input, InputFormat, JsonLine,
    JsonLines, Layout, Loaded, Note, Order, Orders, Preview, Question, ReadError, ReadErrorKind, ReadOptions,
    SolutionFault, limits, read_certificate, read_instance, read_instances, read_orders, read_solution,
    write_instance,
};
