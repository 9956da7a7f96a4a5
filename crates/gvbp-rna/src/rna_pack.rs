//! rna-pack: simple-pack as the three subroutines of Round-and-Approx (`sec:rna:simple-pack`).

use gvbp_core::{Budget, Instance, ItemIndex, PackedBin, Report, UNLIMITED};
use gvbp_geom::{place_group, unit_volume_bins};

use crate::next_fit::{Group, next_fit};
use crate::scope::BIN;
use crate::{Constants, Error, Guess, RoundAndApprox, Run, Settings, check_scope, round_and_approx};

/// Packs an instance by Round-and-Approx with simple-pack for the residual.
///
/// With high probability its asymptotic ratio is μ ln β + 2b(d + 1)/β + O(ε), where μ is the one
/// that the run certifies. The default β is 2(d + 1)/(1 + ε), and half as much again with two sides.
pub fn rna_pack(instance: &Instance, settings: &Settings, budget: &Budget) -> Result<Run, Error> {
    check_scope(instance, "rna-pack")?;
    round_and_approx(&BySpan { epsilon: settings.epsilon }, instance, settings, budget)
}

/// The volume, if there are sides, and each limited resource: a bin holds at most so much span.
pub(crate) fn dimensions(instance: &Instance) -> f64 {
    let limits = instance.bin_type(BIN).capacities().iter().filter(|&&capacity| capacity != UNLIMITED);
    (limits.count() + usize::from(instance.sides() > 0)).max(1) as f64
}

pub(crate) fn constants(instance: &Instance, epsilon: f64) -> Constants {
    let bins = unit_volume_bins(instance.sides()) as f64;
    let knapsack_ratio = if instance.sides() == 2 { 2.0 } else { bins };
    Constants::new(dimensions(instance), 2.0, bins, knapsack_ratio * (1.0 + epsilon))
}

/// Every item is rounded to its span, which needs no guessing and discards nothing.
struct BySpan {
    epsilon: f64,
}

impl RoundAndApprox for BySpan {
    type Rounded = ();
    type Packed = Vec<Group>;

    fn constants(&self, instance: &Instance) -> Constants {
        constants(instance, self.epsilon)
    }

    fn round(&self, _: &Instance, _: &Budget) -> impl Iterator<Item = Guess<()>> {
        std::iter::once(Guess::new((), Vec::new()))
    }

    fn complex_pack(
        &self,
        instance: &Instance,
        (): &(),
        residual: &[(ItemIndex, u32)],
        _: &Budget,
    ) -> Option<Vec<Group>> {
        Some(next_fit(instance, residual))
    }

    fn unround(&self, instance: &Instance, (): &(), groups: Vec<Group>) -> (Vec<PackedBin>, Report) {
        (
            groups.iter().flat_map(|group| place_group(instance, BIN, group).unwrap_or_default()).collect(),
            Report::new(),
        )
    }
}
