//! Keeps workers between questions, and replaces those that die, hang or grow.
//! A worker has one program at a time, so the program at fault is always known.

use super::monitor::Monitor;
use super::worker::{Language, Reply, Worker};
use super::{Error, Limits, Racket, Subject, Task, Verdict};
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

    pub fn ask(
        &self,
        racket: &Racket,
        limits: Limits,
        subject: &Subject,
        task: Task,
    ) -> Result<Reply, Error> {
        let language = Language::of(subject.bytes());
        if let Some(mut worker) = self.take(language) {
            let reply = worker.ask(racket, limits, subject, task)?;
            // A used worker may have died of its past, or by another hand. Only
            // the death of a fresh one is held against the program.
            let died = worker.is_dead() && reply.answer.verdict != Verdict::Timeout;
            if !died {
                self.keep(worker);
                return Ok(reply);
            }
        }
        let language = language.unwrap_or(Language::Base);
        let mut worker = Worker::start(racket, limits, language, self.monitor.as_deref())?;
        let reply = worker.ask(racket, limits, subject, task)?;
        self.keep(worker);
        Ok(reply)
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
