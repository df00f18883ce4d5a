//! Datums as Racket's `write` prints them: on one line, and readable again.

use super::datum::{Datum, DatumKind};
use super::{atom, lexeme};
use crate::stack;
use std::fmt::{self, Display, Formatter, Write};
use unicode_general_category::{GeneralCategory, get_general_category};

impl Display for Datum {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        stack::grow(|| match &self.kind {
            DatumKind::Boolean(truth) => out.write_str(if *truth { "#t" } else { "#f" }),
            DatumKind::Number(number) => write!(out, "{number}"),
            DatumKind::Extflonum(text) => out.write_str(text),
            DatumKind::String(text) => write_string(out, text),
            DatumKind::Bytes(bytes) => write_bytes(out, bytes),
            DatumKind::Char(c) => write_char(out, *c),
            DatumKind::Symbol(name) => write_symbol(out, name),
            DatumKind::Keyword(name) => write_keyword(out, name),
            DatumKind::List(items) => write!(out, "({})", Spaced(items)),
            DatumKind::Dotted(items, tail) => write!(out, "({} . {tail})", Spaced(items)),
            DatumKind::Vector(items) => write!(out, "#({})", Spaced(items)),
            DatumKind::Annotation(items) => write!(out, "#{{{}}}", Spaced(items)),
            DatumKind::Prefab(items) => write!(out, "#s({})", Spaced(items)),
            DatumKind::Regexp(prefix, pattern) => write!(out, "{prefix}{pattern}"),
            DatumKind::Box(content) => write!(out, "#&{content}"),
            DatumKind::Hash(prefix, entries) => {
                let entry = |(key, value): &(Datum, Datum)| format!("({key} . {value})");
                let entries: Vec<_> = entries.iter().map(entry).collect();
                write!(out, "{prefix}({})", Spaced(&entries))
            }
        })
    }
}

struct Spaced<'a, T>(&'a [T]);

impl<T: Display> Display for Spaced<'_, T> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut separator = "";
        for item in self.0 {
            write!(out, "{separator}{item}")?;
            separator = " ";
        }
        Ok(())
    }
}

/// Racket's `char-graphic?`.
fn is_graphic(c: char) -> bool {
    use GeneralCategory::{Control, Format, PrivateUse, Unassigned};
    !c.is_whitespace()
        && !matches!(
            get_general_category(c),
            Control | Format | PrivateUse | Unassigned
        )
}

fn escape_letter(c: char) -> Option<char> {
    let mut escapes = lexeme::STRING_ESCAPES.iter();
    let known = escapes.find(|(_, meaning)| *meaning == c);
    known.map(|&(letter, _)| letter)
}

fn write_code_point(out: &mut impl Write, c: char) -> fmt::Result {
    match u32::from(c) {
        code @ ..=0xFFFF => write!(out, "\\u{code:04X}"),
        code => write!(out, "\\U{code:08X}"),
    }
}

pub fn write_string(out: &mut impl Write, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for c in text.chars() {
        if let Some(letter) = escape_letter(c) {
            write!(out, "\\{letter}")?;
        } else if is_graphic(c) || get_general_category(c) == GeneralCategory::SpaceSeparator {
            out.write_char(c)?;
        } else {
            write_code_point(out, c)?;
        }
    }
    out.write_char('"')
}

fn write_bytes(out: &mut impl Write, bytes: &[u8]) -> fmt::Result {
    out.write_str("#\"")?;
    for (index, &byte) in bytes.iter().enumerate() {
        if let Some(letter) = escape_letter(byte.into()) {
            write!(out, "\\{letter}")?;
        } else if byte.is_ascii_graphic() || byte == b' ' {
            out.write_char(byte.into())?;
        } else if matches!(bytes.get(index + 1), Some(b'0'..=b'7')) {
            write!(out, "\\{byte:03o}")?;
        } else {
            write!(out, "\\{byte:o}")?;
        }
    }
    out.write_char('"')
}

pub fn write_char(out: &mut impl Write, c: char) -> fmt::Result {
    let mut names = lexeme::CHARACTER_NAMES.iter();
    match names.find(|(_, named)| *named == c) {
        Some((name, _)) => write!(out, "#\\{name}"),
        None if is_graphic(c) => write!(out, "#\\{c}"),
        None => {
            out.write_char('#')?;
            write_code_point(out, c)
        }
    }
}

pub fn write_symbol(out: &mut impl Write, name: &str) -> fmt::Result {
    if name.is_empty() || atom::reads_as_number(name) {
        write!(out, "|{name}|")
    } else {
        write_name(out, name)
    }
}

pub fn write_keyword(out: &mut impl Write, name: &str) -> fmt::Result {
    out.write_str("#:")?;
    write_name(out, name)
}

/// Quotes with bars where needed, or with backslashes if the name holds a bar.
fn write_name(out: &mut impl Write, name: &str) -> fmt::Result {
    let dispatches = name.starts_with('#') && !name.starts_with("#%");
    if !dispatches && name != "." && name.chars().all(lexeme::is_plain) {
        return out.write_str(name);
    }
    if !name.contains('|') {
        return write!(out, "|{name}|");
    }
    for (index, c) in name.char_indices() {
        if !lexeme::is_plain(c) || (index == 0 && dispatches) {
            out.write_char('\\')?;
        }
        out.write_char(c)?;
    }
    Ok(())
}
