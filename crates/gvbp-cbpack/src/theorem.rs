//! What the paper promises (`thm:2-d-gvbp`), and whether a run may claim it.

use gvbp_core::Report;

use crate::input::Bin;

/// The paper's μ, the ratio of its LP solver, as ε vanishes.
pub(crate) const MU: f64 = 2.0;
/// A certified μ counts as this much greater, which covers the tolerance of the LP's solution.
const MU_MARGIN: f64 = 1e-5;

/// The paper's a (`table:slack-pack-ab`) as ε vanishes: what structure costs in bins.
pub(crate) fn structure_ratio(bin: &Bin) -> f64 {
    match (bin.dimensions(), bin.rotates) {
        (1, false) => 19.0 / 6.0,
        (1, true) => 3.0,
        (dimensions, false) => dimensions as f64 + 4.0,
        (dimensions, true) => dimensions as f64 + 3.0,
    }
}

/// What the theorem assumes of a run.
#[derive(Debug)]
pub(crate) struct Conditions {
    pub(crate) paper_thresholds: bool,
    /// On a grid that rounds items up, the optimum may be greater than that of the given numbers.
    pub(crate) grid_is_exact: bool,
    /// No item may turn, or all may in a square bin.
    pub(crate) rotation_is_covered: bool,
    /// Every guess was packed into the fewest structured bins, from a vertex of FP.
    pub(crate) enumeration_ended: bool,
    /// Fewer bins were ruled out by HiGHS, in floating point, which proves nothing.
    pub(crate) trusts_solver: bool,
    /// The LP's value over the best proven bound, if there is one.
    pub(crate) certified_mu: Option<f64>,
}

impl Conditions {
    pub(crate) fn report(&self, bin: &Bin, beta: f64) -> Report {
        let epsilon = 1.0 / bin.inverse_epsilon as f64;
        let mu = MU * (1.0 + epsilon);
        let conditions = [
            (self.paper_thresholds, "the thresholds are not the paper's"),
            (self.grid_is_exact, "sizes or weights were rounded to the grid"),
            (self.rotation_is_covered, "items turn, but the bin is not square or not all of them may"),
            (self.enumeration_ended, "the enumeration did not end"),
            (!self.trusts_solver, "fewer bins were ruled out only in floating point"),
            (
                beta == 1.0 || self.certified_mu.is_some_and(|own| own * (1.0 + MU_MARGIN) <= mu),
                "the LP is not proven within mu",
            ),
        ];
        let unmet: Vec<_> = conditions.iter().filter(|(held, _)| !held).map(|&(_, why)| why).collect();
        let structure = structure_ratio(bin);
        let report = Report::new()
            .with("stated_ratio", MU * (1.0 + (structure / MU).ln()))
            .with("conditions_held", unmet.is_empty());
        if !unmet.is_empty() {
            return report.with("unmet", unmet.join("; "));
        }

        // `thm:rna-pack`, with the constants of `sec:rbbp-2d-extra:rna`.
        let excess = epsilon / (1.0 - epsilon);
        let rho =
            (structure + if bin.dimensions() == 1 { excess } else { 0.0 }) * (1.0 + 2.0 * excess).powi(2);
        let alpha = 1.0 + 6.0 * excess;
        let discards = 6.0 * (bin.dimensions() as f64 + 1.0 + alpha * mu) * epsilon;
        report
            .with("asymptotic_ratio", mu * beta.ln() + alpha * rho / beta + discards)
            .with("ratio_as_epsilon_vanishes", MU * beta.ln() + structure / beta)
    }
}
