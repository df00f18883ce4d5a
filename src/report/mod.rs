//! From a disagreement to a bug report: find a run that fails, shrink the
//! program without changing the bug, have plain Racket confirm it, and write it up.

mod bug;
mod confirm;
mod direct;
mod edits;
mod evidence;
mod reducer;
mod signs;
mod standalone;
mod symptom;
mod syntax;
#[cfg(test)]
mod tests;
pub mod upstream;
mod witness;
mod write;

pub use bug::{Bug, Origin};
pub use confirm::Report;
#[cfg(test)]
pub(crate) use direct::exposed;
pub use upstream::{Known, Standing, Status};
pub use write::{Index, check_destination, markdown, optimizer_log};

use crate::compare::{Class, Judge, differ};
use crate::oracle::{self, Answer, Oracle, Subject, Task};
use bug::Test;
use evidence::Evidence;
use std::cmp::Reverse;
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
    #[error(
        "there is nothing to report: the monitor saw no false belief, and lamtr cannot judge this program: {0}"
    )]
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
    #[error("there is nothing to report in these files")]
    NoneOfThem,
    #[error(transparent)]
    Known(#[from] upstream::Error),
    #[error(transparent)]
    Oracle(#[from] oracle::Error),
}

impl Error {
    /// Whether another program may yet get a report.
    pub fn is_about_the_program(&self) -> bool {
        use Error::{Agree, LamtrBug, NoClient, Unconfirmed, Unsupported};
        matches!(
            self,
            Agree(_) | NoClient(_) | Unsupported(_) | LamtrBug(_) | Unconfirmed { .. }
        )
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

/// A bug that is yet to be reduced, and the Rackets that are to be asked about it.
pub struct Draft<'a> {
    bug: Bug,
    oracle: &'a Oracle,
    others: Vec<&'a Oracle>,
    /// What is left for the reduction.
    budget: Duration,
}

impl<'a> Draft<'a> {
    /// The program's bug in the newest of these Rackets that has one. A mere suspicion gives
    /// way to a bug in an older Racket.
    pub fn find(oracles: &'a [Oracle], subject: &Subject, budget: Duration) -> Result<Self, Error> {
        let mut others: Vec<&Oracle> = oracles.iter().collect();
        others.sort_by_key(|oracle| Reverse(version_order(oracle.racket().version())));
        let (mut found, mut refusal) = (None, None);
        for (index, oracle) in others.iter().enumerate() {
            match standing_alone(oracle, subject, budget) {
                Ok((bug, budget)) if bug.class == Class::Suspect => {
                    found.get_or_insert((index, bug, budget));
                }
                Ok((bug, budget)) => {
                    found = Some((index, bug, budget));
                    break;
                }
                Err(Error::Oracle(error)) => return Err(error.into()),
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        let (index, bug, budget) =
            found.ok_or_else(|| refusal.unwrap_or(oracle::Error::NotInstalled.into()))?;
        Ok(Self {
            bug,
            oracle: others.remove(index),
            others,
            budget,
        })
    }

    /// The name of the cause, if reduction cannot change it.
    pub fn identity(&self) -> Option<String> {
        let is_open = self.bug.test == Test::Optimizer
            || (self.bug.evidence.belief())
                .is_some_and(|it| it.passer.is_some() && !it.is_erasure());
        self.bug.identity().filter(|_| !is_open)
    }

    /// Reduces the program, confirms the result, and tries it on the other Rackets.
    pub fn finish(self) -> Result<Report, Error> {
        let deadline = Deadline::after(self.budget);
        let mut report = Report::confirm(self.oracle, &self.bug.reduced(self.oracle, deadline)?)?;
        for oracle in self.others {
            report.try_on(oracle)?;
        }
        Ok(report)
    }
}

/// 8.7 comes before 8.18.
fn version_order(version: &str) -> Vec<u32> {
    version.split('.').flat_map(str::parse).collect()
}

/// The program's bug, in one file if it can be had so, and what is left of the budget.
fn standing_alone(
    oracle: &Oracle,
    subject: &Subject,
    budget: Duration,
) -> Result<(Bug, Duration), Error> {
    let own = judged(oracle, subject, budget);
    if let Ok(_) | Err(Error::Unsupported(_)) = own {
        for text in standalone::versions(subject) {
            let is_same = |bug: &Bug| match &own {
                Ok((own, _)) if own.evidence.belief().is_some() => {
                    bug.evidence.has_belief_of(&own.evidence)
                }
                Ok((own, _)) => (bug.class, bug.racket) == (own.class, own.racket),
                Err(_) => bug.class.is_grave() && bug.origin == Origin::AsGiven,
            };
            match judged(oracle, &Subject::from_text(text), budget) {
                Ok(found) if is_same(&found.0) => return Ok(found),
                Err(Error::Oracle(error)) => return Err(error.into()),
                _ => {}
            }
        }
    }
    own
}

/// A false belief needs no verdict from lamtr, and is confirmed once it is reduced.
fn judged(oracle: &Oracle, subject: &Subject, budget: Duration) -> Result<(Bug, Duration), Error> {
    let answer = oracle.fast(subject, Task::Run)?;
    let has_belief =
        answer.run.is_some() && Evidence::monitored(oracle, subject)?.belief().is_some();
    let (answer, optimizer) = match has_belief {
        true => (answer, None),
        false => {
            let found = Judge::new(oracle).judge(subject)?;
            (found.answer, found.optimized.map(|_| found.finding.class))
        }
    };
    let start = Instant::now();
    let bug = Bug::find(oracle, subject, &answer, optimizer, budget)?;
    Ok((bug, budget.saturating_sub(start.elapsed())))
}

/// The bug in `text`, on which Racket gave `answer` to [`Task::Run`], reduced for `budget`
/// at most. Only the fast oracle is asked, unless the optimizer seems to be at fault.
pub fn reduce(
    oracle: &Oracle,
    text: &str,
    answer: &Answer,
    budget: Duration,
) -> Result<Bug, Error> {
    let (subject, deadline) = (Subject::from_text(text), Deadline::after(budget));
    let bug = match Bug::find(oracle, &subject, answer, None, budget) {
        Err(Error::Agree(_) | Error::Unsupported(_))
            if answer.run.is_some()
                && differ(answer, &oracle.fast(&subject, Task::RunOptimized)?) =>
        {
            judged(oracle, &subject, budget)?.0
        }
        found => found?,
    };
    bug.reduced(oracle, deadline)
}
