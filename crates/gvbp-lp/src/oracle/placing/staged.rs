//! The most profitable way to cut a sheet in stages, with any number of copies (Gilmore and Gomory, 1965).
//!
//! It works from the last stage to the first. Each turns a list of pieces into rows of them: taken by
//! ascending width, the pieces join one unbounded knapsack over the length, and every row that improves
//! is a piece of that width for the next stage. The knapsack keeps only the lengths at which its profit
//! rises (Nemhauser and Ullmann, 1969), so the fineness of the grid does not matter.

use gvbp_core::Budget;
use gvbp_place::Placed;

use super::config::staged::{MOST_PARTS, MOST_PIECES, ROWS_A_UNIT};

type Size = [i32; 2];

#[derive(Clone, Copy)]
enum Making {
    Empty,
    Part(u32, Size),
    /// The first of two earlier makings, and the second at a distance from it along an axis.
    Joined(u32, u32, u8, i32),
}

#[derive(Clone, Copy)]
struct Piece {
    size: Size,
    profit: u64,
    making: u32,
}

#[derive(Clone, Copy)]
struct Row {
    length: i32,
    profit: u64,
    making: u32,
}

const NO_ROW: Row = Row { length: 0, profit: 0, making: 0 };

/// The layouts of one sheet for given profits. Sizes include the kerf.
pub(super) struct StagedKnapsack<'a> {
    sheet: Size,
    parts: Vec<Piece>,
    /// A row must gain more than this to be kept. With 0 the result is exact.
    least_gain: u64,
    makings: Vec<Making>,
    /// The knapsack of the current stage, by ascending length and profit, and room for its next state.
    rows: Vec<Row>,
    merged: Vec<Row>,
    uncounted: usize,
    budget: &'a Budget,
}

/// The best layouts that were found, the best first.
pub(super) struct Patterns {
    pub(super) profit: u64,
    pub(super) layouts: Vec<Vec<Placed<2>>>,
}

impl<'a> StagedKnapsack<'a> {
    /// `parts` are the kind, a size within the sheet and the profit of each way to place a part.
    pub(super) fn new(sheet: Size, parts: &[(u32, Size, u64)], least_gain: u64, budget: &'a Budget) -> Self {
        let makings = parts.iter().map(|&(kind, size, _)| Making::Part(kind, size));
        Self {
            sheet,
            parts: parts
                .iter()
                .zip(1..)
                .map(|(&(_, size, profit), making)| Piece { size, profit, making })
                .collect(),
            least_gain,
            makings: [Making::Empty].into_iter().chain(makings).collect(),
            rows: Vec::new(),
            merged: Vec::new(),
            uncounted: 0,
            budget,
        }
    }

    /// Up to `count` layouts in so many stages, of which the first divides `first_axis`. `None` if the budget
    /// or the memory runs out.
    pub(super) fn solve(&mut self, stages: u32, first_axis: usize, count: usize) -> Option<Patterns> {
        self.makings.truncate(1 + self.parts.len());
        let (mut pieces, mut earlier) = (self.parts.clone(), Vec::new());
        let mut stage = stages;
        while stage > 1 {
            let next = self.stage(pieces.clone(), (first_axis + stage as usize - 1) % 2, stage == 2)?;
            // If two more stages change nothing, no further pair of them will.
            let key = |piece: &Piece| (piece.size, piece.profit);
            if stage > 3 && next.iter().map(key).eq(earlier.iter().map(key)) {
                stage = 4 - stage % 2;
            }
            (earlier, pieces, stage) = (pieces, next, stage - 1);
        }
        pieces.iter_mut().for_each(|strip| strip.size[1 - first_axis] = 0);
        self.stage(pieces.clone(), first_axis, true)?;
        // Each strip with the best that fits beside it is a layout.
        let with_rest = |strip: &Piece| {
            let rest = self.best_within(self.sheet[first_axis] - strip.size[first_axis]);
            (
                strip.profit.saturating_add(rest.profit),
                Making::Joined(rest.making, strip.making, first_axis as u8, rest.length),
            )
        };
        let mut best: Vec<(u64, Making)> = pieces.iter().map(with_rest).collect();
        best.sort_by_cached_key(|&(profit, _)| std::cmp::Reverse(profit));
        best.dedup_by_key(|&mut (profit, _)| profit);
        Some(Patterns {
            profit: best.first().map_or(0, |&(profit, _)| profit),
            layouts: best
                .iter()
                .take(count)
                .map(|&(_, making)| self.layout(making))
                .collect::<Option<_>>()?,
        })
    }

    /// The rows of these pieces along an axis that no shorter and narrower row matches. With `only_longest`
    /// just the best of each width.
    fn stage(&mut self, mut pieces: Vec<Piece>, axis: usize, only_longest: bool) -> Option<Vec<Piece>> {
        let across = 1 - axis;
        pieces.sort_unstable_by_key(|piece| (piece.size[across], piece.size[axis], !piece.profit));
        self.uncounted += 8 * pieces.len();
        self.rows.clear();
        self.rows.push(NO_ROW);
        let mut made = Vec::new();
        for equally_wide in pieces.chunk_by(|one, other| one.size[across] == other.size[across]) {
            let first_new = self.makings.len() as u32;
            for piece in equally_wide {
                if piece.profit > self.best_within(piece.size[axis]).profit.saturating_add(self.least_gain) {
                    self.add(piece, axis)?;
                }
            }
            let rows = &self.rows[if only_longest { self.rows.len() - 1 } else { 0 }..];
            made.extend(rows.iter().filter(|row| row.making >= first_new).map(|row| {
                let mut size = equally_wide[0].size;
                size[axis] = row.length;
                Piece { size, profit: row.profit, making: row.making }
            }));
        }
        Some(made)
    }

    fn best_within(&self, length: i32) -> Row {
        self.rows[self.rows.partition_point(|row| row.length <= length) - 1]
    }

    /// Lets the knapsack use a piece any number of times, by merging its rows with the new rows plus the piece.
    fn add(&mut self, piece: &Piece, axis: usize) -> Option<()> {
        let Self { rows, merged, makings, least_gain, .. } = self;
        let (length, room) = (piece.size[axis], self.sheet[axis] - piece.size[axis]);
        let mut old = rows.partition_point(|row| row.length < length);
        merged.clear();
        merged.extend_from_slice(&rows[..old]);
        let (mut extended, mut best) = (0, rows[old - 1].profit);
        loop {
            let base = merged.get(extended).copied().filter(|base| base.length <= room);
            let longer = base.map(|base| (base.length + length, base.profit.saturating_add(piece.profit)));
            match (rows.get(old), base.zip(longer)) {
                (None, None) => break,
                (next, Some((base, (length, profit))))
                    if next.is_none_or(|next| (length, !profit) < (next.length, !next.profit)) =>
                {
                    extended += 1;
                    if profit > best.saturating_add(*least_gain) {
                        merged.push(Row { length, profit, making: makings.len() as u32 });
                        makings.push(Making::Joined(base.making, piece.making, axis as u8, base.length));
                        best = profit;
                    }
                }
                (next, _) => {
                    old += 1;
                    merged.extend(next.filter(|next| next.profit > best));
                    best = best.max(next.map_or(0, |next| next.profit));
                }
            }
            if makings.len() > MOST_PIECES {
                return None;
            }
        }
        std::mem::swap(rows, merged);
        self.uncounted += old + extended;
        if self.uncounted >= 16 * ROWS_A_UNIT {
            self.budget.spend((std::mem::take(&mut self.uncounted) / ROWS_A_UNIT) as u64);
            return (!self.budget.is_over()).then_some(());
        }
        Some(())
    }

    /// The parts of a making, unless they are too many.
    fn layout(&self, making: Making) -> Option<Vec<Placed<2>>> {
        let (mut parts, mut pending) = (Vec::new(), vec![(making, [0; 2])]);
        while let Some((making, mut low)) = pending.pop() {
            match making {
                Making::Empty => (),
                Making::Part(..) if parts.len() == MOST_PARTS => return None,
                Making::Part(kind, size) => parts.push(Placed { kind, low, size }),
                Making::Joined(first, second, axis, distance) => {
                    pending.push((self.makings[first as usize], low));
                    low[usize::from(axis)] += distance;
                    pending.push((self.makings[second as usize], low));
                }
            }
        }
        self.budget.spend((parts.len() * 4 / ROWS_A_UNIT) as u64);
        Some(parts)
    }
}
