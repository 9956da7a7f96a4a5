//! The check of one bin: what every rule looks at, and where it reports.

use super::fault::{Fault, Rule};
use crate::{GivenBin, GivenItem, Instance, PlannedBin};

pub(super) struct BinCheck<'a> {
    pub(super) instance: &'a Instance,
    pub(super) bin: &'a PlannedBin,
    /// The bin's position in the packing.
    pub(super) position: usize,
    pub(super) faults: &'a mut Vec<Fault>,
    /// Its type as cut, if that has open sides.
    cut: Option<&'a GivenBin>,
}

/// Runs some rules on the bin at this position in a packing, and adds what they find to `faults`.
pub(super) fn check_with<Output>(
    instance: &Instance,
    (position, bin): (usize, &PlannedBin),
    faults: &mut Vec<Fault>,
    rules: impl FnOnce(&mut BinCheck) -> Output,
) -> Output {
    let open = instance.known_bin(bin.bin_type).filter(|given| given.open != 0);
    let cut = open.map(|_| instance.bin_as_cut(bin));
    rules(&mut BinCheck { instance, bin, position, faults, cut: cut.as_deref() })
}

impl<'a> BinCheck<'a> {
    pub(super) fn report(&mut self, rule: Rule, message: String) {
        self.faults.push(Fault { rule, bin: Some(self.position), message });
    }

    /// Its type, as cut.
    pub(super) fn given_bin(&self) -> &'a GivenBin {
        self.cut.unwrap_or_else(|| self.instance.given_bin(self.bin.bin_type))
    }

    /// The item of the copy at this position in the bin's list.
    pub(super) fn given_item(&self, position: usize) -> &'a GivenItem {
        self.instance.given_item(self.bin.items[position].item)
    }

    /// The item of each copy, with its position in the bin's list.
    pub(super) fn given_items(&self) -> impl Iterator<Item = (usize, &'a GivenItem)> + use<'a> {
        let instance = self.instance;
        self.bin.items.iter().map(move |item| instance.given_item(item.item)).enumerate()
    }

    /// Names a copy by its id and its number in the bin's list.
    pub(super) fn name(&self, position: usize) -> String {
        format!("{:?} (item {})", self.given_item(position).id, position + 1)
    }
}
