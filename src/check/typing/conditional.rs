//! T-If.

use super::{Goal, Place, Typed};
use crate::calculus::{Object, Prop, Rule, Term, Type, TypeResult};
use crate::check::Checker;
use crate::check::scope_exit::on_return;
use std::sync::Arc;

impl Checker<'_> {
    pub(super) fn t_if(
        &mut self,
        term: &Arc<Term>,
        test: &Arc<Term>,
        branches: [&Arc<Term>; 2],
        goal: &Goal,
    ) -> Typed {
        let tested = self.check(test, &Goal::Type(Type::top(), Place::Test));
        let tested = self.sharpen(test, tested);
        let [then, otherwise] = branches;
        let mut when_true = self.branch(&tested.result.then, then, goal);
        let mut when_false = self.branch(&tested.result.otherwise, otherwise, goal);
        let result = match goal {
            Goal::Result(result) => result.clone(),
            _ => {
                // The rule wants one result for both branches, so each is subsumed to their join.
                let joined = self.join(&tested.result, &when_true.result, &when_false.result);
                when_true = self.subsume_branch(&tested.result.then, then, when_true, &joined);
                when_false =
                    self.subsume_branch(&tested.result.otherwise, otherwise, when_false, &joined);
                joined
            }
        };
        self.conclude(
            Rule::TIf,
            term,
            result,
            [tested.evidence, when_true.evidence, when_false.evidence],
        )
    }

    fn branch(&mut self, condition: &Prop, term: &Arc<Term>, goal: &Goal) -> Typed {
        self.scoped(|checker| {
            let mark = checker.context.mark();
            checker.assume(condition);
            checker.detect_absurdity(mark);
            let typed = checker.check(term, goal);
            if matches!(goal, Goal::Result(_)) {
                typed
            } else {
                checker.sharpen(term, typed)
            }
        })
    }

    fn subsume_branch(
        &mut self,
        condition: &Prop,
        term: &Arc<Term>,
        typed: Typed,
        joined: &TypeResult,
    ) -> Typed {
        if typed.result == *joined {
            return typed;
        }
        let subresult = self.justify(|checker| {
            checker.scoped(|checker| {
                checker.assume(condition);
                checker.subresult(&typed.result, joined)
            })
        });
        self.t_subsume(term, typed, joined.clone(), subresult)
    }

    pub(super) fn join(&mut self, test: &TypeResult, a: &TypeResult, b: &TypeResult) -> TypeResult {
        let either = |truthy| {
            let (p, q) = (a.prop(truthy), b.prop(truthy));
            if p == q {
                return Prop::and(on_return(test), p.clone());
            }
            Prop::or(
                Prop::and(test.then.clone(), p.clone()),
                Prop::and(test.otherwise.clone(), q.clone()),
            )
        };
        let (then, otherwise) = (either(true), either(false));
        let object = match (&a.object, &b.object) {
            (Object::Bottom, other) => other.clone(),
            (one, other)
                if self
                    .unrecorded(|checker| checker.subobject(other, one))
                    .is_some() =>
            {
                one.clone()
            }
            _ => Object::Top,
        };
        TypeResult {
            ty: Type::union([a.ty.clone(), b.ty.clone()]),
            then,
            otherwise,
            object,
        }
    }
}
