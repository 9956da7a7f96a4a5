//! A lower bound on the volume of bins with open sides, among the packings of one cost.
//!
//! It looks at sides alone. Bins of one type with one open side, laid end to end, are a strip, whose least length
//! is found by bisection with the scales that bound the number of bins.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::lengths::NormalLengths;
use super::padded::fitting;
use super::pool::ScalePool;
use super::view::BinView;
use super::{Stock, Tier};
use crate::{BinTypeIndex, Budget, Cost, Decimal, Instance, Length, Packing, Point, Task};

/// The longest strip that the scales take.
const LONGEST_STRIP: u64 = 1_000_000_000;
/// The least number that a decimal does not hold exactly.
const TOO_PRECISE: u128 = 10_u128.pow(36);

/// The bound for the cost of this packing, which holds every copy of the instance.
pub fn volume_bound(instance: &Instance, packing: &Packing, tier: Tier, budget: &Budget) -> Decimal {
    if packing.bins.is_empty() {
        return Decimal::ZERO;
    }
    let (cost, relaxed) = (packing.cost(instance), &*instance.relaxed());
    let of_type = |bin_type: BinTypeIndex, bins: u64| {
        let open: Vec<usize> = instance.given_bin(bin_type).open_sides().collect();
        let bin = OpenBin { instance: relaxed, bin_type, open: &open };
        let of_open_sides = match open[..] {
            [] => BigUint::from(bins),
            [axis] => {
                let lengths =
                    packing.bins.iter().map(|bin| instance.room_as_cut(bin)[axis] + instance.gap(axis));
                let is_own = packing.bins.iter().all(|bin| bin.bin_type == bin_type);
                bin.total_length(bins, is_own.then(|| lengths.map(u64::from).sum()), tier, budget)
            }
            _ if bins == 1 => bin.open_volume(),
            _ => BigUint::zero(),
        };
        // The relaxed grid rounds a bin up, so its fixed sides are read from the other.
        let (room, margins) = (instance.bin_type(bin_type).size, instance.margins(bin_type));
        of_open_sides * bin.fixed().map(|axis| room[axis] + margins[axis]).collect::<Point>().volume()
    };
    let affordable: Vec<Stock> =
        Stock::of(instance, Task::Pack).into_iter().filter(|stock| stock.cost <= cost).collect();
    let of_bins = match (sole_bin_types(relaxed, cost), &affordable[..]) {
        (Some(bin_types), _) => bin_types.into_iter().map(|bin_type| of_type(bin_type, 1)).min(),
        (None, [only]) if only.cost > 0 && instance.grid.cost.is_exact() => {
            Some(of_type(only.bin_type, cost / only.cost))
        }
        _ => None,
    };
    volume_in_user_units(instance, of_bins.unwrap_or_default()).max(volume_of_items(instance))
}

/// The bound that holds at any cost: the volume of all copies.
pub fn volume_of_items(instance: &Instance) -> Decimal {
    let items = instance.relaxed();
    volume_in_user_units(
        instance,
        items.items.iter().map(|item| item.size.volume() * item.quantity).sum::<BigUint>(),
    )
}

/// A volume on the grid in the user's units, rounded down if it has too many digits.
pub fn volume_in_user_units(instance: &Instance, volume: impl Into<BigUint>) -> Decimal {
    let (mut volume, mut exponent) = (volume.into(), 0);
    while volume >= TOO_PRECISE.into() {
        (volume, exponent) = (volume / 10_u32, exponent + 1);
    }
    let unit: Decimal = (0..instance.sides()).map(|_| instance.grid.length.to_decimal(1)).product();
    Decimal::new(volume.to_i128().unwrap_or(0), exponent) * unit
}

/// If every packing of this cost has one bin, the types of that cost whose limits do not rule out holding all copies.
pub fn sole_bin_types(instance: &Instance, cost: Cost) -> Option<Vec<BinTypeIndex>> {
    let stock = Stock::of(instance, Task::Pack);
    let mut costs: Vec<Cost> =
        stock.iter().flat_map(|stock| std::iter::repeat_n(stock.cost, stock.count.min(2) as usize)).collect();
    costs.sort_unstable();
    let is_single = costs.get(1).is_none_or(|second| costs[0] + second > cost);
    let holds_all = |&bin_type: &BinTypeIndex| {
        let view = BinView::of(instance, bin_type);
        view.copies.iter().eq(instance.items.iter().map(|item| &item.quantity))
            && view.tight_resources().is_empty()
    };
    let of_cost = stock.iter().filter(|stock| stock.cost == cost).map(|stock| stock.bin_type);
    (is_single && instance.grid.cost.is_exact()).then(|| of_cost.filter(holds_all).collect())
}

/// A bin type that takes all copies.
struct OpenBin<'a> {
    instance: &'a Instance,
    bin_type: BinTypeIndex,
    open: &'a [usize],
}

impl OpenBin<'_> {
    fn fixed(&self) -> impl Iterator<Item = usize> {
        (0..self.instance.sides()).filter(|axis| !self.open.contains(axis))
    }

    /// The least product of the open sides of all bins, with the gap, by the volume of the items with theirs.
    fn padded_product(&self) -> BigUint {
        let instance = self.instance;
        let bin = instance.padded(instance.bin_type(self.bin_type).size);
        let least = |item| match instance.gap {
            0 => fitting(instance, item, bin).next().map(|size| size.volume()),
            _ => fitting(instance, item, bin).map(|size| size.volume()).min(),
        };
        let volume: BigUint =
            instance.items.iter().filter_map(|item| Some(least(item)? * item.quantity)).sum();
        let section = self.fixed().map(|axis| bin[axis]).collect::<Point>().volume();
        (volume + &section - 1_u32) / section
    }

    /// The least total length of so many bins with one open side. `known` is a total that suffices, with a gap
    /// for each bin.
    fn total_length(&self, bins: u64, known: Option<u64>, tier: Tier, budget: &Budget) -> BigUint {
        let (instance, axis) = (self.instance, self.open[0]);
        let (gap, mut strip) = (instance.gap(axis), self.padded_product().to_u64().unwrap_or(0));
        let most =
            known.unwrap_or(bins.saturating_mul((instance.bin_type(self.bin_type).size[axis] + gap).into()));
        if strip > 0 && strip.max(most) <= LONGEST_STRIP {
            let lengths =
                NormalLengths::new(instance, self.bin_type, axis, (most as Length).saturating_sub(gap));
            let mut view = BinView::of(instance, self.bin_type);
            let mut low = lengths.at_least((strip as Length).saturating_sub(gap).max(lengths.shortest));
            let (mut high, mut tried) = ((most as Length).saturating_sub(gap), low);
            while low < high && !budget.is_over() {
                view.resize(axis, tried + gap);
                if ScalePool::overfills_by_sides(&view, tier, budget) {
                    low = lengths.at_least(tried + 1);
                } else {
                    high = tried;
                }
                tried = lengths.at_most(low.midpoint(high)).map_or(low, |middle| middle.max(low));
            }
            strip = (low + gap).into();
        }
        let margins = u64::from(instance.margins(self.bin_type)[axis]);
        (u128::from(strip) + u128::from(bins) * u128::from(margins))
            .saturating_sub(u128::from(bins) * u128::from(gap))
            .into()
    }

    /// The least product of the open sides of one bin. A side differs from that with the gap by the margins less
    /// the gap, which as a share counts most where the side is shortest.
    fn open_volume(&self) -> BigUint {
        let (instance, margins) = (self.instance, self.instance.margins(self.bin_type));
        let (mut of_shortest, mut product, mut divisor) =
            (BigUint::from(1_u32), self.padded_product(), BigUint::from(1_u32));
        if product.is_zero() {
            return product;
        }
        for &axis in self.open {
            let (shortest, gap) =
                (NormalLengths::new(instance, self.bin_type, axis, 0).shortest, instance.gap(axis));
            of_shortest *= shortest + margins[axis];
            product *= shortest + margins[axis].min(gap);
            divisor *= shortest + gap;
        }
        of_shortest.max(product / divisor)
    }
}
