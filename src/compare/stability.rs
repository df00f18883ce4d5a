//! Whether Typed Racket holds to its verdict from one try to the next.

use super::{Comparison, Judge};
use crate::oracle::{Answer, Error, Subject, Task, Verdict};
use crate::syntax::forms::{Form, is_form};
use crate::syntax::reader::{self, Datum};
use std::time::Duration;

/// How many more times a warm worker is asked, and for how long at most, to see
/// whether the verdict changes. The more a verdict would hide, the harder we look behind it.
#[derive(Clone, Copy)]
pub(super) struct Scrutiny(u32, Duration);

impl Scrutiny {
    pub const OF_DISAGREEMENT: Self = Self(60, Duration::from_secs(3));
    /// A rejection may hide an acceptance that is unsound.
    const OF_REJECTION: Self = Self(12, Duration::from_secs(1));
    const OF_ACCEPTANCE: Self = Self(4, Duration::from_millis(100));

    /// For a verdict on which the checkers agree.
    pub fn of_agreement(text: &str, verdict: Verdict) -> Option<Self> {
        has_local_definitions(text).then_some(match verdict {
            Verdict::Reject => Self::OF_REJECTION,
            _ => Self::OF_ACCEPTANCE,
        })
    }
}

/// Plain tries at seeing both verdicts, once a worker has. A verdict that comes
/// one time in six is missed twice in a hundred thousand searches.
const PLAIN_TRIES: u32 = 60;

impl Judge<'_> {
    /// Whether the workers give two different verdicts. That they differ from
    /// plain Racket would not show that Typed Racket changes its answer.
    pub(super) fn wavers(
        &self,
        subject: &Subject,
        first: &Comparison,
        how: Scrutiny,
    ) -> Result<bool, Error> {
        let other_than = |verdict: Verdict, Scrutiny(tries, budget)| {
            if verdict.is_limit() || verdict == Verdict::Unstable {
                return Ok(None);
            }
            match self.oracle.other_verdict(subject, verdict, tries, budget) {
                // This is only a hint, so `--oracle raco` can do without workers.
                Err(Error::Driver(_)) => Ok(None),
                other => other,
            }
        };
        Ok(match other_than(first.answer.verdict, how)? {
            Some(other) if first.confirmed => {
                other_than(other, Scrutiny::OF_DISAGREEMENT)?.is_some()
            }
            other => other.is_some(),
        })
    }

    pub(super) fn search_for_change(
        &self,
        subject: &Subject,
        first: Answer,
    ) -> Result<Answer, Error> {
        for _ in 0..PLAIN_TRIES {
            if first.verdict.is_limit() {
                break;
            }
            let next = self.oracle.plain(subject, Task::Check)?;
            if next.verdict != first.verdict {
                let refusal = if first.verdict == Verdict::Accept {
                    next
                } else {
                    first
                };
                return Ok(Answer {
                    verdict: Verdict::Unstable,
                    ..refusal
                });
            }
        }
        Ok(first)
    }
}

/// Typed Racket orders a group of local definitions by hash codes, which is the
/// one known way for its verdict to change. Where the checkers agree and there
/// is no such group, one try has to do.
fn has_local_definitions(text: &str) -> bool {
    let Ok(module) = reader::read_module(text) else {
        return false;
    };
    let mut pending: Vec<&Datum> = module.forms.iter().collect();
    while let Some(datum) = pending.pop() {
        let parts = datum.as_list().unwrap_or_default();
        let definitions = parts
            .iter()
            .filter(|part| is_form(part, Form::is_definition));
        if is_form(datum, Form::is_letrec) || definitions.count() > 1 {
            return true;
        }
        pending.extend(parts);
    }
    false
}
