//! Ctrl-C, SIGTERM and SIGHUP ask for the best result so far. A further Ctrl-C or SIGTERM quits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use gvbp::Cancel;
use gvbp_frontend::{Result, files};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::exit::Exit;

const POLL: Duration = Duration::from_millis(20);
/// `timeout` and process supervisors signal the process and then its group. That is one request.
const ECHO: Duration = Duration::from_millis(50);

/// Takes over the signals, and returns the switch that the first one throws.
pub(crate) fn watch() -> Result<Cancel> {
    let received = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&received))?;
    }
    // A closing terminal and its shell each send SIGHUP, so it never counts as the second signal.
    let hung_up = Arc::new(AtomicBool::new(false));
    #[cfg(unix)]
    if !may_ignore_hangups() {
        signal_hook::flag::register(signal_hook::consts::SIGHUP, Arc::clone(&hung_up))?;
    }
    let cancel = Cancel::new();
    let switch = cancel.clone();
    thread::Builder::new().spawn(move || {
        wait_for(&[&received, &hung_up]);
        switch.cancel();
        thread::sleep(ECHO);
        received.store(false, Ordering::Relaxed);
        wait_for(&[&received]);
        files::discard_temporary();
        signal_hook::low_level::exit(Exit::Interrupted as i32);
    })?;
    Ok(cancel)
}

fn wait_for(flags: &[&AtomicBool]) {
    while !flags.iter().any(|flag| flag.load(Ordering::Relaxed)) {
        thread::sleep(POLL);
    }
}

/// Whether the process was started with SIGHUP ignored, as by `nohup`.
///
/// Linux says so in `/proc`. Elsewhere it is assumed if no output goes to a terminal, which `nohup` ensures.
#[cfg(unix)]
fn may_ignore_hangups() -> bool {
    use std::io::{self, IsTerminal};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal_hook::consts::SIGHUP - 1) & 1 == 1,
        None => !io::stdout().is_terminal() && !io::stderr().is_terminal(),
    }
}
