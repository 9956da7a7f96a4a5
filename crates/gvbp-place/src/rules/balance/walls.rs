//! A load as *walls*: slices across the first axis that no box reaches out of. Each can be mirrored or moved
//! without a box losing its support.

use std::array::from_fn;

use gvbp_geom::spaces::Space;

use super::Limits;

/// A box, or a block of equal boxes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Load<const G: usize> {
    /// With the gap.
    pub(crate) hull: Space<G>,
    pub(crate) mass: f64,
    /// Highest for the last to leave.
    pub(crate) stop: u32,
}

impl<const G: usize> Load<G> {
    /// Its centre, as if the gap were shared between its ends.
    pub(crate) fn centre(&self, axis: usize) -> f64 {
        (f64::from(self.hull.low[axis]) + f64::from(self.hull.high[axis])) / 2.0
    }
}

#[derive(Clone, Debug)]
pub(super) struct Wall<const G: usize> {
    /// Where it was found.
    pub(super) hull: Space<G>,
    pub(super) mass: f64,
    /// The sum of its masses times their centres, as it was found.
    pub(super) moments: [f64; G],
    /// Its first and its last stop.
    pub(super) stops: [u32; 2],
    /// Where its hull is to start, and along which axes it is to be mirrored in that.
    pub(super) low: [i32; G],
    pub(super) is_mirrored: [bool; G],
}

impl<const G: usize> Wall<G> {
    fn of(load: &Load<G>) -> Self {
        let Load { hull, mass, stop } = *load;
        let moments = from_fn(|axis| mass * load.centre(axis));
        Self { hull, mass, moments, stops: [stop; 2], low: hull.low, is_mirrored: [false; G] }
    }

    fn join(&mut self, other: &Self) {
        for axis in 0..G {
            self.hull.low[axis] = self.hull.low[axis].min(other.hull.low[axis]);
            self.hull.high[axis] = self.hull.high[axis].max(other.hull.high[axis]);
            self.moments[axis] += other.moments[axis];
        }
        (self.mass, self.low) = (self.mass + other.mass, self.hull.low);
        self.stops = [self.stops[0].min(other.stops[0]), self.stops[1].max(other.stops[1])];
    }

    pub(super) fn side(&self, axis: usize) -> i32 {
        self.hull.high[axis] - self.hull.low[axis]
    }

    /// Its moment where it is to be.
    pub(super) fn moment(&self, axis: usize) -> f64 {
        let within = self.moments[axis] - self.mass * f64::from(self.hull.low[axis]);
        let within =
            if self.is_mirrored[axis] { self.mass * f64::from(self.side(axis)) - within } else { within };
        within + self.mass * f64::from(self.low[axis])
    }

    /// Mirrors it about the middle of a bin with this side.
    pub(super) fn mirror(&mut self, axis: usize, side: i32) {
        self.low[axis] = side - self.low[axis] - self.side(axis);
        self.is_mirrored[axis] ^= true;
    }
}

/// The walls of these loads, from the origin on. Behind a door at the end, walls are joined where a box of
/// the nearer one leaves before a box of the farther one, since moving one could block its way.
pub(super) fn walls<const G: usize>(loads: &[Load<G>], limits: &Limits<G>) -> Vec<Wall<G>> {
    let mut slices: Vec<Wall<G>> = loads.iter().map(Wall::of).collect();
    slices.sort_by_cached_key(|slice| slice.hull.low[0]);
    let mut walls: Vec<Wall<G>> = Vec::new();
    for mut slice in slices {
        let is_bound = |last: &mut Wall<G>, next: &Wall<G>| {
            next.hull.low[0] < last.hull.high[0] || (limits.door == Some(0) && last.stops[0] < next.stops[1])
        };
        while let Some(last) = walls.pop_if(|last| is_bound(last, &slice)) {
            slice.join(&last);
        }
        walls.push(slice);
    }
    walls
}
