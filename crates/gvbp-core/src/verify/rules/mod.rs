//! One file for each rule, and the order in which a bin is checked.

mod apart;
mod axles;
mod balance;
mod capacity;
mod containment;
mod cuts;
mod door;
mod fragile;
mod gap;
pub(super) mod identity;
mod listed_cuts;
mod load;
mod margin;
mod material;
mod moments;
mod obstacles;
mod only_in;
mod orientation;
mod overlap;
pub(super) mod quantity;
mod size;
pub(super) mod stock;
mod stop;
mod support;
pub(super) mod together;

use super::bin::BinCheck;
use crate::layout::Layout;

/// With more overlaps than this, what rests on what means nothing and could take quadratic time to find.
const MOST_OVERLAPS: usize = 100;

/// Which tops of obstacles bear boxes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ObstacleTops {
    Given,
    /// Also the tops as the grid rounds them, in a plan that keeps rounded sides; see
    /// [`crate::Instance::plan`].
    GivenOrRounded,
}

/// Checks every rule that concerns one bin. It is false if the bin's indices are not the instance's.
pub(super) fn check_bin(check: &mut BinCheck, group_copies: &[u32]) -> bool {
    if !identity::check(check) {
        return false;
    }
    capacity::check(check);
    apart::check(check);
    material::check(check);
    only_in::check(check);
    together::check(check, group_copies);
    if size::check(check) {
        check_geometry(check, ObstacleTops::GivenOrRounded);
    }
    true
}

/// Checks the rules on where items lie.
pub(super) fn check_geometry(check: &mut BinCheck, tops: ObstacleTops) {
    let (instance, positions) = (check.instance, 0..check.bin.items.len());
    positions.clone().for_each(|position| orientation::check(check, position));
    if instance.sides() == 0 && check.bin.cuts.is_none() {
        return;
    }
    let mut layout = Layout::new(check.given_bin(), &check.bin.items);
    if instance.sides() == 0 {
        return listed_cuts::check(check, &layout);
    }
    let before = check.faults.len();
    let mut overlaps = 0;
    for position in positions {
        if containment::check(check, &layout, position) {
            margin::check(check, &layout, position);
        }
        obstacles::check(check, &layout, position);
        if overlap::check(check, &layout, position) {
            gap::check(check, &layout, position);
        } else {
            overlaps += 1;
        }
    }
    // Items that overlap or stick out cannot be cut or loaded, and that is reported already.
    if check.faults.len() == before {
        cuts::check(check, &layout);
        listed_cuts::check(check, &layout);
        if instance.rules().is_for_vehicles() {
            door::check(check, &layout);
            stop::check(check, &layout);
            check_weighing(check, &layout);
        }
    }
    if instance.sides() != 3 || overlaps > MOST_OVERLAPS {
        return;
    }
    let before = check.faults.len();
    check_stacking(check, &layout);
    let may_be_rounded = !instance.grid.length.is_exact() && instance.has_stacking_rules();
    if check.faults.len() > before && tops == ObstacleTops::GivenOrRounded && may_be_rounded {
        let with_given_tops = check.faults.split_off(before);
        layout.set_obstacles(&obstacles::as_rounded(check));
        check_stacking(check, &layout);
        if check.faults.len() > before {
            check.faults.splice(before.., with_given_tops);
        }
    }
}

/// Checks the rules on where the weight lies.
pub(super) fn check_weighing(check: &mut BinCheck, layout: &Layout) {
    axles::check(check, layout);
    balance::check(check, layout);
}

/// Checks the rules on what rests on what, in 3D.
fn check_stacking(check: &mut BinCheck, layout: &Layout) {
    let limits_loads = check.given_items().any(|(_, item)| item.max_load().is_some());
    let mut contacts = Vec::new();
    for position in 0..check.bin.items.len() {
        let below = layout.contacts(position);
        support::check(check, layout, position, &below);
        fragile::check(check, position, &below);
        contacts.extend(limits_loads.then_some(below));
    }
    if limits_loads {
        load::check(check, layout, &contacts);
    }
}
