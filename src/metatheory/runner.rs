//! Tries a property on many cases, and counts what the cases reached.

use super::model::Answer;
use super::universe::Fragment;
use crate::calculus::Erasure;
use crate::fuzz::Dice;
use rayon::prelude::*;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A theorem, as a test.
pub struct Property {
    pub name: &'static str,
    /// Its cases out of each thousand.
    pub share: u64,
    pub check: fn(&Case) -> Result<(), Failure>,
    /// Events, each with the least percentage of cases that must reach it. They rule out vacuity.
    pub floors: &'static [(&'static str, f64)],
}

pub struct Case {
    pub dice: Dice,
    /// For the samples that the relations take.
    pub seed: u64,
    pub fragment: Fragment,
    pub erasure: Erasure,
    events: RefCell<BTreeSet<&'static str>>,
}

impl Case {
    pub fn new(seed: u64, number: u64, erasure: Erasure) -> Self {
        Self {
            dice: Dice::new(seed, number),
            seed: seed.rotate_left(32) ^ number,
            fragment: [Fragment::Paper, Fragment::Full][(number % 2) as usize],
            erasure,
            events: RefCell::default(),
        }
    }

    pub fn note(&self, event: &'static str) {
        self.note_if(true, event);
    }

    pub fn note_if(&self, happened: bool, event: &'static str) {
        self.events.borrow_mut().extend(happened.then_some(event));
    }

    /// Fails if the model refutes the conclusion of a theorem whose premises hold.
    pub fn expect(
        &self,
        conclusion: Answer,
        claim: impl FnOnce() -> String,
    ) -> Result<(), Failure> {
        self.note_if(conclusion.holds(), "the conclusion holds");
        match conclusion {
            Answer::Refuted(why) => Err(Fault::Refuted.because(format!("{}\nbut {why}", claim()))),
            _ => Ok(()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// A well-typed closed term is stuck.
    Stuck,
    /// The model has a counterexample.
    Refuted,
    /// The checker does not derive what a lemma says is derivable.
    Underived,
    /// The kernel refuses the checker's derivation.
    Refused,
    Panicked,
}

impl Fault {
    pub fn because(self, account: String) -> Failure {
        Failure {
            fault: self,
            account,
        }
    }
}

pub struct Failure {
    pub fault: Fault,
    pub account: String,
}

#[derive(Default)]
pub struct Report {
    pub cases: u64,
    pub events: BTreeMap<&'static str, u64>,
    /// With their cases' numbers, the shortest account first.
    pub failures: Vec<(u64, Failure)>,
}

impl Property {
    /// The result depends on the seed and the numbers alone.
    pub fn run(&self, seed: u64, numbers: Range<u64>, erasure: Erasure) -> Report {
        let one = |number| {
            let case = Case::new(seed, number, erasure);
            let outcome = catch_unwind(AssertUnwindSafe(|| (self.check)(&case)))
                .unwrap_or_else(|_| Err(Fault::Panicked.because("see above".into())));
            Report {
                cases: 1,
                events: case
                    .events
                    .take()
                    .into_iter()
                    .map(|event| (event, 1))
                    .collect(),
                failures: outcome
                    .err()
                    .map(|failure| (number, failure))
                    .into_iter()
                    .collect(),
            }
        };
        let mut report = numbers
            .into_par_iter()
            .map(one)
            .reduce(Report::default, Report::merged);
        (report.failures).sort_by_key(|(number, failure)| (failure.account.len(), *number));
        report
    }
}

impl Report {
    fn merged(mut self, other: Self) -> Self {
        self.cases += other.cases;
        self.failures.extend(other.failures);
        for (event, count) in other.events {
            *self.events.entry(event).or_default() += count;
        }
        self
    }

    pub fn percentage(&self, event: &str) -> f64 {
        100.0 * self.events.get(event).copied().unwrap_or(0) as f64 / self.cases as f64
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_SHOWN: usize = 8;
        writeln!(
            out,
            "{} cases, {} failures",
            self.cases,
            self.failures.len()
        )?;
        for event in self.events.keys() {
            writeln!(out, "  {:5.1}%  {event}", self.percentage(event))?;
        }
        for (number, Failure { fault, account }) in self.failures.iter().take(MOST_SHOWN) {
            writeln!(out, "\ncase {number}: {fault:?}\n{account}")?;
        }
        Ok(())
    }
}
