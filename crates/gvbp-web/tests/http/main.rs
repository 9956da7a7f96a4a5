//! The server as its clients see it. Each test starts its own on 127.0.0.1.

mod batch;
mod client;
mod connections;
mod guards;
mod openapi;
mod queueing;
mod solving;
mod verifying;
