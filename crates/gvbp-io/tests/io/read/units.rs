use super::*;

#[test]
fn sides_are_converted_exactly() {
    for (table, bin, bin_size, item_size) in [
        ("L (mm),W (mm)\n405,300", "120x80cm", "[120, 80]", "[40.5, 30]"),
        ("length_m,Width in cm\n0.4,30", "1.2m x 80cm", "[1.2, 0.8]", "[0.4, 0.3]"),
        ("L (in),W (ft)\n10,1", "120x80cm", "[120, 80]", "[25.4, 30.48]"),
        ("L (cm),W (cm)\n40,30", "48x40in", "[121.92, 101.6]", "[40, 30]"),
        ("L (cm),W\n40,30", "1200x800mm", "[1200, 800]", "[400, 300]"),
        ("l,w\n40 cm,300mm", "120x80cm", "[120, 80]", "[40, 30]"),
        ("l,w\n[mm],[mm]\n400,300", "120x80cm", "[120, 80]", "[40, 30]"),
        ("Dimensions (mm),\nl,w\n400,300", "120x80cm", "[120, 80]", "[40, 30]"),
        ("Size (LxW) in mm\n400x300", "120x80cm", "[120, 80]", "[40, 30]"),
        ("size\n10\" x 5 1/2\"", "4x4ft", "[48, 48]", "[10, 5.5]"),
        ("L (cm),W (cm)\n40,30", "120x80", "[120, 80]", "[40, 30]"),
        ("l,w\n400,300", "120x80cm --column length (mm)=l --column width (mm)=w", "[120, 80]", "[40, 30]"),
    ] {
        let expected =
            format!("{{bins: [{{id: bin, size: {bin_size}}}],items: [{{id: item-1, size: {item_size}}}]}}");
        assert_eq!(read(table, &format!("--bin {bin}")), expected, "{table}");
    }
    assert_has(notes("L (mm)\n5", "--bin 9cm"), &["the sides are converted to cm"]);
    assert_has(read("L (cm)\n5", "--bin 90 --gap 3mm"), &["gap: 0.3"]);
}

#[test]
fn weights_are_converted_exactly() {
    for (table, capacity, limit, weight) in [
        ("Weight (kg)\n18.2", "kg=900", "kg: 900", "kg: 18.2"),
        ("Weight (g)\n250", "kg=900", "kg: 900", "kg: 0.25"),
        ("lbs\n10", "kg=900", "kg: 900", "kg: 4.5359237"),
        ("Weight (kg)\n1", "lb=1000", "kg: 453.59237", "kg: 1"),
        ("Weight (oz)\n8", "lb=50", "lb: 50", "lb: 0.5"),
        ("Weight (g)\n250", "weight=2kg", "weight: 2", "weight: 0.25"),
        ("Weight (g)\n250", "payload=2kg", "payload: 2", "payload: 0.25"),
        ("Weight (g)\n250", "weight=2000", "weight: 2000", "weight: 250"),
        ("Weight (lb),Weight (kg)\n22,10", "kg=900", "kg: 900", "kg: 10"),
        ("weight\n500 g", "kg=1t", "kg: 1000", "kg: 0.5"),
        ("Volume (l)\n250", "m3=2", "m3: 2", "m3: 0.25"),
    ] {
        let expected = [format!("capacity: {{{limit}}}"), format!("weights: {{{weight}}}")];
        assert_has(read(table, &format!("--capacity {capacity}")), &[&expected[0], &expected[1]]);
    }
    let fragile = "l,w,h,Weight (g),Max load (kg)\n1,1,1,500,2";
    assert_has(read(fragile, "--bin 9x9x9 --capacity g=9000"), &["max_load: 2000"]);
    let bins = "--bins L (m),Payload (t)\n6,3.5";
    assert_has(
        read("L (cm),Weight (kg)\n50,20", bins),
        &["[6], capacity: {t: 3.5}", "[0.5], weights: {t: 0.02}"],
    );
}

#[test]
fn units_that_cannot_be_settled_are_refused() {
    for (table, flags, cause) in [
        ("L (mm),W (cm)\n1,1", "--bin 9x9", "the bins need one too"),
        ("L (mm),W (cm),H\n1,1,1", "--bin 9x9x9cm", "--column \"height (cm)=H\""),
        ("l\n5 mm\n7", "--bin 9cm", "numbers with no unit"),
        ("L (kg)\n1", "--bin 9", "cannot measure"),
        ("L (cubits)\n1", "--bin 9cm", "its unit is not known"),
        ("Weight (tons)\n1", "--capacity kg=9", "its unit is not known"),
        ("Weight (total)\n1", "--capacity kg=9", "no such column"),
        ("weight\n5 cm", "--capacity kg=9", "cannot measure"),
        ("l,qty\n5,3 kg", "--bin 9", "takes no unit"),
        ("l\n5", "--bin 9 --gap 3mm", "--gap"),
        ("l\n5", "--bin 9 --bin 9cm", "give --bin one"),
        ("l\n5", "--bin 9m --bin 9cm", "the bins use m, cm"),
    ] {
        refused(table, flags, &[cause]);
    }
}

#[test]
fn a_weight_that_is_split_into_pounds_and_ounces_draws_a_warning() {
    assert_has(
        notes("id,lbs,oz\na,2,8\nb,,12\nc,3,0", "--capacity lb=50"),
        &["warning: lines 2, 3: ", "add them"],
    );
    assert!(!notes("id,lbs,oz\na,2.5,40\nb,0.75,12", "--capacity lb=50").contains("warning"));
}
