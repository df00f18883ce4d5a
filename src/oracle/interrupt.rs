//! Racket runs in process groups of its own, which Ctrl-C does not reach. So
//! the signal only sets a flag; every wait looks at it and returns an error,
//! and on the way out the processes and folders are dropped like any value.

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::flag;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let interrupted = Arc::new(AtomicBool::new(false));
    // Under `nohup` neither stream is a terminal, and a hang-up must stay ignored.
    let on_terminal = io::stdout().is_terminal() || io::stderr().is_terminal();
    let hang_up = on_terminal.then_some(SIGHUP);
    for signal in [SIGINT, SIGTERM].into_iter().chain(hang_up) {
        // This fails only for signals that cannot be caught.
        let _ = flag::register(signal, Arc::clone(&interrupted));
    }
    interrupted
});

/// Whether the user has asked lamtr to stop. Signals are caught from the first
/// call on, and `Racket::find` makes one.
pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

pub(super) fn check() -> Result<(), super::Error> {
    if interrupted() {
        return Err(super::Error::Interrupted);
    }
    Ok(())
}
