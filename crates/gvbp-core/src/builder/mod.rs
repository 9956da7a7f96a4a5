//! Building an instance: each part is checked as it comes, the whole at the end.

mod amend;
mod error;
mod gridding;
mod names;
mod numbers;
mod only_in;
mod open;
mod room;
mod spec;
mod vehicle;
mod whole;

use std::sync::Arc;

pub use error::{InstanceError, Place};
pub(crate) use gridding::{GridSense, place_bin, put_on_grid};
pub use spec::{BinSpec, ItemSpec};

use self::error::Subject;
use self::names::Names;
use self::spec::Number;
use crate::source::{Extras, Source};
use crate::{
    Cuts, Decimal, GivenBin, GivenItem, GroupIndex, Instance, IntoDecimal, MaterialIndex, Rotation, limits,
};

/// Collects bins, items and rules in any order. [`build`](Self::build) reports the first error.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct InstanceBuilder {
    source: Source,
    resources: Names,
    groups: Names,
    materials: Names,
    mass: Option<String>,
    copies: u32,
    error: Option<InstanceError>,
}

impl Instance {
    /// Starts an empty instance.
    pub fn builder() -> InstanceBuilder {
        InstanceBuilder::default()
    }
}

impl InstanceBuilder {
    /// Names the instance.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.source.name = Some(name.into());
        self
    }

    /// Attaches text that the solvers ignore. The JSON formats keep JSON here.
    pub fn meta(mut self, meta: impl Into<String>) -> Self {
        self.source.meta = Some(meta.into());
        self
    }

    /// Names the unit of all lengths, such as `"cm"`. It is shown in outputs and converts nothing.
    pub fn unit(mut self, unit: impl Into<String>) -> Self {
        self.attempt(|builder| {
            builder.source.unit = Some(Subject::INSTANCE.name("unit", unit.into())?);
            Ok(())
        });
        self
    }

    /// Sets the rotation rule of the items that have none of their own.
    pub fn rotation(mut self, rule: Rotation) -> Self {
        self.source.rotation = rule;
        self
    }

    /// Sets the share of a box's base, from 0 to 1, that must rest on the floor, boxes or obstacles, in 3D.
    pub fn min_support(mut self, share: impl IntoDecimal) -> Self {
        self.attempt(|builder| {
            builder.source.min_support =
                Subject::INSTANCE.amount("min_support", "min_support", share.into_decimal())?;
            Ok(())
        });
        self
    }

    /// Sets the clearance or saw kerf between items; in 3D it is horizontal only.
    pub fn gap(mut self, gap: impl IntoDecimal) -> Self {
        self.attempt(|builder| {
            builder.source.gap = Subject::INSTANCE.amount("gap", "gap", gap.into_decimal())?;
            Ok(())
        });
        self
    }

    /// Requires guillotine cuts, whose kerf is the [`gap`](Self::gap). It needs two sides, or one.
    pub fn cuts(mut self, rule: Cuts) -> Self {
        self.source.cuts = Some(rule);
        self
    }

    /// Names the resource that bears on the boxes below. It is needed only among several resources.
    pub fn mass(mut self, resource: impl Into<String>) -> Self {
        self.mass = Some(resource.into());
        self
    }

    /// Forbids items of these two groups to share a bin.
    pub fn apart(mut self, first: impl Into<String>, second: impl Into<String>) -> Self {
        self.attempt(|builder| {
            let first = builder.group_index(Subject::INSTANCE, "apart", first.into())?;
            let second = builder.group_index(Subject::INSTANCE, "apart", second.into())?;
            builder.source.apart.insert((first.min(second), first.max(second)));
            Ok(())
        });
        self
    }

    /// Requires all copies of this group's items to share one bin, or all to be left out.
    pub fn together(mut self, group: impl Into<String>) -> Self {
        self.attempt(|builder| {
            let group = builder.group_index(Subject::INSTANCE, "together", group.into())?;
            builder.source.together.insert(group);
            Ok(())
        });
        self
    }

    /// Adds a bin type.
    pub fn bin(mut self, bin: BinSpec) -> Self {
        self.add_bin(bin);
        self
    }

    /// Adds an item.
    pub fn item(mut self, item: ItemSpec) -> Self {
        self.add_item(item);
        self
    }

    /// Adds a bin type in place, for loops.
    pub fn add_bin(&mut self, bin: BinSpec) {
        self.attempt(|builder| builder.check_bin(bin));
    }

    /// Adds an item in place, for loops.
    pub fn add_item(&mut self, item: ItemSpec) {
        self.attempt(|builder| builder.check_item(item));
    }

    /// Checks the whole and puts it on the integer grid.
    pub fn build(self) -> Result<Instance, InstanceError> {
        let Self { mut source, resources, groups, materials, mass, copies: _, error } = self;
        error.map_or(Ok(()), Err)?;
        (source.resources, source.groups, source.materials) = (resources.list, groups.list, materials.list);
        whole::check(&mut source, mass)?;
        open::set_limits(&mut source);
        only_in::resolve(&mut source);
        let grid = gridding::choose_grid(&mut source)?;
        let source = Arc::new(source);
        let items = source.items.iter().zip(0..).map(|(item, given)| (given, item.quantity));
        let bins = source.bins.iter().zip(0..).map(|(bin, given)| (given, None, bin.count));
        let instance = put_on_grid(Arc::clone(&source), grid, items, bins, GridSense::Safe);
        gridding::check_free_spaces(&instance)?;
        Ok(instance)
    }

    fn attempt(&mut self, step: impl FnOnce(&mut Self) -> Result<(), InstanceError>) {
        if self.error.is_none() {
            self.error = step(self).err();
        }
    }

    fn check_bin(&mut self, bin: BinSpec) -> Result<(), InstanceError> {
        let subject = Subject { place: Place::Bin(self.source.bins.len()), id: &bin.id };
        if self.source.bins.len() == limits::BIN_TYPES {
            return subject.refuse("bins", format!("there are more than {} bin types", limits::BIN_TYPES));
        }
        let size = subject.sides(&bin.size)?;
        let given = GivenBin {
            capacities: self.amounts(subject, "capacity", bin.capacities)?,
            count: bin.count.map(|count| subject.count("count", count)).transpose()?,
            cost: subject.amount("cost", "cost", bin.cost)?,
            material: self.material_index(subject, bin.material)?,
            margin: subject.amount("margin", "margin", bin.margin)?,
            obstacles: subject.obstacles(&bin.obstacles, &size)?,
            door: bin.door,
            opening: bin.opening.map(|sides| subject.opening(&sides, &size)).transpose()?,
            axles: bin.axles.map(|axles| subject.axles(axles)).transpose()?,
            balance: subject.balance(&bin.balance, &size)?,
            open: subject.open_sides(&bin.open, &size)? | bin.unlimited,
            unlimited: bin.unlimited,
            size,
            meta: bin.meta,
            id: bin.id.as_str().into(),
        };
        subject.check_margin(&given)?;
        subject.check_open_balance(&given)?;
        self.source.has_open_sides |= given.open != 0;
        self.source.bins.push(given);
        Ok(())
    }

    fn check_item(&mut self, item: ItemSpec) -> Result<(), InstanceError> {
        let subject = Subject { place: Place::Item(self.source.items.len()), id: &item.id };
        let quantity = subject.count("quantity", item.quantity)?;
        self.copies += quantity.max(1);
        if self.copies > limits::COPIES {
            return subject
                .refuse("quantity", format!("its quantity takes the total above {} copies", limits::COPIES));
        }
        let extras = Extras {
            rotation: item.rotation,
            profit: subject.optional_amount("profit", item.profit)?,
            max_load: subject.optional_amount("max_load", item.max_load)?,
            material: self.material_index(subject, item.material)?,
            only_in: item.only_in,
            bin_set: None,
            stop: item.stop.map(|stop| subject.count("stop", stop)).transpose()?,
            is_fragile: item.is_fragile,
            meta: item.meta,
        };
        self.source.has_stops |= extras.stop.is_some();
        self.source.has_fragile_items |= extras.is_fragile;
        let given = GivenItem {
            size: subject.sides(&item.size)?,
            weights: self.amounts(subject, "weights", item.weights)?,
            quantity,
            group: item.group.map(|group| self.group_index(subject, "group", group)).transpose()?,
            extras: (extras != Extras::NONE).then(|| extras.into()),
            id: item.id.into(),
        };
        self.source.items.push(given);
        Ok(())
    }

    fn amounts(
        &mut self,
        subject: Subject<'_>,
        field: &'static str,
        amounts: Vec<(String, Number)>,
    ) -> Result<Box<[(u32, Decimal)]>, InstanceError> {
        let mut checked: Vec<(u32, Decimal)> = Vec::with_capacity(amounts.len());
        for (name, amount) in amounts {
            let amount = subject.amount(field, format_args!("{name:?} in {field}"), amount)?;
            let resource =
                self.resources.position(&name, (limits::RESOURCES, "resources"), subject, field)? as u32;
            if checked.iter().any(|&(earlier, _)| earlier == resource) {
                return subject.refuse(field, format!("{name:?} appears twice in {field}"));
            }
            checked.push((resource, amount));
        }
        Ok(checked.into())
    }

    fn group_index(
        &mut self,
        subject: Subject<'_>,
        field: &'static str,
        name: String,
    ) -> Result<GroupIndex, InstanceError> {
        self.groups.position(&name, (limits::GROUPS, "groups"), subject, field).map(GroupIndex::new)
    }

    fn material_index(
        &mut self,
        subject: Subject<'_>,
        name: Option<String>,
    ) -> Result<Option<MaterialIndex>, InstanceError> {
        let Some(name) = name else { return Ok(None) };
        let name = subject.name("material", name)?;
        let position =
            self.materials.position(&name, (limits::MATERIALS, "materials"), subject, "material")?;
        Ok(Some(MaterialIndex::new(position)))
    }
}
