//! Linear programming for packing: the configuration LP, its knapsack oracles, the bounds that it
//! proves and the packings that it leads to.
//!
//! - [`ConfigurationLp`] generates columns with any [`KnapsackOracle`].
//! - [`lp_bound`], [`cover`] and [`dive`] improve on what a search has found.
//! - [`Program`] is the wrapper of HiGHS, for other linear and integer programs.
//!
//! Each method lists the rules that it supports, and returns [`LpError::Rule`] for any other. An oracle
//! then finds nothing and proves nothing.
//!
//! Only [`Program`] needs the default feature `highs`. Without it a small simplex method of this crate
//! solves the configuration LP, and [`cover`] and [`dive`] leave out their branch and bound.
//!
//! ```
//! use gvbp_core::{BinSpec, Budget, Instance, ItemSpec};
//! use gvbp_lp::{ConfigurationLp, Start, VectorKnapsack, dive};
//!
//! // By weight two servers would do, but none holds three jobs.
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("server").capacity("cores", 16))
//!     .item(ItemSpec::new("job").weight("cores", 6).quantity(5))
//!     .build()?;
//! let budget = Budget::unlimited().with_effort(100_000);
//! let lp = ConfigurationLp::new(&instance).solve(&mut VectorKnapsack::new(&instance), &budget)?;
//! assert_eq!((lp.value, lp.least_cost), (2.5, 3));
//! let found = dive(&instance, &Start::default(), &budget)?;
//! assert_eq!(found.packing.map(|packing| packing.bins.len()), Some(3));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod approximate;
mod assemble;
mod bound;
mod branch_and_price;
mod configuration;
mod demand;
mod dive;
mod error;
mod identical;
mod master;
mod oracle;
mod prices;
mod pricing;
mod program;
mod simplex;
mod start;

pub use assemble::trim;
pub use bound::lp_bound;
#[doc(hidden)]
pub use branch_and_price::{branch_and_price, suits_branch_and_price};
pub use configuration::{Configuration, is_vector_packing};
#[doc(hidden)]
pub use dive::dive_once;
pub use dive::{cover, dive};
pub use error::LpError;
#[doc(hidden)]
pub use identical::most_copies;
pub use master::{ConfigurationLp, LpSolution};
pub use oracle::{
    Answer, ExactKnapsack, KnapsackOracle, PaperKnapsack, PlacingKnapsack, Query, VectorKnapsack, spread,
};
#[doc(hidden)]
pub use prices::{Prices, lp_prices};
pub use program::{HAS_HIGHS, Outcome, Program, Values};
pub use start::{Findings, Start};
