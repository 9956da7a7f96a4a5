//! Packing with blocks, for many copies of few items and for filling one bin as full as possible.
//!
//! A pass fills one bin after the other by beam search, as widely as its budget allows. Items that ended
//! in poorly filled bins get a higher profit in the next pass, so that they are placed sooner: the
//! sequential value correction of Belov and Scheithauer.

mod anchor;
mod beam;
mod catalog;
mod config;
mod contact;
mod greedy;
mod grids;
mod list;
mod pairs;
mod parameters;
mod state;
mod waste;

use std::collections::BTreeSet;

use gvbp_core::sorting::descending;
use gvbp_core::{Budget, Packing, Task};
use gvbp_place::{Bin, FitRule, Kind, Problem, Random};

use self::catalog::Catalog;
pub(crate) use self::config::MOST_KINDS;
use self::config::{
    BUNDLE_BLINK_RATE, CORRECTION_RATE, FILLS_A_KIND, FILLS_FACTOR, FILLS_SUMMAND, LEAST_FILL,
    NEXT_PASS_SHARE, OPERATIONS_FOR_PAIRS, PASS_OPERATIONS, PLANNED_SHARE, TRIED_BIN_TYPES, VALUE_TIE_BREAK,
    VOLUME_TIE_BREAK, tuning,
};
use self::list::BlockList;
use self::parameters::Parameters;
use self::state::{Setting, State};
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;
use crate::support::meter::Meter;

pub(crate) struct BlockSearch<'a, const G: usize> {
    problem: &'a Problem<'a, G>,
    random: Random,
    kinds: Vec<u32>,
    /// The profit of a copy of each kind. For packing it is a corrected value.
    profits: Vec<f64>,
    /// The stops of those kinds, in ascending order.
    stops: Vec<u32>,
    /// The blocks for each bin type.
    blocks: Vec<BlockList<G>>,
    /// The operations of the last pass that was cut short. A shorter turn is not started.
    least_operations: f64,
    minds_weight: bool,
}

/// What one pass has left to pack, and to pack into.
struct Pass<const G: usize> {
    parameters: Parameters<G>,
    left: Vec<u32>,
    stock: Vec<u32>,
    catalogs: Vec<Option<Catalog<G>>>,
}

impl<const G: usize> Heuristic for BlockSearch<'_, G> {
    fn run(&mut self, incumbent: &Incumbent, budget: &Budget) {
        let mut meter = Meter::new(budget);
        meter.operations += self.problem.kinds.len() as u64;
        // A pass aims to use the whole turn; another follows only if it was much quicker.
        while !meter.is_over()
            && (meter.operations < PASS_OPERATIONS
                || meter.operations_left()
                    > self.least_operations.max(NEXT_PASS_SHARE * meter.operations as f64))
        {
            let before = meter.operations;
            let parameters = Parameters::drawn(self.problem, &mut self.random);
            incumbent.keep(self.pass(parameters, true, &mut meter, Meter::is_over));
            meter.operations += PASS_OPERATIONS;
            if meter.is_over() {
                self.least_operations = (meter.operations - before) as f64;
            }
        }
    }
}

impl<'a, const G: usize> BlockSearch<'a, G> {
    pub(crate) fn new(problem: &'a Problem<'a, G>, seed: u64) -> Self {
        let profit = |kind: &Kind| {
            if problem.task == Task::Knapsack {
                kind.profit as f64 + VALUE_TIE_BREAK * f64::from(kind.value)
            } else {
                kind.value.into()
            }
        };
        let profits: Vec<f64> = problem.kinds.iter().map(profit).collect();
        let mut kinds: Vec<u32> =
            (0..profits.len() as u32).filter(|&kind| problem.kind(kind).count > 0).collect();
        if kinds.len() > MOST_KINDS {
            let density = |kind: u32| profits[kind as usize] / f64::from(problem.kind(kind).value);
            kinds.select_nth_unstable_by(MOST_KINDS, |&one, &other| density(other).total_cmp(&density(one)));
            kinds.truncate(MOST_KINDS);
        }
        let stops: BTreeSet<u32> = kinds.iter().map(|&kind| problem.stop(kind)).collect();
        Self {
            problem,
            stops: stops.into_iter().collect(),
            random: Random::new(seed),
            kinds,
            profits,
            blocks: vec![BlockList::default(); problem.bin_types.len()],
            least_operations: 0.0,
            minds_weight: false,
        }
    }

    /// Has it prefer loads with their weight low and in the middle. The problem must need support.
    pub(crate) fn mind_weight(&mut self, minds_weight: bool) {
        self.minds_weight = minds_weight && self.problem.instance.mass().is_some();
    }

    /// One greedy pass. Its work is counted on `budget`, but only `limit` cuts it short.
    pub(crate) fn construct(&mut self, budget: &Budget, limit: &Budget) -> Packing {
        let parameters = Parameters::drawn(self.problem, &mut self.random);
        self.pass(parameters, false, &mut Meter::new(budget), |_| limit.is_over())
    }

    /// One pass that searches as widely as the budget allows, and goes on greedily if that runs out. Unless
    /// it must be balanced, a load starts at the far wall, so that there is no gap between two halves.
    pub(crate) fn search_once(&mut self, budget: &Budget, limit: &Budget) -> Packing {
        let mut parameters = Parameters::drawn(self.problem, &mut self.random);
        parameters.both_ends[0] &= self.problem.rules.has_balance();
        self.pass(parameters, true, &mut Meter::new(budget), |_| limit.is_over())
    }

    fn pass<'b>(
        &mut self,
        parameters: Parameters<G>,
        searching: bool,
        meter: &mut Meter<'b>,
        should_stop: impl Fn(&mut Meter<'b>) -> bool,
    ) -> Packing {
        let problem = self.problem;
        let mut pass = Pass {
            parameters,
            left: problem.kinds.iter().map(|kind| kind.count).collect(),
            stock: problem.bin_types.iter().map(|bin| bin.stock).collect(),
            catalogs: problem.bin_types.iter().map(|_| None).collect(),
        };
        pass.parameters.paired &=
            searching && meter.operations_left() > OPERATIONS_FOR_PAIRS * tuning(G).most_blocks as f64;
        let (mut packing, mut fills) = (Packing::default(), vec![0.0; problem.kinds.len()]);
        while let Some(mut state) = self.next_bin(&mut pass, searching, meter) {
            let bin_type = state.bin.bin_type;
            let mut bin = state.bin.export_blocks(problem, &self.blocks[bin_type].all);
            if problem.rules.has_balance() || !state.bin.has_order(problem) {
                bin = Bin::repaired(problem, &bin, &mut self.random, &mut meter.operations);
                state.left.clone_from(&pass.left);
                let items = bin.placements.iter().map(|placed| placed.item.get() as u32);
                problem.units(items).into_iter().for_each(|kind| state.left[kind as usize] -= 1);
            }
            if bin.placements.is_empty() {
                break;
            }
            let taken = self
                .kinds
                .iter()
                .map(|&kind| kind as usize)
                .map(|kind| (kind, pass.left[kind] - state.left[kind]));
            let taken: Vec<(usize, u32)> = taken.filter(|&(_, copies)| copies > 0).collect();
            let repeats = taken
                .iter()
                .map(|&(kind, copies)| pass.left[kind] / copies)
                .fold(pass.stock[bin_type], u32::min);
            let value: f32 =
                taken.iter().map(|&(kind, copies)| problem.kinds[kind].value * copies as f32).sum();
            for &(kind, copies) in &taken {
                pass.left[kind] -= repeats * copies;
                fills[kind] += value / problem.bin_types[bin_type].value * (repeats * copies) as f32
                    / problem.kinds[kind].count as f32;
            }
            pass.stock[bin_type] -= repeats;
            meter.operations += bin.placements.len() as u64 * (20 + u64::from(repeats));
            packing.bins.extend(std::iter::repeat_n(bin, repeats as usize));
            if should_stop(meter) {
                return packing;
            }
        }
        if problem.task == Task::Pack {
            for kind in self.kinds.iter().map(|&kind| kind as usize) {
                let corrected = f64::from(problem.kinds[kind].value / fills[kind].max(LEAST_FILL));
                self.profits[kind] += CORRECTION_RATE * (corrected - self.profits[kind]);
            }
        }
        packing
    }

    /// Fills a bin of each of the types in stock with the least unit cost, and returns the one with the
    /// most profit for its price.
    fn next_bin(&mut self, pass: &mut Pass<G>, searching: bool, meter: &mut Meter) -> Option<State<G>> {
        let problem = self.problem;
        let waiting = || self.kinds.iter().copied().filter(|&kind| pass.left[kind as usize] > 0);
        let is_useful = |&bin_type: &usize| {
            pass.stock[bin_type] > 0 && waiting().any(|kind| problem.fits(kind, bin_type))
        };
        let bin_types: Vec<usize> =
            problem.bin_types_by_unit_cost().into_iter().filter(is_useful).take(TRIED_BIN_TYPES).collect();
        let needed =
            waiting().map(|kind| problem.kind(kind).value * pass.left[kind as usize] as f32).sum::<f32>()
                / problem.bin_types[*bin_types.first()?].value;
        let stock: f64 = pass.stock.iter().copied().map(f64::from).sum();
        let fills = (FILLS_FACTOR * f64::from(needed) + FILLS_SUMMAND)
            .min(stock)
            .min(FILLS_A_KIND * waiting().count() as f64)
            .max(1.0);
        let mean_density = waiting().map(|kind| self.profits[kind as usize]).sum::<f64>()
            / waiting().map(|kind| f64::from(problem.kind(kind).value)).sum::<f64>();
        let mut best: Option<(f64, State<G>)> = None;
        for (done, &bin_type) in bin_types.iter().enumerate() {
            let start = &self.bin_with_bundles(bin_type, &pass.left, searching, meter);
            let blocks =
                self.blocks[bin_type].make(problem, bin_type, &self.kinds, pass.parameters.paired, meter);
            let (parameters, profits) = (pass.parameters, &self.profits[..]);
            let catalog = pass.catalogs[bin_type].get_or_insert_with(|| {
                meter.operations += 60 * blocks.len() as u64;
                Catalog::new(problem, blocks, |block| {
                    parameters.best_score(problem, profits, mean_density, &self.stops, block)
                })
            });
            let share =
                if searching { PLANNED_SHARE / (fills * bin_types.len() as f64 - done as f64) } else { 0.0 };
            let setting = Setting {
                problem,
                start,
                blocks,
                catalog,
                kinds: &self.kinds,
                profits,
                parameters,
                minds_weight: self.minds_weight,
            };
            let state = beam::fill(setting, &pass.left, share, meter);
            let price = problem.bin_types[bin_type].price;
            let cost = if problem.task == Task::Knapsack {
                1.0
            } else {
                price.cost as f64 + VOLUME_TIE_BREAK * price.volume as f64
            };
            let merit = state.profit / cost;
            if state.profit > 0.0 && best.as_ref().is_none_or(|(most, _)| merit > *most) {
                best = Some((merit, state));
            }
            if searching && meter.is_over() {
                break;
            }
        }
        best.map(|(_, state)| state)
    }

    /// A bin that is ready for blocks. Bundles are in no block, so it first takes those that fit, by best
    /// fit.
    fn bin_with_bundles(
        &mut self,
        bin_type: usize,
        left: &[u32],
        searching: bool,
        meter: &mut Meter,
    ) -> Bin<G> {
        let problem = self.problem;
        let mut bin = Bin::new(problem, bin_type, false);
        let is_waiting = |&kind: &u32| problem.is_bundle(kind) && left[kind as usize] > 0;
        let mut bundles: Vec<u32> = self.kinds.iter().copied().filter(is_waiting).collect();
        bundles.sort_by_cached_key(|&index| descending(self.profits[index as usize]));
        for bundle in bundles {
            // Packing everything, an empty bin skips none, so that the pass goes on while bundles are left.
            let may_skip = searching && (problem.task == Task::Knapsack || !bin.placed.is_empty());
            if !(may_skip && self.random.chance(BUNDLE_BLINK_RATE)) {
                let rule = if searching {
                    FitRule::drawn_for_one_bin(&mut self.random, 0.0)
                } else {
                    FitRule::first()
                };
                bin.place(problem, bundle, &rule, &mut self.random, &mut meter.operations);
            }
        }
        bin.start_blocks(problem, &mut meter.operations);
        bin
    }
}
