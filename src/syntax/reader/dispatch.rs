//! The forms that begin with `#`.

use super::datum::{Datum, DatumKind};
use super::parser::{Dialect, Read, Reader};
use super::{MAX_REPEATED_DATUMS, lexeme};
use crate::stack;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::number::Number;
use nom::bytes::complete::tag_no_case;

/// Longer names first, so that none hides another.
const HASH_PREFIXES: [&str; 4] = ["#hasheqv", "#hasheq", "#hashalw", "#hash"];

impl Reader<'_> {
    pub(super) fn dispatch(&mut self) -> Read<DatumKind> {
        if let Some(truth) = self.take(lexeme::boolean) {
            return Ok(DatumKind::Boolean(truth));
        }
        let start = self.offset();
        match &self.rest.as_bytes()[1..] {
            [b':', ..] => self.keyword(),
            [b'\\', ..] => self.character(),
            [b'%', ..] => self.symbol_or_number(),
            [b'"', ..] => self.byte_string(),
            [b'<', b'<', ..] => self.here_string(),
            [b'{', ..] if self.dialect == Dialect::Typed => self.annotation(),
            [b'(' | b'[' | b'{' | b'0'..=b'9', ..] => self.vector(),
            [b'r' | b'p', b'x', ..] => self.regexp(),
            [b's', b'(' | b'[' | b'{', ..] => self.prefab(),
            [b'h' | b'H', ..] => self.hash_table(),
            [letter, ..] if b"eixodbEIXODB".contains(letter) => self.prefixed_number(),
            _ if self.eat("#&") => Ok(DatumKind::Box(Box::new(self.datum_after(start)?))),
            _ => Err(self.refuse_dispatch()),
        }
    }

    fn refuse_dispatch(&mut self) -> Diagnostic {
        let start = self.offset();
        if self.eat("#reader") {
            let message = "`#reader` installs another reader, which lamtr cannot run";
            return Diagnostic::unsupported(self.span_from(start), message);
        }
        if self.eat("#~") {
            let message = "`#~` starts compiled code, not source text";
            return Diagnostic::unsupported(self.span_from(start), message);
        }
        self.take(lexeme::plain_run);
        let written = self.text_from(start);
        let after_digits = written[1..].trim_start_matches(|c: char| c.is_ascii_digit());
        let message = if written == "#lang" || written.starts_with("#!") {
            format!("`{written}` is allowed only once, at the start of a file")
        } else if written.starts_with("#fl") || written.starts_with("#fx") {
            "literal flvectors and fxvectors are not allowed in a program".to_owned()
        } else if after_digits.len() + 1 < written.len() && after_digits.starts_with(['=', '#']) {
            "graph notation (`#0=`, `#0#`) is not allowed in a program".to_owned()
        } else {
            format!("bad syntax `{written}`")
        };
        Diagnostic::error(self.span_from(start), message)
    }

    fn annotation(&mut self) -> Read<DatumKind> {
        let start = self.offset();
        self.eat("#");
        let items = self.sequence()?;
        match (items.get(1).and_then(Datum::as_symbol), items.len()) {
            (Some(":" | "::"), 3) | (Some("@"), _) => Ok(DatumKind::Annotation(items)),
            (Some("PROP"), 4) => Err(Diagnostic::unsupported(
                self.span_from(start),
                "`#{e PROP key value}` attaches a syntax property, which is outside the subset",
            )),
            _ => Err(Diagnostic::error(
                self.span_from(start),
                "expected `#{x : Type}`, `#{e :: Type}` or `#{e @ Type ...}`",
            )),
        }
    }

    /// A stated length is made up with copies of the last element, or with zeros.
    fn vector(&mut self) -> Read<DatumKind> {
        let start = self.offset();
        let Some(length) = self.take(lexeme::vector_prefix) else {
            return Err(self.refuse_dispatch());
        };
        let mut items = self.sequence()?;
        let Some(length) = length else {
            return Ok(DatumKind::Vector(items));
        };
        let span = self.span_from(start);
        let Some(missing) = length.checked_sub(items.len()) else {
            let message = format!(
                "a vector of length {length} is given {} values",
                items.len()
            );
            return Err(Diagnostic::error(span, message));
        };
        if missing > 0 {
            let kind = DatumKind::Number(Number::Small(0));
            let filler = items.last().cloned().unwrap_or(Datum { kind, span });
            let cost = missing.saturating_mul(size(&filler));
            self.repetitions_left = self.repetitions_left.checked_sub(cost).ok_or_else(|| {
                let limit = MAX_REPEATED_DATUMS;
                let message = format!("vector lengths pass the limit of {limit} repeated elements");
                Diagnostic::unsupported(span, message)
            })?;
            items.resize(length, filler);
        }
        Ok(DatumKind::Vector(items))
    }

    fn regexp(&mut self) -> Read<DatumKind> {
        let start = self.offset();
        let prefix = ["#rx", "#px"].into_iter().find(|prefix| self.eat(prefix));
        match prefix {
            Some(prefix) if self.rest.starts_with('"') || self.rest.starts_with("#\"") => {
                Ok(DatumKind::Regexp(prefix, Box::new(self.datum()?)))
            }
            _ => Err(Diagnostic::error(
                self.span_from(start),
                "expected a string or a byte string right after `#rx` or `#px`",
            )),
        }
    }

    fn prefab(&mut self) -> Read<DatumKind> {
        let start = self.offset();
        self.eat("#s");
        let items = self.sequence()?;
        let name = items.first().and_then(|key| match key.as_list() {
            Some(parts) => parts.first(),
            None => Some(key),
        });
        if name.and_then(Datum::as_symbol).is_none() {
            let message = "expected a structure's name at the start of `#s(...)`";
            return Err(Diagnostic::error(self.span_from(start), message));
        }
        Ok(DatumKind::Prefab(items))
    }

    fn hash_table(&mut self) -> Read<DatumKind> {
        let mut prefixes = HASH_PREFIXES.into_iter();
        let Some(prefix) = prefixes.find(|&prefix| self.take(tag_no_case(prefix)).is_some()) else {
            return Err(self.refuse_dispatch());
        };
        let table = self.open()?;
        let mut entries = Vec::new();
        while !self.closes(table)? {
            entries.push(self.hash_entry()?);
        }
        Ok(DatumKind::Hash(prefix, entries.into()))
    }

    fn hash_entry(&mut self) -> Read<(Datum, Datum)> {
        let start = self.offset();
        let entry = self.open()?;
        let key = self.datum_after(start)?;
        self.skip_to_token()?;
        let dot = self.offset();
        if self.take(lexeme::dot).is_some() {
            let value = self.datum_after(dot)?;
            if self.closes(entry)? {
                return Ok((key, value));
            }
        }
        let message = "expected `(key . value)` in a hash table";
        Err(Diagnostic::error(self.here(), message))
    }
}

/// How many datums a copy of `datum` holds.
fn size(datum: &Datum) -> usize {
    let total = |items: &[Datum]| items.iter().map(size).sum::<usize>();
    1 + stack::grow(|| match &datum.kind {
        DatumKind::List(items)
        | DatumKind::Vector(items)
        | DatumKind::Annotation(items)
        | DatumKind::Prefab(items) => total(items),
        DatumKind::Dotted(items, tail) => total(items) + size(tail),
        DatumKind::Box(content) => size(content),
        DatumKind::Hash(_, entries) => entries.iter().map(|(k, v)| size(k) + size(v)).sum(),
        _ => 0,
    })
}
