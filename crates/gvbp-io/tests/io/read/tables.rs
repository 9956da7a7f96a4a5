use gvbp_io::ReadErrorKind;

use super::*;

pub(super) const CLEAN: &str =
    "id,length,width,height,kg,quantity\nwater,40,30,27.5,18.2,60\ncafé,60,40,40,1250,2\n";
pub(super) const PALLET: &str = "--bin 120x80x150 --capacity kg=9000";

#[test]
fn the_clean_table_is_the_instance_that_it_looks_like() {
    assert_eq!(
        read(CLEAN, PALLET),
        "{bins: [{id: bin, size: [120, 80, 150], capacity: {kg: 9000}}],items: [\
         {id: water, size: [40, 30, 27.5], weights: {kg: 18.2}, quantity: 60},\
         {id: café, size: [60, 40, 40], weights: {kg: 1250}, quantity: 2}]}"
    );
    assert!(!notes(CLEAN, PALLET).contains("warning"));
}

#[test]
fn tables_as_people_save_them_equal_the_clean_one() {
    let header = |names: &str| CLEAN.replace("id,length,width,height,kg,quantity", names);
    let german = CLEAN.replace(',', ";").replace('.', ",");
    let texts = [
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', ",,\n,,,,,,,\n \n"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " , "),
        CLEAN.replace(',', "|"),
        format!("sep=:\n{}", CLEAN.replace(',', ":")),
        format!("\"{}", CLEAN.replace(',', "\", \"").replace('\n', "\"\n\"")) + "\"",
        CLEAN.replace("1250", "\"1,250\""),
        CLEAN.replace("1250", "1.25E3").replace("60\n", "60.0\n").replace("30", "３０"),
        CLEAN.replace("27.5", "27 1/2"),
        german.replace("1250", "1.250"),
        german.replace("1250", "1\u{a0}250,00"),
        format!("Packing list; week 12\nWeight unit,kg\n\n{CLEAN}"),
        format!("```csv\n{CLEAN}# checked\n```"),
        format!("{CLEAN}Total,,,,3592,62\n"),
        format!("{CLEAN}Grand total (2 items),,,,3592,62\n"),
        CLEAN.replace("60\n", "60 pcs\n"),
        CLEAN.replace("water", ",-,-,-,-,$\nwater\0"),
        CLEAN.replace("water", "water\0"),
        format!("{CLEAN}TOTAL:,100,70,67.5,1268.2,62\n"),
        format!("{CLEAN},100,70,67.5,1268.2,62\n"),
        CLEAN.replace("café", "id,length,width,height,kg,quantity\ncafé"),
        header("SKU,L,W,H,Weight (kg),Qty"),
        header(" Item Name ,Carton Length,CartonWidth,HEIGHT,gross_weight_kg,No. of cartons"),
        header("name,width,depth,height,weight,pcs"),
        header("Artikel,Länge,Breite,Höhe,Gewicht [kg],Menge"),
        header("id,x,y,z,KG,count\n,cm,cm,cm,kg,pcs"),
        "qty,kg,h,w,l,name,id\n60,18.2,27.5,30,40,Still,water\n2,1250,40,40,60,Dark,café".into(),
        "id,size,kg,qty\nwater,40 x 30 x 27.5,18.2,60\ncafé,60×40×40 cm,1250 kg,2".into(),
        "id;Dimensions (H x L x W);kg;qty\nwater;27,5*40*30;18,2;60\ncafé;40x60x40;1250;2".into(),
    ];
    let western = CLEAN.chars().map(|letter| letter as u8).collect();
    let wide = utf16(&format!("\u{feff}{}", CLEAN.replace(',', "\t")), u16::to_le_bytes);
    for bytes in texts.map(String::into_bytes).into_iter().chain([western, wide]) {
        assert_eq!(read(&bytes, PALLET), read(CLEAN, PALLET), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn what_can_be_read_in_two_ways_names_the_flag_that_settles_it() {
    let cases = [
        ("id;l;kg\na;5;1.250", "--decimal", "--decimal comma", "kg: 1250"),
        ("id;l;kg\na;5;1,250", "--decimal", "--decimal comma", "kg: 1.25}"),
        ("id,l,kg\na,5,\"1,250\"", "--decimal", "--decimal point", "kg: 1250"),
        ("l,Weight,Gross weight\n5,1,2", "--column \"weight=2\"", "--column weight=3", "kg: 2}"),
        ("l,kg,qty,count\n5,1,2,3", "--column \"quantity=3\"", "--column quantity=count", "quantity: 3"),
        ("l,heft\n5,1", "--column \"kg=HEADER\"", "--column kg=Heft", "kg: 1}"),
        ("long side,kg\n5,1", "--column", "--column length=Long side", "size: [5]"),
        ("l,w,kg\n5,4,1", "--column \"ignore=w\"", "--column ignore=w", "size: [5]"),
    ];
    for (table, flag, answer, result) in cases {
        let flags = "--bin 100 --capacity kg=9000";
        assert_eq!(refused(table, flags, &["line ", flag]).kind(), ReadErrorKind::Ambiguous);
        assert_has(read(table, &format!("{flags} {answer}")), &[result]);
    }
    refused("l;kg\n5,5;1.250\n5.5;1", "--bin 9", &["line 2", "--decimal"]);
    assert_has(read("l,kg\n5,1.250", "--bin 9 --capacity kg=9"), &["kg: 1.25}"]);
}

#[test]
fn a_code_page_that_is_not_western_must_be_named() {
    let cyrillic = b"id,l\n\xe2\xee\xe4\xe0,5\n";
    refused(cyrillic, "--bin 9", &["line 2", "--encoding"]);
    assert_has(read(cyrillic, "--bin 9 --encoding windows-1251"), &["id: вода"]);
    refused(b"id,l\ncaf\xc3\xa9,5\nth\xe9,5", "--bin 9", &["line 3", "not valid UTF-8"]);
    assert_has(notes(b"id,l\nth\xe9,5", "--bin 9"), &["warning", "windows-1252", "thé"]);
}

#[test]
fn a_bad_row_is_named_with_its_line_and_cause() {
    for (row, cause) in [
        ("x,40,,20,1,1", "column \"width\": it is blank"),
        ("x,40,wide,20,1,1", "column \"width\": \"wide\" is not a number"),
        ("x,40,NaN,20,1,1", "is not a finite number"),
        ("x,40,30,20,#DIV/0!,1", "\"#DIV/0!\" is not a number"),
        ("x,40,30,20,1.2.3,1", "is not a number"),
        ("x,40,30,20,1 2,1", "is not a number"),
        ("x,40,30,20,-1,1", "must not be negative"),
        ("x,40,30,20,1,2.5", "\"2.5\" is not a whole number"),
        ("x,40,30,20,1,99999999999", "the limit is 10000000"),
        ("water,40,30,20,1,1", "duplicate id"),
        ("x,40,30,27,5,1,1", "the row has 7 cells, but the header has 6"),
        ("\"x,40,30,20,1,1\n\"y\",40,30,20,1,1", "quote that is not closed"),
        ("Signed by the driver", "it is blank"),
    ] {
        assert_eq!(refused(format!("{CLEAN}{row}\n"), PALLET, &[cause]).line(), Some(4), "{row}");
    }
    refused("id,l\r\n\"two\r\nlines\",1\r\n\r\nb,x", "--bin 9", &["line 5"]);
    refused("40,30,20\n", "--bin 9x9x9", &["no header"]);
    refused(CLEAN, "", &["there is no bin", "--bin"]);
    refused(CLEAN, "--capacity kg=9", &["the bins have no size"]);
    refused("l;kg\n1.5;2", "--bin 9 --decimal comma", &["line 2", "--decimal"]);
}

#[test]
fn notes_say_what_was_taken_as_what_and_what_was_not() {
    let table = "SKU,Len,Weight (kg),Quantty,Colour\na,5,,3,red\n,,,,blue\nTotal,4,2,1,red\n";
    assert_has(
        notes(table, "--bin 9"),
        &[
            "note: columns read: \"SKU\" as id, \"Len\" as length, \"Weight (kg)\" as the weight kg; \
             ignored: \"Quantty\", \"Colour\"",
            "warning: no capacity limits the weight in \"Weight (kg)\": give --capacity kg=AMOUNT",
            "warning: line 2: column \"Weight (kg)\" is blank, and taken as 0",
            "warning: line 3: skipped",
            "warning: line 4: read as data",
            "warning: column \"Quantty\" is ignored; if it is the quantity, give --column \"quantity=Quantty\"",
        ],
    );
    assert_has(notes("l,qty\n5,3\nid,l,qty\na,1,1", "--bin 9"), &["warning: the header is in line 3"]);
    assert_has(read("id,l,qty\nShell,5,1\nTotal,6,1", "--bin 9"), &["id: Total"]);
    assert_has(notes("l,Ordered\n5,3", "--bin 9"), &["if it is the quantity"]);
    assert_has(notes("l,qty,note\n5", "--bin 9"), &["warning: line 2: fewer cells"]);
    assert_has(notes("l,,qty\n5,7,1", "--bin 9"), &["warning: column 2 has no header"]);
    assert!(!read("l,Pieces per carton,Total weight\n5,12,7", "--bin 9").contains(['7', '2']));
}

#[test]
fn an_item_whose_name_starts_with_total_is_kept_though_one_number_is_a_sum() {
    let boxes = "name,l,w,qty\nsoap,10,10,1\nshampoo,20,10,1\n";
    assert_has(read(format!("{boxes}Total Care,18,5,2"), "--bin 99x99"), &["id: Total Care"]);
    assert_has(read(format!("{boxes}Sum 41 box set,30,5,7"), "--bin 99x99"), &["id: Sum 41"]);
    for total in ["Total of order 7,30,20,2", "Total (2 lines),20,10,2", "Total of order 7,,,2"] {
        assert_eq!(read(format!("{boxes}{total}"), "--bin 99x99"), read(boxes, "--bin 99x99"), "{total}");
    }
    let fleet = "--bins id,preset,cost\nown,20ft,1\nhired,40ft,2\nTotal Freight,40hc,";
    assert_has(read("l,w,h\n5,5,5", &format!("--unit cm {fleet}")), &["id: Total Freight"]);
    let (jobs, host) = ("name,cpu,ram\nweb,2,8\ndb,2,4\n", "--capacity cpu=9 --capacity ram=99");
    assert_has(read(format!("{jobs}total-recall,4,1"), host), &["id: total-recall"]);
    assert_eq!(read(format!("{jobs}Total of all jobs,4,12"), host), read(jobs, host));
}

#[test]
fn a_column_called_no_may_be_the_quantity_unless_it_numbers_the_rows() {
    assert_has(notes("name,l,No.\nshelf,5,4\ntop,6,2", "--bin 9"), &["if it is the quantity"]);
    assert!(!notes("name,l,No.\nshelf,5,4\ntop,6,5", "--bin 9").contains("warning"));
    assert!(!notes("name,l,No.,qty\nshelf,5,4,1\ntop,6,2,1", "--bin 9").contains("warning"));
}

#[test]
fn a_letter_that_may_be_a_prefix_after_a_resource_draws_a_warning() {
    assert_has(notes("name,cpu\nweb,500m\ndb,4", "--capacity cpu=64"), &["warning: ", "not as a prefix"]);
    assert_has(notes("name,ram\nweb,8G\ndb,1T", "--capacity ram=256G"), &["warning: ", "not as a prefix"]);
    assert!(!notes("name,weight\nweb,500g", "--capacity weight=900g").contains("warning"));
    assert!(!notes("name,cable (m)\nweb,5", "--capacity cable=90m").contains("warning"));
}

#[test]
fn every_item_field_has_a_column() {
    let table = "id,l,w,h,kg,usd,rotation,profit,max_load,group,This side up,Stackable,meta\n\
                 a,1,2,3,4,,any,$7.50,20,food,no,yes,12\" pipe\n\
                 b,1,2,3,4,5,\"up=0,2\",1,unlimited,,,,\"{\"\"n\"\": 1}\"\n\
                 c,1,2,3,4,5,yes,1,9,,Yes,no,\n";
    assert_eq!(
        read(table, "--bin 9x9x9 --capacity usd=8 --capacity kg=50"),
        "{mass: kg,bins: [{id: bin, size: [9, 9, 9], capacity: {usd: 8, kg: 50}}],items: [\
         {id: a, size: [1, 2, 3], weights: {kg: 4}, rotation: any, profit: 7.5, max_load: 20, group: food, meta: 12\\ pipe},\
         {id: b, size: [1, 2, 3], weights: {usd: 5, kg: 4}, rotation: {up: [0, 2]}, profit: 1, meta: {n:1}},\
         {id: c, size: [1, 2, 3], weights: {usd: 5, kg: 4}, rotation: upright, profit: 1, max_load: 0}]}"
    );
    refused("l,w,rotation\n1,2,maybe", "--bin 9x9", &["line 2", "\"maybe\" is no rule"]);
}

#[test]
fn a_table_of_bins_gives_stock_costs_and_any_capacity() {
    let bins = "--bins type,max_cpu,RAM (GB),stock,price,racks,notes\nsmall,8,32,unlimited,1.5,3,old\nlarge,64,,2,9,1,";
    let items = "name,CPU,RAM (GB),qty\nweb,2,4,3";
    assert_eq!(
        read(items, bins),
        "{bins: [{id: small, capacity: {cpu: 8, RAM (GB): 32}, cost: 1.5},{id: large, capacity: {cpu: 64}, count: 2, cost: 9}],\
         items: [{id: web, weights: {cpu: 2, RAM (GB): 4}, quantity: 3}]}"
    );
    assert_has(notes(items, bins), &["bins: columns read", "ignored: \"notes\"", "\"racks\" limits nothing"]);
    assert_has(read(items, &format!("{bins} --column bin.count=racks")), &["count: 3"]);
    refused(items.replace("GB", "MB"), bins, &["\"mb\"", "\"gb\""]);
    assert_has(read("l,kg\n1,2", "--bins l,weight,max weight\n5,3,40"), &["capacity: {weight: 40}"]);
}

#[test]
fn a_header_alone_is_an_instance_with_no_items() {
    assert_eq!(load("id,length,width,height,kg\n", PALLET).unwrap().instance.copies(), 0);
}
