//! The notes of a batch, each once and with the number of orders that have it.

use gvbp_io::Note;

/// Different warnings that are kept, and as many remarks. Further warnings are only counted.
const MOST_KEPT: usize = 20;

/// Gathers the notes of many orders.
#[derive(Default)]
pub struct Tally {
    entries: Vec<Entry>,
    other_warnings: usize,
}

struct Entry {
    note: Note,
    orders: usize,
    first_line: usize,
}

impl Tally {
    /// Adds the notes of the order that starts in this line.
    pub fn add(&mut self, notes: &[Note], line: usize) {
        for note in notes {
            let is_alike = |entry: &&Entry| entry.note.is_warning() == note.is_warning();
            if let Some(entry) = self.entries.iter_mut().find(|entry| entry.note == *note) {
                entry.orders += 1;
            } else if self.entries.iter().filter(is_alike).count() < MOST_KEPT {
                self.entries.push(Entry { note: note.clone(), orders: 1, first_line: line });
            } else {
                self.other_warnings += usize::from(note.is_warning());
            }
        }
    }

    /// The remarks and then the warnings, each with whether it is a warning.
    pub fn messages(mut self) -> Vec<(bool, String)> {
        self.entries.sort_by_key(|entry| entry.note.is_warning());
        let message = |Entry { note, orders, first_line }| {
            let count = match orders {
                1 => format!("1 order, in line {first_line}"),
                _ => format!("{orders} orders, the first in line {first_line}"),
            };
            (note.is_warning(), format!("{note} ({count})"))
        };
        let others = self.other_warnings;
        let rest = (others > 0)
            .then(|| (true, format!("and {others} more, which the JSON answers have in their notes")));
        self.entries.into_iter().map(message).chain(rest).collect()
    }
}
