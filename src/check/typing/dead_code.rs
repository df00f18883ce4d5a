//! Where the context proves FF, every well-scoped term has every result.
//!
//! The paper has no rule that says so. It follows from S-Expl, SO-Expl and
//! L-False by induction on the term, and this is that induction.

use super::{Goal, Typed};
use crate::calculus::{Arrow, Rule, Syntax, Term, TermKind, Type, TypeResult, Var};
use crate::check::{Checker, Evidence};
use crate::stack::grow;
use std::sync::Arc;

impl Checker<'_> {
    pub(in crate::check) fn dead(&mut self, term: &Arc<Term>, goal: &Goal) -> Typed {
        let result = match goal {
            Goal::Result(result) => result.clone(),
            _ => TypeResult::never(),
        };
        Typed {
            evidence: self.justify(|checker| Some(checker.explode(term, &result))),
            result,
        }
    }

    fn explode(&mut self, term: &Arc<Term>, result: &TypeResult) -> Evidence {
        let term = term.bare();
        let never = TypeResult::never();
        let own = grow(|| match &term.kind {
            TermKind::Constant(_) | TermKind::Primitive(_) => self.t_constant(term),
            TermKind::Var(var) => self.t_var(term, var, &Goal::Infer),
            TermKind::Lambda(lambda) if lambda.rest.is_none() => {
                let domain = |annotation: &Option<Type>| {
                    annotation
                        .clone()
                        .filter(|ty| ty.free_type_vars().is_empty())
                        .unwrap_or_else(Type::top)
                };
                let (vars, types): (Vec<Var>, Vec<Type>) = lambda
                    .params
                    .iter()
                    .map(|binder| (binder.var.clone(), domain(&binder.annotation)))
                    .unzip();
                let body = self.under_params(&vars, &types, |checker| {
                    checker.explode(&lambda.body, &never)
                });
                self.conclude(
                    Rule::TAbs,
                    term,
                    TypeResult::truthy(Arrow::new(types, never.clone()).into()),
                    [body],
                )
            }
            TermKind::App(function, args) => {
                let arrow = Arrow::new(vec![Type::bottom(); args.len()], never.clone());
                let mut premises = vec![self.explode(function, &TypeResult::plain(arrow.into()))];
                premises.extend(args.iter().map(|arg| self.explode(arg, &never)));
                self.conclude(Rule::TApp, term, never.clone(), premises)
            }
            TermKind::If(test, then, otherwise) => {
                let premises = [test, then, otherwise].map(|part| self.explode(part, &never));
                self.conclude(Rule::TIf, term, never.clone(), premises)
            }
            TermKind::Let(binding) if self.context.get(&binding.binder.var).is_none() => {
                let init = self.explode(&binding.init, &never);
                let var = std::slice::from_ref(&binding.binder.var);
                let body = self.under_params(var, &[Type::bottom()], |checker| {
                    checker.explode(&binding.body, &never)
                });
                self.conclude(Rule::TLet, term, never.clone(), [init, body])
            }
            _ => self.conclude(
                Rule::TExpl,
                term,
                result.clone(),
                self.context.absurdity().cloned(),
            ),
        });
        self.subsume(term, own, result.clone()).evidence
    }
}
