//! Very many items in two steps: shelves make walls as wide and as high as the bin, and the walls, which have
//! only a depth and weights, are packed as vectors. That balances the weights, which shelves alone do not.

use gvbp_core::{Budget, Instance, PackedBin, Packing, Task, Weight, parallel};
use gvbp_place::{Bin, Placed, Problem, Random};

use super::config::ITEMS_A_THREAD;
use super::queue::Queue;
use super::{Shelves, flattest, mass_per_height, stacking};

/// Walls with the boxes of each, as ranges of one list, and with their depths and weights.
struct Walls<const G: usize> {
    boxes: Vec<Placed<G>>,
    starts: Vec<usize>,
    vectors: Vec<Weight>,
}

/// A packing of every copy that fits, in the only bin type whatever its stock, unless `limit` ends first. The
/// instance has two or three sides, and no rule that ties one wall to another.
pub(crate) fn pack(instance: &Instance, threads: usize, limit: &Budget) -> Option<Packing> {
    match instance.sides() {
        2 => pack_problem(&Problem::<2>::new(instance, Task::Pack), threads, limit),
        _ => pack_problem(&Problem::<3>::new(instance, Task::Pack), threads, limit),
    }
}

fn pack_problem<const G: usize>(problem: &Problem<G>, threads: usize, limit: &Budget) -> Option<Packing> {
    let kinds = (0..problem.kinds.len() as u32).filter(|&kind| problem.kind(kind).count > 0);
    let items: Vec<(u32, [i32; G])> =
        kinds.filter_map(|kind| Some((kind, flattest(problem, kind, 0)?))).collect();
    let parts = threads.min(items.len() / ITEMS_A_THREAD).max(1);
    let pack_part =
        |part: usize| pack_items(problem, items.iter().copied().skip(part).step_by(parts).collect(), limit);
    let bins: Option<Vec<Vec<PackedBin>>> = parallel::map(parts, parts, pack_part).into_iter().collect();
    Some(Packing::new(bins?.into_iter().flatten().collect()))
}

fn pack_items<const G: usize>(
    problem: &Problem<G>,
    items: Vec<(u32, [i32; G])>,
    limit: &Budget,
) -> Option<Vec<PackedBin>> {
    let (bin, walls) = (&problem.bin_types[0], walls(problem, items, limit)?);
    let capacities: Vec<Weight> =
        [bin.size[0] as Weight].into_iter().chain(bin.capacities.iter().copied()).collect();
    let stacks = stacking::pack(&walls.vectors, &capacities, limit)?;
    let export = |stack: &Vec<u32>| -> PackedBin {
        let (mut boxes, mut depth) = (Vec::new(), 0);
        for wall in stack.iter().map(|&wall| wall as usize) {
            let moved = |&(mut placed): &Placed<G>| {
                placed.low[0] += depth;
                placed
            };
            boxes.extend(walls.boxes[walls.starts[wall]..walls.starts[wall + 1]].iter().map(moved));
            depth += walls.vectors[wall * capacities.len()] as i32;
        }
        problem.export(0, &boxes)
    };
    Some(stacks.iter().map(export).collect())
}

fn walls<const G: usize>(
    problem: &Problem<G>,
    items: Vec<(u32, [i32; G])>,
    limit: &Budget,
) -> Option<Walls<G>> {
    let mut shelves = Shelves {
        problem,
        bin: Bin::new(problem, 0, false),
        bundles: Vec::new(),
        mass_per_height: mass_per_height(problem, &items),
        queue: Queue::new(problem, items, &problem.bin_types[0].size),
        earlier_stops: Vec::new(),
        random: Random::new(0),
        mixes_widths: true,
        is_turned: false,
    };
    let mut walls = Walls { boxes: Vec::new(), starts: vec![0], vectors: Vec::new() };
    while shelves.queue.largest().is_some() {
        shelves.bin.clear(problem, 0, false);
        let size = shelves.fill_row(1, [0; G], problem.bin_types[0].size).filter(|_| !limit.is_over())?;
        let placed = &shelves.bin.placed;
        let weight =
            |resource: usize| placed.iter().map(|item| problem.weights(item.kind)[resource]).sum::<Weight>();
        walls
            .vectors
            .extend([size[0] as Weight].into_iter().chain((0..problem.per_weight.len()).map(weight)));
        walls.boxes.extend(placed);
        walls.starts.push(walls.boxes.len());
    }
    Some(walls)
}
