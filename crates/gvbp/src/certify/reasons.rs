//! The solvers' scales as reasons, in the user's ids and numbers.

use gvbp_core::bounds::{Origin, Table};
use gvbp_core::{BinTypeIndex, Decimal, Instance, ItemIndex, Scale};
use gvbp_proof::{Number, Reason, Steps};

pub(super) fn id(instance: &Instance, item: ItemIndex) -> String {
    instance.given_item(item).id.to_string()
}

/// The volume, if there are sides, and each weight.
pub(super) fn plain(instance: &Instance) -> Vec<Reason> {
    let weight = |resource: &String| Reason::Weight { resource: resource.clone(), steps: None };
    (instance.sides() > 0)
        .then_some(Reason::Volume)
        .into_iter()
        .chain(instance.resources().iter().map(weight))
        .collect()
}

/// The reason of a scale that is made of functions.
pub(super) fn functions(instance: &Instance, origin: &Origin) -> Option<Reason> {
    let steps = |table: &Table, unit: Scale| -> Steps {
        table.iter().map(|&(from, value)| (Number(unit.to_decimal(from)), value)).collect()
    };
    let grid = instance.grid();
    match origin {
        Origin::Weight(resource, table) => Some(Reason::Weight {
            resource: instance.resources()[*resource].clone(),
            steps: Some(steps(table, grid.weights[*resource])),
        }),
        Origin::Sides(products) => {
            let product =
                |tables: &Vec<Table>| tables.iter().map(|table| steps(table, grid.length)).collect();
            Some(Reason::Sides(products.iter().map(product).collect()))
        }
        Origin::Search => None,
    }
}

/// The number of grid units that is nearest to an amount.
pub(super) fn units(amount: Decimal, unit: Scale) -> u64 {
    (amount.to_f64() / unit.to_decimal(1).to_f64()).round() as u64
}

/// A value for each item and caps for bin types.
pub(super) fn prices(instance: &Instance, values: &[u64], caps: &[(BinTypeIndex, u64)]) -> Reason {
    let values = instance.items().zip(values).filter(|&(_, &value)| value > 0);
    Reason::Prices {
        values: values.map(|((item, _), &value)| (id(instance, item), value)).collect(),
        caps: caps
            .iter()
            .map(|&(bin_type, cap)| (instance.given_bin(bin_type).id.to_string(), cap))
            .collect(),
    }
}
