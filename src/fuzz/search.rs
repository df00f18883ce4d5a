//! One case of a campaign: make some programs, let lamtr's checker and evaluator
//! pick the promising ones, and put those to Racket.

use super::beliefs::Inquiry;
use super::boundary;
use super::dice::Dice;
use super::generate::{self, HEADER};
use super::grouping::Signature;
use super::mutate::Mutator;
use super::sites::Sites;
use crate::analysis::{self, Options, Verdict};
use crate::compare::{Cause, Class, Opinion, classify};
use crate::diagnostic::Kind;
use crate::eval::{self, Limits, Outcome};
use crate::oracle::{self, Answer, Error, Oracle, Subject, Task};
use crate::{reader, surface};
use serde::{Deserialize, Serialize};
use std::cell::Cell;
use std::ops::AddAssign;

/// Generated programs are small, so a longer run is a loop or a huge number.
const LIMITS: Limits = Limits { fuel: 50_000, memory: 1 << 20, depth: 10_000, output: 1 << 16 };

/// How many changes of one program are tried, and how many of them Racket sees at most.
const MUTANTS: usize = 12;
const MUTANTS_ASKED: usize = 2;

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
    programs: Cell<u64>,
    asked: u64,
    leads: Vec<Lead>,
}

pub fn run_case(oracle: &Oracle, corpus: &[String], known: &[Signature], seed: u64, index: u64) -> Result<(Vec<Lead>, Tally), Error> {
    let dice = &Dice::new(seed, index);
    let strategies = [
        (2, Strategy::WellTyped),
        (82, Strategy::NearMiss),
        (14, Strategy::BelievedFacts),
        (2, Strategy::BoundaryValues),
        (if corpus.is_empty() { 0 } else { 30 }, Strategy::Corpus),
    ];
    let strategy = dice.weighted(&strategies).unwrap_or(Strategy::NearMiss);
    let mut case = Case { oracle, known, seed, index, dice, strategy, programs: Cell::new(0), asked: 0, leads: Vec::new() };
    match strategy {
        Strategy::WellTyped => case.compare(&generate::well_typed(dice))?,
        Strategy::NearMiss if dice.percent(80) => case.slip(&generate::slipped(dice))?,
        Strategy::NearMiss => case.mutate(&generate::well_typed(dice))?,
        Strategy::BelievedFacts if dice.percent(30) => case.inquire(&generate::slipped(dice))?,
        Strategy::BelievedFacts => case.inquire_nearby(&generate::well_typed(dice))?,
        Strategy::BoundaryValues => case.question_primitives()?,
        Strategy::Corpus => match dice.pick(corpus) {
            Some(program) if dice.percent(80) => case.mutate(program)?,
            Some(program) => case.inquire_nearby(program)?,
            None => {}
        },
    }
    Ok((case.leads, Tally { programs: case.programs.get(), asked: case.asked }))
}

/// How a program ends, if it is in the subset and well scoped.
pub fn outcome(text: &str) -> Option<Outcome> {
    let (program, diagnostics) = surface::elaborate(&reader::read_module(text).ok()?);
    let is_sound = diagnostics.iter().all(|diagnostic| diagnostic.kind == Kind::Warning);
    is_sound.then(|| eval::run(&program, LIMITS).outcome)
}

/// A change of `text`, if it reads and the change applies.
fn mutant(dice: &Dice, text: &str, change: fn(&Mutator) -> Option<String>) -> Option<String> {
    let module = reader::read_module(text).ok()?;
    change(&Mutator { dice, text, sites: Sites::of(&module.forms) })
}

impl Case<'_> {
    fn run(&self, text: &str) -> Option<Outcome> {
        self.programs.update(|count| count + 1);
        outcome(text)
    }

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
        if let Some(Outcome::Value(_) | Outcome::Raised(_) | Outcome::Stuck(_)) = self.run(text) {
            let answer = self.ask(text, Task::Run)?;
            self.judge(text, &answer);
        }
        Ok(())
    }

    /// Any acceptance of a program that gets stuck is a proven bug. `far` asks
    /// for one that fails away from its type error, as is harder to notice.
    /// Gives whether Racket was asked.
    fn try_stuck(&mut self, text: &str, far: bool) -> Result<bool, Error> {
        let Some(Outcome::Stuck(stuck)) = self.run(text) else { return Ok(false) };
        let analysis = analysis::analyze(text, Options::default());
        let mut errors = analysis.diagnostics.iter().filter(|it| it.kind == Kind::Error).map(|it| it.span);
        let is_near = errors.any(|error| error.start < stuck.span.end && stuck.span.start < error.end);
        let is_known = analysis.is_erasure_bug() && self.known.iter().any(|known| known.is(Class::Unsound, Cause::Erasure));
        if analysis.verdict == Verdict::Unsupported || is_known || far && is_near {
            return Ok(false);
        }
        let answer = self.ask(text, Task::Check)?;
        if answer.verdict != oracle::Verdict::Reject || analysis.verdict == Verdict::Accept {
            self.judge(text, &answer);
        }
        Ok(true)
    }

    fn slip(&mut self, text: &str) -> Result<(), Error> {
        self.try_stuck(text, self.dice.percent(40)).map(drop)
    }

    fn mutate(&mut self, text: &str) -> Result<(), Error> {
        let Ok(module) = reader::read_module(text) else { return Ok(()) };
        if self.try_stuck(text, false)? || analysis::analyze_module(&module, Options::default()).verdict != Verdict::Accept {
            return Ok(());
        }
        let mutator = Mutator { dice: self.dice, text, sites: Sites::of(&module.forms) };
        let mut asked = 0;
        for _ in 0..MUTANTS {
            let mut changed = mutator.change_behaviour();
            // A type that has gone along with the change moves the broken premise elsewhere.
            if self.dice.percent(15) {
                changed = changed.and_then(|text| mutant(self.dice, &text, |it| it.change_type()));
            }
            let far = self.dice.percent(85);
            if let Some(changed) = changed.filter(|_| asked < MUTANTS_ASKED) {
                asked += usize::from(self.try_stuck(&changed, far)?);
            }
        }
        Ok(())
    }

    fn inquire_nearby(&mut self, text: &str) -> Result<(), Error> {
        let changed = match self.dice.below(4) {
            0 => mutant(self.dice, text, |it| it.change_type()),
            1 => mutant(self.dice, text, |it| it.change_behaviour()),
            _ => None,
        };
        self.inquire(changed.as_deref().filter(|text| self.run(text).is_some()).unwrap_or(text))
    }

    fn inquire(&mut self, text: &str) -> Result<(), Error> {
        let (Ok(module), Some(_)) = (reader::read_module(text), self.run(text)) else { return Ok(()) };
        let inquiry = Inquiry::new(self.dice, text, &Sites::of(&module.forms));
        let questions = inquiry.questions();
        let answer = self.ask(&questions, Task::Check)?;
        if answer.verdict.is_failure() {
            self.judge(&questions, &answer);
        } else if let Some(beliefs) = inquiry.beliefs(messages(&answer).iter()) {
            match inquiry.refute(&beliefs, "", |text| self.run(text)) {
                Some(witness) => drop(self.try_stuck(&witness, false)?),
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
        let calls: Vec<_> = (0..CALLS).filter_map(|index| boundary::call(self.dice, &format!("f{index}"))).collect();
        let texts: Vec<_> = calls.iter().map(|call| format!("{HEADER}{}\n", call.definition)).collect();
        let inquiry = |text| {
            let module = reader::read_module(text).ok()?;
            Some(Inquiry::new(self.dice, text, &Sites::of(&module.forms)))
        };
        let Some(inquiries) = texts.iter().map(String::as_str).map(inquiry).collect::<Option<Vec<_>>>() else { return Ok(()) };
        let lines: String = inquiries.iter().map(|inquiry| inquiry.questions().replacen(HEADER, "", 1)).collect();
        let messages = messages(&self.ask(&format!("{HEADER}{lines}"), Task::Check)?);
        for (line, (call, inquiry)) in (2..).zip(calls.iter().zip(&inquiries)) {
            let own: Vec<_> = messages.iter().filter(|message| message.place.is_some_and(|place| place.0 == line)).collect();
            // A line with no answer at all was not reached, because an earlier error ended the check.
            if own.is_empty() || self.known.iter().any(|known| known.blames(call.primitive)) {
                continue;
            }
            let Some(beliefs) = inquiry.beliefs(own.into_iter()) else { continue };
            if let Some(witness) = call.clients.iter().find_map(|client| inquiry.refute(&beliefs, client, |text| self.run(text))) {
                self.try_stuck(&witness, false)?;
            }
        }
        Ok(())
    }
}

pub fn messages(answer: &Answer) -> Vec<oracle::Message> {
    answer.messages(Subject::from_text("").file_name())
}
