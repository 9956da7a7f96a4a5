//! What one thread does to make a few bins smaller. Its tactics take turns by their shares of the work. One that
//! fails takes a shorter step and more work the next time.

use gvbp_core::bounds::{Tier, sole_bin_types, volume_bound};
use gvbp_core::{Budget, Instance, PackedBin, Packing, Task};
use gvbp_place::Random;

use super::attempt::{Attempt, Method, Size};
use super::config::shrink::*;
use super::sizes::{Sizes, sizes_of};
use crate::heuristics::exact::ShapeSearch;
use crate::heuristics::joining::{self, Joining};
use crate::support::incumbent::{Incumbent, Score};
use crate::support::meter::Meter;
use crate::team::config::construct::MOST_COPIES_AT_ONCE;
use crate::team::features::Features;
use crate::team::schedule::{Worker, block_share};

/// Proves a bound on the volume of an incumbent that holds every copy.
pub(super) fn bound(incumbent: &Incumbent, tier: Tier, budget: &Budget) {
    if let Some((score, best)) = incumbent.scored_best() {
        incumbent.prove_volume(score, volume_bound(incumbent.instance(), &best, tier, budget));
    }
}

enum Tactic<'a> {
    /// Pack the best bins at smaller sizes.
    Resize(Method),
    /// Find a new layout, make it smaller than the best if it is not, and repair it.
    Join(Joining<'a>),
    /// Prove a bound, and repair each better layout that comes of it. The search is for the cost of this score.
    Exact(Box<ShapeSearch<'a>>, Score),
}

struct Turns<'a> {
    tactic: Tactic<'a>,
    share: f64,
    /// The work so far, and that of the next turn.
    spent: f64,
    effort: f64,
    /// The share of the gap to the bound that the next turn tries to close.
    step: f64,
}

struct Shrinking<'a> {
    incumbent: &'a Incumbent<'a>,
    sizes: Sizes<'a>,
    random: Random,
    /// Whether layouts can be repaired in reasonable time.
    can_repair: bool,
}

pub(super) fn follow(worker: Worker, incumbent: &Incumbent, budget: &Budget) {
    let (instance, Some((score, best))) = (incumbent.instance(), incumbent.scored_best()) else { return };
    let sizes = Sizes::new(instance);
    let has_choice = sizes.has_choice(&sizes_of(instance, &best.bins));
    let patience = if has_choice { MOST_PATIENCE.min(PATIENCE_A_COPY * instance.copies() as u64) } else { 0 };
    if best.bins.is_empty() || (patience == 0 && incumbent.volume() == incumbent.volume_bound()) {
        return incumbent.accept_volume();
    }
    let features = Features::of(&best_closed(instance, &best), Task::Pack);
    let mut turns = tactics(instance, &features, (score, &best), worker);
    let can_repair = features.suits_ruin_and_recreate();
    let mut shrinking = Shrinking { incumbent, sizes, random: Random::new(worker.seed), can_repair };
    let (mut next_bound, mut last_gain) = (budget.spent() + WORK_BEFORE_BOUND, (Some(score), budget.spent()));
    while let Some(position) =
        (0..turns.len()).min_by_key(|&next| (turns[next].spent / turns[next].share).to_bits())
    {
        let (before, turn) = (budget.spent(), &mut turns[position]);
        if incumbent.score() != last_gain.0 || incumbent.volume() != incumbent.volume_bound() {
            last_gain = (incumbent.score(), before);
        }
        if budget.is_over() {
            return;
        } else if incumbent.volume() == incumbent.volume_bound() && before - last_gain.1 >= patience {
            break;
        } else if worker.is_last() && before >= next_bound {
            bound(incumbent, Tier::Thorough, budget);
            next_bound = u64::MAX;
            continue;
        }
        budget.spend(1);
        let outcome = shrinking.take(turn, budget);
        turn.spent += (budget.spent() - before) as f64;
        match outcome {
            Outcome::Gain => turn.step = LONGEST_STEP.min(turn.step * STEP_GROWTH),
            Outcome::Failure => {
                let is_one = !has_choice || matches!(turn.tactic, Tactic::Exact(..));
                turn.step *= STEP_DECAY;
                turn.effort *= if is_one { GROWTH_FOR_ONE } else { GROWTH_FOR_MANY };
            }
            Outcome::Exhausted => _ = turns.remove(position),
            Outcome::Proof => break,
        }
    }
    incumbent.accept_volume();
}

enum Outcome {
    Gain,
    Failure,
    /// The tactic has nothing left to try.
    Exhausted,
    /// No bin is smaller than the best, or as small and nearer a cube.
    Proof,
}

fn best_closed(instance: &Instance, best: &Packing) -> Instance {
    let stock: Vec<_> =
        sizes_of(instance, &best.bins).into_iter().map(|(bin_type, room)| (bin_type, room, 1)).collect();
    instance.clone().closed_at(&stock)
}

fn tactics<'a>(
    instance: &'a Instance,
    features: &Features,
    (score, best): (Score, &Packing),
    worker: Worker,
) -> Vec<Turns<'a>> {
    let (blocks, first) = (block_share(features), Method::first_for(instance, best.bins.len()));
    let mut tactics = Vec::new();
    if let [bin] = &best.bins[..] {
        let has_shapes = instance.given_bin(bin.bin_type).open_sides().count() > 1;
        if has_shapes
            && instance.sides() <= 3
            && features.kinds <= joining::MOST_ITEMS
            && features.suits_ruin_and_recreate()
        {
            tactics.push((Tactic::Join(Joining::new(instance, bin.bin_type)), JOINING_SHARE));
        }
        let bin_types = sole_bin_types(instance, score.price.cost).filter(|_| worker.is_last());
        let exact = bin_types.and_then(|bin_types| ShapeSearch::new(instance, &bin_types, bin));
        let share = if features.copies <= FEW_COPIES { EXACT_SHARES.0 } else { EXACT_SHARES.1 };
        tactics.extend(exact.map(|exact| (Tactic::Exact(Box::new(exact), score), share)));
    }
    // The skyline sees only a part of a very long list at a time, and shelves sort all of it.
    if first == Method::Skyline && features.copies > MOST_COPIES_AT_ONCE {
        tactics.push((Tactic::Resize(Method::Construction), SKYLINE_SHARE));
    }
    tactics.extend([
        (Tactic::Resize(first), if first == Method::Skyline { SKYLINE_SHARE } else { CONSTRUCTION_SHARE }),
        (Tactic::Resize(Method::Blocks), blocks),
        (
            Tactic::Resize(Method::RuinAndRecreate),
            if features.suits_ruin_and_recreate() { 1.0 - blocks } else { 0.0 },
        ),
    ]);
    let effort = LEAST_EFFORT + EFFORT_A_COPY * features.copies as f64;
    let useful = tactics.into_iter().filter(|&(_, share)| share > 0.0);
    useful.map(|(tactic, share)| Turns { tactic, share, spent: 0.0, effort, step: FIRST_STEP }).collect()
}

impl Shrinking<'_> {
    fn take(&mut self, turn: &mut Turns, budget: &Budget) -> Outcome {
        let (incumbent, instance) = (self.incumbent, self.incumbent.instance());
        let Some((score, best)) = incumbent.scored_best() else { return Outcome::Exhausted };
        let (own, allowed) =
            (sizes_of(instance, &best.bins), || budget.clone().with_effort(turn.effort as u64));
        let rank = self.sizes.rank(&own);
        let gap = 1.0 - incumbent.volume_bound().map_or(1.0, |bound| bound.to_f64() / score.cut.0.to_f64());
        let volume = rank.0 * (1.0 - turn.step * gap);
        let (layout, method, sizes) = match &mut turn.tactic {
            &mut Tactic::Resize(method) => {
                let shortest_step = self.sizes.draw(&own, rank, rank.0, true, &mut self.random.clone());
                let sizes = self.sizes.draw(&own, rank, volume, true, &mut self.random);
                // With one size left to try, a construction would fail the same way again.
                if !self.sizes.has_choice(&own)
                    && (shortest_step.is_none() || (method == Method::Construction && turn.step < LEAST_STEP))
                {
                    return Outcome::Exhausted;
                }
                (best.bins.clone(), method, sizes)
            }
            Tactic::Join(joining) => {
                let Some(layout) = joining.search(&mut self.random, &mut Meter::new(&allowed())) else {
                    return Outcome::Failure;
                };
                let sizes = self.around(&layout);
                let is_better = self.sizes.rank(&sizes) < rank;
                let sizes = if is_better {
                    Some(sizes)
                } else {
                    self.sizes.draw(&sizes, rank, volume, false, &mut self.random)
                };
                (vec![layout], Method::RuinAndRecreate, sizes)
            }
            Tactic::Exact(_, own) if !own.has_cost_of(&score) => return Outcome::Exhausted,
            Tactic::Exact(exact, _) => {
                let layout = exact.next(&best.bins[0], &allowed());
                incumbent.prove_volume(score, exact.bound());
                match layout {
                    Some(layout) if self.can_repair => {
                        (vec![layout.clone()], Method::RuinAndRecreate, Some(self.around(&layout)))
                    }
                    None if exact.is_exhausted() && exact.is_proof_of(&best.bins[0]) => {
                        return Outcome::Proof;
                    }
                    None if exact.is_exhausted() => return Outcome::Exhausted,
                    _ => return Outcome::Failure,
                }
            }
        };
        let Some(sizes) = sizes else {
            budget.spend(DRAWING_EFFORT);
            return Outcome::Failure;
        };
        let attempt = Attempt { instance, sizes: &sizes, layout: &layout, method, seed: self.random.bits() };
        let packing = attempt.run(&allowed(), budget, &|| incumbent.score() != Some(score));
        if packing.is_some_and(|packing| incumbent.keep(packing)) { Outcome::Gain } else { Outcome::Failure }
    }

    /// The size of the bin around a layout, whatever its balance.
    fn around(&self, layout: &PackedBin) -> Vec<Size> {
        let instance = self.incumbent.instance();
        let mut room = instance.bin_type(layout.bin_type).size();
        for axis in instance.given_bin(layout.bin_type).open_sides() {
            room[axis] = layout
                .placements
                .iter()
                .map(|placed| placed.position[axis] + placed.size[axis])
                .max()
                .unwrap_or(1);
        }
        vec![(layout.bin_type, room)]
    }
}
