//! What the name of a column or of a resource means.

mod constraints;
mod heading;
mod keywords;
mod qualifiers;
mod roles;
mod terms;
mod vehicle;
mod vocabulary;

pub(super) use self::constraints::{is_door, may_be_a_rule, names_a_rule};
pub(super) use self::heading::Heading;
pub(super) use self::keywords::{is_currency, is_limit_word, is_one_word, is_total, mentions_total};
pub(super) use self::qualifiers::{Face, Owner, Qualifiers};
pub(super) use self::roles::{is_identifier, is_price};
pub(super) use self::terms::{is_same_name, words};
pub(super) use self::vocabulary::{Listing, Role};
