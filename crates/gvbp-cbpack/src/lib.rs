//! cb-pack: the compartment-based algorithm of Khan, Sharma and Sreenivas ("Geometry Meets Vectors",
//! 2021) for packing rectangles with weights, with or without rotation.
//!
//! It samples some bins from the configuration LP, and packs the remaining items in three steps.
//!
//! 1. **Round.** Medium items are set aside, and the others become big, wide, tall, small, heavy or
//!    light. Their weights and sides are rounded so that they fall into homogeneous classes.
//! 2. **Pack.** Each bin gets big items, heavy items and compartments, and keeps slack in its weights.
//!    A linear program spreads the other items over the bins as if they could be sliced, and whole
//!    items then follow its solution.
//! 3. **Unround.** Dense items, whose sides were rounded to nothing, go into a strip kept for them.
//!
//! The paper's constants are too large to run. Here its thresholds are a [setting](Thresholds), and its
//! guesses come in a promising order and end with the budget. The report says whether the conditions
//! of the theorem held, and claims a ratio only then. Labels such as `algo:round` are the paper's.
//!
//! It needs the default feature `highs`, and refuses to run without.
//!
//! ```
//! # if !gvbp_lp::HAS_HIGHS { return Ok(()); }
//! use gvbp_cbpack::{Settings, cb_pack};
//! use gvbp_core::{BinSpec, Budget, Instance, ItemSpec, Task, verify};
//!
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("sheet").size([100, 100]).capacity("kg", 100))
//!     .item(ItemSpec::new("panel").size([50, 40]).weight("kg", 10).quantity(8))
//!     .item(ItemSpec::new("rod").size([1, 90]).weight("kg", 100))
//!     .build()?;
//! let (packing, _report) = cb_pack(&instance, &Settings::default().beta(1.0), &Budget::unlimited())?;
//! assert!(verify(&instance, &packing, Task::Pack).is_ok());
//! assert_eq!(packing.bins.len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod band;
mod class;
mod error;
mod fpack;
mod frame;
mod input;
mod ipack;
mod round;
mod scheme;
mod settings;
#[cfg(all(test, feature = "highs"))]
mod tests;
mod theorem;
mod trial;
mod unround;

pub use error::Error;
pub use scheme::cb_pack;
pub use settings::{Settings, Thresholds};
