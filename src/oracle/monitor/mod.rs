//! Runs under the monitor of `racket/monitor.rkt`, which tests each value against
//! the type that Typed Racket gave its expression.

mod belief;
mod cause;
#[cfg(test)]
mod tests;

pub use belief::{Belief, Call, Kind};

use super::compiled::Compiled;
use super::pool::Pool;
use super::process::{self};
use super::scratch::{Scratch, Sources, embedded};
use super::worker::Question;
use super::{Answer, Error, Limits, Oracle, Subject, Task, Verdict, plain};
use lexpr::Value;
use serde::{Deserialize, Serialize};
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::process::Command;
use std::sync::{Arc, Mutex, PoisonError};

const SOURCES: Sources = &[
    embedded!("monitor.rkt"),
    embedded!("monitor-instrument.rkt"),
    embedded!("monitor-answers.rkt"),
    embedded!("monitor-calls.rkt"),
    embedded!("monitor-checks.rkt"),
    embedded!("monitor-membership.rkt"),
    embedded!("monitor-shapes.rkt"),
    embedded!("monitor-sites.rkt"),
    embedded!("monitor-source.rkt"),
    embedded!("monitor-suspects.rkt"),
    embedded!("monitor-words.rkt"),
    embedded!("project.rkt"),
];

/// What the monitor saw of one program, with its `main` and `test` submodules.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Monitored {
    /// The run ends at a false belief, with status 1 and no message.
    pub answer: Answer,
    /// How many checks were placed in the forms that began to run.
    pub checks: u64,
    /// Whether the run came to rest on an unsafe import or operation. From then
    /// on only a library function's false result on sound arguments counts.
    pub trusting: bool,
    pub belief: Option<Belief>,
    /// The innermost call under which a contract error arose that nothing caught.
    pub failure: Option<Call>,
}

impl Monitored {
    /// Whether the program ran with no check in it, so that silence shows nothing.
    pub fn is_blind(&self) -> bool {
        self.answer.run.is_some() && self.checks == 0
    }
}

/// The monitor, compiled for one Racket.
pub(super) struct Monitor {
    folder: Arc<Compiled>,
    /// Begins each of the monitor's lines. A program cannot know it, and so cannot forge one.
    mark: String,
}

impl Monitor {
    fn compile(oracle: &Oracle) -> Result<Self, Error> {
        let folder = oracle.compile(SOURCES)?.map_err(Error::Monitor)?;
        Ok(Self {
            mark: format!("monitor-{:x}", RandomState::new().hash_one(folder.path())),
            folder,
        })
    }

    /// Gives `racket` the mark, and returns the module that it must load before the program.
    pub fn module_for(&self, racket: &mut Command) -> PathBuf {
        racket.env("LAMTR_MONITOR", &self.mark);
        self.folder.path().join("monitor.rkt")
    }

    /// Takes the monitor's lines out of `stderr`.
    fn events(&self, stderr: &mut String) -> Vec<Value> {
        let folder = self.folder.path().to_string_lossy();
        let text = std::mem::take(stderr).replace(&*folder, "<monitor>");
        let separator = format!("\n{} ", self.mark);
        let mut pieces = text.split(&separator);
        stderr.extend(pieces.next());
        let mut events = Vec::new();
        for piece in pieces {
            let (event, rest) = piece.split_once('\n').unwrap_or((piece, ""));
            events.extend(lexpr::from_str(event));
            stderr.push_str(rest);
        }
        events
    }

    fn read(&self, mut answer: Answer) -> Monitored {
        // Typed code may run while a module is compiled, too.
        let mut events = self.events(&mut answer.stderr);
        if let Some(run) = &mut answer.run {
            events.extend(self.events(&mut run.stderr));
        }
        let named = |name| {
            events
                .iter()
                .filter(move |it| it[0].as_symbol() == Some(name))
        };
        Monitored {
            checks: named("placed").filter_map(|it| it[1].as_u64()).sum(),
            trusting: named("trusting").next().is_some(),
            belief: named("belief").find_map(Belief::parse),
            failure: named("failed").find_map(Call::parse),
            answer,
        }
    }
}

/// The monitor and its workers, which are made when they are first needed.
#[derive(Default)]
pub(super) struct Monitoring(Mutex<Option<(Arc<Monitor>, Arc<Pool>)>>);

impl Oracle {
    /// Runs a program under the monitor in a warm worker, with the optimizer off.
    pub fn monitor(&self, subject: &Subject) -> Result<Monitored, Error> {
        let (monitor, pool) = self.monitoring()?;
        // The monitor stands in for the optimizer, and its code cannot be saved.
        let question = Question {
            subject,
            task: Task::RunOptimized,
            isolate: true,
            compiled: None,
        };
        let reply = pool.ask(self, question)?;
        Ok(monitor.read(reply.answer))
    }

    /// The same in a process of its own, which an accusation needs. Only here does
    /// a belief know the [`Entry`] of a library function.
    pub fn monitor_fresh(&self, subject: &Subject) -> Result<Monitored, Error> {
        let (monitor, _) = self.monitoring()?;
        let (racket, scratch) = (&self.racket, Scratch::new(subject, Task::Run, None)?);
        // One process both checks and runs.
        let limits = Limits {
            time: self.limits.time.saturating_mul(2),
            ..self.limits
        };
        let mut command = racket.command(limits.memory, Some(limits.time));
        if let Some(launcher) = plain::launcher(subject, &scratch, "monitor")? {
            command.arg("-t").arg(launcher);
        }
        let module = monitor.module_for(&mut command);
        command
            .arg("-t")
            .arg(module)
            .args(["-m", "--"])
            .arg(&scratch.program)
            .current_dir(scratch.program_folder())
            .env("TMPDIR", scratch.path());
        let exit = process::run(&mut command, limits, &scratch.output)?;
        let (_, stderr) = scratch.output.read(limits.output);
        let run = stderr
            .contains(&format!("{} (accepted)", monitor.mark))
            .then(|| scratch.ran(racket, limits, exit));
        let (verdict, stderr) = match run {
            Some(_) => (Verdict::Accept, String::new()),
            None => scratch.checked(racket, exit, &stderr),
        };
        Ok(monitor.read(Answer {
            verdict,
            stderr,
            run,
            rewrites: Vec::new(),
        }))
    }

    fn monitoring(&self) -> Result<(Arc<Monitor>, Arc<Pool>), Error> {
        let mut made = (self.monitoring.0.lock()).unwrap_or_else(PoisonError::into_inner);
        if let Some(both) = &*made {
            return Ok(both.clone());
        }
        let monitor = Arc::new(Monitor::compile(self)?);
        let pool = Arc::new(Pool::monitored(monitor.clone()));
        Ok(made.insert((monitor, pool)).clone())
    }
}
