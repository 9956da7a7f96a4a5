//! Listening, and stopping once all is answered.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use axum::http::{Method, StatusCode, Uri};
use axum::{Router, middleware};
use gvbp::Cancel;
use gvbp_frontend::{Failure, Result};
use tokio::net::{TcpListener, TcpSocket};
use tokio::runtime::{self, Runtime};
use tokio::sync::watch;
use tokio::time::{Instant, sleep, timeout};

use crate::error::HttpError;
use crate::job::OVERRUN;
use crate::pool::Pool;
use crate::upload::Uploads;
use crate::{App, AppState, Config, api, connection, guard, limits, page};

/// How often the stop switch is read.
const POLL: Duration = Duration::from_millis(20);
/// Connections that the system holds until they are accepted.
const BACKLOG: u32 = 1024;

/// A server that listens, and answers once it is [run](Self::run).
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    runtime: Runtime,
    app: AppState,
}

impl Server {
    /// Checks the settings, and then takes the port.
    pub fn bind(config: Config) -> Result<Self> {
        config.check()?;
        let runtime = runtime::Builder::new_current_thread().enable_all().build()?;
        let wanted = SocketAddr::new(config.host, config.port);
        let listener = runtime.block_on(async { listen(wanted) }).map_err(|cause| {
            let hint = if cause.kind() == io::ErrorKind::AddrInUse { "; choose another --port" } else { "" };
            Failure::System(format!("cannot listen on {wanted}: {cause}{hint}"))
        })?;
        let app = Arc::new(App { pool: Pool::new(&config)?, uploads: Uploads::new(), config });
        Ok(Self { address: listener.local_addr()?, listener, runtime, app })
    }

    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Serves until `stop` is thrown, and then until the requests that have begun are answered.
    pub fn run(self, stop: &Cancel) {
        let Self { listener, runtime, app, .. } = self;
        runtime.block_on(async {
            // Each connection holds a receiver.
            let (stopping, _) = watch::channel(());
            let router = router(&app);
            while !stop.is_cancelled() {
                if stopping.receiver_count() >= limits::CONNECTIONS {
                    sleep(POLL).await;
                    continue;
                }
                match timeout(POLL, listener.accept()).await {
                    Ok(Ok((stream, _))) => {
                        // In a crowd a connection gets one request, so that clients take turns.
                        let keeps_alive = stopping.receiver_count() < limits::CONNECTIONS / 2;
                        let (app, router, stopping) =
                            (Arc::clone(&app), router.clone(), stopping.subscribe());
                        tokio::spawn(connection::serve(stream, app, router, keeps_alive, stopping));
                    }
                    Ok(Err(cause)) => {
                        tracing::info!(%cause, "cannot accept a connection");
                        sleep(POLL).await;
                    }
                    Err(_) => {}
                }
            }
            drop(listener);
            tracing::info!(connections = stopping.receiver_count(), "stopping");
            stopping.send_replace(());
            stopping.closed().await;
            // Jobs whose clients have left are cancelled, and about to end.
            let latest = Instant::now() + OVERRUN;
            while app.pool.running() > 0 && Instant::now() < latest {
                sleep(POLL).await;
            }
        });
    }
}

fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // A restart may take the port at once. On Windows this would let two servers share it.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(BACKLOG)
}

fn router(app: &AppState) -> Router {
    let unknown_path = async |uri: Uri| {
        let cause = format!("there is nothing at {:?}; /openapi.json lists the paths", uri.path());
        HttpError::new(StatusCode::NOT_FOUND, cause)
    };
    let wrong_method = async |method: Method, uri: Uri| {
        let cause = format!("{} does not take {method}; the Allow header says what it takes", uri.path());
        HttpError::new(StatusCode::METHOD_NOT_ALLOWED, cause)
    };
    api::routes()
        .merge(page::routes())
        .fallback(unknown_path)
        .method_not_allowed_fallback(wrong_method)
        .layer(middleware::from_fn_with_state(Arc::clone(app), guard::surround))
        .with_state(Arc::clone(app))
}
