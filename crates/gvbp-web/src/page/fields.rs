//! The labels of the page's fields, from the file by which the browser builds them.

use std::sync::LazyLock;

use serde::Deserialize;

static FORM: LazyLock<Form> =
    LazyLock::new(|| serde_json::from_str(super::assets::FIELDS).expect("fields.json is valid"));

#[derive(Deserialize)]
struct Form {
    fields: Vec<Field>,
    /// What a column can hold, with its label.
    meanings: Vec<(String, String)>,
}

#[derive(Deserialize)]
pub(super) struct Field {
    name: String,
    pub(super) label: String,
    sides: Option<Vec<usize>>,
    /// The values of its menu, with their labels.
    #[serde(default)]
    pub(super) choices: Vec<(String, String)>,
}

/// The field of a flag, as it is called for items with so many sides.
pub(super) fn field(flag: &str, sides: usize) -> Option<&'static Field> {
    let is_unsuited = |field: &&Field| field.sides.as_ref().is_some_and(|suited| !suited.contains(&sides));
    FORM.fields.iter().filter(|field| field.name == flag).min_by_key(is_unsuited)
}

/// The label of what a column holds.
pub(super) fn meaning(field: &str) -> String {
    let known = FORM.meanings.iter().find(|(name, _)| name == field);
    known.map_or_else(|| field.replace('_', " "), |(_, label)| label.to_lowercase())
}

#[cfg(test)]
mod tests {
    use gvbp_frontend::SETTINGS;
    use gvbp_frontend::settings::Topic;

    use super::*;

    #[test]
    fn every_option_on_reading_and_every_rule_has_a_field() {
        for setting in SETTINGS.iter().filter(|setting| setting.topic != Topic::Search) {
            assert!(field(setting.name, 3).is_some(), "{}", setting.name);
        }
    }
}
