//! JSON that only wraps instances and solutions. Their text is handed on as it is, so numbers stay exact.

use serde::Deserialize;

use crate::error::{HttpError, Result};

/// A body without its byte-order mark.
pub(super) fn unmarked(body: &[u8]) -> &[u8] {
    body.strip_prefix("\u{feff}".as_bytes()).unwrap_or(body)
}

/// Parses a wrapper. `expected` describes it for a client that sent something else.
pub(super) fn parse<'a, Wrapper: Deserialize<'a>>(body: &'a [u8], expected: &str) -> Result<Wrapper> {
    serde_json::from_slice(body).map_err(|error| {
        let (message, line, column) = (error.to_string(), error.line(), error.column());
        let cause = message.strip_suffix(&format!(" at line {line} column {column}")).unwrap_or(&message);
        HttpError::bad_request(format!("{cause}; expected {expected} in UTF-8"))
            .at(Some(line), Some(column.max(1)))
    })
}
