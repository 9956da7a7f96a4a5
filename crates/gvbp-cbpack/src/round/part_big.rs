//! `part-big` (`lem:part-big`): guess how many items each fine partition of big items holds and how
//! high they are, then let a maximum flow find the items.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use gvbp_core::Budget;

use super::{CoarsePartition, Rounding, Way, by_way, flow};
use crate::class::{Class, Shape};
use crate::frame::Division;
use crate::input::Pair;

/// The guess for one set B_{p,q,r}.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group {
    pub(crate) division: Division,
    /// Its width q in columns, and the height of its highest item.
    pub(crate) size: Pair,
    pub(crate) cardinality: u64,
}

/// The groups of the balanced partition (`defn:bal-fine-part`) of a split, by division and size.
pub(crate) fn guess(rounding: &Rounding, coarse: &CoarsePartition, split: &[u32]) -> Vec<Group> {
    let mut by_width: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (member, way, copies) in by_way(coarse, split) {
        let [width, height] = rounding.in_columns(member.lot.size, way);
        by_width.entry((rounding.division(way), width)).or_default().push((height, copies));
    }
    let mut groups = BTreeMap::new();
    for ((division, width), mut heights) in by_width {
        heights.sort_unstable_by_key(|&(height, _)| Reverse(height));
        let per_group = heights.iter().map(|&(_, copies)| copies).sum::<u64>() / rounding.linear_groups() + 1;
        let (mut leader, mut seen) = (0, 0_u64);
        for (height, copies) in heights {
            // Some copies complete the open group; the rest lead groups of their own height.
            let joining = (seen.next_multiple_of(per_group) - seen).min(copies);
            *groups.entry((division, [width, leader])).or_insert(0) += joining;
            if joining < copies {
                leader = height;
                *groups.entry((division, [width, leader])).or_insert(0) += copies - joining;
            }
            seen += copies;
        }
    }
    let used = groups.into_iter().filter(|&(_, cardinality)| cardinality > 0);
    used.map(|((division, size), cardinality)| Group { division, size, cardinality }).collect()
}

/// The fine partitions, if the items can be dealt out to these groups, which are sorted as [`guess`]
/// sorts them. An item may join a group of its width, either way, that is high enough.
///
/// Each item first tries the lowest group that suits it. If the guess is that all go the first way,
/// that always succeeds, so it needs no budget.
pub(crate) fn assign(
    rounding: &Rounding,
    coarse: &CoarsePartition,
    groups: &[Group],
    budget: &Budget,
) -> Option<Vec<Class>> {
    let reach = |member: usize, way: Way| {
        let (division, size) =
            (rounding.division(way), rounding.in_columns(coarse.members[member].lot.size, way));
        let start = groups.partition_point(|group| (group.division, group.size) < (division, size));
        let end = groups.partition_point(|group| (group.division, group.size[0]) <= (division, size[0]));
        let waste = groups[start..end].first().map(|group| group.size[1] - size[1]);
        (waste, start..end)
    };
    let edges = |member: usize| {
        let mut ways = Way::BOTH.map(|way| reach(member, way));
        let is_one_width = ways[0].1.end == ways[1].1.end;
        ways.sort_by_cached_key(|(waste, groups)| (is_one_width.then_some(groups.start), *waste));
        ways.into_iter().flat_map(|(_, groups)| groups)
    };
    let supplies: Vec<u64> = coarse.members.iter().map(|member| member.lot.copies.into()).collect();
    let flow =
        flow::saturate(&supplies, groups.iter().map(|group| group.cardinality).collect(), edges, budget)?;

    let classes = groups.iter().zip(flow).enumerate().map(|(position, (group, senders))| {
        let members = senders.into_iter().map(|(member, copies)| {
            let way = if reach(member, Way::One).1.contains(&position) { Way::One } else { Way::Two };
            rounding.member(&coarse.members[member], copies as u32, way)
        });
        let members: Vec<_> = members.collect();
        let height = members.iter().map(|member| group.division.mirror(member.lot.size)[1]).max();
        let shape = Shape::Big([group.size[0], height.unwrap_or(0)]);
        rounding.class(coarse, shape, Some(group.division), members)
    });
    Some(classes.collect())
}
