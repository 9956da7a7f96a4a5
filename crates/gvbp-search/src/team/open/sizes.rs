//! Drawing the next sizes to try: normal lengths that have less volume than the best, or as much and are nearer
//! a cube. Floats only choose; the incumbent judges.

use gvbp_core::bounds::NormalLengths;
use gvbp_core::rules::RuleKind;
use gvbp_core::{BinTypeIndex, Instance, Length, PackedBin, Point, Task};
use gvbp_place::Random;

use super::attempt::Size;
use super::config::sizes::{
    DRAWS, RESHAPING_CHANCE, RESHAPING_SPREAD, RETYPING_CHANCE, SMALLEST_CHANCE, TO_LIMIT_CHANCE,
    TRADING_CHANCE, TRADING_SPREAD,
};

/// The volume of a room or an item with the gap.
pub(super) fn padded(instance: &Instance, size: Point) -> f64 {
    (0..size.len()).map(|axis| f64::from(size[axis] + instance.gap(axis))).product()
}

/// The volume of all copies with the gap, each as it stands best.
pub(super) fn volume_of_items(instance: &Instance) -> f64 {
    let least = |item: &gvbp_core::Item| match instance.sides() == 3 && instance.gap(0) > 0 {
        true => item.orientations().into_iter().map(|size| padded(instance, size)).fold(f64::MAX, f64::min),
        false => padded(instance, item.size()),
    };
    instance.items().map(|(_, item)| least(item) * f64::from(item.quantity())).sum()
}

pub(super) fn sizes_of(instance: &Instance, bins: &[PackedBin]) -> Vec<Size> {
    bins.iter().map(|bin| (bin.bin_type, instance.room_as_cut(bin))).collect()
}

pub(super) struct Sizes<'a> {
    instance: &'a Instance,
    /// The volume that the rooms need, with the gap and within the rounding of floats.
    needed: f64,
    margins: Vec<Point>,
    /// For each bin type and axis, once they are needed.
    lengths: Vec<Option<NormalLengths>>,
}

impl<'a> Sizes<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        Self {
            instance,
            needed: volume_of_items(instance) * (1.0 - 1e-12),
            margins: instance.bin_types().map(|(bin_type, _)| instance.margins(bin_type)).collect(),
            lengths: (0..instance.bin_types().len() * instance.sides()).map(|_| None).collect(),
        }
    }

    /// The volume of these bins on the grid, and the sum of their sides.
    pub(super) fn rank(&self, sizes: &[Size]) -> (f64, f64) {
        sizes.iter().fold((0.0, 0.0), |(volume, sum), (bin_type, room)| {
            let sides = room
                .iter()
                .zip(self.margins[bin_type.get()].iter())
                .map(|(side, margins)| f64::from(side + margins));
            (volume + sides.clone().product::<f64>(), sum + sides.sum::<f64>())
        })
    }

    /// Whether these bins can become smaller in more than one way.
    pub(super) fn has_choice(&self, sizes: &[Size]) -> bool {
        let open: usize = sizes.iter().map(|&(bin_type, _)| self.open_sides(bin_type).len()).sum();
        open > 1 || (0..sizes.len()).any(|bin| !self.other_types(sizes, bin).is_empty())
    }

    /// Sizes that rank below `best` and have at most this volume, by changing those of `start`.
    pub(super) fn draw(
        &mut self,
        start: &[Size],
        best: (f64, f64),
        volume: f64,
        may_reshape: bool,
        random: &mut Random,
    ) -> Option<Vec<Size>> {
        let draws = if self.has_choice(start) { DRAWS } else { 1 };
        (0..draws).find_map(|_| {
            let mut sizes = start.to_vec();
            let smallest = (0..sizes.len()).min_by_key(|&bin| self.rank(&sizes[bin..=bin]).0.to_bits())?;
            let bin = if random.chance(SMALLEST_CHANCE) { smallest } else { random.below(sizes.len()) };
            let others = self.other_types(&sizes, bin);
            let is_retyped = !others.is_empty() && random.chance(RETYPING_CHANCE);
            if is_retyped {
                let bin_type = others[random.below(others.len())];
                sizes[bin] = (bin_type, self.instance.bin_type(bin_type).size());
            }
            let open = self.open_sides(sizes[bin].0);
            if let Some(&axis) = open.get(random.below(open.len())) {
                if is_retyped || (may_reshape && open.len() > 1 && random.chance(RESHAPING_CHANCE)) {
                    self.reshape(&mut sizes[bin], self.rank(&start[bin..=bin]).0, start.len() == 1, random)?;
                } else if random.chance(TRADING_CHANCE) {
                    self.grow_one(&mut sizes, (bin, axis), random)?;
                }
                self.shorten(&mut sizes, (bin, axis), best, volume)?;
            }
            let room: f64 = sizes.iter().map(|&(_, room)| padded(self.instance, room)).sum();
            (self.rank(&sizes) < best && room >= self.needed).then_some(sizes)
        })
    }

    fn open_sides(&self, bin_type: BinTypeIndex) -> Vec<usize> {
        self.instance.given_bin(bin_type).open_sides().collect()
    }

    /// The types of the same cost that one bin could have instead.
    fn other_types(&self, sizes: &[Size], bin: usize) -> Vec<BinTypeIndex> {
        let (own, used) =
            (sizes[bin].0, |bin_type| sizes.iter().filter(|size| size.0 == bin_type).count() as u32);
        let others = self.instance.bin_types().filter(|&(bin_type, other)| {
            bin_type != own
                && other.cost() == self.instance.bin_type(own).cost()
                && other.stock(Task::Pack).is_none_or(|stock| used(bin_type) < stock)
        });
        others.map(|(bin_type, _)| bin_type).collect()
    }

    /// Gives each open side a random length around that of a cube of this volume.
    fn reshape(&mut self, size: &mut Size, volume: f64, holds_all: bool, random: &mut Random) -> Option<()> {
        let open = self.open_sides(size.0);
        let fixed: f64 = (0..size.1.len())
            .filter(|axis| !open.contains(axis))
            .map(|axis| f64::from(size.1[axis]))
            .product();
        let cube = (volume / fixed).powf(1.0 / open.len() as f64);
        for axis in open {
            let length = cube * RESHAPING_SPREAD.powf(f64::from(random.unit() - random.unit()));
            let shortest = if holds_all { self.lengths(size.0, axis).shortest } else { 1 };
            size.1[axis] = self.at_most(size.0, axis, length.max(shortest.into()))?;
        }
        Some(())
    }

    /// Lets a random open side grow, unless that is the one which is to shrink.
    fn grow_one(&mut self, sizes: &mut [Size], shrinking: (usize, usize), random: &mut Random) -> Option<()> {
        let bin = random.below(sizes.len());
        let (bin_type, open) = (sizes[bin].0, self.open_sides(sizes[bin].0));
        if let Some(&axis) = open.get(random.below(open.len())).filter(|&&axis| (bin, axis) != shrinking) {
            let length = self.lengths(bin_type, axis).at_least(sizes[bin].1[axis] + 1);
            let is_to_limit = bin != shrinking.0 && random.chance(TO_LIMIT_CHANCE);
            let factor =
                if is_to_limit { f64::MAX } else { TRADING_SPREAD.powf(f64::from(random.unit().powi(2))) };
            sizes[bin].1[axis] = self.at_most(bin_type, axis, f64::from(length) * factor)?;
        }
        Some(())
    }

    /// Gives one side the longest length at which the bins have at most this volume and rank below `best`.
    fn shorten(
        &mut self,
        sizes: &mut [Size],
        (bin, axis): (usize, usize),
        best: (f64, f64),
        volume: f64,
    ) -> Option<()> {
        let (bin_type, margins) = (sizes[bin].0, f64::from(self.margins[sizes[bin].0.get()][axis]));
        let own = self.rank(&sizes[bin..=bin]).0;
        let section = own / (f64::from(sizes[bin].1[axis]) + margins);
        let others = if sizes.len() > 1 { self.rank(sizes).0 - own } else { 0.0 };
        sizes[bin].1[axis] = self.at_most(bin_type, axis, (volume - others) / section - margins)?;
        if self.rank(sizes) >= best {
            sizes[bin].1[axis] = self.at_most(bin_type, axis, f64::from(sizes[bin].1[axis] - 1))?;
        }
        (sizes.len() > 1 || sizes[bin].1[axis] >= self.lengths(bin_type, axis).shortest).then_some(())
    }

    /// The longest length worth trying that is within this one and the limit.
    fn at_most(&mut self, bin_type: BinTypeIndex, axis: usize, length: f64) -> Option<Length> {
        let length = (length as Length).min(self.instance.bin_type(bin_type).size()[axis]);
        // Obstacles and balance keep a load from the corner.
        let rules = self.instance.rules();
        if rules.contains(RuleKind::Obstacles) || rules.weighs_loads() {
            return Some(length).filter(|&length| length > 0);
        }
        self.lengths(bin_type, axis).at_most(length)
    }

    fn lengths(&mut self, bin_type: BinTypeIndex, axis: usize) -> &NormalLengths {
        let instance = self.instance;
        self.lengths[bin_type.get() * instance.sides() + axis].get_or_insert_with(|| {
            NormalLengths::new(instance, bin_type, axis, instance.bin_type(bin_type).size()[axis])
        })
    }
}
