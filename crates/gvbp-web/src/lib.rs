//! The server of `gvbp serve`.
