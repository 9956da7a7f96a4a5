//! A folder to run `gvbp` in, and the instances that several tests use.

use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Longer than any test needs on a busy machine; only a hang gets this far.
const PATIENCE: Duration = Duration::from_secs(30);

/// Four tiles that fill two sheets in one way only.
pub(crate) const TILES: &str = r#"{
    "name": "tiles",
    "bins": [{"id": "sheet", "size": [4, 2], "capacity": {"kg": 10}}],
    "items": [{"id": "tile", "size": [2, 2], "weights": {"kg": 4.5}, "quantity": 4}]
}"#;

/// A solution of [`TILES`] with a sheet to spare.
pub(crate) const LOOSE_TILES: &str = r#"{"bins": [
    {"bin": "sheet", "items": [{"id": "tile", "position": [0, 0], "size": [2, 2]},
                               {"id": "tile", "position": [2, 0], "size": [2, 2]}]},
    {"bin": "sheet", "items": [{"id": "tile", "position": [0.5, 0], "size": [2, 2]}]},
    {"bin": "sheet", "items": [{"id": "tile", "position": [2, 0], "size": [2, 2]}]}
], "lower_bound": 2}"#;

/// Boxes of many sizes, whose optimum no search proves while a test waits.
pub(crate) fn hard(boxes: u64) -> String {
    let side = |seed: u64| {
        12 + (seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_mul(seed) >> 32) % 37
    };
    let item = |number: u64| json!({"id": number.to_string(), "size": ([1, 2, 3].map(|axis| side(3 * number + axis)))});
    json!({"bins": [{"id": "crate", "size": [100, 100, 100]}], "items": Value::from_iter((0..boxes).map(item))}).to_string()
}

pub(crate) struct Sandbox(TempDir);

/// What a run printed.
pub(crate) struct Printed {
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Printed {
    pub(crate) fn json(&self) -> Value {
        self.out.parse().unwrap()
    }
}

impl Sandbox {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in the folder, hidden ones included.
    pub(crate) fn listing(&self) -> String {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names.join(" ")
    }

    /// `gvbp` with these arguments, which are split as a shell would.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        // A child inherits an ignored SIGHUP, as under `nohup`, but not a handled one.
        static HANDLE_HANGUPS: std::sync::Once = std::sync::Once::new();
        HANDLE_HANGUPS.call_once(|| {
            let has_hung_up = Arc::new(AtomicBool::new(false));
            signal_hook::flag::register(signal_hook::consts::SIGHUP, has_hung_up).unwrap();
        });
        let mut command = Command::new(env!("CARGO_BIN_EXE_gvbp"));
        command
            .current_dir(self.0.path())
            .args(shlex::split(arguments).unwrap())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("GVBP_TOKEN")
            .env_remove("COLUMNS");
        command
    }

    /// Runs to the end, which must come with this exit code.
    #[track_caller]
    pub(crate) fn run(&self, arguments: &str, code: i32) -> Printed {
        self.feed(arguments, "", code)
    }

    #[track_caller]
    pub(crate) fn feed(&self, arguments: &str, input: &str, code: i32) -> Printed {
        let mut command = assert_cmd::Command::from_std(self.command(arguments));
        let assert = command.timeout(PATIENCE).write_stdin(input).assert().code(code);
        let text = |bytes: &[u8]| String::from_utf8(bytes.to_vec()).unwrap();
        Printed { out: text(&assert.get_output().stdout), err: text(&assert.get_output().stderr) }
    }

    /// Checks that a run exits with 2, prints no result, and names this cause.
    #[track_caller]
    pub(crate) fn refuses(&self, arguments: &str, cause: &str) {
        let Printed { out, err } = self.run(arguments, 2);
        assert!(out.is_empty() && err.contains(cause), "gvbp {arguments}: {err}");
    }

    /// Starts a run with pipes on all three streams.
    pub(crate) fn start(&self, arguments: &str) -> Running {
        let mut command = self.command(arguments);
        Running(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }
}

/// A run that does not outlive its test.
pub(crate) struct Running(pub(crate) Child);

impl Running {
    pub(crate) fn exit_code(&mut self) -> Option<i32> {
        eventually(|| self.0.try_wait().unwrap()).code()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Asks until there is an answer.
#[track_caller]
pub(crate) fn eventually<Answer>(mut ask: impl FnMut() -> Option<Answer>) -> Answer {
    let started = Instant::now();
    loop {
        if let Some(answer) = ask() {
            return answer;
        }
        assert!(started.elapsed() < PATIENCE, "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}
