//! The line on a terminal that shows how a run stands.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use gvbp::{Observer, Progress, Task};

const TICK: Duration = Duration::from_millis(100);
/// A line that wraps cannot be redrawn.
const WIDTH: usize = 79;

/// Redraws itself on standard error until it is dropped, and then leaves nothing behind.
pub(crate) struct ProgressLine {
    latest: Arc<Mutex<Option<Progress>>>,
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl ProgressLine {
    /// Starts the line, if standard error is a terminal that the log does not use.
    pub(crate) fn start(task: Task, started: Instant) -> Option<Self> {
        if !io::stderr().is_terminal() || tracing::enabled!(tracing::Level::INFO) {
            return None;
        }
        let latest: Arc<Mutex<Option<Progress>>> = Arc::default();
        let (shown, (running, stopped)) = (Arc::clone(&latest), mpsc::channel());
        let paint = move || {
            let mut width = 0;
            while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                let progress = shown.lock().unwrap_or_else(PoisonError::into_inner).clone();
                let line = describe(task, started.elapsed(), progress.as_ref());
                width = width.max(line.len().min(WIDTH));
                let _ = write!(io::stderr(), "\r{line:width$.WIDTH$}");
            }
            if width > 0 {
                let _ = write!(io::stderr(), "\r{:width$}\r", "");
            }
        };
        Some(Self { latest, painter: Some((running, thread::Builder::new().spawn(paint).ok()?)) })
    }

    /// The observer that passes the solver's progress to the line.
    pub(crate) fn observer(&self) -> impl Observer + 'static {
        let latest = Arc::clone(&self.latest);
        move |progress: &Progress| {
            *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress.clone())
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if let Some((running, painter)) = self.painter.take() {
            drop(running);
            let _ = painter.join();
        }
    }
}

fn describe(task: Task, elapsed: Duration, progress: Option<&Progress>) -> String {
    let time = format!("{:.1} s", elapsed.as_secs_f64());
    let Some(Progress { bins, unpacked, objective, bound, volume, volume_bound, .. }) = progress else {
        return format!("{time}  looking for a first packing");
    };
    let mut line = match task {
        Task::Knapsack => format!("{time}  best profit {objective}"),
        _ if *objective == (*bins).into() => format!("{time}  best {bins} bins"),
        _ => format!("{time}  best cost {objective} in {bins} bins"),
    };
    line.extend(bound.map(|bound| format!("  bound {bound}")));
    line.extend(volume.map(|volume| format!("  volume {volume}")));
    let gap = volume.zip(*volume_bound).map(|(volume, bound)| volume.to_f64() / bound.to_f64() - 1.0);
    line.extend(gap.filter(|gap| gap.is_finite()).map(|gap| format!("  gap {:.1}%", 100.0 * gap)));
    line.extend((task == Task::Pack && *unpacked > 0).then(|| format!("  {unpacked} unpacked")));
    line
}
