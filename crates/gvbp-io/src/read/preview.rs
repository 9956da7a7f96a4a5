//! A file as far as it can be read, for a front end that shows it while the options are being chosen.

use super::bins::DraftBin;
use super::open::DraftSide;
use super::table::{self, ColumnOutline, Grid, Workbook};
use super::{Input, InputFormat, Loaded, ReadError, ReadOptions, public, read_instance};
use crate::units::Amount;

/// The numbers of sides, the likeliest first.
const SIDES: [usize; 7] = [3, 2, 1, 0, 4, 5, 6];
/// Each capacity of the bin that stands in for the user's.
const AMPLE: u64 = 1_000_000_000_000;

/// What can be shown of a file, also where it has no bin yet or cannot be read.
#[doc(hidden)]
#[derive(Debug)]
#[non_exhaustive]
pub struct Preview {
    /// Whether it is a plain table of items.
    pub is_table: bool,
    /// The items' number of sides. For a table it does not depend on the bins.
    pub sides: usize,
    /// The resources that a bin may limit.
    pub resources: Vec<String>,
    /// A table's columns.
    pub columns: Vec<ColumnOutline>,
    /// The items, if they can be read. Unless it [`is_complete`](Self::is_complete), its bins mean nothing.
    pub loaded: Option<Loaded>,
    /// Whether `loaded` is what [`read_instance`] gives.
    pub is_complete: bool,
    /// What is wrong with the items, or else with the bins and rules. It is not that there is no bin.
    pub error: Option<ReadError>,
}

impl Preview {
    /// Reads a file. The items of a table have so many `sides`, or by default as many as its header shows.
    pub fn new(input: &Input, options: &ReadOptions, sides: Option<usize>) -> Self {
        let grid = item_grid(input, options);
        let needs = grid.as_ref().and_then(|grid| table::bin_needs(grid, options, sides));
        let stand_ins = match &needs {
            Some((sides, resources)) => vec![stand_in(*sides, resources)],
            None => SIDES.map(|sides| stand_in(sides, &[])).into(),
        };
        let (loaded, is_complete, error) = match read_instance(input.clone(), options) {
            Ok(loaded) => (Some(loaded), true, None),
            Err(error) => match read_items_alone(input, options, &stand_ins) {
                Ok(loaded) => (Some(loaded), false, Some(error).filter(|error| !error.is_lack_of_bins())),
                Err(error) => (None, false, Some(error)),
            },
        };
        let columns = grid.filter(|_| needs.is_some()).map_or_else(Vec::new, |grid| {
            let fleet = options.fleet(Vec::new()).ok().filter(|_| is_complete);
            table::outline(&grid, fleet.map_or(stand_ins, |fleet| fleet.bins), options)
        });
        let is_table = needs.is_some();
        let instance = loaded.as_ref().map(|loaded| &loaded.instance);
        let of_instance = || instance.map(|instance| (instance.sides(), instance.resources().to_vec()));
        let (sides, resources) = needs.or_else(of_instance).unwrap_or_default();
        Self { is_table, sides, resources, columns, loaded, is_complete, error }
    }
}

impl Input {
    /// The names of its sheets, if it is a workbook.
    #[doc(hidden)]
    pub fn sheets(&self) -> Vec<String> {
        let book = self.is_archive().then(|| Workbook::open(self.bytes().ok()?).ok()).flatten();
        book.map(Workbook::into_sheet_names).unwrap_or_default()
    }
}

/// A bin that takes any item, since all its sides are open.
fn stand_in(sides: usize, resources: &[String]) -> DraftBin {
    let capacities = resources.iter().map(|name| (name.clone(), Amount::bare(AMPLE.into()))).collect();
    DraftBin { capacities, ..DraftBin::default() }.with_size(&vec![DraftSide::Unlimited(None); sides])
}

/// The options on how to read the items, with these bins in place of the user's bins and rules.
fn for_items(options: &ReadOptions, bins: &[DraftBin]) -> ReadOptions {
    ReadOptions {
        format: options.format,
        instance: options.instance.clone(),
        encoding: options.encoding,
        decimal: options.decimal,
        sheet: options.sheet.clone(),
        bins_sheet: options.bins_sheet.clone().filter(|_| options.bins_file.is_none()),
        columns: options.columns.iter().filter(|(field, _)| !field.starts_with("bin.")).cloned().collect(),
        unit: options.unit,
        keeps_unit: options.keeps_unit,
        bins: bins.to_vec(),
        ..ReadOptions::default()
    }
}

/// The items in the file's own bins, or else in the first of the `stand_ins` that suits them.
fn read_items_alone(input: &Input, options: &ReadOptions, stand_ins: &[DraftBin]) -> super::Result<Loaded> {
    let read = |bins: &[DraftBin]| read_instance(input.clone(), &for_items(options, bins));
    let mut loaded = read(&[]).or_else(|error| {
        if !error.is_lack_of_bins() {
            return Err(error);
        }
        let first = read(&stand_ins[..1]);
        first.or_else(|error| stand_ins[1..].chunks(1).find_map(|bin| read(bin).ok()).ok_or(error))
    })?;
    // The builder's notes are about the bins.
    loaded.notes.retain(|note| !loaded.instance.notes().contains(&note.text));
    Ok(loaded)
}

/// The cells of the items, if they are a plain table.
fn item_grid(input: &Input, options: &ReadOptions) -> Option<Grid> {
    if options.format.map_or_else(|| input.is_archive(), |format| format == InputFormat::Xlsx) {
        let options = for_items(options, &[DraftBin::default()]);
        return Workbook::open(input.bytes().ok()?).ok()?.item_grid(&options).ok();
    }
    let (text, _) = input.text(options.encoding).ok()?;
    let format = options.format.unwrap_or_else(|| InputFormat::of_text(input, &text));
    let grid = (format == InputFormat::Csv).then(|| table::split(&text).ok())??;
    let is_plain = options.format.is_some() || !options.columns.is_empty();
    (is_plain || !public::is_packing_solver(&grid, input, options)).then_some(grid)
}
