//! `/page/stop`, and the switches of the searches that are running.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::Extension;
use axum::http::StatusCode;
use gvbp::Cancel;

use crate::upload::Upload;

/// The switch of each running search, by its id.
#[derive(Clone, Default)]
pub(super) struct Searches(Arc<Mutex<HashMap<String, Cancel>>>);

/// Lets a search be stopped, until it is dropped.
pub(super) struct Entry {
    searches: Searches,
    id: String,
}

impl Searches {
    pub(super) fn enter(self, id: String, switch: Cancel) -> Entry {
        self.switches().insert(id.clone(), switch);
        Entry { searches: self, id }
    }

    fn switches(&self) -> MutexGuard<'_, HashMap<String, Cancel>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Entry {
    fn drop(&mut self) {
        self.searches.switches().remove(&self.id);
    }
}

/// An unknown id is no error, since its search may just have ended.
pub(super) async fn stop(Extension(searches): Extension<Searches>, upload: Upload) -> StatusCode {
    if let Some(switch) = searches.switches().get(&*String::from_utf8_lossy(&upload.bytes)) {
        switch.cancel();
    }
    StatusCode::NO_CONTENT
}
