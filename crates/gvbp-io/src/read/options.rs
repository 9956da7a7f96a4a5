//! What completes a table or overrides an instance.

use std::sync::OnceLock;

use encoding_rs::Encoding;
use gvbp_core::{Cuts, Decimal, Rotation};

use super::bins::{DraftBin, DraftObstacle, Fleet};
use super::flag::Flag;
use super::open::SideNames;
use super::vehicle::DraftVehicle;
use super::words::suggestion;
use super::{Input, InputFormat, Result, cuts};
use crate::units::{Amount, Measure, Unit, feet_and_inches, split_size, split_unit};

/// How to read a file, and what to add to it or change in it.
///
/// Each method takes the text of the command-line flag of its name, and errors name those flags.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) format: Option<InputFormat>,
    pub(super) instance: Option<String>,
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) decimal: Option<char>,
    pub(super) sheet: Option<String>,
    pub(super) bins_sheet: Option<String>,
    /// Pairs of a field and a header.
    pub(super) columns: Vec<(String, String)>,
    pub(super) bins: Vec<DraftBin>,
    pub(super) bins_file: Option<Input>,
    /// The bins file once it has been read, since a batch needs it for every line.
    pub(super) bins_read: OnceLock<Result<Fleet>>,
    pub(super) capacities: Vec<(String, Amount)>,
    pub(super) bin_count: Option<u64>,
    pub(super) bin_cost: Option<Decimal>,
    pub(super) rotation: Option<Rotation>,
    pub(super) min_support: Option<Decimal>,
    pub(super) gap: Option<Amount>,
    /// The rule, with only the keys that flags gave.
    pub(super) cuts: Option<Cuts>,
    pub(super) mass: Option<String>,
    pub(super) apart: Vec<(String, String)>,
    pub(super) together: Vec<String>,
    pub(super) unit: Option<&'static Unit>,
    pub(super) keeps_unit: bool,
    pub(super) open: Option<SideNames>,
    pub(super) margin: Option<Amount>,
    pub(super) obstacles: Vec<DraftObstacle>,
    pub(super) vehicle: DraftVehicle,
    /// Each material, with its bin type unless it is for all.
    pub(super) materials: Vec<(Option<String>, String)>,
    /// Each item or group, with the bin types that may take it.
    pub(super) only_in: Vec<(String, Vec<String>)>,
}

impl ReadOptions {
    /// Names the format (`--input-format`), by an [`InputFormat::name`]. By default it is detected.
    pub fn format(self, name: &str) -> Result<Self> {
        let name = match name.to_lowercase().as_str() {
            "tsv" => "csv",
            "jsonl" => "json",
            _ => name,
        };
        let names: Vec<&str> = InputFormat::ALL.iter().map(|format| format.name()).collect();
        match names.iter().position(|known| known.eq_ignore_ascii_case(name)) {
            Some(position) => Ok(Self { format: Some(InputFormat::ALL[position]), ..self }),
            None => Flag("--input-format", name).refuse(&suggestion(name, &names)),
        }
    }

    /// Picks one instance of a file that holds several, by its name or its number from 1.
    pub fn instance(self, which: &str) -> Result<Self> {
        Ok(Self { instance: Some(Flag("--instance", which).name(which)?), ..self })
    }

    /// Names the encoding of a text that has no byte-order mark, such as `windows-1250` or `shift_jis`.
    pub fn encoding(self, label: &str) -> Result<Self> {
        match Encoding::for_label_no_replacement(label.as_bytes()) {
            None => Flag("--encoding", label).refuse("expected a name such as utf-8 or windows-1250"),
            encoding => Ok(Self { encoding, bins_read: OnceLock::new(), ..self }),
        }
    }

    /// Names the decimal mark in tables: `point` or `comma`.
    pub fn decimal(self, mark: &str) -> Result<Self> {
        let decimal = match mark.to_lowercase().as_str() {
            "point" | "dot" | "period" | "." => Some('.'),
            "comma" | "," => Some(','),
            _ => return Flag("--decimal", mark).refuse("expected point or comma"),
        };
        Ok(Self { decimal, bins_read: OnceLock::new(), ..self })
    }

    /// Picks the workbook's sheet of items, by its name or its number from 1.
    pub fn sheet(self, which: &str) -> Result<Self> {
        Ok(Self { sheet: Some(Flag("--sheet", which).name(which)?), ..self })
    }

    /// Picks the workbook's sheet of bins, by its name or its number from 1.
    pub fn bins_sheet(self, which: &str) -> Result<Self> {
        let bins_sheet = Some(Flag("--bins-sheet", which).name(which)?);
        Ok(Self { bins_sheet, bins_read: OnceLock::new(), ..self })
    }

    /// Says what a table's column holds, as `FIELD=HEADER`: `length=Long side`, `kg=Gross`, `ignore=Size`.
    ///
    /// A header may be a number from 1, a field may state a unit, and `bin.FIELD` is for a table of bins.
    pub fn column(mut self, choice: &str) -> Result<Self> {
        self.columns.push(Flag("--column", choice).pair('=', "FIELD=HEADER, such as length=Depth")?);
        Ok(Self { bins_read: OnceLock::new(), ..self })
    }

    /// Adds a bin type that replaces the file's: `120x80x150`, `120x80x150cm` or `pallet=120x80x150`.
    /// In `_x245x270` the first side is cut to fit and has no limit.
    ///
    /// If the file has one bin type, all its other fields carry over.
    pub fn bin(mut self, bin: &str) -> Result<Self> {
        let flag = Flag("--bin", bin);
        let (id, size) = bin.rsplit_once('=').unwrap_or(("", bin));
        let has_inches = split_size(size).any(|(side, _)| feet_and_inches(side).is_some());
        let id = Some(id.trim().to_owned()).filter(|id| !id.is_empty());
        let mut bin = DraftBin { id, ..DraftBin::default() }.with_size(&flag.bin_size(size)?);
        // In 8'x7'10", the feet are inches like the other side.
        if has_inches {
            let inch = Unit::named("in");
            for side in bin.size.iter_mut().filter(|side| side.unit == Unit::named("ft")) {
                *side = Amount { number: side.in_unit(inch).unwrap_or(side.number), unit: inch };
            }
        }
        self.bins.push(bin);
        Ok(self)
    }

    /// Takes the bin types from a table or from JSON (`--bins`), in place of the file's.
    pub fn bins_file(self, bins: Input) -> Self {
        Self { bins_file: Some(bins), bins_read: OnceLock::new(), ..self }
    }

    /// Sets a capacity of every bin type: `kg=900`, or with a unit `weight=1.2t`.
    pub fn capacity(mut self, capacity: &str) -> Result<Self> {
        let flag = Flag("--capacity", capacity);
        let (name, amount) = flag.pair('=', "NAME=AMOUNT, such as kg=900")?;
        if self.capacities.iter().any(|(earlier, _)| *earlier == name) {
            return flag.refuse("that capacity is given twice");
        }
        let (number, unit) = split_unit(&amount);
        self.capacities.push((name, Amount { number: flag.number(number)?, unit }));
        Ok(self)
    }

    /// Sets the stock of every bin type.
    pub fn bin_count(self, count: &str) -> Result<Self> {
        match count.trim().parse() {
            Ok(count) => Ok(Self { bin_count: Some(count), ..self }),
            Err(_) => Flag("--bin-count", count).refuse("expected a whole number of bins"),
        }
    }

    /// Sets the cost of every bin type.
    pub fn bin_cost(self, cost: &str) -> Result<Self> {
        Ok(Self { bin_cost: Some(Flag("--bin-cost", cost).number(cost)?), ..self })
    }

    /// Sets the rule of the items that have none of their own: `none`, `upright`, `any` or `up=0,2`.
    pub fn rotation(self, rule: &str) -> Result<Self> {
        match parse_rotation(rule) {
            None => Flag("--rotation", rule).refuse("expected none, upright, any, or sides such as up=0,2"),
            rotation => Ok(Self { rotation, ..self }),
        }
    }

    /// Sets the share of a box's base that must be supported: `0.75` or `75%`.
    pub fn min_support(self, share: &str) -> Result<Self> {
        let flag = Flag("--min-support", share);
        let share = flag.share()?;
        if share > Decimal::ONE {
            return flag.refuse("expected a share from 0 to 1, or a percentage such as 75%");
        }
        Ok(Self { min_support: Some(share), ..self })
    }

    /// Sets the clearance between items: `0.3`, or with a unit `3mm`.
    pub fn gap(self, gap: &str) -> Result<Self> {
        Ok(Self { gap: Some(Flag("--gap", gap).length(split_unit(gap))?), ..self })
    }

    /// Asks for cuts that run from edge to edge: `guillotine`. The stages and the first cut stay as they are.
    pub fn cuts(self, rule: &str) -> Result<Self> {
        if !rule.trim().eq_ignore_ascii_case("guillotine") {
            return Flag("--cuts", rule).refuse("expected guillotine");
        }
        Ok(self.with_cuts(Cuts::guillotine()))
    }

    /// Asks for guillotine cuts in at most this many stages.
    pub fn stages(self, count: &str) -> Result<Self> {
        match count.trim().parse().ok().and_then(cuts::stages) {
            Some(stages) => Ok(self.with_cuts(Cuts::guillotine().with_stages(stages))),
            None => Flag("--stages", count).refuse("expected a whole number from 1"),
        }
    }

    /// Asks for guillotine cuts whose first stage is `rip`, along the first side, or `cross`.
    pub fn first_cut(self, direction: &str) -> Result<Self> {
        match cuts::direction(direction) {
            Some(first) => Ok(self.with_cuts(Cuts::guillotine().with_first(first))),
            None => Flag("--first-cut", direction).refuse("expected rip or cross"),
        }
    }

    fn with_cuts(self, keys: Cuts) -> Self {
        Self { cuts: cuts::overridden(self.cuts, Some(keys)), ..self }
    }

    /// Names the resource that bears on the boxes below.
    pub fn mass(self, resource: &str) -> Result<Self> {
        Ok(Self { mass: Some(Flag("--mass", resource).name(resource)?), ..self })
    }

    /// Adds a pair of groups that may not share a bin: `food,chemicals`.
    pub fn apart(mut self, groups: &str) -> Result<Self> {
        self.apart.push(Flag("--apart", groups).pair(',', "two groups, such as food,chemicals")?);
        Ok(self)
    }

    /// Adds a group whose copies all share one bin.
    pub fn together(mut self, group: &str) -> Result<Self> {
        self.together.push(Flag("--together", group).name(group)?);
        Ok(self)
    }

    /// Sets the unit of the plan, and of the lengths that state none: `mm`, `cm`, `dm`, `m`, `in`, `ft`
    /// or `yd`.
    pub fn unit(self, unit: &str) -> Result<Self> {
        match Unit::named(unit).filter(|unit| unit.measure == Measure::Length) {
            None => Flag("--unit", unit).refuse("expected mm, cm, dm, m, in, ft or yd"),
            unit => Ok(Self { unit, ..self }),
        }
    }

    /// Makes a unit that tables or bins state the instance's `unit`, as the command line does.
    ///
    /// Without this, only [`unit`](Self::unit) and an instance's own field set it.
    pub fn keep_unit(self) -> Self {
        Self { keeps_unit: true, ..self }
    }

    /// Sets the clearance at the walls of every bin type: `1`, or with a unit `10mm`.
    pub fn margin(self, margin: &str) -> Result<Self> {
        Ok(Self { margin: Some(Flag("--margin", margin).length(split_unit(margin))?), ..self })
    }

    /// Adds an obstacle to every bin type, as `SIZE@POSITION`: `100x30x40@200,0,0`, perhaps with a unit.
    pub fn obstacle(mut self, obstacle: &str) -> Result<Self> {
        let flag = Flag("--obstacle", obstacle);
        match DraftObstacle::parse(obstacle, |lengths| flag.lengths(lengths)).transpose()? {
            Some(obstacle) if obstacle.size.len() == obstacle.position.len() => self.obstacles.push(obstacle),
            _ => return flag.refuse("expected SIZE@POSITION, such as 100x30x40@200,0,0"),
        }
        Ok(self)
    }

    /// Sets the material of every bin type, as `oak`, or of one, as `sheet=oak`.
    pub fn material(mut self, material: &str) -> Result<Self> {
        let flag = Flag("--material", material);
        self.materials.push(match material.split_once('=') {
            Some((bin, material)) => (Some(flag.name(bin)?), flag.name(material)?),
            None => (None, flag.name(material)?),
        });
        Ok(self)
    }

    /// Names the bin types that may take an item, or the items of a group: `fish=reefer,cool box`.
    pub fn only_in(mut self, rule: &str) -> Result<Self> {
        let flag = Flag("--only-in", rule);
        let (item, bins) = flag.pair('=', "ITEM=BIN,BIN, such as fish=reefer")?;
        let bins: Vec<String> = bins.split(',').map(|bin| flag.name(bin)).collect::<Result<_>>()?;
        match self.only_in.iter_mut().find(|(earlier, _)| *earlier == item) {
            Some((_, allowed)) => allowed.extend(bins),
            None => self.only_in.push((item, bins)),
        }
        Ok(self)
    }
}

/// A rotation rule as a flag or a cell spells it.
pub(super) fn parse_rotation(text: &str) -> Option<Rotation> {
    match text.trim().to_lowercase().as_str() {
        "none" => Some(Rotation::None),
        "upright" => Some(Rotation::Upright),
        "any" => Some(Rotation::Any),
        other => {
            let sides = other.strip_prefix("up")?.split(['=', ':', ',', ';', ' ']);
            let sides = sides.filter(|side| !side.is_empty()).map(|side| side.parse().ok());
            sides.collect::<Option<Vec<usize>>>().filter(|sides| !sides.is_empty()).map(Rotation::Up)
        }
    }
}
