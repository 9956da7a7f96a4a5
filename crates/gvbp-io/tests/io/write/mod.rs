//! The writers, on plans that are written out.

pub(crate) mod bay;
mod cartons;
mod escaping;
mod open_sides;
mod pictures;
pub(crate) mod plans;
pub(crate) mod rules;
mod totals;
pub(crate) mod workshop;

use gvbp_core::{Decimal, Report, Task};
use gvbp_io::write::{Format, Plan};
use gvbp_io::{Input, read_solution};
use insta::assert_snapshot;
use serde_json::{Value, json};

use self::plans::{Sample, cubes, pair, pallets, written};

const FORMATS: [Format; 6] =
    [Format::Text, Format::Json, Format::JsonLine, Format::Csv, Format::Html, Format::Svg];

#[test]
fn the_summary_names_the_binding_limit_the_weak_box_and_the_unpacked() {
    assert_snapshot!("pallets_text", pallets().written(Format::Text));
}

#[test]
fn json_keeps_decimals_and_meta_digit_for_digit() {
    assert_snapshot!("pallets_json", pallets().written(Format::Json));
}

#[test]
fn csv_has_a_row_for_each_copy_and_each_unpacked_item() {
    assert_snapshot!("pallets_csv", pallets().written(Format::Csv));
}

#[test]
fn json_on_one_line_says_the_same_and_reads_back_without_a_fault() {
    for sample in (0..=6).map(|sides| pair(sides, "a")).chain([pallets()]) {
        let (spread, line) = (sample.written(Format::Json), sample.written(Format::JsonLine));
        assert_eq!(line.find('\n'), Some(line.len() - 1));
        assert_eq!(line.parse::<Value>().unwrap(), spread.parse::<Value>().unwrap());
        let given = read_solution(Input::new("plan.json", line), &sample.instance).unwrap();
        assert_eq!(given.check(&sample.instance, Task::Pack), []);
    }
}

#[test]
fn without_geometry_json_has_no_position_size_or_fill() {
    let solution: Value = pair(0, "a").written(Format::Json).parse().unwrap();
    let copy = json!({"id": "a", "meta": "a"});
    assert_eq!(solution["bins"], json!([{"bin": "a", "load": {"a": 4}, "items": [copy, copy]}]));
}

#[test]
fn a_knapsack_gives_its_profit_and_the_gap_to_its_upper_bound() {
    let instance =
        json!({"bins": [{"id": "bar", "size": [5]}], "items": [{"id": "rod", "size": [3], "quantity": 2}]});
    let sample = Sample::new(instance, Task::Knapsack, &[&[("rod", &[0.0], &[3.0])]]).bounded(4);
    let solution: Value = sample.written(Format::Json).parse().unwrap();
    assert_eq!(
        [&solution["profit"], &solution["upper_bound"], &solution["lower_bound"]],
        [&json!(3), &json!(4), &json!(null)]
    );
    assert!(
        sample
            .written(Format::Text)
            .starts_with("1 of 2 items in 1 bin, feasible\nprofit 3, upper bound 4, gap 25%\n")
    );
}

#[test]
fn a_report_with_a_number_that_json_lacks_is_still_json() {
    let Sample { instance, solution } = pair(1, "a");
    let solution = solution.with_report(Report::new().with("mu", f64::INFINITY).with("tiny", 1e-300));
    let solution: Value = Sample { instance, solution }.written(Format::Json).parse().unwrap();
    assert_eq!(solution["report"], json!({"mu": null, "tiny": 1e-300}));
}

#[test]
fn the_summary_of_thousands_of_different_bins_fits_a_screen() {
    let ids: Vec<String> = (1..=3000).map(|number| number.to_string()).collect();
    let items =
        Value::from_iter(ids.iter().zip(1..).map(|(id, kg)| json!({"id": id, "weights": {"kg": kg}})));
    let placed: Vec<plans::Placed> = ids[..2000].iter().map(|id| (&id[..], &[][..], &[][..])).collect();
    let instance = json!({"bins": [{"id": "van", "capacity": {"kg": 2000}}], "items": items});
    let summary = Sample::new(instance, Task::Pack, &Vec::from_iter(placed.chunks(1))).written(Format::Text);
    assert!(summary.lines().count() <= 45, "{summary}");
    assert!(summary.contains("… and 1980 more bins") && summary.contains("… and 990 more"), "{summary}");
}

#[test]
fn a_plan_that_is_written_in_parts_keeps_every_bin_in_its_place() {
    let sample = cubes(45, 10);
    let solution: Value = sample.written(Format::Json).parse().unwrap();
    let firsts = solution["bins"].as_array().unwrap().iter().map(|bin| bin["items"][0]["id"].clone());
    assert!(firsts.eq((0..45).map(|bin| json!(format!("box {}", 1000 * bin + 1)))));
    let table = sample.written(Format::Csv);
    assert_eq!(table.lines().count(), 45_001);
    assert!(table.ends_with("\n45,crate,1000,box 45000,1,9,9,9,1,1,1,\n"));
    assert!(sample.written(Format::Text).contains("\n1-45  crate   1000  100%"));
}

#[test]
fn a_steady_load_draws_no_advice_on_support() {
    assert!(!cubes(1, 2).written(Format::Text).contains("--min-support"));
}

#[test]
fn no_items_and_an_empty_bin_are_written_in_every_format() {
    for (sides, bins) in (0..=3).flat_map(|sides| [(sides, 0), (sides, 1)]) {
        let instance = json!({"bins": [{"id": "b", "size": vec![1; sides], "capacity": {"kg": 0}, "cost": 0}], "items": []});
        let sample = Sample::new(instance, Task::Pack, &vec![&[][..]; bins]).bounded(0);
        for text in FORMATS.map(|format| sample.written(format)) {
            assert!(text.ends_with('\n') && !text.contains("NaN"), "{text}");
        }
        assert!(sample.written(Format::Text).starts_with(&format!("0 items in {bins} bin")));
    }
}

#[test]
fn another_solvers_bound_is_called_stated_and_dropped_if_the_plan_refutes_it() {
    let Sample { instance, solution } = cubes(2, 1);
    let bins = Vec::from_iter(solution.packing().bins.iter().map(|bin| instance.plan(bin)));
    let summary = |bound: u32| {
        let plan = Plan::from_bins(&instance, Task::Pack, &bins).unwrap();
        written(&plan.with_stated_bound(Decimal::from(bound)), Format::Text)
    };
    assert!(summary(2).contains("stated to be optimal\ncost 2, stated lower bound 2, gap 0%\n"));
    assert!(summary(3).contains("feasible\ncost 2\n"));
    assert!(Plan::from_bins(&instance, Task::Pack, &[bins[0].clone(), bins[0].clone()]).is_err());
}
