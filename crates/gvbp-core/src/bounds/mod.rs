//! Proven combinatorial bounds: from below on the cost of packing, from above on a knapsack's profit.
//!
//! Nearly all come from a [`ConservativeScale`]: a size for each item and a capacity, such that no bin's
//! contents sum to more. Volume is one and so is each weight; better ones count a large item as more than
//! it is and a small one as less. Floats help to choose scales, but each is built and judged in integers.
//!
//! Bounds hold for the numbers on the grid. For the user's own numbers, pass [`Instance::relaxed`].
//!
//! ```
//! use gvbp_core::bounds::{Bound, Tier, lower_bounds};
//! use gvbp_core::{BinSpec, Budget, Instance, ItemSpec};
//!
//! // By area five tiles would need one sheet, but only four fit it.
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("sheet").size([100, 100]))
//!     .item(ItemSpec::new("tile").size([34, 34]).quantity(5))
//!     .build()?;
//! let bounds = lower_bounds(&instance, Tier::Quick, None, &Budget::unlimited());
//! assert_eq!(bounds.iter().map(Bound::value).max(), Some(2));
//! # Ok::<(), gvbp_core::InstanceError>(())
//! ```

mod axis;
mod cardinality;
mod clique;
mod conflicts;
mod cover;
mod evidence;
mod factor;
mod functions;
mod knapsack;
mod lengths;
mod materials;
mod mixed;
mod open;
mod padded;
mod pairs;
mod pool;
mod products;
mod profit;
mod room;
mod scale;
mod strips;
pub(crate) mod together;
mod tuning;
mod view;

use std::time::{Duration, Instant};

#[doc(hidden)]
pub use evidence::{Evidence, Origin, Table};
#[doc(hidden)]
pub use lengths::{NormalLengths, add_shifted};
#[doc(hidden)]
pub use open::{sole_bin_types, volume_bound, volume_in_user_units, volume_of_items};
pub use pairs::can_share;
pub use scale::ConservativeScale;

use self::pool::ScalePool;
use self::view::BinView;
use crate::rules::{RuleKind, RuleSet};
use crate::{BinTypeIndex, Budget, Cost, Instance, Profit, Task};

/// The rules under which the bounds hold. Each only forbids packings, so a bound may ignore it; those on
/// stacking, loading order and balance are ignored by all. Under any other rule only the trivial bound is given.
const RULES: RuleSet = RuleSet::of(&[
    RuleKind::Gap,
    RuleKind::MinSupport,
    RuleKind::MaxLoad,
    RuleKind::Apart,
    RuleKind::Material,
    RuleKind::OnlyIn,
    RuleKind::Together,
    RuleKind::Margin,
    RuleKind::Obstacles,
    RuleKind::Cuts,
    RuleKind::Open,
])
.and(RuleSet::VEHICLES);

/// How hard to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tier {
    /// A few passes over the items.
    Quick,
    /// Some milliseconds for a hundred items, and a fixed amount of work for many.
    Thorough,
}

impl Tier {
    fn limits(self) -> &'static tuning::Limits {
        if self == Self::Quick { &tuning::QUICK } else { &tuning::THOROUGH }
    }
}

/// A proven bound, and how it was proved.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    method: &'static str,
    value: u64,
    time: Duration,
}

impl Bound {
    /// The argument that proves it, in a few words.
    pub fn method(&self) -> &'static str {
        self.method
    }

    /// A cost or a profit, in grid units.
    pub fn value(&self) -> u64 {
        self.value
    }

    /// How long the proof took.
    pub fn time(&self) -> Duration {
        self.time
    }
}

/// Lower bounds on the cost of packing every copy that fits a bin in stock: at least one, in no order.
/// A `together` group that provably fits no single bin does not count.
///
/// Work ends with the budget, or once a bound reaches `target`. Where the stock cannot hold everything,
/// the bounds are those of an impossible task and say nothing about a partial packing.
pub fn lower_bounds(instance: &Instance, tier: Tier, target: Option<Cost>, budget: &Budget) -> Vec<Bound> {
    if instance.rules().beyond(RULES).is_some() {
        return vec![Bound { method: "no cost", value: 0, time: Duration::ZERO }];
    }
    let mut bounds = lower_bounds_of_all(instance, tier, target, budget);
    if target.is_none_or(|target| bounds.iter().all(|bound| bound.value < target)) {
        bounds.extend(materials::lower_bound(instance, tier, budget));
    }
    bounds
}

/// The lower bounds that look at all items at once.
fn lower_bounds_of_all(instance: &Instance, tier: Tier, target: Option<Cost>, budget: &Budget) -> Vec<Bound> {
    let stock = Stock::of(instance, Task::Pack);
    let [only] = stock[..] else { return mixed::lower_bounds(instance, &stock, tier, target, budget) };
    let mut log = BoundLog::new();
    let view = BinView::of(instance, only.bin_type);
    let bins = bins_for(target, only.cost);
    ScalePool::fill(&view, tier, bins, budget, |method, bins| {
        log.record(method, bins.saturating_mul(only.cost))
    });
    log.bounds
}

/// Upper bounds on the profit that the bins in stock can hold: at least one, in no order.
///
/// Work ends with the budget, or once a bound falls to `target`.
pub fn upper_bounds(instance: &Instance, tier: Tier, target: Option<Profit>, budget: &Budget) -> Vec<Bound> {
    if instance.rules().beyond(RULES).is_some() {
        let value = instance.items.iter().map(|item| item.profit * u64::from(item.quantity)).sum();
        return vec![Bound { method: "all items", value, time: Duration::ZERO }];
    }
    let (stock, target) = (Stock::of(instance, Task::Knapsack), target.unwrap_or(0));
    let mut bounds = profit::upper_bounds(instance, &stock, tier, target, budget);
    if bounds.iter().all(|bound| bound.value > target) {
        bounds.extend(materials::upper_bound(instance, &stock, tier, budget));
    }
    bounds
}

/// For each item, its copies if it fits a bin in stock, and otherwise none. A `together` group that provably
/// fits no single bin in stock has none.
#[doc(hidden)]
pub fn packable_copies(instance: &Instance, task: Task) -> Vec<u32> {
    BinView::hull(instance, Stock::of(instance, task).iter().map(|stock| stock.bin_type)).copies
}

/// The best scales found for a bin type other than plain volume and weights, `most` at most, best first.
pub fn conservative_scales(
    instance: &Instance,
    bin_type: BinTypeIndex,
    most: usize,
    budget: &Budget,
) -> Vec<ConservativeScale> {
    if instance.rules().beyond(RULES).is_some() {
        return Vec::new();
    }
    let view = BinView::of(instance, bin_type);
    let pool = ScalePool::fill(&view, Tier::Thorough, u64::MAX, budget, |_, _| ());
    pool.refined().take(most).cloned().collect()
}

/// The bins of one type that may be used.
#[derive(Clone, Copy)]
struct Stock {
    bin_type: BinTypeIndex,
    cost: Cost,
    count: u64,
}

impl Stock {
    /// No packing needs more bins than the most copies that an instance can have.
    fn of(instance: &Instance, task: Task) -> Vec<Self> {
        let all = instance.bin_types().map(|(bin_type, bin)| Self {
            bin_type,
            cost: bin.cost(),
            count: bin.stock(task).unwrap_or(crate::limits::COPIES).into(),
        });
        all.filter(|stock| stock.count > 0).collect()
    }
}

/// Collects bounds, each with the time since the one before. The clock decides nothing.
struct BoundLog {
    bounds: Vec<Bound>,
    since: Instant,
}

impl BoundLog {
    fn new() -> Self {
        Self { bounds: Vec::new(), since: Instant::now() }
    }

    fn record(&mut self, method: &'static str, value: u64) {
        let since = std::mem::replace(&mut self.since, Instant::now());
        self.bounds.push(Bound { method, value, time: self.since - since });
    }
}

/// The bins at this cost that reach a target.
fn bins_for(target: Option<Cost>, cost: Cost) -> u64 {
    target.map_or(u64::MAX, |target| target.div_ceil(cost.max(1)))
}

/// Counts simple operations against the budget.
fn spend(budget: &Budget, operations: usize) {
    budget.spend(operations.div_ceil(tuning::OPERATIONS_A_UNIT) as u64);
}
