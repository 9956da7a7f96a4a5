//! Guillotine cuts: the rule, and the cuts and offcuts that follow from where a bin's items lie.

mod plan;
mod rule;
mod sequence;
pub(crate) mod stages;

pub use self::plan::{Cut, CutLine, CuttingPlan, Piece};
pub use self::rule::{CutDirection, Cuts};
use self::sequence::{Saw, Step};
use self::stages::Rectangle;
use crate::cuboids::Coordinates;
use crate::decimal::Rounding;
use crate::{Decimal, Instance, PackedBin, PlannedBin, Point};

impl Instance {
    /// The `cuts` rule. With one side it restricts nothing.
    pub fn cuts(&self) -> Option<Cuts> {
        self.source.cuts
    }

    /// The `cuts` rule where it restricts a packing, which is with two sides.
    #[doc(hidden)]
    pub fn sheet_cuts(&self) -> Option<Cuts> {
        self.source.cuts.filter(|_| self.sides() == 2)
    }

    /// How to cut a valid bin of one or two sides, within the instance's stages if it has [`cuts`](Self::cuts).
    /// `None` if no saw can follow its layout.
    ///
    /// ```
    /// use gvbp_core::*;
    ///
    /// let instance = Instance::builder()
    ///     .cuts(Cuts::guillotine())
    ///     .gap(3)
    ///     .bin(BinSpec::new("sheet").size([2440, 1220]))
    ///     .item(ItemSpec::new("top").size([2000, 600]))
    ///     .build()?;
    /// let top = Placement::new(ItemIndex::new(0), Point::from([0, 0]), Point::from([2000, 600]));
    /// let sheet = instance.plan(&PackedBin::new(BinTypeIndex::new(0), vec![top]));
    /// let plan = instance.cutting_plan(&sheet).expect("one part can always be cut");
    /// assert_eq!((plan.cuts[0].line.direction, plan.cuts[0].fence), (CutDirection::Rip, 600.into()));
    /// assert_eq!(plan.offcuts[0].size, [2440.into(), 617.into()]);
    /// # Ok::<(), InstanceError>(())
    /// ```
    pub fn cutting_plan(&self, bin: &PlannedBin) -> Option<CuttingPlan> {
        let (sides, given) = (self.sides(), self.bin_as_cut(bin));
        let coordinates = Coordinates::for_bin(&given.size);
        let within = |margin: Decimal| {
            Rectangle::of(&coordinates.between(given.size.iter().map(|&side| (margin, side - margin))))
        };
        let kerf = coordinates.measure(self.given_gap(), Rounding::Down);
        let saw =
            Saw { sheet: within(Decimal::ZERO), room: within(given.margin), kerf, rule: self.saw_rule()? };
        let parts =
            bin.items.iter().map(|item| Rectangle::of(&coordinates.cuboid(&item.position, &item.size)));
        let sequence = saw.sequence(&mut parts.collect::<Vec<_>>())?;

        let lengths =
            |lengths: [i64; 2]| lengths[..sides].iter().map(|&at| coordinates.decimal(at)).collect();
        let piece = |piece: &Rectangle| Piece {
            position: lengths(piece.low),
            size: lengths([piece.side(0), piece.side(1)]),
        };
        let cut = |step: &Step| {
            let Step { axis, at, .. } = *step;
            let length = if sides == 2 { step.piece.side(1 - axis) } else { 0 };
            let kept = if step.keeps_high_side {
                step.piece.after(axis, at + kerf)
            } else {
                step.piece.before(axis, at)
            };
            let position = lengths(step.piece.after(axis, at).low);
            Cut {
                line: CutLine::new(CutDirection::dividing(axis), position, coordinates.decimal(length)),
                stage: step.stage,
                piece: piece(&step.piece),
                fence: coordinates.decimal(kept.side(axis)),
            }
        };
        Some(CuttingPlan {
            cuts: sequence.steps.iter().map(cut).collect(),
            offcuts: sequence.offcuts.iter().map(piece).collect(),
        })
    }

    /// The sum of the squares of the shares of a bin's room that its offcuts have, so that one large offcut
    /// is worth more than two halves. It is 0 if no saw can follow the layout.
    #[doc(hidden)]
    pub fn offcut_value(&self, bin: &PackedBin) -> f64 {
        let rectangle = |position: Point, size: Point| {
            let low = [0, 1].map(|axis| position.get(axis).map_or(0, |&start| start.into()));
            Rectangle {
                low,
                high: [0, 1].map(|axis| low[axis] + size.get(axis).map_or(1, |&side| side.into())),
            }
        };
        let room = rectangle(Point::default(), self.bin_type(bin.bin_type).size());
        let mut parts: Vec<Rectangle> =
            bin.placements.iter().map(|placed| rectangle(placed.position, placed.size)).collect();
        let saw = self.saw_rule().map(|rule| Saw { sheet: room, room, kerf: self.gap.into(), rule });
        saw.and_then(|saw| saw.sequence(&mut parts)).map_or(0.0, |sequence| sequence.offcut_value())
    }

    /// The cuts that a saw may make in a sheet or a bar.
    pub(crate) fn saw_rule(&self) -> Option<Cuts> {
        match self.sides() {
            1 => Some(Cuts::guillotine().with_stages(1).with_first(CutDirection::Cross)),
            2 => Some(self.cuts().unwrap_or_default()),
            _ => None,
        }
    }
}
