//! Standard output and standard error. Unlike `println!`, nothing here panics on
//! a closed pipe, and a program's text cannot send commands to the terminal.

use super::Failure;
use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};

/// Writes to standard output. A reader that has gone away is no failure, so the
/// exit status still tells what was found.
pub fn print(text: &str) -> Result<(), Failure> {
    write(text).or_else(unless_closed)
}

/// Like [`print`], for a caller that should stop once nobody is reading.
pub fn write(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

pub fn unless_closed(error: io::Error) -> Result<(), Failure> {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(()),
        _ => Err(Failure::Output(error)),
    }
}

/// Writes one line of JSON to standard output.
pub fn print_json(value: &impl serde::Serialize) -> Result<(), Failure> {
    let json = serde_json::to_string(value).map_err(|error| Failure::Output(error.into()))?;
    // JSON requires escapes only below U+0020, but allows them for the rest.
    let json = replace_controls(&json, |c| format!("\\u{:04x}", u32::from(c)));
    print(&format!("{json}\n"))
}

pub fn eprint(text: &str) {
    // There is nowhere left to report that standard error is closed.
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Whether to colour what goes to `stream`; see <https://no-color.org>.
pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Spells out control characters other than line feeds and tabs.
pub fn escape(text: &str) -> Cow<'_, str> {
    replace_controls(text, |c| format!("\\u{:04X}", u32::from(c)))
}

fn replace_controls(text: &str, spell: impl Fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match is_control(c) {
            true => safe.push_str(&spell(c)),
            false => safe.push(c),
        }
    }
    Cow::Owned(safe)
}

/// Includes the marks that reverse the direction of text, and so can disguise it.
fn is_control(c: char) -> bool {
    (c.is_control() && c != '\n' && c != '\t')
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
