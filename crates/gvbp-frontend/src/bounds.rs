//! Lower bounds on their own.

use gvbp::{Bound, Decimal, Instance, Task};
use gvbp_core::bounds::packable_copies;

/// The highest of the bounds.
pub fn best(bounds: &[Bound]) -> Decimal {
    bounds.iter().map(Bound::value).max().unwrap_or_default()
}

/// A warning, if the bounds of an instance are not on all its items.
pub fn misfit_warning(instance: &Instance) -> Option<String> {
    let packable = packable_copies(instance, Task::Pack);
    let (first, _) = instance.items().find(|&(index, item)| packable[index.get()] < item.quantity())?;
    let id = &instance.given_item(first).id;
    Some(format!("the bounds leave out the items that fit no bin in stock, such as {id:?}"))
}

/// The best bound and a list of all, as JSON.
pub fn as_json(bounds: &[Bound]) -> String {
    let entry = |bound: &Bound| {
        let (method, seconds) = (serde_json::Value::from(bound.method()), bound.time().as_secs_f64());
        format!("\n    {{\"method\": {method}, \"value\": {}, \"seconds\": {seconds:.6}}}", bound.value())
    };
    let entries: Vec<String> = bounds.iter().map(entry).collect();
    format!("{{\n  \"lower_bound\": {},\n  \"bounds\": [{}\n  ]\n}}\n", best(bounds), entries.join(","))
}
