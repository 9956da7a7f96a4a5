//! XLSX workbooks: choosing the sheets, and taking their cells one by one.
//!
//! A sheet is never laid out as a rectangle, so one stray cell far away costs nothing.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};

use super::bin_rows::read_bins;
use super::grid::{Grid, Kind, Merge};
use super::header_rows::{HEADER_ROWS, find_header};
use super::item_rows::read_items;
use crate::read::bins::Fleet;
use crate::read::draft::Draft;
use crate::read::words::{listed, quoted};
use crate::read::{Note, ReadError, ReadOptions, Result, limits};

const ITEM_SHEETS: &[&str] = &["items"];
const BIN_SHEETS: &[&str] = &["bins", "bin", "bin types", "containers"];

pub(in crate::read) struct Workbook<'a> {
    book: Xlsx<Cursor<&'a [u8]>>,
    /// The name of each worksheet, and whether it is visible.
    sheets: Vec<(String, bool)>,
}

impl<'a> Workbook<'a> {
    pub(in crate::read) fn open(bytes: &'a [u8]) -> Result<Self> {
        check_unpacked_size(bytes)?;
        let book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        let sheets: Vec<_> = sheets.map(|s| (s.name.clone(), s.visible == SheetVisible::Visible)).collect();
        if sheets.len() > limits::SHEETS {
            return Err(ReadError::limit(limits::SHEETS, "sheets"));
        }
        Ok(Self { book, sheets })
    }

    /// The instance of the item sheet, with the workbook's own bins unless the options give others.
    pub(in crate::read) fn instance(&mut self, options: &ReadOptions) -> Result<Draft> {
        let (mut draft, note) = self.read_items(options, |grid, fleet| read_items(&grid, fleet, options))?;
        draft.notes.splice(..0, note);
        Ok(draft)
    }

    pub(in crate::read) fn item_grid(&mut self, options: &ReadOptions) -> Result<Grid> {
        self.read_items(options, |grid, _| Ok(grid)).map(|(grid, _)| grid)
    }

    pub(in crate::read) fn into_sheet_names(self) -> Vec<String> {
        self.sheets.into_iter().map(|(name, _)| name).collect()
    }

    /// Hands the item sheet and the bins to a reader. The note names the sheet, if there are several.
    pub(super) fn read_items<Read>(
        &mut self,
        options: &ReadOptions,
        reader: impl FnOnce(Grid, Fleet) -> Result<Read>,
    ) -> Result<(Read, Option<Note>)> {
        let wanted = options.bins_sheet.as_deref().filter(|_| options.bins_file.is_none());
        let bin_sheet = wanted.map(|wanted| self.named(wanted, "--bins-sheet")).transpose()?;
        let bin_sheet = bin_sheet.or_else(|| self.called(BIN_SHEETS).filter(|_| self.sheets.len() > 1));
        let sheet =
            self.choose(options.sheet.as_deref(), "--sheet", ITEM_SHEETS, bin_sheet.as_deref(), options)?;
        let own = match bin_sheet.filter(|bins| *bins != sheet && options.bins_file.is_none()) {
            Some(bins) => self.read(&bins, |grid| read_bins(&grid, options))?,
            None => Fleet::default(),
        };
        let fleet = options
            .fleet(own.bins)
            .map(|fleet| Fleet { notes: [fleet.notes, own.notes].concat(), ..fleet })?;
        let read = self.read(&sheet, |grid| reader(grid, fleet))?;
        let note = || Note::remark(format!("the items are from sheet {}", quoted(&sheet)));
        Ok((read, (self.sheets.len() > 1).then(note)))
    }

    pub(in crate::read) fn bins(&mut self, options: &ReadOptions) -> Result<Fleet> {
        let sheet = self.choose(options.bins_sheet.as_deref(), "--bins-sheet", BIN_SHEETS, None, options)?;
        self.read(&sheet, |grid| read_bins(&grid, options))
    }

    /// The sheet that is `wanted`, else the one with a `usual` name, else the only one with a table.
    fn choose(
        &mut self,
        wanted: Option<&str>,
        flag: &str,
        usual: &[&str],
        except: Option<&str>,
        options: &ReadOptions,
    ) -> Result<String> {
        if let Some(sheet) = wanted.map(|wanted| self.named(wanted, flag)).transpose()?.or(self.called(usual))
        {
            return Ok(sheet);
        }
        let is_open = |(name, is_visible): &(String, bool)| *is_visible && Some(name.as_str()) != except;
        let open: Vec<String> =
            self.sheets.iter().filter(|sheet| is_open(sheet)).map(|s| s.0.clone()).collect();
        let headers = options.columns.iter().map(|(_, header)| header.as_str());
        let named: Vec<&str> =
            headers.chain(options.capacities.iter().map(|(name, _)| name.as_str())).collect();
        let mut tables = Vec::new();
        for sheet in &open {
            if open.len() == 1 || find_header(&self.grid(sheet, HEADER_ROWS)?, &named).is_some() {
                tables.push(sheet.as_str());
            }
        }
        match tables.as_slice() {
            [only] => Ok((*only).to_owned()),
            [] => Err(ReadError::ambiguous(format!(
                "no visible sheet has a header such as id, length, width, height: name one with {flag}"
            ))),
            _ => Err(ReadError::ambiguous(format!(
                "the sheets {} all hold tables: choose one with {flag}",
                listed(tables.into_iter().map(quoted))
            ))),
        }
    }

    fn called(&self, names: &[&str]) -> Option<String> {
        let is_called = |sheet: &str| names.iter().any(|name| name.eq_ignore_ascii_case(sheet.trim()));
        self.sheets.iter().find(|(sheet, is_visible)| *is_visible && is_called(sheet)).map(|s| s.0.clone())
    }

    /// The sheet of this name, or at this position from 1.
    fn named(&self, wanted: &str, flag: &str) -> Result<String> {
        let by_name =
            self.sheets.iter().find(|(sheet, _)| sheet.trim().to_lowercase() == wanted.to_lowercase());
        let by_number = || self.sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        by_name.or_else(by_number).map(|(sheet, _)| sheet.clone()).ok_or_else(|| {
            let sheets = listed(self.sheets.iter().map(|(sheet, _)| quoted(sheet)));
            ReadError::invalid(format!("{flag} names {}, but the sheets are {sheets}", quoted(wanted)))
        })
    }

    fn read<Read>(&mut self, sheet: &str, reader: impl FnOnce(Grid) -> Result<Read>) -> Result<Read> {
        let read = self.grid(sheet, usize::MAX).and_then(|mut grid| {
            let merge = |block: Dimensions| Merge {
                line: block.start.0 as usize + 1,
                column: block.start.1 as usize,
                last_line: block.end.0 as usize + 1,
                last_column: block.end.1 as usize,
            };
            grid.set_merges(
                self.book.merge_cells_by_sheet_name(sheet).map_err(damaged)?.into_iter().map(merge).collect(),
            );
            reader(grid)
        });
        read.map_err(|error| error.about(format_args!("sheet {}", quoted(sheet))))
    }

    fn grid(&mut self, sheet: &str, most_rows: usize) -> Result<Grid> {
        let mut cells = self.book.worksheet_cells_reader(sheet).map_err(damaged)?;
        let (mut grid, mut previous) = (Grid::default(), None);
        while grid.row_count() <= most_rows
            && let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)?
        {
            if previous.replace(cell.pos) >= Some(cell.pos) {
                return Err(damaged("its cells are out of order"));
            }
            let mut push =
                |kind, text: &str| grid.push(cell.pos.0 as usize + 1, cell.pos.1 as usize, kind, text);
            match &cell.value {
                DataRef::Empty if cell.formula.is_some() => push(Kind::Formula, "=…"),
                DataRef::Empty => Ok(()),
                DataRef::Int(number) => push(Kind::Number, &number.to_string()),
                DataRef::Float(number) => push(Kind::Number, &number.to_string()),
                DataRef::String(text) => push(Kind::Text, text),
                DataRef::SharedString(text) => push(Kind::Text, text),
                DataRef::Bool(answer) => push(Kind::Text, if *answer { "TRUE" } else { "FALSE" }),
                DataRef::Error(error) => push(Kind::Text, &error.to_string()),
                DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => push(Kind::Date, text),
                DataRef::DateTime(date) if (0.0..3e6).contains(&date.as_f64()) => {
                    let (year, month, day, ..) = date.to_ymd_hms_milli();
                    push(Kind::Date, &format!("{year}-{month:02}-{day:02}"))
                }
                DataRef::DateTime(date) => push(Kind::Date, &date.as_f64().to_string()),
            }?;
        }
        Ok(grid)
    }
}

/// Checks the sizes that the archive states, then unpacks every part into nothing, since they may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = limits::UNPACKED_BYTES as u64;
    for position in 0..archive.len() {
        let part = archive.by_index_raw(position).map_err(damaged)?;
        let (name, size) = (part.name_raw().to_ascii_lowercase(), part.size());
        // These two parts are held in memory, at many times their size.
        let held = [("styles.xml", limits::STYLE_BYTES), ("sharedstrings.xml", limits::SHARED_TEXT_BYTES)];
        if let Some((part, limit)) =
            held.iter().find(|(p, limit)| name.ends_with(p.as_bytes()) && size > *limit as u64)
        {
            return Err(ReadError::limit(limit >> 20, &format!("MiB in a workbook's {part}")));
        }
        let too_large = || ReadError::limit(limits::UNPACKED_BYTES >> 20, "MiB in an unpacked workbook");
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    for position in 0..archive.len() {
        let part = archive.by_index(position).map_err(damaged)?;
        let size = part.size();
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    Ok(())
}

fn damaged(cause: impl Display) -> ReadError {
    let cause = quoted(&cause.to_string());
    ReadError::syntax(format!("it is damaged or no XLSX workbook ({cause}): save it again as XLSX or CSV"))
}
