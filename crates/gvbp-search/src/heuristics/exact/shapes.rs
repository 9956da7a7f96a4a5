//! The smallest single bin with open sides, by branch and bound over its sizes.
//!
//! A *region* is all sizes between a least and a largest. If the copies do not fit its largest size they fit none
//! of it; otherwise it is split, and the best volume so far cuts each part down. The fit test knows only the sides,
//! the gap and `cuts`, so the result is a bound under any rule, and its layouts may break one.

use gvbp_core::bounds::{NormalLengths, volume_in_user_units};
use gvbp_core::{BinTypeIndex, Budget, Decimal, Instance, ItemIndex, Length, PackedBin, Placement, Point};
use gvbp_geom::Fit;

use super::config::MOST_COPIES_A_BIN;
use super::config::shapes::{FIRST_NODES, LOOSEST_TESTED, MOST_UNDECIDED, MOST_WITNESSES, NODE_GROWTH};

/// Volumes up to this are held exactly, also when they are multiplied by one more side.
const LARGEST_VOLUME: u128 = 1 << 96;

/// A bin's volume and the sum of its sides.
type Rank = (u128, u64);

#[derive(Clone, Copy)]
struct Region {
    candidate: usize,
    least: Point,
    largest: Point,
}

/// A bin type that may hold everything.
struct Candidate {
    bin_type: BinTypeIndex,
    margins: Point,
    /// Each open axis with its normal lengths. The first is never split while another can be.
    open: Vec<(usize, NormalLengths)>,
    /// Pairs of axes that can be exchanged, so that the second need not be the longer.
    symmetries: Vec<[usize; 2]>,
}

pub(crate) struct ShapeSearch<'a> {
    instance: &'a Instance,
    candidates: Vec<Candidate>,
    /// The item of each copy and its sizes with the gap, unless the copies are too many to test.
    copies: (Vec<ItemIndex>, Vec<Vec<Point>>),
    /// The least volume of all copies with the gap.
    volume: u128,
    /// The best packing, or a better layout that the fit test found.
    best: Rank,
    /// The extents of the last layouts that it found.
    witnesses: Vec<Point>,
    regions: Vec<Region>,
    /// Single sizes that a test with so many nodes left open.
    undecided: Vec<Region>,
    nodes: u64,
}

impl<'a> ShapeSearch<'a> {
    /// The search for a bin of one of these types that beats `best`. `None` if it could prove nothing.
    pub(crate) fn new(instance: &'a Instance, bin_types: &[BinTypeIndex], best: &PackedBin) -> Option<Self> {
        let best = rank_of(instance, best);
        if !instance.grid().is_exact() || best.0 > LARGEST_VOLUME {
            return None;
        }
        let (mut copies, mut volume) = ((Vec::new(), Vec::new()), 0);
        let are_few = instance.copies() <= MOST_COPIES_A_BIN;
        for (index, item) in instance.items().filter(|(_, item)| item.quantity() > 0) {
            let sizes: Vec<Point> =
                item.orientations().into_iter().map(|size| instance.padded(size)).collect();
            let least = sizes.iter().map(|size| product(size.iter().copied())).min()?;
            volume = least.saturating_mul(item.quantity().into()).saturating_add(volume);
            (0..item.quantity()).filter(|_| are_few).for_each(|_| copies.extend([(index, sizes.clone())]));
        }
        let (candidates, regions) = (0..)
            .zip(bin_types)
            .map(|(number, &bin_type)| Candidate::new(instance, bin_type, number, best.0))
            .unzip();
        Some(Self {
            instance,
            candidates,
            copies,
            volume,
            best,
            witnesses: Vec::new(),
            regions,
            undecided: Vec::new(),
            nodes: FIRST_NODES,
        })
    }

    /// Whether more work can tell nothing more.
    pub(crate) fn is_exhausted(&self) -> bool {
        (self.regions.is_empty() && self.undecided.is_empty()) || self.undecided.len() > MOST_UNDECIDED
    }

    /// Whether it has shown that no bin ranks below this one.
    pub(crate) fn is_proof_of(&self, bin: &PackedBin) -> bool {
        self.regions.is_empty() && self.undecided.is_empty() && self.best == rank_of(self.instance, bin)
    }

    /// The proven bound on the volume, in the user's units.
    pub(crate) fn bound(&self) -> Decimal {
        let open = self.regions.iter().chain(&self.undecided);
        let least = open.map(|region| rank(region.least, self.candidates[region.candidate].margins).0);
        volume_in_user_units(self.instance, least.fold(self.best.0, u128::min))
    }

    /// Searches until it has a layout that beats `best` and all its earlier ones, or the budget is over.
    pub(crate) fn next(&mut self, best: &PackedBin, budget: &Budget) -> Option<PackedBin> {
        self.best = self.best.min(rank_of(self.instance, best));
        while !budget.is_over() && !self.is_exhausted() {
            let Some(region) = self.regions.pop() else {
                std::mem::swap(&mut self.regions, &mut self.undecided);
                self.nodes = self.nodes.saturating_mul(NODE_GROWTH);
                continue;
            };
            budget.spend(1);
            let Some(region) = self.narrowed(region) else { continue };
            let margins = self.candidates[region.candidate].margins;
            let is_loose = rank(region.largest, margins).0 as f64 > LOOSEST_TESTED * self.best.0 as f64;
            let witness =
                self.witnesses.iter().rev().find(|witness| witness.fits_in(&region.largest)).copied();
            if let Some(witness) = witness.filter(|witness| !witness.fits_in(&region.least)) {
                self.split(region, Some(witness));
            } else if is_loose || self.copies.0.is_empty() {
                self.split(region, None);
                // Too many copies to test are judged by volume alone, and only a better packing rules out this size.
                if self.copies.0.is_empty() && !self.undecided.is_empty() {
                    self.regions.append(&mut self.undecided);
                    return None;
                }
            } else if let Some(layout) = self.test(region, budget) {
                return Some(layout);
            }
        }
        None
    }

    /// Tests a region's largest size, and returns a layout if that is the best.
    fn test(&mut self, region: Region, budget: &Budget) -> Option<PackedBin> {
        let (instance, candidate) = (self.instance, &self.candidates[region.candidate]);
        let allowed = self.nodes.min(budget.effort_left().unwrap_or(u64::MAX).max(FIRST_NODES));
        let mut nodes = allowed;
        let fit = gvbp_geom::fit_under(instance, &self.copies.1, instance.padded(region.largest), &mut nodes);
        budget.spend(2 + allowed - nodes);
        let found = match fit {
            Fit::Yes(found) => found,
            Fit::No => return None,
            Fit::Unknown => {
                self.split(region, None);
                return None;
            }
        };
        let place = |(&item, (position, size)): (&ItemIndex, (Point, Point))| {
            Placement::new(
                item,
                position,
                (0..size.len()).map(|axis| size[axis] - instance.gap(axis)).collect(),
            )
        };
        let layout = PackedBin::new(candidate.bin_type, self.copies.0.iter().zip(found).map(place).collect());
        let end = |axis: usize| {
            layout.placements.iter().map(|placed| placed.position[axis] + placed.size[axis]).max()
        };
        let extent: Point = (0..instance.sides()).map(|axis| end(axis).unwrap_or(0)).collect();
        let mut room = region.largest;
        candidate.open.iter().for_each(|&(axis, _)| room[axis] = extent[axis]);
        let before = self.best;
        self.best = before.min(rank(room, candidate.margins));
        self.witnesses.drain(..(self.witnesses.len() + 1).saturating_sub(MOST_WITNESSES));
        self.witnesses.push(extent);
        self.regions.push(region);
        (self.best < before).then_some(layout)
    }

    /// The region without the sizes that are too small by volume, or no better than the best.
    fn narrowed(&self, mut region: Region) -> Option<Region> {
        let Candidate { margins, open, symmetries, .. } = &self.candidates[region.candidate];
        let others = |room: Point, added: Point, axis: usize| {
            product((0..room.len()).filter(|&other| other != axis).map(|other| room[other] + added[other]))
        };
        let gaps = self.instance.padded(Point::origin(margins.len()));
        loop {
            let before = (region.least, region.largest);
            for (axis, lengths) in open.iter().map(|(axis, lengths)| (*axis, lengths)) {
                let Region { least, largest, .. } = &mut region;
                let most = (self.best.0 / others(*least, *margins, axis))
                    .min((largest[axis] + margins[axis]).into());
                largest[axis] = lengths.at_most((most as Length).checked_sub(margins[axis])?)?;
                let mut corner = *least;
                corner[axis] = largest[axis];
                if rank(corner, *margins) >= self.best {
                    largest[axis] = lengths.at_most(largest[axis] - 1)?;
                }
                let needed =
                    self.volume.div_ceil(others(*largest, gaps, axis)).saturating_sub(gaps[axis].into());
                let needed = Length::try_from(needed).ok()?.max(least[axis]);
                least[axis] = (needed <= largest[axis]).then(|| lengths.at_least(needed))?;
            }
            for &[longer, shorter] in symmetries {
                region.largest[shorter] = region.largest[shorter].min(region.largest[longer]);
                region.least[longer] = region.least[longer].max(region.least[shorter]);
            }
            if !region.least.fits_in(&region.largest) || rank(region.least, *margins) >= self.best {
                return None;
            } else if before == (region.least, region.largest)
                || open.len() > 1 && self.has_settled(before, &region)
            {
                return Some(region);
            }
        }
    }

    /// Whether a round of narrowing changed a wide region so little that splitting it gains more.
    fn has_settled(&self, (least, largest): (Point, Point), region: &Region) -> bool {
        let width = |least: Point, largest: Point| {
            (0..least.len()).map(|axis| u64::from(largest[axis] - least[axis])).sum::<u64>()
        };
        2 * width(region.least, region.largest) > width(least, largest)
    }

    /// Splits a region along its widest axis: at a layout that its upper part has room for, or in the middle.
    fn split(&mut self, region: Region, witness: Option<Point>) {
        let Region { least, largest, .. } = region;
        let axes = self.candidates[region.candidate].open.iter().map(|&(axis, _)| axis).enumerate();
        let ratio = |axis: usize| f64::from(largest[axis]) / f64::from(least[axis]);
        let wide = axes.filter(|&(_, axis)| least[axis] < largest[axis]);
        let Some((_, axis)) = wide.max_by_key(|&(position, axis)| (position > 0, ratio(axis).to_bits()))
        else {
            return self.undecided.push(region);
        };
        let middle = ((f64::from(least[axis]) * ratio(axis).sqrt()) as Length + 1)
            .clamp(least[axis] + 1, largest[axis]);
        let quarter = (largest[axis] - least[axis]) / 4;
        let at = witness
            .map(|witness| witness[axis])
            .filter(|at| (least[axis] + quarter + 1..=largest[axis] - quarter).contains(at));
        let (mut lower, mut upper) = (region, region);
        (lower.largest[axis], upper.least[axis]) = (at.unwrap_or(middle) - 1, at.unwrap_or(middle));
        self.regions.extend([lower, upper]);
    }
}

impl Candidate {
    /// The candidate with the region of all its sizes of at most this volume.
    fn new(instance: &Instance, bin_type: BinTypeIndex, number: usize, volume: u128) -> (Self, Region) {
        let (given, margins, limit) =
            (instance.given_bin(bin_type), instance.margins(bin_type), instance.bin_type(bin_type).size());
        let mut region = Region { candidate: number, least: limit, largest: limit };
        for axis in given.open_sides() {
            region.least[axis] = NormalLengths::new(instance, bin_type, axis, 0).shortest;
        }
        let per_length =
            |axis: usize| rank(region.least, margins).0 / u128::from(region.least[axis] + margins[axis]);
        let lengths = |axis: usize| {
            NormalLengths::new(
                instance,
                bin_type,
                axis,
                (volume / per_length(axis)).min(limit[axis].into()) as Length,
            )
        };
        let is_symmetric = |&[one, other]: &[usize; 2]| {
            let turns = |(_, item): (ItemIndex, &gvbp_core::Item)| {
                item.orientations().into_iter().all(|mut size| {
                    size.swap(one, other);
                    item.allows(&size)
                })
            };
            (limit[one], margins[one], instance.gap(one))
                == (limit[other], margins[other], instance.gap(other))
                && instance.sheet_cuts().is_none_or(|cuts| cuts.first().is_none())
                && instance.items().all(turns)
        };
        let pairs = given.open_sides().zip(given.open_sides().skip(1)).map(<[usize; 2]>::from);
        let open = given.open_sides().map(|axis| (axis, lengths(axis))).collect();
        (Self { bin_type, margins, open, symmetries: pairs.filter(is_symmetric).collect() }, region)
    }
}

fn rank_of(instance: &Instance, bin: &PackedBin) -> Rank {
    rank(instance.room_as_cut(bin), instance.margins(bin.bin_type))
}

fn rank(room: Point, margins: Point) -> Rank {
    let sides = room.iter().zip(margins.iter()).map(|(side, margins)| side + margins);
    (product(sides.clone()), sides.map(u64::from).sum())
}

fn product(sides: impl Iterator<Item = Length>) -> u128 {
    sides.fold(1, |product, side| product.saturating_mul(side.into()))
}
