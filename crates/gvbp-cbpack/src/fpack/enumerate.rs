//! `fpack(I, m)` as the paper states it, for tiny inputs: every way to assign the indivisible items to m bins,
//! every choice of dense compartments, and FP for each.
//!
//! Sparse compartments have too many sizes to be enumerated, so there must be no wide or tall items.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use gvbp_core::{Budget, Point};
use gvbp_geom::Fit;

use super::Bins;
use super::config::*;
use super::configuration::{Configuration, Slack};
use super::program::{self, Answer};
use crate::class::{RoundedInstance, Shape};
use crate::frame::Division;

/// The enumeration was cut short, so it proves nothing.
struct Unfinished;

/// The result of an enumeration that ended.
pub(crate) struct Fewest {
    /// The packing with the fewest bins among the counts, if there is one.
    pub(crate) bins: Option<Bins>,
    /// Whether HiGHS found a program infeasible on the way, which it does in floating point.
    pub(crate) trusts_solver: bool,
}

/// `None` if the enumeration of these counts of bins cannot be finished.
pub(crate) fn fewest(rounded: &RoundedInstance, counts: Range<usize>, budget: &Budget) -> Option<Fewest> {
    let classes = || rounded.classes.iter().zip(&rounded.pieces).enumerate();
    let indivisibles = classes().filter(|(_, (class, _))| class.is_indivisible());
    let copies =
        indivisibles.flat_map(|(class, (_, piece))| std::iter::repeat_n(class, piece.demand as usize));
    let indivisibles: Vec<_> = copies.take(MOST_ENUMERATED_COPIES + 1).collect();
    let has_long = rounded.classes.iter().any(|class| class.length() > 0);
    if has_long
        || indivisibles.len().max(counts.end) > MOST_ENUMERATED_COPIES
        || rounded.classes.len() > MOST_ENUMERATED_CLASSES
    {
        return None;
    }
    let budget = budget.clone().with_effort(ENUMERATION_EFFORT);
    let mut enumeration =
        Enumeration { rounded, indivisibles, layouts: BTreeMap::new(), trusts_solver: false, budget };
    let first = counts.into_iter().find_map(|bins| enumeration.assign(0, &mut vec![0; bins]).transpose());
    Some(Fewest { bins: first.transpose().ok()?, trusts_solver: enumeration.trusts_solver })
}

struct Enumeration<'a> {
    rounded: &'a RoundedInstance,
    /// The class of each indivisible copy. A set of them is a mask.
    indivisibles: Vec<usize>,
    /// For a set, and whether it must leave the strip free.
    layouts: BTreeMap<(u16, bool), Option<Rc<Configuration>>>,
    trusts_solver: bool,
    budget: Budget,
}

impl Enumeration<'_> {
    fn spend(&self, work: u64) -> Result<(), Unfinished> {
        self.budget.spend(work);
        if self.budget.is_over() { Err(Unfinished) } else { Ok(()) }
    }

    /// Assigns the indivisible copies from `next` on. Empty bins are alike, so only the first is tried.
    fn assign(&mut self, next: usize, sets: &mut [u16]) -> Result<Option<Bins>, Unfinished> {
        self.spend(1)?;
        if next == self.indivisibles.len() {
            return self.choose_dense_compartments(sets, &mut Vec::new());
        }
        let open = sets.iter().filter(|&&set| set != 0).count();
        for bin in 0..sets.len().min(open + 1) {
            sets[bin] |= 1 << next;
            if self.layout(sets[bin], false)?.is_some()
                && let Some(bins) = self.assign(next + 1, sets)?
            {
                return Ok(Some(bins));
            }
            sets[bin] ^= 1 << next;
        }
        Ok(None)
    }

    /// Gives the remaining bins a dense compartment for light items or none, then asks FP.
    fn choose_dense_compartments(
        &mut self,
        sets: &[u16],
        bins: &mut Bins,
    ) -> Result<Option<Bins>, Unfinished> {
        let Some((&set, rest)) = sets.split_first() else {
            self.spend(WORK_PER_PROGRAM)?;
            return match program::solve(self.rounded, bins, &self.budget) {
                Answer::Feasible(bins) => Ok(Some(bins)),
                Answer::Infeasible => {
                    self.trusts_solver = true;
                    Ok(None)
                }
                Answer::Unknown => Err(Unfinished),
            };
        };
        let Some(plain) = self.layout(set, false)? else { return Ok(None) };
        let mut choices = vec![Rc::clone(&plain)];
        for division in Division::BOTH {
            let mut classes = self.rounded.classes.iter();
            let has_light =
                classes.any(|class| class.shape == Shape::Light && class.division == Some(division));
            if has_light && set == 0 {
                choices.push(Rc::new(Configuration { division, dense: true, ..Configuration::default() }));
            } else if has_light && plain.division == division && !plain.dense {
                choices.extend(self.layout(set, true)?);
            }
        }
        for choice in choices {
            bins.push(choice);
            if let Some(bins) = self.choose_dense_compartments(rest, bins)? {
                return Ok(Some(bins));
            }
            bins.pop();
        }
        Ok(None)
    }

    fn layout(&mut self, set: u16, dense: bool) -> Result<Option<Rc<Configuration>>, Unfinished> {
        if !self.layouts.contains_key(&(set, dense)) {
            let layout = self.arrange(set, dense)?.map(Rc::new);
            self.layouts.insert((set, dense), layout);
        }
        Ok(self.layouts[&(set, dense)].clone())
    }

    /// The configuration of a set, if it is of one division, slacked, and its big items fit.
    fn arrange(&self, set: u16, dense: bool) -> Result<Option<Configuration>, Unfinished> {
        let members =
            self.indivisibles.iter().enumerate().filter(|&(indivisible, _)| set >> indivisible & 1 == 1);
        let (mut bin, mut sizes, mut divisions) = (Configuration::default(), Vec::new(), Vec::new());
        for (_, &class) in members {
            divisions.extend(self.rounded.classes[class].division);
            if let Shape::Big(size) = self.rounded.classes[class].shape {
                bin.big.push((class, [0, 0]));
                sizes.push(vec![Point::from(size)]);
            } else {
                bin.heavy.push(class);
            }
        }
        divisions.dedup();
        let slack = bin.slack(self.rounded).filter(|&slack| !dense || slack == Slack::Normal);
        if divisions.len() > 1 || slack.is_none() {
            return Ok(None);
        }
        bin.division = divisions.pop().unwrap_or_default();
        bin.dense = dense || !bin.heavy.is_empty();

        let frame = self.rounded.frame(bin.division);
        let space = Point::from([if bin.dense { frame.strip } else { frame.columns }, frame.size[1]]);
        let allowed =
            self.budget.effort_left().unwrap_or(ENUMERATION_EFFORT).min(FIT_EFFORT) * FIT_NODES_PER_WORK;
        let mut nodes = allowed;
        let fit = gvbp_geom::fit(&sizes, space, &mut nodes);
        self.spend((allowed - nodes) / FIT_NODES_PER_WORK)?;
        match fit {
            Fit::Yes(places) => {
                bin.big.iter_mut().zip(places).for_each(|(big, (at, _))| big.1 = [at[0], at[1]]);
                Ok(Some(bin))
            }
            Fit::No => Ok(None),
            _ => Err(Unfinished),
        }
    }
}
