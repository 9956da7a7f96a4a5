//! Mending the balance of a load by mirroring, exchanging and moving its walls.
//!
//! Across the bin, walls are mirrored, the most lopsided first, and then moved towards the middle. Along
//! it, each limit allows the whole load a range of shifts; while the ranges share none, neighbouring walls
//! are exchanged. Floats decide only what is clear by a margin, and leave the rest to the verifier.

use std::array::from_fn;

use gvbp_core::sorting::descending;
use gvbp_geom::spaces::Space;

use super::Limits;
use super::walls::{Load, Wall, walls};
use crate::config::{BALANCE_TOLERANCE, EXCHANGES_A_WALL};

/// Where the walls of a load go.
pub(crate) struct Arrangement<const G: usize> {
    walls: Vec<Wall<G>>,
    /// How far the centre of gravity would still have to move along each axis, as a share of the side.
    pub(crate) pulls: [f64; G],
    /// Whether a limit is met or missed by too little for floats to tell.
    pub(crate) is_close: bool,
}

impl<const G: usize> Arrangement<G> {
    pub(crate) fn excess(&self) -> f64 {
        self.pulls.iter().map(|pull| pull.abs()).sum()
    }

    /// Where a part of the load goes.
    pub(crate) fn moved(&self, part: &Space<G>) -> Space<G> {
        let wall = &self.walls[self.walls.partition_point(|wall| wall.hull.high[0] <= part.low[0])];
        let low: [i32; G] = from_fn(|axis| {
            let within = if wall.is_mirrored[axis] {
                wall.hull.high[axis] - part.high[axis]
            } else {
                part.low[axis] - wall.hull.low[axis]
            };
            wall.low[axis] + within
        });
        Space { low, high: from_fn(|axis| low[axis] + part.high[axis] - part.low[axis]) }
    }
}

/// The arrangement of least excess that is found. Unless the load `may_move`, that is how it lies.
pub(crate) fn arrange<const G: usize>(
    loads: &[Load<G>],
    limits: &Limits<G>,
    may_move: bool,
) -> Arrangement<G> {
    let mut load =
        Arranging { walls: walls(loads, limits), limits, mass: loads.iter().map(|load| load.mass).sum() };
    let (mut pulls, mut is_close) = ([0.0; G], false);
    let has_mass = load.mass > 0.0;
    for (axis, kept) in pulls.iter_mut().enumerate().filter(|_| has_mass) {
        let range = match axis {
            0 => load.arrange_along(loads, may_move),
            1 if may_move => load.arrange_across(),
            _ => load.range(axis),
        };
        let (side, [least, most]) = (f64::from(limits.walls[axis]), range);
        let pull =
            if least > most { (least - most).copysign(least + most) } else { 0.0_f64.clamp(least, most) }
                / side;
        *kept = if pull.abs() > BALANCE_TOLERANCE { pull } else { 0.0 };
        is_close |= least.max(-most) > -BALANCE_TOLERANCE * side;
    }
    load.walls.sort_unstable_by_key(|wall| wall.hull.low[0]);
    Arrangement { walls: load.walls, pulls, is_close }
}

struct Arranging<'a, const G: usize> {
    /// In the order in which they are to stand.
    walls: Vec<Wall<G>>,
    limits: &'a Limits<G>,
    mass: f64,
}

/// What is aboard on the way to a stop.
#[derive(Clone, Copy)]
struct Leg {
    stop: u32,
    mass: f64,
    moment: f64,
}

impl<const G: usize> Arranging<'_, G> {
    /// The shifts along an axis that would bring a load of this moment into the window.
    fn range_of(&self, axis: usize, moment: f64) -> [f64; 2] {
        let centre = moment / self.mass - f64::from(self.limits.gap[axis]) / 2.0;
        self.limits.windows[axis]
            .map_or([f64::NEG_INFINITY, f64::INFINITY], |window| window.map(|end| end - centre))
    }

    fn range(&self, axis: usize) -> [f64; 2] {
        self.range_of(axis, self.walls.iter().map(|wall| wall.moment(axis)).sum())
    }

    fn arrange_across(&mut self) -> [f64; 2] {
        let (Limits { walls: sides, door, may_shift, .. }, mass) = (self.limits, self.mass);
        let [least, most] = self.range(1);
        if least < 0.0 && 0.0 < most {
            return [least, most];
        }
        // The moment that is to be added, to reach the middle of the window.
        let mut needed = mass * (least + most) / 2.0;
        let change = |wall: &Wall<G>| wall.mass * f64::from(sides[1]) - 2.0 * wall.moment(1);
        let mut lopsided: Vec<&mut Wall<G>> = self.walls.iter_mut().collect();
        lopsided.sort_by_cached_key(|wall| descending(change(wall).abs()));
        for wall in lopsided.into_iter().filter(|_| *door != Some(1)) {
            if (needed - change(wall)).abs() < needed.abs() {
                needed -= change(wall);
                wall.mirror(1, sides[1]);
            }
        }
        let [least, most] = self.range(1);
        if *may_shift && !(least < 0.0 && 0.0 < most) {
            for wall in self.walls.iter_mut().filter(|wall| wall.mass > 0.0) {
                let room = [-wall.low[1], sides[1] - wall.low[1] - wall.side(1)];
                let shift = ((needed / wall.mass).round() as i32).clamp(room[0], room[1]);
                (wall.low[1], needed) = (wall.low[1] + shift, needed - wall.mass * f64::from(shift));
            }
        }
        self.range(1)
    }

    fn arrange_along(&mut self, loads: &[Load<G>], may_move: bool) -> [f64; 2] {
        let mut legs = legs(loads, self.limits.axles.is_some());
        let (Some(first), Some(last)) = (self.walls.first(), self.walls.last()) else { return [0.0; 2] };
        let room = [-first.low[0], self.limits.walls[0] - last.hull.high[0]].map(f64::from);
        let room = if may_move && self.limits.may_shift { room } else { [0.0; 2] };
        let miss = |[least, most]: [f64; 2]| (least.max(room[0]) - most.min(room[1])).max(0.0);
        for _ in 0..if may_move { EXCHANGES_A_WALL * self.walls.len() } else { 0 } {
            let missed = miss(self.range_along(&legs, 0, 0.0));
            let exchanges = (1..self.walls.len()).filter(|_| missed > 0.0).filter_map(|second| {
                let [one, other] = [&self.walls[second - 1], &self.walls[second]];
                let lengths =
                    [other.low[0] + other.side(0) - one.low[0] - one.side(0), other.low[0] - one.low[0]];
                let (stop, change) =
                    (one.stops[0], one.mass * f64::from(lengths[0]) - other.mass * f64::from(lengths[1]));
                (one.stops == [stop; 2] && other.stops == [stop; 2])
                    .then(|| (miss(self.range_along(&legs, stop, change)), second, lengths, stop, change))
            });
            let best = exchanges.min_by(|one, other| one.0.total_cmp(&other.0));
            let Some((_, second, lengths, stop, change)) = best.filter(|best| best.0 < missed) else { break };
            self.walls[second - 1].low[0] += lengths[0];
            self.walls[second].low[0] -= lengths[1];
            self.walls.swap(second - 1, second);
            legs.iter_mut().filter(|leg| leg.stop <= stop).for_each(|leg| leg.moment += change);
        }
        // A load that must move goes to the middle of its range, which leaves the loader some tolerance.
        let [least, most] = self.range_along(&legs, 0, 0.0);
        let margin = BALANCE_TOLERANCE * f64::from(self.limits.walls[0]);
        let is_clear = least < -margin && margin < most;
        let shift = if is_clear { 0.0 } else { ((least + most) / 2.0).round().clamp(room[0], room[1]) };
        self.walls.iter_mut().for_each(|wall| wall.low[0] += shift as i32);
        [least - shift, most - shift]
    }

    /// The shifts along the first axis that keep every limit, if the moment of a stop's boxes changed by so
    /// much. The first leg has the full load.
    fn range_along(&self, legs: &[Leg], stop: u32, change: f64) -> [f64; 2] {
        let moment = |leg: &Leg| leg.moment + if leg.stop <= stop { change } else { 0.0 };
        let [mut least, mut most] = self.range_of(0, moment(&legs[0]));
        let Some([(front, front_limit), (rear, rear_limit)]) = self.limits.axles else {
            return [least, most];
        };
        for leg in legs.iter().filter(|leg| leg.mass > 0.0) {
            let centre = moment(leg) / leg.mass - f64::from(self.limits.gap[0]) / 2.0;
            least = least.max(rear - (rear - front) * front_limit / leg.mass - centre);
            most = most.min(front + (rear - front) * rear_limit / leg.mass - centre);
        }
        [least, most]
    }
}

/// The full load, and with `by_stop` what is left of it after each stop.
fn legs<const G: usize>(loads: &[Load<G>], by_stop: bool) -> Vec<Leg> {
    let leg = |load: &Load<G>| Leg {
        stop: if by_stop { load.stop } else { 0 },
        mass: load.mass,
        moment: load.mass * load.centre(0),
    };
    let mut legs: Vec<Leg> = loads.iter().map(leg).collect();
    legs.sort_by_cached_key(|leg| std::cmp::Reverse(leg.stop));
    let mut aboard = (0.0, 0.0);
    for leg in &mut legs {
        aboard = (aboard.0 + leg.mass, aboard.1 + leg.moment);
        (leg.mass, leg.moment) = aboard;
    }
    legs.reverse();
    legs.dedup_by_key(|leg| leg.stop);
    legs
}
