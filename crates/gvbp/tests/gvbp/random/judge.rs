//! The rules in the cases' exact numbers, with no code of gvbp. Support and borne loads are not judged.

use gvbp::{CutDirection, Cuts, Decimal, Instance, Solution};

use super::case::{Case, Cuboid, LENGTH_PLACES};
use super::vehicle;

/// The rules on what shares a bin, for one entry of `items` a copy.
pub(super) fn contents(case: &Case, bin_type: usize, items: &[usize]) -> Result<(), &'static str> {
    let (bin, items) = (&case.bins[bin_type], items.iter().map(|&item| &case.items[item]));
    let held = |group: u64| items.clone().filter(|item| item.group == Some(group)).count() as u64;
    let all = |group: u64| {
        case.items.iter().filter(|item| item.group == Some(group)).map(|item| item.quantity).sum::<u64>()
    };
    let mut materials = items.clone().filter_map(|item| item.material).chain(bin.material);
    let mut limits = bin.capacity.into_iter().chain(bin.axles.map(|[first, second]| first.1 + second.1));
    if limits.any(|limit| items.clone().map(|item| item.weight).sum::<Decimal>() > limit) {
        Err("capacity")
    } else if case.apart.iter().any(|&(one, other)| held(one) > 0 && held(other) > u64::from(one == other)) {
        Err("apart")
    } else if materials.next().is_some_and(|first| materials.any(|other| other != first)) {
        Err("material")
    } else if items.clone().any(|item| item.only_in.as_ref().is_some_and(|bins| !bins.contains(&bin_type))) {
        Err("only_in")
    } else if case.together.iter().any(|&group| held(group) > 0 && held(group) != all(group)) {
        Err("together")
    } else {
        Ok(())
    }
}

/// Whether two cuboids are at least `gap` apart along some axis.
pub(super) fn are_clear(case: &Case, one: &Cuboid, other: &Cuboid, gap: i64) -> bool {
    let before = |one: &Cuboid, other: &Cuboid, axis: usize| {
        one.position[axis] + one.size[axis] + case.sideways(gap, axis) <= other.position[axis]
    };
    case.sides == 0 || (0..case.sides).any(|axis| before(one, other, axis) || before(other, one, axis))
}

pub(super) fn is_inside(case: &Case, bin_type: usize, cuboid: &Cuboid) -> bool {
    let bin = &case.bins[bin_type];
    (0..case.sides).all(|axis| {
        let (start, margin) = (cuboid.position[axis], case.sideways(bin.margin, axis));
        start >= margin && start + cuboid.size[axis] <= bin.size[axis] - margin
    })
}

/// The axes that the first stage may divide.
pub(super) fn first_axes(rule: Cuts) -> Vec<usize> {
    rule.first().map_or(vec![0, 1], |first| vec![usize::from(first == CutDirection::Rip)])
}

/// Whether so many stages, of which the first divides `axis`, part these rectangles.
fn can_be_cut(case: &Case, parts: &[&Cuboid], axis: usize, stages: u32) -> bool {
    let kerf_end = |part: &Cuboid| part.position[axis] + part.size[axis] + case.gap;
    let is_clear = |&end: &i64| parts.iter().all(|part| kerf_end(part) <= end || part.position[axis] >= end);
    let Some(end) =
        parts.iter().map(|part| kerf_end(part)).filter(is_clear).min().filter(|_| parts.len() > 1)
    else {
        return true;
    };
    let (first, rest): (Vec<&Cuboid>, _) = parts.iter().partition(|part| kerf_end(part) <= end);
    stages > 0 && can_be_cut(case, &first, 1 - axis, stages - 1) && can_be_cut(case, &rest, axis, stages)
}

/// Judges a solution as its user gets it.
pub(super) fn plan(case: &Case, instance: &Instance, solution: &Solution) -> Result<(), &'static str> {
    let whole = |lengths: &[Decimal]| -> Vec<i64> {
        lengths
            .iter()
            .map(|&length| (length * Decimal::new(1, LENGTH_PLACES)).to_integer().unwrap())
            .collect()
    };
    let may_keep_rounded_sides = !instance.grid().length.is_exact() && instance.has_stacking_rules();
    for bin in solution.packing().bins.iter().map(|bin| instance.plan(bin)) {
        let (bin_type, mut cut) = (bin.bin_type.get(), case.clone());
        let (given, size) = (&case.bins[bin_type], bin.size.as_deref().map(whole));
        let is_allowed = |(side, &length): (usize, &i64)| {
            length == given.size[side]
                || (length < given.size[side] && given.open.iter().any(|&(open, _)| open == side))
        };
        if size.is_none() != given.open.is_empty() || !size.iter().flatten().enumerate().all(is_allowed) {
            return Err("size");
        }
        cut.bins[bin_type].size = size.unwrap_or_else(|| given.size.clone());
        let case = &cut;
        contents(case, bin_type, &bin.items.iter().map(|placed| placed.item.get()).collect::<Vec<_>>())?;
        let mut earlier: Vec<Cuboid> = Vec::new();
        for placed in &bin.items {
            let cuboid = Cuboid { position: whole(&placed.position), size: whole(&placed.size) };
            if !may_keep_rounded_sides && !case.items[placed.item.get()].orientations().contains(&cuboid.size)
            {
                return Err("orientation");
            } else if !is_inside(case, bin_type, &cuboid) {
                return Err("walls or margin");
            } else if !earlier.iter().all(|other| are_clear(case, &cuboid, other, case.gap)) {
                return Err("overlap or gap");
            } else if !case.bins[bin_type].obstacles.iter().all(|other| are_clear(case, &cuboid, other, 0)) {
                return Err("obstacles");
            }
            earlier.push(cuboid);
        }
        let items = bin.items.iter().map(|placed| &case.items[placed.item.get()]);
        vehicle::judge(&case.bins[bin_type], &items.zip(&earlier).collect::<Vec<_>>())?;
        let parts: Vec<&Cuboid> = earlier.iter().collect();
        let keeps = |rule: Cuts| {
            let stages = rule.stages().unwrap_or(parts.len() as u32);
            first_axes(rule).into_iter().any(|axis| can_be_cut(case, &parts, axis, stages))
        };
        if !case.cuts.is_none_or(keeps) {
            return Err("cuts");
        }
    }
    Ok(())
}
