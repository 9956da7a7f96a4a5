//! The settings of a server.

use std::net::{IpAddr, Ipv4Addr};
use std::time::Duration;

use gvbp_frontend::{Failure, Result, Search};

/// The settings of a server. It has no `Debug`, so that the token cannot reach a log.
#[derive(Clone)]
pub struct Config {
    /// The address to listen on.
    pub host: IpAddr,
    /// The port, or 0 for any that is free.
    pub port: u16,
    /// The bearer token that every request for work must carry.
    pub token: Option<String>,
    /// The most time from a request's last byte to its answer.
    pub time_cap: Duration,
    /// The most threads of one request.
    pub threads: usize,
    /// How long a client may take to send a request's head, and then its body.
    pub client_timeout: Duration,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            host: Ipv4Addr::LOCALHOST.into(),
            port: 8338,
            token: None,
            time_cap: Duration::from_secs(60),
            threads: Search::default().thread_count(),
            client_timeout: Duration::from_secs(30),
        }
    }
}

impl Config {
    pub(crate) fn check(&self) -> Result<()> {
        let fits_header =
            |token: &str| !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_graphic());
        let cause = match &self.token {
            None if !self.host.to_canonical().is_loopback() => format!(
                "--host {} is open to other machines, so it needs a secret in --token or GVBP_TOKEN",
                self.host
            ),
            Some(token) if !fits_header(token) => {
                "--token or GVBP_TOKEN: expected ASCII letters, digits or punctuation, with no space"
                    .to_owned()
            }
            _ if self.time_cap.is_zero() => "--time-cap: expected more than 0 seconds".to_owned(),
            _ => return Ok(()),
        };
        Err(Failure::Usage(cause))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_loopback_host_does_without_a_token() {
        let check = |host: &str, token: Option<&str>| {
            Config { host: host.parse().unwrap(), token: token.map(str::to_owned), ..Config::default() }
                .check()
        };
        for host in ["0.0.0.0", "::", "192.0.2.1", "::ffff:192.0.2.1"] {
            assert!(check(host, None).unwrap_err().to_string().contains("needs a secret in --token"));
            assert!(check(host, Some("sesame")).is_ok());
        }
        assert!(["127.0.0.1", "::1"].iter().all(|host| check(host, None).is_ok()));
    }
}
