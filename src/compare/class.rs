//! The classes, and the one function that assigns them.

use super::Opinion;
use super::runs::{self, RunResult};
use crate::analysis::Verdict;
use crate::eval::Outcome;
use crate::kernel::Certificate;
use crate::oracle::{self, Answer};
use crate::syntax::diagnostic::Kind;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Class {
    LamtrBug,
    Unsound,
    Miscompiled,
    RacketFailure,
    Suspect,
    Incomplete,
    Unsupported,
    Agree,
}

impl Class {
    pub const ALL: [Self; 8] = [
        Self::LamtrBug,
        Self::Unsound,
        Self::Miscompiled,
        Self::RacketFailure,
        Self::Suspect,
        Self::Incomplete,
        Self::Unsupported,
        Self::Agree,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::LamtrBug => "lamtr-bug",
            Self::Unsound => "unsound",
            Self::Miscompiled => "miscompiled",
            Self::RacketFailure => "racket-failure",
            Self::Suspect => "suspect",
            Self::Incomplete => "incomplete",
            Self::Unsupported => "unsupported",
            Self::Agree => "agree",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::LamtrBug => "lamtr accepts, and is wrong",
            Self::Unsound => "Typed Racket accepts, and the run breaks one of its types",
            Self::Miscompiled => "Typed Racket accepts, and its optimizer changes the run",
            Self::RacketFailure => "Typed Racket's checker crashes, hangs or changes its answer",
            Self::Suspect => {
                "Typed Racket accepts, lamtr rejects, and this run shows no type error"
            }
            Self::Incomplete => "Typed Racket rejects a program that lamtr accepts",
            Self::Unsupported => "outside lamtr's subset",
            Self::Agree => "the same verdict, and no type error at run time",
        }
    }

    pub fn is_disagreement(self) -> bool {
        !matches!(self, Self::Agree | Self::Unsupported)
    }

    /// Whether it says that a checker is broken, and so needs plain Racket's word.
    pub fn is_accusation(self) -> bool {
        self.is_grave() || self == Self::RacketFailure
    }

    /// Whether an accepted program goes wrong, which makes the exit status 1.
    pub fn is_grave(self) -> bool {
        matches!(self, Self::LamtrBug | Self::Unsound | Self::Miscompiled)
    }
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cause {
    /// The 2010 erasure accepts what the corrected one rejects, or the false belief
    /// is about a variable that has left scope.
    Erasure,
    Other,
}

impl Cause {
    pub fn name(self) -> &'static str {
        match self {
            Self::Erasure => "erasure",
            Self::Other => "other",
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub class: Class,
    pub cause: Cause,
    /// Present if Racket ran the program.
    pub run: Option<RunResult>,
    /// One line on what led to the class; empty if there is nothing to add.
    pub reason: String,
}

/// The class that one answer shows. `Judge` adds what the monitor and the optimizer do.
pub fn classify(opinion: &Opinion, answer: &Answer) -> Finding {
    let run = answer
        .run
        .as_ref()
        .map(|run| RunResult::of(run, || opinion.run()));
    let (class, reason) = match lamtr_bug(opinion, answer, run) {
        Some(reason) => (Class::LamtrBug, reason),
        None => disagreement(opinion, answer, run),
    };
    let cause = if opinion.analysis.is_erasure_bug() {
        Cause::Erasure
    } else {
        Cause::Other
    };
    Finding {
        class,
        cause,
        run,
        reason: runs::headline(&reason).to_owned(),
    }
}

/// lamtr looks to its own faults first, whatever Typed Racket says.
fn lamtr_bug(opinion: &Opinion, answer: &Answer, run: Option<RunResult>) -> Option<String> {
    let analysis = &opinion.analysis;
    if let Some(refusal) = analysis.certificate.as_ref().and_then(Certificate::refusal) {
        return Some(refusal.to_string());
    }
    if analysis.verdict != Verdict::Accept || run.is_some_and(|run| !run.is_complete()) {
        return None;
    }
    let ours = opinion.run()?;
    if let Outcome::Stuck(stuck) = &ours.outcome {
        return Some(format!("an accepted program gets stuck: {}", stuck.message));
    }
    runs::difference(ours, answer.run.as_ref()?)
}

fn disagreement(opinion: &Opinion, answer: &Answer, run: Option<RunResult>) -> (Class, String) {
    use oracle::Verdict as Theirs;
    let first = |kind| {
        let found = opinion
            .analysis
            .diagnostics
            .iter()
            .find(|it| it.kind == kind);
        found.map(|it| it.message.clone()).unwrap_or_default()
    };
    let failure = |reason: &str| (Class::RacketFailure, reason.to_owned());
    let run_error = || {
        let error = answer.run.as_ref().filter(|run| run.error().is_some());
        error
            .and_then(|run| runs::final_error(run, opinion.run()))
            .unwrap_or_default()
    };
    match (opinion.analysis.verdict, answer.verdict) {
        (_, Theirs::Crash) if answer.stderr.is_empty() => failure("the compiler's process died"),
        (_, Theirs::Crash) => failure(&answer.stderr),
        (_, Theirs::Timeout) => failure("no verdict within the time limit"),
        (_, Theirs::OutOfMemory) => failure("no verdict within the memory limit"),
        (_, Theirs::Unstable) => failure("the verdict changes between tries"),
        (Verdict::Unsupported, _) => (Class::Unsupported, first(Kind::Unsupported)),
        (Verdict::Accept, Theirs::Accept) => (Class::Agree, run_error()),
        (Verdict::Reject, Theirs::Reject) => (Class::Agree, String::new()),
        (Verdict::Accept, Theirs::Reject) => {
            let refusal = answer.stderr.split_once("Type Checker: ");
            (
                Class::Incomplete,
                refusal.map_or(&*answer.stderr, |it| it.1).to_owned(),
            )
        }
        (Verdict::Reject, Theirs::Accept) if run == Some(RunResult::TypeError) => {
            (Class::Unsound, run_error())
        }
        (Verdict::Reject, Theirs::Accept) => (Class::Suspect, first(Kind::Error)),
    }
}
