//! The bin types in force, which come from the instance's file, from a file of their own, or from options.

use std::sync::Arc;

use super::bins::{DraftBin, Fleet, fill_ids, ids_called};
use super::draft::Draft;
use super::words::quoted;
use super::{ReadError, ReadOptions, Result, format};
use crate::units::Unit;

const NO_BIN: &str =
    "there is no bin: give one with --bin 120x80x150, --capacity kg=900, --preset 40hc or --bins FILE";

impl ReadError {
    pub(super) fn is_lack_of_bins(&self) -> bool {
        self.cause() == NO_BIN
    }
}

impl ReadOptions {
    /// Reads and validates the bins file now, so that a fault in it shows before the first instance.
    pub fn check(&self) -> Result<()> {
        let Some(fleet) = self.fleet_on_file()? else { return Ok(()) };
        let mut draft = Draft::default();
        draft.bins.clone_from(&fleet.bins);
        let units = fleet.bins.iter().flat_map(|bin| &bin.size).filter_map(|side| side.unit);
        let of_presets = fleet.bins.iter().filter_map(|bin| Unit::named(bin.preset?.unit));
        draft.length = Unit::common(&units.chain(of_presets).collect::<Vec<_>>());
        draft.mass_units.target = Unit::named("kg");
        draft.mass_is_settled = true;
        draft.bins.iter_mut().flat_map(|bin| &mut bin.capacities).for_each(|(_, amount)| amount.unit = None);
        draft.finish(&Self { unit: self.unit, ..Self::default() }).map(drop)
    }

    /// The bins of the bins file, if there is one.
    fn fleet_on_file(&self) -> Result<Option<&Fleet>> {
        let Some(input) = &self.bins_file else { return Ok(None) };
        let read = || {
            let mut fleet = format::read_bins(input, self)?;
            if fleet.bins.is_empty() {
                return Err(ReadError::invalid("it lists no bin"));
            }
            let file: Arc<str> = input.name().into();
            fleet.bins.iter_mut().for_each(|bin| bin.file = Some(Arc::clone(&file)));
            Ok(fleet)
        };
        let fleet = self.bins_read.get_or_init(|| read().map_err(|error| error.in_file(input.name())));
        fleet.as_ref().map(Some).map_err(Clone::clone)
    }

    pub(super) fn without_bins_file(&self) -> Self {
        Self { bins_file: None, ..self.clone() }
    }

    /// The bins in force, each with its id, given those of the instance's own file.
    pub(super) fn fleet(&self, own: Vec<DraftBin>) -> Result<Fleet> {
        let mut fleet = self.chosen_fleet(own)?;
        if fleet.bins.is_empty() && !self.capacities.is_empty() {
            fleet.bins.push(DraftBin::default());
        }
        if fleet.bins.is_empty() {
            return Err(ReadError::invalid(NO_BIN));
        }
        fill_ids(&mut fleet.bins);
        fleet.bins.iter_mut().for_each(|bin| self.override_bin(bin));
        self.override_materials(&mut fleet.bins)?;
        let units = || fleet.bins.iter().flat_map(DraftBin::side_units);
        if units().any(|unit| unit.is_some()) && units().any(|unit| unit.is_none()) {
            return Err(ReadError::ambiguous(
                "some of the bins' sides have a unit and others none: give --bin one",
            ));
        }
        Ok(fleet)
    }

    fn chosen_fleet(&self, own: Vec<DraftBin>) -> Result<Fleet> {
        if let Some(fleet) = self.fleet_on_file()? {
            return Ok(Fleet { bins: [&*fleet.bins, &self.bins].concat(), notes: fleet.notes.clone() });
        }
        let bins = match own.as_slice() {
            _ if self.bins.is_empty() => own,
            [only] => {
                let kept_id = only.id.as_ref().filter(|_| self.bins.len() == 1);
                let resize = |bin: &DraftBin| match bin.preset {
                    Some(_) => bin.clone(),
                    None => DraftBin {
                        id: bin.id.as_ref().or(kept_id).cloned(),
                        size: bin.size.clone(),
                        unlimited: bin.unlimited.clone(),
                        ..only.clone()
                    },
                };
                self.bins.iter().map(resize).collect()
            }
            _ => self.bins.clone(),
        };
        Ok(Fleet { bins, notes: Vec::new() })
    }

    fn override_bin(&self, bin: &mut DraftBin) {
        bin.state_axle_unit();
        for (name, amount) in &self.capacities {
            match bin.capacities.iter_mut().find(|(known, _)| known == name) {
                Some(capacity) => capacity.1 = *amount,
                None => bin.capacities.push((name.clone(), *amount)),
            }
        }
        bin.count = self.bin_count.or(bin.count);
        bin.cost = self.bin_cost.or(bin.cost);
        bin.margin = self.margin.or(bin.margin);
        bin.obstacles.extend_from_slice(&self.obstacles);
        bin.vehicle.override_with(&self.vehicle);
        if self.vehicle.axles.is_some() {
            bin.state_axle_unit();
        }
        bin.fill_from_preset();
        if let Some(unit) = self.unit {
            bin.state_unit(unit);
        }
    }

    fn override_materials(&self, bins: &mut [DraftBin]) -> Result<()> {
        for (name, material) in &self.materials {
            let ids = name.as_ref().map(|name| ids_called(bins, name));
            let is_meant =
                |bin: &DraftBin| ids.as_ref().zip(bin.id.as_ref()).is_none_or(|(ids, id)| ids.contains(id));
            if let Some(name) = name.as_ref().filter(|_| !bins.iter().any(is_meant)) {
                return Err(ReadError::option(format!(
                    "--material names {}, which is no bin type",
                    quoted(name)
                )));
            }
            for bin in bins.iter_mut().filter(|bin| is_meant(bin)) {
                (bin.material, bin.made_of) = (Some(material.clone()), Default::default());
            }
        }
        Ok(())
    }
}
