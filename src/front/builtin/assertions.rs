//! Tests of a type at run time: `assert`, `with-asserts`, `cast` and `make-predicate`.

use super::build::At;
use super::elaborator::{Call, Elaborator, Parsed, list_of};
use crate::calculus::{Atoms, Constructor, Term, TermKind, Type, TypeKind, Var};
use crate::stack::grow;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// These types hold NaN, but Racket tests for them by comparing with zero, which NaN fails.
const TESTED_BY_SIGN: [&str; 8] = [
    "Positive-Real",
    "Nonnegative-Real",
    "Negative-Real",
    "Nonpositive-Real",
    "Real-Zero",
    "Nonnegative-Float",
    "Nonpositive-Float",
    "Float-Zero",
];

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
        let value = self.expression(value);
        let ty = self.annotation(written);
        self.tested.push((ty.clone(), written.span));
        let checked = at.with(value, |value| {
            let test = at.apply(at.term(TermKind::Test(as_tested(&ty))), vec![at.var(value)]);
            let failure = at.fail(&format!("cast: expected {written}, given"), value);
            at.branch(test, at.var(value), failure)
        });
        Ok(at.term(TermKind::Ann(checked, ty)))
    }

    /// The predicate for a type. Unlike `cast`, it cannot wrap a value to check it later.
    pub fn predicate(&mut self, datum: &'a Datum) -> TermKind {
        let ty = self.annotation(datum);
        if is_beyond_tests(&ty) {
            self.report(Diagnostic::error(
                datum.span,
                format!("no predicate can decide the type `{ty}`"),
            ));
            return TermKind::Invalid;
        }
        self.tested.push((ty.clone(), datum.span));
        TermKind::Test(as_tested(&ty))
    }
}

/// The values that pass Racket's test for the type.
fn as_tested(ty: &Type) -> Type {
    let numbers = ty.tags() & Atoms::NUMBER;
    let is_by_sign =
        |(name, atoms): &(&str, Atoms)| *atoms == numbers && TESTED_BY_SIGN.contains(name);
    let member = |member: &Type| match member.kind() {
        TypeKind::Base(atoms) if Atoms::NAMED.iter().any(is_by_sign) => {
            Type::base(*atoms - Atoms::FLOAT_NAN)
        }
        TypeKind::Data(
            constructor @ (Constructor::Pair | Constructor::Listof | Constructor::ImmutableHash),
            args,
        ) => Type::data(
            constructor.clone(),
            grow(|| args.iter().map(as_tested).collect()),
        ),
        _ => member.clone(),
    };
    Type::union(ty.members().iter().map(member))
}

/// Whether Typed Racket is sure to have no predicate for the type either.
fn is_beyond_tests(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Fun(_) | TypeKind::Var(_) => true,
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
