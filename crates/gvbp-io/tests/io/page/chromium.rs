//! Finding and starting headless Chromium. The tests of `gvbp serve` link to this file.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const NAMES: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const FLAGS: [&str; 7] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

/// The command of a browser that keeps its profile in a folder which this process made.
///
/// The browser is `GVBP_CHROMIUM`, or else one on the `PATH`. Without one, the test fails.
pub(super) fn command(folder: &Path) -> Command {
    let mut command = Command::new(find().expect(
        "this test needs Chromium or Chrome: install the package `chromium` (`cargo xtask test` does), \
         or put the browser's path in GVBP_CHROMIUM",
    ));
    command.args(FLAGS).args(is_roots(folder).then_some("--no-sandbox"));
    command.arg(format!("--user-data-dir={}", folder.join("profile").display()));
    command
}

fn find() -> Option<PathBuf> {
    let on_path = || {
        let path = env::var_os("PATH")?;
        env::split_paths(&path)
            .flat_map(|folder| NAMES.map(|name| folder.join(name)))
            .find(|file| file.is_file())
    };
    env::var_os("GVBP_CHROMIUM").map(PathBuf::from).or_else(on_path)
}

/// Whether a file that this process made is root's. Chromium has no sandbox for root, and will not start with one.
#[cfg(unix)]
fn is_roots(file: &Path) -> bool {
    std::os::unix::fs::MetadataExt::uid(&fs::metadata(file).unwrap()) == 0
}

#[cfg(not(unix))]
fn is_roots(_: &Path) -> bool {
    false
}
