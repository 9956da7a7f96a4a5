//! The totals of all items, as in the total row of a packing list.

use gvbp_core::{Instance, limits};

use super::plan::Plan;
use super::usage::space_name;
use super::words::{approximately, counted};
use crate::units::Unit;

const MOST_RESOURCES: usize = 4;
const SPACE_DIGITS: i32 = 5;
const LOAD_DIGITS: i32 = 7;
/// The exponent of a unit, for each number of sides.
const POWERS: [&str; limits::SIDES + 1] = ["", "", "²", "³", "⁴", "⁵", "⁶"];
const IMPERIAL: [&str; 3] = ["in", "ft", "yd"];

/// The copies, their length, area or volume, and their first resources, the mass before the others.
pub(super) fn totals(plan: &Plan) -> Vec<String> {
    let instance = plan.instance;
    let (mut space, mut loads) = (0.0, vec![0.0; instance.resources().len()]);
    for (index, item) in instance.items() {
        let (given, copies) = (instance.given_item(index), f64::from(item.quantity()));
        space += copies * given.size.iter().map(|side| side.to_f64()).product::<f64>();
        for &(resource, weight) in &given.weights {
            loads[resource as usize] += copies * weight.to_f64();
        }
    }
    let mut resources = Vec::from_iter(0..loads.len());
    resources.sort_by_cached_key(|&resource| Some(resource) != instance.mass());

    let mut totals = vec![counted(instance.copies(), plan.terms.item)];
    totals.extend((instance.sides() > 0).then(|| describe_space(instance, space, instance.sides(), true)));
    let load = |&resource: &usize| describe_load(&instance.resources()[resource], loads[resource]);
    totals.extend(resources.iter().take(MOST_RESOURCES).map(load));
    totals.extend((resources.len() > MOST_RESOURCES).then(|| "…".to_owned()));
    totals
}

/// In metres, square metres or cubic metres where the unit is known, and also in feet if it is not metric.
/// In any other unit it starts with its name, if it `is_named`.
pub(super) fn describe_space(instance: &Instance, space: f64, sides: usize, is_named: bool) -> String {
    let power = POWERS[sides];
    let in_unit = |symbol: &str| {
        let millimetres = |name| Some(Unit::named(name)?.in_unit(Unit::named("mm")?)?.to_f64());
        let factor = millimetres(instance.unit()?)? / millimetres(symbol)?;
        Some(format!("{} {symbol}{power}", approximately(space * factor.powi(sides as i32), SPACE_DIGITS)))
    };
    let is_imperial =
        instance.unit().and_then(Unit::named).is_some_and(|unit| IMPERIAL.contains(&unit.symbol()));
    match in_unit("m").zip(in_unit("ft")) {
        Some((metric, imperial)) if is_imperial => format!("{imperial} ({metric})"),
        Some((metric, _)) => metric,
        None => {
            let unit = instance.unit().map(|unit| format!(" {unit}{power}")).unwrap_or_default();
            let name = if is_named { format!("{} ", space_name(sides)) } else { String::new() };
            format!("{name}{}{unit}", approximately(space, SPACE_DIGITS))
        }
    }
}

/// "12 kg" for a resource that is named after its unit, else "value 12".
fn describe_load(name: &str, load: f64) -> String {
    let load = approximately(load, LOAD_DIGITS);
    if Unit::named(name).is_some() { format!("{load} {name}") } else { format!("{name} {load}") }
}
