//! Copies of a single item: how many of this carton fit? Dynamic programs over raster points fill one bin of each
//! type as full as they can, and that bin is repeated.

mod config;
mod l_shapes;
mod layer;
mod load;
mod table;

use std::array::from_fn;

use gvbp_core::{Budget, PackedBin, Packing, Task};
use gvbp_place::{Bin, Contents, Placed, Problem, Random, within};

pub(crate) use self::config::MOST_BIN_TYPES;
use self::load::Load;
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;
use crate::support::meter::Meter;

/// The most copies in a full bin that are laid out.
const MOST_COPIES: f32 = 200_000.0;

pub(crate) struct IdenticalSearch<'a, const G: usize> {
    problem: &'a Problem<'a, G>,
    /// For each bin type in stock that takes the item, from the first turn on.
    loads: Option<Vec<(usize, Load)>>,
}

impl<const G: usize> Heuristic for IdenticalSearch<'_, G> {
    fn run(&mut self, incumbent: &Incumbent, budget: &Budget) {
        let (problem, mut meter) = (self.problem, Meter::new(budget));
        let loads = self.loads.get_or_insert_with(|| loads(problem));
        let operations = meter.operations_allowed() / loads.len() as f64;
        if loads
            .iter_mut()
            .fold(false, |is_better, (_, load)| load.improve(operations, &mut meter) | is_better)
        {
            incumbent.keep(repeated(problem, loads, &mut meter));
        }
    }
}

impl<'a, const G: usize> IdenticalSearch<'a, G> {
    /// The problem has one kind, and two or three sides.
    pub(crate) fn new(problem: &'a Problem<'a, G>) -> Self {
        Self { problem, loads: None }
    }
}

fn loads<const G: usize>(problem: &Problem<G>) -> Vec<(usize, Load)> {
    let solid = |size: &[i32; G]| from_fn(|axis| size.get(axis).copied().unwrap_or(1));
    let usable = problem.bin_types.iter().enumerate().filter(|&(bin_type, bin)| {
        bin.stock > 0 && problem.fits(0, bin_type) && bin.volume <= MOST_COPIES * problem.kind(0).volume
    });
    let load = |bin_type: usize| {
        let cells: Vec<[i32; 3]> = problem
            .orientations(0)
            .iter()
            .filter(|cell| within(&cell[..], &problem.passage(bin_type)))
            .map(solid)
            .collect();
        let tallest = problem.rules.need_support().then(|| problem.rules.tallest_stack(0));
        Load::new(solid(&problem.bin_types[bin_type].size), &cells, tallest)
    };
    usable.map(|(bin_type, _)| (bin_type, load(bin_type))).collect()
}

/// As many of the best bins as the copies and the stock make, those first that cost least for a copy.
fn repeated<const G: usize>(problem: &Problem<G>, loads: &[(usize, Load)], meter: &mut Meter) -> Packing {
    let mut left = problem.kind(0).count;
    let held = |(bin_type, load): &(usize, Load)| {
        Contents::new(problem, *bin_type).room_for(problem, 0, load.best.len() as u32)
    };
    let mut loads: Vec<(&(usize, Load), u32)> =
        loads.iter().map(|load| (load, held(load))).filter(|&(_, held)| held > 0).collect();
    let cost = |bin_type: usize| {
        if problem.task == Task::Pack { problem.bin_types[bin_type].price.cost as f64 } else { 1.0 }
    };
    loads.sort_by_cached_key(|&(&(bin_type, _), held)| (cost(bin_type) / f64::from(held)).to_bits());
    let mut packing = Packing::default();
    for (&(bin_type, ref load), held) in loads {
        let flat = |placed: &Placed<3>| Placed {
            kind: 0,
            low: from_fn(|axis| placed.low[axis]),
            size: from_fn(|axis| placed.size[axis]),
        };
        let mut boxes: Vec<Placed<G>> = load.best.iter().map(flat).collect();
        boxes.sort_by_cached_key(|placed| (placed.low[G - 1], placed.low));
        let mut lowest = |copies: u32| -> PackedBin {
            meter.operations += 30 * u64::from(copies);
            Bin::repaired(
                problem,
                &problem.export(bin_type, &boxes[..copies as usize]),
                &mut Random::new(0),
                &mut meter.operations,
            )
        };
        let mut stock = problem.bin_types[bin_type].stock;
        while let Some(bin) =
            (left > 0 && stock > 0).then(|| lowest(held.min(left))).filter(|bin| !bin.placements.is_empty())
        {
            let times = (left / bin.placements.len() as u32).min(stock);
            (left, stock) = (left - times * bin.placements.len() as u32, stock - times);
            packing.bins.extend(std::iter::repeat_n(bin, times as usize));
        }
    }
    packing
}
