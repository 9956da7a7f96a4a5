//! The options in a query, and which of them each endpoint takes.

use axum::http::Uri;
use gvbp_frontend::settings::{FILE_FLAGS, Topic};
use gvbp_frontend::{SETTINGS, Setting, Settings};
use gvbp_io::write::Format;

use crate::error::{HttpError, Result};

/// A path that does work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Endpoint {
    Pack,
    Knapsack,
    Verify,
    Batch,
}

/// A value of the parameter `format`.
pub(super) struct Output {
    pub(super) name: &'static str,
    pub(super) media_type: &'static str,
    pub(super) format: Format,
}

const JSON: Output = Output { name: "json", media_type: "application/json", format: Format::Json };
const CSV: Output = Output { name: "csv", media_type: "text/csv; charset=utf-8", format: Format::Csv };
const TEXT: Output = Output { name: "text", media_type: "text/plain; charset=utf-8", format: Format::Text };
const HTML: Output = Output { name: "html", media_type: "text/html; charset=utf-8", format: Format::Html };
const SVG: Output = Output { name: "svg", media_type: "image/svg+xml", format: Format::Svg };
const JSON_LINES: Output =
    Output { name: "json", media_type: "application/x-ndjson", format: Format::JsonLine };

impl Endpoint {
    pub(super) const ALL: [Self; 4] = [Self::Pack, Self::Knapsack, Self::Verify, Self::Batch];

    pub(super) fn path(self) -> &'static str {
        match self {
            Self::Pack => "/pack",
            Self::Knapsack => "/knapsack",
            Self::Verify => "/verify",
            Self::Batch => "/batch",
        }
    }

    pub(super) fn takes(self, setting: &Setting) -> bool {
        match self {
            Self::Pack => true,
            Self::Knapsack => !matches!(setting.name, "beta" | "thresholds"),
            Self::Verify => setting.topic == Topic::Rules,
            Self::Batch => setting.name != "instance",
        }
    }

    /// The forms of its answer, the default first.
    pub(super) fn outputs(self) -> &'static [Output] {
        match self {
            Self::Pack | Self::Knapsack => &[JSON, CSV, TEXT, HTML, SVG],
            Self::Verify => &[JSON],
            Self::Batch => &[JSON_LINES, CSV],
        }
    }

    fn output(self, name: &str) -> Result<&'static Output> {
        self.outputs().iter().find(|output| output.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = Vec::from_iter(self.outputs().iter().map(|output| output.name)).join(", ");
            HttpError::bad_request(format!("format={name:?}: {} takes {names}", self.path()))
        })
    }

    fn setting(self, name: &str) -> Result<&'static Setting> {
        let cause = match Setting::named(name) {
            Some(setting) if self.takes(setting) => return Ok(setting),
            Some(_) => format!("{name} does not apply to {}", self.path()),
            None if FILE_FLAGS.contains(&name) => {
                format!(
                    "{name} is no parameter, since the server opens no file: the body holds all the input"
                )
            }
            None => {
                let names = SETTINGS.iter().filter(|setting| self.takes(setting)).map(parameter_name);
                let start: String = name.chars().take(40).flat_map(char::to_lowercase).collect();
                let edits = |known: String| (strsim::osa_distance(&known, &start), known);
                let hint = match names.chain(["format".to_owned()]).map(edits).min() {
                    Some((edits, nearest)) if 2 * edits <= nearest.len().max(start.len()) => {
                        format!("did you mean {nearest:?}?")
                    }
                    _ => "/openapi.json lists them all".to_owned(),
                };
                format!("unknown parameter {name:?}: {hint}")
            }
        };
        Err(HttpError::bad_request(cause))
    }
}

pub(super) fn parameter_name(setting: &Setting) -> String {
    setting.name.replace('-', "_")
}

/// What a query asks for.
pub(super) struct Query {
    pub(super) settings: Settings,
    pub(super) output: &'static Output,
}

impl Query {
    pub(super) fn parse(uri: &Uri, endpoint: Endpoint) -> Result<Self> {
        let (mut settings, mut output, mut given) = (Settings::default(), &endpoint.outputs()[0], Vec::new());
        for (name, text) in form_urlencoded::parse(uri.query().unwrap_or_default().as_bytes()) {
            let setting = (name != "format").then(|| endpoint.setting(&name)).transpose()?;
            if text.contains(char::REPLACEMENT_CHARACTER) {
                return Err(HttpError::bad_request(format!("{name} is not percent-encoded UTF-8")));
            }
            if setting.is_none_or(|setting| !setting.is_repeatable) {
                let key = setting.map(|setting| setting.name);
                if given.contains(&key) {
                    return Err(HttpError::bad_request(format!(
                        "{name} is given twice, but takes one value"
                    )));
                }
                given.push(key);
            }
            match setting {
                Some(setting) => settings = settings.set(setting.name, &text)?,
                None => output = endpoint.output(&text)?,
            }
        }
        Ok(Self { settings, output })
    }
}
