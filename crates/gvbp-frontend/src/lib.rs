//! What the front ends share: the `gvbp` command, its server and the Python package.
//!
//! **This crate is internal.** It may change in any release; depend on `gvbp` and `gvbp-io` instead.
//!
//! Options are set by the names and with the texts of the command's flags, and messages name those flags.
//! [`reword`] spells them as another front end does.

pub mod batch;
pub mod bounds;
mod failure;
pub mod files;
pub mod reserve;
pub mod resume;
mod reword;
pub mod settings;
mod solved;
pub mod verify;

pub use failure::{Failure, Result, catching_panics};
pub use reword::reword;
pub use settings::{SETTINGS, Search, Setting, Settings};
pub use solved::{Solved, format_of, solve, warnings};
