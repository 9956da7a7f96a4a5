//! `remove-medium` (`defn:remmed`): find a band of sizes that few items fall into, and set those aside.
//!
//! The bands (δₜ, δₜ₋₁] lie between falling thresholds. An item has d + 2 numbers and so lies in at most
//! that many bands; of (d + 2)/ε bands, one therefore holds at most ε of the span (`thm:med-span`).

use num_bigint::BigUint;

use crate::Thresholds;
use crate::band::Band;
use crate::input::{Bin, Lot};

/// The practical bands that are compared. More follow only while each holds over ε of the span.
const PRACTICAL_BANDS: usize = 3;
/// Their ε₁/ε₂.
const PRACTICAL_RATIO: u64 = 4;

/// The practical bands down to `least`, each narrowed until it holds nothing, and without `least` itself.
///
/// Where sizes have no wide gap, only a band so fine that every item is big holds little as it stands.
pub(crate) fn narrowed_bands(bin: &Bin, lots: &[Lot], least: Band) -> Vec<Band> {
    let coarser =
        bands(bin, Thresholds::Practical).take_while(|band| band.inverse_upper < least.inverse_upper);
    coarser.chain([least]).map(|band| band.narrowed(bin, lots)).filter(|&band| band != least).collect()
}

/// The band of least span, and the coarsest of those.
pub(crate) fn band_of_least_span(bin: &Bin, lots: &[Lot], thresholds: Thresholds) -> Band {
    let span = |lot: &Lot| bin.span(lot.size, &lot.weights) * f64::from(lot.copies);
    let allowed = lots.iter().map(span).sum::<f64>() / bin.inverse_epsilon as f64;
    let mut best = (f64::INFINITY, first_band(bin, thresholds));
    for (count, band) in (1..).zip(bands(bin, thresholds)) {
        let medium: f64 = lots.iter().filter(|lot| band.holds(bin, lot)).map(span).sum();
        if medium < best.0 {
            best = (medium, band);
        }
        // Both sequences reach an empty band once they are finer than the grid.
        let suffices = thresholds == Thresholds::Practical && count >= PRACTICAL_BANDS && best.0 <= allowed;
        if medium == 0.0 || suffices {
            break;
        }
    }
    best.1
}

fn bands(bin: &Bin, thresholds: Thresholds) -> impl Iterator<Item = Band> {
    let next = move |band: &Band| Some(band_below(bin, thresholds, band.inverse_lower));
    std::iter::successors(Some(first_band(bin, thresholds)), next)
}

/// The band below δ₀. With ε₂ = ε₁/4 the dense strip's 2dε₁² + ε₂ ≤ ε₁/2 needs ε₁ ≤ 1/8d.
fn first_band(bin: &Bin, thresholds: Thresholds) -> Band {
    let for_strip = match thresholds {
        Thresholds::Practical => 8 * bin.dimensions(),
        Thresholds::Paper => 4 * bin.dimensions() + 1,
    };
    band_below(bin, thresholds, for_strip.max(3 * bin.inverse_epsilon / 2))
}

fn band_below(bin: &Bin, thresholds: Thresholds, inverse_upper: u64) -> Band {
    let inverse_lower = match thresholds {
        Thresholds::Practical => inverse_upper.saturating_mul(PRACTICAL_RATIO),
        Thresholds::Paper => paper_step(bin, inverse_upper).try_into().unwrap_or(u64::MAX),
    };
    Band { inverse_upper, inverse_lower }
}

/// 1/f(1/`inverse_upper`) of `eqn:remmed-f`.
fn paper_step(bin: &Bin, inverse_upper: u64) -> BigUint {
    let (dimensions, inverse_epsilon, inverse_upper) =
        (bin.dimensions(), bin.inverse_epsilon, BigUint::from(inverse_upper));
    let ratios =
        ((8 * inverse_epsilon + 1) as f64 * ((8 * dimensions * inverse_epsilon) as f64).ln()).ceil() as u64;
    let light_classes = BigUint::from(ratios).pow(dimensions as u32 - 1);
    let small_classes = (inverse_upper.pow(2) * 8_u32 * inverse_epsilon).pow(dimensions as u32);
    let for_containers = inverse_upper.pow(5) * (16 + dimensions.pow(3));
    let for_small = inverse_upper.pow(5) * 128_u32 + inverse_upper.pow(2) * (small_classes + 2 * dimensions);
    light_classes.max(for_containers).max(for_small) * inverse_epsilon
}
