//! One client's connection, which cannot be held open by silence or by reading slowly.

use std::future::poll_fn;
use std::io::{self, IoSlice};
use std::pin::{Pin, pin};
use std::task::{Context, Poll, ready};
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::sync::watch;
use tokio::time::{Sleep, sleep, timeout};

use crate::AppState;

/// A client that is silent for this long is taken to have sent all.
const SILENCE: Duration = Duration::from_secs(2);

/// Answers requests until the client leaves, or until `stopping` changes and the current one is answered.
///
/// When the client leaves, the future or the body of its answer is dropped, which cancels its job.
pub(crate) async fn serve(
    stream: TcpStream,
    app: AppState,
    router: Router,
    keeps_alive: bool,
    mut stopping: watch::Receiver<()>,
) {
    // Each line of a stream leaves at once.
    let _ = stream.set_nodelay(true);
    let client_timeout = app.config.client_timeout;
    let mut socket = Socket { stream, writing_time: app.config.time_cap + client_timeout, overdue: None };
    let mut is_stopping = false;
    let outcome = {
        let mut connection = pin!(
            http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(client_timeout)
                .keep_alive(keeps_alive)
                .serve_connection(TokioIo::new(&mut socket), TowerToHyperService::new(router))
        );
        let mut stopped = pin!(stopping.changed());
        poll_fn(|context| {
            if !is_stopping && stopped.as_mut().poll(context).is_ready() {
                is_stopping = true;
                connection.as_mut().graceful_shutdown();
            }
            connection.as_mut().poll(context)
        })
        .await
    };
    match outcome {
        Ok(()) if is_stopping => {}
        Ok(()) => drop(timeout(client_timeout, discard_input(&socket.stream)).await),
        Err(cause) => tracing::debug!(%cause, "connection lost"),
    }
}

/// Reads the rest of a refused body. To close with it unread would reset the connection, and a client that is
/// still sending would never see why it was refused.
async fn discard_input(stream: &TcpStream) {
    let mut buffer = vec![0; 16 << 10];
    while let Ok(Ok(())) = timeout(SILENCE, stream.readable()).await {
        match stream.try_read(&mut buffer) {
            Ok(1..) => tokio::task::yield_now().await,
            Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => {}
            _ => return,
        }
    }
}

/// A stream on which writing fails if the client is too slow to take an answer.
struct Socket {
    stream: TcpStream,
    /// The time for one answer, from when it first has to wait for the client.
    writing_time: Duration,
    overdue: Option<Pin<Box<Sleep>>>,
}

impl AsyncRead for Socket {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        buffer: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        let outcome = ready!(Pin::new(&mut self.stream).poll_read(context, buffer));
        // What follows is the answer to a further request.
        self.overdue = None;
        Poll::Ready(outcome)
    }
}

impl AsyncWrite for Socket {
    fn poll_write(self: Pin<&mut Self>, context: &mut Context, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(context, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        slices: &[IoSlice],
    ) -> Poll<io::Result<usize>> {
        let written = Pin::new(&mut self.stream).poll_write_vectored(context, slices);
        if written.is_ready() {
            return written;
        }
        let time = self.writing_time;
        ready!(self.overdue.get_or_insert_with(|| Box::pin(sleep(time))).as_mut().poll(context));
        Poll::Ready(Err(io::ErrorKind::TimedOut.into()))
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}
