//! The blocks of one bin type, ranked by their best scores and indexed by bit sets: which are short enough
//! along each axis, and which need few enough copies of each kind.

use std::array::from_fn;

use gvbp_core::sorting::descending;
use gvbp_place::bits::ones;
use gvbp_place::{Block, Problem};

use super::config::SIDE_LEVELS;

/// What the scan of candidates reads of a block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<const G: usize> {
    pub(super) size: [i32; G],
    /// Its score where it fits perfectly.
    pub(super) best_score: f32,
    /// One over its surface, and the share of that which one face across each axis has.
    pub(super) per_surface: f32,
    pub(super) faces: [f32; G],
    pub(super) block: u32,
}

/// For each of some thresholds, the set of entries whose key is at most that.
struct Sets {
    thresholds: Vec<u32>,
    words: Vec<u64>,
}

impl Sets {
    /// Entries that `keys` does not list are in every set.
    fn new(mut keys: Vec<(u32, usize)>, words: usize, levels: usize) -> Self {
        keys.sort_unstable();
        let runs: Vec<_> = keys.chunk_by(|one, other| one.0 == other.0).collect();
        let mut set = vec![u64::MAX; words];
        keys.iter().for_each(|&(_, entry)| set[entry / 64] &= !(1 << (entry % 64)));
        let mut sets = Self { thresholds: Vec::new(), words: set.clone() };
        for level in runs.chunks(runs.len().div_ceil(levels).max(1)) {
            level.iter().copied().flatten().for_each(|&(_, entry)| set[entry / 64] |= 1 << (entry % 64));
            sets.thresholds.push(level[0][0].0);
            sets.words.extend(&set);
        }
        sets
    }

    /// A set with every entry whose key is at most `key`, and with no other if each key has a level.
    #[inline]
    fn up_to(&self, key: u32, words: usize) -> &[u64] {
        &self.words[self.thresholds.partition_point(|&threshold| threshold <= key) * words..][..words]
    }
}

pub(super) struct Catalog<const G: usize> {
    /// By descending best score.
    pub(super) entries: Vec<Entry<G>>,
    by_side: [Sets; G],
    /// For each kind that is in a block, in ascending order.
    by_need: Vec<(u32, Sets)>,
    positions: Vec<u32>,
}

impl<const G: usize> Catalog<G> {
    pub(super) fn new(
        problem: &Problem<G>,
        blocks: &[Block<G>],
        best_score: impl Fn(&Block<G>) -> f32,
    ) -> Self {
        let entry = |(block, number): (&Block<G>, u32)| {
            let face = |axis: usize| {
                (0..G)
                    .filter(|&other| other != axis)
                    .map(|other| block.size[other] as f32 * problem.per_unit)
                    .product::<f32>()
            };
            let per_surface = 0.5 / (0..G).map(face).sum::<f32>();
            Entry {
                size: block.size,
                best_score: best_score(block),
                per_surface,
                faces: from_fn(|axis| face(axis) * per_surface),
                block: number,
            }
        };
        let mut entries: Vec<Entry<G>> = blocks.iter().zip(0..).map(entry).collect();
        entries.sort_by_cached_key(|entry| descending(entry.best_score));
        let words = entries.len().div_ceil(64);
        let sides = |axis: usize| entries.iter().map(|entry| entry.size[axis] as u32).zip(0..).collect();
        let mut needs = vec![Vec::new(); problem.kinds.len()];
        for (position, entry) in entries.iter().enumerate() {
            blocks[entry.block as usize]
                .needs
                .iter()
                .for_each(|&(kind, copies)| needs[kind as usize].push((copies, position)));
        }
        let needed = (0..).zip(needs).filter(|(_, needs)| !needs.is_empty());
        let by_need: Vec<(u32, Sets)> =
            needed.map(|(kind, needs)| (kind, Sets::new(needs, words, usize::MAX))).collect();
        let mut positions = vec![0; problem.kinds.len()];
        by_need.iter().zip(0..).for_each(|((kind, _), position)| positions[*kind as usize] = position);
        Self {
            by_side: from_fn(|axis| Sets::new(sides(axis), words, SIDE_LEVELS)),
            by_need,
            positions,
            entries,
        }
    }

    /// The set of entries for which there are enough copies.
    pub(super) fn available(&self, left: &[u32]) -> Vec<u64> {
        let count = self.entries.len();
        let mut set: Vec<u64> =
            (0..count.div_ceil(64)).map(|word| u64::MAX >> (64 * (word + 1)).saturating_sub(count)).collect();
        self.by_need.iter().for_each(|&(kind, _)| self.restrict(&mut set, kind, left[kind as usize]));
        set
    }

    /// Removes from a set the entries that need more than `left` copies of a kind that is in some block.
    #[inline]
    pub(super) fn restrict(&self, set: &mut [u64], kind: u32, left: u32) {
        let enough = self.by_need[self.positions[kind as usize] as usize].1.up_to(left, set.len());
        set.iter_mut().zip(enough).for_each(|(word, enough)| *word &= enough);
    }

    /// Calls `visit` with the available entries that fit a box of this size, the highest best score first,
    /// until it returns `false`.
    #[inline(always)]
    pub(super) fn fitting(
        &self,
        available: &[u64],
        room: &[i32; G],
        mut visit: impl FnMut(&Entry<G>) -> bool,
    ) {
        let short: [&[u64]; G] = from_fn(|axis| self.by_side[axis].up_to(room[axis] as u32, available.len()));
        for (number, &word) in available.iter().enumerate() {
            for bit in ones(short.iter().fold(word, |word, short| word & short[number])) {
                let entry = &self.entries[number * 64 + bit];
                if (0..G).fold(true, |fits, axis| fits & (entry.size[axis] <= room[axis])) && !visit(entry) {
                    return;
                }
            }
        }
    }
}
