//! One program through both checkers: a quick answer, the monitor and the optimizer
//! where they may show something, and plain `raco make` and `racket` wherever it matters.

use super::cache::{Cache, Entry};
use super::stability::Scrutiny;
use super::{Class, Comparison, Opinion, Record};
use crate::oracle::{Answer, Error, Limits, Monitored, Oracle, Subject, Task, Verdict};
use crate::syntax::reader::Source;
use std::time::Duration;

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

#[derive(Clone, Copy)]
pub struct Judge<'a> {
    pub oracle: &'a Oracle,
    pub method: Method,
    pub cache: Option<&'a Cache>,
    /// Whether every run is monitored, and not only one that fails or is in dispute.
    pub monitor: bool,
}

impl<'a> Judge<'a> {
    /// With the fast oracle and no cache: each confirmation is made afresh.
    pub fn new(oracle: &'a Oracle) -> Self {
        Self {
            oracle,
            method: Method::Fast,
            cache: None,
            monitor: false,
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
        let opinion = Opinion::expanding(self.oracle, subject)?;
        let (answer, optimized) = match self.method {
            Method::Fast => self.fast_both_ways(subject, &opinion)?,
            Method::Raco => self.plain_both_ways(subject)?,
        };
        let mut found = Comparison::new(opinion, answer, self.method == Method::Raco);
        self.examine(subject, &mut found, optimized)?;

        let as_recorded = recorded.map(|record| record == Some(&found.record()));
        let scrutiny = match as_recorded {
            // The baseline stands for the tries that were made when it was blessed.
            Some(true) => None,
            _ if recorded.flatten().is_some() || found.finding.class.is_disagreement() => {
                Some(Scrutiny::OF_DISAGREEMENT)
            }
            _ => Scrutiny::of_agreement(source.text(), found.answer.verdict),
        };
        let wavers = match scrutiny {
            Some(scrutiny) => self.wavers(subject, &found, scrutiny)?,
            None => false,
        };
        let matters = found.finding.class.is_accusation() || as_recorded == Some(false);
        if wavers || (matters && !found.confirmed) {
            self.confirm(subject, &mut found, wavers)?;
        }
        Ok(found)
    }

    /// Puts plain Racket's answer in the place of the first one.
    fn confirm(
        &self,
        subject: &Subject,
        found: &mut Comparison,
        wavers: bool,
    ) -> Result<(), Error> {
        let first = found.answer.verdict;
        let mut answer = self.plain(subject, Task::Run, wavers)?;
        if answer.verdict == Verdict::Timeout && !first.is_limit() {
            answer = self.plain_with_time_to_load(subject)?;
        }
        if !wavers
            && answer.verdict != first
            && self.wavers(subject, found, Scrutiny::OF_DISAGREEMENT)?
        {
            answer = self.plain(subject, Task::Run, true)?;
        }
        (found.answer, found.confirmed) = (answer, true);
        if found.answer.verdict != Verdict::Accept {
            (found.belief, found.optimized) = (None, None);
        }
        found.reclassify();
        if found.checks.is_none() && found.optimized.is_none() {
            self.examine(subject, found, None)?;
        }
        Ok(())
    }

    /// Looks for a false belief, and failing that for a fault of the optimizer.
    /// `optimized` is an answer with the optimizer on that differs from the one found.
    fn examine(
        &self,
        subject: &Subject,
        found: &mut Comparison,
        optimized: Option<Answer>,
    ) -> Result<(), Error> {
        if found.answer.run.is_none() {
            return Ok(());
        }
        let mut rests_on_unsafe_code = false;
        if self.monitor || found.is_in_doubt() || optimized.is_some() {
            match self.monitored(subject, found.finding.class) {
                Ok(monitored) => {
                    rests_on_unsafe_code = monitored.trusting;
                    (found.belief, found.checks) = (monitored.belief, Some(monitored.checks));
                }
                // Unless it was asked for, the monitor only adds to what is known.
                Err(Error::Monitor(_) | Error::Driver(_)) if !self.monitor => {}
                Err(error) => return Err(error),
            }
        }
        let is_explained =
            found.belief.is_some() || rests_on_unsafe_code || found.finding.class == Class::Unsound;
        if let Some(optimized) = optimized.filter(|_| !is_explained) {
            found.optimized = self.confirm_difference(subject, found, optimized)?;
        }
        found.reclassify();
        Ok(())
    }

    /// A run under the monitor. Any false belief in it comes from a fresh process.
    fn monitored(&self, subject: &Subject, class: Class) -> Result<Monitored, Error> {
        const TOPIC: &str = "monitored";
        if let Some(cached) = self.cache.and_then(|cache| cache.get(subject, TOPIC)) {
            return Ok(cached);
        }
        if self.method == Method::Fast && class != Class::Unsound {
            let warm = self.oracle.monitor(subject)?;
            if warm.belief.is_none() {
                return Ok(warm);
            }
        }
        let fresh = self.oracle.monitor_fresh(subject)?;
        if let Some(cache) = self.cache {
            cache.put(subject, TOPIC, &fresh, &fresh.answer);
        }
        Ok(fresh)
    }

    /// Plain Racket's answer. With `search`, it is asked until it gives another verdict.
    pub(super) fn plain(
        &self,
        subject: &Subject,
        task: Task,
        search: bool,
    ) -> Result<Answer, Error> {
        let topic = format!("{task:?}");
        let cached = self
            .cache
            .and_then(|cache| cache.get::<Entry>(subject, &topic));
        let mut entry = match cached {
            Some(entry) if entry.searched || !search => return Ok(entry.answer),
            Some(entry) => entry,
            None => Entry {
                answer: self.oracle.plain(subject, task)?,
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
            cache.put(subject, &topic, &entry, &entry.answer);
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
}
