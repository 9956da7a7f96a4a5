//! An instance as the user gave it: names and exact decimals, before the grid.

use std::collections::BTreeSet;

use crate::{Axle, Cuts, Decimal, Door, GroupIndex, MaterialIndex, Rotation};

#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub(crate) name: Option<String>,
    pub(crate) meta: Option<String>,
    pub(crate) unit: Option<String>,
    pub(crate) rotation: Rotation,
    pub(crate) min_support: Decimal,
    pub(crate) gap: Decimal,
    pub(crate) cuts: Option<Cuts>,
    pub(crate) mass: Option<usize>,
    pub(crate) resources: Vec<String>,
    pub(crate) groups: Vec<String>,
    pub(crate) materials: Vec<String>,
    /// Pairs with the lower index first.
    pub(crate) apart: BTreeSet<(GroupIndex, GroupIndex)>,
    pub(crate) together: BTreeSet<GroupIndex>,
    pub(crate) bins: Vec<GivenBin>,
    pub(crate) items: Vec<GivenItem>,
    /// The distinct `only_in` lists, each as ascending positions in `bins`.
    pub(crate) bin_sets: Vec<Box<[u32]>>,
    /// Whether any item has each, which spares a pass over a million that do not.
    pub(crate) has_stops: bool,
    pub(crate) has_fragile_items: bool,
    pub(crate) has_open_sides: bool,
    pub(crate) notes: Vec<String>,
}

/// An item as it was given, in the user's units.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GivenItem {
    /// Its unique name.
    pub id: Box<str>,
    /// Its sides.
    pub size: Box<[Decimal]>,
    /// The weights that it names, each with its position in [`crate::Instance::resources`].
    pub weights: Box<[(u32, Decimal)]>,
    /// Its copies.
    pub quantity: u32,
    /// Its group.
    pub group: Option<GroupIndex>,
    pub(crate) extras: Option<Box<Extras>>,
}

/// What few items have, kept aside so that a million plain ones stay small.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Extras {
    pub(crate) rotation: Option<Rotation>,
    pub(crate) profit: Option<Decimal>,
    pub(crate) max_load: Option<Decimal>,
    pub(crate) material: Option<MaterialIndex>,
    pub(crate) only_in: Option<Vec<String>>,
    /// The position of `only_in` in [`Source::bin_sets`].
    pub(crate) bin_set: Option<u32>,
    pub(crate) stop: Option<u32>,
    pub(crate) is_fragile: bool,
    pub(crate) meta: Option<String>,
}

impl Extras {
    pub(crate) const NONE: Self = Self {
        rotation: None,
        profit: None,
        max_load: None,
        material: None,
        only_in: None,
        bin_set: None,
        stop: None,
        is_fragile: false,
        meta: None,
    };
}

impl GivenItem {
    /// Its own rotation rule, if it overrides the instance's.
    pub fn rotation(&self) -> Option<&Rotation> {
        self.extras.as_ref()?.rotation.as_ref()
    }

    /// Its profit, if one was given.
    pub fn stated_profit(&self) -> Option<Decimal> {
        self.extras.as_ref()?.profit
    }

    /// What one copy is worth: as given, else its volume, which is 1 without geometry.
    pub fn profit(&self) -> Decimal {
        self.stated_profit().unwrap_or_else(|| self.size.iter().copied().product())
    }

    /// The most weight that may bear on it.
    pub fn max_load(&self) -> Option<Decimal> {
        self.extras.as_ref()?.max_load
    }

    /// Its material, as a position in [`crate::Instance::materials`].
    pub fn material(&self) -> Option<MaterialIndex> {
        self.extras.as_ref()?.material
    }

    /// The ids of the bin types that may take it, unless all may.
    pub fn only_in(&self) -> Option<&[String]> {
        self.extras.as_ref()?.only_in.as_deref()
    }

    /// The stop at which it is unloaded, from 1, unless it stays to the end.
    pub fn stop(&self) -> Option<u32> {
        self.extras.as_ref()?.stop
    }

    /// Its stop as a number that is highest if it stays to the end.
    #[doc(hidden)]
    pub fn unloading_rank(&self) -> u32 {
        self.stop().unwrap_or(u32::MAX)
    }

    /// Whether only fragile boxes may rest on it.
    pub fn is_fragile(&self) -> bool {
        self.extras.as_ref().is_some_and(|extras| extras.is_fragile)
    }

    pub(crate) fn bin_set(&self) -> Option<u32> {
        self.extras.as_ref()?.bin_set
    }

    /// The text attached with [`crate::ItemSpec::meta`].
    pub fn meta(&self) -> Option<&str> {
        self.extras.as_ref()?.meta.as_deref()
    }

    /// How much of a resource one copy uses.
    pub fn weight(&self, resource: usize) -> Decimal {
        amount_of(&self.weights, resource).unwrap_or_default()
    }
}

/// A bin type as it was given, in the user's units.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GivenBin {
    /// Its unique name.
    pub id: Box<str>,
    /// Its sides. An open one is the most allowed, or if it has no limit, more than all copies in a row need.
    pub size: Box<[Decimal]>,
    /// The sets of its open sides and of those without a limit, with one bit for each side.
    pub(crate) open: u8,
    pub(crate) unlimited: u8,
    /// The capacities that it names, each with its position in [`crate::Instance::resources`].
    pub capacities: Box<[(u32, Decimal)]>,
    /// Its stock, if one was given.
    pub count: Option<u32>,
    /// The price of one bin.
    pub cost: Decimal,
    /// The only material that it takes, as a position in [`crate::Instance::materials`].
    pub material: Option<MaterialIndex>,
    /// The clearance at its walls. In 3D it is horizontal only.
    pub margin: Decimal,
    /// Room in it that is already taken.
    pub obstacles: Box<[GivenObstacle]>,
    /// Its door, if one was given; see [`crate::Instance::door`].
    pub door: Option<Door>,
    /// The sides of its door, in the order of the axes.
    pub opening: Option<Box<[Decimal]>>,
    /// Its axles.
    pub axles: Option<[Axle; 2]>,
    /// For each side, the two shares of it between which the centre of gravity must lie, if it has any. Empty
    /// without the rule.
    pub balance: Box<[Option<[Decimal; 2]>]>,
    /// The text attached with [`crate::BinSpec::meta`].
    pub meta: Option<String>,
}

impl GivenBin {
    /// Whether a side, counted from 0, is cut to fit.
    pub fn is_open(&self, side: usize) -> bool {
        side < self.size.len() && self.open >> side & 1 == 1
    }

    /// Whether a side was given a length. Only an open side can lack one.
    pub fn has_limit(&self, side: usize) -> bool {
        side < self.size.len() && self.unlimited >> side & 1 == 0
    }

    /// The sides that are cut to fit.
    #[doc(hidden)]
    pub fn open_sides(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.size.len()).filter(|&side| self.is_open(side))
    }

    /// Its limit on a resource, if it has one.
    pub fn capacity(&self, resource: usize) -> Option<Decimal> {
        amount_of(&self.capacities, resource)
    }

    /// The clearance at both walls along an axis: the margin, but none vertically in 3D.
    #[doc(hidden)]
    pub fn margin_along(&self, axis: usize) -> Decimal {
        if self.size.len() == 3 && axis == 2 { Decimal::ZERO } else { self.margin }
    }

    /// Its capacity, which for the `mass` resource is no more than both axles carry.
    pub(crate) fn limit(&self, resource: usize, mass: usize) -> Option<Decimal> {
        let carried = self.axles.filter(|_| resource == mass).map(|[first, second]| first.max + second.max);
        self.capacity(resource).into_iter().chain(carried).min()
    }

    /// Its sides within the margin, but across the door no more than the opening.
    pub(crate) fn passage(&self) -> Vec<Decimal> {
        let (mut sides, door) = (self.room(), self.door.unwrap_or(Door::End).axis());
        let across = sides.iter_mut().enumerate().filter(|&(axis, _)| axis != door);
        across
            .zip(self.opening.iter().flatten())
            .for_each(|((_, side), &opening)| *side = opening.min(*side));
        sides
    }

    /// This bin with every side closed at this size, and what lies within it of the obstacles.
    pub(crate) fn cut_to(&self, size: Box<[Decimal]>) -> Self {
        let clip = |obstacle: &GivenObstacle| {
            let axes = obstacle.position.iter().zip(&obstacle.size).zip(&size);
            let size: Box<[Decimal]> = axes.map(|((&start, &side), &wall)| side.min(wall - start)).collect();
            let is_within = size.iter().all(|&side| side > Decimal::ZERO);
            is_within.then(|| GivenObstacle { position: obstacle.position.clone(), size })
        };
        let obstacles = self.obstacles.iter().filter_map(clip).collect();
        Self { size, obstacles, open: 0, unlimited: 0, ..self.clone() }
    }

    /// Its sides within the margin.
    pub(crate) fn room(&self) -> Vec<Decimal> {
        let sides = self.size.iter().enumerate();
        sides.map(|(axis, &side)| side - self.margin_along(axis) - self.margin_along(axis)).collect()
    }
}

/// An obstacle as it was given, in the user's units and from the bin's own corner.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct GivenObstacle {
    /// Its lowest corner.
    pub position: Box<[Decimal]>,
    /// Its sides.
    pub size: Box<[Decimal]>,
}

fn amount_of(amounts: &[(u32, Decimal)], resource: usize) -> Option<Decimal> {
    amounts.iter().find(|(named, _)| *named as usize == resource).map(|&(_, amount)| amount)
}
