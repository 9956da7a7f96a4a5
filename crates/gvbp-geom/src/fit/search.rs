//! Depth-first search with restarts. Cuboids that were in many conflicts are decided first, so a proof
//! soon involves only those: the dom/wdeg order of constraint programming.

use gvbp_core::{Length, Point};

use super::problem::Problem;
use super::state::{Relation, State};
use super::{Fit, MOST};

/// The conflicts that end the first run. Each further run may have half as many again.
const FIRST_RUN: u64 = 16;
/// What a conflict adds to a cuboid's weight, of which the largest starts with 1.
const CONFLICT_WEIGHT: f64 = 0.05;

pub(super) fn solve(problem: Problem, nodes: &mut u64) -> Fit {
    let mut root = State::new(&problem);
    let largest = problem.sizes.first().map_or(1.0, |sizes| sizes[0].approximate_volume());
    let weight = |cuboid: usize| {
        problem.sizes.get(cuboid).map_or(0.0, |sizes| sizes[0].approximate_volume() / largest)
    };
    let mut search = Search { weights: std::array::from_fn(weight), problem, nodes, conflicts_left: 0 };
    let mut run = FIRST_RUN;
    loop {
        search.conflicts_left = run;
        match search.explore(&mut root) {
            Fit::Unknown if *search.nodes > 0 => run += run / 2,
            answer => return answer,
        }
        // Most questions are settled by the first run, for less than the measures cost.
        if search.problem.measures.is_empty() {
            search.problem.add_measures();
        }
    }
}

struct Search<'a> {
    problem: Problem,
    nodes: &'a mut u64,
    conflicts_left: u64,
    /// The weight of each cuboid in the dom/wdeg order: at first its volume, then also its conflicts.
    weights: [f64; MOST],
}

enum Decision {
    /// A cuboid takes the first size that it has left.
    Size(usize),
    Part(Relation),
}

impl Search<'_> {
    /// Tries decisions, and notes in `state` the opposite of each that is refuted.
    fn explore(&mut self, state: &mut State) -> Fit {
        while *self.nodes > 0 && self.conflicts_left > 0 {
            *self.nodes -= 1;
            if state.propagate(&self.problem, &mut |cuboid| self.weights[cuboid] += CONFLICT_WEIGHT).is_err()
            {
                self.conflicts_left -= 1;
                return Fit::No;
            }
            let Some(decision) = self.decide(state) else { return Fit::Yes(self.layout(state)) };
            let mut child = state.clone();
            let is_consistent = match decision {
                Decision::Size(cuboid) => {
                    child.choices[cuboid].end = child.choices[cuboid].start + 1;
                    true
                }
                Decision::Part(relation) => child.require(relation).is_ok(),
            };
            match (if is_consistent { self.explore(&mut child) } else { Fit::No }, decision) {
                (Fit::No, Decision::Size(cuboid)) => state.choices[cuboid].start += 1,
                (Fit::No, Decision::Part(relation)) => state.forbid(&self.problem, relation),
                (answer, _) => return answer,
            }
        }
        Fit::Unknown
    }

    fn size(&self, state: &State, cuboid: usize) -> &Point {
        &self.problem.sizes[cuboid][state.choices[cuboid].start]
    }

    /// What to try for the overlapping pair of the highest priority, if any does.
    fn decide(&self, state: &State) -> Option<Decision> {
        let problem = &self.problem;
        let overlap = |&(one, other): &(usize, usize)| {
            let sides = self.size(state, one).iter().zip(self.size(state, other).iter());
            sides.zip(&state.lines).all(|((&side, &other_side), line)| {
                line.head[one] < line.head[other] + u64::from(other_side)
                    && line.head[other] < line.head[one] + u64::from(side)
            })
        };
        let priority = |(one, other): (usize, usize)| {
            let options = state.options(problem, one, other).count() as f64;
            (self.weights[one] * self.weights[other] / (options * options), one, other)
        };
        let pairs = (0..problem.sizes.len()).flat_map(|other| (0..other).map(move |one| (one, other)));
        let (_, one, other) = pairs
            .filter(overlap)
            .map(priority)
            .reduce(|worst, pair| if pair.0 > worst.0 { pair } else { worst })?;
        if let Some(cuboid) = [one, other].into_iter().find(|&cuboid| state.choices[cuboid].len() > 1) {
            return Some(Decision::Size(cuboid));
        }
        let tightness = |way: &Relation| state.span(*way) as f64 / f64::from(problem.bin[way.axis]);
        state
            .options(problem, one, other)
            .min_by(|one, other| tightness(one).total_cmp(&tightness(other)))
            .map(Decision::Part)
    }

    fn layout(&self, state: &State) -> Vec<(Point, Point)> {
        let mut layout = vec![Default::default(); self.problem.sizes.len()];
        for (cuboid, &given) in self.problem.given.iter().enumerate() {
            let position =
                state.lines[..self.problem.bin.len()].iter().map(|line| line.head[cuboid] as Length);
            layout[given] = (position.collect(), *self.size(state, cuboid));
        }
        layout
    }
}
