//! The team: which heuristic runs when, and on which thread.
//!
//! A run makes a first packing ([`construct`]), deals with copies that it left out ([`together`],
//! [`shortage`]), improves the packing and its bound ([`race`]), and then tidies 3D loads ([`products`],
//! [`steady`]) or gathers the waste of sheets and bars ([`offcuts`]). Bins with open sides are
//! made smaller before that ([`open`]).

mod balance;
mod config;
mod construct;
mod features;
mod groups;
mod offcuts;
mod open;
mod products;
mod race;
mod regroup;
mod rules;
mod schedule;
mod shortage;
mod split;
mod steady;
mod stock;
mod together;

use gvbp_core::Budget;

use self::config::construct::MOST_COPIES_AT_ONCE;
pub(crate) use self::race::Team;
use crate::support::assistant::Assistant;
use crate::support::incumbent::Incumbent;
use crate::support::order;

impl Team {
    /// A whole run.
    pub(crate) fn run(self, incumbent: &Incumbent, budget: &Budget, assistant: Option<&mut dyn Assistant>) {
        let instance = incumbent.instance();
        let finishes = steady::applies_to(instance) || offcuts::applies_to(instance);
        let searching = budget.share(if finishes { 1.0 - config::FINISHING_SHARE } else { 1.0 });
        if instance.has_open_sides() {
            open::search(self, incumbent, &searching, assistant);
            open::finish(self, incumbent, budget);
        } else {
            self.search(incumbent, &searching, assistant);
            self.finish(incumbent, budget);
        }
    }

    fn search(self, incumbent: &Incumbent, budget: &Budget, mut assistant: Option<&mut dyn Assistant>) {
        construct::first_packing(self, incumbent, budget);
        tracing::info!(bins = incumbent.best().map(|best| best.bins.len()), "first packing");
        together::pack_groups_left_out(self, incumbent, budget);
        if incumbent.objective().is_none() {
            shortage::resolve(self, incumbent, budget, assistant.as_deref_mut());
        }
        if incumbent.objective().is_some() {
            self.solve(incumbent, budget, assistant);
        }
    }

    /// Tidies the bins at no cost, and puts them and their items in order.
    fn finish(self, incumbent: &Incumbent, budget: &Budget) {
        let instance = incumbent.instance();
        let is_cut = offcuts::applies_to(instance);
        if steady::applies_to(instance) {
            // Blocks are well supported as they are, and steadying would break them up.
            if !products::gather(incumbent, self.seed, &budget.share(config::products::SHARE)) {
                steady::steady(incumbent, self.seed, budget);
            }
        } else if is_cut {
            offcuts::gather(self, incumbent, budget);
        }
        incumbent.rearrange(|packing| {
            order::fullest_first(instance, packing);
            if is_cut {
                order::repeat_layouts(instance, &mut packing.bins);
            }
            if instance.rules().beyond(rules::LOADING_ORDER).is_none() {
                // Sorting a bin is quadratic, so many copies are sorted only while there is time.
                let few = instance.copies() <= MOST_COPIES_AT_ONCE;
                for bin in packing.bins.iter_mut().take_while(|_| few || !budget.is_over()) {
                    order::sort_for_loading(instance, bin);
                }
            }
        });
    }
}
