//! The installed Racket, as something to ask about programs: by plain
//! `raco make` and `racket`, or by a pool of workers that keep the checker warm.
//! Either way Racket sees only a copy, runs under limits, and leaves nothing.

mod answer;
mod compiled;
mod dialogue;
pub mod expansion;
mod health;
mod installation;
mod interrupt;
pub mod monitor;
mod plain;
mod pool;
mod process;
mod scratch;
mod searcher;
mod subject;
#[cfg(test)]
pub(crate) mod tests;
mod transcript;
mod worker;

pub use answer::{Answer, Ending, Message, Rewrite, Run, Task, Verdict};
pub use installation::Racket;
pub use interrupt::interrupted;
pub use monitor::{Belief, Monitored};
pub use process::Limits;
pub use searcher::Searchers;
pub use subject::Subject;

use expansion::{Expander, Expansion};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

pub const OLDEST_RACKET: &str = "8.7";

/// Why Racket could not be asked. Whatever a program does to Racket is an
/// [`Answer`], never one of these.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "Racket is not installed: there is no `racket` on the PATH\n\
         Install it with `sudo apt-get install racket` or `brew install --cask racket`, \
         or name it with `--racket PATH`."
    )]
    NotInstalled,
    #[error(
        "{} is not a working Racket: {reason}\n\
         Install one with `sudo apt-get install racket` or `brew install --cask racket`.",
        path.display()
    )]
    NotRacket { path: PathBuf, reason: String },
    #[error(
        "{} has no Typed Racket\nInstall it with `raco pkg install --auto typed-racket-lib`.",
        .0.display()
    )]
    NoTypedRacket(PathBuf),
    #[error(
        "the fast oracle does not work with this Racket \
         (`lamtr compare --oracle raco` does without it): {0}"
    )]
    Driver(String),
    #[error("the monitor does not work with this Racket: {0}")]
    Monitor(String),
    #[error("this command asks one Racket, so give --racket once")]
    SeveralRackets,
    #[error("could not run Racket in a temporary folder: {0}")]
    Io(#[from] std::io::Error),
    #[error("interrupted")]
    Interrupted,
}

/// Share one between threads: each call blocks, and keeps one core busy.
pub struct Oracle {
    racket: Racket,
    limits: Limits,
    cache: Option<PathBuf>,
    modules: compiled::Modules,
    expander: OnceLock<Option<Expander>>,
    pool: pool::Pool,
    monitoring: monitor::Monitoring,
    compiled: scratch::CompiledFolders,
}

impl Oracle {
    pub fn new(racket: Racket, limits: Limits) -> Self {
        Self {
            racket,
            limits,
            cache: None,
            modules: compiled::Modules::default(),
            expander: OnceLock::new(),
            pool: pool::Pool::default(),
            monitoring: monitor::Monitoring::default(),
            compiled: scratch::CompiledFolders::default(),
        }
    }

    /// Keeps expansions and lamtr's own compiled modules in `cache` for later runs.
    pub fn with_cache(self, cache: Option<PathBuf>) -> Self {
        Self { cache, ..self }
    }

    pub fn cache(&self) -> Option<&Path> {
        self.cache.as_deref()
    }

    /// `lamtr` in the user's folder for caches.
    pub fn usual_cache() -> Option<PathBuf> {
        let named = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
        let caches = named.filter(|folder| folder.is_absolute());
        let caches = caches.or_else(|| Some(std::env::home_dir()?.join(".cache")));
        Some(caches?.join("lamtr"))
    }

    /// What Racket's expander makes of a program.
    pub fn expand(&self, subject: &Subject) -> Result<Expansion, Error> {
        let start = || Expander::new(self.racket.clone(), self.limits, self.cache()).ok();
        let expander = self.expander.get_or_init(start).as_ref();
        let expander = expander.ok_or_else(|| std::io::Error::other("no folder for expansions"))?;
        match subject.file() {
            Some(file) => expander.expand(&file),
            None => expander.expand_subject(subject),
        }
    }

    pub fn racket(&self) -> &Racket {
        &self.racket
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Asks `raco make` and `racket`, in fresh processes: about two seconds.
    pub fn plain(&self, subject: &Subject, task: Task) -> Result<Answer, Error> {
        plain::ask(&self.racket, self.limits, subject, task, &self.compiled)
    }

    /// Asks a warm worker, starting one if none is idle: some milliseconds for a
    /// verdict or a run, and some tens if the run needs a process of its own. An
    /// optimized one does, since a false type lets it write all over memory.
    pub fn fast(&self, subject: &Subject, task: Task) -> Result<Answer, Error> {
        Ok(self.ask(subject, task, task == Task::RunOptimized)?.answer)
    }

    /// [`Task::RunOptimized`] for a program that is known to be well typed.
    pub fn fast_optimized_and_safe(&self, subject: &Subject) -> Result<Answer, Error> {
        Ok(self.ask(subject, Task::RunOptimized, false)?.answer)
    }

    fn ask(&self, subject: &Subject, task: Task, isolate: bool) -> Result<worker::Reply, Error> {
        let question = worker::Question {
            subject,
            task,
            isolate,
            compiled: Some(&self.compiled),
        };
        self.pool.ask(self, question)
    }

    /// The first verdict other than `verdict` that a worker gives, in `tries` tries
    /// or as many as fit into `budget` of processor time.
    pub fn other_verdict(
        &self,
        subject: &Subject,
        verdict: Verdict,
        tries: u32,
        budget: Duration,
    ) -> Result<Option<Verdict>, Error> {
        let mut spent = Duration::ZERO;
        for _ in 0..tries {
            let reply = self.ask(subject, Task::Check, false)?;
            if reply.answer.verdict != verdict {
                return Ok(Some(reply.answer.verdict).filter(|other| !other.is_limit()));
            }
            spent += reply.checking_time;
            if spent >= budget {
                break;
            }
        }
        Ok(None)
    }
}
