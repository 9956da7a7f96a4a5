//! Bins that are cut to fit, through every command.

use serde_json::json;

use crate::sandbox::Sandbox;

const TILES: &str = "id,length (cm),width (cm),qty\ntile,150,100,8\n";
const ROLL: &str = "--bin _x200";

#[test]
fn a_roll_is_packed_verified_and_drawn() {
    let sandbox = Sandbox::with(&[("tiles.csv", TILES)]);
    let summary = sandbox.run(&format!("pack tiles.csv {ROLL} -o plan.json"), 0).out;
    assert!(
        summary.starts_with("length 6 m (lower bound 6 m, gap 0%)\n8 items in 1 bin, optimal"),
        "{summary}"
    );
    assert!(sandbox.run(&format!("verify tiles.csv plan.json {ROLL}"), 0).out.contains("volume 120000"));
    assert!(
        sandbox.run("verify tiles.csv plan.json --bin 599x200 --open length", 1).out.contains("at most 599")
    );
    sandbox.run(&format!("render tiles.csv plan.json {ROLL} -o plan.txt"), 0);
    assert!(sandbox.read("plan.txt").starts_with("length 6 m (stated lower bound 6 m, gap 0%)"));
    assert!(sandbox.run(&format!("bound tiles.csv {ROLL}"), 0).out.contains("lower bound on cost: 1"));
    sandbox.refuses(&format!("knapsack tiles.csv {ROLL}"), "open side");
}

#[test]
fn a_run_goes_on_from_the_shorter_of_a_start_and_a_checkpoint() {
    let tile = |at: u32| json!({"id": "tile", "position": [150 * at, 0], "size": [150, 100]});
    let row = json!({"bins": [{"bin": "bin", "items": Vec::from_iter((0..8).map(tile))}]}).to_string();
    let sandbox = Sandbox::with(&[("tiles.csv", TILES), ("row.json", &row)]);
    sandbox.run(&format!("pack tiles.csv {ROLL} --checkpoint run"), 0);
    let resumed = sandbox
        .run(&format!("pack tiles.csv {ROLL} -t 0 --checkpoint run --start row.json --format json"), 0);
    assert_eq!(resumed.json()["bins"][0]["size"], json!([600, 200]));
    sandbox.refuses("pack tiles.csv --bin 2000x200 --open 0 --checkpoint run", "another instance");
}

#[test]
fn a_batch_gives_each_order_its_own_carton() {
    let orders = "order,sku,length,width,height,qty\nA,book,20,13,4,1\nB,lamp,40,15,15,2\n";
    let sandbox = Sandbox::with(&[("orders.csv", orders)]);
    let table = sandbox.run("batch orders.csv --bin 60x40x20 --open length,width,height --format csv", 0).out;
    assert!(table.contains("\nA,1,bin,20,13,4,") && table.contains("\nB,1,bin,40,30,15,"), "{table}");
}
