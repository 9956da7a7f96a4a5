//! Words that name no field, but a total, a limit or a currency.

use super::vocabulary::is_among;
use crate::read::words::is_any_of;

const TOTALS: &str = "total totals ttl sum subtotal grandtotal summe gesamt gesamtsumme totaal totale \
    somme suma zwischensumme итого 小计 总计 合计 合計 총계 합계";

/// The words of a label, without "grand" and "sub".
fn main_words(label: &str) -> impl Iterator<Item = &str> {
    let is_prefix = |word: &str| is_any_of(word, &["", "grand", "sub", "sous"]);
    label.split(|letter: char| !letter.is_alphanumeric()).filter(move |word| !is_prefix(word))
}

/// Whether a label's first word, after any "grand" or "sub", says that it is a total.
pub(in crate::read) fn is_total(label: &str) -> bool {
    let first = main_words(label).next();
    first.is_some_and(|word| !word.contains(char::is_numeric) && is_among(&word.to_lowercase(), TOTALS))
}

/// Whether a label has one main word before any bracket or colon: "Grand total (3 lines)", but not "Total Care".
pub(in crate::read) fn is_one_word(label: &str) -> bool {
    main_words(label.split(['(', ':']).next().unwrap_or_default()).count() == 1
}

/// Whether any word of a label says that it is a total, as in "PO 12 subtotal".
pub(in crate::read) fn mentions_total(label: &str) -> bool {
    label.split(|letter: char| !letter.is_alphanumeric()).take(12).any(is_total)
}

/// Whether a word only marks a column as a limit, as in "Max CPU".
pub(in crate::read) fn is_limit_word(word: &str) -> bool {
    is_any_of(word, &["max", "maximum", "capacity", "limit"])
}

pub(in crate::read) fn is_currency(word: &str) -> bool {
    const CODES: &str =
        "usd us eur euro euros gbp chf cad aud nzd cny rmb jpy inr rs sek nok dkk kr pln zł czk brl mxn";
    matches!(word, "$" | "€" | "£") || (!word.is_empty() && is_among(&word.to_lowercase(), CODES))
}
