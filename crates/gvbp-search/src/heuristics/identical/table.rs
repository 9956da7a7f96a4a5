//! The most copies in every box whose sides are raster points, by Beasley's recursion over guillotine cuts (1985).

use std::array::from_fn;
use std::sync::OnceLock;

use super::config::MOST_POINTS;

/// The lengths that rows of some sides have, up to a limit, from 0.
#[derive(Clone)]
pub(super) struct Raster {
    pub(super) lengths: Vec<i32>,
    /// For each point and each no longer, the last point within their difference. It is quadratic in size, and
    /// many rasters are never cut along, so it is made when first needed.
    rests: OnceLock<Vec<Vec<u16>>>,
}

impl Raster {
    /// `None` if the points are too many.
    pub(super) fn new(sides: &[i32], limit: i32) -> Option<Self> {
        let (mut lengths, mut next) = (vec![0], vec![0; sides.len()]);
        while let Some(length) = sides
            .iter()
            .zip(&next)
            .map(|(side, &from)| side + lengths[from])
            .min()
            .filter(|&length| length <= limit)
        {
            (lengths.len() < MOST_POINTS).then_some(())?;
            sides
                .iter()
                .zip(&mut next)
                .for_each(|(side, from)| *from += usize::from(side + lengths[*from] == length));
            lengths.push(length);
        }
        Some(Self::of(lengths))
    }

    /// The raster of an axis that is not cut.
    pub(super) fn whole(length: i32) -> Self {
        Self::of(vec![0, length])
    }

    fn of(lengths: Vec<i32>) -> Self {
        Self { lengths, rests: OnceLock::new() }
    }

    fn all_rests(&self) -> Vec<Vec<u16>> {
        let lengths = &self.lengths;
        let rests_of = |whole: usize| {
            let mut rest = whole;
            let rest_after = |part: usize| {
                while lengths[rest] > lengths[whole] - lengths[part] {
                    rest -= 1;
                }
                rest as u16
            };
            (0..=whole).map(rest_after).collect()
        };
        (0..lengths.len()).map(rests_of).collect()
    }

    /// The last point within the difference of two.
    #[inline]
    pub(super) fn rest(&self, whole: usize, part: usize) -> usize {
        self.rests_of(whole)[part].into()
    }

    #[inline]
    fn rests_of(&self, whole: usize) -> &[u16] {
        &self.rests.get_or_init(|| self.all_rests())[whole]
    }

    /// The last point within a length.
    pub(super) fn within(&self, length: i32) -> usize {
        self.lengths.partition_point(|&point| point <= length) - 1
    }
}

pub(super) struct Table<const G: usize> {
    pub(super) rasters: [Raster; G],
    strides: [usize; G],
    copies: Vec<u32>,
}

impl<const G: usize> Table<G> {
    pub(super) fn new(rasters: [Raster; G]) -> Self {
        let strides = from_fn(|axis| rasters[axis + 1..].iter().map(|raster| raster.lengths.len()).product());
        Self { rasters, strides, copies: Vec::new() }
    }

    pub(super) fn entries(&self) -> usize {
        self.strides[0] * self.rasters[0].lengths.len()
    }

    /// The points of the largest box.
    pub(super) fn whole(&self) -> [usize; G] {
        from_fn(|axis| self.rasters[axis].lengths.len() - 1)
    }

    pub(super) fn size(&self, points: [usize; G]) -> [i32; G] {
        from_fn(|axis| self.rasters[axis].lengths[points[axis]])
    }

    #[inline]
    pub(super) fn copies(&self, points: [usize; G]) -> u32 {
        self.copies[(0..G).map(|axis| points[axis] * self.strides[axis]).sum::<usize>()]
    }

    /// Fills it from the smallest box up. `uncut` is told what cuts reach in a box, and gives what it holds without.
    /// No entry becomes less than an earlier fill made it. Only a piece that is no better for being cut along an
    /// axis is cut off along it.
    pub(super) fn fill(&mut self, mut uncut: impl FnMut(&Self, [usize; G], u32) -> u32) {
        let counts: [usize; G] = from_fn(|axis| self.rasters[axis].lengths.len());
        self.copies.resize(self.entries(), 0);
        // Lines along an axis are done with when an earlier axis advances, so they share their lists.
        let mut pieces: [Vec<Vec<u16>>; G] = from_fn(|axis| vec![Vec::new(); self.strides[axis]]);
        let mut points = [0; G];
        for entry in 0..self.copies.len() {
            if points.iter().all(|&point| point > 0) {
                let by_cut: [u32; G] = from_fn(|axis| {
                    let (stride, point) = (self.strides[axis], points[axis]);
                    let (line, pieces) =
                        (&self.copies[entry - point * stride..], &mut pieces[axis][entry % stride]);
                    pieces.truncate(if point == 1 { 0 } else { usize::MAX });
                    let rests = self.rasters[axis].rests_of(point);
                    let both = |&piece: &u16| {
                        line[usize::from(piece) * stride]
                            + line[usize::from(rests[usize::from(piece)]) * stride]
                    };
                    pieces.iter().map(both).fold(line[(point - 1) * stride], u32::max)
                });
                let cut = by_cut.into_iter().max().unwrap_or(0);
                self.copies[entry] =
                    cut.max(self.copies[entry]).max(uncut(self, points, cut.max(self.copies[entry])));
                for axis in (0..G).filter(|&axis| self.copies[entry] > by_cut[axis]) {
                    pieces[axis][entry % self.strides[axis]].push(points[axis] as u16);
                }
            }
            for axis in (0..G).rev() {
                points[axis] = if points[axis] + 1 == counts[axis] { 0 } else { points[axis] + 1 };
                if points[axis] > 0 {
                    break;
                }
            }
        }
    }

    /// The boxes that are not cut in the best layout of one, each with its corner.
    pub(super) fn uncut_boxes(&self, points: [usize; G], low: [i32; G]) -> Vec<([usize; G], [i32; G])> {
        let (mut boxes, mut waiting) = (Vec::new(), vec![(points, low)]);
        while let Some((points, low)) = waiting.pop() {
            let with =
                |axis: usize, point: usize| from_fn(|own| if own == axis { point } else { points[own] });
            let parts = |(axis, piece): (usize, usize)| {
                [piece, self.rasters[axis].rest(points[axis], piece)].map(|point| with(axis, point))
            };
            let mut cuts = (0..G).flat_map(|axis| (1..points[axis]).rev().map(move |piece| (axis, piece)));
            match cuts.find(|&cut| {
                parts(cut).map(|part| self.copies(part)).iter().sum::<u32>() >= self.copies(points)
            }) {
                _ if self.copies(points) == 0 => (),
                Some((axis, piece)) => {
                    let ([first, second], mut next) = (parts((axis, piece)), low);
                    next[axis] += self.rasters[axis].lengths[piece];
                    waiting.extend([(second, next), (first, low)]);
                }
                None => boxes.push((points, low)),
            }
        }
        boxes
    }
}
