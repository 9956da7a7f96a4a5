//! The best packing and the best bound so far, shared by all who search.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use gvbp_core::bounds::{Bound, Tier, lower_bounds, upper_bounds};
use gvbp_core::{Budget, Cancel, Decimal, Faults, Instance, Packing, Profit, Task, verify};
use gvbp_place::Price;

/// How good a packing is; less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    pub(crate) profit: Reverse<Profit>,
    /// Copies that fit a bin in stock and are in none.
    pub(crate) left: usize,
    pub(crate) price: Price,
    /// With open sides, the volume of the bins as cut and the sum of their sides, which is least for a cube.
    pub(crate) cut: (Decimal, Decimal),
}

impl Score {
    /// Whether it packs as much as another, at the same cost.
    pub(crate) fn has_cost_of(&self, other: &Self) -> bool {
        (self.profit, self.left, self.price.cost) == (other.profit, other.left, other.price.cost)
    }
}

type Listener<'a> = Box<dyn Fn(&Incumbent<'_>) + Send + Sync + 'a>;

/// The best packing of an instance so far, and the best proven bound. Threads may share it.
///
/// Packings are ranked by profit, then by copies packed, then by cost, then by bin volume. With open sides that is the
/// volume as cut, and then bins that are nearer a cube come first.
pub struct Incumbent<'a> {
    instance: &'a Instance,
    task: Task,
    prices: Vec<Price>,
    packable: usize,
    best: Mutex<Option<(Score, Arc<Packing>)>>,
    bound: AtomicU64,
    /// With open sides: a proven bound on the volume, and the score whose copies and cost it is for.
    volume_bound: Mutex<Option<(Score, Decimal)>>,
    /// Whether no packing of the best cost has smaller bins, or the search for one has been given up.
    smallest: AtomicBool,
    /// Cancelled once nothing is left to look for.
    finished: Cancel,
    listener: Option<Listener<'a>>,
}

impl<'a> Incumbent<'a> {
    /// No packing yet, and the bound that needs no proof: no cost, or the profit of all that may fit.
    pub fn new(instance: &'a Instance, task: Task) -> Self {
        let stocked = instance.bin_types().filter(|(_, bin)| bin.stock(task) != Some(0));
        // Where the grid rounds, an item that does not fit on it may still fit by the user's numbers.
        let (mut copies, mut profit, rounds) = (0, 0, !instance.grid().is_exact());
        for (index, item) in instance.items() {
            let fits = stocked.clone().any(|(bin, _)| instance.fits(index, bin));
            copies += if fits { item.quantity() as usize } else { 0 };
            profit += if fits || rounds { item.profit() * u64::from(item.quantity()) } else { 0 };
        }
        Self {
            instance,
            task,
            prices: Price::list(instance),
            packable: copies,
            best: Mutex::default(),
            bound: AtomicU64::new(if task == Task::Knapsack { profit } else { 0 }),
            smallest: AtomicBool::new(
                task == Task::Knapsack || (instance.bin_types().len() == 1 && !instance.has_open_sides()),
            ),
            volume_bound: Mutex::default(),
            finished: Cancel::new(),
            listener: None,
        }
    }

    /// Calls `listener` after each better packing or bound.
    #[must_use]
    pub fn with_listener(self, listener: impl Fn(&Incumbent<'_>) + Send + Sync + 'a) -> Self {
        Self { listener: Some(Box::new(listener)), ..self }
    }

    /// The instance that is being solved.
    pub fn instance(&self) -> &'a Instance {
        self.instance
    }

    /// What is asked.
    pub fn task(&self) -> Task {
        self.task
    }

    /// Verifies a packing, keeps it if it is the best so far, and says whether it was.
    pub fn offer(&self, packing: Packing) -> Result<bool, Faults> {
        verify(self.instance, &packing, self.task)?;
        Ok(self.keep(packing))
    }

    /// As [`offer`](Self::offer), for the search's own packings, which are too many to verify each.
    pub(crate) fn keep(&self, packing: Packing) -> bool {
        self.replace(packing, false)
    }

    /// As [`keep`](Self::keep), but it also takes the place of a packing that is as good.
    pub(crate) fn keep_unless_worse(&self, packing: Packing) {
        self.replace(packing, true);
    }

    fn replace(&self, mut packing: Packing, wins_ties: bool) -> bool {
        packing.bins.retain(|bin| !bin.placements.is_empty());
        debug_assert_eq!(verify(self.instance, &packing, self.task), Ok(()));
        let mut score = Score {
            profit: Reverse(packing.profit(self.instance)),
            left: self.packable.saturating_sub(packing.bins.iter().map(|bin| bin.placements.len()).sum()),
            price: packing.bins.iter().map(|bin| self.prices[bin.bin_type.get()]).sum(),
            cut: Default::default(),
        };
        if self.instance.has_open_sides() {
            for bin in &packing.bins {
                let size: Vec<Decimal> = self.instance.size_as_cut(bin).collect();
                score.cut =
                    (score.cut.0 + size.iter().copied().product(), score.cut.1 + size.into_iter().sum());
            }
            score.price.volume = 0;
        }
        {
            let mut best = self.lock();
            if let Some((known, kept)) = best.as_mut().filter(|(known, _)| *known <= score) {
                if wins_ties && *known == score {
                    *kept = Arc::new(packing);
                }
                return false;
            }
            *best = Some((score, Arc::new(packing)));
        }
        self.announce();
        true
    }

    /// The best packing so far.
    pub fn best(&self) -> Option<Arc<Packing>> {
        self.lock().as_ref().map(|(_, packing)| Arc::clone(packing))
    }

    pub(crate) fn scored_best(&self) -> Option<(Score, Arc<Packing>)> {
        self.lock().clone()
    }

    /// A copy of the best packing, which has no bins if none was offered.
    pub(crate) fn copy_of_best(&self) -> Packing {
        self.best().as_deref().cloned().unwrap_or_default()
    }

    /// The best packing, which has no bins if none was offered.
    pub fn into_best(self) -> Packing {
        self.lock().take().map(|(_, packing)| Arc::unwrap_or_clone(packing)).unwrap_or_default()
    }

    /// Proves the combinatorial bounds, for the user's own numbers where the grid rounds them.
    pub fn tighten(&self, tier: Tier, budget: &Budget) {
        let relaxed = self.instance.relaxed();
        if self.task != Task::Knapsack {
            return self.prove(
                lower_bounds(&relaxed, tier, self.objective(), budget)
                    .iter()
                    .map(Bound::value)
                    .max()
                    .unwrap_or(0),
            );
        }
        let vanished =
            self.instance.items().zip(relaxed.items()).filter(|(_, (_, relaxed))| relaxed.quantity() == 0);
        let vanished: Profit =
            vanished.map(|((_, item), _)| item.profit() * u64::from(item.quantity())).sum();
        let target = self.objective().map(|profit| profit.saturating_sub(vanished));
        let least = upper_bounds(&relaxed, tier, target, budget).iter().map(Bound::value).min();
        self.prove(least.map_or(Profit::MAX, |bound| bound.saturating_add(vanished)));
    }

    /// Records a proven bound in grid units: on the cost of packing everything from below, or for the
    /// knapsack on the profit from above.
    pub fn prove(&self, bound: u64) {
        let tighter = match self.task {
            Task::Knapsack => self.bound.fetch_min(bound, Ordering::Relaxed) > bound,
            _ => self.bound.fetch_max(bound, Ordering::Relaxed) < bound,
        };
        if tighter {
            self.announce();
        }
    }

    /// The tightest bound so far.
    pub fn bound(&self) -> u64 {
        self.bound.load(Ordering::Relaxed)
    }

    /// With open sides, the volume of the best packing's bins as cut, in the user's units.
    pub fn volume(&self) -> Option<Decimal> {
        self.score().filter(|_| self.instance.has_open_sides()).map(|score| score.cut.0)
    }

    /// A proven lower bound on the [`volume`](Self::volume) of packings of the same copies at the same cost.
    pub fn volume_bound(&self) -> Option<Decimal> {
        let (score, (known, bound)) = (self.score()?, (*lock(&self.volume_bound))?);
        known.has_cost_of(&score).then_some(bound)
    }

    /// Records a bound on the volume for the copies and the cost of this score.
    pub(crate) fn prove_volume(&self, score: Score, bound: Decimal) {
        let is_tighter = self.score().is_some_and(|best| best.has_cost_of(&score)) && {
            let mut known = lock(&self.volume_bound);
            let is_tighter = known.is_none_or(|(other, known)| !other.has_cost_of(&score) || known < bound);
            *known = if is_tighter { Some((score, bound)) } else { *known };
            is_tighter
        };
        if is_tighter {
            self.announce();
        }
    }

    /// What the bound is compared with: the best profit, or the cost of the best complete packing.
    pub fn objective(&self) -> Option<u64> {
        let score = self.score()?;
        if self.task == Task::Knapsack {
            Some(score.profit.0)
        } else {
            (score.left == 0).then_some(score.price.cost)
        }
    }

    /// Whether the best packing meets the bound.
    pub fn is_proven(&self) -> bool {
        let meets = |objective| {
            if self.task == Task::Knapsack { objective >= self.bound() } else { objective <= self.bound() }
        };
        self.objective().is_some_and(meets)
    }

    /// Whether nothing is left to look for: the bound is met, and no smaller bins were found at that cost.
    pub fn is_finished(&self) -> bool {
        self.smallest.load(Ordering::Relaxed) && self.is_proven()
    }

    /// Ends the search for smaller bins at the best cost. It proves nothing.
    pub(crate) fn accept_volume(&self) {
        self.smallest.store(true, Ordering::Relaxed);
        self.notice_finish();
    }

    /// The budget, ending also when this is finished.
    pub(crate) fn watch(&self, budget: Budget) -> Budget {
        budget.with_cancel(self.finished.clone())
    }

    /// A copy that shares nothing and has no listener.
    pub(crate) fn duplicate(&self) -> Self {
        let copy = Self::new(self.instance, self.task);
        copy.absorb(self);
        copy
    }

    /// Takes over whatever another incumbent of the same instance knows better.
    pub(crate) fn absorb(&self, other: &Incumbent) {
        if let Some(best) = other.best() {
            self.keep(Arc::unwrap_or_clone(best));
        }
        self.prove(other.bound());
        if let Some((score, bound)) = other.score().zip(other.volume_bound()) {
            self.prove_volume(score, bound);
        }
        if other.is_finished() {
            self.accept_volume();
        }
    }

    /// Moves items in a way that leaves the score as it is.
    pub(crate) fn rearrange(&self, change: impl FnOnce(&mut Packing)) {
        if let Some((_, packing)) = self.lock().as_mut() {
            change(Arc::make_mut(packing));
            debug_assert_eq!(verify(self.instance, packing, self.task), Ok(()));
        }
    }

    pub(crate) fn score(&self) -> Option<Score> {
        self.lock().as_ref().map(|&(score, _)| score)
    }

    /// The price of the best complete packing.
    pub(crate) fn price(&self) -> Option<Price> {
        self.score().filter(|score| score.left == 0).map(|score| score.price)
    }

    fn notice_finish(&self) {
        if self.is_finished() {
            self.finished.cancel();
        }
    }

    fn announce(&self) {
        self.notice_finish();
        if let Some(listener) = &self.listener {
            listener(self);
        }
    }

    fn lock(&self) -> MutexGuard<'_, Option<(Score, Arc<Packing>)>> {
        lock(&self.best)
    }
}

fn lock<Value>(value: &Mutex<Value>) -> MutexGuard<'_, Value> {
    value.lock().unwrap_or_else(PoisonError::into_inner)
}
