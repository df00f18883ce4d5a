//! The wall time and peak memory of a whole process.

use rustix::process::{Pid, Signal, kill_process};
use std::fmt;
use std::io;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use wait4::Wait4;

const TIME_LIMIT: Duration = Duration::from_secs(60);

/// A quick command is repeated until this much time or `MOST_RUNS` runs are spent.
const REPEAT_FOR: Duration = Duration::from_secs(3);
const MOST_RUNS: usize = 51;

#[derive(Clone, Copy)]
pub struct Measurement {
    pub time: Duration,
    /// User and system time, with that of the processes it waited for.
    pub processor: Duration,
    pub peak_bytes: u64,
    pub timed_out: bool,
}

impl fmt::Display for Measurement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.timed_out {
            return write!(out, "over {TIME_LIMIT:?}");
        }
        write!(out, "{:.1?}, {} MiB", self.time, self.peak_bytes >> 20)
    }
}

/// The run of median time. `prepare` makes each run start from nothing.
pub fn median(mut prepare: impl FnMut() -> io::Result<Command>) -> io::Result<Measurement> {
    let started = Instant::now();
    let mut runs = Vec::new();
    while runs.is_empty() || (runs.len() < MOST_RUNS && started.elapsed() < REPEAT_FOR) {
        runs.push(once(&mut prepare()?, TIME_LIMIT)?);
    }
    runs.sort_by_key(|run| run.time);
    Ok(runs[runs.len() / 2])
}

/// A command that fails is an error: a quick refusal must not pass for speed.
pub fn once(command: &mut Command, limit: Duration) -> io::Result<Measurement> {
    let started = Instant::now();
    let mut child = command.stdout(Stdio::null()).spawn()?;
    let pid = Pid::from_child(&child);
    let (finished, wait_for_finish) = mpsc::channel::<()>();
    let watchdog = std::thread::spawn(move || {
        wait_for_finish.recv_timeout(limit) == Err(RecvTimeoutError::Timeout)
            && kill_process(pid, Signal::KILL).is_ok()
    });
    let usage = child.wait4()?;
    let time = started.elapsed();
    drop(finished);
    let timed_out = watchdog.join().is_ok_and(|killed| killed);
    if !timed_out && !usage.status.success() {
        return Err(io::Error::other(format!("{command:?}: {}", usage.status)));
    }
    Ok(Measurement {
        time,
        processor: usage.rusage.utime + usage.rusage.stime,
        peak_bytes: usage.rusage.maxrss,
        timed_out,
    })
}
