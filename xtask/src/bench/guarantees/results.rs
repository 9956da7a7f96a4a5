//! The worst ratios as a table in Markdown, and as a chart for each algorithm.

use super::MOST_WEIGHTS;
use super::promises::Algorithm;
use crate::bench::chart::{self, Axes, Series};

/// The worst that one algorithm did on the instances with so many weights.
pub(super) struct Worst {
    pub(super) algorithm: Algorithm,
    pub(super) weights: usize,
    pub(super) turn: bool,
    pub(super) ratio: f64,
    pub(super) family: &'static str,
}

impl Worst {
    fn theorem_ratio(&self) -> f64 {
        self.algorithm.theorem_ratio(self.weights, self.turn)
    }
}

/// The results of one row must follow each other. A ratio above the theorem's is bold.
pub(super) fn table(results: &[Worst]) -> String {
    let cell = |worst: &Worst| {
        let mark = if worst.ratio > worst.theorem_ratio() { "**" } else { "" };
        format!("{mark}{:.2}{mark} / {:.2} {}", worst.ratio, worst.theorem_ratio(), worst.family)
    };
    let row = |row: &[Worst]| {
        let cells: Vec<_> = row.iter().map(cell).collect();
        format!(
            "| {} | {} | {} |\n",
            row[0].weights,
            if row[0].turn { "yes" } else { "no" },
            cells.join(" | ")
        )
    };
    let (names, count) = (Algorithm::ALL.map(Algorithm::name).join(" | "), Algorithm::ALL.len());
    let rows: String = results.chunks(count).map(row).collect();
    format!("| Weights | Rotation | {names} |\n|{}\n{rows}", "---|".repeat(2 + count))
}

pub(super) fn picture(results: &[Worst]) -> String {
    let steps: Vec<f64> = (1..=MOST_WEIGHTS).map(|weights| weights as f64).collect();
    let axes = Axes { steps: &steps, is_logarithmic: false, caption: "weights", units: ["", ""] };
    let panel = |algorithm: Algorithm| {
        let series = |name, turn: bool, ratio: fn(&Worst) -> f64| {
            let own = results.iter().filter(|worst| worst.algorithm == algorithm && worst.turn == turn);
            Series { name, points: own.map(|worst| (worst.weights as f64, ratio(worst))).collect() }
        };
        let mut all = vec![
            series("worst measured", false, |worst| worst.ratio),
            series("… with rotation", true, |worst| worst.ratio),
            series("theorem", false, Worst::theorem_ratio),
            series("… with rotation", true, Worst::theorem_ratio),
        ];
        all.dedup_by(|second, first| first.name == "theorem" && first.points == second.points);
        chart::panel(&format!("{}: bins over the optimum", algorithm.name()), &axes, &all)
    };
    chart::picture(&Algorithm::ALL.map(panel))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_above_the_theorems_is_bold() {
        let row = Algorithm::ALL.map(|algorithm| Worst {
            algorithm,
            weights: 1,
            turn: true,
            ratio: 3.0,
            family: "full",
        });
        let expected =
            "| 1 | yes | 3.00 / 12.00 full | 3.00 / 5.08 full | 3.00 / 5.58 full | **3.00** / 2.81 full |";
        assert_eq!(table(&row).lines().nth(2), Some(expected));
    }
}
