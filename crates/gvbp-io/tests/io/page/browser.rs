//! Runs checks inside a page in headless Chromium.

use std::fs;
use std::path::Path;
use std::process::Output;

use super::chromium;

/// Hears the errors of the page's own scripts.
const LISTENER: &str = "const errors = []; addEventListener('error', (event) => errors.push(event.message));";

/// Opens a page in a window of this width, and runs the function of this name in `checks.js`.
pub(super) fn check(page: &str, width: u32, checks: &str) {
    let script = include_str!("checks.js");
    let page = page.replacen("<head>", &format!("<head><script>{LISTENER}</script>"), 1)
        + &format!("<script>{{{script}\nrun({checks});}}</script>");
    let folder = tempfile::tempdir().unwrap();
    let output = open(&page, folder.path(), &["--dump-dom", &format!("--window-size={width},900")]);
    let dom = String::from_utf8_lossy(&output.stdout);
    let verdict = dom.rsplit_once("<pre id=\"verdict\">").and_then(|(_, rest)| rest.split_once("</pre>"));
    let (verdict, _) =
        verdict.unwrap_or_else(|| panic!("no verdict: {}", String::from_utf8_lossy(&output.stderr)));
    assert_eq!(verdict, "passed");
}

/// The sheets of paper that a page takes, in the browser's default size.
pub(super) fn printed_pages(page: &str) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("plan.pdf");
    let output = open(page, folder.path(), &[&format!("--print-to-pdf={}", file.display())]);
    let document =
        fs::read(file).unwrap_or_else(|_| panic!("no PDF: {}", String::from_utf8_lossy(&output.stderr)));
    String::from_utf8_lossy(&document).matches("/Type /Page\n").count()
}

/// Saves a page in a folder, and runs the browser on it.
fn open(page: &str, folder: &Path, flags: &[&str]) -> Output {
    let file = folder.join("plan.html");
    fs::write(&file, page).unwrap();
    let mut browser = chromium::command(folder);
    browser.arg("--virtual-time-budget=10000").args(flags).arg(&file);
    browser
        .output()
        .unwrap_or_else(|cause| panic!("{} does not start: {cause}", browser.get_program().display()))
}
