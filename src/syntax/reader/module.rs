//! A whole file: finds its language, and says why when it has none that lamtr reads.

use super::datum::{Datum, Module};
use super::lexeme;
use super::parser::{Dialect, Read, Reader};
use crate::syntax::diagnostic::{Diagnostic, Span};

const LANGUAGES: [&str; 7] = [
    "typed/racket",
    "typed/racket/base",
    "typed/racket/deep",
    "typed/racket/base/deep",
    "typed/scheme",
    "typed/scheme/base",
    "typed-scheme",
];

const HOW_TO_START: &str = "a Typed Racket file starts with `#lang typed/racket`";

/// Reads a file that is written in Typed Racket, with `#lang` or as a `module` form.
pub fn read_module(text: &str) -> Result<Module, Diagnostic> {
    refuse_other_formats(text)?;
    let mut reader = Reader::new(text)?;
    if reader.skip_to_token()?.is_none() {
        let message = "the file is empty: it holds no module";
        return Err(Diagnostic::error(Span::default(), message).with_note(HOW_TO_START));
    }
    if reader.rest.starts_with("#lang") || reader.rest.starts_with("#!") {
        language_and_body(reader)
    } else {
        module_form(reader)
    }
}

/// Whether `text` is a module in another language, with no typed submodule. It need not read.
pub fn is_untyped_module(text: &str) -> bool {
    let language = || {
        let mut reader = Reader::new(text).ok()?;
        reader.skip_to_token().ok()?;
        if ["#lang", "#!", "#reader"]
            .iter()
            .any(|it| reader.rest.starts_with(it))
        {
            // The whole line, for the sake of `#lang at-exp typed/racket`.
            return Some(reader.rest.split(['\n', '\r', ';']).next()?.to_owned());
        }
        match reader.datum().ok()?.as_list()? {
            [head, _, language, ..] if head.as_symbol() == Some("module") => {
                Some(language.to_string())
            }
            _ => None,
        }
    };
    let names_typed_language = |after_module: &str| {
        let language = after_module
            .trim_start_matches('*')
            .split_whitespace()
            .nth(1);
        language.is_some_and(|it| it.starts_with("typed"))
    };
    language().is_some_and(|it| !it.contains("typed") && !it.contains("wxme"))
        && !text.split("module").skip(1).any(names_typed_language)
}

/// Formats that editors save, and that would otherwise get a baffling read error.
fn refuse_other_formats(text: &str) -> Read<()> {
    let opening: String = text.chars().take(40).collect();
    if opening.starts_with("#reader") && opening.contains("wxme") {
        let message = "the file is in DrRacket's binary (WXME) format, not plain text";
        let advice = "in DrRacket, choose File > Save Other > Save Definitions As Text";
        return Err(Diagnostic::unsupported(Span::default(), message).with_note(advice));
    }
    // Neither byte of a UTF-16 byte-order mark is UTF-8; without a mark, the zero
    // halves of ASCII characters give it away.
    let zero_every_other = |from| {
        let halves = opening.chars().skip(from).step_by(2).take(4);
        halves.filter(|&c| c == '\0').count() == 4
    };
    let marked = opening.starts_with("\u{FFFD}\u{FFFD}") && text.contains('\0');
    if marked || zero_every_other(0) || zero_every_other(1) {
        let message = "the file is encoded as UTF-16, which Racket does not read";
        return Err(Diagnostic::error(Span::default(), message).with_note("save it as UTF-8"));
    }
    Ok(())
}

fn language_and_body(mut reader: Reader) -> Read<Module> {
    let start = reader.offset();
    let Some(name) = reader.take(lexeme::language_line) else {
        reader.take(lexeme::plain_run);
        let message = "expected one space and a language name after `#lang`";
        return Err(Diagnostic::error(reader.span_from(start), message).with_note(HOW_TO_START));
    };
    let language_span = reader.span_from(reader.offset() - name.len() as u32);
    require_typed(name, language_span)?;
    Ok(Module {
        language: name.into(),
        language_span,
        forms: reader.remaining_datums(Dialect::Typed)?,
    })
}

fn module_form(mut reader: Reader) -> Read<Module> {
    let form = reader.datum()?;
    let (language, body) = match form.as_list() {
        Some([head, name, language, body @ ..])
            if head.as_symbol() == Some("module") && name.as_symbol().is_some() =>
        {
            (language, body)
        }
        _ => {
            let message = "expected a `#lang` line or a `(module name language ...)` form";
            return Err(Diagnostic::error(form.span, message).with_note(HOW_TO_START));
        }
    };
    if let Some(Datum { span, .. }) = reader.remaining_datums(Dialect::Plain)?.first() {
        let message = "expected the end of the file after the `module` form";
        return Err(Diagnostic::error(*span, message));
    }
    let name = language.to_string();
    require_typed(&name, language.span)?;
    Ok(Module {
        language: name.into(),
        language_span: language.span,
        forms: body.to_vec(),
    })
}

fn require_typed(language: &str, span: Span) -> Read<()> {
    if LANGUAGES.contains(&language) {
        return Ok(());
    }
    let message = match language {
        "at-exp" | "s-exp" | "reader" => {
            format!("`#lang {language}` changes how the file is read, which is unsupported")
        }
        _ if language.starts_with("typed") => {
            format!("the language `{language}` is a variant of Typed Racket that is unsupported")
        }
        _ => format!("the language `{language}` is not Typed Racket: untyped code is unsupported"),
    };
    let known = format!("lamtr reads {}", LANGUAGES.join(", "));
    Err(Diagnostic::unsupported(span, message).with_note(known))
}
