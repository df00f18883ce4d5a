//! Whether a program does the same with Typed Racket's optimizer on and off.

use super::{Class, Comparison, Judge, Method, Opinion, runs};
use crate::analysis;
use crate::eval::Outcome;
use crate::oracle::{Answer, Ending, Error, Rewrite, Run, Subject, Task, Verdict};

/// Further runs each way that must all show a difference. Chance passes ten of
/// them less than once in a million.
const REPEATS_AGAINST_CHANCE: u32 = 10;

/// Parts of the names of operations whose results Racket leaves open, and which may
/// yet be the same in every run: addresses, time, what the collector has done, the
/// winner of a race, and the bits of a NaN.
const LEFT_OPEN: [&str; 13] = [
    "hash-code",
    "gensym",
    "milliseconds",
    "(time",
    "memory-use",
    "weak",
    "ephemeron",
    "will-",
    "->context",
    "thread",
    "future",
    "floating-point-bytes",
    "flbit-field",
];

/// The same for operations that see whether two equal floats are one object.
const SEE_BOXING: [&str; 7] = ["eq?", "memq", "assq", "remq", "hasheq", "seteq", "check-eq"];

/// Parts of the first lines of Racket's errors about an argument.
const COMPLAINTS: [&str; 6] = [
    ": contract violation",
    ": list contains too few",
    ": index ",
    ": division by zero",
    ": undefined for",
    ": no exact representation",
];

/// The answer with the optimizer off, and the one with it on if that is another.
type BothWays = (Answer, Option<Answer>);

impl Judge<'_> {
    /// Asks with the optimizer on first. Mostly that settles both: nothing was
    /// rewritten, or the run is just what lamtr's evaluator makes of the program.
    pub(super) fn fast_both_ways(
        &self,
        subject: &Subject,
        ours: &Opinion,
    ) -> Result<BothWays, Error> {
        let is_accepted = ours.analysis.verdict == analysis::Verdict::Accept;
        let on = match is_accepted {
            true => self.oracle.fast_optimized_and_safe(subject)?,
            false => self.oracle.fast(subject, Task::RunOptimized)?,
        };
        let is_as_evaluated = |theirs: &Run| {
            is_accepted
                && theirs.ending == Ending::Finished
                && ours.run().is_some_and(|ours| {
                    matches!(ours.outcome, Outcome::Value(_))
                        && !ours.unpredictable
                        && ours.error_output == theirs.stderr
                        && runs::difference(ours, theirs).is_none()
                })
        };
        if !may_be_rewritten(subject, &on) || on.run.as_ref().is_some_and(is_as_evaluated) {
            return Ok((on, None));
        }
        let off = self.oracle.fast(subject, Task::Run)?;
        let differs = differ(&off, &on);
        Ok((off, differs.then_some(on)))
    }

    pub(super) fn plain_both_ways(&self, subject: &Subject) -> Result<BothWays, Error> {
        let off = self.plain(subject, Task::Run, false)?;
        if !off.run.as_ref().is_some_and(Run::has_ended) {
            return Ok((off, None));
        }
        // Only a worker can tell what was rewritten, but this can do without one.
        let rewrites = match self.oracle.fast(subject, Task::RunOptimized) {
            Ok(hint) if !may_be_rewritten(subject, &hint) => return Ok((off, None)),
            Ok(hint) => hint.rewrites,
            Err(Error::Driver(_)) => Vec::new(),
            Err(error) => return Err(error),
        };
        let on = self.plain(subject, Task::RunOptimized, false)?;
        let differs = differ(&off, &on);
        Ok((off, differs.then_some(Answer { rewrites, ..on })))
    }

    /// Plain Racket's answer with the optimizer on, if the difference that `on`
    /// shows is defined, comes back each time, and is plain Racket's too.
    pub(super) fn confirm_difference(
        &self,
        subject: &Subject,
        found: &Comparison,
        on: Answer,
    ) -> Result<Option<Answer>, Error> {
        let text = String::from_utf8_lossy(subject.bytes());
        if let (Some(off), Some(run)) = (&found.answer.run, &on.run)
            && (is_left_open(&text, &found.opinion, &on.rewrites) || differ_in_wording(off, run))
        {
            return Ok(None);
        }
        let may_be_chance =
            subject.reaches_out() || ["random", "shuffle"].iter().any(|it| text.contains(it));
        let again = |task| match self.method {
            Method::Fast => self.oracle.fast(subject, task),
            Method::Raco => self.oracle.plain(subject, task),
        };
        // By turns, so that the date cannot pass for the optimizer either.
        for _ in 0..if may_be_chance {
            REPEATS_AGAINST_CHANCE
        } else {
            1
        } {
            if !is_same(&again(Task::Run)?, &found.answer)
                || !is_same(&again(Task::RunOptimized)?, &on)
            {
                return Ok(None);
            }
        }
        let plain_off = self.plain(subject, Task::Run, false)?;
        let plain_on = self.plain(subject, Task::RunOptimized, false)?;
        Ok(differ(&plain_off, &plain_on).then_some(Answer {
            rewrites: on.rewrites,
            ..plain_on
        }))
    }
}

/// The log does not tell of a module that was compiled earlier.
fn may_be_rewritten(subject: &Subject, on: &Answer) -> bool {
    !on.rewrites.is_empty()
        || on.verdict == Verdict::Crash
        || (on.run.is_some() && subject.reaches_out())
}

fn is_left_open(text: &str, opinion: &Opinion, rewrites: &[Rewrite]) -> bool {
    if let Some(ours) = opinion.run()
        && matches!(ours.outcome, Outcome::Value(_) | Outcome::Raised(_))
        && !ours.unpredictable
    {
        return false;
    }
    let mentions = |names: &[&str]| names.iter().any(|name| text.contains(name));
    let unboxes = |it: &Rewrite| {
        ["float", "complex", "unbox"]
            .iter()
            .any(|word| it.kind.contains(word))
    };
    mentions(&LEFT_OPEN) || (mentions(&SEE_BOXING) && rewrites.iter().any(unboxes))
}

/// Whether the runs first differ in the words of an error that the program has caught. The
/// optimizer writes `car` for `first`, and so the complaint about an empty list changes.
fn differ_in_wording(off: &Run, on: &Run) -> bool {
    let [off, on] = [off, on].map(|run| {
        runs::without_procedure_names(&run.stdout) + &runs::without_procedure_names(&run.messages())
    });
    let same = off.lines().zip(on.lines()).take_while(|(a, b)| a == b);
    let place = same.count();
    let is_in_a_complaint = |text: &str| {
        // A long message may have moved to the line below its label.
        let is_label = text.lines().nth(place).is_some_and(|it| it.ends_with(':'));
        let lines: Vec<_> = text
            .lines()
            .take(place + 1 + usize::from(is_label))
            .collect();
        // The fields of a message are indented under its first line.
        let fields = lines
            .iter()
            .rev()
            .take_while(|it| it.starts_with(' '))
            .count();
        let mut message = lines.iter().rev().take(fields + 1);
        lines.len() > place && message.any(|it| COMPLAINTS.iter().any(|part| it.contains(part)))
    };
    // This is how rackunit's `check-exn` tells that an error had other words.
    let failed_checks = |text: &str| text.matches("Wrong exception raised").count();
    (is_in_a_complaint(&off) && is_in_a_complaint(&on)) || failed_checks(&off) != failed_checks(&on)
}

/// What a run shows. The wording of the error that ends it may differ, unless that is a fault.
fn gist(run: &Run) -> (Ending, String, String) {
    let complaints = match run.error() {
        Some(error) if error.contains(runs::FAULT) => runs::FAULT.to_owned(),
        Some(_) => String::new(),
        None => runs::without_procedure_names(&run.messages()),
    };
    (
        run.ending,
        runs::without_procedure_names(&run.stdout),
        complaints,
    )
}

fn is_same(one: &Answer, other: &Answer) -> bool {
    one.verdict == other.verdict && one.run.as_ref().map(gist) == other.run.as_ref().map(gist)
}

/// Nothing follows from an answer that a limit has cut short.
pub fn differ(off: &Answer, on: &Answer) -> bool {
    off.run.as_ref().is_some_and(Run::has_ended)
        && !on.verdict.is_limit()
        && on.run.as_ref().is_none_or(Run::has_ended)
        && !is_same(off, on)
}

/// The class and the reason, for two answers that differ.
pub(super) fn accusation(off: &Answer, on: &Answer) -> (Class, String) {
    let (Some(off), Some(on)) = (&off.run, &on.run) else {
        let reason = format!("with the optimizer on: {}", runs::headline(&on.stderr));
        return (Class::RacketFailure, reason);
    };
    let sides = ["the unoptimized run", "the optimized one"];
    let reason = match (off.error(), on.error()) {
        (None, Some(error)) => format!("only the optimized run fails: {}", runs::headline(&error)),
        (Some(error), None) => {
            format!("only the unoptimized run fails: {}", runs::headline(&error))
        }
        _ if gist(off).1 != gist(on).1 => runs::first_difference(sides, &off.stdout, &on.stdout),
        _ => runs::first_difference(sides, &off.messages(), &on.messages()),
    };
    (Class::Miscompiled, reason)
}
