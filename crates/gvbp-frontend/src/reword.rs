//! The flags in a message, spelt as another front end names its options.

use crate::settings::FILE_FLAGS;
use crate::{Setting, Settings};

/// Replaces each flag in a message, with the value that follows it if one does, by what `spell` makes of them.
///
/// `spell` gets the flag without its leading hyphens, and the value without quotes. The user's own text, which
/// messages put in quotes, is left as it is.
pub fn reword(message: &str, spell: impl Fn(&str, Option<&str>) -> String) -> String {
    let (mut reworded, mut rest) = (String::new(), message);
    while let Some(letter) = rest.chars().next() {
        let starts_word = reworded.chars().next_back().is_none_or(|before| matches!(before, ' ' | '('));
        if let Some((name, after)) = flag(rest).filter(|_| starts_word) {
            let (value, after) =
                value(name, after).map_or((None, after), |(value, after)| (Some(value), after));
            reworded.push_str(&spell(name, value.as_deref()));
            rest = after;
        } else {
            let after = quotation(rest).map_or(&rest[letter.len_utf8()..], |(_, after)| after);
            reworded.push_str(&rest[..rest.len() - after.len()]);
            rest = after;
        }
    }
    reworded
}

/// The name of the flag that a text starts with, and the rest.
fn flag(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix("--")?;
    let end = text.find(|letter: char| !letter.is_ascii_lowercase() && letter != '-').unwrap_or(text.len());
    let (name, rest) = text.split_at(end);
    (Setting::named(name).is_some() || FILE_FLAGS.contains(&name)).then_some((name, rest))
}

/// The value in the text after a flag, and the rest. A word is a value unless it is part of the sentence.
fn value<'a>(flag: &str, text: &'a str) -> Option<(String, &'a str)> {
    let text = text.strip_prefix(' ')?;
    quotation(text).or_else(|| {
        let word = text.split(' ').next()?.trim_end_matches([',', ';', ':', '.', ')']);
        let rest = &text[word.len()..];
        let accepts = |word: &str| Settings::default().set(flag, word).is_ok();
        let is_value = word.contains(|letter: char| !letter.is_ascii_lowercase())
            || rest.starts_with(" for ")
            || (accepts(word) && !accepts("anything"));
        is_value.then(|| (word.to_owned(), rest))
    })
}

/// What stands in the quotes that a text starts with, and the rest.
fn quotation(text: &str) -> Option<(String, &str)> {
    let (mut letters, mut quoted) = (text.strip_prefix('"')?.chars(), String::new());
    loop {
        match letters.next()? {
            '"' => return Some((quoted, letters.as_str())),
            '\\' => match letters.next()? {
                letter @ ('"' | '\\') => quoted.push(letter),
                'n' => quoted.push('\n'),
                't' => quoted.push('\t'),
                letter => quoted.extend(['\\', letter]),
            },
            letter => quoted.push(letter),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_are_found_with_their_values_and_the_users_text_is_kept() {
        for (message, expected) in [
            ("--rotation any allows it", "[rotation:any] allows it"),
            ("--rotation does not apply", "[rotation] does not apply"),
            ("give --bin one", "give [bin] one"),
            (
                "give --bin 120x80, --capacity kg=9 or --bins FILE",
                "give [bin:120x80], [capacity:kg=9] or [bins:FILE]",
            ),
            ("(--instance picks another)", "([instance] picks another)"),
            ("--mass names it; give --mass kg for that", "[mass] names it; give [mass:kg] for that"),
            (r#"give --column "length=\"L\" side"."#, r#"give [column:length="L" side]."#),
            (r#"the id "a --gap 3" is bad: --seed: no"#, r#"the id "a --gap 3" is bad: [seed]: no"#),
            ("a--gap, --unknown and \"é", "a--gap, --unknown and \"é"),
        ] {
            let spell = |name: &str, value: Option<&str>| match value {
                Some(value) => format!("[{name}:{value}]"),
                None => format!("[{name}]"),
            };
            assert_eq!(reword(message, spell), expected);
        }
    }
}
