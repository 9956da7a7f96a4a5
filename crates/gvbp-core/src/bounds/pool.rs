//! The bins that one bin type needs, method by method from the cheapest, and the scales found on the way.

use super::cardinality::Combinations;
use super::clique::{cliques, clustered_bins};
use super::conflicts::{ConflictGraph, VertexSet};
use super::factor::Factor;
use super::products::Products;
use super::room::beside_clique;
use super::scale::ConservativeScale;
use super::tuning::{
    CLIQUE_OPERATIONS, COUNTING_CAPACITIES, KEPT_CLIQUES, KEPT_SCALES, PLAIN_WEIGHT_CELLS,
    PRODUCT_OPERATIONS_AN_ITEM, ROOM_NODES, ROOM_NODES_A_BIN, ROOM_TRIAL_CELLS, ROOM_TRIALS, TARGET_MARGIN,
};
use super::view::BinView;
use super::{Tier, spend, strips};
use crate::Budget;

/// The largest capacity that dual feasible functions take without overflow.
const LARGEST_AXIS: u64 = 1 << 50;

pub(super) struct ScalePool<'a> {
    view: &'a BinView<'a>,
    tier: Tier,
    target: u64,
    budget: &'a Budget,
    /// The volume, then the tightest weights.
    plain: Vec<ConservativeScale>,
    /// Other scales with the bins that they need before rounding, the best first.
    refined: Vec<(f64, ConservativeScale)>,
    /// The best bound.
    pub(super) bins: u64,
}

impl<'a> ScalePool<'a> {
    /// Runs the methods until one proves `target` bins, and reports the bins that each proves.
    pub(super) fn fill(
        view: &'a BinView<'a>,
        tier: Tier,
        target: u64,
        budget: &'a Budget,
        mut report: impl FnMut(&'static str, u64),
    ) -> Self {
        let target = target.min(view.copies.iter().map(|&copies| u64::from(copies)).sum());
        let mut pool = Self { view, tier, target, budget, plain: Vec::new(), refined: Vec::new(), bins: 0 };
        // Notes what a method proved, and says whether to go on.
        let mut note = |method: &'static str, bins: Option<u64>, pool: &mut Self| {
            bins.inspect(|&bins| report(method, bins));
            pool.bins = pool.bins.max(bins.unwrap_or(0));
            !pool.is_done()
        };
        note(if view.size.is_empty() { "any item" } else { "volume" }, Some(pool.volume()), &mut pool);
        if note("weight", pool.weight(), &mut pool)
            && note("the strips of the first stage", strips::bins(view, tier, budget), &mut pool)
            && note("dual feasible functions of the sides", pool.sides(), &mut pool)
            && note("dual feasible functions of a weight", pool.weights(), &mut pool)
            && note("groups that stay together", pool.groups(), &mut pool)
        {
            let graph = ConflictGraph::new(view, pool.plain.iter(), tier.limits().vertices);
            spend(budget, graph.items.len().pow(2) * (4 + view.capacities.len()));
            let starts =
                (CLIQUE_OPERATIONS / graph.items.len().max(1).pow(2)).min(tier.limits().clique_starts);
            let mut cliques = cliques(&graph, starts, budget);
            cliques.truncate(KEPT_CLIQUES);
            let bins = cliques.iter().map(|&clique| clustered_bins(&graph, clique, pool.scales())).max();
            if note("items that exclude each other", bins, &mut pool)
                && tier == Tier::Thorough
                && note("few items a bin", pool.cardinality(&graph), &mut pool)
            {
                note("a clique and the room it leaves", pool.room(&graph, &cliques), &mut pool);
            }
        }
        pool
    }

    /// Whether the volume or dual feasible functions of the sides prove that one bin is too few.
    pub(super) fn overfills_by_sides(view: &'a BinView<'a>, tier: Tier, budget: &'a Budget) -> bool {
        let mut pool =
            Self { view, tier, target: 2, budget, plain: Vec::new(), refined: Vec::new(), bins: 0 };
        pool.volume() > 1 || pool.sides().is_some_and(|bins| bins > 1)
    }

    pub(super) fn plain(&self) -> impl Iterator<Item = &ConservativeScale> + Clone {
        self.plain.iter()
    }

    pub(super) fn refined(&self) -> impl Iterator<Item = &ConservativeScale> + Clone {
        self.refined.iter().map(|(_, scale)| scale)
    }

    pub(super) fn scales(&self) -> impl Iterator<Item = &ConservativeScale> + Clone {
        self.plain.iter().chain(self.refined())
    }

    fn is_done(&self) -> bool {
        self.bins >= self.target || self.budget.is_over()
    }

    fn bins_by(&self, scale: &ConservativeScale) -> u64 {
        spend(self.budget, 20 * scale.values.len());
        scale.bins(scale.total(&self.view.copies))
    }

    /// Keeps a scale if it is among the best, and gives the bins that it proves.
    fn offer(&mut self, scale: ConservativeScale) -> u64 {
        let bins = self.bins_by(&scale);
        let score = scale.total(&self.view.copies) as f64 / scale.capacity as f64;
        if score > 0.0 && self.refined.iter().all(|(known, other)| *known != score || *other != scale) {
            self.refined.insert(self.refined.partition_point(|&(better, _)| better >= score), (score, scale));
            self.refined.truncate(KEPT_SCALES);
        }
        self.bins = self.bins.max(bins);
        bins
    }

    fn volume(&mut self) -> u64 {
        self.plain.push(self.view.volume());
        self.bins_by(&self.plain[0]).max(self.view.items().next().is_some().into())
    }

    fn weight(&mut self) -> Option<u64> {
        let most = (PLAIN_WEIGHT_CELLS / self.view.copies.len().max(1)).clamp(1, KEPT_SCALES);
        self.plain.extend(
            self.view.tight_resources().into_iter().take(most).map(|resource| self.view.weight(resource)),
        );
        self.plain.get(1).map(|tightest| self.bins_by(tightest))
    }

    fn sides(&mut self) -> Option<u64> {
        match Products::of_sides(self.view, self.tier) {
            Some(products) => self.search(
                &products,
                (PRODUCT_OPERATIONS_AN_ITEM * self.view.copies.len())
                    .min(self.tier.limits().product_operations),
            ),
            None if self.view.size.is_empty() => None,
            None => (1..=self.tier.limits().uniform_steps)
                .map_while(|steps| (!self.is_done()).then(|| self.offer(self.view.rounded_volume(steps))))
                .max(),
        }
    }

    fn weights(&mut self) -> Option<u64> {
        let limits = self.tier.limits();
        let most = (limits.refined_weight_cells / self.view.copies.len().max(1)).min(limits.refined_weights);
        let weights = 1..self.plain.len().min(1 + most);
        let on_weight = |weight: usize| {
            let products =
                (!self.is_done()).then(|| Products::of_scale(self.view, &self.plain[weight], self.tier))?;
            self.search(&products, 0)
        };
        weights.filter_map(on_weight).max()
    }

    /// Dual feasible functions of the volume and of the weights, with each group as one item.
    fn groups(&self) -> Option<u64> {
        let on_scale = |scale: &ConservativeScale| {
            let capacity = scale.capacity.min(LARGEST_AXIS);
            let mut pieces = self.view.pieces(|item| scale.rescaled(item, capacity));
            pieces.retain(|&(_, copies)| copies > 0);
            pieces.iter_mut().for_each(|(size, _)| *size = capacity.min(*size));
            let Factor { slots, scales, .. } = Factor::new(&pieces, capacity, self.tier);
            spend(self.budget, 20 * pieces.len() * scales.len());
            let bins = |function: &ConservativeScale| {
                let sizes = slots.iter().map(|&slot| u128::from(function.values[slot]));
                function.bins(sizes.zip(&pieces).map(|(size, &(_, copies))| size * u128::from(copies)).sum())
            };
            scales.iter().filter(|function| function.capacity > 0).map(bins).max()
        };
        let scales = self.plain.iter().take_while(|_| !self.view.groups.is_empty() && !self.budget.is_over());
        scales.filter_map(on_scale).max()
    }

    fn search(&mut self, products: &Products, operations: usize) -> Option<u64> {
        let demand: Vec<f32> = self.view.copies.iter().map(|&copies| copies as f32).collect();
        let enough = (self.target as f32 - 1.0) * TARGET_MARGIN;
        let found =
            products.search(&demand, enough, operations, self.tier.limits().kept_products, self.budget);
        found.into_iter().map(|scale| self.offer(scale)).max()
    }

    fn cardinality(&mut self, graph: &ConflictGraph) -> Option<u64> {
        let mut combinations = Combinations::new(graph, self.scales());
        let bins = COUNTING_CAPACITIES
            .map_while(|capacity| {
                (!self.is_done()).then(|| self.offer(combinations.counting_scale(self.view, capacity)))
            })
            .max();
        spend(self.budget, 15 * combinations.nodes);
        bins
    }

    fn room(&mut self, graph: &ConflictGraph, cliques: &[VertexSet]) -> Option<u64> {
        let mut combinations = Combinations::new(graph, self.scales());
        let scales: Vec<ConservativeScale> = self.scales().cloned().collect();
        let pairs = cliques.iter().flat_map(|&clique| scales.iter().map(move |scale| (clique, scale)));
        let bins = pairs
            .take((ROOM_TRIAL_CELLS / graph.items.len().max(1)).min(ROOM_TRIALS))
            .map_while(|(clique, scale)| {
                (!self.is_done() && combinations.nodes < ROOM_NODES).then(|| {
                    self.offer(beside_clique(
                        self.view,
                        graph,
                        clique,
                        scale,
                        &mut combinations,
                        ROOM_NODES_A_BIN,
                    ))
                })
            })
            .max();
        spend(self.budget, 15 * combinations.nodes);
        bins
    }
}
