//! One long-lived Racket process running the driver in `racket/`, and this side
//! of its protocol, which `racket/driver.rkt` describes.

use super::dialogue::{Dialogue, START_TIME};
use super::monitor::Monitor;
use super::process::{Capture, Exit, Stopwatch};
use super::scratch::{CompiledFolders, Scratch, Sources, embedded};
use super::{Answer, Error, Limits, Oracle, Racket, Rewrite, Subject, Task, Verdict, interrupt};
use lexpr::Value;
use rustix::process::{Pid, Signal, kill_process};
use std::fs::File;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::ExitStatus;
use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

const DRIVER: Sources = &[
    embedded!("driver.rkt"),
    embedded!("host.rkt"),
    embedded!("in-place.rkt"),
    embedded!("checker-state.rkt"),
    embedded!("guard.rkt"),
    embedded!("project.rkt"),
    embedded!("system.rkt"),
];

/// A warm checker has nothing to load, so it gets this fraction of the time
/// limit. Plain `raco make` has the last word on any time-out.
const WARM_SHARE: u32 = 4;

/// A worker is retired once its heap is this many times what it started with.
const GROWTH: u64 = 3;

/// The languages that are common enough to keep a checker warm for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Language {
    Base,
    Full,
}

impl Language {
    /// A guess, good enough to choose a worker: the driver reads the file for itself.
    pub fn of(program: &[u8]) -> Option<Self> {
        let text = String::from_utf8_lossy(program);
        let name = match text.split_once("#lang ") {
            Some((_, rest)) => rest.split_whitespace().next(),
            None => text.split_once("(module ")?.1.split_whitespace().nth(1),
        };
        let name = name.map(|name| name.strip_suffix("/deep").unwrap_or(name));
        [Self::Base, Self::Full]
            .into_iter()
            .find(|language| name == Some(language.name()))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Base => "typed/racket/base",
            Self::Full => "typed/racket",
        }
    }
}

enum Event {
    /// The worker awaits a question.
    Ready {
        heap: u64,
    },
    /// From here on the program is in a process of its own.
    Forked(Pid),
    Checked {
        accepted: bool,
        stderr: String,
        time: Duration,
    },
    Rewrote(Rewrite),
    /// The run is over.
    Ended(ExitStatus),
}

impl Event {
    fn parse(line: &str) -> Option<Self> {
        let fields = lexpr::from_str(line).ok()?.to_vec()?;
        let (name, fields) = fields.split_first()?;
        let integer = |field: &Value| i32::try_from(field.as_i64()?).ok();
        Some(match (name.as_symbol()?, fields) {
            ("ready", [heap]) => Self::Ready {
                heap: heap.as_u64()?,
            },
            ("forked", [pid]) => Self::Forked(Pid::from_raw(integer(pid).filter(|&it| it > 1)?)?),
            ("checked", [accepted, stderr, milliseconds]) => Self::Checked {
                accepted: accepted.as_bool()?,
                stderr: stderr.as_str()?.to_owned(),
                time: Duration::from_millis(milliseconds.as_u64()?),
            },
            ("rewrote", [line, column, expression, kind]) => Self::Rewrote(Rewrite {
                line: line.as_u64().and_then(|it| it.try_into().ok()),
                column: column.as_u64().and_then(|it| it.try_into().ok()),
                expression: expression.as_str()?.to_owned(),
                kind: kind.as_str()?.to_owned(),
            }),
            ("ended", [status]) => Self::Ended(ExitStatus::from_raw(integer(status)?)),
            _ => return None,
        })
    }
}

/// A path as a list of bytes, which both sides spell alike.
pub(super) fn spelled(path: &Path) -> Value {
    Value::list(path.as_os_str().as_bytes().iter().copied())
}

#[derive(Clone, Copy)]
pub(super) struct Question<'a> {
    pub subject: &'a Subject,
    pub task: Task,
    /// Whether the run must have a process of its own.
    pub isolate: bool,
    /// Without it, the user's modules are compiled in memory.
    pub compiled: Option<&'a CompiledFolders>,
}

pub(super) struct Reply {
    pub answer: Answer,
    /// Processor time.
    pub checking_time: Duration,
    /// Whether the program had a process of its own.
    pub forked: bool,
}

/// What a worker told of one program.
#[derive(Default)]
struct Progress {
    checked: Option<(bool, String, Duration)>,
    rewrites: Vec<Rewrite>,
    forked: bool,
    /// How the program's own process ended, or else the worker.
    exit: Option<Exit>,
}

pub(super) struct Worker {
    dialogue: Dialogue,
    language: Language,
    pub(super) first_heap: u64,
    heap: u64,
    dead: bool,
    /// Where the driver was loaded from, as stack traces show it.
    driver_folder: String,
}

impl Worker {
    pub fn start(
        oracle: &Oracle,
        language: Language,
        monitor: Option<&Monitor>,
    ) -> Result<Self, Error> {
        interrupt::check()?;
        let folder = oracle.compile(DRIVER)?.map_err(Error::Driver)?;
        let limits = oracle.limits;
        let mut command = oracle.racket.command(limits.memory, None);
        let monitor = monitor.map(|monitor| monitor.module_for(&mut command));
        command.arg("-u").arg(folder.path().join("driver.rkt"));
        command.arg(language.name()).args(monitor);
        let mut worker = Self {
            dialogue: Dialogue::start(command.current_dir("/"))?,
            language,
            first_heap: 0,
            heap: 0,
            dead: false,
            driver_folder: folder.path().to_string_lossy().into_owned(),
        };
        worker.follow(START_TIME, limits, None)?;
        if worker.dead {
            return Err(Error::Driver(worker.dialogue.take_log(limits.output)?));
        }
        worker.first_heap = worker.heap;
        Ok(worker)
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub fn is_dead(&self) -> bool {
        self.dead
    }

    pub fn has_grown(&self) -> bool {
        self.heap > GROWTH * self.first_heap
    }

    pub fn pid(&self) -> Pid {
        self.dialogue.group.pid()
    }

    pub fn ask(
        &mut self,
        racket: &Racket,
        limits: Limits,
        question: Question,
    ) -> Result<Reply, Error> {
        interrupt::check()?;
        let task = question.task;
        let scratch = Scratch::new(question.subject, task, question.compiled)?;
        self.send(question, &scratch);
        let progress = self.follow(limits.time / WARM_SHARE, limits, Some(&scratch.output))?;
        let with_code = |code: i32| Exit::Status(ExitStatus::from_raw(code << 8));
        let exit = progress.exit.unwrap_or(with_code(1));
        // Racket's runtime writes its last words past the program's own ports.
        let last_words = self.dialogue.take_log(limits.output)?;
        let (check_exit, stderr, checking_time) = match progress.checked {
            Some((accepted, stderr, time)) => (with_code((!accepted).into()), stderr, time),
            None => (exit, last_words.clone(), limits.time),
        };
        let stderr = stderr.replace(&self.driver_folder, "<driver>");
        let (verdict, stderr) = scratch.checked(racket, check_exit, &stderr);
        let run = if verdict == Verdict::Accept && task != Task::Check {
            if !last_words.is_empty() {
                let mut errors = File::options()
                    .create(true)
                    .append(true)
                    .open(&scratch.output.stderr)?;
                errors.write_all(last_words.as_bytes())?;
            }
            Some(scratch.ran(racket, limits, exit))
        } else {
            None
        };
        Ok(Reply {
            answer: Answer {
                verdict,
                stderr,
                run,
                rewrites: progress.rewrites,
            },
            checking_time,
            forked: progress.forked,
        })
    }

    fn send(&mut self, question: Question, scratch: &Scratch) {
        let task = match question.task {
            Task::Check => "check",
            Task::Run => "run",
            Task::RunOptimized => "run-optimized",
        };
        let request = Value::list([
            Value::symbol(task),
            Value::from(question.isolate || scratch.home.is_some()),
            Value::from(scratch.home.is_some()),
            spelled(&scratch.program),
            spelled(&scratch.root),
            spelled(&scratch.output.stdout),
            spelled(&scratch.output.stderr),
            scratch
                .output
                .compiled
                .as_deref()
                .map_or(false.into(), spelled),
        ]);
        self.dialogue.send(&request.to_string());
    }

    /// Listens until the worker is ready again or dead. The worker itself has
    /// `time`; a process that it forks has the full limit for each step.
    fn follow(
        &mut self,
        mut time: Duration,
        limits: Limits,
        output: Option<&Capture>,
    ) -> Result<Progress, Error> {
        let mut progress = Progress::default();
        let mut child = None;
        let mut stopwatch = Stopwatch::start(self.pid());
        let flooded = || output.is_some_and(|output| output.exceeds(limits.output));
        let mut has_progressed = output.map(Capture::progress);
        loop {
            interrupt::check()?;
            let Some(event) = self.dialogue.poll().map(|it| Event::parse(&it)).transpose() else {
                continue;
            };
            match event {
                Ok(Event::Ready { heap }) => {
                    self.heap = heap;
                    return Ok(progress);
                }
                Ok(Event::Forked(pid)) => {
                    (child, time, progress.forked) = (Some(pid), limits.time, true)
                }
                Ok(Event::Checked {
                    accepted,
                    stderr,
                    time,
                }) => {
                    progress.checked = Some((accepted, stderr, time));
                }
                Ok(Event::Rewrote(rewrite)) => progress.rewrites.push(rewrite),
                Ok(Event::Ended(status)) => {
                    child = None;
                    let exit = if flooded() {
                        Exit::TooMuchOutput
                    } else {
                        Exit::Status(status)
                    };
                    progress.exit.get_or_insert(exit);
                }
                Err(RecvTimeoutError::Disconnected) => {
                    self.dead = true;
                    progress
                        .exit
                        .get_or_insert(Exit::Status(self.dialogue.group.end()?));
                    return Ok(progress);
                }
                Err(RecvTimeoutError::Timeout) => {
                    let exit = match (stopwatch.exceeds(time), child.is_some() && flooded()) {
                        (true, _) if has_progressed.as_mut().is_some_and(|it| it()) => {
                            stopwatch = Stopwatch::start(child.unwrap_or(self.pid()));
                            continue;
                        }
                        (true, _) => Exit::Timeout,
                        (_, true) => Exit::TooMuchOutput,
                        _ => continue,
                    };
                    progress.exit.get_or_insert(exit);
                    match child.take() {
                        // It may have ended just now, which is as good.
                        Some(pid) => drop(kill_process(pid, Signal::KILL)),
                        None => drop(self.dialogue.group.end()?),
                    }
                }
            }
            stopwatch = Stopwatch::start(child.unwrap_or(self.pid()));
        }
    }
}
