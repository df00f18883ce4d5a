//! Plain `raco make` and `racket` have the last word on what goes into a report.

use super::{Bug, Error};
use crate::compare::{Class, Comparison, Judge, Method};
use crate::oracle::{self, Answer, Ending, Limits, Oracle, Subject, Task};
use crate::syntax::reader::Source;

/// A bug, with a program on which fresh Racket processes have just shown it.
pub struct Report {
    pub(super) bug: Bug,
    pub(super) source: Source,
    pub(super) comparison: Comparison,
    pub(super) racket_version: String,
    pub(super) limits: Limits,
    /// Present if the class is `unsound`.
    pub(super) severity: Option<Severity>,
    /// Present if the program had graver consequences before it was reduced.
    pub(super) unreduced_severity: Option<Severity>,
}

/// What becomes of a type error when the optimizer trusts the types. The mildest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Racket does not get to the end of the program, for some other reason.
    Unknown,
    ContractError,
    WrongValue,
    MemoryFault,
}

impl Report {
    /// Falls back on a less reduced program if plain Racket does not bear out the smallest.
    pub fn confirm(oracle: &Oracle, bug: &Bug) -> Result<Self, Error> {
        let judge = Judge {
            method: Method::Raco,
            ..Judge::new(oracle)
        };
        let halfway = bug
            .reductions
            .get(bug.reductions.len() / 2)
            .unwrap_or(&bug.unreduced);
        let mut texts = vec![bug.text(), halfway, &bug.unreduced];
        texts.dedup();
        let mut found = bug.class;
        for text in texts {
            let comparison = judge.judge(&Subject::from_text(text))?;
            found = comparison.finding.class;
            if bug.is_shown_by(&comparison.opinion, &comparison.answer) {
                return Ok(Self::new(oracle, bug, text, comparison)?);
            }
        }
        let expected = bug.class;
        Err(Error::Unconfirmed { expected, found })
    }

    fn new(
        oracle: &Oracle,
        bug: &Bug,
        text: &str,
        comparison: Comparison,
    ) -> Result<Self, oracle::Error> {
        let optimized = |text: &str| {
            let answer = oracle.plain(&Subject::from_text(text), Task::RunOptimized);
            answer.map(|answer| Severity::of(&answer))
        };
        let severity = (bug.class == Class::Unsound)
            .then(|| optimized(text))
            .transpose()?;
        let may_be_milder =
            severity.is_some_and(|own| own < Severity::MemoryFault) && text != bug.unreduced;
        let unreduced = may_be_milder
            .then(|| optimized(&bug.unreduced))
            .transpose()?;
        Ok(Self {
            bug: bug.clone(),
            source: Source::new(text),
            comparison,
            racket_version: oracle.racket().version().to_owned(),
            limits: oracle.limits(),
            severity,
            unreduced_severity: unreduced.filter(|&unreduced| Some(unreduced) > severity),
        })
    }

    pub fn bug(&self) -> &Bug {
        &self.bug
    }

    /// The text of `program.rkt`.
    pub fn program(&self) -> &str {
        self.source.text()
    }
}

impl Severity {
    /// For a program that fails with a type error when the optimizer is off.
    fn of(optimized: &Answer) -> Self {
        let Some(run) = &optimized.run else {
            return Self::Unknown;
        };
        let is_fault = |line: &str| line.starts_with("invalid memory reference");
        match run.ending {
            Ending::Finished => Self::WrongValue,
            Ending::Killed => Self::MemoryFault,
            Ending::Failed if run.stderr.lines().any(is_fault) => Self::MemoryFault,
            Ending::Failed => Self::ContractError,
            Ending::Timeout | Ending::OutOfMemory | Ending::TooMuchOutput => Self::Unknown,
        }
    }
}
