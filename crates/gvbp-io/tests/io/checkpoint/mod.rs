//! Checkpoints: what is saved comes back, and nothing else is believed.

use gvbp_core::{
    BinSpec, BinTypeIndex, Cuts, Door, Instance, InstanceBuilder, ItemIndex, ItemSpec, PackedBin, Packing,
    Placement, Rotation, Task,
};
use gvbp_io::checkpoint::{Checkpoint, CheckpointError, Checkpoints};

/// Written by the first release. Every later one must read it.
const VERSION_1: &[u8] = include_bytes!("version-1.checkpoint");

fn sheets(panel: impl FnOnce(ItemSpec) -> ItemSpec) -> InstanceBuilder {
    Instance::builder()
        .bin(BinSpec::new("sheet").size([10, 4]).capacity("kg", 9))
        .item(panel(ItemSpec::new("panel").size([4.5, 4.0]).weight("kg", 3).quantity(3)))
        .item(ItemSpec::new("strip").size([1, 4]).rotation(Rotation::Any).group("trim"))
}

fn instance() -> Instance {
    sheets(|panel| panel).build().unwrap()
}

/// A sheet with each item at a place along it, in tenths.
fn sheet(items: &[(usize, u32)]) -> PackedBin {
    let place = |&(item, x): &(usize, u32)| {
        Placement::new(ItemIndex::new(item), [x, 0].into(), [if item == 0 { 45 } else { 10 }, 40].into())
    };
    PackedBin::new(BinTypeIndex::new(0), items.iter().map(place).collect())
}

fn saved() -> (Packing, Vec<PackedBin>) {
    let full = sheet(&[(0, 0), (0, 45), (1, 90)]);
    (Packing::new(vec![full.clone(), sheet(&[(0, 0)])]), vec![full, sheet(&[(0, 0), (1, 45)])])
}

fn encode(packing: &Packing, columns: &[PackedBin]) -> Vec<u8> {
    Checkpoints::new(&instance(), Task::Pack).encode(packing, columns)
}

fn decode(bytes: &[u8], instance: &Instance) -> Result<Checkpoint, CheckpointError> {
    Checkpoints::new(instance, Task::Pack).decode(bytes, instance)
}

#[test]
fn a_version_1_file_is_read_and_is_what_is_written_today() {
    let (packing, columns) = saved();
    assert_eq!(encode(&packing, &columns), VERSION_1);
    let checkpoint = decode(VERSION_1, &instance()).unwrap();
    assert_eq!((checkpoint.packing, checkpoint.columns), (packing, columns));
}

#[test]
fn a_file_that_is_cut_anywhere_or_has_any_bit_changed_is_refused() {
    let instance = instance();
    for at in 0..VERSION_1.len() {
        assert!(decode(&VERSION_1[..at], &instance).is_err(), "cut at {at}");
        for bit in 0..8 {
            let mut bytes = VERSION_1.to_vec();
            bytes[at] ^= 1 << bit;
            match (at, decode(&bytes, &instance)) {
                (0..8, Err(CheckpointError::NotACheckpoint))
                | (8..12, Err(CheckpointError::Version(_)))
                | (12.., Err(CheckpointError::Damaged)) => {}
                (_, other) => panic!("byte {at}: {other:?}"),
            }
        }
    }
}

#[test]
fn any_change_of_items_bins_rules_or_task_makes_it_foreign_but_a_new_name_does_not() {
    let same = || sheets(|panel| panel);
    let others = [
        sheets(|panel| panel.quantity(4)),
        sheets(|panel| panel.size([4.4, 4.0])),
        sheets(|panel| panel.weight("usd", 1)),
        sheets(|panel| panel.profit(2)),
        sheets(|panel| panel.group("trim")),
        same().rotation(Rotation::Any),
        same().gap(0.1),
        same().cuts(Cuts::guillotine()),
        same().apart("trim", "trim"),
        same().bin(BinSpec::new("offcut").size([5, 4])),
    ];
    for other in others {
        assert!(matches!(decode(VERSION_1, &other.build().unwrap()), Err(CheckpointError::Foreign)));
    }
    let knapsack = Checkpoints::new(&instance(), Task::Knapsack).decode(VERSION_1, &instance());
    assert!(matches!(knapsack, Err(CheckpointError::Foreign)));
    assert!(decode(VERSION_1, &same().name("renamed").meta("1").build().unwrap()).is_ok());
}

#[test]
fn a_sound_file_with_a_packing_that_breaks_a_rule_is_refused() {
    let refusal = |bin| decode(&encode(&Packing::new(vec![bin]), &[]), &instance()).unwrap_err();
    assert!(matches!(refusal(sheet(&[(0, 0), (0, 44)])), CheckpointError::Invalid(_)));
    assert!(matches!(refusal(sheet(&[(0, u32::MAX)])), CheckpointError::Invalid(_)));
    assert!(matches!(refusal(PackedBin::new(BinTypeIndex::new(7), Vec::new())), CheckpointError::Invalid(_)));
    assert!(matches!(refusal(sheet(&[(2, 0)])), CheckpointError::Damaged));
}

#[test]
fn columns_that_overlap_or_exceed_a_quantity_are_dropped() {
    let (packing, good) = saved();
    let pool = [good[0].clone(), sheet(&[(0, 0), (0, 1)]), sheet(&[(1, 0), (1, 10)]), good[1].clone()];
    assert_eq!(decode(&encode(&packing, &pool), &instance()).unwrap().columns, good);
}

#[test]
fn each_later_rule_changes_the_fingerprint_but_a_unit_does_not() {
    let with = |bin: fn(BinSpec) -> BinSpec, item: fn(ItemSpec) -> ItemSpec| {
        Instance::builder()
            .bin(bin(BinSpec::new("sheet").size([10, 10])))
            .bin(BinSpec::new("offcut").size([5, 5]))
            .item(item(ItemSpec::new("panel").size([2, 2]).group("door")))
    };
    let variants = [
        with(|bin| bin, |item| item),
        with(|bin| bin, |item| item).together("door"),
        with(|bin| bin, |item| item.material("oak")),
        with(|bin| bin, |item| item.only_in([""; 0])),
        with(|bin| bin, |item| item.only_in(["sheet"])),
        with(|bin| bin, |item| item.only_in(["offcut"])),
        with(|bin| bin.material("oak"), |item| item.material("oak")),
        with(|bin| bin.material("ash"), |item| item.material("oak")),
        with(|bin| bin.margin(1), |item| item),
        with(|bin| bin.margin(2), |item| item),
        with(|bin| bin.obstacle([1, 2], [3, 3]), |item| item),
        with(|bin| bin.obstacle([2, 1], [3, 3]), |item| item),
        with(|bin| bin.door(Door::End), |item| item),
        with(|bin| bin.door(Door::Side), |item| item),
        with(|bin| bin.opening([5]), |item| item),
        with(|bin| bin.axles([(0, 5), (9, 5)]), |item| item),
        with(|bin| bin.axles([(0, 5), (9, 6)]), |item| item),
        with(|bin| bin.balance(0, 0.4, 0.6), |item| item),
        with(|bin| bin.balance(1, 0.4, 0.6), |item| item),
        with(|bin| bin, |item| item.stop(1)),
        with(|bin| bin, |item| item.stop(2)),
    ];
    let files = variants.map(|variant| {
        Checkpoints::new(&variant.build().unwrap(), Task::Pack).encode(&Packing::default(), &[])
    });
    assert_eq!(std::collections::BTreeSet::from_iter(&files).len(), files.len());
    assert!(decode(VERSION_1, &sheets(|panel| panel).unit("cm").build().unwrap()).is_ok());
}

#[test]
fn a_fragile_item_changes_the_fingerprint() {
    let file = |is_fragile| {
        let vase = ItemSpec::new("vase").size([1; 3]).fragile(is_fragile);
        let instance =
            Instance::builder().bin(BinSpec::new("crate").size([2; 3])).item(vase).build().unwrap();
        Checkpoints::new(&instance, Task::Pack).encode(&Packing::default(), &[])
    };
    assert_ne!(file(true), file(false));
}

#[test]
fn open_sides_and_their_limits_are_part_of_the_fingerprint() {
    let roll = || BinSpec::new("roll");
    let rolls = [
        roll().size([10, 10]),
        roll().size([10, 10]).open(0),
        roll().size([10, 10]).open(1),
        roll().size_or_open([None, Some(10)]),
        roll().size_or_open([Some(10), None]),
    ];
    let instances = rolls
        .map(|roll| Instance::builder().bin(roll).item(ItemSpec::new("tile").size([2, 2])).build().unwrap());
    for (position, saved) in instances.iter().enumerate() {
        let bytes = Checkpoints::new(saved, Task::Pack).encode(&Packing::new(Vec::new()), &[]);
        let accepted = (0..instances.len()).filter(|&other| decode(&bytes, &instances[other]).is_ok());
        assert_eq!(Vec::from_iter(accepted), [position]);
    }
}
