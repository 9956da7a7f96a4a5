//! The model that every other gvbp crate shares, and the verifier that judges their answers.
//!
//! Describe items and bins in your own units with [`ItemSpec`] and [`BinSpec`]. The builder checks
//! them once and puts every number on an integer [`Grid`], so solvers compare exact integers. A
//! solver returns a [`Packing`]; [`verify`] checks it against the numbers as you gave them.
//!
//! ```
//! use gvbp_core::*;
//!
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("bar").size([0.3]))
//!     .item(ItemSpec::new("short").size([0.1]))
//!     .item(ItemSpec::new("long").size([0.2]))
//!     .build()?;
//! let place = |item, start, length| {
//!     Placement::new(ItemIndex::new(item), Point::from([start]), Point::from([length]))
//! };
//! let bar = PackedBin::new(BinTypeIndex::new(0), vec![place(0, 0, 1), place(1, 1, 2)]);
//! assert!(verify(&instance, &Packing::new(vec![bar]), Task::Pack).is_ok());
//! # Ok::<(), InstanceError>(())
//! ```

pub mod bounds;
mod budget;
mod builder;
mod conversion;
mod cuboids;
mod cutting;
mod decimal;
#[doc(hidden)]
pub mod fields;
mod index;
mod instance;
mod item;
mod layout;
mod leftover;
pub mod limits;
mod measures;
mod misfit;
mod obstacles;
mod open;
mod packing;
#[doc(hidden)]
pub mod parallel;
mod part;
mod plan;
mod point;
mod report;
mod rotation;
#[doc(hidden)]
pub mod rules;
mod solution;
#[doc(hidden)]
pub mod sorting;
mod source;
mod statistics;
mod task;
mod units;
mod vehicle;
mod verify;

pub use budget::{Budget, Cancel, Observer, Progress};
pub use builder::{BinSpec, InstanceBuilder, InstanceError, ItemSpec, Place};
pub use cutting::{Cut, CutDirection, CutLine, Cuts, CuttingPlan, Piece};
pub use decimal::{Decimal, DecimalError, IntoDecimal};
pub use index::{BinTypeIndex, GroupIndex, ItemIndex, MaterialIndex};
pub use instance::Instance;
pub use item::{BinType, Item};
pub use leftover::Unpacked;
#[doc(hidden)]
pub use obstacles::Obstacle;
pub use packing::{PackedBin, Packing, Placement};
pub use plan::{PlannedBin, PlannedItem};
pub use point::Point;
pub use report::{Report, Value};
pub use rotation::Rotation;
pub use solution::{Solution, Status};
pub use source::{GivenBin, GivenItem, GivenObstacle};
pub use statistics::{BinStatistics, Support};
pub use task::Task;
pub use units::{Cost, Grid, Length, Profit, Scale, UNLIMITED, Weight};
pub use vehicle::{Axle, Door};
#[doc(hidden)]
pub use verify::GridVerifier;
pub use verify::{Fault, Faults, Rule, verify, verify_plan};
