//! The manual is true: its commands run, and it names every flag.
//!
//! A line of an `sh` block that starts with `gvbp`, or with `cargo run … --`, is run beside a copy
//! of `fixtures/`. It must exit with 0, or with N if it ends in `# exits N`. In a guide, a `text` block
//! right after that block holds lines that its last command prints.

use std::fs;
use std::path::{Path, PathBuf};

use crate::sandbox::Sandbox;
use crate::usage::COMMANDS;

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn page(name: &str) -> String {
    fs::read_to_string(in_project(name)).unwrap().replace("\r\n", "\n")
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy_folder(&from, &to) } else { fs::copy(from, to).map(drop).unwrap() }
    }
}

/// Counted work in place of the clock, so that what a command prints does not depend on the machine.
const REPEATABLE: &str = "--effort 100000 --threads 2";

/// A command on a page.
struct Example {
    arguments: String,
    code: i32,
    /// Lines of its output.
    shown: String,
}

fn example(line: &str) -> Option<Example> {
    let through_cargo = || Some(line.strip_prefix("cargo run ")?.split_once("-- ")?.1);
    let arguments = line.strip_prefix("gvbp ").or_else(through_cargo)?;
    let code = arguments.split_once("# exits ").map_or(0, |(_, code)| code.trim().parse().unwrap());
    Some(Example { arguments: arguments.to_owned(), code, shown: String::new() })
}

fn examples(page: &str) -> Vec<Example> {
    let of_block = |rest: &str| {
        let (block, after) = rest.split_once("```").unwrap();
        let mut examples: Vec<Example> = block.lines().filter_map(example).collect();
        if let Some((last, text)) = examples.last_mut().zip(after.strip_prefix("\n\n```text\n")) {
            last.shown = text.split_once("```").unwrap().0.to_owned();
        }
        examples
    };
    page.replace("\\\n", " ").split("```sh\n").skip(1).flat_map(of_block).collect()
}

/// Runs the commands of a page, and gives each with its output. Those whose output is shown get these `flags`.
fn run_examples_of(name: &str, flags: &str) -> Vec<(Example, String)> {
    let (sandbox, examples) = (Sandbox::with(&[]), examples(&page(name)));
    assert!(!examples.is_empty(), "{name} shows no command");
    copy_folder(&in_project("fixtures"), &sandbox.path("fixtures"));
    let run = |example: Example| {
        let flags = if example.shown.is_empty() { "" } else { flags };
        let printed = sandbox.run(&format!("{} {flags}", example.arguments), example.code).out;
        (example, printed)
    };
    examples.into_iter().map(run).collect()
}

fn run_commands_of(name: &str) {
    run_examples_of(name, "");
}

#[test]
fn the_readmes_commands_run() {
    run_commands_of("README.md");
}

#[test]
fn each_guide_is_in_the_index_and_shows_what_its_commands_print() {
    let index = page("docs/guide.md");
    for entry in fs::read_dir(in_project("docs/guides")).unwrap() {
        let name = format!("guides/{}", entry.unwrap().file_name().display());
        assert!(index.contains(&format!("({name})")), "the index lacks {name}");
        let runs = run_examples_of(&format!("docs/{name}"), REPEATABLE);
        assert!(runs.iter().any(|(example, _)| !example.shown.is_empty()), "{name} shows no output");
        for (Example { arguments, shown, .. }, printed) in runs {
            let missing = shown.lines().find(|shown| !printed.lines().any(|line| line == *shown));
            assert_eq!(missing, None, "gvbp {arguments} prints:\n{printed}");
        }
    }
}

#[test]
fn the_references_commands_run() {
    run_commands_of("docs/certificates.md");
    run_commands_of("docs/command-line.md");
    run_commands_of("docs/formats.md");
    run_commands_of("docs/output.md");
    run_commands_of("docs/tables.md");
}

#[test]
fn the_reference_names_every_flag() {
    let reference = page("docs/command-line.md");
    for command in COMMANDS {
        let help = Sandbox::with(&[]).run(&format!("{command} --help"), 0).out;
        let words = help.split(|letter: char| !letter.is_ascii_lowercase() && letter != '-');
        for flag in words.filter(|word| word.starts_with("--") && *word != "--help") {
            assert!(reference.contains(&format!("`{flag}")), "{command} {flag}");
        }
    }
}
