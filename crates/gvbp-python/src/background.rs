//! Work on a thread of its own, while the caller's waits without the GIL and watches for signals.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use gvbp::Cancel;
use gvbp_frontend::{Result, catching_panics};
use pyo3::prelude::*;

use crate::failure::raise;

/// How often signals are checked.
const POLL: Duration = Duration::from_millis(20);
/// That of a main thread, on which the command does the same work.
const STACK_BYTES: usize = 8 << 20;

pub(crate) fn lock<Value>(mutex: &Mutex<Value>) -> MutexGuard<'_, Value> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Work that is under way. Dropping it leaves the thread to end by itself.
struct Running<Value>(Arc<(Mutex<Option<Result<Value>>>, Condvar)>);

impl<Value: Send + 'static> Running<Value> {
    fn start(work: impl FnOnce() -> Result<Value> + Send + 'static) -> PyResult<Self> {
        let shared = Arc::new((Mutex::new(None), Condvar::new()));
        let running = Self(Arc::clone(&shared));
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let result = catching_panics(work);
            *lock(&shared.0) = Some(result);
            shared.1.notify_one();
        });
        thread.map(|_| running).map_err(raise)
    }

    /// The result, if it comes within one poll.
    fn wait(&self, py: Python<'_>) -> Option<Result<Value>> {
        let (result, changed) = &*self.0;
        py.detach(|| {
            let waited = changed.wait_timeout_while(lock(result), POLL, |result| result.is_none());
            waited.unwrap_or_else(PoisonError::into_inner).0.take()
        })
    }

    /// Waits for the result, unless a signal's handler raises first.
    fn finish(self, py: Python<'_>) -> PyResult<Result<Value>> {
        loop {
            if let Some(result) = self.wait(py) {
                return Ok(result);
            }
            py.check_signals()?;
        }
    }
}

/// Does work that cannot be cut short. Ctrl-C abandons it.
pub(crate) fn run<Value: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<Value> + Send + 'static,
) -> PyResult<Value> {
    Running::start(work)?.finish(py)?.map_err(raise)
}

/// Does work that gives its best result once its switch is thrown, and calls `should_stop` at each poll.
///
/// If that or a signal's handler raises, the switch is thrown, and the exception comes beside the result. A second
/// signal abandons the work.
pub(crate) fn search<Value: Send + 'static>(
    py: Python<'_>,
    mut should_stop: impl FnMut() -> PyResult<bool>,
    work: impl FnOnce(Cancel) -> Result<Value> + Send + 'static,
) -> PyResult<(Value, Option<PyErr>)> {
    let switch = Cancel::new();
    let cancel = switch.clone();
    let running = Running::start(move || work(cancel))?;
    loop {
        let result = running.wait(py);
        let raised = match py.check_signals().and_then(|()| should_stop()) {
            Ok(false) if result.is_none() => continue,
            polled => polled.err(),
        };
        switch.cancel();
        return match result.map_or_else(|| running.finish(py), Ok)? {
            Ok(value) => Ok((value, raised)),
            Err(failure) => Err(raised.unwrap_or_else(|| raise(failure))),
        };
    }
}
