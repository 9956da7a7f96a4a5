//! Optima of tiny cases in their exact numbers.
//!
//! Stacking, the order of loading and the centre of gravity are ignored, as every proof in gvbp ignores
//! them. They only forbid packings, so a bound that holds without them holds with them.

use gvbp::{Decimal, Task};

use super::case::{Case, Cuboid};
use super::judge::{are_clear, contents, first_axes, is_inside};

pub(super) struct Optima<'a> {
    case: &'a Case,
    /// The item of each copy.
    copies: Vec<usize>,
    /// For each set of copies, as bits, the least cost of packing exactly it in the bins in stock.
    costs: Vec<Option<Decimal>>,
}

impl<'a> Optima<'a> {
    pub(super) fn of(case: &'a Case, task: Task) -> Self {
        let items = case.items.iter().enumerate();
        let copies: Vec<usize> =
            items.flat_map(|(index, item)| vec![index; item.quantity as usize]).collect();
        let mut optima = Self { case, costs: vec![None; 1 << copies.len()], copies };
        optima.costs[0] = Some(Decimal::ZERO);
        for (bin_type, bin) in case.bins.iter().enumerate() {
            let holds = |items: Vec<usize>| {
                contents(case, bin_type, &items).is_ok() && can_be_placed(case, bin_type, &items)
            };
            let loads: Vec<usize> =
                (1..optima.costs.len()).filter(|&set| holds(optima.members(set))).collect();
            for _ in
                0..bin.count.unwrap_or(if task == Task::Knapsack { 1 } else { optima.copies.len() as u64 })
            {
                for set in (1..optima.costs.len()).rev() {
                    let parts = loads.iter().filter(|&&load| load & set == load);
                    let with_bin = parts.filter_map(|load| Some(optima.costs[set ^ load]? + bin.cost));
                    optima.costs[set] = with_bin.chain(optima.costs[set]).min();
                }
            }
        }
        optima
    }

    /// The least cost of packing one copy for each of these items, unless that cannot be done.
    pub(super) fn least_cost(&self, items: impl Iterator<Item = usize>) -> Option<Decimal> {
        let mut items: Vec<usize> = items.collect();
        items.sort_unstable();
        self.costs[(0..self.costs.len()).find(|&set| self.members(set) == items)?]
    }

    pub(super) fn most_profit(&self) -> Decimal {
        let profit = |set| self.members(set).iter().map(|&item| self.case.items[item].profit).sum();
        (0..self.costs.len()).filter(|&set| self.costs[set].is_some()).map(profit).max().unwrap()
    }

    fn members(&self, set: usize) -> Vec<usize> {
        (0..self.copies.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| self.copies[bit]).collect()
    }
}

/// A decision that one cuboid ends before another starts along an axis. The first cuboids are the obstacles.
#[derive(Clone, Copy)]
struct Order {
    before: usize,
    after: usize,
    axis: usize,
}

pub(super) fn can_be_placed(case: &Case, bin_type: usize, items: &[usize]) -> bool {
    let Some(rule) = case.cuts else { return arrange(case, bin_type, items, &[], &[]) };
    let (fixed, stages) = (case.bins[bin_type].obstacles.len(), rule.stages().unwrap_or(items.len() as u32));
    let whole = |axis| Uncut { cuboids: (fixed..fixed + items.len()).collect(), axis, stages };
    first_axes(rule).into_iter().any(|axis| cut(case, bin_type, items, &[whole(axis)], &[]))
}

/// Cuboids in one piece, which may take so many more stages, the first of which divides `axis`.
#[derive(Clone)]
struct Uncut {
    cuboids: Vec<usize>,
    axis: usize,
    stages: u32,
}

/// Whether the items fit one bin in these orders, with some way to cut each of the pieces.
fn cut(case: &Case, bin_type: usize, items: &[usize], pieces: &[Uncut], orders: &[Order]) -> bool {
    let Some((Uncut { cuboids, axis, stages }, others)) = pieces.split_last() else { return true };
    if cuboids.len() < 2 {
        return cut(case, bin_type, items, others, orders) && arrange(case, bin_type, items, &[], orders);
    }
    let cut_off = |set: usize| {
        let (first, rest): (Vec<usize>, _) =
            cuboids.iter().partition(|&&cuboid| set >> cuboids.binary_search(&cuboid).unwrap() & 1 == 1);
        let pairs = first
            .iter()
            .flat_map(|&before| rest.iter().map(move |&after| Order { before, after, axis: *axis }));
        let orders: Vec<Order> = pairs.chain(orders.iter().copied()).collect();
        let halves = [
            Uncut { cuboids: first, axis: 1 - axis, stages: stages - 1 },
            Uncut { cuboids: rest, axis: *axis, stages: *stages },
        ];
        arrange(case, bin_type, items, &[], &orders)
            && cut(case, bin_type, items, &[others, &halves].concat(), &orders)
    };
    *stages > 0 && (1..1 << cuboids.len()).any(cut_off)
}

/// Whether the items fit one bin, if the first have these sizes and keep these orders.
///
/// Every item is as near the origin as the orders allow. Where two cuboids collide, each way to order them
/// is tried; where none do, the next item is added in each of its orientations.
fn arrange(case: &Case, bin_type: usize, items: &[usize], sizes: &[Vec<i64>], orders: &[Order]) -> bool {
    let Some(cuboids) = lowest_positions(case, bin_type, sizes, orders) else { return false };
    let fixed = case.bins[bin_type].obstacles.len();
    let mut pairs = (fixed..cuboids.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
    let collides = |&(one, other): &(usize, usize)| {
        !are_clear(case, &cuboids[one], &cuboids[other], if other < fixed { 0 } else { case.gap })
    };
    if let Some((one, other)) = pairs.find(collides) {
        let both_ways =
            |axis| [(one, other), (other, one)].map(|(before, after)| Order { before, after, axis });
        let mut ways = (0..case.sides).flat_map(both_ways);
        return ways.any(|order| arrange(case, bin_type, items, sizes, &[orders, &[order]].concat()));
    }
    let Some(&next) = items.get(sizes.len()) else { return true };
    let mut orientations =
        case.items[next].orientations().into_iter().filter(|size| case.bins[bin_type].lets_pass(size));
    orientations.any(|size| arrange(case, bin_type, items, &[sizes, &[size]].concat(), orders))
}

/// The obstacles, then the items as near the origin as the orders allow, unless those cannot be kept.
fn lowest_positions(
    case: &Case,
    bin_type: usize,
    sizes: &[Vec<i64>],
    orders: &[Order],
) -> Option<Vec<Cuboid>> {
    let bin = &case.bins[bin_type];
    let corner: Vec<i64> = (0..case.sides).map(|axis| case.sideways(bin.margin, axis)).collect();
    let mut cuboids = bin.obstacles.clone();
    cuboids.extend(sizes.iter().map(|size| Cuboid { position: corner.clone(), size: size.clone() }));
    let fixed = bin.obstacles.len();
    for _ in 0..=sizes.len() {
        let mut moved = false;
        for &Order { before, after, axis } in
            orders.iter().filter(|order| order.before.max(order.after) < fixed + sizes.len())
        {
            let gap = if before.min(after) < fixed { 0 } else { case.sideways(case.gap, axis) };
            let end = cuboids[before].position[axis] + cuboids[before].size[axis] + gap;
            if end > cuboids[after].position[axis] {
                if after < fixed {
                    return None;
                }
                (cuboids[after].position[axis], moved) = (end, true);
            }
        }
        if !moved {
            return cuboids[fixed..]
                .iter()
                .all(|cuboid| is_inside(case, bin_type, cuboid))
                .then_some(cuboids);
        }
    }
    None
}
