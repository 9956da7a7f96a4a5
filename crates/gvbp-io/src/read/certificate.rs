//! The certificate of a bound.

use gvbp_proof::{Certificate, Refusal};

use super::{Input, ReadError, Result};

/// Reads a certificate, without checking what it claims.
pub fn read_certificate(input: Input) -> Result<Certificate> {
    let unreadable =
        |refusal: Refusal| ReadError::syntax(refusal.to_string()).at_line(refusal.line().unwrap_or(1));
    let certificate =
        input.text(None).and_then(|(text, _)| Certificate::from_json(&text).map_err(unreadable));
    certificate.map_err(|error| error.in_file(input.name()))
}
