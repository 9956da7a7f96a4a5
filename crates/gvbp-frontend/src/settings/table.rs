//! The list of settings.

use gvbp::{Algorithm, Thresholds};
use gvbp_io::ReadOptions;

use super::search::{beta, choice, epsilon, seconds, threads, whole};
use super::{ReadingSetter, Search, SearchSetter, Setter, Setting, Topic};

/// Every option that is given as text, in the order of the command's help.
pub static SETTINGS: &[Setting] = &[
    rule(
        "bin",
        "SIZE",
        "A bin's inner size: 120x80x150, 120x80x150cm or pallet=120x80x150; in _x80x150 a side is cut to fit",
        ReadOptions::bin,
    )
    .repeatable(),
    rule(
        "capacity",
        "NAME=AMOUNT",
        "A limit of every bin, named as the items' column is: kg=900",
        ReadOptions::capacity,
    )
    .repeatable(),
    rule(
        "preset",
        "NAME",
        "Standard containers, trailers or pallets: 40hc or 20ft,40ft; `gvbp presets` lists them",
        ReadOptions::preset,
    )
    .repeatable(),
    rule(
        "open",
        "SIDES",
        "The sides that are cut to fit, up to the bin's size: length,height, or numbers from 0",
        ReadOptions::open,
    ),
    rule(
        "bin-count",
        "N",
        "The stock of each bin type [default: unlimited; 1 for knapsack]",
        ReadOptions::bin_count,
    ),
    rule("bin-cost", "COST", "The price of each bin [default: 1]", ReadOptions::bin_cost),
    rule(
        "rotation",
        "RULE",
        "How items may turn: none, upright, any, or the sides that may point up, as up=0,2 [default: none]",
        ReadOptions::rotation,
    ),
    rule(
        "min-support",
        "SHARE",
        "The share of a box's base that must rest on something: 0.75 or 75%",
        ReadOptions::min_support,
    ),
    rule("gap", "LENGTH", "The clearance or saw kerf between items", ReadOptions::gap),
    rule("cuts", "RULE", "Plan for a saw, whose cuts run from edge to edge: guillotine", ReadOptions::cuts),
    rule(
        "stages",
        "N",
        "The most stages of parallel cuts; implies --cuts [default: any number]",
        ReadOptions::stages,
    ),
    rule(
        "first-cut",
        "DIRECTION",
        "The first stage of cuts: rip, along the first side, or cross; implies --cuts [default: either]",
        ReadOptions::first_cut,
    ),
    rule(
        "mass",
        "NAME",
        "Which resource is the weight that max_load, the axles and the centre of gravity go by",
        ReadOptions::mass,
    ),
    rule("apart", "GROUP,GROUP", "Two groups that may not share a bin: food,chemicals", ReadOptions::apart)
        .repeatable(),
    rule(
        "together",
        "GROUP",
        "A group whose copies all share one bin, or are all left out",
        ReadOptions::together,
    )
    .repeatable(),
    rule(
        "only-in",
        "ITEM=BINS",
        "The bin types that may take an item or a group: vase=small,padded",
        ReadOptions::only_in,
    )
    .repeatable(),
    rule(
        "material",
        "NAME",
        "The material of every bin type, or of one: oak or sheet=oak",
        ReadOptions::material,
    )
    .repeatable(),
    rule(
        "margin",
        "LENGTH",
        "The clearance at the walls of every bin: a sheet's trim or a carton's padding",
        ReadOptions::margin,
    ),
    rule(
        "obstacle",
        "SIZE@POSITION",
        "Room that is taken in every bin: 100x30x40@200,0,0",
        ReadOptions::obstacle,
    )
    .repeatable(),
    rule("door", "FACE", "Where every bin is loaded: end, side or top", ReadOptions::door),
    rule(
        "opening",
        "SIZE",
        "The sides of every bin's door, which each box must pass: 234x228",
        ReadOptions::opening,
    ),
    rule(
        "axles",
        "MAX@AT,MAX@AT",
        "The most cargo that each of two axles carries, and its position: 9000@120,18000@1010",
        ReadOptions::axles,
    ),
    rule(
        "balance",
        "SHARE",
        "Keep the centre of gravity within this share of the middle, lengthwise and sideways: 0.05 or 5%",
        ReadOptions::balance,
    ),
    rule(
        "unit",
        "UNIT",
        "The unit of the plan, and of lengths that state none: mm, cm, dm, m, in, ft or yd",
        ReadOptions::unit,
    ),
    reading(
        "column",
        "FIELD=HEADER",
        "What a table's column holds: \"length=Long side\", kg=Gross, bin.cost=Fee, ignore=Notes",
        ReadOptions::column,
    )
    .repeatable(),
    reading(
        "decimal",
        "MARK",
        "The decimal mark in tables: point or comma [default: detected]",
        ReadOptions::decimal,
    ),
    reading(
        "encoding",
        "NAME",
        "The encoding of text, such as windows-1250 [default: detected]",
        ReadOptions::encoding,
    ),
    reading("sheet", "SHEET", "The workbook's sheet of items, by name or number", ReadOptions::sheet),
    reading(
        "bins-sheet",
        "SHEET",
        "The workbook's sheet of bins, by name or number",
        ReadOptions::bins_sheet,
    ),
    reading("input-format", "FORMAT", "The file's format [default: detected]", ReadOptions::format),
    reading(
        "instance",
        "WHICH",
        "One instance of a file that holds several, by name or number",
        ReadOptions::instance,
    ),
    search(
        "time-limit",
        "SECONDS",
        "Wall time for the whole run; a proven optimum ends it sooner [default: 2]",
        |search, text| Ok(Search { time_limit: Some(seconds(text)?), ..search }),
    ),
    search(
        "effort",
        "N",
        "Counted work instead of time, for the same output on every run; 200000 is about a second",
        |search, text| Ok(Search { effort: Some(whole(text)?), ..search }),
    ),
    search("seed", "N", "The seed of every random choice [default: 0]", |search, text| {
        Ok(Search { seed: Some(whole(text)?), ..search })
    }),
    search("threads", "N", "Threads to work on [default: all cores]", |search, text| {
        Ok(Search { threads: Some(threads(text)?), ..search })
    }),
    search(
        "algorithm",
        "NAME",
        "`auto` packs best and keeps every rule; the others are the paper's [default: auto]",
        |search, text| Ok(Search { algorithm: Some(choice(text, Algorithm::ALL)?), ..search }),
    ),
    search("epsilon", "X", "The accuracy of the paper's algorithms, as 0.125 or 1/8", |search, text| {
        Ok(Search { epsilon: Some(epsilon(text)?), ..search })
    }),
    search(
        "beta",
        "X",
        "How much Round-and-Approx samples from its LP, at least 1; at 1 it samples nothing",
        |search, text| Ok(Search { beta: Some(beta(text)?), ..search }),
    ),
    search(
        "thresholds",
        "WHICH",
        "How cb-pack tells big items from small ones [default: practical]",
        |search, text| Ok(Search { thresholds: Some(choice(text, Thresholds::ALL)?), ..search }),
    ),
];

type Text = &'static str;

const fn rule(name: Text, value_name: Text, help: Text, set: ReadingSetter) -> Setting {
    Setting {
        name,
        value_name,
        help,
        topic: Topic::Rules,
        is_repeatable: false,
        setter: Setter::Reading(set),
    }
}

const fn reading(name: Text, value_name: Text, help: Text, set: ReadingSetter) -> Setting {
    Setting { topic: Topic::Reading, ..rule(name, value_name, help, set) }
}

const fn search(name: Text, value_name: Text, help: Text, set: SearchSetter) -> Setting {
    Setting {
        name,
        value_name,
        help,
        topic: Topic::Search,
        is_repeatable: false,
        setter: Setter::Search(set),
    }
}

impl Setting {
    const fn repeatable(self) -> Self {
        Self { is_repeatable: true, ..self }
    }
}
