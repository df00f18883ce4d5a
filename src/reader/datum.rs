//! What the reader produces.

use crate::diagnostic::Span;
use crate::number::Number;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Datum {
    pub kind: DatumKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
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
}

/// A file's language and body, from `#lang` or from a `(module ...)` form.
#[derive(Clone, Debug)]
pub struct Module {
    pub language: Arc<str>,
    pub language_span: Span,
    pub forms: Vec<Datum>,
}
