//! Datums without parts: symbols, numbers, keywords, strings and characters.

use super::datum::DatumKind;
use super::lexeme::{self, Lexed};
use super::parser::{Read, Reader, illegal_dot};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::number::{Number, ParseError};
use nom::character::complete::anychar;
use std::borrow::Cow;

/// Whether a symbol of this name needs bars to be read back as a symbol.
pub fn reads_as_number(name: &str) -> bool {
    may_be_number(name) && !matches!(Number::parse(name), Ok(None))
}

fn may_be_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '+' | '-' | '.'))
}

/// The characters up to the next delimiter, with bars and backslashes resolved.
struct Token<'a> {
    name: Cow<'a, str>,
    quoted: bool,
    span: Span,
}

impl<'a> Reader<'a> {
    fn token(&mut self) -> Read<Token<'a>> {
        let start = self.offset();
        let mut name = self.unquoted_run();
        let mut quoted = false;
        while let Some(quote @ ('|' | '\\')) = self.peek() {
            let run = self.take(lexeme::quoted_run).ok_or_else(|| {
                let message = match quote {
                    '|' => "expected a closing `|`",
                    _ => "expected a character after `\\`",
                };
                Diagnostic::error(self.here(), message)
            })?;
            quoted = true;
            name.to_mut().push_str(run);
            name.to_mut().push_str(&self.unquoted_run());
        }
        let span = self.span_from(start);
        if !quoted && name == "." {
            return Err(illegal_dot(span));
        }
        Ok(Token { name, quoted, span })
    }

    fn unquoted_run(&mut self) -> Cow<'a, str> {
        let run = self.take(lexeme::plain_run).unwrap_or_default();
        match self.fold_case {
            true => Cow::Owned(run.chars().flat_map(char::to_lowercase).collect()),
            false => Cow::Borrowed(run),
        }
    }

    pub(super) fn symbol_or_number(&mut self) -> Read<DatumKind> {
        let token = self.token()?;
        if may_be_number(&token.name)
            && let Some(number) = number(&token)?
        {
            return Ok(number);
        }
        Ok(DatumKind::Symbol(self.intern(&token.name)))
    }

    /// After `#x`, `#e` and the like, anything but a number is an error.
    pub(super) fn prefixed_number(&mut self) -> Read<DatumKind> {
        let token = self.token()?;
        let bad = || Diagnostic::error(token.span, format!("bad number `{}`", token.name));
        number(&token)?.ok_or_else(bad)
    }

    pub(super) fn keyword(&mut self) -> Read<DatumKind> {
        self.eat("#:");
        let token = self.token()?;
        Ok(DatumKind::Keyword(self.intern(&token.name)))
    }

    pub(super) fn character(&mut self) -> Read<DatumKind> {
        let start = self.offset();
        self.eat("#\\");
        let character = self.take(lexeme::character).flatten();
        character.map(DatumKind::Char).ok_or_else(|| {
            let message = format!("bad character constant `{}`", self.text_from(start));
            Diagnostic::error(self.span_from(start), message)
        })
    }

    pub(super) fn string(&mut self) -> Read<DatumKind> {
        Ok(DatumKind::String(
            self.quoted(lexeme::string_escape)?.into(),
        ))
    }

    pub(super) fn byte_string(&mut self) -> Read<DatumKind> {
        let start = self.offset();
        self.eat("#");
        let text = self.quoted(lexeme::byte_escape)?;
        let bytes: Result<_, _> = text.chars().map(u8::try_from).collect();
        bytes.map(DatumKind::Bytes).map_err(|_| {
            let message = "a byte string cannot hold a character above U+00FF";
            Diagnostic::error(self.span_from(start), message)
        })
    }

    pub(super) fn here_string(&mut self) -> Read<DatumKind> {
        let text = self.take(lexeme::here_string).ok_or_else(|| {
            let message = "expected a line that holds only the terminator of this `#<<` string";
            Diagnostic::error(self.here(), message)
        })?;
        Ok(DatumKind::String(text.into()))
    }

    /// The text between double quotes.
    fn quoted(&mut self, escape: fn(&str) -> Lexed<'_, Option<char>>) -> Read<String> {
        let opening = self.here();
        self.eat("\"");
        let mut text = String::new();
        loop {
            text.extend(self.take(lexeme::string_run));
            let start = self.offset();
            if self.eat("\"") {
                return Ok(text);
            }
            if !self.eat("\\") || self.rest.is_empty() {
                return Err(Diagnostic::error(opening, "expected a closing `\"`"));
            }
            let Some(meaning) = self.take(escape) else {
                self.take(anychar);
                let message = format!("bad escape sequence `{}`", self.text_from(start));
                return Err(Diagnostic::error(self.span_from(start), message));
            };
            text.extend(meaning);
        }
    }
}

fn number(token: &Token) -> Read<Option<DatumKind>> {
    if token.quoted {
        return Ok(None);
    }
    match Number::parse(&token.name) {
        Ok(number) => Ok(number.map(DatumKind::Number)),
        Err(ParseError::Extflonum) => Ok(Some(DatumKind::Extflonum((*token.name).into()))),
        Err(limit @ ParseError::Limit) => {
            Err(Diagnostic::unsupported(token.span, limit.to_string()))
        }
        Err(error) => Err(Diagnostic::error(token.span, error.to_string())),
    }
}
