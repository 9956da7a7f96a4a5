//! Shelf packing in any dimension: the quickest way to a valid packing, at about a microsecond a copy.
//!
//! In 3D this is wall building (George and Robinson 1980): boxes of nearly equal bases are stacked
//! into towers, towers of nearly equal depth form a wall, and the walls stand one behind the other. Each
//! box lies within the base of the one below, so it is fully supported. Only one bin is open at a time.
//!
//! Shelves are two stages of cuts. Under the `cuts` rule a bin gets one set of them, in the rule's direction.

mod config;
mod queue;
mod stacking;
mod walls;

use std::array::from_fn;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use gvbp_core::{CutDirection, Instance, Packing, Task};
use gvbp_geom::spaces::Space;
use gvbp_place::{Bin, FitRule, Placed, Problem, Random, UP, volume, with_axes, within};

use self::config::{MOST_REGIONS, STRIP_RATIO};
use self::queue::Queue;
pub(crate) use self::walls::pack as pack_walls;

/// A packing of every copy for which there is room or stock. Its bins may break their axles and balance.
pub(crate) fn pack(instance: &Instance, task: Task) -> Packing {
    with_axes!(instance, AXES => pack_problem(&Problem::<AXES>::new(instance, task)))
}

fn pack_problem<const G: usize>(problem: &Problem<G>) -> Packing {
    let bin_types = problem.bin_types_by_unit_cost();
    let mut stock: Vec<u32> = problem.bin_types.iter().map(|bin| bin.stock).collect();
    let cheapest = |kind: u32, stock: &[u32]| {
        bin_types.iter().copied().find(|&bin_type| stock[bin_type] > 0 && problem.fits(kind, bin_type))
    };
    let (mut bundles, items): (Vec<u32>, _) =
        chosen_kinds(problem).into_iter().partition(|&kind| problem.is_bundle(kind));
    bundles.sort_by_cached_key(|&bundle| problem.kind(bundle).value.to_bits());
    let orient = |kind: u32| Some((kind, flattest(problem, kind, cheapest(kind, &stock)?)?));
    let items: Vec<(u32, [i32; G])> = items.into_iter().filter_map(orient).collect();
    let mass_per_height = mass_per_height(problem, &items);
    let is_turned = is_turned(problem);
    let row = turned(is_turned, problem.bin_types.first().map_or([0; G], |bin| bin.size));
    let mut by_stop: BTreeMap<u32, Vec<(u32, [i32; G])>> = BTreeMap::new();
    for (kind, size) in items {
        by_stop.entry(problem.stop(kind)).or_default().push((kind, turned(is_turned, size)));
    }
    let mut earlier_stops: Vec<Queue<G>> =
        by_stop.into_values().map(|items| Queue::new(problem, items, &row)).collect();
    let queue = earlier_stops.pop().unwrap_or_else(|| Queue::new(problem, Vec::new(), &row));
    let mut shelves = Shelves {
        problem,
        bin: Bin::new(problem, 0, false),
        bundles,
        queue,
        earlier_stops,
        mass_per_height,
        random: Random::new(0),
        mixes_widths: false,
        is_turned,
    };
    let mut packing = Packing::default();
    while let Some(kind) = shelves.bundles.last().copied().or_else(|| shelves.next_item()) {
        match cheapest(kind, &stock) {
            Some(bin_type) if shelves.fill(bin_type) => {
                stock[bin_type] -= 1;
                packing.bins.push(shelves.bin.export(problem));
            }
            _ if shelves.bundles.pop().is_none() => shelves.queue.remove_largest(true),
            _ => (),
        }
    }
    packing
}

/// The kinds to pack: for the knapsack only the most profitable for their size, as far as the stock holds
/// them.
fn chosen_kinds<const G: usize>(problem: &Problem<G>) -> Vec<u32> {
    let mut kinds: Vec<u32> =
        (0..problem.kinds.len() as u32).filter(|&kind| problem.kind(kind).count > 0).collect();
    if problem.task == Task::Knapsack {
        let density = |kind: u32| problem.kind(kind).profit as f32 / problem.kind(kind).value;
        kinds.sort_by_cached_key(|&kind| Reverse(density(kind).to_bits()));
        let mut room: f64 =
            problem.bin_types.iter().map(|bin| f64::from(bin.value) * f64::from(bin.stock)).sum();
        kinds.retain(|&kind| {
            let has_room = room > 0.0;
            room -= f64::from(problem.kind(kind).value) * f64::from(problem.kind(kind).count);
            has_room
        });
    }
    kinds
}

/// Whether shelves follow each other along the second axis, and not the first: where rip cuts part them, or
/// in a strip that is long that way.
fn is_turned<const G: usize>(problem: &Problem<G>) -> bool {
    let is_long = |size: &[i32]| matches!(*size, [first, second] if second / STRIP_RATIO > first);
    match problem.instance.sheet_cuts() {
        Some(cuts) => cuts.first() != Some(CutDirection::Cross),
        None => {
            problem
                .instance
                .bin_types()
                .all(|(bin_type, _)| problem.instance.given_bin(bin_type).door.is_none())
                && problem.bin_types.iter().all(|bin| bin.stock == 1 && is_long(&bin.size))
        }
    }
}

fn turned<const G: usize>(is_turned: bool, mut lengths: [i32; G]) -> [i32; G] {
    if is_turned {
        lengths.reverse();
    }
    lengths
}

/// The lowest size in which an item fits a bin type, and of those the deepest.
fn flattest<const G: usize>(problem: &Problem<G>, kind: u32, bin_type: usize) -> Option<[i32; G]> {
    let passage = problem.passage(bin_type);
    let fitting = problem.orientations(kind).iter().filter(|size| within(&size[..], &passage));
    fitting
        .min_by_key(|size| (size.get(problem.instance.sides().saturating_sub(1)), Reverse(size.first())))
        .copied()
}

/// The total mass of these items over their total height, if one has a `max_load`.
fn mass_per_height<const G: usize>(problem: &Problem<G>, items: &[(u32, [i32; G])]) -> Option<f64> {
    items.iter().find(|&&(kind, _)| problem.rules.max_load(kind).is_some())?;
    let (mut mass, mut height) = (0.0, 0.0);
    for &(kind, size) in items {
        let copies = f64::from(problem.kind(kind).count);
        mass += problem.mass(kind) as f64 * copies;
        height += f64::from(size[UP]) * copies;
    }
    Some(mass / height)
}

struct Shelves<'a, const G: usize> {
    problem: &'a Problem<'a, G>,
    bin: Bin<G>,
    /// By ascending value.
    bundles: Vec<u32>,
    /// The items of the last stop that has any left, and those of the other stops in ascending order.
    queue: Queue<G>,
    earlier_stops: Vec<Queue<G>>,
    /// The mass of a tower for each unit of its height, if loads are limited.
    mass_per_height: Option<f64>,
    random: Random,
    /// Whether a row takes random widths until it is nearly full, and not the widest first.
    mixes_widths: bool,
    is_turned: bool,
}

impl<const G: usize> Shelves<'_, G> {
    /// Fills a new bin with bundles, then with shelves in its largest free boxes. Returns whether it holds
    /// anything.
    fn fill(&mut self, bin_type: usize) -> bool {
        self.bin.clear(self.problem, bin_type, false);
        while self.bundles.last().copied().is_some_and(|bundle| self.place_anywhere(bundle)) {
            self.bundles.pop();
        }
        if self.bin.placed.is_empty() && !self.bundles.is_empty() {
            return false;
        }
        if G == 0 {
            while self.fill_row(0, [0; G], [0; G]).is_some() {}
        } else if self.bin.placed.is_empty() || !self.problem.rules.has_cuts() {
            self.fill_regions();
        }
        // An item may need another orientation, or a place on an obstacle.
        if self.bin.placed.is_empty() && self.queue.largest().is_some_and(|kind| self.place_anywhere(kind)) {
            self.queue.remove_largest(false);
        }
        !self.bin.placed.is_empty()
    }

    /// The largest item of the last stop that has any left.
    fn next_item(&mut self) -> Option<u32> {
        if self.queue.largest().is_none() {
            self.queue = self.earlier_stops.pop()?;
        }
        self.queue.largest()
    }

    fn place_anywhere(&mut self, kind: u32) -> bool {
        self.bin.place(self.problem, kind, &FitRule::first(), &mut self.random, &mut 0)
    }

    fn fill_regions(&mut self) {
        let mut free = self.bin.spaces(self.problem, &mut 0).clone();
        let mut regions = 0;
        while regions < MOST_REGIONS {
            regions =
                if self.queue.largest().is_none() && self.next_item().is_some() { 0 } else { regions + 1 };
            let largest = free.iter().enumerate().max_by_key(|(_, space)| volume(&space.size()).to_bits());
            let Some((position, region)) = largest else { return };
            match self.fill_row(0, turned(self.is_turned, region.low), turned(self.is_turned, region.size()))
            {
                Some(_) if self.problem.rules.has_cuts() => return,
                Some(size) => {
                    let size = turned(self.is_turned, size);
                    free.occupy(&Space {
                        low: region.low,
                        high: from_fn(|axis| region.low[axis] + size[axis]),
                    });
                }
                None => free.discard(position),
            }
        }
    }

    /// Lines up rows of the later axes along `axis`, in the free box at `low` with the sides `room`. Past
    /// the last axis a row is one copy. Returns the size of what it placed.
    fn fill_row(&mut self, axis: usize, mut low: [i32; G], mut room: [i32; G]) -> Option<[i32; G]> {
        if axis == G {
            return self.place_one(low, room);
        }
        let mut hull: Option<[i32; G]> = None;
        while room[axis] > 0
            && let Some(size) = self.fill_row(axis + 1, low, room)
        {
            // The first row sets the extent along the earlier axes; in a tower, each box does for the next.
            if hull.is_none() || (axis == UP && self.problem.rules.need_support()) {
                room[..axis].copy_from_slice(&size[..axis]);
            }
            (low[axis], room[axis]) = (low[axis] + size[axis], room[axis] - size[axis]);
            let before = hull.unwrap_or([0; G]);
            hull = Some(from_fn(|along| {
                if along == axis { before[axis] + size[axis] } else { before[along].max(size[along]) }
            }));
            if axis > 0 && self.problem.instance.sheet_cuts().is_some_and(|cuts| cuts.stages() == Some(1)) {
                break;
            }
        }
        hull
    }

    /// Places a copy in the corner of a free box, and returns its size.
    fn place_one(&mut self, low: [i32; G], room: [i32; G]) -> Option<[i32; G]> {
        let is_turned = self.is_turned;
        let Self { problem, bin, queue, mass_per_height, .. } = self;
        let mut room = room;
        if self.mixes_widths && G > 1 && low[UP.min(G)..].iter().all(|&start| start == 0) {
            room[1] = queue.random_width(&room, &mut self.random);
        }
        let free_value = problem.bin_types[bin.bin_type].value - bin.value;
        let mut take = |suits: &dyn Fn(u32, &[i32; G]) -> bool| {
            queue.take(&room, free_value, |kind, size| {
                suits(kind, &size)
                    && bin.place_at(
                        problem,
                        &Placed { kind, low: turned(is_turned, low), size: turned(is_turned, size) },
                    )
            })
        };
        let Some(mass_per_height) = *mass_per_height else { return take(&|_, _| true) };
        // A weak box ends its tower, so each goes as low as it can bear the rest of one, and no lower.
        let above = |size: &[i32; G]| mass_per_height * f64::from(room[UP] - size[UP] - size[UP] / 2);
        let limit = |kind: u32| problem.rules.max_load(kind).map(|limit| limit as f64);
        take(&|kind, size| limit(kind).is_some_and(|limit| limit >= above(size)))
            .or_else(|| take(&|kind, _| limit(kind).is_none()))
            .or_else(|| take(&|kind, _| limit(kind).is_some()))
    }
}
