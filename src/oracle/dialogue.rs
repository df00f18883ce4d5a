//! A long-lived Racket process that takes requests and answers in lines.

use super::plain::NO_OPTIMIZE;
use super::process::{Group, POLL};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// Starting takes a few seconds, whatever time the user gives a program.
pub(super) const START_TIME: Duration = Duration::from_secs(120);

pub(super) struct Dialogue {
    pub group: Group,
    lines: Receiver<String>,
    /// The process's own standard error.
    log: File,
}

impl Dialogue {
    /// The process starts with the optimizer off.
    pub fn start(racket: &mut Command) -> io::Result<Self> {
        let log = tempfile::tempfile()?;
        let mut group = Group::spawn(
            racket
                .env(NO_OPTIMIZE, "1")
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(log.try_clone()?),
        )?;
        let (sender, lines) = mpsc::channel();
        let output = group.child.stdout.take().map(BufReader::new);
        std::thread::Builder::new().spawn(move || {
            let lines = output.into_iter().flat_map(BufRead::lines);
            lines
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        })?;
        Ok(Self { group, lines, log })
    }

    pub fn send(&mut self, request: &str) {
        if let Some(requests) = &mut self.group.child.stdin {
            // If the process is gone, `poll` finds that out.
            let _ = requests.write_all(format!("{request}\n").as_bytes());
        }
    }

    /// The next line, if it comes within a moment.
    pub fn poll(&self) -> Result<String, RecvTimeoutError> {
        self.lines.recv_timeout(POLL)
    }

    /// What the log has gained since last asked, up to `most` bytes.
    pub fn take_log(&mut self, most: u64) -> io::Result<String> {
        let mut bytes = Vec::new();
        self.log.rewind()?;
        (&self.log).take(most).read_to_end(&mut bytes)?;
        self.log.set_len(0)?;
        self.log.rewind()?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}
