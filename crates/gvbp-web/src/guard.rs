//! What every request must show, and the headers that every answer gets.

use std::hint::black_box;
use std::net::IpAddr;
use std::time::Instant;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::AppState;
use crate::error::{HttpError, Result};

/// A handler may set one of these itself, as the frame of a plan does its policy.
const HEADERS: [(HeaderName, &str); 5] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; \
         frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::CACHE_CONTROL, "no-store"),
    (header::REFERRER_POLICY, "same-origin"),
    (HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
];

/// Refuses a request or passes it on, and then adds the headers and logs it.
pub(crate) async fn surround(State(app): State<AppState>, request: Request, next: Next) -> Response {
    let (method, uri, started) = (request.method().clone(), request.uri().clone(), Instant::now());
    let mut response = match check(&method, request.headers(), app.config.token.as_deref()) {
        Ok(()) => next.run(request).await,
        Err(error) => error.into_response(),
    };
    for (name, value) in HEADERS {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    tracing::info!(status = response.status().as_u16(), time = ?started.elapsed(), "{method} {}", uri.path());
    response
}

fn check(method: &Method, headers: &HeaderMap, token: Option<&str>) -> Result<()> {
    let forbidden = |cause: String| Err(HttpError::new(StatusCode::FORBIDDEN, cause));
    let Some(host) = only(headers, header::HOST) else {
        return Err(HttpError::bad_request("a request needs one Host header"));
    };
    // A site can point its own name at 127.0.0.1, and is then of the same origin. It cannot learn a token.
    if token.is_none() && !is_loopback(host) {
        return forbidden(format!(
            "the Host {host:?} is not this machine: use 127.0.0.1 or localhost, or start the server with a token"
        ));
    }
    if headers.contains_key(header::ORIGIN) {
        let origin = only(headers, header::ORIGIN).unwrap_or_default();
        let site = origin.strip_prefix("http://").or_else(|| origin.strip_prefix("https://"));
        if !site.is_some_and(|site| site.eq_ignore_ascii_case(host)) {
            return forbidden(format!("the Origin {origin:?} is another site than {host:?}"));
        }
    }
    // A browser cannot send the token when it opens the page. No GET does work or shows a user's data.
    match token {
        Some(token) if !matches!(*method, Method::GET | Method::HEAD) && !carries(headers, token) => {
            let cause =
                "the token is missing or wrong: send it in the header \"Authorization: Bearer TOKEN\"";
            Err(HttpError::new(StatusCode::UNAUTHORIZED, cause))
        }
        _ => Ok(()),
    }
}

/// The text of a header that is given exactly once.
fn only(headers: &HeaderMap, name: HeaderName) -> Option<&str> {
    let mut values = headers.get_all(name).iter();
    values.next().filter(|_| values.next().is_none())?.to_str().ok()
}

/// Any port will do, since a tunnel may change it.
fn is_loopback(host: &str) -> bool {
    let Ok(authority) = host.parse::<Authority>() else { return false };
    let name = authority.host();
    let address = name.trim_matches(['[', ']']).parse::<IpAddr>();
    let is_local = address.is_ok_and(|address| address.to_canonical().is_loopback());
    !host.contains('@') && (is_local || name.eq_ignore_ascii_case("localhost"))
}

fn carries(headers: &HeaderMap, token: &str) -> bool {
    let credentials = only(headers, header::AUTHORIZATION).and_then(|value| value.split_once(' '));
    credentials.is_some_and(|(scheme, given)| {
        scheme.eq_ignore_ascii_case("bearer") && is_same_secret(given.trim_start(), token)
    })
}

/// The time that it takes depends only on the length of what is given.
fn is_same_secret(given: &str, secret: &str) -> bool {
    let differences =
        given.bytes().zip(secret.bytes().cycle()).map(|(left, right)| usize::from(left ^ right));
    differences.fold(given.len() ^ secret.len(), |all, difference| black_box(all | difference)) == 0
}
