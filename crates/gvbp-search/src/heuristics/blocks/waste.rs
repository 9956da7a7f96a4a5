//! How much of a leftover length no row of the remaining boxes can use, by subset sums of their sides.

use std::array::from_fn;

use gvbp_core::bounds::add_shifted;
use gvbp_place::Problem;

use super::config::WASTE_CELLS;

pub(super) struct Waste<const G: usize> {
    /// For each axis and leftover length in cells, what no row of boxes fills of it.
    waste: [Vec<f32>; G],
    shift: [u32; G],
}

impl<const G: usize> Waste<G> {
    pub(super) fn new(problem: &Problem<G>, walls: &[i32; G], kinds: &[u32], left: &[u32]) -> Self {
        let shift = walls.map(|wall| (wall as usize / WASTE_CELLS).checked_ilog2().map_or(0, |log| log + 1));
        let waste = from_fn(|axis| {
            let cells = (walls[axis] >> shift[axis]) as usize + 1;
            let mut sums = vec![0_u64; cells.div_ceil(64)];
            sums[0] = 1;
            let mut before = sums.clone();
            for &kind in kinds {
                for _ in 0..left[kind as usize].min(cells as u32) {
                    before.copy_from_slice(&sums);
                    problem.orientations(kind).iter().for_each(|size| {
                        add_shifted(&mut sums, &before, (size[axis] >> shift[axis]).max(1) as usize)
                    });
                    if sums == before {
                        break;
                    }
                }
            }
            let mut reached = 0;
            let waste = |cell: usize| {
                reached = if sums[cell / 64] >> (cell % 64) & 1 == 1 { cell } else { reached };
                ((cell - reached) << shift[axis]) as f32
            };
            (0..cells).map(waste).collect()
        });
        Self { waste, shift }
    }

    /// The share of a free box that stays usable when a block goes in its corner.
    #[inline(always)]
    pub(super) fn usable(&self, room: &[i32; G], per_room: &[f32; G], size: &[i32; G]) -> f32 {
        (0..G)
            .map(|axis| {
                1.0 - self.waste[axis][((room[axis] - size[axis]) >> self.shift[axis]) as usize]
                    * per_room[axis]
            })
            .product()
    }
}
