//! One case of a campaign: make some programs, let lamtr's checker and evaluator
//! pick the promising ones, and put those to Racket.

use super::beliefs::Inquiry;
use super::boundary;
use super::dice::Dice;
use super::generate::{self, HEADER};
use super::grouping::Signature;
use super::mutate::Mutator;
use super::near_miss::{NearMiss, Runner, promising};
use super::sites::Sites;
use crate::analysis::{self, Options, Verdict};
use crate::compare::{Cause, Class, Opinion, classify};
use crate::eval::Outcome;
use crate::oracle::{self, Answer, Error, Oracle, Subject, Task};
use crate::syntax::reader;
use serde::{Deserialize, Serialize};
use std::ops::AddAssign;

/// How many primitives share a module, and so the fixed cost of checking one.
const CALLS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Strategy {
    WellTyped,
    NearMiss,
    BelievedFacts,
    BoundaryValues,
    Corpus,
}

/// A disagreement on the fast oracle's word, not yet reduced or confirmed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lead {
    pub signature: Signature,
    pub strategy: Strategy,
    pub seed: u64,
    pub case: u64,
    pub program: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// Programs that lamtr's evaluator ran.
    pub programs: u64,
    /// Programs that Typed Racket checked.
    pub asked: u64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.programs += other.programs;
        self.asked += other.asked;
    }
}

pub struct Case<'a> {
    oracle: &'a Oracle,
    /// The causes that have been found. They change what is asked, never what is generated.
    known: &'a [Signature],
    seed: u64,
    index: u64,
    dice: &'a Dice,
    strategy: Strategy,
    runner: Runner,
    asked: u64,
    leads: Vec<Lead>,
}

pub fn run_case(
    oracle: &Oracle,
    corpus: &[String],
    known: &[Signature],
    seed: u64,
    index: u64,
) -> Result<(Vec<Lead>, Tally), Error> {
    let dice = &Dice::new(seed, index);
    let strategies = [
        (4, Strategy::WellTyped),
        (64, Strategy::NearMiss),
        (28, Strategy::BelievedFacts),
        (4, Strategy::BoundaryValues),
        (if corpus.is_empty() { 0 } else { 100 }, Strategy::Corpus),
    ];
    let strategy = dice.weighted(&strategies).unwrap_or(Strategy::NearMiss);
    let mut case = Case {
        oracle,
        known,
        seed,
        index,
        dice,
        strategy,
        runner: Runner::default(),
        asked: 0,
        leads: Vec::new(),
    };
    match strategy {
        Strategy::WellTyped => case.compare(&generate::well_typed(dice))?,
        Strategy::NearMiss => case.try_one_of(&case.runner.batch(dice))?,
        Strategy::BelievedFacts if dice.percent(30) => case.inquire(&generate::slipped(dice))?,
        Strategy::BelievedFacts => case.inquire_nearby(&generate::well_typed(dice))?,
        Strategy::BoundaryValues => case.question_primitives()?,
        Strategy::Corpus => match dice.pick(corpus) {
            Some(program) if dice.percent(80) => {
                case.try_one_of(&case.runner.mutants(dice, program))?
            }
            Some(program) => case.inquire_nearby(program)?,
            None => {}
        },
    }
    Ok((
        case.leads,
        Tally {
            programs: case.runner.runs.get(),
            asked: case.asked,
        },
    ))
}

impl Case<'_> {
    fn ask(&mut self, text: &str, task: Task) -> Result<Answer, Error> {
        self.asked += 1;
        self.oracle.fast(&Subject::from_text(text), task)
    }

    /// Keeps the program if the two checkers disagree on it.
    fn judge(&mut self, text: &str, answer: &Answer) {
        let opinion = Opinion::of(text);
        let finding = classify(&opinion, answer);
        let is_stuck = || opinion.run().is_some_and(|run| run.outcome.is_stuck());
        let class = match finding.class {
            Class::Suspect if is_stuck() => Class::Unsound,
            class => class,
        };
        if class.is_disagreement() {
            self.leads.push(Lead {
                signature: Signature::new(class, finding.cause, &finding.reason, text),
                strategy: self.strategy,
                seed: self.seed,
                case: self.index,
                program: text.to_owned(),
            });
        }
    }

    /// Verdicts, and values too if both accept.
    fn compare(&mut self, text: &str) -> Result<(), Error> {
        if let Some(Outcome::Value(_) | Outcome::Raised(_) | Outcome::Stuck(_)) =
            self.runner.outcome(text)
        {
            let answer = self.ask(text, Task::Run)?;
            self.judge(text, &answer);
        }
        Ok(())
    }

    /// Any acceptance of a program that gets stuck is a proven bug.
    fn try_stuck(&mut self, miss: Option<&NearMiss>) -> Result<(), Error> {
        let knows_erasure = self
            .known
            .iter()
            .any(|known| known.is(Class::Unsound, Cause::Erasure));
        if let Some(miss) = miss.filter(|miss| !(knows_erasure && miss.analysis.is_erasure_bug())) {
            let answer = self.ask(&miss.text, Task::Check)?;
            if answer.verdict != oracle::Verdict::Reject || miss.analysis.verdict == Verdict::Accept
            {
                self.judge(&miss.text, &answer);
            }
        }
        Ok(())
    }

    fn try_one_of(&mut self, misses: &[NearMiss]) -> Result<(), Error> {
        self.try_stuck(promising(self.dice, misses))
    }

    fn try_witness(&mut self, witness: String) -> Result<(), Error> {
        self.try_stuck(self.runner.near_miss(witness).as_ref())
    }

    fn inquire_nearby(&mut self, text: &str) -> Result<(), Error> {
        let changed = match self.dice.below(4) {
            0 => Mutator::apply(self.dice, text, |it| it.change_type()),
            1 => Mutator::apply(self.dice, text, |it| it.change_behaviour()),
            _ => None,
        };
        self.inquire(
            changed
                .as_deref()
                .filter(|text| self.runner.outcome(text).is_some())
                .unwrap_or(text),
        )
    }

    fn inquire(&mut self, text: &str) -> Result<(), Error> {
        let (Ok(module), Some(_)) = (reader::read_module(text), self.runner.outcome(text)) else {
            return Ok(());
        };
        let inquiry = Inquiry::new(self.dice, text, &Sites::of(&module.forms));
        let questions = inquiry.questions();
        let answer = self.ask(&questions, Task::Check)?;
        if answer.verdict.is_failure() {
            self.judge(&questions, &answer);
        } else if let Some(beliefs) = inquiry.beliefs(messages(&answer).iter()) {
            match inquiry.refute(&beliefs, "", |text| self.runner.outcome(text)) {
                Some(witness) => self.try_witness(witness)?,
                None if analysis::analyze(text, Options::default()).verdict == Verdict::Reject => {
                    let answer = self.ask(text, Task::Check)?;
                    self.judge(text, &answer);
                }
                None => {}
            }
        }
        Ok(())
    }

    fn question_primitives(&mut self) -> Result<(), Error> {
        let calls: Vec<_> = (0..CALLS)
            .filter_map(|index| boundary::call(self.dice, &format!("f{index}")))
            .collect();
        let texts: Vec<_> = calls
            .iter()
            .map(|call| format!("{HEADER}{}\n", call.definition))
            .collect();
        let inquiry = |text| {
            let module = reader::read_module(text).ok()?;
            Some(Inquiry::new(self.dice, text, &Sites::of(&module.forms)))
        };
        let Some(inquiries) = texts
            .iter()
            .map(String::as_str)
            .map(inquiry)
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(());
        };
        let lines: String = inquiries
            .iter()
            .map(|inquiry| inquiry.questions().replacen(HEADER, "", 1))
            .collect();
        let messages = messages(&self.ask(&format!("{HEADER}{lines}"), Task::Check)?);
        for (line, (call, inquiry)) in (2..).zip(calls.iter().zip(&inquiries)) {
            let own: Vec<_> = messages
                .iter()
                .filter(|message| message.place.is_some_and(|place| place.0 == line))
                .collect();
            // A line with no answer at all was not reached, because an earlier error ended the check.
            if own.is_empty() || self.known.iter().any(|known| known.blames(call.primitive)) {
                continue;
            }
            let Some(beliefs) = inquiry.beliefs(own.into_iter()) else {
                continue;
            };
            if let Some(witness) = call.clients.iter().find_map(|client| {
                inquiry.refute(&beliefs, client, |text| self.runner.outcome(text))
            }) {
                self.try_witness(witness)?;
            }
        }
        Ok(())
    }
}

pub fn messages(answer: &Answer) -> Vec<oracle::Message> {
    answer.messages(Subject::from_text("").file_name())
}
