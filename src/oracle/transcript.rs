//! Reading what Racket printed: where one error ends and the next begins, and
//! whether the compiler refused the program or fell over.

use super::process::Exit;
use super::{Ending, Message, Verdict};
use rustix::process::Signal;
use std::os::unix::process::ExitStatusExt;

/// Typed Racket's files that are on the stack while a module is only being
/// read or expanded, and so say nothing about whose fault an error is.
const OUTSIDE_THE_CHECKER: [&str; 4] = [
    "typed-racket",
    "core.rkt",
    "tc-setup.rkt",
    "typed-reader.rkt",
];

/// One error as Racket's default handler prints it: a message, and then
/// indented sections such as `context...:`.
#[derive(Default)]
struct Printed<'a> {
    message: Vec<&'a str>,
    frames: Vec<&'a str>,
}

fn errors(stderr: &str) -> Vec<Printed<'_>> {
    let mut errors = Vec::new();
    let mut error = Printed::default();
    let mut section = None;
    for line in stderr.lines() {
        if is_section_heading(line) {
            section = Some(line.trim());
        } else if section.is_some() && line.starts_with("   ") {
            if section == Some("context...:") {
                error.frames.push(line.trim());
            }
        } else {
            if section.take().is_some() && !line.starts_with(' ') {
                errors.push(std::mem::take(&mut error));
            }
            error.message.push(line);
        }
    }
    if !error.message.is_empty() {
        errors.push(error);
    }
    errors
}

fn is_section_heading(line: &str) -> bool {
    line.starts_with("  ") && (line.ends_with("...:") || line == "  in collection directories:")
}

impl Printed<'_> {
    /// An exception that is no syntax error, raised under the checker's own code and
    /// not under a macro of the user's. A failed `match` has a place too, so that
    /// alone makes no syntax error.
    fn is_checker_crash(&self) -> bool {
        let has_line = |start| self.message.iter().any(|line| line.starts_with(start));
        let first_line = self.message.first().copied().unwrap_or_default();
        let placed = split_place(first_line).map(|(_, _, rest)| rest);
        let headline = placed.unwrap_or(first_line);
        let headline = headline.strip_prefix("Type Checker: ").unwrap_or(headline);
        if ["Internal Typechecker Error", "Internal Typed Racket Error"]
            .iter()
            .any(|start| headline.starts_with(start))
        {
            return true;
        }
        let is_syntax_error = placed.is_some()
            || has_line("Type Checker:")
            || (has_line("  in: ") && !has_line("  blaming: "));
        let is_checkers = |frame: &&str| {
            let frame = frame.strip_prefix("body of \"").unwrap_or(frame);
            match frame.strip_prefix("<pkgs>/typed-racket-lib/typed-racket/") {
                Some(file) => {
                    (!OUTSIDE_THE_CHECKER.iter().any(|it| file.starts_with(it))).then_some(true)
                }
                None => frame.starts_with('/').then_some(false),
            }
        };
        !is_syntax_error && self.frames.iter().find_map(is_checkers) == Some(true)
    }
}

/// The verdict of a compiler that ended so. In `stderr`, only the user's files have
/// absolute paths.
pub(super) fn verdict(exit: Exit, stderr: &str) -> Verdict {
    let crashed = || errors(stderr).last().is_some_and(Printed::is_checker_crash);
    match ending(exit, stderr) {
        Ending::Finished => Verdict::Accept,
        Ending::Failed if !crashed() => Verdict::Reject,
        Ending::TooMuchOutput if stderr.contains("Type Checker:") => Verdict::Reject,
        Ending::Failed | Ending::Killed | Ending::TooMuchOutput => Verdict::Crash,
        Ending::Timeout => Verdict::Timeout,
        Ending::OutOfMemory => Verdict::OutOfMemory,
    }
}

pub(super) fn ending(exit: Exit, stderr: &str) -> Ending {
    let status = match exit {
        Exit::Status(status) => status,
        Exit::Timeout => return Ending::Timeout,
        Exit::TooMuchOutput => return Ending::TooMuchOutput,
    };
    match status.signal().map(Signal::from_named_raw) {
        None if status.success() => Ending::Finished,
        None => Ending::Failed,
        Some(Some(Signal::XCPU)) => Ending::Timeout,
        Some(Some(Signal::XFSZ)) => Ending::TooMuchOutput,
        Some(_) if stderr.trim_end().ends_with("out of memory") => Ending::OutOfMemory,
        Some(_) => Ending::Killed,
    }
}

pub(super) fn messages(stderr: &str, file_name: &str) -> Vec<Message> {
    errors(stderr)
        .iter()
        .map(|error| error.message.join("\n"))
        .filter(|text| !text.starts_with("Type Checker: Summary: "))
        .map(|text| match split_place(&text) {
            Some((file, place, rest)) if file == file_name => Message {
                place: Some(place),
                text: rest.to_owned(),
            },
            _ => Message { place: None, text },
        })
        .collect()
}

/// Takes apart `FILE:LINE:COLUMN: REST`. The file's name may hold colons too.
fn split_place(text: &str) -> Option<(&str, (u32, u32), &str)> {
    text.lines()
        .next()?
        .match_indices(": ")
        .find_map(|(at, _)| {
            let (file_and_line, column) = text[..at].rsplit_once(':')?;
            let (file, line) = file_and_line.rsplit_once(':')?;
            Some((
                file,
                (line.parse().ok()?, column.parse().ok()?),
                &text[at + 2..],
            ))
        })
}

pub(super) fn without_traces(stderr: &str) -> String {
    let lines: Vec<&str> = errors(stderr)
        .into_iter()
        .flat_map(|error| error.message)
        .collect();
    lines.join("\n")
}
