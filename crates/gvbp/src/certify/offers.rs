//! The reasons for a lower bound on the cost of some items, tried from the plainest.

use std::collections::BTreeMap;

use gvbp_core::bounds::{Evidence, Origin};
use gvbp_core::{BinTypeIndex, Budget, Decimal, Instance, ItemIndex, Packing, Task};
use gvbp_lp::{Prices, Start, lp_prices};
use gvbp_proof::{Checker, Part, Reason};

use super::OFFER_STEPS;
use super::reasons::{self, id};
use crate::bound::first_packing;

/// The steps of the checker for an offer that other offers follow.
const TRIAL_STEPS: usize = OFFER_STEPS / 20;
/// The scales of a bin type that are tried, and the bin types whose scales are.
const MOST_SCALES: usize = 6;
const MOST_BIN_TYPES: usize = 8;
/// The most copies for which the checker is asked whether one bin holds them all.
const FEW_COPIES: usize = 24;

/// What the searches for all sets of items share.
pub(super) struct Context<'a> {
    pub(super) checker: &'a Checker<'a>,
    pub(super) left_out: BTreeMap<String, u32>,
    pub(super) seed: u64,
}

/// The search for the reasons of some items.
pub(super) struct Offers<'a> {
    context: &'a Context<'a>,
    /// The instance of only those items.
    instance: &'a Instance,
    /// Their ids, unless they are all.
    ids: Option<Vec<String>>,
    /// Those in stock.
    bin_types: Vec<BinTypeIndex>,
    target: Decimal,
    budget: &'a Budget,
    best: (Decimal, Vec<Part>),
}

impl<'a> Offers<'a> {
    /// The best bound found for the items of `instance`, with its parts. `packing` holds just those items.
    pub(super) fn best(
        context: &'a Context<'a>,
        instance: &'a Instance,
        ids: Option<Vec<String>>,
        packing: Option<Packing>,
        target: Decimal,
        budget: &'a Budget,
    ) -> (Decimal, Vec<Part>) {
        let stock = instance.bin_types().filter(|(_, bin)| bin.stock(Task::Pack) != Some(0));
        let bin_types = stock.map(|(bin_type, _)| bin_type).collect();
        let mut offers =
            Self { context, instance, ids, bin_types, target, budget, best: (Decimal::ZERO, Vec::new()) };
        offers.make(packing);
        offers.best
    }

    fn make(&mut self, packing: Option<Packing>) {
        let plain = reasons::plain(self.instance);
        self.offer(plain.clone(), OFFER_STEPS);
        if self.best.0 >= self.target && plain.len() > 1 {
            self.keep_one_of(&plain);
        }
        if self.is_done() {
            return;
        }
        // With one bin type, scales do not strengthen each other.
        let base = if self.bin_types.len() > 1 { plain } else { Vec::new() };
        let relaxed = &*self.instance.relaxed();
        let mut functions = Vec::new();
        for bin_type in self.bin_types.clone().into_iter().take(MOST_BIN_TYPES) {
            let evidence = Evidence::of(relaxed, bin_type, &self.budget.share(0.5));
            let own = evidence.scales.iter().filter_map(|(origin, _)| reasons::functions(relaxed, origin));
            let is_checked =
                |reason: &Reason| self.offer([&base[..], std::slice::from_ref(reason)].concat(), TRIAL_STEPS);
            let known = functions.len();
            functions.extend(own.take(MOST_SCALES).filter(is_checked));
            if self.bin_types.len() == 1 {
                self.offer_searched(&evidence, bin_type, &functions[known..]);
            }
            if self.is_done() {
                return;
            }
        }
        self.offer_crowding(&[&base[..], &functions].concat());
        if let Some(Prices { values, caps }) = self.lp_prices(packing) {
            self.offer_prices(&base, &functions, &values, caps, OFFER_STEPS);
        }
    }

    fn is_done(&self) -> bool {
        self.best.0 >= self.target || self.budget.is_over()
    }

    fn check(&self, parts: &[Part], steps: usize) -> Option<Decimal> {
        let bound = self.context.checker.bound(&self.context.left_out, parts, steps);
        tracing::debug!(?bound, parts = parts.len(), "offered to the checker");
        bound.ok()
    }

    /// Keeps parts if they prove the most so far, and says whether the checker accepts them.
    fn offer_parts(&mut self, parts: Vec<Part>, steps: usize) -> bool {
        let is_wanted = self.best.1.is_empty() || !self.is_done();
        let Some(bound) = is_wanted.then(|| self.check(&parts, steps)).flatten() else { return false };
        if bound > self.best.0 || self.best.1.is_empty() {
            self.best = (bound, parts);
        }
        true
    }

    fn offer(&mut self, scales: Vec<Reason>, steps: usize) -> bool {
        self.offer_parts(vec![Part { items: self.ids.clone(), scales }], steps)
    }

    /// Keeps only one of these scales, if one proves as much as all.
    fn keep_one_of(&mut self, scales: &[Reason]) {
        let alone = |reason: &Reason| vec![Part { items: self.ids.clone(), scales: vec![reason.clone()] }];
        let mut parts = scales.iter().take_while(|_| !self.budget.is_over()).map(alone);
        if let Some(parts) = parts.find(|parts| self.check(parts, TRIAL_STEPS) == Some(self.best.0)) {
            self.best.1 = parts;
        }
    }

    /// The scales of the only bin type that need a search, and its clusters.
    fn offer_searched(&mut self, evidence: &Evidence, bin_type: BinTypeIndex, functions: &[Reason]) {
        let searched = evidence.scales.iter().filter(|(origin, _)| matches!(origin, Origin::Search));
        for (_, scale) in searched.take(MOST_SCALES) {
            self.offer_prices(
                &[],
                functions,
                scale.values(),
                vec![(bin_type, scale.capacity())],
                TRIAL_STEPS,
            );
        }
        let part = |cluster: &Vec<ItemIndex>| {
            let mut scales = Vec::new();
            if cluster.len() > 1 || cluster.iter().any(|&item| self.instance.item(item).quantity() > 1) {
                scales.extend(
                    reasons::plain(self.instance).into_iter().chain(functions.iter().take(2).cloned()),
                );
            }
            Part { items: Some(cluster.iter().map(|&item| id(self.instance, item)).collect()), scales }
        };
        if evidence.clusters.len() > 1 {
            self.offer_parts(evidence.clusters.iter().map(part).collect(), TRIAL_STEPS);
        }
    }

    /// Claims of a few copies that no bin which costs less than the target holds them all.
    fn offer_crowding(&mut self, helpers: &[Reason]) {
        let (instance, copies) = (self.instance, self.instance.copies());
        if (2..=FEW_COPIES).contains(&copies) {
            let cheap =
                self.bin_types.iter().filter(|&&bin_type| instance.given_bin(bin_type).cost < self.target);
            let caps: Vec<_> = cheap.map(|&bin_type| (bin_type, copies as u64 - 1)).collect();
            let ones = reasons::prices(instance, &vec![1; instance.items().len()], &caps);
            self.offer([helpers, &[ones]].concat(), TRIAL_STEPS);
        }
    }

    fn lp_prices(&self, packing: Option<Packing>) -> Option<Prices> {
        let packing = (!self.is_done()).then(|| packing.or_else(|| first_packing(self.instance)))??;
        let units = |cost| reasons::units(cost, self.instance.grid().cost);
        let start = Start::default().incumbent(&packing).bound(units(self.best.0)).seed(self.context.seed);
        // The rest of the budget is for the checker.
        lp_prices(self.instance, &start, units(self.target), &self.budget.share(0.8)).ok()?
    }

    /// Offers prices after the `base` scales, and if the checker's search needs them, after `helpers` too.
    fn offer_prices(
        &mut self,
        base: &[Reason],
        helpers: &[Reason],
        values: &[u64],
        mut caps: Vec<(BinTypeIndex, u64)>,
        steps: usize,
    ) {
        if let [(only, cap)] = &mut caps[..] {
            let items = self.instance.items().zip(values);
            let total: u128 =
                items.map(|((_, item), &value)| u128::from(item.quantity()) * u128::from(value)).sum();
            let bins = total.div_ceil((*cap).max(1).into());
            if bins < 2 || Decimal::new(bins as i128, 0) * self.instance.given_bin(*only).cost <= self.best.0
            {
                return;
            }
            // The highest cap that proves as many bins is the easiest to check.
            *cap = ((total - 1) / (bins - 1)).try_into().unwrap_or(*cap);
        }
        let prices = [reasons::prices(self.instance, values, &caps)];
        if helpers.is_empty() {
            self.offer([base, &prices].concat(), steps);
        } else if !self.offer([base, &prices].concat(), steps / 10) {
            self.offer([base, helpers, &prices].concat(), steps);
        }
    }
}
