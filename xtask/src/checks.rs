//! `test` and `snapshots`.
//!
//! Every cargo command here takes the whole workspace in the dev profile. Another set of packages or
//! another profile would compile HiGHS again.

use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::package;
use crate::tools::{self, Tool};
use crate::workspace::{Workspace, run};

/// HiGHS, and the packages by which a build script compiles C or C++, reads headers or finds a library.
const NATIVE_PACKAGES: [&str; 6] = ["highs-sys", "cc", "cmake", "bindgen", "clang-sys", "pkg-config"];
/// The test targets of the crates whose behaviour depends on HiGHS.
const TESTS_WITHOUT_HIGHS: [&str; 4] = ["lp", "rna", "gvbp", "cli"];

pub(crate) fn test(workspace: &Workspace) -> Result<()> {
    prepare(workspace, &[Tool::Python])?;
    run(workspace.cargo("fmt --all --check"))?;
    package::lint(workspace)?;
    run(workspace.cargo("clippy --locked --workspace --all-targets -- -D warnings"))?;
    run(workspace.cargo("doc --locked --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"))?;
    run(workspace.cargo("test --locked --workspace --no-fail-fast").env("INSTA_UPDATE", "no"))?;
    package::test(workspace)?;
    test_without_highs(workspace)?;
    eprintln!("All checks and tests passed.");
    Ok(())
}

/// Checks the build with `--no-default-features`, and runs the tests that the feature `highs` bears on.
fn test_without_highs(workspace: &Workspace) -> Result<()> {
    let tree = "tree --locked --package gvbp-cli --no-default-features --edges no-dev --prefix none";
    let tree = workspace.cargo(tree).read()?;
    if let Some(package) = native_package(&tree) {
        bail!("without its default features gvbp-cli must need only Rust, but it depends on {package}");
    }
    let flags = "--locked --workspace --no-default-features";
    run(workspace.cargo(&format!("clippy {flags} --all-targets -- -D warnings")))?;
    let tests = TESTS_WITHOUT_HIGHS.iter().flat_map(|test| ["--test", test]);
    run(workspace.cargo(&format!("test {flags} --no-fail-fast")).args(tests))
}

/// The first package in the output of `cargo tree` that needs more than Rust.
fn native_package(tree: &str) -> Option<&str> {
    let mut names = tree.lines().filter_map(|line| line.split(' ').next());
    names.find(|name| NATIVE_PACKAGES.contains(name))
}

pub(crate) fn snapshots(workspace: &Workspace, accept: bool) -> Result<()> {
    prepare(workspace, &[])?;
    if !tools::succeeds("cargo", &["insta", "--version"]) {
        eprintln!("Installing cargo-insta, which shows the snapshots.");
        run(workspace.cargo("install --locked cargo-insta"))?;
    }
    let insta = workspace.cargo("insta test --workspace").arg(if accept { "--accept" } else { "--review" });
    eprintln!("$ {insta}");
    // The review reads keys from the terminal, which `run` would withhold.
    ensure!(Command::from(insta).status()?.success(), "a test failed, or the review was not finished");
    Ok(())
}

/// Installs what the tests need, and names the browser so that the page's tests cannot pass without one.
fn prepare(workspace: &Workspace, others: &[Tool]) -> Result<()> {
    tools::require(workspace, &[&Tool::FOR_BUILD[..], &[Tool::Browser], others].concat())?;
    workspace.shell.set_var(tools::BROWSER_VARIABLE, tools::browser().context("no browser was found")?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_package_that_compiles_c_is_found_by_its_whole_name() {
        assert_eq!(native_package("gvbp v0.1.0 (/src/cc)\nccl v1.0.0\nzip v9.1.0 (*)\n"), None);
        assert_eq!(native_package("gvbp v0.1.0\ncc v1.2.0\n"), Some("cc"));
    }
}
