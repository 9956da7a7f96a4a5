//! Units of measure, and numbers and sizes that carry one.

use gvbp_core::Decimal;

/// What a unit measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Length,
    Mass,
    Volume,
}

/// A unit: `mantissa` × 10^`exponent` millimetres, grams or litres, exactly.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Unit {
    pub(crate) measure: Measure,
    mantissa: i128,
    exponent: i32,
    /// Its symbol, then its other spellings.
    names: &'static str,
}

const fn unit(measure: Measure, mantissa: i128, exponent: i32, names: &'static str) -> Unit {
    Unit { measure, mantissa, exponent, names }
}

/// The first unit of each measure holds all the others exactly.
static UNITS: [Unit; 18] = [
    unit(Measure::Length, 1, 0, "mm millimetre millimetres millimeter millimeters"),
    unit(Measure::Length, 1, 1, "cm cms centimetre centimetres centimeter centimeters"),
    unit(Measure::Length, 1, 2, "dm"),
    unit(Measure::Length, 1, 3, "m metre metres meter meters mtr"),
    unit(Measure::Length, 254, -1, "in inch inches ins \" ″ ” ''"),
    unit(Measure::Length, 3048, -1, "ft foot feet ' ′ ’"),
    unit(Measure::Length, 9144, -1, "yd yard yards"),
    unit(Measure::Mass, 1, 3, "kg kgs kilo kilos kilogram kilograms 公斤 千克"),
    unit(Measure::Mass, 1, 0, "g gr gram grams gramm"),
    unit(Measure::Mass, 1, -3, "mg"),
    unit(Measure::Mass, 1, 6, "t tonne tonnes"),
    unit(Measure::Mass, 45_359_237, -5, "lb lbs pound pounds"),
    unit(Measure::Mass, 28_349_523_125, -9, "oz ounce ounces"),
    unit(Measure::Volume, 1, 3, "m3 m³ cbm cbms"),
    unit(Measure::Volume, 1, 0, "l litre litres liter liters dm3 dm³"),
    unit(Measure::Volume, 1, -3, "ml cm3 cm³ cc"),
    unit(Measure::Volume, 28_316_846_592, -9, "ft3 ft³ cuft cft cbf"),
    unit(Measure::Volume, 16_387_064, -9, "in3 in³ cuin"),
];

impl Unit {
    /// The unit of this name, in any case.
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        let name = name.trim().trim_end_matches('.');
        UNITS.iter().find(|unit| unit.names.split(' ').any(|known| known.eq_ignore_ascii_case(name)))
    }

    pub(crate) fn symbol(&self) -> &'static str {
        self.names.split(' ').next().unwrap_or_default()
    }

    /// Its symbol for a sentence, in which "in" would not be understood.
    pub(crate) fn word(&self) -> &'static str {
        if self.symbol() == "in" { "inches" } else { self.symbol() }
    }

    /// Its millimetres, grams or litres, for comparing figures that are rounded anyway.
    pub(crate) fn size(&self) -> f64 {
        Decimal::new(self.mantissa, self.exponent).to_f64()
    }

    /// How many of `target` make one of this, if they measure the same and a decimal says it exactly.
    pub(crate) fn in_unit(&self, target: &Self) -> Option<Decimal> {
        const PLACES: i32 = 12;
        let scaled = self.mantissa * 10_i128.pow(PLACES as u32);
        (self.measure == target.measure && scaled % target.mantissa == 0)
            .then(|| Decimal::new(scaled / target.mantissa, self.exponent - target.exponent - PLACES))
    }

    /// The first of these units that holds them all exactly, else the metric one.
    pub(crate) fn common(units: &[&'static Self]) -> Option<&'static Self> {
        let holds_all = |target: &&Self| units.iter().all(|unit| unit.in_unit(target).is_some());
        units.first().and(units.iter().copied().chain(&UNITS).find(holds_all))
    }
}

/// A number, with its unit if one was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Amount {
    pub(crate) number: Decimal,
    pub(crate) unit: Option<&'static Unit>,
}

impl Amount {
    pub(crate) fn bare(number: Decimal) -> Self {
        Self { number, unit: None }
    }

    /// The amount in another unit of its measure, rounded down to this many digits.
    pub(crate) fn rounded_down(self, target: &'static Unit, digits: i32) -> Self {
        /// Keeps a float that is a hair below a whole number from losing 1.
        const SLACK: f64 = 1e-6;
        let number = self.number.to_f64() * self.unit.unwrap_or(target).size() / target.size();
        let places = if number > 0.0 { digits - 1 - number.log10().floor() as i32 } else { 0 };
        let mantissa = (number * 10_f64.powi(places) + SLACK).floor() as i128;
        Self { number: Decimal::new(mantissa, -places), unit: Some(target) }
    }

    /// The number in the `target` unit, which a bare number is taken to be in.
    pub(crate) fn in_unit(self, target: Option<&Unit>) -> Option<Decimal> {
        match self.unit.zip(target) {
            Some((unit, target)) if unit != target => Some(self.number * unit.in_unit(target)?),
            _ => Some(self.number),
        }
    }
}

/// Parts `18.5 kg` into its number and its unit. Text that ends in no known unit stays whole.
///
/// So does `39'5"`, which is a number of inches for [`inch_notation`].
pub(crate) fn split_unit(text: &str) -> (&str, Option<&'static Unit>) {
    let is_in_unit = |letter: char| letter.is_alphabetic() || "\"″”'′’".contains(letter);
    let exponent = |at: usize| text[at..].starts_with(['e', 'E']);
    let start = text.char_indices().find(|&(at, letter)| is_in_unit(letter) && !exponent(at));
    match start.and_then(|(at, _)| Some((at, Unit::named(&text[at..])?))) {
        Some((at, unit)) => (text[..at].trim(), Some(unit)),
        None if start.is_some() && feet_and_inches(text.trim()).is_some() => (text.trim(), Unit::named("in")),
        None => (text.trim(), None),
    }
}

/// The sides of `40 x 30 x 20 cm`. A unit after the last side holds for those that have none.
pub(crate) fn split_size(text: &str) -> impl Iterator<Item = (&str, Option<&'static Unit>)> {
    const SIGNS: [char; 6] = ['x', 'X', '×', '*', 'х', '✕'];
    let last = text.rsplit(SIGNS).find(|side| !is_open_mark(side)).and_then(|side| split_unit(side).1);
    text.split(SIGNS).map(split_unit).map(move |(number, unit)| (number, unit.or(last)))
}

/// Whether a text stands for a side that is open and has no limit.
pub(crate) fn is_open_mark(text: &str) -> bool {
    text.trim() == "_" || text.trim().eq_ignore_ascii_case("open")
}

/// A number as inches are written: `23 5/8`, `2½` or `39'5"`.
pub(crate) fn inch_notation(text: &str) -> Option<Decimal> {
    fraction(text).or_else(|| feet_and_inches(text))
}

/// The inches in `39'5"`, `39'-5 1/2"` or `39 ft 5 in`.
pub(crate) fn feet_and_inches(text: &str) -> Option<Decimal> {
    let is_number = |letter: char| letter.is_numeric() || " -./".contains(letter);
    let (feet, rest) = text.split_at(text.find(|letter: char| !letter.is_ascii_digit())?);
    let (foot_mark, rest) = rest.split_at(rest.find(char::is_numeric)?);
    let (inches, inch_mark) = rest.split_at(rest.find(|letter| !is_number(letter)).unwrap_or(rest.len()));
    let is_unit = |mark: &str, symbol| Unit::named(mark.trim_matches([' ', '-'])) == Unit::named(symbol);
    // In Switzerland 1'005 is a thousand and five.
    let is_thousands = inches.bytes().take_while(u8::is_ascii_digit).count() > 2;
    if !is_unit(foot_mark, "ft") || !(inch_mark.is_empty() || is_unit(inch_mark, "in")) || is_thousands {
        return None;
    }
    let inches = inches.trim().parse().ok().or_else(|| fraction(inches.trim()))?;
    let foot = Decimal::from(12);
    (inches < foot).then_some(Decimal::from(feet.parse::<u32>().ok()?) * foot + inches)
}

/// A number with a binary fraction, from halves to 64ths.
fn fraction(text: &str) -> Option<Decimal> {
    const SIGNS: [char; 7] = ['⅛', '¼', '⅜', '½', '⅝', '¾', '⅞'];
    if let Some(position) = SIGNS.iter().position(|sign| text.ends_with(*sign)) {
        let whole = text.strip_suffix(SIGNS[position])?.trim_end_matches([' ', '-']);
        let whole = if whole.is_empty() { 0 } else { whole.parse::<u32>().ok()? };
        return Some(Decimal::from(whole) + Decimal::new(125 * (position as i128 + 1), -3));
    }
    let (before, denominator) = text.split_once('/')?;
    let (whole, numerator) = before.split_once([' ', '-']).unwrap_or(("0", before));
    let [whole, numerator, denominator] =
        [whole, numerator, denominator].map(|part| part.parse::<u32>().ok());
    let (whole, numerator, denominator) =
        (i128::from(whole?), i128::from(numerator?), i128::from(denominator?));
    (numerator < denominator && 64 % denominator == 0)
        .then(|| Decimal::new(whole * 1_000_000 + numerator * 1_000_000 / denominator, -6))
}
