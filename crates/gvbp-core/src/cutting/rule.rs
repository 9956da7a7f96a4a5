//! The `cuts` rule: which cuts the saw can make.

/// The way that a cut runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CutDirection {
    /// Along the sheet's first side.
    Rip,
    /// Along its second side. Every cut of a bar is one.
    Cross,
}

impl CutDirection {
    /// Its name in the JSON format.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rip => "rip",
            Self::Cross => "cross",
        }
    }

    /// The axis that it divides, along which its kerf is measured.
    #[doc(hidden)]
    pub fn divided_axis(self) -> usize {
        match self {
            Self::Rip => 1,
            Self::Cross => 0,
        }
    }

    pub(crate) fn dividing(axis: usize) -> Self {
        if axis == 0 { Self::Cross } else { Self::Rip }
    }
}

/// Guillotine cuts: each runs from edge to edge of its piece, and is as wide as the instance's gap.
///
/// The cuts of a stage are parallel, and stages alternate. After the last stage each piece holds at most
/// one item, and trimming it is free. The first stage may have no cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cuts {
    stages: Option<u32>,
    first: Option<CutDirection>,
}

impl Cuts {
    /// Any number of stages, starting in either direction.
    pub fn guillotine() -> Self {
        Self::default()
    }

    /// Allows at most this many stages, which must be at least 1.
    #[must_use]
    pub fn with_stages(self, stages: u32) -> Self {
        Self { stages: Some(stages), ..self }
    }

    /// Fixes the direction of the first stage.
    #[must_use]
    pub fn with_first(self, direction: CutDirection) -> Self {
        Self { first: Some(direction), ..self }
    }

    /// The most stages, if they are limited.
    pub fn stages(self) -> Option<u32> {
        self.stages
    }

    /// The direction of the first stage, if it is fixed.
    pub fn first(self) -> Option<CutDirection> {
        self.first
    }

    /// The axes that the first stage may divide, that of a rip first.
    #[doc(hidden)]
    pub fn first_axes(self) -> &'static [usize] {
        match self.first {
            None => &[1, 0],
            Some(CutDirection::Rip) => &[1],
            Some(CutDirection::Cross) => &[0],
        }
    }

    /// The most stages; `u32::MAX` for no limit.
    #[doc(hidden)]
    pub fn most_stages(self) -> u32 {
        self.stages.unwrap_or(u32::MAX)
    }
}
