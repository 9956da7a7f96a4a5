//! What the page sends: a line of JSON, then the bytes of the list and of any file of bins.

use gvbp_frontend::{Failure, Settings};
use gvbp_io::Input;
use serde::Deserialize;

use crate::error::{HttpError, Result};

/// The most options, since some are checked against all that came before.
const MOST_OPTIONS: usize = 2000;

#[derive(Deserialize)]
struct Head {
    files: Vec<File>,
    options: Vec<(String, String)>,
    sides: Option<usize>,
    search: Option<SearchRequest>,
}

#[derive(Deserialize)]
struct File {
    /// Only for messages and for its extension. It is never opened.
    name: String,
    length: usize,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct SearchRequest {
    /// A random name that only its page knows, by which it is stopped.
    pub(super) id: String,
    pub(super) is_knapsack: bool,
    pub(super) seconds: u32,
    /// Whether the seconds stand for counted work.
    pub(super) is_repeatable: bool,
}

pub(super) struct Request {
    pub(super) file: Input,
    pub(super) bins_file: Option<Input>,
    /// Flags with their texts.
    options: Vec<(String, String)>,
    /// The items' number of sides, if the planner chose it.
    pub(super) sides: Option<usize>,
    pub(super) search: Option<SearchRequest>,
}

impl Request {
    pub(super) fn parse(body: &[u8]) -> Result<Self> {
        let foreign =
            |cause: &str| HttpError::bad_request(format!("this is no request of the page: {cause}"));
        let end = body.iter().position(|&byte| byte == b'\n').unwrap_or(body.len());
        let Head { files, options, sides, search } =
            serde_json::from_slice(&body[..end]).map_err(|cause| foreign(&cause.to_string()))?;
        if options.len() > MOST_OPTIONS {
            return Err(HttpError::bad_request(format!("there are more than {MOST_OPTIONS} bins and rules")));
        }
        let mut rest = body.get(end + 1..).unwrap_or_default();
        let mut inputs = files.into_iter().map(|File { name, length }| {
            let bytes = rest.split_off(..length).ok_or_else(|| foreign("a file is cut short"))?;
            Ok::<_, HttpError>(Input::new(name, bytes))
        });
        let file = inputs.next().ok_or_else(|| foreign("it has no file"))??;
        Ok(Self { file, bins_file: inputs.next().transpose()?, options, sides, search })
    }

    /// The settings of the options whose text is good, and the refusal of the first other one.
    pub(super) fn settings(&self) -> (Settings, Option<Failure>) {
        let (mut settings, mut refusal) = (Settings::default(), None);
        for (name, text) in &self.options {
            match settings.clone().set(name, text) {
                Ok(changed) => settings = changed,
                Err(failure) => refusal = refusal.or(Some(failure)),
            }
        }
        if let Some(file) = &self.bins_file {
            settings.reading = settings.reading.bins_file(file.clone());
        }
        (settings, refusal)
    }

    /// The file in which a sheet of bins is looked for.
    pub(super) fn file_of_bins(&self) -> &Input {
        self.bins_file.as_ref().unwrap_or(&self.file)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_body_is_split_into_its_files_or_refused() {
        let head = r#"{"files": [{"name": "a", "length": 2}, {"name": "b", "length": 1}], "options": []}"#;
        let request = Request::parse(format!("{head}\nx\ny").as_bytes()).unwrap();
        assert_eq!(
            format!("{:?} {:?}", request.file, request.file_of_bins()),
            r#"Input("a", 2 bytes) Input("b", 1 bytes)"#
        );
        for body in ["", "{}\n", head, &format!("{head}\nxy"), r#"{"files": [], "options": []}"#] {
            assert!(Request::parse(body.as_bytes()).is_err(), "{body}");
        }
    }
}
