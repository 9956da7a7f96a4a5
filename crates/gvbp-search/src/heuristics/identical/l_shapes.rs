//! Layers that need more than pinwheels: a rectangle or an L is divided into two Ls, again and again (Lins, Lins
//! and Morabito 2003; Birgin, Lobato and Morabito 2010). It asks only for one copy more than the best layout has,
//! so that the area and Barnes's colouring rule out most divisions.

use std::ops::ControlFlow::{self, Break, Continue};

use super::config::{MOST_COLOURS, MOST_SHAPES};
use super::table::Table;
use crate::support::meter::Meter;

/// A table of more shapes than the first is allocated as if it had the second, which is 32 MiB. From that size
/// glibc always maps a block, so that only the pages in use take memory, and only until the table is dropped.
/// A smaller block would be cleared whole and then stay with its thread, and a server has many threads.
const FEW_SHAPES: usize = 1 << 16;
const MAPPED_SHAPES: usize = 8 << 20;

/// A rectangle without what lies beyond `notch` along both axes. Both are raster points.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Shape {
    outer: [usize; 2],
    notch: [usize; 2],
}

/// A part of a shape: where the corner opposite its notch lies, and the axes along which it runs backwards.
#[derive(Clone, Copy)]
struct Part {
    shape: Shape,
    corner: [usize; 2],
    is_mirrored: [bool; 2],
}

impl Shape {
    /// The same with one way to write a rectangle.
    #[inline]
    fn normal(self) -> Self {
        let Self { outer, notch } = self;
        let rectangle = |outer| Self { outer, notch: outer };
        match notch {
            [0, height] => rectangle([outer[0], height]),
            [width, 0] => rectangle([width, outer[1]]),
            [width, height] if width == outer[0] || height == outer[1] => rectangle(outer),
            _ => self,
        }
    }

    /// Its two rectangles, if it is cut at the notch along an axis, each with the points of its corner.
    fn rectangles(self, table: &Table<2>, axis: usize) -> [([usize; 2], [usize; 2]); 2] {
        let (mut first, mut second, mut corner) = (self.outer, self.notch, [0; 2]);
        (first[axis], corner[axis]) = (self.notch[axis], self.notch[axis]);
        second[axis] = table.rasters[axis].rest(self.outer[axis], self.notch[axis]);
        [(first, [0; 2]), (second, corner)]
    }

    fn by_rectangles(self, table: &Table<2>, axis: usize) -> u32 {
        self.rectangles(table, axis).iter().map(|&(points, _)| table.copies(points)).sum()
    }

    /// Calls `visit` with each division into two.
    fn divisions<Found>(
        self,
        table: &Table<2>,
        mut visit: impl FnMut([Part; 2]) -> ControlFlow<Found>,
    ) -> ControlFlow<Found> {
        for axis in 0..2 {
            let turn =
                |[first, second]: [usize; 2]| if axis == 0 { [first, second] } else { [second, first] };
            let part = |outer, notch, corner, mirrors| Part {
                shape: Shape { outer: turn(outer), notch: turn(notch) }.normal(),
                corner: turn(corner),
                is_mirrored: turn(mirrors).map(|is_mirrored| is_mirrored == 1),
            };
            let ([width, height], [narrow, low]) = (turn(self.outer), turn(self.notch));
            let across = |whole, part| table.rasters[axis].rest(whole, part);
            let up = |whole, part| table.rasters[1 - axis].rest(whole, part);
            for (x, y) in (0..=narrow).flat_map(|x| (0..=height).map(move |y| (x, y))) {
                if y <= low && axis == 0 {
                    let inner = part(
                        [across(width, x), up(height, y)],
                        [across(narrow, x), up(low, y)],
                        [x, y],
                        [0, 0],
                    );
                    visit([part([width, height], [x, y], [0, 0], [0, 0]), inner])?;
                }
                if self.outer == self.notch {
                    for step in (x + 1..width).filter(|_| x > 0 && (1..height).contains(&y)) {
                        let far = part(
                            [across(width, x), height],
                            [across(width, step), up(height, y)],
                            [width, height],
                            [1, 1],
                        );
                        visit([part([step, height], [x, y], [0, 0], [0, 0]), far])?;
                    }
                } else if y <= low {
                    let upper = part([narrow, up(height, y)], [x, up(height, low)], [0, height], [0, 1]);
                    visit([upper, part([width, low], [across(width, x), y], [width, 0], [1, 0])])?;
                } else {
                    let upper = part(
                        [narrow, up(height, low)],
                        [across(narrow, x), up(height, y)],
                        [narrow, height],
                        [1, 1],
                    );
                    visit([upper, part([width, y], [x, low], [0, 0], [0, 0])])?;
                    let near = part([narrow, height], [x, up(height, y)], [0, height], [0, 1]);
                    visit([near, part([across(width, x), y], [across(narrow, x), low], [x, 0], [0, 0])])?;
                }
            }
        }
        Continue(())
    }
}

pub(super) struct LShapes {
    cell: [i32; 2],
    /// For each shape, once it was looked at: the copies of its best layout, and one more than it can hold.
    known: Vec<[u16; 2]>,
    /// The copies of the best layout of the whole.
    pub(super) copies: u32,
    operations: u64,
    most_operations: u64,
}

impl LShapes {
    /// `None` if the shapes are too many.
    pub(super) fn new(table: &Table<2>, cell: [i32; 2]) -> Option<Self> {
        let shapes = Some(table.entries().pow(2)).filter(|&shapes| shapes <= MOST_SHAPES)?;
        let mut known = vec![[0; 2]; if shapes > FEW_SHAPES { shapes.max(MAPPED_SHAPES) } else { shapes }];
        known.truncate(shapes);
        Some(Self { cell, known, copies: table.copies(table.whole()), operations: 0, most_operations: 0 })
    }

    /// Looks for more copies until the meter has so many operations. A later call goes on from there.
    pub(super) fn improve(&mut self, table: &Table<2>, most_operations: u64, meter: &mut Meter) {
        let whole = Shape { outer: table.whole(), notch: table.whole() };
        (self.most_operations, self.copies) = (most_operations, self.copies.max(table.copies(table.whole())));
        while self.holds(table, whole, self.copies as u16 + 1, meter) == Continue(true) {
            self.copies += 1;
        }
    }

    /// The least and the most copies of a shape, as far as they are known.
    #[inline]
    fn range(&mut self, table: &Table<2>, shape: Shape) -> [u16; 2] {
        let position = Self::position(table, shape);
        if self.known[position][1] == 0 {
            self.operations += 10;
            let least = shape.by_rectangles(table, 0).max(shape.by_rectangles(table, 1));
            self.known[position] = [least as u16, self.most_by_colouring(table, shape) + 1];
        }
        [self.known[position][0], self.known[position][1] - 1]
    }

    #[inline]
    fn position(table: &Table<2>, Shape { outer, notch }: Shape) -> usize {
        let heights = table.rasters[1].lengths.len();
        (outer[0] * heights + outer[1]) * table.entries() + notch[0] * heights + notch[1]
    }

    /// With the cells coloured along the diagonals in as many colours as one side is long, a copy has as many of each.
    fn most_by_colouring(&self, table: &Table<2>, shape: Shape) -> u16 {
        let ([width, height], [narrow, low]) = (table.size(shape.outer), table.size(shape.notch));
        let rectangles = [([width, low], 1), ([narrow, height], 1), ([narrow, low], -1)];
        let area: i64 = rectangles
            .iter()
            .map(|&([width, height], sign)| sign * i64::from(width) * i64::from(height))
            .sum();
        let by_side = |(colours, other): (i32, i32)| {
            let cells = |colour: i32, is_rising: bool| -> i64 {
                let of_rectangle = |&([width, height], sign): &([i32; 2], i64)| {
                    let (across, up) = (width % colours, height % colours);
                    let on_diagonal =
                        |sum: i32| (sum + 1).min(across).min(up).min(across + up - 1 - sum).max(0);
                    let sum = if is_rising { (colour + up + colours - 1) % colours } else { colour };
                    let whole =
                        (i64::from(width) * i64::from(height) - i64::from(across * up)) / i64::from(colours);
                    sign * (whole + i64::from(on_diagonal(sum) + on_diagonal(sum + colours)))
                };
                rectangles.iter().map(of_rectangle).sum()
            };
            (0..colours).map(|colour| cells(colour, false).min(cells(colour, true))).min().unwrap_or(0)
                / i64::from(other)
        };
        let [long, short] = self.cell;
        let coloured =
            [(long, short), (short, long)].into_iter().filter(|&(colours, _)| colours <= MOST_COLOURS);
        coloured.map(by_side).fold(area / (i64::from(long) * i64::from(short)), i64::min) as u16
    }

    /// Whether divisions find room for so many copies in a shape. It breaks off when the operations are used up.
    fn holds(
        &mut self,
        table: &Table<2>,
        shape: Shape,
        wanted: u16,
        meter: &mut Meter,
    ) -> ControlFlow<(), bool> {
        let [least, most] = self.range(table, shape);
        if wanted <= least || wanted > most {
            return Continue(wanted <= least);
        }
        meter.operations += std::mem::take(&mut self.operations);
        if meter.operations > self.most_operations || meter.is_over() {
            return Break(());
        }
        let outcome = shape.divisions(table, |parts| {
            self.operations += 1;
            let [one, other] = parts.map(|part| (self.range(table, part.shape), part.shape));
            let [([_, most], small), ([_, other_most], large)] =
                if one.0[1] < other.0[1] { [one, other] } else { [other, one] };
            for share in (wanted.saturating_sub(other_most).max(1)..=most.min(wanted - 1))
                .rev()
                .filter(|_| large != shape)
            {
                let mut holds = |shape, wanted| self.holds(table, shape, wanted, meter).map_break(|()| None);
                if holds(small, share)? && holds(large, wanted - share)? {
                    return Break(Some(()));
                }
            }
            Continue(())
        });
        let known = &mut self.known[Self::position(table, shape)];
        match outcome {
            Break(None) => return Break(()),
            Break(Some(())) => known[0] = wanted,
            Continue(()) => known[1] = wanted,
        }
        Continue(outcome.is_break())
    }

    /// The rectangles of the best layout of the whole, each with its corner.
    pub(super) fn rectangles(&self, table: &Table<2>) -> Vec<([usize; 2], [i32; 2])> {
        let least = |shape: Shape| u32::from(self.known[Self::position(table, shape)][0]);
        let (mut rectangles, mut waiting) =
            (Vec::new(), vec![(Shape { outer: table.whole(), notch: table.whole() }, [0; 2], [1; 2])]);
        while let Some((shape, origin, signs)) = waiting.pop() {
            let at = |points| [0, 1].map(|axis| origin[axis] + signs[axis] * table.size(points)[axis]);
            if let Some(axis) = (0..2).find(|&axis| shape.by_rectangles(table, axis) >= least(shape)) {
                let low = |points, corner| {
                    [0, 1].map(|axis| {
                        at(corner)[axis] - if signs[axis] < 0 { table.size(points)[axis] } else { 0 }
                    })
                };
                rectangles.extend(
                    shape.rectangles(table, axis).map(|(points, corner)| (points, low(points, corner))),
                );
                continue;
            }
            let is_best = |parts: &[Part; 2]| {
                parts.iter().all(|part| part.shape != shape && least(part.shape) > 0)
                    && least(parts[0].shape) + least(parts[1].shape) >= least(shape)
            };
            let parts =
                shape.divisions(table, |parts| if is_best(&parts) { Break(parts) } else { Continue(()) });
            let turned = |part: &Part| {
                [0, 1].map(|axis| if part.is_mirrored[axis] { -signs[axis] } else { signs[axis] })
            };
            waiting.extend(
                parts.break_value().iter().flatten().map(|part| (part.shape, at(part.corner), turned(part))),
            );
        }
        rectangles
    }
}
