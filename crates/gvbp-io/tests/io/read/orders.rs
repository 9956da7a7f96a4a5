//! Tables of order lines.

use gvbp_io::read_orders;

use super::*;

const BOX: &str = "--bin 40x30x20cm --capacity kg=9";

/// Each order's name and items, or its error.
fn orders(bytes: impl Into<Vec<u8>>, flags: &str) -> Vec<String> {
    let options = options(flags).unwrap();
    let outcome = |order: gvbp_io::Order| match order.read(&options) {
        Ok(Loaded { instance, notes, .. }) => {
            assert_eq!((instance.name(), &*notes), (Some(order.id()), &[][..]));
            let items = instance.items().map(|(item, _)| instance.given_item(item));
            format!(
                "{}:{}",
                order.id(),
                items.map(|item| format!(" {} {}", item.quantity, item.id)).collect::<String>()
            )
        }
        Err(error) => error.to_string(),
    };
    read_orders(Input::new("in", bytes), &options).unwrap().map(outcome).collect()
}

#[test]
fn the_lines_of_an_order_need_not_be_adjacent_and_may_repeat_an_item() {
    let table =
        "Order no,SKU,L,W,H,kg,Qty\nA7,cup,9,9,9,1,2\nB2,cup,9,9,9,1,1\nA7,cup,9,9,9,1,3\nA7,cup,8,8,8,1,1";
    let workbook = workbooks::archive(&workbooks::parts(&[("Lines", workbooks::rows(table))]));
    for bytes in [table.into(), workbook] {
        assert_eq!(orders(bytes, BOX), ["A7: 5 cup 1 cup (2)", "B2: 1 cup"]);
    }
    assert_eq!(orders(table.replace("Order no", "Basket"), &format!("{BOX} --column order=Basket")).len(), 2);
    assert_has(
        notes(table, BOX),
        &["warning: the orders in column \"Order no\"", "`gvbp batch` packs each order alone"],
    );
}

#[test]
fn a_bad_line_spoils_only_its_order() {
    let lines = [
        "1,9,9,9,1",
        "2,9,9,9,1",
        "2,9,,9,1",
        ",9,9,9,1",
        "3,9,9,9,#N/A",
        "4,9,9,9,1,5",
        "5,9,9,9 kg,1",
        "6,9,9,9,-1",
        "7,9,9,9,1",
    ];
    let outcomes = orders(format!("order,l,w,h,kg\n{}", lines.join("\n")), BOX);
    assert_eq!((&*outcomes[0], &*outcomes[7]), ("1: 1 item-1", "7: 1 item-1"));
    for (outcome, line) in outcomes[1..7].iter().zip(4..) {
        assert_has(outcome, &[&format!("in, line {line}: ")]);
    }
}

#[test]
fn the_notes_are_given_once_and_a_table_needs_its_order_column() {
    let options = options(BOX).unwrap();
    let orders =
        read_orders(Input::new("in", "order,l,w,h,kg,Hazmat\n1,9,9,9,1,3\n2,9,9,9,1,3"), &options).unwrap();
    assert_eq!((orders.len(), orders.notes().iter().filter(|note| note.is_warning()).count()), (2, 1));
    let error = read_orders(Input::new("in", "l\n1"), &options).unwrap_err();
    assert_has(error.to_string(), &["it has no order column", "--column \"order=HEADER\""]);
}

#[test]
fn a_line_of_an_unknown_product_spoils_its_order_and_is_no_total() {
    let table = |last: &str| format!("order,sku,L,W,H,kg,qty\nA,cup,9,9,9,1,2\nB,cup,9,9,9,1,3\n{last}");
    for last in ["B,,,,,,5", "\nB,gift card,,,,,"] {
        let outcomes = orders(table(last), BOX);
        assert_eq!(outcomes[0], "A: 2 cup");
        assert_has(&outcomes[1], &["every row needs its size"]);
    }
    for last in [",,,,,,5", "Total,,,,,,5", "\nPicked by:,Ann"] {
        assert_eq!(orders(table(last), BOX), ["A: 2 cup", "B: 3 cup"]);
    }
}
