//! An instance in the tests' own terms and exact numbers.

use gvbp::{BinSpec, Cuts, Decimal, Door, Instance, ItemSpec, Rotation};

/// Lengths are whole numbers of ten to the minus this power, which is finer than the grid.
pub(super) const LENGTH_PLACES: i32 = 11;

#[derive(Clone, Debug, Default)]
pub(super) struct Case {
    pub(super) sides: usize,
    pub(super) bins: Vec<Bin>,
    pub(super) items: Vec<Item>,
    pub(super) gap: i64,
    pub(super) min_support: Decimal,
    pub(super) apart: Vec<(u64, u64)>,
    pub(super) together: Vec<u64>,
    pub(super) cuts: Option<Cuts>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Bin {
    pub(super) size: Vec<i64>,
    pub(super) capacity: Option<Decimal>,
    pub(super) count: Option<u64>,
    pub(super) cost: Decimal,
    pub(super) material: Option<u64>,
    pub(super) margin: i64,
    pub(super) obstacles: Vec<Cuboid>,
    pub(super) door: Option<Door>,
    pub(super) opening: Option<Vec<i64>>,
    pub(super) axles: Option<[(i64, Decimal); 2]>,
    pub(super) balance: Vec<(usize, [Decimal; 2])>,
    /// Each open side, and whether it has no limit. The `size` of such a side is one that no packing needs.
    pub(super) open: Vec<(usize, bool)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Item {
    pub(super) size: Vec<i64>,
    pub(super) weight: Decimal,
    pub(super) quantity: u64,
    pub(super) profit: Decimal,
    pub(super) rotation: Rotation,
    pub(super) max_load: Option<Decimal>,
    pub(super) group: Option<u64>,
    pub(super) material: Option<u64>,
    pub(super) only_in: Option<Vec<usize>>,
    pub(super) stop: Option<u64>,
    pub(super) is_fragile: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Cuboid {
    pub(super) position: Vec<i64>,
    pub(super) size: Vec<i64>,
}

pub(super) fn decimal(length: &i64) -> Decimal {
    Decimal::new((*length).into(), -LENGTH_PLACES)
}

impl Case {
    /// A gap or a margin along an axis: in 3D there is none upwards.
    pub(super) fn sideways(&self, length: i64, axis: usize) -> i64 {
        if (self.sides, axis) == (3, 2) { 0 } else { length }
    }

    pub(super) fn build(&self) -> Instance {
        let mut builder = Instance::builder().gap(decimal(&self.gap)).min_support(self.min_support);
        if let Some(cuts) = self.cuts {
            builder = builder.cuts(cuts);
        }
        for (one, other) in &self.apart {
            builder = builder.apart(one.to_string(), other.to_string());
        }
        for group in &self.together {
            builder = builder.together(group.to_string());
        }
        self.bins.iter().enumerate().for_each(|(id, bin)| builder.add_bin(bin.spec(id)));
        self.items.iter().enumerate().for_each(|(id, item)| builder.add_item(item.spec(id)));
        builder.build().unwrap()
    }
}

impl Bin {
    pub(super) fn door_axis(&self) -> usize {
        self.door.map_or(0, Door::axis)
    }

    pub(super) fn lets_pass(&self, size: &[i64]) -> bool {
        let across = (0..size.len()).filter(|&axis| axis != self.door_axis());
        across.zip(self.opening.iter().flatten()).all(|(axis, &side)| size[axis] <= side)
    }

    fn spec(&self, id: usize) -> BinSpec {
        let sides = self
            .size
            .iter()
            .enumerate()
            .map(|(side, length)| (!self.open.contains(&(side, true))).then(|| decimal(length)));
        let mut spec = self
            .open
            .iter()
            .fold(BinSpec::new(id.to_string()).size_or_open(sides), |spec, &(side, _)| spec.open(side));
        spec = spec.cost(self.cost).margin(decimal(&self.margin));
        if let Some(capacity) = self.capacity {
            spec = spec.capacity("kg", capacity);
        }
        if let Some(count) = self.count {
            spec = spec.count(count);
        }
        if let Some(material) = self.material {
            spec = spec.material(material.to_string());
        }
        if let Some(door) = self.door {
            spec = spec.door(door);
        }
        if let Some(sides) = &self.opening {
            spec = spec.opening(sides.iter().map(decimal));
        }
        if let Some(axles) = self.axles {
            spec = spec.axles(axles.map(|(at, max)| (decimal(&at), max)));
        }
        for &(side, [low, high]) in &self.balance {
            spec = spec.balance(side, low, high);
        }
        for Cuboid { position, size } in &self.obstacles {
            spec = spec.obstacle(position.iter().map(decimal), size.iter().map(decimal));
        }
        spec
    }
}

impl Item {
    fn spec(&self, id: usize) -> ItemSpec {
        let mut spec =
            ItemSpec::new(id.to_string()).size(self.size.iter().map(decimal)).weight("kg", self.weight);
        spec = spec.quantity(self.quantity).profit(self.profit).rotation(self.rotation.clone());
        spec = self.stop.into_iter().fold(spec.fragile(self.is_fragile), ItemSpec::stop);
        if let Some(load) = self.max_load {
            spec = spec.max_load(load);
        }
        if let Some(group) = self.group {
            spec = spec.group(group.to_string());
        }
        if let Some(material) = self.material {
            spec = spec.material(material.to_string());
        }
        if let Some(bins) = &self.only_in {
            spec = spec.only_in(bins.iter().map(usize::to_string));
        }
        spec
    }

    /// The sizes in which it may be placed.
    pub(super) fn orientations(&self) -> Vec<Vec<i64>> {
        let sides = self.size.len();
        let mut orders = vec![Vec::new()];
        for _ in 0..sides {
            let extend = |order: Vec<usize>| {
                (0..sides)
                    .filter(|side| !order.contains(side))
                    .map(|side| [&order[..], &[side]].concat())
                    .collect::<Vec<_>>()
            };
            orders = orders.into_iter().flat_map(extend).collect();
        }
        orders.retain(|order| match (&self.rotation, order.last()) {
            (Rotation::Any, _) | (_, None) => true,
            (Rotation::Upright, Some(&up)) => up == sides - 1,
            (Rotation::Up(allowed), Some(up)) => allowed.contains(up),
            _ => order.is_sorted(),
        });
        let mut sizes: Vec<Vec<i64>> =
            orders.iter().map(|order| order.iter().map(|&side| self.size[side]).collect()).collect();
        sizes.sort();
        sizes.dedup();
        sizes
    }
}
