//! Where a sheet lies in its picture. A long strip is folded into bands, one under the other, like lines of text.

use std::fmt::Result;

use gvbp_core::Decimal;

use super::pen::Pen;
use crate::write::words::significant;

/// A strip is laid out in bands from this ratio of its sides.
const LEAST_RATIO: f64 = 3.0;
/// The ratio of a band's sides, unless the picture would then be taller than the second number times its width.
const BAND_RATIO: f64 = 5.0;
const TALLEST: f64 = 1.5;
const MOST_BANDS: f64 = 24.0;
/// A thinner band is stretched.
const THINNEST: f64 = 14.0;
/// The room under a band, for the position at which it starts.
const SPACING: f64 = 24.0;

/// A left, top, width and height.
pub(in crate::write) type Area = [f64; 4];

/// The origin is at the lower left, or at the upper left if the second side runs to the right.
pub(in crate::write) struct Bands {
    /// The first band.
    first: Area,
    count: usize,
    /// The length of the sheet in one band, and the sheet's other side.
    extent: [f64; 2],
    /// The axis that runs to the right.
    pub(in crate::write) rightward: usize,
    pub(in crate::write) stretched: bool,
}

impl Bands {
    /// A sheet or a bar in one piece, which fills this area.
    pub(in crate::write) fn whole(size: &[Decimal], first: Area, rightward: usize, stretched: bool) -> Self {
        let extent = [rightward, 1 - rightward].map(|axis| size.get(axis).map_or(1.0, |side| side.to_f64()));
        Self { first, count: 1, extent, rightward, stretched }
    }

    /// The bands of this left, top and width, if the size is that of a strip.
    pub(in crate::write) fn of_strip(size: &[Decimal], [left, top, width]: [f64; 3]) -> Option<Self> {
        let &[first, second] = size else { return None };
        let (length, across) = (first.max(second).to_f64(), first.min(second).to_f64());
        let ratio = Some(length / across).filter(|ratio| ratio.is_finite() && *ratio >= LEAST_RATIO)?;
        let wanted = (ratio / BAND_RATIO).ceil().min((TALLEST * ratio).sqrt().floor()).min(MOST_BANDS);
        // Bands start at round positions.
        let step = 10_f64.powf((length / wanted).log10().floor() - 1.0);
        let in_band = ((length / wanted / step).ceil() * step).min(length);
        let height = width * across / in_band;
        Some(Self {
            first: [left, top, width, height.max(THINNEST)],
            count: (length / in_band - 1e-9).ceil() as usize,
            extent: [in_band, across],
            rightward: usize::from(second > first),
            stretched: height < THINNEST,
        })
    }

    /// The area around all bands.
    pub(in crate::write) fn frame(&self) -> Area {
        let [left, top, width, height] = self.first;
        [left, top, width, height + (height + SPACING) * (self.count - 1) as f64]
    }

    pub(in crate::write) fn band_height(&self) -> f64 {
        self.first[3]
    }

    pub(in crate::write) fn is_folded(&self) -> bool {
        self.count > 1
    }

    /// The parts in the picture of the rectangle between two corners. There is at least one.
    pub(in crate::write) fn areas(
        &self,
        low: [f64; 2],
        high: [f64; 2],
    ) -> impl Iterator<Item = Area> + Clone + use<> {
        let ([left, top, width, height], along, across) = (self.first, self.rightward, 1 - self.rightward);
        let [start, end] = [low, high].map(|corner| corner[along] / self.extent[0]);
        let [near, far] = [low, high].map(|corner| corner[across] / self.extent[1]);
        let above = if along == 0 { 1.0 - far } else { near };
        let first = (start as usize).min(self.count - 1);
        let last = ((end - 1e-9) as usize).clamp(first, self.count - 1);
        (first..=last).map(move |band| {
            let [start, end] = [start, end].map(|place| (place - band as f64).clamp(0.0, 1.0));
            let top = top + band as f64 * (height + SPACING);
            [left + start * width, top + above * height, (end - start) * width, (far - near) * height]
        })
    }

    /// Writes under each of several bands where it starts.
    pub(in crate::write) fn mark_starts(&self, pen: &mut Pen) -> Result {
        let [left, top, _, height] = self.first;
        (0..self.count).filter(|_| self.is_folded()).try_for_each(|band| {
            let start = pen.plan.with_unit(significant(band as f64 * self.extent[0], 4));
            pen.note([left, top + height + band as f64 * (height + SPACING) + 9.0], "start", &start)
        })
    }

    /// What follows the length of the side that runs to the right.
    pub(in crate::write) fn remark(&self) -> String {
        let rows = if self.is_folded() { format!(", in {} rows", self.count) } else { String::new() };
        rows + if self.stretched { " (not to scale)" } else { "" }
    }
}

/// The widest of the [`areas`](Bands::areas) of a rectangle, which takes its name.
pub(in crate::write) fn widest(areas: impl Iterator<Item = Area>) -> Area {
    areas.max_by(|one, other| one[2].total_cmp(&other[2])).unwrap_or_default()
}
