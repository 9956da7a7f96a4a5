//! One round over a large packing: its bins are shuffled into groups, each of which is searched as an instance of
//! its own with its share of the spare stock.

use gvbp_core::{BinTypeIndex, Budget, Instance, PackedBin, Packing, Task, parallel};
use gvbp_place::Random;

use super::stock::{spare_stock, stock_share};
use crate::support::incumbent::Incumbent;
use crate::support::part::Part;

pub(super) struct Groups<'a> {
    packing: &'a Packing,
    groups: Vec<Vec<&'a PackedBin>>,
    seed: u64,
    threads: usize,
}

impl<'a> Groups<'a> {
    /// Groups of at most `size` bins, for so many threads.
    pub(super) fn new(packing: &'a Packing, size: usize, threads: usize, random: &mut Random) -> Self {
        let mut bins: Vec<&PackedBin> = packing.bins.iter().collect();
        random.shuffle(&mut bins);
        let groups = bins.chunks(bins.len().div_ceil(bins.len().div_ceil(size).max(1)).max(1));
        Self { packing, groups: groups.map(<[_]>::to_vec).collect(), seed: random.bits(), threads }
    }

    pub(super) fn count(&self) -> usize {
        self.groups.len()
    }

    /// The groups that one thread gets.
    pub(super) fn turns(&self) -> u64 {
        self.groups.len().div_ceil(self.threads) as u64
    }

    /// The packing after `search` has had each group's incumbent, a seed and so much work, while the budget lasts.
    pub(super) fn improve(
        &self,
        instance: &Instance,
        effort: u64,
        budget: &Budget,
        search: &(dyn Fn(&Incumbent, u64, &Budget) + Sync),
    ) -> Packing {
        let spare = spare_stock(instance, Task::Pack, &self.packing.bins);
        // Counted work is handed out ahead, so that the groups that are reached do not depend on timing.
        let affordable = budget
            .effort_left()
            .map_or(usize::MAX, |left| (left.div_ceil(effort) as usize).saturating_mul(self.threads));
        let improve = |number: usize| {
            let (group, turn) = (&self.groups[number], budget.fork().with_effort(effort));
            let bins: Vec<PackedBin> = group.iter().map(|&bin| bin.clone()).collect();
            if number >= affordable || turn.is_over() {
                return bins;
            }
            let own =
                |bin_type: BinTypeIndex| group.iter().filter(|bin| bin.bin_type == bin_type).count() as u32;
            let stock = |bin_type| {
                stock_share(&spare, bin_type, number, self.count()).map(|share| share + own(bin_type))
            };
            let (part, packing) = Part::holding(instance, bins, stock);
            let local = Incumbent::new(&part.instance, Task::Pack);
            local.keep(packing);
            search(&local, self.seed.wrapping_add(number as u64), &turn);
            part.lift(local.into_best())
        };
        let bins = parallel::map(self.count(), self.threads, improve).into_iter().flatten().collect();
        budget.spend(effort.saturating_mul(self.turns()));
        Packing::new(bins)
    }
}
