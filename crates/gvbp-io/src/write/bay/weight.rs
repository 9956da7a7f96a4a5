//! Where the weight of a load is: on which axle, and how far from the middle.

use std::collections::BTreeMap;

use gvbp_core::{Axle, BinStatistics, GivenBin, Instance, PlannedBin};

use crate::units::{Measure, Unit};
use crate::write::usage::{BinSummary, share, with_auto};
use crate::write::words::{percent, readable, significant};

const LOAD_DIGITS: i32 = 4;
/// A load is lopsided if its centre of gravity is further from the middle than this share of a side.
const ADVISED_OFFSET: f64 = 0.1;
/// A load matters to a vehicle from this many grams, and from this share of its payload.
const HEAVY_GRAMS: f64 = 1e6;
const HEAVY_SHARE: f64 = 0.1;

/// What one axle carries of the cargo.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::write) struct AxleLoad {
    pub(in crate::write) axle: Axle,
    /// As loaded. It is negative where the cargo lifts the axle.
    pub(in crate::write) load: f64,
    /// The stop after which it carries the most, with that load, if that is more than at first.
    pub(in crate::write) peak: Option<(u32, f64)>,
}

/// The loads of a bin's two axles, or none.
pub(in crate::write) fn axle_loads(instance: &Instance, bin: &PlannedBin) -> Vec<AxleLoad> {
    let Some(axles) = instance.given_bin(bin.bin_type).axles else { return Vec::new() };
    let [front, rear] = axles.map(|axle| axle.at.to_f64());
    let mut by_stop: BTreeMap<u32, [f64; 2]> = BTreeMap::new();
    for placed in &bin.items {
        let given = instance.given_item(placed.item);
        let mass = instance.mass().map_or(0.0, |mass| given.weight(mass).to_f64());
        let on_rear =
            mass * (placed.position[0].to_f64() + placed.size[0].to_f64() / 2.0 - front) / (rear - front);
        let loads = by_stop.entry(given.unloading_rank()).or_default();
        *loads = [loads[0] + mass - on_rear, loads[1] + on_rear];
    }
    let weigh = |which: usize| {
        let (mut load, mut peak) = (0.0, None);
        for (&stop, loads) in by_stop.iter().rev() {
            peak = peak.filter(|&(_, most)| most > load).or(Some((stop, load)));
            load += loads[which];
        }
        AxleLoad { axle: axles[which], load, peak: peak.filter(|&(_, most)| most > load.max(0.0)) }
    };
    vec![weigh(0), weigh(1)]
}

impl AxleLoad {
    /// As in "980 of 1050".
    pub(in crate::write) fn reading(&self) -> String {
        format!("{} of {}", significant(self.load, LOAD_DIGITS), readable(self.axle.max))
    }

    /// As in "1020 after stop 2".
    pub(in crate::write) fn peak_reading(&self) -> Option<String> {
        self.peak.map(|(stop, load)| format!("{} after stop {stop}", significant(load, LOAD_DIGITS)))
    }

    /// The share of its limit that it carries as loaded.
    pub(in crate::write) fn share(&self) -> f64 {
        if self.load > 0.0 { (self.load / self.axle.max.to_f64()).min(1.0) } else { 0.0 }
    }
}

/// The centre of gravity as a share of a side, with its window if there is one: "48% (45% to 55%)".
pub(in crate::write) fn centre_reading(
    bin: &GivenBin,
    statistics: &BinStatistics,
    axis: usize,
) -> Option<String> {
    let place = percent(statistics.centre_of_gravity.get(axis)? / bin.size[axis].to_f64());
    Some(match bin.balance.get(axis).copied().flatten() {
        Some([low, high]) => format!("{place} ({} to {})", percent(low.to_f64()), percent(high.to_f64())),
        None => place,
    })
}

/// A heavy load whose centre of gravity is far from the middle of a side that no rule governs.
#[derive(Clone, Copy)]
pub(in crate::write) struct Lopsided {
    axis: usize,
    /// The share of that side at which the centre lies.
    place: f64,
}

impl Lopsided {
    pub(in crate::write) fn of(instance: &Instance, bin: &BinSummary) -> Option<Self> {
        let (BinSummary { bin_type, given, statistics, .. }, mass) = (bin, bin.statistics.weighed_by?);
        let (load, has_door) = (statistics.loads[mass], instance.door(*bin_type).is_some());
        let unit = Unit::named(&instance.resources()[mass]).filter(|unit| unit.measure == Measure::Mass);
        let is_heavy = unit.map_or(has_door, |unit| load.to_f64() * unit.size() >= HEAVY_GRAMS)
            && given.capacity(mass).is_none_or(|payload| share(load, payload) >= HEAVY_SHARE);
        if !is_heavy || !(has_door || given.size.len() == 3) {
            return None;
        }
        let is_free = |&axis: &usize| {
            given.balance.get(axis).is_none_or(Option::is_none) && (axis > 0 || given.axles.is_none())
        };
        let along = |axis: usize| Self {
            axis,
            place: statistics.centre_of_gravity[axis] / given.size[axis].to_f64(),
        };
        let worst =
            (0..2).filter(is_free).map(along).max_by(|one, other| one.offset().total_cmp(&other.offset()));
        worst.filter(|worst| worst.offset() > ADVISED_OFFSET)
    }

    pub(in crate::write) fn offset(self) -> f64 {
        (self.place - 0.5).abs()
    }

    /// The remark on the bin with this number.
    pub(in crate::write) fn remark(self, bin: usize, algorithm: Option<&str>) -> String {
        format!(
            "bin {bin} is lopsided: its centre of gravity is at {} of its {}; \
             --balance 0.05{} keeps it within 5% of the middle",
            percent(self.place),
            ["length", "width"][self.axis],
            with_auto(algorithm)
        )
    }
}
