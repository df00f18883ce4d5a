//! One program through both checkers: a quick answer, a look at whether Typed
//! Racket holds to it, and plain `raco make` and `racket` wherever it matters.

use super::cache::{Cache, Entry};
use super::{Finding, Opinion, Record, RunResult, classify};
use crate::eval::{Outcome, Stuck};
use crate::oracle::{Answer, Error, Limits, Oracle, Subject, Task, Verdict};
use crate::syntax::forms::{Form, is_form};
use crate::syntax::reader::{self, Datum, Source};
use std::time::Duration;

/// How many more times a warm worker is asked, and for how long at most, to see
/// whether the verdict changes. The more a verdict would hide, the harder we look behind it.
#[derive(Clone, Copy)]
struct Scrutiny(u32, Duration);

impl Scrutiny {
    const OF_DISAGREEMENT: Self = Self(60, Duration::from_secs(3));
    /// A rejection may hide an acceptance that is unsound.
    const OF_REJECTION: Self = Self(12, Duration::from_secs(1));
    const OF_ACCEPTANCE: Self = Self(4, Duration::from_millis(100));
}

/// Plain tries at seeing both verdicts, once a worker has. A verdict that comes
/// one time in six is missed twice in a hundred thousand searches.
const PLAIN_TRIES: u32 = 60;

/// Ample time for `raco make` to load Typed Racket, which a warm worker need not do.
const LOADING: Duration = Duration::from_secs(15);

/// Who gives the first answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    /// Warm workers, with plain `raco make` and `racket` to confirm what matters
    #[default]
    Fast,
    /// Plain `raco make` and `racket` for every file
    Raco,
}

pub struct Comparison {
    pub opinion: Opinion,
    pub answer: Answer,
    pub finding: Finding,
    /// Whether `answer` comes from plain `raco make` and `racket`.
    pub confirmed: bool,
}

impl Comparison {
    fn new(opinion: Opinion, answer: Answer, confirmed: bool) -> Self {
        Self {
            finding: classify(&opinion, &answer),
            opinion,
            answer,
            confirmed,
        }
    }

    /// The type error, if Racket's run hit one.
    pub fn stuck(&self) -> Option<&Stuck> {
        self.finding
            .run
            .filter(|&run| run == RunResult::TypeError)?;
        match &self.opinion.run()?.outcome {
            Outcome::Stuck(stuck) => Some(stuck),
            _ => None,
        }
    }

    pub fn record(&self) -> Record {
        Record::new(
            self.opinion.analysis.verdict,
            self.answer.verdict,
            &self.finding,
        )
    }
}

#[derive(Clone, Copy)]
pub struct Judge<'a> {
    pub oracle: &'a Oracle,
    pub method: Method,
    pub cache: Option<&'a Cache>,
}

impl<'a> Judge<'a> {
    /// With the fast oracle and no cache: each confirmation is made afresh.
    pub fn new(oracle: &'a Oracle) -> Self {
        Self {
            oracle,
            method: Method::Fast,
            cache: None,
        }
    }

    /// Classifies a program, and confirms the class if it is an accusation.
    pub fn judge(&self, subject: &Subject) -> Result<Comparison, Error> {
        self.judge_against(subject, None)
    }

    /// With a baseline, `recorded` is what it has on this program, if anything.
    /// A change from it is confirmed too.
    pub fn judge_against(
        &self,
        subject: &Subject,
        recorded: Option<Option<&Record>>,
    ) -> Result<Comparison, Error> {
        let source = Source::from_bytes(subject.bytes());
        let opinion = Opinion::of(source.text());
        let first = match self.method {
            Method::Fast => self.oracle.fast(subject, Task::Run)?,
            Method::Raco => self.plain(subject, false)?,
        };
        let first = Comparison::new(opinion, first, self.method == Method::Raco);
        let as_recorded = recorded.map(|record| record == Some(&first.record()));
        let scrutiny = match first.answer.verdict {
            // The baseline stands for the tries that were made when it was blessed.
            _ if as_recorded == Some(true) => None,
            _ if recorded.flatten().is_some() || first.finding.class.is_disagreement() => {
                Some(Scrutiny::OF_DISAGREEMENT)
            }
            _ if !has_local_definitions(source.text()) => None,
            Verdict::Reject => Some(Scrutiny::OF_REJECTION),
            _ => Some(Scrutiny::OF_ACCEPTANCE),
        };
        let wavers = match scrutiny {
            Some(scrutiny) => self.wavers(subject, &first, scrutiny)?,
            None => false,
        };
        let matters = first.finding.class.is_accusation() || as_recorded == Some(false);
        if !wavers && (first.confirmed || !matters) {
            return Ok(first);
        }
        let mut answer = self.plain(subject, wavers)?;
        if answer.verdict == Verdict::Timeout && !first.answer.verdict.is_limit() {
            answer = self.plain_with_time_to_load(subject)?;
        }
        if !wavers
            && answer.verdict != first.answer.verdict
            && self.wavers(subject, &first, Scrutiny::OF_DISAGREEMENT)?
        {
            answer = self.plain(subject, true)?;
        }
        Ok(Comparison::new(first.opinion, answer, true))
    }

    /// Whether the workers give two different verdicts. That they differ from
    /// plain Racket would not show that Typed Racket changes its answer.
    fn wavers(&self, subject: &Subject, first: &Comparison, how: Scrutiny) -> Result<bool, Error> {
        let other_than = |verdict: Verdict, Scrutiny(tries, budget)| {
            if verdict.is_limit() || verdict == Verdict::Unstable {
                return Ok(None);
            }
            match self.oracle.other_verdict(subject, verdict, tries, budget) {
                // This is only a hint, so `--oracle raco` can do without workers.
                Err(Error::Driver(_)) => Ok(None),
                other => other,
            }
        };
        Ok(match other_than(first.answer.verdict, how)? {
            Some(other) if first.confirmed => {
                other_than(other, Scrutiny::OF_DISAGREEMENT)?.is_some()
            }
            other => other.is_some(),
        })
    }

    /// Plain Racket's answer. With `search`, it is asked until it gives another verdict.
    fn plain(&self, subject: &Subject, search: bool) -> Result<Answer, Error> {
        let mut entry = match self.cache.and_then(|cache| cache.get(subject)) {
            Some(entry) if entry.searched || !search => return Ok(entry.answer),
            Some(entry) => entry,
            None => Entry {
                answer: self.oracle.plain(subject, Task::Run)?,
                searched: false,
            },
        };
        if search {
            entry = Entry {
                answer: self.search_for_change(subject, entry.answer)?,
                searched: true,
            };
        }
        if let Some(cache) = self.cache {
            cache.put(subject, &entry);
        }
        Ok(entry.answer)
    }

    /// A checker that has just given a verdict does not hang because the limit
    /// is too short to start it.
    fn plain_with_time_to_load(&self, subject: &Subject) -> Result<Answer, Error> {
        let limits = self.oracle.limits();
        let time = limits.time.saturating_add(LOADING);
        Oracle::new(self.oracle.racket().clone(), Limits { time, ..limits })
            .plain(subject, Task::Run)
    }

    fn search_for_change(&self, subject: &Subject, first: Answer) -> Result<Answer, Error> {
        for _ in 0..PLAIN_TRIES {
            if first.verdict.is_limit() {
                break;
            }
            let next = self.oracle.plain(subject, Task::Check)?;
            if next.verdict != first.verdict {
                let refusal = if first.verdict == Verdict::Accept {
                    next
                } else {
                    first
                };
                return Ok(Answer {
                    verdict: Verdict::Unstable,
                    ..refusal
                });
            }
        }
        Ok(first)
    }
}

/// Typed Racket orders a group of local definitions by hash codes, which is the
/// one known way for its verdict to change. Where the checkers agree and there
/// is no such group, one try has to do.
fn has_local_definitions(text: &str) -> bool {
    let Ok(module) = reader::read_module(text) else {
        return false;
    };
    let mut pending: Vec<&Datum> = module.forms.iter().collect();
    while let Some(datum) = pending.pop() {
        let parts = datum.as_list().unwrap_or_default();
        if is_form(datum, Form::is_letrec)
            || parts.iter().any(|part| is_form(part, Form::is_definition))
        {
            return true;
        }
        pending.extend(parts);
    }
    false
}
