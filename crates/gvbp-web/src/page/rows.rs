//! The items and bins of an instance, as the rows of the page's tables.

use gvbp::{Decimal, Instance, Rotation};
use gvbp_core::GivenItem;
use gvbp_io::Loaded;
use serde_json::{Value, json};

/// The most rows that are shown. The totals count all.
const MOST_ROWS: usize = 500;

pub(super) fn items(Loaded { instance, descriptions, .. }: &Loaded) -> Value {
    let given = || instance.items().map(|(index, _)| instance.given_item(index));
    let (mut space, mut loads) = (0.0, vec![None; instance.resources().len()]);
    for item in given() {
        let copies = f64::from(item.quantity);
        space += copies * item.size.iter().map(|side| side.to_f64()).product::<f64>();
        for &(resource, weight) in &item.weights {
            *loads[resource as usize].get_or_insert(0.0) += copies * weight.to_f64();
        }
    }
    // A resource that only the bins have gets no column.
    let used: Vec<usize> = (0..loads.len()).filter(|&resource| loads[resource].is_some()).collect();
    let row = |(position, item): (usize, &GivenItem)| {
        let weight = |&resource: &usize| {
            item.weights
                .iter()
                .find(|(own, _)| *own as usize == resource)
                .map_or(0.0, |(_, weight)| weight.to_f64())
        };
        json!({
            "id": item.id,
            "description": descriptions.get(position).map_or("", String::as_str),
            "quantity": item.quantity,
            "size": Value::from_iter(item.size.iter().map(Decimal::to_string)),
            "weights": Value::from_iter(used.iter().map(weight)),
            "rules": rules(instance, item),
        })
    };
    json!({
        "unit": instance.unit(),
        "resources": Value::from_iter(used.iter().map(|&resource| instance.resources()[resource].as_str())),
        "rows": Value::from_iter(given().take(MOST_ROWS).enumerate().map(row)),
        "rowCount": instance.items().len(),
        "copies": instance.copies(),
        "space": space,
        "loads": Value::from_iter(loads.into_iter().flatten()),
    })
}

/// What else an item's row says, in words.
fn rules(instance: &Instance, item: &GivenItem) -> Vec<String> {
    let turning = |rule: &Rotation| match rule {
        Rotation::None => "not turned",
        Rotation::Upright => "upright",
        Rotation::Any => "may be turned",
        _ => "certain sides up",
    };
    let load = |load| {
        if load == Decimal::ZERO { "nothing on top".to_owned() } else { format!("at most {load} on top") }
    };
    let group = |group: gvbp::GroupIndex| {
        format!(
            "group {}{}",
            instance.groups()[group.get()],
            if instance.is_together(group) { " (together)" } else { "" }
        )
    };
    let rules = [
        item.material().map(|material| instance.materials()[material.get()].clone()),
        item.rotation().map(|rule| turning(rule).to_owned()),
        item.is_fragile().then(|| "fragile".to_owned()),
        item.max_load().map(load),
        item.stop().map(|stop| format!("stop {stop}")),
        item.group.map(group),
        item.only_in().map(|bins| format!("only in {}", bins.join(" or "))),
        item.stated_profit().map(|profit| format!("profit {profit}")),
    ];
    rules.into_iter().flatten().collect()
}

pub(super) fn bins(instance: &Instance) -> Value {
    let row = |(index, _)| {
        let bin = instance.given_bin(index);
        let side = |(axis, side): (usize, &Decimal)| bin.has_limit(axis).then(|| side.to_string());
        let limit =
            |(resource, name): (usize, &String)| Some(json!([name, bin.capacity(resource)?.to_string()]));
        json!({
            "id": bin.id,
            "size": Value::from_iter(bin.size.iter().enumerate().map(side)),
            "limits": Value::from_iter(instance.resources().iter().enumerate().filter_map(limit)),
            "material": bin.material.map(|material| &instance.materials()[material.get()]),
            "cost": bin.cost.to_string(),
            "stock": bin.count,
        })
    };
    Value::from_iter(instance.bin_types().take(MOST_ROWS).map(row))
}
