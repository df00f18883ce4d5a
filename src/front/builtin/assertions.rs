//! Tests of a type at run time: `assert`, `with-asserts`, `cast` and `make-predicate`.

use super::build::At;
use super::elaborator::{Call, Elaborator, Parsed, list_of};
use crate::calculus::{Atoms, Constructor, Term, TermKind, Type, TypeKind, Var};
use crate::stack::grow;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::reader::Datum;
use std::sync::Arc;

impl<'a> Elaborator<'a> {
    pub fn assert(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let (value, predicate) = match call.args {
            [value] => (value, None),
            [value, predicate] => (value, Some(predicate)),
            _ => return Err(call.malformed("expression [predicate]")),
        };
        let at = At(call.span);
        let value = self.expression(value);
        let predicate = predicate.map(|predicate| self.expression(predicate));
        Ok(at.with(value, |value| {
            assertion(at, value, predicate, at.var(value))
        }))
    }

    pub fn with_asserts(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let malformed = || call.malformed("([identifier [predicate]] ...) expression ...+");
        let (clauses, body) = call.args.split_first().ok_or_else(malformed)?;
        let mut term = self.sequence(body).ok_or_else(malformed)?;
        for clause in list_of(clauses, "assertions")?.iter().rev() {
            let Call {
                head,
                args: args @ ([] | [_]),
                span,
            } = Call::of(clause).ok_or_else(malformed)?
            else {
                return Err(malformed());
            };
            let predicate = args.first().map(|predicate| self.expression(predicate));
            let at = At(span);
            term = at.with_variable(self.reference(head)?, |value| {
                assertion(at, value, predicate, term)
            });
        }
        Ok(term)
    }

    pub fn cast(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let [value, written] = call.args else {
            return Err(call.malformed("expression type"));
        };
        let at = At(call.span);
        let value = at.call("%exposed", vec![self.expression(value)]);
        let ty = self.annotation(written);
        self.tested.push((ty.clone(), written.span, true));
        let passing = self.as_tested(&ty, written)?;
        let checked = at.with(value, |value| {
            let test = at.apply(at.term(TermKind::Test(passing)), vec![at.var(value)]);
            let failure = at.fail(&format!("cast: expected {written}, given"), value);
            at.branch(test, at.var(value), failure)
        });
        Ok(at.term(TermKind::Ann(checked, ty)))
    }

    /// What the predicate for a type accepts. Unlike `cast`, it cannot wrap a value to check it later.
    pub fn predicate(&mut self, written: &'a Datum) -> Parsed<Type> {
        let ty = self.annotation(written);
        if is_beyond_tests(&ty) {
            let message = format!("no predicate can decide the type `{ty}`");
            return Err(Diagnostic::error(written.span, message));
        }
        self.refuse_strong_tables(&ty, written)?;
        let passing = self.as_tested(&ty, written)?;
        self.tested.push((ty.clone(), written.span, passing == ty));
        Ok(passing)
    }
}

/// Whether Typed Racket is sure to have no predicate for the type either.
fn is_beyond_tests(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Fun(_) | TypeKind::Var(_) => true,
        TypeKind::Base(atoms) => atoms.contains(Atoms::PROCEDURE),
        TypeKind::Data(Constructor::Box | Constructor::Vector, args) => {
            !args.iter().any(Type::is_bottom)
        }
        TypeKind::Data(Constructor::Pair | Constructor::Listof, args) => {
            grow(|| args.iter().any(is_beyond_tests))
        }
        _ => false,
    }
}

/// `then`, if `value` passes `predicate` or, lacking one, is true.
fn assertion(at: At, value: &Var, predicate: Option<Arc<Term>>, then: Arc<Term>) -> Arc<Term> {
    let test = match predicate {
        Some(predicate) => at.apply(predicate, vec![at.var(value)]),
        None => at.var(value),
    };
    at.branch(test, then, at.fail("Assertion failed on", value))
}
