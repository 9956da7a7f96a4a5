//! An instance while it is being read.

use gvbp_core::{Cuts, Decimal, InstanceBuilder, InstanceError, ItemSpec, Place, Rotation};

use super::bins::{DraftBin, Fleet, exact_length, ids_called, take_prices};
use super::header::Role;
use super::open::SideNames;
use super::vehicle::MassUnits;
use super::words::quoted;
use super::{Loaded, Note, ReadError, ReadOptions, Result, cuts, doubts, masses, presets, stock};
use crate::units::{Amount, Measure, Unit};

/// What a file says. Items go straight to the builder; the rest waits for the options.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) name: Option<String>,
    pub(super) meta: Option<String>,
    pub(super) rotation: Option<Rotation>,
    pub(super) min_support: Option<Decimal>,
    pub(super) gap: Option<Decimal>,
    pub(super) cuts: Option<Cuts>,
    pub(super) mass: Option<String>,
    /// Whether the reader has matched the weights with the capacities and the options already.
    pub(super) mass_is_settled: bool,
    pub(super) mass_units: MassUnits,
    pub(super) apart: Vec<(String, String)>,
    pub(super) together: Vec<String>,
    /// The unit of all the file's lengths, as it is written there.
    pub(super) unit: Option<String>,
    /// The file's own bins.
    pub(super) bins: Vec<DraftBin>,
    /// The sides that the file opens in whichever bins are in force.
    pub(super) open: Option<SideNames>,
    /// What a table of items calls each side.
    pub(super) side_columns: Vec<Role>,
    /// The bins in force, where the reader had to settle them before the items.
    pub(super) fleet: Option<Fleet>,
    /// The unit of the items' sides, once it is known.
    pub(super) length: Option<&'static Unit>,
    /// The line of each of the instance's own fields.
    pub(super) field_lines: Vec<(&'static str, usize)>,
    /// Whether an item has a rotation rule of its own.
    pub(super) has_item_rotation: bool,
    pub(super) notes: Vec<Note>,
    descriptions: Vec<String>,
    /// The unit of a flag's length that states none.
    bare_length: Option<&'static Unit>,
    builder: InstanceBuilder,
    item_lines: Vec<usize>,
}

impl Draft {
    pub(super) fn add_item(&mut self, item: ItemSpec, line: usize) -> Result<()> {
        if self.item_lines.len() == gvbp_core::limits::COPIES as usize {
            return Err(ReadError::limit(self.item_lines.len(), "items").at_line(line));
        }
        self.item_lines.push(line);
        self.builder.add_item(item);
        Ok(())
    }

    /// Describes the item that is added next.
    pub(super) fn describe_next(&mut self, description: &str) {
        self.descriptions.resize(self.item_lines.len(), String::new());
        self.descriptions.push(description.to_owned());
    }

    /// The id of the next item, if the file gives it none.
    pub(super) fn next_id(&self) -> String {
        format!("item-{}", self.item_lines.len() + 1)
    }

    /// Applies the options and validates the whole.
    pub(super) fn finish(mut self, options: &ReadOptions) -> Result<Loaded> {
        let stated =
            self.unit.as_deref().and_then(Unit::named).filter(|unit| unit.measure == Measure::Length);
        if let Some(unit) = stated {
            self.length = stated;
            self.bins.iter_mut().for_each(|bin| bin.state_unit(unit));
        }
        let Fleet { mut bins, notes } = match self.fleet.take() {
            Some(fleet) => fleet,
            None => options.fleet(std::mem::take(&mut self.bins))?,
        };
        self.notes.extend(notes);
        match (&options.open, &self.open) {
            (Some(open), _) => open.apply(&mut bins, &self.side_columns, "--open")?,
            (None, Some(open)) => open.apply(&mut bins, &[], "the objective")?,
            (None, None) => {}
        }
        self.settle_length(&mut bins, options)?;
        self.take_overrides(&bins, options)?;
        let is_flagged = |name: &str| options.capacities.iter().any(|(given, _)| given == name);
        if !self.mass_is_settled {
            self.settle_masses(&mut bins, is_flagged)?;
        }
        masses::convert_by_name(&mut bins, &mut self.notes)?;
        stock::assign_to_names(self.builder.material_names(), &mut bins, &mut self.notes);
        let states_rotation = self.rotation.is_some() || self.has_item_rotation;
        let places: Vec<_> = bins.iter().map(|bin| (bin.file.clone(), bin.line)).collect();
        let mut builder = self.builder_with_rules();
        for mut bin in bins {
            bin.vehicle.convert_limits(self.mass_units)?;
            builder.add_bin(bin.into_spec(self.length)?);
        }
        let locate = |error: InstanceError| {
            let (file, line) = match error.place() {
                Place::Item(position) => (None, self.item_lines.get(position).copied()),
                Place::Bin(position) => places[position].clone(),
                _ => (None, self.field_lines.iter().find(|(name, _)| *name == error.field()).map(|f| f.1)),
            };
            let mut located = ReadError::invalid(error.to_string());
            if let Some(line) = line {
                located = located.at_line(line);
            }
            if let Some(file) = file {
                located = located.in_file(&file);
            }
            located
        };
        let instance = builder.build().map_err(locate)?;
        self.notes.extend(instance.notes().iter().map(Note::warning));
        self.notes.extend(doubts::idle_capacities(&instance, is_flagged));
        self.notes.extend(doubts::misspelt_groups(&instance));
        if instance.sheet_cuts().is_some() && !states_rotation {
            self.notes
                .push(Note::remark("no part is turned; where there is no grain, --rotation any allows it"));
        }
        Ok(Loaded { instance, notes: self.notes, descriptions: self.descriptions })
    }

    /// Brings the items' masses and the bins' limits into one unit, and names the mass if a vehicle needs that.
    fn settle_masses(&mut self, bins: &mut [DraftBin], is_flagged: impl Fn(&str) -> bool) -> Result<()> {
        let needs_mass = bins.iter().any(|bin| bin.preset.is_some() || bin.vehicle.weighs());
        if needs_mass {
            let stated = masses::weighing(self.builder.resource_names(), self.mass.as_ref());
            self.mass_units.stated = stated.and_then(|name| masses::unit_of(name, &[]));
        }
        masses::unify(&mut self.builder, bins, &mut self.mass, is_flagged, &mut self.notes)?;
        take_prices(self.builder.resource_names(), bins, &mut self.notes);
        if !needs_mass {
            return Ok(());
        }
        let weighing = masses::weighing(self.builder.resource_names(), self.mass.as_ref()).cloned();
        self.mass_units.target = weighing.as_ref().and_then(|name| masses::unit_of(name, bins));
        match weighing.as_ref().filter(|name| self.mass.is_some() || masses::as_mass(name).is_some()) {
            Some(name) => presets::add_payloads(bins, name, self.mass_units.target)?,
            None if presets::lacks_payload(bins) && !self.builder.resource_names().is_empty() => {
                let note =
                    "a preset's payload limits nothing, as no one resource is the mass; --mass names it";
                self.notes.push(Note::warning(note));
            }
            None => {}
        }
        if bins.iter().any(|bin| bin.vehicle.weighs()) {
            self.mass = weighing.filter(|name| masses::as_mass(name).is_some()).or(self.mass.take());
        }
        Ok(())
    }

    /// Chooses the unit of the plan: that of `--unit`, else the items', if it holds all the sides exactly.
    fn settle_length(&mut self, bins: &mut [DraftBin], options: &ReadOptions) -> Result<()> {
        let of_items = Vec::from_iter(options.unit.into_iter().chain(self.length));
        presets::convert_lengths(bins, Unit::common(&of_items))?;
        let of_bins: Vec<_> = bins.iter().flat_map(|bin| &bin.size).filter_map(|side| side.unit).collect();
        if let (None, Some(unknown), Some(unit)) = (self.length, &self.unit, of_bins.first()) {
            return Err(ReadError::ambiguous(format!(
                "the unit {} is not known, so it cannot be converted to {}",
                quoted(unknown),
                unit.symbol()
            )));
        }
        let own = match (self.length.or(options.unit), of_bins.first()) {
            (Some(own), _) => own,
            (None, None) => return Ok(()),
            (None, Some(&unit)) if of_bins.iter().all(|other| *other == unit) => {
                let note = format!("the items state no unit, so their sides are taken as {}", unit.word());
                self.notes.push(Note::remark(note));
                unit
            }
            (None, Some(_)) => {
                return Err(ReadError::ambiguous(
                    "the bins' sides are in several units, and the items state none: give --unit",
                ));
            }
        };
        bins.iter_mut().for_each(|bin| bin.state_unit(own));
        let all: Vec<_> = options.unit.into_iter().chain([own]).chain(of_bins).collect();
        let target = Unit::common(&all).unwrap_or(own);
        if let Some(factor) = own.in_unit(target).filter(|_| own != target) {
            self.builder.scale_sides(factor);
            self.gap = self.gap.map(|gap| gap * factor);
            self.unit = self.unit.take().map(|_| target.symbol().to_owned());
            self.notes.push(Note::remark(format!("all lengths are converted to {}", target.word())));
        }
        if let Some(wanted) = options.unit.filter(|wanted| *wanted != target) {
            let (wanted, target) = (wanted.word(), target.word());
            let note =
                format!("the plan is in {target}, since those lengths have no exact value in {wanted}");
            self.notes.push(Note::remark(note));
        }
        let is_kept = options.keeps_unit || options.unit.is_some();
        if is_kept && self.unit.as_deref().and_then(Unit::named).is_none() {
            self.unit = Some(target.symbol().to_owned());
        }
        self.length = Some(target);
        self.bare_length = options.unit.or(Some(own));
        Ok(())
    }

    fn take_overrides(&mut self, bins: &[DraftBin], options: &ReadOptions) -> Result<()> {
        if let Some(gap) = options.gap {
            let gap = Amount { unit: gap.unit.or(self.bare_length), ..gap };
            self.gap = Some(exact_length(gap, self.length, "--gap")?);
        }
        for (name, allowed) in &options.only_in {
            let ids: Vec<String> = allowed.iter().flat_map(|name| ids_called(bins, name)).collect();
            if !self.builder.restrict(name, &ids) {
                let note = format!("--only-in names {}, but no item has that id or group", quoted(name));
                self.notes.push(Note::warning(note));
            }
        }
        if options.rotation.is_some() && self.has_item_rotation {
            self.notes.push(Note::remark("--rotation does not apply to the items with a rule of their own"));
        }
        self.rotation = options.rotation.clone().or(self.rotation.take());
        self.min_support = options.min_support.or(self.min_support);
        self.cuts = cuts::overridden(self.cuts, options.cuts);
        self.mass = options.mass.clone().filter(|_| !self.mass_is_settled).or(self.mass.take());
        self.apart.extend_from_slice(&options.apart);
        self.together.extend_from_slice(&options.together);
        self.field_lines.retain(|(field, _)| match *field {
            "rotation" => options.rotation.is_none(),
            "min_support" => options.min_support.is_none(),
            "gap" => options.gap.is_none(),
            "mass" => options.mass.is_none(),
            _ => true,
        });
        Ok(())
    }

    fn builder_with_rules(&mut self) -> InstanceBuilder {
        let mut builder = std::mem::take(&mut self.builder);
        if let Some(name) = self.name.take() {
            builder = builder.name(name);
        }
        if let Some(meta) = self.meta.take() {
            builder = builder.meta(meta);
        }
        if let Some(unit) = self.unit.take() {
            builder = builder.unit(unit);
        }
        if let Some(rule) = self.rotation.take() {
            builder = builder.rotation(rule);
        }
        if let Some(share) = self.min_support.take() {
            builder = builder.min_support(share);
        }
        if let Some(gap) = self.gap.take() {
            builder = builder.gap(gap);
        }
        if let Some(cuts) = self.cuts {
            builder = builder.cuts(cuts);
        }
        if let Some(resource) = self.mass.take() {
            builder = builder.mass(resource);
        }
        for (first, second) in self.apart.drain(..) {
            builder = builder.apart(first, second);
        }
        for group in self.together.drain(..) {
            builder = builder.together(group);
        }
        builder
    }
}
