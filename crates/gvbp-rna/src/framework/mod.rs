//! Round-and-Approx (`algo:rna-pack`).
//!
//! Bins drawn at random from the configuration LP pack all but a 1/β share of the copies. A method
//! that rounds items to a few classes then needs about 1/β of its usual bins for the rest, because
//! every class shrinks alike. So a ratio of γαρ becomes μ ln β + γαρ/β (`thm:rna-pack`).

mod driver;
mod sampling;

use gvbp_core::{Budget, Instance, ItemIndex, PackedBin, Report};

pub use driver::round_and_approx;
pub(crate) use driver::with_copies;
pub(crate) use sampling::{Sample, all_that_fit, least_bins};

/// The three subroutines that make a packing algorithm of [`round_and_approx`].
///
/// In the instance that they see, an item that fits no bin has no copies.
pub trait RoundAndApprox {
    /// One way to round the items, the paper's Ĩ.
    type Rounded;
    /// A packing of rounded items, the paper's J̃.
    type Packed;

    /// The constants of the conditions C2 to C4, from which the default β follows.
    fn constants(&self, instance: &Instance) -> Constants;

    /// Guesses how to round, the most promising first. They are drawn while the budget lasts.
    ///
    /// It sees the whole instance and never the residual, so that the rounding of an item does not
    /// depend on the sampling (`sec:rna-extra:bugfix`).
    fn round(&self, instance: &Instance, budget: &Budget) -> impl Iterator<Item = Guess<Self::Rounded>>;

    /// Packs these copies as rounded, or gives up on the guess. None of them is discarded.
    fn complex_pack(
        &self,
        instance: &Instance,
        rounded: &Self::Rounded,
        residual: &[(ItemIndex, u32)],
        budget: &Budget,
    ) -> Option<Self::Packed>;

    /// Places the real items, each copy once, and tells what should be reported if this guess wins.
    fn unround(
        &self,
        instance: &Instance,
        rounded: &Self::Rounded,
        packed: Self::Packed,
    ) -> (Vec<PackedBin>, Report);

    /// The share of the budget that is left which one call of `complex_pack` gets.
    fn guess_share(&self) -> f64 {
        1.0
    }
}

/// One output of `round`.
#[derive(Clone, Debug)]
pub struct Guess<Rounded> {
    rounded: Rounded,
    discarded: Vec<(ItemIndex, u32)>,
}

impl<Rounded> Guess<Rounded> {
    /// A rounding of all copies but the discarded ones, the paper's D, which go to simple-pack.
    pub fn new(rounded: Rounded, discarded: Vec<(ItemIndex, u32)>) -> Self {
        Self { rounded, discarded }
    }
}

/// How many bins each step may lose, as asymptotic factors.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constants {
    /// Rounding and structure, against the optimum (C2).
    pub rho: f64,
    /// `complex_pack`, against the best fractional structured packing (C3).
    pub alpha: f64,
    /// `unround` (C4).
    pub gamma: f64,
    /// The LP's solution against its optimum, as the analysis assumes it. Each run certifies its own.
    pub mu: f64,
}

impl Constants {
    /// The constants ρ, α, γ and μ.
    pub fn new(rho: f64, alpha: f64, gamma: f64, mu: f64) -> Self {
        Self { rho, alpha, gamma, mu }
    }

    /// The β that gives the best ratio: γαρ/μ, and at least 1.
    pub fn beta(&self) -> f64 {
        (self.gamma * self.alpha * self.rho / self.mu).max(1.0)
    }
}
