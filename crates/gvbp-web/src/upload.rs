//! A request's body, read whole within the limits on its size, its time and the server's memory.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;

use axum::body::{Body, HttpBody};
use axum::extract::{FromRequest, Request};
use axum::http::{StatusCode, header};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{Instant, timeout};

use crate::AppState;
use crate::error::{HttpError, Result};
use crate::limits::{BODY_BYTES, HELD_BYTES, SMALL_BODY_BYTES};

/// The first bytes of a zip archive, as a workbook is.
const ARCHIVE_SIGNATURE: &[u8] = b"PK\x03\x04";

/// The memory for bodies, with a permit for each byte.
pub(crate) struct Uploads(Arc<Semaphore>);

/// A body. As the last argument of a handler, it is read before the handler runs.
pub(crate) struct Upload {
    pub(crate) bytes: Vec<u8>,
    pub(crate) receipt: Receipt,
}

/// What is known of a body that has arrived. Its memory counts as held until the last clone is dropped.
#[derive(Clone)]
pub(crate) struct Receipt {
    /// When the time cap began to run.
    pub(crate) arrived: Instant,
    /// Whether it is quick to read: short, and with no workbook, which may unpack to far more.
    pub(crate) is_small: bool,
    _memory: Arc<Vec<OwnedSemaphorePermit>>,
}

impl FromRequest<AppState> for Upload {
    type Rejection = HttpError;

    async fn from_request(request: Request, app: &AppState) -> Result<Self> {
        if request.headers().get(header::CONTENT_ENCODING).is_some_and(|encoding| encoding != "identity") {
            return Err(HttpError::bad_request("the body has a Content-Encoding: send it uncompressed"));
        }
        let media_type = request.headers().get(header::CONTENT_TYPE);
        if media_type.is_some_and(|media_type| media_type.as_bytes().starts_with(b"multipart/")) {
            return Err(HttpError::bad_request(
                "the body is a form: send the file itself, as curl --data-binary does",
            ));
        }
        let time = app.config.client_timeout;
        timeout(time, app.uploads.read(request.into_body())).await.unwrap_or_else(|_| {
            let cause = format!("the body did not arrive within {} s", time.as_secs_f64());
            Err(HttpError::new(StatusCode::REQUEST_TIMEOUT, cause))
        })
    }
}

impl Uploads {
    pub(crate) fn new() -> Self {
        Self(Arc::new(Semaphore::new(HELD_BYTES)))
    }

    /// Memory is taken as the bytes arrive, so a length that is only announced takes none.
    pub(crate) async fn read(&self, mut body: Body) -> Result<Upload> {
        check_length(body.size_hint().lower())?;
        let (mut bytes, mut memory, mut allowed) = (Vec::new(), Vec::new(), SMALL_BODY_BYTES);
        while let Some(frame) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await {
            let frame =
                frame.map_err(|cause| HttpError::bad_request(format!("the body is broken: {cause}")))?;
            let Some(data) = frame.data_ref() else { continue };
            let length = bytes.len() + data.len();
            check_length(length as u64)?;
            while allowed < length {
                let permit = Arc::clone(&self.0).try_acquire_many_owned(SMALL_BODY_BYTES as u32);
                memory.push(permit.map_err(|_| HttpError::busy("it holds too many large bodies"))?);
                allowed += SMALL_BODY_BYTES;
            }
            bytes.extend_from_slice(data);
        }
        let is_small =
            memory.is_empty() && !bytes.windows(ARCHIVE_SIGNATURE.len()).any(|run| run == ARCHIVE_SIGNATURE);
        Ok(Upload {
            bytes,
            receipt: Receipt { arrived: Instant::now(), is_small, _memory: Arc::new(memory) },
        })
    }
}

fn check_length(bytes: u64) -> Result<()> {
    if bytes > BODY_BYTES as u64 {
        return Err(HttpError::too_large(format!("the body is past the limit of {} MiB", BODY_BYTES >> 20)));
    }
    Ok(())
}
