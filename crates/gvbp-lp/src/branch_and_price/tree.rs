//! The depth-first search, with restarts.

use std::rc::Rc;

use gvbp_core::{BinTypeIndex, Budget, Cost, ItemIndex, Packing};
use gvbp_place::Random;

use super::config::{
    CUTOFF_TOLERANCE, FIRST_NODES, INTEGRALITY_TOLERANCE, LARGEST_ITEM_WEIGHT, LEAST_NODES_TO_END,
    LOOKING_DIVISOR, MANY_BINS, MOST_DEPTH, NOISE, ROOT_CUT_ROUNDS, UNFIXED_BINS,
};
use super::knapsack::{Knapsack, Line};
use super::node::{Node, Solution};
use super::pattern::{Cut, Pattern};
use crate::demand::Demand;
use crate::{Configuration, Start, trim};

pub(super) struct Tree<'a> {
    demand: &'a Demand<'a>,
    start: &'a Start<'a>,
    line: Line,
    knapsack: Knapsack,
    random: Random,
    budget: &'a Budget,
    /// What the best packing costs, or the incumbent.
    pub(super) cost: Cost,
    pub(super) best: Option<Packing>,
    /// The bins that are fixed on the way to the present node, with their counts.
    fixed: Vec<(Rc<Pattern>, u32)>,
    nodes_left: u64,
    noise: f32,
}

impl<'a> Tree<'a> {
    pub(super) fn new(demand: &'a Demand<'a>, start: &'a Start<'a>, line: Line, budget: &'a Budget) -> Self {
        Self {
            demand,
            start,
            line,
            knapsack: Knapsack::default(),
            random: Random::new(start.seed),
            budget,
            cost: start.incumbent.map_or(Cost::MAX, |packing| packing.cost(demand.instance)),
            best: None,
            fixed: Vec::new(),
            nodes_left: 0,
            noise: 0.0,
        }
    }

    /// Searches from the root with ever more nodes, and returns the proven bound.
    pub(super) fn search(&mut self, mut root: Node<'a>) -> Cost {
        let (solution, proven) = self.optimise_with_cuts(&mut root, ROOT_CUT_ROUNDS, true);
        let (mut bound, mut nodes) = (self.start.bound.max(proven), FIRST_NODES);
        while solution.is_some() && bound < self.cost && !self.budget.is_over() {
            self.nodes_left = nodes;
            bound = bound.max(self.explore(root.child(self.budget), bound, 0).min(self.cost));
            tracing::debug!(nodes, bound, cost = self.cost, "branch and price");
            // With nodes to spare, only branches that are never searched to the end were left open.
            if self.nodes_left > nodes / 2 && nodes > LEAST_NODES_TO_END {
                break;
            }
            (nodes, self.noise) = (nodes.saturating_add(nodes / 2), NOISE);
        }
        bound.min(self.cost)
    }

    /// Searches below a node that has this bound, and returns a bound for it that is no lower.
    fn explore(&mut self, mut node: Node<'a>, mut bound: Cost, depth: usize) -> Cost {
        // The least bound of the branches that were split off.
        let mut split_off = Cost::MAX;
        while self.nodes_left > 0 && depth < MOST_DEPTH && bound < self.cost {
            self.nodes_left -= 1;
            let (solution, proven) = self.optimise_with_cuts(&mut node, 1, false);
            bound = bound.max(proven);
            let Some(solution) = solution else { break };
            let before = self.cost;
            let mut child = node.child(self.budget);
            if let Some((bin_type, count)) = self.fractional_count(&node, &solution) {
                let is_up =
                    count.fract() > if self.noise > 0.0 { f64::from(self.random.unit()) } else { 0.5 };
                let [first, second] = if is_up { [&mut child, &mut node] } else { [&mut node, &mut child] };
                (first.counts[bin_type][0], second.counts[bin_type][1]) = (count as u32 + 1, count as u32);
                child.update();
                split_off = split_off.min(self.explore(child, bound, depth + 1));
            } else if self.record(&solution) {
                continue;
            } else if solution.columns.iter().any(|&(_, value)| value >= MANY_BINS) {
                // This is no branching: it only looks for a packing, and leaves the node open if that fails.
                let many = solution.columns.into_iter().filter(|&(_, value)| value >= MANY_BINS);
                let reserved = self.nodes_left - self.nodes_left / LOOKING_DIVISOR;
                self.nodes_left -= reserved;
                self.descend(
                    child,
                    many.map(|(pattern, value)| (pattern, (value - UNFIXED_BINS) as u32)).collect(),
                    bound,
                    depth,
                );
                self.nodes_left += reserved;
                if self.cost == before {
                    break;
                }
            } else if let Some(pattern) = self.branching_pattern(&node, &solution) {
                split_off = split_off.min(self.descend(child, vec![(Rc::clone(&pattern), 1)], bound, depth));
                node.ban(pattern);
            } else {
                break;
            }
            node.update();
        }
        split_off.min(bound)
    }

    /// Explores a node with these bins fixed.
    fn descend(
        &mut self,
        mut node: Node<'a>,
        bins: Vec<(Rc<Pattern>, u32)>,
        bound: Cost,
        depth: usize,
    ) -> Cost {
        let before = self.fixed.len();
        bins.iter().for_each(|(pattern, times)| node.fix(pattern, *times));
        node.update();
        self.fixed.extend(bins);
        let bound = self.explore(node, bound, depth + 1);
        self.fixed.truncate(before);
        bound
    }

    /// As [`optimise`](Self::optimise), with up to so many rounds of cuts.
    fn optimise_with_cuts(
        &mut self,
        node: &mut Node<'a>,
        rounds: usize,
        is_thorough: bool,
    ) -> (Option<Solution>, Cost) {
        let (mut solution, mut bound) = self.optimise(node, is_thorough);
        for round in 0..rounds {
            let cuts = solution
                .as_ref()
                .map(|solution| Cut::violated(&solution.columns, &node.left))
                .unwrap_or_default();
            if cuts.is_empty() {
                break;
            } else if round > 0 {
                *node = node.child(self.budget);
            }
            cuts.into_iter().for_each(|cut| node.add_cut(cut));
            let (again, proven) = self.optimise(node, is_thorough);
            (solution, bound) = (again, bound.max(proven));
        }
        (solution, bound)
    }

    /// Solves a node's LP, and gives a proven bound. There is no solution if that closes the node or the budget ends.
    /// Unless `is_thorough`, it stops pricing once bins cover the copies below the cutoff, since the node then stays open.
    fn optimise(&mut self, node: &mut Node, is_thorough: bool) -> (Option<Solution>, Cost) {
        let (mut bound, step) = (node.cost, self.demand.cost_step as f64);
        while let Some(solution) = node.solve(self.budget).filter(|_| bound < self.cost) {
            let value = node.cost as f64 + solution.objective * self.demand.cost_unit;
            let of_columns = solution
                .columns
                .iter()
                .map(|(pattern, bins)| bins * self.demand.costs[pattern.bin_type] as f64);
            let is_cover =
                solution.objective - of_columns.sum::<f64>() / self.demand.cost_unit < INTEGRALITY_TOLERANCE;
            if !is_thorough && is_cover && value <= self.cost as f64 - step * (1.0 - CUTOFF_TOLERANCE) {
                return (Some(solution), bound);
            }
            let (is_improvable, proven) = node.price(&solution, &self.line, &mut self.knapsack, self.budget);
            bound = bound.max(proven);
            if bound >= self.cost {
                break;
            } else if !is_improvable {
                return (Some(solution), bound);
            }
        }
        (None, bound)
    }

    /// Of the types with a fractional number of bins, the one that matters most, with that number.
    fn fractional_count(&self, node: &Node, solution: &Solution) -> Option<(usize, f64)> {
        let mut counts = vec![0.0; self.demand.costs.len()];
        solution.columns.iter().for_each(|(pattern, value)| counts[pattern.bin_type] += value);
        // Empty bins make up a number that is below the node's least, so branching on it would change nothing.
        counts
            .iter_mut()
            .zip(&node.counts)
            .for_each(|(count, range)| *count = f64::max(*count, range[0].into()));
        let distance = |count: f64| (count - count.round()).abs();
        let fractional = counts
            .iter()
            .copied()
            .enumerate()
            .filter(|&(_, count)| counts.len() > 1 && distance(count) > INTEGRALITY_TOLERANCE);
        fractional.max_by_key(|&(bin_type, count)| {
            (distance(count) * (1 + self.demand.costs[bin_type]) as f64).to_bits()
        })
    }

    /// The fractional pattern with a large item and a high value, filled up with any copies that still fit.
    fn branching_pattern(&mut self, node: &Node, solution: &Solution) -> Option<Rc<Pattern>> {
        let Line { sizes, capacities, admits } = &self.line;
        let fractional = solution.columns.iter().filter(|(pattern, value)| {
            (value - value.round()).abs() > INTEGRALITY_TOLERANCE && node.counts[pattern.bin_type][1] > 0
        });
        let scored = fractional.map(|(pattern, value)| {
            let largest = pattern.within(&node.left).map(|(item, _)| sizes[item]).max().unwrap_or(0) as f64
                / capacities[pattern.bin_type] as f64;
            ((value + LARGEST_ITEM_WEIGHT * largest) * f64::from(self.random.noise(self.noise)), pattern)
        });
        let (_, chosen) = scored.max_by(|one, other| one.0.total_cmp(&other.0))?;
        let mut pattern =
            Pattern { bin_type: chosen.bin_type, contents: chosen.within(&node.left).collect() };
        let mut room = capacities[pattern.bin_type]
            - pattern.contents.iter().map(|&(item, copies)| sizes[item] * u64::from(copies)).sum::<u64>();
        let fits = |pattern: &Pattern, item: usize, room: u64| {
            sizes[item] <= room && pattern.copies(item) < node.left[item] && admits[pattern.bin_type][item]
        };
        while let Some(item) =
            (0..sizes.len()).filter(|&item| fits(&pattern, item, room)).max_by_key(|&item| sizes[item])
        {
            room -= sizes[item];
            match pattern.contents.iter_mut().find(|(own, _)| *own == item) {
                Some((_, copies)) => *copies += 1,
                None => pattern.contents.push((item, 1)),
            }
        }
        Some(Rc::new(pattern))
    }

    /// Keeps the packing of the fixed bins and of a solution, if that is whole and the packing complete and better.
    fn record(&mut self, solution: &Solution) -> bool {
        if solution.columns.iter().any(|(_, value)| (value - value.round()).abs() > INTEGRALITY_TOLERANCE) {
            return false;
        }
        let (instance, mut left) = (self.demand.instance, self.demand.copies.clone());
        let chosen = solution.columns.iter().map(|(pattern, value)| (pattern, value.round() as u32));
        let patterns = self.fixed.iter().map(|(pattern, times)| (pattern, *times)).chain(chosen);
        let bins = patterns
            .flat_map(|(pattern, times)| std::iter::repeat_n(pattern, times as usize))
            .filter_map(|pattern| {
                let contents = pattern.contents.iter().map(|&(item, copies)| (ItemIndex::new(item), copies));
                trim(
                    instance,
                    Configuration::unplaced(BinTypeIndex::new(pattern.bin_type), contents)
                        .to_bin(instance)?,
                    &mut left,
                )
            });
        let packing = Packing::new(bins.collect());
        let is_stocked = instance.bin_types().all(|(bin_type, _)| {
            self.demand.stock(bin_type).is_none_or(|stock| {
                packing.bins.iter().filter(|bin| bin.bin_type == bin_type).count() <= stock as usize
            })
        });
        let is_better =
            is_stocked && left.iter().all(|&copies| copies == 0) && packing.cost(instance) < self.cost;
        if is_better {
            self.cost = packing.cost(instance);
            self.start.on_packing.inspect(|listener| listener(&packing));
            self.best = Some(packing);
        }
        is_better
    }
}
