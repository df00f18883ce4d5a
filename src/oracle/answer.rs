//! What Racket said about a program. Both oracles give the same answers, read
//! from the same text, so nothing above them knows which one it asked.

use serde::{Deserialize, Serialize};

/// How much to ask of Racket.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Task {
    /// The verdict alone.
    Check,
    /// The verdict and, if it is `Accept`, a run with the optimizer off, so
    /// that a type error shows as an error.
    Run,
    /// The same with the optimizer on, as users run it.
    RunOptimized,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answer {
    pub verdict: Verdict,
    /// Everything that the compiler printed, without paths of this machine.
    pub stderr: String,
    /// Present when the task asked for a run and the verdict is `Accept`.
    pub run: Option<Run>,
    /// What the optimizer did to the program. Only the fast oracle tells.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rewrites: Vec<Rewrite>,
}

/// An entry of the optimizer's log.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rewrite {
    /// From 1, if the code is in the program itself.
    pub line: Option<u32>,
    /// From 0.
    pub column: Option<u32>,
    /// The code before the rewrite, cut at 200 characters.
    pub expression: String,
    /// The optimizer's name for the rewrite, such as `binary float`.
    pub kind: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Accept,
    /// A read, syntax, scope or type error.
    Reject,
    /// An exception from inside the checker, or the death of its process.
    Crash,
    Timeout,
    OutOfMemory,
    /// The verdict changed between tries. No single try gives this.
    Unstable,
}

impl Verdict {
    /// Whether the checker gave no answer to rely on.
    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Accept | Self::Reject)
    }

    /// Whether lamtr stopped the checker.
    pub fn is_limit(self) -> bool {
        matches!(self, Self::Timeout | Self::OutOfMemory)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
            Self::OutOfMemory => "out-of-memory",
            Self::Unstable => "unstable",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    pub stdout: String,
    /// Without paths of this machine.
    pub stderr: String,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    /// Exit status 0.
    Finished,
    /// Any other status: as a rule, an uncaught exception.
    Failed,
    /// Ended by a signal that lamtr did not send.
    Killed,
    Timeout,
    OutOfMemory,
    TooMuchOutput,
}

/// One error, as Racket printed it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Message {
    /// Line from 1 and column from 0, if the error has a place in the program itself.
    pub place: Option<(u32, u32)>,
    /// Without the place and the stack trace.
    pub text: String,
}

impl Answer {
    /// The compiler's errors, given the name of the program's file.
    pub fn messages(&self, file_name: &str) -> Vec<Message> {
        super::transcript::messages(&self.stderr, file_name)
    }
}

impl Run {
    /// Whether it came to an end within the limits.
    pub fn has_ended(&self) -> bool {
        matches!(
            self.ending,
            Ending::Finished | Ending::Failed | Ending::Killed
        )
    }

    /// The error that ended the run, without its stack trace.
    pub fn error(&self) -> Option<String> {
        matches!(self.ending, Ending::Failed | Ending::Killed).then(|| self.messages())
    }

    /// Standard error without stack traces.
    pub fn messages(&self) -> String {
        super::transcript::without_traces(&self.stderr)
    }
}
