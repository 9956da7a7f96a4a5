//! The server of `gvbp serve`: a page for planners and an HTTP API.
//!
//! **This crate is internal.** It may change in any release; the command's flags and the HTTP API do not.
//!
//! One thread serves all connections and never solves. A request passes the guards, its body is read whole,
//! and its work runs as a job on a thread of the pool.

mod api;
mod config;
mod connection;
mod error;
mod guard;
mod job;
mod limits;
mod page;
mod pool;
mod server;
mod upload;
mod workers;

use std::sync::Arc;

pub use self::config::Config;
use self::pool::Pool;
pub use self::server::Server;
use self::upload::Uploads;

/// What all requests share.
struct App {
    config: Config,
    pool: Pool,
    uploads: Uploads,
}

type AppState = Arc<App>;
