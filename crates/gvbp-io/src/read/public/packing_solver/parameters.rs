//! PackingSolver's parameters, a name and a value in each row.

use gvbp_core::{CutDirection, Cuts, Decimal};

use super::sheet::Sheet;
use crate::read::draft::Draft;
use crate::read::open::SideNames;
use crate::read::table::Grid;
use crate::read::words::{listed, quoted};
use crate::read::{Note, ReadError, Result, cuts};

/// The objectives that `pack` or `knapsack` has, in lower case and without separators.
const OBJECTIVES: [&str; 8] =
    ["binpacking", "bpp", "variablesizedbinpacking", "vbpp", "knapsack", "kp", "feasibility", "default"];
/// The objectives that cut a bin to fit, by their two names, with the sides that they open.
const OPEN_OBJECTIVES: [([&str; 2], &[u8]); 4] = [
    (["opendimensionx", "odx"], &[0]),
    (["opendimensiony", "ody"], &[1]),
    (["opendimensionz", "odz"], &[2]),
    (["opendimensionxy", "odxy"], &[0, 1]),
];
/// The parameters that ask for guillotine cuts.
const OF_CUTS: [&str; 3] = ["numberofstages", "firststageorientation", "cuttype"];
const CUT_TYPES: [&str; 4] = ["nonexact", "exact", "homogenous", "roadef2018"];

/// What the parameters say of the saw.
pub(super) struct Saw {
    is_asked_for: bool,
    stages: Option<u32>,
    first: Option<CutDirection>,
    cuts_through_defects: bool,
}

/// Takes the kerf, the stages, the first cut and the open sides, and warns of every other rule.
pub(super) fn read(grid: &Grid, file: &str, draft: &mut Draft) -> Result<Saw> {
    let sheet = Sheet::with_any_of(grid, &["VALUE"], "NAME and VALUE")?;
    let (mut saw, mut ignored) = (Saw::DEFAULT, Vec::new());
    for row in sheet.rows() {
        let [name, value] = ["NAME", "VALUE"].map(|column| sheet.text(row, column).unwrap_or_default());
        let is_kept = sheet.check_width(row).and_then(|()| take(name, value, file, &mut saw, draft));
        if !is_kept.map_err(|error| error.at_line(row.line))? {
            ignored.push(format!("{} = {}", quoted(name), quoted(value)));
        }
    }
    if saw.is_asked_for {
        draft.cuts = Some(saw.rule());
        draft.notes.push(Note::remark(format!("{} asks for guillotine cuts{}", quoted(file), saw.limits())));
    }
    if !ignored.is_empty() {
        let (file, names) = (quoted(file), listed(ignored.into_iter()));
        draft
            .notes
            .push(Note::warning(format!("these parameters in {file} and their rules are ignored: {names}")));
    }
    Ok(saw)
}

/// Applies a parameter, and says whether the plan will keep it.
fn take(name: &str, value: &str, file: &str, saw: &mut Saw, draft: &mut Draft) -> Result<bool> {
    let refusal =
        |expected| ReadError::invalid(format!("{name} is {}, but must be {expected}", quoted(value)));
    let key = letters(name);
    saw.is_asked_for |= OF_CUTS.contains(&key.as_str());
    match (key.as_str(), letters(value).as_str()) {
        ("cutthickness", _) => {
            let gap =
                value.parse().ok().filter(|&gap| gap >= Decimal::ZERO).ok_or_else(|| refusal("a length"))?;
            draft.gap = Some(gap);
            draft
                .notes
                .push(Note::remark(format!("the cut_thickness of {gap} in {} is the gap", quoted(file))));
        }
        ("numberofstages", "u" | "unlimited") => saw.stages = None,
        ("numberofstages", _) => {
            let stages = value.parse().ok().and_then(cuts::stages);
            saw.stages = Some(stages.ok_or_else(|| refusal("a whole number from 1, or unlimited"))?);
        }
        // WIDTH is horizontal, and is the first side.
        ("firststageorientation", "horizontal") => saw.first = Some(CutDirection::Rip),
        ("firststageorientation", "vertical") => saw.first = Some(CutDirection::Cross),
        ("firststageorientation", "any") => saw.first = None,
        ("firststageorientation", _) => return Err(refusal("horizontal, vertical or any")),
        ("cuttype", kind) if CUT_TYPES.contains(&kind) => return Ok(kind == "nonexact"),
        ("cuttype", _) => return Err(refusal("non-exact, exact, homogenous or roadef2018")),
        ("cutthroughdefects", allowed) => saw.cuts_through_defects = ["1", "true"].contains(&allowed),
        ("objective", objective) if OBJECTIVES.contains(&objective) => {
            let command = if ["knapsack", "kp"].contains(&objective) { "knapsack" } else { "pack" };
            draft
                .notes
                .push(Note::remark(format!("the objective {} is that of gvbp {command}", quoted(value))));
        }
        (_, "none") => {}
        ("objective", objective) => {
            let known = OPEN_OBJECTIVES.iter().find(|(names, _)| names.contains(&objective));
            let Some((_, sides)) = known else { return Ok(false) };
            draft.open = Some(SideNames::numbered(sides));
            let flag = Vec::from_iter(sides.iter().map(u8::to_string)).join(",");
            let remark = format!("the objective {} is that of gvbp pack --open {flag}", quoted(value));
            draft.notes.push(Note::remark(remark));
        }
        // PackingSolver also writes the limits that limit nothing. Its lengths are whole numbers.
        _ if key.starts_with("min") => return Ok(["0", "1"].contains(&value)),
        _ => return Ok(key.starts_with("max") && value == "-1"),
    }
    Ok(true)
}

impl Saw {
    /// PackingSolver's defaults.
    const DEFAULT: Self = Self {
        is_asked_for: false,
        stages: Some(3),
        first: Some(CutDirection::Cross),
        cuts_through_defects: false,
    };

    /// Whether PackingSolver would keep its cuts out of the defects, which gvbp does not.
    pub(super) fn avoids_defects(&self) -> bool {
        self.is_asked_for && !self.cuts_through_defects
    }

    /// With any number of stages, the first may be empty, and so its direction limits nothing.
    fn rule(&self) -> Cuts {
        match (self.stages, self.first) {
            (None, _) => Cuts::guillotine(),
            (Some(stages), None) => Cuts::guillotine().with_stages(stages),
            (Some(stages), Some(first)) => Cuts::guillotine().with_stages(stages).with_first(first),
        }
    }

    /// The flags that say the same as its rule.
    fn limits(&self) -> String {
        let rule = self.rule();
        let stages = rule.stages().map(|stages| format!(", as with --stages {stages}"));
        let first = rule.first().map(|first| format!(" --first-cut {}", first.name()));
        stages.into_iter().chain(first).collect()
    }
}

/// PackingSolver accepts `bin-packing`, `bin_packing` and `BinPacking` alike.
fn letters(word: &str) -> String {
    word.to_ascii_lowercase().replace(['-', '_'], "")
}
