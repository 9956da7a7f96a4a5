//! The Python package: its checks, its tests and its wheel.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::cmd;

use crate::tools::python;
use crate::workspace::{Workspace, run};

/// What the checks and the tests need. pip takes the newest version that the Python at hand can run.
const TEST_PACKAGES: [&str; 7] = [
    "ruff==0.17.8",
    "mypy==2.5.0",
    "pytest>=9,<10",
    "pandas>=2.2,<4",
    "pandas-stubs>=2.2,<4",
    "polars>=1,<3",
    "distributed>=2025,<2027",
];
const BUILD_PACKAGES: [&str; 1] = ["maturin>=1.16,<2"];
/// Packs with the library and with the command, as a user of a wheel would.
const TRIAL: &str = "import gvbp; assert gvbp.pack([gvbp.Item(size=(6, 6), quantity=3)], (10, 10), \
                     algorithm='cb-pack').bins_used == 3";

/// Runs ruff on all Python code, and mypy on all but the tests.
pub(crate) fn lint(workspace: &Workspace) -> Result<()> {
    let (shell, cache) = (&workspace.shell, workspace.target.join("mypy"));
    let python = python::environment(workspace, "tests", 10, &TEST_PACKAGES)?;
    run(cmd!(shell, "{python} -m ruff format --no-cache --check python xtask/peers"))?;
    run(cmd!(shell, "{python} -m ruff check --no-cache python xtask/peers"))?;
    run(cmd!(shell, "{python} -m mypy --strict --cache-dir {cache} python/gvbp python/backend"))?;
    run(cmd!(shell, "{python} -m mypy --strict --python-version 3.12 --cache-dir {cache} xtask/peers"))
}

/// Runs pytest on a copy of the package, with the module of the dev profile.
pub(crate) fn test(workspace: &Workspace) -> Result<()> {
    // With the tests' targets it has their features, and so shares all that they are built from.
    run(workspace.cargo("build --locked --workspace --all-targets"))?;
    let (shell, folder) = (&workspace.shell, workspace.fresh_folder("package")?);
    workspace.copy_into(&shell.current_dir().join("python/gvbp"), &folder)?;
    let built = workspace.target.join(format!("debug/{DLL_PREFIX}gvbp_python{DLL_SUFFIX}"));
    shell.copy_file(
        built,
        folder.join(if cfg!(windows) { "gvbp/_native.pyd" } else { "gvbp/_native.abi3.so" }),
    )?;
    let python = python::environment(workspace, "tests", 10, &TEST_PACKAGES)?;
    run(cmd!(shell, "{python} -m pytest --quiet -p no:cacheprovider").env("PYTHONPATH", &folder))
}

/// Writes the sdist and the wheel into a folder, and tries the wheel in an environment of its own.
pub(crate) fn build(workspace: &Workspace, folder: &Path) -> Result<[PathBuf; 2]> {
    let (shell, python) = (&workspace.shell, python::environment(workspace, "maturin", 10, &BUILD_PACKAGES)?);
    // pyproject.toml names a backend that wraps maturin's.
    shell.set_var("MATURIN_NO_MISSING_BUILD_BACKEND_WARNING", "1");
    let maturin = python.with_file_name("maturin");
    run(cmd!(shell, "{maturin} sdist --out {folder}"))?;
    let sdist = file_in(workspace, folder, "gz")?;
    run(cmd!(shell, "{maturin} build --locked --release --interpreter {python} --out {folder}"))?;
    let wheel = file_in(workspace, folder, "whl")?;

    let trial = workspace.fresh_folder("python/trial")?;
    let python = python::environment(workspace, "trial", 10, &["--no-index", &wheel.to_string_lossy()])?;
    let (_outside, command) = (shell.push_dir(trial), python.with_file_name("gvbp"));
    run(cmd!(shell, "{python} -c {TRIAL}"))?;
    run(cmd!(shell, "{command} --version"))?;
    Ok([sdist, wheel])
}

fn file_in(workspace: &Workspace, folder: &Path, extension: &str) -> Result<PathBuf> {
    let mut files = workspace.shell.read_dir(folder)?.into_iter();
    files.find(|file| file.extension() == Some(extension.as_ref())).context("maturin has written no file")
}
