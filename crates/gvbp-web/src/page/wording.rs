//! Messages in the page's words: each flag becomes the field that stands for it.

use std::cell::RefCell;

use gvbp_frontend::reword;
use serde::Serialize;

use super::fields;

/// Holds the place of a flag while a message is split.
const MARK: char = '\0';
/// Advice that the page follows in another way than by the field of its flag.
const REPHRASED: [(&str, &str); 3] = [
    ("give --bin one", "give --unit"),
    ("give it a --capacity", "choose “Limited amount” in --column"),
    (", as in --bin 120x80x150cm or --capacity weight=900kg", ": give --unit"),
];

/// Some words of a message.
#[derive(Debug, Default, Serialize)]
pub(super) struct Part {
    text: String,
    /// The flag that they stand for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) option: Option<String>,
    /// Its value, if one click can set that.
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
}

/// A message on items with so many sides, split at its flags. The first part is always plain.
pub(super) fn parts(message: &str, sides: usize) -> Vec<Part> {
    let mut message = message.replace(MARK, " ");
    for (advice, rephrased) in REPHRASED {
        message = message.replace(advice, rephrased);
    }
    let flags = RefCell::new(Vec::new());
    let marked = reword(&message, |flag, value| {
        flags.borrow_mut().push(field_part(flag, value, sides));
        MARK.to_string()
    });
    let (mut flags, mut parts) = (flags.into_inner().into_iter(), Vec::new());
    for words in marked.split(MARK) {
        let flag = flags.next();
        let mut text = match (words.strip_suffix("give "), &flag) {
            (Some(lead), Some(Part { value: Some(_), .. })) => format!("{lead}choose "),
            (Some(lead), Some(_)) => format!("{lead}set "),
            _ => words.to_owned(),
        };
        if let Some(initial) = text.get_mut(..1).filter(|_| parts.is_empty()) {
            initial.make_ascii_uppercase();
        }
        parts.push(Part { text, ..Part::default() });
        parts.extend(flag);
    }
    parts
}

/// A message as plain text, with the names of fields in quotes.
pub(super) fn text(message: &str, sides: usize) -> String {
    let words = |part: Part| match part.option {
        Some(_) if !part.text.contains(['"', '“']) => format!("“{}”", part.text),
        _ => part.text,
    };
    parts(message, sides).into_iter().map(words).collect()
}

fn field_part(flag: &str, value: Option<&str>, sides: usize) -> Part {
    let field = fields::field(flag, sides);
    let label = field.map_or(flag, |field| &field.label);
    let choice =
        field.and_then(|field| field.choices.iter().find(|(known, _)| Some(known.as_str()) == value));
    let (text, is_choice) = match (flag, value, choice) {
        (_, _, Some((_, choice))) => (format!("{label}: {choice}"), true),
        ("column", Some(value), _) => {
            column_choice(value).map_or((label.to_owned(), false), |text| (text, true))
        }
        ("input-format", Some(value), _) => (format!("{label}: {value}"), true),
        ("capacity", ..) | (_, None | Some("FILE"), _) => (label.to_owned(), false),
        (_, Some(value), _) => (format!("{label} {value:?}"), false),
    };
    Part { text, option: Some(flag.to_owned()), value: value.filter(|_| is_choice).map(str::to_owned) }
}

/// A `FIELD=HEADER` in words, unless it is only the form of one.
fn column_choice(choice: &str) -> Option<String> {
    let (field, header) = choice.split_once('=').filter(|(_, header)| *header != "HEADER")?;
    let column =
        if header.parse::<usize>().is_ok() { format!("column {header}") } else { format!("“{header}”") };
    Some(format!("{column} as {}", fields::meaning(field.trim_start_matches("bin."))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_become_fields_and_the_users_text_stays() {
        for (message, sides, expected) in [
            (r#"--gap "wide": no number"#, 2, r#"Kerf or gap "wide": no number"#),
            ("--gap has no exact value", 3, "“Gap between items” has no exact value"),
            (r#"if so, give --column "line_weight=G.W.""#, 3, "If so, choose “G.W.” as weight of the line"),
            (r#"name it with --column "kg=HEADER""#, 3, "Name it with “a column's menu”"),
            (
                r#"the id "--gap 3" is odd: give --unit"#,
                3,
                r#"The id "--gap 3" is odd: set “Unit of length”"#,
            ),
        ] {
            assert_eq!(text(message, sides), expected);
        }
    }
}
