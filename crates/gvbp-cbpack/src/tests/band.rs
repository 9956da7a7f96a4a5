//! Choosing the band from the instance.

use gvbp_core::{Budget, Instance, Rotation};
use rand::RngExt;

use super::generate::{all_magnitudes, item, random, with_bin};
use super::whole::{count, fact, pack};
use super::{budget, rounding};
use crate::round::medium::narrowed_bands;
use crate::{Settings, Thresholds};

/// Strips and specks whose thin sides and weights leave no wide band empty.
fn without_a_gap(rotation: Rotation) -> Instance {
    let (mut random, mut builder) = (random(0), with_bin([2000; 2], &[50_000]).rotation(rotation));
    for id in 0..900 {
        let mut size = [0; 2].map(|_| random.random_range(1..=160));
        if let Some(side) = size.get_mut(id % 3) {
            *side = random.random_range(300..=1400);
        }
        let heaviest = if id % 7 == 0 { 9000 } else { 1000 };
        builder.add_item(item(id, size, &[random.random_range(1..=heaviest)]));
    }
    builder.build().unwrap()
}

#[test]
fn thin_items_without_a_gap_in_their_sizes_go_through_their_stages() {
    for rotation in [Rotation::None, Rotation::Any] {
        let (instance, effort) = (without_a_gap(rotation), Budget::unlimited().with_effort(100_000));
        let (packing, report) = pack(&instance, &Settings::default().beta(1.0), &effort);
        let placed = ["light", "wide_and_tall", "small"]
            .map(|stage| count(&report, &format!("stages.{stage}.placed")));
        assert!(placed.iter().all(|&copies| copies > 0) && placed.iter().sum::<u64>() > 750, "{report:?}");
        assert_eq!(count(&report, "items.medium"), 0);
        let weight: u64 = instance.items().map(|(item, _)| instance.weights(item)[0]).sum();
        assert!(packing.bins.len() as u64 * 50_000 * 100 <= weight * 125, "{report:?}");
    }
}

#[test]
fn without_a_budget_the_band_of_least_span_stands() {
    let instance = without_a_gap(Rotation::None);
    let (_, report) = pack(&instance, &Settings::default(), &budget().share(0.0));
    let least = rounding(&instance, Thresholds::Practical).1.band;
    assert_eq!(fact(&report, "thresholds.epsilon_1"), &format!("1/{}", least.inverse_upper).into());
}

#[test]
fn a_narrowed_band_holds_no_item_and_a_wider_one_would() {
    let (input, rounding) = rounding(&all_magnitudes(0, 200, 3.0), Thresholds::Practical);
    let bands = narrowed_bands(&input.bin, &input.lots, rounding.band);
    assert!(bands.len() > 1);
    for mut band in bands {
        assert!(band.inverse_upper <= band.inverse_lower);
        assert!(!input.lots.iter().any(|lot| band.holds(&input.bin, lot)));
        band.inverse_lower += 1;
        assert!(input.lots.iter().any(|lot| band.holds(&input.bin, lot)));
    }
}
