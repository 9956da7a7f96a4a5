//! The feasibility program FP (`fpack-fp`): given the configurations, how much of each wide, tall,
//! small and light class goes where.
//!
//! Any vertex serves, as it has few positive variables and each costs `ipack` at most a row of items.
//! The objective only steers towards the amounts that the bins were built with, which are whole
//! pieces and cost nothing.

use std::rc::Rc;

use gvbp_core::{Budget, Length};
use gvbp_lp::{LpError, Outcome, Program};

use super::Bins;
use super::config::*;
use super::configuration::{Compartment, Configuration, Slack, Slot, breadth};
use crate::class::{RoundedInstance, Shape};

#[derive(Debug)]
pub(crate) enum Answer {
    /// The bins with the amounts of a vertex, without those that it leaves empty.
    Feasible(Bins),
    /// With the variables that FP was given, which are all there are unless the input is large.
    Infeasible,
    /// The budget ended first.
    Unknown,
}

pub(crate) fn solve(rounded: &RoundedInstance, bins: &[Rc<Configuration>], budget: &Budget) -> Answer {
    let sliced = rounded.classes.iter().filter(|class| !class.is_indivisible()).count();
    if sliced == 0 {
        return Answer::Feasible(bins.to_vec());
    }
    if budget.is_over() || sliced + bins.len() * (1 + rounded.bin.capacities.len()) > MOST_CONSTRAINTS {
        return Answer::Unknown;
    }
    FeasibilityProgram::new(rounded).and_then(|program| program.solve(bins, budget)).unwrap_or_else(|error| {
        tracing::warn!(%error, "the feasibility program was not solved");
        Answer::Unknown
    })
}

/// A variable is the share of a compartment's breadth that a row gets, or of a class that a bin gets.
enum Variable {
    Row { compartment: usize, slot: Slot },
    SmallOrLight { class: usize },
}

struct FeasibilityProgram<'a> {
    rounded: &'a RoundedInstance,
    program: Program,
    /// The conservation constraint of each class that is not indivisible.
    conservation: Vec<Option<usize>>,
    /// With their bins.
    variables: Vec<(usize, Variable)>,
    /// The wide and the tall classes of each division, the longest first.
    long: [[Vec<usize>; 2]; 2],
    small_and_light: Vec<usize>,
}

impl<'a> FeasibilityProgram<'a> {
    fn new(rounded: &'a RoundedInstance) -> Result<Self, LpError> {
        let (mut program, mut conservation) = (Program::new()?, Vec::new());
        let (mut long, mut small_and_light) = (<[[Vec<usize>; 2]; 2]>::default(), Vec::new());
        for (position, class) in rounded.classes.iter().enumerate() {
            conservation
                .push((!class.is_indivisible()).then(|| program.add_row(1.0..=1.0, &[])).transpose()?);
            match class.shape {
                Shape::Long { axis, .. } => {
                    long[class.division.unwrap_or_default() as usize][axis].push(position)
                }
                Shape::Small | Shape::Light => small_and_light.push(position),
                Shape::Big(_) | Shape::Heavy => {}
            }
        }
        for classes in long.as_flattened_mut() {
            classes.sort_by_cached_key(|&class| std::cmp::Reverse(rounded.classes[class].length()));
        }
        Ok(Self { rounded, program, conservation, variables: Vec::new(), long, small_and_light })
    }

    fn solve(mut self, bins: &[Rc<Configuration>], budget: &Budget) -> Result<Answer, LpError> {
        for (position, bin) in bins.iter().enumerate() {
            if budget.is_over() {
                return Ok(Answer::Unknown);
            }
            if bin.slack(self.rounded) == Some(Slack::Normal) {
                self.add_bin(position, bin, FURTHER_VARIABLES / bins.len() / 2)?;
            }
        }
        budget.spend(self.variables.len() as u64 / VARIABLES_PER_WORK);
        Ok(match self.program.solve(budget)? {
            Outcome::Optimal(values) => Answer::Feasible(self.with_solution(bins, values.columns)),
            Outcome::Infeasible => Answer::Infeasible,
            _ => Answer::Unknown,
        })
    }

    /// Adds a bin's area and weight constraints, then its variables.
    fn add_bin(&mut self, position: usize, bin: &Configuration, further: usize) -> Result<(), LpError> {
        let (rounded, limits) = (self.rounded, self.program.rows());
        let strip = if bin.dense { rounded.frame(bin.division).strip_area() } else { 0.0 };
        for resource in 0..=rounded.bin.capacities.len() {
            let whole = if resource == 0 { 1.0 - strip } else { rounded.bin.slacked_share() };
            let indivisible: f64 =
                bin.indivisibles().map(|class| rounded.pieces[class].shares[resource]).sum();
            self.program.add_row(..=(whole - indivisible).max(0.0), &[])?;
        }

        for (compartment, Compartment { axis, region, slots }) in bin.compartments.iter().enumerate() {
            // Breadth that is left over belongs to the empty 1D configuration.
            let own = self.program.add_row(..=1.0, &[])?;
            let breadth = breadth(rounded.frame(bin.division), *axis, *region).into();
            let (classes, mut rows) = (&self.long[bin.division as usize][*axis], Vec::new());
            let most = (further / bin.compartments.len()).min(MOST_ROWS_PER_COMPARTMENT);
            list_rows(rounded, classes, region.size[*axis], &mut Vec::new(), &mut rows, most);
            let given = slots.iter().map(|slot| (0.0, slot.row.clone()));
            for (cost, row) in given.chain(rows.into_iter().map(|row| (1.0, row))) {
                let slot = Slot { row, breadth };
                self.add_column(cost, limits, Some(own), slot.amounts(rounded))?;
                self.variables.push((position, Variable::Row { compartment, slot }));
            }
        }

        // When the bins cannot each be offered every class, they take turns.
        let offered = (0..further.min(self.small_and_light.len()))
            .map(|step| (position * further + step) % self.small_and_light.len());
        let is_allowed = |&class: &usize| {
            rounded.classes[class].division.is_none_or(|own| bin.dense && own == bin.division)
        };
        let offered: Vec<_> = offered.map(|turn| self.small_and_light[turn]).filter(is_allowed).collect();
        let given = bin.small_and_light.iter().map(|&(class, _)| (0.0, class));
        for (cost, class) in given.chain(offered.into_iter().map(|class| (1.0, class))) {
            self.add_column(cost, limits, None, [(class, rounded.pieces[class].demand)])?;
            self.variables.push((position, Variable::SmallOrLight { class }));
        }
        Ok(())
    }

    /// Adds a variable, one unit of which puts these pieces into the bin whose rows start at `limits`.
    fn add_column(
        &mut self,
        cost: f64,
        limits: usize,
        compartment: Option<usize>,
        amounts: impl IntoIterator<Item = (usize, f64)>,
    ) -> Result<usize, LpError> {
        let mut factors: Vec<_> = compartment.map(|row| (row, 1.0)).into_iter().collect();
        for (class, amount) in amounts {
            let piece = &self.rounded.pieces[class];
            factors.extend(self.conservation[class].map(|row| (row, amount / piece.demand)));
            factors.extend((limits..).zip(piece.shares.iter().map(|share| share * amount)));
        }
        self.program.add_column(cost, 0.0.., &factors)
    }

    /// The bins with the amounts of a solution in place of those that they had.
    fn with_solution(self, bins: &[Rc<Configuration>], values: Vec<f64>) -> Bins {
        let mut bins: Vec<_> = bins.iter().map(|bin| Configuration::clone(bin)).collect();
        for bin in &mut bins {
            bin.small_and_light.clear();
            bin.compartments.iter_mut().for_each(|compartment| compartment.slots.clear());
        }
        for ((bin, variable), value) in
            self.variables.into_iter().zip(values).filter(|&(_, value)| value > ZERO)
        {
            match variable {
                Variable::Row { compartment, slot } => {
                    bins[bin].compartments[compartment]
                        .slots
                        .push(Slot { breadth: slot.breadth * value, ..slot });
                }
                Variable::SmallOrLight { class } => {
                    bins[bin].small_and_light.push((class, self.rounded.pieces[class].demand * value))
                }
            }
        }
        bins.iter_mut().for_each(|bin| bin.remove_empty_parts(self.rounded));
        bins.into_iter().filter(|bin| bin.amounts(self.rounded).next().is_some()).map(Rc::new).collect()
    }
}

/// Lists the 1D configurations that extend `row` within `room`, long items first, up to `most` in all.
fn list_rows(
    rounded: &RoundedInstance,
    classes: &[usize],
    room: Length,
    row: &mut Vec<usize>,
    rows: &mut Vec<Vec<usize>>,
    most: usize,
) {
    let length = |class: usize| rounded.classes[class].length();
    for position in classes.partition_point(|&class| length(class) > room)..classes.len() {
        if rows.len() >= most {
            return;
        }
        row.push(classes[position]);
        rows.push(row.clone());
        list_rows(rounded, &classes[position..], room - length(classes[position]), row, rows, most);
        row.pop();
    }
}
