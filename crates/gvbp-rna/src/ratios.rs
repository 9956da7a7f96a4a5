//! The ratios that the paper states, with its β and as ε vanishes.

use gvbp_core::Instance;
use gvbp_geom::unit_volume_bins;

use crate::rna_pack::{constants, dimensions};

/// The theorems' ratios for the sides and weights of an instance.
#[derive(Clone, Copy, Debug)]
pub struct Ratios {
    /// 2b(d + 1), with no additive term.
    pub simple_pack: f64,
    /// b(1 + ln(d + 1)), asymptotically.
    pub better_simple_pack: f64,
    /// μ(1 + ln(2b(d + 1)/μ)), asymptotically.
    pub rna_pack: f64,
}

impl Ratios {
    /// The instance must have a bin type.
    pub fn of(instance: &Instance) -> Self {
        let (bins, rna) = (unit_volume_bins(instance.sides()) as f64, constants(instance, 0.0));
        Self {
            simple_pack: 2.0 * bins * dimensions(instance),
            better_simple_pack: bins * (1.0 + dimensions(instance).ln()),
            rna_pack: rna.mu * (1.0 + rna.beta().ln()),
        }
    }
}
