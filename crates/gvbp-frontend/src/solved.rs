//! A solution with the input that it answers.

use std::path::Path;
use std::sync::Arc;

use gvbp::{Options, Solution, Task};
use gvbp_io::Loaded;
use gvbp_io::write::{Format, Plan};

use crate::Result;

/// A solution with the input that it answers.
#[derive(Debug)]
pub struct Solved {
    /// The input.
    pub loaded: Arc<Loaded>,
    /// Its solution.
    pub solution: Solution,
    /// The warnings that its plan repeats.
    pub warnings: Vec<String>,
}

/// Packs, or solves the knapsack.
pub fn solve(loaded: Arc<Loaded>, task: Task, options: &Options) -> Result<Solved> {
    let solve = if task == Task::Knapsack { gvbp::knapsack } else { gvbp::pack };
    let solution = solve(&loaded.instance, options)?;
    Ok(Solved { warnings: warnings(&loaded), loaded, solution })
}

impl Solved {
    /// The plan as the command writes it.
    pub fn plan(&self) -> Plan<'_> {
        Plan::new(&self.loaded.instance, &self.solution)
            .with_totals()
            .with_descriptions(&self.loaded.descriptions)
            .with_notes(&self.warnings)
    }

    /// The plan in a format.
    pub fn text(&self, format: Format) -> Result<String> {
        let mut bytes = Vec::new();
        self.plan().write(format, &mut bytes)?;
        Ok(String::from_utf8(bytes).map_err(std::io::Error::other)?)
    }
}

/// The warnings about an input, which its solution repeats.
pub fn warnings(loaded: &Loaded) -> Vec<String> {
    loaded.notes.iter().filter(|note| note.is_warning()).map(ToString::to_string).collect()
}

/// The format that a file's extension stands for.
pub fn format_of(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "txt" => Some(Format::Text),
        "json" => Some(Format::Json),
        "jsonl" | "ndjson" => Some(Format::JsonLine),
        "csv" => Some(Format::CsvFile),
        "html" | "htm" => Some(Format::Html),
        "svg" => Some(Format::Svg),
        _ => None,
    }
}
