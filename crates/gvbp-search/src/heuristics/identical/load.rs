//! Equal boxes in a box: guillotine cuts divide it into stacks of equal layers, which may lie along any axis.

use std::array::from_fn;
use std::collections::BTreeMap;

use gvbp_place::{Placed, UP};

use super::config::{LAYERS_SHARE, MOST_ENTRIES, OPERATIONS_AN_ENTRY};
use super::layer::Layer;
use super::table::{Raster, Table};
use crate::support::meter::Meter;

/// Layers of one thickness that follow each other along an axis.
struct Stack {
    axis: usize,
    thickness: i32,
    layer: Layer,
}

pub(super) struct Load {
    size: [i32; 3],
    stacks: Vec<Stack>,
    /// The raster of each axis along which the box may be cut.
    rasters: [Option<Raster>; 3],
    /// The most boxes on one another.
    tallest: i32,
    pub(super) best: Vec<Placed<3>>,
}

/// The other two axes.
fn across(axis: usize) -> [usize; 2] {
    [usize::from(axis == 0), 2 - usize::from(axis == 2)]
}

impl Load {
    /// A box of this size for boxes that each fit it in these sizes. With a limit on those on one another, they
    /// stand in columns, each on the whole of the one below.
    pub(super) fn new(size: [i32; 3], cells: &[[i32; 3]], tallest: Option<i32>) -> Self {
        let mut faces: BTreeMap<(usize, i32), Vec<[i32; 2]>> = BTreeMap::new();
        // Where all are equally high, nothing beats level layers.
        let is_level = tallest.is_some() || cells.iter().all(|cell| cell[UP] == cells[0][UP]);
        for axis in if is_level { UP..3 } else { 0..3 } {
            cells.iter().for_each(|cell| {
                faces.entry((axis, cell[axis])).or_default().push(across(axis).map(|other| cell[other]))
            });
        }
        let stack = |((axis, thickness), cells)| {
            Some(Stack { axis, thickness, layer: Layer::new(cells, across(axis).map(|other| size[other]))? })
        };
        let raster =
            |axis: usize| Raster::new(&cells.iter().map(|cell| cell[axis]).collect::<Vec<_>>(), size[axis]);
        Self {
            size,
            stacks: faces.into_iter().filter_map(stack).collect(),
            rasters: from_fn(|axis| (!is_level).then(|| raster(axis)).flatten()),
            tallest: tallest.unwrap_or(i32::MAX),
            best: Vec::new(),
        }
    }

    /// Searches for about so many operations, and says whether it found more copies.
    pub(super) fn improve(&mut self, operations: f64, meter: &mut Meter) -> bool {
        let (before, end) = (self.best.len(), meter.operations as f64 + operations);
        let entries: usize = self.stacks.iter().map(|stack| stack.layer.table.entries()).sum();
        if operations < (OPERATIONS_AN_ENTRY * entries as u64) as f64 {
            return false;
        }
        let share = if self.rasters.iter().any(Option::is_some) { LAYERS_SHARE } else { 1.0 }
            / self.stacks.len() as f64;
        self.stacks.iter_mut().for_each(|stack| stack.layer.improve(share * operations, meter));
        // The axes that are cut, as sets: none, then one, two and all.
        for axes in [0, 1, 2, 4, 3, 5, 6, 7] {
            let is_cut = |axis: usize| axes >> axis & 1 == 1;
            let points = |axis: usize| {
                if is_cut(axis) {
                    self.rasters[axis].as_ref().map_or(usize::MAX, |raster| raster.lengths.len())
                } else {
                    2
                }
            };
            let entries = (0..3).map(points).fold(1, usize::saturating_mul);
            let cost = OPERATIONS_AN_ENTRY.saturating_mul(entries as u64);
            if axes == 0
                || (entries <= MOST_ENTRIES && ((meter.operations + cost) as f64) < end && !meter.is_over())
            {
                let raster = |axis: usize| {
                    self.rasters[axis]
                        .clone()
                        .filter(|_| is_cut(axis))
                        .unwrap_or_else(|| Raster::whole(self.size[axis]))
                };
                self.cut(Table::new(from_fn(raster)));
                meter.operations += cost;
            }
        }
        self.best.len() > before
    }

    /// Fills a table with stacks and cuts, and keeps its layout if that is the best.
    fn cut(&mut self, mut table: Table<3>) {
        // For each stack, axis and point: the point of its layer, or along its own axis the number of layers.
        let points_of = |stack: &Stack, axis: usize| -> Vec<usize> {
            let lengths = table.rasters[axis].lengths.iter();
            match across(stack.axis).iter().position(|&other| other == axis) {
                Some(side) => lengths.map(|&length| stack.layer.table.rasters[side].within(length)).collect(),
                None => lengths.map(|length| (length / stack.thickness).min(self.tallest) as usize).collect(),
            }
        };
        let stacks: Vec<(&Stack, [Vec<usize>; 3])> =
            self.stacks.iter().map(|stack| (stack, from_fn(|axis| points_of(stack, axis)))).collect();
        let layers = |(stack, own): &(&Stack, [Vec<usize>; 3]), points: [usize; 3]| {
            (
                across(stack.axis).map(|axis| own[axis][points[axis]]),
                own[stack.axis][points[stack.axis]] as u32,
            )
        };
        let copies = |stack: &(&Stack, [Vec<usize>; 3]), points| {
            let (face, layers) = layers(stack, points);
            stack.0.layer.copies(face) * layers
        };
        table.fill(|_, points, _| stacks.iter().map(|stack| copies(stack, points)).max().unwrap_or(0));
        if table.copies(table.whole()) as usize <= self.best.len() {
            return;
        }
        let mut best = Vec::new();
        for (points, corner) in table.uncut_boxes(table.whole(), [0; 3]) {
            let Some(chosen) = stacks.iter().max_by_key(|stack| copies(stack, points)) else { continue };
            let (Stack { axis, thickness, layer }, (face, count)) = (chosen.0, layers(chosen, points));
            for flat in layer.lay_out(face) {
                let (mut low, mut size) = (corner, [*thickness; 3]);
                (0..2).zip(across(*axis)).for_each(|(side, other)| {
                    (low[other], size[other]) = (corner[other] + flat.low[side], flat.size[side])
                });
                for _ in 0..count {
                    best.push(Placed { kind: 0, low, size });
                    low[*axis] += thickness;
                }
            }
        }
        self.best = best;
    }
}
