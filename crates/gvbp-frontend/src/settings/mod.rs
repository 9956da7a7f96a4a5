//! Options by name. The command's flags, the server's query and Python's arguments all come from [`SETTINGS`].

mod search;
mod table;

use gvbp_io::{ReadError, ReadOptions};

pub use self::search::{Search, beta, epsilon, seconds};
pub use self::table::SETTINGS;
use crate::{Failure, Result};

/// The flags that name a file, and so are not in [`SETTINGS`].
pub const FILE_FLAGS: [&str; 5] = ["bins", "start", "checkpoint", "certificate", "output"];

/// An option that is given as text, and names no file.
#[derive(Debug)]
pub struct Setting {
    /// Its flag without the leading hyphens, as `min-support`.
    pub name: &'static str,
    /// What stands for its value in help, as `SHARE`.
    pub value_name: &'static str,
    /// One line of help.
    pub help: &'static str,
    /// What it is about.
    pub topic: Topic,
    /// Whether each further value adds to the earlier ones.
    pub is_repeatable: bool,
    setter: Setter,
}

/// What a [`Setting`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// The bins and the rules.
    Rules,
    /// How a file is read.
    Reading,
    /// The algorithm, and when it stops.
    Search,
}

type ReadingSetter = fn(ReadOptions, &str) -> std::result::Result<ReadOptions, ReadError>;
type SearchSetter = fn(Search, &str) -> std::result::Result<Search, String>;

#[derive(Clone, Copy, Debug)]
enum Setter {
    Reading(ReadingSetter),
    Search(SearchSetter),
}

impl Setting {
    /// The setting of this name, whose words may be joined by hyphens or underscores.
    pub fn named(name: &str) -> Option<&'static Self> {
        let letters = || name.bytes().map(|letter| if letter == b'_' { b'-' } else { letter });
        SETTINGS.iter().find(|setting| setting.name.bytes().eq(letters()))
    }
}

/// All the options of a run.
#[derive(Clone, Debug)]
pub struct Settings {
    /// How to read the input, and what to add to it.
    pub reading: ReadOptions,
    /// How to solve it.
    pub search: Search,
}

impl Default for Settings {
    fn default() -> Self {
        Self { reading: ReadOptions::default().keep_unit(), search: Search::default() }
    }
}

impl Settings {
    /// Applies the text of the [`Setting`] of this name.
    pub fn set(self, name: &str, text: &str) -> Result<Self> {
        let setting = Setting::named(name).ok_or_else(|| Failure::Usage(format!("{name:?} is no option")))?;
        Ok(match setting.setter {
            Setter::Reading(set) => Self { reading: set(self.reading, text)?, ..self },
            Setter::Search(set) => {
                let refusal = |cause| Failure::Usage(format!("--{} {text:?}: {cause}", setting.name));
                Self { search: set(self.search, text.trim()).map_err(refusal)?, ..self }
            }
        })
    }
}
