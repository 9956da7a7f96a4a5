//! The way for another solver to work beside the search.

use gvbp_core::{Budget, PackedBin};

use super::incumbent::Incumbent;

/// Another solver that takes turns on one of the search's threads, such as one that needs linear programming.
pub trait Assistant: Send {
    /// Takes a turn, in which it may offer packings to the incumbent and prove bounds. The incumbent
    /// has a packing with an objective, and no proof yet.
    fn assist(&mut self, turn: &mut Turn<'_>);

    /// Is called once, before any turn, if the first packing leaves copies out. It may offer one that does not.
    #[doc(hidden)]
    fn complete(&mut self, _incumbent: &Incumbent<'_>, _budget: &Budget) {}
}

/// One turn of an [`Assistant`].
pub struct Turn<'a> {
    pub(crate) incumbent: &'a Incumbent<'a>,
    pub(crate) budget: &'a Budget,
    pub(crate) round: u64,
    pub(crate) bins: &'a mut dyn FnMut() -> Vec<PackedBin>,
}

impl<'a> Turn<'a> {
    /// The best packing and bound.
    pub fn incumbent(&self) -> &'a Incumbent<'a> {
        self.incumbent
    }

    /// All that is left of the thread's budget. What the assistant does not use goes to the search.
    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// The work that this thread's search was given since the last turn. It grows from turn to turn.
    pub fn round(&self) -> u64 {
        self.round
    }

    /// Takes the bins of few items that this thread has seen lately, each valid on its own. They are
    /// noted from the first call on.
    pub fn take_bins(&mut self) -> Vec<PackedBin> {
        (self.bins)()
    }
}
