//! Literals, `quote` and `quasiquote`.

use super::build::At;
use super::elaborator::{Call, Elaborator, Parsed, unsupported};
use super::scope::Binding;
use crate::calculus::notation::constant;
use crate::calculus::{Term, TermKind};
use crate::library;
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::Form;
use crate::syntax::reader::{Datum, DatumKind};
use std::sync::Arc;

/// Whether `datum` holds something that no constant is.
fn needs_call(datum: &Datum) -> bool {
    grow(|| match &datum.kind {
        DatumKind::Hash(..) | DatumKind::Prefab(_) | DatumKind::Regexp(..) => true,
        DatumKind::List(items) | DatumKind::Vector(items) => items.iter().any(needs_call),
        DatumKind::Dotted(items, tail) => items.iter().any(needs_call) || needs_call(tail),
        _ => false,
    })
}

impl<'a> Elaborator<'a> {
    /// The term for `(quote datum)`. No constant is a hash table, a struct or a regexp, so a call makes those.
    pub fn literal(&mut self, datum: &Datum, at: At) -> Parsed<Arc<Term>> {
        match &datum.kind {
            DatumKind::Hash(prefix, entries) => {
                let maker = prefix.trim_start_matches('#');
                if library::lookup(maker).is_none() {
                    return Err(unsupported(datum.span, format!("a `#{maker}` literal")));
                }
                let parts = entries.iter().flat_map(|(key, value)| [key, value]);
                Ok(at.call(maker, self.literals(parts)?))
            }
            DatumKind::Prefab(parts) if let [key, fields @ ..] = parts.as_slice() => {
                let fields = self.literals(fields)?;
                self.prefab_literal(key, fields, datum.span)
            }
            DatumKind::Regexp(prefix, source) => {
                let maker = match (*prefix == "#px", matches!(source.kind, DatumKind::Bytes(_))) {
                    (false, false) => "regexp",
                    (true, false) => "pregexp",
                    (false, true) => "byte-regexp",
                    (true, true) => "byte-pregexp",
                };
                Ok(at.call(maker, vec![at.constant(constant(source)?)]))
            }
            DatumKind::List(items) if needs_call(datum) => {
                Ok(at.call("list", self.literals(items)?))
            }
            DatumKind::Vector(items) if needs_call(datum) => {
                Ok(at.call("vector-immutable", self.literals(items)?))
            }
            DatumKind::Dotted(items, tail) if needs_call(datum) => {
                let mut parts = self.literals(items.iter().chain([&**tail]))?;
                parts.reverse();
                let whole = parts
                    .into_iter()
                    .reduce(|cdr, car| at.call("cons", vec![car, cdr]));
                Ok(whole.unwrap_or_else(|| at.void()))
            }
            _ => Ok(at.constant(constant(datum)?)),
        }
    }

    fn literals<'d>(
        &mut self,
        parts: impl IntoIterator<Item = &'d Datum>,
    ) -> Parsed<Vec<Arc<Term>>> {
        let each = parts.into_iter();
        each.map(|part| grow(|| self.literal(part, At(part.span))))
            .collect()
    }

    pub fn quotation(&mut self, form: Form, call: Call<'a>) -> Parsed<Arc<Term>> {
        match call.args {
            [datum] if form == Form::Quote => self.literal(datum, At(call.span)),
            [datum] => self.template(datum),
            _ => Err(call.malformed("datum")),
        }
    }

    /// The form that `items` spell, if it is one that a template gives a meaning to.
    fn escape(&mut self, items: &'a [Datum]) -> Option<Form> {
        match self.meaning(items.first()?)? {
            Binding::Form(form @ (Form::Unquote | Form::UnquoteSplicing | Form::Quasiquote)) => {
                Some(form)
            }
            _ => None,
        }
    }

    fn template(&mut self, datum: &'a Datum) -> Parsed<Arc<Term>> {
        let at = At(datum.span);
        grow(|| match &datum.kind {
            DatumKind::List(items) => self.list_template(items, None, datum),
            DatumKind::Dotted(items, tail) => self.list_template(items, Some(tail), datum),
            DatumKind::Vector(items) => match &self.list_template(items, None, datum)?.kind {
                TermKind::Constant(_) => Ok(at.constant(constant(datum)?)),
                _ => Err(self.needs_expansion(datum.span, "`unquote` in a vector")),
            },
            _ => Ok(at.constant(constant(datum)?)),
        })
    }

    fn list_template(
        &mut self,
        items: &'a [Datum],
        tail: Option<&'a Datum>,
        whole: &'a Datum,
    ) -> Parsed<Arc<Term>> {
        let at = At(whole.span);
        // `(a . ,b)` reads as `(a unquote b)`, so an escape may start anywhere.
        let escape =
            (0..items.len()).find_map(|start| Some((start, self.escape(&items[start..])?)));
        let (elements, escaped) = items.split_at(escape.map_or(items.len(), |(start, _)| start));
        let mut rest = match (escape, tail) {
            (Some((_, form)), _) => Some(self.unquoted(form, escaped, whole.span)?),
            (None, Some(tail)) => Some(self.template(tail)?),
            (None, None) => None,
        };
        let is_quoted =
            |term: &Term, datum| matches!(&term.kind, TermKind::Constant(_)) && term.span == datum;
        let mut is_constant = escape.is_none()
            && rest
                .iter()
                .zip(tail)
                .all(|(term, tail)| is_quoted(term, tail.span));
        // The elements before `rest`, last first.
        let mut run = Vec::new();
        for element in elements.iter().rev() {
            match element.as_list() {
                Some(items @ [_, spliced]) if self.escape(items) == Some(Form::UnquoteSplicing) => {
                    let spliced = self.expression(spliced);
                    rest = Some(match prepend(at, std::mem::take(&mut run), rest) {
                        Some(after) => at.call("append", vec![spliced, after]),
                        None => spliced,
                    });
                    is_constant = false;
                }
                _ => {
                    let term = self.template(element)?;
                    is_constant &= is_quoted(&term, element.span);
                    run.push(term);
                }
            }
        }
        match prepend(at, run, rest) {
            Some(built) if !is_constant => Ok(built),
            _ => Ok(at.constant(constant(whole)?)),
        }
    }

    fn unquoted(&mut self, form: Form, escaped: &'a [Datum], span: Span) -> Parsed<Arc<Term>> {
        match (form, escaped) {
            (Form::Unquote, [_, expression]) => Ok(self.expression(expression)),
            (Form::UnquoteSplicing, [_, _]) => Err(Diagnostic::error(
                span,
                "`unquote-splicing` has no list to splice into",
            )),
            (Form::Quasiquote, _) => Err(self.needs_expansion(span, "a nested `quasiquote`")),
            _ => Err(unsupported(
                span,
                "`unquote` without exactly one expression",
            )),
        }
    }
}

/// The list of `reversed`'s elements followed by `rest`, unless there is neither.
fn prepend(at: At, mut reversed: Vec<Arc<Term>>, rest: Option<Arc<Term>>) -> Option<Arc<Term>> {
    match rest {
        Some(rest) => Some(
            reversed
                .into_iter()
                .fold(rest, |cdr, car| at.call("cons", vec![car, cdr])),
        ),
        None if reversed.is_empty() => None,
        None => {
            reversed.reverse();
            Some(at.call("list", reversed))
        }
    }
}
