//! The items that are still to be placed, indexed by their first two sides.

use std::collections::BTreeMap;

use gvbp_place::{Problem, Random, within};

use super::config::{CLASS_FACTOR, SAMPLED_WIDTHS, SHORT_SHELF, TRIED_CLASSES, TRIED_ITEMS, VALUE_SCALE};

/// An item's class of depth, its width, and its kind. Without geometry the width is its value.
type Key = (usize, i32, u32);

pub(super) struct Queue<const G: usize> {
    /// The one size in which each item is placed, and its copies.
    items: BTreeMap<Key, ([i32; G], u32)>,
    /// The least depth of each class, in ascending order.
    depths: Vec<i32>,
    /// The widths of some of the items.
    widths: Vec<i32>,
}

impl<const G: usize> Queue<G> {
    /// A queue of all copies of these items, each in the size given, for shelves in a bin of this size.
    pub(super) fn new(problem: &Problem<G>, items: Vec<(u32, [i32; G])>, bin: &[i32; G]) -> Self {
        let mut depths: Vec<i32> = items.iter().map(|(_, size)| depth(size)).collect();
        depths.sort_unstable();
        let total_width: f64 = items.iter().map(|(_, size)| f64::from(width(size, 0.0))).sum();
        let shelves = if G == 2 { total_width / f64::from(width(bin, 0.0)) } else { f64::INFINITY };
        let class_size =
            ((items.len() as f64).min(SHORT_SHELF * shelves).sqrt() / CLASS_FACTOR).max(1.0) as usize;
        let mut depths: Vec<i32> = depths.into_iter().step_by(class_size).collect();
        depths.dedup();
        let entry = |(kind, size): (u32, [i32; G])| {
            let class = depths.partition_point(|&least| least <= depth(&size)) - 1;
            ((class, width(&size, problem.kind(kind).value), kind), (size, problem.kind(kind).count))
        };
        let widths = items
            .iter()
            .step_by(items.len() / SAMPLED_WIDTHS + 1)
            .map(|(_, size)| width(size, 0.0))
            .collect();
        Self { items: items.into_iter().map(entry).collect(), depths, widths }
    }

    /// The kind of the deepest and widest item.
    pub(super) fn largest(&self) -> Option<u32> {
        self.items.last_key_value().map(|(&(.., kind), _)| kind)
    }

    /// Removes one copy of the [`largest`](Self::largest) item, or all.
    pub(super) fn remove_largest(&mut self, all: bool) {
        if let Some(mut entry) = self.items.last_entry() {
            entry.get_mut().1 -= 1;
            if all || entry.get().1 == 0 {
                entry.remove();
            }
        }
    }

    /// A limit on the width that makes [`take`](Self::take) choose about a random item of the deepest that fit,
    /// unless one of those could fill the room.
    pub(super) fn random_width(&self, room: &[i32; G], random: &mut Random) -> i32 {
        let end = self.depths.partition_point(|&least| least <= depth(room));
        let Some((&(class, widest, _), _)) = self.items.range(..(end, 0, 0)).next_back() else {
            return room[1];
        };
        let drawn = self.widths[random.below(self.widths.len())];
        let next = self.items.range((class, drawn, 0)..(end, 0, 0)).next().map_or(widest, |(key, _)| key.1);
        if room[1] > widest { next } else { room[1] }
    }

    /// Offers a few items that fit `room` to `place`, the deepest and widest first, and removes the copy
    /// that it takes. Without geometry `free_value` is the room. Returns the copy's size.
    pub(super) fn take(
        &mut self,
        room: &[i32; G],
        free_value: f32,
        mut place: impl FnMut(u32, [i32; G]) -> bool,
    ) -> Option<[i32; G]> {
        let mut end = self.depths.partition_point(|&least| least <= depth(room));
        for _ in 0..TRIED_CLASSES {
            let (&(class, ..), _) = self.items.range(..(end, 0, 0)).next_back()?;
            let narrow = self.items.range_mut((class, 0, 0)..=(class, width(room, free_value), u32::MAX));
            let mut tried = narrow.rev().take(TRIED_ITEMS);
            if let Some((&key, (size, copies))) =
                tried.find(|(key, (size, _))| within(size, room) && place(key.2, *size))
            {
                let size = *size;
                *copies -= 1;
                if *copies == 0 {
                    self.items.remove(&key);
                }
                return Some(size);
            }
            end = class;
        }
        None
    }
}

fn depth<const G: usize>(size: &[i32; G]) -> i32 {
    size.first().copied().unwrap_or(0)
}

fn width<const G: usize>(size: &[i32; G], value: f32) -> i32 {
    size.get(1).copied().unwrap_or((value.max(0.0) * VALUE_SCALE) as i32)
}
