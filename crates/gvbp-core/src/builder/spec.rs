//! Items and bins as a caller describes them, before any check.

use crate::{Decimal, DecimalError, Door, IntoDecimal, Rotation, limits};

/// A number that may have failed to convert; the builder reports that with its place.
pub(super) type Number = Result<Decimal, DecimalError>;

/// An item to add to an instance, in the user's units.
#[derive(Clone, Debug)]
#[must_use]
pub struct ItemSpec {
    pub(super) id: String,
    pub(super) size: Vec<Number>,
    pub(super) weights: Vec<(String, Number)>,
    pub(super) quantity: u64,
    pub(super) rotation: Option<Rotation>,
    pub(super) profit: Option<Number>,
    pub(super) max_load: Option<Number>,
    pub(super) group: Option<String>,
    pub(super) material: Option<String>,
    pub(super) only_in: Option<Vec<String>>,
    pub(super) stop: Option<u64>,
    pub(super) is_fragile: bool,
    pub(super) meta: Option<String>,
}

impl ItemSpec {
    /// One copy of an item with no sides and no weights. The id must be unique among the items.
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            size: Vec::new(),
            weights: Vec::new(),
            quantity: 1,
            rotation: None,
            profit: None,
            max_load: None,
            group: None,
            material: None,
            only_in: None,
            stop: None,
            is_fragile: false,
            meta: None,
        }
    }

    /// Sets its sides, as many as the bins have. The last points up.
    pub fn size(self, sides: impl IntoIterator<Item = impl IntoDecimal>) -> Self {
        Self { size: numbers(sides), ..self }
    }

    /// Adds how much of a resource one copy uses.
    pub fn weight(mut self, resource: impl Into<String>, amount: impl IntoDecimal) -> Self {
        self.weights.push((resource.into(), amount.into_decimal()));
        self
    }

    /// Sets the number of copies.
    pub fn quantity(self, quantity: u64) -> Self {
        Self { quantity, ..self }
    }

    /// Overrides the instance's rotation rule.
    pub fn rotation(self, rule: Rotation) -> Self {
        Self { rotation: Some(rule), ..self }
    }

    /// Sets what one copy is worth. The default is its volume, or 1 without geometry.
    pub fn profit(self, profit: impl IntoDecimal) -> Self {
        Self { profit: Some(profit.into_decimal()), ..self }
    }

    /// Limits the weight that may bear on it, in 3D. With 0 nothing may rest on it.
    pub fn max_load(self, load: impl IntoDecimal) -> Self {
        Self { max_load: Some(load.into_decimal()), ..self }
    }

    /// Puts it in a group, for [`crate::InstanceBuilder::apart`] and [`crate::InstanceBuilder::together`].
    pub fn group(self, group: impl Into<String>) -> Self {
        Self { group: Some(group.into()), ..self }
    }

    /// Sets its material. Different materials never share a bin; an item with none goes with any.
    pub fn material(self, material: impl Into<String>) -> Self {
        Self { material: Some(material.into()), ..self }
    }

    /// Lets it go only in the bin types with these ids. An id that no bin type has gets a note.
    pub fn only_in(self, bins: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { only_in: Some(bins.into_iter().map(Into::into).collect()), ..self }
    }

    /// Sets the stop at which it is unloaded, from 1. With none it stays to the end.
    pub fn stop(self, stop: u64) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// Lets only fragile boxes rest on it, in 3D.
    pub fn fragile(self, is_fragile: bool) -> Self {
        Self { is_fragile, ..self }
    }

    /// Attaches text that the solvers ignore. The JSON formats keep JSON here.
    pub fn meta(self, meta: impl Into<String>) -> Self {
        Self { meta: Some(meta.into()), ..self }
    }
}

/// A bin type to add to an instance, in the user's units.
#[derive(Clone, Debug)]
#[must_use]
pub struct BinSpec {
    pub(super) id: String,
    pub(super) size: Vec<Number>,
    pub(super) open: Vec<usize>,
    /// The set of the sides without a limit.
    pub(super) unlimited: u8,
    pub(super) capacities: Vec<(String, Number)>,
    pub(super) count: Option<u64>,
    pub(super) cost: Number,
    pub(super) material: Option<String>,
    pub(super) margin: Number,
    pub(super) obstacles: Vec<ObstacleSpec>,
    pub(super) door: Option<Door>,
    pub(super) opening: Option<Vec<Number>>,
    pub(super) axles: Option<[(Number, Number); 2]>,
    pub(super) balance: Vec<(usize, [Number; 2])>,
    pub(super) meta: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) struct ObstacleSpec {
    pub(super) position: Vec<Number>,
    pub(super) size: Vec<Number>,
}

impl BinSpec {
    /// A bin type of cost 1 with no sides and no limits. The id must be unique among the bin types.
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            size: Vec::new(),
            open: Vec::new(),
            unlimited: 0,
            capacities: Vec::new(),
            count: None,
            cost: Ok(Decimal::ONE),
            material: None,
            margin: Ok(Decimal::ZERO),
            obstacles: Vec::new(),
            door: None,
            opening: None,
            axles: None,
            balance: Vec::new(),
            meta: None,
        }
    }

    /// Sets its inner sides. The last points up.
    pub fn size(self, sides: impl IntoIterator<Item = impl IntoDecimal>) -> Self {
        Self { size: numbers(sides), unlimited: 0, ..self }
    }

    /// Sets its inner sides, of which each `None` is [open](Self::open) and has no limit.
    pub fn size_or_open(self, sides: impl IntoIterator<Item = Option<impl IntoDecimal>>) -> Self {
        let sides: Vec<Option<Number>> =
            sides.into_iter().map(|side| side.map(IntoDecimal::into_decimal)).collect();
        let unlimited = sides.iter().rev().fold(0, |set, side| set << 1 | u8::from(side.is_none()));
        // The builder checks the bin with the longest side that there can be, and shortens it at the end.
        let longest = Ok(Decimal::new(9, limits::MAGNITUDE - 1));
        Self { size: sides.into_iter().map(|side| side.unwrap_or(longest)).collect(), unlimited, ..self }
    }

    /// Has a side, counted from 0, cut to fit the bin's contents. Its size is then the most allowed.
    pub fn open(mut self, side: usize) -> Self {
        self.open.push(side);
        self
    }

    /// Adds a limit on a resource.
    pub fn capacity(mut self, resource: impl Into<String>, limit: impl IntoDecimal) -> Self {
        self.capacities.push((resource.into(), limit.into_decimal()));
        self
    }

    /// Sets the bins in stock. The default is no limit for packing and one bin for the knapsack.
    pub fn count(self, count: u64) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Sets the price of one bin.
    pub fn cost(self, cost: impl IntoDecimal) -> Self {
        Self { cost: cost.into_decimal(), ..self }
    }

    /// Makes it take no item of another material.
    pub fn material(self, material: impl Into<String>) -> Self {
        Self { material: Some(material.into()), ..self }
    }

    /// Sets the clearance at its walls, such as a sheet's trim. In 3D it is horizontal only.
    pub fn margin(self, margin: impl IntoDecimal) -> Self {
        Self { margin: margin.into_decimal(), ..self }
    }

    /// Adds room that is already taken, from its lowest corner, whatever the margin. No gap is kept to it,
    /// and in 3D its top bears boxes.
    pub fn obstacle(
        mut self,
        position: impl IntoIterator<Item = impl IntoDecimal>,
        size: impl IntoIterator<Item = impl IntoDecimal>,
    ) -> Self {
        self.obstacles.push(ObstacleSpec { position: numbers(position), size: numbers(size) });
        self
    }

    /// Sets the face through which it is loaded. No box is then listed after one that is in its way.
    pub fn door(self, door: Door) -> Self {
        Self { door: Some(door), ..self }
    }

    /// Sets the sides of its door, in the order of the axes. The door is at the end unless it is set.
    pub fn opening(self, sides: impl IntoIterator<Item = impl IntoDecimal>) -> Self {
        Self { opening: Some(numbers(sides)), ..self }
    }

    /// Sets its two axles, each as a position along the first side and the most cargo mass that it carries.
    pub fn axles(self, axles: [(impl IntoDecimal, impl IntoDecimal); 2]) -> Self {
        Self { axles: Some(axles.map(|(at, max)| (at.into_decimal(), max.into_decimal()))), ..self }
    }

    /// Keeps the full load's centre of gravity between two shares of a side, which is counted from 0.
    pub fn balance(mut self, side: usize, low: impl IntoDecimal, high: impl IntoDecimal) -> Self {
        self.balance.push((side, [low.into_decimal(), high.into_decimal()]));
        self
    }

    /// Attaches text that the solvers ignore. The JSON formats keep JSON here.
    pub fn meta(self, meta: impl Into<String>) -> Self {
        Self { meta: Some(meta.into()), ..self }
    }
}

fn numbers(numbers: impl IntoIterator<Item = impl IntoDecimal>) -> Vec<Number> {
    numbers.into_iter().map(IntoDecimal::into_decimal).collect()
}
