//! Local search over the order of the rectangles, towards one in which the skyline places them all.

use gvbp_place::{Placed, Random};

use super::config::{FIRST_SWAPS, LOWEST_ONLY_CHANCE, MOST_NOISE, SWAP_GROWTH};
use super::profile::{Profile, Reach};
use super::sequence::{Piece, Sequence};

pub(super) struct OrderSearch {
    size: [i32; 2],
    pieces: Vec<Piece>,
    copies: usize,
    sequence: Sequence,
    profile: Profile,
    reach: Reach,
    /// The area that the present order places.
    area: i64,
    /// The swaps until the next restart, and those that it gets.
    swaps_left: u32,
    swaps: f32,
}

impl OrderSearch {
    pub(super) fn new(size: [i32; 2], pieces: Vec<Piece>) -> Self {
        Self {
            size,
            copies: pieces.iter().map(|piece| piece.copies as usize).sum(),
            sequence: Sequence::new(&pieces),
            pieces,
            profile: Profile::default(),
            reach: Reach { is_lowest_only: true, spread: size[1] },
            area: 0,
            swaps_left: 0,
            swaps: FIRST_SWAPS,
        }
    }

    /// Tries one more order, and returns its layout if that is complete.
    pub(super) fn advance(&mut self, random: &mut Random, operations: &mut u64) -> Option<&[Placed<2>]> {
        let swapped = [0; 2].map(|_| random.below(self.pieces.len()));
        if self.swaps_left == 0 {
            self.restart(random);
        } else {
            self.swaps_left -= 1;
            self.pieces.swap(swapped[0], swapped[1]);
        }
        self.sequence.restart(&self.pieces);
        self.profile.restart(self.size);
        let most_waste = i64::from(self.size[0]) * i64::from(self.size[1]) - self.area;
        while self.profile.placed.len() < self.copies
            && self.profile.waste <= most_waste
            && self.profile.advance(&self.pieces, &mut self.sequence, self.reach)
        {}
        *operations += std::mem::take(&mut self.profile.operations) + 2 * self.pieces.len() as u64;
        if self.profile.area >= self.area {
            self.area = self.profile.area;
        } else {
            self.pieces.swap(swapped[0], swapped[1]);
        }
        (self.profile.placed.len() == self.copies).then_some(&self.profile.placed)
    }

    fn restart(&mut self, random: &mut Random) {
        let (key, noise) = (random.below(6), MOST_NOISE * random.unit());
        self.pieces.sort_by_cached_key(|piece| {
            let [width, height] = piece.sizes[0].map(|side| side as f32);
            let keys = [
                (width * height).sqrt(),
                width,
                height,
                width + height,
                width.max(height),
                width.hypot(height) + width + height,
            ];
            std::cmp::Reverse((keys[key] * random.noise(noise)).to_bits())
        });
        let tallest =
            self.pieces.iter().map(|piece| piece.sizes[0][1].max(piece.sizes[1][1])).max().unwrap_or(0);
        let spread = tallest + ((self.size[1] - tallest) as f32 * random.unit()) as i32;
        self.reach = Reach { is_lowest_only: random.chance(LOWEST_ONLY_CHANCE), spread };
        (self.area, self.swaps_left) = (0, self.swaps as u32);
        self.swaps *= SWAP_GROWTH;
    }
}
