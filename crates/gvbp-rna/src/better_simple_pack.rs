//! better-simple-pack (`sec:simple-algos`): pack volumes and weights as vectors, then place each
//! vector bin in at most b real ones.
//!
//! The vectors are packed by Round-and-Approx on their own configuration LP. The residual goes by
//! its spans alone, through an approximation scheme for one dimension. So ρ = d + 1 and α and μ
//! are 1 + ε, which gives the ratio 1 + ln(d + 1) + O(ε) of Bansal, Caprara and Sviridenko.

use gvbp_core::{Budget, Instance, Packing};
use gvbp_lp::{Configuration, VectorKnapsack, spread};

use crate::config::{
    BOUNDING_SHARE, KNAPSACK_EPSILON_DIVISOR, LINEAR_GROUPING_SHARE, ONE_WEIGHT_FACTOR_MILLIONTHS,
    PLACING_TIME,
};
use crate::framework::{Sample, all_that_fit, least_bins, with_copies};
use crate::joining::join_sparse_bins;
use crate::linear_grouping::LinearGrouping;
use crate::next_fit::{Group, next_fit};
use crate::rna_pack::dimensions;
use crate::scope::BIN;
use crate::{Error, Run, Settings, check_scope};

/// Packs an instance into at most b times the bins of its vector packing, which the report gives as
/// `vector_bins`. The asymptotic ratio is b(1 + ln(d + 1) + O(ε)), and the default β is d + 1.
///
/// Of the `placed_bins`, those that are nearly empty are then joined while the budget lasts.
///
/// `lp_finished` says whether its LPs were solved within 1 + ε. With sides and one weight,
/// `within_one_weight_factor` says whether the vector bins are proven to be at most 1 + ln 1.5 times the
/// fewest bins, which is what the paper's ratio of 4.216 needs.
pub fn better_simple_pack(instance: &Instance, settings: &Settings, budget: &Budget) -> Result<Run, Error> {
    check_scope(instance, "better-simple-pack")?;
    let mut left = all_that_fit(instance);
    let placing = PLACING_TIME * if instance.sides() < 2 { 0 } else { left.iter().sum() };
    let search = match budget.time_left() {
        Some(time) => budget.clone().with_time(time.saturating_sub(placing)),
        None => budget.clone(),
    };
    let unplaced = |group: Group| Configuration::unplaced(BIN, group);
    let start =
        || Ok(next_fit(instance, &with_copies(left.iter().copied())).into_iter().map(unplaced).collect());
    let beta = settings.beta.unwrap_or(dimensions(instance));
    let mut oracle = VectorKnapsack::new(instance).within(settings.epsilon / KNAPSACK_EPSILON_DIVISOR);
    let sample = Sample::draw(instance, (settings, beta), start, &mut oracle, &search)?;
    let grouping = LinearGrouping::new(instance, &left, settings.epsilon);
    let (residual, is_grouping_finished) =
        grouping.pack(&sample.residual, &search.share(LINEAR_GROUPING_SHARE))?;
    let mut take = |&(item, copies): &(gvbp_core::ItemIndex, u32)| {
        let taken = copies.min(left[item.get()]);
        left[item.get()] -= taken;
        (item, taken)
    };
    let mut groups: Vec<Group> =
        sample.bins().map(|bin| bin.contents().iter().map(&mut take).collect()).collect();
    let report = sample.report.with("residual_bins", residual.len()).with("guesses", 1_u64);
    groups.extend(residual);
    let (vector_bins, mut bound) = (groups.len() as u64, sample.bound);
    let mut report = report
        .with("lp_finished", sample.is_lp_finished && is_grouping_finished)
        .with("vector_bins", vector_bins);
    if instance.sides() > 0 && dimensions(instance) == 2.0 {
        let needed = (vector_bins * 1_000_000).div_ceil(ONE_WEIGHT_FACTOR_MILLIONTHS);
        if bound < needed {
            bound = bound.max(least_bins(instance, needed, &search.share(BOUNDING_SHARE)));
        }
        report = report.with("within_one_weight_factor", instance.grid().is_exact() && bound >= needed);
    }
    let bins: Vec<_> = groups.into_iter().flat_map(|group| spread(instance, &unplaced(group))).collect();
    let report = report.with("placed_bins", bins.len());
    let bins = join_sparse_bins(instance, bins, budget);
    Ok(Run {
        packing: Packing::new(bins),
        bound,
        report,
        guesses_ended: true,
        guess_used: true,
        ..Run::default()
    })
}
