//! Local search for pure vector packing: keep every copy in one bin fewer than the best, overloaded
//! if need be, and swap copies between bins until no overload is left.
//!
//! When no swap helps an overloaded bin, the cost of overload in that bin rises, until it pays to pass
//! the overload on to another.

mod config;
mod table;

use gvbp_core::sorting::descending;
use gvbp_core::{Budget, PackedBin, Packing};
use gvbp_place::{Placed, Problem, Random};

use self::config::{DECAY_EXPONENT, DECAY_PERIOD, HIGHEST_RATE, IMPROVEMENT, RATE_GROWTH, TRIED_COPIES};
use self::table::{Cell, LANES, Table};
use crate::support::heuristic::Heuristic;
use crate::support::incumbent::Incumbent;
use crate::support::meter::Meter;

pub(crate) struct SwapSearch<'a, const G: usize> {
    problem: &'a Problem<'a, G>,
    random: Random,
    /// The kind and the bin of each copy. Slots beyond the copies are the bins' vacancies.
    kinds: Vec<u32>,
    bin_of: Vec<usize>,
    members: Vec<Vec<usize>>,
    /// For each bin and resource: the load less the capacity, and what a unit of overload costs.
    excess: Vec<i128>,
    rates: Vec<f32>,
    overloaded: Vec<usize>,
    table: Table,
    steps: u64,
}

impl<const G: usize> Heuristic for SwapSearch<'_, G> {
    fn run(&mut self, incumbent: &Incumbent, budget: &Budget) {
        let mut meter = Meter::new(budget);
        let mut has_goal = !meter.is_over() && self.follow(incumbent, &mut meter);
        while has_goal {
            if self.overloaded.is_empty() {
                incumbent.keep(self.export());
                has_goal = self.follow(incumbent, &mut meter);
            } else {
                meter.operations += self.step();
            }
            if meter.poll() {
                has_goal = has_goal && !meter.is_over() && self.follow(incumbent, &mut meter);
            }
        }
    }
}

impl<'a, const G: usize> SwapSearch<'a, G> {
    /// The search serves one bin type without geometry.
    pub(crate) fn new(problem: &'a Problem<'a, G>, seed: u64) -> Self {
        Self {
            problem,
            random: Random::new(seed),
            kinds: Vec::new(),
            bin_of: Vec::new(),
            members: Vec::new(),
            excess: Vec::new(),
            rates: Vec::new(),
            overloaded: Vec::new(),
            table: Table::new(0, 0),
            steps: 0,
        }
    }

    fn resources(&self) -> usize {
        self.problem.per_weight.len()
    }

    /// Starts anew if the incumbent has no more bins than this search. Returns whether there is a goal.
    fn follow(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> bool {
        let best = incumbent
            .best()
            .filter(|best| best.bins.len() > 1 && incumbent.price().is_some() && !incumbent.is_proven());
        let Some(best) = best else { return false };
        if self.members.is_empty() || best.bins.len() <= self.members.len() {
            self.start(&best);
            meter.operations += (self.kinds.len() * (10 + self.resources())) as u64;
        }
        true
    }

    /// Takes over a packing, with the copies of its emptiest bin spread over the others.
    fn start(&mut self, packing: &Packing) {
        let (problem, resources) = (self.problem, self.resources());
        let units =
            |bin: &PackedBin| problem.units(bin.placements.iter().map(|placed| placed.item.get() as u32));
        let mut bins: Vec<Vec<u32>> = packing.bins.iter().map(units).collect();
        let value = |kinds: &Vec<u32>| kinds.iter().map(|&kind| problem.kind(kind).value).sum::<f32>();
        bins.sort_by_cached_key(|entry| descending(value(entry)));
        let count = bins.len() - 1;
        for (position, kind) in bins.pop().into_iter().flatten().enumerate() {
            bins[count - 1 - position % count].push(kind);
        }
        self.kinds = bins.concat();
        self.bin_of = bins
            .iter()
            .enumerate()
            .flat_map(|(bin, kinds)| kinds.iter().map(move |_| bin))
            .chain(0..count)
            .collect();
        self.members = vec![Vec::new(); count];
        self.excess = problem.bin_types[0]
            .capacities
            .iter()
            .map(|&capacity| -i128::from(capacity))
            .cycle()
            .take(count * resources)
            .collect();
        self.rates = problem.per_weight.repeat(count);
        for copy in 0..self.kinds.len() {
            self.members[self.bin_of[copy]].push(copy);
            self.add_load(copy, 1);
        }
        self.table = Table::new(self.bin_of.len(), resources);
        self.overloaded.clear();
        (0..count).for_each(|bin| self.refresh(bin));
    }

    /// Improves one overloaded bin or raises its rates. Returns the operations that it took.
    fn step(&mut self) -> u64 {
        self.steps += 1;
        let bin = self.overloaded[self.random.below(self.overloaded.len())];
        let vacancy = self.kinds.len() + bin;
        self.members[bin]
            .iter()
            .chain([&vacancy])
            .for_each(|&slot| self.table.set_cost(slot, f32::NEG_INFINITY));
        self.random.shuffle(&mut self.members[bin]);
        let runs = self.bin_of.len().div_ceil(LANES);
        let (mut best, mut ceiling, mut scans) = (None, self.cost(bin) * IMPROVEMENT, 0);
        for &copy in self.members[bin].iter().take(TRIED_COPIES) {
            scans += 1;
            if let Some((partner, cost)) =
                self.table.best_partner(copy, self.random.below(runs), ceiling, true)
            {
                (best, ceiling) = (Some((copy, partner)), cost);
            }
        }
        match best {
            Some((copy, partner)) => {
                let other = self.bin_of[partner];
                self.relocate(copy, other);
                if partner < self.kinds.len() {
                    self.relocate(partner, bin);
                }
                self.refresh(other);
            }
            None => self.raise_rates(bin),
        }
        self.refresh(bin);
        if self.steps.is_multiple_of(self.members.len() as u64 * DECAY_PERIOD) {
            self.decay_rates();
        }
        ((10 + 2 * self.members[bin].len() + scans * runs / 4) * (1 + self.resources())) as u64 / 2
    }

    fn raise_rates(&mut self, bin: usize) {
        let resources = self.resources();
        for (resource, cell) in (bin * resources..(bin + 1) * resources).enumerate() {
            if self.excess[cell] > 0 {
                self.rates[cell] =
                    (self.rates[cell] * RATE_GROWTH).min(HIGHEST_RATE * self.problem.per_weight[resource]);
            }
        }
    }

    /// Moves all rates back towards their first values.
    fn decay_rates(&mut self) {
        let base = self.problem.per_weight.iter().cycle();
        self.rates
            .iter_mut()
            .zip(base)
            .for_each(|(rate, base)| *rate = base * (*rate / base).powf(DECAY_EXPONENT));
        (0..self.members.len()).for_each(|bin| self.refresh(bin));
    }

    fn relocate(&mut self, copy: usize, bin: usize) {
        self.add_load(copy, -1);
        self.members[self.bin_of[copy]].retain(|&member| member != copy);
        self.bin_of[copy] = bin;
        self.members[bin].push(copy);
        self.add_load(copy, 1);
    }

    fn add_load(&mut self, copy: usize, sign: i128) {
        let first = self.bin_of[copy] * self.resources();
        for (excess, &weight) in self.excess[first..].iter_mut().zip(self.problem.weights(self.kinds[copy])) {
            *excess += sign * i128::from(weight);
        }
    }

    fn cost(&self, bin: usize) -> f32 {
        let cells = bin * self.resources()..(bin + 1) * self.resources();
        cells.map(|cell| self.rates[cell] * approximate(self.excess[cell].max(0))).sum()
    }

    /// Brings the table and the list of overloaded bins up to date with a bin.
    fn refresh(&mut self, bin: usize) {
        let (cost, resources) = (self.cost(bin), self.resources());
        for &slot in self.members[bin].iter().chain([&(self.kinds.len() + bin)]) {
            let weights = self.kinds.get(slot).map(|&kind| self.problem.weights(kind));
            for (resource, cell) in (bin * resources..(bin + 1) * resources).enumerate() {
                let weight = weights.map_or(0, |weights| i128::from(weights[resource]));
                let numbers = Cell {
                    weight: approximate(weight),
                    excess: approximate(self.excess[cell] - weight),
                    rate: self.rates[cell],
                };
                self.table.set(slot, resource, numbers);
            }
            self.table.set_cost(slot, cost);
        }
        self.overloaded.retain(|&other| other != bin);
        if self.excess[bin * resources..][..resources].iter().any(|&excess| excess > 0) {
            self.overloaded.push(bin);
        }
    }

    fn export(&self) -> Packing {
        let export = |members: &Vec<usize>| {
            let items = members.iter().flat_map(|&copy| self.problem.boxes(self.kinds[copy]));
            let placed: Vec<Placed<G>> =
                items.map(|kind| Placed { kind, low: [0; G], size: [0; G] }).collect();
            self.problem.export(0, &placed)
        };
        Packing::new(self.members.iter().map(export).collect())
    }
}

#[inline]
fn approximate(amount: i128) -> f32 {
    amount.clamp(i64::MIN.into(), i64::MAX.into()) as i64 as f32
}
