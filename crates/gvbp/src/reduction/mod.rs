//! The instance that solvers see: items that are alike merged into one, those that fit no bin in stock left
//! out, and items and bins in an order that does not depend on how they were listed.

mod dealing;
mod key;

use std::borrow::Cow;
use std::collections::BTreeMap;

use gvbp_core::bounds::packable_copies;
use gvbp_core::{
    BinTypeIndex, GridVerifier, Instance, ItemIndex, PackedBin, Packing, Placement, Profit, Task,
};

pub(crate) use self::key::fingerprint;
use self::key::{ItemKey, bin_type_key};

/// The profit of the items that fit no bin in stock on the grid, but might by digits that it rounds.
/// A knapsack's bound must add it.
pub(crate) fn doubtful_profit(instance: &Instance) -> Profit {
    let Cow::Owned(relaxed) = instance.relaxed() else { return 0 };
    let (surely, maybe) =
        (packable_copies(instance, Task::Knapsack), packable_copies(&relaxed, Task::Knapsack));
    let stocked = relaxed.bin_types().filter(|(_, bin)| bin.stock(Task::Knapsack) != Some(0));
    let may_fit = |index: ItemIndex| match relaxed.item(index).quantity() {
        // The relaxation gives no copies to an item with a side below one step.
        0 => stocked.clone().any(|(bin_type, _)| relaxed.fits(index, bin_type)),
        _ => maybe[index.get()] > 0,
    };
    let doubtful = instance.items().filter(|&(index, _)| surely[index.get()] == 0 && may_fit(index));
    doubtful.map(|(_, item)| item.profit() * u64::from(item.quantity())).sum()
}

pub(crate) struct Reduction<'a> {
    pub(crate) original: &'a Instance,
    pub(crate) instance: Instance,
    /// The original items, class after class, and where each class starts among them.
    members: Vec<ItemIndex>,
    starts: Vec<u32>,
    /// The original of each bin type.
    bin_types: Vec<BinTypeIndex>,
}

impl<'a> Reduction<'a> {
    pub(crate) fn new(original: &'a Instance, task: Task) -> Self {
        let packable =
            original.items().zip(packable_copies(original, task)).filter(|&(_, copies)| copies > 0);
        let mut keyed: Vec<(u64, ItemIndex)> =
            packable.map(|((index, _), _)| (fingerprint(original, index), index)).collect();
        keyed.sort_unstable();
        let (mut classes, mut starts) = (Vec::new(), Vec::new());
        let mut start = 0;
        for class in keyed.chunk_by(|one, other| {
            one.0 == other.0 && ItemKey::of(original, one.1) == ItemKey::of(original, other.1)
        }) {
            classes.push((class[0].1, class.iter().map(|&(_, item)| original.item(item).quantity()).sum()));
            starts.push(start);
            start += class.len() as u32;
        }
        let mut bin_types: Vec<_> = original.bin_types().collect();
        bin_types.sort_by_cached_key(|&(index, _)| bin_type_key(original, index, task));
        let stocks: Vec<_> = bin_types.iter().map(|(index, bin)| (*index, bin.stock(task))).collect();
        Self {
            original,
            instance: original.with_items(&classes).with_bin_types(&stocks),
            members: keyed.into_iter().map(|(_, item)| item).collect(),
            starts,
            bin_types: stocks.into_iter().map(|(index, _)| index).collect(),
        }
    }

    /// A packing of the reduced instance as one of the original. Of a class, earlier items are packed first.
    pub(crate) fn restore(&self, mut packing: Packing) -> Packing {
        let mut cursors: Vec<Cursor> =
            self.starts.iter().map(|&start| Cursor { member: start, taken: 0 }).collect();
        let mut dealt = self.deal(&packing);
        for bin in &mut packing.bins {
            bin.bin_type = self.bin_types[bin.bin_type.get()];
            for placement in &mut bin.placements {
                let member = dealt.get_mut(&placement.item).and_then(Iterator::next);
                placement.item =
                    member.unwrap_or_else(|| self.next_member(&mut cursors[placement.item.get()]));
            }
        }
        packing
    }

    /// The member for each place of the classes that have several members, not all with a single copy.
    fn deal(&self, packing: &Packing) -> BTreeMap<ItemIndex, impl Iterator<Item = ItemIndex> + use<'_, 'a>> {
        let members = |class: ItemIndex| {
            let end = self.starts.get(class.get() + 1).map_or(self.members.len(), |&next| next as usize);
            &self.members[self.starts[class.get()] as usize..end]
        };
        let mixed = self
            .instance
            .items()
            .filter(|&(class, item)| (2..item.quantity() as usize).contains(&members(class).len()));
        let mut bins: BTreeMap<ItemIndex, Vec<usize>> = mixed.map(|(class, _)| (class, Vec::new())).collect();
        for (position, bin) in packing.bins.iter().enumerate() {
            for placement in &bin.placements {
                bins.entry(placement.item).and_modify(|bins| bins.push(position));
            }
        }
        let deal = |(class, bins): (ItemIndex, Vec<usize>)| {
            let members = members(class);
            let quantities = members.iter().map(|&member| self.original.item(member).quantity()).collect();
            let places: Vec<u32> =
                bins.chunk_by(|one, other| one == other).map(|run| run.len() as u32).collect();
            let runs = dealing::deal(quantities, &places).into_iter();
            (
                class,
                runs.flat_map(move |(member, copies)| std::iter::repeat_n(members[member], copies as usize)),
            )
        };
        bins.into_iter().map(deal).collect()
    }

    /// One bin of the reduced instance as one of the original, as if it were the only one.
    pub(crate) fn restore_column(&self, column: &PackedBin) -> PackedBin {
        let mut cursors = BTreeMap::new();
        let restore = |placement: &Placement| {
            let cursor = cursors
                .entry(placement.item)
                .or_insert(Cursor { member: self.starts[placement.item.get()], taken: 0 });
            Placement::new(self.next_member(cursor), placement.position, placement.size)
        };
        PackedBin::new(self.bin_types[column.bin_type.get()], column.placements.iter().map(restore).collect())
    }

    /// Bins of the original as bins of the reduced instance. One that is not valid on the grid is dropped.
    pub(crate) fn reduce(&self, bins: &[PackedBin], task: Task) -> Vec<PackedBin> {
        if bins.is_empty() {
            return Vec::new();
        }
        let mut classes = vec![None; self.original.items().len()];
        for (position, member) in self.members.iter().enumerate() {
            classes[member.get()] =
                Some(ItemIndex::new(self.starts.partition_point(|&start| start as usize <= position) - 1));
        }
        let reduce = |bin: &PackedBin| {
            let place = |placement: &Placement| {
                Some(Placement::new(
                    (*classes.get(placement.item.get())?)?,
                    placement.position,
                    placement.size,
                ))
            };
            let bin_type = self.bin_types.iter().position(|&original| original == bin.bin_type)?;
            Some(PackedBin::new(
                BinTypeIndex::new(bin_type),
                bin.placements.iter().map(place).collect::<Option<_>>()?,
            ))
        };
        let verifier = GridVerifier::new(&self.instance, task);
        bins.iter().filter_map(reduce).filter(|bin| verifier.verify_bin(bin).is_ok()).collect()
    }

    fn next_member(&self, cursor: &mut Cursor) -> ItemIndex {
        // A surplus copy stays on the last item, for the verifier to find.
        let item = self.members[(cursor.member as usize).min(self.members.len() - 1)];
        cursor.taken += 1;
        if cursor.taken == self.original.item(item).quantity() {
            *cursor = Cursor { member: cursor.member + 1, taken: 0 };
        }
        item
    }
}

/// How far the copies of a class have been handed out.
struct Cursor {
    member: u32,
    taken: u32,
}
