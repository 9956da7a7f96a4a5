//! The values and caps that each kind of reason gives.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::format::{Reason, Steps};
use crate::knapsack::{Piece, most_value};
use crate::problem::{Bin, Item, Member, Problem, Size};
use crate::refusal::{Refusal, Result};
use crate::search;
use crate::unit::Unit;
use crate::work::Work;

/// Every value and cap has at most this many bits.
const BITS: u64 = 62;
/// The steps of one product of long numbers.
const PRODUCT_STEPS: usize = 100;

/// A value for each member and a cap for each bin type. The members in one bin are worth at most its cap.
pub(crate) struct Scale {
    pub(crate) values: Vec<u64>,
    pub(crate) caps: Vec<u64>,
}

/// The members of one part, for which scales are derived.
pub(crate) struct Scales<'a> {
    pub(crate) problem: &'a Problem<'a>,
    pub(crate) members: &'a [Member<'a>],
}

/// The value of a member in each orientation in one bin type, and that type's cap if it has one.
type InBin<'a> = (Box<dyn Fn(&Item, &Size) -> BigUint + 'a>, Option<BigUint>);

impl Scales<'_> {
    /// The scale of each reason.
    pub(crate) fn derive(&self, reasons: &[Reason], work: &mut Work) -> Result<Vec<Scale>> {
        let mut scales = Vec::new();
        for (position, reason) in reasons.iter().enumerate() {
            let scale = match reason {
                Reason::Volume => self.volume(work),
                Reason::Weight { resource, steps } => self.named_weight(resource, steps.as_ref(), work),
                Reason::Sides(products) => self.sides(products, work),
                Reason::Prices { values, caps } => self.prices(values, caps, &scales, work),
            };
            scales.push(scale.map_err(|refusal| refusal.about("scale", position))?);
        }
        Ok(scales)
    }

    fn volume(&self, work: &mut Work) -> Result<Scale> {
        let sides = self.problem.sides;
        let volume = move |size: &Size| size[..sides].iter().product::<BigUint>();
        self.combine(1, work, |bin, _| {
            Ok((Box::new(move |_, size| volume(size)), (sides > 0).then(|| volume(&bin.room))))
        })
    }

    fn named_weight(&self, name: &str, steps: Option<&Steps>, work: &mut Work) -> Result<Scale> {
        let resource = self.problem.instance.resources().iter().position(|known| known == name);
        let resource = resource.ok_or_else(|| Refusal::new(format!("no weight is named {name:?}")))?;
        let Some(steps) = steps else { return self.weight(resource, work) };
        let function = &Function::new(steps, self.problem.weight_units[resource], 0)?;
        self.combine(1, work, |bin, work| {
            let weights = self.fitting(bin).map(|&(item, copies)| (item.weights[resource], copies));
            let cap = bin.capacities[resource].map(|room| function.cap(weights, room, work)).transpose()?;
            Ok((Box::new(move |item, _| function.at(item.weights[resource]).into()), cap))
        })
    }

    fn weight(&self, resource: usize, work: &mut Work) -> Result<Scale> {
        self.combine(1, work, |bin, _| {
            Ok((
                Box::new(move |item, _| item.weights[resource].into()),
                bin.capacities[resource].map(Into::into),
            ))
        })
    }

    /// If no row along any axis exceeds that axis's cap, no bin exceeds the product of the caps (Fekete and
    /// Schepers, 2004).
    fn sides(&self, products: &[Vec<Steps>], work: &mut Work) -> Result<Scale> {
        let Problem { sides, length_unit, gaps, .. } = *self.problem;
        if sides == 0 || products.iter().any(|product| product.len() != sides) {
            return Err(Refusal::new(format!("a product needs a function for each of the {sides} sides")));
        }
        let functions = |product: &Vec<Steps>| {
            product.iter().zip(gaps).map(|(steps, gap)| Function::new(steps, length_unit, gap)).collect()
        };
        let products: &Vec<Vec<Function>> = &products.iter().map(functions).collect::<Result<_>>()?;
        let value = move |_: &Item, size: &Size| {
            let factors = |product: &Vec<Function>| -> BigUint {
                product.iter().zip(size).map(|(function, &side)| function.at(side)).product()
            };
            products.iter().map(factors).sum()
        };
        self.combine(products.len() * sides, work, |bin, work| {
            let lengths = |axis: usize| {
                self.members.iter().flat_map(move |&(item, copies)| {
                    let mut own: Vec<u64> =
                        self.problem.orientations(item, bin).map(|size| size[axis]).collect();
                    own.sort_unstable();
                    own.dedup();
                    own.into_iter().map(move |length| (length, copies))
                })
            };
            let mut cap = BigUint::ZERO;
            for product in products {
                let caps = (0..sides).map(|axis| product[axis].cap(lengths(axis), bin.room[axis], work));
                cap += caps.product::<Result<BigUint>>()?;
            }
            Ok((Box::new(value), Some(cap)))
        })
    }

    fn prices(
        &self,
        values: &BTreeMap<String, u64>,
        caps: &BTreeMap<String, u64>,
        earlier: &[Scale],
        work: &mut Work,
    ) -> Result<Scale> {
        let Self { problem, members } = *self;
        values.keys().try_for_each(|id| problem.position(id).map(drop))?;
        if let Some(id) = caps.keys().find(|id| problem.bins.iter().all(|bin| *bin.given.id != ***id)) {
            return Err(Refusal::new(format!("no bin type in stock has the id {id:?}")));
        }
        let value = |item: &Item| values.get(&*item.given.id).copied().unwrap_or(0);
        let listed: Vec<u64> = members.iter().map(|(item, _)| value(item)).collect();
        let mut plain = vec![self.volume(work)?];
        for resource in 0..problem.weight_units.len() {
            plain.push(self.weight(resource, work)?);
        }
        for (position, bin) in problem.bins.iter().enumerate() {
            if let Some(&cap) = caps.get(&*bin.given.id) {
                let limits =
                    plain.iter().chain(earlier).map(|scale| (&scale.values[..], scale.caps[position]));
                search::prove(self, bin, &listed, cap, limits.collect(), work)?;
            }
        }
        self.combine(1, work, |bin, _| {
            Ok((Box::new(move |item, _| value(item).into()), caps.get(&*bin.given.id).map(|&cap| cap.into())))
        })
    }

    /// The members that a bin type can hold.
    pub(crate) fn fitting(&self, bin: &Bin) -> impl Iterator<Item = &Member<'_>> {
        self.members.iter().filter(move |(item, _)| self.problem.orientations(item, bin).next().is_some())
    }

    /// One scale for all bin types. A member has its least value in any orientation and any type, and no cap
    /// is above the value of all that its type can hold.
    fn combine<'b>(
        &self,
        factors: usize,
        work: &mut Work,
        in_bin: impl Fn(&Bin, &mut Work) -> Result<InBin<'b>>,
    ) -> Result<Scale> {
        let (mut values, mut caps) = (vec![None::<BigUint>; self.members.len()], Vec::new());
        for bin in &self.problem.bins {
            let steps = (PRODUCT_STEPS + 4 * self.problem.orientation_steps()).saturating_mul(factors.max(1));
            work.spend(steps.saturating_mul(1 + self.members.len()))?;
            let ((value, cap), mut total) = (in_bin(bin, work)?, BigUint::ZERO);
            for (least, &(item, copies)) in values.iter_mut().zip(self.members) {
                if let Some(own) = self.problem.orientations(item, bin).map(|size| value(item, &size)).min() {
                    total += &own * copies;
                    *least = least.take().into_iter().chain([own]).min();
                }
            }
            caps.push(cap.filter(|cap| *cap < total).unwrap_or(total));
        }
        // Dividing values and caps alike and rounding all down keeps every sum within its cap.
        let numbers = caps.iter().chain(values.iter().flatten());
        let shift = numbers.map(BigUint::bits).max().unwrap_or(0).saturating_sub(BITS);
        let short = |number: &BigUint| (number >> shift).iter_u64_digits().next().unwrap_or(0);
        let values = values.iter().map(|value| value.as_ref().map_or(0, short));
        Ok(Scale { values: values.collect(), caps: caps.iter().map(short).collect() })
    }
}

/// Ascending amounts in whole units, each with the value from there on.
struct Function(Vec<(u64, u64)>);

impl Function {
    fn new(steps: &Steps, unit: Unit, gap: u64) -> Result<Self> {
        if !steps.is_sorted_by(|one, next| one.0.0 < next.0.0) {
            return Err(Refusal::new("the steps of a function must ascend"));
        }
        Ok(Self(steps.iter().map(|&(from, value)| (unit.down(from.0).saturating_add(gap), value)).collect()))
    }

    fn at(&self, amount: u64) -> u64 {
        self.0[..self.0.partition_point(|&(from, _)| from <= amount)].last().map_or(0, |&(_, value)| value)
    }

    /// The most that the function adds up to over any of these amounts, with their copies, that fit a room.
    fn cap(&self, amounts: impl Iterator<Item = (u64, u64)>, room: u64, work: &mut Work) -> Result<BigUint> {
        let mut merged = BTreeMap::new();
        amounts.for_each(|(amount, copies)| *merged.entry(amount).or_insert(0) += copies);
        let pieces = merged.into_iter().map(|(size, copies)| Piece { size, value: self.at(size), copies });
        most_value(pieces, room.into(), work).map(Into::into)
    }
}
