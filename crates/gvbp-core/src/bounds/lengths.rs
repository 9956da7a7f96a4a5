//! The lengths that rows of items can have along one axis: the *normal patterns* of Herz, and of Christofides
//! and Whitlock. A packing that is pushed towards the origin ends at one, unless an obstacle holds it.

use num_integer::Integer;

use super::padded::fitting;
use super::tuning::{LENGTH_CELLS, LENGTH_OPERATIONS};
use crate::{BinTypeIndex, Instance, Length};

/// A set with every normal length. Where listing them takes too long, it has all multiples of their divisor.
pub struct NormalLengths {
    gap: Length,
    /// What divides every side with its gap.
    divisor: Length,
    /// The sums of sides with their gaps, in multiples of the divisor. All beyond `cells` count as sums.
    sums: Vec<u64>,
    cells: u32,
    /// The least length that each item fits.
    pub shortest: Length,
}

impl NormalLengths {
    /// Those of the items in a bin type, listed up to the length `most`.
    pub fn new(instance: &Instance, bin_type: BinTypeIndex, axis: usize, most: Length) -> Self {
        let (gap, bin) = (instance.gap(axis), instance.padded(instance.bin_type(bin_type).size));
        let items = instance.items.iter().filter(|item| item.quantity > 0);
        let sides = |item| fitting(instance, item, bin).map(move |size| size[axis]);
        let shortest = items.clone().filter_map(|item| sides(item).min()).max().map_or(1, |side| side - gap);
        let divisor =
            items.clone().flat_map(sides).fold(0, |all, side| if all == 1 { 1 } else { side.gcd(&all) });
        let divisor = divisor.max(1);
        let cells = ((most + gap) / divisor + 1).min(LENGTH_CELLS);
        let mut sums = vec![0_u64; cells.div_ceil(64) as usize];
        sums[0] = 1;
        let (mut before, mut own, mut operations) = (sums.clone(), Vec::new(), 0);
        for item in items {
            own.clear();
            own.extend(sides(item).map(|side| (side / divisor) as usize));
            own.sort_unstable();
            own.dedup();
            for _ in 0..item.quantity {
                operations += (2 + own.len()) * sums.len();
                if operations > LENGTH_OPERATIONS {
                    return Self { gap, divisor, sums: Vec::new(), cells: 0, shortest };
                }
                before.copy_from_slice(&sums);
                own.iter().for_each(|&side| add_shifted(&mut sums, &before, side));
                if sums == before {
                    break;
                }
            }
        }
        Self { gap, divisor, sums, cells, shortest }
    }

    /// The longest that is no longer than this, if there is one.
    pub fn at_most(&self, length: Length) -> Option<Length> {
        let cell = (1..=(length + self.gap) / self.divisor).rev().find(|&cell| self.has(cell))?;
        (cell * self.divisor).checked_sub(self.gap).filter(|&length| length > 0)
    }

    /// The shortest that is no shorter than this.
    pub fn at_least(&self, length: Length) -> Length {
        let first = (length + self.gap).div_ceil(self.divisor);
        (first..).find(|&cell| self.has(cell)).unwrap_or(first) * self.divisor - self.gap
    }

    fn has(&self, cell: u32) -> bool {
        cell >= self.cells || self.sums[cell as usize / 64] >> (cell % 64) & 1 == 1
    }
}

/// Adds to the set `sums` each member of `before` plus `step`.
#[inline]
pub fn add_shifted(sums: &mut [u64], before: &[u64], step: usize) {
    let mut carry = 0;
    for (sum, &word) in sums.iter_mut().skip(step / 64).zip(before) {
        let wide = u128::from(word) << (step % 64);
        *sum |= wide as u64 | carry;
        carry = (wide >> 64) as u64;
    }
}
