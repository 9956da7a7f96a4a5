//! The most profit within the caps of the bins in stock.

use gvbp_core::Decimal;
use num_integer::Integer;

use crate::knapsack::{Piece, by_density, fractional_value, most_value};
use crate::refusal::Result;
use crate::scale::{Scale, Scales};
use crate::unit::Unit;
use crate::work::Work;

/// The steps of one exact knapsack. If it needs more, copies may be cut.
const MOST_STEPS: usize = 50_000_000;

/// An upper bound on the profit: on each scale, the stock is a one-dimensional knapsack.
pub(crate) fn most_profit(part: &Scales, scales: &[Scale], work: &mut Work) -> Result<Decimal> {
    let Scales { problem, members } = *part;
    let unit = Unit::of(members.iter().map(|(item, _)| item.given.profit()));
    let profits: Vec<u64> = members.iter().map(|(item, _)| unit.up(item.given.profit())).collect();
    let step = u128::from(profits.iter().fold(0, |step, profit| profit.gcd(&step)).max(1));
    let all =
        profits.iter().zip(members).map(|(&profit, &(_, copies))| u128::from(profit) * u128::from(copies));
    let mut most: u128 = all.sum();
    for Scale { values, caps } in scales {
        let room = problem
            .bins
            .iter()
            .zip(caps)
            .map(|(bin, &cap)| u128::from(bin.stock.unwrap_or(u32::MAX)) * u128::from(cap));
        let room: u128 = room.sum();
        let piece =
            |member: usize| Piece { size: values[member], value: profits[member], copies: members[member].1 };
        let mut pieces: Vec<Piece> = (0..members.len()).map(piece).filter(|piece| piece.value > 0).collect();
        pieces.sort_by(by_density);
        let exact = work.attempt(MOST_STEPS, |work| most_value(pieces.iter().copied(), room, work))?;
        most = most.min(exact.unwrap_or_else(|| fractional_value(pieces.into_iter(), room) / step * step));
    }
    Ok(unit.decimal(most))
}
