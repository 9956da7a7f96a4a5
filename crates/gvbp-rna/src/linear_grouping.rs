//! The approximation scheme of Fernandez de la Vega and Lueker (1981), on spans.
//!
//! The copies with a span above ε are sorted, cut into about 1/ε² classes of equal count, and each
//! is rounded up to the largest of its class. So few sizes have a small configuration LP. Its
//! solution is rounded down, and what that leaves and the small copies are added by best fit.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use gvbp_core::{BinSpec, Budget, Instance, ItemIndex, ItemSpec, UNLIMITED};
use gvbp_lp::{Configuration, ConfigurationLp, LpSolution, VectorKnapsack};
use num_traits::ToPrimitive;

use crate::Error;
use crate::config::{GROUPING_KNAPSACK_EPSILON_DIVISOR, GROUPING_LP_EPSILON_DIVISOR, INTEGRALITY_TOLERANCE};
use crate::next_fit::Group;
use crate::scope::BIN;

/// The span 1.
const UNIT_SPAN: u64 = 1_000_000_000_000;

/// The classes of a whole instance, which serve for any part of it.
pub(crate) struct LinearGrouping {
    epsilon: f64,
    /// The items that have copies with their spans, the largest first.
    spans: Vec<(ItemIndex, u64)>,
    /// The first positions in `spans` of each class, and then of the small items.
    starts: Vec<usize>,
}

impl LinearGrouping {
    /// Every item with copies must fit a bin.
    pub(crate) fn new(instance: &Instance, copies: &[u32], epsilon: f64) -> Self {
        let present = instance.items().map(|(item, _)| item).filter(|item| copies[item.get()] > 0);
        let mut spans: Vec<_> = present.map(|item| (item, span_rounded_up(instance, item))).collect();
        spans.sort_by_cached_key(|&(_, span)| Reverse(span));
        let large = spans.partition_point(|&(_, span)| span as f64 > epsilon * UNIT_SPAN as f64);
        let count = |position: usize| f64::from(copies[spans[position].0.get()]);
        let class_size = (0..large).map(count).sum::<f64>() * epsilon * epsilon;
        // An item's copies stay together: one with too many for its class starts the next.
        let (mut starts, mut filled) = (Vec::new(), f64::INFINITY);
        for position in 0..large {
            if filled + count(position) > class_size {
                starts.push(position);
                filled = 0.0;
            }
            filled += count(position);
        }
        starts.push(large);
        Self { epsilon, spans, starts }
    }

    /// Cuts copies into groups of span at most 1, and tells whether the LP was solved within 1 + ε.
    pub(crate) fn pack(&self, copies: &[u32], budget: &Budget) -> Result<(Vec<Group>, bool), Error> {
        let mut left = copies.to_vec();
        let mut next = self.starts.clone();
        let mut bins = BestFitBins::default();
        let solution = self.solve_lp(copies, budget)?;
        let is_finished = solution.value <= solution.least_cost as f64 * (1.0 + self.epsilon);
        for (pattern, times) in solution.columns {
            for _ in 0..(times + INTEGRALITY_TOLERANCE) as u32 {
                let (mut group, mut room) = (Group::new(), UNIT_SPAN);
                for &(class, mut slots) in pattern.contents() {
                    let next = &mut next[class.get()];
                    while slots > 0 && *next < self.starts[class.get() + 1] {
                        let (item, span) = self.spans[*next];
                        let taken = slots.min(left[item.get()]);
                        group.extend((taken > 0).then_some((item, taken)));
                        (slots, room) = (slots - taken, room - span * u64::from(taken));
                        left[item.get()] -= taken;
                        *next += usize::from(left[item.get()] == 0);
                    }
                }
                bins.open(group, room);
            }
        }
        for &(item, span) in &self.spans {
            bins.best_fit(item, span, left[item.get()]);
        }
        bins.groups.retain(|group| !group.is_empty());
        Ok((bins.groups, is_finished))
    }

    /// The LP of the rounded large copies, whose items are the classes.
    fn solve_lp(&self, copies: &[u32], budget: &Budget) -> Result<LpSolution, Error> {
        let mut builder = Instance::builder().bin(BinSpec::new("bin").capacity("span", UNIT_SPAN));
        let mut single_class_columns = Vec::new();
        for (class, ends) in self.starts.windows(2).enumerate() {
            let members = &self.spans[ends[0]..ends[1]];
            let (span, count) =
                (members[0].1, members.iter().map(|(item, _)| u64::from(copies[item.get()])).sum());
            builder.add_item(ItemSpec::new(class.to_string()).weight("span", span).quantity(count));
            single_class_columns.push((
                Configuration::unplaced(BIN, [(ItemIndex::new(class), count.min(UNIT_SPAN / span) as u32)]),
                0.0,
            ));
        }
        let Ok(classes) = builder.build() else { return Ok(LpSolution::default()) };
        let lp = ConfigurationLp::new(&classes)
            .gap(self.epsilon / GROUPING_LP_EPSILON_DIVISOR)
            .columns(single_class_columns);
        let mut oracle =
            VectorKnapsack::new(&classes).within(self.epsilon / GROUPING_KNAPSACK_EPSILON_DIVISOR);
        Ok(lp.solve(&mut oracle, budget)?)
    }
}

/// Groups, found by the span that they have room for.
#[derive(Default)]
struct BestFitBins {
    groups: Vec<Group>,
    by_room: BTreeSet<(u64, usize)>,
}

impl BestFitBins {
    fn open(&mut self, group: Group, room: u64) {
        self.by_room.insert((room, self.groups.len()));
        self.groups.push(group);
    }

    fn best_fit(&mut self, item: ItemIndex, span: u64, mut copies: u32) {
        while copies > 0 {
            let Some(&(room, bin)) = self.by_room.range((span, 0)..).next() else {
                self.open(Group::new(), UNIT_SPAN);
                continue;
            };
            let taken = room.checked_div(span).map_or(copies, |most| most.min(copies.into()) as u32);
            self.by_room.remove(&(room, bin));
            self.by_room.insert((room - span * u64::from(taken), bin));
            self.groups[bin].push((item, taken));
            copies -= taken;
        }
    }
}

/// In trillionths of a bin, and at most 1 for an item that fits a bin.
pub(crate) fn span_rounded_up(instance: &Instance, item: ItemIndex) -> u64 {
    let bin = instance.bin_type(BIN);
    let limits = instance
        .weights(item)
        .iter()
        .zip(bin.capacities())
        .filter(|(_, limit)| (1..UNLIMITED).contains(limit));
    let share = |(&weight, &limit): (&u64, &u64)| {
        (u128::from(weight) * u128::from(UNIT_SPAN)).div_ceil(limit.into()) as u64
    };
    let volume = (instance.sides() > 0).then(|| {
        let share = num_integer::Integer::div_ceil(
            &(instance.item(item).size().volume() * UNIT_SPAN),
            &bin.size().volume(),
        );
        share.to_u64().unwrap_or(UNIT_SPAN)
    });
    limits.map(share).chain(volume).max().unwrap_or(0)
}
