//! The fields of a solution.

use std::collections::HashMap;

use gvbp_core::{BinTypeIndex, Instance, ItemIndex, PlannedBin, PlannedItem, Rule};

use super::{GivenSolution, SolutionFault};
use crate::read::json::{Parser, Unknown, cut_line};
use crate::read::words::quoted;
use crate::read::{ReadError, Result};

const FIELDS: &[&str] = &[
    "bins",
    "unpacked",
    "task",
    "algorithm",
    "status",
    "bins_used",
    "cost",
    "profit",
    "lower_bound",
    "upper_bound",
    "volume",
    "volume_bound",
];

/// The most cuts of one bin: four around each copy.
const MOST_CUTS: usize = 4 * gvbp_core::limits::COPIES as usize;

struct Reader<'a> {
    items: HashMap<&'a str, ItemIndex>,
    bin_types: HashMap<&'a str, BinTypeIndex>,
    instance: &'a Instance,
    /// Without their rules, a bin's `cuts` and `size` may be any fields of another solver.
    bin_fields: Vec<&'static str>,
    solution: GivenSolution,
    bins_listed: usize,
    entries: usize,
}

pub(super) fn solution(text: &str, instance: &Instance) -> Result<GivenSolution> {
    let of_rules = [instance.cuts().map(|_| "cuts"), instance.has_open_sides().then_some("size")];
    let mut reader = Reader {
        items: instance.items().map(|(item, _)| (&*instance.given_item(item).id, item)).collect(),
        bin_types: instance.bin_types().map(|(bin, _)| (&*instance.given_bin(bin).id, bin)).collect(),
        instance,
        bin_fields: ["bin", "items"].into_iter().chain(of_rules.into_iter().flatten()).collect(),
        solution: GivenSolution::default(),
        bins_listed: 0,
        entries: 0,
    };
    let mut parser = Parser::new(text, 1);
    let (line, mut has_bins) = (parser.line(), false);
    parser.fields(FIELDS, Unknown::Skip, |parser, field| {
        has_bins |= field == "bins";
        reader.field(parser, field).map_err(|error| error.about(field))
    })?;
    parser.end()?;
    required(has_bins.then_some(reader.solution), "the solution", "bins", line)
}

impl Reader<'_> {
    fn field(&mut self, parser: &mut Parser<'_>, field: &str) -> Result<()> {
        let claims = &mut self.solution.claims;
        match field {
            "bins" => parser.list(|parser| self.bin(parser))?,
            "unpacked" => parser.list(|parser| self.unpacked(parser))?,
            "task" => claims.task = Some(parser.name()?.to_ascii_lowercase()),
            "algorithm" => claims.algorithm = Some(parser.name()?),
            "status" => claims.status = Some(parser.name()?),
            "bins_used" => claims.bins_used = Some(parser.decimal()?),
            "cost" => claims.cost = Some(parser.decimal()?),
            "profit" => claims.profit = Some(parser.decimal()?),
            "lower_bound" => claims.lower_bound = Some(parser.decimal()?),
            "upper_bound" => claims.upper_bound = Some(parser.decimal()?),
            _ if !self.instance.has_open_sides() => drop(parser.skip()?),
            "volume" => claims.volume = Some(parser.decimal()?),
            _ => claims.volume_bound = Some(parser.decimal()?),
        }
        Ok(())
    }

    fn bin(&mut self, parser: &mut Parser<'_>) -> Result<()> {
        let (line, position) = (self.enter(parser)?, self.bins_listed);
        let (mut id, mut items, mut cuts, mut size) = (None, None, None, None);
        parser.fields(&self.bin_fields.clone(), Unknown::Skip, |parser, field| match field {
            "bin" => parser.name().map(|name| id = Some(name)),
            "size" => parser.point().map(|sides| size = Some(sides)),
            "cuts" => parser
                .list_of((MOST_CUTS, "cuts"), |parser| cut_line(parser, self.instance.sides()))
                .map(|all| cuts = Some(all)),
            _ => {
                let items = items.insert(Vec::new());
                parser.list(|parser| self.placed(parser).map(|placed| items.extend(placed)))
            }
        })?;
        let id = required(id, "this entry", "bin", line)?;
        let items = required(items, "this entry", "items", line)?;
        match self.bin_types.get(id.as_str()) {
            Some(&bin_type) => {
                let mut bin = PlannedBin::new(bin_type, items);
                (bin.cuts, bin.size) = (cuts, size);
                self.solution.bins.push(bin);
                self.solution.bin_positions.push(position);
            }
            None => self.unknown_id(Some(position), format!("its type {}", quoted(&id))),
        }
        self.bins_listed += 1;
        Ok(())
    }

    fn placed(&mut self, parser: &mut Parser<'_>) -> Result<Option<PlannedItem>> {
        let line = self.enter(parser)?;
        let (mut id, mut position, mut size) = (None, Vec::new(), Vec::new());
        parser.fields(&["id", "position", "size"], Unknown::Skip, |parser, field| match field {
            "id" => parser.name().map(|name| id = Some(name)),
            "position" => parser.point().map(|point| position = point),
            _ => parser.point().map(|point| size = point),
        })?;
        let item = self.item(&required(id, "this item", "id", line)?, Some(self.bins_listed));
        Ok(item.map(|item| PlannedItem::new(item, position, size)))
    }

    fn unpacked(&mut self, parser: &mut Parser<'_>) -> Result<()> {
        let line = self.enter(parser)?;
        let (mut id, mut quantity, mut reason) = (None, 1, String::new());
        parser.fields(&["id", "quantity", "reason"], Unknown::Skip, |parser, field| match field {
            "id" => parser.name().map(|name| id = Some(name)),
            "quantity" => parser.count().map(|count| quantity = count),
            _ => parser.name().map(|text| reason = text),
        })?;
        let item = self.item(&required(id, "this entry", "id", line)?, None);
        self.solution.unpacked.extend(item.map(|item| (item, quantity, reason)));
        Ok(())
    }

    /// Counts an entry against the most that a solution has, a bin for every copy, and gives its line.
    fn enter(&mut self, parser: &Parser<'_>) -> Result<usize> {
        let limit = 2 * gvbp_core::limits::COPIES as usize;
        self.entries += 1;
        if self.entries > limit {
            return Err(parser.place(ReadError::limit(limit, "bins and items")));
        }
        Ok(parser.line())
    }

    fn item(&mut self, id: &str, bin: Option<usize>) -> Option<ItemIndex> {
        let item = self.items.get(id).copied();
        if item.is_none() {
            self.unknown_id(bin, format!("the {}item {}", bin.map_or("unpacked ", |_| ""), quoted(id)));
        }
        item
    }

    fn unknown_id(&mut self, bin: Option<usize>, subject: String) {
        let message = format!("{subject} is not in the instance");
        self.solution.unknown_ids.push(SolutionFault { rule: Some(Rule::Identity), bin, message });
    }
}

fn required<Value>(value: Option<Value>, owner: &str, field: &str, line: usize) -> Result<Value> {
    value.ok_or_else(|| ReadError::invalid(format!("{owner} has no {field:?} field")).at_line(line))
}
