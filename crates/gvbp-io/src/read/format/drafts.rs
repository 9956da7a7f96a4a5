//! Hands a file to the reader of its format.

use crate::read::bins::Fleet;
use crate::read::draft::Draft;
use crate::read::table::{self, Grid, Workbook};
use crate::read::{Input, InputFormat, ReadError, ReadOptions, Result, json, public};

/// The instances in a file, at least one, each with its own outcome.
pub(super) fn read_drafts(input: &Input, options: &ReadOptions) -> Result<Vec<Result<Draft>>> {
    if let Some(grid) = &input.grid {
        options.check_use(InputFormat::Csv)?;
        return Ok(vec![Ok(read_table(grid, input, options)?)]);
    }
    if options.format.map_or_else(|| input.is_archive(), |format| format == InputFormat::Xlsx) {
        options.check_use(InputFormat::Xlsx)?;
        return Ok(vec![Ok(Workbook::open(input.bytes()?)?.instance(options)?)]);
    }
    let (text, note) = input.text(options.encoding)?;
    let format = options.format.unwrap_or_else(|| InputFormat::of_text(input, &text));
    options.check_use(format)?;
    let name_guess = |error: ReadError| match format {
        InputFormat::Bpplib | InputFormat::Vbp | InputFormat::Thpack | InputFormat::Binpack
            if options.format.is_none() =>
        {
            error.about(format_args!("read as {} (--input-format names another)", format.name()))
        }
        _ => error,
    };
    let only = |draft: Draft| vec![Ok(draft)];
    let mut drafts = match format {
        InputFormat::Json => json::read_all(&text),
        InputFormat::OrDatasets => public::read_or_datasets(&text, options).map(only),
        InputFormat::Vbp => public::read_vbp(&text, input.stem()).map(only),
        InputFormat::Bpplib => public::read_bpplib(&text, input.stem()).map(only),
        InputFormat::Binpack => public::read_binpack(&text, input.stem()),
        InputFormat::Thpack => public::read_thpack(&text, input.stem()),
        InputFormat::TwoBp => public::read_2bp(&text, input.stem()),
        InputFormat::Csv | InputFormat::Xlsx | InputFormat::PackingSolver => {
            read_table(&table::split(&text)?, input, options).map(only)
        }
    }
    .map_err(name_guess)?;
    // One instance that reads confirms the format.
    if drafts.iter().all(Result::is_err) {
        drafts = drafts.into_iter().map(|draft| draft.map_err(name_guess)).collect();
    }
    drafts.iter_mut().flatten().for_each(|draft| draft.notes.extend(note.clone()));
    if drafts.is_empty() { Err(ReadError::invalid("it holds no instance")) } else { Ok(drafts) }
}

fn read_table(grid: &Grid, input: &Input, options: &ReadOptions) -> Result<Draft> {
    let is_detected = || options.columns.is_empty() && public::is_packing_solver(grid, input, options);
    if options.format.map_or_else(is_detected, |format| format == InputFormat::PackingSolver) {
        public::read_packing_solver(grid, input, options)
    } else if table::is_opticutter(grid) {
        table::read_opticutter(grid, options)
    } else {
        table::read_items(grid, options.fleet(Vec::new())?, options)
    }
}

/// The bin types in a file of their own: a workbook, JSON or a table as text.
pub(in crate::read) fn read_bins(input: &Input, options: &ReadOptions) -> Result<Fleet> {
    if let Some(grid) = &input.grid {
        return table::read_bins(grid, options);
    } else if input.is_archive() {
        return Workbook::open(input.bytes()?)?.bins(options);
    }
    let (text, note) = input.text(options.encoding)?;
    let mut fleet = match InputFormat::of_text(input, &text) {
        InputFormat::Json => Fleet { bins: json::read_bins(&text)?, notes: Vec::new() },
        _ => table::read_bins(&table::split(&text)?, options)?,
    };
    fleet.notes.extend(note.map(|note| note.about("bins")));
    Ok(fleet)
}
