//! The readers. Most tests compare a file with the clean one that it must equal, through `write_instance`.

mod catalogues;
mod cut_lists;
mod cuts;
mod json;
mod limits;
mod lines;
mod mutations;
mod open_sides;
mod options;
mod orders;
mod packing_lists;
mod packing_solver;
mod presets;
mod public;
mod rule_columns;
mod schema;
mod solutions;
mod tables;
mod units;
mod vehicles;
mod workbooks;

use gvbp_io::{Input, Layout, Loaded, ReadError, ReadOptions, read_instance, write_instance};

/// Options from flags such as "--bin 10x10 --capacity kg=5". A value may hold spaces.
fn options(flags: &str) -> Result<ReadOptions, ReadError> {
    flags.split("--").skip(1).try_fold(ReadOptions::default(), |options, flag| {
        let (name, value) = flag.trim_end_matches(' ').split_once(' ').unwrap();
        match name {
            "apart" => options.apart(value),
            "axles" => options.axles(value),
            "balance" => options.balance(value),
            "door" => options.door(value),
            "open" => options.open(value),
            "opening" => options.opening(value),
            "preset" => options.preset(value),
            "bin" => options.bin(value),
            "bin-cost" => options.bin_cost(value),
            "bin-count" => options.bin_count(value),
            "bins" => Ok(options.bins_file(Input::new("bins", value))),
            "bins-sheet" => options.bins_sheet(value),
            "capacity" => options.capacity(value),
            "column" => options.column(value),
            "cuts" => options.cuts(value),
            "first-cut" => options.first_cut(value),
            "stages" => options.stages(value),
            "decimal" => options.decimal(value),
            "encoding" => options.encoding(value),
            "gap" => options.gap(value),
            "input-format" => options.format(value),
            "instance" => options.instance(value),
            "mass" => options.mass(value),
            "min-support" => options.min_support(value),
            "rotation" => options.rotation(value),
            "sheet" => options.sheet(value),
            "margin" => options.margin(value),
            "material" => options.material(value),
            "obstacle" => options.obstacle(value),
            "only-in" => options.only_in(value),
            "together" => options.together(value),
            "unit" => options.unit(value),
            _ => panic!("no such flag: {name}"),
        }
    })
}

fn load(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Loaded, ReadError> {
    read_instance(Input::new("in", bytes.as_ref()), &options(flags)?)
}

fn written(loaded: &Loaded, layout: Layout) -> String {
    let mut text = Vec::new();
    write_instance(&loaded.instance, layout, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

/// What a file is read as, in one line of JSON without its quotes.
#[track_caller]
fn read(bytes: impl AsRef<[u8]>, flags: &str) -> String {
    let loaded = load(&bytes, flags);
    let loaded =
        loaded.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes.as_ref())));
    written(&loaded, Layout::OneLine).trim_end().replace('"', "")
}

#[track_caller]
fn notes(bytes: impl AsRef<[u8]>, flags: &str) -> String {
    let line =
        |note: &gvbp_io::Note| format!("{}: {note}\n", if note.is_warning() { "warning" } else { "note" });
    load(bytes, flags).unwrap().notes.iter().map(line).collect()
}

#[track_caller]
fn assert_has(text: impl AsRef<str>, parts: &[&str]) {
    for part in parts {
        assert!(text.as_ref().contains(part), "{part:?} is not in: {}", text.as_ref());
    }
}

/// Checks that a file is refused, with all these parts in the message.
#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, flags: &str, parts: &[&str]) -> ReadError {
    let error = match load(bytes, flags) {
        Ok(loaded) => panic!("accepted, not refused for {parts:?}: {}", written(&loaded, Layout::OneLine)),
        Err(error) => error,
    };
    assert_has(error.to_string(), parts);
    error
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}
