use super::public::PACKING_SOLVER;
use super::*;

const RECTANGLES: &str = "ID,WIDTH,HEIGHT\n0,4,3\n";
const SHEET: &str = "ID,WIDTH,HEIGHT\n0,20,10\n";

/// Reads the first of these files in a folder that holds them all, as JSON without quotes and as notes.
fn read_folder(files: &[(&str, &str)], flags: &str) -> Result<(String, String), ReadError> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let loaded = read_instance(Input::open(folder.path().join(files[0].0))?, &options(flags)?)?;
    let warnings = loaded.notes.iter().filter(|note| note.is_warning()).map(ToString::to_string);
    Ok((written(&loaded, Layout::OneLine).replace('"', ""), warnings.collect()))
}

#[test]
fn packing_solver_keeps_its_rotations_weights_and_default_costs() {
    let bins = "--bins ID,X,Y,Z,MAXIMUM_WEIGHT,COPIES\n0,20,12,10,400,-1\n1,10,10,10,90,3";
    assert_eq!(
        read(PACKING_SOLVER, bins),
        "{name: in,bins: [{id: 0, size: [20, 12, 10], capacity: {weight: 400}, cost: 2400},\
         {id: 1, size: [10, 10, 10], capacity: {weight: 90}, count: 3, cost: 1000}],items: [\
         {id: 0, size: [6, 4, 3], weights: {weight: 22}, quantity: 14, rotation: {up: [1, 2]}},\
         {id: 1, size: [8, 3, 2], weights: {weight: 15}, quantity: 2, rotation: none}]}"
    );
    assert_has(read("X,Y,Z,ROTATION_ZYX,ROTATION_YZX\n1,2,3,1,1", "--bin 9x9x9"), &["rotation: {up: [0]}"]);
    assert_eq!(read(format!("Title\n{}", PACKING_SOLVER.to_lowercase()), bins), read(PACKING_SOLVER, bins));
    assert_has(notes("X,Y,Z,ROTATIONS,Note\n1,2,3,63,a", "--bin 9x9x9"), &["--input-format packingsolver"]);
    refused(PACKING_SOLVER.replace("51", "17"), bins, &["line 2", "no rule for these rotations"]);
    assert_has(notes("X,COPIES,NESTING_LENGTH\n5,1,1", "--bin 9"), &["warning", "\"NESTING_LENGTH\""]);
}

#[test]
fn only_packing_solvers_own_rectangles_turn_by_default() {
    let turning = read("WIDTH,HEIGHT,ORIENTED\n1,2,0\n3,4,1", "--bin 9x9");
    assert_has(turning, &["{name: in,rotation: any,", "[1, 2]}", "[3, 4], rotation: none}"]);
    assert!(!read("ID,WIDTH,HEIGHT\na,1,2", "--bin 9x9").contains("rotation"));
}

#[test]
fn its_items_are_detected_with_groups_and_stacks_and_under_a_bare_name() {
    for column in ["GROUP", "GROUP_ID", "NEWSTACK", "STACK_ID"] {
        for prefix in ["a_", ""] {
            let items = format!("ID,WIDTH,HEIGHT,{column}\n0,4,3,1\n");
            let files = [(&*format!("{prefix}items.csv"), &*items), (&format!("{prefix}bins.csv"), SHEET)];
            let (instance, warnings) = read_folder(&files, "").unwrap();
            assert_has(instance, &["rotation: any", "[20, 10]"]);
            assert_has(warnings, &[column, "ignored"]);
        }
    }
    assert_has(read("ID,WIDTH,HEIGHT,STACK_ID\n0,4,3,1", "--bin 9x9"), &["rotation: any"]);
    assert_has(notes("X,COPIES\n5,-1", "--bin 9"), &["warning: COPIES of -1"]);
}

#[test]
fn a_plain_table_in_capitals_keeps_its_groups() {
    for (group, flags) in [("food", "--bin 9x9"), ("1", "--bin 9x9 --apart 1,1")] {
        let items = format!("ID,WIDTH,HEIGHT,GROUP\n0,4,3,{group}\n");
        assert_has(read_folder(&[("a_items.csv", &items)], flags).unwrap().0, &[&format!("group: {group}")]);
    }
}

fn with_parameters(rows: &str, flags: &str) -> Result<(String, String), ReadError> {
    let parameters = format!("NAME,VALUE\n{rows}");
    read_folder(
        &[("a_items.csv", RECTANGLES), ("a_bins.csv", SHEET), ("a_parameters.csv", &parameters)],
        flags,
    )
}

#[test]
fn the_stages_and_the_first_cut_are_read_with_packing_solvers_defaults() {
    let idle = "minimum_distance_1_cuts,0\nmaximum_number_2_cuts,-1\nminimum_waste_length,1";
    for (rows, rule) in [
        ("number_of_stages,2\nfirst_stage_orientation,Horizontal", "{stages: 2, first: rip}"),
        ("first_stage_orientation,any", "{stages: 3}"),
        ("cut_type,NonExact", "{stages: 3, first: cross}"),
        ("number_of_stages,unlimited", "guillotine"),
    ] {
        let (instance, warnings) = with_parameters(&format!("{rows}\n{idle}"), "").unwrap();
        assert!(instance.contains(&format!("cuts: {rule},")) && warnings.is_empty(), "{instance}{warnings}");
    }
    let (instance, warnings) =
        with_parameters("cut_type,exact\nminimum_waste_length,20", "--stages 4").unwrap();
    assert_has(instance, &["cuts: {stages: 4, first: cross}"]);
    assert_has(warnings, &["\"cut_type\" = \"exact\"", "minimum_waste_length", "ignored"]);
    for rows in ["number_of_stages,0", "first_stage_orientation,up", "cut_type,neat"] {
        assert_has(
            with_parameters(rows, "").unwrap_err().to_string(),
            &["a_parameters.csv, line 2", "must be"],
        );
    }
}

#[test]
fn a_saw_that_must_avoid_the_defects_draws_a_warning() {
    for (through, is_warned) in [(0, true), (1, false)] {
        let parameters = format!("NAME,VALUE\nnumber_of_stages,3\ncut_through_defects,{through}");
        let defects = ("a_defects.csv", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,9,2,1,1");
        let files =
            [("a_items.csv", RECTANGLES), ("a_bins.csv", SHEET), ("a_parameters.csv", &parameters), defects];
        assert_eq!(read_folder(&files, "").unwrap().1.contains("run through a defect"), is_warned);
    }
}

#[test]
fn the_cut_thickness_is_the_gap_and_other_parameters_draw_a_warning() {
    let read = with_parameters;
    let (instance, warnings) = read("objective,bin-packing\ncut_thickness,2\n", "").unwrap();
    assert!(instance.contains("gap: 2,") && warnings.is_empty(), "{instance}{warnings}");
    assert_has(read("cut_thickness,2", "--bin 9x9").unwrap().0, &["gap: 2,"]);
    assert_has(read("cut_thickness,2", "--gap 1").unwrap().0, &["gap: 1,"]);
    let (_, warnings) = read("objective,bin-packing-with-leftovers\nmin1cut,30\n", "").unwrap();
    assert_has(warnings, &["with-leftovers", "min1cut", "ignored"]);
    assert_has(
        read("cut_thickness,thin", "").unwrap_err().to_string(),
        &["a_parameters.csv, line 2", "thin"],
    );
}

#[test]
fn equal_trims_are_a_margin_and_wider_ones_obstacles() {
    let bins = |trims: &str| {
        format!(
            "--bins ID,WIDTH,HEIGHT,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM,TOP_TRIM_TYPE\n0,20,10,{trims},H"
        )
    };
    let items = "WIDTH,HEIGHT,COPIES\n4,3,1";
    assert_has(read(items, &bins("2,2,2,2")), &["size: [20, 10], margin: 2}"]);
    assert_has(
        read(items, &bins("3,1,1,2")),
        &["margin: 1, obstacles: [{position: [0, 0], size: [3, 10]}, {position: [0, 8], size: [20, 2]}]"],
    );
    assert!(!notes(items, &bins("3,1,1,2")).contains("warning"));
}

#[test]
fn defects_are_obstacles_of_single_sheets() {
    let read = |rows: &str, flags: &str| {
        let (bins, defects) = (format!("{SHEET}1,20,10\n"), format!("ID,BIN,X,Y,WIDTH,HEIGHT\n{rows}"));
        read_folder(&[("a_items.csv", RECTANGLES), ("a_bins.csv", &bins), ("a_defects.csv", &defects)], flags)
    };
    let (instance, warnings) = read("0,1,18,2,5,1\n", "").unwrap();
    assert_has(
        instance,
        &["count: 1, cost: 200},", "count: 1, cost: 200, obstacles: [{position: [18, 2], size: [2, 1]}]"],
    );
    assert_eq!(warnings, "");
    assert!(!read("", "").unwrap().0.contains("count"));
    assert_has(read("0,1,18,2,5,1\n", "--bin 9x9").unwrap().1, &["a_defects.csv", "ignored"]);
    assert_has(read("0,2,1,1,1,1\n", "").unwrap_err().to_string(), &["a_defects.csv, line 2", "from 0 to 1"]);
}

#[test]
fn an_open_dimension_objective_opens_those_sides() {
    for (objective, open) in
        [("open-dimension-x", "open: [0]"), ("ODY", "open: [1]"), ("OpenDimensionXY", "open: [0, 1]")]
    {
        let (instance, warnings) = with_parameters(&format!("objective,{objective}"), "").unwrap();
        assert!(instance.contains(open) && warnings.is_empty(), "{instance}{warnings}");
    }
    assert!(!with_parameters("objective,ODX", "--open none").unwrap().0.contains("open"));
    assert_has(with_parameters("objective,ODZ", "").unwrap_err().to_string(), &["objective", "no side 2"]);
}
