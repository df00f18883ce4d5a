//! The shapes of datums that both types and forms are made of.

use crate::calculus::Var;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::{Datum, DatumKind};
use std::sync::Arc;

/// A result, or the reason why the form at hand has none.
pub type Parsed<T> = Result<T, Diagnostic>;

/// An identifier as it was written.
#[derive(Clone, Copy)]
pub struct Identifier<'a> {
    pub name: &'a Arc<str>,
    pub span: Span,
}

impl<'a> Identifier<'a> {
    pub fn of(datum: &'a Datum) -> Option<Self> {
        let span = datum.span;
        match &datum.kind {
            DatumKind::Symbol(name) => Some(Self { name, span }),
            _ => None,
        }
    }

    pub fn expect(datum: &'a Datum) -> Parsed<Self> {
        Self::of(datum).ok_or_else(|| Diagnostic::error(datum.span, "expected an identifier"))
    }

    pub fn unbound(self) -> Diagnostic {
        Diagnostic::error(self.span, format!("unbound identifier `{}`", self.name))
    }

    pub fn fresh_var(self) -> Var {
        Var::fresh(self.name.clone(), self.span)
    }
}

/// A list that starts with an identifier.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub head: Identifier<'a>,
    pub args: &'a [Datum],
    pub span: Span,
}

impl<'a> Call<'a> {
    pub fn of(datum: &'a Datum) -> Option<Self> {
        let (head, args) = datum.as_list()?.split_first()?;
        Some(Self {
            head: Identifier::of(head)?,
            args,
            span: datum.span,
        })
    }

    /// The error for a form whose arguments do not have the shape `expected`.
    pub fn malformed(self, expected: &str) -> Diagnostic {
        let name = self.head.name;
        let message = format!("bad syntax in `{name}`: expected `({name} {expected})`");
        Diagnostic::error(self.span, message)
    }
}

/// Says that `what`, a singular noun phrase, is outside the subset.
pub fn unsupported(span: Span, what: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::unsupported(span, format!("{what} is unsupported"))
}

pub fn keyword(datum: &Datum) -> Option<&str> {
    match &datum.kind {
        DatumKind::Keyword(name) => Some(name),
        _ => None,
    }
}

/// The elements of `datum`, which should be a list of `what`.
pub fn list_of<'a>(datum: &'a Datum, what: &str) -> Parsed<&'a [Datum]> {
    let expected = || Diagnostic::error(datum.span, format!("expected a list of {what}"));
    datum.as_list().ok_or_else(expected)
}
