//! `bound`.

use std::time::Instant;

use gvbp::{Bound, Decimal, Task};
use gvbp_core::bounds::packable_copies;

use super::certificate;
use crate::arguments::{self, Listing};
use crate::failure::{Exit, Result, refusal, tell};
use crate::files::Claims;
use crate::signals;
use crate::standard_output;

pub(super) fn run(arguments: &arguments::Bound, started: Instant) -> Result<Exit> {
    let mut claims = Claims::reading([&*arguments.file].into_iter().chain(arguments.input.file()))?;
    let certificate_file = arguments.certificate.as_deref().map(|path| claims.claim(path)).transpose()?;
    let instance = arguments.input.load(&arguments.file)?.instance;
    let packable = packable_copies(&instance, Task::Pack);
    let mut misfits = instance.items().filter(|&(index, item)| packable[index.get()] < item.quantity());
    if let Some((first, _)) = misfits.next() {
        let id = &instance.given_item(first).id;
        tell("warning", &format!("the bounds leave out the items that fit no bin in stock, such as {id:?}"));
    }
    if instance.has_open_sides() {
        tell("note", "these bounds are on the cost; `gvbp pack` also bounds the volume of the bins as cut");
    }
    let cancel = signals::watch()?;
    let options = arguments.limits.options(started.elapsed()).cancel(cancel.clone());
    let bounds = gvbp::bounds(&instance, &options).map_err(refusal)?;
    let best = bounds.iter().map(Bound::value).max().unwrap_or_default();
    standard_output::print(match arguments.format {
        Listing::Text => as_text(&bounds, best),
        Listing::Json => as_json(&bounds, best),
    })?;
    if let Some(file) = certificate_file {
        let options = arguments.limits.for_certificate().cancel(cancel);
        let made = gvbp::certify_bound(&instance, best, &options).map_err(refusal)?;
        certificate::write(&made, &file)?;
        certificate::note_shortfall(&made, Task::Pack, Some(best), None);
    }
    Ok(Exit::Done)
}

fn as_text(bounds: &[Bound], best: Decimal) -> String {
    let width = best.to_string().len().max("bound".len());
    let row = |bound: &Bound| {
        let (value, seconds) = (bound.value().to_string(), bound.time().as_secs_f64());
        format!("{value:>width$}  {seconds:>7.3}  {}\n", bound.method())
    };
    let rows: String = bounds.iter().map(row).collect();
    format!("{:>width$}  seconds  method\n{rows}\nlower bound on cost: {best}\n", "bound")
}

fn as_json(bounds: &[Bound], best: Decimal) -> String {
    let entry = |bound: &Bound| {
        let (method, seconds) = (serde_json::Value::from(bound.method()), bound.time().as_secs_f64());
        format!("\n    {{\"method\": {method}, \"value\": {}, \"seconds\": {seconds:.6}}}", bound.value())
    };
    let entries: Vec<String> = bounds.iter().map(entry).collect();
    format!("{{\n  \"lower_bound\": {best},\n  \"bounds\": [{}\n  ]\n}}\n", entries.join(","))
}
