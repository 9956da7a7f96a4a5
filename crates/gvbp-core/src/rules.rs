//! The optional rules that an instance uses, and what they let a solver do to a valid bin.
//!
//! A solver lists the rules that it supports, so it refuses a new rule until that is added to its list.
//! This module serves gvbp's own crates and is no part of the stable interface.
//!
//! ```
//! use gvbp_core::rules::{RuleKind, RuleSet};
//! use gvbp_core::{BinSpec, Instance};
//!
//! const RULES: RuleSet = RuleSet::of(&[RuleKind::Gap]);
//! let sheet = BinSpec::new("sheet").size([100, 50]).obstacle([10, 10], [5, 5]);
//! let instance = Instance::builder().gap(2).bin(sheet).build()?;
//! assert_eq!(instance.rules().beyond(RULES).map(RuleKind::field), Some("obstacles"));
//! # Ok::<(), gvbp_core::InstanceError>(())
//! ```

use std::fmt;

/// Declares the enum together with the list of its variants, so that the list cannot miss one.
macro_rules! rule_kinds {
    ($($(#[$documentation:meta])* $kind:ident = $field:literal,)*) => {
        /// A rule that an instance may have beyond sizes, rotation, capacities and stock.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum RuleKind {
            $($(#[$documentation])* $kind,)*
        }

        impl RuleKind {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            /// The name of its field in the JSON format.
            pub fn field(self) -> &'static str {
                match self {
                    $(Self::$kind => $field,)*
                }
            }
        }
    };
}

rule_kinds! {
    /// A clearance between items.
    Gap = "gap",
    /// A share of each box's base must be supported.
    MinSupport = "min_support",
    /// A limit on the weight that a box bears.
    MaxLoad = "max_load",
    /// Groups that may not share a bin.
    Apart = "apart",
    /// Different materials never share a bin.
    Material = "material",
    /// An item may go only in some bin types.
    OnlyIn = "only_in",
    /// Groups whose copies all share one bin, or are all left out.
    Together = "together",
    /// A clearance at the walls. [`crate::BinType::size`] is the room within it.
    Margin = "margin",
    /// Room in a bin that is already taken.
    Obstacles = "obstacles",
    /// Every cut runs from edge to edge of its piece.
    Cuts = "cuts",
    /// No box is listed after one that lies between it and the door.
    Door = "door",
    /// Each box passes the door's opening.
    Opening = "opening",
    /// Boxes leave in the order of their stops.
    Stop = "stop",
    /// Only fragile boxes rest on a fragile one.
    Fragile = "fragile",
    /// Limits on the mass that two axles carry.
    Axles = "axles",
    /// Limits on where the centre of gravity lies.
    Balance = "balance",
    /// Sides of a bin that are cut to fit. [`crate::BinType::size`] is the most that they may be.
    Open = "open",
}

/// A set of rules: those that an instance uses, or those that a solver supports.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct RuleSet {
    kinds: u32,
    /// Whether the instance has three sides, so that every box must rest on something.
    gravity: bool,
}

impl RuleSet {
    /// The rules for containers and trucks.
    pub const VEHICLES: Self = {
        use RuleKind::*;
        Self::of(&[Door, Opening, Stop, Fragile, Axles, Balance])
    };

    /// The set of these rules.
    pub const fn of(mut kinds: &[RuleKind]) -> Self {
        let mut set = Self { kinds: 0, gravity: false };
        while let [first, rest @ ..] = kinds {
            set.kinds |= 1 << *first as u32;
            kinds = rest;
        }
        set
    }

    /// The rules that an instance with this many sides uses.
    pub(crate) fn of_instance(sides: usize, uses: impl Fn(RuleKind) -> bool) -> Self {
        let used = RuleKind::ALL.iter().filter(|&&kind| uses(kind));
        Self { kinds: used.map(|&kind| 1 << kind as u32).sum(), gravity: sides == 3 }
    }

    /// Whether it has this rule.
    pub const fn contains(self, kind: RuleKind) -> bool {
        self.kinds >> kind as u32 & 1 == 1
    }

    /// Whether it has no rule.
    pub const fn is_empty(self) -> bool {
        self.kinds == 0
    }

    /// Its rules, in the order of [`RuleKind::ALL`].
    pub fn iter(self) -> impl Iterator<Item = RuleKind> {
        RuleKind::ALL.iter().copied().filter(move |&kind| self.contains(kind))
    }

    /// The first of its rules that `supported` lacks.
    pub fn beyond(self, supported: Self) -> Option<RuleKind> {
        self.iter().find(|&kind| !supported.contains(kind))
    }

    /// These rules and those.
    pub const fn and(self, other: Self) -> Self {
        Self { kinds: self.kinds | other.kinds, ..self }
    }

    /// Whether it has one of [`VEHICLES`](Self::VEHICLES).
    pub(crate) fn is_for_vehicles(self) -> bool {
        self.kinds & Self::VEHICLES.kinds != 0
    }

    /// Whether it limits where a load's weight lies, by axles or a balance.
    pub fn weighs_loads(self) -> bool {
        self.contains(RuleKind::Axles) || self.contains(RuleKind::Balance)
    }

    /// Whether items may move along an axis, if they stay clear of each other and then settle.
    pub fn allows_sliding(self) -> bool {
        use RuleKind::*;
        self.iter().all(|kind| match kind {
            MinSupport | MaxLoad | Cuts | Obstacles => false,
            Door | Opening | Stop | Fragile | Axles | Balance => false,
            Gap => !self.gravity,
            Apart | Material | OnlyIn | Together | Margin | Open => true,
        })
    }

    /// Whether every box may drop onto the highest box below it, or to the floor.
    pub fn allows_settling(self) -> bool {
        use RuleKind::*;
        self.iter().all(|kind| match kind {
            MinSupport | MaxLoad | Cuts | Obstacles => false,
            Door | Opening | Stop | Fragile | Axles | Balance => false,
            Gap => !self.gravity,
            Apart | Material | OnlyIn | Together | Margin | Open => true,
        })
    }

    /// Whether a bin's contents may be mirrored along any axis but the vertical one in 3D.
    pub fn allows_mirroring(self) -> bool {
        use RuleKind::*;
        self.iter().all(|kind| match kind {
            Obstacles | Door | Opening | Stop | Axles | Balance | Open => false,
            Gap | MinSupport | MaxLoad | Apart | Material | OnlyIn | Together | Margin | Cuts | Fragile => {
                true
            }
        })
    }

    /// Whether any copy may be taken out of a valid bin. In 3D the others then settle.
    pub fn allows_removal(self) -> bool {
        use RuleKind::*;
        self.iter().all(|kind| match kind {
            MinSupport | MaxLoad | Together | Fragile | Axles | Balance => false,
            Gap | Obstacles | Door | Opening | Stop => !self.gravity,
            Apart | Material | OnlyIn | Margin | Cuts | Open => true,
        })
    }

    /// Whether the copies may be dealt in any way into parts that are packed alone.
    pub fn allows_splitting(self) -> bool {
        use RuleKind::*;
        self.iter().all(|kind| match kind {
            Together => false,
            Gap | MinSupport | MaxLoad | Apart | Material | OnlyIn | Margin | Obstacles | Cuts => true,
            Door | Opening | Stop | Fragile | Axles | Balance | Open => true,
        })
    }
}

impl fmt::Debug for RuleSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}
