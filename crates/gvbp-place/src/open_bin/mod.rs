//! One bin while it is being filled and emptied.

mod balancing;
mod blocks;
mod deepest;
mod elastic;
mod room;
mod sheet;
mod spot;

use std::array::from_fn;

use gvbp_core::PackedBin;
use gvbp_geom::spaces::{FreeSpaces, Space};

use self::elastic::{Elastic, Links, MOST_ITEMS};
use self::sheet::Sheet;
pub use self::spot::Spot;
use crate::config::AXIS_NOISE;
use crate::contents::Contents;
use crate::placed::{Placed, UP};
use crate::problem::Problem;
use crate::random::Random;
use crate::solids::Solids;

/// A bin that admits a copy only where every rule of its [`Problem`] holds.
pub struct Bin<const G: usize> {
    /// Its type.
    pub bin_type: usize,
    /// The boxes in it, except those of blocks that were recorded whole.
    pub placed: Vec<Placed<G>>,
    contents: Contents<G>,
    /// The sum of the values of `placed`.
    pub value: f32,
    /// Its free share of the largest bin's volume.
    free_volume: f32,
    /// No free box has a larger share than this.
    largest_space: f32,
    /// Tops count as rounded up to a multiple of this, so that layers have few levels.
    height_step: i32,
    spaces: FreeSpaces<G>,
    /// Whether the items may slide; `links` is then kept for each of them.
    elastic: bool,
    links: Vec<Links<G>>,
    /// The items that `spaces` does not yet account for: a set of the elastic ones, the rigid from a
    /// position on.
    grown: u64,
    accounted: usize,
    /// What it held before its first block, then the hull of each block in `blocks`.
    hulls: Vec<Space<G>>,
    blocks: Vec<u32>,
    /// What [`excess`](Self::excess) last found, unless it has changed since.
    excess: Option<f32>,
    /// Under the `cuts` rule, the tree that takes the place of `spaces`.
    sheet: Option<Box<Sheet>>,
    /// This bin with the bundle for which a spot was last sought.
    trial: Option<Box<Self>>,
}

impl<const G: usize> Bin<G> {
    /// An empty bin of this type. Its items will slide if `elastic` asks and the rules allow.
    pub fn new(problem: &Problem<G>, bin_type: usize, elastic: bool) -> Self {
        let mut bin = Self {
            bin_type,
            placed: Vec::new(),
            contents: Contents::default(),
            value: 0.0,
            free_volume: 0.0,
            largest_space: 0.0,
            height_step: 1,
            spaces: FreeSpaces::new([0; G], problem.thinnest),
            elastic: false,
            links: Vec::new(),
            grown: 0,
            accounted: 0,
            hulls: Vec::new(),
            blocks: Vec::new(),
            excess: None,
            sheet: None,
            trial: None,
        };
        bin.clear(problem, bin_type, elastic);
        bin
    }

    /// Makes it what [`new`](Self::new) returns, and keeps its memory.
    pub fn clear(&mut self, problem: &Problem<G>, bin_type: usize, elastic: bool) {
        let volume = problem.bin_types[bin_type].volume;
        (self.bin_type, self.value, self.free_volume, self.largest_space) = (bin_type, 0.0, volume, volume);
        (self.elastic, self.grown, self.accounted) = (elastic && G > 0 && problem.may_slide, 0, 0);
        (self.height_step, self.excess) = (1, None);
        self.placed.clear();
        self.links.clear();
        self.hulls.clear();
        self.blocks.clear();
        self.contents.reset(problem, bin_type);
        self.reset_spaces(problem);
        if problem.rules.has_cuts() {
            self.reset_tree(problem);
        }
    }

    /// Makes it a copy of another bin of the same problem, and keeps its memory.
    #[inline]
    pub fn copy_from(&mut self, source: &Self) {
        let Self {
            bin_type,
            placed,
            contents,
            value,
            free_volume,
            largest_space,
            height_step,
            spaces,
            elastic,
            links,
            grown,
            accounted,
            hulls,
            blocks,
            excess,
            sheet,
            trial: _,
        } = source;
        (self.bin_type, self.value, self.free_volume) = (*bin_type, *value, *free_volume);
        (self.largest_space, self.height_step, self.excess) = (*largest_space, *height_step, *excess);
        (self.elastic, self.grown, self.accounted) = (*elastic, *grown, *accounted);
        self.contents.copy_from(contents);
        self.spaces.clone_from(spaces);
        copy(&mut self.placed, placed);
        copy(&mut self.links, links);
        copy(&mut self.hulls, hulls);
        copy(&mut self.blocks, blocks);
        if let Some(sheet) = sheet.as_ref().filter(|_| G == 2) {
            self.sheet.get_or_insert_default().tree.copy_from(&sheet.tree);
        }
    }

    /// Has the tops of the boxes count as rounded up to a multiple of `step`, if boxes may settle later.
    pub fn round_tops(&mut self, problem: &Problem<G>, step: i32) {
        self.height_step = if problem.may_settle { step } else { 1 };
    }

    /// Fills an empty bin with boxes that are clear of each other, at the positions that they have.
    /// The item of each that a wall, a capacity or a rule refuses goes to `refuse`.
    pub fn fill(
        &mut self,
        problem: &Problem<G>,
        items: &mut [Placed<G>],
        random: &mut Random,
        mut refuse: impl FnMut(u32),
    ) {
        if problem.rules.need_support() {
            items.sort_by_cached_key(|item| item.low[UP]);
        }
        for item in items {
            if !self.place_at(problem, item) {
                refuse(item.kind);
            }
        }
        while !self.has_whole_bundles(problem) {
            let (accepted, rejected): (Vec<Placed<G>>, _) =
                self.placed.iter().partition(|item| self.contents.accepts(problem, item.kind));
            self.clear(problem, self.bin_type, self.elastic);
            let fallen = accepted.iter().filter(|item| !self.place_at(problem, item));
            rejected.iter().chain(fallen).for_each(|item| refuse(item.kind));
        }
        if problem.rules.has_cuts() && !self.grow_tree(problem, random) {
            self.placed.iter().for_each(|item| refuse(item.kind));
            self.clear(problem, self.bin_type, false);
        }
        self.elastic &= self.placed.len() < MOST_ITEMS;
        if self.elastic {
            self.as_elastic(problem, random).relate_all();
            self.grown = (1 << self.placed.len()) - 1;
        }
    }

    /// As [`fill`](Self::fill), with some of the boxes that a bin of the same type held.
    #[inline]
    pub fn refill(
        &mut self,
        problem: &Problem<G>,
        items: &mut [Placed<G>],
        random: &mut Random,
        refuse: impl FnMut(u32),
    ) {
        self.contents.assume_order(true);
        self.fill(problem, items, random, refuse);
        self.contents.assume_order(false);
    }

    /// Adds a box that is clear of the others, unless a wall, a capacity or a rule refuses it. Outside
    /// [`fill`](Self::fill) the bin must not be elastic; under `cuts` it is then for the caller to leave
    /// room for them, and the bin finds no more spots.
    #[inline]
    pub fn place_at(&mut self, problem: &Problem<G>, item: &Placed<G>) -> bool {
        let walls = &problem.bin_types[self.bin_type].size;
        let admitted = (0..G).all(|axis| item.low[axis] + item.size[axis] <= walls[axis])
            && self.contents.admits(problem, item.kind)
            && self.contents.admits_at(problem, item);
        if admitted {
            self.record(problem, item);
        }
        admitted
    }

    /// Whether the rules accept it as a finished bin.
    #[inline]
    pub fn is_acceptable(&self, problem: &Problem<G>) -> bool {
        self.has_whole_bundles(problem)
            && (!problem.rules.has_balance() || problem.excess(self.bin_type, &self.placed) == 0.0)
    }

    /// Whether they accept it but for its [`excess`](Self::excess).
    #[inline]
    pub fn has_whole_bundles(&self, problem: &Problem<G>) -> bool {
        !problem.rules.when_finished
            || self.placed.iter().all(|item| self.contents.accepts(problem, item.kind))
    }

    /// A box where it stands, or along the axes in the set `far` at its latest position.
    #[inline]
    pub fn slid(&self, position: usize, far: u64) -> Placed<G> {
        let mut item = self.placed[position];
        if self.elastic {
            item.low = from_fn(|axis| {
                if far >> axis & 1 == 1 { self.links[position].latest[axis] } else { item.low[axis] }
            });
        }
        item
    }

    /// What boxes can rest on, where the rules need support.
    #[inline]
    pub fn solids(&self) -> Option<&Solids<G>> {
        self.contents.solids()
    }

    /// Its `placed` boxes as a bin of the instance.
    pub fn export(&self, problem: &Problem<G>) -> PackedBin {
        problem.export(self.bin_type, &self.placed)
    }

    #[inline]
    fn record(&mut self, problem: &Problem<G>, item: &Placed<G>) {
        self.contents.add_at(problem, item);
        self.contents.add(problem, item.kind, 1);
        self.placed.push(*item);
        self.excess = None;
        let kind = problem.kind(item.kind);
        self.value += kind.value;
        self.free_volume -= kind.volume;
        self.largest_space =
            if self.elastic { self.largest_space.min(self.free_volume) } else { self.largest_space };
    }

    #[inline]
    fn as_elastic(&mut self, problem: &Problem<G>, random: &mut Random) -> Elastic<'_, G> {
        Elastic {
            axis_weights: problem.per_length.map(|per_length| per_length * random.noise(AXIS_NOISE)),
            placed: &mut self.placed,
            links: &mut self.links,
            walls: problem.bin_types[self.bin_type].size,
        }
    }
}

/// As `clone_from`, without a call where the list is empty: a heuristic uses only some of a bin's lists.
#[inline(always)]
fn copy<Element: Copy>(target: &mut Vec<Element>, source: &[Element]) {
    target.clear();
    if !source.is_empty() {
        target.extend_from_slice(source);
    }
}
