//! What a caller may choose.

use crate::Error;

/// Where the thresholds ε₁ and ε₂ that tell large from small come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Thresholds {
    /// Chosen from the instance, with ε₂ from ε₁ / 4 to ε₁, so that real items fall into every class. The
    /// theorem does not cover them.
    #[default]
    Practical,
    /// The paper's sequence, on which ε₂ is below 10⁻⁸ and nearly every real item is big.
    Paper,
}

/// The parameters of [`cb_pack`](crate::cb_pack).
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Settings {
    pub(crate) thresholds: Thresholds,
    pub(crate) epsilon: f64,
    pub(crate) beta: Option<f64>,
    pub(crate) seed: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { thresholds: Thresholds::default(), epsilon: 0.125, beta: None, seed: 0 }
    }
}

impl Settings {
    /// Chooses the thresholds.
    pub fn thresholds(self, thresholds: Thresholds) -> Self {
        Self { thresholds, ..self }
    }

    /// Sets ε, 1/8 by default. Its reciprocal must be even, from 8 to a million.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Sets β: sampling leaves each item with probability at most 1/β, and 1 samples nothing.
    /// The default gives the best ratio.
    pub fn beta(self, beta: f64) -> Self {
        Self { beta: Some(beta), ..self }
    }

    /// Seeds the sampling and the search for configurations.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// 1/ε. The tolerance lets a user write 1/12 as 0.08333.
    pub(crate) fn epsilon_reciprocal(&self) -> Result<u64, Error> {
        let reciprocal = self.epsilon.recip();
        let even = (reciprocal / 2.0).round() * 2.0;
        if (8.0..=1e6).contains(&even) && (reciprocal - even).abs() < 1e-3 {
            Ok(even as u64)
        } else {
            Err(Error::Epsilon(self.epsilon))
        }
    }
}
