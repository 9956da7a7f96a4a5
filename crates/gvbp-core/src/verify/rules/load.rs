//! No box bears more than its `max_load`. A box passes its own and its borne weight down by contact area.
//!
//! Loads are computed in floats with a bound on their error, and again in rationals where that bound
//! does not settle the comparison.

use std::cmp::Reverse;

use num_rational::BigRational;
use num_traits::Num;

use crate::Decimal;
use crate::layout::{Contacts, Layout};
use crate::verify::bin::BinCheck;
use crate::verify::fault::Rule;

/// A bound on the relative error that one contact adds to a load. All terms are positive, so errors only
/// add up: those of three conversions from decimals, two sums, a product and a quotient.
const ERROR_A_CONTACT: f64 = 64.0 * f64::EPSILON;

pub(super) fn check(check: &mut BinCheck, layout: &Layout, contacts: &[Contacts]) {
    let mut top_down: Vec<usize> = (0..contacts.len()).collect();
    top_down.sort_by_cached_key(|&position| Reverse(layout.item(position).low[2]));
    let lower_boxes = contacts.iter().flat_map(|below| &below.boxes);
    let error = (lower_boxes.clone().count() + 1) as f64 * ERROR_A_CONTACT;
    let mut covered = vec![false; contacts.len()];
    lower_boxes.for_each(|&(lower, _)| covered[lower] = true);
    let approximate = borne(check, contacts, &top_down, Decimal::to_f64);
    let mut exact: Option<Vec<BigRational>> = None;
    for (position, &load) in approximate.iter().enumerate() {
        let Some(limit) = check.given_item(position).max_load() else { continue };
        if limit == Decimal::ZERO {
            if covered[position] {
                check.report(Rule::Load, format!("{} must have nothing on top", check.name(position)));
            }
        } else if load > limit.to_f64() * (1.0 - error) {
            let over = load > limit.to_f64() * (1.0 + error) || {
                let exact =
                    exact.get_or_insert_with(|| borne(check, contacts, &top_down, Decimal::to_rational));
                exact[position] > limit.to_rational()
            };
            if over {
                let (name, load) = (check.name(position), load as f32);
                check.report(Rule::Load, format!("{name} bears {load}, over its max_load of {limit}"));
            }
        }
    }
}

/// The weight on each box.
fn borne<Number: Num + Clone>(
    check: &BinCheck,
    contacts: &[Contacts],
    top_down: &[usize],
    convert: fn(Decimal) -> Number,
) -> Vec<Number> {
    let mut borne = vec![Number::zero(); contacts.len()];
    let Some(mass) = check.instance.mass() else { return borne };
    for &position in top_down {
        let passed = convert(check.given_item(position).weight(mass)) + borne[position].clone();
        let total = convert(Decimal::new(contacts[position].area(), 0));
        for &(lower, area) in &contacts[position].boxes {
            borne[lower] =
                borne[lower].clone() + passed.clone() * convert(Decimal::new(area, 0)) / total.clone();
        }
    }
    borne
}
