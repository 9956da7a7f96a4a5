//! The limit on a check. It counts steps, so a certificate passes on every machine or on none.

use crate::refusal::{Refusal, Result};

/// The steps that are left. One takes about a nanosecond.
pub(crate) struct Work(pub(crate) usize);

impl Work {
    pub(crate) fn spend(&mut self, steps: usize) -> Result<()> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| Refusal::new("checking it takes more than the checker's limit of work"))
    }

    /// The result of an attempt that may be done without, unless it needs more than `most` steps.
    pub(crate) fn attempt<Value>(
        &mut self,
        most: usize,
        attempt: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Option<Value>> {
        let mut own = Self(most);
        let value = attempt(&mut own).ok();
        self.spend(most - own.0).map(|()| value)
    }
}
