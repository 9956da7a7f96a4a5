//! Where the answers of a batch go: standard output and the `-o` files.

use std::io::{self, Write};
use std::ops::ControlFlow;

use gvbp_core::parallel::Sink;
use gvbp_frontend::batch::Tally;
use gvbp_frontend::files::{Destination, Replacement};
use gvbp_frontend::{Failure, Result};
use gvbp_io::write::carton_table::HEADER;

use super::answer::Reply;
use crate::arguments::BatchFormat;
use crate::exit::Exit;
use crate::messages::tell;
use crate::standard_output;

#[derive(Default)]
pub(super) struct Replies {
    printed: BatchFormat,
    files: Vec<(BatchFormat, Replacement)>,
    /// Why standard output gets no further answer.
    closed: Option<io::Error>,
    /// Whether a row of the table is not ASCII, which Excel garbles without a byte-order mark.
    needs_mark: bool,
    is_from_table: bool,
    last_line: usize,
    /// The orders with each outcome.
    counts: [usize; 3],
    notes: Tally,
    /// What went wrong with the input or a file.
    failure: Option<Failure>,
}

impl Sink for Replies {
    type Result = Result<Reply>;

    fn size(reply: &Result<Reply>) -> usize {
        size_of_val(reply) + reply.as_ref().map_or(0, Reply::bytes)
    }

    fn deliver(&mut self, reply: Result<Reply>) -> ControlFlow<()> {
        self.failure = reply.and_then(|reply| self.write(&reply)).err();
        let is_over = self.failure.is_some() || (self.closed.is_some() && self.files.is_empty());
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl Replies {
    pub(super) fn begin(printed: BatchFormat, destinations: &[(BatchFormat, Destination)]) -> Result<Self> {
        let mut files = Vec::new();
        for (format, destination) in destinations {
            let mut file = destination.begin()?;
            file.append(header(*format))?;
            files.push((*format, file));
        }
        Ok(Self { printed, files, ..Self::default() })
    }

    fn write(&mut self, reply: &Reply) -> Result<()> {
        self.files.iter_mut().try_for_each(|(format, file)| file.append(reply.text(*format)))?;
        self.print_header();
        self.print(reply.text(self.printed));
        self.needs_mark |= !reply.text(BatchFormat::Csv).is_ascii();
        (self.last_line, self.is_from_table) = (reply.line, reply.is_from_table);
        self.counts[reply.outcome as usize] += 1;
        self.notes.add(&reply.notes, reply.line);
        Ok(())
    }

    /// The header waits for the first answer, so that input which is refused prints nothing.
    fn print_header(&mut self) {
        if self.counts == [0; 3] {
            self.print(header(self.printed));
        }
    }

    /// Standard output is line-buffered, so each answer leaves at once.
    fn print(&mut self, text: &[u8]) {
        if self.closed.is_none() {
            self.closed = io::stdout().write_all(text).err();
        }
    }

    /// Commits the files, also if standard output has failed, and sums up.
    pub(super) fn finish(mut self, is_interrupted: bool) -> Result<Exit> {
        for (is_warning, message) in std::mem::take(&mut self.notes).messages() {
            tell(if is_warning { "warning" } else { "note" }, &message);
        }
        self.failure.take().map_or(Ok(()), Err)?;
        self.print_header();
        for (format, file) in self.files {
            let needs_mark = format == BatchFormat::Csv && self.needs_mark;
            (if needs_mark { file.prepend("\u{feff}".as_bytes())? } else { file }).commit()?;
        }
        let is_read = self.closed.is_none();
        standard_output::printed(self.closed.map_or(Ok(()), Err))?;
        let [packed, partial, bad] = self.counts;
        tracing::info!(packed, partial, bad, "answered");
        let (orders, order_in) = if self.is_from_table { ("orders", "the order in ") } else { ("lines", "") };
        if is_interrupted {
            tell("note", &format!("interrupted: the answers end with {order_in}line {}", self.last_line));
            return Ok(Exit::Interrupted);
        } else if partial + bad == 0 {
            return Ok(Exit::Done);
        } else if is_read {
            tell("warning", &format!("{orders}: {packed} packed, {partial} with unpacked items, {bad} bad"));
        }
        if packed + partial == 0 && bad > 1 && is_read && !self.is_from_table {
            let hint = "a batch has one whole JSON instance on each line, or is a table with an order column; \
                `gvbp pack` reads other files";
            tell("note", hint);
        }
        Ok(Exit::Incomplete)
    }
}

fn header(format: BatchFormat) -> &'static [u8] {
    match format {
        BatchFormat::Json => b"",
        BatchFormat::Csv => HEADER.as_bytes(),
    }
}
