//! `if`, and the forms that expand to it and to `let`.

use super::build::At;
use super::elaborator::{Call, Elaborator, Parsed, list_of};
use crate::calculus::notation::constant;
use crate::calculus::{Constant, Term, Var};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::forms::Form;
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// A clause of `cond` or `case`.
struct Clause<'a> {
    test: &'a Datum,
    body: &'a [Datum],
    at: At,
}

impl<'a> Elaborator<'a> {
    pub fn if_form(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let [test, then, otherwise] = call.args else {
            return Err(call.malformed("test then else"));
        };
        let (test, then) = (self.expression(test), self.expression(then));
        Ok(At(call.span).branch(test, then, self.expression(otherwise)))
    }

    /// `and` and `or`.
    pub fn connective(&mut self, form: Form, call: Call<'a>) -> Arc<Term> {
        let at = At(call.span);
        let operands = self.expressions(call.args).into_iter().rev();
        let joined = operands.reduce(|rest, first| match form {
            Form::And => at.branch(first, rest, at.boolean(false)),
            _ => at.either(first, rest),
        });
        joined.unwrap_or_else(|| at.boolean(form == Form::And))
    }

    /// `when` and `unless`.
    pub fn one_armed(&mut self, form: Form, call: Call<'a>) -> Parsed<Arc<Term>> {
        let [test, body @ ..] = call.args else {
            return Err(call.malformed("test body ...+"));
        };
        let at = At(call.span);
        let (test, body) = (self.expression(test), self.body(body, call.span));
        Ok(match form {
            Form::When => at.branch(test, body, at.void()),
            _ => at.branch(test, at.void(), body),
        })
    }

    /// The clauses that have a test, and the term for when none of them applies.
    fn clauses(&mut self, datums: &'a [Datum], at: At) -> Parsed<(Vec<Clause<'a>>, Arc<Term>)> {
        let mut clauses = Vec::new();
        for (position, datum) in datums.iter().enumerate() {
            let Some([test, body @ ..]) = datum.as_list() else {
                return Err(Diagnostic::error(
                    datum.span,
                    "expected a clause `[test body ...]`",
                ));
            };
            if !self.is_form(test, Form::Else) {
                clauses.push(Clause {
                    test,
                    body,
                    at: At(datum.span),
                });
            } else if position + 1 == datums.len() {
                return Ok((clauses, self.body(body, datum.span)));
            } else {
                return Err(Diagnostic::error(
                    datum.span,
                    "the `else` clause must be last",
                ));
            }
        }
        Ok((clauses, at.void()))
    }

    pub fn cond(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let (clauses, mut term) = self.clauses(call.args, At(call.span))?;
        for Clause { test, body, at } in clauses.into_iter().rev() {
            let place = At(test.span);
            let test = self.expression(test);
            term = match body {
                [] => at.either(test, term),
                [arrow, receiver] if self.is_form(arrow, Form::Receiver) => {
                    let receiver = self.expression(receiver);
                    at.with(test, |value| {
                        at.branch(
                            place.var(value),
                            at.apply(receiver, vec![place.var(value)]),
                            term,
                        )
                    })
                }
                _ => at.branch(test, self.body(body, at.0), term),
            };
        }
        Ok(term)
    }

    pub fn case(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let [subject, clauses @ ..] = call.args else {
            return Err(call.malformed("expression [(datum ...) body ...+] ..."));
        };
        let subject = self.expression(subject);
        let (clauses, otherwise) = self.clauses(clauses, At(call.span))?;
        let mut arms = Vec::new();
        for Clause { test, body, at } in clauses {
            let keys = list_of(test, "datums")?.iter();
            let keys = keys.map(|key| Ok((constant(key)?, At(key.span))));
            arms.push((keys.collect::<Parsed<Vec<_>>>()?, self.body(body, at.0), at));
        }
        Ok(At(call.span).with_variable(subject, |subject| {
            arms.into_iter()
                .rev()
                .fold(otherwise, |otherwise, (keys, body, at)| {
                    let tests = keys
                        .into_iter()
                        .rev()
                        .map(|(key, at)| is_key(at, subject, key));
                    let any = tests.reduce(|rest, first| at.branch(first, at.boolean(true), rest));
                    at.branch(any.unwrap_or_else(|| at.boolean(false)), body, otherwise)
                })
        }))
    }
}

/// `case` compares with `equal?`, for which a finer test stands in where it agrees.
fn is_key(at: At, subject: &Var, key: Constant) -> Arc<Term> {
    let comparison = match key {
        Constant::Boolean(_) | Constant::Symbol(_) | Constant::Keyword(_) | Constant::Null => "eq?",
        Constant::Number(_) | Constant::Char(_) => "eqv?",
        _ => "equal?",
    };
    at.call(comparison, vec![at.var(subject), at.constant(key)])
}
