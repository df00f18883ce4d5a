//! Racket's run of a program, read with lamtr's own run as the second witness.
//! A program can print or raise any text, and some allowed failures say
//! "contract violation", so the text alone decides nothing.

use crate::eval::{self, Outcome, Redex, Stuck};
use crate::oracle::{self, Ending};
use serde::Serialize;

pub(super) const FAULT: &str = "invalid memory reference";

/// How Racket's run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum RunResult {
    Ok,
    /// A failure that the types rule out, on which both witnesses agree.
    TypeError,
    /// Any other uncaught exception, or a failing exit status.
    Error,
    Crash,
    Timeout,
    OutOfMemory,
    OutputLimit,
}

impl RunResult {
    /// Calls for lamtr's run only if Racket's failed.
    pub(super) fn of<'a>(theirs: &oracle::Run, ours: impl Fn() -> Option<&'a eval::Run>) -> Self {
        match theirs.ending {
            Ending::Failed | Ending::Killed if ours().is_some_and(|it| is_witness(it, theirs)) => {
                Self::TypeError
            }
            Ending::Finished => Self::Ok,
            Ending::Failed => Self::Error,
            Ending::Killed => Self::Crash,
            Ending::Timeout => Self::Timeout,
            Ending::OutOfMemory => Self::OutOfMemory,
            Ending::TooMuchOutput => Self::OutputLimit,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::TypeError => "type-error",
            Self::Error => "error",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
            Self::OutOfMemory => "out-of-memory",
            Self::OutputLimit => "output-limit",
        }
    }

    /// Whether the program came to an end by itself.
    pub(super) fn is_complete(self) -> bool {
        matches!(self, Self::Ok | Self::TypeError | Self::Error)
    }
}

/// Racket's standard error from the uncaught exception on.
pub(super) fn final_error(theirs: &oracle::Run, ours: Option<&eval::Run>) -> Option<String> {
    let error = theirs.error()?;
    let printed = ours.map_or("", |ours| ours.error_output.as_str());
    Some(error.strip_prefix(printed).unwrap_or(&error).to_owned())
}

/// Whether lamtr's run got stuck, and at the failure that ended Racket's.
fn is_witness(ours: &eval::Run, theirs: &oracle::Run) -> bool {
    let (Outcome::Stuck(stuck), Some(error)) = (&ours.outcome, final_error(theirs, Some(ours)))
    else {
        return false;
    };
    if stuck.redex == Redex::Invalid {
        return false;
    }
    let same_path = !ours.unpredictable && same_output(&ours.output, &theirs.stdout);
    let same_value = field(&error, "given").is_some_and(|given| same_value(given, &stuck.value));
    if same_operation(stuck, &error) {
        same_path || same_value || same_output(&stuck.message, &error)
    } else {
        // Racket may blame the operation that a library function is made of,
        // or, past an unchecked one, fault.
        same_path && (same_value || error.starts_with(FAULT))
    }
}

fn same_operation(stuck: &Stuck, error: &str) -> bool {
    let headline = headline(error);
    headline == self::headline(&stuck.message)
        || match &stuck.redex {
            Redex::Primitive(name) => operation(error) == Some(name),
            Redex::NotAProcedure => headline == "application: not a procedure;",
            Redex::Arity => {
                headline.ends_with(": arity mismatch;") || headline == "arity mismatch;"
            }
            Redex::ResultArity => headline.ends_with("result arity mismatch;"),
            Redex::Invalid => false,
        }
}

/// Racket cuts a long value short in an error message.
fn same_value(given: &str, value: &str) -> bool {
    same_output(given, value)
        || given
            .strip_suffix("...")
            .is_some_and(|it| value.starts_with(it))
}

pub(super) fn headline(error: &str) -> &str {
    error.lines().next().unwrap_or_default()
}

fn operation(error: &str) -> Option<&str> {
    Some(headline(error).split_once(": ")?.0)
}

fn field<'a>(error: &'a str, name: &str) -> Option<&'a str> {
    let value = |line: &'a str| line.trim_start().strip_prefix(name)?.strip_prefix(": ");
    error.lines().skip(1).find_map(value)
}

/// How two runs that both came to an end differ, if they are bound to agree.
pub(super) fn difference(ours: &eval::Run, theirs: &oracle::Run) -> Option<String> {
    if ours.unpredictable {
        return None;
    }
    let error = final_error(theirs, Some(ours));
    match (&ours.outcome, error.as_deref()) {
        (Outcome::OutOfFuel(_), _) => None,
        // Racket's limits are not the evaluator's.
        (_, Some(error)) if error.contains("out of memory") => None,
        _ if !same_output(&ours.output, &theirs.stdout) => Some(first_difference(
            ["lamtr", "Racket"],
            &ours.output,
            &theirs.stdout,
        )),
        (Outcome::Value(_), Some(error)) => {
            Some(format!("only Racket's run fails: {}", headline(error)))
        }
        (Outcome::Raised(raised), None) => Some(format!(
            "only lamtr's run fails: {}",
            headline(&raised.message)
        )),
        // The wording of an allowed failure may differ, but it must not stand
        // in for another primitive's complaint.
        (Outcome::Raised(raised), Some(error))
            if headline(error).ends_with(": contract violation")
                && operation(error) != operation(&raised.message) =>
        {
            let (ours, theirs) = (headline(&raised.message), headline(error));
            Some(format!(
                "lamtr's run fails with {ours:?}, Racket's with {theirs:?}"
            ))
        }
        _ => None,
    }
}

pub(super) fn first_difference([we, they]: [&str; 2], ours: &str, theirs: &str) -> String {
    let (ours, theirs) = (
        without_procedure_names(ours),
        without_procedure_names(theirs),
    );
    let lines = |text| str::split_inclusive(text, '\n');
    let same = lines(&ours)
        .zip(lines(&theirs))
        .take_while(|(a, b)| a == b)
        .count();
    let show = |text| match lines(text).nth(same) {
        Some(line) => format!("{:?}", line.chars().take(60).collect::<String>()),
        None => "nothing".to_owned(),
    };
    let line = same + 1;
    format!(
        "on line {line} {we} prints {}, {they} {}",
        show(&ours),
        show(&theirs)
    )
}

fn same_output(ours: &str, theirs: &str) -> bool {
    ours == theirs || without_procedure_names(ours) == without_procedure_names(theirs)
}

/// A procedure's printed name is no part of its value: Racket makes one up from
/// the file's path, or from a temporary of some macro.
pub(super) fn without_procedure_names(text: &str) -> String {
    let mut pieces = text.split("#<procedure:");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_end = |&(at, _): &(usize, _)| !piece[..at].ends_with('-');
        let end = piece
            .match_indices('>')
            .find(is_end)
            .map_or(0, |(at, _)| at);
        plain.push_str("#<procedure");
        plain.push_str(&piece[end..]);
    }
    plain
}
