//! The scales and cliques behind the lower bounds, in the detail that a certificate needs.

use super::Tier;
use super::clique::{cliques, clustered_bins, clusters};
use super::conflicts::ConflictGraph;
use super::pool::ScalePool;
use super::products::Products;
use super::scale::ConservativeScale;
use super::tuning::THOROUGH;
use super::view::BinView;
use crate::sorting::descending;
use crate::{BinTypeIndex, Budget, Instance, ItemIndex};

/// A function, as ascending lengths or weights in grid units, each with the value from there on. A length is
/// without the gap.
pub type Table = Vec<(u64, u64)>;

/// Why a scale is conservative.
#[derive(Clone, Debug)]
pub enum Origin {
    /// It is a function of the weight with this position.
    Weight(usize, Table),
    /// It is a sum of products, each of one function for each axis.
    Sides(Vec<Vec<Table>>),
    /// Only a search of a bin's contents shows it.
    Search,
}

/// What the thorough bounds find for one bin type. Nothing here is to be trusted without a check.
pub struct Evidence {
    /// Scales other than plain volume and weights, from the one that needs the most bins.
    pub scales: Vec<(Origin, ConservativeScale)>,
    /// Sets of items of which no two share a bin, which together need the most bins.
    pub clusters: Vec<Vec<ItemIndex>>,
}

impl Evidence {
    /// Looks for it while the budget lasts.
    pub fn of(instance: &Instance, bin_type: BinTypeIndex, budget: &Budget) -> Self {
        let view = &BinView::of(instance, bin_type);
        let demand: Vec<f32> = view.copies.iter().map(|&copies| copies as f32).collect();
        let best = |products: &Products, operations| {
            products.choices(&demand, f32::MAX, operations, THOROUGH.kept_products, budget)
        };
        let mut scales = Vec::new();
        if let Some(products) = Products::of_sides(view, Tier::Thorough) {
            let scale =
                |choice| (Origin::Sides(products.tables_of_sides(&choice)), products.multiply(&choice));
            scales.extend(best(&products, THOROUGH.product_operations).into_iter().map(scale));
        }
        let tight = view.tight_resources();
        for &resource in tight.iter().take(THOROUGH.refined_weights).take_while(|_| !budget.is_over()) {
            let weight = view.weight(resource);
            let products = Products::of_scale(view, &weight, Tier::Thorough);
            for choice in best(&products, 0) {
                let table = products.table(&choice, 0, |item| weight.values[item]);
                scales.push((Origin::Weight(resource, table), products.multiply(&choice)));
            }
        }
        let pool = ScalePool::fill(view, Tier::Thorough, u64::MAX, budget, |_, _| ());
        let graph = ConflictGraph::new(view, pool.plain(), THOROUGH.vertices);
        let cliques = cliques(&graph, THOROUGH.clique_starts, budget);
        let alone = |vertex| cliques[0].contains(vertex) && graph.conflicts_with_itself(vertex);
        let of_clique = (!cliques.is_empty()).then(|| graph.scale(view, 1, |vertex| alone(vertex).into()));
        for scale in of_clique.iter().chain(pool.refined()) {
            if scales.iter().all(|(_, known)| known != scale) {
                scales.push((Origin::Search, scale.clone()));
            }
        }
        let bins = |scale: &ConservativeScale| scale.total(&view.copies) as f64 / scale.capacity as f64;
        scales.sort_by_cached_key(|(_, entry)| descending(bins(entry)));
        let clique = cliques.iter().max_by_key(|&&clique| clustered_bins(&graph, clique, pool.scales()));
        let clusters = clique.into_iter().flat_map(|&clique| clusters(&graph, clique));
        let item = |vertex: usize| ItemIndex::new(graph.items[vertex]);
        Self { scales, clusters: clusters.map(|cluster| cluster.iter().map(item).collect()).collect() }
    }
}
