//! The threads that run one lane's jobs.
//!
//! An allocator keeps freed memory for each thread. So a lane has threads of its own, and no more than it has
//! jobs at once.

use std::io;

use tokio::runtime::{Builder, Handle, Runtime};

/// The stack of a thread, which is that of a program's main thread.
const STACK_BYTES: usize = 8 << 20;

/// A runtime of which only the blocking pool is used. Its threads start on demand, and end when idle.
pub(crate) struct Workers {
    pub(crate) handle: Handle,
    runtime: Option<Runtime>,
}

impl Workers {
    pub(crate) fn new(most_threads: usize) -> io::Result<Self> {
        let mut builder = Builder::new_current_thread();
        let runtime = builder.max_blocking_threads(most_threads).thread_stack_size(STACK_BYTES).build()?;
        Ok(Self { handle: runtime.handle().clone(), runtime: Some(runtime) })
    }
}

/// It does not wait for its threads, since one of them may be the last to hold it.
impl Drop for Workers {
    fn drop(&mut self) {
        if let Some(runtime) = self.runtime.take() {
            runtime.shutdown_background();
        }
    }
}
