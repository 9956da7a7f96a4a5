//! `round` (`algo:round`): from items to a few homogeneous classes, in several guessed ways.
//!
//! Removing the medium items, rounding weights and the coarse partition involve no guess, and happen
//! once. Each guess then makes a fine partition, and rounds the geometry to it (`trn:round-geom`).

pub(crate) mod classify;
pub(crate) mod flow;
pub(crate) mod medium;
pub(crate) mod part_big;
pub(crate) mod part_wide;
pub(crate) mod splits;
pub(crate) mod weights;

use std::collections::BTreeMap;

use gvbp_core::{Budget, ItemIndex};

pub(crate) use classify::Category;

use crate::band::Band;
use crate::class::{Class, Member, RoundedInstance, Shape};
use crate::frame::{Division, Frame};
use crate::input::{Bin, Lot, Pair, transposed};
use splits::Splits;

/// The two ways in which a big, wide or tall item can be packed. [`Division::One`] is as it stands
/// in a division-1 bin. [`Division::Two`] is transposed in the frame: in a division-2 bin, or in the
/// rotational case turned in a division-1 bin.
pub(crate) type Way = Division;

/// The items of one category and weight class (`obs:coarse-part`).
#[derive(Debug)]
pub(crate) struct CoarsePartition {
    pub(crate) category: Category,
    pub(crate) rates: Vec<f64>,
    pub(crate) members: Vec<Member>,
}

/// All that the guesses have in common.
#[derive(Debug)]
pub(crate) struct Rounding {
    pub(crate) bin: Bin,
    pub(crate) band: Band,
    pub(crate) medium: Vec<(ItemIndex, u32)>,
    /// The copies in each of [`Category::NAMES`].
    pub(crate) counts: [u64; 6],
    pub(crate) coarse: Vec<CoarsePartition>,
    /// Thin items that fill a slacked bin alone and so fit no compartment. The paper's ε₂ rules them out.
    overweight: Vec<(ItemIndex, u32)>,
}

impl Rounding {
    pub(crate) fn new(bin: &Bin, lots: &[Lot], band: Band) -> Self {
        let (mut medium, mut overweight, mut counts) = (Vec::new(), Vec::new(), [0; 6]);
        let mut coarse = BTreeMap::new();
        for lot in lots {
            if band.holds(bin, lot) {
                medium.push((lot.item, lot.copies));
                continue;
            }
            let category = Category::of(bin, band, lot);
            counts[category.position()] += u64::from(lot.copies);
            let weights::WeightRounded { member, key, rates } =
                weights::round_weights(bin, band, category, lot);
            let is_thin = matches!(category, Category::Wide | Category::Tall | Category::Small);
            if is_thin && rates.iter().any(|rate| rate * member.measure > bin.slacked_share()) {
                overweight.push((lot.item, lot.copies));
                continue;
            }
            let class = coarse.entry((category, key)).or_insert(CoarsePartition {
                category,
                rates,
                members: Vec::new(),
            });
            class.members.push(member);
        }
        Self { bin: bin.clone(), band, medium, counts, coarse: coarse.into_values().collect(), overweight }
    }

    pub(crate) fn medium_copies(&self) -> u64 {
        self.medium.iter().map(|&(_, copies)| u64::from(copies)).sum()
    }

    /// The guesses of `iter-fine-parts`, the promising ones first.
    pub(crate) fn splits(&self) -> Splits {
        let choosing = self.coarse.iter().filter(|coarse| has_ways(coarse.category));
        let is_symmetric = |lot: &Lot| self.bin.rotates && lot.size[0] == lot.size[1];
        let lots = choosing.flat_map(|coarse| &coarse.members).map(|member| &member.lot);
        let copies = lots.map(|lot| if is_symmetric(lot) { 0 } else { lot.copies }).collect();
        let is_dense =
            |coarse: &CoarsePartition| matches!(coarse.category, Category::Heavy(_) | Category::Light(_));
        Splits::new(copies, self.bin.rotates || self.coarse.iter().any(is_dense))
    }

    /// The rounded instance and the discarded copies of one guess, if the items can realise it and
    /// the budget lasts to find out how.
    pub(crate) fn round(
        &self,
        mut split: &[u32],
        budget: &Budget,
    ) -> Option<(RoundedInstance, Vec<(ItemIndex, u32)>)> {
        let mut discarded = [self.medium.as_slice(), &self.overweight].concat();
        let mut classes = Vec::new();
        for coarse in &self.coarse {
            let choices = if has_ways(coarse.category) { coarse.members.len() } else { 0 };
            let share = split.split_off(..choices)?;
            match coarse.category {
                Category::Big => {
                    classes.extend(part_big::assign(
                        self,
                        coarse,
                        &part_big::guess(self, coarse, share),
                        budget,
                    )?);
                }
                Category::Wide | Category::Tall => {
                    let boxes = part_wide::guess(self, coarse, share);
                    classes.extend(part_wide::fill(self, coarse, &boxes, &mut discarded));
                }
                Category::Small => classes.push(self.whole(coarse, Shape::Small, None)),
                Category::Heavy(way) => classes.push(self.whole(coarse, Shape::Heavy, Some(way))),
                Category::Light(way) => classes.push(self.whole(coarse, Shape::Light, Some(way))),
            }
        }
        Some((RoundedInstance::new(self.bin.clone(), self.band, classes), discarded))
    }

    /// 1/δ_lg = (d + 1)/εε₁, the most linear groups that a partition is cut into.
    fn linear_groups(&self) -> u64 {
        self.band.inverse_upper.saturating_mul((self.bin.dimensions() + 1) * self.bin.inverse_epsilon)
    }

    fn division(&self, way: Way) -> Division {
        if self.bin.rotates { Division::One } else { way }
    }

    fn frame(&self, way: Way) -> Frame {
        Frame::new(&self.bin, self.band, self.division(way))
    }

    /// A size in the frame, with its width in columns.
    fn in_columns(&self, size: Pair, way: Way) -> Pair {
        let [width, height] = way.mirror(size);
        [self.frame(way).columns_for(width), height]
    }

    /// Some copies of a member, turned if this way is a rotation.
    fn member(&self, member: &Member, copies: u32, way: Way) -> Member {
        let size = if self.division(way) == way { member.lot.size } else { transposed(member.lot.size) };
        Member { lot: Lot { copies, size, ..member.lot.clone() }, measure: member.measure }
    }

    fn class(&self, coarse: &CoarsePartition, shape: Shape, way: Option<Way>, members: Vec<Member>) -> Class {
        Class { shape, division: way.map(|way| self.division(way)), rates: coarse.rates.clone(), members }
    }

    /// A coarse partition that is a fine one already.
    fn whole(&self, coarse: &CoarsePartition, shape: Shape, way: Option<Way>) -> Class {
        let all = |member| self.member(member, member.lot.copies, way.unwrap_or_default());
        self.class(coarse, shape, way, coarse.members.iter().map(all).collect())
    }
}

fn has_ways(category: Category) -> bool {
    matches!(category, Category::Big | Category::Wide | Category::Tall)
}

/// Each member with each way that a split sends copies of it, and their number.
fn by_way<'a>(coarse: &'a CoarsePartition, split: &'a [u32]) -> impl Iterator<Item = (&'a Member, Way, u64)> {
    let both = |(member, &second): (&'a Member, &u32)| {
        [(member, Way::One, (member.lot.copies - second).into()), (member, Way::Two, second.into())]
    };
    coarse.members.iter().zip(split).flat_map(both).filter(|&(.., copies)| copies > 0)
}
