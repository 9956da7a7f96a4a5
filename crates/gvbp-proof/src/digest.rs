//! A short name for an instance, by which the certificate of another is told apart.
//!
//! No proof rests on it: a bound is derived from the instance itself.

use std::fmt::Display;

use gvbp_core::{Decimal, MaterialIndex, Rotation};

use crate::problem::{Bin, Item, Problem};

/// The sum of the FNV-1a hashes of a line for each item, bin type and rule that the checker reads, so the
/// order in which they are listed does not matter.
pub(crate) fn digest(problem: &Problem) -> String {
    let instance = problem.instance;
    let material =
        |material: Option<MaterialIndex>| material.map_or("", |one| &instance.materials()[one.get()]);
    let amounts = |amounts: &[(u32, Decimal)]| {
        let named = amounts.iter().filter(|(_, amount)| *amount != Decimal::ZERO);
        sorted(
            named.map(|(resource, amount)| format!("{}={amount}", instance.resources()[*resource as usize])),
        )
    };
    let item = |&Item { given, quantity, rotation, .. }: &Item| {
        let rotation = match rotation {
            Rotation::None => "none".to_owned(),
            Rotation::Upright => "upright".to_owned(),
            Rotation::Up(sides) => sorted(sides),
            _ => "any".to_owned(),
        };
        let group = given.group.map_or("", |group| &instance.groups()[group.get()]);
        let (size, weights, profit) = (joined(&given.size), amounts(&given.weights), given.profit());
        let (material, only_in) = (material(given.material()), sorted(given.only_in().unwrap_or_default()));
        format!(
            "item|{}|{size}|{weights}|{quantity}|{rotation}|{profit}|{group}|{material}|{only_in}",
            given.id
        )
    };
    let bin = |&Bin { given, stock, .. }: &Bin| {
        let side = |axis| if given.has_limit(axis) { given.size[axis] } else { Decimal::ZERO };
        let (size, open) = (joined((0..problem.sides).map(side)), joined(given.open_sides()));
        let (capacities, stock, material) =
            (amounts(&given.capacities), joined(stock), material(given.material));
        format!(
            "bin|{}|{size}|{open}|{capacities}|{stock}|{}|{}|{material}",
            given.id, given.cost, given.margin
        )
    };
    let apart =
        instance.apart().map(|(one, other)| [one, other].map(|group| &instance.groups()[group.get()]));
    let lines = (problem.items.iter().map(item))
        .chain(problem.bins.iter().map(bin))
        .chain(apart.map(|groups| format!("apart|{}", sorted(groups))))
        .chain([format!("gap|{}", instance.given_gap())]);
    format!("{:016x}", lines.map(|line| hash(&line)).fold(0, u64::wrapping_add))
}

fn hash(line: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    let hash = line.bytes().fold(0xcbf2_9ce4_8422_2325, step);
    // Without this, changes near the ends of two lines could cancel in the sum.
    (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn joined(words: impl IntoIterator<Item = impl Display>) -> String {
    words.into_iter().map(|word| format!("{word},")).collect()
}

fn sorted(words: impl IntoIterator<Item = impl Ord + Display>) -> String {
    let mut words = Vec::from_iter(words);
    words.sort_unstable();
    joined(words)
}
