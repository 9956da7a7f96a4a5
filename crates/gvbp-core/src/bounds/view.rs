//! An instance as one bin type sees it, with the gap added to the items and to the bin.

use super::functions::fekete_schepers;
use super::padded::{Volumes, fitting, widened};
use super::scale::ConservativeScale;
use super::together::Group;
use crate::{BinType, BinTypeIndex, Instance, ItemIndex, Length, Point, UNLIMITED, Weight};

pub(super) struct BinView<'a> {
    pub(super) instance: &'a Instance,
    /// The bin's sides with the gap.
    pub(super) size: Point,
    pub(super) capacities: Vec<Weight>,
    /// The copies of each item; none if it, or a group with which it must stay together, does not fit.
    pub(super) copies: Vec<u32>,
    /// The groups that must stay together and may fit.
    pub(super) groups: Vec<Group>,
    /// The bin type, if there is just one, so that its obstacles are in every bin.
    only_type: Option<&'a BinType>,
}

impl<'a> BinView<'a> {
    pub(super) fn of(instance: &'a Instance, bin_type: BinTypeIndex) -> Self {
        Self::hull(instance, std::iter::once(bin_type))
    }

    /// The least bin that is as large and as strong as each of these, with the items that fit one of them.
    pub(super) fn hull(
        instance: &'a Instance,
        bin_types: impl Iterator<Item = BinTypeIndex> + Clone,
    ) -> Self {
        let mut size: Point = std::iter::repeat_n(1, instance.sides()).collect();
        let mut capacities = vec![0; instance.resources().len()];
        for bin in bin_types.clone().map(|bin_type| instance.bin_type(bin_type)) {
            size.iter_mut().zip(bin.size.iter()).for_each(|(most, &side)| *most = side.max(*most));
            capacities.iter_mut().zip(&bin.capacities).for_each(|(most, &limit)| *most = limit.max(*most));
        }
        let fits = |item| bin_types.clone().any(|bin_type| instance.fits(item, bin_type));
        let mut copies: Vec<u32> =
            instance.items().map(|(index, item)| if fits(index) { item.quantity } else { 0 }).collect();
        let may_fit =
            |group: &Group| bin_types.clone().any(|bin_type| group.hindrance(instance, bin_type).is_none());
        let (groups, excluded): (Vec<Group>, Vec<Group>) =
            Group::all(instance).into_iter().partition(may_fit);
        excluded.iter().flat_map(|group| &group.members).for_each(|item| copies[item.get()] = 0);
        let only_type =
            bin_types.clone().next().filter(|_| bin_types.count() == 1).map(|only| instance.bin_type(only));
        Self { instance, size: instance.padded(size), capacities, copies, groups, only_type }
    }

    /// The view of a bin without obstacles in which one side, with the gap, has this length.
    pub(super) fn resize(&mut self, axis: usize, length: Length) {
        (self.size[axis], self.only_type) = (length, None);
    }

    /// The items that have copies.
    pub(super) fn items(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.copies.len()).filter(|&item| self.copies[item] > 0)
    }

    pub(super) fn weights(&self, item: usize) -> &[Weight] {
        self.instance.weights(ItemIndex::new(item))
    }

    /// How many ways an item may be turned, whether they fit or not.
    pub(super) fn orientation_count(&self, item: usize) -> usize {
        self.instance.items[item].rotation.count(self.size.len())
    }

    /// A scale that gives each item with copies this size.
    pub(super) fn scale(&self, capacity: u64, mut value: impl FnMut(usize) -> u64) -> ConservativeScale {
        let values =
            self.copies.iter().enumerate().map(|(item, &copies)| if copies > 0 { value(item) } else { 0 });
        ConservativeScale { values: values.collect(), capacity: capacity.max(1) }
    }

    pub(super) fn volumes(&self) -> Volumes<'a> {
        Volumes::new(self.instance, self.size)
    }

    /// Volume; without geometry, nothing.
    pub(super) fn volume(&self) -> ConservativeScale {
        let volumes = self.volumes();
        let capacity = self.only_type.map_or_else(|| volumes.largest(), |bin| volumes.bin(bin));
        self.scale(capacity, |item| volumes.item(&self.instance.items[item]))
    }

    /// A size and a number of copies for each item, such that a group that stays together is one piece:
    /// its first member has one copy with the sum of all sizes, and the others have none.
    pub(super) fn pieces(&self, size: impl Fn(usize) -> u64) -> Vec<(u64, u32)> {
        let mut pieces: Vec<_> =
            self.copies.iter().enumerate().map(|(item, &copies)| (size(item), copies)).collect();
        for group in &self.groups {
            let total = group.total(self.instance, |item| size(item.get()));
            group.members.iter().for_each(|item| pieces[item.get()] = (0, 0));
            pieces[group.members[0].get()] = (total.try_into().unwrap_or(u64::MAX), 1);
        }
        pieces
    }

    /// The product of one function of Fekete and Schepers over all axes, in one pass. An item that may
    /// turn counts with its shortest side on each.
    pub(super) fn rounded_volume(&self, steps: u64) -> ConservativeScale {
        let round = |item: usize| {
            let (orientations, item) = (self.orientation_count(item), &self.instance.items[item]);
            let only = if orientations == 1 { fitting(self.instance, item, self.size).next() } else { None };
            let shortest = item.size.iter().min().into_iter().cycle().take(item.size.len());
            let least = only.unwrap_or_else(|| self.instance.padded(shortest.copied().collect()));
            widened(least)
                .zip(widened(self.size))
                .map(|(side, room)| fekete_schepers(steps, side, room))
                .product()
        };
        self.scale(widened(self.size).map(|room| fekete_schepers(steps, room, room)).product(), round)
    }

    pub(super) fn weight(&self, resource: usize) -> ConservativeScale {
        self.scale(self.capacities[resource], |item| self.weights(item)[resource])
    }

    /// The resources that one bin cannot hold all of, those that need the most bins first.
    pub(super) fn tight_resources(&self) -> Vec<usize> {
        let mut totals = vec![0_u128; self.capacities.len()];
        for item in self.items() {
            let add = |(total, &weight): (&mut u128, &u64)| {
                *total += u128::from(weight) * u128::from(self.copies[item])
            };
            totals.iter_mut().zip(self.weights(item)).for_each(add);
        }
        let limit = |resource: usize| u128::from(self.capacities[resource]);
        let mut tight: Vec<usize> = (0..totals.len())
            .filter(|&resource| self.capacities[resource] != UNLIMITED && totals[resource] > limit(resource))
            .collect();
        tight.sort_by(|&one, &other| (totals[other] * limit(one)).cmp(&(totals[one] * limit(other))));
        tight
    }
}
