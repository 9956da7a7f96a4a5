//! The packing algorithms of Khan, Sharma and Sreenivas, "Geometry Meets Vectors", that work in every
//! dimension. Functions cite their theorem by its label in the paper's source.
//!
//! They bound the worst case, and take one bin type in unlimited stock with no rule beyond sizes,
//! weights, rotation and a margin.
//!
//! ```
//! use gvbp_core::{BinSpec, Instance, ItemSpec, Task, verify};
//!
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("pallet").size([120, 80]).capacity("kg", 500))
//!     .item(ItemSpec::new("drum").size([30, 30]).weight("kg", 200).quantity(4))
//!     .build()?;
//! let packing = gvbp_rna::simple_pack(&instance)?;
//! verify(&instance, &packing, Task::Pack)?;
//! assert_eq!(packing.bins.len(), 2);
//! assert_eq!(gvbp_rna::simple_pack_guarantee(&instance)?, 12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod better_simple_pack;
mod config;
mod framework;
mod joining;
mod knapsack;
mod linear_grouping;
mod next_fit;
mod ratios;
mod rna_pack;
mod scope;
mod settings;
mod simple_pack;

pub use better_simple_pack::better_simple_pack;
pub use framework::{Constants, Guess, RoundAndApprox, round_and_approx};
#[doc(hidden)]
pub use joining::join_sparse_bins;
pub use knapsack::simple_knapsack;
#[doc(hidden)]
pub use ratios::Ratios;
pub use rna_pack::rna_pack;
pub use scope::{ScopeError, check_scope};
pub use settings::{Error, Run, Settings};
pub use simple_pack::{simple_pack, simple_pack_guarantee, simple_pack_items};
