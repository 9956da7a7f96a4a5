//! The system tools that a command needs: finding them, and installing those that are missing.

mod manager;
pub(crate) mod python;

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use crate::workspace::Workspace;

/// The variable that names a browser to the tests of the web page.
pub(crate) const BROWSER_VARIABLE: &str = "GVBP_CHROMIUM";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tool {
    Cmake,
    Compiler,
    Libclang,
    Browser,
    Python,
}

impl Tool {
    /// What it takes to compile HiGHS and to generate its bindings.
    pub(crate) const FOR_BUILD: [Self; 3] = [Self::Cmake, Self::Compiler, Self::Libclang];

    fn description(self) -> &'static str {
        match self {
            Self::Cmake => "cmake (builds HiGHS)",
            Self::Compiler => "a C++ compiler with make (compiles HiGHS)",
            Self::Libclang => "libclang (reads the headers of HiGHS)",
            Self::Browser => "Chromium (tests the web page)",
            Self::Python => "Python with venv (builds and tests the Python package)",
        }
    }

    fn is_present(self) -> bool {
        let runs = |variable: &str, usual: &str| {
            succeeds(env::var_os(variable).unwrap_or(usual.into()), &["--version"])
        };
        match self {
            Self::Cmake => runs("CMAKE", "cmake"),
            // On Windows only the build finds the compiler, which Rust's own linker comes with.
            Self::Compiler => {
                cfg!(windows) || (env::var_os("CXX").is_some() || runs("CXX", "c++")) && runs("MAKE", "make")
            }
            Self::Libclang => has_libclang(),
            Self::Browser => browser().is_some(),
            Self::Python => python::find(10).is_some(),
        }
    }
}

/// Installs those of the tools that are missing. Where that is not allowed, the error has the command.
pub(crate) fn require(workspace: &Workspace, tools: &[Tool]) -> Result<()> {
    let missing = || tools.iter().copied().filter(|tool| !tool.is_present()).collect::<Vec<_>>();
    let list = |tools: &[Tool]| tools.iter().map(|tool| tool.description()).collect::<Vec<_>>().join(", ");
    let before = missing();
    if before.is_empty() {
        return Ok(());
    }
    eprintln!("This machine lacks {}.", list(&before));
    manager::install(workspace, &before)?;
    let after = missing();
    ensure!(after.is_empty(), "even after the installation this machine lacks {}", list(&after));
    Ok(())
}

/// Whether a program runs and ends well. It prints nothing.
pub(crate) fn succeeds(program: impl AsRef<OsStr>, arguments: &[&str]) -> bool {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    command.status().is_ok_and(|status| status.success())
}

pub(crate) fn browser() -> Option<PathBuf> {
    let usual = [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ];
    let found = || usual.into_iter().find(|browser| succeeds(browser, &["--version"])).map(PathBuf::from);
    env::var_os(BROWSER_VARIABLE).map(PathBuf::from).or_else(found)
}

/// Looks for the library under the name that its development package gives it, since only that package
/// also brings the compiler's own headers.
fn has_libclang() -> bool {
    let roots = [
        "/usr",
        "/usr/local",
        "/Library/Developer/CommandLineTools/usr",
        "/opt/homebrew/opt/llvm",
        "/usr/local/opt/llvm",
    ];
    let nested =
        ["/usr/lib", "/usr/lib64"].into_iter().filter_map(|folder| Path::new(folder).read_dir().ok());
    let nested = nested.flatten().flatten().map(|entry| entry.path());
    let others = [
        "/Applications/Xcode.app/Contents/Developer/Toolchains/XcodeDefault.xctoolchain/usr",
        r"C:\Program Files\LLVM",
    ];
    let has_library = |root: PathBuf| {
        let files = ["lib/libclang.so", "lib64/libclang.so", "lib/libclang.dylib", "bin/libclang.dll"];
        files.iter().any(|file| root.join(file).exists())
    };
    env::var_os("LIBCLANG_PATH").is_some()
        || roots.into_iter().chain(others).map(PathBuf::from).chain(nested).any(has_library)
}
