//! What the verifier reports.

use std::fmt;

/// A rule that a packing must keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// Every item and bin type belongs to the instance.
    Identity,
    /// An item is placed with its own sides, turned as its rotation rule allows.
    Orientation,
    /// An item lies within its bin.
    Containment,
    /// No two items overlap.
    Overlap,
    /// Items keep the gap between them.
    Gap,
    /// No bin holds more of a resource than its capacity.
    Capacity,
    /// No more copies are placed than there are.
    Quantity,
    /// No more bins are used than are in stock.
    Stock,
    /// In 3D a box rests on the floor, on obstacles or on boxes listed before it, with enough of its base.
    Support,
    /// No box bears more than its `max_load`.
    Load,
    /// Groups that must be apart share no bin.
    Apart,
    /// A bin holds one material, which is its type's if that names one.
    Material,
    /// An item is in a bin type that its `only_in` lists.
    OnlyIn,
    /// A bin that holds a copy of a `together` group holds all of its copies.
    Together,
    /// Items keep the margin to the walls.
    Margin,
    /// No item overlaps an obstacle.
    Obstacle,
    /// Guillotine cuts can part the items in the stages allowed, and the cuts that a bin lists do.
    Cuts,
    /// No box is listed after one that lies between it and the door.
    Door,
    /// Each box passes the door's opening.
    Opening,
    /// Later stops are listed first, and none of their boxes is above one of an earlier stop.
    Stop,
    /// Only fragile boxes rest on a fragile one.
    Fragile,
    /// No axle is overloaded, as loaded or after a stop.
    Axles,
    /// The centre of gravity lies within its limits.
    Balance,
    /// A bin's size is one that its type allows.
    Size,
}

/// One breach of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The rule that is broken.
    pub rule: Rule,
    /// The position of the bin in the packing, counted from 0, unless the fault is in the whole.
    pub bin: Option<usize>,
    /// What is wrong, with ids and the user's numbers.
    pub message: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(bin) = self.bin {
            write!(formatter, "bin {}: ", bin + 1)?;
        }
        formatter.write_str(&self.message)
    }
}

/// Every breach that the verifier found, at least one. A box that overlaps many is reported once.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Faults(Vec<Fault>);

impl Faults {
    pub(super) fn verdict(faults: Vec<Fault>) -> Result<(), Self> {
        if faults.is_empty() { Ok(()) } else { Err(Self(faults)) }
    }

    /// The breaches, bin by bin.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Fault> {
        self.0.iter()
    }
}

/// The first breach, and how many more there are.
impl fmt::Display for Faults {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.as_slice() {
            [] => Ok(()),
            [only] => only.fmt(formatter),
            [first, rest @ ..] => write!(formatter, "{first} (and {} more)", rest.len()),
        }
    }
}
