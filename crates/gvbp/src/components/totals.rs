//! Progress and checkpoints of the whole, put together from those of its components.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use gvbp_core::{Decimal, Instance, Observer, PackedBin, Packing, Progress, Task};

use super::component::{Component, Numbering};
use crate::Options;
use crate::options::Saver;
use crate::reduction::doubtful_profit;

/// The better of two bounds on the same thing.
pub(super) fn tighter(task: Task, one: Decimal, other: Decimal) -> Decimal {
    if task == Task::Knapsack { one.min(other) } else { one.max(other) }
}

/// Nothing is told or saved until every component has a packing.
pub(super) struct Totals {
    /// What the items outside every component add to the bound.
    outside_bound: Decimal,
    progress: Option<Mutex<ProgressSum>>,
    checkpoints: Option<Mutex<CheckpointUnion>>,
}

impl Totals {
    pub(super) fn new(whole: &Instance, components: &[Component], task: Task, options: &Options) -> Self {
        let doubtful = if task == Task::Knapsack { doubtful_profit(whole) } else { 0 };
        let outside_bound = whole.grid().profit.to_decimal(doubtful);
        let progress = options.observer.clone().map(|observer| {
            let mut sum = Progress::default();
            sum.unpacked =
                whole.copies() - components.iter().map(|part| part.instance.copies()).sum::<usize>();
            sum.bound = Some(outside_bound);
            let (latest, missing) = (vec![None; components.len()], components.len());
            Mutex::new(ProgressSum { observer, task, sum, latest, missing })
        });
        let checkpoints = options.checkpoints.clone().map(|(interval, saver)| {
            let numberings = components.iter().map(|component| component.numbering.clone()).collect();
            let latest = vec![None; components.len()];
            Mutex::new(CheckpointUnion { saver, interval, saved: None, numberings, latest })
        });
        Self { outside_bound, progress, checkpoints }
    }

    /// The options of one component, with an observer and checkpoints that report here.
    pub(super) fn attach(self: &Arc<Self>, component: usize, mut options: Options) -> Options {
        if self.progress.is_some() {
            let totals = Arc::clone(self);
            options = options.observer(move |progress: &Progress| {
                if let Some(mut sum) = lock(&totals.progress) {
                    sum.update(component, progress.clone());
                }
            });
        }
        if let Some((interval, _)) = options.checkpoints {
            let totals = Arc::clone(self);
            options = options.checkpoints(interval, move |packing, columns| {
                if let Some(mut union) = lock(&totals.checkpoints) {
                    union.update(component, packing, columns);
                }
            });
        }
        options
    }

    /// Takes the components' final bounds, saves the last checkpoint, and gives the bound of the whole.
    pub(super) fn conclude(&self, bounds: impl Iterator<Item = Decimal> + Clone) -> Decimal {
        if let Some(mut sum) = lock(&self.progress) {
            bounds.clone().enumerate().for_each(|(component, bound)| sum.set_bound(component, bound));
        }
        if let Some(mut union) = lock(&self.checkpoints) {
            union.save();
        }
        self.outside_bound + bounds.sum()
    }
}

fn lock<Value>(value: &Option<Mutex<Value>>) -> Option<MutexGuard<'_, Value>> {
    value.as_ref().map(|mutex| mutex.lock().unwrap_or_else(PoisonError::into_inner))
}

struct ProgressSum {
    observer: Arc<dyn Observer>,
    task: Task,
    sum: Progress,
    latest: Vec<Option<Progress>>,
    /// The components that have not reported yet.
    missing: usize,
}

impl ProgressSum {
    fn update(&mut self, component: usize, mut new: Progress) {
        let old = self.latest[component].take();
        self.missing -= usize::from(old.is_none());
        // A new turn starts without the bound of the last, which still holds unless copies were left out.
        if let Some(old) = old.as_ref().filter(|old| self.task == Task::Knapsack || old.unpacked == 0) {
            new.bound =
                old.bound.into_iter().chain(new.bound).reduce(|old, new| tighter(self.task, old, new));
        }
        let changed = old.as_ref() != Some(&new);
        let (old, sum) = (old.unwrap_or_default(), &mut self.sum);
        sum.bins = sum.bins + new.bins - old.bins;
        sum.unpacked = sum.unpacked + new.unpacked - old.unpacked;
        sum.objective = sum.objective + new.objective - old.objective;
        sum.bound =
            sum.bound.map(|bound| bound + new.bound.unwrap_or_default() - old.bound.unwrap_or_default());
        // The components' bounds on volume add up only at the end, once their costs are known to be least.
        sum.volume =
            new.volume.map(|volume| sum.volume.unwrap_or_default() + volume - old.volume.unwrap_or_default());
        self.latest[component] = Some(new);
        if changed && self.missing == 0 {
            self.observer.improved(sum);
        }
    }

    fn set_bound(&mut self, component: usize, bound: Decimal) {
        if let Some(mut progress) = self.latest[component].clone() {
            progress.bound = Some(bound);
            self.update(component, progress);
        }
    }
}

struct CheckpointUnion {
    saver: Saver,
    interval: Duration,
    saved: Option<Instant>,
    numberings: Vec<Numbering>,
    /// Each component's bins and columns, in the numbering of the whole.
    latest: Vec<Option<[Vec<PackedBin>; 2]>>,
}

impl CheckpointUnion {
    fn update(&mut self, component: usize, packing: &Packing, columns: &[PackedBin]) {
        let to_whole =
            |bins: &[PackedBin]| bins.iter().map(|bin| self.numberings[component].to_whole(bin)).collect();
        self.latest[component] = Some([to_whole(&packing.bins), to_whole(columns)]);
        if self.saved.is_none_or(|saved| saved.elapsed() >= self.interval) {
            self.save();
        }
    }

    fn save(&mut self) {
        if self.latest.iter().any(Option::is_none) {
            return;
        }
        let all = |list: usize| {
            self.latest.iter().flatten().flat_map(|lists| &lists[list]).cloned().collect::<Vec<_>>()
        };
        (self.saver)(&Packing::new(all(0)), &all(1));
        self.saved = Some(Instant::now());
    }
}
