//! The proof of a cap: branch and bound over the contents of one bin.
//!
//! Copies are added one at a time. A set is ruled out, with all that contain it, if it exceeds the cap of a
//! scale that is already proven, if two of its copies exclude each other, or if it has no placement. A
//! branch ends when even cut copies could not lift its value above the cap.

use crate::knapsack::{Piece, by_density, fractional_value, most_value};
use crate::placement::may_fit;
use crate::problem::{Bin, Item, Problem, Size};
use crate::refusal::{Refusal, Result};
use crate::scale::Scales;
use crate::work::Work;

/// The most copies in a set, which bounds the stack.
const DEEPEST: usize = 300;
const NODE_STEPS: usize = 40;
/// The steps of the one-dimensional knapsack that is tried first where there is one limit.
const KNAPSACK_STEPS: usize = 200_000_000;
/// The cap of the blend of the limits, and the rounds in which their shares of it are chosen.
const BLEND_CAP: f64 = (1_u64 << 40) as f64;
const BLEND_ROUNDS: u32 = 40;

/// The values of a proven scale, with its cap for the bin type at hand.
type Limit<'a> = (&'a [u64], u64);

/// A member that has a value and fits the bin.
struct Candidate<'a> {
    item: &'a Item<'a>,
    extent: Size,
    /// Its size is that in the blend.
    piece: Piece,
    /// Its value on each limit.
    sizes: Vec<u64>,
}

/// Proves that no bin of a type holds members that are worth more than `cap`.
pub(crate) fn prove(
    scales: &Scales,
    bin: &Bin,
    values: &[u64],
    cap: u64,
    mut limits: Vec<Limit>,
    work: &mut Work,
) -> Result<()> {
    let Scales { problem, members } = *scales;
    work.spend((20 * BLEND_ROUNDS as usize * members.len()).saturating_mul(4 + limits.len()))?;
    let valued = || (0..members.len()).filter(|&member| values[member] > 0);
    let total = |sizes: &[u64]| -> u128 {
        valued().map(|member| u128::from(sizes[member]) * u128::from(members[member].1)).sum()
    };
    limits.retain(|&(sizes, room)| total(sizes) > room.into());
    let candidate = |member: usize| {
        let ((item, copies), sizes) = (members[member], limits.iter().map(|limit| limit.0[member]));
        let piece = Piece { size: 0, value: values[member], copies };
        Some(Candidate { item, extent: problem.least_extent(item, bin)?, piece, sizes: sizes.collect() })
    };
    let mut candidates: Vec<Candidate> = valued().filter_map(candidate).collect();
    let rooms: Vec<u64> = limits.iter().map(|limit| limit.1).collect();
    if let [room] = rooms[..] {
        let pieces = candidates.iter().map(|one| Piece { size: one.sizes[0], ..one.piece });
        let most = work.attempt(KNAPSACK_STEPS, |work| most_value(pieces, room.into(), work))?;
        if most.is_some_and(|most| most <= cap.into()) {
            return Ok(());
        }
    }
    let shares = blend_shares(&candidates, &rooms);
    for Candidate { piece, sizes, .. } in &mut candidates {
        let terms = sizes.iter().zip(&shares).zip(&rooms);
        let term = |size: u64, share: u64, room: u64| {
            u128::from(size.min(room)) * u128::from(share) / u128::from(room.max(1))
        };
        piece.size = terms.map(|((&size, &share), &room)| term(size, share, room) as u64).sum();
    }
    candidates.sort_by(|one, other| {
        by_density(&one.piece, &other.piece).then(other.piece.value.cmp(&one.piece.value))
    });
    let open: Vec<Open> =
        candidates.iter().map(|one| (one, one.piece.copies)).filter(|open| fits(open.0, &rooms)).collect();
    Search { problem, bin, chosen: Vec::new(), work }.extend(&open, &rooms, shares.iter().sum(), cap)
}

/// A candidate with the copies of it that may still be added.
type Open<'a> = (&'a Candidate<'a>, u64);

struct Search<'a> {
    problem: &'a Problem<'a>,
    bin: &'a Bin<'a>,
    chosen: Vec<&'a Item<'a>>,
    work: &'a mut Work,
}

impl<'a> Search<'a> {
    /// Proves that the open copies, each of which fits the rooms, add at most `spare` to the chosen ones.
    fn extend(&mut self, open: &[Open<'a>], rooms: &[u64], blend_room: u64, spare: u64) -> Result<()> {
        let (mut next, mut next_rooms) = (Vec::new(), Vec::new());
        for (position, &(added, copies)) in open.iter().enumerate() {
            self.work.spend(NODE_STEPS)?;
            if !self.may_exceed(open[position..].iter().copied(), blend_room, spare)? {
                break;
            }
            let rest = || [(added, copies - 1)].into_iter().chain(open[position + 1..].iter().copied());
            let next_blend_room = blend_room - added.piece.size;
            let next_spare = spare.checked_sub(added.piece.value);
            if let Some(spare) = next_spare {
                if !self.may_exceed(rest(), next_blend_room, spare)? {
                    continue;
                }
                self.work.spend((open.len() - position) * (4 + rooms.len() / 2))?;
                next_rooms.clear();
                next_rooms.extend(rooms.iter().zip(&added.sizes).map(|(room, size)| room - size));
                let goes_with = |other: &Candidate| {
                    !self.problem.exclude_each_other(
                        self.bin,
                        (added.item, &added.extent),
                        (other.item, &other.extent),
                    )
                };
                next.clear();
                next.extend(
                    rest().filter(|&(other, copies)| {
                        copies > 0 && fits(other, &next_rooms) && goes_with(other)
                    }),
                );
                if !self.may_exceed(next.iter().copied(), next_blend_room, spare)? {
                    continue;
                }
            }
            self.chosen.push(added.item);
            if may_fit(self.problem, self.bin, &self.chosen, self.work)? {
                let spare =
                    next_spare.filter(|_| self.chosen.len() < DEEPEST).ok_or_else(|| self.refusal())?;
                self.extend(&next, &next_rooms, next_blend_room, spare)?;
            }
            self.chosen.pop();
        }
        Ok(())
    }

    /// Whether these copies are worth more than `spare` in a room of the blend, if they may be cut.
    fn may_exceed(&mut self, open: impl Iterator<Item = Open<'a>>, room: u64, spare: u64) -> Result<bool> {
        let mut steps = 0;
        let pieces = open.map(|(one, copies)| Piece { copies, ..one.piece }).inspect(|_| steps += 3);
        let most = fractional_value(pieces, room.into());
        self.work.spend(steps).map(|()| most > spare.into())
    }

    fn refusal(&self) -> Refusal {
        let ids: Vec<&str> = self.chosen.iter().map(|item| &*item.given.id).take(12).collect();
        let more = if ids.len() < self.chosen.len() { " and more" } else { "" };
        let bin = &self.bin.given.id;
        Refusal::new(format!("the cap of {bin:?} is not proven: a bin with {ids:?}{more} may exceed it"))
    }
}

fn fits(candidate: &Candidate, rooms: &[u64]) -> bool {
    candidate.sizes.iter().zip(rooms).all(|(size, room)| size <= room)
}

/// Each limit's share of their blend, which is a scale whatever the shares are. So the floats here decide
/// only how soon the search ends. A limit gains in each round in which the best cut copies overfill it.
fn blend_shares(candidates: &[Candidate], rooms: &[u64]) -> Vec<u64> {
    let fill = |one: &Candidate, limit: usize| one.sizes[limit] as f64 / rooms[limit].max(1) as f64;
    let mut shares = vec![1.0 / rooms.len() as f64; rooms.len()];
    let mut best = (f64::INFINITY, shares.clone());
    for round in 0..BLEND_ROUNDS {
        let size = |one: &Candidate| (0..rooms.len()).map(|limit| shares[limit] * fill(one, limit)).sum();
        let mut ranked: Vec<(f64, &Candidate)> = candidates.iter().map(|one| (size(one), one)).collect();
        ranked.sort_by(|one, other| {
            (one.0 / one.1.piece.value as f64).total_cmp(&(other.0 / other.1.piece.value as f64))
        });
        let (mut room, mut value, mut loads) = (1.0, 0.0, vec![0.0; rooms.len()]);
        for (size, one) in ranked {
            let copies = (one.piece.copies as f64).min(room / size).max(0.0);
            (room, value) = (room - copies * size, value + copies * one.piece.value as f64);
            loads.iter_mut().enumerate().for_each(|(limit, load)| *load += copies * fill(one, limit));
        }
        if value < best.0 {
            best = (value, shares.clone());
        }
        let rate = 4.0 / f64::from(round + 5);
        shares.iter_mut().zip(loads).for_each(|(share, load)| *share *= 1.0 + rate * (load.min(2.0) - 1.0));
        let sum: f64 = shares.iter().sum();
        shares.iter_mut().for_each(|share| *share /= sum);
    }
    best.1.iter().map(|share| (share.min(1.0) * BLEND_CAP) as u64).collect()
}
