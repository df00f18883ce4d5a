//! The dear test: whether Racket's warm checker does to a smaller program what
//! it did to the larger, down to the error that it gives and the place.

use super::bug::{Bug, Test, raiser};
use super::evidence::{Evidence, operator};
use super::signs::{Place, is_checked};
use super::syntax::tree::{list, subtrees};
use crate::compare::{Class, Opinion, differ};
use crate::oracle::{Answer, Error, Limits, Message, Oracle, Subject, Task, Verdict};
use crate::syntax::reader::{self, Datum, Source};
use std::time::Duration;

/// The time limit while a hang is being reduced, of which a warm checker gets a part.
/// Every step waits it out; the result is confirmed under the full limit.
const HANG_LIMIT: Duration = Duration::from_secs(8);

/// An unstable verdict must change so many times, each within so many tries. A
/// program that seldom wavers would be hard to confirm and to reproduce.
const CHANGES: usize = 4;
const TRIES: u32 = 50;

/// How many of the checker's innermost frames tell one crash from another.
const FRAMES: usize = 2;

/// What Typed Racket said, where its verdict alone does not tell the bug.
#[derive(Clone, Default)]
pub struct Symptom {
    gist: String,
    place: Option<Place>,
    errors: usize,
    /// Whether lamtr checks that place. If it were dead code, anything at all could stand there.
    is_checked: bool,
}

impl Symptom {
    /// Whether Typed Racket could still complain of the same place in `root`.
    pub fn is_possible_in(&self, root: &Datum) -> bool {
        self.place.is_none_or(|place| place.survives_in(root))
    }

    fn continues(&self, earlier: &Self) -> bool {
        let is_same_place = match (self.place, earlier.place) {
            (Some(own), Some(other)) => own.is_near(other),
            (own, other) => own.is_some() == other.is_some(),
        };
        self.gist == earlier.gist
            && is_same_place
            && self.errors <= earlier.errors
            && self.is_checked >= earlier.is_checked
    }
}

pub struct Examiner<'a> {
    bug: &'a Bug,
    oracle: &'a Oracle,
    impatient: Option<Oracle>,
}

impl<'a> Examiner<'a> {
    pub fn new(oracle: &'a Oracle, bug: &'a Bug) -> Self {
        let limits = Limits {
            time: HANG_LIMIT,
            ..oracle.limits()
        };
        let is_slow = bug.racket == Verdict::Timeout && oracle.limits().time > HANG_LIMIT;
        let impatient = is_slow.then(|| Oracle::new(oracle.racket().clone(), limits));
        Self {
            bug,
            oracle,
            impatient,
        }
    }

    /// The symptom of the program `text`, which is `root` laid out, if it shows
    /// the bug as the `earlier` one did.
    pub fn examine(
        &self,
        text: &str,
        root: &Datum,
        earlier: Option<&Symptom>,
    ) -> Result<Option<Symptom>, Error> {
        let subject = self.bug.home.with_text(text);
        match self.bug.test {
            Test::Class => self.by_class(&subject, text, root, earlier),
            Test::Belief | Test::BeliefAndError => self.by_belief(&subject, text, root),
            Test::Optimizer => self.by_optimizer(&subject),
        }
    }

    fn by_belief(
        &self,
        subject: &Subject,
        text: &str,
        root: &Datum,
    ) -> Result<Option<Symptom>, Error> {
        let evidence = Evidence::monitored(self.oracle, subject)?;
        if !evidence.has_belief_of(&self.bug.evidence) {
            return Ok(None);
        }
        if self.bug.test == Test::BeliefAndError {
            let run = self.oracle.fast(subject, Task::Run)?.run;
            if run.as_ref().and_then(raiser) != self.bug.raiser {
                return Ok(None);
            }
        }
        let belief = evidence
            .belief()
            .filter(|it| it.file == subject.file_name());
        let as_read = list(reader::read_module(text).map_or(Vec::new(), |it| it.forms));
        let part = belief.and_then(|it| part_at((it.line, it.column), text, &as_read, root));
        Ok(Some(Symptom {
            place: part.map(|(_, own)| Place::of(root, own.span)),
            ..Symptom::default()
        }))
    }

    /// Some operation must still be rewritten that was before, or the bug would be another.
    fn by_optimizer(&self, subject: &Subject) -> Result<Option<Symptom>, Error> {
        let on = self.oracle.fast(subject, Task::RunOptimized)?;
        let Evidence::Rewrites(known) = &self.bug.evidence else {
            return Ok(None);
        };
        let is_known = |it| known.iter().any(|known| operator(known) == operator(it));
        let may_differ = (on.rewrites.iter().any(is_known) || known.is_empty())
            && (on.verdict == Verdict::Crash) == (self.bug.class == Class::RacketFailure);
        let differs = may_differ && differ(&self.oracle.fast(subject, Task::Run)?, &on);
        Ok(differs.then(Symptom::default))
    }

    fn by_class(
        &self,
        subject: &Subject,
        text: &str,
        root: &Datum,
        earlier: Option<&Symptom>,
    ) -> Result<Option<Symptom>, Error> {
        let answer = self.ask(subject)?;
        if answer.verdict != self.bug.racket || !self.bug.is_shown_by(&Opinion::of(text), &answer) {
            return Ok(None);
        }
        if self.bug.evidence.belief().is_some() {
            return self
                .by_belief(subject, text, root)
                .map(|it| it.map(|_| Symptom::default()));
        }
        let symptoms = match answer.verdict {
            Verdict::Reject => refusals(&answer, subject, text, root),
            Verdict::Crash => vec![crash(&answer)],
            _ => vec![Symptom::default()],
        };
        let mut symptoms = symptoms.into_iter();
        Ok(symptoms.find(|symptom| earlier.is_none_or(|earlier| symptom.continues(earlier))))
    }

    fn ask(&self, subject: &Subject) -> Result<Answer, Error> {
        let oracle = self.impatient.as_ref().unwrap_or(self.oracle);
        let task = match self.bug.racket {
            Verdict::Accept => Task::Run,
            _ => Task::Check,
        };
        let mut answer = oracle.fast(subject, task)?;
        if self.bug.racket == Verdict::Unstable && !answer.verdict.is_limit() {
            let mut verdict = answer.verdict;
            for _ in 0..CHANGES {
                match oracle.other_verdict(subject, verdict, TRIES, oracle.limits().time)? {
                    Some(other) => verdict = other,
                    None => return Ok(answer),
                }
            }
            answer.verdict = Verdict::Unstable;
        }
        Ok(answer)
    }
}

fn refusals(answer: &Answer, subject: &Subject, text: &str, root: &Datum) -> Vec<Symptom> {
    let Ok(module) = reader::read_module(text) else {
        return Vec::new();
    };
    let as_read = list(module.forms.clone());
    let messages = answer.messages(subject.file_name());
    let symptom = |message: &Message| {
        let part = message
            .place
            .and_then(|it| part_at(it, text, &as_read, root));
        Symptom {
            gist: message.text.lines().next().unwrap_or_default().to_owned(),
            place: part.map(|(_, own)| Place::of(root, own.span)),
            errors: messages.len(),
            is_checked: part.is_some_and(|(read, _)| is_checked(read.span, &module, &as_read)),
        }
    };
    messages.iter().map(symptom).collect()
}

/// The part at a line and column of `text`: as it was read, and with the place where it began.
fn part_at<'a>(
    (line, column): (u32, u32),
    text: &str,
    as_read: &'a Datum,
    root: &'a Datum,
) -> Option<(&'a Datum, &'a Datum)> {
    let (source, wanted) = (Source::new(text), (line as usize, column as usize));
    let mut pairs = subtrees(as_read).zip(subtrees(root)).skip(1);
    pairs.find(|(read, _)| source.line_and_column(read.span.start) == wanted)
}

/// A crash is known by who raised it and from where. The rest of its message may quote the program.
fn crash(answer: &Answer) -> Symptom {
    let raiser = answer.stderr.split([':', '\n']).take(1);
    let frames = answer
        .stderr
        .lines()
        .filter(|line| line.contains("/typed-racket/"));
    Symptom {
        gist: raiser.chain(frames.take(FRAMES)).collect(),
        ..Symptom::default()
    }
}
