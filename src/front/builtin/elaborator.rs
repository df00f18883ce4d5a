//! The state that elaboration threads through a module, and the steps that all forms share.

use super::bodies::Forward;
use super::exports::Language;
use super::keywords::{Definer, Form};
use super::scope::{Binding, Mark, Scope};
use super::structs::Struct;
use super::types::TypeScope;
use crate::calculus::{Definitions, Program, Term, Type, Var};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::{Datum, DatumKind};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// A result, or the reason why the form at hand has none.
pub type Parsed<T> = Result<T, Diagnostic>;

pub struct Elaborator<'a> {
    pub scope: Scope,
    pub types: TypeScope<'a>,
    pub structs: Vec<Struct<'a>>,
    pub forward: Forward,
    pub definitions: Definitions,
    pub assigned: FxHashSet<Var>,
    /// The types that `cast` and `make-predicate` test, which must turn out flat.
    pub tested: Vec<(Type, Span)>,
    /// The places of `begin0`, which keeps only one value.
    pub kept: Vec<Span>,
    /// How many times the code at hand is elaborated, for the optional parameters around it.
    pub copies: usize,
    diagnostics: Vec<Diagnostic>,
}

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

impl<'a> Elaborator<'a> {
    pub fn new(language: Language) -> Self {
        Self {
            scope: Scope::new(language),
            types: TypeScope::default(),
            structs: Vec::new(),
            forward: Forward::default(),
            definitions: Definitions::default(),
            assigned: FxHashSet::default(),
            tested: Vec::new(),
            kept: Vec::new(),
            copies: 1,
            diagnostics: Vec::new(),
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports a failure, so that the forms around it can go on.
    pub fn recover<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|diagnostic| self.report(diagnostic)).ok()
    }

    /// Runs `inside`, and then drops the names and type variables that it bound.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, type_vars) = (self.scope.mark(), self.types.vars.len());
        let result = inside(self);
        self.scope.restore(mark);
        self.types.vars.truncate(type_vars);
        result
    }

    /// Binds a name, which must differ from all that were bound since `mark`.
    pub fn bind_once(&mut self, mark: Mark, name: &Arc<str>, span: Span, binding: Binding) {
        if let Some(first) = self.scope.bound_since(mark, name) {
            let error = Diagnostic::error(span, format!("`{name}` is defined twice"));
            self.report(error.with_related(first, "first defined here"));
        }
        if name.starts_with("#%") {
            // Racket looks up such names itself, at each application and literal.
            self.report(unsupported(span, format!("binding `{name}`")));
        }
        self.scope.bind(name, span, binding);
    }

    pub fn bind_var(&mut self, mark: Mark, var: &Var) {
        self.bind_once(mark, var.name(), var.span(), Binding::Var(var.clone()));
    }

    /// What `datum` means, if it is a bound identifier.
    pub fn meaning(&mut self, datum: &Datum) -> Option<Binding> {
        self.scope.lookup(Identifier::of(datum)?.name)
    }

    pub fn is_visible(&mut self, var: &Var) -> bool {
        matches!(self.scope.lookup(var.name()), Some(Binding::Var(own)) if own == *var)
    }

    pub fn is_form(&mut self, datum: &Datum, form: Form) -> bool {
        matches!(self.meaning(datum), Some(Binding::Form(own)) if own == form)
    }

    pub fn is_colon(&mut self, datum: &Datum) -> bool {
        datum.as_symbol() == Some(":") && self.is_form(datum, Form::Definer(Definer::Colon))
    }

    /// Takes a leading `: T` off `items`.
    pub fn take_annotation(&mut self, items: &mut &'a [Datum]) -> Option<&'a Datum> {
        match *items {
            [colon, ty, rest @ ..] if self.is_colon(colon) => {
                *items = rest;
                Some(ty)
            }
            _ => None,
        }
    }

    pub fn lone_type(mut self, datum: &'a Datum) -> Parsed<Type> {
        let ty = self.parse_type(datum)?;
        match self.diagnostics.pop() {
            Some(diagnostic) => Err(diagnostic),
            None => Ok(ty),
        }
    }

    /// Makes the checks that need the whole module.
    pub fn finish(mut self, body: Arc<Term>, prints_result: bool) -> (Program, Vec<Diagnostic>) {
        self.definitions.infer_variances();
        for (ty, span) in &self.tested {
            if !ty.is_unknown() && !self.definitions.is_flat(ty) {
                let what = format!("a run-time test of `{ty}`, which needs a contract,");
                self.diagnostics.push(unsupported(*span, what));
            }
        }
        if let Some(span) = self
            .kept
            .first()
            .filter(|_| self.scope.imports_several_values())
        {
            self.diagnostics.push(unsupported(
                *span,
                "`begin0` in a module that uses multiple values",
            ));
        }
        for (var, span) in &self.types.subjects {
            if self.assigned.contains(var) {
                let name = var.name();
                let message = format!("a type may not mention `{name}`, which `set!` assigns");
                self.diagnostics.push(Diagnostic::error(*span, message));
            }
        }
        // Some datums are elaborated more than once.
        let mut seen = FxHashSet::default();
        let mut diagnostics = self.diagnostics;
        diagnostics.retain(|diagnostic| seen.insert((diagnostic.span, diagnostic.message.clone())));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let program = Program {
            body,
            prints_result,
            assigned: self.assigned,
            definitions: self.definitions,
        };
        (program, diagnostics)
    }
}
