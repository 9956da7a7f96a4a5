//! Bin types while they are being read.

use std::sync::Arc;

use gvbp_core::{BinSpec, Decimal};

use super::material::Material;
use super::vehicle::DraftVehicle;
use super::words::quoted;
use super::{Note, ReadError, Result};
use crate::Preset;
use crate::units::{Amount, Unit};

/// A bin type whose numbers still have their units.
#[derive(Clone, Debug, Default)]
pub(super) struct DraftBin {
    pub(super) id: Option<String>,
    /// The name in its table, where several types share that and the id adds the size.
    pub(super) shared_name: Option<String>,
    /// A side without a limit is 0 here.
    pub(super) size: Vec<Amount>,
    /// The positions of the sides without a limit, and of the others that are cut to fit.
    pub(super) unlimited: Vec<usize>,
    pub(super) open: Vec<usize>,
    pub(super) capacities: Vec<(String, Amount)>,
    pub(super) count: Option<u64>,
    pub(super) cost: Option<Decimal>,
    /// The capacity that is called after a currency, in a table that has no cost.
    pub(super) possible_price: Option<String>,
    pub(super) material: Option<String>,
    /// What a table says that it is made of. That becomes its `material` only if the items name theirs.
    pub(super) made_of: Material,
    pub(super) margin: Option<Amount>,
    pub(super) obstacles: Vec<DraftObstacle>,
    pub(super) vehicle: DraftVehicle,
    pub(super) preset: Option<&'static Preset>,
    pub(super) meta: Option<String>,
    /// Its line, unless an option made it.
    pub(super) line: Option<usize>,
    /// Its file, unless that is the items'.
    pub(super) file: Option<Arc<str>>,
}

/// An obstacle whose numbers still have their units.
#[derive(Clone, Debug, Default)]
pub(super) struct DraftObstacle {
    pub(super) position: Vec<Amount>,
    pub(super) size: Vec<Amount>,
}

/// Bin types, with the notes on how they were read.
#[derive(Clone, Debug, Default)]
pub(super) struct Fleet {
    pub(super) bins: Vec<DraftBin>,
    pub(super) notes: Vec<Note>,
}

impl DraftBin {
    /// Gives this unit to each of its lengths that has none.
    pub(super) fn state_unit(&mut self, unit: &'static Unit) {
        let obstacles = self
            .obstacles
            .iter_mut()
            .flat_map(|obstacle| obstacle.position.iter_mut().chain(&mut obstacle.size));
        for length in
            self.size.iter_mut().chain(&mut self.margin).chain(obstacles).chain(self.vehicle.lengths())
        {
            length.unit.get_or_insert(unit);
        }
    }

    /// Exchanges its two sides, which turns it by a quarter with its obstacles. An open side keeps its start.
    pub(super) fn turn(&mut self) {
        let is_open = self.unlimited.contains(&0) || self.open.contains(&0);
        for DraftObstacle { position, size } in &mut self.obstacles {
            if let ([along, across], [length, _], [side, _]) = (&mut position[..], &size[..], &self.size[..])
            {
                let unit =
                    Unit::common(&Vec::from_iter([side, along, length].iter().filter_map(|of| of.unit)));
                let number = |amount: &Amount| amount.in_unit(unit).unwrap_or(amount.number);
                let mirrored = Amount { number: number(side) - number(along) - number(length), unit };
                (*along, *across) = (*across, if is_open { *along } else { mirrored });
            }
            size.reverse();
        }
        self.size.reverse();
        self.unlimited.iter_mut().chain(&mut self.open).for_each(|side| *side = 1 - *side);
    }

    /// The bin for the builder, with its lengths in this unit.
    pub(super) fn into_spec(self, unit: Option<&Unit>) -> Result<BinSpec> {
        let convert = |lengths: &[Amount], field: &str| -> Result<Vec<Decimal>> {
            lengths.iter().map(|length| exact_length(*length, unit, field)).collect()
        };
        let limit = |(side, length): (usize, &Amount)| {
            (!self.unlimited.contains(&side)).then(|| exact_length(*length, unit, "a bin's size")).transpose()
        };
        let size: Vec<Option<Decimal>> = self.size.iter().enumerate().map(limit).collect::<Result<_>>()?;
        let spec = self.vehicle.add_to(BinSpec::new(self.id.unwrap_or_default()), &size, unit)?;
        let mut spec = self.open.into_iter().fold(spec.size_or_open(size), BinSpec::open);
        for (name, amount) in self.capacities {
            spec = spec.capacity(name, amount.number);
        }
        if let Some(count) = self.count {
            spec = spec.count(count);
        }
        if let Some(cost) = self.cost {
            spec = spec.cost(cost);
        }
        if let Some(material) = self.material {
            spec = spec.material(material);
        }
        if let Some(margin) = self.margin {
            spec = spec.margin(exact_length(margin, unit, "the margin")?);
        }
        for DraftObstacle { position, size } in &self.obstacles {
            spec = spec.obstacle(convert(position, "an obstacle")?, convert(size, "an obstacle")?);
        }
        if let Some(meta) = self.meta {
            spec = spec.meta(meta);
        }
        Ok(spec)
    }
}

impl DraftObstacle {
    /// Reads `SIZE@POSITION`. A unit after the one holds for the other too, if that has none.
    pub(super) fn parse(text: &str, lengths: impl Fn(&str) -> Result<Vec<Amount>>) -> Option<Result<Self>> {
        let (size, position) = text.split_once('@')?;
        let position = position.trim().trim_start_matches('(').trim_end_matches(')');
        let position = if position.contains(['x', 'X', '×', '*']) || !size.contains(['x', 'X', '×', '*']) {
            position.to_owned()
        } else {
            position.replace(',', "x")
        };
        Some(lengths(size.trim()).and_then(|mut size| {
            let mut position = lengths(&position)?;
            let unit = size.iter().chain(&position).find_map(|length| length.unit);
            size.iter_mut().chain(&mut position).for_each(|length| length.unit = length.unit.or(unit));
            Ok(Self { position, size })
        }))
    }
}

/// Gives each bin type that has no id its default.
pub(super) fn fill_ids(bins: &mut [DraftBin]) {
    let is_alone = bins.len() == 1;
    for (bin, number) in bins.iter_mut().zip(1..) {
        bin.id = bin.id.take().or(bin.preset.map(|preset| preset.name.to_owned()));
        bin.id.get_or_insert_with(|| if is_alone { "bin".to_owned() } else { format!("bin-{number}") });
    }
}

/// The ids of the bin types that a user means by a name, in any case. An unknown name stays as it is.
pub(super) fn ids_called(bins: &[DraftBin], name: &str) -> Vec<String> {
    let ids = |is_meant: &dyn Fn(&String) -> bool| -> Vec<String> {
        let meant = bins.iter().filter(|bin| bin.id.iter().chain(&bin.shared_name).any(is_meant));
        meant.filter_map(|bin| bin.id.clone()).collect()
    };
    let mut found = ids(&|id| id == name);
    if found.is_empty() {
        found = ids(&|id| id.eq_ignore_ascii_case(name));
    }
    if found.is_empty() { vec![name.to_owned()] } else { found }
}

/// In a table with no price, a column such as `USD` is the price, unless it limits one of the `weights`.
pub(super) fn take_prices(weights: &[String], bins: &mut [DraftBin], notes: &mut Vec<Note>) {
    let Some(name) = bins.iter().find_map(|bin| bin.possible_price.clone()) else { return };
    if weights.contains(&name) {
        return;
    }
    for bin in bins {
        if let Some(position) = bin.capacities.iter().position(|(known, _)| *known == name) {
            let (_, price) = bin.capacities.remove(position);
            bin.cost.get_or_insert(price.number);
        }
    }
    notes.push(Note::remark(format!(
        "the bins' {} is their cost, as no item has such a weight",
        quoted(&name)
    )));
}

/// A length in the unit of the sides.
pub(super) fn exact_length(length: Amount, unit: Option<&Unit>, subject: &str) -> Result<Decimal> {
    length.in_unit(unit).filter(|_| length.unit.is_none() || unit.is_some()).ok_or_else(|| {
        ReadError::ambiguous(match unit {
            Some(unit) => format!("{subject} has no exact value in {0}: give it in {0}", unit.symbol()),
            None => format!("{subject} has a unit, but the sides have none: give --unit, or the bare number"),
        })
    })
}
