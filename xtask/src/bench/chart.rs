//! Line charts in SVG.

const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const WIDTH: usize = 700;
const HEIGHT: usize = 400;
const LEFT: f64 = 70.0;
const RIGHT: f64 = 540.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 340.0;

pub(super) struct Series<'a> {
    pub(super) name: &'a str,
    pub(super) points: Vec<(f64, f64)>,
}

pub(super) struct Axes<'a> {
    /// The ticks of the horizontal axis, at least two and ascending.
    pub(super) steps: &'a [f64],
    pub(super) is_logarithmic: bool,
    pub(super) caption: &'a str,
    /// What follows a number on the horizontal axis, and on the vertical one.
    pub(super) units: [&'a str; 2],
}

/// Percent against seconds, which are on a logarithmic axis with these ticks.
pub(super) fn chart(title: &str, times: &[f64], series: &[Series]) -> String {
    let caption = "time limit for each instance";
    picture(&[panel(
        title,
        &Axes { steps: times, is_logarithmic: true, caption, units: [" s", "%"] },
        series,
    )])
}

/// A file with these panels, two in a row.
pub(super) fn picture(panels: &[String]) -> String {
    let (width, height) = (WIDTH * panels.len().min(2), HEIGHT * panels.len().div_ceil(2));
    let place = |(number, panel): (usize, &String)| {
        format!(
            "<g transform=\"translate({} {})\">\n{panel}\n</g>\n",
            number % 2 * WIDTH,
            number / 2 * HEIGHT
        )
    };
    let panels: String = panels.iter().enumerate().map(place).collect();
    let root = format!(
        r#"xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif""#
    );
    format!(
        "<svg {root} font-size=\"16\">\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{panels}</svg>\n"
    )
}

/// One chart, as a part of a [`picture`].
pub(super) fn panel(title: &str, axes: &Axes, series: &[Series]) -> String {
    let &Axes { steps, is_logarithmic, caption, units: [step_unit, unit] } = axes;
    let ticks = ticks(series.iter().flat_map(|series| &series.points).map(|&(_, value)| value));
    let distance = |step: f64| if is_logarithmic { (step / steps[0]).ln() } else { step - steps[0] };
    let x = |step: f64| LEFT + (RIGHT - LEFT) * distance(step) / distance(steps[steps.len() - 1]);
    let y = |value: f64| BOTTOM - (BOTTOM - TOP) * (value - ticks[0]) / (ticks[ticks.len() - 1] - ticks[0]);
    let mut parts = vec![text(LEFT, 28.0, r#"font-size="20""#, title)];
    for &tick in &ticks {
        parts.push(format!(r##"<path d="M{LEFT} {:.1}H{RIGHT}" stroke="#ddd"/>"##, y(tick)));
        parts.push(text(
            LEFT - 10.0,
            y(tick) + 4.0,
            r#"text-anchor="end""#,
            &format!("{}{unit}", tick as f32),
        ));
    }
    let centred = r#"text-anchor="middle""#;
    parts.extend(
        steps.iter().map(|&step| text(x(step), BOTTOM + 22.0, centred, &format!("{step}{step_unit}"))),
    );
    parts.push(text(LEFT.midpoint(RIGHT), BOTTOM + 46.0, centred, caption));
    for (row, (series, colour)) in series.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let points = series.points.iter().map(|&(step, value)| (x(step), y(value)));
        let path: String = points.clone().map(|(x, y)| format!("{x:.1},{y:.1} ")).collect();
        parts.push(format!(r#"<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>"#));
        parts.extend(
            points.map(|(x, y)| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4" fill="{colour}"/>"#)),
        );
        parts.push(text(
            RIGHT + 14.0,
            TOP + 4.0 + 22.0 * row as f64,
            &format!(r#"fill="{colour}""#),
            series.name,
        ));
    }
    parts.join("\n")
}

/// Round numbers that span 0 and all values.
fn ticks(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let (least, most) =
        values.fold((0.0, 0.1), |(least, most), value: f64| (value.min(least), value.max(most)));
    let least_step = (most - least) / 6.0;
    let unit = 10_f64.powf(least_step.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * unit)
        .find(|&step| step >= least_step)
        .unwrap_or(10.0 * unit);
    ((least / step).floor() as i32..=(most / step).ceil() as i32).map(|tick| f64::from(tick) * step).collect()
}

fn text(x: f64, y: f64, attributes: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{words}</text>"#)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_extreme_points_lie_in_the_corners_and_time_is_logarithmic() {
        let series = Series { name: "a<b", points: vec![(0.1, 10.0), (1.0, 5.0), (10.0, 0.0)] };
        let picture = chart("title", &[0.1, 1.0, 10.0], &[series]);
        assert!(picture.contains(r#"points="70.0,50.0 305.0,195.0 540.0,340.0 ""#), "{picture}");
        assert!(picture.contains(">a&lt;b<"));
    }
}
