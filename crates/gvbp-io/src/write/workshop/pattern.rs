//! One layout with its cuts: the piece that each cut divides, and what lies on either side of the blade.

use std::collections::HashMap;
use std::fmt::{self, Display};

use gvbp_core::{Cut, Decimal, Instance, ItemIndex, Piece, PlannedBin, Rotation};

/// Corners count as equal within this share of the sheet's longer side.
const TOLERANCE: f64 = 1e-11;
/// An offcut of a sheet that is narrower than this share of its longer side, or of a roll's width, is a sliver.
const SLIVER: f64 = 0.01;
/// Without I and O, which look like digits.
const LETTERS: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZ";

pub(super) struct Pattern {
    pub(super) bin: PlannedBin,
    pub(super) steps: Vec<Step>,
    /// The largest first.
    pub(super) offcuts: Vec<Piece>,
    /// Any that is narrower is a sliver.
    pub(super) narrowest_offcut: f64,
    /// For each part, the number of the cut that frees it, or 0 if it needs none.
    pub(super) freed_by: Vec<usize>,
}

pub(super) struct Step {
    pub(super) cut: Cut,
    /// The piece on the saw.
    pub(super) piece: Mark,
    /// Whether the piece's high side lies at the fence.
    pub(super) is_reversed: bool,
    /// What lies between the fence and the blade, and what lies beyond it.
    pub(super) kept: Outcome,
    pub(super) rest: Outcome,
}

/// What one side of a cut is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Part(ItemIndex),
    /// It is cut further.
    Piece(Mark),
    Offcut,
    /// An offcut that is too narrow to keep.
    Sliver,
    Waste,
}

/// The letters that tell a piece from the others, A to Z and then AA. The sheet itself has none.
///
/// What is left of a piece after a cut keeps its mark.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Mark(pub(super) usize);

/// A rectangle in the instance's lengths. On a bar it spans 0 to 1 of a second axis.
#[derive(Clone, Copy)]
pub(super) struct Region {
    pub(super) low: [f64; 2],
    pub(super) high: [f64; 2],
}

/// What has exactly the region of a piece.
#[derive(Clone, Copy)]
enum Occupant {
    Part(usize),
    Cut(usize),
    Offcut(usize),
}

impl Pattern {
    /// The bin has passed the verifier, so a saw can cut it.
    pub(super) fn new(instance: &Instance, bin: PlannedBin) -> Self {
        let (cuts, offcuts) =
            instance.cutting_plan(&bin).map(|plan| (plan.cuts, plan.offcuts)).unwrap_or_default();
        let sheet = instance.bin_as_cut(&bin).size.clone();
        let longest = sheet.iter().max().map_or(1.0, |side| side.to_f64());
        let is_bar = instance.sides() == 1;
        let narrowest_offcut = match (&*sheet, &bin.size) {
            (&[length, width], Some(_)) => SLIVER * length.min(width).to_f64(),
            ([_, _], None) => SLIVER * longest,
            _ => 0.0,
        };
        let key = |Region { low, high }| {
            let corners =
                if is_bar { [low[0], high[0], 0.0, 0.0] } else { [low[0], high[0], low[1], high[1]] };
            // The offset keeps round numbers away from the boundary between two keys.
            corners.map(|at| (at / longest / TOLERANCE + 0.382).floor() as i64)
        };
        let parts = bin.items.iter().enumerate();
        let parts = parts.map(|(at, part)| (Region::new(&part.position, &part.size), Occupant::Part(at)));
        let pieces = cuts.iter().enumerate().map(|(at, cut)| (Region::of(&cut.piece), Occupant::Cut(at)));
        let spare = offcuts.iter().enumerate().map(|(at, offcut)| (Region::of(offcut), Occupant::Offcut(at)));
        let all = spare.chain(pieces).chain(parts);
        let occupants: HashMap<_, _> = all.map(|(region, occupant)| (key(region), occupant)).collect();

        let (mut marks, mut last_mark) = (vec![Mark::default(); cuts.len()], 0);
        // For each cut, the stage of the cut that left its piece beyond the blade.
        let mut left_by = vec![None; cuts.len()];
        let mut freed_by = vec![0; bin.items.len()];
        let step = |(position, cut): (usize, Cut)| {
            let sides = Region::of(&cut.piece).divided(&cut, instance.given_gap());
            let [low, high] = sides.map(|side| occupants.get(&key(side)).copied());
            let (piece, is_reversed) = (marks[position], matches!(low, None | Some(Occupant::Offcut(_))));
            let mut outcome = |occupant, is_new: bool| match occupant {
                Some(Occupant::Part(part)) => {
                    freed_by[part] = position + 1;
                    Outcome::Part(bin.items[part].item)
                }
                Some(Occupant::Cut(next)) => {
                    last_mark += usize::from(is_new);
                    marks[next] = if is_new { Mark(last_mark) } else { piece };
                    Outcome::Piece(marks[next])
                }
                Some(Occupant::Offcut(at)) if is_sliver(&offcuts[at], narrowest_offcut) => Outcome::Sliver,
                Some(Occupant::Offcut(_)) => Outcome::Offcut,
                None => Outcome::Waste,
            };
            let (kept, rest) = if is_reversed { (high, low) } else { (low, high) };
            if let Some(Occupant::Cut(next)) = rest {
                left_by[next] = cut.stage;
            }
            // Taking off waste makes no new piece, unless this is the last of several in a row.
            let divides = matches!(rest, Some(Occupant::Part(_) | Occupant::Cut(_)));
            let ends_row = cut.stage.is_some() && cut.stage == left_by[position] && !is_reversed;
            let kept = outcome(kept, divides || ends_row);
            Step { cut, piece, is_reversed, kept, rest: outcome(rest, false) }
        };
        let steps = cuts.into_iter().enumerate().map(step).collect();
        Self { bin, steps, offcuts, narrowest_offcut, freed_by }
    }
}

impl Step {
    /// The mark of the piece that it cuts off, if that is a new one.
    pub(super) fn new_piece(&self) -> Option<Mark> {
        match self.kept {
            Outcome::Piece(mark) if mark != self.piece => Some(mark),
            _ => None,
        }
    }
}

impl Mark {
    /// Its letters, or the word for the whole.
    pub(super) fn name(self, whole: &str) -> String {
        if self == Self::default() { whole.to_owned() } else { self.to_string() }
    }
}

impl Display for Mark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(before) = self.0.checked_sub(1) else { return Ok(()) };
        write!(out, "{}{}", Self(before / LETTERS.len()), char::from(LETTERS[before % LETTERS.len()]))
    }
}

impl Region {
    pub(super) fn new(position: &[Decimal], size: &[Decimal]) -> Self {
        let low = [0, 1].map(|axis| position.get(axis).map_or(0.0, |at| at.to_f64()));
        Self { low, high: [0, 1].map(|axis| low[axis] + size.get(axis).map_or(1.0, |side| side.to_f64())) }
    }

    pub(super) fn of(piece: &Piece) -> Self {
        Self::new(&piece.position, &piece.size)
    }

    /// Its part between two coordinates along an axis.
    pub(super) fn between(mut self, axis: usize, start: f64, end: f64) -> Self {
        (self.low[axis], self.high[axis]) = (start, end);
        self
    }

    /// What lies before the kerf of a cut, and what lies behind it.
    pub(super) fn divided(self, cut: &Cut, kerf: Decimal) -> [Self; 2] {
        let axis = cut.line.direction.divided_axis();
        let at = cut.line.position[axis];
        [
            self.between(axis, self.low[axis], at.to_f64()),
            self.between(axis, (at + kerf).to_f64(), self.high[axis]),
        ]
    }
}

pub(super) fn is_sliver(offcut: &Piece, narrowest: f64) -> bool {
    offcut.size.iter().any(|side| side.to_f64() < narrowest)
}

/// Whether an item must lie along the sheet's first side as it is listed, which is how grain is kept.
pub(super) fn has_grain(instance: &Instance, item: ItemIndex) -> bool {
    let rule = instance.given_item(item).rotation().unwrap_or(instance.rotation());
    instance.sides() == 2
        && match rule {
            Rotation::Any => false,
            Rotation::Up(sides) => !(sides.contains(&0) && sides.contains(&1)),
            _ => true,
        }
}
