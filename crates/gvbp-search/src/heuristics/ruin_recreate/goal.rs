//! Ruin and recreate towards a goal: everything packed, at a price below the best so far.
//!
//! The bins are always cheap enough, and the search tries to empty the pool. The penalty of an item
//! grows while it stays there, until it displaces others that are easier to place.

use gvbp_core::{Budget, PackedBin, Packing};
use gvbp_place::{Price, Problem};

use super::config::goal::{
    BY_PENALTY_CHANCE, DECAY, DECAY_PERIOD, FIRST_PERIOD, FIRST_PERIOD_OF_MANY, GROWTH, GROWTH_PERIOD,
    HIGHEST_PENALTY, MANY_COPIES, MOST_CONSOLIDATION, MOST_TOURNAMENT_SIZE, PENALTY_EXPONENT, TEMPERATURE,
};
use super::deferred::Deferred;
use super::step::{RuinParameters, RuinRecreate};
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;
use crate::support::layout::Layout;
use crate::support::meter::Meter;

/// What must become less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aim {
    Cost,
    /// The volume of the bins, or else their cost.
    Volume,
}

pub(crate) struct GoalSearch<'a, const G: usize> {
    search: RuinRecreate<'a, G>,
    aim: Aim,
    /// Whether the layout has been set up for a goal.
    started: bool,
    first_penalties: Vec<f32>,
    temperature: f32,
    deferred: Deferred,
    steps: u64,
    /// The step at which to draw new parameters, and how many steps those get.
    next_draw: u64,
    period: u64,
}

impl<const G: usize> Heuristic for GoalSearch<'_, G> {
    fn run(&mut self, incumbent: &Incumbent, budget: &Budget) {
        let mut meter = Meter::new(budget);
        let mut has_goal = !meter.is_over() && self.follow(incumbent);
        while has_goal {
            if !self.search.layout.pool.is_empty() {
                self.advance();
            } else if !self.deferred.is_empty() {
                self.deferred.release(&mut self.search);
            } else if !self.search.is_balanced() {
                self.advance();
            } else {
                has_goal = self.submit(incumbent);
            }
            meter.operations += std::mem::take(&mut self.search.work);
            if meter.poll() {
                has_goal = has_goal && !meter.is_over() && self.follow(incumbent);
            }
        }
    }

    fn take_bins(&mut self) -> Vec<PackedBin> {
        self.search.seen.get_or_insert_default().take(self.search.problem)
    }
}

impl<'a, const G: usize> GoalSearch<'a, G> {
    pub(crate) fn new(problem: &'a Problem<'a, G>, aim: Aim, seed: u64) -> Self {
        let first_penalties: Vec<f32> =
            problem.kinds.iter().map(|kind| kind.value.powf(PENALTY_EXPONENT)).collect();
        let total: f32 = problem.kinds.iter().map(|kind| kind.value * kind.count as f32).sum();
        Self {
            search: RuinRecreate::new(problem, first_penalties.clone(), seed),
            aim,
            started: false,
            first_penalties,
            temperature: TEMPERATURE * total / problem.copies().max(1) as f32,
            deferred: Deferred::default(),
            steps: 0,
            next_draw: 0,
            period: FIRST_PERIOD,
        }
    }

    /// The search for room for what this layout leaves out, in its bins and the rest of the stock. The layout may
    /// break rules: the boxes that do are taken out.
    pub(crate) fn completing(problem: &'a Problem<'a, G>, layout: &Packing, seed: u64) -> Self {
        let mut goal = Self::new(problem, Aim::Cost, seed);
        goal.search.layout = Layout::import(problem, layout, &mut goal.search.random);
        goal.search.work += 20 * problem.copies() as u64;
        (goal.started, goal.period) = (true, FIRST_PERIOD_OF_MANY);
        goal.draw_parameters(false);
        goal
    }

    fn advance(&mut self) {
        let search = &mut self.search;
        let kinds = &search.problem.kinds;
        let by_penalty = search.random.chance(BY_PENALTY_CHANCE);
        let tolerance = self.temperature * search.random.exponential();
        search.step(tolerance, |kind, penalty| if by_penalty { penalty } else { kinds[kind as usize].value });
        self.steps += 1;
        if self.steps.is_multiple_of(GROWTH_PERIOD) {
            for &kind in &search.layout.pool {
                search.penalties[kind as usize] =
                    (search.penalties[kind as usize] * GROWTH).min(HIGHEST_PENALTY);
            }
        }
        if self.steps.is_multiple_of(DECAY_PERIOD) {
            search
                .penalties
                .iter_mut()
                .zip(&self.first_penalties)
                .for_each(|(penalty, first)| *penalty += DECAY * (first - *penalty));
        }
        if self.steps == self.next_draw {
            self.draw_parameters(true);
        }
    }

    /// Submits a layout that holds everything, and goes on from it with fewer or cheaper bins.
    /// Returns whether there is still a goal.
    fn submit(&mut self, incumbent: &Incumbent) -> bool {
        let problem = self.search.problem;
        self.search.work += 10 * problem.copies() as u64;
        self.started = incumbent.keep(self.search.layout.export(problem));
        if self.started && !incumbent.is_finished() {
            self.aim_below(incumbent.price());
        }
        self.follow(incumbent)
    }

    /// Starts anew from the incumbent if that has moved. Returns whether there is still a goal.
    fn follow(&mut self, incumbent: &Incumbent) -> bool {
        let price = incumbent.price();
        let done = if self.aim == Aim::Cost { incumbent.is_proven() } else { incumbent.is_finished() };
        if done || self.limit_below(price) == Price::default() {
            return false;
        }
        if !self.started || self.limit_below(price) < self.search.limit {
            let search = &mut self.search;
            search.layout =
                Layout::import(search.problem, &incumbent.best().unwrap_or_default(), &mut search.random);
            search.work += 20 * search.problem.copies() as u64;
            (self.deferred, self.started) = (Deferred::default(), true);
            self.aim_below(price);
        }
        true
    }

    /// What the bins must cost less than, given the price of the best complete packing.
    fn limit_below(&self, best: Option<Price>) -> Price {
        best.map_or(Price::UNLIMITED, |price| {
            if self.aim == Aim::Cost { Price { cost: price.cost, ..Price::default() } } else { price }
        })
    }

    /// Closes the bins that hold least, until the rest cost less than `best`.
    fn aim_below(&mut self, best: Option<Price>) {
        self.search.limit = self.limit_below(best);
        let RuinRecreate { problem, layout, limit, .. } = &mut self.search;
        while layout.price >= *limit {
            let rank = |position: &usize| {
                let bin = &layout.bins[*position];
                let is_free = self.aim == Aim::Cost && problem.bin_types[bin.bin_type].price.cost == 0;
                (is_free, bin.value.to_bits())
            };
            let Some(emptiest) = (0..layout.bins.len()).min_by_key(rank) else { break };
            layout.close(problem, emptiest);
        }
        let few = problem.copies() < MANY_COPIES;
        self.period = if few { FIRST_PERIOD } else { FIRST_PERIOD_OF_MANY };
        self.draw_parameters(few);
    }

    /// Draws new parameters and deferred kinds, as no one choice suits every instance.
    fn draw_parameters(&mut self, may_defer: bool) {
        let RuinRecreate { problem, random, parameters, .. } = &mut self.search;
        let consolidation =
            if problem.bin_types.len() == 1 { MOST_CONSOLIDATION * random.unit() } else { 0.0 };
        *parameters =
            RuinParameters { tournament_size: MOST_TOURNAMENT_SIZE.powf(random.unit()), consolidation };
        self.deferred.choose(&mut self.search, may_defer);
        self.next_draw = self.steps + self.period;
        self.period += self.period / 2;
    }
}
