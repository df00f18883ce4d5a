//! Fresh Racket processes have the last word on what goes into a report.

use super::bug::Test;
use super::evidence::Evidence;
use super::{Bug, Error, Known, Standing};
use crate::compare::{Class, Judge, Method, Opinion, classify};
use crate::oracle::{self, Answer, Ending, Limits, Oracle, Subject, Task};
use crate::syntax::reader::Source;

/// A bug, with a program on which fresh Racket processes have just shown it.
pub struct Report {
    pub(super) bug: Bug,
    pub(super) source: Source,
    pub(super) opinion: Opinion,
    /// Plain Racket's, with the optimizer off.
    pub(super) answer: Answer,
    /// With the optimizer on, if the difference is the bug.
    pub(super) optimized: Option<Answer>,
    pub(super) racket_version: String,
    /// The other Rackets that were asked, and whether each has the bug.
    pub(super) other_versions: Vec<(String, bool)>,
    pub(super) standing: Standing,
    pub(super) limits: Limits,
    /// Present if the class is `unsound` or `miscompiled`.
    pub(super) severity: Option<Severity>,
    /// Present if the program had graver consequences before it was reduced.
    pub(super) unreduced_severity: Option<Severity>,
}

/// What becomes of a type error when the optimizer trusts the types. The mildest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Racket does not get to the end of the program, for some other reason.
    Unknown,
    /// The belief is false, and this program does not rely on it.
    FalseType,
    ContractError,
    WrongValue,
    MemoryFault,
}

/// What fresh processes showed of a program.
struct Sighting {
    opinion: Opinion,
    answer: Answer,
    optimized: Option<Answer>,
    evidence: Evidence,
}

/// The bug in `text`, alone in a folder, or else the class that `text` has.
fn look(oracle: &Oracle, bug: &Bug, text: &str) -> Result<Result<Sighting, Class>, oracle::Error> {
    let subject = Subject::from_text(text);
    if bug.evidence.belief().is_some() {
        let evidence = Evidence::of_run(oracle.monitor_fresh(&subject)?);
        let (opinion, answer) = (Opinion::of(text), oracle.plain(&subject, Task::Run)?);
        let is_shown = evidence.has_belief_of(&bug.evidence)
            && answer.run.is_some()
            && (bug.test != Test::Class || bug.is_shown_by(&opinion, &answer));
        return Ok(match is_shown {
            true => Ok(Sighting {
                opinion,
                answer,
                optimized: None,
                evidence,
            }),
            false => Err(classify(&opinion, &answer).class),
        });
    }
    let judge = Judge {
        method: Method::Raco,
        ..Judge::new(oracle)
    };
    let found = judge.judge(&subject)?;
    let evidence = match (bug.test, &found.optimized) {
        (Test::Optimizer, Some(on)) if found.finding.class == bug.class => {
            Evidence::of_rewrites(on.rewrites.clone())
        }
        (Test::Class, _) if bug.is_shown_by(&found.opinion, &found.answer) => match bug.class {
            Class::Unsound => Evidence::monitored(oracle, &subject)?,
            _ => Evidence::of_verdict(&found.answer),
        },
        _ => return Ok(Err(found.finding.class)),
    };
    Ok(Ok(Sighting {
        opinion: found.opinion,
        answer: found.answer,
        optimized: found.optimized.filter(|_| bug.test == Test::Optimizer),
        evidence,
    }))
}

impl Report {
    /// Falls back on a less reduced program if plain Racket does not bear out the smallest.
    pub fn confirm(oracle: &Oracle, bug: &Bug) -> Result<Self, Error> {
        let halfway = bug
            .reductions
            .get(bug.reductions.len() / 2)
            .unwrap_or(&bug.unreduced);
        let mut texts = vec![bug.text(), halfway, &bug.unreduced];
        texts.dedup();
        let mut found = bug.class;
        for text in texts {
            match look(oracle, bug, text)? {
                Ok(sighting) => return Ok(Self::new(oracle, bug, text, sighting)?),
                Err(class) => found = class,
            }
        }
        let expected = bug.class;
        Err(Error::Unconfirmed { expected, found })
    }

    fn new(oracle: &Oracle, bug: &Bug, text: &str, seen: Sighting) -> Result<Self, oracle::Error> {
        let optimized = |subject: Subject| {
            let answer = oracle.plain(&subject, Task::RunOptimized);
            answer.map(|answer| Severity::of(&answer))
        };
        let fails = seen.answer.run.as_ref().and_then(|it| it.error()).is_some();
        let severity = match bug.class {
            Class::Unsound if fails => Some(optimized(Subject::from_text(text))?),
            Class::Unsound => Some(Severity::FalseType),
            Class::Miscompiled => seen.optimized.as_ref().map(Severity::of),
            _ => None,
        };
        let may_be_milder = bug.class == Class::Unsound
            && bug.raiser.is_some()
            && severity < Some(Severity::MemoryFault)
            && text != bug.unreduced;
        let unreduced = may_be_milder
            .then(|| optimized(bug.home.with_text(&*bug.unreduced)))
            .transpose()?;
        let bug = Bug {
            evidence: seen.evidence,
            ..bug.clone()
        };
        Ok(Self {
            standing: Known::default().standing(bug.identity().as_deref()),
            bug,
            source: Source::new(text),
            opinion: seen.opinion,
            answer: seen.answer,
            optimized: seen.optimized,
            racket_version: oracle.racket().version().to_owned(),
            other_versions: Vec::new(),
            limits: oracle.limits(),
            severity,
            unreduced_severity: unreduced.filter(|&unreduced| Some(unreduced) > severity),
        })
    }

    /// Looks its cause up in `known`, in place of the list that lamtr carries.
    pub fn known(mut self, known: &Known) -> Self {
        self.standing = known.standing(self.bug.identity().as_deref());
        self
    }

    /// Finds out whether another Racket has the bug in the same program.
    pub(super) fn try_on(&mut self, oracle: &Oracle) -> Result<(), oracle::Error> {
        let holds = look(oracle, &self.bug, self.program())?.is_ok();
        let version = oracle.racket().version().to_owned();
        self.other_versions.push((version, holds));
        Ok(())
    }

    /// The versions of Racket that were asked and have the bug, or do not, the oldest first.
    pub fn versions(&self, with_the_bug: bool) -> Vec<&str> {
        let others = self.other_versions.iter().map(|(it, holds)| (it, *holds));
        let all = others.chain([(&self.racket_version, true)]);
        let mut versions: Vec<&str> = all
            .filter(|(_, holds)| *holds == with_the_bug)
            .map(|(version, _)| version.as_str())
            .collect();
        versions.sort_by_key(|version| super::version_order(version));
        versions
    }

    pub fn bug(&self) -> &Bug {
        &self.bug
    }

    pub fn standing(&self) -> &Standing {
        &self.standing
    }

    /// The text of `program.rkt`.
    pub fn program(&self) -> &str {
        self.source.text()
    }
}

impl Severity {
    /// For a program that fails, or runs otherwise, when the optimizer is off.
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

    pub fn name(self) -> &'static str {
        match self {
            Self::Unknown => "unknown",
            Self::FalseType => "false type",
            Self::ContractError => "contract error",
            Self::WrongValue => "wrong value",
            Self::MemoryFault => "memory fault",
        }
    }
}
