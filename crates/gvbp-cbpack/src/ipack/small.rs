//! `pack-small` (`algo:pack-small`): small items go by NFDH into the space that is left.

use std::cmp::Reverse;

use gvbp_core::Point;
use gvbp_geom::nfdh;

use super::free::free_rectangles;
use super::remaining::take_weights;
use super::{BinLoader, IntegralBin};
use crate::class::Shape;
use crate::fpack::configuration::Slack;
use crate::frame::Rectangle;
use crate::input::{Lot, area};

impl<'a> BinLoader<'a, '_> {
    /// Selects each class up to its y, and places as many as will go. Returns their number.
    ///
    /// FP counts free area that is too fragmented for NFDH, so some stay `unplaced`. Each later bin takes
    /// those too, as far as its area and weights allow.
    pub(super) fn add_small(&mut self, unplaced: &mut Vec<&'a Lot>) -> usize {
        let mut selected = Vec::new();
        for &(class, pieces) in &self.configuration.small_and_light {
            if self.rounded.classes[class].shape == Shape::Small {
                selected.extend(self.remaining.take_up_to(class, pieces, f64::INFINITY, &mut self.room));
            }
        }
        if selected.is_empty() && unplaced.is_empty() {
            return 0;
        }
        let frame = self.rounded.frame(self.bin.division);
        let width = if self.bin.dense.is_empty() { frame.size[0] } else { frame.width_of(frame.strip) };
        let mut regions = free_rectangles([width, frame.size[1]], &self.taken);
        let free: u64 = regions.iter().map(|region| area(region.size)).sum();
        let mut covered: u64 = selected.iter().map(|lot| area(lot.size)).sum();
        let is_normal = self.configuration.slack(self.rounded) == Some(Slack::Normal);
        while let Some(lot) = unplaced.pop_if(|lot| {
            is_normal && covered + area(lot.size) <= free && take_weights(&mut self.room, &lot.weights)
        }) {
            covered += area(lot.size);
            selected.push(lot);
        }
        let wanted = selected.len();
        // The low items stay for the narrow regions.
        regions.sort_by_cached_key(|region| Reverse(region.size[0].min(region.size[1])));
        selected.sort_by_cached_key(|lot| self.bin.division.mirror(lot.size)[1]);
        for region in regions {
            self.bin.place_by_nfdh(&mut selected, region);
        }
        unplaced.extend(&selected);
        wanted - selected.len()
    }
}

impl IntegralBin {
    /// Moves into a region as many of the items as NFDH takes, the highest that fit first. They must
    /// be sorted from low to high. If some are left, `lem:nfdh-small` says that it is nearly full.
    pub(super) fn place_by_nfdh(&mut self, lots: &mut Vec<&Lot>, region: Rectangle) {
        let division = self.division;
        let size = |lot: &Lot| division.mirror(lot.size);
        let low = lots.partition_point(|lot| size(lot)[1] <= region.size[1]);
        let narrow = (0..low).rev().filter(|&position| size(lots[position])[0] <= region.size[0]);
        let mut room = Some(area(region.size));
        let has_room = |&position: &usize| {
            room = room.and_then(|room| room.checked_sub(area(lots[position].size)));
            room.is_some()
        };
        let offered: Vec<usize> = narrow.take_while(has_room).collect();
        let sizes: Vec<Point> = offered.iter().map(|&position| size(lots[position]).into()).collect();
        let corners = nfdh::longest_prefix(&sizes, region.size.into());
        for (&position, corner) in offered.iter().zip(&corners) {
            self.place(lots[position], [region.corner[0] + corner[0], region.corner[1] + corner[1]]);
        }

        let mut gone = offered[..corners.len()].iter().rev().peekable();
        if let Some(&&first) = gone.peek() {
            let kept = lots.split_off(first).into_iter().zip(first..);
            lots.extend(
                kept.filter(|(_, position)| gone.next_if_eq(&position).is_none()).map(|(lot, _)| lot),
            );
        }
    }
}
