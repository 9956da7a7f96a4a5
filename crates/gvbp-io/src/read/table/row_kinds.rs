//! Telling the rows of data from the text between and under them.

use super::column::Column;
use super::columns::Table;
use super::grid::{Cell, Kind, Row};
use super::numbers::is_number;
use super::totals::Statement;
use crate::read::Note;
use crate::read::header::{Listing, is_total, mentions_total};
use crate::read::words::on_lines;
use crate::units::{is_open_mark, split_size};

/// A text of this many words is a sentence, and no slip in a column of numbers.
const SENTENCE_WORDS: usize = 3;
/// A text of this many words is too long for the name of an item.
const LONG_SENTENCE_WORDS: usize = 6;

/// The columns by which a row is judged.
pub(super) struct Evidence {
    pub(super) id: Option<Column>,
    /// In a table of many orders, the column that tells them apart.
    pub(super) order: Option<Column>,
    pub(super) sides: Vec<Column>,
    /// The column whose cell stands in for the sides.
    pub(super) preset: Option<Column>,
    /// All the columns of numbers, the sides included.
    pub(super) numeric: Vec<Column>,
}

/// Where a row stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// Rows with sizes follow it.
    Between,
    /// It is the last row, right under the data.
    Last,
    /// It is one of several rows right under the data.
    Under,
    /// A blank line parts it from the data above.
    Apart,
    /// A total parts it from the data above.
    AfterTotal,
}

/// Why a row is skipped as text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Text {
    /// It is plainly a remark.
    Plain,
    /// It may be an item whose numbers are missing.
    Doubtful,
}

impl Evidence {
    /// Whether a row has its sides, or in a table without sides any number.
    pub(super) fn is_complete(&self, row: Row<'_>) -> bool {
        let has_digit = |cell: Cell<'_>| {
            cell.kind == Kind::Number
                || cell.text.starts_with(char::is_numeric)
                || is_number(cell)
                || split_size(cell.text).next().is_some_and(|(side, _)| is_open_mark(side))
        };
        let is_filled = |column: &Column| row.shown(column.index).is_some_and(has_digit);
        if self.preset.as_ref().is_some_and(|preset| row.filled(preset.index).is_some()) {
            true
        } else if self.sides.is_empty() {
            self.numeric.iter().any(is_filled)
        } else {
            self.sides.iter().all(is_filled)
        }
    }

    /// Whether the table has sides, and this row none of its own.
    pub(super) fn is_shapeless(&self, row: Row<'_>) -> bool {
        let is_blank =
            |side: &Column| row.get(side.index).is_none_or(|cell| cell.says_blank() || is_total(cell.text));
        !self.sides.is_empty() && self.sides.iter().all(is_blank)
    }

    /// The id of a row, or else its first cell.
    pub(super) fn label<'a>(&self, row: Row<'a>) -> &'a str {
        let cell = self.id.as_ref().and_then(|id| row.get(id.index)).or_else(|| row.cells().next());
        cell.map_or("", |cell| cell.text)
    }

    /// Whether the label of a row starts with "Total", or a row with no size mentions one.
    pub(super) fn has_total_label(&self, row: Row<'_>) -> bool {
        is_total(self.label(row))
            || (self.is_shapeless(row)
                && !self.is_complete(row)
                && row.cells().any(|cell| mentions_total(cell.text)))
    }

    /// Whether a row is a line of an order, whatever it lacks. To skip it would pack that order short.
    pub(super) fn is_order_line(&self, row: Row<'_>) -> bool {
        let order = self.order.as_ref().and_then(|order| row.filled(order.index));
        order.is_some_and(|order| !order.text.contains([':', '：']))
            && row.cells().len() > 1
            && !self.has_total_label(row)
    }

    /// Whether a row that is not complete is text. If not, it is data, and reading it names what it lacks.
    fn as_text(&self, row: Row<'_>, place: Place) -> Option<Text> {
        let first = row.cells().next()?;
        let figures = || {
            self.numeric.iter().filter_map(|column| row.get(column.index)).filter(|cell| !cell.says_blank())
        };
        let has_numbers = figures().any(|cell| is_number(cell) || cell.kind != Kind::Text);
        if row.cells().any(Cell::is_error) || (has_numbers && self.has_total_label(row)) {
            return None;
        }
        let words = first.text.split_whitespace().count();
        let is_labelled =
            first.text.ends_with([':', '：']) || first.text.contains(": ") || first.text.contains('：');
        let is_blank = figures().all(|cell| cell == first && words >= SENTENCE_WORDS);
        let is_lone = is_blank && row.cells().len() == 1;
        let is_parted = matches!(place, Place::Apart | Place::AfterTotal);
        if has_numbers {
            let is_pair = place == Place::AfterTotal && row.cells().len() == 2;
            let is_plain = is_parted && first.text.ends_with([':', '：']);
            return if is_plain { Some(Text::Plain) } else { is_pair.then_some(Text::Doubtful) };
        }
        match place {
            Place::AfterTotal if is_labelled || is_lone => Some(Text::Plain),
            Place::AfterTotal => Some(Text::Doubtful),
            Place::Apart if is_labelled => Some(Text::Plain),
            _ if self.sides.is_empty() => None,
            Place::Between => (is_lone || (is_labelled && row.cells().len() <= 2)).then_some(Text::Doubtful),
            _ if is_labelled || (is_lone && words >= LONG_SENTENCE_WORDS) => Some(Text::Plain),
            Place::Apart => is_blank.then_some(Text::Doubtful),
            Place::Under => is_lone.then_some(Text::Doubtful),
            Place::Last => None,
        }
    }
}

/// Whether a row is a comment, a code fence, or dashes and currency signs alone.
fn is_filler_row(row: Row<'_>, listing: Listing) -> bool {
    let is_mark = |letter: char| matches!(letter, '-' | '–' | '—' | '=' | '_' | '*' | '$' | '€' | '£');
    let is_open_bin = listing == Listing::Bins && row.cells().all(|cell| is_open_mark(cell.text));
    (row.cells().all(|cell| cell.text.chars().all(is_mark)) && !is_open_bin) || row.is_comment()
}

/// The positions of the rows under the header that are no text.
///
/// Text that states a total goes to `statements`.
pub(super) fn without_text<'a>(
    table: &mut Table<'a>,
    evidence: &Evidence,
    statements: &mut Vec<Statement<'a>>,
) -> Vec<u32> {
    let grid = table.grid;
    let row = |position: u32| grid.row(position as usize);
    let is_header =
        |row: Row<'_>| table.header.clone().any(|position| row.cells().eq(grid.row(position).cells()));
    let mut candidates: Vec<u32> = (table.header.end as u32..grid.row_count() as u32).collect();
    candidates.retain(|&position| !is_filler_row(row(position), table.listing) && !is_header(row(position)));
    let is_data = |row: Row<'_>| {
        evidence.is_complete(row) && Statement::of(row).is_none_or(|_| evidence.sides.len() > 1)
    };
    let last = candidates.iter().copied().rfind(|&position| is_data(row(position)));
    let is_single = last.is_some_and(|last| candidates.iter().rev().nth(1) == Some(&last));
    let (mut plain, mut doubtful, mut place, mut line) = (Vec::new(), Vec::new(), Place::Between, 0);
    candidates.retain(|&position| {
        let row = row(position);
        if last.is_some_and(|last| position > last) {
            place = match place {
                Place::AfterTotal => place,
                _ if row.line > line + 1 => Place::Apart,
                Place::Between => {
                    if is_single {
                        Place::Last
                    } else {
                        Place::Under
                    }
                }
                place => place,
            };
        }
        line = row.line;
        let text = match (place != Place::Between).then(|| Statement::of(row)).flatten() {
            Some(statement) => {
                statements.push(statement);
                Some(Text::Plain)
            }
            None if last.is_none() || evidence.is_complete(row) || evidence.is_order_line(row) => None,
            None => evidence.as_text(row, place),
        };
        if (place != Place::Between || Some(position) == last) && evidence.has_total_label(row) {
            place = Place::AfterTotal;
        }
        match text {
            Some(Text::Plain) => plain.push(row.line),
            Some(Text::Doubtful) => doubtful.push(row.line),
            None => {}
        }
        text.is_none()
    });
    table.notes.extend(on_lines(&plain, "skipped as text under the table").map(Note::remark));
    table.notes.extend(on_lines(&doubtful, "skipped as text, since it has no size").map(Note::warning));
    candidates
}
