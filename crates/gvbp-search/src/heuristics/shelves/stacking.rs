//! Vector packing of very many walls, one bin at a time. A bin starts with the largest wall, takes those of some
//! random ones that keep its room in proportion, and ends with the pair that fills it best.

use gvbp_core::{Budget, Weight};
use gvbp_place::{Random, within};

use super::config::stacking::{
    CLASSES, CLOSING_WALLS, GOOD_WASTE, SCARCITY_EXPONENT, TRIED_CLOSERS, TRIED_WALLS,
};

/// The walls of one class of depth that are left, each with its shares of the capacities.
#[derive(Clone, Default)]
struct Class {
    walls: Vec<u32>,
    shares: Vec<f32>,
}

struct Pool<'a> {
    vectors: &'a [Weight],
    capacities: &'a [Weight],
    /// For each dimension, its demand as a share of the highest, and its weight in a bin's waste.
    demands: Vec<f32>,
    coefficients: Vec<f32>,
    classes: Vec<Class>,
    /// The walls that are left, and for each wall its positions there and in its class.
    left: Vec<u32>,
    positions: Vec<[u32; 2]>,
}

/// The walls of each bin, unless `limit` ends first. Each wall has a depth and weights within the capacities.
pub(super) fn pack(vectors: &[Weight], capacities: &[Weight], limit: &Budget) -> Option<Vec<Vec<u32>>> {
    let (mut pool, mut random) = (Pool::new(vectors, capacities), Random::new(0));
    let mut largest_first = pool.left.clone();
    largest_first.sort_by_cached_key(|&wall| {
        std::cmp::Reverse(pool.shares(pool.vector(wall)).fold(0.0, f32::max).to_bits())
    });
    let mean =
        pool.left.iter().map(|&wall| pool.size(pool.vector(wall))).sum::<f32>() / pool.left.len() as f32;
    let mut bins = Vec::new();
    for first in largest_first {
        let (mut bin, mut room) = (Vec::new(), capacities.to_vec());
        let mut next = if pool.left.get(pool.positions[first as usize][0] as usize) == Some(&first) {
            vec![first]
        } else {
            continue;
        };
        while !next.is_empty() {
            for wall in next {
                pool.remove(wall);
                room.iter_mut().zip(pool.vector(wall)).for_each(|(room, weight)| *room -= weight);
                bin.push(wall);
            }
            next = pool.next_walls(&room, CLOSING_WALLS * mean, &mut random);
        }
        bins.push(bin);
        (!limit.is_over()).then_some(())?;
    }
    Some(bins)
}

impl<'a> Pool<'a> {
    fn new(vectors: &'a [Weight], capacities: &'a [Weight]) -> Self {
        let total = |dimension: usize| {
            vectors[dimension..].iter().step_by(capacities.len()).map(|&weight| weight as f64).sum::<f64>()
        };
        let totals: Vec<f64> = (0..capacities.len())
            .map(|dimension| total(dimension.min(vectors.len())) / capacities[dimension].max(1) as f64)
            .collect();
        let demands: Vec<f32> = totals
            .iter()
            .map(|total| (total / totals.iter().copied().fold(f64::MIN_POSITIVE, f64::max)) as f32)
            .collect();
        let sum: f32 = demands.iter().map(|demand| demand.powi(SCARCITY_EXPONENT)).sum();
        let coefficients = demands.iter().map(|demand| demand.powi(SCARCITY_EXPONENT) / sum).collect();
        let (classes, left) =
            (vec![Class::default(); CLASSES + 1], (0..(vectors.len() / capacities.len()) as u32).collect());
        let mut pool =
            Self { vectors, capacities, demands, coefficients, classes, left, positions: Vec::new() };
        for wall in 0..pool.left.len() as u32 {
            let (shares, class): (Vec<f32>, _) =
                (pool.shares(pool.vector(wall)).collect(), pool.class(pool.vector(wall)));
            pool.positions.push([wall, pool.classes[class].walls.len() as u32]);
            pool.classes[class].walls.push(wall);
            pool.classes[class].shares.extend(shares);
        }
        pool
    }

    fn vector(&self, wall: u32) -> &'a [Weight] {
        &self.vectors[wall as usize * self.capacities.len()..][..self.capacities.len()]
    }

    fn shares(&self, vector: &[Weight]) -> impl Iterator<Item = f32> {
        vector.iter().zip(self.capacities).map(|(&weight, &capacity)| weight as f32 / capacity.max(1) as f32)
    }

    /// The weighted mean of the shares of a wall or a room.
    fn size(&self, vector: &[Weight]) -> f32 {
        self.shares(vector).zip(&self.coefficients).map(|(share, coefficient)| share * coefficient).sum()
    }

    fn class(&self, vector: &[Weight]) -> usize {
        (vector[0] * CLASSES as Weight / self.capacities[0]) as usize
    }

    fn remove(&mut self, wall: u32) {
        let ([in_left, in_class], dimensions) =
            (self.positions[wall as usize].map(|position| position as usize), self.capacities.len());
        let class = self.class(self.vector(wall));
        let Class { walls, shares } = &mut self.classes[class];
        for (slot, (list, position)) in
            [(&mut self.left, in_left), (&mut *walls, in_class)].into_iter().enumerate()
        {
            list.swap_remove(position);
            list.get(position).inspect(|&&moved| self.positions[moved as usize][slot] = position as u32);
        }
        shares.copy_within(walls.len() * dimensions.., in_class * dimensions);
        shares.truncate(walls.len() * dimensions);
    }

    /// What goes into a bin with this room next: one wall, two that close it, or none.
    fn next_walls(&self, room: &[Weight], closing_size: f32, random: &mut Random) -> Vec<u32> {
        let (size, mut rest) = (self.size(room), Vec::new());
        let may_close = size < 2.0 * closing_size;
        let single = self.closer(room, None);
        let mut closing = single.map(|(gain, wall)| (size - gain, vec![wall]));
        let mut steering: Option<(f32, u32)> = None;
        let drawn =
            (0..8 * TRIED_WALLS).filter_map(|_| self.left.get(random.below(self.left.len())).copied());
        for wall in drawn.filter(|&wall| within(self.vector(wall), room)).take(if size < closing_size {
            2 * TRIED_WALLS
        } else {
            TRIED_WALLS
        }) {
            rest.clear();
            rest.extend(room.iter().zip(self.vector(wall)).map(|(room, weight)| room - weight));
            let rest_size = self.size(&rest);
            if let Some((gain, last)) = may_close.then(|| self.closer(&rest, Some(wall))).flatten()
                && closing.as_ref().is_none_or(|(waste, _)| rest_size - gain < *waste)
            {
                closing = Some((rest_size - gain, vec![wall, last]));
            }
            // How far each dimension's use is from its share of the mean use.
            let deviations = self
                .shares(&rest)
                .zip(&self.demands)
                .map(|(share, demand)| 1.0 - share - demand * (1.0 - rest_size));
            let imbalance = deviations
                .zip(&self.coefficients)
                .map(|(deviation, coefficient)| coefficient * deviation * deviation)
                .sum::<f32>();
            steering = steering.filter(|&(least, _)| least <= imbalance).or(Some((imbalance, wall)));
        }
        match (closing, steering) {
            (Some((waste, walls)), _) if waste < GOOD_WASTE || size < closing_size => walls,
            (_, Some((_, wall))) => vec![wall],
            (closing, None) => closing.map(|(_, walls)| walls).unwrap_or_default(),
        }
    }

    /// Of the deepest walls that fit a room, the largest, with its size.
    fn closer(&self, room: &[Weight], taken: Option<u32>) -> Option<(f32, u32)> {
        let limits: Vec<f32> = self.shares(room).collect();
        let (mut best, mut tried) = (None, 0);
        for class in self.classes[..=self.class(room)].iter().rev().filter(|class| !class.walls.is_empty()) {
            for (&wall, shares) in
                class.walls.iter().zip(class.shares.chunks_exact(limits.len())).take(TRIED_CLOSERS)
            {
                let each = shares.iter().zip(&limits).zip(&self.coefficients);
                let (fits, size) = each.fold((true, 0.0), |(fits, size), ((share, limit), coefficient)| {
                    (fits & (share <= limit), size + share * coefficient)
                });
                if fits & best.is_none_or(|(largest, _)| size > largest)
                    && Some(wall) != taken
                    && within(self.vector(wall), room)
                {
                    best = Some((size, wall));
                }
            }
            tried += class.walls.len();
            if tried >= TRIED_CLOSERS {
                break;
            }
        }
        best
    }
}
