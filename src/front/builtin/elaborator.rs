//! The state that elaboration threads through a module, and the steps that all forms share.

use super::bodies::Forward;
use super::exports::Language;
use super::scope::{Binding, Mark, Scope};
use super::structs::{Prefabs, Struct};
pub use crate::calculus::notation::{Call, Identifier, Parsed, keyword, list_of, unsupported};
use crate::calculus::notation::{Notation, TypeScope};
use crate::calculus::{Constant, Definitions, Program, Syntax, Term, Type, TypeKind, Var};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::{Definer, Form};
use crate::syntax::reader::Datum;
use rustc_hash::FxHashSet;
use std::sync::Arc;

pub struct Elaborator<'a> {
    pub scope: Scope,
    pub types: TypeScope<'a>,
    pub structs: Vec<Struct<'a>>,
    pub prefabs: Prefabs<'a>,
    pub forward: Forward,
    pub definitions: Definitions,
    pub assigned: FxHashSet<Var>,
    /// The types that `cast` and `make-predicate` test, which must turn out flat, and whether a
    /// contract for the type could stand in for the test.
    pub tested: Vec<(Type, Span, bool)>,
    /// How many times the code at hand is elaborated, for the optional parameters around it.
    pub copies: usize,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Elaborator<'a> {
    pub fn new(language: Language) -> Self {
        Self {
            scope: Scope::new(language),
            types: TypeScope::default(),
            structs: Vec::new(),
            prefabs: Prefabs::default(),
            forward: Forward::default(),
            definitions: Definitions::default(),
            assigned: FxHashSet::default(),
            tested: Vec::new(),
            copies: 1,
            diagnostics: Vec::new(),
        }
    }

    /// The parser of types, with the names that are in scope here.
    pub fn notation(&mut self) -> Notation<'_, 'a> {
        Notation {
            names: &mut self.scope,
            types: &mut self.types,
            definitions: &mut self.definitions,
            diagnostics: &mut self.diagnostics,
        }
    }

    /// A type that goes into the term at hand.
    pub fn annotation(&mut self, datum: &'a Datum) -> Type {
        let ty = self.notation().type_or_unknown(datum);
        self.forward.mention_all(&ty);
        ty
    }

    /// As [`Self::annotation`], where there may be several values.
    pub fn result_annotation(&mut self, datum: &'a Datum) -> Type {
        let ty = self.notation().parse_result(datum);
        let ty = self.recover(ty).unwrap_or_else(Type::unknown);
        self.forward.mention_all(&ty);
        ty
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports a failure, so that the forms around it can go on.
    pub fn recover<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|diagnostic| self.report(diagnostic)).ok()
    }

    /// Runs `inside`, and then drops the names, type variables and homes that it bound.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, type_vars) = (self.scope.mark(), self.types.vars.len());
        let homes = self.types.homes.len();
        let result = inside(self);
        self.types.homes.truncate(homes);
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

    /// Makes the checks that need the whole module.
    pub fn finish(mut self, body: Arc<Term>, prints_result: bool) -> (Program, Vec<Diagnostic>) {
        self.definitions.infer_variances();
        self.definitions.writes_strings |= crate::library::may_write_strings(&body);
        for (ty, span, is_exact) in std::mem::take(&mut self.tested) {
            let is_string =
                |kind: &TypeKind| matches!(kind, TypeKind::Literal(Constant::String(_)));
            let is_flat = ty.is_unknown() || self.definitions.is_flat(&ty);
            if self.definitions.writes_strings && self.definitions.reaches(&ty, is_string) {
                let what = format!("a run-time test of `{ty}`, where strings may change,");
                self.report(unsupported(span, what));
            } else if !is_flat && !is_exact {
                let what = format!("a run-time test of `{ty}`, which NaN may pass or fail,");
                self.report(unsupported(span, what));
            } else if !is_flat {
                let what = format!("a run-time test of `{ty}`, which needs a contract,");
                self.report(self.needs_expansion(span, what));
            } else if ty.summary().has_vars() {
                let what = format!("a run-time test of `{ty}`, which a body defines,");
                self.report(unsupported(span, what));
            }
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
