//! `bound`.

use std::time::Instant;

use gvbp::{Bound, Decimal, Task};
use gvbp_frontend::files::Claims;
use gvbp_frontend::verify::{shortfalls, write_certificate};
use gvbp_frontend::{Result, bounds};

use crate::arguments::{self, Listing};
use crate::exit::Exit;
use crate::messages::tell;
use crate::{signals, standard_output};

pub(super) fn run(arguments: &arguments::Bound, started: Instant) -> Result<Exit> {
    let mut claims = Claims::reading([&*arguments.file].into_iter().chain(arguments.input.file()))?;
    let certificate_file = arguments.certificate.as_deref().map(|path| claims.claim(path)).transpose()?;
    let instance = arguments.input.load(&arguments.file)?.instance;
    if let Some(warning) = bounds::misfit_warning(&instance) {
        tell("warning", &warning);
    }
    if instance.has_open_sides() {
        tell("note", "these bounds are on the cost; `gvbp pack` also bounds the volume of the bins as cut");
    }
    let cancel = signals::watch()?;
    let options = arguments.limits.search().options(started.elapsed()).cancel(cancel.clone());
    let bounds = gvbp::bounds(&instance, &options)?;
    let best = bounds::best(&bounds);
    standard_output::print(match arguments.format {
        Listing::Text => as_text(&bounds, best),
        Listing::Json => bounds::as_json(&bounds),
    })?;
    if let Some(file) = certificate_file {
        let options = arguments.limits.search().for_certificate().cancel(cancel);
        let made = gvbp::certify_bound(&instance, best, &options)?;
        write_certificate(&made, &file)?;
        shortfalls(&made, Task::Pack, Some(best), None).iter().for_each(|note| tell("note", note));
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
