//! Groups that stay together and that the first packing left out. Best fit misses a tight fit, so each is
//! packed on its own with all heuristics, to see whether one bin holds it.

use std::collections::BTreeMap;

use gvbp_core::bounds::Tier;
use gvbp_core::rules::RuleKind;
use gvbp_core::{BinTypeIndex, Budget, Instance, ItemIndex, PackedBin, Packing, Profit, Task};

use super::config::left_out::GROUPS_SHARE;
use super::construct::first_packing;
use super::race::Team;
use super::stock::spare_stock;
use crate::support::incumbent::Incumbent;
use crate::support::part::Part;

/// Gives each such group a bin in stock that holds it, or the place of a less profitable bin.
pub(super) fn pack_groups_left_out(team: Team, incumbent: &Incumbent, budget: &Budget) {
    let instance = incumbent.instance();
    let Some(best) = incumbent.best().filter(|_| instance.rules().contains(RuleKind::Together)) else {
        return;
    };
    let mut groups: BTreeMap<usize, Vec<(ItemIndex, u32)>> = BTreeMap::new();
    for (item, copies) in best.left_over(instance) {
        if let Some(group) = instance.together_group(instance.item(item)) {
            groups.entry(group.get()).or_default().push((item, copies));
        }
    }
    let (budget, mut packing) = (budget.share(GROUPS_SHARE), Packing::clone(&best));
    for (done, group) in groups.values().enumerate().take_while(|_| !budget.is_over()) {
        add_group(
            team,
            incumbent,
            group,
            &mut packing.bins,
            &budget.share(1.0 / (groups.len() - done) as f64),
        );
    }
    incumbent.keep(packing);
}

fn add_group(
    team: Team,
    incumbent: &Incumbent,
    group: &[(ItemIndex, u32)],
    bins: &mut Vec<PackedBin>,
    budget: &Budget,
) {
    let instance = incumbent.instance();
    let profit_of = |bin: &PackedBin| {
        bin.placements.iter().map(|placed| instance.item(placed.item).profit()).sum::<Profit>()
    };
    let profit: Profit =
        group.iter().map(|&(item, copies)| instance.item(item).profit() * u64::from(copies)).sum();
    let spare = spare_stock(instance, incumbent.task(), bins);
    let mut bin_types: Vec<BinTypeIndex> = instance.bin_types().map(|(bin_type, _)| bin_type).collect();
    bin_types.retain(|&bin_type| group.iter().all(|&(item, _)| instance.fits(item, bin_type)));
    // The largest is the likeliest to hold it.
    bin_types.sort_by_cached_key(|&bin_type| {
        std::cmp::Reverse(instance.bin_type(bin_type).size().approximate_volume().to_bits())
    });
    for bin_type in bin_types.into_iter().take_while(|_| !budget.is_over()) {
        let poorer =
            (0..bins.len()).filter(|&bin| bins[bin].bin_type == bin_type && profit_of(&bins[bin]) < profit);
        let replaced = match spare[bin_type.get()] {
            Some(0) => match poorer.min_by_key(|&bin| profit_of(&bins[bin])) {
                None => continue,
                poorest => poorest,
            },
            _ => None,
        };
        if let Some(bin) = pack_in_one_bin(team, instance, group, bin_type, budget) {
            match replaced {
                Some(position) => bins[position] = bin,
                None => bins.push(bin),
            }
            return;
        }
    }
}

fn pack_in_one_bin(
    team: Team,
    instance: &Instance,
    group: &[(ItemIndex, u32)],
    bin_type: BinTypeIndex,
    budget: &Budget,
) -> Option<PackedBin> {
    let mut part = Part::new(instance, group.to_vec(), |other| (other != bin_type).then_some(0));
    part.instance = part.instance.without_together();
    let (alone, cost) = (Incumbent::new(&part.instance, Task::Pack), instance.bin_type(bin_type).cost());
    alone.prove(cost);
    alone.accept_volume();
    first_packing(team, &alone, budget);
    alone.tighten(Tier::Quick, budget);
    if alone.bound() == cost {
        team.race(&alone, budget, None);
    }
    alone.objective()?;
    let [bin] = part.lift(alone.into_best()).try_into().ok()?;
    Some(bin)
}
