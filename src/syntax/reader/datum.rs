//! What the reader produces.

use crate::stack;
use crate::syntax::diagnostic::Span;
use crate::syntax::number::Number;
use std::sync::Arc;

/// A datum and its place. Equality ignores places.
#[derive(Debug)]
pub struct Datum {
    pub kind: DatumKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DatumKind {
    Boolean(bool),
    Number(Number),
    String(Arc<str>),
    Char(char),
    Symbol(Arc<str>),
    /// Without its `#:`.
    Keyword(Arc<str>),
    /// A proper list. Quote forms and infix dots are already spelled out.
    List(Vec<Datum>),
    /// At least one element, and a tail that is not a list.
    Dotted(Vec<Datum>, Box<Datum>),
    Vector(Vec<Datum>),
    /// The contents of Typed Racket's `#{x : T}`, `#{e :: T}` or `#{e @ T ...}`.
    Annotation(Vec<Datum>),
    Bytes(Arc<[u8]>),
    /// A literal such as `1.0t0`, as written.
    Extflonum(Arc<str>),
    /// `#rx` or `#px`, and the string or byte string after it.
    Regexp(&'static str, Box<Datum>),
    Box(Box<Datum>),
    /// `#hash` or one of its variants, and the keys and values as written.
    Hash(&'static str, Box<[(Datum, Datum)]>),
    /// `#s(key field ...)`, key first.
    Prefab(Vec<Datum>),
}

/// The prefixes that abbreviate two-element lists, longer ones first.
pub const ABBREVIATIONS: [(&str, &str); 8] = [
    ("'", "quote"),
    ("`", "quasiquote"),
    (",@", "unquote-splicing"),
    (",", "unquote"),
    ("#'", "syntax"),
    ("#`", "quasisyntax"),
    ("#,@", "unsyntax-splicing"),
    ("#,", "unsyntax"),
];

impl Datum {
    pub fn as_symbol(&self) -> Option<&str> {
        match &self.kind {
            DatumKind::Symbol(name) => Some(name),
            _ => None,
        }
    }

    pub fn as_list(&self) -> Option<&[Datum]> {
        match &self.kind {
            DatumKind::List(items) => Some(items),
            _ => None,
        }
    }
}

/// A datum that was built, not read, and so has no place.
impl From<DatumKind> for Datum {
    fn from(kind: DatumKind) -> Self {
        let span = Span::default();
        Self { kind, span }
    }
}

impl Clone for Datum {
    fn clone(&self) -> Self {
        Self {
            kind: stack::grow(|| self.kind.clone()),
            span: self.span,
        }
    }
}

impl PartialEq for Datum {
    fn eq(&self, other: &Self) -> bool {
        stack::grow(|| self.kind == other.kind)
    }
}

/// A file's language and body, from `#lang` or from a `(module ...)` form.
#[derive(Clone, Debug)]
pub struct Module {
    pub language: Arc<str>,
    pub language_span: Span,
    pub forms: Vec<Datum>,
}
