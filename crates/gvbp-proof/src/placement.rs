//! Whether a few cuboids fit a bin.
//!
//! In a packing, one of each two cuboids ends before the other starts along some axis. The search tries
//! every such choice, and gives one up when a chain of cuboids is longer than the bin.

use crate::problem::{Bin, Item, Problem, Size};
use crate::refusal::Result;
use crate::work::Work;

/// A larger set counts as fitting, and so does one that is not settled in so many steps.
const MOST_CUBOIDS: usize = 10;
const MOST_STEPS: usize = 2_000_000;

/// False only if these copies have no placement. Each two of them are known to have one.
pub(crate) fn may_fit(problem: &Problem, bin: &Bin, items: &[&Item], work: &mut Work) -> Result<bool> {
    if problem.sides < 2 || !(3..=MOST_CUBOIDS).contains(&items.len()) {
        return Ok(true);
    }
    work.spend(items.len() * (40 + problem.orientation_steps()))?;
    let distinct = |item: &&Item| {
        let mut sizes: Vec<Size> = problem.orientations(item, bin).collect();
        sizes.sort_unstable();
        sizes.dedup();
        sizes
    };
    let mut cuboids: Vec<Vec<Size>> = items.iter().map(distinct).collect();
    let volume = |size: &Size| size[..problem.sides].iter().map(|&side| side as f64).product::<f64>();
    cuboids.sort_by_cached_key(|sizes| std::cmp::Reverse(sizes.first().map(|size| volume(size).to_bits())));
    let rooms = &bin.room[..problem.sides];
    let fits = work.attempt(MOST_STEPS, |work| fits_turned(&cuboids, &mut Vec::new(), rooms, work))?;
    Ok(fits.unwrap_or(true))
}

/// Whether the cuboids fit in some orientations, of which the first are chosen.
fn fits_turned(cuboids: &[Vec<Size>], sizes: &mut Vec<Size>, rooms: &[u64], work: &mut Work) -> Result<bool> {
    let next = cuboids.get(sizes.len());
    if next.is_none_or(|orientations| orientations.len() > 1) {
        let mut axes = vec![Axis::default(); rooms.len()];
        if !separate(sizes, rooms, &mut axes, work)? {
            return Ok(false);
        }
    }
    for &size in next.into_iter().flatten() {
        sizes.push(size);
        if fits_turned(cuboids, sizes, rooms, work)? {
            return Ok(true);
        }
        sizes.pop();
    }
    Ok(next.is_none())
}

/// The choices made along one axis.
#[derive(Clone, Copy, Default)]
struct Axis {
    /// For each cuboid, the set of those that come after it, directly or not.
    after: [u16; MOST_CUBOIDS],
    /// For each cuboid, the length of the longest chain before it, and of that after it.
    head: [u64; MOST_CUBOIDS],
    tail: [u64; MOST_CUBOIDS],
}

impl Axis {
    fn is_before(&self, first: usize, second: usize) -> bool {
        self.after[first] >> second & 1 == 1
    }

    fn put_before(&mut self, first: usize, second: usize, count: usize, length: impl Fn(usize) -> u64) {
        let later = self.after[second] | 1 << second;
        for cuboid in 0..count {
            if cuboid == first || self.is_before(cuboid, first) {
                self.after[cuboid] |= later;
            }
        }
        // A cuboid has more after it than any of those has, so this order follows every chain.
        let mut order: [usize; MOST_CUBOIDS] = std::array::from_fn(|cuboid| cuboid);
        let order = &mut order[..count];
        order.sort_unstable_by_key(|&cuboid| self.after[cuboid].count_zeros());
        for (rank, &one) in order.iter().enumerate() {
            for &other in &order[rank + 1..] {
                if self.is_before(one, other) {
                    self.head[other] = self.head[other].max(self.head[one] + length(one));
                }
            }
        }
        for (rank, &one) in order.iter().enumerate().rev() {
            for &other in &order[rank + 1..] {
                if self.is_before(one, other) {
                    self.tail[one] = self.tail[one].max(self.tail[other] + length(other));
                }
            }
        }
    }
}

/// Whether further choices keep all cuboids apart. It branches on the pair with the fewest.
fn separate(sizes: &[Size], rooms: &[u64], axes: &mut [Axis], work: &mut Work) -> Result<bool> {
    work.spend(50 + 3 * sizes.len() * sizes.len() * rooms.len())?;
    let has_room = |axes: &[Axis], axis: usize, first: usize, second: usize| {
        axes[axis].head[first] + sizes[first][axis] + sizes[second][axis] + axes[axis].tail[second]
            <= rooms[axis]
    };
    let (mut tightest, mut is_packing) = (None, true);
    for (one, other) in (0..sizes.len()).flat_map(|other| (0..other).map(move |one| (one, other))) {
        if axes.iter().any(|axis| axis.is_before(one, other) || axis.is_before(other, one)) {
            continue;
        }
        let mut choices = 0;
        let mut overlaps = true;
        for (axis, Axis { head, .. }) in axes.iter().enumerate() {
            choices +=
                u32::from(has_room(axes, axis, one, other)) + u32::from(has_room(axes, axis, other, one));
            overlaps &=
                head[one] < head[other] + sizes[other][axis] && head[other] < head[one] + sizes[one][axis];
        }
        is_packing &= !overlaps;
        if tightest.is_none_or(|(fewest, _, _)| choices < fewest) {
            tightest = Some((choices, one, other));
        }
    }
    let Some((_, one, other)) = tightest.filter(|_| !is_packing) else { return Ok(true) };
    for axis in 0..rooms.len() {
        let before = axes[axis];
        // The mirror image of a packing is one too, so the first choice on an axis needs one direction.
        let directions = if before.after == [0; MOST_CUBOIDS] { 1 } else { 2 };
        for (first, second) in [(one, other), (other, one)].into_iter().take(directions) {
            if has_room(axes, axis, first, second) {
                axes[axis].put_before(first, second, sizes.len(), |cuboid| sizes[cuboid][axis]);
                if separate(sizes, rooms, axes, work)? {
                    return Ok(true);
                }
                axes[axis] = before;
            }
        }
    }
    Ok(false)
}
