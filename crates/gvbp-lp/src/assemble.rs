//! From bins that cover the copies to a packing that holds each once.

use gvbp_core::{Instance, ItemIndex, PackedBin};
use gvbp_place::settled;

/// Removes from a bin the copies beyond those that are `left` of each item, and counts the others
/// off. In 3D the rest is settled.
///
/// Returns `None`, and counts nothing, if nothing is left of the bin or the rest breaks a rule.
pub fn trim(instance: &Instance, mut bin: PackedBin, left: &mut [u32]) -> Option<PackedBin> {
    let before = bin.placements.len();
    bin.placements.retain(|placement| {
        let wanted = left.get_mut(placement.item.get()).filter(|copies| **copies > 0);
        wanted.map(|copies| *copies -= 1).is_some()
    });
    if bin.placements.is_empty() {
        return None;
    } else if bin.placements.len() == before {
        return Some(bin);
    } else if instance.rules().allows_removal() {
        gvbp_geom::settle(&mut bin.placements);
        return Some(bin);
    }
    let items: Vec<ItemIndex> = bin.placements.iter().map(|placement| placement.item).collect();
    let rest = settled(instance, bin);
    if rest.is_none() {
        items.iter().for_each(|item| left[item.get()] += 1);
    }
    rest
}
