//! The most copies of one item that a bin holds, from above.
//!
//! Along each axis, the numbers of each side that fit in a row are the integer points of a polytope, and each of its
//! facets is a scale. A product of one scale for each axis limits the copies that lie each way, and an LP finds the
//! best sum of such products. This sharpens the bounds of Dowsland (1984) and Isermann (1987) for pallets.

use gvbp_core::{BinTypeIndex, Budget, Instance, ItemIndex};

use crate::simplex::DenseSimplex;

/// The most rows of whole sides that are looked at for one axis, and the most corners of their hull.
const MOST_ROWS: i64 = 200_000;
const MOST_CORNERS: usize = 48;
/// The LP's multipliers are rounded to multiples of one over this.
const MULTIPLIER_UNIT: f64 = (1_u64 << 36) as f64;

/// A number for each of up to three distinct sides.
type Triple = [i64; 3];

/// A size for each side, and the most that those of a row add up to.
type Scale = (Triple, i64);

/// A proven bound for an instance of two or three sides, on the grid. It looks at sides and the gap alone.
pub fn most_copies(
    instance: &Instance,
    item: ItemIndex,
    bin_type: BinTypeIndex,
    budget: &Budget,
) -> Option<u64> {
    let (bin, axes) = (instance.bin_type(bin_type).size(), 0..instance.sides());
    let sizes: Vec<_> =
        instance.item(item).orientations().into_iter().filter(|size| size.fits_in(&bin)).collect();
    (!sizes.is_empty() && (2..=3).contains(&axes.len())).then_some(())?;
    // For each product so far, its size in each orientation and its capacity.
    let mut products: Vec<(Vec<u128>, u128)> = vec![(vec![1; sizes.len()], 1)];
    // Along an axis with a single side, the copies lie in layers that each hold a whole number.
    let (mut layers, mut copies) = (1, 1.0);
    for axis in axes {
        let mut sides: Vec<u32> = sizes.iter().map(|size| size[axis]).collect();
        sides.sort_unstable();
        sides.dedup();
        let padded = |side: u32| i64::from(side + instance.gap(axis));
        if let [side] = sides[..] {
            layers *= (padded(bin[axis]) / padded(side)) as u128;
            continue;
        }
        copies *= f64::from(bin[axis]) / f64::from(sizes[0][axis]);
        // A side that is missing counts as one that fills the row.
        let scales = facets(
            [0, 1, 2].map(|slot| padded(sides.get(slot).copied().unwrap_or(bin[axis]))),
            padded(bin[axis]),
            budget,
        )?;
        let times = |(values, capacity): &(Vec<u128>, u128), (scale, most): &Scale| {
            let values = values
                .iter()
                .zip(&sizes)
                .map(|(value, size)| value * scale[sides.partition_point(|&side| side < size[axis])] as u128);
            (values.collect(), capacity * *most as u128)
        };
        products = products
            .iter()
            .flat_map(|product| scales.iter().map(move |scale| times(product, scale)))
            .collect();
    }
    // Shares are scaled by the copies that the volume allows, so that the LP's numbers are near 1.
    let mut lp = DenseSimplex::new(sizes.iter().map(|_| ((), 1.0, 1e3)), []);
    for (position, (values, capacity)) in products.iter().enumerate() {
        lp.add_column(
            position,
            1.0,
            values.iter().map(|&value| copies * value as f64 / *capacity as f64).enumerate(),
        );
    }
    let (mut totals, mut room) = (vec![0_u128; sizes.len()], 0);
    for (position, multiplier) in lp.solve(budget)?.columns {
        let ((values, capacity), multiplier) = (&products[position], (multiplier * MULTIPLIER_UNIT) as u128);
        room += multiplier << 32;
        for (total, value) in totals.iter_mut().zip(values) {
            *total += value.checked_mul(multiplier << 32)? / capacity;
        }
    }
    (layers * room.checked_div(*totals.iter().min()?)?).try_into().ok()
}

/// The scales that describe which numbers of these sides fit a length. The hull starts from the longest rows of
/// one side, and grows by the row that lies furthest beyond each facet.
fn facets(sides: Triple, length: i64, budget: &Budget) -> Option<Vec<Scale>> {
    ((length / sides[1] + 1).saturating_mul(length / sides[2] + 1) <= MOST_ROWS
        && length / sides[0] <= MOST_ROWS)
        .then_some(())?;
    let mut rows = Vec::new();
    for third in 0..=length / sides[2] {
        for second in 0..=(length - third * sides[2]) / sides[1] {
            rows.extend(
                [0, (length - third * sides[2] - second * sides[1]) / sides[0]]
                    .map(|first| [first, second, third]),
            );
        }
    }
    let alone = |slot: usize| [0, 1, 2].map(|own| if own == slot { length / sides[slot] } else { 0 });
    let mut corners: Vec<Triple> = (0..3).map(alone).collect();
    loop {
        let (mut scales, before) = (hull_facets(&corners), corners.len());
        budget.spend(1 + (before.pow(4) / 24 + scales.len() * rows.len()) as u64 / 2000);
        for (scale, most) in &mut scales {
            let furthest = *rows.iter().max_by_key(|row| (dot(scale, row), **row))?;
            if dot(scale, &furthest) > *most && !corners.contains(&furthest) {
                corners.push(furthest);
            }
            *most = dot(scale, &furthest);
        }
        if corners.len() == before || corners.len() > MOST_CORNERS {
            scales.retain(|(scale, _)| scale.iter().all(|&size| size >= 0));
            return Some(scales);
        }
    }
}

/// The planes through three corners that have all others, and the origin, on one side.
fn hull_facets(corners: &[Triple]) -> Vec<Scale> {
    let mut facets = Vec::new();
    for (position, first) in corners.iter().enumerate() {
        for (earlier, second) in corners[..position].iter().enumerate() {
            for third in &corners[..earlier] {
                let [one, other] =
                    [second, third].map(|corner| [0, 1, 2].map(|slot| corner[slot] - first[slot]));
                let normal = [[1, 2], [2, 0], [0, 1]]
                    .map(|[next, last]| one[next] * other[last] - one[last] * other[next]);
                let divisor = normal
                    .iter()
                    .fold(0, |divisor, &part| crate::demand::gcd(divisor, part.unsigned_abs()))
                    .max(1) as i64;
                let normal = normal.map(|part| part / divisor * dot(&normal, first).signum());
                let most = dot(&normal, first);
                facets.extend(
                    (most > 0 && corners.iter().all(|corner| dot(&normal, corner) <= most))
                        .then_some((normal, most)),
                );
            }
        }
    }
    facets.sort_unstable();
    facets.dedup();
    facets
}

fn dot(one: &Triple, other: &Triple) -> i64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}
