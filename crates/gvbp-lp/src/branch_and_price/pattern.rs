//! What one bin holds, and the subset-row cuts of Jepsen, Petersen, Spoorendonk and Pisinger (2008).

use std::collections::BTreeMap;
use std::rc::Rc;

use super::config::{CUTS_A_ROUND, INTEGRALITY_TOLERANCE, LEAST_VIOLATION};
use gvbp_core::sorting::descending;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Pattern {
    pub(super) bin_type: usize,
    /// Each item once, with its copies.
    pub(super) contents: Vec<(usize, u32)>,
}

impl Pattern {
    pub(super) fn copies(&self, item: usize) -> u32 {
        self.contents.iter().find(|&&(own, _)| own == item).map_or(0, |&(_, copies)| copies)
    }

    /// Whether it is of this type and holds at least these copies.
    pub(super) fn includes(&self, bin_type: usize, mut contents: impl Iterator<Item = (usize, u32)>) -> bool {
        self.bin_type == bin_type && contents.all(|(item, copies)| copies <= self.copies(item))
    }

    /// Its copies, as far as they are left.
    pub(super) fn within<'a>(&'a self, left: &'a [u32]) -> impl Iterator<Item = (usize, u32)> {
        self.contents
            .iter()
            .map(|&(item, copies)| (item, copies.min(left[item])))
            .filter(|&(_, copies)| copies > 0)
    }
}

/// Three items with one copy each. At most one bin holds two or more of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cut(pub(super) [usize; 3]);

impl Cut {
    pub(super) fn counts(&self, pattern: &Pattern) -> bool {
        pattern.contents.iter().filter(|(item, _)| self.0.contains(item)).count() >= 2
    }

    /// Whether all its items are still to be packed.
    pub(super) fn applies(&self, left: &[u32]) -> bool {
        self.0.iter().all(|&item| left[item] == 1)
    }

    /// The cuts that a solution violates most, no two of which share more than one item.
    pub(super) fn violated(solution: &[(Rc<Pattern>, f64)], left: &[u32]) -> Vec<Self> {
        let fractional = || {
            solution
                .iter()
                .filter(|(_, value)| (INTEGRALITY_TOLERANCE..1.0 - INTEGRALITY_TOLERANCE).contains(value))
        };
        let mut shared = vec![BTreeMap::<usize, f64>::new(); left.len()];
        for (pattern, value) in fractional() {
            let singles = || pattern.contents.iter().map(|&(item, _)| item).filter(|&item| left[item] == 1);
            for (one, other) in singles()
                .flat_map(|one| singles().map(move |other| (one, other)))
                .filter(|(one, other)| one != other)
            {
                *shared[one].entry(other).or_default() += value;
            }
        }
        let mut found = Vec::new();
        for (first, partners) in shared.iter().enumerate() {
            for (&second, one) in partners.range(first..) {
                for (&third, other) in partners.range(second + 1..) {
                    let cut = Self([first, second, third]);
                    if shared[second]
                        .get(&third)
                        .is_some_and(|last| one + other + last > 1.0 + LEAST_VIOLATION)
                    {
                        let used: f64 = fractional()
                            .filter(|(pattern, _)| cut.counts(pattern))
                            .map(|(_, value)| value)
                            .sum();
                        found.extend((used > 1.0 + LEAST_VIOLATION).then_some((used, cut)));
                    }
                }
            }
        }
        found.sort_by_cached_key(|entry| descending(entry.0));
        let mut chosen: Vec<Self> = Vec::new();
        for (_, cut) in found {
            let is_near = |other: &Self| other.0.iter().filter(|item| cut.0.contains(item)).count() > 1;
            if chosen.len() < CUTS_A_ROUND && !chosen.iter().any(is_near) {
                chosen.push(cut);
            }
        }
        chosen
    }
}
