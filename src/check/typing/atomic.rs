//! Terms without subterms to check: constants, primitives and variables. And `set!`.

use super::{Goal, Place, Typed};
use crate::calculus::{
    Atoms, Constant, Primitive, Prop, Rule, Term, TermKind, Type, TypeResult, Var,
};
use crate::check::Checker;
use crate::check::context::Binding;
use std::sync::Arc;

/// The paper's figure of the types of primitive operations.
pub fn paper_primitive_type(primitive: Primitive) -> Option<Type> {
    let number = || Type::base(Atoms::NUMBER);
    match primitive.name {
        "number?" => Some(Type::predicate(number())),
        "string?" => Some(Type::predicate(Type::base(Atoms::STRING))),
        "not" => Some(Type::predicate(Type::base(Atoms::FALSE))),
        "add1" => Some(Type::plain_arrow(vec![number()], number())),
        _ => None,
    }
}

impl Checker<'_> {
    /// T-BaseVal, T-PrimOp and their extensions.
    pub(super) fn t_constant(&mut self, term: &Arc<Term>) -> Typed {
        let is_paper = !self.is_extended();
        let typing = match &term.kind {
            TermKind::Constant(constant) => {
                if let Constant::Vector(items) = constant {
                    self.note_long_vector(
                        term.span,
                        &items.iter().map(Constant::least_type).collect::<Vec<_>>(),
                    );
                }
                let paper = constant
                    .paper_type()
                    .filter(|_| is_paper || matches!(constant, Constant::Boolean(_)));
                let (rule, ty) = paper.map_or_else(
                    || (Rule::TLiteral, constant.least_type()),
                    |ty| (Rule::TBaseVal, ty),
                );
                return self.conclude(rule, term, TypeResult::of_constant(constant, ty), []);
            }
            TermKind::Primitive(primitive) if is_paper => {
                paper_primitive_type(*primitive).map(|ty| (Rule::TPrimOp, ty))
            }
            TermKind::Primitive(primitive) => Some((Rule::TPrimitive, Type::primitive(*primitive))),
            TermKind::StructOp(op) => self
                .program
                .definitions
                .op_type(op)
                .map(|ty| (Rule::TStructOp, ty)),
            TermKind::Test(ty) => Some((Rule::TTest, Type::predicate(ty.clone()))),
            _ => None,
        };
        match typing {
            Some((rule, ty)) => self.conclude(rule, term, TypeResult::truthy(ty), []),
            None => Typed::assumed(&Goal::Infer),
        }
    }

    /// T-Var, T-Forward and T-Cell.
    pub(super) fn t_var(&mut self, term: &Arc<Term>, var: &Var, goal: &Goal) -> Typed {
        // Where any value will do, the object says all there is to say.
        let needs_type = !matches!(goal, Goal::Type(ty, _) if ty.is_top());
        let type_of = |checker: &mut Self| {
            if needs_type {
                checker.type_by_cases(var)
            } else {
                checker.known_type(var)
            }
        };
        let typed = match self.context.get(var).map(|known| known.binding.clone()) {
            Some(Binding::Value) => type_of(self).map(|(ty, proof)| {
                self.conclude(
                    Rule::TVar,
                    term,
                    TypeResult::of_path(var.into(), ty),
                    [proof],
                )
            }),
            Some(Binding::Guarded(condition, ty)) => Some(self.t_jump(term, &condition, ty)),
            Some(Binding::Cell(ty)) => {
                Some(self.conclude(Rule::TCell, term, TypeResult::plain(ty), []))
            }
            Some(Binding::Awaited(declared)) => {
                let defined = Prop::is(var, declared);
                let found = self.scoped(|checker| {
                    checker.assume(&defined);
                    type_of(checker)
                });
                found.map(|(ty, proof)| {
                    let result = TypeResult::of_path(var.into(), ty).knowing(&defined);
                    self.conclude(Rule::TForward, term, result, [proof])
                })
            }
            None => None,
        };
        typed.unwrap_or_else(|| self.unbound(term, var))
    }

    pub(super) fn t_set(&mut self, term: &Arc<Term>, var: &Var, value: &Arc<Term>) -> Typed {
        let Some(Binding::Cell(ty)) = self.context.get(var).map(|known| known.binding.clone())
        else {
            return self.unbound(term, var);
        };
        let typed = self.check(value, &Goal::Type(ty.clone(), Place::Assignment));
        let typed = self.widen(value, typed, ty);
        self.conclude(
            Rule::TSet,
            term,
            TypeResult::truthy(Type::base(Atoms::VOID)),
            [typed.evidence],
        )
    }
}
