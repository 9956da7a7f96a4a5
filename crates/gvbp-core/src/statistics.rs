//! What a person wants to know about one packed bin: how full it is, and how steady.

use crate::layout::Layout;
use crate::{BinTypeIndex, Decimal, GivenBin, Instance, Obstacle, PlannedBin, PlannedItem};

/// Measures of one bin, in the user's units. The loads are exact; the rest is for display.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BinStatistics {
    /// The share that items take of the bin's volume within the margin and less the obstacles, or `None`
    /// without geometry.
    pub fill: Option<f64>,
    /// The total of each of [`Instance::resources`].
    pub loads: Vec<Decimal>,
    /// The centre of gravity, one coordinate for each axis; empty for an empty bin.
    pub centre_of_gravity: Vec<f64>,
    /// The resource by which the centre was weighed: [`Instance::mass`] if the bin holds any of it.
    /// Otherwise every item counts by its volume.
    pub weighed_by: Option<usize>,
    /// In 3D, the first of the boxes that have the smallest share of their base supported.
    pub least_supported: Option<Support>,
}

/// How well one box is held.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Support {
    /// Its position in the bin's list, counted from 0.
    pub position: usize,
    /// The share of its base that rests on the floor, on obstacles or on boxes listed before it.
    pub share: f64,
}

impl Instance {
    /// The volume of a bin of this type [as cut](Self::bin_as_cut), within the margin and less the obstacles, in
    /// the user's units, for display.
    #[doc(hidden)]
    pub fn usable_volume(&self, bin_type: BinTypeIndex, cut: &GivenBin) -> f64 {
        let room = cut.room();
        let within = |obstacle: &Obstacle| -> f64 {
            let (position, size) =
                (self.in_user_units(&obstacle.position), self.in_user_units(&obstacle.size));
            (0..room.len())
                .map(|axis| size[axis].min(room[axis] - position[axis]).to_f64().max(0.0))
                .product()
        };
        let blocked: f64 = self.bin_type(bin_type).obstacles().iter().map(within).sum();
        (volume(&room) - blocked).max(0.0)
    }

    /// Measures a bin whose indices belong to this instance.
    pub fn statistics(&self, bin: &PlannedBin) -> BinStatistics {
        let mut loads = vec![Decimal::ZERO; self.resources().len()];
        for &(resource, amount) in bin.items.iter().flat_map(|item| &self.given_item(item.item).weights) {
            loads[resource as usize] = loads[resource as usize] + amount;
        }
        let (given, sides) = (&*self.bin_as_cut(bin), self.sides());
        let taken = bin.items.iter().fold(0.0, |taken, item| taken + volume(&item.size));
        let weighed_by = self.mass().filter(|&mass| loads[mass] > Decimal::ZERO);
        let weight = |item: &PlannedItem| match weighed_by {
            Some(mass) => self.given_item(item.item).weight(mass).to_f64(),
            None => volume(&item.size),
        };
        BinStatistics {
            fill: (sides > 0)
                .then(|| if taken > 0.0 { taken / self.usable_volume(bin.bin_type, given) } else { 0.0 }),
            centre_of_gravity: centre(&bin.items, sides, weight),
            weighed_by,
            least_supported: if sides == 3 { least_supported(&bin.items, given) } else { None },
            loads,
        }
    }
}

fn volume(size: &[Decimal]) -> f64 {
    size.iter().map(|side| side.to_f64()).product()
}

/// The weighted mean of the items' centres.
fn centre(items: &[PlannedItem], sides: usize, weight: impl Fn(&PlannedItem) -> f64) -> Vec<f64> {
    let (mut moments, mut total) = (vec![0.0; sides], 0.0);
    for item in items {
        let weight = weight(item);
        total += weight;
        for ((moment, start), side) in moments.iter_mut().zip(&item.position).zip(&item.size) {
            *moment += weight * (start.to_f64() + side.to_f64() / 2.0);
        }
    }
    if total > 0.0 { moments.into_iter().map(|moment| moment / total).collect() } else { Vec::new() }
}

fn least_supported(items: &[PlannedItem], bin: &GivenBin) -> Option<Support> {
    let layout = Layout::new(bin, items);
    let share = |position: usize| {
        let cuboid = layout.item(position);
        let base = cuboid.shared_floor(cuboid);
        if cuboid.low[2] <= 0 || base == 0 {
            return 1.0;
        }
        layout.contacts(position).area_before(position) as f64 / base as f64
    };
    let supports = (0..items.len()).map(|position| Support { position, share: share(position) });
    supports.min_by(|first, second| first.share.total_cmp(&second.share))
}

#[cfg(test)]
mod tests {
    use crate::*;

    /// A light slab that lies with a quarter of its base on a heavy cube.
    fn overhang(resources: &[&str]) -> BinStatistics {
        let weighing = |item: ItemSpec, amount: f64| {
            resources.iter().fold(item, |item, &resource| item.weight(resource, amount))
        };
        let instance = Instance::builder()
            .bin(BinSpec::new("crate").size([4, 2, 4]))
            .item(weighing(ItemSpec::new("cube").size([1, 2, 2]), 0.3))
            .item(weighing(ItemSpec::new("slab").size([4, 2, 1]), 0.1))
            .build()
            .unwrap();
        let place = |item, position: [u32; 3], size: [u32; 3]| {
            Placement::new(ItemIndex::new(item), position.into(), size.into())
        };
        let placements = vec![place(0, [0, 0, 0], [1, 2, 2]), place(1, [0, 0, 2], [4, 2, 1])];
        instance.statistics(&instance.plan(&PackedBin::new(BinTypeIndex::new(0), placements)))
    }

    #[test]
    fn an_overhanging_box_is_the_least_supported_and_loads_are_exact() {
        let statistics = overhang(&["kg"]);
        assert_eq!(statistics.fill, Some(12.0 / 32.0));
        assert_eq!(statistics.loads, [Decimal::new(4, -1)]);
        assert_eq!(statistics.least_supported, Some(Support { position: 1, share: 0.25 }));
    }

    #[test]
    fn the_centre_is_weighed_by_mass_or_else_by_volume() {
        for (resources, expected) in [(&["kg"][..], [0.875, 1.0, 1.375]), (&["kg", "usd"], [1.5, 1.0, 2.0])] {
            let centre = overhang(resources).centre_of_gravity;
            assert_eq!(centre.len(), 3);
            assert!(centre.iter().zip(expected).all(|(found, wanted)| (found - wanted).abs() < 1e-12));
        }
    }
}
