//! Every field of an instance as it was given, in structs that another crate can destructure without `..`.
//!
//! Code that must not overlook a field, such as a merge key or a fingerprint, then stops compiling when one
//! is added. For that reason these structs are no part of the stable interface.

use std::collections::BTreeSet;

use crate::source::{Extras, Source};
use crate::{
    Axle, Cuts, Decimal, Door, GivenBin, GivenItem, GivenObstacle, GroupIndex, Instance, MaterialIndex,
    Rotation,
};

pub struct InstanceFields<'a> {
    pub name: Option<&'a str>,
    pub meta: Option<&'a str>,
    pub unit: Option<&'a str>,
    pub rotation: &'a Rotation,
    pub min_support: Decimal,
    pub gap: Decimal,
    pub cuts: Option<Cuts>,
    /// The resource that was named as the mass.
    pub mass: Option<usize>,
    pub resources: &'a [String],
    pub groups: &'a [String],
    pub materials: &'a [String],
    pub apart: &'a BTreeSet<(GroupIndex, GroupIndex)>,
    pub together: &'a BTreeSet<GroupIndex>,
}

pub struct ItemFields<'a> {
    pub id: &'a str,
    pub size: &'a [Decimal],
    pub weights: &'a [(u32, Decimal)],
    pub quantity: u32,
    pub group: Option<GroupIndex>,
    pub rotation: Option<&'a Rotation>,
    pub profit: Option<Decimal>,
    pub max_load: Option<Decimal>,
    pub material: Option<MaterialIndex>,
    pub only_in: Option<&'a [String]>,
    pub stop: Option<u32>,
    pub is_fragile: bool,
    pub meta: Option<&'a str>,
}

pub struct BinFields<'a> {
    pub id: &'a str,
    pub size: &'a [Decimal],
    /// The sets of the open sides and of those without a limit, with one bit for each side.
    pub open: u8,
    pub unlimited: u8,
    pub capacities: &'a [(u32, Decimal)],
    pub count: Option<u32>,
    pub cost: Decimal,
    pub material: Option<MaterialIndex>,
    pub margin: Decimal,
    pub obstacles: &'a [GivenObstacle],
    pub door: Option<Door>,
    pub opening: Option<&'a [Decimal]>,
    pub axles: Option<[Axle; 2]>,
    pub balance: &'a [Option<[Decimal; 2]>],
    pub meta: Option<&'a str>,
}

impl<'a> InstanceFields<'a> {
    pub fn of(instance: &'a Instance) -> Self {
        let Source {
            name,
            meta,
            unit,
            rotation,
            min_support,
            gap,
            cuts,
            mass,
            resources,
            groups,
            materials,
            apart,
            together,
            bins: _,
            items: _,
            bin_sets: _,
            has_stops: _,
            has_fragile_items: _,
            has_open_sides: _,
            notes: _,
        } = &*instance.source;
        Self {
            name: name.as_deref(),
            meta: meta.as_deref(),
            unit: unit.as_deref(),
            rotation,
            min_support: *min_support,
            gap: *gap,
            cuts: *cuts,
            mass: *mass,
            resources,
            groups,
            materials,
            apart,
            together,
        }
    }
}

impl<'a> ItemFields<'a> {
    #[inline]
    pub fn of(item: &'a GivenItem) -> Self {
        static NO_EXTRAS: Extras = Extras::NONE;
        let GivenItem { id, size, weights, quantity, group, extras } = item;
        let Extras { rotation, profit, max_load, material, only_in, bin_set: _, stop, is_fragile, meta } =
            extras.as_deref().unwrap_or(&NO_EXTRAS);
        Self {
            id,
            size,
            weights,
            quantity: *quantity,
            group: *group,
            rotation: rotation.as_ref(),
            profit: *profit,
            max_load: *max_load,
            material: *material,
            only_in: only_in.as_deref(),
            stop: *stop,
            is_fragile: *is_fragile,
            meta: meta.as_deref(),
        }
    }
}

impl<'a> BinFields<'a> {
    pub fn of(bin: &'a GivenBin) -> Self {
        let GivenBin {
            id,
            size,
            open,
            unlimited,
            capacities,
            count,
            cost,
            material,
            margin,
            obstacles,
            door,
            opening,
            axles,
            balance,
            meta,
        } = bin;
        Self {
            id,
            size,
            open: *open,
            unlimited: *unlimited,
            capacities,
            count: *count,
            cost: *cost,
            material: *material,
            margin: *margin,
            obstacles,
            door: *door,
            opening: opening.as_deref(),
            axles: *axles,
            balance,
            meta: meta.as_deref(),
        }
    }
}
