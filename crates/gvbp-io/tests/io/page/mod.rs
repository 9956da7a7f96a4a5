//! The page and its controls in a real browser. The checks themselves are in `checks.js`.

mod browser;
mod chromium;

use gvbp_io::write::Format;

use self::browser::{check, printed_pages};
use crate::write::bay::{containers, floor, truck};
use crate::write::plans::{cubes, pair, pallets};
use crate::write::rules::van;
use crate::write::workshop::{bookcase, patchwork};

#[test]
fn the_3d_view_turns_zooms_steps_and_tells_what_is_under_the_pointer() {
    check(&pallets().written(Format::Html), 1200, "solidControls");
}

#[test]
fn on_a_phone_a_hostile_name_stays_text_and_nothing_sticks_out() {
    let name = "</noscript></script><img src=x onerror=errors.push('ran')>".repeat(3);
    check(&pair(2, &name).written(Format::Html), 500, "flatOnAPhone");
}

#[test]
fn of_ten_thousand_items_only_the_first_bins_are_built_and_all_are_printed() {
    check(&cubes(157, 4).written(Format::Html), 1200, "manyBins");
}

#[test]
fn obstacles_and_the_margin_turn_with_the_bin_and_stay_when_it_is_empty() {
    check(&van().written(Format::Html), 1200, "obstaclesAndMargin");
}

#[test]
fn the_slider_shows_each_cut_with_its_piece_and_fence() {
    check(&bookcase("shelf").written(Format::Html), 1200, "cutSlider");
}

#[test]
fn on_a_phone_a_layout_keeps_a_hostile_name_as_text_and_nothing_sticks_out() {
    let name = "</noscript></title><img src=x onerror=errors.push('ran')>".repeat(3);
    check(&bookcase(&name).written(Format::Html), 500, "layoutOnAPhone");
}

#[test]
fn each_layout_is_printed_on_one_page_even_with_seventy_different_parts() {
    assert_eq!(printed_pages(&bookcase("shelf").written(Format::Html)), 1 + 2);
    // The list of where each part is would be too long, and is not printed.
    assert_eq!(printed_pages(&patchwork(3, 7, 10).written(Format::Html)), 1 + 3);
}

#[test]
fn a_truck_is_stepped_through_block_by_block_and_coloured_by_stop_or_product() {
    check(&truck("stool").written(Format::Html), 1200, "truckBlocks");
}

#[test]
fn on_a_phone_a_floor_plan_steps_through_its_blocks_and_a_hostile_description_stays_text() {
    let description = "</noscript><img src=x onerror=errors.push('ran')>";
    check(&floor(description).written(Format::Html), 500, "floorOnAPhone");
}

#[test]
fn two_containers_of_sixty_steps_are_printed_on_six_pages() {
    let page = containers().written(Format::Html);
    assert_eq!(page.matches("<tr data-id").count(), 120);
    assert!(printed_pages(&page) <= 6);
}
