//! The flags that say how to read a file, and what to add to it. `gvbp-io` checks their text.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, ValueHint};
use gvbp_io::{Input, InputFormat, Loaded, ReadError, ReadOptions, read_instance};

use crate::failure::{Result, show};

const RULES: &str = "Bins and rules (they complete a table, or override an instance)";
const READING: &str = "Reading";

type Setter = fn(ReadOptions, &str) -> std::result::Result<ReadOptions, ReadError>;

/// The flags that apply to a stream of instances as well as to a file.
#[derive(Args)]
#[command(next_help_heading = RULES)]
pub(crate) struct StreamFlags {
    /// A bin's inner size: 120x80x150, 120x80x150cm or pallet=120x80x150; in _x80x150 a side is cut to fit; may be repeated
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true)]
    bin: Vec<String>,
    /// A limit of every bin, named as the items' column is: kg=900; may be repeated
    #[arg(long, value_name = "NAME=AMOUNT")]
    capacity: Vec<String>,
    /// The bin types, from a table or JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    bins: Option<PathBuf>,
    /// Standard containers, trailers or pallets: 40hc or 20ft,40ft; `gvbp presets` lists them; may be repeated
    #[arg(long, value_name = "NAME")]
    preset: Vec<String>,
    /// The sides that are cut to fit, up to the bin's size: length,height, or numbers from 0
    #[arg(long, value_name = "SIDES")]
    open: Option<String>,
    /// The stock of each bin type [default: unlimited; 1 for knapsack]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    bin_count: Option<String>,
    /// The price of each bin [default: 1]
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    bin_cost: Option<String>,
    /// How items may turn: none, upright, any, or the sides that may point up, as up=0,2 [default: none]
    #[arg(long, value_name = "RULE")]
    rotation: Option<String>,
    /// The share of a box's base that must rest on something: 0.75 or 75%
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    min_support: Option<String>,
    /// The clearance or saw kerf between items
    #[arg(long, visible_alias = "kerf", value_name = "LENGTH", allow_negative_numbers = true)]
    gap: Option<String>,
    /// Plan for a saw, whose cuts run from edge to edge: guillotine
    #[arg(long, value_name = "RULE")]
    cuts: Option<String>,
    /// The most stages of parallel cuts; implies --cuts [default: any number]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    stages: Option<String>,
    /// The first stage of cuts: rip, along the first side, or cross; implies --cuts [default: either]
    #[arg(long, value_name = "DIRECTION")]
    first_cut: Option<String>,
    /// Which resource is the weight that max_load, the axles and the centre of gravity go by
    #[arg(long, value_name = "NAME")]
    mass: Option<String>,
    /// Two groups that may not share a bin: food,chemicals; may be repeated
    #[arg(long, value_name = "GROUP,GROUP")]
    apart: Vec<String>,
    /// A group whose copies all share one bin, or are all left out; may be repeated
    #[arg(long, value_name = "GROUP")]
    together: Vec<String>,
    /// The bin types that may take an item or a group: vase=small,padded; may be repeated
    #[arg(long, value_name = "ITEM=BINS")]
    only_in: Vec<String>,
    /// The material of every bin type, or of one: oak or sheet=oak; may be repeated
    #[arg(long, value_name = "NAME")]
    material: Vec<String>,
    /// The clearance at the walls of every bin: a sheet's trim or a carton's padding
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    margin: Option<String>,
    /// Room that is taken in every bin: 100x30x40@200,0,0; may be repeated
    #[arg(long, value_name = "SIZE@POSITION", allow_hyphen_values = true)]
    obstacle: Vec<String>,
    /// Where every bin is loaded: end, side or top
    #[arg(long, value_name = "FACE")]
    door: Option<String>,
    /// The sides of every bin's door, which each box must pass: 234x228
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true)]
    opening: Option<String>,
    /// The most cargo that each of two axles carries, and its position: 9000@120,18000@1010
    #[arg(long, value_name = "MAX@AT,MAX@AT", allow_hyphen_values = true)]
    axles: Option<String>,
    /// Keep the centre of gravity within this share of the middle, lengthwise and sideways: 0.05 or 5%
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    balance: Option<String>,
    /// The unit of the plan, and of lengths that state none: mm, cm, dm, m, in, ft or yd
    #[arg(long, value_name = "UNIT")]
    unit: Option<String>,
    /// What a table's column holds: "length=Long side", kg=Gross, bin.cost=Fee, ignore=Notes; may be repeated
    #[arg(long, value_name = "FIELD=HEADER", help_heading = READING)]
    column: Vec<String>,
    /// The decimal mark in tables: point or comma [default: detected]
    #[arg(long, value_name = "MARK", help_heading = READING)]
    decimal: Option<String>,
    /// The encoding of text, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// The workbook's sheet of items, by name or number
    #[arg(long, value_name = "SHEET", help_heading = READING)]
    sheet: Option<String>,
    /// The workbook's sheet of bins, by name or number
    #[arg(long, value_name = "SHEET", help_heading = READING)]
    bins_sheet: Option<String>,
    /// The file's format [default: detected]
    #[arg(long, value_name = "FORMAT", help_heading = READING, ignore_case = true)]
    #[arg(value_parser = formats(InputFormat::ALL))]
    pub(crate) input_format: Option<InputFormat>,
}

/// The flags of a command that reads a file whole.
#[derive(Args)]
pub(crate) struct InputFlags {
    #[command(flatten)]
    stream: StreamFlags,
    /// One instance of a file that holds several, by name or number
    #[arg(long, value_name = "WHICH", help_heading = READING)]
    instance: Option<String>,
}

impl StreamFlags {
    /// The file that these flags read, if any.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.bins.as_deref()
    }

    pub(crate) fn options(&self) -> Result<ReadOptions> {
        let options = apply(
            ReadOptions::default().keep_unit(),
            &[
                (&self.bin, ReadOptions::bin),
                (&self.preset, ReadOptions::preset),
                (self.open.as_slice(), ReadOptions::open),
                (&self.capacity, ReadOptions::capacity),
                (self.bin_count.as_slice(), ReadOptions::bin_count),
                (self.bin_cost.as_slice(), ReadOptions::bin_cost),
                (self.rotation.as_slice(), ReadOptions::rotation),
                (self.min_support.as_slice(), ReadOptions::min_support),
                (self.gap.as_slice(), ReadOptions::gap),
                (self.cuts.as_slice(), ReadOptions::cuts),
                (self.stages.as_slice(), ReadOptions::stages),
                (self.first_cut.as_slice(), ReadOptions::first_cut),
                (self.mass.as_slice(), ReadOptions::mass),
                (&self.apart, ReadOptions::apart),
                (&self.together, ReadOptions::together),
                (&self.only_in, ReadOptions::only_in),
                (&self.material, ReadOptions::material),
                (self.margin.as_slice(), ReadOptions::margin),
                (&self.obstacle, ReadOptions::obstacle),
                (self.door.as_slice(), ReadOptions::door),
                (self.opening.as_slice(), ReadOptions::opening),
                (self.axles.as_slice(), ReadOptions::axles),
                (self.balance.as_slice(), ReadOptions::balance),
                (self.unit.as_slice(), ReadOptions::unit),
                (&self.column, ReadOptions::column),
                (self.decimal.as_slice(), ReadOptions::decimal),
                (self.encoding.as_slice(), ReadOptions::encoding),
                (self.sheet.as_slice(), ReadOptions::sheet),
                (self.input_format.map(|format| format.name().to_owned()).as_slice(), ReadOptions::format),
                (self.bins_sheet.as_slice(), ReadOptions::bins_sheet),
            ],
        )?;
        Ok(match &self.bins {
            Some(path) => options.bins_file(Input::open(path)?),
            None => options,
        })
    }
}

impl InputFlags {
    /// The file that these flags read, if any.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.stream.file()
    }

    pub(crate) fn options(&self) -> Result<ReadOptions> {
        apply(self.stream.options()?, &[(self.instance.as_slice(), ReadOptions::instance)])
    }

    /// Reads an instance, and tells the user how it was understood.
    pub(crate) fn load(&self, path: &Path) -> Result<Loaded> {
        self.read(path).inspect(|loaded| loaded.notes.iter().for_each(show))
    }

    /// Reads an instance, and leaves its notes to the caller.
    pub(crate) fn read(&self, path: &Path) -> Result<Loaded> {
        let options = self.options()?;
        let loaded = read_instance(Input::open(path)?, &options)?;
        let instance = &loaded.instance;
        let (items, copies, bin_types) =
            (instance.items().len(), instance.copies(), instance.bin_types().len());
        tracing::info!(
            items,
            copies,
            bin_types,
            sides = instance.sides(),
            resources = instance.resources().len(),
            "read"
        );
        Ok(loaded)
    }
}

/// A batch reads only the formats that hold orders.
pub(super) fn offer_batch_formats(flag: Arg) -> Arg {
    flag.value_parser(formats(&[InputFormat::Json, InputFormat::Csv, InputFormat::Xlsx]))
}

fn formats(offered: &'static [InputFormat]) -> impl TypedValueParser<Value = InputFormat> {
    PossibleValuesParser::new(offered.iter().map(|format| format.name())).try_map(|name| {
        offered
            .iter()
            .copied()
            .find(|format| format.name().eq_ignore_ascii_case(&name))
            .ok_or("unknown format")
    })
}

fn apply(options: ReadOptions, flags: &[(&[String], Setter)]) -> Result<ReadOptions> {
    let mut values = flags.iter().flat_map(|&(texts, set)| texts.iter().map(move |text| (text, set)));
    Ok(values.try_fold(options, |options, (text, set)| set(options, text))?)
}
