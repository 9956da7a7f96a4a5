//! Best fit decreasing, which makes the first packing.

mod backoff;
mod config;
mod layers;

use gvbp_core::sorting::descending;
use gvbp_core::{Budget, Instance, Packing, Task};
use gvbp_place::{Bin, FitRule, Price, Problem, Random, Spot, with_axes};

use self::backoff::Backoff;
use self::config::{
    COPIES_A_CHECK, DENSITY_EXPONENT, DOWNSIZING_TOLERANCE, MOST_COPIES_WITHOUT_BACKOFF, WINDOW,
};
use crate::support::layout::Layout;

/// A packing of every copy for which there is room or stock, or of those placed before `limit` is over. Its
/// bins may break their axles and balance. It has a fixed seed, and spends nothing of `limit`.
pub(crate) fn pack(instance: &Instance, task: Task, limit: &Budget) -> Packing {
    with_axes!(instance, AXES => pack_problem(&Problem::<AXES>::new(instance, task), || limit.is_over()))
}

pub(crate) fn pack_problem<const G: usize>(problem: &Problem<G>, should_stop: impl Fn() -> bool) -> Packing {
    let (mut layout, mut random) = (Layout::new(problem), Random::new(0));
    place_pool(problem, &mut layout, Price::UNLIMITED, &mut random, &should_stop);
    for position in (0..layout.bins.len()).take_while(|_| problem.bin_types.len() > 1 && !should_stop()) {
        downsize(problem, &mut layout, position, &mut random);
    }
    layout.export(problem)
}

/// Places every pooled copy for which there is room, or stock below the price `limit`. Returns the
/// operations that it took.
pub(crate) fn place_pool<const G: usize>(
    problem: &Problem<G>,
    layout: &mut Layout<G>,
    limit: Price,
    random: &mut Random,
    should_stop: &dyn Fn() -> bool,
) -> u64 {
    let (mut work, mut offered) = (0, 0_u32);
    let layered = layers::suit(problem) && !problem.rules.has_stops();
    let rule = if layered { FitRule::layers() } else { FitRule::first_for(problem) };
    let height_step = if layered { layers::height_step(problem) } else { 1 };
    let is_expensive = problem.rules.need_support() || G > 3;
    let mut backoff = Backoff::new(is_expensive && problem.copies() > MOST_COPIES_WITHOUT_BACKOFF);
    let bin_types = problem.bin_types_by_unit_cost();
    'kinds: for kind in placing_order(problem, layout, layered) {
        // Bins that refused one copy refuse the next.
        let (mut first, may_take) = (0, Bin::filter(problem, kind));
        while layout.left[kind as usize] > 0 {
            offered += 1;
            if offered.is_multiple_of(COPIES_A_CHECK) && should_stop() {
                break 'kinds;
            }
            first = first.max(layout.bins.len().saturating_sub(WINDOW));
            let mut best: Option<(usize, Spot<G>)> = None;
            work += (layout.bins.len() - first) as u64 / 4;
            for (position, bin) in layout.bins.iter_mut().enumerate().skip(first) {
                if !may_take(bin) || !backoff.is_due(position) {
                    continue;
                }
                let ceiling = best.map_or(f32::MAX, |(_, spot)| spot.score);
                match bin.best_spot(problem, kind, &rule, ceiling, random, &mut work) {
                    Some(spot) => best = Some((position, spot)),
                    None if best.is_none() => backoff.note_refusal(position),
                    None => (),
                }
            }
            if let Some((position, spot)) = best {
                layout.bins[position].insert(problem, &spot, random);
                backoff.note_success(position);
            } else {
                let usable = |&&bin_type: &&usize| {
                    layout.can_open(problem, bin_type, limit) && problem.fits(kind, bin_type)
                };
                let opened = bin_types.iter().filter(usable).find_map(|&bin_type| {
                    let mut bin = Bin::new(problem, bin_type, false);
                    bin.round_tops(problem, height_step);
                    bin.place(problem, kind, &rule, random, &mut work).then_some(bin)
                });
                let Some(bin) = opened else { break };
                first = layout.push(problem, bin);
            }
            layout.left[kind as usize] -= 1;
        }
    }
    layout.tidy_pool();
    work
}

/// The largest or the tallest first; for the knapsack, the most profitable for their size first.
fn placing_order<const G: usize>(problem: &Problem<G>, layout: &Layout<G>, layered: bool) -> Vec<u32> {
    let key = |&kind: &u32| {
        let kind = problem.kind(kind);
        if problem.task == Task::Knapsack {
            kind.profit as f32 / kind.value.powf(DENSITY_EXPONENT)
        } else {
            kind.value
        }
    };
    let mut order: Vec<(f32, u32)> = layout.pool.iter().map(|kind| (key(kind), *kind)).collect();
    order.sort_by_cached_key(|entry| descending(entry.0));
    if layered || layers::are_strips(problem) {
        layers::sort(problem, &layout.left, &mut order);
    }
    if problem.task == Task::Pack
        && problem.bin_types.len() > 1
        && problem.bin_types.iter().any(|bin| bin.stock < u32::MAX)
    {
        // Scarce stock goes to the items that have no other.
        order.sort_by_cached_key(|&(_, kind)| {
            let fitting = (0..problem.bin_types.len()).filter(|&bin_type| problem.fits(kind, bin_type));
            fitting.fold(0_u32, |stock, bin_type| stock.saturating_add(problem.bin_types[bin_type].stock))
        });
    }
    if problem.task == Task::Pack && problem.rules.need_support() {
        // What bears nothing goes last, so that it ends on top.
        order.sort_by_cached_key(|&(_, kind)| {
            problem.rules.max_load(kind) == Some(0) || problem.rules.is_fragile(kind)
        });
    }
    if problem.task == Task::Pack && problem.rules.has_stops() {
        order.sort_by_cached_key(|&(_, kind)| std::cmp::Reverse(problem.stop(kind)));
    }
    order.into_iter().map(|(_, kind)| kind).collect()
}

/// Moves a bin's items to the cheapest bin in stock that takes them at the first try.
fn downsize<const G: usize>(
    problem: &Problem<G>,
    layout: &mut Layout<G>,
    position: usize,
    random: &mut Random,
) {
    let (bin, price) = (&layout.bins[position], |bin_type: usize| problem.bin_types[bin_type].price);
    let may_hold = |&bin_type: &usize| {
        price(bin_type) < price(bin.bin_type)
            && bin.value <= problem.bin_types[bin_type].value * DOWNSIZING_TOLERANCE
            && layout.can_open(problem, bin_type, Price::UNLIMITED)
    };
    let mut cheaper: Vec<usize> = (0..problem.bin_types.len()).filter(may_hold).collect();
    cheaper.sort_by_cached_key(|&bin_type| price(bin_type));
    let refill = |bin_type: usize| {
        let mut smaller = Bin::new(problem, bin_type, true);
        let holds_all = bin
            .placed
            .iter()
            .all(|item| smaller.place(problem, item.kind, &FitRule::first_for(problem), random, &mut 0));
        (holds_all && smaller.is_acceptable(problem)).then_some(smaller)
    };
    if let Some(smaller) = cheaper.into_iter().find_map(refill) {
        layout.refund(problem, layout.bins[position].bin_type);
        layout.pay(problem, smaller.bin_type);
        layout.bins[position] = smaller;
    }
}
