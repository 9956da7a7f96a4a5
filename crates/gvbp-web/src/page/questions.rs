//! A reader's refusal, as menus where it is a choice and else as a message.

use gvbp_io::{Input, Loaded, Question, ReadError, ReadErrorKind};
use serde::Serialize;

use super::fields;
use super::request::Request;
use super::wording::{self, Part};

/// The most instances that a menu lists.
const MOST_INSTANCES: usize = 1000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Menu {
    text: String,
    is_of_bins: bool,
    answers: Vec<Answer>,
}

#[derive(Serialize)]
struct Answer {
    meaning: String,
    option: String,
    value: String,
}

/// The menus of an error, and what is left of it to say.
pub(super) fn split(error: &ReadError, request: &Request, sides: usize) -> (Vec<Menu>, Option<Vec<Part>>) {
    let in_bins_file = request.bins_file.as_ref().is_some_and(|file| error.file() == Some(file.name()));
    let (answered, others): (Vec<&Question>, Vec<&Question>) =
        error.questions().iter().partition(|question| !question.answers.is_empty());
    let mut menus: Vec<Menu> =
        answered.iter().map(|question| table_menu(question, in_bins_file, sides)).collect();
    let causes = others.iter().map(|question| question.text.as_str());
    let mut left = Vec::new();
    for cause in causes.chain(error.questions().is_empty().then(|| error.cause())) {
        let is_choice = error.kind() == ReadErrorKind::Ambiguous || cause.contains("--instance picks");
        let flags = wording::parts(cause, sides).into_iter().filter_map(|part| part.option);
        match flags.filter(|_| is_choice).find_map(|flag| option_menu(&flag, request, in_bins_file)) {
            Some(menu) => menus.push(menu),
            None => left.push(cause),
        }
    }
    let file = if in_bins_file { "bins: " } else { "" };
    let line = error.line().map(|line| format!("line {line}: ")).unwrap_or_default();
    (menus, (!left.is_empty()).then(|| wording::parts(&format!("{file}{line}{}", left.join(". ")), sides)))
}

fn table_menu(question: &Question, in_bins_file: bool, sides: usize) -> Menu {
    let answers = question.answers.iter().map(|answer| Answer {
        meaning: answer.meaning.clone(),
        option: answer.flag.to_owned(),
        value: answer.value.clone(),
    });
    let is_of_bins = in_bins_file || question.answers.iter().any(|answer| answer.value.starts_with("bin."));
    Menu { text: wording::text(&question.text, sides), is_of_bins, answers: answers.collect() }
}

/// The menu of a flag that a refusal asks for, if its values can be listed.
fn option_menu(flag: &str, request: &Request, in_bins_file: bool) -> Option<Menu> {
    let sheets = |file: &Input| file.sheets().into_iter().map(|name| (name.clone(), name)).collect();
    let of_field = || fields::field(flag, 0).map(|field| field.choices[1..].to_vec());
    let (text, choices): (_, Vec<(String, String)>) = match flag {
        "unit" => ("Some lengths state no unit. Which unit are they in?", of_field()?),
        "encoding" => ("The file is not in Unicode. Which script is its text in?", of_field()?),
        "sheet" => ("Which sheet lists the items?", sheets(&request.file)),
        "bins-sheet" => ("Which sheet lists the bins?", sheets(request.file_of_bins())),
        "instance" => ("The file holds several instances. Which is to be packed?", instances(request)),
        _ => return None,
    };
    let answer = |(value, meaning)| Answer { meaning, option: flag.to_owned(), value };
    let answers: Vec<Answer> = choices.into_iter().map(answer).collect();
    (!answers.is_empty()).then(|| Menu {
        text: text.to_owned(),
        is_of_bins: in_bins_file || flag == "unit",
        answers,
    })
}

/// The number and the name of each instance in the file.
fn instances(request: &Request) -> Vec<(String, String)> {
    let all = request.file.clone().instances(&request.settings().0.reading).unwrap_or_default();
    let entry = |(read, number): (&Result<Loaded, ReadError>, usize)| {
        let name = read.as_ref().ok().and_then(|loaded| loaded.instance.name());
        (
            number.to_string(),
            name.map_or_else(|| format!("instance {number}"), |name| format!("{number}: {name}")),
        )
    };
    all.iter().zip(1..=MOST_INSTANCES).map(entry).collect()
}
