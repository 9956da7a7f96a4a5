//! A CSV table of many orders, with a row for each carton.
//!
//! The columns do not depend on an order's sides or resources. So a stream is [`HEADER`] followed by
//! the [`rows`] or the [`error_row`] of each order, and orders can be written on any thread.
//!
//! ```
//! use gvbp_core::*;
//! use gvbp_io::write::{Plan, carton_table};
//!
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("tube").size([80]))
//!     .item(ItemSpec::new("poster").size([60]))
//!     .build()?;
//! let poster = Placement::new(ItemIndex::new(0), Point::from([0]), Point::from([60]));
//! let packing = Packing::new(vec![PackedBin::new(BinTypeIndex::new(0), vec![poster])]);
//! let solution = Solution::new(&instance, Task::Pack, "by hand", packing)?;
//!
//! let rows = carton_table::rows("A-17", &Plan::new(&instance, &solution));
//! assert_eq!(rows, "A-17,1,tube,80,,,,,1 x poster,1,,,,0.75,1,feasible,\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::fmt::{self, Display};

use gvbp_core::{ItemIndex, PlannedBin};

use super::escape::Cell;
use super::plan::{Plan, contents};
use super::words::{Joined, rounded};

/// The first line of the table.
pub const HEADER: &str = "order,carton,carton_type,length,width,height,unit,material,contents,copies,\
                          load,load_unit,other_loads,fill,cost,status,reason\n";

/// The lines of one order: one for each carton, then one for each item that is unpacked.
/// An order of no items has one line too.
pub fn rows(order: &str, plan: &Plan) -> String {
    rows_of(order, plan).iter().map(Row::to_string).collect()
}

/// The cells of [`rows`], with no quotes and no guard against formulas.
#[doc(hidden)]
pub fn cells(order: &str, plan: &Plan) -> Vec<[String; 17]> {
    rows_of(order, plan).iter().map(|row| row.cells().map(str::to_owned)).collect()
}

fn rows_of<'a>(order: &'a str, plan: &Plan<'a>) -> Vec<Row<'a>> {
    let status = plan.status().name();
    let cartons = (0..plan.bins_used()).map(|position| Row {
        order,
        carton: (position + 1).to_string(),
        status,
        ..Row::of_carton(plan, &plan.bin(position))
    });
    let unpacked = plan.unpacked.iter().map(|unpacked| Row {
        order,
        status: "unpacked",
        material: plan.item_material(unpacked.item).unwrap_or_default(),
        reason: unpacked.reason,
        ..Row::of_contents(plan, &[(unpacked.item, unpacked.quantity as usize)])
    });
    let rows = Vec::from_iter(cartons.chain(unpacked));
    if rows.is_empty() { vec![Row { order, status, ..Row::of_contents(plan, &[]) }] } else { rows }
}

/// The line of an order that could not be read or packed.
pub fn error_row(order: &str, message: &str) -> String {
    Row { order, status: "error", reason: message, ..Row::default() }.to_string()
}

/// The cells of [`HEADER`].
#[derive(Default)]
struct Row<'a> {
    order: &'a str,
    carton: String,
    carton_type: &'a str,
    sides: [String; 3],
    unit: &'a str,
    material: &'a str,
    contents: String,
    copies: String,
    load: String,
    load_unit: &'a str,
    other_loads: String,
    fill: String,
    cost: String,
    status: &'a str,
    reason: &'a str,
}

impl<'a> Row<'a> {
    fn of_contents(plan: &Plan<'a>, contents: &[(ItemIndex, usize)]) -> Self {
        let entries = contents.iter().map(|&(item, copies)| format!("{copies} x {}", plan.id(item)));
        Self {
            unit: plan.instance.unit().unwrap_or_default(),
            contents: Joined(entries, "; ").to_string(),
            copies: contents.iter().map(|(_, copies)| copies).sum::<usize>().to_string(),
            ..Self::default()
        }
    }

    fn of_carton(plan: &Plan<'a>, bin: &PlannedBin) -> Self {
        let instance = plan.instance;
        let (given, statistics) = (instance.bin_as_cut(bin), instance.statistics(bin));
        let side = |axis: usize| given.size.get(axis).map(ToString::to_string).unwrap_or_default();
        // Sides after the third share its cell.
        let height = Joined(given.size.iter().skip(2), " x ").to_string();

        let main = instance.mass().unwrap_or(0);
        let loads = instance.resources().iter().zip(&statistics.loads).enumerate();
        let others = loads.filter(|&(resource, _)| resource != main);
        let others = others.map(|(_, (name, load))| format!("{load} {name}"));
        Self {
            carton_type: &instance.given_bin(bin.bin_type).id,
            sides: [side(0), side(1), height],
            material: plan.material(bin).unwrap_or_default(),
            load: statistics.loads.get(main).map(ToString::to_string).unwrap_or_default(),
            load_unit: instance.resources().get(main).map_or("", String::as_str),
            other_loads: Joined(others, "; ").to_string(),
            fill: statistics.fill.map(|fill| rounded(fill, 4).to_string()).unwrap_or_default(),
            cost: given.cost.to_string(),
            ..Self::of_contents(plan, &contents(bin))
        }
    }

    fn cells(&self) -> [&str; 17] {
        [
            self.order,
            &self.carton,
            self.carton_type,
            &self.sides[0],
            &self.sides[1],
            &self.sides[2],
            self.unit,
            self.material,
            &self.contents,
            &self.copies,
            &self.load,
            self.load_unit,
            &self.other_loads,
            &self.fill,
            &self.cost,
            self.status,
            self.reason,
        ]
    }
}

impl Display for Row<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", Joined(self.cells().iter().map(|text| Cell(text)), ","))
    }
}
