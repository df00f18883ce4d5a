//! Finding the bug in a program, and the smallest program that shows it.

use super::evidence::Evidence;
use super::{Deadline, Error, direct, reducer, witness};
use crate::compare::{Cause, Class, Opinion, classify};
use crate::eval::{Outcome, Redex};
use crate::oracle::{self, Answer, Oracle, Run, Subject, Task};
use crate::syntax::reader::Source;
use std::time::Duration;

/// A disagreement, on the fast oracle's word.
#[derive(Clone, Debug)]
pub struct Bug {
    pub class: Class,
    pub cause: Cause,
    /// What fails, if lamtr's evaluator gets stuck on the program that was given.
    pub redex: Option<Redex>,
    /// Typed Racket's verdict, which tells a crash, a hang and a change of answer apart.
    pub racket: oracle::Verdict,
    pub origin: Origin,
    /// Whether the budget ended the search for a witness or the reduction.
    pub out_of_time: bool,
    pub(super) evidence: Evidence,
    pub(super) test: Test,
    /// The place among the user's files where variations of the program are run.
    pub(super) home: Subject,
    pub(super) unreduced: String,
    /// Who raises the error that ends the unreduced program, with the optimizer off.
    pub(super) raiser: Option<String>,
    /// Ever smaller programs that show the bug.
    pub(super) reductions: Vec<String>,
}

/// What a smaller program must do to show the same bug.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    /// Get the same class from lamtr and Racket, and any false belief too.
    Class,
    Belief,
    /// Have the false belief, and go on to the same error.
    BeliefAndError,
    /// Run otherwise with the optimizer on.
    Optimizer,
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

    /// The name of its cause, where the evidence gives one. Two bugs with one name are one.
    pub fn identity(&self) -> Option<String> {
        match self.cause {
            Cause::Erasure => Some(self.cause.name().to_owned()),
            Cause::Other => self.evidence.identity(),
        }
    }

    pub(super) fn new(text: &str, opinion: &Opinion, answer: &Answer, origin: Origin) -> Self {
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
            evidence: Evidence::of_verdict(answer),
            test: Test::Class,
            home: Subject::from_text(""),
            unreduced: text.to_owned(),
            raiser: answer.run.as_ref().and_then(raiser),
            reductions: Vec::new(),
        }
    }

    /// Whether a program that gets these two answers has this class, cause and failure.
    pub(super) fn is_shown_by(&self, opinion: &Opinion, answer: &Answer) -> bool {
        let other = Self::new("", opinion, answer, self.origin);
        (other.class, other.cause, &other.redex, other.racket)
            == (self.class, self.cause, &self.redex, self.racket)
    }

    /// The bug in a program to which Racket gave `answer`. `optimizer` is the class that
    /// it has earned by differing with the optimizer on, if it has.
    pub(super) fn find(
        oracle: &Oracle,
        subject: &Subject,
        answer: &Answer,
        optimizer: Option<Class>,
        budget: Duration,
    ) -> Result<Self, Error> {
        let source = Source::from_bytes(subject.bytes());
        let (text, opinion) = (source.text(), Opinion::of(source.text()));
        let finding = classify(&opinion, answer);
        if finding.class == Class::LamtrBug {
            return Err(Error::LamtrBug(finding.reason));
        }
        let mut given = Self::new(text, &opinion, answer, Origin::AsGiven);
        given.home = subject.with_text("");
        if let Some(class) = optimizer {
            (given.class, given.test) = (class, Test::Optimizer);
            return Ok(given.with_evidence(oracle)?);
        }
        let given = given.with_evidence(oracle)?;
        let checked = opinion.analysis.checked.as_ref();
        let generous = checked.and_then(|checked| checked.generous.first());
        let search = |until| {
            let witness = witness::search(oracle, text, &opinion, until)?;
            witness.map(|bug| bug.with_evidence(oracle)).transpose()
        };
        match (given.class, generous) {
            (Class::Unsupported, _) => Err(Error::Unsupported(finding.reason)),
            (Class::Agree, None) => Err(Error::Agree(opinion.analysis.verdict)),
            (Class::Agree, Some(definition)) => search(Deadline::after(budget))?
                .ok_or_else(|| Error::NoClient(definition.name().to_string())),
            (Class::Suspect, _) => {
                // A search that finds nothing must leave time to reduce.
                let halfway = Deadline::after(budget / 2);
                let witness = search(halfway)?;
                let out_of_time = halfway.has_passed()?;
                Ok(witness.unwrap_or(Self {
                    out_of_time,
                    ..given
                }))
            }
            _ => Ok(given),
        }
    }

    /// Asks the monitor or the optimizer's log about the smallest program so far.
    fn with_evidence(mut self, oracle: &Oracle) -> Result<Self, oracle::Error> {
        let subject = self.home.with_text(self.text());
        if self.test == Test::Optimizer {
            let rewrites = oracle.fast(&subject, Task::RunOptimized)?.rewrites;
            self.evidence = Evidence::of_rewrites(rewrites);
        } else if self.racket == oracle::Verdict::Accept {
            let evidence = Evidence::monitored(oracle, &subject)?;
            if let Some(belief) = evidence.belief() {
                // lamtr models the erasure bug, and can reduce it far faster than Racket can.
                let is_modelled = (self.class, self.cause) == (Class::Unsound, Cause::Erasure);
                if self.test == Test::Class && !is_modelled {
                    self.test = Test::Belief;
                }
                self.class = Class::Unsound;
                if belief.is_erasure() {
                    self.cause = Cause::Erasure;
                }
            }
            if self.class == Class::Unsound {
                self.evidence = evidence;
            }
        }
        Ok(self)
    }

    /// The same bug in a smaller program. One that the monitor alone would notice is
    /// then made to fail under plain Racket.
    pub(super) fn reduced(self, oracle: &Oracle, deadline: Deadline) -> Result<Self, Error> {
        let is_as_it_is = deadline.has_passed()? && self.raiser.is_some();
        let mut bug = self.clone().shrunk(oracle, deadline)?;
        if bug.test == Test::Belief && !is_as_it_is {
            match direct::exposed(oracle, &bug.home, bug.text())? {
                Some(text) => bug.reductions.push(text),
                None if bug.raiser.is_some() => {
                    let test = Test::BeliefAndError;
                    bug = Self { test, ..self }.shrunk(oracle, deadline)?;
                }
                None => {}
            }
        }
        Ok(bug.with_evidence(oracle)?)
    }

    fn shrunk(mut self, oracle: &Oracle, deadline: Deadline) -> Result<Self, oracle::Error> {
        let reduction = reducer::reduce(oracle, &self, deadline)?;
        self.reductions = reduction.texts;
        self.out_of_time |= reduction.out_of_time;
        Ok(self)
    }
}

/// The start of the run's error, which as a rule names who raised it.
pub(super) fn raiser(run: &Run) -> Option<String> {
    let error = run.error()?;
    Some(error.split([':', '\n']).next()?.to_owned())
}
