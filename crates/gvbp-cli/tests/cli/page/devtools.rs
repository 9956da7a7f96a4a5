//! One tab of headless Chromium, driven by the DevTools protocol over pipes.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use super::chromium;
use crate::sandbox::Running;

/// Longer than a browser needs on a busy machine; only a hang gets this far.
pub(super) const PATIENCE: Duration = Duration::from_secs(120);

pub(super) struct Tab {
    browser: Running,
    messages: Receiver<Value>,
    calls: u64,
    session: Option<Value>,
    /// Uncaught exceptions, and what the content security policy has refused.
    pub(super) errors: Vec<String>,
}

impl Tab {
    /// Starts a browser that keeps its profile and its downloads in a folder.
    pub(super) fn open(folder: &Path) -> Self {
        let plain = chromium::command(folder);
        // The browser reads descriptor 3 and writes 4. With frames in the page's process, one session reaches all.
        let mut shell = Command::new("sh");
        shell.args(["-c", r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#]);
        shell.arg(plain.get_program()).args(plain.get_args());
        shell.args(["--remote-debugging-pipe", "--disable-features=IsolateSandboxedIframes", "about:blank"]);
        let mut child = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (output, (sender, messages)) = (BufReader::new(child.stdout.take().unwrap()), mpsc::channel());
        thread::spawn(move || {
            let texts = output.split(0).map_while(Result::ok);
            texts
                .map_while(|text| serde_json::from_slice(&text).ok())
                .try_for_each(|message| sender.send(message))
        });
        let mut tab = Self { browser: Running(child), messages, calls: 0, session: None, errors: Vec::new() };
        tab.call("Browser.setDownloadBehavior", json!({"behavior": "allow", "downloadPath": folder}));
        let target = tab.call("Target.createTarget", json!({"url": "about:blank"}))["targetId"].take();
        let attached = tab.call("Target.attachToTarget", json!({"targetId": target, "flatten": true}));
        tab.session = Some(attached["sessionId"].clone());
        for domain in ["Page", "Runtime", "Log"] {
            tab.call(&format!("{domain}.enable"), json!({}));
        }
        tab.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true}));
        tab
    }

    #[track_caller]
    pub(super) fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.attempt(method, parameters).unwrap_or_else(|error| panic!("{method}: {error}"))
    }

    /// A call that may fail, as while the page is loading.
    pub(super) fn attempt(&mut self, method: &str, parameters: Value) -> Result<Value, Value> {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        self.browser.0.stdin.as_mut().unwrap().write_all(format!("{request}\0").as_bytes()).unwrap();
        loop {
            let mut message =
                self.messages.recv_timeout(PATIENCE).unwrap_or_else(|cause| panic!("{method}: {cause}"));
            let is_refusal = message["params"]["entry"]["source"] == "security"
                && message["params"]["entry"]["level"] == "error";
            if message["method"] == "Runtime.exceptionThrown" || is_refusal {
                self.errors.push(message["params"].to_string());
            } else if message["id"] == self.calls {
                return message.get("error").cloned().map_or(Ok(message["result"].take()), Err);
            }
        }
    }

    /// The value of an expression in the page, or in its one frame.
    pub(super) fn evaluate(&mut self, expression: &str, in_frame: bool) -> Result<Value, Value> {
        let mut parameters = json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        if in_frame {
            let frame = self.attempt("Page.getFrameTree", json!({}))?["frameTree"]["childFrames"][0]["frame"]
                ["id"]
                .take();
            let mut world =
                self.attempt("Page.createIsolatedWorld", json!({"frameId": frame, "worldName": "test"}))?;
            parameters["contextId"] = world["executionContextId"].take();
        }
        let mut outcome = self.attempt("Runtime.evaluate", parameters)?;
        outcome.get("exceptionDetails").cloned().map_or(Ok(outcome["result"]["value"].take()), Err)
    }
}

/// The browser closes by itself once its pipe does, and then leaves no process that writes to its profile.
impl Drop for Tab {
    fn drop(&mut self) {
        drop(self.browser.0.stdin.take());
        while self.messages.recv_timeout(PATIENCE).is_ok() {}
    }
}
