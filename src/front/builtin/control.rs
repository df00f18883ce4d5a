//! The forms that hand their body to a primitive as a procedure: `with-handlers`, `let/ec`,
//! `parameterize`, `begin0`, `delay` and `time`.

use super::build::{At, Link, annotated, chain, plain};
use super::elaborator::{Call, Elaborator, Parsed, list_of};
use crate::calculus::{Binder, Constructor, Let, Role, Term, TermKind, Type, Var};
use crate::library;
use crate::stack::grow;
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// A term that gives the value of `term` later, once `links` have evaluated it now.
/// A `lambda` stays where it is used, so that its use can give its parameters their types.
fn settled(term: Arc<Term>, links: &mut Vec<Link>) -> Arc<Term> {
    if matches!(
        term.bare().kind,
        TermKind::Lambda(_) | TermKind::Primitive(_) | TermKind::StructOp(_)
    ) {
        return term;
    }
    let (var, span) = (Var::fresh("t", term.span), term.span);
    links.push(Link::Let(plain(var.clone()), term, Role::Local, span));
    At(span).var(&var)
}

fn may_return_several(term: &Arc<Term>) -> bool {
    grow(|| match &term.bare().kind {
        TermKind::App(function, _) => match &function.bare().kind {
            TermKind::Primitive(own) => {
                // These return what a procedure that they call returns.
                let passes_on = [
                    "%catch",
                    "%parameterize",
                    "%time",
                    "%begin0",
                    "call",
                    "apply",
                    "dynamic-wind",
                    "with-",
                ];
                library::returns_several_values(*own)
                    || passes_on.iter().any(|start| own.name.starts_with(start))
            }
            _ => true,
        },
        TermKind::If(_, then, otherwise) => {
            may_return_several(then) || may_return_several(otherwise)
        }
        TermKind::Let(Let { body, .. })
        | TermKind::LetValues(_, _, body)
        | TermKind::Declare(_, body) => may_return_several(body),
        _ => false,
    })
}

/// The `[left right]` clauses of the form `call`, and its body.
fn clauses_and_body<'a>(call: Call<'a>, shape: &str) -> Parsed<(Vec<&'a [Datum; 2]>, &'a [Datum])> {
    let malformed = || call.malformed(&format!("({shape} ...) body ...+"));
    let (clauses, body) = call.args.split_first().ok_or_else(malformed)?;
    let pair = |clause: &'a Datum| clause.as_list()?.try_into().ok();
    let clauses: Option<_> = list_of(clauses, "clauses")?.iter().map(pair).collect();
    Ok((clauses.ok_or_else(malformed)?, body))
}

impl<'a> Elaborator<'a> {
    /// `(with-handlers ([p h] ...) body)` is
    /// `(%catch (lambda () body)
    ///          (lambda (e) (cond [(p e) (h e)] ... [else (raise e)])))`.
    pub fn with_handlers(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let (clauses, body) = clauses_and_body(call, "[predicate handler]")?;
        let (at, mut links) = (At(call.span), Vec::new());
        // Racket evaluates all of the predicates, and then all of the handlers.
        let [predicates, handlers] = [0, 1].map(|side| {
            let each = clauses.iter().map(|clause| self.expression(&clause[side]));
            each.map(|term| settled(term, &mut links))
                .collect::<Vec<_>>()
        });
        let raised = Var::fresh("raised", call.span);
        let receive = |function: Arc<Term>| {
            let place = At(function.span);
            place.apply_or_bind(function, vec![place.var(&raised)])
        };
        let dispatch = (predicates.into_iter().zip(handlers)).rfold(
            at.call("raise", vec![at.var(&raised)]),
            |otherwise, (test, handler)| at.branch(receive(test), receive(handler), otherwise),
        );
        let raised = Binder {
            var: raised,
            annotation: Some(Type::top()),
        };
        let body = at.thunk(self.body(body, call.span));
        let handler = at.lambda(vec![raised], dispatch);
        Ok(chain(links, at.call("%catch", vec![body, handler])))
    }

    /// `(let/ec k : T body)` is `(call/ec (lambda ([k : (-> T Nothing)]) body))`.
    pub fn let_escape(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let (at, mut body) = (At(call.span), call.args);
        let name = body.split_off_first();
        let name = self.binder_name(name.ok_or_else(|| call.malformed("name body ...+"))?)?;
        let result = self.take_annotation(&mut body);
        let result = result.map(|ty| self.result_annotation(ty));
        let mut escape = self.binder(name);
        if let Some(result) = &result {
            let values = result.args_of(&Constructor::Values);
            let values = values.unwrap_or(std::slice::from_ref(result));
            escape.annotation = Some(Type::plain_arrow(values.to_vec(), Type::bottom()));
        }
        let body = self.scoped(|this| {
            this.bind_all([&escape]);
            this.body(body, call.span)
        });
        let receiver = at.lambda(vec![escape], annotated(body, result.clone()));
        Ok(annotated(at.call("call/ec", vec![receiver]), result))
    }

    /// `parameterize` evaluates all of its clauses first, and `parameterize*` each under the last.
    pub fn parameterize(&mut self, sequential: bool, call: Call<'a>) -> Parsed<Arc<Term>> {
        let (clauses, body) = clauses_and_body(call, "[parameter value]")?;
        let (at, mut links) = (At(call.span), Vec::new());
        let is_nested = sequential || clauses.len() == 1;
        let mut operands = Vec::new();
        for clause in clauses {
            operands.push(clause.each_ref().map(|part| match self.expression(part) {
                term if is_nested => term,
                term => settled(term, &mut links),
            }));
        }
        let body = self.body(body, call.span);
        let whole = operands
            .into_iter()
            .rfold(body, |body, [parameter, value]| {
                at.call("%parameterize", vec![parameter, value, at.thunk(body)])
            });
        Ok(chain(links, whole))
    }

    /// A variable keeps one value, with its propositions. Only a primitive can keep several.
    pub fn begin0(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let [first, effects @ ..] = call.args else {
            return Err(call.malformed("expression ...+"));
        };
        let (at, value) = (At(call.span), self.expression(first));
        let effects = self.statements(effects);
        Ok(if may_return_several(&value) {
            let effects = at.thunk(chain(effects, at.void()));
            at.call("%begin0", vec![at.thunk(value), effects])
        } else {
            at.with(value, |value| chain(effects, At(first.span).var(value)))
        })
    }

    /// A form that is the call of `primitive` on a thunk of its body.
    pub fn suspended(&mut self, primitive: &str, call: Call<'a>) -> Arc<Term> {
        let at = At(call.span);
        at.call(primitive, vec![at.thunk(self.body(call.args, call.span))])
    }
}
