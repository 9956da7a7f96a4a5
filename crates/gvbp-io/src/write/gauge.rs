//! The gauges of one bin.

use gvbp_core::{BinStatistics, BinTypeIndex, Instance};

use super::distinct::DistinctBin;
use super::usage::{share, shows_binding, space_name};
use super::words::{percent, readable};

/// How much of one limit a bin uses.
pub(super) struct Gauge<'a> {
    pub(super) name: &'a str,
    /// The amount in words.
    pub(super) reading: String,
    /// `None` where the bin sets no limit.
    pub(super) share: Option<f64>,
    /// Whether it is the fullest of several.
    pub(super) binds: bool,
}

impl Gauge<'_> {
    pub(super) fn percent(&self) -> Option<String> {
        self.share.map(percent)
    }
}

/// The gauge of the space, if there is geometry, then one for each resource.
pub(super) fn gauges<'a>(
    instance: &'a Instance,
    bin_type: BinTypeIndex,
    statistics: &BinStatistics,
) -> Vec<Gauge<'a>> {
    let gauge = |name, reading, share| Gauge { name, reading, share, binds: false };
    let space = statistics.fill.map(|fill| gauge(space_name(instance.sides()), percent(fill), Some(fill)));
    let resources = instance.resources().iter().zip(&statistics.loads).enumerate();
    let resources =
        resources.map(|(resource, (name, &load))| match instance.given_bin(bin_type).capacity(resource) {
            Some(limit) => {
                let share = share(load, limit);
                gauge(
                    name,
                    format!("{} of {} · {}", readable(load), readable(limit), percent(share)),
                    Some(share),
                )
            }
            None => gauge(name, format!("{} · no limit", readable(load)), None),
        });
    let mut gauges: Vec<Gauge> = space.into_iter().chain(resources).collect();
    let shares: Vec<f64> = gauges.iter().filter_map(|gauge| gauge.share).collect();
    let fullest = shares
        .iter()
        .copied()
        .reduce(f64::max)
        .filter(|&most| shares.len() > 1 && most > 0.0 && shows_binding(instance));
    gauges.iter_mut().for_each(|gauge| gauge.binds = fullest.is_some() && gauge.share == fullest);
    gauges
}

/// A bin's gauges, then one for each axle as it is loaded.
pub(super) fn gauges_with_axles<'a>(instance: &'a Instance, bin: &DistinctBin) -> Vec<Gauge<'a>> {
    let axles =
        bin.bay.iter().flat_map(|bay| &bay.axles).zip(["axle 1", "axle 2"]).map(|(load, name)| Gauge {
            name,
            reading: format!("{} · {}", load.reading(), percent(load.share())),
            share: Some(load.share()),
            binds: false,
        });
    gauges(instance, bin.planned.bin_type, &bin.statistics).into_iter().chain(axles).collect()
}
