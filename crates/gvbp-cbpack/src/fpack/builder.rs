//! Builds one configuration greedily, from the classes in a given order.
//!
//! The first class that belongs to a division decides the bin's, and the first dense one reserves the
//! strip. Whatever may be sliced is still taken in whole pieces, so that little is discarded later.

use gvbp_core::{Length, Weight};

use super::config::{LEAST_ROW_FILL, SHARE_TOLERANCE};
use super::configuration::{Compartment, Configuration, Slot, breadth, is_half};
use super::space::FreeSpace;
use crate::class::{RoundedInstance, Shape};
use crate::frame::{Frame, Rectangle};

/// A configuration with the pieces that it takes of each class.
#[derive(Clone, Debug, Default)]
pub(super) struct Pattern {
    pub(super) configuration: Configuration,
    taken: Vec<(usize, f64)>,
}

impl Pattern {
    /// The pieces of each class that it takes, by class.
    pub(super) fn amounts(&self) -> Vec<(usize, f64)> {
        let mut amounts = self.taken.clone();
        amounts.sort_by_cached_key(|&(class, _)| class);
        let same_class = amounts.chunk_by(|first, second| first.0 == second.0);
        same_class.map(|parts| (parts[0].0, parts.iter().map(|&(_, amount)| amount).sum())).collect()
    }
}

/// A configuration for the classes in `order`, whose `supply` it uses up. It is empty only if they
/// have none. The classes of a `lead` go first, up to its share of the area.
pub(super) fn build_pattern(
    rounded: &RoundedInstance,
    lead: Option<(&[usize], f64)>,
    order: &[usize],
    supply: &mut [f64],
) -> Pattern {
    let limits = rounded.bin.slacked_capacities();
    let mut remaining = vec![rounded.bin.slacked_share(); 1 + limits.len()];
    remaining[0] = 1.0;
    let mut builder =
        ConfigurationBuilder { rounded, supply, pattern: Pattern::default(), space: None, remaining, limits };
    if let Some((classes, area)) = lead {
        builder.remaining[0] = area;
        builder.add_in_order(classes);
        builder.remaining[0] += 1.0 - area;
    }
    builder.add_in_order(order);
    builder.pattern
}

struct ConfigurationBuilder<'a> {
    rounded: &'a RoundedInstance,
    supply: &'a mut [f64],
    pattern: Pattern,
    /// Made once the division is known.
    space: Option<FreeSpace>,
    /// The shares of the area and of each capacity that are left. Negative if the slack is not normal.
    remaining: Vec<f64>,
    /// What further indivisible items may weigh, exactly.
    limits: Vec<Weight>,
}

impl ConfigurationBuilder<'_> {
    fn add_in_order(&mut self, order: &[usize]) {
        for (position, &class) in order.iter().enumerate() {
            if self.supply[class] > 0.0 && self.admits(class) {
                match self.rounded.classes[class].shape {
                    Shape::Big(_) | Shape::Heavy => self.add_indivisibles(class),
                    Shape::Long { axis, .. } => {
                        while self.add_compartment(axis, &order[position..]).is_some() {}
                    }
                    Shape::Small | Shape::Light => self.add_small_or_light(class),
                }
            }
        }
    }

    fn admits(&self, class: usize) -> bool {
        let division = self.rounded.classes[class].division;
        self.space.is_none() || division.is_none_or(|own| own == self.pattern.configuration.division)
    }

    /// Fixes the bin's division as that of a class, and gives its frame and free space.
    fn space(&mut self, class: usize) -> (Frame, &mut FreeSpace) {
        let division = self.rounded.classes[class].division.unwrap_or_default();
        let frame = *self.rounded.frame(division);
        self.pattern.configuration.division = division;
        (frame, self.space.get_or_insert_with(|| FreeSpace::new(&frame)))
    }

    /// The pieces of a class that the area and the weights allow: all its supply, or a whole number.
    fn pieces_that_fit(&self, class: usize) -> f64 {
        let shares = self.rounded.pieces[class].shares.iter().zip(&self.remaining);
        let room = shares
            .map(|(share, remaining)| (remaining + SHARE_TOLERANCE) / share)
            .fold(f64::INFINITY, f64::min);
        if room >= self.supply[class] { self.supply[class] } else { room.floor().max(0.0) }
    }

    fn take_pieces(&mut self, class: usize, amount: f64) {
        let shares = &self.rounded.pieces[class].shares;
        self.remaining.iter_mut().zip(shares).for_each(|(remaining, share)| *remaining -= share * amount);
        self.supply[class] -= amount;
        match self.pattern.taken.last_mut() {
            Some((last, taken)) if *last == class => *taken += amount,
            _ => self.pattern.taken.push((class, amount)),
        }
    }

    fn reserve_strip(&mut self, class: usize) -> bool {
        let strip = self.rounded.frame(self.rounded.classes[class].division.unwrap_or_default()).strip_area();
        if !self.pattern.configuration.dense && self.remaining[0] + SHARE_TOLERANCE >= strip {
            let (frame, space) = self.space(class);
            if space.reserve_from(frame.strip) {
                self.pattern.configuration.dense = true;
                self.remaining[0] -= strip;
            }
        }
        self.pattern.configuration.dense
    }

    /// Whether an indivisible item that leaves no normal slack may be added: alone, or as a dense double.
    fn has_special_slack(&self, class: usize) -> bool {
        let is_half_heavy = |class: usize| {
            let class = &self.rounded.classes[class];
            class.shape == Shape::Heavy && is_half(self.rounded, &class.members[0].lot.weights)
        };
        match self.pattern.taken[..] {
            [] => true,
            [(first, copies)] => copies == 1.0 && is_half_heavy(first) && is_half_heavy(class),
            _ => false,
        }
    }

    fn add_indivisibles(&mut self, class: usize) {
        let weights = &self.rounded.classes[class].members[0].lot.weights;
        while self.supply[class] > 0.0 {
            let is_normal = weights.iter().zip(&self.limits).all(|(weight, limit)| weight <= limit)
                && self.pieces_that_fit(class) >= 1.0;
            if !(is_normal || self.has_special_slack(class)) || self.place_indivisible(class).is_none() {
                return;
            }
            self.take_pieces(class, 1.0);
            if !is_normal {
                return self.remaining.fill(-1.0);
            }
            self.limits.iter_mut().zip(weights).for_each(|(limit, weight)| *limit -= weight);
        }
    }

    fn place_indivisible(&mut self, class: usize) -> Option<()> {
        let Shape::Big(size) = self.rounded.classes[class].shape else {
            return self.reserve_strip(class).then(|| self.pattern.configuration.heavy.push(class));
        };
        let (_, space) = self.space(class);
        let free = space.find(size)?;
        space.take(free, size);
        self.pattern.configuration.big.push((class, free.corner));
        Some(())
    }

    fn add_small_or_light(&mut self, class: usize) {
        let amount = self.pieces_that_fit(class);
        if amount > 0.0 && (self.rounded.classes[class].shape == Shape::Small || self.reserve_strip(class)) {
            self.take_pieces(class, amount);
            self.pattern.configuration.small_and_light.push((class, amount));
        }
    }

    /// Opens a compartment for the first of these classes, and stacks others of about its length on it.
    fn add_compartment(&mut self, axis: usize, classes: &[usize]) -> Option<()> {
        let (rounded, first) = (self.rounded, classes[0]);
        let (pieces, length) = (self.pieces_that_fit(first), rounded.classes[first].length());
        if pieces == 0.0 {
            return None;
        }
        let (frame, space) = self.space(first);
        let size_of = |length: Length, breadth: Length| match axis {
            0 => [length, breadth.next_multiple_of(frame.height_step)],
            _ => [frame.columns_for(breadth), length],
        };
        let piece = rounded.pieces[first].measure;
        let free = space.find(size_of(length, piece as Length))?;
        let whole = breadth(&frame, axis, free);
        let whole = if axis == 0 { whole - whole % frame.height_step } else { whole };
        let lanes = (pieces / (f64::from(whole) / piece).floor()) as Length;
        let length = length * lanes.clamp(1, free.size[axis] / length);

        let (mut slots, mut left) = (Vec::new(), whole);
        for &class in classes {
            let is_alike =
                matches!(rounded.classes[class].shape, Shape::Long { axis: own, .. } if own == axis);
            if is_alike && self.supply[class] > 0.0 && self.admits(class) {
                slots.extend(self.add_slot(class, length, &mut left));
            }
        }
        let region = Rectangle { corner: free.corner, size: size_of(length, whole - left) };
        self.space(first).1.take(free, region.size);
        self.pattern.configuration.compartments.push(Compartment { axis, region, slots });
        Some(())
    }

    fn add_slot(&mut self, class: usize, length: Length, left: &mut Length) -> Option<Slot> {
        let (own, piece) = (self.rounded.classes[class].length(), self.rounded.pieces[class].measure);
        if own > length || piece > f64::from(*left) {
            return None;
        }
        let pieces = self.pieces_that_fit(class);
        let lanes = (length / own).min(pieces.max(1.0) as Length);
        let per_lane = if lanes == 1 { pieces } else { (pieces / f64::from(lanes)).floor() };
        let per_lane = per_lane.min((f64::from(*left) / piece).floor());
        if per_lane == 0.0 || f64::from(lanes * own) < LEAST_ROW_FILL * f64::from(length) {
            return None;
        }
        self.take_pieces(class, per_lane * f64::from(lanes));
        // Breadths are whole grid units, but for the error of having been counted in pieces.
        *left -= (per_lane * piece).round().max(1.0) as Length;
        Some(Slot { row: vec![class; lanes as usize], breadth: per_lane * piece })
    }
}
