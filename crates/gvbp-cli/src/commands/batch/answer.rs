//! The answer to one order, in each form that is written.

use gvbp_frontend::batch::{Job, Packed, Packer, error_line};
use gvbp_io::Note;
use gvbp_io::write::{Format, Plan, carton_table};

use crate::arguments::BatchFormat;

pub(super) struct Reply {
    /// The order's first line.
    pub(super) line: usize,
    pub(super) is_from_table: bool,
    pub(super) outcome: Outcome,
    pub(super) notes: Vec<Note>,
    json: Vec<u8>,
    csv: String,
}

#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Packed,
    Partial,
    Bad,
}

impl Reply {
    /// Packs an order, and writes it in these formats.
    pub(super) fn to(job: &Job, packer: &Packer, formats: &[BatchFormat]) -> Self {
        let write = |name: &str, plan: &Plan| {
            let mut json = Vec::new();
            if formats.contains(&BatchFormat::Json) {
                plan.write(Format::JsonLine, &mut json)?;
            }
            let csv = formats.contains(&BatchFormat::Csv).then(|| carton_table::rows(name, plan));
            Ok((json, csv.unwrap_or_default()))
        };
        let (outcome, notes, (json, csv)) = match packer.pack(job, write) {
            Ok(Packed { output, is_partial: false, notes }) => (Outcome::Packed, notes, output),
            Ok(Packed { output, is_partial: true, notes }) => (Outcome::Partial, notes, output),
            Err(failure) => {
                let message = failure.to_string();
                let row = carton_table::error_row(&job.label(), &message);
                (Outcome::Bad, Vec::new(), (error_line(job, &message).into_bytes(), row))
            }
        };
        Self { line: job.line(), is_from_table: matches!(job, Job::Order(_)), outcome, notes, json, csv }
    }

    pub(super) fn text(&self, format: BatchFormat) -> &[u8] {
        match format {
            BatchFormat::Json => &self.json,
            BatchFormat::Csv => self.csv.as_bytes(),
        }
    }

    /// About the memory that it holds.
    pub(super) fn bytes(&self) -> usize {
        let notes: usize = self.notes.iter().map(|note| size_of_val(note) + note.to_string().len()).sum();
        self.json.capacity() + self.csv.capacity() + notes
    }
}
