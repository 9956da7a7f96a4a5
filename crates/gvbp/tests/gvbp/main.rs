//! Tests of the front door. Budgets are counted work, so results do not depend on the machine.

mod algorithms;
mod answers;
mod components;
mod cutting;
mod fleets;
mod identical;
mod loading;
mod open_sides;
mod proofs;
mod random;
mod resuming;

use gvbp::{BinSpec, Instance, ItemSpec, Options, Rotation};

fn options(effort: u64) -> Options {
    Options::default().threads(1).effort(effort)
}

/// Rectangles with a weight, listed forwards or backwards and with their sides in either order.
fn sheets(backwards: bool) -> Instance {
    let mut builder = Instance::builder()
        .rotation(Rotation::Any)
        .bin(BinSpec::new("sheet").size([100, 80]).capacity("kg", 60));
    for position in 0..60_u32 {
        let number = if backwards { 59 - position } else { position };
        let (long, short) = (20 + number * 37 % 45, 15 + number * 53 % 31);
        let size = if backwards { [short, long] } else { [long, short] };
        builder.add_item(ItemSpec::new(number.to_string()).size(size).weight("kg", 1 + number * 7 % 17));
    }
    builder.build().unwrap()
}
