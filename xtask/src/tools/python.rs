//! Python packages, kept in environments of their own in the target folder.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use xshell::cmd;

use super::succeeds;
use crate::workspace::{Workspace, run};

/// A Python of at least version 3.`minor` that can make environments: on the path, or among pyenv's.
pub(super) fn find(minor: u32) -> Option<PathBuf> {
    let check = format!("import ensurepip, sys, venv; sys.exit(sys.version_info < (3, {minor}))");
    let numbered = (minor..minor + 10).map(|minor| format!("python3.{minor}"));
    let on_path = ["python3".to_owned(), "python".to_owned()].into_iter().chain(numbered).map(PathBuf::from);
    on_path.chain(std::iter::once_with(from_pyenv).flatten()).find(|python| succeeds(python, &["-c", &check]))
}

fn from_pyenv() -> Vec<PathBuf> {
    let root = Command::new("pyenv").arg("root").output().map(|output| output.stdout).unwrap_or_default();
    let versions = PathBuf::from(String::from_utf8_lossy(&root).trim()).join("versions").read_dir();
    let mut pythons: Vec<PathBuf> =
        versions.into_iter().flatten().flatten().map(|version| version.path().join("bin/python")).collect();
    pythons.sort();
    pythons
}

/// The Python of an environment that has these packages, made now unless it exists.
pub(crate) fn environment(
    workspace: &Workspace,
    name: &str,
    minor: u32,
    packages: &[&str],
) -> Result<PathBuf> {
    let (shell, folder) = (&workspace.shell, workspace.target.join("python").join(name));
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let (package_list, wanted) = (folder.join("installed.txt"), packages.join(" "));
    if python.exists() && shell.read_file(&package_list).is_ok_and(|installed| installed == wanted) {
        return Ok(python);
    }
    let system = find(minor)
        .with_context(|| format!("{wanted} needs Python 3.{minor} or later, with venv, on the path"))?;
    eprintln!("Installing {wanted} into {}.", folder.display());
    run(cmd!(shell, "{system} -m venv --clear {folder}"))?;
    run(cmd!(shell, "{python} -m pip install --quiet --disable-pip-version-check {packages...}"))?;
    shell.write_file(package_list, wanted)?;
    Ok(python)
}
