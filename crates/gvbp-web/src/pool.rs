//! Who may work, and who waits.
//!
//! Jobs are sorted into lanes by how long they may take. Each lane has threads and a queue of its own, so a job
//! never waits for a much longer one; the operating system shares the cores among the lanes.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use gvbp::Instance;
use gvbp_frontend::Search;
use tokio::sync::Semaphore;
use tokio::time::timeout_at;

use crate::Config;
use crate::error::{HttpError, Result};
use crate::job::Job;
use crate::upload::Receipt;
use crate::workers::Workers;

/// A lane's threads, as a multiple of the most that one job has.
const WIDEST_JOBS: usize = 2;
/// About the `effort` that takes a second.
pub(crate) const EFFORT_PER_SECOND: u64 = 200_000;
/// The most copies in a small instance.
const SMALL_COPIES: usize = 100;

/// Whether an instance is of the size of a shop's order.
pub(crate) fn is_small(instance: &Instance) -> bool {
    instance.copies() <= SMALL_COPIES
}

/// The jobs of about one length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lane {
    /// Small input, for up to a tenth of a second.
    Quick,
    /// Up to the usual time limit.
    Medium,
    Long,
}

impl Lane {
    const ALL: [Self; 3] = [Self::Quick, Self::Medium, Self::Long];

    /// The lane of a search.
    pub(crate) fn of(search: &Search, instance: &Instance) -> Self {
        let time = search.whole_time().map_or(f64::INFINITY, |time| time.as_secs_f64());
        let work = search.effort.map_or(f64::INFINITY, |effort| effort as f64 / EFFORT_PER_SECOND as f64);
        match time.min(work) {
            ..=0.1 if is_small(instance) => Self::Quick,
            ..=2.0 => Self::Medium,
            _ => Self::Long,
        }
    }

    fn most_waiting(self) -> usize {
        match self {
            Self::Quick => 256,
            Self::Medium => 64,
            Self::Long => 16,
        }
    }
}

pub(crate) struct Pool {
    queues: [Queue; Lane::ALL.len()],
    most_threads: usize,
    time_cap: Duration,
}

struct Queue {
    threads: Arc<Semaphore>,
    places: Semaphore,
    workers: Arc<Workers>,
}

impl Pool {
    pub(crate) fn new(config: &Config) -> io::Result<Self> {
        let (most_threads, time_cap) = (config.threads, config.time_cap);
        let [quick, medium, long] = Lane::ALL.map(|lane| {
            let width = WIDEST_JOBS * most_threads;
            let (threads, places) = (Arc::new(Semaphore::new(width)), Semaphore::new(lane.most_waiting()));
            Workers::new(width).map(|workers| Queue { threads, places, workers: Arc::new(workers) })
        });
        Ok(Self { queues: [quick?, medium?, long?], most_threads, time_cap })
    }

    /// Waits for a turn, for up to half of the time cap. No `threads` means the most that a job may have.
    pub(crate) async fn admit(&self, lane: Lane, threads: Option<usize>, receipt: &Receipt) -> Result<Job> {
        let queue = &self.queues[lane as usize];
        let count = threads.map_or(self.most_threads, |threads| threads.min(self.most_threads)) as u32;
        let permit = match Arc::clone(&queue.threads).try_acquire_many_owned(count) {
            Ok(permit) => permit,
            Err(_) => {
                let _place = queue.places.try_acquire().map_err(|_| HttpError::busy("its queue is full"))?;
                let turn = Arc::clone(&queue.threads).acquire_many_owned(count);
                let turn = timeout_at(receipt.arrived + self.time_cap / 2, turn).await;
                turn.ok()
                    .and_then(|turn| turn.ok())
                    .ok_or_else(|| HttpError::busy("the wait was too long"))?
            }
        };
        Ok(Job::new(permit, Arc::clone(&queue.workers), receipt.clone(), receipt.arrived + self.time_cap))
    }

    /// Waits for a turn to read a body. A large one takes all threads, so that few are in memory at once.
    pub(crate) async fn admit_reading(&self, receipt: &Receipt) -> Result<Job> {
        let (lane, threads) = if receipt.is_small { (Lane::Quick, Some(1)) } else { (Lane::Medium, None) };
        self.admit(lane, threads, receipt).await
    }

    /// The jobs at work, each of which holds its lane's workers.
    pub(crate) fn running(&self) -> usize {
        self.queues.iter().map(|queue| Arc::strong_count(&queue.workers) - 1).sum()
    }

    pub(crate) fn waiting(&self) -> usize {
        let of_lane =
            |lane: Lane| lane.most_waiting() - self.queues[lane as usize].places.available_permits();
        Lane::ALL.map(of_lane).iter().sum()
    }
}

#[cfg(test)]
mod tests {
    use std::future::poll_fn;
    use std::pin::Pin;

    use axum::body::{Body, HttpBody};
    use axum::response::IntoResponse;

    use super::*;
    use crate::upload::Uploads;

    #[test]
    fn a_panic_fails_its_own_request_and_frees_its_threads() {
        let pool = Pool::new(&Config { threads: 1, ..Config::default() }).unwrap();
        tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap().block_on(async {
            let receipt = Uploads::new().read(Body::empty()).await.unwrap().receipt;
            let job = async || pool.admit(Lane::Long, None, &receipt).await.unwrap();
            for _ in 0..WIDEST_JOBS {
                let outcome = job().await.run::<()>(|_| panic!("a bug")).await;
                assert_eq!(outcome.into_response().status(), 500);
                let mut body = job().await.stream(|_, _| panic!("a bug"));
                assert!(poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await.unwrap().is_err());
            }
            assert_eq!(job().await.run(|job| Ok(job.threads())).await.unwrap(), 1);
            assert_eq!(pool.running(), 0);
        });
    }
}
