//! The rules in columns and flags, and the warnings of what only sounds like one.

use gvbp_core::Instance;

use super::*;

const CUBE: &str = "--bin 9x9x9 --capacity kg=90";

/// The material of each item, then of each bin type.
fn materials(table: &str, flags: &str) -> String {
    let instance = load(table, flags).unwrap().instance;
    let items = instance.items().map(|(item, _)| instance.given_item(item).material());
    let bins = instance.bin_types().map(|(bin, _)| instance.given_bin(bin).material);
    let name = |material: Option<gvbp_core::MaterialIndex>| {
        material.map_or("-", |index| &instance.materials()[index.get()])
    };
    format!(
        "{} in {}",
        items.map(name).collect::<Vec<_>>().join(", "),
        bins.map(name).collect::<Vec<_>>().join(", ")
    )
}

fn only_in(instance: &Instance) -> Vec<String> {
    instance
        .items()
        .map(|(item, _)| instance.given_item(item).only_in().unwrap_or_default().join("+"))
        .collect()
}

#[test]
fn the_usual_spellings_of_each_rule_are_obeyed() {
    for (headers, cell, rule) in [
        ("max_stack_load_kg|Max weight on top|Load bearing (kg)|Stacking limit (kg)", "20", "max_load: 20"),
        ("rotate_allowed|Can be rotated?|allowRotation", "FALSE", "rotation: none"),
        ("Rotation", "ANY", "rotation: any"),
        ("Do not rotate|Fixed orientation", "x", "rotation: none"),
        ("This_Way_Up|Do not tip|Upright only", "TRUE", "rotation: upright"),
        ("This_Way_Up|Keep upright", "FALSE", "rotation: any"),
        ("Tiltable", "no", "rotation: upright"),
        ("Do Not Stack|non-stackable", "Y", "max_load: 0"),
        ("Fragile|zerbrechlich", "Y", "fragile: true"),
        ("Stop|Drop no.|Delivery sequence|drop", "2", "stop: 2"),
        ("Can stack|stapelbar", "nein", "max_load: 0"),
        ("Enabled|Active|include", "false", "items: []"),
    ] {
        for header in headers.split('|') {
            let table = format!("l,w,h,kg,{header}\n1,2,3,4,{cell}");
            assert_has(read(&table, CUBE), &[rule]);
            assert!(!notes(&table, CUBE).contains("warning"), "{}", notes(&table, CUBE));
        }
    }
    assert_has(notes("l,enabled\n1,no\n2,yes\n,0", "--bin 9"), &["lines 2, 4: 2 disabled rows are left out"]);
    refused("l,enabled\n1,perhaps", "--bin 9", &["line 2", "neither yes nor no"]);
}

#[test]
fn an_ignored_column_that_sounds_like_a_constraint_is_a_warning() {
    for header in [
        "Grain",
        "Door",
        "Delivery stop",
        "Hazmat class",
        "UN number",
        "Max layers",
        "Temp (°C)",
        "Thickness",
        "Orientation",
        "Material",
    ] {
        let table = format!("l,w,h,kg,{header}\n1,2,3,4,A\n1,2,3,4,B");
        assert_has(notes(table, CUBE), &[&format!("warning: column \"{header}\" is ignored")]);
    }
    assert!(!notes("l,w,h,kg,Colour,Top band,Hazmat\n1,2,3,4,red,oak,", CUBE).contains("warning"));
}

#[test]
fn an_error_cell_is_never_a_comment_or_a_name() {
    for error in ["#REF!", "#DIV/0!", "#N/A", "#NAME?", "#BEZUG!", "#NV", "#¡VALOR!", "#Н/Д"] {
        refused(format!("l\n1\n{error}\n2"), "--bin 9", &["line 3", "is not a number"]);
        refused(format!("id,l\na,1\n\n{error}"), "--bin 9", &["line 4", "error"]);
    }
    let sheet = workbooks::rows("l\n1\n<t=\"e\"><v>#REF!</v>\n2");
    refused(workbooks::archive(&workbooks::parts(&[("Cuts", sheet)])), "--bin 9", &["line 3", "#REF!"]);
    assert_eq!(read("l\n1\n#spare\n# check this!", "--bin 9"), read("l\n1", "--bin 9"));
}

#[test]
fn flags_and_cells_take_fractions_and_feet_with_inches() {
    let text = read("l,w\n2½,3' 4 1/2\"", "--bin 39'5\"x8' --gap 1/8 --rotation ANY --input-format TSV");
    assert_has(text, &["rotation: any", "gap: 0.125", "[473, 96]", "[2.5, 40.5]"]);
    assert_has(options("--gap 1/3").unwrap_err().to_string(), &["64ths"]);
}

#[test]
fn in_a_cut_list_material_and_thickness_name_the_material() {
    let parts = "l,w,Thickness,Material\n5,4,12,Pine\n5,4,12.0,pine\n5,4,4,Pine\n5,4,12,Ash";
    assert_eq!(materials(parts, "--bin 9x9"), "Pine 12, Pine 12, Pine 4, Ash 12 in -");
    let sheets = "--bins l,w,Material,Thickness (mm)\n9,9,PINE,4\n9,9,Ash,12\n9,9,Elm,12";
    assert_eq!(materials(parts, sheets), "Pine 12, Pine 12, Pine 4, Ash 12 in Pine 4, Ash 12, Elm 12 mm");
    let by_name = load(parts, "--bins name,l,w\nPine,9,9\nAsh,9,9").unwrap().instance;
    assert_eq!(only_in(&by_name), ["Pine", "Pine", "Pine", "Ash"]);
    assert_eq!(materials("l,w,Material\n5,4,Ash 12mm", sheets), "Ash 12mm in PINE 4 mm, Ash 12mm, Elm 12 mm");
    let named = "--bins name,l,w,thickness\nAsh,9,9,12\nAsh,9,9,4\nElm,9,9,12";
    assert_eq!(
        materials("l,w,Material\n5,4,Ash 12mm\n5,4,Elm", named),
        "Ash 12mm, Elm in Ash 12mm, Ash 4, Elm"
    );
    assert_eq!(materials("l,w,Material\n5,4,Ash\n3,2,Ash", "--bin 9x9"), "-, - in -");
    assert_has(notes("l,w\n5,4", sheets), &["warning: the bins differ in material"]);
    assert_eq!(
        materials("l,Material,Profile\n5,steel,40x40\n5,steel,50x50", "--bin 9"),
        "steel 40x40, steel 50x50 in -"
    );
    assert_has(
        notes("l,w,Decor\n5,4,white\n5,4,grey", "--bin 9x9"),
        &["warning: column \"Decor\" is ignored"],
    );
    let grained = read("l,w,Grain\n5,4,yes\n5,4,no\n5,4,width", "--bin 9x9");
    assert_has(grained, &["[5, 4], rotation: none", "[5, 4], rotation: any", "[4, 5], rotation: none"]);
}

#[test]
fn among_boxes_a_material_splits_the_load_only_where_that_is_meant() {
    let boxes = "Material,l,w,h\nsteel,1,1,1\nglass,1,1,1";
    assert_eq!(materials(boxes, "--bins l,w,h,Material\n9,9,9,cardboard"), "-, - in -");
    assert_has(notes(boxes, "--bin 9x9x9"), &["--column \"material=Material\""]);
    assert_eq!(materials(boxes, "--bin 9x9x9 --column material=Material"), "steel, glass in -");
    assert_eq!(
        materials(boxes, "--bins l,w,h,Material\n9,9,9,Glass\n9,9,9,Steel"),
        "steel, glass in glass, steel"
    );
    assert_eq!(
        materials(boxes, "--bin a=9x9x9 --bin b=9x9x9 --material b=glass"),
        "steel, glass in -, glass"
    );
}

#[test]
fn only_in_and_together_come_from_columns_and_flags() {
    let table = "id,l,Only in,Keep together\na,1,\"van, Truck\",kit\nb,1,,kit\nc,1,,";
    let instance = load(table, "--bin van=5 --bin truck=9 --only-in c=truck").unwrap().instance;
    assert_eq!(only_in(&instance), ["van+truck", "", "truck"]);
    let together = |instance: Instance| {
        instance.together().map(|group| instance.groups()[group.get()].clone()).collect::<Vec<_>>()
    };
    assert_eq!(together(instance), ["kit"]);
    let answered = "id,l,group,together\na,1,g,yes\nb,1,,yes\nc,1,h,no\nd,1,i,no";
    assert_eq!(together(load(answered, "--bin 9 --together h").unwrap().instance), ["g", "b", "h"]);
    let mixed = "id,l,together\na,1,kit\nb,1,kit\nc,1,set\nd,1,set\ne,1,No\nf,1,none\ng,1,yes";
    assert_eq!(together(load(mixed, "--bin 9").unwrap().instance), ["kit", "set", "g"]);
    assert_has(notes("id,l,together\na,1,1\nb,1,1", "--bin 9"), &["the copies of its own row"]);
    let dashes = "id,l,group,together\na,1,-,yes\nb,1,-,yes";
    assert_eq!(together(load(dashes, "--bin 9").unwrap().instance), ["a", "b"]);
}

#[test]
fn margins_and_obstacles_take_units_and_carry_over_to_a_new_size() {
    let room = |flags: &str| {
        let instance = load("L (cm),W (cm)\n5,4", flags).unwrap().instance;
        let bin = instance.given_bin(instance.bin_types().next().unwrap().0);
        let obstacles =
            bin.obstacles.iter().map(|obstacle| format!(" {:?}@{:?}", obstacle.size, obstacle.position));
        format!("{:?} {}{}", bin.size, bin.margin, obstacles.collect::<String>())
    };
    let expected = "[90, 60] 0.5 [10, 5]@[20, 0] [1, 1]@[3, 3]";
    assert_eq!(room("--bin 90x60 --margin 5mm --obstacle 100x50mm@200,0 --obstacle 1x1@3x3"), expected);
    assert_eq!(room("--bins L (cm),W (cm),Trim (mm),Obstacles\n90,60,5,10x5@20x0; 1x1@3x3"), expected);
    assert_has(options("--obstacle 1x1").unwrap_err().to_string(), &["SIZE@POSITION"]);
    let json = r#"{"unit": "mm", "bins": [{"size": [90, 60], "margin": 2, "material": "ash"}], "items": []}"#;
    assert_has(read(json, "--bin 2x1m"), &["size: [2000, 1000]", "margin: 2", "material: ash"]);
}

#[test]
fn the_unit_of_the_plan_is_the_flags_or_else_what_the_files_state() {
    let unit = |text: &str, options: ReadOptions| {
        let instance = read_instance(Input::new("in", text), &options).unwrap().instance;
        let size = &instance.given_item(instance.items().next().unwrap().0).size;
        format!("{size:?} {}", instance.unit().unwrap_or("-"))
    };
    let kept = |flags| options(flags).unwrap().keep_unit();
    assert_eq!(unit("L (mm)\n50", kept("--bin 9cm")), "[5] cm");
    assert_eq!(unit("l\n5", kept("--bin 9")), "[5] -");
    assert_eq!(unit("l,Unit\n5,m", kept("--bin 900cm")), "[500] cm");
    assert_eq!(unit("L (mm)\n50", options("--bin 9 --unit CM").unwrap()), "[5] cm");
    assert_eq!(unit("l\n50", options("--bin 9m --unit cm").unwrap()), "[50] cm");
    let inches = r#"{"unit": "in", "gap": 1, "items": [{"size": [10]}]}"#;
    assert_eq!(unit(inches, kept("--bin 9ft")), "[10] in");
    assert_eq!(unit(inches, kept("--bin 90cm")), "[25.4] cm");
    assert_has(read(inches, "--bin 90cm"), &["gap: 2.54"]);
}
