//! The values that instances, bins and items have in common.

use gvbp_core::limits::RESOURCES;
use gvbp_core::{Decimal, Rotation};

use super::Parser;
use super::values::Unknown;
use crate::read::words::{quoted, suggestion};
use crate::read::{ReadError, Result};

/// How a message calls a bin or an item.
pub(super) fn subject(kind: &str, id: Option<&str>) -> String {
    id.map_or_else(|| kind.to_owned(), |id| format!("{kind} {}", quoted(id)))
}

/// Amounts by the name of their resource.
pub(super) fn amounts<Kept>(
    parser: &mut Parser<'_>,
    keep: fn(Decimal) -> Kept,
) -> Result<Vec<(String, Kept)>> {
    if parser.peek() != Some(b'{') {
        return Err(parser.unexpected("amounts by name, such as {\"kg\": 18}"));
    }
    let mut amounts: Vec<(String, Kept)> = Vec::new();
    parser.object(|parser, name| {
        if amounts.len() == RESOURCES {
            return Err(parser.place(ReadError::limit(RESOURCES, "resources")));
        }
        if amounts.iter().any(|(earlier, _)| *earlier == name) {
            return Err(parser.place(ReadError::invalid(format!("duplicate resource {}", quoted(&name)))));
        }
        if !parser.null() {
            amounts.push((name.into(), keep(parser.decimal()?)));
        }
        Ok(())
    })?;
    Ok(amounts)
}

pub(super) fn rotation(parser: &mut Parser<'_>) -> Result<Rotation> {
    let start = parser.clone();
    match parser.peek() {
        Some(b'"') => {
            let word = parser.string()?;
            match word.to_ascii_lowercase().as_str() {
                "none" => Ok(Rotation::None),
                "upright" => Ok(Rotation::Upright),
                "any" => Ok(Rotation::Any),
                _ => {
                    let hint = suggestion(&word, &["none", "upright", "any"]);
                    Err(start.place(ReadError::invalid(format!("unknown rule {}: {hint}", quoted(&word)))))
                }
            }
        }
        Some(b'{') => {
            let mut up = Vec::new();
            parser.fields(&["up"], Unknown::Refuse, |parser, _| {
                parser.side_numbers().map(|sides| up = sides)
            })?;
            Ok(Rotation::Up(up))
        }
        _ => Err(parser.unexpected("\"none\", \"upright\", \"any\" or sides such as {\"up\": [0, 2]}")),
    }
}
