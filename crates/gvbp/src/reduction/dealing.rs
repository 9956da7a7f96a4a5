//! Giving the places of a class of merged items back to its members, so that few bins mix them.

use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The member for each of a class's places, in their order, as runs of a member and its copies.
///
/// `quantities` are the members' copies, and `places` those in each bin. Earlier members are packed first.
/// From the bin with the most places on, each gets the member with the fewest copies that fill it alone. The
/// others share the rest.
pub(super) fn deal(mut quantities: Vec<u32>, places: &[u32]) -> Vec<(usize, u32)> {
    let mut open: u32 = places.iter().sum();
    for quantity in &mut quantities {
        *quantity = open.min(*quantity);
        open -= *quantity;
    }
    let mut members: BTreeSet<(u32, usize)> = quantities.iter().copied().zip(0..).collect();
    let (mut bins, mut owners): (Vec<usize>, _) = ((0..places.len()).collect(), vec![None; places.len()]);
    bins.sort_by_cached_key(|&bin| Reverse((places[bin], bin)));
    for bin in bins {
        if let Some(&(copies, member)) = members.range((places[bin], 0)..).next() {
            members.remove(&(copies, member));
            quantities[member] -= places[bin];
            members.insert((quantities[member], member));
            owners[bin] = Some(member);
        }
    }
    let (mut runs, mut next) = (Vec::new(), 0);
    for (mut open, owner) in places.iter().copied().zip(owners) {
        while open > 0 {
            // A surplus copy stays on the last member, for the verifier to find.
            let is_last = next + 1 == quantities.len();
            let run = owner
                .map_or((next, if is_last { open } else { open.min(quantities[next]) }), |owner| {
                    (owner, open)
                });
            if owner.is_none() && !is_last {
                quantities[next] -= run.1;
                next += usize::from(quantities[next] == 0);
            }
            runs.push(run);
            open -= run.1;
        }
    }
    runs
}
