//! The commands that build and deliver the optimised binary: `demo`, `install` and `dist`.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::cmd;

use crate::package;
use crate::tools::{self, Tool};
use crate::workspace::{Workspace, run};

/// What an archive holds beside the binary and its completions.
const SHIPPED: [&str; 5] = ["README.md", "LICENSE-APACHE", "LICENSE-MIT", "docs", "fixtures"];

/// Builds the optimised `gvbp`, and gives its path.
pub(crate) fn build(workspace: &Workspace) -> Result<PathBuf> {
    build_with(workspace, &[])
}

fn build_with(workspace: &Workspace, arguments: &[&str]) -> Result<PathBuf> {
    tools::require(workspace, &Tool::FOR_BUILD)?;
    let binary = workspace.target.join(format!("release/gvbp{EXE_SUFFIX}"));
    if !binary.exists() {
        eprintln!("The first build compiles the LP solver HiGHS, which takes some minutes.");
    }
    run(workspace.cargo("build --locked --release --package gvbp-cli").args(arguments))?;
    Ok(binary)
}

pub(crate) fn demo(workspace: &Workspace) -> Result<()> {
    let (gvbp, page) = (build(workspace)?, workspace.target.join("plan.html"));
    run(cmd!(workspace.shell, "{gvbp} pack fixtures/air-cargo.json -o {page}"))?;
    eprintln!("Open {} in a browser for the loading plan.", page.display());
    Ok(())
}

pub(crate) fn install(workspace: &Workspace, root: Option<&Path>) -> Result<()> {
    tools::require(workspace, &Tool::FOR_BUILD)?;
    let root = root.map(std::path::absolute).transpose()?;
    let root = root.iter().flat_map(|root| [Path::new("--root"), root]);
    run(workspace.cargo("install --locked --path crates/gvbp-cli").args(root))
}

pub(crate) fn dist(workspace: &Workspace) -> Result<()> {
    tools::require(workspace, &[Tool::Python])?;
    // Beside the module, the binary gets the same features, and the wheel need not compile its crates again.
    let (shell, gvbp) = (&workspace.shell, build_with(workspace, &["--package", "gvbp-python"])?);
    let package = workspace.packages.iter().find(|package| package["name"] == "gvbp-cli");
    let version =
        package.and_then(|package| package["version"].as_str()).context("gvbp-cli has no version")?;
    let (name, dist) = (format!("gvbp-{version}-{ARCH}-{OS}"), workspace.fresh_folder("dist")?);
    let for_python = package::build(workspace, &dist)?;
    let contents = shell.create_dir(dist.join(&name))?;
    shell.copy_file(&gvbp, &contents)?;
    SHIPPED.iter().try_for_each(|path| workspace.copy_into(&shell.current_dir().join(path), &contents))?;
    for (shell_name, file) in [("bash", "gvbp.bash"), ("zsh", "_gvbp"), ("fish", "gvbp.fish")] {
        let script = cmd!(shell, "{gvbp} completions {shell_name}").output()?.stdout;
        shell.write_file(contents.join("completions").join(file), script)?;
    }
    let archive = dist.join(format!("{name}.tar.gz"));
    run(cmd!(shell, "tar -czf {archive} -C {dist} {name}"))?;
    for_python.iter().chain([&archive]).for_each(|file| println!("{}", file.display()));
    Ok(())
}
