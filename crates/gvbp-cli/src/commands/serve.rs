//! `serve`.

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};

use gvbp_frontend::Result;
use gvbp_web::Server;

use crate::arguments::Serve;
use crate::exit::Exit;
use crate::messages::tell;
use crate::{signals, standard_output};

pub(super) fn run(arguments: Serve) -> Result<Exit> {
    let server = Server::bind(arguments.config())?;
    let stop = signals::watch()?;
    let address = server.address();
    standard_output::print(format!("http://{}/\n", reachable(address)))?;
    tell("note", "open this address in a browser, or post to /pack; Ctrl-C stops the server");
    if !address.ip().to_canonical().is_loopback() {
        tell(
            "warning",
            &format!("other machines can reach {address}, and the token and all data travel unencrypted"),
        );
    }
    server.run(&stop);
    Ok(Exit::Done)
}

/// A browser does not open the address that stands for all.
fn reachable(address: SocketAddr) -> SocketAddr {
    match address {
        _ if !address.ip().is_unspecified() => address,
        SocketAddr::V4(_) => (Ipv4Addr::LOCALHOST, address.port()).into(),
        SocketAddr::V6(_) => (Ipv6Addr::LOCALHOST, address.port()).into(),
    }
}
