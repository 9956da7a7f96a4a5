//! What the paper's theorems and a run's own report promise, checked against a known optimum.
//!
//! An asymptotic ratio allows a constant number of further bins that the paper does not state, so no one
//! instance refutes it. The steps of its proof that hold for every instance are checked instead.

use serde::Deserialize;

/// The paper's b for rectangles: an area of one bin fits so many.
const UNIT_AREA_BINS: u64 = 3;
/// What a comparison of floats from a report may be off by.
const TOLERANCE: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Algorithm {
    Simple,
    BetterSimple,
    RoundAndApprox,
    Compartments,
}

impl Algorithm {
    pub(super) const ALL: [Self; 4] =
        [Self::Simple, Self::BetterSimple, Self::RoundAndApprox, Self::Compartments];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Simple => "simple-pack",
            Self::BetterSimple => "better-simple-pack",
            Self::RoundAndApprox => "rna-pack",
            Self::Compartments => "cb-pack",
        }
    }

    /// The entry of `table:gvbp-aar`, without ε. For better-simple-pack it is always the general one.
    pub(super) fn theorem_ratio(self, weights: usize, turn: bool) -> f64 {
        let count = weights as f64;
        let structure = match (weights, turn) {
            (1, false) => 19.0 / 6.0,
            (1, true) => 3.0,
            (_, false) => count + 4.0,
            (_, true) => count + 3.0,
        };
        match self {
            Self::Simple => 6.0 * (count + 1.0),
            Self::BetterSimple => 3.0 * (1.0 + (count + 1.0).ln()),
            Self::RoundAndApprox => 2.0 * (1.0 + (3.0 * (count + 1.0)).ln()),
            Self::Compartments => 2.0 * (1.0 + (structure / 2.0).ln()),
        }
    }
}

/// What is known of an instance without asking gvbp.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub(super) optimum: u64,
    /// ⌈2 span⌉.
    pub(super) twice_span: u64,
    pub(super) theorem_ratio: f64,
}

/// What is read of a solution.
#[derive(Deserialize)]
pub(super) struct Answer {
    pub(super) bins_used: u64,
    lower_bound: u64,
    report: Report,
}

#[derive(Deserialize)]
struct Report {
    approximation: Approximation,
    /// cb-pack has these facts in a group, and the others at the top.
    sampling: Option<Sampling>,
    #[serde(flatten)]
    own_sampling: Option<Sampling>,
    vector_bins: Option<u64>,
    within_one_weight_factor: Option<bool>,
}

#[derive(Deserialize)]
struct Approximation {
    proven_ratio: f64,
    theorem_ratio: f64,
}

#[derive(Deserialize)]
struct Sampling {
    beta: f64,
    lp_value: f64,
    mu: f64,
    sampled_bins: u64,
    residual_bins: u64,
}

/// The promises that an answer breaks.
pub(super) fn broken(algorithm: Algorithm, known: Known, answer: &Answer) -> Vec<&'static str> {
    let Answer { bins_used: bins, lower_bound, report } = answer;
    let is_within = |amount: f64, ratio: f64| amount <= ratio * known.optimum as f64 + TOLERANCE;
    let by_span = UNIT_AREA_BINS * known.twice_span;
    let mut promises = vec![
        ("the lower bound is at most the optimum", *lower_bound <= known.optimum),
        ("the bins are within the proven ratio", is_within(*bins as f64, report.approximation.proven_ratio)),
        (
            "the theorem's ratio is quoted rightly",
            (report.approximation.theorem_ratio - known.theorem_ratio).abs() < TOLERANCE,
        ),
    ];
    if algorithm == Algorithm::Simple {
        promises.push(("the bins are at most 3⌈2 span⌉", *bins <= by_span));
        promises.push(("the bins are within 6(d + 1)", is_within(*bins as f64, known.theorem_ratio)));
    } else if let Some(sampling) = report.sampling.as_ref().or(report.own_sampling.as_ref()) {
        let draws = (sampling.beta.ln() * sampling.lp_value + TOLERANCE).ceil() as u64;
        let drawn_and_residual = sampling.sampled_bins + sampling.residual_bins;
        promises.push(("the LP is within mu", is_within(sampling.lp_value, sampling.mu)));
        promises.push(("at most ⌈ln β · LP⌉ bins are drawn", sampling.sampled_bins <= draws));
        promises.push((
            "every bin is drawn or residual",
            report.vector_bins.unwrap_or(*bins) <= drawn_and_residual,
        ));
        if algorithm == Algorithm::RoundAndApprox {
            promises.push(("the residual takes at most 3⌈2 span⌉ bins", sampling.residual_bins <= by_span));
        }
    } else {
        promises.push(("the sampling is reported", false));
    }
    if let Some(vector_bins) = report.vector_bins {
        let is_claimed = report.within_one_weight_factor == Some(true);
        let holds = is_within(vector_bins as f64, 1.0 + 1.5_f64.ln());
        promises.push(("a vector bin takes at most 3 bins", *bins <= UNIT_AREA_BINS * vector_bins));
        promises.push(("the vector bins are within 1 + ln 1.5 if that is claimed", holds || !is_claimed));
    }
    promises.into_iter().filter(|&(_, holds)| !holds).map(|(promise, _)| promise).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    /// What is broken by a sound answer of 30 bins, where 10 are optimal, after these changes.
    fn broken_with(algorithm: Algorithm, changes: &[(&str, Value)]) -> Vec<&'static str> {
        let known = Known { optimum: 10, twice_span: 20, theorem_ratio: algorithm.theorem_ratio(1, false) };
        let mut answer = json!({"bins_used": 30, "lower_bound": 10, "report": {
            "approximation": {"proven_ratio": 20.0, "theorem_ratio": known.theorem_ratio},
            "beta": 2.0, "lp_value": 12.0, "mu": 1.2, "sampled_bins": 9, "residual_bins": 21,
            "vector_bins": null, "within_one_weight_factor": false,
        }});
        for (path, value) in changes {
            *answer.pointer_mut(path).unwrap() = value.clone();
        }
        broken(algorithm, known, &serde_json::from_value(answer).unwrap())
    }

    #[test]
    fn each_broken_promise_is_named() {
        use Algorithm::*;
        let vector_bins = |bins: u64| ("/report/vector_bins", json!(bins));
        let cases = [
            (Simple, vec![("/bins_used", json!(61))], "at most 3⌈2 span⌉"),
            (Simple, vec![("/bins_used", json!(121))], "within 6(d + 1)"),
            (Simple, vec![("/lower_bound", json!(11))], "lower bound"),
            (Simple, vec![("/report/approximation/proven_ratio", json!(2.999))], "proven ratio"),
            (Simple, vec![("/report/approximation/theorem_ratio", json!(6.0))], "quoted"),
            (BetterSimple, vec![vector_bins(9)], "a vector bin"),
            (
                BetterSimple,
                vec![vector_bins(15), ("/report/within_one_weight_factor", json!(true))],
                "claimed",
            ),
            (RoundAndApprox, vec![("/report/residual_bins", json!(61))], "the residual"),
            (RoundAndApprox, vec![("/report/sampled_bins", json!(10))], "are drawn"),
            (Compartments, vec![("/report/mu", json!(1.19))], "within mu"),
            (Compartments, vec![("/bins_used", json!(31))], "drawn or residual"),
            (Compartments, vec![("/report/mu", json!(null))], "is reported"),
        ];
        for (algorithm, changes, words) in cases {
            let broken = broken_with(algorithm, &changes);
            assert!(broken.iter().any(|promise| promise.contains(words)), "{words}: {broken:?}");
        }
    }

    #[test]
    fn a_sound_answer_breaks_nothing_even_above_an_asymptotic_ratio() {
        assert!(Algorithm::Compartments.theorem_ratio(1, false) < 3.0);
        assert!(Algorithm::ALL.into_iter().all(|algorithm| broken_with(algorithm, &[]).is_empty()));
    }

    #[test]
    fn the_ratios_for_one_weight_are_the_papers() {
        let thousandths = |algorithm: Algorithm, turn| (algorithm.theorem_ratio(1, turn) * 1000.0).round();
        assert_eq!(
            Algorithm::ALL.map(|algorithm| thousandths(algorithm, false)),
            [12000.0, 5079.0, 5584.0, 2919.0]
        );
        assert_eq!(thousandths(Algorithm::Compartments, true), 2811.0);
    }
}
