//! Keeps workers between questions, and replaces those that die, hang or grow.
//! A worker has one program at a time, so the program at fault is always known.

use super::monitor::Monitor;
use super::worker::{Language, Question, Reply, Worker};
use super::{Error, Oracle, Verdict};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Holds at most one worker for each language and each thread that asks.
#[derive(Default)]
pub(super) struct Pool {
    idle: Mutex<Vec<Worker>>,
    monitor: Option<Arc<Monitor>>,
}

impl Pool {
    /// Its workers run each program under the monitor.
    pub fn monitored(monitor: Arc<Monitor>) -> Self {
        Self {
            monitor: Some(monitor),
            ..Self::default()
        }
    }

    pub fn ask(&self, oracle: &Oracle, mut question: Question) -> Result<Reply, Error> {
        let language = Language::of(question.subject.bytes());
        let mut used = self.take(language);
        loop {
            let is_fresh = used.is_none();
            let start = || {
                Worker::start(
                    oracle,
                    language.unwrap_or(Language::Base),
                    self.monitor.as_deref(),
                )
            };
            let mut worker = used.take().map_or_else(start, Ok)?;
            let reply = worker.ask(&oracle.racket, oracle.limits, question)?;
            // A used worker may have died of its past, or by another hand, and a run
            // inside it has no limits of its own. Neither is held against the program.
            let ran_inside = reply.answer.run.is_some() && !question.isolate;
            let is_final = is_fresh && !ran_inside || reply.answer.verdict == Verdict::Timeout;
            if is_final || !worker.is_dead() {
                self.keep(worker);
                return Ok(reply);
            }
            question.isolate = true;
        }
    }

    /// Any worker will do for a program in a language that none is warm for.
    fn take(&self, language: Option<Language>) -> Option<Worker> {
        let mut idle = self.idle();
        let suits = |worker: &Worker| language.is_none_or(|it| it == worker.language());
        let position = idle.iter().rposition(suits)?;
        Some(idle.remove(position))
    }

    fn keep(&self, worker: Worker) {
        if !worker.is_dead() && !worker.has_grown() {
            self.idle().push(worker);
        }
    }

    pub(super) fn idle(&self) -> MutexGuard<'_, Vec<Worker>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
