//! Rectangles in an order of preference, with bit sets that find the first of a given width or height.

use gvbp_place::bits::ones;

use super::config::INDEX_CELLS;

/// Copies of one item, which take the first size or, if it differs, the second.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub(super) kind: u32,
    pub(super) copies: u32,
    pub(super) sizes: [[i32; 2]; 2],
}

/// A piece in one of its sizes. Sets have one bit for each entry, in the order of the pieces.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) piece: usize,
    pub(super) size: [i32; 2],
}

/// For each distinct length along one axis, the set of the entries that are no longer.
#[derive(Default)]
struct Side {
    lengths: Vec<i32>,
    /// For each length shifted right, how many of `lengths` are surely no longer.
    index: Vec<u32>,
    shift: u32,
    /// The empty set, then one for each of `lengths`.
    sets: Vec<u64>,
    /// The position in `lengths` of the shortest entry that is left.
    shortest: usize,
}

impl Side {
    fn new(mut lengths: Vec<i32>) -> Self {
        lengths.sort_unstable();
        lengths.dedup();
        let longest = lengths.last().map_or(0, |&longest| longest as usize);
        let shift = (longest / INDEX_CELLS).checked_ilog2().map_or(0, |log| log + 1);
        let level = |cell: usize| lengths.partition_point(|&length| length as usize <= cell << shift) as u32;
        Self { index: (0..=longest >> shift).map(level).collect(), lengths, shift, ..Self::default() }
    }

    /// How many of the lengths are no longer than this.
    #[inline]
    fn level(&self, length: i32) -> usize {
        let mut level =
            self.index[((length.max(0) >> self.shift) as usize).min(self.index.len() - 1)] as usize;
        while self.lengths.get(level).is_some_and(|&next| next <= length) {
            level += 1;
        }
        level
    }
}

#[derive(Default)]
pub(super) struct Sequence {
    pub(super) entries: Vec<Entry>,
    /// The copies that are left of each piece, and the entries of those that have any.
    pub(super) copies: Vec<u32>,
    pub(super) left: Vec<u64>,
    pub(super) pieces_left: usize,
    sides: [Side; 2],
}

impl Sequence {
    /// Prepares for any order of these pieces.
    pub(super) fn new(pieces: &[Piece]) -> Self {
        let lengths =
            |axis: usize| pieces.iter().flat_map(|piece| piece.sizes.map(|size| size[axis])).collect();
        Self { sides: [0, 1].map(|axis| Side::new(lengths(axis))), ..Self::default() }
    }

    /// Starts with all copies of the pieces, in this order.
    pub(super) fn restart(&mut self, pieces: &[Piece]) {
        self.entries.clear();
        self.copies.clear();
        self.pieces_left = pieces.len();
        for (piece, &Piece { copies, sizes: [size, turned], .. }) in pieces.iter().enumerate() {
            self.entries.push(Entry { piece, size });
            self.entries.extend((turned != size).then_some(Entry { piece, size: turned }));
            self.copies.push(copies);
        }
        let words = self.entries.len().div_ceil(64);
        for (axis, side) in self.sides.iter_mut().enumerate() {
            side.shortest = 0;
            side.sets.clear();
            side.sets.resize((side.lengths.len() + 1) * words, 0);
            for (number, entry) in self.entries.iter().enumerate() {
                let level = side.level(entry.size[axis]);
                side.sets[level * words + number / 64] |= 1 << (number % 64);
            }
            (words..side.sets.len()).for_each(|word| side.sets[word] |= side.sets[word - words]);
        }
        self.left.clear();
        self.left.extend(&self.sides[0].sets[self.sides[0].lengths.len() * words..]);
    }

    /// The entries that are no longer than this along an axis, whether they are left or not.
    #[inline]
    pub(super) fn up_to(&self, axis: usize, length: i32) -> &[u64] {
        let (side, words) = (&self.sides[axis], self.left.len());
        &side.sets[side.level(length) * words..][..words]
    }

    /// Two sets that differ in the entries of exactly this length. The first is [`up_to`](Self::up_to) it.
    #[inline]
    pub(super) fn exactly(&self, axis: usize, length: i32) -> [&[u64]; 2] {
        let (side, words) = (&self.sides[axis], self.left.len());
        let level = side.level(length);
        let below = level - usize::from(level > 0 && side.lengths[level - 1] == length);
        [level, below].map(|level| &side.sets[level * words..][..words])
    }

    /// The least length along each axis of the entries that are left.
    #[inline]
    pub(super) fn least(&self) -> [i32; 2] {
        [0, 1]
            .map(|axis| self.sides[axis].lengths.get(self.sides[axis].shortest).copied().unwrap_or(i32::MAX))
    }

    /// Takes one copy of an entry's piece.
    #[inline]
    pub(super) fn take(&mut self, number: usize) {
        let piece = self.entries[number].piece;
        self.copies[piece] -= 1;
        if self.copies[piece] > 0 {
            return;
        }
        self.pieces_left -= 1;
        for near in number.saturating_sub(1)..self.entries.len().min(number + 2) {
            self.left[near / 64] &= !(u64::from(self.entries[near].piece == piece) << (near % 64));
        }
        let words = self.left.len();
        for side in &mut self.sides {
            while side.shortest < side.lengths.len()
                && side.sets[(side.shortest + 1) * words..]
                    .iter()
                    .zip(&self.left)
                    .all(|(set, left)| set & left == 0)
            {
                side.shortest += 1;
            }
        }
    }

    /// The entries that are left and fit this size.
    pub(super) fn fitting(&self, [width, height]: [i32; 2]) -> impl Iterator<Item = usize> {
        let words = self.left.iter().zip(self.up_to(0, width)).zip(self.up_to(1, height));
        (0..).zip(words).flat_map(|(word, ((left, narrow), low))| {
            ones(left & narrow & low).map(move |bit| 64 * word + bit)
        })
    }
}
