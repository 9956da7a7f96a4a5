//! The copies of each class that are not yet in a bin.

use std::collections::VecDeque;

use gvbp_core::Weight;
use gvbp_core::sorting::descending;

use crate::class::{Member, RoundedInstance};
use crate::input::Lot;

/// What a quota may be short by, as a share of itself and one more piece.
const TOLERANCE: f64 = 1e-6;

pub(super) struct RemainingItems<'a> {
    rounded: &'a RoundedInstance,
    /// The members of each class with their copies, the largest first.
    classes: Vec<VecDeque<(&'a Member, u32)>>,
}

impl<'a> RemainingItems<'a> {
    pub(super) fn new(rounded: &'a RoundedInstance) -> Self {
        let classes = rounded.classes.iter().map(|class| {
            let mut members: Vec<_> =
                class.members.iter().map(|member| (member, member.lot.copies)).collect();
            members.sort_by_cached_key(|entry| descending(entry.0.measure));
            members.into()
        });
        Self { rounded, classes: classes.collect() }
    }

    pub(super) fn take_indivisible(&mut self, class: usize) -> &'a Lot {
        let members = &mut self.classes[class];
        let (member, copies) = members.pop_back().expect("fpack places each indivisible copy once");
        members.extend((copies > 1).then(|| (member, copies - 1)));
        &member.lot
    }

    /// Takes copies up to a quota of `pieces`: the largest until one does not fit, then the smallest.
    ///
    /// Their measures add up to at most `limit`, and their weights come out of `room`.
    pub(super) fn take_up_to(
        &mut self,
        class: usize,
        pieces: f64,
        limit: f64,
        room: &mut [Weight],
    ) -> Vec<&'a Lot> {
        let mut left = limit.min((pieces + (pieces + 1.0) * TOLERANCE) * self.rounded.pieces[class].measure);
        let (members, mut taken) = (&mut self.classes[class], Vec::new());
        for largest in [true, false] {
            while let Some(last) = members.len().checked_sub(1) {
                let end = if largest { 0 } else { last };
                let (member, copies) = &mut members[end];
                if member.measure > left || !take_weights(room, &member.lot.weights) {
                    break;
                }
                left -= member.measure;
                taken.push(&member.lot);
                *copies -= 1;
                if *copies == 0 {
                    members.remove(end);
                }
            }
        }
        taken
    }

    /// Each copy that is left of a class.
    pub(super) fn left(&self, class: usize) -> impl Iterator<Item = &'a Lot> {
        self.classes[class]
            .iter()
            .flat_map(|&(member, copies)| std::iter::repeat_n(&member.lot, copies as usize))
    }
}

/// Takes weights out of `room`, if it has them all.
pub(super) fn take_weights(room: &mut [Weight], weights: &[Weight]) -> bool {
    let fits = weights.iter().zip(&*room).all(|(weight, room)| weight <= room);
    if fits {
        room.iter_mut().zip(weights).for_each(|(room, weight)| *room -= weight);
    }
    fits
}
