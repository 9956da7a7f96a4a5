//! How much of each limit the bins use, one by one and all together.

use std::borrow::Cow;

use gvbp_core::sorting::descending;
use gvbp_core::{BinStatistics, BinTypeIndex, Decimal, GivenBin, Instance, ItemIndex, PlannedBin};

use super::bay::{AxleLoad, Bay, Lopsided, axle_loads};
use super::plan::Plan;
use super::tally::{Stock, Tally};
use super::words::percent;

/// A box with less of its base supported than this is pointed out, unless the user set a share.
const ADVISED_SUPPORT: f64 = 0.7;

/// What the geometry fills: a length, an area or a volume.
pub(super) fn space_name(sides: usize) -> &'static str {
    match sides {
        1 => "length",
        2 => "area",
        _ => "volume",
    }
}

/// Whether the fullest limit is said to bind. Bins that are cut to fit are nearly full, whatever limits them.
pub(super) fn shows_binding(instance: &Instance) -> bool {
    !instance.has_open_sides()
}

/// The share of a capacity that a load takes. A capacity of 0 holds nothing, and counts as unused.
pub(super) fn share(load: Decimal, capacity: Decimal) -> f64 {
    if capacity > Decimal::ZERO { load.to_f64() / capacity.to_f64() } else { 0.0 }
}

/// Whether a box that has this share of its base supported deserves a warning.
pub(super) fn is_poorly_supported(instance: &Instance, share: f64) -> bool {
    share < ADVISED_SUPPORT && instance.min_support() == Decimal::ZERO
}

/// What advice on a rule must add, since only `auto` keeps every rule.
pub(super) fn with_auto(algorithm: Option<&str>) -> &'static str {
    if algorithm == Some("auto") { "" } else { " with the algorithm auto" }
}

/// What a summary keeps of one bin.
pub(super) struct BinSummary<'a> {
    pub(super) bin_type: BinTypeIndex,
    /// Its type as cut.
    pub(super) given: Cow<'a, GivenBin>,
    pub(super) material: Option<&'a str>,
    pub(super) items: usize,
    pub(super) statistics: BinStatistics,
    /// The item of its least-supported box.
    least_supported: Option<ItemIndex>,
    pub(super) axles: Vec<AxleLoad>,
    /// Whether the steps on its page are blocks.
    has_blocks: bool,
}

impl<'a> BinSummary<'a> {
    pub(super) fn of(plan: &Plan<'a>, bin: &PlannedBin) -> Self {
        let statistics = plan.instance.statistics(bin);
        let least_supported = statistics.least_supported.map(|support| bin.items[support.position].item);
        Self {
            bin_type: bin.bin_type,
            given: plan.instance.bin_as_cut(bin),
            material: plan.material(bin),
            items: bin.items.len(),
            statistics,
            least_supported,
            axles: axle_loads(plan.instance, bin),
            has_blocks: Bay::suits(plan.instance, bin),
        }
    }

    /// Whether the two have the same row in a summary.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        (self.bin_type, &self.given.size, self.material, self.items, &self.statistics, &self.axles)
            == (
                other.bin_type,
                &other.given.size,
                other.material,
                other.items,
                &other.statistics,
                &other.axles,
            )
    }
}

/// The least-supported box of a whole plan.
struct LeastSupported {
    /// The number of its bin, counted from 1.
    bin: usize,
    /// Its number in the loading order, counted from 1.
    step: usize,
    /// What that number is called.
    counted_as: &'static str,
    item: ItemIndex,
    share: f64,
}

/// The sums over the bins of a plan.
pub(super) struct Usage<'a> {
    instance: &'a Instance,
    /// For each bin type that has no open side.
    usable_volumes: Vec<f64>,
    bins: usize,
    pub(super) tally: Tally<'a>,
    /// What is used and what there is of each resource, and last of the space, in the bins that limit it.
    totals: Vec<(f64, f64)>,
    least_supported: Option<LeastSupported>,
    /// The most lopsided bin, with its number.
    lopsided: Option<(usize, Lopsided)>,
}

impl<'a> Usage<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        Self {
            instance,
            usable_volumes: instance
                .bin_types()
                .map(|(bin_type, _)| instance.usable_volume(bin_type, instance.given_bin(bin_type)))
                .collect(),
            bins: 0,
            tally: Tally::default(),
            totals: vec![(0.0, 0.0); instance.resources().len() + 1],
            least_supported: None,
            lopsided: None,
        }
    }

    /// Counts the next bin.
    pub(super) fn add(&mut self, bin: &BinSummary<'a>) {
        let (given, statistics) = (&*bin.given, &bin.statistics);
        self.bins += 1;
        self.tally.add(bin.material, Stock { bin_type: bin.bin_type, size: given.size.clone() });
        let volume = match &bin.given {
            Cow::Borrowed(_) => self.usable_volumes[bin.bin_type.get()],
            Cow::Owned(cut) => self.instance.usable_volume(bin.bin_type, cut),
        };
        let space = statistics.fill.map(|fill| (statistics.loads.len(), fill * volume, volume));
        let resources = given.capacities.iter().map(|&(resource, capacity)| {
            (resource as usize, statistics.loads[resource as usize].to_f64(), capacity.to_f64())
        });
        for (limit, used, available) in resources.chain(space) {
            self.totals[limit].0 += used;
            self.totals[limit].1 += available;
        }
        if let Some((support, item)) = statistics.least_supported.zip(bin.least_supported)
            && self
                .least_supported
                .as_ref()
                .is_none_or(|least_supported| support.share < least_supported.share)
        {
            let (step, counted_as) = (support.position + 1, if bin.has_blocks { "box" } else { "step" });
            self.least_supported =
                Some(LeastSupported { bin: self.bins, step, counted_as, item, share: support.share });
        }
        if let Some(lopsided) = Lopsided::of(self.instance, bin)
            && self.lopsided.is_none_or(|(_, worst)| lopsided.offset() > worst.offset())
        {
            self.lopsided = Some((self.bins, lopsided));
        }
    }

    /// The limits with the share of each that is used, the tightest first. `None` stands for the space.
    pub(super) fn tightest_first(&self) -> Vec<(Option<usize>, f64)> {
        let resources = self.instance.resources().len();
        let limited = self.totals.iter().enumerate().filter(|(_, (_, available))| *available > 0.0);
        let mut shares: Vec<_> =
            limited.map(|(limit, (used, all))| ((limit < resources).then_some(limit), used / all)).collect();
        shares.sort_by_cached_key(|entry| descending(entry.1));
        shares
    }

    /// The name of a limit of [`tightest_first`](Self::tightest_first).
    pub(super) fn name(&self, limit: Option<usize>) -> &'a str {
        limit.map_or(space_name(self.instance.sides()), |resource| &self.instance.resources()[resource])
    }

    /// Which limit binds, as in "kg binds, 97% used (volume 64%)".
    pub(super) fn binding(&self) -> Option<String> {
        let shares = self.tightest_first();
        let (&(limit, share), others) = shares.split_first()?;
        let describe = |&(limit, share): &(_, f64)| format!("{} {}", self.name(limit), percent(share));
        let mut rest: Vec<String> = others.iter().take(3).map(describe).collect();
        rest.extend((others.len() > 3).then(|| "…".to_owned()));
        Some(match rest.as_slice() {
            [] => format!("{} {} used", self.name(limit), percent(share)),
            _ if !shows_binding(self.instance) => {
                format!("{} {} used ({})", self.name(limit), percent(share), rest.join(", "))
            }
            _ => format!("{} binds, {} used ({})", self.name(limit), percent(share), rest.join(", ")),
        })
    }

    /// Remarks on the rules that the plan may need, each with its flag.
    pub(super) fn advice(&self, plan: &Plan) -> Vec<String> {
        let lopsided = self.lopsided.map(|(bin, lopsided)| lopsided.remark(bin, plan.algorithm));
        [lopsided, self.support_warning(plan.algorithm), plan.saw_warning()].into_iter().flatten().collect()
    }

    /// A warning that names the least-supported box, if it is poorly supported.
    fn support_warning(&self, algorithm: Option<&str>) -> Option<String> {
        let LeastSupported { bin, step, counted_as, item, share } = *self.least_supported.as_ref()?;
        let (id, supported) = (&self.instance.given_item(item).id, percent(share));
        let proviso = with_auto(algorithm);
        is_poorly_supported(self.instance, share).then(|| {
            format!(
                "{id:?} (bin {bin}, {counted_as} {step}) rests on only {supported} of its base; \
                 --min-support 0.75{proviso} asks for a steadier load"
            )
        })
    }
}
