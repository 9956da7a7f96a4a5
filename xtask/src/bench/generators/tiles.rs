//! Cutting a cuboid into pieces from edge to edge.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Random;

/// A piece, and whether it lies at the end of the whole's last side.
#[derive(Clone)]
pub(super) struct Tile {
    pub(super) size: Vec<u64>,
    pub(super) is_on_top: bool,
}

/// Cuts the largest piece across its longest side until there are enough, and shuffles them.
pub(super) fn tile(random: &mut Random, whole: Vec<u64>, count: usize) -> Vec<Tile> {
    let mut pieces = vec![Tile { size: whole, is_on_top: true }];
    while pieces.len() < count {
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.size.iter().product::<u64>()));
        let mut rest = pieces[0].clone();
        if let Some(axis) = (0..rest.size.len()).max_by_key(|&axis| rest.size[axis]) {
            pieces[0].size[axis] = random.random_range(rest.size[axis] / 5..=rest.size[axis] / 2);
            pieces[0].is_on_top &= axis + 1 < rest.size.len();
            rest.size[axis] -= pieces[0].size[axis];
        }
        pieces.push(rest);
    }
    pieces.shuffle(random);
    pieces
}

/// The sizes of the pieces that [`tile`] gives.
pub(super) fn cut(random: &mut Random, whole: Vec<u64>, count: usize) -> Vec<Vec<u64>> {
    tile(random, whole, count).into_iter().map(|piece| piece.size).collect()
}

/// So many amounts that add up to the whole.
pub(super) fn share_out(random: &mut Random, whole: u64, count: usize) -> Vec<u64> {
    cut(random, vec![whole], count).concat()
}

/// An amount less at most this share of it.
pub(super) fn trimmed(amount: u64, waste: f64) -> u64 {
    amount - (amount as f64 * waste) as u64
}
