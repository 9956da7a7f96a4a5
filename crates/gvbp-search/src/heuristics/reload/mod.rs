//! A steadier load in the same 3D bin: it is loaded again, in part or whole, and the load with the
//! best support and the lowest centre of gravity is kept.

mod config;

use gvbp_core::sorting::descending;
use gvbp_core::{Budget, Instance, PackedBin, Task};
use gvbp_place::{Bin, FitRule, Placed, Problem, Random, UP};

use self::config::{
    ALL_ABOVE_CHANCE, BY_MASS_CHANCE, LEAST_GAIN, MOST_REMOVED_SHARE, ORDER_NOISE, REMOVED_BOXES,
    SPREAD_WEIGHT, SUPPORTS, TRIES, TRIES_A_BOX,
};
use crate::support::meter::Meter;

/// A steadier load of a bin that holds all of `instance`, if one is found.
pub(crate) fn steady_bin(
    instance: &Instance,
    packed: &PackedBin,
    random: &mut Random,
    budget: &Budget,
) -> Option<PackedBin> {
    let mut meter = Meter::new(budget);
    let mut problem = Problem::<3>::new(instance, Task::Pack);
    let bin_type = packed.bin_type.get();
    let mut best: Vec<Placed<3>> =
        packed.placements.iter().map(|placement| problem.import(placement)).collect();
    let flipped = problem.upside_down(bin_type, &best);
    problem.require_support(0.0);
    let mut bin = Bin::new(&problem, bin_type, false);
    let mut least = reload(&mut problem, &mut bin, best.clone(), Vec::new(), random, &mut meter)?;
    let mut improved = false;
    for attempt in 0..TRIES + TRIES_A_BOX * best.len() {
        let (kept, removed) = match &flipped {
            Some(flipped) if attempt == 0 => (flipped.clone(), Vec::new()),
            _ if meter.is_over() => break,
            _ => take_out(&best, attempt == 1, random),
        };
        if let Some(instability) = reload(&mut problem, &mut bin, kept, removed, random, &mut meter)
            .filter(|&instability| instability < least - LEAST_GAIN)
        {
            (least, improved) = (instability, true);
            best.clone_from(&bin.placed);
        }
    }
    improved.then(|| problem.export(bin_type, &best))
}

/// Splits the boxes into those that stay and the kinds of those that are loaded anew: all of them, or
/// those that reach above some box's bottom, or a few.
fn take_out(boxes: &[Placed<3>], all: bool, random: &mut Random) -> (Vec<Placed<3>>, Vec<u32>) {
    let level = if all { 0 } else { boxes[random.below(boxes.len())].low[UP] };
    let share = if all || random.chance(ALL_ABOVE_CHANCE) {
        1.0
    } else {
        (REMOVED_BOXES / boxes.len() as f32).min(MOST_REMOVED_SHARE)
    };
    let (removed, kept): (Vec<Placed<3>>, _) =
        boxes.iter().partition(|placed| placed.top() > level && random.chance(share));
    (kept, removed.iter().map(|placed| placed.kind).collect())
}

/// Loads the kept boxes where they are and the removed ones low and well supported. Returns the
/// load's instability, if all went in.
fn reload(
    problem: &mut Problem<3>,
    bin: &mut Bin<3>,
    mut kept: Vec<Placed<3>>,
    mut removed: Vec<u32>,
    random: &mut Random,
    meter: &mut Meter,
) -> Option<f32> {
    // Now and then boxes with little support are taken out too.
    problem.require_support(if removed.is_empty() {
        0.0
    } else {
        SUPPORTS[1 + random.below(SUPPORTS.len() - 1)]
    });
    bin.clear(problem, bin.bin_type, false);
    bin.refill(problem, &mut kept, random, |kind| removed.push(kind));
    meter.operations += 20 * (kept.len() + removed.len()) as u64;
    let by_mass = problem.instance.mass().is_some() && random.chance(BY_MASS_CHANCE);
    let rank = |kind: u32| {
        if by_mass {
            problem.mass(kind) as f32 * problem.kind(kind).volume.sqrt()
        } else {
            problem.kind(kind).volume
        }
    };
    let mut order: Vec<(f32, u32)> =
        removed.into_iter().map(|kind| (rank(kind) * random.noise(ORDER_NOISE), kind)).collect();
    order.sort_by_cached_key(|entry| descending(entry.0));
    let rule = FitRule::low(random);
    for (_, kind) in order {
        let spot = SUPPORTS.iter().find_map(|&support| {
            problem.require_support(support);
            bin.best_spot(problem, kind, &rule, f32::MAX, random, &mut meter.operations)
        })?;
        bin.insert(problem, &spot, random);
    }
    bin.is_acceptable(problem).then(|| instability(problem, bin))
}

/// What the worst box and the mean box lack in support, plus the height of the centre of gravity, and a
/// little for spreading over the floor.
fn instability(problem: &Problem<3>, bin: &Bin<3>) -> f32 {
    let weight = |placed: &Placed<3>| problem.mass(placed.kind) as f32;
    let weighed = bin.placed.iter().any(|placed| weight(placed) > 0.0);
    let (mut worst, mut lacking, mut moment, mut total) = (0.0_f32, 0.0, 0.0, f32::MIN_POSITIVE);
    for placed in &bin.placed {
        let (resting, base) = bin.solids().map_or((1, 1), |solids| solids.resting_area(placed));
        let lack = (1.0 - resting as f32 / base as f32).powi(2);
        let mass = if weighed { weight(placed) } else { problem.kind(placed.kind).volume };
        (worst, lacking) = (worst.max(lack), lacking + lack);
        moment += mass * (placed.low[UP] as f32 + placed.size[UP] as f32 / 2.0);
        total += mass;
    }
    let reach = |axis: usize| {
        bin.placed.iter().map(|placed| placed.space().high[axis]).max().unwrap_or(0) as f32
            * problem.per_length[axis]
    };
    worst
        + lacking / bin.placed.len() as f32
        + moment / total * problem.per_length[UP]
        + SPREAD_WEIGHT * (reach(0) + reach(1))
}
