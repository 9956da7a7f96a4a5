//! An instance as the searches read it: fixed-size arrays, the gap added to the sides, and only the
//! resources that can bind.
//!
//! `G` is the number of axes that are searched. A single side without obstacles is searched as one more
//! resource with `G = 0`, and sides beyond the instance's are 1 in every item and bin.

mod balancing;
mod build;
mod bundles;
mod convert;

use std::ops::Range;

use gvbp_core::rules::RuleKind;
use gvbp_core::sorting::{ascending, descending};
use gvbp_core::{BinTypeIndex, Instance, ItemIndex, Task, Weight};

pub(crate) use self::balancing::may_move;
use crate::placed::within;
use crate::price::Price;
use crate::rules::Rules;

/// The `G` that serves an instance: 0, 2, 3, or the most sides that there can be.
pub fn searched_axes(instance: &Instance) -> usize {
    match instance.sides() {
        1 if instance.rules().contains(RuleKind::Obstacles) => 2,
        0 | 1 => 0,
        sides @ (2 | 3) => sides,
        _ => gvbp_core::limits::SIDES,
    }
}

/// Evaluates `$body` with the constant `$axes` set to the [`searched_axes`] of an instance.
#[macro_export]
macro_rules! with_axes {
    ($instance:expr, $axes:ident => $body:expr) => {
        match $crate::searched_axes($instance) {
            0 => {
                const $axes: usize = 0;
                $body
            }
            2 => {
                const $axes: usize = 2;
                $body
            }
            3 => {
                const $axes: usize = 3;
                $body
            }
            _ => {
                const $axes: usize = gvbp_core::limits::SIDES;
                $body
            }
        }
    };
}

/// What a heuristic packs copies of: an item, or a bundle of items that stay together.
///
/// Items keep their numbers, and the bundles follow them.
pub struct Kind {
    /// The copies to pack: none if it fits no bin in stock or is part of a bundle.
    pub count: u32,
    orientations: Range<u32>,
    /// Its share of the largest bin's volume.
    pub volume: f32,
    /// The same for the largest of its boxes.
    pub(crate) largest_box: f32,
    /// Its size as one number, by [`Measure`](crate::Measure).
    pub value: f32,
    /// The profit of one copy.
    pub profit: u64,
}

/// A bin type, with the instance's number.
pub struct BinType<const G: usize> {
    /// Its sides, with the gap.
    pub size: [i32; G],
    /// Its limits on the resources that are searched.
    pub capacities: Vec<Weight>,
    /// Its share of the largest bin's volume.
    pub volume: f32,
    /// What it holds, by [`Measure`](crate::Measure).
    pub value: f32,
    /// The price of one bin.
    pub price: Price,
    /// The bins in stock; `u32::MAX` for no limit.
    pub stock: u32,
}

/// An instance and a task, in the form that the inner loops read.
pub struct Problem<'a, const G: usize> {
    /// The instance that it was made from.
    pub instance: &'a Instance,
    /// What is asked.
    pub task: Task,
    /// The items, then the bundles.
    pub kinds: Vec<Kind>,
    /// The bin types.
    pub bin_types: Vec<BinType<G>>,
    orientations: Vec<[i32; G]>,
    weights: Vec<Weight>,
    /// The number of items.
    first_bundle: u32,
    /// The bundle of each item, or the item itself. Empty if there are no bundles.
    units: Vec<u32>,
    /// The items of each bundle by decreasing value, with their copies.
    bundles: Vec<Vec<(u32, u32)>>,
    /// One over the largest capacity of each resource that is searched.
    pub per_weight: Vec<f32>,
    /// One over the longest bin side along each axis.
    pub per_length: [f32; G],
    /// Scales lengths so that floats hold them as whole numbers, and areas without overflow.
    pub per_unit: f32,
    /// The volume of a box of those longest sides, as a share of the largest bin's.
    pub(crate) hull_volume: f32,
    pub(crate) gap: [i32; G],
    /// The shortest side that any item can have along each axis.
    pub(crate) thinnest: [i32; G],
    /// The rules that its bins keep.
    pub rules: Rules<G>,
    /// Whether placed boxes may be pushed along an axis, and whether a finished bin may settle.
    pub(crate) may_slide: bool,
    pub(crate) may_settle: bool,
}

impl<const G: usize> Problem<'_, G> {
    /// One kind.
    #[inline]
    pub fn kind(&self, kind: u32) -> &Kind {
        &self.kinds[kind as usize]
    }

    /// The sizes in which an item fits some bin. A bundle has none.
    #[inline]
    pub fn orientations(&self, kind: u32) -> &[[i32; G]] {
        let Range { start, end } = self.kind(kind).orientations;
        &self.orientations[start as usize..end as usize]
    }

    /// What one copy uses of the resources that are searched.
    #[inline]
    pub fn weights(&self, kind: u32) -> &[Weight] {
        let resources = self.per_weight.len();
        &self.weights[kind as usize * resources..][..resources]
    }

    /// What one copy of an item passes to the boxes below it.
    pub fn mass(&self, item: u32) -> Weight {
        self.instance.mass().map_or(0, |mass| self.instance.weights(ItemIndex::new(item as usize))[mass])
    }

    /// The largest size that passes a bin type's door.
    pub fn passage(&self, bin_type: usize) -> [i32; G] {
        self.with_gap(&self.instance.bin_type(BinTypeIndex::new(bin_type)).passage())
    }

    /// The last stop of a kind's items, which is highest for those that stay to the end.
    pub fn stop(&self, kind: u32) -> u32 {
        self.members(kind).map(|(item, _)| self.rules.stop(item)).max().unwrap_or(0)
    }

    /// The copies to pack. A bundle counts as one.
    pub fn copies(&self) -> usize {
        self.kinds.iter().map(|kind| kind.count as usize).sum()
    }

    /// How many copies of mean size would fill the largest bin, or all of them if they do not.
    pub fn copies_a_bin(&self) -> f32 {
        let bins: f64 = self.kinds.iter().map(|kind| f64::from(kind.value) * f64::from(kind.count)).sum();
        (self.copies() as f64 / bins.max(1.0)) as f32
    }

    /// The bin types by ascending cost per unit of value, and then the larger first.
    pub fn bin_types_by_unit_cost(&self) -> Vec<usize> {
        let unit_cost = |bin: &BinType<G>| bin.price.cost as f32 / bin.value;
        let mut order: Vec<usize> = (0..self.bin_types.len()).collect();
        order.sort_by_cached_key(|&position| {
            let bin = &self.bin_types[position];
            (ascending(unit_cost(bin)), descending(bin.value))
        });
        order
    }

    /// `false` proves that no bin of this type holds a copy. For an item without obstacles it is exact.
    pub fn fits(&self, kind: u32, bin_type: usize) -> bool {
        let bin = &self.bin_types[bin_type];
        let fits_instance =
            |(item, _)| self.instance.fits(ItemIndex::new(item as usize), BinTypeIndex::new(bin_type));
        within(self.weights(kind), &bin.capacities)
            && if !self.rules.by_contents
                && !self.rules.has_door()
                && self.rules.obstacles(bin_type).is_empty()
            {
                self.orientations(kind).iter().any(|size| within(size, &bin.size))
            } else {
                self.members(kind).all(fits_instance)
            }
    }

    /// From now on, in 3D, a box must rest on this share of its base where it is placed, or on the
    /// instance's share if that is more. Bins made before the first call must be cleared.
    pub fn require_support(&mut self, share: f64) {
        self.rules.require_support(self.instance, share);
        (self.may_slide, self.may_settle) = (false, false);
    }

    /// Whether the instance's one side is searched as a resource.
    fn is_linear(&self) -> bool {
        G == 0 && self.instance.sides() == 1
    }
}
