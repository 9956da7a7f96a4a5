//! A bin type's door, axles and balance while they are being read.

use gvbp_core::{BinSpec, Decimal, Door};

use super::bins::exact_length;
use super::{ReadError, Result};
use crate::units::{Amount, Unit};

/// The digits that an axle's limit keeps in a unit that cannot hold it exactly.
const LIMIT_DIGITS: i32 = 7;

/// The rules of a vehicle, whose numbers still have their units.
#[derive(Clone, Debug, Default)]
pub(super) struct DraftVehicle {
    pub(super) door: Option<Door>,
    /// A side that is not stated is the bin's own.
    pub(super) opening: Option<Vec<Option<Amount>>>,
    pub(super) axles: Option<[DraftAxle; 2]>,
    pub(super) balance: Option<Balance>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct DraftAxle {
    pub(super) at: Amount,
    pub(super) max: Amount,
}

#[derive(Clone, Debug)]
pub(super) enum Balance {
    /// A window or none for each side.
    Windows(Vec<Option<[Decimal; 2]>>),
    /// This share either way of the middle, on both horizontal sides.
    Centred(Decimal),
}

/// The unit of the items' mass as their file has it, and as the instance does.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct MassUnits {
    pub(super) stated: Option<&'static Unit>,
    pub(super) target: Option<&'static Unit>,
}

/// The door that a flag or a cell names.
pub(super) fn door(name: &str) -> Option<Door> {
    match name.trim().to_lowercase().as_str() {
        "end" | "rear" | "back" => Some(Door::End),
        "side" => Some(Door::Side),
        "top" | "roof" => Some(Door::Top),
        _ => None,
    }
}

impl Balance {
    /// The balance within a share of the middle, if that is at most a half.
    pub(super) fn centred(share: Decimal) -> Option<Self> {
        (Decimal::ZERO..=half()).contains(&share).then_some(Self::Centred(share))
    }
}

fn half() -> Decimal {
    Decimal::new(5, -1)
}

impl DraftAxle {
    /// Reads `MAX@POSITION` twice, parted by a semicolon or else a comma.
    pub(super) fn parse_pair(
        text: &str,
        read: impl Fn(&str, &str) -> Result<Self>,
    ) -> Option<Result<[Self; 2]>> {
        let (first, second) = text.split_once(';').or_else(|| text.split_once(','))?;
        let [first, second] = [first.split_once('@')?, second.split_once('@')?];
        let read = |(max, at): (&str, &str)| read(max.trim(), at.trim());
        (!second.1.contains('@')).then(|| Ok([read(first)?, read(second)?]))
    }
}

impl DraftVehicle {
    pub(super) fn lengths(&mut self) -> impl Iterator<Item = &mut Amount> {
        let positions = self.axles.iter_mut().flatten().map(|axle| &mut axle.at);
        self.opening.iter_mut().flatten().flatten().chain(positions)
    }

    /// Gives this unit to each axle's limit that has none.
    pub(super) fn state_mass_unit(&mut self, unit: Option<&'static Unit>) {
        self.axles.iter_mut().flatten().for_each(|axle| axle.max.unit = axle.max.unit.or(unit));
    }

    /// Whether it has a rule that weighs the load.
    pub(super) fn weighs(&self) -> bool {
        self.axles.is_some() || self.balance.is_some()
    }

    /// Replaces each rule that the `flags` have.
    pub(super) fn override_with(&mut self, flags: &Self) {
        self.door = flags.door.or(self.door);
        self.opening = flags.opening.clone().or(self.opening.take());
        self.axles = flags.axles.or(self.axles);
        self.balance = flags.balance.clone().or(self.balance.take());
    }

    /// Puts the axles' limits in the unit of the instance's mass.
    pub(super) fn convert_limits(&mut self, units: MassUnits) -> Result<()> {
        self.state_mass_unit(units.target.and(units.stated));
        for DraftAxle { max, .. } in self.axles.iter_mut().flatten() {
            let Some(own) = max.unit else { continue };
            let target = units.target.ok_or_else(|| {
                ReadError::ambiguous(format!(
                    "an axle's limit is in {}, but the items state no mass with a unit: \
                     state it, or give the bare number",
                    own.symbol()
                ))
            })?;
            *max = max
                .in_unit(Some(target))
                .map_or_else(|| max.rounded_down(target, LIMIT_DIGITS), Amount::bare);
        }
        Ok(())
    }

    /// Adds the rules to a bin of this `size`, with their lengths in this unit.
    pub(super) fn add_to(
        self,
        mut spec: BinSpec,
        size: &[Option<Decimal>],
        unit: Option<&Unit>,
    ) -> Result<BinSpec> {
        if let Some(door) = self.door {
            spec = spec.door(door);
        }
        if let Some(opening) = self.opening {
            let through = self.door.unwrap_or(Door::End).axis();
            let side = |(position, side): (usize, Option<Amount>)| match side {
                Some(side) => exact_length(side, unit, "the opening"),
                None => {
                    let own = size.get(position + usize::from(position >= through));
                    let cause = "the opening needs each of its sides where the bin's has no limit";
                    own.map_or(Some(Decimal::ZERO), |own| *own).ok_or_else(|| ReadError::invalid(cause))
                }
            };
            spec = spec.opening(opening.into_iter().enumerate().map(side).collect::<Result<Vec<_>>>()?);
        }
        if let Some([first, second]) = self.axles {
            let axle =
                |axle: DraftAxle| Ok((exact_length(axle.at, unit, "an axle's position")?, axle.max.number));
            spec = spec.axles([axle(first)?, axle(second)?]);
        }
        let windows = match self.balance {
            Some(Balance::Windows(windows)) => windows,
            Some(Balance::Centred(share)) => {
                vec![Some([half() - share, half() + share]); size.len().clamp(1, 2)]
            }
            None => Vec::new(),
        };
        for (side, window) in windows.into_iter().enumerate() {
            if let Some([low, high]) = window {
                spec = spec.balance(side, low, high);
            }
        }
        Ok(spec)
    }
}
