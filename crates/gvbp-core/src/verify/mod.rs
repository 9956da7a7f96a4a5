//! The verifier. It judges a packing as the user receives it, against the numbers as the user gave
//! them, and shares no placement code with the solvers. Each rule has a file in `rules`.

mod bin;
mod fault;
mod grid;
mod rules;

use std::borrow::Borrow;

pub use fault::{Fault, Faults, Rule};
pub use grid::GridVerifier;

use self::bin::check_with;
use crate::layout::Layout;
use crate::{Instance, PackedBin, Packing, PlannedBin, Task};

/// Checks a packing against every rule of its instance. Copies may be left unpacked.
pub fn verify(instance: &Instance, packing: &Packing, task: Task) -> Result<(), Faults> {
    verify_plan(instance, packing.bins.iter().map(|bin| instance.plan(bin)), task)
}

/// Checks any solver's bins, given in the user's units. Copies may be left unpacked.
///
/// Weights are compared exactly, and coordinates to 15 digits of the bin's longest side, which
/// forgives binary noise and nothing more.
pub fn verify_plan(
    instance: &Instance,
    bins: impl IntoIterator<Item = impl Borrow<PlannedBin>>,
    task: Task,
) -> Result<(), Faults> {
    let mut faults = Vec::new();
    let mut placed = vec![0_u64; instance.items.len()];
    let mut used = vec![0_u64; instance.bin_types.len()];
    let group_copies = rules::together::group_copies(instance);
    for (position, bin) in bins.into_iter().enumerate() {
        let bin = bin.borrow();
        if check_with(instance, (position, bin), &mut faults, |check| rules::check_bin(check, &group_copies))
        {
            used[bin.bin_type.get()] += 1;
            bin.items.iter().for_each(|item| placed[item.item.get()] += 1);
        }
    }
    let placed = instance.items().zip(placed);
    faults.extend(placed.filter_map(|((item, _), placed)| rules::quantity::check(instance, item, placed)));
    let used = instance.bin_types().zip(used);
    faults.extend(used.filter_map(|((bin, _), used)| rules::stock::check(instance, bin, used, task)));
    Faults::verdict(faults)
}

impl Instance {
    /// Whether a bin of this instance keeps its axles and its balance, in exact numbers.
    #[doc(hidden)]
    pub fn is_balanced(&self, bin: &PackedBin) -> bool {
        let (bin, mut faults) = (&self.plan(bin), Vec::new());
        check_with(self, (0, bin), &mut faults, |check| {
            rules::check_weighing(check, &Layout::new(check.given_bin(), &bin.items))
        });
        faults.is_empty()
    }
}

/// Whether a bin keeps the rules on where items lie, with no box resting on a rounded obstacle.
pub(crate) fn lies_validly(instance: &Instance, bin: &PlannedBin) -> bool {
    let mut faults = Vec::new();
    check_with(instance, (0, bin), &mut faults, |check| {
        if rules::identity::check(check) {
            rules::check_geometry(check, rules::ObstacleTops::Given);
        }
    });
    faults.is_empty()
}
