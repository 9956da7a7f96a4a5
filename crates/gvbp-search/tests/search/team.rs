//! Threads, budgets and the assistant.

use gvbp_core::{BinSpec, Budget, Cancel, Instance, ItemSpec, Packing, Task, verify};
use gvbp_search::{Assistant, Incumbent, Search, Turn};

use crate::large::uniform;
use crate::mixes::mix;

#[test]
fn counted_work_gives_the_same_packing_on_several_threads() {
    let instances = (0..25).map(|seed| mix(seed, 30, 3).0).chain([uniform(2, 9000, 400, None)]);
    for (number, instance) in instances.enumerate() {
        let run = || -> (u64, Packing) {
            let incumbent = Incumbent::new(&instance, Task::Pack);
            Search::default().seed(3).threads(3).run(&incumbent, &Budget::unlimited().with_effort(1200));
            (incumbent.bound(), incumbent.into_best())
        };
        assert!(run() == run(), "instance {number}");
    }
}

/// Checks what it is shown, and ends the run once it has been shown some bins.
struct Inspector {
    switch: Cancel,
    bins: usize,
}

impl Assistant for Inspector {
    fn assist(&mut self, turn: &mut Turn<'_>) {
        for bin in turn.take_bins() {
            assert_eq!(verify(turn.incumbent().instance(), &Packing::new(vec![bin]), Task::Pack), Ok(()));
            self.bins += 1;
            self.switch.cancel();
        }
    }
}

#[test]
fn an_assistant_sees_valid_bins_and_a_switch_ends_the_run() {
    let instance = uniform(3, 150, 800, None);
    let mut inspector = Inspector { switch: Cancel::new(), bins: 0 };
    let budget = Budget::unlimited().with_effort(1_000_000).with_cancel(inspector.switch.clone());
    Search::default().threads(2).run_with(&Incumbent::new(&instance, Task::Pack), &budget, &mut inspector);
    assert!(inspector.bins > 0);
    assert!(budget.spent() < 1_000_000);
}

#[test]
fn an_incumbent_refuses_a_packing_that_is_not_of_its_instance() {
    let (instance, larger) = (uniform(2, 5, 400, None), uniform(2, 50, 400, None));
    let incumbent = Incumbent::new(&instance, Task::Pack);
    assert!(incumbent.offer(crate::pack_all(&larger, 0)).is_err());
    assert_eq!(incumbent.offer(crate::pack_all(&instance, 0)), Ok(true));
}

#[test]
fn a_knapsack_bound_counts_an_item_that_fits_only_by_digits_that_the_grid_rounds() {
    let instance = Instance::builder()
        .bin(BinSpec::new("bar").size([1.000_000_005]))
        .item(ItemSpec::new("long").size([1.000_000_004]).profit(10))
        .item(ItemSpec::new("short").size([0.5]).profit(1))
        .build()
        .unwrap();
    let (packing, bound) = crate::solve(&instance, Task::Knapsack, 1000);
    assert_eq!((packing.profit(&instance), bound), (1, 10));
}
