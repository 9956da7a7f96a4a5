//! What a given solution gets wrong: rules, missing copies and claims.

use gvbp_core::{Decimal, Instance, Rule, Task, verify_plan};

use super::{GivenSolution, SolutionFault};
use crate::read::words::quoted;

impl GivenSolution {
    /// Every fault: those of [`check_bins`](Self::check_bins), open bins without a size, copies that are not accounted for, and
    /// claims that the solution itself contradicts. `instance` must be the one that it was read with.
    ///
    /// A knapsack need not list what it leaves out; if it lists anything, it must list all.
    pub fn check(&self, instance: &Instance, task: Task) -> Vec<SolutionFault> {
        let mut faults = self.check_bins(instance, task);
        faults.extend(self.missing_sizes(instance));
        // With unknown ids left out, the totals would be wrong only in consequence.
        if self.bin_positions.len() == self.bins_listed() {
            let mut packed = vec![0_u64; instance.items().len()];
            self.bins.iter().flat_map(|bin| &bin.items).for_each(|placed| packed[placed.item.get()] += 1);
            if task == Task::Pack || !self.unpacked.is_empty() {
                faults.extend(self.miscounted(instance, &packed));
            }
            let is_complete =
                instance.items().all(|(index, item)| packed[index.get()] >= item.quantity().into());
            let claims = self.false_totals(instance).chain(self.false_status(instance, task, is_complete));
            faults.extend(claims.map(|message| SolutionFault { rule: None, bin: None, message }));
        }
        faults
    }

    /// The faults of the bins alone: unknown ids, and every rule of [`verify_plan`].
    pub fn check_bins(&self, instance: &Instance, task: Task) -> Vec<SolutionFault> {
        let mut faults = self.unknown_ids.clone();
        if let Err(broken) = verify_plan(instance, &self.bins, task) {
            faults.extend(broken.iter().map(|fault| SolutionFault {
                rule: Some(fault.rule),
                bin: fault.bin.map(|bin| self.bin_positions[bin]),
                message: fault.message.clone(),
            }));
        }
        faults.sort_by_cached_key(|fault| fault.bin.unwrap_or(usize::MAX));
        faults
    }

    fn missing_sizes(&self, instance: &Instance) -> impl Iterator<Item = SolutionFault> {
        let bins = self.bins.iter().zip(&self.bin_positions);
        bins.filter(|(bin, _)| {
            bin.size.is_none() && instance.given_bin(bin.bin_type).open_sides().count() > 0
        })
        .map(|(_, &position)| SolutionFault {
            rule: Some(Rule::Size),
            bin: Some(position),
            message: "it states no size, but its type has an open side".to_owned(),
        })
    }

    /// The bins in the file, those of unknown type included.
    fn bins_listed(&self) -> usize {
        let last =
            self.unknown_ids.iter().filter_map(|fault| fault.bin).chain(self.bin_positions.last().copied());
        last.max().map_or(0, |position| position + 1)
    }

    fn miscounted(&self, instance: &Instance, packed: &[u64]) -> Vec<SolutionFault> {
        let mut listed = vec![0_u64; packed.len()];
        for (item, quantity, _) in &self.unpacked {
            listed[item.get()] = listed[item.get()].saturating_add(*quantity);
        }
        let faults = instance.items().filter_map(|(index, item)| {
            let (packed, listed, quantity) = (packed[index.get()], listed[index.get()], item.quantity());
            // The verifier names an item that is packed too often.
            let left = u64::from(quantity).checked_sub(packed).filter(|&left| left != listed)?;
            let id = quoted(&instance.given_item(index).id);
            let message = match left.checked_sub(listed) {
                Some(lost) => format!("{id}: {lost} of {quantity} neither packed nor listed as unpacked"),
                None => format!("{id}: {packed} packed and {listed} listed as unpacked, of only {quantity}"),
            };
            Some(SolutionFault { rule: Some(Rule::Quantity), bin: None, message })
        });
        faults.collect()
    }

    fn false_totals(&self, instance: &Instance) -> impl Iterator<Item = String> {
        let (claims, cost, profit) = (&self.claims, self.cost(instance), self.profit(instance));
        let volume = self.volume(instance).unwrap_or_default();
        let totals = [
            ("bins_used", claims.bins_used, Decimal::from(self.bins.len())),
            ("cost", claims.cost, cost),
            ("profit", claims.profit, profit),
            ("volume", claims.volume, volume),
        ];
        let wrong = totals.into_iter().filter_map(|(field, claimed, real)| {
            let claimed = claimed.filter(|&claimed| !agree(claimed, real))?;
            Some(format!("{field} is given as {claimed}, but is {real}"))
        });
        let lower_bounds = [
            ("lower_bound", claims.lower_bound, "cost", cost),
            ("volume_bound", claims.volume_bound, "volume", volume),
        ];
        let lower = lower_bounds.into_iter().filter_map(|(field, bound, total, real)| {
            let bound = bound.filter(|&bound| bound > real && !agree(bound, real))?;
            Some(format!("{field} is {bound}, above this solution's own {total} of {real}"))
        });
        let upper = claims.upper_bound.filter(|&bound| bound < profit && !agree(bound, profit));
        wrong.chain(lower).chain(
            upper
                .map(|bound| format!("upper_bound is {bound}, below this solution's own profit of {profit}")),
        )
    }

    fn false_status(&self, instance: &Instance, task: Task, is_complete: bool) -> Option<String> {
        let (objective, bound) = match task {
            Task::Knapsack => (self.profit(instance), self.claims.upper_bound),
            _ => (self.cost(instance), self.claims.lower_bound),
        };
        let status = self.status()?;
        let cause = match status.to_ascii_lowercase().as_str() {
            "partial" if is_complete => "every item is packed".to_owned(),
            "optimal" | "feasible" if task == Task::Pack && !is_complete => {
                "items are left unpacked".to_owned()
            }
            "optimal" => {
                let of_volume = self.volume(instance).map(|volume| ("volume", volume, self.volume_bound()));
                [("value", objective, bound)].into_iter().chain(of_volume).find_map(
                    |(name, real, bound)| {
                        let bound = bound.filter(|&bound| !agree(bound, real))?;
                        Some(format!("its {name} of {real} does not meet its bound of {bound}"))
                    },
                )?
            }
            "partial" | "feasible" => return None,
            _ => "must be optimal, feasible or partial".to_owned(),
        };
        Some(format!("status is {}, but {cause}", quoted(status)))
    }
}

/// Whether a claim is the real number to twelve digits, which forgives a sum in floating point.
fn agree(claimed: Decimal, real: Decimal) -> bool {
    (claimed - real).max(real - claimed) <= real * Decimal::new(1, -12)
}
