//! The tolerances of the simplex method.

/// Each row is relaxed, and each cost raised, by between one and two times these.
pub(super) const SIDE_PERTURBATION: f64 = 1e-7;
pub(super) const COST_PERTURBATION: f64 = 1e-8;
/// A column enters with a reduced cost below minus the first, and leaves with a value below minus the second.
pub(super) const OPTIMALITY_TOLERANCE: f64 = 1e-9;
pub(super) const FEASIBILITY_TOLERANCE: f64 = 1e-8;
pub(super) const SMALLEST_PIVOT: f64 = 1e-7;
/// A smaller entry of the entering column is rounding noise.
pub(super) const ZERO: f64 = 1e-12;
/// If a basic column's reduced cost is further from zero than this, the inverse has drifted.
pub(super) const DRIFT_TOLERANCE: f64 = 1e-7;
/// A solve gives up after so many iterations for each column.
pub(super) const ITERATIONS_PER_COLUMN: usize = 100;
/// The entries of the inverse that are updated in one unit of work, and what a sparse entry counts as.
pub(super) const ENTRIES_PER_WORK: usize = 10_000;
pub(super) const SPARSE_ENTRY: usize = 4;
