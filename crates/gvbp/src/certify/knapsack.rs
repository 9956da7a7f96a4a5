//! The reasons for an upper bound on the profit.

use std::collections::BTreeMap;

use gvbp_core::bounds::Evidence;
use gvbp_core::{Budget, Decimal, Instance, Task};
use gvbp_proof::{Checker, Part, Reason};

use super::{OFFER_STEPS, reasons};

/// The one part of the best certificate found: it ends at `target`, or with the budget.
pub(super) fn parts(instance: &Instance, checker: &Checker, target: Decimal, budget: &Budget) -> Vec<Part> {
    let mut best = (None, vec![Part { items: None, scales: Vec::new() }]);
    // Keeps the scales if they are the best, and says whether to stop.
    let mut offer = |scales: Vec<Reason>| {
        let parts = vec![Part { items: None, scales }];
        let bound = checker.bound(&BTreeMap::new(), &parts, OFFER_STEPS).ok();
        if bound.is_some() && (best.0.is_none() || bound < best.0) {
            best = (bound, parts);
        }
        best.0.is_some_and(|bound| bound <= target) || budget.is_over()
    };
    if offer(Vec::new()) || reasons::plain(instance).into_iter().any(|reason| offer(vec![reason])) {
        return best.1;
    }
    let relaxed = &*instance.relaxed();
    let stock = instance.bin_types().map(|(bin_type, bin)| (bin_type, bin.stock(Task::Knapsack)));
    let stock: Vec<_> = stock.filter(|&(_, count)| count != Some(0)).collect();
    let mut functions = Vec::new();
    for &(bin_type, _) in &stock {
        let scales = Evidence::of(relaxed, bin_type, budget).scales;
        functions = scales.iter().filter_map(|(origin, _)| reasons::functions(relaxed, origin)).collect();
        if budget.is_over() || functions.iter().any(|reason| offer(vec![reason.clone()])) {
            return best.1;
        }
    }
    // With one bin, the profits themselves are prices, and the target is their cap.
    if let [(only, Some(1))] = stock[..] {
        let profits: Vec<u64> = instance.items().map(|(_, item)| item.profit()).collect();
        let cap = reasons::units(target, instance.grid().profit);
        functions.push(reasons::prices(instance, &profits, &[(only, cap)]));
        offer(functions);
    }
    best.1
}
