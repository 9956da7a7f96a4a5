//! The heuristics, a folder each. Each places only through `gvbp-place`, and names its tuning values in
//! `config.rs`. `team/rules.rs` lists the rules that each supports.

pub(crate) mod best_fit;
pub(crate) mod blocks;
pub(crate) mod exact;
pub(crate) mod identical;
pub(crate) mod joining;
pub(crate) mod offcuts;
pub(crate) mod reload;
pub(crate) mod ruin_recreate;
pub(crate) mod shelves;
pub(crate) mod skyline;
pub(crate) mod swap;
