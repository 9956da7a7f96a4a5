//! optiCutter's files, in which the first cell of a row says what the row holds: stock, a part or a setting.

use gvbp_core::{Cuts, Decimal};

use super::grid::{Grid, Row};
use super::numbers::Notation;
use super::{HEADER_ROWS, read_bins, read_items};
use crate::read::bins::Fleet;
use crate::read::draft::Draft;
use crate::read::words::{is_any_of, on_lines};
use crate::read::{Note, ReadError, ReadOptions, Result};
use crate::units::Amount;

const TRIMS: [&str; 4] = ["LT", "RT", "TT", "BT"];

fn has_key(row: Row<'_>, keys: &[&str]) -> bool {
    row.get(0).is_some_and(|cell| is_any_of(cell.text, keys))
}

/// Whether the names of the columns stand in a comment, right above a row of stock or a part.
pub(in crate::read) fn is_opticutter(grid: &Grid) -> bool {
    let mut pairs = grid.rows().zip(grid.rows().skip(1)).take(HEADER_ROWS);
    pairs.any(|(above, row)| has_key(above, &["@"]) && has_key(row, &["S", "P"]))
        && grid.rows().any(|row| has_key(row, &["P"]))
}

pub(in crate::read) fn read_opticutter(grid: &Grid, options: &ReadOptions) -> Result<Draft> {
    let stock = rows_of(grid, "S")?.map(|stock| read_bins(&stock, options)).transpose()?;
    let Fleet { mut bins, mut notes } = stock.unwrap_or_default();
    let trims = lengths(grid, &TRIMS, options)?;
    let margin = trims.iter().copied().max().filter(|&margin| margin > Decimal::ZERO);
    let edges = 2 * bins.first().map_or(0, |bin| bin.size.len());
    if let Some(margin) =
        margin.filter(|margin| trims.len() < edges || trims.iter().any(|trim| trim != margin))
    {
        notes.push(Note::warning(format!(
            "the trims differ, and the widest, {margin}, is taken at every edge"
        )));
    }
    bins.iter_mut().for_each(|bin| bin.margin = margin.map(Amount::bare));
    let is_read =
        |row| has_key(row, &["@", "S", "P", "N", "M", "K"]) || has_key(row, &TRIMS) || row.is_comment();
    let ignored = Vec::from_iter(grid.rows().filter(|&row| !is_read(row)).map(|row| row.line));
    notes.extend(on_lines(&ignored, "skipped, as no stock, part, kerf or trim").map(Note::warning));

    let mut fleet = options.fleet(bins)?;
    fleet.notes.extend(notes);
    let mut draft = read_items(&rows_of(grid, "P")?.unwrap_or_default(), fleet, options)?;
    draft.notes.insert(0, Note::remark("read as optiCutter's stock, parts and settings"));
    draft.name =
        grid.rows().find(|&row| has_key(row, &["N"])).and_then(|row| Some(row.get(1)?.text.to_owned()));
    draft.gap = lengths(grid, &["K"], options)?.pop();
    draft.cuts = Some(Cuts::guillotine());
    Ok(draft)
}

/// The rows with a key as a table, under the comment that stands before the first of them.
fn rows_of(grid: &Grid, wanted: &str) -> Result<Option<Grid>> {
    let rows = || grid.rows().filter(|&row| has_key(row, &[wanted]));
    let Some(first) = rows().next() else { return Ok(None) };
    let above = grid.rows().take_while(|row| row.line < first.line).last();
    let header = above.filter(|&row| has_key(row, &["@"])).ok_or_else(|| {
        let cause = "the row above must name the columns, as in @,Length,Width,Quantity";
        ReadError::syntax(cause).at_line(first.line)
    })?;
    let mut table = Grid::default();
    for row in [header].into_iter().chain(rows()) {
        for cell in row.cells().skip(1) {
            // A part of a group is cut only from the stock of that group.
            let is_group = row.line == header.line && cell.text.eq_ignore_ascii_case("group");
            table.push(row.line, cell.column, cell.kind, if is_group { "Material" } else { cell.text })?;
        }
    }
    Ok(Some(table))
}

/// The value of each of these settings that the file has.
fn lengths(grid: &Grid, keys: &[&str], options: &ReadOptions) -> Result<Vec<Decimal>> {
    let settings = grid.rows().filter(|&row| has_key(row, keys)).filter_map(|row| Some((row, row.get(1)?)));
    let notation = Notation::of(settings.clone().map(|(_, cell)| cell), grid.separator, options.decimal);
    let length = |(row, cell): (Row<'_>, _)| {
        let bare = |amount: Amount| match amount {
            Amount { number, unit: None } if number >= Decimal::ZERO => Ok(number),
            _ => Err(ReadError::invalid("a kerf or a trim must be a length without a unit")),
        };
        notation.amount(cell).and_then(bare).map_err(|error| error.at_line(row.line))
    };
    settings.map(length).collect()
}
