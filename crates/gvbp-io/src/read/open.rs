//! Open sides while they are being read: the mark of a side without a limit, and the names of sides.

use gvbp_core::Decimal;

use super::bins::DraftBin;
use super::flag::Flag;
use super::header::{Heading, Listing, Role};
use super::words::quoted;
use super::{ReadError, ReadOptions, Result};
use crate::units::{Amount, Unit};

/// A side of a bin as it is written.
#[derive(Clone, Copy)]
pub(super) enum DraftSide {
    Given(Amount),
    /// Open and without a limit. It may still state the unit of the plan.
    Unlimited(Option<&'static Unit>),
}

/// Sides, each as [`Role::Axis`] or by a name such as [`Role::Length`].
#[derive(Clone, Debug, Default)]
pub(super) struct SideNames(Vec<Role>);

impl DraftSide {
    pub(super) fn or_unlimited(number: Option<Decimal>) -> Self {
        number.map_or(Self::Unlimited(None), |number| Self::Given(Amount::bare(number)))
    }
}

impl DraftBin {
    pub(super) fn with_size(self, sides: &[DraftSide]) -> Self {
        let length = |side: &DraftSide| match *side {
            DraftSide::Given(length) => length,
            DraftSide::Unlimited(unit) => Amount { number: Decimal::ZERO, unit },
        };
        let unlimited = (0..sides.len()).filter(|&side| matches!(sides[side], DraftSide::Unlimited(_)));
        Self { size: sides.iter().map(length).collect(), unlimited: unlimited.collect(), ..self }
    }

    /// The unit of each side, unless the side has neither a limit nor a unit.
    pub(super) fn side_units(&self) -> impl Iterator<Item = Option<&'static Unit>> {
        let units = self.size.iter().map(|side| side.unit).enumerate();
        units.filter(|(side, unit)| unit.is_some() || !self.unlimited.contains(side)).map(|(_, unit)| unit)
    }
}

impl SideNames {
    pub(super) fn numbered(sides: &[u8]) -> Self {
        Self(sides.iter().copied().map(Role::Axis).collect())
    }

    /// Reads `length,height`, `0 2` or `none`, or else gives the cause of its refusal.
    pub(super) fn parse(text: &str) -> std::result::Result<Self, String> {
        if text.trim().eq_ignore_ascii_case("none") {
            return Ok(Self::default());
        }
        let side = |word: &str| {
            let named = || Some(Role::of(&Heading::parse(word).key(), Listing::Bins)?.0);
            word.parse().map(Role::Axis).ok().or_else(named).filter(|role| *role < Role::Size)
        };
        let words = text
            .split(|letter: char| letter.is_whitespace() || ",;+|".contains(letter))
            .filter(|word| !word.is_empty());
        let sides: Option<Vec<Role>> = words.map(side).collect();
        let expected = || "expected sides such as length,height, or their numbers from 0".to_owned();
        sides.filter(|sides| !sides.is_empty()).map(Self).ok_or_else(expected)
    }

    /// Their positions among so many sides. A name means the side in the table's column of that name,
    /// where `columns` has one. Otherwise the length is the first, the width the second and the height the last.
    pub(super) fn positions(
        &self,
        sides: usize,
        columns: &[Role],
    ) -> std::result::Result<Vec<usize>, String> {
        let position = |&role: &Role| {
            let usual = match role {
                Role::Axis(side) => Some(side.into()),
                Role::Length => Some(0),
                Role::Width | Role::Depth => Some(1),
                _ => Some(sides.saturating_sub(1)).filter(|_| sides > 1),
            };
            let found = columns.iter().position(|column| *column == role).or(usual);
            found.filter(|&side| side < sides).ok_or_else(|| match role {
                Role::Axis(side) => format!("there is no side {side}: the bin's {sides} are counted from 0"),
                _ => format!("the bin has too few sides to have a {}", role.name(Listing::Bins)),
            })
        };
        let positions: Vec<usize> = self.0.iter().map(position).collect::<std::result::Result<_, _>>()?;
        match (1..positions.len()).find(|&later| positions[..later].contains(&positions[later])) {
            Some(later) => Err(format!("it names side {} twice", positions[later])),
            None => Ok(positions),
        }
    }

    /// Makes these the open sides of every bin type.
    pub(super) fn apply(&self, bins: &mut [DraftBin], columns: &[Role], source: &str) -> Result<()> {
        bins.iter_mut().try_for_each(|bin| {
            let id = quoted(bin.id.as_deref().unwrap_or_default());
            let refuse = |cause| ReadError::option(format!("{source} does not suit bin {id}: {cause}"));
            self.positions(bin.size.len(), columns).map(|open| bin.open = open).map_err(refuse)
        })
    }
}

impl ReadOptions {
    /// Sets the sides of every bin type that are cut to fit, up to its size: `length,height`, their
    /// numbers from 0 as in `0,2`, or `none`. A side without a limit is always open.
    pub fn open(self, sides: &str) -> Result<Self> {
        let open = SideNames::parse(sides).or_else(|cause| Flag("--open", sides).refuse(&cause))?;
        Ok(Self { open: Some(open), ..self })
    }
}
