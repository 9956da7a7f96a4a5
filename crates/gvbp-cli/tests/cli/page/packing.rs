//! From a list to a plan: the search, the plan's view, its downloads and its command line.

use serde_json::{Value, json};

use super::planner::Planner;
use super::{DESKTOP, PHONE, UNCLEAR_LIST};
use crate::sandbox::hard;

const REPEATABLE: &str = "Repeatable, by counted work";

#[test]
fn a_dropped_packing_list_becomes_a_downloaded_plan() {
    let mut planner = Planner::new("", DESKTOP);
    planner.drop_file("list.csv", UNCLEAR_LIST);
    planner.sees(".question.open", "could be the weight of one carton or of the whole line");
    planner.choose("#question-0", "One carton");
    planner.sees("#totals", "Items 65 Weight 22 950 kg Volume 6.8 m³");
    planner.choose("#question-0", "The whole line");
    planner.sees("#totals", "Weight 630 kg");
    planner.sees("#rows", "stool 40 50 40 60 12");
    planner.sees("#status", "Choose a bin");

    planner.press("#preset-20ft");
    let solution = planner.pack("list");
    planner.sees("#status", "Done: 1 bin. No plan needs fewer.");
    assert_eq!(solution["status"], "optimal");
    let flags = "--preset 20ft --rotation upright --min-support 75% --column 'line_weight=Gross Weight (kg)'";
    planner.folder.run(&format!("verify list.csv list-plan.json {flags}"), 0);
    for (extension, start) in
        [("html", "<!doctype html>"), ("svg", "<svg"), ("csv", "bin,"), ("txt", "65 items in 1 bin")]
    {
        let text = planner.download(&format!("#download-{extension}"), &format!("list-plan.{extension}"));
        assert!(
            text.contains(start) && (extension == "txt" || text.contains("stool")),
            "{extension}: {text}"
        );
    }
    planner.run_command("-o again.json");
    assert_eq!(planner.folder.read("again.json").parse::<Value>().unwrap()["cost"], solution["cost"]);

    // The plan's own scripts run: it turns, it steps, and it offers to print.
    planner.wait_in_plan("document.querySelector('header').innerText.includes('65 items in 1 bin')");
    planner.wait_in_plan(
        "document.querySelector('[data-action=left]').click(), !!document.querySelector('canvas')",
    );
    planner.wait_in_plan("document.querySelector('[data-action=back]').click(), /^(Step|The empty)/.test(document.querySelector('output').value)");
    planner.wait_in_plan("document.querySelector('#print').checkVisibility() && origin === 'null'");

    planner.choose("#field-rotation", "Never turned");
    planner.sees("#outdated", "The input has changed");
    assert!(!planner.shows("#plan iframe") && !planner.shows("#download-json"));
    planner.choose("#field-rotation", "Turned, but kept upright");
    assert!(planner.shows("#plan iframe") && !planner.shows("#outdated"));
}

#[test]
fn each_example_is_packed_on_a_phone_and_its_command_gives_the_same_bytes() {
    let mut planner = Planner::new("", PHONE);
    planner.press("#examples button:last-child");
    planner.choose("#field-time-limit", "2 seconds");
    planner.choose("#field-effort", REPEATABLE);
    let examples = [
        ("shipment", None, "min-support", "first-cut"),
        ("cargo", None, "balance", "cuts"),
        ("cut-list", Some("boards.csv"), "cuts", "min-support"),
        ("order", Some("cartons.csv"), "rotation", "stages"),
        ("machines", Some("bins.json"), "apart", "rotation"),
    ];
    assert_eq!(planner.value("document.querySelectorAll('#examples button').length"), examples.len());
    for ((stem, bins, offered, withheld), number) in examples.into_iter().zip(1..) {
        planner.press(&format!("#examples button:nth-of-type({number})"));
        planner.sees("#file-name", stem);
        let solution = planner.pack(stem);
        assert_eq!(solution["unpacked"], json!([]), "{stem}");
        assert!(!planner.shows(".message.warning") && !planner.shows(".message.error"), "{stem}");
        let offers = |rule| format!("!!document.getElementById('field-{rule}')");
        assert_eq!(
            planner.value(&format!("[{}, {}]", offers(offered), offers(withheld))),
            json!([true, false])
        );

        planner.value("document.querySelectorAll('details').forEach((panel) => panel.open = true)");
        assert_eq!(planner.value("document.documentElement.scrollWidth <= innerWidth"), true, "{stem}");
        let unlabelled = "[...document.querySelectorAll('input, select, textarea')].filter((control) => !control.hidden && !control.labels.length)";
        assert_eq!(planner.value(&format!("{unlabelled}.map(({{id}}) => id)")), json!([]));
        planner.download(".input-file", &format!("{stem}.csv"));
        if let Some(bins) = bins {
            planner.download(".input-file + .input-file", bins);
        }
        planner.run_command("");
        assert!(
            planner.download("#download-html", &format!("{stem}-plan.html"))
                == planner.folder.read("plan.html"),
            "{stem}"
        );
    }
}

#[test]
fn stop_keeps_the_best_plan_and_leaving_cancels_the_search() {
    let mut planner = Planner::new("", DESKTOP);
    planner.drop_file("crates.json", hard(300));
    planner.sees("#bins-in-files", "crate 100 × 100 × 100");
    planner.choose("#field-time-limit", "5 minutes");
    planner.press("#pack");
    planner.wait(
        r"/Best so far\s+\d+ bins\s+Bound.*\s+\d+ bins/.test(document.getElementById('best').innerText)",
    );
    planner.press("#stop");
    planner.sees("#status", "Stopped with the best plan so far");
    let solution: Value = planner.download("#download-json", "crates-plan.json").parse().unwrap();
    assert!((1..solution["cost"].as_u64().unwrap()).contains(&solution["lower_bound"].as_u64().unwrap()));
    planner.folder.run("verify crates.json crates-plan.json", 0);

    planner.press("#pack");
    planner.sees("#status", "Packing…");
    assert_eq!(planner.running_jobs(), 1);
    planner.leave();
    planner.until("the search ends", |planner| (planner.running_jobs() == 0).then_some(()));
}

#[test]
fn typed_bins_have_their_own_limits_costs_and_stock_and_open_sides() {
    let mut planner = Planner::new("", DESKTOP);
    planner.drop_file("rods.csv", "name,length (mm),qty,profit\nlong,1500,3,10\nshort,400,2,1\n");
    for (bin, cells) in [["offcut", "900", "0,5", "1"], ["bar", "3000", "4", ""]].into_iter().enumerate() {
        planner.press("#add-bin");
        for (part, text) in ["name", "side-0", "cost", "stock"].into_iter().zip(cells) {
            planner.type_in(&format!("#bin-{bin}-{part}"), text);
        }
    }
    planner.type_in("#field-gap", "wide");
    planner.sees("#rules-problem", "Kerf or gap \"wide\"");
    planner.type_in("#field-gap", "0");
    planner.type_in("#bin-1-cost", "1,250");
    planner.sees("#bins-problem", "The cost of bar must be a number");
    planner.type_in("#bin-1-cost", "4");
    assert_eq!(planner.pack("rods")["cost"], 8);

    planner.choose("#field-task", "Most profit in the bins in stock");
    assert_eq!(planner.pack("rods")["profit"], 22);

    planner.choose("#field-task", "Fewest or cheapest bins for all");
    planner.press("[aria-label='Remove bar 1']");
    planner.press("#field-open");
    planner.type_in("#bin-0-side-0", " ");
    assert_eq!(planner.pack("rods")["bins"][0]["size"], json!([5300]));
    assert!(planner.command().starts_with("gvbp pack rods.csv --bin bar=_ --bin-cost 4 --unit mm"));
}

#[test]
fn a_file_of_bins_is_dropped_on_its_step_and_advice_names_fields() {
    let mut planner = Planner::new("", DESKTOP);
    // These fill a square only as a pinwheel, which no saw cuts.
    planner.drop_file("tiles.csv", "length,width,qty,kg\n3,2,2,1\n2,3,2,1\n1,1,1,1\n");
    planner.drop_on("#bins-step", "plates.csv", "name,length,width,weight\nplate,5,5,9\n");
    planner.sees("#bins-warnings", "may be its tare: if so, choose “weight” as tare");
    planner.press("#bins-warnings button:last-of-type");
    planner.sees("#bins-in-files", "You chose “weight” as payload");
    planner.choose("#field-cuts", "Any layout, or a floor plan");
    assert_eq!(planner.pack("tiles")["cost"], 1);
    planner.wait_in_plan(
        "document.querySelector('.notice').innerText.endsWith('the rule “Cuts” can prevent that')",
    );
}

#[test]
fn the_users_text_stays_text_on_the_page_in_the_downloads_and_in_the_shell() {
    let (stem, id) = ("-a'b $(touch run) `touch run` &amp;", "<img src=x id=injected>");
    let list =
        format!("id,length,width,<b id=injected>it's $HOME!</b>\n{id},4,3,2\n=1+1,2,2,1\n</script>,1,1,1\n");
    let mut planner = Planner::new("", DESKTOP);
    planner.drop_file(&format!("{stem}.csv"), list);
    planner.sees("#rows", id);
    planner.sees("#columns", "<b id=injected>it's $HOME!</b>");
    planner.choose("#column-4", "Quantity");
    planner.press("#add-bin");
    for (part, text) in [("name", "-<i id=injected> \"q\""), ("side-0", "8"), ("side-1", "5")] {
        planner.type_in(&format!("#bin-0-{part}"), text);
    }
    planner.choose("#field-effort", REPEATABLE);
    let solution = planner.pack(stem);
    planner.wait_in_plan(&format!(
        "document.body.innerText.includes({}) && !document.getElementById('injected')",
        json!(id)
    ));
    assert_eq!(planner.value("document.getElementById('injected')"), Value::Null);
    let table = planner.download("#download-csv", &format!("{stem}-plan.csv"));
    assert!(table.contains("'=1+1") && !table.contains(",=1+1"), "{table}");
    planner.run_command("-o again.json");
    assert_eq!(planner.folder.read("again.json").parse::<Value>().unwrap()["bins"], solution["bins"]);
    assert!(!planner.folder.path("run").exists());
}
