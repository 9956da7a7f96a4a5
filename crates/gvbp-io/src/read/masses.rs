//! Bringing the items' masses and the bins' capacities into one unit.

use gvbp_core::{Decimal, InstanceBuilder};

use super::bins::DraftBin;
use super::header::{Heading, Listing, Role};
use super::words::{listed, quoted};
use super::{Note, ReadError, Result};
use crate::units::{Amount, Measure, Unit};

/// A resource that is a mass, with its unit if that is known.
type Mass = (String, Option<&'static Unit>);

/// The resource as a mass, if its name says that it is one: `kg`, `weight` or `weight_lb`.
pub(super) fn as_mass(name: &str) -> Option<Mass> {
    if let Some(unit) = Unit::named(name).filter(|unit| unit.measure == Measure::Mass) {
        return Some((name.to_owned(), Some(unit)));
    }
    let heading = Heading::parse(name);
    let is_weight = |listing| heading.role(listing).is_some_and(|(role, _)| role == Role::Weight);
    let is_plain = heading.label.is_none() && heading.unit.is_none_or(|unit| unit.measure == Measure::Mass);
    (is_plain && (is_weight(Listing::Items) || is_weight(Listing::Bins)))
        .then(|| (name.to_owned(), heading.unit))
}

/// The resource that weighs, among the items': the one that is `named`, else the only mass or resource.
pub(super) fn weighing<'a>(resources: &'a [String], named: Option<&'a String>) -> Option<&'a String> {
    let mut masses = resources.iter().filter(|name| as_mass(name).is_some());
    let only_mass = masses.next().filter(|_| masses.next().is_none());
    named.or(only_mass).or(resources.first().filter(|_| resources.len() == 1))
}

/// The unit of a mass: that in its name, else that of a capacity on it.
pub(super) fn unit_of(name: &str, bins: &[DraftBin]) -> Option<&'static Unit> {
    let mut limits = bins.iter().flat_map(|bin| &bin.capacities).filter(|(known, _)| known == name);
    let unit =
        as_mass(name).and_then(|(_, unit)| unit).or_else(|| limits.find_map(|(_, amount)| amount.unit));
    unit.filter(|unit| unit.measure == Measure::Mass)
}

impl DraftBin {
    /// Takes an axle's bare limit to be in the unit of its payload.
    pub(super) fn state_axle_unit(&mut self) {
        if self.vehicle.axles.is_none() {
            return;
        }
        let mut masses = self
            .capacities
            .iter()
            .filter_map(|(name, amount)| as_mass(name).map(|(_, named)| amount.unit.or(named)));
        let unit = masses.next().filter(|_| masses.next().is_none()).flatten();
        self.vehicle.state_mass_unit(unit);
    }
}

/// Makes one resource of the masses, where the items and the bins call them by different names.
///
/// `bearer` is the instance's `mass`, the resource in whose unit `max_load` is.
pub(super) fn unify(
    items: &mut InstanceBuilder,
    bins: &mut [DraftBin],
    bearer: &mut Option<String>,
    is_flagged: impl Fn(&str) -> bool,
    notes: &mut Vec<Note>,
) -> Result<()> {
    let resources = items.resource_names();
    let limits_all = |bin: &DraftBin| {
        bin.capacities.len() == resources.len()
            && bin.capacities.iter().all(|(name, _)| resources.contains(name))
    };
    if resources.is_empty() || bins.iter().all(limits_all) {
        return Ok(());
    }
    let mut limits: Vec<Mass> = Vec::new();
    for (name, amount) in bins.iter().flat_map(|bin| &bin.capacities) {
        if limits.iter().all(|(known, _)| known != name) {
            limits.extend(as_mass(name).map(|(name, unit)| (name, unit.or(amount.unit))));
        }
    }
    let mut weights: Vec<Mass> = items.resource_names().iter().filter_map(|name| as_mass(name)).collect();
    let is_among = |name: &String, masses: &[Mass]| masses.iter().any(|(known, _)| known == name);
    // A net weight is a resource of its own, unless it is the only mass.
    let is_net = |(name, _): &Mass| Heading::parse(name).qualifiers().is_net;
    if !weights.iter().all(is_net) {
        limits.retain(|mass| !is_net(mass) || !is_among(&mass.0, &weights));
        weights.retain(|mass| !is_net(mass));
    }
    let is_alike = |bin: &DraftBin| {
        let own = bin.capacities.iter().filter(|(name, _)| is_among(name, &limits)).count();
        own == 0 || own == limits.len()
    };
    let is_matched = weights.len() == limits.len()
        && weights.iter().all(|(name, _)| is_among(name, &limits))
        && bins.iter().all(is_alike);
    if weights.is_empty() || limits.is_empty() || is_matched {
        return Ok(());
    }
    let units = |masses: &[Mass]| masses.iter().filter_map(|mass| mass.1).collect::<Vec<_>>();
    let (limit_units, weight_units) = (units(&limits), units(&weights));
    let stated = bins.iter().flat_map(|bin| &bin.capacities).filter(|(name, _)| is_among(name, &limits));
    let mut all = [limit_units.as_slice(), &weight_units].concat();
    all.extend(stated.filter_map(|(_, amount)| amount.unit));
    let unit = Unit::common(&all);
    let bare_unit =
        bare_unit(&limits, &weights, if limit_units.is_empty() { &weight_units } else { &limit_units })?;
    let name = match (limits.iter().find(|limit| limit.1.or(bare_unit) == unit), unit) {
        (None, Some(unit)) => unit.symbol().to_owned(),
        (found, _) => found.unwrap_or(&limits[0]).0.clone(),
    };
    let factor = |own: Option<&'static Unit>| {
        Amount { number: Decimal::ONE, unit: own.or(bare_unit) }.in_unit(unit).unwrap_or(Decimal::ONE)
    };

    let borne = weights.iter().chain(&limits).find(|(known, _)| Some(known) == bearer.as_ref());
    if let Some((_, own)) = borne {
        items.scale_max_loads(None, factor(*own));
        *bearer = Some(name.clone());
    }
    // The resource that keeps its name goes first, so that no weight is converted twice.
    weights.sort_by_cached_key(|(own, _)| *own != name);
    for (own, own_unit) in weights.iter().filter(|_| bearer.is_none()) {
        items.scale_max_loads(Some(own.as_str()).filter(|_| weights.len() > 1), factor(*own_unit));
    }
    for (own, own_unit) in &weights {
        items.convert_weights(own, &name, factor(*own_unit));
        notes.extend(
            (*own != name).then(|| conversion_note(own, *own_unit, &name, limit_units.is_empty(), bare_unit)),
        );
    }
    let is_added = |own: &String| limits.len() > 1 && is_flagged(own) && !is_among(own, &weights);
    for (own, _) in limits.iter().filter(|(own, _)| is_added(own)) {
        notes.push(Note::warning(format!(
            "--capacity names {}, but no item has such a weight: it limits their mass, beside the bins' \
             own limit",
            quoted(own)
        )));
    }
    for bin in bins {
        let converted = bin.capacities.iter().filter_map(|(own, amount)| {
            let (_, named) = limits.iter().find(|(known, _)| known == own)?;
            Some(amount.number * factor(amount.unit.or(*named)))
        });
        let least = converted.min();
        bin.capacities.retain(|(own, _)| !is_among(own, &limits));
        bin.capacities.extend(least.map(|limit| (name.clone(), Amount::bare(limit))));
    }
    Ok(())
}

/// The unit of the masses whose names give none, which is that of the `others`.
fn bare_unit(limits: &[Mass], weights: &[Mass], others: &[&'static Unit]) -> Result<Option<&'static Unit>> {
    let bare = limits.iter().chain(weights).find(|(_, unit)| unit.is_none());
    match bare.filter(|_| others.iter().any(|unit| *unit != others[0])) {
        Some((name, _)) => Err(ReadError::ambiguous(format!(
            "{} has no unit, and the other masses are in {}: call it by its unit",
            quoted(name),
            listed(others.iter().map(|unit| unit.symbol().to_owned()))
        ))),
        None => Ok(others.first().copied()),
    }
}

fn conversion_note(
    own: &str,
    unit: Option<&Unit>,
    name: &str,
    is_limit_bare: bool,
    assumed: Option<&Unit>,
) -> Note {
    let (own, name) = (quoted(own), quoted(name));
    match assumed.map(Unit::symbol) {
        Some(symbol) if unit.is_none() => Note::warning(format!(
            "the items' {own} has no unit, and is taken as {symbol} against the bins' {name}"
        )),
        Some(symbol) if is_limit_bare => Note::warning(format!(
            "the bins' {name} has no unit, and is taken as {symbol} against the items' {own}"
        )),
        _ => Note::remark(format!("the items' {own} is converted to the bins' {name}")),
    }
}

/// Puts capacities such as `kg=1.2t` in the unit that their name gives, where the items state no unit.
pub(super) fn convert_by_name(bins: &mut [DraftBin], notes: &mut Vec<Note>) -> Result<()> {
    let mut assumed: Vec<(String, &Unit)> = Vec::new();
    for (name, amount) in bins.iter_mut().flat_map(|bin| &mut bin.capacities) {
        let Some(unit) = amount.unit else { continue };
        let earlier = assumed.iter().find(|(known, _)| known == name).map(|(_, unit)| *unit);
        let target = Heading::parse(name).unit.or(earlier).unwrap_or_else(|| {
            notes.push(Note::remark(format!("the items' {} is taken as {}", quoted(name), unit.symbol())));
            assumed.push((name.clone(), unit));
            unit
        });
        *amount = Amount::bare(amount.in_unit(Some(target)).ok_or_else(|| {
            let (name, unit, target) = (quoted(name), unit.symbol(), target.symbol());
            ReadError::ambiguous(format!(
                "the capacity {name} is in {unit}, which has no exact value in {target}"
            ))
        })?);
    }
    Ok(())
}
