//! `together`: the copies of a group all share one bin, or are all left out.
//!
//! The items of such a group are a *bundle*. [`Problem`](crate::Problem) offers a bundle to the
//! heuristics as one more kind, so they move it whole. This rule rejects what is left of a bundle when
//! some of its copies have been taken out of a bin.

use gvbp_core::Instance;

use super::rule::{Rule, Scope};

pub(super) struct Together {
    /// The kinds of each bundle, and the number of its copies.
    bundles: Vec<Vec<u32>>,
    copies: Vec<u32>,
    bundle_of: Vec<Option<u32>>,
}

impl Together {
    pub(super) fn bundles(&self) -> &[Vec<u32>] {
        &self.bundles
    }
}

impl<const G: usize> Rule<G> for Together {
    /// The bundles that are in the bin only in part, each with the number of its missing copies.
    type State = Vec<(u32, u32)>;

    const SCOPES: &[Scope] = &[Scope::Contents, Scope::Finished];

    fn of(instance: &Instance) -> Option<Self> {
        let mut members: Vec<(usize, u32, u32)> = Vec::new();
        for (index, item) in instance.items().filter(|(_, item)| item.quantity() > 0) {
            if let Some(group) = instance.together_group(item) {
                members.push((group.get(), index.get() as u32, item.quantity()));
            }
        }
        members.sort_unstable();
        let mut rule = Self { bundles: Vec::new(), copies: Vec::new(), bundle_of: Vec::new() };
        for group in members.chunk_by(|one, other| one.0 == other.0) {
            let copies = group.iter().map(|&(.., copies)| copies).sum();
            if copies > 1 {
                rule.bundle_of.resize(instance.items().len(), None);
                group.iter().for_each(|&(_, kind, _)| {
                    rule.bundle_of[kind as usize] = Some(rule.bundles.len() as u32)
                });
                rule.bundles.push(group.iter().map(|&(_, kind, _)| kind).collect());
                rule.copies.push(copies);
            }
        }
        (!rule.bundles.is_empty()).then_some(rule)
    }

    fn start(&self, partial: &mut Self::State, _: usize) {
        partial.clear();
    }

    fn add(&self, partial: &mut Self::State, kind: u32, copies: u32) {
        let Some(bundle) = self.bundle_of[kind as usize] else { return };
        let known = partial.iter().position(|&(other, _)| other == bundle);
        let missing = known.map_or(self.copies[bundle as usize], |position| partial.swap_remove(position).1);
        if missing > copies {
            partial.push((bundle, missing - copies));
        }
    }

    fn accepts(&self, partial: &Self::State, kind: u32) -> bool {
        self.bundle_of[kind as usize].is_none_or(|bundle| partial.iter().all(|&(other, _)| other != bundle))
    }
}
