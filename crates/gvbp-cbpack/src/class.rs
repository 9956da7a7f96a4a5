//! A rounded instance: homogeneous classes of items.
//!
//! Big and heavy items are *indivisible*: they are placed whole. The others may be sliced while a
//! packing is planned. Amounts of a class are counted in *pieces*, a piece being its largest member.

use gvbp_core::{ItemIndex, Length};

use crate::band::Band;
use crate::frame::{Division, Frame};
use crate::input::{Bin, Lot, Pair, area};

/// The rounded geometry of a class, in its division's frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Big(Pair),
    /// Wide if `axis` is 0, with its length in columns; tall if it is 1.
    Long {
        axis: usize,
        length: Length,
    },
    Small,
    Heavy,
    Light,
}

/// One fine partition.
#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub(crate) shape: Shape,
    /// Small items go into bins of either division.
    pub(crate) division: Option<Division>,
    /// The share of each capacity for one unit of [`Member::measure`].
    pub(crate) rates: Vec<f64>,
    pub(crate) members: Vec<Member>,
}

/// Copies with their true size, turned as they will be placed, and their rounded weights.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) lot: Lot,
    /// What slicing conserves, of one copy: its breadth if long, its area if small, its v_max if light.
    /// It is 1 for an indivisible item.
    pub(crate) measure: f64,
}

impl Class {
    pub(crate) fn is_indivisible(&self) -> bool {
        matches!(self.shape, Shape::Big(_) | Shape::Heavy)
    }

    /// The length of a wide or tall class, else 0.
    pub(crate) fn length(&self) -> Length {
        if let Shape::Long { length, .. } = self.shape { length } else { 0 }
    }
}

/// One piece of a class, and how many there are.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) measure: f64,
    /// Its share of the bin's area, then of each capacity.
    pub(crate) shares: Vec<f64>,
    pub(crate) demand: f64,
}

/// The paper's Ĩ, or a subset of it. No class is empty.
#[derive(Debug)]
pub(crate) struct RoundedInstance {
    pub(crate) bin: Bin,
    pub(crate) band: Band,
    pub(crate) classes: Vec<Class>,
    /// One for each class.
    pub(crate) pieces: Vec<Piece>,
    frames: [Frame; 2],
}

impl RoundedInstance {
    pub(crate) fn new(bin: Bin, band: Band, mut classes: Vec<Class>) -> Self {
        classes.iter_mut().for_each(|class| class.members.retain(|member| member.lot.copies > 0));
        classes.retain(|class| !class.members.is_empty());
        let frames = Division::BOTH.map(|division| Frame::new(&bin, band, division));
        let frame = |class: &Class| &frames[class.division.unwrap_or_default() as usize];
        let pieces = classes.iter().map(|class| piece(class, frame(class))).collect();
        Self { bin, band, classes, pieces, frames }
    }

    pub(crate) fn frame(&self, division: Division) -> &Frame {
        &self.frames[division as usize]
    }

    pub(crate) fn demands(&self) -> Vec<f64> {
        self.pieces.iter().map(|piece| piece.demand).collect()
    }

    /// The rounded items of these copies, the paper's S̃.
    pub(crate) fn restricted_to(&self, copies: &[(ItemIndex, u32)]) -> Self {
        let mut wanted = vec![0; copies.iter().map(|(item, _)| item.get() + 1).max().unwrap_or(0)];
        copies.iter().for_each(|&(item, count)| wanted[item.get()] += count);
        let mut classes = self.classes.clone();
        for Member { lot, .. } in classes.iter_mut().flat_map(|class| &mut class.members) {
            let mut none = 0;
            let wanted = wanted.get_mut(lot.item.get()).unwrap_or(&mut none);
            lot.copies = lot.copies.min(*wanted);
            *wanted -= lot.copies;
        }
        Self::new(self.bin.clone(), self.band, classes)
    }
}

fn piece(class: &Class, frame: &Frame) -> Piece {
    let measure = class.members.iter().map(|member| member.measure).fold(0.0, f64::max);
    let column = f64::from(frame.size[0]) / f64::from(frame.columns);
    let covered = match class.shape {
        Shape::Big(size) => area(size) as f64 * column,
        Shape::Long { axis: 0, length } => f64::from(length) * column * measure,
        Shape::Long { length, .. } => f64::from(length) * measure,
        Shape::Small => measure,
        Shape::Heavy | Shape::Light => 0.0,
    };
    let weights = class.rates.iter().map(|rate| rate * measure);
    Piece {
        measure,
        shares: [covered / area(frame.size) as f64].into_iter().chain(weights).collect(),
        demand: class
            .members
            .iter()
            .map(|member| member.measure / measure * f64::from(member.lot.copies))
            .sum(),
    }
}
