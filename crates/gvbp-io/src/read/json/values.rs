//! The kinds of value that the JSON formats are made of.

use gvbp_core::Decimal;

use super::Parser;
use crate::read::words::{nearest, quoted, suggestion};
use crate::read::{ReadError, Result};

/// What other packers call our fields.
const OTHER_NAMES: [(&str, &str); 14] = [
    ("size", "length width height depth dimensions dims sides l w h d"),
    ("quantity", "qty count copies demand amount"),
    ("count", "quantity qty copies stock"),
    ("id", "name sku label"),
    ("profit", "value price"),
    ("capacity", "weights weight max_weight limits"),
    ("bins", "containers boxes"),
    ("gap", "kerf cut_thickness"),
    ("cuts", "guillotine stages"),
    ("margin", "trim padding clearance"),
    ("obstacles", "defects blocked"),
    ("only_in", "allowed_bins eligible bins"),
    ("stop", "drop sequence delivery"),
    ("opening", "door_size door_width door_height"),
];

/// What to do about a key that is not a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Unknown {
    Refuse,
    Skip,
}

impl Parser<'_> {
    /// Calls `field` at the value of each of the `known` fields of an object. A `null` counts as absent.
    pub(in crate::read) fn fields(
        &mut self,
        known: &[&'static str],
        unknown: Unknown,
        mut field: impl FnMut(&mut Self, &'static str) -> Result<()>,
    ) -> Result<()> {
        let mut seen = 0_u64;
        self.object(|parser, key| match known.iter().position(|name| *name == key) {
            None if unknown == Unknown::Skip => parser.skip().map(drop),
            None => Err(parser.place(unknown_field(&key, known))),
            Some(position) if seen >> position & 1 == 1 => {
                Err(parser.place(ReadError::invalid(format!("duplicate field {key:?}"))))
            }
            Some(position) => {
                seen |= 1 << position;
                if parser.null() { Ok(()) } else { field(parser, known[position]) }
            }
        })
    }

    /// The elements of a list, of which there may be `limit` of these `things`.
    pub(in crate::read) fn list_of<Element>(
        &mut self,
        (limit, things): (usize, &str),
        mut element: impl FnMut(&mut Self) -> Result<Element>,
    ) -> Result<Vec<Element>> {
        let mut elements = Vec::new();
        self.list(|parser| {
            if elements.len() == limit {
                return Err(parser.place(ReadError::limit(limit, things)));
            }
            elements.push(element(parser)?);
            Ok(())
        })?;
        Ok(elements)
    }

    pub(in crate::read) fn decimal(&mut self) -> Result<Decimal> {
        let start = self.clone();
        let text = self.number_text()?;
        text.parse().map_err(|error| start.place(ReadError::invalid(format!("{} {error}", quoted(text)))))
    }

    pub(in crate::read) fn boolean(&mut self) -> Result<bool> {
        let value = self.word().parse().map_err(|_| self.unexpected("true or false"))?;
        self.skip().map(|_| value)
    }

    /// A whole number that is not negative.
    pub(in crate::read) fn count(&mut self) -> Result<u64> {
        let start = self.clone();
        let count = self.decimal()?.to_integer().and_then(|count| u64::try_from(count).ok());
        count.ok_or_else(|| {
            start.unexpected(&format!("a whole number from 0 to {}", gvbp_core::limits::COPIES))
        })
    }

    /// The sides of a size or the coordinates of a position.
    pub(in crate::read) fn point(&mut self) -> Result<Vec<Decimal>> {
        self.list_of((gvbp_core::limits::SIDES, "sides"), Self::decimal)
    }

    /// A list of sides, each counted from 0.
    pub(in crate::read) fn side_numbers(&mut self) -> Result<Vec<usize>> {
        let side = |parser: &mut Self| Ok(parser.count()?.try_into().unwrap_or(usize::MAX));
        self.list_of((gvbp_core::limits::SIDES, "sides"), side)
    }

    /// A name, which may be written as a number.
    pub(in crate::read) fn name(&mut self) -> Result<String> {
        match self.peek() {
            Some(b'0'..=b'9' | b'-') => self.number_text().map(str::to_owned),
            _ => self.string().map(Into::into),
        }
    }

    /// Any value, as JSON with no space between its parts.
    pub(in crate::read) fn compact(&mut self) -> Result<String> {
        let (mut in_string, mut escaped) = (false, false);
        let mut text = self.skip()?.to_owned();
        text.retain(|letter| {
            in_string ^= letter == '"' && !escaped;
            escaped = letter == '\\' && !escaped;
            in_string || !letter.is_ascii_whitespace()
        });
        Ok(text)
    }
}

fn unknown_field(key: &str, known: &[&str]) -> ReadError {
    let is_meant = |(ours, theirs): &&(&str, &str)| {
        known.contains(ours) && theirs.split(' ').any(|name| name.eq_ignore_ascii_case(key))
    };
    let meant = OTHER_NAMES.iter().find(is_meant).map_or(key, |(ours, _)| ours);
    let is_lost = nearest(meant, known.iter().copied()).is_none() && known.contains(&"meta");
    let hint = if is_lost { "; data of your own goes in meta" } else { "" };
    ReadError::invalid(format!("unknown field {}: {}{hint}", quoted(key), suggestion(meant, known)))
}
