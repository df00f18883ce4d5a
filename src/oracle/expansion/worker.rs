//! One long-lived Racket process running `racket/expand.rkt`, which describes the protocol.

use super::store::Store;
use crate::oracle::dialogue::{Dialogue, START_TIME};
use crate::oracle::process::Stopwatch;
use crate::oracle::worker::spelled;
use crate::oracle::{Error, Limits, Racket, interrupt};
use crate::syntax::number::Number;
use crate::syntax::reader::{DatumKind, MAX_SOURCE_BYTES, read_datums};
use rustix::process::{Pid, Signal, kill_process};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;
use tempfile::NamedTempFile;

pub struct Worker {
    dialogue: Dialogue,
    alive: bool,
}

pub struct Reply {
    /// How many units the file has.
    pub units: usize,
    pub files: Vec<PathBuf>,
    pub outcome: String,
}

impl Reply {
    fn parse(text: &str) -> Option<Self> {
        let (header, outcome) = text.strip_suffix('\n')?.split_once('\n')?;
        let header = read_datums(header).ok()?;
        let (units, files) = header.first()?.as_list()?.split_first()?;
        let DatumKind::Number(Number::Small(units)) = units.kind else {
            return None;
        };
        let files = files.iter().map(|file| match &file.kind {
            DatumKind::String(path) => Some(PathBuf::from(&**path)),
            _ => None,
        });
        Some(Self {
            units: units.try_into().ok()?,
            files: files.collect::<Option<_>>()?,
            outcome: outcome.to_owned(),
        })
    }
}

impl Worker {
    pub fn start(racket: &Racket, limits: Limits, store: &Store) -> Result<Self, Error> {
        let driver = store.driver(racket)?;
        let mut command = racket.command(limits.memory, None);
        command.arg(driver).arg(store.compiled());
        let mut worker = Self {
            dialogue: Dialogue::start(command.current_dir("/"))?,
            alive: true,
        };
        worker.follow(START_TIME)?;
        if !worker.alive {
            return Err(super::unfit(&worker.dialogue.take_log(limits.output)?));
        }
        Ok(worker)
    }

    pub fn is_alive(&self) -> bool {
        self.alive
    }

    /// The reply about one unit of `program`, whose neighbours lie in `folder`, or why there is none.
    pub fn ask(
        &mut self,
        program: &Path,
        folder: &Path,
        unit: usize,
        limits: Limits,
    ) -> Result<Result<Reply, String>, Error> {
        let output = NamedTempFile::with_prefix("lamtr-")?;
        let [program, folder, reply] = [program, folder, output.path()].map(spelled);
        let request = format!("(expand {program} {folder} {unit} {reply})");
        self.dialogue.send(&request);
        if !self.follow(limits.time)? {
            let seconds = limits.time.as_secs_f64();
            return Ok(Err(format!(
                "it took more than {seconds} s; a macro may loop (see `--timeout`)"
            )));
        }
        let mut bytes = Vec::new();
        output
            .take(MAX_SOURCE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        if bytes.len() > MAX_SOURCE_BYTES {
            return Ok(Err(format!(
                "the expansion has more than {MAX_SOURCE_BYTES} bytes"
            )));
        }
        let died =
            || "Racket died; a macro may loop, or need more memory (see `--memory`)".to_owned();
        Ok(Reply::parse(&String::from_utf8_lossy(&bytes)).ok_or_else(died))
    }

    /// Listens until the worker is ready again or dead. False if a step took more than `time`.
    fn follow(&mut self, time: Duration) -> Result<bool, Error> {
        let (mut child, mut in_time) = (None, true);
        let mut stopwatch = Stopwatch::start(self.dialogue.group.pid());
        loop {
            interrupt::check()?;
            match self.dialogue.poll() {
                Ok(event) => match event.trim_matches(['(', ')']).split_once(' ') {
                    Some(("forked", pid)) => {
                        child = pid
                            .parse()
                            .ok()
                            .filter(|&pid| pid > 1)
                            .and_then(Pid::from_raw)
                    }
                    Some(("reaped", _)) => child = None,
                    _ if event == "(ready)" => return Ok(in_time),
                    _ if event == "(compiling)" => {}
                    _ => continue,
                },
                Err(RecvTimeoutError::Disconnected) => {
                    self.alive = false;
                    return Ok(in_time);
                }
                Err(RecvTimeoutError::Timeout) if stopwatch.exceeds(time) => {
                    in_time = false;
                    match child.take() {
                        // It may have ended just now, which is as good.
                        Some(pid) => drop(kill_process(pid, Signal::KILL)),
                        None => drop(self.dialogue.group.end()?),
                    }
                }
                Err(RecvTimeoutError::Timeout) => continue,
            }
            stopwatch = Stopwatch::start(child.unwrap_or(self.dialogue.group.pid()));
        }
    }
}
