//! Equal rectangles in a rectangle, by guillotine cuts and the five-block pinwheels of Morabito and Morales (1998).

use gvbp_place::{Placed, within};

use super::config::{MOST_ENTRIES, OPERATIONS_AN_ENTRY, PINWHEELS_AN_OPERATION, SHARE_BESIDE_SHAPES};
use super::l_shapes::LShapes;
use super::table::{Raster, Table};
use crate::support::meter::Meter;

pub(super) struct Layer {
    /// The one or two sizes of a rectangle.
    pub(super) cells: Vec<[i32; 2]>,
    pub(super) table: Table<2>,
    /// Boxes with at most so many entries below them have been tried with pinwheels. `None` before the first fill.
    pinwheel_entries: Option<usize>,
    shapes: Option<LShapes>,
}

impl Layer {
    /// `None` if its raster is too fine.
    pub(super) fn new(cells: Vec<[i32; 2]>, size: [i32; 2]) -> Option<Self> {
        let raster =
            |axis: usize| Raster::new(&cells.iter().map(|cell| cell[axis]).collect::<Vec<_>>(), size[axis]);
        let table = Table::new([raster(0)?, raster(1)?]);
        (table.entries() <= MOST_ENTRIES).then_some(Self {
            cells,
            table,
            pinwheel_entries: None,
            shapes: None,
        })
    }

    /// Fills the table with as many pinwheels as these operations allow, or spends most of them on L-shapes where
    /// those are few enough.
    pub(super) fn improve(&mut self, operations: f64, meter: &mut Meter) {
        let Self { cells, table, shapes, .. } = self;
        let (entries, end) = (table.entries(), meter.operations + operations as u64);
        let pinwheels = operations
            * PINWHEELS_AN_OPERATION as f64
            * if shapes.is_some() { SHARE_BESIDE_SHAPES } else { 1.0 };
        // The boxes up to n entries have about n³ / 20 pinwheels between them.
        let affordable = ((20.0 * pinwheels).cbrt() as usize).min(entries);
        if self.pinwheel_entries.is_none_or(|done| cells.len() > 1 && affordable > done) {
            let (area, mut tried) = (i64::from(cells[0][0]) * i64::from(cells[0][1]), 0);
            table.fill(|table, points, cut| {
                let size = table.size(points);
                let single = u32::from(cells.iter().any(|cell| within(cell, &size)));
                let most = (i64::from(size[0]) * i64::from(size[1]) / area) as u32;
                let is_worth = cells.len() > 1 && cut < most && points[0] * points[1] <= affordable;
                if is_worth && tried < pinwheels as u64 {
                    single.max(best_pinwheel(table, points, most, &mut tried).0)
                } else {
                    single
                }
            });
            meter.operations += OPERATIONS_AN_ENTRY * entries as u64 + tried / PINWHEELS_AN_OPERATION;
            self.pinwheel_entries = Some(if tried < pinwheels as u64 { affordable } else { 0 });
        }
        if cells.len() > 1 {
            *shapes = shapes.take().or_else(|| LShapes::new(table, cells[0]));
            shapes.iter_mut().for_each(|shapes| shapes.improve(table, end, meter));
        }
    }

    pub(super) fn copies(&self, points: [usize; 2]) -> u32 {
        let of_shapes =
            self.shapes.as_ref().filter(|_| points == self.table.whole()).map(|shapes| shapes.copies);
        of_shapes.unwrap_or_else(|| self.table.copies(points))
    }

    /// The best layout of the box with these points.
    pub(super) fn lay_out(&self, points: [usize; 2]) -> Vec<Placed<2>> {
        let (table, mut placed) = (&self.table, Vec::new());
        let mut waiting = match self.shapes.as_ref().filter(|_| self.copies(points) > table.copies(points)) {
            Some(shapes) => shapes.rectangles(table),
            None => vec![(points, [0, 0])],
        };
        while let Some((points, low)) = waiting.pop() {
            for (points, low) in table.uncut_boxes(points, low) {
                if table.copies(points) == 1 {
                    let size = self.cells.iter().find(|&cell| within(cell, &table.size(points)));
                    placed.extend(size.map(|&size| Placed { kind: 0, low, size }));
                    continue;
                }
                let cuts = best_pinwheel(table, points, table.copies(points), &mut 0).1;
                let corner = |points| [0, 1].map(|axis| low[axis] + table.size(points)[axis]);
                waiting.extend(pinwheel(table, points, cuts).map(|(block, at)| (block, corner(at))));
            }
        }
        placed
    }
}

/// The five blocks of a box that is cut twice along each axis, each with the points of its corner.
#[inline]
fn pinwheel(
    table: &Table<2>,
    [width, height]: [usize; 2],
    [left, right, lower, upper]: [usize; 4],
) -> [([usize; 2], [usize; 2]); 5] {
    let [across, up] = &table.rasters;
    [
        ([right, lower], [0, 0]),
        ([across.rest(width, right), upper], [right, 0]),
        ([across.rest(width, left), up.rest(height, upper)], [left, upper]),
        ([left, up.rest(height, lower)], [0, lower]),
        ([across.rest(right, left), up.rest(upper, lower)], [left, lower]),
    ]
}

/// The copies and the cuts of a box's best pinwheel, or of the first with `enough`.
fn best_pinwheel(table: &Table<2>, points: [usize; 2], enough: u32, tried: &mut u64) -> (u32, [usize; 4]) {
    let (mut best, [width, height]) = ((0, [0; 4]), points);
    // A pinwheel that is turned by half is one too, so its middle need not be beyond the box's.
    let lengths = &table.rasters[0].lengths;
    let pairs = (1..width).flat_map(|right| (1..right).map(move |left| (left, right)));
    for (left, right) in pairs.filter(|&(left, right)| lengths[left] <= lengths[width] - lengths[right]) {
        for upper in 2..height {
            *tried += upper as u64;
            for cuts in (1..upper).map(|lower| [left, right, lower, upper]) {
                let copies =
                    pinwheel(table, points, cuts).iter().map(|&(block, _)| table.copies(block)).sum();
                best = if copies > best.0 { (copies, cuts) } else { best };
            }
        }
        if best.0 >= enough {
            break;
        }
    }
    best
}
