//! Racket processes that search on their own, with Typed Racket's checker at hand.
//! `racket/search.rkt` describes the requests and the answers.

use super::dialogue::Dialogue;
use super::scratch::{Sources, embedded, temporary_folder};
use super::{Error, Oracle, interrupt};
use serde::de::DeserializeOwned;
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use tempfile::TempDir;

const SOURCES: Sources = &[
    embedded!("search.rkt"),
    embedded!("search-boundary.rkt"),
    embedded!("search-checker.rkt"),
    embedded!("search-constants.rkt"),
    embedded!("search-dice.rkt"),
    embedded!("search-invent.rkt"),
    embedded!("search-judgments.rkt"),
    embedded!("search-model.rkt"),
    embedded!("search-optimizer.rkt"),
    embedded!("search-programs.rkt"),
    embedded!("search-representation.rkt"),
    embedded!("search-terms.rkt"),
    embedded!("search-trials.rkt"),
    embedded!("search-types.rkt"),
    embedded!("search-witness.rkt"),
    embedded!("audit.rkt"),
    embedded!("audit-callable.rkt"),
    embedded!("monitor-answers.rkt"),
    embedded!("monitor-membership.rkt"),
    embedded!("monitor-shapes.rkt"),
    embedded!("system.rkt"),
];

/// Each trial has a limit on processor time. This one is for a process that waits for ever.
const LONGEST_SILENCE: Duration = Duration::from_secs(900);

/// Holds at most one process for each thread that asks.
pub struct Searchers<'a> {
    oracle: &'a Oracle,
    idle: Mutex<Vec<Searcher>>,
}

impl<'a> Searchers<'a> {
    pub fn new(oracle: &'a Oracle) -> Self {
        Self {
            oracle,
            idle: Mutex::default(),
        }
    }

    /// The answers to a request, up to the one that `is_last`. If a process that has worked
    /// before dies or falls silent, they end early, and the next request gets a new process.
    pub fn ask<Answer: DeserializeOwned>(
        &self,
        request: &str,
        is_last: impl Fn(&Answer) -> bool,
    ) -> Result<Vec<Answer>, Error> {
        let used = self.idle().pop();
        let is_new = used.is_none();
        let mut searcher = used.map_or_else(|| Searcher::start(self.oracle), Ok)?;
        let mut answers = Vec::new();
        searcher.dialogue.send(request);
        while let Some(line) = searcher.next_line()? {
            answers.extend(serde_json::from_str(&line).ok());
            if answers.last().is_some_and(&is_last) {
                self.idle().push(searcher);
                return Ok(answers);
            }
        }
        match is_new {
            true => Err(Error::Driver(searcher.dialogue.take_log(4096)?)),
            false => Ok(answers),
        }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Searcher>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Searcher {
    dialogue: Dialogue,
    _workplace: TempDir,
}

impl Searcher {
    fn start(oracle: &Oracle) -> Result<Self, Error> {
        let modules = oracle.compile(SOURCES)?.map_err(Error::Driver)?;
        interrupt::check()?;
        let workplace = temporary_folder()?;
        let mut racket = oracle.racket().command(oracle.limits().memory, None);
        racket.arg(modules.path().join("search.rkt"));
        Ok(Self {
            dialogue: Dialogue::start(racket.current_dir(workplace.path()))?,
            _workplace: workplace,
        })
    }

    fn next_line(&self) -> Result<Option<String>, Error> {
        let start = Instant::now();
        loop {
            interrupt::check()?;
            match self.dialogue.poll() {
                Err(RecvTimeoutError::Timeout) if start.elapsed() < LONGEST_SILENCE => {}
                line => return Ok(line.ok()),
            }
        }
    }
}
