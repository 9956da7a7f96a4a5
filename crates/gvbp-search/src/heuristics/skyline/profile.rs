//! The skyline: the upper edge of what has been placed, as level segments from left to right.

use std::cmp::Reverse;

use gvbp_place::Placed;

use super::sequence::{Piece, Sequence};

#[derive(Clone, Copy, Debug)]
struct Segment {
    start: i32,
    width: i32,
    height: i32,
}

/// An entry at one end of a segment. The least is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    /// Whether another entry fits the segment too.
    has_rivals: bool,
    /// The area beside and above it that nothing can use.
    waste: i64,
    /// How many of its sides end flush.
    fitness: Reverse<u8>,
    entry: usize,
    height: i32,
    segment: usize,
}

/// Which segments are looked at.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// Whether that is only the lowest, and not each that lies between higher ones.
    pub(super) is_lowest_only: bool,
    /// How far above the lowest segment a rectangle may end. It is no less than the tallest.
    pub(super) spread: i32,
}

#[derive(Default)]
pub(super) struct Profile {
    size: [i32; 2],
    segments: Vec<Segment>,
    pub(super) placed: Vec<Placed<2>>,
    /// The area of the rectangles, and that below the skyline which they do not cover.
    pub(super) area: i64,
    pub(super) waste: i64,
    pub(super) operations: u64,
}

impl Profile {
    pub(super) fn restart(&mut self, size: [i32; 2]) {
        (self.size, self.area, self.waste) = (size, 0, 0);
        self.placed.clear();
        self.segments.clear();
        self.segments.push(Segment { start: 0, width: size[0], height: 0 });
    }

    /// Places one more rectangle, and says whether it could.
    #[inline]
    pub(super) fn advance(&mut self, pieces: &[Piece], sequence: &mut Sequence, reach: Reach) -> bool {
        'filled: loop {
            let lowest =
                (0..self.segments.len()).min_by_key(|&segment| self.segments[segment].height).unwrap_or(0);
            let floor = self.segments[lowest].height;
            if floor == self.size[1] {
                return false;
            }
            let ceiling = self.size[1].min(floor.saturating_add(reach.spread));
            let mut best: Option<Choice> = None;
            self.operations += 4 + self.segments.len() as u64 / 6;
            for segment in if reach.is_lowest_only { lowest..lowest + 1 } else { 0..self.segments.len() } {
                let walls = self.walls(segment);
                if walls[0] <= 0 || walls[1] <= 0 {
                    continue;
                }
                self.operations += 6 + sequence.left.len() as u64;
                let Segment { width, height, .. } = self.segments[segment];
                match self.choose(sequence, segment, walls, ceiling - height) {
                    Some(choice) => best = Some(best.map_or(choice, |best| best.min(choice))),
                    None if sequence.fitting([width, self.size[1] - height]).next().is_some() => (),
                    None => {
                        let rise = walls[0].min(walls[1]);
                        self.waste += i64::from(width) * i64::from(rise);
                        self.raise(segment, false, [width, rise]);
                        continue 'filled;
                    }
                }
            }
            let Some(Choice { entry, segment, .. }) = best else { return false };
            let ([left, right], size) = (self.walls(segment), sequence.entries[entry].size);
            let is_right = size[1] != left && (size[1] == right || right > left);
            let low = self.raise(segment, is_right, size);
            self.placed.push(Placed { kind: pieces[sequence.entries[entry].piece].kind, low, size });
            self.area += i64::from(size[0]) * i64::from(size[1]);
            sequence.take(entry);
            return true;
        }
    }

    /// How much higher than a segment its two neighbours are. The bin's sides reach to its top.
    #[inline]
    fn walls(&self, segment: usize) -> [i32; 2] {
        let height =
            |position: usize| self.segments.get(position).map_or(self.size[1], |segment| segment.height);
        [segment.wrapping_sub(1), segment + 1]
            .map(|neighbour| height(neighbour) - self.segments[segment].height)
    }

    /// The best entry for a segment that is no taller than `tallest`.
    #[inline]
    fn choose(&self, sequence: &Sequence, segment: usize, walls: [i32; 2], tallest: i32) -> Option<Choice> {
        let Segment { width, height, .. } = self.segments[segment];
        let (room, least) = ([width, self.size[1] - height], sequence.least());
        let [across, up] = [0, 1].map(|axis| sequence.exactly(axis, room[axis]));
        let [leaves_width, leaves_height] = [0, 1].map(|axis| sequence.up_to(axis, room[axis] - least[axis]));
        let [left, right] = walls.map(|wall| sequence.exactly(1, if wall == room[1] { 0 } else { wall }));
        let (low, mut best, mut count) = (sequence.up_to(1, tallest), None::<(u8, usize)>, 0);
        let sides = walls.iter().filter(|&&wall| wall == room[1]).count();
        for (word, &remaining) in sequence.left.iter().enumerate() {
            let fitting = remaining & across[0][word] & low[word];
            if fitting == 0 {
                continue;
            }
            count += 1 + u32::from(!fitting.is_power_of_two());
            let [wide, top, left, right] =
                [across, up, left, right].map(|[set, below]| set[word] ^ below[word]);
            let clean = fitting & (wide | leaves_width[word]) & (top | leaves_height[word]);
            let flush = left | right | top;
            let both = left & right | if sides == 2 { top } else { 0 };
            let by_fitness = [clean, clean & (wide | flush), clean & wide & flush, clean & wide & both];
            if let Some(fitness) = by_fitness.iter().rposition(|&set| set != 0)
                && best.is_none_or(|(most, _)| fitness as u8 > most)
            {
                best = Some((fitness as u8, 64 * word + by_fitness[fitness].trailing_zeros() as usize));
            }
        }
        let choice = |waste, (fitness, entry)| Choice {
            has_rivals: count > 1,
            waste,
            fitness: Reverse(fitness),
            entry,
            height,
            segment,
        };
        let wasteful = |entry: usize| {
            let size = sequence.entries[entry].size;
            let sliver =
                |axis: usize| Some(room[axis] - size[axis]).filter(|&rest| rest < least[axis]).unwrap_or(0);
            let waste = i64::from(sliver(0)) * i64::from(size[1]) + i64::from(sliver(1)) * i64::from(size[0]);
            choice(waste, (u8::from(size[0] == width) + u8::from(walls.contains(&size[1])), entry))
        };
        match best {
            Some(best) => Some(choice(0, best)),
            None if count == 0 => None,
            None => sequence.fitting([width, tallest]).map(wasteful).min(),
        }
    }

    /// Raises one end of a segment by a rectangle, and returns that rectangle's corner.
    #[inline]
    fn raise(&mut self, mut position: usize, is_right: bool, [width, rise]: [i32; 2]) -> [i32; 2] {
        let old = self.segments[position];
        let start = if is_right { old.start + old.width - width } else { old.start };
        let raised = Segment { start, width, height: old.height + rise };
        if width < old.width {
            let start = if is_right { old.start } else { start + width };
            self.segments[position] = Segment { start, width: old.width - width, height: old.height };
            position += usize::from(is_right);
            self.segments.insert(position, raised);
        } else {
            self.segments[position] = raised;
        }
        for later in [position + 1, position] {
            if (1..self.segments.len()).contains(&later)
                && self.segments[later - 1].height == self.segments[later].height
            {
                self.segments[later - 1].width += self.segments.remove(later).width;
            }
        }
        [start, old.height]
    }
}
