//! How many bins of each type, size and material a plan takes.

use std::collections::BTreeMap;

use gvbp_core::{BinTypeIndex, Decimal};

use super::plan::Plan;
use super::words::Joined;

/// Bin types that are named in one list.
const MOST_TYPES: usize = 4;

/// A bin type as cut.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stock {
    pub(super) bin_type: BinTypeIndex,
    pub(super) size: Box<[Decimal]>,
}

type Counts = BTreeMap<Stock, usize>;

#[derive(Default)]
pub(super) struct Tally<'a>(BTreeMap<Option<&'a str>, Counts>);

/// The bins of one material.
pub(super) struct MaterialTally<'a> {
    pub(super) material: &'a str,
    pub(super) bins: usize,
    /// As [`describe_types`] gives them.
    pub(super) types: String,
}

impl<'a> Tally<'a> {
    pub(super) fn add(&mut self, material: Option<&'a str>, stock: Stock) {
        *self.0.entry(material).or_default().entry(stock).or_default() += 1;
    }

    /// The bins of each material, type and size.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Option<&'a str>, &Stock, usize)> {
        self.0
            .iter()
            .flat_map(|(&material, counts)| counts.iter().map(move |(stock, &bins)| (material, stock, bins)))
    }

    pub(super) fn by_type(&self) -> BTreeMap<BinTypeIndex, usize> {
        summed(self.iter().map(|(_, stock, bins)| (stock.bin_type, bins)))
    }

    pub(super) fn by_stock(&self) -> BTreeMap<&Stock, usize> {
        summed(self.iter().map(|(_, stock, bins)| (stock, bins)))
    }

    /// The materials by name, or nothing if the instance has none.
    pub(super) fn by_material(&self, plan: &Plan) -> Vec<MaterialTally<'a>> {
        let tally = |(material, counts): (&Option<&'a str>, &Counts)| MaterialTally {
            material: material.unwrap_or("no material"),
            bins: counts.values().sum(),
            types: describe_types(plan, &counts.iter().map(|(stock, &bins)| (stock, bins)).collect()),
        };
        if plan.has_materials() { self.0.iter().map(tally).collect() } else { Vec::new() }
    }
}

fn summed<Key: Ord>(counts: impl Iterator<Item = (Key, usize)>) -> BTreeMap<Key, usize> {
    let mut sums = BTreeMap::new();
    counts.for_each(|(key, bins)| *sums.entry(key).or_default() += bins);
    sums
}

/// As in "2 × board (2500 × 1250 mm), 1 × offcut (800 × 600 mm)".
pub(super) fn describe_types(plan: &Plan, counts: &BTreeMap<&Stock, usize>) -> String {
    let describe = |(stock, bins): (&&Stock, &usize)| {
        let size = plan.has_geometry().then(|| format!(" ({})", plan.size_text(&stock.size)));
        format!("{bins} × {}{}", plan.instance.given_bin(stock.bin_type).id, size.unwrap_or_default())
    };
    let more = if counts.len() > MOST_TYPES { ", …" } else { "" };
    format!("{}{more}", Joined(counts.iter().take(MOST_TYPES).map(describe), ", "))
}
