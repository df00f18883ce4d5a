//! All that was found out about one program.

use super::class::{Cause, Class};
use super::{Finding, Opinion, Record, RunResult, classify, optimizer};
use crate::analysis::Verdict;
use crate::eval::{Outcome, Stuck};
use crate::oracle::{Answer, Belief};

pub struct Comparison {
    pub opinion: Opinion,
    /// With the optimizer off.
    pub answer: Answer,
    pub finding: Finding,
    /// Whether `answer` comes from plain `raco make` and `racket`.
    pub confirmed: bool,
    /// The first false belief, as a fresh process has shown it.
    pub belief: Option<Belief>,
    /// How many checks the monitor placed, if it was used.
    pub checks: Option<u64>,
    /// Plain Racket's answer with the optimizer on, and the optimizer's rewrites,
    /// if that answer differs from `answer` time after time.
    pub optimized: Option<Answer>,
}

impl Comparison {
    pub(super) fn new(opinion: Opinion, answer: Answer, confirmed: bool) -> Self {
        Self {
            finding: classify(&opinion, &answer),
            opinion,
            answer,
            confirmed,
            belief: None,
            checks: None,
            optimized: None,
        }
    }

    /// Whether there was a run that failed, or that lamtr would not have allowed.
    pub(super) fn is_in_doubt(&self) -> bool {
        self.answer.run.as_ref().is_some_and(|run| {
            run.error().is_some() || self.opinion.analysis.verdict == Verdict::Reject
        })
    }

    /// Gives the class again, from all that is now known. lamtr's own faults still come first.
    pub(super) fn reclassify(&mut self) {
        self.finding = classify(&self.opinion, &self.answer);
        let finding = &mut self.finding;
        if self.belief.as_ref().is_some_and(Belief::is_erasure) {
            finding.cause = Cause::Erasure;
        }
        if matches!(finding.class, Class::LamtrBug | Class::Unsound) {
            return;
        }
        if let Some(belief) = &self.belief {
            (finding.class, finding.reason) = (Class::Unsound, belief.sentence());
        } else if let Some(optimized) = &self.optimized {
            (finding.class, finding.reason) = optimizer::accusation(&self.answer, optimized);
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
