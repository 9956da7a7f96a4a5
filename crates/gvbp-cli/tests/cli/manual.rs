//! The manual is true: its commands run, and it names every flag.
//!
//! A line of an `sh` block that starts with `gvbp`, or with `cargo run … --`, is run beside a copy
//! of `fixtures/`. It must exit with 0, or with N if it ends in `# exits N`.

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

/// The arguments and the exit code of each command on a page.
fn commands(page: &str) -> Vec<(String, i32)> {
    let joined = page.replace("\\\n", " ");
    let blocks = joined.split("```sh\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let command = |line: &str| {
        let through_cargo = || Some(line.strip_prefix("cargo run ")?.split_once("-- ")?.1);
        let arguments = line.strip_prefix("gvbp ").or_else(through_cargo)?;
        let code = arguments.split_once("# exits ").map_or(0, |(_, code)| code.trim().parse().unwrap());
        Some((arguments.to_owned(), code))
    };
    blocks.flat_map(str::lines).filter_map(command).collect()
}

fn run_commands_of(name: &str) {
    let (sandbox, commands) = (Sandbox::with(&[]), commands(&page(name)));
    assert!(!commands.is_empty(), "{name} shows no command");
    copy_folder(&in_project("fixtures"), &sandbox.path("fixtures"));
    for (arguments, code) in commands {
        sandbox.run(&arguments, code);
    }
}

#[test]
fn the_readmes_commands_run() {
    run_commands_of("README.md");
}

#[test]
fn the_guides_commands_run() {
    run_commands_of("docs/guide.md");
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
