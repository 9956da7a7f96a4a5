//! The columns of an item table that are resources: those that a capacity names, and the weight.

use std::collections::HashSet;

use super::body::Body;
use super::column::Column;
use super::columns::Table;
use super::packing_list::{PackingList, Share, Usage};
use super::scale::Scale;
use super::sides::Sides;
use crate::read::bins::{DraftBin, take_prices};
use crate::read::header::{Heading, Listing, Role, is_same_name};
use crate::read::words::quoted;
use crate::read::{Note, ReadOptions, Result};
use crate::units::{Amount, Measure, Unit};

pub(super) struct Resource {
    pub(super) name: String,
    pub(super) usage: Usage,
    pub(super) scale: Scale,
}

/// The resources, as far as the headers alone can tell their columns.
pub(super) struct Claims(Vec<(String, Claim)>);

enum Claim {
    Column(Box<Column>),
    /// A weight or a volume, which the table's arithmetic settles, with the column of its name if there
    /// is one.
    Measure(Role, Option<usize>),
    Missing,
}

/// The names of all the capacities, each once.
pub(super) fn capacity_names(bins: &[DraftBin]) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for (name, _) in bins.iter().flat_map(|bin| &bin.capacities) {
        if !names.contains(name) && names.len() <= gvbp_core::limits::RESOURCES {
            names.push(name.clone());
        }
    }
    names
}

impl Claims {
    /// Finds the column of each capacity, then what `--column` adds.
    pub(super) fn take(table: &mut Table<'_>, bins: &[DraftBin]) -> Self {
        let mut claims: Vec<_> = capacity_names(bins)
            .into_iter()
            .map(|name| (claim(table, &name, unit_of(bins, &name)), name))
            .collect();
        let is_claimed = |position| {
            claims.iter().any(|(claim, _)| matches!(claim, Claim::Measure(_, Some(own)) if *own == position))
        };
        let added =
            table.columns.iter().enumerate().filter(|(position, column)| {
                column.is_free() && column.role.is_none() && !is_claimed(*position)
            });
        let added: Vec<_> = added
            .filter_map(|(_, column)| Some((Claim::Column(column.clone().into()), column.chosen.clone()?)))
            .collect();
        claims.extend(added);
        for (claim, name) in &claims {
            if let Claim::Column(column) = claim {
                mark(table, column, name);
            }
        }
        Self(claims.into_iter().map(|(claim, name)| (name, claim)).collect())
    }

    /// The columns that are certain already.
    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        self.0
            .iter()
            .filter_map(|(_, claim)| if let Claim::Column(column) = claim { Some(&**column) } else { None })
    }

    /// Settles the weights and volumes, and drops the capacities that have no column.
    pub(super) fn settle(
        self,
        table: &mut Table<'_>,
        body: &Body<'_>,
        sides: &Sides,
        list: &PackingList,
        bins: &mut [DraftBin],
        options: &ReadOptions,
    ) -> Result<Vec<Resource>> {
        let named: Vec<String> = self
            .0
            .iter()
            .filter(|(_, claim)| !matches!(claim, Claim::Missing))
            .map(|(name, _)| name.clone())
            .collect();
        take_prices(&named, bins, &mut table.notes);
        // Where no column counts the copies, a total is one copy's only in a row that is one box.
        let is_usable = |usage: &Usage| {
            let column = &usage.column;
            !column.qualifiers.is_total || column.chosen.is_some() || list.count.copies.is_some()
        };
        let mut found = Vec::new();
        for (name, claim) in self.0 {
            let is_spare =
                |name: &str| bins.iter().all(|bin| is_implied(bin, name)) && !is_flagged(name, options);
            let usage = match claim {
                Claim::Column(column) => Some(Usage::new(*column, Share::Each)),
                // The sides say more than the rounded volume of a line does.
                Claim::Measure(Role::Volume, _) if is_spare(&name) && !list.has_volume_of_one(table) => None,
                Claim::Measure(role, prefer) => {
                    let usage = list.usage(role, table, body, sides, prefer, unit_of(bins, &name));
                    usage.filter(|usage| is_usable(usage) || prefer.is_some() || !sides.columns.is_empty())
                }
                Claim::Missing => None,
            };
            match usage {
                Some(usage) => found.push(Resource { name, usage, scale: Scale::default() }),
                None => drop_capacity(table, bins, &name, options)?,
            }
        }
        // A weight that no capacity limits is kept for `max_load` and the centre of gravity.
        if !found.iter().any(Resource::is_mass)
            && let Some(usage) = list.unlimited_weight(table, body, sides).filter(is_usable)
        {
            let (title, name) =
                (usage.column.name(), usage.column.heading.unit.map_or("weight", Unit::symbol));
            table.notes.push(Note::warning(format!(
                "no capacity limits the weight in {title}: give --capacity {name}=AMOUNT"
            )));
            found.push(Resource { name: name.to_owned(), usage, scale: Scale::default() });
        }
        found.iter().for_each(|resource| mark(table, &resource.usage.column, &resource.name));
        Ok(found)
    }
}

fn mark(table: &mut Table<'_>, column: &Column, name: &str) {
    let is_plain = name == column.title || name == "weight";
    table.mark(column, &if is_plain { name.to_owned() } else { format!("the weight {name}") });
}

/// Drops a capacity that the items have no column for, unless a flag gave it.
fn drop_capacity(
    table: &mut Table<'_>,
    bins: &mut [DraftBin],
    name: &str,
    options: &ReadOptions,
) -> Result<()> {
    let (capacity, flag) = (quoted(name), table.flag_form(name));
    if is_flagged(name, options) {
        let missing = table.no_such_column(name);
        return Err(table.refuse(format!("--capacity names {capacity}, but {missing}: name it with {flag}")));
    }
    if bins.iter().all(|bin| is_implied(bin, name)) {
        table.notes.extend(capacity_names(bins).iter().any(|known| known == name).then(|| {
            Note::remark(format!("the bins' {capacity} is the volume of their sides, and needs no column"))
        }));
    } else {
        let note = format!(
            "the bins' {capacity} limits nothing, as the items have no such column; {flag} names one"
        );
        table.notes.push(Note::warning(note));
    }
    bins.iter_mut().for_each(|bin| bin.capacities.retain(|(known, _)| known != name));
    Ok(())
}

fn is_flagged(capacity: &str, options: &ReadOptions) -> bool {
    options.capacities.iter().any(|(given, _)| given == capacity)
}

/// Whether a bin's sides keep its load within a capacity, as they do within a container's cubic metres.
fn is_implied(bin: &DraftBin, name: &str) -> bool {
    /// The share by which a stated volume may fall short of the sides' product.
    const ROUNDING: f64 = 0.02;
    let Some((_, limit)) = bin.capacities.iter().find(|(known, _)| known == name) else { return true };
    let in_base_unit = |amount: &Amount| Some(amount.number.to_f64() * amount.unit?.size());
    let litres = bin.size.iter().map(in_base_unit).product::<Option<f64>>().map(|cubic_mm| cubic_mm / 1e6);
    let is_volume = bin.size.len() == 3
        && bin.unlimited.is_empty()
        && limit.unit.is_some_and(|unit| unit.measure == Measure::Volume);
    is_volume
        && litres.zip(in_base_unit(limit)).is_some_and(|(litres, limit)| limit >= litres * (1.0 - ROUNDING))
}

fn unit_of(bins: &[DraftBin], name: &str) -> Option<&'static Unit> {
    limits(bins, name).into_iter().flatten().next()
}

/// The unit of each limit on a resource: its own, or else that of the resource's name.
fn limits(bins: &[DraftBin], name: &str) -> Vec<Option<&'static Unit>> {
    let named = Heading::parse(name).unit;
    let capacities = bins.iter().flat_map(|bin| &bin.capacities).filter(|(known, _)| known == name);
    named.map(Some).into_iter().chain(capacities.map(|(_, amount)| amount.unit.or(named))).collect()
}

/// The column that `--column` gives a capacity, else the one of its name, else the one of its kind.
fn claim(table: &mut Table<'_>, name: &str, unit: Option<&'static Unit>) -> Claim {
    let heading = Heading::parse(name);
    let kind =
        match (heading.role(Listing::Items).or(heading.role(Listing::Bins)), unit.map(|unit| unit.measure)) {
            (Some((role @ (Role::Weight | Role::Volume), _)), _) => Some(role),
            (_, Some(Measure::Mass)) if heading.unit.is_none() => Some(Role::Weight),
            _ => None,
        };
    let is_kin = |column: &Column| column.is(|role| Some(role) == kind);
    let tests: [&dyn Fn(&Column) -> bool; 4] = [
        &|column| column.chosen.as_ref().is_some_and(|field| is_same_name(field, name)),
        &|column| column.chosen.is_some() && is_kin(column),
        &|column| column.chosen.is_none() && is_same_name(&column.title, name),
        &|column| !heading.key().is_empty() && column.heading.key() == heading.key(),
    ];
    let matching = |test: &dyn Fn(&Column) -> bool| {
        let columns = table.columns.iter().enumerate().filter(|(_, column)| column.is_free() && test(column));
        columns.map(|(position, _)| position).collect::<Vec<_>>()
    };
    let Some(found) = tests.into_iter().map(matching).find(|found| !found.is_empty()) else {
        return kind.map_or(Claim::Missing, |role| Claim::Measure(role, None));
    };
    let column = table.columns[found[0]].clone();
    let role = column.role.map(|(role, _)| role).filter(|role| matches!(role, Role::Weight | Role::Volume));
    match role {
        Some(role) if found.len() > 1 => Claim::Measure(role, None),
        Some(role) => Claim::Measure(role, Some(found[0])),
        None => {
            if found.len() > 1 {
                table.ask_which(name, &found);
            }
            Claim::Column(column.into())
        }
    }
}

impl Resource {
    pub(super) fn is_mass(&self) -> bool {
        self.usage.column.has_role(Role::Weight)
    }

    /// Puts the column, the capacities and the `load` column if it bears, in one unit.
    ///
    /// A resource named after a unit that cannot hold them all exactly takes the name of one that can.
    pub(super) fn settle(
        &mut self,
        table: &mut Table<'_>,
        body: &Body<'_>,
        bins: &mut [DraftBin],
        load: Option<&Column>,
    ) -> Result<()> {
        let (named, limits) = (Heading::parse(&self.name), limits(bins, &self.name));
        if let Some((own, other)) =
            self.usage.column.heading.label.as_ref().zip(named.label).filter(|(a, b)| *a != b)
        {
            let cause =
                format!("it is in {}, but the bins' is in {}: use one unit", quoted(own), quoted(&other));
            return Err(self.usage.column.blame(table.refuse(cause)));
        }
        let columns: Vec<&Column> =
            [&self.usage.column].into_iter().chain(&self.usage.total).chain(load).collect();
        self.scale = Scale::settle(table, body, &columns, &limits)?;
        let Some(target) = self.scale.target else { return Ok(()) };
        let column = &self.usage.column;
        let is_plain = column.measure().is_none() && column.heading.unit.or(named.unit).is_none();
        if is_plain && ["m", "g", "t"].contains(&target.symbol()) {
            table.notes.push(Note::warning(format!(
                "in column {} and its capacity, m, g and t are read as metres, grams and tonnes, not as a prefix \
                 such as milli or giga; write plain numbers if they are one",
                column.name()
            )));
        }
        let is_renamed = named.unit.is_some_and(|unit| unit != target);
        let name = if is_renamed { target.symbol().to_owned() } else { self.name.clone() };
        for capacity in bins.iter_mut().flat_map(|bin| &mut bin.capacities).filter(|(n, _)| *n == self.name) {
            let amount = Amount { unit: capacity.1.unit.or(named.unit), ..capacity.1 };
            *capacity = (name.clone(), Amount::bare(self.scale.convert(amount)));
        }
        if self.scale.stated != Some(target) || limits.iter().any(|unit| *unit != Some(target)) {
            let (title, unit) = (self.usage.column.name(), target.symbol());
            let change =
                if self.scale.stated.is_some_and(|own| own != target) { "converted to" } else { "in" };
            table.notes.push(Note::remark(format!("{title} is {change} {unit}, the unit of its capacity")));
        }
        self.name = name;
        Ok(())
    }
}

/// Keeps one of the resources that came to share a name, as `lb` and `kg` do, and each bin's least
/// limit on it.
pub(super) fn merge_namesakes(resources: &mut Vec<Resource>, bins: &mut [DraftBin]) {
    let mut seen = HashSet::new();
    resources.retain(|resource| seen.insert(resource.name.clone()));
    for bin in bins {
        let mut least: Vec<(String, Amount)> = Vec::new();
        for (name, limit) in bin.capacities.drain(..) {
            match least.iter_mut().find(|(known, _)| *known == name) {
                Some((_, earlier)) => earlier.number = earlier.number.min(limit.number),
                None => least.push((name, limit)),
            }
        }
        bin.capacities = least;
    }
}
