//! Numbers as people type them: either decimal mark, thousands separators, currency signs, fractions.

use std::borrow::Cow;

use gvbp_core::{Decimal, DecimalError};

use super::grid::{Cell, Kind};
use crate::read::header::is_currency;
use crate::read::open::DraftSide;
use crate::read::question::{Answer, Question};
use crate::read::words::{is_any_of, quoted};
use crate::read::{ReadError, Result};
use crate::units::{Amount, Unit, inch_notation, is_open_mark, split_size, split_unit};

/// What parts thousands, beside the point or comma that is not the decimal mark.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// How the numbers of one table are read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Notation {
    /// The decimal mark that `--decimal` names, which every number must use.
    stated: Option<char>,
    /// The mark of the table's other numbers, which decides one like 1,250.
    shown: Option<char>,
    /// Commas part the cells, so 1.250 has a decimal point unless other numbers speak against it.
    presumes_point: bool,
}

impl Notation {
    /// The notation that these cells show.
    pub(super) fn of<'a>(
        cells: impl Iterator<Item = Cell<'a>>,
        separator: Option<u8>,
        stated: Option<char>,
    ) -> Self {
        let (mut point, mut comma) = (false, false);
        for cell in cells.filter(|cell| cell.kind == Kind::Text && cell.text.contains(['.', ','])) {
            if point && is_simple(cell.text) {
                continue;
            }
            for (number, _) in split_size(&plain(cell.text)) {
                let (with_point, with_comma) = (fits(number, '.'), fits(number, ','));
                point |= with_point && !with_comma;
                comma |= with_comma && !with_point;
            }
        }
        let shown = (point != comma).then_some(if point { '.' } else { ',' });
        Self { stated, shown, presumes_point: separator == Some(b',') }
    }

    pub(super) fn has_decimal_comma(self) -> bool {
        self.stated.or(self.shown) == Some(',')
    }

    /// The same notation, in which a mark that is in doubt is the decimal mark of this cell.
    pub(super) fn favouring_decimals(self, cell: Cell<'_>) -> Self {
        Self { shown: self.shown.or(Some(if cell.text.contains(',') { ',' } else { '.' })), ..self }
    }

    /// The number in a cell, or both if its mark is in doubt.
    pub(super) fn readings(self, cell: Cell<'_>) -> impl Iterator<Item = Amount> {
        let shown = self.shown.map_or(['.', ','], |mark| [mark; 2]);
        shown.into_iter().filter_map(move |mark| Self { shown: Some(mark), ..self }.amount(cell).ok())
    }

    /// The number in a cell, with its unit.
    pub(super) fn amount(self, cell: Cell<'_>) -> Result<Amount> {
        if cell.kind == Kind::Number || is_simple(cell.text) {
            return self.read(cell, (cell.text, None));
        }
        self.read(cell, split_unit(&plain(cell.text)))
    }

    /// The sides in a cell such as "40 x 30 x 20 cm".
    pub(super) fn size(self, cell: Cell<'_>) -> Result<Vec<Amount>> {
        split_size(&plain(cell.text)).map(|side| self.read(cell, side)).collect()
    }

    /// Like [`size`](Self::size), but `_` is a side without a limit.
    pub(super) fn bin_size(self, cell: Cell<'_>) -> Result<Vec<DraftSide>> {
        let side = |(number, unit)| match is_open_mark(number) {
            true => Ok(DraftSide::Unlimited(unit)),
            false => self.read(cell, (number, unit)).map(DraftSide::Given),
        };
        split_size(&plain(cell.text)).map(side).collect()
    }

    fn read(self, cell: Cell<'_>, (text, unit): (&str, Option<&'static Unit>)) -> Result<Amount> {
        let refuse = |cause: &str| ReadError::invalid(format!("{} {cause}", quoted(cell.text)));
        let mark = match cell.kind {
            Kind::Number => '.',
            Kind::Text => self.mark(text).ok_or_else(|| mark_needed(text))?,
            Kind::Date => return Err(refuse("is a date: the spreadsheet may have taken a number for one")),
            Kind::Formula => return Err(refuse("has no saved value: open the workbook and save it again")),
        };
        match parse(text, mark) {
            Ok(number) => Ok(Amount { number, unit }),
            Err(_) if self.stated.is_some() && parse(text, other(mark)).is_ok() => {
                Err(refuse("does not use the mark that --decimal names"))
            }
            Err(error) => Err(refuse(&error.to_string())),
        }
    }

    /// The decimal mark of one number, unless it is in doubt.
    fn mark(self, text: &str) -> Option<char> {
        if self.stated.is_some() || !text.contains(['.', ',']) {
            return self.stated.or(Some('.'));
        }
        if self.shown == Some('.') && is_simple(text) {
            return self.shown;
        }
        match (fits(text, '.'), fits(text, ',')) {
            (false, true) => Some(','),
            (_, false) => Some('.'),
            (true, true) if self.presumes_point && text.contains('.') => {
                (self.shown != Some(',')).then_some('.')
            }
            (true, true) => self.shown,
        }
    }
}

fn mark_needed(number: &str) -> ReadError {
    let answer =
        |mark: &str| Answer { meaning: format!("a decimal {mark}"), flag: "decimal", value: mark.into() };
    let text = format!("{} may have decimals or a thousands separator", quoted(number));
    ReadError::open(vec![Question { text, answers: vec![answer("point"), answer("comma")] }])
}

/// The units in a cell: nothing for each number that has none.
pub(super) fn units_in(cell: Cell<'_>, mut found: impl FnMut(Option<&'static Unit>)) {
    if cell.kind != Kind::Text || cell.text.bytes().all(|byte| matches!(byte, b','..=b'9')) {
        found(None);
    } else if cell.text.contains(char::is_numeric) {
        split_size(&plain(cell.text))
            .filter(|(side, _)| !is_open_mark(side))
            .for_each(|(_, unit)| found(unit));
    }
}

/// Whether a cell holds a number in some notation.
pub(super) fn is_number(cell: Cell<'_>) -> bool {
    let text = plain(cell.text);
    cell.kind != Kind::Date && ['.', ','].into_iter().any(|mark| parse(split_unit(&text).0, mark).is_ok())
}

/// The text with ASCII digits and signs, and without currencies, "pcs", a leading "~" and Excel's marks for text.
fn plain(text: &str) -> Cow<'_, str> {
    let text = text.strip_prefix("=\"").and_then(|text| text.strip_suffix('"')).unwrap_or(text);
    let text = without_words(text)
        .trim_matches(['$', '€', '£', '¥', '₹', ' ', '\u{a0}'])
        .trim_start_matches(['\'', '~', ' ']);
    let text = text.strip_suffix(",-").or_else(|| text.strip_suffix(".-")).unwrap_or(text);
    if text.is_ascii() {
        return text.into();
    }
    let ascii = |letter: char| match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        '−' => '-',
        _ => letter,
    };
    text.chars().map(ascii).collect::<String>().into()
}

/// The text without a currency before or after the number, or a word such as "pcs" after it.
fn without_words(text: &str) -> &str {
    const COUNTED: [&str; 12] =
        ["pcs", "pc", "ea", "ctn", "ctns", "cartons", "boxes", "pkgs", "pallets", "sets", "units", "stk"];
    let after_prefix = text.trim_start_matches(char::is_alphabetic);
    let text = if is_currency(&text[..text.len() - after_prefix.len()]) { after_prefix } else { text };
    let before_suffix = text.trim_end_matches('.').trim_end_matches(char::is_alphabetic);
    let suffix = text[before_suffix.len()..].trim_end_matches('.');
    let is_known = is_currency(suffix) || is_any_of(suffix, &COUNTED);
    if is_known { before_suffix } else { text }
}

/// Whether a text is only digits and at most one point, as nearly all cells are.
fn is_simple(text: &str) -> bool {
    let mut others = text.bytes().filter(|byte| !byte.is_ascii_digit());
    matches!((others.next(), others.next()), (None | Some(b'.'), None))
}

fn other(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// Whether the separators in a number stand where they may, if `mark` is the decimal mark.
fn fits(text: &str, mark: char) -> bool {
    let is_separator = |letter: char| letter == other(mark) || SPACERS.contains(&letter);
    let (whole, decimals) = text.trim_start_matches(['-', '+']).split_once(mark).unwrap_or((text, ""));
    if decimals.contains(|letter| letter == mark || is_separator(letter)) {
        return false;
    }
    let mut groups = whole.trim_start_matches(['-', '+']).split(is_separator);
    let (Some(first), Some(last)) = (groups.next(), groups.next_back()) else { return true };
    // India groups by two digits above the thousands.
    let is_group = |group: &str| group.len() == 3 || (group.len() == 2 && mark == '.');
    (1..=3).contains(&first.len()) && !first.starts_with('0') && last.len() == 3 && groups.all(is_group)
}

fn parse(text: &str, mark: char) -> std::result::Result<Decimal, DecimalError> {
    if text.bytes().all(|byte| byte.is_ascii_digit() || (byte == b'.' && mark == '.')) {
        return text.parse();
    }
    if let Some(number) = inch_notation(text) {
        return Ok(number);
    }
    if !fits(text, mark) {
        return Err(DecimalError::Malformed);
    }
    let digits = text.chars().filter(|letter| *letter != other(mark) && !SPACERS.contains(letter));
    digits.map(|letter| if letter == mark { '.' } else { letter }).collect::<String>().parse()
}
