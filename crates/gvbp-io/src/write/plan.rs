//! A verified solution together with its instance: all that a writer needs.

use std::collections::{BTreeMap, HashMap};

use gvbp_core::rules::RuleKind;
use gvbp_core::{
    Decimal, Faults, Instance, ItemIndex, Packing, PlannedBin, Report, Solution, Status, Task, verify_plan,
};

use super::words::Terms;

/// A verified solution with its instance, ready to [`write`](Self::write).
#[derive(Clone, Debug)]
pub struct Plan<'a> {
    pub(super) instance: &'a Instance,
    pub(super) task: Task,
    pub(super) algorithm: Option<&'a str>,
    pub(super) cost: Decimal,
    pub(super) profit: Decimal,
    pub(super) bound: Option<Decimal>,
    /// With open sides, the volume of the bins as cut, and a bound on it.
    pub(super) volume: Option<Decimal>,
    pub(super) volume_bound: Option<Decimal>,
    pub(super) report: Option<&'a Report>,
    pub(super) unpacked: Vec<Unpacked<'a>>,
    pub(super) notes: &'a [String],
    descriptions: &'a [String],
    pub(super) shows_totals: bool,
    pub(super) terms: Terms,
    bins: Bins<'a>,
}

#[derive(Clone, Debug)]
enum Bins<'a> {
    /// A solver's, converted one at a time so that a million placements need no second copy.
    Solved(&'a Packing),
    Given(&'a [PlannedBin]),
}

/// Copies of an item that are in no bin.
#[derive(Clone, Debug)]
pub(super) struct Unpacked<'a> {
    pub(super) item: ItemIndex,
    pub(super) quantity: u32,
    pub(super) reason: &'a str,
}

impl<'a> Plan<'a> {
    /// The plan of a solution, which must be one of this instance.
    pub fn new(instance: &'a Instance, solution: &'a Solution) -> Self {
        let unpacked = solution.unpacked().iter();
        Self {
            instance,
            task: solution.task(),
            algorithm: Some(solution.algorithm()),
            cost: solution.cost(),
            profit: solution.profit(),
            bound: solution.bound(),
            volume: solution.volume(),
            volume_bound: solution.volume_bound(),
            report: Some(solution.report()).filter(|report| report.iter().len() > 0),
            unpacked: unpacked
                .map(|unpacked| Unpacked {
                    item: unpacked.item,
                    quantity: unpacked.quantity,
                    reason: &unpacked.reason,
                })
                .collect(),
            notes: instance.notes(),
            descriptions: &[],
            shows_totals: false,
            terms: Terms::OF_PACKING,
            bins: Bins::Solved(solution.packing()),
        }
    }

    /// The plan of any solver's bins, with their positions as they are, if they pass the verifier.
    pub fn from_bins(instance: &'a Instance, task: Task, bins: &'a [PlannedBin]) -> Result<Self, Faults> {
        verify_plan(instance, bins, task)?;
        let placed = || bins.iter().flat_map(|bin| &bin.items).map(|placed| placed.item);
        let reason = "the solution leaves it out";
        let mut unpacked: Vec<Unpacked> = instance
            .items()
            .map(|(item, given)| Unpacked { item, quantity: given.quantity(), reason })
            .collect();
        placed().for_each(|item| unpacked[item.get()].quantity -= 1);
        unpacked.retain(|unpacked| unpacked.quantity > 0);
        Ok(Self {
            instance,
            task,
            algorithm: None,
            cost: bins.iter().map(|bin| instance.given_bin(bin.bin_type).cost).sum(),
            profit: placed().map(|item| instance.given_item(item).profit()).sum(),
            bound: None,
            volume: volume_as_cut(instance, bins),
            volume_bound: None,
            report: None,
            unpacked,
            notes: instance.notes(),
            descriptions: &[],
            shows_totals: false,
            terms: Terms::OF_PACKING,
            bins: Bins::Given(bins),
        })
    }

    /// Names the algorithm that made the bins.
    #[must_use]
    pub fn with_algorithm(self, algorithm: &'a str) -> Self {
        Self { algorithm: Some(algorithm), ..self }
    }

    /// Adds the bound that came with the bins of [`from_bins`](Self::from_bins). Summaries and
    /// pictures call it "stated", not proven. One that the plan itself refutes is dropped.
    #[must_use]
    pub fn with_stated_bound(self, bound: Decimal) -> Self {
        let possible = if self.is_knapsack() { bound >= self.profit } else { bound <= self.cost };
        let accepted = possible && self.bound_is_stated();
        Self { bound: if accepted { Some(bound) } else { self.bound }, ..self }
    }

    /// Like [`with_stated_bound`](Self::with_stated_bound), for the volume of bins with open sides.
    #[must_use]
    pub fn with_stated_volume_bound(self, bound: Decimal) -> Self {
        let accepted = Some(bound) <= self.volume && self.bound_is_stated();
        Self { volume_bound: if accepted { Some(bound) } else { self.volume_bound }, ..self }
    }

    /// Replaces the warnings that the summary, JSON and the page repeat.
    /// At first they are [`Instance::notes`].
    #[must_use]
    pub fn with_notes(self, notes: &'a [String]) -> Self {
        Self { notes, ..self }
    }

    /// Describes the items, in their order, for the loading lists of containers and trucks. An item without
    /// an entry has the text `description` of its `meta`, if that is a JSON object with one.
    #[doc(hidden)]
    #[must_use]
    pub fn with_descriptions(self, descriptions: &'a [String]) -> Self {
        Self { descriptions, ..self }
    }

    /// Ends the summary with the totals of all items, to compare with the file that they were read from.
    /// The page always has them.
    #[doc(hidden)]
    #[must_use]
    pub fn with_totals(self) -> Self {
        Self { shows_totals: true, ..self }
    }

    /// Says why these items were left out.
    #[must_use]
    pub fn with_reasons(mut self, reasons: impl IntoIterator<Item = (ItemIndex, &'a str)>) -> Self {
        let reasons: HashMap<ItemIndex, &str> = reasons.into_iter().collect();
        for unpacked in &mut self.unpacked {
            unpacked.reason = reasons.get(&unpacked.item).unwrap_or(&unpacked.reason);
        }
        self
    }

    /// A bin in the user's units.
    pub(super) fn bin(&self, position: usize) -> PlannedBin {
        match self.bins {
            Bins::Solved(packing) => self.instance.plan(&packing.bins[position]),
            Bins::Given(bins) => {
                let mut bin = bins[position].clone();
                let is_open = self.instance.given_bin(bin.bin_type).open_sides().count() > 0;
                bin.size = is_open.then(|| self.instance.bin_as_cut(&bin).size.to_vec());
                bin
            }
        }
    }

    pub(super) fn bins_used(&self) -> usize {
        match self.bins {
            Bins::Solved(packing) => packing.bins.len(),
            Bins::Given(bins) => bins.len(),
        }
    }

    pub(super) fn unpacked_copies(&self) -> usize {
        self.unpacked.iter().map(|unpacked| unpacked.quantity as usize).sum()
    }

    pub(super) fn is_knapsack(&self) -> bool {
        self.task == Task::Knapsack
    }

    pub(super) fn bound_is_stated(&self) -> bool {
        matches!(self.bins, Bins::Given(_))
    }

    /// The profit of a knapsack, else the cost.
    pub(super) fn objective(&self) -> Decimal {
        if self.is_knapsack() { self.profit } else { self.cost }
    }

    pub(super) fn status(&self) -> Status {
        match self.bound {
            _ if !self.is_knapsack() && !self.unpacked.is_empty() => Status::Partial,
            Some(bound) if bound == self.objective() && self.volume_bound == self.volume => Status::Optimal,
            _ => Status::Feasible,
        }
    }

    /// How far the objective lies from the bound, as a share of the bound.
    pub(super) fn gap(&self) -> Option<f64> {
        let bound = self.bound?;
        let distance = (self.objective() - bound).to_f64().abs();
        if distance == 0.0 { Some(0.0) } else { (bound > Decimal::ZERO).then(|| distance / bound.to_f64()) }
    }

    /// The material of a bin: that of its type, else that of its items.
    pub(super) fn material(&self, bin: &PlannedBin) -> Option<&'a str> {
        if !self.has_materials() {
            return None;
        }
        let of_type = self.instance.given_bin(bin.bin_type).material;
        let of_type = of_type.map(|material| self.instance.materials()[material.get()].as_str());
        of_type.or_else(|| bin.items.iter().find_map(|placed| self.item_material(placed.item)))
    }

    pub(super) fn item_material(&self, item: ItemIndex) -> Option<&'a str> {
        Some(&self.instance.materials()[self.instance.item(item).material()?.get()])
    }

    pub(super) fn has_materials(&self) -> bool {
        !self.instance.materials().is_empty()
    }

    pub(super) fn has_geometry(&self) -> bool {
        self.instance.sides() > 0
    }

    pub(super) fn has_stops(&self) -> bool {
        self.instance.rules().contains(RuleKind::Stop)
    }

    pub(super) fn description(&self, item: ItemIndex) -> Option<String> {
        let in_meta = || {
            let meta: serde_json::Value = self.instance.given_item(item).meta()?.parse().ok()?;
            meta.get("description")?.as_str().map(str::to_owned)
        };
        self.descriptions.get(item.get()).filter(|text| !text.is_empty()).cloned().or_else(in_meta)
    }

    pub(super) fn id(&self, item: ItemIndex) -> &'a str {
        &self.instance.given_item(item).id
    }
}

/// The total volume of bins as cut, if the instance has open sides.
pub(crate) fn volume_as_cut(instance: &Instance, bins: &[PlannedBin]) -> Option<Decimal> {
    let volume = |bin| instance.bin_as_cut(bin).size.iter().copied().product::<Decimal>();
    instance.has_open_sides().then(|| bins.iter().map(volume).sum())
}

/// A bin's items with their copies, in the order of the instance.
pub(super) fn contents(bin: &PlannedBin) -> Vec<(ItemIndex, usize)> {
    let mut copies = BTreeMap::new();
    bin.items.iter().for_each(|placed| *copies.entry(placed.item).or_insert(0) += 1);
    copies.into_iter().collect()
}
