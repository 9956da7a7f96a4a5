//! The answer to an instance with open sides: what its bins are cut to, and how far that may be from the least.

use std::collections::BTreeMap;

use gvbp_core::{BinTypeIndex, Decimal, GivenBin};

use super::plan::Plan;
use super::tally::{Stock, Tally};
use super::totals::describe_space;
use super::usage::space_name;
use super::words::{AXES, percent, significant};
use crate::units::Unit;

/// Of more different lengths or sizes, only the total is given.
const MOST_LISTED: usize = 4;
/// Metric lengths are given in metres, if a bin or its limit has this many.
const FEWEST_METRES: f64 = 5.0;
const LENGTH_DIGITS: i32 = 6;

pub(super) struct Fitted {
    /// What is measured: "length", "height" or "size".
    pub(super) name: String,
    /// As in "7.2 m of 13.6 m" or "310 × 240 × 185 mm".
    pub(super) value: String,
    /// As in "lower bound 6.9 m, gap 4.3%". It may be empty.
    pub(super) quality: String,
}

/// Writes the lengths of one answer in one unit.
struct Ruler<'a> {
    plan: &'a Plan<'a>,
    /// The metres in the instance's unit, if they are written in metres.
    metres: Option<Decimal>,
}

impl Fitted {
    /// `None` without open sides or without bins.
    pub(super) fn of(plan: &Plan, tally: &Tally) -> Option<Self> {
        let (volume, stocks) = (plan.volume?, tally.by_stock());
        let types = Vec::from_iter(tally.by_type().into_keys().map(|index| plan.instance.given_bin(index)));
        let first = *types.first()?;
        let (sides, open) = (first.size.len(), Vec::from_iter(first.open_sides()));
        let opens_alike = types.iter().all(|other| other.open_sides().eq(first.open_sides()));
        // The measure is over the open sides alone, if the others are the same in every bin.
        let is_uniform = opens_alike && types.iter().all(|other| section(other) == section(first));
        let (powers, divisor) =
            if is_uniform && !open.is_empty() { (open.len(), section(first).to_f64()) } else { (sides, 1.0) };

        let axis = open.first().copied().filter(|_| opens_alike && open.len() == 1);
        let longest = |axis: usize| {
            let limits = types.iter().filter(|given| given.has_limit(axis)).map(|given| given.size[axis]);
            limits.chain(stocks.keys().map(|stock| stock.size[axis])).max()
        };
        let ruler = Ruler::new(plan, axis.and_then(longest).unwrap_or_default());
        let measure = |volume: Decimal| match volume.to_f64() / divisor {
            length if powers == 1 => ruler.write(significant(length, LENGTH_DIGITS)),
            space => describe_space(plan.instance, space, powers, false),
        };
        let total = (powers > 1).then(|| format!("{} {}", space_name(powers), measure(volume)));
        let bound = plan.volume_bound.map(|bound| format!("{} {}", plan.bound_name(), measure(bound)));
        let gap = plan.volume_bound.filter(|&bound| bound > Decimal::ZERO);
        let gap = gap.map(|bound| format!("gap {}", percent((volume - bound).to_f64() / bound.to_f64())));
        let (name, value) = match axis {
            Some(axis) => (side_name(first, axis), ruler.lengths(&stocks, axis)),
            None if stocks.len() > MOST_LISTED => ("sizes".to_owned(), format!("{} different", stocks.len())),
            None => {
                let sizes = stocks.iter().map(|(stock, &bins)| times(bins, plan.size_text(&stock.size)));
                ("size".to_owned(), Vec::from_iter(sizes).join("; "))
            }
        };
        Some(Self {
            name,
            value,
            quality: Vec::from_iter([total, bound, gap].into_iter().flatten()).join(", "),
        })
    }

    /// As in "length 7.2 m of 13.6 m".
    pub(super) fn headline(&self) -> String {
        format!("{} {}", self.name, self.value)
    }
}

impl<'a> Ruler<'a> {
    fn new(plan: &'a Plan<'a>, longest: Decimal) -> Self {
        let metric = plan.instance.unit().and_then(Unit::named).filter(|unit| unit.symbol().ends_with('m'));
        let metres = metric.zip(Unit::named("m")).and_then(|(unit, metre)| unit.in_unit(metre));
        Self { plan, metres: metres.filter(|&metres| (longest * metres).to_f64() >= FEWEST_METRES) }
    }

    fn write(&self, length: Decimal) -> String {
        self.metres.map_or_else(|| self.plan.size_text(&[length]), |metres| format!("{} m", length * metres))
    }

    /// The bins' lengths along an axis with their limits, and the total of several.
    fn lengths(&self, stocks: &BTreeMap<&Stock, usize>, axis: usize) -> String {
        let mut by_type: BTreeMap<BinTypeIndex, Vec<String>> = BTreeMap::new();
        for (stock, &bins) in stocks.iter().rev().filter(|_| stocks.len() <= MOST_LISTED) {
            by_type.entry(stock.bin_type).or_default().push(times(bins, self.write(stock.size[axis])));
        }
        let of_type = |(bin_type, mut lengths): (BinTypeIndex, Vec<String>)| {
            let given = self.plan.instance.given_bin(bin_type);
            let limit = given.has_limit(axis).then(|| format!(" of {}", self.write(given.size[axis])));
            let last = lengths.pop().into_iter();
            let others = Some(lengths.join(", ")).filter(|others| !others.is_empty());
            Vec::from_iter(others.into_iter().chain(last)).join(" and ") + &limit.unwrap_or_default()
        };
        let total_length = stocks.iter().map(|(stock, &bins)| stock.size[axis] * bins.into()).sum();
        let total = (self.plan.bins_used() > 1).then(|| format!("{} in all", self.write(total_length)));
        Vec::from_iter(by_type.into_iter().map(of_type).chain(total)).join("; ")
    }
}

/// The product of the sides that are not open.
fn section(bin: &GivenBin) -> Decimal {
    (0..bin.size.len()).filter(|&side| !bin.is_open(side)).map(|side| bin.size[side]).product()
}

fn times(bins: usize, size: String) -> String {
    if bins == 1 { size } else { format!("{size} ({bins} times)") }
}

/// A roll has its length along either of two sides.
fn side_name(bin: &GivenBin, axis: usize) -> String {
    match (bin.size.len(), axis) {
        (2, 1) if !bin.has_limit(1) || bin.size[1] > bin.size[0] => "length".to_owned(),
        (..=3, _) => ["length", "width", "height"][axis].to_owned(),
        _ => AXES[axis].to_owned(),
    }
}
