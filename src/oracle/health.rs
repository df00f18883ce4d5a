//! Which of lamtr's features work with an installation, found by trying each.

use super::expansion::Expansion;
use super::{Answer, Error, Oracle, Subject, Task, Verdict};

const WELL_TYPED: &str = "#lang typed/racket/base\n(car (cons (add1 1) 0))";
const ILL_TYPED: &str = "#lang typed/racket/base\n(add1 \"one\")";

pub struct Feature {
    pub name: &'static str,
    pub needed_by: &'static str,
    /// What went wrong, if anything did.
    pub trouble: Option<String>,
}

type Trial = fn(&Oracle) -> Result<Option<String>, Error>;

const FEATURES: [(&str, &str, Trial); 6] = [
    ("plain raco make", "compare, report, fuzz, audit", plain),
    ("warm workers", "compare, report, fuzz", workers),
    ("one checker for many programs", "speed", shared_checker),
    ("the optimizer's log", "the class miscompiled", optimizer),
    ("the monitor", "false beliefs, compare --monitor", monitor),
    ("expansion", "check --expand, explain --expand", expansion),
];

impl Oracle {
    /// Tries each feature as it is asked for. That takes some seconds.
    pub fn features(&self) -> impl Iterator<Item = Result<Feature, Error>> {
        FEATURES.into_iter().map(|(name, needed_by, trial)| {
            let trouble = match trial(self) {
                Err(Error::Interrupted) => return Err(Error::Interrupted),
                other => other.unwrap_or_else(|error| Some(error.to_string())),
            };
            Ok(Feature {
                name,
                needed_by,
                trouble,
            })
        })
    }
}

fn unless(holds: bool, trouble: impl Into<String>) -> Option<String> {
    (!holds).then(|| trouble.into())
}

/// What is wrong with an answer on [`WELL_TYPED`].
fn trouble(answer: &Answer) -> Option<String> {
    match &answer.run {
        Some(run) => unless(
            run.stdout == "2\n",
            format!("a trial program fails: {}", run.messages()),
        ),
        None => Some(format!(
            "a trial program gets the verdict {}: {}",
            answer.verdict.name(),
            answer.stderr
        )),
    }
}

fn plain(oracle: &Oracle) -> Result<Option<String>, Error> {
    Ok(trouble(
        &oracle.plain(&Subject::from_text(WELL_TYPED), Task::Run)?,
    ))
}

fn workers(oracle: &Oracle) -> Result<Option<String>, Error> {
    let refusal = oracle.fast(&Subject::from_text(ILL_TYPED), Task::Check)?;
    let answer = oracle.fast(&Subject::from_text(WELL_TYPED), Task::Run)?;
    Ok(trouble(&answer).or(unless(
        refusal.verdict == Verdict::Reject,
        "a type error goes unseen",
    )))
}

fn shared_checker(oracle: &Oracle) -> Result<Option<String>, Error> {
    let reply = oracle.ask(&Subject::from_text(WELL_TYPED), Task::Check, false)?;
    Ok(unless(
        !reply.forked,
        "the checker's insides are not as lamtr knows them, so each program loads it anew",
    ))
}

fn optimizer(oracle: &Oracle) -> Result<Option<String>, Error> {
    let answer = oracle.fast(&Subject::from_text(WELL_TYPED), Task::RunOptimized)?;
    Ok(trouble(&answer).or(unless(
        !answer.rewrites.is_empty(),
        "it tells of no rewrite",
    )))
}

fn monitor(oracle: &Oracle) -> Result<Option<String>, Error> {
    let run = oracle.monitor_fresh(&Subject::from_text(WELL_TYPED))?;
    let is_sane = !run.is_blind() && run.belief.is_none();
    Ok(trouble(&run.answer).or(unless(
        is_sane,
        "it places no checks, or raises a false alarm",
    )))
}

fn expansion(oracle: &Oracle) -> Result<Option<String>, Error> {
    Ok(match oracle.expand(&Subject::from_text(WELL_TYPED))? {
        Expansion::Units(units) => units.into_iter().find(|it| it.starts_with("(failed ")),
        Expansion::Stopped(reason) => Some(reason),
    })
}
