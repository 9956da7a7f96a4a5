//! Obstacles on the grid: the free spaces that they leave, and the volume that they take.

use crate::{Length, Point, limits};

/// Room in a bin that is already taken, in grid units. It lies within [`crate::BinType::size`].
///
/// No gap is kept to it, and in 3D its top bears boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Obstacle {
    /// Its lowest corner.
    pub position: Point,
    /// Its sides, each at least 1.
    pub size: Point,
}

impl Obstacle {
    /// The obstacle between two corners, unless it is empty.
    pub(crate) fn between(low: Point, high: Point) -> Option<Self> {
        let size: Point = low.iter().zip(high.iter()).map(|(&low, &high)| high.saturating_sub(low)).collect();
        (!size.contains(&0)).then_some(Self { position: low, size })
    }

    pub(crate) fn end(&self, axis: usize) -> Length {
        self.position[axis] + self.size[axis]
    }

    fn axes(&self) -> std::ops::Range<usize> {
        0..self.size.len()
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.axes().all(|axis| self.position[axis] < other.end(axis) && other.position[axis] < self.end(axis))
    }

    fn contains(&self, other: &Self) -> bool {
        self.axes()
            .all(|axis| self.position[axis] <= other.position[axis] && other.end(axis) <= self.end(axis))
    }

    /// Its part from `low` to `high` along an axis, unless that is empty.
    fn slice(mut self, axis: usize, low: Length, high: Length) -> Option<Self> {
        let (low, high) = (low.max(self.position[axis]), high.min(self.end(axis)));
        (self.position[axis], self.size[axis]) = (low, high.saturating_sub(low));
        (low < high).then_some(self)
    }

    /// The ranges before it and after it along an axis.
    fn ranges_beside(&self, axis: usize) -> [(Length, Length); 2] {
        [(0, self.position[axis]), (self.end(axis), Length::MAX)]
    }
}

/// The sizes of the maximal empty cuboids among obstacles, without those that fit in another. `None` if
/// the cuboids are more than [`limits::FREE_SPACES`].
pub(crate) fn free_sizes(room: Point, obstacles: &[Obstacle]) -> Option<Vec<Point>> {
    let mut spaces = vec![Obstacle { position: Point::origin(room.len()), size: room }];
    for obstacle in obstacles {
        let hit: Vec<Obstacle> = spaces.extract_if(.., |space| space.overlaps(obstacle)).collect();
        let untouched = spaces.len();
        for axis in obstacle.axes() {
            for (low, high) in obstacle.ranges_beside(axis) {
                // A piece can lie only in a space that ends at the same face of the obstacle.
                let at_face = |space: &&Obstacle| space.position[axis] == low || space.end(axis) == high;
                let neighbours: Vec<Obstacle> = spaces[..untouched].iter().filter(at_face).copied().collect();
                let mut pieces: Vec<_> =
                    hit.iter().filter_map(|space| space.slice(axis, low, high)).collect();
                pieces.retain(|piece| !neighbours.iter().any(|space| space.contains(piece)));
                spaces.extend(maximal(pieces, |piece| piece.size, Obstacle::contains));
                if spaces.len() > limits::FREE_SPACES {
                    return None;
                }
            }
        }
    }
    let sizes = spaces.into_iter().map(|space| space.size).collect();
    Some(maximal(sizes, |&size| size, |outer, inner| inner.fits_in(outer)))
}

/// The cuboids that no other contains, each once.
fn maximal<Cuboid>(
    mut cuboids: Vec<Cuboid>,
    size: impl Fn(&Cuboid) -> Point,
    contains: impl Fn(&Cuboid, &Cuboid) -> bool,
) -> Vec<Cuboid> {
    cuboids.sort_by_cached_key(|cuboid| std::cmp::Reverse(size(cuboid)));
    let mut kept = Vec::new();
    for cuboid in cuboids {
        if !kept.iter().any(|larger| contains(larger, &cuboid)) {
            kept.push(cuboid);
        }
    }
    kept
}

/// Disjoint cuboids that make up the union of the obstacles, unless that takes too many.
pub(crate) fn disjoint_parts(obstacles: &[Obstacle]) -> Option<Vec<Obstacle>> {
    let mut parts = Vec::new();
    for (position, &obstacle) in obstacles.iter().enumerate() {
        let mut pieces = vec![obstacle];
        for earlier in obstacles[..position].iter().filter(|earlier| earlier.overlaps(&obstacle)) {
            let hit: Vec<Obstacle> = pieces.extract_if(.., |piece| piece.overlaps(earlier)).collect();
            hit.into_iter().for_each(|piece| subtract(piece, earlier, &mut pieces));
            if parts.len() + pieces.len() > limits::FREE_SPACES {
                return None;
            }
        }
        parts.extend(pieces);
    }
    Some(parts)
}

/// Adds to `pieces` disjoint cuboids that make up what lies outside `hole`.
fn subtract(mut rest: Obstacle, hole: &Obstacle, pieces: &mut Vec<Obstacle>) {
    for axis in hole.axes() {
        pieces.extend(hole.ranges_beside(axis).iter().filter_map(|&(low, high)| rest.slice(axis, low, high)));
        let Some(inner) = rest.slice(axis, hole.position[axis], hole.end(axis)) else { return };
        rest = inner;
    }
}
