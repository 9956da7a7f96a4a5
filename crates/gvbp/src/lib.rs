//! Packs cuboids of any dimension that also carry weights: into the fewest or cheapest bins with
//! [`pack`], or the most profit into the bins in stock with [`knapsack`]. Every solution has passed
//! the verifier and comes with a proven bound.
//!
//! ```
//! use gvbp::{BinSpec, Instance, ItemSpec, Options, Rotation};
//!
//! let instance = Instance::builder()
//!     .rotation(Rotation::Upright)
//!     .bin(BinSpec::new("pallet").size([120, 80, 60]).capacity("kg", 150))
//!     .item(ItemSpec::new("water").size([40.0, 30.0, 27.5]).weight("kg", 18.2).quantity(10))
//!     .build()?;
//! let solution = gvbp::pack(&instance, &Options::default())?;
//! assert_eq!((solution.bins_used(), solution.status()), (2, gvbp::Status::Optimal));
//! for placed in instance.plan(&solution.packing().bins[0]).items {
//!     println!("{} at {:?}", instance.given_item(placed.item).id, placed.position);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A caller can watch a run and end it early, from the observer or from any other thread:
//!
//! ```
//! use gvbp::{BinSpec, Cancel, Instance, ItemSpec, Options, Progress};
//!
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("host").capacity("cores", 64))
//!     .item(ItemSpec::new("worker").weight("cores", 12).quantity(40))
//!     .build()?;
//! let switch = Cancel::new();
//! let options = Options::default().cancel(switch.clone()).observer(move |progress: &Progress| {
//!     if progress.bins <= 10 {
//!         switch.cancel();
//!     }
//! });
//! assert!(gvbp::pack(&instance, &options)?.bins_used() <= 10);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithm;
mod auto;
mod bound;
mod certify;
mod components;
mod error;
mod job;
mod options;
mod paper;
mod reduction;
mod run;
mod solve;

pub use algorithm::{Algorithm, Thresholds};
pub use bound::{Bound, bounds};
pub use certify::{certify, certify_bound};
pub use error::Error;
pub use gvbp_core::{
    Axle, BinSpec, BinStatistics, BinType, BinTypeIndex, Cancel, Cost, Cut, CutDirection, CutLine, Cuts,
    CuttingPlan, Decimal, DecimalError, Door, Fault, Faults, GivenBin, GivenItem, GivenObstacle, Grid,
    GroupIndex, Instance, InstanceBuilder, InstanceError, IntoDecimal, Item, ItemIndex, ItemSpec, Length,
    MaterialIndex, Observer, PackedBin, Packing, Piece, Place, Placement, PlannedBin, PlannedItem, Point,
    Profit, Progress, Report, Rotation, Rule, Scale, Solution, Status, Support, Task, UNLIMITED, Unpacked,
    Value, Weight, limits, verify, verify_plan,
};
pub use gvbp_proof::{Certificate, Proof, Refusal};
pub use options::Options;
pub use solve::{knapsack, pack};

/// Has the tests run the README's example. Cargo gives its path, which differs in a packaged crate.
#[cfg(doctest)]
#[doc = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", env!("CARGO_PKG_README")))]
struct Readme;
