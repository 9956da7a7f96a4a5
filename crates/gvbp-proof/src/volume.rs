//! The least total volume of bins with open sides.

use gvbp_core::Decimal;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::problem::{Bin, Member, Problem};
use crate::unit::Unit;

/// The members' own volume, rounded up to one that bins can have.
///
/// Pushing a bin's contents towards its corner makes no side longer, and leaves each open side a sum of
/// the items' sides, gaps and margins. So each bin's volume is then a multiple of a step.
pub(crate) fn least_volume(problem: &Problem, members: &[Member]) -> Decimal {
    let Problem { sides, length_unit: unit, .. } = *problem;
    let volume = |&(item, copies): &Member| item.size[..sides].iter().product::<BigUint>() * copies;
    let mut total: BigUint = members.iter().map(volume).sum();
    let of_bins =
        problem.bins.iter().flat_map(|bin| bin.given.size.iter().copied().chain([bin.given.margin]));
    let of_items = members.iter().flat_map(|(item, _)| item.given.size.iter().copied());
    let gap = problem.instance.given_gap();
    if of_bins.chain(of_items).chain([gap]).all(|length| unit.down(length) == unit.up(length)) {
        let divisor =
            members.iter().flat_map(|(item, _)| item.size).fold(unit.down(gap), |all, side| side.gcd(&all));
        let step = |Bin { given, .. }: &Bin| -> BigUint {
            let open = divisor.gcd(&(2 * unit.down(given.margin)));
            (0..sides)
                .map(|axis| if given.is_open(axis) { open } else { unit.down(given.size[axis]) })
                .product()
        };
        let step = problem.bins.iter().map(step).fold(BigUint::ZERO, |all, step| step.gcd(&all));
        total = total.next_multiple_of(&step.max(1_u8.into()));
    }
    let mut exponent = unit.0 * sides as i32;
    loop {
        match u128::try_from(&total) {
            Ok(short) if short < 10_u128.pow(36) => return Unit(exponent).decimal(short),
            _ => (total, exponent) = (total / 10_u8, exponent + 1),
        }
    }
}
