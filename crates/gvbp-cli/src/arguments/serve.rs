//! The flags of `serve`.

use std::env;
use std::net::{IpAddr, Ipv4Addr};
use std::time::Duration;

use clap::{Args, value_parser};
use gvbp_frontend::settings::seconds;
use gvbp_web::Config;

#[derive(Args)]
pub(crate) struct Serve {
    /// The port to listen on; 0 takes any that is free
    #[arg(long, value_name = "N", default_value_t = Config::default().port, allow_negative_numbers = true)]
    port: u16,
    /// The IP address to listen on; one that other machines reach needs --token
    #[arg(long, value_name = "ADDRESS", value_parser = address, default_value_t = Config::default().host)]
    host: IpAddr,
    /// The secret that clients send as a bearer token [default: the variable GVBP_TOKEN]
    #[arg(long, value_name = "SECRET", allow_hyphen_values = true)]
    token: Option<String>,
    /// The most time for one request, whatever it asks for [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    time_cap: Option<Duration>,
    /// The most threads for one request [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), allow_negative_numbers = true)]
    threads: Option<u16>,
}

impl Serve {
    pub(crate) fn config(self) -> Config {
        let Self { port, host, token, time_cap, threads } = self;
        let usual = Config::default();
        Config {
            host,
            port,
            token: token.or_else(|| Some(env::var_os("GVBP_TOKEN")?.to_string_lossy().into_owned())),
            time_cap: time_cap.unwrap_or(usual.time_cap),
            threads: threads.map_or(usual.threads, usize::from),
            ..usual
        }
    }
}

fn address(text: &str) -> Result<IpAddr, &'static str> {
    if text.eq_ignore_ascii_case("localhost") {
        return Ok(Ipv4Addr::LOCALHOST.into());
    }
    text.parse().map_err(|_| "expected an IP address, such as 127.0.0.1, ::1 or 0.0.0.0 for all")
}
