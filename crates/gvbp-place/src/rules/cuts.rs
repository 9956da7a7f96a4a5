//! `cuts`: a sheet is cut from edge to edge. The rule has no hook: the bin's room is a
//! [tree of cuts](crate::cut_tree), which offers no other place.

use gvbp_core::{BinType, Instance, Obstacle};

use super::rule::{Rule, Scope};
use crate::cut_tree::{Defects, Limits};

pub(crate) struct Cuts {
    pub(crate) limits: Limits,
    /// Of each bin type.
    pub(crate) defects: Vec<Defects>,
}

impl<const G: usize> Rule<G> for Cuts {
    type State = ();

    const SCOPES: &[Scope] = &[];

    fn of(instance: &Instance) -> Option<Self> {
        let rule = instance.sheet_cuts()?;
        let corners = |obstacle: &Obstacle| {
            let low = [0, 1].map(|axis| obstacle.position[axis] as i32);
            (low, [0, 1].map(|axis| low[axis] + obstacle.size[axis] as i32))
        };
        let defects = |(_, bin): (_, &BinType)| Defects {
            corners: bin.obstacles().iter().map(corners).collect(),
            kerf: instance.gap(0) as i32,
        };
        Some(Self { limits: Limits::of(rule), defects: instance.bin_types().map(defects).collect() })
    }

    fn allows_whole_blocks(&self) -> bool {
        false
    }
}
