//! Cliques: items of which no two share a bin, so that each needs its own.

use super::conflicts::{ConflictGraph, VertexSet};
use super::scale::ConservativeScale;
use super::spend;
use crate::Budget;

/// Large cliques, the best first: one for each of up to `starts` first vertices.
pub(super) fn cliques(graph: &ConflictGraph, starts: usize, budget: &Budget) -> Vec<VertexSet> {
    let (mut found, mut covered) = (Vec::new(), VertexSet::default());
    let mut first = None;
    while found.len() < starts && (found.is_empty() || !budget.is_over()) {
        let clique = grow(graph, first, budget);
        clique.iter().for_each(|vertex| covered.insert(vertex));
        found.push(clique);
        first = graph.all().without(covered).iter().next();
        if first.is_none() {
            break;
        }
    }
    found.sort_by_cached_key(|clique| {
        std::cmp::Reverse(clique.iter().map(|vertex| bins_needed(graph, vertex)).sum::<u64>())
    });
    found
}

/// The bins that a vertex needs if no scale is looked at.
fn bins_needed(graph: &ConflictGraph, vertex: usize) -> u64 {
    if graph.conflicts_with_itself(vertex) { graph.copies[vertex].into() } else { 1 }
}

/// Adds the vertex that rules out the fewest others for each bin that it needs, until none is left.
fn grow(graph: &ConflictGraph, mut first: Option<usize>, budget: &Budget) -> VertexSet {
    let (mut clique, mut candidates, mut operations) = (VertexSet::default(), graph.all(), 0);
    let exclusions = |vertex: usize, candidates: VertexSet| {
        (u64::from((graph.compatible[vertex] & candidates).len()) << 32) / bins_needed(graph, vertex)
    };
    while let Some(vertex) =
        first.take().or_else(|| candidates.iter().min_by_key(|&vertex| exclusions(vertex, candidates)))
    {
        operations += 10 * candidates.len() as usize;
        clique.insert(vertex);
        candidates = candidates.without(graph.compatible[vertex]);
        candidates.remove(vertex);
    }
    spend(budget, operations);
    clique
}

/// Grows each vertex of a clique into a cluster, such that no bin holds items of two clusters. Groups that
/// must be apart become such clusters.
pub(super) fn clusters(graph: &ConflictGraph, clique: VertexSet) -> Vec<VertexSet> {
    let mut clusters: Vec<VertexSet> = clique.iter().map(|vertex| [vertex].into_iter().collect()).collect();
    for vertex in graph.all().without(clique).iter() {
        let mut near =
            clusters.iter_mut().filter(|cluster| !(graph.compatible[vertex] & **cluster).is_empty());
        if let (Some(only), None) = (near.next(), near.next()) {
            only.insert(vertex);
        }
    }
    clusters
}

/// The sum of the bins that each of a clique's [`clusters`] needs by any scale.
pub(super) fn clustered_bins<'a>(
    graph: &ConflictGraph,
    clique: VertexSet,
    scales: impl Iterator<Item = &'a ConservativeScale> + Clone,
) -> u64 {
    let bins = |cluster: &VertexSet| {
        let by_scale = |scale: &ConservativeScale| {
            let total = |vertex: usize| {
                u128::from(scale.values[graph.items[vertex]]) * u128::from(graph.copies[vertex])
            };
            scale.bins(cluster.iter().map(total).sum())
        };
        scales.clone().map(by_scale).chain(cluster.iter().map(|vertex| bins_needed(graph, vertex))).max()
    };
    clusters(graph, clique).iter().filter_map(bins).sum()
}
