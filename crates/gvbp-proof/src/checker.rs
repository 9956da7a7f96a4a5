//! From the parts of a certificate to its bound.

use std::collections::BTreeMap;

use gvbp_core::{Decimal, Instance, MaterialIndex, Task};

use crate::cost::least_cost;
use crate::digest::digest;
use crate::format::{Document, Goal, Number, Part, VERSION};
use crate::problem::{Member, Problem};
use crate::profit::most_profit;
use crate::refusal::{Refusal, Result};
use crate::scale::Scales;
use crate::unit::Unit;
use crate::volume::least_volume;
use crate::work::Work;
use crate::{Certificate, Proof};

/// The steps of a whole check.
const MOST_STEPS: usize = 4_000_000_000;

/// Derives bounds for one instance and task.
pub struct Checker<'a> {
    problem: Problem<'a>,
    task: Task,
}

impl<'a> Checker<'a> {
    /// Reads the instance.
    pub fn new(instance: &'a Instance, task: Task) -> Self {
        Self { problem: Problem::new(instance, task), task }
    }

    /// The certificate of the bound that these parts prove.
    pub fn certificate(&self, left_out: BTreeMap<String, u32>, parts: Vec<Part>) -> Result<Certificate> {
        let copies = self.copies(&left_out)?;
        Ok(Certificate(Document {
            certificate_version: VERSION,
            instance: digest(&self.problem),
            task: if self.task == Task::Knapsack { Goal::Knapsack } else { Goal::Pack },
            bound: Number(self.derive(&copies, &parts, MOST_STEPS)?),
            volume_bound: self.volume(&copies).map(Number),
            left_out,
            parts,
        }))
    }

    /// The bound that these parts prove, if deriving it takes at most so many steps.
    pub fn bound(&self, left_out: &BTreeMap<String, u32>, parts: &[Part], steps: usize) -> Result<Decimal> {
        self.derive(&self.copies(left_out)?, parts, steps)
    }

    pub(crate) fn check(&self, document: &Document) -> Result<Proof> {
        if document.instance != digest(&self.problem) {
            return Err(Refusal::new(
                "it was made for another instance, or for this one read with other options",
            ));
        }
        let copies = self.copies(&document.left_out)?;
        let (bound, derived) = (document.bound.0, self.derive(&copies, &document.parts, MOST_STEPS)?);
        let is_proven = if self.task == Task::Knapsack { derived <= bound } else { bound <= derived };
        if !is_proven {
            return Err(Refusal::new(format!("it claims a bound of {bound}, but proves only {derived}")));
        }
        let volume_bound = document.volume_bound.map(|number| number.0);
        if let Some(claimed) = volume_bound.filter(|_| volume_bound > self.volume(&copies)) {
            return Err(Refusal::new(format!(
                "it claims a volume of at least {claimed}, but does not prove it"
            )));
        }
        let quantities = self.problem.items.iter().map(|item| item.quantity).collect();
        Ok(Proof { task: self.task, bound, volume_bound, copies, quantities })
    }

    /// The copies of each item that the bound is for.
    fn copies(&self, left_out: &BTreeMap<String, u32>) -> Result<Vec<u64>> {
        let mut copies: Vec<u64> = self.problem.items.iter().map(|item| item.quantity).collect();
        for (id, &count) in left_out {
            let own = &mut copies[self.problem.position(id)?];
            let too_many = || Refusal::new(format!("it leaves out more copies of {id:?} than there are"));
            *own = own.checked_sub(count.into()).ok_or_else(too_many)?;
        }
        if self.task == Task::Knapsack && !left_out.is_empty() {
            return Err(Refusal::new("a bound on the knapsack may leave out no item"));
        }
        Ok(copies)
    }

    fn all_members(&self, copies: &[u64]) -> Vec<Member<'_>> {
        self.problem.items.iter().zip(copies.iter().copied()).filter(|&(_, copies)| copies > 0).collect()
    }

    fn volume(&self, copies: &[u64]) -> Option<Decimal> {
        let applies = self.task == Task::Pack && self.problem.instance.has_open_sides();
        applies.then(|| least_volume(&self.problem, &self.all_members(copies)))
    }

    fn derive(&self, copies: &[u64], parts: &[Part], steps: usize) -> Result<Decimal> {
        let (problem, work) = (&self.problem, &mut Work(steps.min(MOST_STEPS)));
        if self.task == Task::Knapsack {
            let [Part { items: None, scales: reasons }] = parts else {
                return Err(Refusal::new("a bound on the knapsack needs one part, with all items"));
            };
            let mut members = self.all_members(copies);
            if !reasons.is_empty() {
                work.spend(members.len() * problem.bins.len() * problem.orientation_steps())?;
                members.retain(|(item, _)| {
                    problem.bins.iter().any(|bin| problem.least_extent(item, bin).is_some())
                });
            }
            let part = Scales { problem, members: &members };
            return most_profit(&part, &part.derive(reasons, work)?, work);
        }
        let members = self.members(copies, parts)?;
        self.require_apart(&members, work)?;
        let unit = Unit::of(problem.bins.iter().map(|bin| bin.given.cost));
        let costs: Vec<u64> = problem.bins.iter().map(|bin| unit.down(bin.given.cost)).collect();
        let mut total = 0;
        for (position, (part, members)) in parts.iter().zip(&members).enumerate() {
            let scales = Scales { problem, members };
            let cost =
                scales.derive(&part.scales, work).and_then(|found| least_cost(&scales, &found, &costs, work));
            total += cost.map_err(|refusal| refusal.about("part", position))?;
        }
        Ok(unit.decimal(total))
    }

    /// The members of each part. No item may be listed twice.
    fn members(&self, copies: &[u64], parts: &[Part]) -> Result<Vec<Vec<Member<'_>>>> {
        if let [Part { items: None, .. }] = parts {
            return Ok(vec![self.all_members(copies)]);
        }
        let (mut is_listed, mut all) = (vec![false; copies.len()], Vec::new());
        for part in parts {
            let mut members = Vec::new();
            for id in part
                .items
                .as_ref()
                .ok_or_else(|| Refusal::new("each of several parts must list its items"))?
            {
                let position = self.problem.position(id)?;
                if std::mem::replace(&mut is_listed[position], true) {
                    return Err(Refusal::new(format!("it lists the item {id:?} twice")));
                }
                members.extend(
                    (copies[position] > 0).then(|| (&self.problem.items[position], copies[position])),
                );
            }
            all.push(members);
        }
        Ok(all)
    }

    /// Proves that no bin holds members of two parts, so that their costs add up.
    fn require_apart(&self, parts: &[Vec<Member>], work: &mut Work) -> Result<()> {
        let problem = &self.problem;
        let sole_material = |members: &Vec<Member>| {
            let material = members.first()?.0.given.material();
            material.filter(|_| members.iter().all(|(item, _)| item.given.material() == material))
        };
        let materials: Vec<Option<MaterialIndex>> = parts.iter().map(sole_material).collect();
        for (first, second) in
            (0..parts.len()).flat_map(|second| (0..second).map(move |first| (first, second)))
        {
            work.spend(2)?;
            if materials[first].zip(materials[second]).is_some_and(|(one, other)| one != other) {
                continue;
            }
            for (one, _) in &parts[first] {
                work.spend(1 + 2 * parts[second].len() * problem.bins.len() * problem.orientation_steps())?;
                let shares =
                    |(other, _): &&Member| problem.bins.iter().any(|bin| problem.may_share(bin, one, other));
                if let Some((other, _)) = parts[second].iter().find(shares) {
                    let (one, other) = (&one.given.id, &other.given.id);
                    return Err(Refusal::new(format!(
                        "{one:?} and {other:?} are in two parts, but may share a bin"
                    )));
                }
            }
        }
        Ok(())
    }
}
