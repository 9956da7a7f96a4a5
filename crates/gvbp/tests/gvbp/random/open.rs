//! The least volume of tiny cases with open sides and whole lengths, by trying every size and every partition.

use gvbp::Decimal;

use super::brute_force::can_be_placed;
use super::case::{Case, decimal};
use super::generate::LENGTH_UNIT;
use super::judge::contents;

/// The least volume of bins of this total cost that hold one copy for each of these items.
pub(super) fn least_volume(case: &Case, copies: &[usize], cost: Decimal) -> Option<Decimal> {
    let members = |set: usize| {
        (0..copies.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| copies[bit]).collect::<Vec<_>>()
    };
    let of_type =
        |bin_type| (0..1 << copies.len()).map(|set| smallest_bin(case, bin_type, &members(set))).collect();
    let volumes: Vec<Vec<Option<Decimal>>> = (0..case.bins.len()).map(of_type).collect();
    partition(case, &volumes, (1 << copies.len()) - 1, cost, &mut vec![0; case.bins.len()])
}

fn partition(
    case: &Case,
    volumes: &[Vec<Option<Decimal>>],
    set: usize,
    cost: Decimal,
    used: &mut [u64],
) -> Option<Decimal> {
    let mut least = (set == 0 && cost == Decimal::ZERO).then_some(Decimal::ZERO);
    for load in (1..=set).filter(|load| load & set == *load && load >> set.ilog2() == 1) {
        for (bin_type, bin) in case.bins.iter().enumerate() {
            if let Some(volume) =
                volumes[bin_type][load].filter(|_| bin.count.is_none_or(|count| used[bin_type] < count))
            {
                used[bin_type] += 1;
                let rest = partition(case, volumes, set ^ load, cost - bin.cost, used);
                used[bin_type] -= 1;
                least = least.into_iter().chain(rest.map(|rest| rest + volume)).min();
            }
        }
    }
    least
}

fn smallest_bin(case: &Case, bin_type: usize, items: &[usize]) -> Option<Decimal> {
    let bin = &case.bins[bin_type];
    (contents(case, bin_type, items).is_ok() && can_be_placed(case, bin_type, items)).then_some(())?;
    let row: i64 = items.iter().map(|&item| case.items[item].size.iter().max().unwrap() + case.gap).sum();
    let mut sizes = vec![bin.size.clone()];
    for &(side, _) in &bin.open {
        let start = bin
            .obstacles
            .iter()
            .map(|obstacle| obstacle.position[side] + obstacle.size[side])
            .max()
            .unwrap_or(0);
        let lengths = 1..=bin.size[side].min(start + row + 2 * bin.margin) / LENGTH_UNIT;
        let with = |size: &Vec<i64>, length: i64| {
            [&size[..side], &[length * LENGTH_UNIT], &size[side + 1..]].concat()
        };
        sizes = sizes.iter().flat_map(|size| lengths.clone().map(|length| with(size, length))).collect();
    }
    let volume = |size: &Vec<i64>| size.iter().map(decimal).product::<Decimal>();
    sizes.sort_by_cached_key(volume);
    let mut cut = case.clone();
    let holds = |size: &&Vec<i64>| {
        cut.bins[bin_type].size.clone_from(size);
        can_be_placed(&cut, bin_type, items)
    };
    sizes.iter().find(holds).map(volume)
}
