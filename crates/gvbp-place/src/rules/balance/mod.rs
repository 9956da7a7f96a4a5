//! `axles` and `balance`: limits on where a load's weight lies.
//!
//! They have no hook, since a load that breaks them can often be mended as a whole. A bin is filled as if
//! there were no limits, and then [`arrange`] looks for a way to mirror, exchange and move its walls. What
//! that cannot mend is the load's *excess*, which a search drives to 0.

mod arrange;
mod walls;

use std::array::from_fn;

use gvbp_core::{BinTypeIndex, Decimal, Door, Instance};

pub(crate) use self::arrange::{Arrangement, arrange};
pub(crate) use self::walls::Load;
use super::rule::{Rule, Scope};
use crate::placed::gaps;

/// One bin type's limits. Positions are on the grid, and masses in the user's unit.
#[derive(Clone, Debug)]
pub(crate) struct Limits<const G: usize> {
    /// With the gap.
    pub(crate) walls: [i32; G],
    pub(crate) gap: [i32; G],
    pub(crate) door: Option<usize>,
    /// The position and the limit of each, the one nearer the origin first.
    pub(crate) axles: Option<[(f64, f64); 2]>,
    /// Where the centre of gravity may lie along each axis.
    pub(crate) windows: [Option<[f64; 2]>; G],
    /// Whether walls may leave the corner, and not only be mirrored and exchanged.
    pub(crate) may_shift: bool,
}

impl<const G: usize> Limits<G> {
    /// The limits that a bin type has, which may be none.
    pub(crate) fn of(instance: &Instance, bin_type: BinTypeIndex) -> Self {
        let (given, gap) = (instance.given_bin(bin_type), gaps(instance));
        let step = instance.grid().length.to_decimal(1).to_f64();
        let on_grid = |length: Decimal, axis: usize| (length - given.margin_along(axis)).to_f64() / step;
        let window = |axis: usize| {
            Some((*given.balance.get(axis)?)?.map(|share| on_grid(share * given.size[axis], axis)))
        };
        Self {
            walls: from_fn(|axis| instance.bin_type(bin_type).size()[axis] as i32 + gap[axis]),
            gap,
            door: instance.door(bin_type).map(Door::axis),
            axles: given.axles.map(|mut axles| {
                axles.sort_unstable();
                axles.map(|axle| (on_grid(axle.at, 0), axle.max.to_f64()))
            }),
            windows: from_fn(window),
            may_shift: true,
        }
    }
}

pub(crate) struct Balance<const G: usize> {
    /// For each bin type that has any.
    pub(crate) limits: Vec<Option<Limits<G>>>,
    /// The mass and the stop of one copy of each item.
    pub(crate) items: Vec<(f64, u32)>,
}

impl<const G: usize> Rule<G> for Balance<G> {
    type State = ();

    const SCOPES: &[Scope] = &[];

    fn of(instance: &Instance) -> Option<Self> {
        let mass = instance.mass().filter(|_| instance.rules().weighs_loads())?;
        let has_limits =
            |limits: &Limits<G>| limits.axles.is_some() || limits.windows.iter().any(Option::is_some);
        let items = instance.items().map(|(item, _)| instance.given_item(item));
        Some(Self {
            limits: instance
                .bin_types()
                .map(|(index, _)| Some(Limits::of(instance, index)).filter(has_limits))
                .collect(),
            items: items.map(|item| (item.weight(mass).to_f64(), item.unloading_rank())).collect(),
        })
    }
}
