//! Blocking work for one request, which is cancelled at the time cap and when its client leaves.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use axum::body::{Body, Bytes, HttpBody};
use axum::http::StatusCode;
use gvbp::{Cancel, Options};
use gvbp_frontend::Search;
use hyper::body::Frame;
use tokio::sync::{OwnedSemaphorePermit, mpsc};
use tokio::task::{self, JoinError, JoinHandle};
use tokio::time::{Instant, sleep_until, timeout_at};

use crate::error::{HttpError, Result};
use crate::upload::Receipt;
use crate::workers::Workers;

/// How long past the time cap a client waits for work that no switch ends, such as reading or a first packing.
pub(crate) const OVERRUN: Duration = Duration::from_secs(10);
/// The chunks of a stream that may wait for the client.
const WAITING_CHUNKS: usize = 64;

/// A turn in the [`Pool`](crate::pool::Pool), which lasts until its work has ended.
pub(crate) struct Job {
    threads: OwnedSemaphorePermit,
    cancel: Cancel,
    deadline: Instant,
    workers: Arc<Workers>,
    _receipt: Receipt,
}

impl Job {
    pub(crate) fn new(
        threads: OwnedSemaphorePermit,
        workers: Arc<Workers>,
        receipt: Receipt,
        deadline: Instant,
    ) -> Self {
        Self { threads, cancel: Cancel::new(), deadline, workers, _receipt: receipt }
    }

    /// The threads that it may work on.
    pub(crate) fn threads(&self) -> usize {
        self.threads.num_permits()
    }

    /// The switch that is thrown at the time cap, and when the client leaves.
    pub(crate) fn cancel(&self) -> &Cancel {
        &self.cancel
    }

    /// The options of a search on this job's threads, which must leave `elsewhere` of its time.
    ///
    /// Counted work gets no time limit, so it stays repeatable unless the switch ends it.
    pub(crate) fn options(&self, search: &Search, elsewhere: Duration) -> Options {
        let time_left = self.deadline.saturating_duration_since(Instant::now());
        let time_limit = search.whole_time().map(|limit| limit.min(time_left));
        let search = Search { time_limit, threads: Some(self.threads()), ..*search };
        search.options(elsewhere).cancel(self.cancel.clone())
    }

    /// Does the work on another thread. To drop the future cancels it.
    pub(crate) async fn run<Output: Send + 'static>(
        self,
        work: impl FnOnce(&Self) -> Result<Output> + Send + 'static,
    ) -> Result<Output> {
        let (_watch, latest) = (self.watch(), self.deadline + OVERRUN);
        match timeout_at(latest, self.spawn(work)).await {
            Ok(Ok(outcome)) => outcome,
            Ok(Err(_)) => Err(HttpError::new(StatusCode::INTERNAL_SERVER_ERROR, "internal error")),
            Err(_) => {
                let cause = "the work did not end within the server's time cap";
                Err(HttpError::new(StatusCode::SERVICE_UNAVAILABLE, cause))
            }
        }
    }

    /// Does the work on another thread, and gives what it sends as a body. To drop the body cancels it.
    pub(crate) fn stream(self, work: impl FnOnce(&Self, mpsc::Sender<Bytes>) + Send + 'static) -> Body {
        let (watch, (sender, chunks)) = (self.watch(), mpsc::channel(WAITING_CHUNKS));
        let work = Some(self.spawn(move |job| work(job, sender)));
        Body::new(Stream { chunks, work, _watch: watch })
    }

    fn spawn<Output: Send + 'static>(
        self,
        work: impl FnOnce(&Self) -> Output + Send + 'static,
    ) -> JoinHandle<Output> {
        self.workers.handle.clone().spawn_blocking(move || work(&self))
    }

    fn watch(&self) -> Watch {
        let (cancel, deadline) = (self.cancel.clone(), self.deadline);
        let timer = task::spawn(async move {
            sleep_until(deadline).await;
            cancel.cancel();
        });
        Watch { cancel: self.cancel.clone(), timer }
    }
}

/// Throws a job's switch at its deadline, or when it is dropped.
struct Watch {
    cancel: Cancel,
    timer: JoinHandle<()>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.cancel.cancel();
        self.timer.abort();
    }
}

/// What a job sends. If the job panics the body fails, so that no client takes it for whole.
struct Stream {
    chunks: mpsc::Receiver<Bytes>,
    work: Option<JoinHandle<()>>,
    _watch: Watch,
}

impl HttpBody for Stream {
    type Data = Bytes;
    type Error = JoinError;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context,
    ) -> Poll<Option<std::result::Result<Frame<Bytes>, JoinError>>> {
        if let Some(chunk) = ready!(self.chunks.poll_recv(context)) {
            return Poll::Ready(Some(Ok(Frame::data(chunk))));
        }
        let Some(work) = &mut self.work else { return Poll::Ready(None) };
        let outcome = ready!(Pin::new(work).poll(context));
        self.work = None;
        Poll::Ready(outcome.err().map(Err))
    }
}
