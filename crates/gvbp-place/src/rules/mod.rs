//! The rules that a bin keeps, one to a file.
//!
//! Three have no file. The gap is added to every side by [`Problem`](crate::Problem), a margin is
//! taken off the bin by `gvbp-core`, and capacities are counted by [`Contents`](crate::Contents).

mod apart;
pub(crate) mod balance;
mod cuts;
mod door;
mod fragile;
mod material;
mod max_load;
mod obstacles;
mod only_in;
mod rule;
mod support;
mod together;

use gvbp_core::rules::{RuleKind, RuleSet};
use gvbp_core::{Instance, Weight};

use self::apart::Apart;
use self::balance::Balance;
use self::cuts::Cuts;
use self::door::Door;
use self::fragile::Fragile;
use self::material::Material;
use self::max_load::MaxLoad;
use self::obstacles::Obstacles;
use self::only_in::OnlyIn;
use self::rule::{Rule, Scope};
use self::support::Support;
use self::together::Together;
use crate::placed::Placed;
use crate::solids::Solids;

/// The rules that a [`Bin`](crate::Bin) keeps.
pub const RULES: RuleSet = RuleSet::of(&[
    RuleKind::Gap,
    RuleKind::Margin,
    RuleKind::Apart,
    RuleKind::Material,
    RuleKind::OnlyIn,
    RuleKind::Together,
    RuleKind::Obstacles,
    RuleKind::MinSupport,
    RuleKind::MaxLoad,
    RuleKind::Cuts,
])
.and(RuleSet::VEHICLES);

/// Defines [`Rules`] and [`States`] with a field for each rule, and calls each hook on all of them.
macro_rules! rules {
    ($($field:ident: $rule:ty),* $(,)?) => {
        /// The rules of one instance.
        pub struct Rules<const G: usize> {
            $($field: Option<$rule>,)*
            /// Whether any rule has each [`Scope`].
            pub(crate) by_contents: bool,
            pub(crate) by_position: bool,
            pub(crate) when_finished: bool,
        }

        /// What one bin remembers for the rules.
        #[derive(Default)]
        pub(crate) struct States<const G: usize> {
            $($field: <$rule as Rule<G>>::State,)*
            /// Kept only for rules that depend on positions.
            pub(crate) solids: Solids<G>,
        }

        impl<const G: usize> States<G> {
            pub(crate) fn copy_from(&mut self, source: &Self) {
                $(self.$field.clone_from(&source.$field);)*
                self.solids.copy_from(&source.solids);
            }
        }

        impl<const G: usize> Rules<G> {
            pub(crate) fn of(instance: &Instance) -> Self {
                $(let $field = <$rule as Rule<G>>::of(instance);)*
                let any = |scope: Scope|
                    $(($field.is_some() && <$rule as Rule<G>>::SCOPES.contains(&scope)))||*;
                let [by_contents, by_position, when_finished] =
                    [Scope::Contents, Scope::Positions, Scope::Finished].map(any);
                Self { $($field,)* by_contents, by_position, when_finished }
            }

            pub(crate) fn start(&self, states: &mut States<G>, bin_type: usize, gap: i32) {
                $(if let Some(rule) = &self.$field {
                    Rule::<G>::start(rule, &mut states.$field, bin_type);
                })*
                states.solids.reset(gap);
                self.obstacles(bin_type).iter().for_each(|obstacle| states.solids.push(obstacle));
            }

            #[inline]
            pub(crate) fn admits(&self, states: &States<G>, kind: u32) -> bool {
                $(self.$field.as_ref().is_none_or(|rule| Rule::<G>::admits(rule, &states.$field, kind)))&&*
            }

            pub(crate) fn most_copies(&self, kind: u32) -> u32 {
                u32::MAX
                    $(.min(self.$field.as_ref().map_or(u32::MAX, |rule| Rule::<G>::most_copies(rule, kind))))*
            }

            #[inline]
            pub(crate) fn add(&self, states: &mut States<G>, kind: u32, copies: u32) {
                $(if let Some(rule) = &self.$field {
                    Rule::<G>::add(rule, &mut states.$field, kind, copies);
                })*
            }

            #[inline]
            pub(crate) fn admits_at(&self, states: &States<G>, placed: &Placed<G>) -> bool {
                let solids = &states.solids;
                $(self.$field.as_ref().is_none_or(|rule| rule.admits_at(&states.$field, solids, placed)))&&*
            }

            #[inline]
            pub(crate) fn admits_grid(&self, states: &States<G>, hull: &Placed<G>, cell: &[i32; G]) -> bool {
                let solids = &states.solids;
                $(self.$field.as_ref().is_none_or(|rule| rule.admits_grid(&states.$field, solids, hull, cell)))&&*
            }

            #[inline]
            pub(crate) fn add_at(&self, states: &mut States<G>, placed: &Placed<G>) {
                $(if let Some(rule) = &self.$field {
                    rule.add_at(&mut states.$field, &states.solids, placed);
                })*
                states.solids.push(placed);
            }

            #[inline]
            pub(crate) fn allow_whole_blocks(&self) -> bool {
                $(self.$field.as_ref().is_none_or(Rule::<G>::allows_whole_blocks))&&*
            }

            pub(crate) fn accepts(&self, states: &States<G>, kind: u32) -> bool {
                $(self.$field.as_ref().is_none_or(|rule| Rule::<G>::accepts(rule, &states.$field, kind)))&&*
            }
        }
    };
}

// The cheapest checks come first.
rules! {
    only_in: OnlyIn,
    material: Material,
    apart: Apart,
    together: Together,
    support: Support,
    obstacles: Obstacles<G>,
    fragile: Fragile,
    door: Door<G>,
    max_load: MaxLoad,
    balance: Balance<G>,
    cuts: Cuts,
}

impl<const G: usize> States<G> {
    pub(crate) fn assume_order(&mut self, is_known_valid: bool) {
        self.door.is_known_valid = is_known_valid;
    }
}

impl<const G: usize> Rules<G> {
    /// Whether the room of a bin is a tree of cuts.
    #[inline]
    pub fn has_cuts(&self) -> bool {
        self.cuts().is_some()
    }

    #[inline]
    pub(crate) fn cuts(&self) -> Option<&Cuts> {
        self.cuts.as_ref().filter(|_| G == 2)
    }

    /// Whether there is no rule but `cuts`.
    #[inline]
    pub fn is_empty(&self) -> bool {
        !(self.by_contents || self.by_position || self.when_finished || self.has_balance())
    }

    /// Whether a box must be supported where it is placed, and not only after the bin has settled.
    #[inline]
    pub fn need_support(&self) -> bool {
        self.support.is_some()
    }

    #[inline]
    pub(crate) fn supports(&self, solids: &Solids<G>, placed: &Placed<G>) -> bool {
        self.support.as_ref().is_none_or(|rule| rule.admits_at(&(), solids, placed))
    }

    /// Whether a block must be a grid of equal boxes, and not a pair.
    #[inline]
    pub fn need_grids(&self) -> bool {
        self.need_support() || self.has_door() || self.has_balance()
    }

    /// Whether a bin type has a door.
    #[inline]
    pub(crate) fn has_door(&self) -> bool {
        G >= 2 && self.door.is_some()
    }

    /// Whether an item has a stop.
    #[inline]
    pub fn has_stops(&self) -> bool {
        G >= 2 && self.door.as_ref().is_some_and(|rule| rule.has_stops)
    }

    /// The axis along which boxes leave a bin type, if it has a door.
    pub fn door_axis(&self, bin_type: usize) -> Option<usize> {
        self.door.as_ref()?.axis(bin_type)
    }

    pub(crate) fn have_order(&self, solids: &Solids<G>, bin_type: usize) -> bool {
        self.door.as_ref().is_none_or(|rule| rule.has_order(solids, bin_type))
    }

    /// The stop of an item, which is highest for the last to leave.
    pub(crate) fn stop(&self, item: u32) -> u32 {
        self.door.as_ref().map_or(u32::MAX, |rule| rule.stop(item))
    }

    /// Whether only fragile boxes may rest on a kind.
    pub fn is_fragile(&self, kind: u32) -> bool {
        self.fragile.as_ref().is_some_and(|rule| rule.is_fragile(kind))
    }

    /// Whether a bin type has axles or a balance.
    #[inline]
    pub fn has_balance(&self) -> bool {
        self.balance().is_some()
    }

    #[inline]
    pub(crate) fn balance(&self) -> Option<&Balance<G>> {
        self.balance.as_ref().filter(|_| G == 2 || G == 3)
    }

    /// How many copies of a kind may stand on one another.
    pub fn tallest_stack(&self, kind: u32) -> i32 {
        self.max_load.as_ref().map_or(i32::MAX, |rule| rule.tallest_stack(kind))
    }

    /// The most mass that may bear on a kind.
    pub fn max_load(&self, kind: u32) -> Option<Weight> {
        self.max_load.as_ref()?.limit(kind)
    }

    /// The obstacles of a bin type. Like those of copies, their sizes include the gap.
    #[inline]
    pub(crate) fn obstacles(&self, bin_type: usize) -> &[Placed<G>] {
        self.obstacles.as_ref().map_or(&[], |rule| rule.of_type(bin_type))
    }

    /// The kinds of each group that stays together.
    pub(crate) fn bundles(&self) -> &[Vec<u32>] {
        self.together.as_ref().map_or(&[], Together::bundles)
    }

    pub(crate) fn require_support(&mut self, instance: &Instance, share: f64) {
        self.support.get_or_insert_with(|| Support::new(instance)).ask_for(share);
        self.by_position = true;
    }
}
