//! Where the project and its build products are.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::{Cmd, Shell, cmd};

pub(crate) struct Workspace {
    /// A shell in the project's top folder.
    pub(crate) shell: Shell,
    /// Cargo's target folder, wherever it was set to be.
    pub(crate) target: PathBuf,
    /// Cargo's description of each member.
    pub(crate) packages: Vec<Value>,
}

impl Workspace {
    pub(crate) fn find() -> Result<Self> {
        let shell = Shell::new()?;
        let metadata = cmd!(shell, "cargo metadata --no-deps --format-version 1").read()?;
        let metadata: Value = serde_json::from_str(&metadata)?;
        let path = |key: &str| metadata[key].as_str().map(PathBuf::from).context("unexpected cargo metadata");
        let target = path("target_directory")?;
        shell.change_dir(path("workspace_root")?);
        shell.set_var("CARGO_TARGET_DIR", &target);
        Ok(Self { shell, target, packages: metadata["packages"].as_array().cloned().unwrap_or_default() })
    }

    /// A cargo command, from words separated by spaces.
    pub(crate) fn cargo(&self, words: &str) -> Cmd<'_> {
        self.shell.cmd("cargo").args(words.split(' '))
    }

    /// Makes an empty folder of this name in the target folder.
    pub(crate) fn fresh_folder(&self, name: &str) -> Result<PathBuf> {
        self.shell.remove_path(self.target.join(name))?;
        Ok(self.shell.create_dir(self.target.join(name))?)
    }

    /// Copies a file, or a folder with all that it holds.
    pub(crate) fn copy_into(&self, source: &Path, folder: &Path) -> Result<()> {
        if !source.is_dir() {
            return Ok(self.shell.copy_file(source, folder)?);
        }
        let copy = self.shell.create_dir(folder.join(source.file_name().unwrap_or_default()))?;
        self.shell.read_dir(source)?.iter().try_for_each(|entry| self.copy_into(entry, &copy))
    }
}

/// Shows a command, then runs it.
pub(crate) fn run(mut command: Cmd) -> Result<()> {
    command.set_quiet(false);
    Ok(command.run()?)
}
