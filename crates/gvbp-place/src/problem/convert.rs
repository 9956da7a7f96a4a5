//! Between the searches' boxes and the instance's placements.

use std::array::from_fn;

use gvbp_core::{BinTypeIndex, ItemIndex, Length, PackedBin, Placement, Point};

use super::Problem;
use crate::loading_order::sort_for_loading;
use crate::placed::{Placed, UP};

impl<const G: usize> Problem<'_, G> {
    /// Boxes as a bin of the instance, at rest, in loading order, and arranged for its axles and balance.
    pub fn export(&self, bin_type: usize, placed: &[Placed<G>]) -> PackedBin {
        self.export_with_order(bin_type, placed).0
    }

    /// As [`export`](Self::export), and whether there is an order of loading through any door.
    pub(crate) fn export_with_order(&self, bin_type: usize, placed: &[Placed<G>]) -> (PackedBin, bool) {
        let sides = self.instance.sides();
        let mut next_start = 0;
        let arrangement = self.arrange(bin_type, placed.iter().map(|item| (*item, 1)));
        let convert = |item @ &Placed { kind, low, size }: &Placed<G>| {
            let low = arrangement.as_ref().map_or(low, |arrangement| arrangement.moved(&item.space()).low);
            let item = ItemIndex::new(kind as usize);
            if self.is_linear() {
                let (start, size) = (next_start, self.instance.item(item).size());
                next_start += size[0] + self.instance.gap(0);
                return Placement::new(item, Point::from([start]), size);
            }
            let position = low.iter().take(sides).map(|&start| start as Length).collect();
            Placement::new(
                item,
                position,
                (0..sides).map(|axis| (size[axis] - self.gap[axis]) as Length).collect(),
            )
        };
        let mut placements: Vec<Placement> = placed.iter().map(convert).collect();
        if sides == 3 && self.may_settle {
            gvbp_geom::settle(&mut placements);
        } else if sides == 3 {
            placements
                .sort_by_cached_key(|placed| [placed.position[UP], placed.position[0], placed.position[1]]);
        }
        let mut bin = PackedBin::new(BinTypeIndex::new(bin_type), placements);
        let has_door = self.rules.has_door() && self.rules.door_axis(bin_type).is_some();
        let has_order = !has_door || sort_for_loading(self.instance, &mut bin);
        (bin, has_order)
    }

    /// A placement as a box.
    pub fn import(&self, placement: &Placement) -> Placed<G> {
        let low = from_fn(|axis| placement.position.get(axis).map_or(0, |&start| start as i32));
        Placed { kind: placement.item.get() as u32, low, size: self.with_gap(&placement.size) }
    }

    /// The boxes of a 3D bin turned upside down and settled, if the rules allow both.
    pub fn upside_down(&self, bin_type: usize, placed: &[Placed<G>]) -> Option<Vec<Placed<G>>> {
        if !(self.may_settle && self.instance.rules().allows_mirroring()) {
            return None;
        }
        let mut flipped = placed.to_vec();
        flipped.iter_mut().for_each(|item| item.low[UP] = self.bin_types[bin_type].size[UP] - item.top());
        Some(
            self.export(bin_type, &flipped)
                .placements
                .iter()
                .map(|placement| self.import(placement))
                .collect(),
        )
    }
}
