//! What a planner does on the page of a running `gvbp serve`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::{Value, json};

use super::devtools::{PATIENCE, Tab};
use crate::sandbox::{Running, Sandbox};

/// The pause between two looks at a condition.
const POLL: Duration = Duration::from_millis(20);

pub(super) struct Planner {
    pub(super) tab: Tab,
    _server: Running,
    pub(super) address: String,
    /// It holds the planner's files and the downloads.
    pub(super) folder: Sandbox,
}

/// An expression for the first element that matches.
fn first(selector: &str) -> String {
    format!("document.querySelector({})", json!(selector))
}

impl Planner {
    /// Starts a server with these further flags, and opens its page in a window of this width.
    pub(super) fn new(flags: &str, width: u32) -> Self {
        let (folder, mut address) = (Sandbox::with(&[]), String::new());
        let mut server = folder.start(&format!("serve --port 0 --threads 2 --time-cap 300 {flags}"));
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut address).unwrap();
        let mut tab = Tab::open(&folder.path(""));
        let screen = json!({"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false});
        tab.call("Emulation.setDeviceMetricsOverride", screen);
        let mut planner = Self { tab, _server: server, address: address.trim().to_owned(), folder };
        planner.load("");
        planner
    }

    /// Leaves the page, and loads it anew with this fragment.
    pub(super) fn load(&mut self, fragment: &str) {
        self.leave();
        self.tab.call("Page.navigate", json!({"url": format!("{}{fragment}", self.address)}));
        self.settle();
    }

    pub(super) fn leave(&mut self) {
        self.tab.call("Page.navigate", json!({"url": "about:blank"}));
        self.wait("location.href === 'about:blank'");
    }

    pub(super) fn reload(&mut self) {
        self.value("window.isOld = true");
        self.tab.call("Page.reload", json!({}));
        self.wait("!window.isOld");
        self.settle();
    }

    #[track_caller]
    pub(super) fn until<Found>(
        &mut self,
        what: &str,
        mut look: impl FnMut(&mut Self) -> Option<Found>,
    ) -> Found {
        let started = Instant::now();
        while started.elapsed() < PATIENCE {
            if let Some(found) = look(self) {
                return found;
            }
            assert!(self.tab.errors.is_empty(), "{:?}", self.tab.errors);
            thread::sleep(POLL);
        }
        let said =
            "[...document.querySelectorAll('#totals, .message, #status')].map(({innerText}) => innerText)";
        panic!("never true: {what}\n{:?}", self.tab.evaluate(said, false));
    }

    #[track_caller]
    pub(super) fn wait(&mut self, condition: &str) {
        self.until(condition, |planner| {
            (planner.tab.evaluate(condition, false) == Ok(true.into())).then_some(())
        });
    }

    #[track_caller]
    pub(super) fn wait_in_plan(&mut self, condition: &str) {
        self.until(condition, |planner| {
            (planner.tab.evaluate(condition, true) == Ok(true.into())).then_some(())
        });
    }

    /// Waits until the page shows the reading of its input.
    #[track_caller]
    pub(super) fn settle(&mut self) {
        self.wait("document.body.ariaBusy === 'false'");
    }

    /// Waits until an element is shown with this text in it.
    #[track_caller]
    pub(super) fn sees(&mut self, selector: &str, text: &str) {
        let words = format!(r"{}.innerText.replace(/\s+/g, ' ')", first(selector));
        self.wait(&format!("{}.checkVisibility() && {words}.includes({})", first(selector), json!(text)));
    }

    #[track_caller]
    pub(super) fn value(&mut self, expression: &str) -> Value {
        self.tab.evaluate(expression, false).unwrap()
    }

    pub(super) fn text(&mut self, selector: &str) -> String {
        self.value(&format!("{}.innerText", first(selector))).as_str().unwrap().to_owned()
    }

    pub(super) fn shows(&mut self, selector: &str) -> bool {
        self.value(&format!("{}?.checkVisibility()", first(selector))) == true
    }

    pub(super) fn drop_file(&mut self, name: &str, contents: impl AsRef<[u8]>) {
        self.drop_on("#items-step", name, contents);
    }

    /// Writes a file, drops it on a step, and waits until that has read it.
    pub(super) fn drop_on(&mut self, step: &str, name: &str, contents: impl AsRef<[u8]>) {
        self.folder.write(name, contents);
        let data = json!({"items": [], "files": [self.folder.path(name)], "dragOperationsMask": 1});
        let top =
            self.value(&format!("{0}.scrollIntoView(), {0}.getBoundingClientRect().top + 20", first(step)));
        for phase in ["dragEnter", "dragOver", "drop"] {
            self.tab
                .call("Input.dispatchDragEvent", json!({"type": phase, "x": 150, "y": top, "data": data}));
        }
        self.sees(step, name);
        self.settle();
    }

    /// Presses Tab, Enter, the space bar or ArrowDown.
    pub(super) fn key(&mut self, key: &str) {
        let (code, text) = match key {
            "Tab" => (9, ""),
            "Enter" => (13, "\r"),
            " " => (32, " "),
            _ => (40, ""),
        };
        for (phase, text) in [("keyDown", text), ("keyUp", "")] {
            let event = json!({"type": phase, "key": key, "windowsVirtualKeyCode": code, "text": text});
            self.tab.call("Input.dispatchKeyEvent", event);
        }
    }

    /// Presses Tab until a control has the focus.
    #[track_caller]
    pub(super) fn tab_to(&mut self, selector: &str) {
        let has_focus = format!("document.activeElement === {}", first(selector));
        let is_reached = (0..100).any(|_| {
            self.key("Tab");
            self.value(&has_focus) == true
        });
        assert!(is_reached, "Tab never leads to {selector}");
    }

    #[track_caller]
    fn focus(&mut self, selector: &str) {
        self.wait(&format!("({0}.focus(), document.activeElement === {0})", first(selector)));
    }

    /// Presses a button, ticks a box, or opens a panel.
    #[track_caller]
    pub(super) fn press(&mut self, selector: &str) {
        self.focus(selector);
        self.key(" ");
    }

    #[track_caller]
    pub(super) fn type_in(&mut self, selector: &str, text: &str) {
        self.focus(selector);
        self.value("document.activeElement.select()");
        self.tab.call("Input.insertText", json!({"text": text}));
        self.settle();
    }

    /// Chooses the entry of a menu that has this label.
    #[track_caller]
    pub(super) fn choose(&mut self, selector: &str, label: &str) {
        self.focus(selector);
        let option =
            format!("[...document.activeElement.options].findLast(({{text}}) => text === {})", json!(label));
        self.value(&format!(
            "{option}.selected = true; document.activeElement.dispatchEvent(new Event('change'))"
        ));
        self.settle();
    }

    /// Packs, and gives the solution that is downloaded.
    #[track_caller]
    pub(super) fn pack(&mut self, stem: &str) -> Value {
        self.press("#pack");
        self.sees("#status", "Done");
        self.download("#download-json", &format!("{stem}-plan.json")).parse().unwrap()
    }

    /// Presses a button that saves a file of this name, and gives its text.
    #[track_caller]
    pub(super) fn download(&mut self, selector: &str, name: &str) -> String {
        let path = self.folder.path(name);
        fs::remove_file(&path).ok();
        self.press(selector);
        self.until(name, |_| fs::read_to_string(&path).ok().filter(|text| !text.is_empty()))
    }

    /// The command line that the page gives.
    pub(super) fn command(&mut self) -> String {
        self.value(&format!("{}.textContent", first("#command"))).as_str().unwrap().to_owned()
    }

    /// Runs the page's command line in a shell, which must succeed.
    #[track_caller]
    pub(super) fn run_command(&mut self, more_flags: &str) {
        let script = format!(r#"gvbp() {{ "$0" "$@"; }}; {} {more_flags}"#, self.command());
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_gvbp")]).current_dir(self.folder.path(""));
        assert_cmd::Command::from_std(shell).timeout(PATIENCE).assert().success();
    }

    /// The jobs that the server is working on.
    pub(super) fn running_jobs(&self) -> Value {
        let host = self.address.trim_start_matches("http://").trim_end_matches('/');
        let (mut stream, mut answer) = (TcpStream::connect(host).unwrap(), String::new());
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        write!(stream, "GET /health HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n").unwrap();
        stream.read_to_string(&mut answer).unwrap();
        answer.split_once("\r\n\r\n").unwrap().1.parse::<Value>().unwrap()["running"].take()
    }
}

impl Drop for Planner {
    fn drop(&mut self) {
        assert!(thread::panicking() || self.tab.errors.is_empty(), "{:?}", self.tab.errors);
    }
}
