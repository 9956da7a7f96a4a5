//! cb-pack, whose crate is not even compiled without HiGHS.

use gvbp_core::{Packing, Report};

use crate::error::Cause;
use crate::job::Job;

#[cfg(feature = "highs")]
pub(super) fn run(job: &Job) -> Result<(Packing, Report), Cause> {
    use gvbp_cbpack::{Settings, Thresholds, cb_pack};

    let options = job.options;
    let thresholds = match options.thresholds.unwrap_or_default() {
        crate::Thresholds::Practical => Thresholds::Practical,
        crate::Thresholds::Paper => Thresholds::Paper,
    };
    let mut settings = Settings::default().thresholds(thresholds).seed(options.seed);
    if let Some(epsilon) = options.epsilon {
        settings = settings.epsilon(epsilon);
    }
    if let Some(beta) = options.beta {
        settings = settings.beta(beta);
    }
    Ok(cb_pack(&job.reduction.instance, &settings, &job.budget)?)
}

#[cfg(not(feature = "highs"))]
pub(super) fn run(_: &Job) -> Result<(Packing, Report), Cause> {
    Err("cb-pack needs the LP solver HiGHS, which this build lacks: use another algorithm, or install \
         without --no-default-features, which takes cmake, a C++ compiler and libclang"
        .into())
}
