//! A refusal, as a status and JSON with the cause.

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use gvbp_frontend::{Failure, reword};
use gvbp_io::write::printable;
use gvbp_io::{ReadError, ReadErrorKind};
use serde_json::{Value, json};

/// The seconds after which a client may try again.
const RETRY_AFTER: HeaderValue = HeaderValue::from_static("1");

/// Why a request gets no result. It is sent as `{"error": cause}`, with `line` and `column` where they are known.
#[derive(Debug)]
pub(crate) struct HttpError {
    status: StatusCode,
    cause: String,
    line: Option<usize>,
    column: Option<usize>,
}

pub(crate) type Result<Value> = std::result::Result<Value, HttpError>;

impl HttpError {
    pub(crate) fn new(status: StatusCode, cause: impl Into<String>) -> Self {
        Self { status, cause: cause.into(), line: None, column: None }
    }

    pub(crate) fn bad_request(cause: impl Into<String>) -> Self {
        Self::new(StatusCode::BAD_REQUEST, cause)
    }

    pub(crate) fn too_large(cause: impl Into<String>) -> Self {
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, cause)
    }

    pub(crate) fn busy(cause: &str) -> Self {
        Self::new(StatusCode::TOO_MANY_REQUESTS, format!("the server is busy: {cause}; try again"))
    }

    pub(crate) fn at(self, line: Option<usize>, column: Option<usize>) -> Self {
        Self { line, column, ..self }
    }
}

/// Flags are named as the query's parameters.
impl From<Failure> for HttpError {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Read(error) => {
                let is_large = error.kind() == ReadErrorKind::Limit;
                let status = if is_large { StatusCode::PAYLOAD_TOO_LARGE } else { StatusCode::BAD_REQUEST };
                Self::new(status, in_query_terms(error.cause())).at(error.line(), error.column())
            }
            Failure::System(cause) | Failure::Internal(cause) => {
                Self::new(StatusCode::INTERNAL_SERVER_ERROR, cause)
            }
            other => Self::bad_request(in_query_terms(&other.to_string())),
        }
    }
}

impl From<ReadError> for HttpError {
    fn from(error: ReadError) -> Self {
        Failure::from(error).into()
    }
}

impl IntoResponse for HttpError {
    fn into_response(self) -> Response {
        let mut body = json!({"error": printable(&self.cause)});
        for (name, place) in [("line", self.line), ("column", self.column)] {
            if let Some(place) = place {
                body[name] = place.into();
            }
        }
        let advice = match self.status {
            StatusCode::TOO_MANY_REQUESTS => Some([(header::RETRY_AFTER, RETRY_AFTER)]),
            StatusCode::UNAUTHORIZED => {
                Some([(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"))])
            }
            _ => None,
        };
        (self.status, advice, json_response(&body)).into_response()
    }
}

pub(crate) fn json_response(body: &Value) -> Response {
    ([(header::CONTENT_TYPE, "application/json")], format!("{body}\n")).into_response()
}

/// A message with each flag spelt as a query's parameter.
pub(crate) fn in_query_terms(message: &str) -> String {
    reword(message, |flag, value| {
        let name = flag.replace('-', "_");
        match value {
            _ if flag == "bins" => "\"bins\" in a JSON body".to_owned(),
            None => name,
            Some(value) if value.is_empty() || value.contains([' ', '"']) => format!("{name}={value:?}"),
            Some(value) => format!("{name}={value}"),
        }
    })
}
