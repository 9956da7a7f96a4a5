//! A table of order lines, packed on all cores.

use gvbp_core::parallel;
use gvbp_frontend::batch::{Job, Packer, Tally};
use gvbp_io::write::carton_table;
use gvbp_io::{Note, read_orders};
use pyo3::prelude::*;

use crate::background;
use crate::failure::{Details, details};
use crate::input::{Input, Settings};

/// What became of the orders. The fields are those of `Cartons` in `_native.pyi`.
#[derive(Default, IntoPyObject)]
pub(crate) struct Cartons {
    /// The cells of the table of cartons, column by column. A bad order's row has only its name.
    columns: [Vec<String>; 17],
    /// For each row, the first line of its order.
    lines: Vec<usize>,
    /// The row of each bad order, with its failure.
    failures: Vec<(usize, Details)>,
    notes: Vec<(&'static str, String)>,
}

/// The kind of a note, and its text.
pub(crate) fn describe(note: &Note) -> (&'static str, String) {
    let kind = match (note.is_warning(), note.is_routine()) {
        (true, _) => "warning",
        (false, false) => "remark",
        (false, true) => "routine",
    };
    (kind, note.to_string())
}

/// Packs each order. Once the run is cut short, the orders that were not begun are left out.
#[pyfunction]
pub(crate) fn pack_orders(
    py: Python<'_>,
    input: &Input,
    settings: &Settings,
) -> PyResult<(Cartons, Option<PyErr>)> {
    let (input, gvbp_frontend::Settings { reading, search }) = (input.take()?, settings.0.clone());
    background::search(
        py,
        || Ok(false),
        move |cancel| {
            search.check_for_orders()?;
            reading.check()?;
            let orders = read_orders(input, &reading)?;
            let mut cartons =
                Cartons { notes: orders.notes().iter().map(describe).collect(), ..Cartons::default() };
            let (jobs, mut tally) = (Vec::from_iter(orders.map(Job::Order)), Tally::default());
            let packer = Packer { reading, options: search.for_order().cancel(cancel.clone()) };
            let pack = |job| packer.pack(job, |name, plan| Ok(carton_table::cells(name, plan)));
            let work = |position: usize| (!cancel.is_cancelled()).then(|| pack(&jobs[position]));
            for (job, answer) in jobs.iter().zip(parallel::map(jobs.len(), search.thread_count(), work)) {
                match answer {
                    Some(Ok(packed)) => {
                        tally.add(&packed.notes, job.line());
                        packed.output.into_iter().for_each(|row| cartons.push(job, row));
                    }
                    Some(Err(failure)) => {
                        cartons.failures.push((cartons.lines.len(), details(failure)));
                        let mut row: [String; 17] = Default::default();
                        row[0] = job.id().unwrap_or_default().to_owned();
                        cartons.push(job, row);
                    }
                    None => {}
                }
            }
            let describe = |(is_warning, text)| (if is_warning { "warning" } else { "remark" }, text);
            cartons.notes.extend(tally.messages().into_iter().map(describe));
            Ok(cartons)
        },
    )
}

impl Cartons {
    fn push(&mut self, job: &Job, row: [String; 17]) {
        self.columns.iter_mut().zip(row).for_each(|(column, cell)| column.push(cell));
        self.lines.push(job.line());
    }
}
