//! The exact one-dimensional knapsack, by the lists of Nemhauser and Ullmann (1969).

use crate::refusal::Result;
use crate::work::Work;

const STEPS_A_STATE: usize = 12;
/// A longer list counts as all the work that is left, which bounds the memory.
const MOST_STATES: usize = 1 << 21;

/// Copies that have a size and a value each.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub(crate) size: u64,
    pub(crate) value: u64,
    pub(crate) copies: u64,
}

/// The most value that fits a room.
pub(crate) fn most_value(pieces: impl Iterator<Item = Piece>, room: u128, work: &mut Work) -> Result<u128> {
    // The choices that no other beats, as a size and a value, both ascending.
    let mut states = vec![(0_u128, 0_u128)];
    for Piece { size, value, copies } in pieces.filter(|piece| piece.value > 0) {
        let (size, value) = (u128::from(size), u128::from(value));
        let mut left = room.checked_div(size).unwrap_or(u128::MAX).min(copies.into());
        // Lots of 1, 2, 4 and so on and a rest make up every number of copies.
        let mut lot = 1;
        while left > 0 {
            work.spend(if states.len() > MOST_STATES {
                usize::MAX
            } else {
                STEPS_A_STATE * (states.len() + 4)
            })?;
            let added = states.iter().map(|state| (state.0 + lot * size, state.1 + lot * value));
            let added: Vec<_> = added.take_while(|state| state.0 <= room).collect();
            states.extend(added);
            states.sort_by(|one, other| one.0.cmp(&other.0).then(other.1.cmp(&one.1)));
            states.dedup_by(|larger, kept| larger.1 <= kept.1);
            left -= lot;
            lot = left.min(2 * lot);
        }
    }
    Ok(states.last().map_or(0, |state| state.1))
}

/// Orders pieces that have a value from the most value for their size to the least.
pub(crate) fn by_density(one: &Piece, other: &Piece) -> std::cmp::Ordering {
    let cross = |one: &Piece, other: &Piece| u128::from(one.value) * u128::from(other.size);
    cross(other, one).cmp(&cross(one, other))
}

/// The most value that fits a room if pieces may be cut, rounded down. They come [`by_density`].
pub(crate) fn fractional_value(pieces: impl Iterator<Item = Piece>, mut room: u128) -> u128 {
    let mut total = 0;
    for Piece { size, value, copies } in pieces {
        let (size, value, copies) = (u128::from(size), u128::from(value), u128::from(copies));
        if size * copies > room {
            return total + room / size * value + room % size * value / size;
        }
        (room, total) = (room - size * copies, total + value * copies);
    }
    total
}
