//! Guillotine cuts can part the items, in the stages allowed.

use crate::cutting::stages::{Rectangle, stages_needed};
use crate::decimal::Rounding;
use crate::layout::Layout;
use crate::verify::bin::BinCheck;
use crate::verify::fault::Rule;

pub(super) fn check(check: &mut BinCheck, layout: &Layout) {
    let Some(rule) = check.instance.sheet_cuts() else { return };
    let kerf = layout.coordinates.measure(check.instance.given_gap(), Rounding::Down);
    let mut parts: Vec<Rectangle> =
        (0..check.bin.items.len()).map(|position| Rectangle::of(layout.item(position))).collect();
    let needed = rule.first_axes().iter().filter_map(|&axis| stages_needed(&mut parts, axis, kerf)).min();
    let first = rule.first().map_or(String::new(), |first| format!(" starting with {} cuts", first.name()));
    let message = match (needed, rule.most_stages()) {
        (None, _) => "no cuts from edge to edge can part its items".to_owned(),
        (Some(needed), most) if needed > most => {
            format!("it takes {needed} stages{first}, but the limit is {most}")
        }
        _ => return,
    };
    check.report(Rule::Cuts, message);
}
