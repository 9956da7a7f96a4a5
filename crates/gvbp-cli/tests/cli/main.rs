//! The `gvbp` command from end to end.
//!
//! The search is free to place items as it likes, so these tests pin only what every optimal answer
//! shares, or what follows from a solution that is written out.

mod batch;
mod certificates;
mod cutting;
mod files;
mod freight;
mod judging;
#[cfg(target_os = "linux")]
mod limits;
mod manual;
mod open_sides;
mod order_tables;
#[cfg(unix)]
mod page;
mod reading;
mod resuming;
mod rules;
mod sandbox;
mod serving;
#[cfg(unix)]
mod signals;
mod solving;
mod usage;
