//! From a disagreement to a bug report: find a run that fails, shrink the
//! program without changing the bug, have plain Racket confirm it, and write it up.

mod confirm;
mod edits;
mod reducer;
mod signs;
mod symptom;
mod syntax;
#[cfg(test)]
mod tests;
pub mod upstream;
mod witness;
mod write;

pub use confirm::Report;
pub use upstream::{Known, Standing, Status};
pub use write::check_destination;

use crate::compare::{Cause, Class, Judge, Opinion, classify};
use crate::eval::{Outcome, Redex};
use crate::oracle::{self, Answer, Oracle, Subject};
use crate::syntax::reader::Source;
use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// Why there is no report.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("there is nothing to report: lamtr and Typed Racket both {0} this program")]
    Agree(crate::analysis::Verdict),
    #[error(
        "there is nothing to report: lamtr and Typed Racket both accept this program\n\
         The type of `{0}` depends on the erasure, but lamtr found no client that makes it fail."
    )]
    NoClient(String),
    #[error("there is nothing to report: lamtr cannot judge this program: {0}")]
    Unsupported(String),
    #[error("this is a bug in lamtr, not in Typed Racket: {0}")]
    LamtrBug(String),
    #[error(
        "plain `raco make` and `racket` do not confirm the class {expected}: \
         in a folder of its own, the program is of class {found}"
    )]
    Unconfirmed { expected: Class, found: Class },
    #[error("{} already has other contents; give --force to write the report there", .0.display())]
    Occupied(PathBuf),
    #[error("cannot write the report to {}: {source}", path.display())]
    Unwritable { path: PathBuf, source: io::Error },
    #[error(transparent)]
    Oracle(#[from] oracle::Error),
}

/// A disagreement, on the fast oracle's word.
#[derive(Clone, Debug)]
pub struct Bug {
    pub class: Class,
    pub cause: Cause,
    /// What fails, if the class is `unsound`.
    pub redex: Option<Redex>,
    /// Typed Racket's verdict, which tells a crash, a hang and a change of answer apart.
    pub racket: oracle::Verdict,
    pub origin: Origin,
    /// Whether the budget ended the search for a witness or the reduction.
    pub out_of_time: bool,
    unreduced: String,
    /// Ever smaller programs that show the bug.
    reductions: Vec<String>,
}

/// How the program that shows a bug comes from the one that was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    AsGiven,
    /// The given program did not fail, and some of its values were changed.
    OtherValues,
    /// The given program did not fail, and a client of its definitions was added.
    Client,
}

impl Bug {
    /// The smallest program that shows the bug.
    pub fn text(&self) -> &str {
        self.reductions.last().unwrap_or(&self.unreduced)
    }

    fn new(text: &str, opinion: &Opinion, answer: &Answer, origin: Origin) -> Self {
        let finding = classify(opinion, answer);
        let is_unsound = finding.class == Class::Unsound;
        let outcome = is_unsound.then(|| opinion.run()).flatten();
        Self {
            class: finding.class,
            cause: finding.cause,
            redex: match outcome.map(|run| &run.outcome) {
                Some(Outcome::Stuck(stuck)) => Some(stuck.redex.clone()),
                _ => None,
            },
            racket: answer.verdict,
            origin,
            out_of_time: false,
            unreduced: text.to_owned(),
            reductions: Vec::new(),
        }
    }

    /// Whether a program that gets these two answers has this class, cause and failure.
    fn is_shown_by(&self, opinion: &Opinion, answer: &Answer) -> bool {
        let other = Self::new("", opinion, answer, self.origin);
        (other.class, other.cause, &other.redex, other.racket)
            == (self.class, self.cause, &self.redex, self.racket)
    }
}

/// The moment at which a search gives up.
#[derive(Clone, Copy)]
struct Deadline(Option<Instant>);

impl Deadline {
    fn after(budget: Duration) -> Self {
        Self(Instant::now().checked_add(budget))
    }

    /// Ctrl-C ends a search too, also while it is not waiting for Racket.
    fn has_passed(self) -> Result<bool, oracle::Error> {
        match oracle::interrupted() {
            true => Err(oracle::Error::Interrupted),
            false => Ok(self.0.is_some_and(|end| Instant::now() >= end)),
        }
    }
}

/// Judges a program, reduces it for `budget` at most, and confirms the result.
pub fn generate(oracle: &Oracle, subject: &Subject, budget: Duration) -> Result<Report, Error> {
    let answer = Judge::new(oracle).judge(subject)?.answer;
    let source = Source::from_bytes(subject.bytes());
    Report::confirm(oracle, &reduce(oracle, source.text(), &answer, budget)?)
}

/// The bug in `text`, on which Racket gave `answer` to [`oracle::Task::Run`].
/// Only the fast oracle is asked.
pub fn reduce(
    oracle: &Oracle,
    text: &str,
    answer: &Answer,
    budget: Duration,
) -> Result<Bug, Error> {
    let deadline = Deadline::after(budget);
    let opinion = Opinion::of(text);
    let finding = classify(&opinion, answer);
    let checked = opinion.analysis.checked.as_ref();
    let generous = checked.and_then(|checked| checked.generous.first());
    let search = |until| witness::search(oracle, text, &opinion, until);
    let as_given = || Bug::new(text, &opinion, answer, Origin::AsGiven);
    let mut bug = match (finding.class, generous) {
        (Class::LamtrBug, _) => return Err(Error::LamtrBug(finding.reason)),
        (Class::Unsupported, _) => return Err(Error::Unsupported(finding.reason)),
        (Class::Agree, None) => return Err(Error::Agree(opinion.analysis.verdict)),
        (Class::Agree, Some(definition)) => {
            search(deadline)?.ok_or_else(|| Error::NoClient(definition.name().to_string()))?
        }
        (Class::Suspect, _) => {
            // A search that finds nothing must leave time to reduce.
            let halfway = Deadline::after(budget / 2);
            match search(halfway)? {
                Some(bug) => bug,
                None => Bug {
                    out_of_time: halfway.has_passed()?,
                    ..as_given()
                },
            }
        }
        _ => as_given(),
    };
    let reduction = reducer::reduce(oracle, &bug, deadline)?;
    bug.reductions = reduction.texts;
    bug.out_of_time |= reduction.out_of_time;
    Ok(bug)
}
