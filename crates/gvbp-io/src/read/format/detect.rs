//! How the format of a text is recognised.

use crate::read::public::{self, Records};
use crate::read::{Input, InputFormat};

impl InputFormat {
    /// The format of a text, by the file's extension and the first lines.
    pub(in crate::read) fn of_text(input: &Input, text: &str) -> Self {
        match (input.extension().as_str(), text.trim_start().chars().next()) {
            _ if public::is_or_datasets(text) => Self::OrDatasets,
            ("json" | "jsonl" | "ndjson", _) | (_, Some('{')) => Self::Json,
            ("csv" | "tsv", _) => Self::Csv,
            (_, Some('[')) => Self::Json,
            ("vbp", _) => Self::Vbp,
            ("2bp", _) => Self::TwoBp,
            _ => Self::of_numbers(text).unwrap_or(Self::Csv),
        }
    }

    /// The formats that are only numbers differ in how many stand in each of the first lines.
    fn of_numbers(text: &str) -> Option<Self> {
        let first = Records::new(text).next()?;
        if first.ends_with("PROBLEM CLASS") {
            return Some(Self::TwoBp);
        } else if public::is_binpack(text) {
            return Some(Self::Binpack);
        }
        let count: usize = first.parse().ok()?;
        let widths: Vec<usize> =
            Records::new(text).skip(1).take(3).map(|line| line.split_whitespace().count()).collect();
        match widths.as_slice() {
            [1 | 2, 3, ..] => Some(Self::Thpack),
            [1, 1, 2] if count == 1 => Some(Self::Vbp),
            [1, ..] => Some(Self::Bpplib),
            [_, ..] => Some(Self::Vbp),
            [] => None,
        }
    }
}
