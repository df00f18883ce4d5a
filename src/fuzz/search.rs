//! One case of a campaign: make some programs, let lamtr's checker and evaluator
//! pick the promising ones, and put those to Racket.

use super::beliefs::Inquiry;
use super::campaign::{Plan, Search};
use super::claim::{self, Claim};
use super::dice::Dice;
use super::generate;
use super::grouping::Signature;
use super::mutate::Mutator;
use super::near_miss::{NearMiss, Runner, promising};
use super::sites::Sites;
use crate::analysis::{self, Options, Verdict};
use crate::compare::{Cause, Class, Opinion, classify};
use crate::eval::Outcome;
use crate::oracle::{self, Answer, Error, Oracle, Searchers, Subject, Task};
use crate::syntax::reader;
use serde::{Deserialize, Serialize};
use std::ops::AddAssign;

/// The first cases are whole programs, which show the erasure bug soonest.
const HEAD_START: u64 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Strategy {
    WellTyped,
    NearMiss,
    BelievedFacts,
    /// Only in the folders of release 0.1.0. The audit does its work.
    BoundaryValues,
    Corpus,
    Judgments,
    Optimizer,
    Boundary,
    Audit,
}

/// A disagreement on the fast oracle's word, not yet reduced or confirmed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lead {
    pub signature: Signature,
    pub strategy: Strategy,
    pub seed: u64,
    pub case: u64,
    pub program: String,
    /// Present if the search has already reduced the program and named the cause.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claim: Option<Claim>,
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

/// The fuzzer's searches, which share a campaign's cases.
pub struct Fuzzer<'a> {
    oracle: &'a Oracle,
    searchers: Searchers<'a>,
    plan: &'a Plan,
    /// The texts of the user's programs.
    corpus: Vec<String>,
}

impl<'a> Fuzzer<'a> {
    pub fn new(oracle: &'a Oracle, corpus: Vec<String>, plan: &'a Plan) -> Self {
        let searchers = Searchers::new(oracle);
        Self {
            oracle,
            searchers,
            plan,
            corpus,
        }
    }

    /// The search inside Racket that has this case, with its request, or none for whole programs.
    /// A case of those takes a hundred times as long, so the weights give them most of the time.
    fn inside_racket(&self, seed: u64, case: u64) -> Option<(Strategy, &'static str)> {
        let is_of_programs =
            |class: &Class| class.is_disagreement() && *class != Class::Miscompiled;
        let wants_programs = Class::ALL
            .into_iter()
            .filter(is_of_programs)
            .any(|class| self.plan.wants(class));
        if wants_programs && case < HEAD_START {
            return None;
        }
        let weight = |is_wanted, weight| if is_wanted { weight } else { 0 };
        let unsound = self.plan.wants(Class::Unsound);
        let searches = [
            (weight(wants_programs, 1000), None),
            (
                weight(unsound, 25),
                Some((Strategy::Judgments, "judgments")),
            ),
            (weight(unsound, 3), Some((Strategy::Boundary, "boundary"))),
            (
                weight(self.plan.wants(Class::Miscompiled), 8),
                Some((Strategy::Optimizer, "optimizer")),
            ),
        ];
        Dice::new(!seed, case).weighted(&searches).flatten()
    }
}

impl Search for Fuzzer<'_> {
    fn run_case(
        &self,
        known: &[Signature],
        seed: u64,
        case: u64,
    ) -> Result<(Vec<Lead>, Tally), Error> {
        let Some((strategy, verb)) = self.inside_racket(seed, case) else {
            return whole_programs(self.oracle, &self.corpus, known, seed, case);
        };
        let words = |known: &Signature| {
            let words: Vec<_> = known
                .ingredients
                .iter()
                .map(|it| claim::quoted(it))
                .collect();
            format!("({})", words.join(" "))
        };
        // A finding of another class explains none of these searches' leads.
        let may_explain = |it: &&Signature| matches!(it.class, Class::Unsound | Class::Miscompiled);
        let known: String = known.iter().filter(may_explain).map(words).collect();
        let known = format!("({known})");
        claim::search(&self.searchers, strategy, (seed, case), (verb, &known))
    }
}

fn whole_programs(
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
        Strategy::Corpus => match dice.pick(corpus) {
            Some(program) if dice.percent(80) => {
                case.try_one_of(&case.runner.mutants(dice, program))?
            }
            Some(program) => case.inquire_nearby(program)?,
            None => {}
        },
        _ => {}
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
                claim: None,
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
}

pub fn messages(answer: &Answer) -> Vec<oracle::Message> {
    answer.messages(Subject::from_text("").file_name())
}
