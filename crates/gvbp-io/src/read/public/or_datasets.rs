//! The JSON of the OR-Datasets collection: `Objects` are the bins, and `Items` the items.

use gvbp_core::limits::{BIN_TYPES, COPIES};
use gvbp_core::{Decimal, ItemSpec, Rotation};

use crate::read::bins::DraftBin;
use crate::read::draft::Draft;
use crate::read::json::{Parser, Unknown};
use crate::read::open::DraftSide;
use crate::read::{Note, ReadError, ReadOptions, Result};

const FIELDS: &[&str] = &["Name", "Objects", "Items"];
/// In the order of the axes, so that the height points up.
const SIDES: [&str; 3] = ["Length", "Depth", "Height"];
const MAY_POINT_UP: [&str; 3] = ["C1_Length", "C1_Depth", "C1_Height"];
const OBJECT_FIELDS: &[&str] = &["Length", "Depth", "Height", "Stock", "Cost"];
const ITEM_FIELDS: &[&str] =
    &["Length", "Depth", "Height", "C1_Length", "C1_Depth", "C1_Height", "Demand", "DemandMax", "Value"];
/// The container of Bischoff and Ratcliff's classes, 587 × 233 × 220, as the collection labels it.
const SWAPPED_CONTAINER: [u32; 3] = [587, 220, 233];

pub(in crate::read) fn is_or_datasets(text: &str) -> bool {
    let first_key = text.trim_start().strip_prefix('{').and_then(|rest| rest.split('"').nth(1));
    first_key.is_some_and(|key| FIELDS.contains(&key)) && text.contains("\"Objects\"")
}

pub(in crate::read) fn read_or_datasets(text: &str, options: &ReadOptions) -> Result<Draft> {
    let (mut parser, mut draft) = (Parser::new(text, 1), Draft::default());
    let (mut objects, mut items) = (Vec::new(), None);
    parser.fields(FIELDS, Unknown::Refuse, |parser, field| {
        let entries = |parser: &mut Parser<'_>, limit, fields| {
            parser.list_of(limit, |parser| Entry::read(parser, fields))
        };
        match field {
            "Name" => draft.name = Some(parser.name()?),
            "Objects" => objects = entries(parser, (BIN_TYPES, "bin types"), OBJECT_FIELDS)?,
            _ => items = Some(entries(parser, (COPIES as usize, "items"), ITEM_FIELDS)?),
        }
        Ok(())
    })?;
    parser.end()?;
    let items = items.ok_or_else(|| ReadError::invalid("the instance has no \"Items\" list").at_line(1))?;
    items.iter().try_for_each(|item| add_item(item, &mut draft))?;
    if options.bins.is_empty() && options.bins_file.is_none() {
        draft.notes.extend(swapped_axes(&objects, &items, options));
    }
    draft.bins = objects.iter().map(|object| bin(object, items.first())).collect();
    Ok(draft)
}

/// The numbers of an object by their names.
struct Entry {
    line: usize,
    numbers: Vec<(&'static str, Decimal)>,
    counts: Vec<(&'static str, u64)>,
}

impl Entry {
    fn read(parser: &mut Parser<'_>, fields: &[&'static str]) -> Result<Self> {
        let mut entry = Self { line: parser.line(), numbers: Vec::new(), counts: Vec::new() };
        parser.fields(fields, Unknown::Refuse, |parser, field| {
            if SIDES.contains(&field) || ["Cost", "Value"].contains(&field) {
                parser.decimal().map(|number| entry.numbers.push((field, number)))
            } else {
                parser.count().map(|count| entry.counts.push((field, count)))
            }
            .map_err(|error| error.about(field))
        })?;
        Ok(entry)
    }

    fn number(&self, field: &str) -> Option<Decimal> {
        self.numbers.iter().find(|(name, _)| *name == field).map(|(_, number)| *number)
    }

    fn count(&self, field: &str) -> Option<u64> {
        self.counts.iter().find(|(name, _)| *name == field).map(|(_, count)| *count)
    }

    fn size(&self) -> impl Iterator<Item = Decimal> {
        SIDES.into_iter().filter_map(|side| self.number(side))
    }

    fn quantity(&self) -> u64 {
        self.count("DemandMax").or(self.count("Demand")).unwrap_or(1)
    }

    /// The positions in its size of the sides that are marked as able to point up.
    fn up(&self) -> Vec<usize> {
        let marks = SIDES.into_iter().zip(MAY_POINT_UP).filter(|(side, _)| self.number(side).is_some());
        marks.enumerate().filter(|(_, (_, mark))| self.count(mark) > Some(0)).map(|(side, _)| side).collect()
    }

    /// Whether a box fits a bin, as given or in a turn that its marks allow.
    fn fits(&self, bin: [Decimal; 3]) -> bool {
        let (size, up): (Vec<Decimal>, _) = (self.size().collect(), self.up());
        let fits =
            |order: [usize; 3]| order.iter().zip(bin).all(|(&side, wall)| size.get(side) <= Some(&wall));
        let stands_on =
            |&up: &usize| fits([(up + 1) % 3, (up + 2) % 3, up]) || fits([(up + 2) % 3, (up + 1) % 3, up]);
        if up.is_empty() { fits([0, 1, 2]) } else { up.iter().any(stands_on) }
    }
}

/// A strip lacks a side that the items have.
fn bin(object: &Entry, item: Option<&Entry>) -> DraftBin {
    let is_side = |side: &&str| item.into_iter().chain([object]).any(|entry| entry.number(side).is_some());
    let sides = SIDES.into_iter().filter(is_side).map(|side| DraftSide::or_unlimited(object.number(side)));
    DraftBin {
        count: object.count("Stock"),
        cost: object.number("Cost"),
        line: Some(object.line),
        ..DraftBin::default()
    }
    .with_size(&Vec::from_iter(sides))
}

fn add_item(entry: &Entry, draft: &mut Draft) -> Result<()> {
    let (least, most) = (entry.count("Demand"), entry.count("DemandMax"));
    if least.zip(most).is_some_and(|(least, most)| 0 < least && least < most) && draft.notes.is_empty() {
        draft
            .notes
            .push(Note::warning("DemandMax is taken as the quantity, and Demand is not kept as a minimum"));
    }
    let mut item = ItemSpec::new(draft.next_id()).size(entry.size()).quantity(entry.quantity());
    if let Some(value) = entry.number("Value") {
        item = item.profit(value);
    }
    let up = entry.up();
    if !up.is_empty() {
        (item, draft.has_item_rotation) = (item.rotation(Rotation::Up(up)), true);
    }
    draft.add_item(item, entry.line)
}

/// Warns where the only bin's `Height` and `Depth` seem to be exchanged, as in all the BR instances.
fn swapped_axes(objects: &[Entry], items: &[Entry], options: &ReadOptions) -> Option<Note> {
    let [object] = objects else { return None };
    let size @ [length, depth, height]: [Decimal; 3] = object.size().collect::<Vec<_>>().try_into().ok()?;
    let has_known_turns = |item: &&Entry| options.rotation.is_none() || !item.up().is_empty();
    let needs_swap = |item: &Entry| !item.fits(size) && item.fits([length, height, depth]);
    let evidence = if size == SWAPPED_CONTAINER.map(Decimal::from) {
        "as in this collection's copy of Bischoff and Ratcliff's instances".to_owned()
    } else {
        let line = items.iter().filter(has_known_turns).find(|item| needs_swap(item))?.line;
        format!("since an item in line {line} fits only the other way")
    };
    Some(Note::warning(format!(
        "the bin's Height of {height} and Depth of {depth} seem to be swapped, {evidence}; they are read as \
         labelled, and --bin {length}x{height}x{depth} swaps them back"
    )))
}
