//! The exact test of whether guillotine cuts can make a few rectangles from one sheet.
//!
//! A dynamic program lists, for each sub-multiset of the rectangles, the smallest pieces that it can be cut
//! from: a piece is two smaller ones side by side. A piece that wastes more than the sheet can spare is
//! dropped. With limited stages there is one such table for each.

use gvbp_core::{Cuts, Instance, Point};

use crate::Fit;

/// The pairs of sub-multisets that count as one node.
const PAIRS_A_NODE: u64 = 60;
/// The most sub-multisets, which bounds the memory.
const MOST_SETS: usize = 1 << 16;

type Size = [u64; 2];

/// [`fit`](crate::fit), or the same with guillotine cuts if the instance has the `cuts` rule. Where that is undecided,
/// the rectangles may still be refuted without the rule.
pub fn fit_under(instance: &Instance, cuboids: &[Vec<Point>], bin: Point, nodes: &mut u64) -> Fit {
    let Some(rule) = instance.sheet_cuts() else {
        return crate::fit(cuboids, bin, nodes);
    };
    match guillotine_fit(cuboids, bin, rule, nodes) {
        Fit::Unknown if crate::fit(cuboids, bin, nodes) == Fit::No => Fit::No,
        verdict => verdict,
    }
}

/// Decides whether these rectangles, each in one of its listed sizes, can be cut from a sheet. A kerf must
/// be added to every size and to the sheet. Equal lists should follow one another.
///
/// `nodes` is counted down as by [`fit`](crate::fit). Ten different rectangles take about 500 for each stage.
fn guillotine_fit(rectangles: &[Vec<Point>], sheet: Point, rule: Cuts, nodes: &mut u64) -> Fit {
    let size = |point: &Point| [point[0], point[1]].map(u64::from);
    let (mut kinds, mut sets, mut pairs) = (Vec::new(), 1_usize, 1_u64);
    for equal in rectangles.chunk_by(|one, other| one == other) {
        let sizes: Vec<Size> = equal[0].iter().filter(|one| one.fits_in(&sheet)).map(size).collect();
        let Some(area) = sizes.iter().map(area).min() else { return Fit::No };
        kinds.push(Kind { sizes, area, copies: equal.len(), stride: sets });
        sets = sets.saturating_mul(equal.len() + 1);
        pairs = pairs.saturating_mul((equal.len() as u64 + 1) * (equal.len() as u64 + 2) / 2);
    }
    let needed: u128 = kinds.iter().map(|kind| u128::from(kind.area) * kind.copies as u128).sum();
    let Some(spare) = u128::from(area(&size(&sheet))).checked_sub(needed) else { return Fit::No };
    let stages = rule.stages().filter(|&stages| (stages as usize) < rectangles.len());
    let first_axes = if stages.is_some() { rule.first_axes() } else { &[0] };
    let work = pairs.saturating_mul(u64::from(stages.unwrap_or(2)) * first_axes.len() as u64) / PAIRS_A_NODE;
    if work > *nodes || sets > MOST_SETS {
        return Fit::Unknown;
    }
    *nodes -= work;
    let mut program = Program { kinds, sheet: size(&sheet), spare: spare as u64, tables: Vec::new() };
    for &axis in first_axes {
        program.fill(stages, axis, sets);
        if rectangles.is_empty()
            || program.tables.last().is_some_and(|last| !last.pieces[sets - 1].is_empty())
        {
            return Fit::Yes(program.layout(sets - 1));
        }
    }
    Fit::No
}

fn area(size: &Size) -> u64 {
    size[0] * size[1]
}

/// Equal rectangles. A set's number has the count of each kind as a digit.
struct Kind {
    sizes: Vec<Size>,
    area: u64,
    copies: usize,
    stride: usize,
}

struct Table {
    /// The axes along which its pieces are divided, and the table of the first part that comes off.
    axes: &'static [usize],
    inner: usize,
    /// For each set, the pieces that contain no other: by ascending first side, and so descending second.
    pieces: Vec<Vec<Size>>,
}

struct Program {
    kinds: Vec<Kind>,
    sheet: Size,
    spare: u64,
    tables: Vec<Table>,
}

impl Program {
    /// Makes the table of single rectangles, then one for each stage from the last, or one for any number.
    fn fill(&mut self, stages: Option<u32>, first_axis: usize, sets: usize) {
        self.tables.clear();
        let mut singles = vec![Vec::new(); sets];
        for kind in &self.kinds {
            kind.sizes.iter().for_each(|&size| add_piece(&mut singles[kind.stride], size));
        }
        self.tables.push(Table {
            axes: if stages.is_some() { &[] } else { &[0, 1] },
            inner: 0,
            pieces: singles,
        });
        for stage in (0..stages.unwrap_or(0) as usize).rev() {
            let (inner, axes) =
                (self.tables.len() - 1, if (first_axis + stage).is_multiple_of(2) { &[0] } else { &[1] });
            self.tables.push(Table { axes, inner, pieces: self.tables[inner].pieces.clone() });
            self.combine(inner + 1);
        }
        if stages.is_none() {
            self.combine(0);
        }
    }

    fn combine(&mut self, table: usize) {
        let mut subsets = Vec::new();
        for set in 1..self.tables[table].pieces.len() {
            let mut pieces = std::mem::take(&mut self.tables[table].pieces[set]);
            let most_area =
                self.spare + self.counts(set).map(|(kind, count)| kind.area * count as u64).sum::<u64>();
            self.list_subsets(set, &mut subsets);
            for &subset in &subsets {
                self.for_each_join(table, subset, set - subset, |_, _, _, joined| {
                    if is_within(joined, self.sheet) && area(&joined) <= most_area {
                        add_piece(&mut pieces, joined);
                    }
                });
            }
            self.tables[table].pieces[set] = pieces;
        }
    }

    fn counts(&self, set: usize) -> impl Iterator<Item = (&Kind, usize)> {
        self.kinds.iter().map(move |kind| (kind, set / kind.stride % (kind.copies + 1)))
    }

    /// Lists the proper subsets that have a rectangle of the set's first kind.
    fn list_subsets(&self, set: usize, subsets: &mut Vec<usize>) {
        subsets.clear();
        for (kind, count) in self.counts(set).filter(|&(_, count)| count > 0) {
            let before = subsets.len();
            for step in (1..=count).map(|copies| copies * kind.stride) {
                subsets.extend((before == 0).then_some(step));
                (0..before).for_each(|earlier| subsets.push(subsets[earlier] + step));
            }
        }
        subsets.pop();
    }

    /// Visits each axis with a piece of either set, and the two side by side.
    #[inline]
    fn for_each_join(
        &self,
        table: usize,
        first: usize,
        rest: usize,
        mut visit: impl FnMut(usize, Size, Size, Size),
    ) {
        let Table { axes, inner, pieces } = &self.tables[table];
        for &one in &self.tables[*inner].pieces[first] {
            for (&other, &axis) in
                pieces[rest].iter().flat_map(|other| axes.iter().map(move |axis| (other, axis)))
            {
                let mut joined = [one[0].max(other[0]), one[1].max(other[1])];
                joined[axis] = one[axis] + other[axis];
                visit(axis, one, other, joined);
            }
        }
    }

    /// The position and the size of each rectangle of a set that the last table has a piece for.
    fn layout(&self, all: usize) -> Vec<(Point, Point)> {
        let point = |lengths: Size| Point::from(lengths.map(|length| length as u32));
        let (mut placed, mut subsets) = (Vec::new(), Vec::new());
        let mut pending = vec![(self.tables.len() - 1, all, [0; 2], self.sheet)];
        while let Some((table, set, low, room)) = pending.pop().filter(|_| all > 0) {
            self.list_subsets(set, &mut subsets);
            let inner = self.tables[table].inner;
            let uncut = self.tables[inner].pieces[set].iter().find(|&&piece| is_within(piece, room));
            match uncut {
                Some(&size) if subsets.is_empty() => placed.push((set, point(low), point(size))),
                Some(_) if inner != table => pending.push((inner, set, low, room)),
                _ => pending.extend(
                    subsets
                        .iter()
                        .find_map(|&subset| {
                            let mut found = None;
                            self.for_each_join(table, subset, set - subset, |axis, one, other, joined| {
                                let mut next = low;
                                next[axis] += one[axis];
                                let halves = [(inner, subset, low, one), (table, set - subset, next, other)];
                                found = found.or(is_within(joined, room).then_some(halves));
                            });
                            found
                        })
                        .into_iter()
                        .flatten(),
                ),
            }
        }
        placed.sort_unstable();
        placed.into_iter().map(|(_, position, size)| (position, size)).collect()
    }
}

fn is_within(inner: Size, outer: Size) -> bool {
    inner[0] <= outer[0] && inner[1] <= outer[1]
}

fn add_piece(pieces: &mut Vec<Size>, new: Size) {
    if !pieces.iter().any(|&known| is_within(known, new)) {
        pieces.retain(|&known| !is_within(new, known));
        pieces.insert(pieces.partition_point(|known| known[0] < new[0]), new);
    }
}
