//! The nested structure of the text: comments, brackets, dots and quotes.

use super::datum::{ABBREVIATIONS, Datum, DatumKind};
use super::{MAX_NESTING, MAX_REPEATED_DATUMS, MAX_SOURCE_BYTES, lexeme};
use crate::stack;
use crate::syntax::diagnostic::{Diagnostic, Span};
use nom::Parser;
use rustc_hash::FxHashSet;
use std::sync::Arc;

pub type Read<T> = Result<T, Diagnostic>;

/// A typed `#lang` makes `#{` open an annotation; elsewhere it opens a vector.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Plain,
    Typed,
}

pub struct Reader<'a> {
    text: &'a str,
    pub rest: &'a str,
    pub dialect: Dialect,
    /// Whether a `#ci` is in force.
    pub fold_case: bool,
    pub repetitions_left: usize,
    depth: usize,
    /// The elements of every open list, so that each is allocated once, at its size.
    pending: Vec<Datum>,
    names: FxHashSet<Arc<str>>,
}

/// An opening bracket that awaits its partner.
#[derive(Clone, Copy)]
pub struct Bracket {
    span: Span,
    opener: char,
    closer: char,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Read<Self> {
        if text.len() > MAX_SOURCE_BYTES {
            let mebibytes = MAX_SOURCE_BYTES >> 20;
            let message = format!("the file is larger than the size limit of {mebibytes} MiB");
            return Err(Diagnostic::unsupported(Span::default(), message));
        }
        Ok(Self {
            text,
            rest: text,
            dialect: Dialect::Plain,
            fold_case: false,
            repetitions_left: MAX_REPEATED_DATUMS,
            depth: 0,
            pending: Vec::new(),
            names: FxHashSet::default(),
        })
    }

    /// Fits in 32 bits because of the size limit.
    pub fn offset(&self) -> u32 {
        (self.text.len() - self.rest.len()) as u32
    }

    pub fn span_from(&self, start: u32) -> Span {
        let end = self.offset();
        Span { start, end }
    }

    pub fn text_from(&self, start: u32) -> &'a str {
        &self.text[start as usize..self.offset() as usize]
    }

    /// The place of the next character.
    pub fn here(&self) -> Span {
        let start = self.offset();
        let end = start + self.peek().map_or(0, char::len_utf8) as u32;
        Span { start, end }
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Moves past `lexeme` if it comes next.
    pub fn take<T>(
        &mut self,
        mut lexeme: impl Parser<&'a str, Output = T, Error = ()>,
    ) -> Option<T> {
        let (rest, output) = lexeme.parse(self.rest).ok()?;
        self.rest = rest;
        Some(output)
    }

    /// Moves past `prefix` if it comes next.
    pub fn eat(&mut self, prefix: &str) -> bool {
        self.take(nom::bytes::complete::tag(prefix)).is_some()
    }

    pub fn intern(&mut self, name: &str) -> Arc<str> {
        if let Some(known) = self.names.get(name) {
            return known.clone();
        }
        let name = Arc::<str>::from(name);
        self.names.insert(name.clone());
        name
    }

    pub fn remaining_datums(&mut self, dialect: Dialect) -> Read<Vec<Datum>> {
        self.dialect = dialect;
        let mut datums = Vec::new();
        while self.skip_to_token()?.is_some() {
            // Only here may a case switch have no datum after it.
            if let Some(fold) = self.take(lexeme::case_switch) {
                self.fold_case = fold;
            } else {
                datums.push(self.datum()?);
                self.fold_case = false;
            }
        }
        Ok(datums)
    }

    /// Skips space and comments, and gives the character after them.
    pub fn skip_to_token(&mut self) -> Read<Option<char>> {
        // Counted, because a run of `#;` is not nesting and must not recurse.
        let mut datums_to_skip = 0_usize;
        let mut last_comment = Span::default();
        loop {
            self.take(lexeme::spaces);
            let start = self.offset();
            match self.rest.as_bytes() {
                [b';', ..] => {
                    self.take(lexeme::rest_of_line);
                }
                [b'#', b'!', b' ' | b'/', ..] => {
                    self.take(lexeme::script_line);
                }
                [b'#', b'|', ..] => self.take(lexeme::block_comment).ok_or_else(|| {
                    let end = start + 2;
                    Diagnostic::error(Span { start, end }, "expected a `|#` to close `#|`")
                })?,
                [b'#', b';', ..] => {
                    self.eat("#;");
                    last_comment = self.span_from(start);
                    datums_to_skip += 1;
                }
                _ if datums_to_skip == 0 => return Ok(self.peek()),
                _ => {
                    self.required_datum(last_comment)?;
                    datums_to_skip -= 1;
                }
            }
        }
    }

    /// The datum that must follow the prefix that was just read from `start`.
    pub fn datum_after(&mut self, start: u32) -> Read<Datum> {
        let prefix = self.span_from(start);
        self.skip_to_token()?;
        self.required_datum(prefix)
    }

    fn required_datum(&mut self, prefix: Span) -> Read<Datum> {
        if self.rest.is_empty() {
            let written = &self.text[prefix.start as usize..prefix.end as usize];
            let message = format!("expected a datum after `{written}`, found the end of the file");
            return Err(Diagnostic::error(prefix, message));
        }
        self.datum()
    }

    /// The datum that starts right here.
    pub fn datum(&mut self) -> Read<Datum> {
        let start = self.offset();
        let kind = match self.peek() {
            Some('(' | '[' | '{') => self.nested(Self::list)?,
            Some('\'' | '`' | ',' | '#') => match self.take(lexeme::case_switch) {
                Some(fold) => return self.nested(|reader| reader.with_case_folding(fold, start)),
                None => self.nested(Self::prefixed)?,
            },
            Some(closer @ (')' | ']' | '}')) => {
                let message = format!("unexpected `{closer}`");
                return Err(Diagnostic::error(self.here(), message));
            }
            Some('"') => self.string()?,
            _ => self.symbol_or_number()?,
        };
        let span = self.span_from(start);
        Ok(Datum { kind, span })
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        if self.depth == MAX_NESTING {
            let message = format!("nesting is deeper than the limit of {MAX_NESTING} levels");
            return Err(Diagnostic::unsupported(self.here(), message));
        }
        self.depth += 1;
        let inner = stack::grow(|| read(self));
        self.depth -= 1;
        inner
    }

    fn with_case_folding(&mut self, fold: bool, start: u32) -> Read<Datum> {
        let outer = std::mem::replace(&mut self.fold_case, fold);
        let datum = self.datum_after(start);
        self.fold_case = outer;
        datum
    }

    fn prefixed(&mut self) -> Read<DatumKind> {
        let start = self.offset();
        let Some((_, name)) = ABBREVIATIONS.iter().find(|(prefix, _)| self.eat(prefix)) else {
            return self.dispatch();
        };
        let head = Datum {
            kind: DatumKind::Symbol(self.intern(name)),
            span: self.span_from(start),
        };
        Ok(DatumKind::List(vec![head, self.datum_after(start)?]))
    }

    pub fn open(&mut self) -> Read<Bracket> {
        let span = self.here();
        let (opener, closer) = match self.peek() {
            Some('(') => ('(', ')'),
            Some('[') => ('[', ']'),
            Some('{') => ('{', '}'),
            _ => return Err(Diagnostic::error(span, "expected `(`, `[` or `{`")),
        };
        self.rest = &self.rest[1..];
        Ok(Bracket {
            span,
            opener,
            closer,
        })
    }

    /// Moves to the next element inside `bracket`, or past its end, giving `true`.
    pub fn closes(&mut self, bracket: Bracket) -> Read<bool> {
        let Bracket { opener, closer, .. } = bracket;
        let expected = || format!("expected a `{closer}` to close `{opener}`");
        match self.skip_to_token()? {
            Some(next) if next == closer => {
                self.rest = &self.rest[1..];
                Ok(true)
            }
            Some(other @ (')' | ']' | '}')) => {
                let message = format!("{}, found `{other}`", expected());
                let error = Diagnostic::error(self.here(), message);
                Err(error.with_related(bracket.span, "opened here"))
            }
            Some(_) => Ok(false),
            None => Err(Diagnostic::error(bracket.span, expected())),
        }
    }

    /// Bracketed datums, among which a dot is an error.
    pub fn sequence(&mut self) -> Read<Vec<Datum>> {
        let bracket = self.open()?;
        self.elements(bracket)
    }

    fn elements(&mut self, bracket: Bracket) -> Read<Vec<Datum>> {
        let mut items = Vec::new();
        while !self.closes(bracket)? {
            items.push(self.datum()?);
        }
        Ok(items)
    }

    fn list(&mut self) -> Read<DatumKind> {
        let bracket = self.open()?;
        let base = self.pending.len();
        while !self.closes(bracket)? {
            let start = self.offset();
            if self.pending.len() > base && self.take(lexeme::dot).is_some() {
                let items = self.pending.drain(base..).collect();
                return self.after_dot(bracket, items, start);
            }
            let item = self.datum()?;
            self.pending.push(item);
        }
        Ok(DatumKind::List(self.pending.drain(base..).collect()))
    }

    /// The rest of `(a . b)`, or of the infix form `(a . f . b)`.
    fn after_dot(&mut self, bracket: Bracket, mut items: Vec<Datum>, dot: u32) -> Read<DatumKind> {
        let illegal = illegal_dot(self.span_from(dot));
        let next = self.datum_after(dot)?;
        if self.closes(bracket)? {
            return Ok(match next.kind {
                DatumKind::List(more) => {
                    items.extend(more);
                    DatumKind::List(items)
                }
                DatumKind::Dotted(more, tail) => {
                    items.extend(more);
                    DatumKind::Dotted(items, tail)
                }
                _ => DatumKind::Dotted(items, Box::new(next)),
            });
        }
        if self.take(lexeme::dot).is_none() || self.closes(bracket)? {
            return Err(illegal);
        }
        items.insert(0, next);
        items.extend(self.elements(bracket)?);
        Ok(DatumKind::List(items))
    }
}

pub fn illegal_dot(span: Span) -> Diagnostic {
    Diagnostic::error(span, "illegal use of `.`")
}
