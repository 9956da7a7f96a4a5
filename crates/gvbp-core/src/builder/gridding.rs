//! Choosing the integer grid, and putting the given numbers on it.

use std::sync::Arc;

use ndarray::Array2;

use super::error::{InstanceError, Place, Subject};
use crate::decimal::Rounding;
use crate::item::Obstructed;
use crate::obstacles::{disjoint_parts, free_sizes};
use crate::rotation::RotationMask;
use crate::rules::RuleSet;
use crate::source::Source;
use crate::{
    BinType, Decimal, GivenBin, GivenObstacle, Grid, Instance, Item, Length, Obstacle, Point, Scale,
    UNLIMITED, Weight, limits,
};

const LENGTH_DIGITS: i32 = 9;
const WEIGHT_DIGITS: i32 = 15;
const COST_DIGITS: i32 = 11;
const PROFIT_DIGITS: i32 = 18;

/// Which way a number is rounded where it falls between two grid points.
#[derive(Clone, Copy)]
pub(crate) enum GridSense {
    /// Items and obstacles grow and bins shrink: a packing on the grid is a packing of the given numbers.
    Safe,
    /// Items and obstacles shrink and bins grow: a bound on the grid is a bound for the given numbers.
    Relaxed,
}

/// A given bin's position, the closed bin that takes its place if any, and its stock.
pub(crate) type StockedBin = (u32, Option<Arc<GivenBin>>, Option<u32>);

impl GridSense {
    /// How what goes into a bin is rounded, and how its room.
    fn roundings(self) -> (Rounding, Rounding) {
        match self {
            Self::Safe => (Rounding::Up, Rounding::Down),
            Self::Relaxed => (Rounding::Down, Rounding::Up),
        }
    }
}

/// Chooses the scales, and notes those that round.
pub(super) fn choose_grid(source: &mut Source) -> Result<Grid, InstanceError> {
    let bin_sides = || source.bins.iter().flat_map(|bin| &bin.size).copied();
    let item_sides = source.items.iter().flat_map(|item| &item.size).copied();
    let longest = bin_sides().max().unwrap_or_default();
    let obstacles = source.bins.iter().flat_map(|bin| &bin.obstacles);
    let given_sides = source
        .bins
        .iter()
        .flat_map(|bin| (0..bin.size.len()).filter(|&side| bin.has_limit(side)).map(|side| bin.size[side]));
    let lengths = given_sides
        .chain(item_sides)
        .chain([source.gap])
        .chain(source.bins.iter().flat_map(|bin| bin.opening.iter().flatten()).copied())
        .chain(source.bins.iter().map(|bin| bin.margin))
        .chain(obstacles.flat_map(|obstacle| obstacle.position.iter().chain(&obstacle.size)).copied());
    let length = Scale::fitting(lengths, longest, LENGTH_DIGITS);
    for (position, bin) in source.bins.iter().enumerate() {
        let mut sides = bin.room().into_iter();
        if let Some(side) = sides.find(|&side| length.to_units(side, Rounding::Down) == 0) {
            let within = if bin.margin > Decimal::ZERO { " within the margin" } else { "" };
            let cause =
                format!("its side of {side}{within} is too small beside the longest bin side, {longest}");
            return Subject { place: Place::Bin(position), id: &bin.id }.refuse("size", cause);
        }
    }
    let costs = || source.bins.iter().map(|bin| bin.cost);
    let total_profit = source.items.iter().map(|item| item.profit() * item.quantity.max(1).into()).sum();
    let grid = Grid {
        length,
        weights: (0..source.resources.len()).map(|resource| weight_scale(source, resource)).collect(),
        cost: Scale::fitting(costs(), costs().max().unwrap_or_default(), COST_DIGITS),
        profit: Scale::fitting(source.items.iter().map(|item| item.profit()), total_profit, PROFIT_DIGITS),
    };
    let names = source.resources.iter().map(|name| format!("amounts of {name:?}"));
    let scales = [("sizes".to_owned(), &length)].into_iter().chain(names.zip(&grid.weights));
    source.notes.extend(scales.filter(|(_, scale)| !scale.is_exact()).map(|(name, scale)| {
        let step = scale.to_decimal(1);
        format!("{name} have more digits than the grid holds: items were rounded up and bins down, to steps of {step}")
    }));
    Ok(grid)
}

fn weight_scale(source: &Source, resource: usize) -> Scale {
    let mass = source.mass.unwrap_or(0);
    let capacities = || source.bins.iter().filter_map(|bin| bin.limit(resource, mass));
    let weights = || source.items.iter().map(|item| item.weight(resource));
    let loads = source.items.iter().filter_map(|item| item.max_load().filter(|_| resource == mass));
    // A weight above every capacity fits no bin, so it need not be told from a larger one.
    let always_limited = capacities().count() == source.bins.len();
    let heaviest = if always_limited { None } else { weights().max() };
    let largest = capacities().chain(heaviest).max().unwrap_or_default();
    Scale::fitting(capacities().chain(weights()).chain(loads), largest, WEIGHT_DIGITS)
}

/// The instance of some given items with their quantities and some given bins with their stock.
pub(crate) fn put_on_grid(
    source: Arc<Source>,
    grid: Grid,
    items: impl Iterator<Item = (u32, u32)>,
    bins: impl Iterator<Item = StockedBin>,
    sense: GridSense,
) -> Instance {
    let (contents, room) = sense.roundings();
    let max_load = |load: Decimal| -> Option<Weight> {
        match grid.weights.get(source.mass.unwrap_or(0)) {
            // A limit that saturates is no limit in a bound.
            Some(scale) if room == Rounding::Up && load > scale.to_decimal(scale.to_units(load, room)) => {
                None
            }
            Some(scale) => Some(scale.to_units(load, room)),
            None => Some(0),
        }
    };
    let place_item = |(given, quantity): (u32, u32)| {
        let item = &source.items[given as usize];
        let size = point(&grid, &item.size, contents);
        Item {
            size: size.iter().map(|&side| side.max(1)).collect(),
            rotation: RotationMask::new(item.rotation().unwrap_or(&source.rotation), size.len()),
            quantity: if size.contains(&0) { 0 } else { quantity },
            profit: grid.profit.to_units(item.profit(), Rounding::Up),
            max_load: item.max_load().and_then(max_load),
            group: item.group,
            material: item.material(),
            bin_set: item.bin_set(),
            given,
        }
    };
    let items: Vec<Item> = items.map(place_item).collect();
    let mut weights = Array2::zeros((items.len(), source.resources.len()));
    for (row, item) in items.iter().enumerate() {
        for &(resource, weight) in &source.items[item.given as usize].weights {
            weights[[row, resource as usize]] = grid.weights[resource as usize].to_units(weight, contents);
        }
    }
    let bin_types = bins.map(|bin| place_bin(&source, &grid, bin, sense)).collect();
    let gap = grid.length.to_units(source.gap, contents) as Length;
    Instance {
        source,
        grid,
        items,
        weights,
        bin_types,
        gap,
        keeps_together: true,
        prefers_fewer_bins: false,
        rules: RuleSet::default(),
    }
    .with_rules_in_use()
}

fn point(grid: &Grid, sides: &[Decimal], rounding: Rounding) -> Point {
    sides.iter().map(|&side| grid.length.to_units(side, rounding) as Length).collect()
}

pub(crate) fn place_bin(source: &Source, grid: &Grid, stocked: StockedBin, sense: GridSense) -> BinType {
    let ((given, closed, count), (contents, room)) = (stocked, sense.roundings());
    let bin = closed.as_deref().unwrap_or(&source.bins[given as usize]);
    let capacity = |(resource, scale): (usize, &Scale)| {
        bin.limit(resource, source.mass.unwrap_or(0)).map_or(UNLIMITED, |limit| scale.to_units(limit, room))
    };
    let size = point(grid, &bin.room(), room);
    BinType {
        size,
        passage: point(grid, &bin.passage(), room),
        capacities: grid.weights.iter().enumerate().map(capacity).collect(),
        count,
        cost: grid.cost.to_units(bin.cost, Rounding::Down),
        material: bin.material,
        obstructed: obstruct(bin, size, grid.length, (room, contents)),
        given,
        closed,
    }
}

/// A bin's obstacles within its room on the grid, with their low and their high corners rounded as given.
fn obstruct(
    bin: &GivenBin,
    room: Point,
    scale: Scale,
    (low_rounding, high_rounding): (Rounding, Rounding),
) -> Option<Arc<Obstructed>> {
    let place = |given: &GivenObstacle| {
        let along = |axis: usize, length: Decimal, rounding| {
            room[axis].min(scale.to_units(length - bin.margin_along(axis), rounding) as Length)
        };
        let low = (0..room.len()).map(|axis| along(axis, given.position[axis], low_rounding));
        let high =
            (0..room.len()).map(|axis| along(axis, given.position[axis] + given.size[axis], high_rounding));
        Obstacle::between(low.collect(), high.collect())
    };
    let mut obstacles: Vec<Obstacle> = bin.obstacles.iter().filter_map(place).collect();
    obstacles.sort_unstable();
    let obstructed = || match free_sizes(room, &obstacles).zip(disjoint_parts(&obstacles)) {
        Some((sizes, parts)) => Obstructed { obstacles: parts, free_sizes: Some(sizes) },
        None => Obstructed { obstacles: Vec::new(), free_sizes: None },
    };
    (!obstacles.is_empty()).then(|| Arc::new(obstructed()))
}

/// Refuses obstacles that divide a bin into too many spaces to search.
pub(super) fn check_free_spaces(instance: &Instance) -> Result<(), InstanceError> {
    for (index, bin) in instance.bin_types() {
        if bin.obstructed.as_ref().is_some_and(|obstructed| obstructed.free_sizes.is_none()) {
            let subject = Subject { place: Place::Bin(index.get()), id: &instance.given_bin(index).id };
            let cause = format!("its obstacles divide it into more than {} spaces", limits::FREE_SPACES);
            return subject.refuse("obstacles", cause);
        }
    }
    Ok(())
}
