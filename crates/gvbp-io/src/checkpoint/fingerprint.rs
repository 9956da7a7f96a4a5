//! The hashes in a checkpoint. Saved files depend on every byte that goes into them.

use std::fmt::{self, Display, Write};

use gvbp_core::fields::{BinFields, InstanceFields, ItemFields};
use gvbp_core::{CutDirection, Cuts, Decimal, Door, Instance, Rotation, Task};

/// The 64-bit FNV-1a hash, which is the same on every platform and in every release.
struct Fnv(u64);

impl Fnv {
    const START: Self = Self(0xcbf2_9ce4_8422_2325);

    fn bytes(&mut self, bytes: &[u8]) {
        self.0 =
            bytes.iter().fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    }

    /// Adds a list of values as text. The separators are bytes that no UTF-8 text holds.
    fn list(&mut self, values: impl IntoIterator<Item = impl Display>) {
        for value in values {
            let _ = write!(self, "{value}");
            self.bytes(&[0xfe]);
        }
        self.bytes(&[0xff]);
    }

    /// Adds a rule that the first release lacked, if it has values. Instances without it keep their hash.
    fn later_rule(&mut self, name: &str, values: impl IntoIterator<Item = impl Display>) {
        let mut values = values.into_iter().peekable();
        if values.peek().is_some() {
            self.list([name]);
            self.list(values);
        }
    }

    fn amounts(&mut self, amounts: &[(u32, Decimal)]) {
        let mut amounts = amounts.to_vec();
        amounts.sort_unstable();
        self.list(amounts.into_iter().flat_map(|(resource, amount)| [resource.into(), amount]));
    }

    fn rotation(&mut self, rule: &Rotation) {
        match rule {
            Rotation::Up(sides) => self.list(sides),
            Rotation::Upright => self.list(["upright"]),
            Rotation::Any => self.list(["any"]),
            _ => self.list(["none"]),
        }
    }
}

impl Write for Fnv {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.bytes(text.as_bytes());
        Ok(())
    }
}

pub(super) fn checksum(bytes: &[u8]) -> u64 {
    let mut hash = Fnv::START;
    hash.bytes(bytes);
    hash.0
}

/// Hashes all that a packing depends on. Fields are destructured without `..`, so none can be forgotten.
///
/// The unit only labels the numbers. Groups count by their positions, and quantities and stock as they are
/// in this part of the instance.
pub(super) fn fingerprint(instance: &Instance, task: Task) -> u64 {
    let InstanceFields {
        name: _,
        meta: _,
        unit: _,
        rotation: default_rotation,
        min_support,
        gap,
        cuts,
        mass: _,
        resources,
        groups: _,
        materials,
        apart,
        together,
    } = InstanceFields::of(instance);
    let mut hash = Fnv::START;
    hash.list([if task == Task::Knapsack { "knapsack" } else { "pack" }]);
    hash.list([instance.grid().length.to_decimal(1), gap, min_support]);
    hash.list(resources);
    hash.list(instance.mass());
    hash.list(apart.iter().flat_map(|(first, second)| [first.get(), second.get()]));
    hash.later_rule("together", together.iter().map(|group| group.get()));
    let keys = |cuts: Cuts| {
        [cuts.stages().unwrap_or(0).to_string(), cuts.first().map_or("", CutDirection::name).to_owned()]
    };
    hash.later_rule("cuts", cuts.into_iter().flat_map(keys));
    hash.list([instance.bin_types().len()]);
    for (index, bin) in instance.bin_types() {
        let BinFields {
            id,
            size,
            open,
            unlimited,
            capacities,
            count: _,
            cost,
            material,
            margin,
            obstacles,
            door,
            opening,
            axles,
            balance,
            meta: _,
        } = BinFields::of(instance.given_bin(index));
        hash.list([id]);
        let limits = size.iter().enumerate().filter(|(side, _)| unlimited >> side & 1 == 0);
        hash.list(limits.map(|(_, limit)| limit).chain([&cost]));
        hash.later_rule("open", (open != 0).then_some([open, unlimited]).into_iter().flatten());
        hash.amounts(capacities);
        hash.list(bin.stock(task));
        hash.later_rule("material", material.map(|material| &materials[material.get()]));
        hash.later_rule("margin", (margin > Decimal::ZERO).then_some(margin));
        hash.later_rule(
            "obstacles",
            obstacles.iter().flat_map(|obstacle| obstacle.position.iter().chain(&obstacle.size)),
        );
        hash.later_rule("door", door.map(Door::name));
        hash.later_rule("opening", opening.into_iter().flatten());
        hash.later_rule("axles", axles.into_iter().flatten().flat_map(|axle| [axle.at, axle.max]));
        let window = |window: &Option<[Decimal; 2]>| window.map(|[low, high]| format!("{low} {high}"));
        hash.later_rule("balance", balance.iter().map(window).map(Option::unwrap_or_default));
    }
    for (index, item) in instance.items() {
        let ItemFields {
            id,
            size,
            weights,
            quantity: _,
            group,
            rotation,
            profit,
            max_load,
            material,
            only_in,
            stop,
            is_fragile,
            meta: _,
        } = ItemFields::of(instance.given_item(index));
        hash.list([id]);
        hash.list(size.iter().chain([&item.quantity().into()]));
        hash.amounts(weights);
        hash.rotation(rotation.unwrap_or(default_rotation));
        hash.list(profit);
        hash.list(max_load);
        hash.list(group.map(|group| group.get()));
        hash.later_rule("material", material.map(|material| &materials[material.get()]));
        hash.later_rule("stop", stop);
        hash.later_rule("fragile", is_fragile.then_some(true));
        if let Some(ids) = only_in {
            hash.list(["only_in"]);
            hash.list(ids);
        }
    }
    hash.0
}
