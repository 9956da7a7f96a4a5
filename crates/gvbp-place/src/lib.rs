//! The bin that gvbp's solvers fill. It keeps every rule of an instance, so a heuristic that places
//! only through it needs to know none.
//!
//! **This crate is internal to gvbp.** Anything in it may change in any release; depend on `gvbp` or
//! `gvbp-search` instead.
//!
//! A [`Problem`] is an instance in the form that the inner loops read. A [`Bin`] finds a [`Spot`] for a
//! copy among its maximal free boxes or in its tree of cuts, or takes whole [`Block`]s. Each rule is one file
//! in [`rules`].
//!
//! ```
//! use gvbp_core::{BinSpec, Instance, ItemSpec, Packing, Task, verify};
//! use gvbp_place::{Bin, FitRule, Problem, Random};
//!
//! let instance = Instance::builder()
//!     .bin(BinSpec::new("sheet").size([30, 10]).obstacle([12, 0], [2, 2]))
//!     .item(ItemSpec::new("tile").size([10, 10]).quantity(3))
//!     .build()?;
//! let problem = Problem::<2>::new(&instance, Task::Pack);
//! let (mut bin, mut random) = (Bin::new(&problem, 0, false), Random::new(0));
//! while bin.place(&problem, 0, &FitRule::first(), &mut random, &mut 0) {}
//! assert_eq!(bin.placed.len(), 2);
//! verify(&instance, &Packing::new(vec![bin.export(&problem)]), Task::Pack)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod bits;
mod block;
mod centring;
mod config;
mod contents;
mod cut_tree;
mod depth;
mod fit_rule;
mod loading_order;
mod measure;
mod open_bin;
mod placed;
mod price;
mod problem;
mod random;
pub mod rules;
mod settle;
mod solids;

pub use block::{Block, Shape};
pub use centring::centre;
pub use contents::Contents;
pub use fit_rule::FitRule;
pub use loading_order::{count_blocks, sort_for_loading};
pub use measure::Measure;
pub use open_bin::{Bin, Spot};
pub use placed::{Placed, UP, volume, within};
pub use price::Price;
pub use problem::{BinType, Kind, Problem, searched_axes};
pub use random::Random;
pub use settle::settled;
pub use solids::Solids;
