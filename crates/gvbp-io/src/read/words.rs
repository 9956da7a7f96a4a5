//! The user's words in messages.

/// The text in quotes, with control codes escaped and a long tail cut off.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// Whether a text is one of these words, in any case.
pub(super) fn is_any_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The known word that `word` most likely is a slip for.
pub(super) fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.chars().take(40).flat_map(char::to_lowercase).collect();
    let likeness = |known: &str| strsim::normalized_damerau_levenshtein(&word, &known.to_lowercase());
    let rated = known.into_iter().filter(|known| known.len() <= 160).map(|known| (likeness(known), known));
    rated.filter(|(likeness, _)| *likeness >= 0.5).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, known)| known)
}

/// The end of a message on an unknown word: the nearest known one, or else all of them.
pub(super) fn suggestion(word: &str, known: &[&str]) -> String {
    match nearest(word, known.iter().copied()) {
        Some(near) => format!("did you mean {near:?}?"),
        None => format!("expected one of {}", known.join(", ")),
    }
}

/// A list with commas, cut short if it is long.
pub(super) fn listed(mut entries: impl Iterator<Item = String>) -> String {
    let shown = entries.by_ref().take(24).collect::<Vec<_>>().join(", ");
    match entries.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// A remark on some lines, unless there are none.
pub(super) fn on_lines(lines: &[usize], remark: &str) -> Option<String> {
    let plural = if lines.len() == 1 { "" } else { "s" };
    (!lines.is_empty())
        .then(|| format!("line{plural} {}: {remark}", listed(lines.iter().map(usize::to_string))))
}
