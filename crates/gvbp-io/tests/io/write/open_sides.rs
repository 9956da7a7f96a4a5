//! Bins that are cut to fit.

use gvbp_core::{Decimal, Rule, Task};
use gvbp_io::write::{Format, Plan, carton_table};
use gvbp_io::{Input, read_solution};
use serde_json::{Value, json};

use super::FORMATS;
use super::plans::{Placed, Sample, written};

const CRATE: &[f64] = &[360.0, 240.0, 200.0];

/// Trucks of 13.6 m with so many crates in a row, and a bound of this length.
fn trucks(rows: &[usize], bound: u32) -> Sample {
    let instance = json!({
        "unit": "cm",
        "bins": [{"id": "truck", "size": [1360, 250, 200], "open": [0], "door": "end"}],
        "items": [{"id": "crate", "size": CRATE, "quantity": rows.iter().sum::<usize>()}],
    });
    let corners = [0.0, 360.0, 720.0].map(|at| [at, 0.0, 0.0]);
    let placed: Vec<Placed> = corners.iter().map(|corner| ("crate", &corner[..], CRATE)).collect();
    let bins = Vec::from_iter(rows.iter().map(|&crates| &placed[..crates]));
    with_volume_bound(Sample::new(instance, Task::Pack, &bins).bounded(rows.len() as u32), bound * 250 * 200)
}

fn with_volume_bound(sample: Sample, bound: u32) -> Sample {
    Sample { solution: sample.solution.with_volume_bound(Some(Decimal::from(bound))), ..sample }
}

/// A roll of width 10 with a row of squares along this axis.
fn roll(squares: usize, axis: usize, cuts: Option<&str>) -> Sample {
    let size = [0, 1].map(|side| (side != axis).then_some(10));
    let instance = json!({"cuts": cuts, "bins": [{"size": size}], "items": [{"id": "a", "size": [10, 10], "quantity": squares}]});
    let corners = Vec::from_iter(
        (0..squares).map(|at| [0, 1].map(|side| if side == axis { 10.0 * at as f64 } else { 0.0 })),
    );
    let placed: Vec<Placed> = corners.iter().map(|corner| ("a", &corner[..], &[10.0; 2][..])).collect();
    Sample::new(instance, Task::Pack, &[&placed])
}

fn first_line(sample: &Sample) -> String {
    sample.written(Format::Text).lines().next().unwrap().to_owned()
}

#[test]
fn the_summary_leads_with_the_length_and_its_gap() {
    assert_eq!(first_line(&trucks(&[2], 600)), "length 7.2 m of 13.6 m (lower bound 6 m, gap 20%)");
    assert_eq!(
        first_line(&trucks(&[3, 3, 2, 1], 3240)),
        "length 10.8 m (2 times), 7.2 m and 3.6 m of 13.6 m; 32.4 m in all (lower bound 32.4 m, gap 0%)"
    );
    for format in [Format::Html, Format::Svg] {
        let picture = trucks(&[2], 600).written(format);
        assert!(picture.contains("7.2 m of 13.6 m") && picture.contains("720 × 250 × 200 cm"), "{picture}");
    }
}

#[test]
fn two_open_sides_give_a_size_and_an_area() {
    let instance = json!({"bins": [{"size": [null, null, 5]}], "items": [{"id": "a", "size": [4, 3, 2]}]});
    let sample = Sample::new(instance, Task::Pack, &[&[("a", &[0.0; 3], &[4.0, 3.0, 2.0])]]);
    assert_eq!(
        first_line(&with_volume_bound(sample, 50)),
        "size 4 × 3 × 5 (area 12, lower bound 10, gap 20%)"
    );
}

#[test]
fn json_and_the_tables_give_each_bin_as_cut() {
    let sample = trucks(&[2, 1], 1000);
    let solution: Value = sample.written(Format::Json).parse().unwrap();
    let totals = ["status", "volume", "volume_bound"].map(|field| solution[field].clone());
    assert_eq!(totals, [json!("feasible"), json!(54_000_000), json!(50_000_000)]);
    assert_eq!(
        [&solution["bins"][1]["size"], &solution["bins"][1]["fill"]],
        [&json!([360, 250, 200]), &json!(0.96)]
    );
    assert!(trucks(&[2, 1], 1080).written(Format::Json).contains("optimal"));
    let table = sample.written(Format::Csv);
    assert!(
        table.contains(",unit,bin_size_x,bin_size_y,bin_size_z\n") && table.ends_with(",cm,360,250,200\n")
    );
    let cartons = carton_table::rows("A", &Plan::new(&sample.instance, &sample.solution));
    assert!(cartons.starts_with("A,1,truck,720,250,200,cm,"), "{cartons}");
}

#[test]
fn sizes_and_volumes_in_a_file_are_checked() {
    let sample = trucks(&[2], 720);
    let faults = |pointer: &str, value: Value| {
        let mut solution: Value = sample.written(Format::Json).parse().unwrap();
        *solution.pointer_mut(pointer).unwrap() = value;
        let given = read_solution(Input::new("plan", solution.to_string()), &sample.instance).unwrap();
        given.check(&sample.instance, Task::Pack)
    };
    assert_eq!(faults("/bins/0/size/0", json!(720)), []);
    for (pointer, value) in
        [("/bins/0/size", json!(null)), ("/bins/0/size/0", json!(1361)), ("/bins/0/size/1", json!(240))]
    {
        assert_eq!(faults(pointer, value)[0].rule, Some(Rule::Size), "{pointer}");
    }
    assert!(faults("/bins/0/size/0", json!(719))[0].rule.is_some());
    for (pointer, value, words) in [
        ("/volume", 5, "volume is given as 5"),
        ("/volume_bound", 40_000_000, "above this solution's own volume"),
        ("/volume_bound", 5, "does not meet its bound of 5"),
    ] {
        assert!(faults(pointer, json!(value))[0].message.contains(words), "{words}");
    }
}

#[test]
fn bins_with_one_layout_but_different_sizes_are_not_grouped() {
    let Sample { instance, solution } = trucks(&[1, 1], 720);
    let mut bins = Vec::from_iter(solution.packing().bins.iter().map(|bin| instance.plan(bin)));
    let page = |bins: &[_]| written(&Plan::from_bins(&instance, Task::Pack, bins).unwrap(), Format::Html);
    assert!(page(&bins).contains("2 identical"));
    bins[1].size.as_mut().unwrap()[0] = Decimal::from(400);
    assert!(!page(&bins).contains("2 identical") && page(&bins).contains("400 × 250 × 200"));
}

#[test]
fn a_long_roll_is_drawn_to_scale_in_rows() {
    for (axis, cuts) in [(0, None), (1, None), (0, Some("guillotine")), (1, Some("guillotine"))] {
        let picture = roll(30, axis, cuts).written(Format::Svg);
        assert!(
            picture.contains("300, ") && picture.contains("in 6 rows") && !picture.contains("not to scale")
        );
    }
    assert!(roll(30, 1, None).written(Format::Html).contains("upper left corner"));
}

#[test]
fn a_roll_of_very_many_items_is_sketched() {
    let picture = roll(12_000, 0, None).written(Format::Svg);
    assert!(picture.matches('z').count() >= 12_000 && picture.len() < 500_000, "{}", picture.len());
}

#[test]
fn an_empty_bin_is_written_in_every_format() {
    for sides in 1..=3 {
        let bin = json!({"size": vec![Value::Null; sides], "door": (sides > 1).then_some("end")});
        let sample = Sample::new(json!({"bins": [bin], "items": []}), Task::Pack, &[&[]]);
        assert!(FORMATS.into_iter().all(|format| !sample.written(format).contains("NaN")));
    }
}
